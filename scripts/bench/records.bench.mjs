import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../measure/library.mjs';
import { seeded } from '../measure/random.mjs';
import { codecOf, records, recordsIn } from '../measure/record-codecs.mjs';
import { findProgram } from '../setup/programs.mjs';
import { figure, median, milliseconds, row, timesOf } from './timing.mjs';

const COPYBOOK = `
       01  PAYMENT.
           05  PAYMENT-ID       PIC X(16).
           05  ACCOUNT-NUMBER   PIC 9(11).
           05  PAYEE.
               10  PAYEE-NAME   PIC X(40).
               10  PAYEE-STREET PIC X(40).
               10  PAYEE-CITY   PIC X(25).
           05  AMOUNT           PIC S9(9)V99.
           05  BALANCE          PIC S9(13)V99 COMP-3.
           05  SEQUENCE-NUMBER  PIC S9(9) COMP.
           05  CHARGE OCCURS 3.
               10  CHARGE-CODE  PIC X(2).
               10  CHARGE-SUM   PIC S9(5)V99 COMP-3.
           05  POSTED-AT        PIC X(26).
           05  FILLER           PIC X.
`;
const COUNT = 50_000;
const COPIES = 20;

export async function bench(scratch) {
  const { codePageOf, convertRecord } = records;
  const host = codecOf(COPYBOOK);
  const local = codecOf(COPYBOOK, { profile: 'gnucobol', codePage: 819 });
  const values = payments();
  const file = Buffer.concat(values.map((payment) => host.encode(payment)));
  const stored = recordsIn(file, host.record.length);
  const speed = async (work) => figure(file.length / 1000 / median(await timesOf(3, work)), 'MB/s');
  console.log(`\n${figure(COUNT, 'records')} of ${host.record.length} bytes, in memory`);

  const path = join(scratch, 'payments.dat');
  writeFileSync(path, file);
  const iconv = findProgram('iconv');
  const convert = () => spawnSync(iconv, ['-f', 'IBM037', '-t', 'UTF-8', path], { stdio: 'ignore' });
  row('as text', await speed(() => codePageOf(37).decode(file)), iconv && `iconv ${await speed(convert)}`);
  row('decode', await speed(() => stored.forEach((bytes) => host.decode(bytes))));
  const lines = host.jsonLines();
  const addLine = (bytes) => {
    lines.add(bytes);
    if (lines.size > 2 ** 16) lines.take();
  };
  row('decode to JSON Lines', await speed(() => stored.forEach(addLine)));
  row('encode', await speed(() => values.forEach((payment) => host.encode(payment))));
  row("convert to GnuCOBOL's form", await speed(() => stored.forEach((bytes) => convertRecord(bytes, host, local))));
  row('first use of code page 1388', figure(await milliseconds(() => codePageOf(1388).encode('中')), 'ms'));
  await benchCommand(scratch, file, iconv);
}

/** Whole commands, with their start, on a file. Output is thrown away, as iconv's is. */
async function benchCommand(scratch, block, iconv) {
  const [layout, large, small] = ['PAYMENT.cpy', 'large.dat', 'payments.dat'].map((name) => join(scratch, name));
  writeFileSync(layout, COPYBOOK);
  writeFileSync(large, Buffer.concat(Array(COPIES).fill(block)));
  const env = { ...process.env, FERRITE_MASK_KEY: 'for the bench' };
  const run = (program, args) => {
    const { status, stderr } = spawnSync(program, args, { cwd: scratch, env, stdio: ['ignore', 'ignore', 'pipe'] });
    if (status !== 0) throw new Error(`${args.join(' ')}: ${stderr}`);
  };
  const command =
    (...args) =>
    () =>
      run(process.execPath, [cli, 'records', ...args, '--layout', layout]);
  const speed = async (copies, work, runs = 1) =>
    figure((block.length * copies) / 1000 / median(await timesOf(runs, work)), 'MB/s');
  console.log(`\nferrite records, on ${figure((block.length * COPIES) / 1e6, 'MB')} of the same`);
  const convert = () => run(iconv, ['-f', 'IBM037', '-t', 'UTF-8', large]);
  row(
    'decode to JSON Lines',
    await speed(COPIES, command('decode', large), 3),
    iconv && `iconv ${await speed(COPIES, convert, 3)}`,
  );
  row('copy with a filter', await speed(COPIES, command('copy', large, '--where', 'AMOUNT < 0')));
  row('compare', await speed(COPIES, command('compare', large, large)));
  row('decode to CSV', await speed(COPIES, command('decode', large, '--format', 'csv')));
  row('decode to XML', await speed(COPIES, command('decode', large, '--format', 'xml')));
  console.log(`ferrite records, on ${figure(block.length / 1e6, 'MB')}`);
  for (const [form, extension] of [
    ['CSV', 'csv'],
    ['JSON Lines', 'jsonl'],
    ['XML', 'xml'],
  ]) {
    const text = join(scratch, `payments.${extension}`);
    command('decode', small, '-o', text)();
    row(`encode from ${form}`, await speed(1, command('encode', text)));
  }
  row(
    'mask a number',
    figure((COUNT / (await milliseconds(command('mask', small, '--field', 'ACCOUNT-NUMBER')))) * 1000, 'values/s'),
  );
}

function payments() {
  const { below, pick } = seeded(3);
  const words = ['North', 'Harbour', 'Trading', 'Müller', 'Company', 'Street', 'Insurance', 'Lane'];
  const phrase = (length) => Array.from({ length }, () => pick(words)).join(' ');
  const money = (bound) => new records.Decimal(BigInt(below(bound) - (bound >> 2)), 2);
  return Array.from({ length: COUNT }, (_, index) => ({
    'PAYMENT-ID': `P${String(index).padStart(15, '0')}`,
    'ACCOUNT-NUMBER': String(below(2e9)),
    PAYEE: { 'PAYEE-NAME': phrase(3), 'PAYEE-STREET': phrase(2), 'PAYEE-CITY': phrase(1) },
    AMOUNT: money(1e7),
    BALANCE: money(1e9),
    'SEQUENCE-NUMBER': String(index),
    CHARGE: [1, 2, 3].map((code) => ({ 'CHARGE-CODE': `C${code}`, 'CHARGE-SUM': money(1e4) })),
    'POSTED-AT': '2024-02-29-13.45.07.000000',
  }));
}
