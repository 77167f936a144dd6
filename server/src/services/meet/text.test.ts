import fc from 'fast-check';
import { parse, type ParseError } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { linkText, withMembers } from './text';

test('a link is one line, in the order of the contract, and the comments and line ends stay', () => {
  const file = (...lines: string[]) =>
    ['{', '\t"links": {', ...lines.map((line) => line && `\t\t${line}`), '\t}', '}'].join('\r\n');
  const before = file(
    '// Agreed with the branch.',
    '"a": { "field": "A" }, // sic',
    '',
    '/* Old. */',
    '"c": {}, // gone',
    '"d": { /* why */ }',
  );
  const values = new Map([
    ['b', linkText({ default: '1', field: 'B', picture: undefined })],
    ['c', undefined],
    ['d', linkText({ ignore: true })],
  ]);
  expect(withMembers(before, ['links'], { values, order: ['a', 'b', 'c', 'd'] })).toBe(
    file(
      '// Agreed with the branch.',
      '"a": { "field": "A" }, // sic',
      '"b": { "field": "B", "default": "1" },',
      '',
      '/* Old. */',
      '// gone',
      '/* why */',
      '"d": { "ignore": true }',
    ),
  );
});

test('whatever the layout, the edit gives the members that were asked for and loses no comment', () => {
  const key = fc.constantFrom('a', 'b/@c', 'constructor', '"', '//', '1');
  const gap = fc.constantFrom('', ' ', '\n', '\r\n\r\n', '/*§*/', '//§,}\n', '\n/*§\n*/ //§\n');
  const members = fc.uniqueArray(fc.tuple(key, fc.array(gap, { minLength: 4, maxLength: 4 })), {
    selector: ([name]) => name,
  });
  const edits = fc.array(fc.tuple(key, fc.constantFrom('2', '"/*"', undefined)));
  const property = fc.property(members, gap, edits, (given, end, changes) => {
    const written = given.map(([name, [a, b, c, d]]) => `${a}${JSON.stringify(name)}${b}:${c}0${d}`);
    const before = `{ "x": {${written.join()}${end}} }`;
    const text = withMembers(before, ['x'], { values: new Map(changes) });
    const expected = new Map<string, string | undefined>([...given.map(([name]) => [name, '0'] as const), ...changes]);
    const errors: ParseError[] = [];
    const found = Object.entries((parse(text, errors) as { x: object }).x).map(
      ([name, one]) => [name, JSON.stringify(one)] as const,
    );
    expect(errors).toEqual([]);
    expect(new Map(found)).toEqual(new Map([...expected].filter(([, json]) => json !== undefined)));
    expect(text.split('§').length).toBe(before.split('§').length);
    expect(withMembers(text, ['x'], {})).toBe(text);
  });
  fc.assert(property, { seed: 11, numRuns: 150 });
});
