import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { records } from '../measure/record-codecs.mjs';
import { ferrite, objectsIn } from './records-command.mjs';

const accounts = { also: [['COMPANY-ID-STR', 'ACCOUNT-TYPE-X']] };
const types = (number, data) => ({ data: [`test${number}_data/${data}`], listing: `test${number}_layout.txt` });
const segments = {
  layout: 'test17_hierarchical.cob',
  flags: ['COMPANY', 'DEPT', 'EMPLOYEE', 'OFFICE', 'CUSTOMER', 'CONTACT', 'CONTRACT'].flatMap((name, index) => [
    '--type',
    `${name}: SEGMENT-ID = ${index + 1}`,
  ]),
  data: ['test17/HIERARCHICAL.DATA.RDW.dat'],
};
const inPage = (page, result = `cp${page}`) => [
  'test9',
  `test9_${result}`,
  { data: ['test9_data/TRAN.APR14.NPT.DATA.dat'], flags: ['--codepage', page] },
];

/** Each data file that has a result. Results that only show another of Cobrix's ways to present the same are left out. */
const CASES = [
  ['test1', 'test1', { ...accounts, data: ['test1_data/example.bin'] }],
  ['test1a', 'test1a', { ...accounts, data: ['test1_data/example.bin'], skip: 2, flags: ['--lrecl', '2202'] }],
  ['test1b', 'test1b', { ...accounts, data: ['test1_data/example.bin'], layout: 'test1_copybook.cob' }],
  ['test3', 'test3', { data: ['test3_data/TRAN2.AUG31.DATA.dat'] }],
  ['test6', 'test6', types(6, 'INTEGR.TYPES.NOV28.DATA.dat')],
  [
    'test7',
    'test7',
    {
      data: ['test7_data/TEST.FILLERS.DEC07.DATA.dat'],
      layout: 'test7_fillers.cob',
      also: [['CONTACT_PERSON']],
      sorted: true,
    },
  ],
  ['test8', 'test8_printable', { data: ['test8_data/TRAN2.MAR14.DATA.dat'] }],
  inPage('037', 'cp037_ext'),
  ...['273', '500', '1140', '1141', '1148'].map((page) => inPage(page)),
  ['test10', 'test10', { data: ['test10_data/data.dat'], flags: ['--codepage', '819'] }],
  ['test15', 'test15', { ...accounts, data: ['test15_data/a/example.bin', 'test15_data/b/example.bin'], sorted: true }],
  ['test17', 'test17a', segments],
  [
    'test18 special_char',
    'test18a',
    { ...segments, layout: 'test18 special_char.cob', data: ['test18 special_char/HIERARCHICAL.DATA.RDW.dat'] },
  ],
  ['test21', 'test21', { data: ['test21_data/data.dat'], flags: ['--codepage', '819', '--recfm', 'counted'] }],
  ['test24', 'test24', types(24, 'INTEGR.TYPES.NOV28.DATA.dat')],
  ['test40', 'test40', types(40, 'example.dat')],
];

/** What Cobrix adds to a record. */
const EXTRAS = /^(File_Id|Record_Id|Record_Byte_Length)$|_(debug|NT)$/;

/** It returns how many values differ for no known reason. */
export function compareWithCobrix(folder, scratch) {
  let [faults, total] = [0, 0];
  for (const [name, result, test] of CASES) {
    const { layout, foreign, fields } = layoutFor(folder, name, test, scratch);
    const ours = decoded(folder, layout, test);
    const expected = objectsIn(readFileSync(join(folder, `${name}_expected`, `${result}.txt`), 'utf8'));
    const reasons = new Map();
    let agreed = 0;
    for (const [index, record] of expected.entries()) {
      const theirs = flat(record.RECORD ?? record);
      const isPartner = (one) => [...theirs].every(([path, value]) => agrees(one.get(path), value));
      const own = (test.sorted ? ours.find(isPartner) : ours[index]) ?? new Map();
      for (const path of new Set([...own.keys(), ...theirs.keys()])) {
        const field = path.split('.').at(-1);
        if (EXTRAS.test(field)) continue;
        const [mine, other] = [own.get(path), theirs.get(path)];
        if (agrees(mine, other)) agreed++;
        else {
          const reason = foreign.has(field)
            ? 'are in fields that IBM refuses'
            : reasonFor(fields.get(field), mine, other);
          if (!reason) faults++;
          const key = reason ?? `DIFFER in ${field}`;
          const { count = 0, example = `${field}: ${mine}, where Cobrix has ${other}` } = reasons.get(key) ?? {};
          reasons.set(key, { count: count + 1, example });
        }
      }
    }
    total += agreed;
    console.log(`Cobrix ${result}: ${agreed} values agree`);
    for (const [reason, { count, example }] of reasons)
      console.log(`  ${count} ${reason}, as in ${JSON.stringify(example)}`);
  }
  console.log(`Cobrix: ${total} values agree, and ${faults} differ for no known reason`);
  return faults;
}

