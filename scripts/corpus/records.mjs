// Holds `ferrite records` against real data: CardDemo's EBCDIC files with their ASCII twins, and Cobrix's own results.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal, script } from '../setup/programs.mjs';
import { compareWithCobrix } from './records-cobrix.mjs';
import { ferrite, objectsIn } from './records-command.mjs';

const cardDemo = [
  ['ACCTDATA', 'CVACT01Y', 'acctdata'],
  ['CARDDATA', 'CVACT02Y', 'carddata'],
  ['CARDXREF', 'CVACT03Y', 'cardxref'],
  ['CUSTDATA', 'CVCUS01Y', 'custdata'],
  ['DALYTRAN', 'CVTRA06Y', 'dailytran'],
  ['DISCGRP', 'CVTRA02Y', 'discgrp'],
  ['TCATBALF', 'CVTRA01Y', 'tcatbal'],
  ['TRANCATG', 'CVTRA04Y', 'trancatg'],
  ['TRANTYPE', 'CVTRA03Y', 'trantype'],
];

await script(() => {
  const [corpus] = process.argv.slice(2);
  if (!corpus || !existsSync(corpus)) throw new Refusal('Usage: node scripts/corpus/records.mjs CORPUS');
  const [demo, other] = [/carddemo/i, /cobrix/i].map((pattern) =>
    readdirSync(corpus).find((name) => pattern.test(name)),
  );
  if (!demo) throw new Refusal(`No folder under ${corpus} has CardDemo in its name.`);
  const scratch = mkdtempSync(join(tmpdir(), 'ferrite-records-'));
  try {
    let faults = cardDemo.reduce((sum, names) => sum + checkTwins(join(corpus, demo, 'app'), names, scratch), 0);
    if (other) faults += compareWithCobrix(join(corpus, other, 'data'), scratch);
    if (faults > 0) process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true });
  }
});

/** Records differ by the decoder's fault only if their characters are the same in both files. */
function checkTwins(app, [dataSet, copybook, name], scratch) {
  const host = join(app, 'data', 'EBCDIC', `AWS.M2.CARDDEMO.${dataSet}.PS`);
  const twin = join(app, 'data', 'ASCII', `${name}.txt`);
  const records = (...args) => ferrite('records', ...args, '--layout', join(app, 'cpy', `${copybook}.cpy`));
  const [ours, theirs] = [records('decode', host), records('decode', twin, '--codepage', '819')].map(objectsIn);
  const [copied, text, again] = ['copied.txt', 'text.csv', 'again.dat'].map((file) => join(scratch, file));
  records('copy', host, '--to-codepage', '819', '--to-recfm', 'text', '-o', copied);
  const [lines, twinLines] = [copied, twin].map((file) => readFileSync(file, 'latin1').split(/\r?\n/));
  let faults = ours.length === theirs.length ? 0 : 1;
  const notes = ours.flatMap((record, index) => {
    const fields = Object.keys(record).filter(
      (key) => JSON.stringify(record[key]) !== JSON.stringify(theirs[index]?.[key]),
    );
    if (fields.length === 0) return [];
    if (lines[index].trimEnd() === twinLines[index]?.trimEnd()) faults++;
    return `  record ${index + 1}: ${fields.map((key) => `${key} is "${record[key]}" and "${theirs[index]?.[key]}"`).join(', ')}`;
  });
  records('decode', host, '-o', text);
  records('encode', text, '-o', again);
  const isKept = JSON.stringify(objectsIn(records('decode', again))) === JSON.stringify(ours);
  const trip = isKept ? 'the same' : 'CHANGED';
  console.log(
    `${dataSet.padEnd(9)}${ours.length} records, ${ours.length - notes.length} as in the twin, ${trip} by way of CSV`,
  );
  for (const note of notes) console.log(note);
  return faults + Number(!isKept);
}
