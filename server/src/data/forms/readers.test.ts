import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CsvReader } from './csv-reader';
import { JsonReader } from './json-reader';

const SEEDED = { seed: 10, numRuns: 300 };

test('CSV is split as the parser would split it', async () => {
  const cell = fc.constantFrom(
    'a',
    '',
    ' b',
    '"c"',
    '""',
    '"d,e"',
    '"f""g"',
    '""""',
    'h"i',
    '"j"k',
    '"l\nm"',
    '"é\r\n"',
  );
  const rows = fc.array(fc.tuple(fc.constant('x'), cell, cell), { maxLength: 4 });
  const property = fc.asyncProperty(rows, fc.constantFrom('\n', '\r\n'), fc.nat(40), async (cells, end, cut) => {
    const text = [['A', 'B', 'C'], ...cells].map((row) => row.join() + end).join('');
    const reader = new CsvReader(text, (name) => /^[ABC]$/.test(name));
    const found = [...(await reader.read(text.slice(0, cut), false)), ...(await reader.read(text.slice(cut), true))];
    expect(found.map(({ values }) => values)).toEqual(parse(text, { relax_quotes: true, from: 2 }));
  });
  await fc.assert(property, SEEDED);
});

test('an object of JSON reads the same, or is refused, whatever came before it', () => {
  const literal = fc.constantFrom(
    '1',
    '-0.50',
    '1e3',
    '01',
    '1.',
    'null',
    'true',
    '""',
    '"a\\"\\u00e9"',
    '"\\x"',
    '"\t"',
  );
  const value = fc.oneof(
    literal,
    fc.array(literal, { maxLength: 2 }).map((items) => `[${items.join()}]`),
  );
  const object = fc.tuple(value, value).map(([a, b]) => `{"A":${a},"G":{"B":${b}}}`);
  const outcomeOf = (reader: JsonReader, text: string) => {
    try {
      return reader.read(text, true).map(({ names, values }) => [names, values]);
    } catch {
      return 'refused';
    }
  };
  const practised = new JsonReader();
  const property = fc.property(object, (text) => {
    expect(outcomeOf(practised, text)).toEqual(outcomeOf(new JsonReader(), text));
  });
  fc.assert(property, SEEDED);
});