function reasonFor({ usage, picture = '' } = {}, mine) {
  if (/^COMP(UTATIONAL)?-[12]$/.test(usage)) return "are IEEE floats, where IBM's are hexadecimal";
  if (/^X'/.test(mine) && /[-+Z.]/.test(picture)) return 'hold text that their edited PICTURE cannot give';
  if (/^X'(F\d)+(00)+'$/.test(mine)) return 'are zoned numbers that end in LOW-VALUES, which are no digits';
  return undefined;
}

/** Some entries are not IBM's COBOL. Each becomes FILLER of the size that Cobrix's own listing gives it. */
function layoutFor(folder, name, { layout = `${name}_copybook.cob`, listing, skip }, scratch) {
  const copy = join(scratch, 'LAYOUT.cpy');
  let text = readFileSync(join(folder, layout), 'latin1');
  if (skip) text = text.replace(/^ +01 .*$/m, `$&\n           05 FILLER PIC X(${skip}).`);
  writeFileSync(copy, text, 'latin1');
  const foreign = new Set();
  if (!listing) return { layout: copy, foreign, fields: new Map() };
  const rows = readFileSync(join(folder, `${name}_expected`, listing), 'utf8').matchAll(/^ *\d+ (\w+) .* (\d+)\s*$/gm);
  const sizes = new Map(Array.from(rows, ([, field, size]) => [field, size]));
  const errors = JSON.parse(ferrite('check', copy, '--format', 'json')).filter(
    ({ severity, code }) => (severity === 'error' && code !== 'reserved-word') || code === 'clause',
  );
  const mended = text.replace(/^ +\d+ +([\w-]+)[^]*?\.(?=\s|$)/gm, (entry, written, at) => {
    const [first, last] = [at, at + entry.length].map((end) => text.slice(0, end).split('\n').length);
    if (!errors.some(({ line }) => line >= first && line <= last)) return entry;
    const field = written.replaceAll('-', '_');
    foreign.add(field);
    return `           10 FILLER PIC X(${sizes.get(field)}).`;
  });
  writeFileSync(copy, mended, 'latin1');
  const [{ children }] = JSON.parse(ferrite('layout', copy, '--format', 'json'));
  return { layout: copy, foreign, fields: new Map(children.map((field) => [field.name.replaceAll('-', '_'), field])) };
}

/** Cobrix shows every redefinition, so the file is read once for each choice. */
function decoded(folder, layout, { data, flags = [], also = [] }) {
  const [first, ...others] = [[], ...also].map((names) => {
    const chosen = names.flatMap((name) => ['--redefines', name]);
    const args = ['--layout', layout, '--invalid', 'hex', ...flags, ...chosen];
    return data.flatMap((file) => objectsIn(ferrite('records', 'decode', join(folder, file), ...args)));
  });
  return first.map(
    (record, index) => new Map([record, ...others.map((all) => all[index])].flatMap((one) => [...flat(one)])),
  );
}

function flat(value, path = '', into = new Map()) {
  if (typeof value !== 'object') return into.set(path, value);
  for (const [key, inner] of Object.entries(value)) flat(inner, `${path}.${key.replaceAll('-', '_')}`, into);
  return into;
}

/** Cobrix leaves out an invalid number, and trims text at both ends. Its code pages differ in control characters. */
function agrees(ours, theirs) {
  const plain = (text) => text.replace(/\p{Cc}/gu, ' ').trim();
  if (ours === undefined || theirs === undefined) return ours !== undefined && (/^X'/.test(ours) || !plain(ours));
  const [one, other] = [ours, theirs].map((text) => records.Decimal.parse(text));
  return plain(ours) === plain(theirs) || (one !== undefined && other !== undefined && one.compare(other) === 0);
}
