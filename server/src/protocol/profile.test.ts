import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Profile, readProfile } from './profile';
import { columnsOf, summaryOf, timeText } from './profile-columns';
import { type Grouping, rowsOf } from './profile-rows';

const stored = readFileSync(join(import.meta.dirname, 'profile-v1.fixture.json'), 'utf8');
const profile = readProfile(Buffer.from(stored)) as Profile;

function table(shown: Profile, by: Grouping, other?: Profile): string[] {
  const columns = columnsOf(shown, by, other !== undefined);
  return rowsOf(shown, by, other).map((row) => columns.map((column) => column.textOf(row)).join(' | '));
}

test('a profile of version 1 is read, and a copybook counts by program in paragraphs and once in lines', () => {
  expect(summaryOf(profile)).toBe('PAY, 2025-03-04 05:06:07 UTC, return code 0: 2,011 statements run in 4.00 ms');
  expect(table(profile, 'paragraph')).toEqual([
    'PROCEDURE DIVISION | 1 | 1.00 ms | 25.0% | PAY | PAY.cbl:8',
    'ROUND-UP | 2,000 | 2.50 ms | 62.5% | PAY | ROUND.cpy:1',
    'ROUND-UP OF TAXES | 9 | 500 µs | 12.5% | TAX | ROUND.cpy:1',
  ]);
  expect(table(profile, 'line')).toEqual([
    'PERFORM ROUND-UP 2000 TIMES … GOBACK | 1 | 1.00 ms | 25.0% | PAY | PAY.cbl:8',
    'ADD 1 TO N | 2,009 | 3.00 ms | 75.0% | ROUND-UP | ROUND.cpy:2',
  ]);
});

test('a comparison follows lines that have moved, and shows those that are new or gone', () => {
  const statements = profile.statements.map((one) => ({
    ...one,
    line: one.line + 10,
    text: one.text.replace('2000', '500'),
    ...(one.count === 2000 && { count: 500, nanoseconds: 500_000 }),
  }));
  expect(table({ ...profile, statements }, 'line', profile)).toEqual([
    'PERFORM ROUND-UP 500 TIMES … GOBACK | 1 | +1 | 1.00 ms | +1.00 ms | 50.0% | PAY | PAY.cbl:18',
    'ADD 1 TO N | 509 | -1,500 | 1.00 ms | -2.00 ms | 50.0% | ROUND-UP | ROUND.cpy:12',
    'PERFORM ROUND-UP 2000 TIMES … GOBACK | 0 | -1 | 0 | -1.00 ms | 0.0% | PAY | removed',
  ]);
});

test('a profile reads the same however it was saved', () => {
  const text = `\uFEFF${stored.replaceAll('\n', '\r\n')}\x1a`;
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()])
    expect(readProfile(bytes)).toEqual(profile);
});

test('a profile with any value changed is refused in a sentence, or can be shown', () => {
  expect(readProfile(Buffer.from(stored.replace('"version": 1', '"version": 2')))).toMatch(/later version/);
  const values = [...stored.matchAll(/(?<=": )(?:\d+|"[^"]*"|true)/g)];
  const check = fc.property(fc.constantFrom(...values), fc.json({ maxDepth: 1 }), ({ 0: old, index }, value) => {
    const outcome = readProfile(Buffer.from(stored.slice(0, index) + value + stored.slice(index + old.length)));
    if (typeof outcome === 'string') expect(outcome).toMatch(/\.$/);
    else expect([summaryOf(outcome), ...table(outcome, 'line', profile)].join()).not.toMatch(/undefined|NaN/);
  });
  fc.assert(check, { seed: 12, numRuns: 300 });
});

test('times have three digits', () => {
  expect([0, 999, 1000, 99_960, 999_600, 12_345e9].map(timeText)).toEqual([
    '0',
    '999 ns',
    '1.00 µs',
    '100 µs',
    '1.00 ms',
    '12345 s',
  ]);
});
