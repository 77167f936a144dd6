import { describe, expect, test } from 'vitest';
import type { Link } from '../../protocol/mapping';
import { after, findingsOf, group, mapped, sequence, type Trial, value } from './fixture';

const text = (name: string, more = '') => value(name, 'string', { maxLength: 5 }, more);

describe('a value and its field', () => {
  const money = { totalDigits: 7, fractionDigits: 2 };
  const letters = { enumeration: ['north', 'south'] };
  test.each<[Trial['side'], string, Parameters<typeof value>[2], string, Link, string | undefined]>([
    ['request', 'string', { maxLength: 5 }, 'X(5)', {}, undefined],
    ['request', 'string', {}, 'X(5)', {}, undefined],
    ['request', 'string', { maxLength: 9 }, 'X(5)', {}, 'warning: a may have 9 characters, and F holds 5'],
    ['response', 'string', { maxLength: 3 }, 'X(5)', {}, 'warning: F may have 5 characters, and a takes 3'],
    ['response', 'string', { minLength: 6 }, 'X(5)', {}, 'error: a needs 6 characters'],
    ['request', 'string', {}, '9(5)', {}, 'warning: a is text, and F takes only numbers'],
    ['request', 'string', { pattern: ['[0-9]{5}'] }, '9(5)', {}, undefined],
    ['request', 'decimal', money, 'S9(5)V99', {}, undefined],
    ['request', 'decimal', money, 'S9(4)V9', {}, 'or have 2 decimals, which F cannot'],
    ['request', 'int', { minExclusive: -1, maxExclusive: 100 }, '99', {}, undefined],
    ['request', 'int', { minInclusive: -1 }, '99', {}, 'warning: a may be as low as -1'],
    ['response', 'short', {}, '9(5)', {}, 'warning: F may be as high as 99999'],
    ['response', 'unsignedInt', {}, 'S9V9', {}, 'as low as -9.9 or have 1 decimal'],
    ['response', 'decimal', {}, 'ZZ9.99', {}, undefined],
    ['request', 'int', { maxInclusive: 1000 }, '-ZZ9', {}, 'warning: a may be as high as 1000'],
    ['response', 'decimal', {}, 'ZZ9000', {}, 'warning: a is a number, and F is an edited picture'],
    ['request', 'boolean', {}, '9', {}, undefined],
    ['request', 'boolean', {}, 'X', {}, 'error: a is a boolean'],
    [
      'request',
      'boolean',
      {},
      '9',
      { values: { true: 'Y', false: '0' } },
      'error: "Y" does not fit: F takes only numbers',
    ],
    ['request', 'string', letters, 'X', {}, 'error: F cannot hold "north" or "south"'],
    ['request', 'string', letters, 'X', { values: { north: 'N' } }, 'warning: a may be "south", which the list lacks'],
    [
      'response',
      'string',
      letters,
      'X',
      { values: { east: 'E' } },
      'error: "east" is in the list of values, but a takes only',
    ],
    ['response', 'string', letters, "X. 88 WEST VALUE 'W'", { values: { north: 'N' } }, 'warning: F may be "W"'],
    ['request', 'date', {}, '9(8)', { picture: 'DDMMYYYY' }, undefined],
    ['request', 'date', {}, '9(8)', {}, 'error: a is a date. Give the picture'],
    ['request', 'date', {}, '9(6)', { picture: 'YYYYMMDD' }, 'error: YYYYMMDD needs 8 places, and F has 6'],
    [
      'request',
      'date',
      {},
      '9(10)',
      { picture: 'YYYY-MM-DD' },
      'error: F is a number, so its picture can have only digits',
    ],
    ['request', 'date', {}, 'X(8)', { picture: 'YYYYmmDD' }, 'error: YYYYmmDD is not a whole date'],
    ['request', 'date', {}, 'X(6)', { picture: 'YYMMDD' }, 'warning: F lacks the century'],
    ['request', 'dateTime', {}, 'X(8)', { picture: 'YYYYMMDD' }, 'warning: F lacks the time of day'],
    ['request', 'hexBinary', {}, '9(4) COMP', {}, 'error: a is binary'],
    ['request', 'int', {}, '99', { default: '100' }, 'error: The default "100" does not fit: F takes nothing above 99'],
    ['request', 'int', {}, '99', { default: 'x' }, 'error: The default "x" does not fit: a takes only numbers'],
    ['response', 'int', {}, '99', { default: '1' }, 'warning: "default" does nothing for a'],
  ])('%s: %s %j and PIC %s with %j', (side = 'request', base, facets, picture, link, expected) => {
    const links = { a: { field: 'F', ...link } };
    const found = findingsOf({ side, xml: sequence(value('a', base, facets)), cobol: `05 F PIC ${picture}.`, links });
    expect(found).toEqual(expected === undefined ? [] : [expect.stringContaining(expected)]);
  });
});

