import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, linkSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cli } from '../scripts/measure/library.mjs';
import { BOOK, ferrite, programWith } from './fixture';

const folder = mkdtempSync(join(tmpdir(), 'ferrite-records-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, 'CUST.cpy'), BOOK);
writeFileSync(join(folder, 'PAY.cbl'), programWith('CONTINUE'));
writeFileSync(join(folder, 'good.dat'), Buffer.from('000d0000f0f0f0f0f1f2f3f4d0', 'hex'));
writeFileSync(join(folder, 'bad.dat'), Buffer.alloc(9, 0x40));
const records = (...args) => ferrite(folder, 'records', ...args, '--layout', 'PAY.cbl');
const drafts = () => readdirSync(folder).filter((name) => name.endsWith('.part'));

const piped = (options, ...args) =>
  spawnSync(process.execPath, [cli, 'records', ...args, '--layout', 'PAY.cbl'], {
    cwd: folder,
    encoding: 'utf8',
    ...options,
  });

test('decode reads standard input, and prints JSON Lines and nothing else', () => {
  const input = Buffer.concat(Array(30_000).fill(readFileSync(join(folder, 'good.dat'))));
  const { status, stdout, stderr } = piped({ input }, 'decode', '-', '--codepage', '037', '--recfm', 'V');
  expect([status, stderr, stdout === '{"BALANCE":-123.40}\n'.repeat(30_000)]).toEqual([0, '', true]);
});

test('output that a shell adds to an input is refused', () => {
  const appended = openSync(join(folder, 'good.dat'), 'a');
  const { status, stderr } = piped({ stdio: ['ignore', appended, 'pipe'] }, 'copy', 'good.dat', '--count', '1');
  closeSync(appended);
  expect([status, stderr]).toEqual([2, expect.stringContaining('good.dat, which is an input')]);
});

test('--out, as the other commands have it, is the same as --output', () => {
  expect(records('decode', 'good.dat', '--out', 'good.jsonl')).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(folder, 'good.jsonl'), 'utf8')).toBe('{"BALANCE":-123.40}\n');
});

test('a failure leaves the earlier output as it was', () => {
  writeFileSync(join(folder, 'out.csv'), 'earlier');
  const { status, stderr } = records('decode', 'bad.dat', '-o', 'out.csv');
  expect(stderr).toMatch(/^ferrite: bad.dat, record 1: BALANCE .* --blank-as-zero. Nothing was written to out.csv.\n$/);
  expect([status, readFileSync(join(folder, 'out.csv'), 'utf8'), drafts()]).toEqual([1, 'earlier', []]);
});

test.each(['linked.dat', 'CUST.cpy'])('%s is an input, and is not overwritten', (output) => {
  if (output === 'linked.dat') linkSync(join(folder, 'good.dat'), join(folder, output));
  expect(records('copy', 'good.dat', '-o', output)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is an input'),
  });
});

test.each(process.platform === 'win32' ? ['stdin'] : ['stdin', 'SIGINT'])(
  'long work shows progress, and %s stops it',
  async (way) => {
    const flags = [
      '--layout',
      'CUST.cpy',
      '--count',
      '9000000000',
      '-o',
      'huge.dat',
      '--progress',
      '--stop-with-stdin',
    ];
    const child = spawn(process.execPath, [cli, 'records', 'generate', ...flags], { cwd: folder });
    const [line] = await once(child.stderr, 'data');
    if (way === 'stdin') child.stdin.end();
    else child.kill('SIGINT');
    const [status] = await once(child, 'close');
    expect(String(line)).toMatch(/^0% [\d,]+ records\n/);
    expect([status, drafts(), readdirSync(folder).includes('huge.dat')]).toEqual([130, [], false]);
  },
);