describe('what is required', () => {
  const xml = sequence(
    text('id'),
    text('version', 'fixed="1"'),
    text('note', 'minOccurs="0"'),
    group('address', 'minOccurs="0"', text('city'), text('zip')),
    `<choice>${text('card')}${text('cash')}</choice>`,
  );
  const cobol = '05 A PIC X(5). 05 B PIC X(5).';

  test('a response needs it, but not inside an optional group that it never writes', () => {
    expect(findingsOf({ xml, cobol, side: 'response' })).toEqual([
      'error: id is required. Link it to a field, or give it a constant.',
      'error: (choice) is required. Link one of its branches.',
    ]);
    const links = { id: { constant: 'too long' }, 'address/city': { field: 'A' }, cash: { field: 'B' } };
    expect(findingsOf({ xml, cobol, side: 'response', links })).toEqual([
      'error: The constant "too long" does not fit: id takes at most 5 characters.',
      'error: address/zip is required. Link it to a field, or give it a constant.',
    ]);
  });

  test('a request may drop it, and stops warning once that is meant', () => {
    const trial = { xml, cobol, links: { card: { field: 'A' }, cash: { field: 'A' } } };
    expect(findingsOf(trial)).toEqual(['warning: id is required, but has no field, so its value is dropped.']);
    expect(findingsOf(fixed(trial))).toEqual([]);
  });
});

describe('shapes', () => {
  const lines = (occurs: string) => sequence(group('line', occurs, text('item')));
  const links = { 'line/item': { field: 'ITEM' } };
  const table = '05 T OCCURS 3. 10 ITEM PIC X(5).';
  test.each<[string, Trial, string]>([
    ['a table and no repeat', { xml: lines(''), cobol: table, links }, 'Choose one occurrence, such as ITEM(1).'],
    [
      'a repeat and no table',
      { xml: lines('maxOccurs="2"'), cobol: '05 ITEM PIC X(5).', links },
      'warning: line may come 2 times, but no table',
    ],
    [
      'a small table',
      { xml: lines('maxOccurs="9"'), cobol: table, links },
      'warning: line may come 9 times, but T holds 3.',
    ],
    [
      'a large table',
      { side: 'response', xml: lines('maxOccurs="2"'), cobol: table, links },
      'The rest cannot be written.',
    ],
    ['too few', { xml: lines('minOccurs="4" maxOccurs="4"'), cobol: table, links }, 'error: line must come 4 times'],
    [
      'no such occurrence',
      { xml: lines(''), cobol: table, links: { 'line/item': { field: 'ITEM(4)' } } },
      'from 1 to 3',
    ],
    [
      'a counter of text',
      { xml: lines('maxOccurs="3"'), cobol: `${table} 05 N PIC X.`, links: { ...links, line: { counter: 'N' } } },
      'error: N cannot be the counter',
    ],
    [
      'a constant in a table',
      { xml: lines('minOccurs="0"'), cobol: table, constants: { ITEM: 'x' } },
      'needs an occurrence',
    ],
    [
      'a redefinition',
      {
        xml: sequence(text('a'), text('b')),
        cobol: '05 A PIC X(5). 05 B REDEFINES A PIC X(5).',
        links: { a: { field: 'A' }, b: { field: 'B' } },
      },
      'warning: a and b both go to the storage of A and B.',
    ],
  ])('%s', (_, trial, expected) => expect(findingsOf(trial)).toEqual([expect.stringContaining(expected)]));
});

describe('when a side changes', () => {
  const links = { 'who/name': { field: 'CUST-NAME' }, 'who/town': { field: 'CUST-TOWN', default: 'Hull' } };
  const [xml, cobol] = [
    sequence(group('who', '', text('name'), text('town'))),
    '05 CUST-NAME PIC X(5). 05 CUST-TOWN PIC X(5).',
  ];

  test('fields that move into groups keep their links', () => {
    const moved = '05 NEW PIC X. 05 G. 10 CUST-TOWN PIC X(9). 05 CUST-NAME PIC X(5).';
    expect(findingsOf({ xml, cobol: moved, links })).toEqual([]);
  });

  test.each<[Partial<Trial>, string, Trial['links']]>([
    [
      { cobol: cobol.replace('CUST-TOWN', 'CUSTOMER-TOWN') },
      'who/town: R has no field CUST-TOWN. Is it now CUSTOMER-TOWN?',
      { 'who/town': { field: 'CUSTOMER-TOWN', default: 'Hull' } },
    ],
    [
      { cobol: '05 CUST-NAME PIC X(5). 05 A. 10 CUST-TOWN PIC X(5). 05 B. 10 CUST-TOWN PIC X(5).' },
      'who/town: More than one field is called CUST-TOWN. Write A.CUST-TOWN or B.CUST-TOWN.',
      { 'who/town': { field: 'A.CUST-TOWN', default: 'Hull' } },
    ],
    [
      { xml: sequence(group('who', '', text('name')), group('where', 'minOccurs="0"', text('town'))) },
      'm has no who/town. Is it now where/town?',
      { 'where/town': links['who/town'] },
    ],
    [{ xml: sequence(group('who', '', text('name'))) }, 'm has no who/town.', {}],
  ])('what is gone is pointed out, and can be mended: %#', (change, message, mended) => {
    const trial = { xml, cobol, links, ...change };
    expect(findingsOf(trial)).toEqual([`error: ${message}`]);
    expect(fixed(trial).links).toEqual({ 'who/name': links['who/name'], ...mended });
    expect(findingsOf(fixed(trial))).toEqual([]);
  });
});

/** With the first fix of the first finding. */
function fixed(trial: Trial): Trial {
  const change = mapped(trial).findings[0]?.fixes?.[0]?.change;
  if (!change) throw new Error('There is no fix.');
  return after(trial, change);
}
