import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Link } from '../../protocol/mapping';
import { findingsOf, group, mapped, sequence, type Trial, value } from './fixture';
import { previewOf } from './preview';

const text = (name: string, more = '') => value(name, 'string', { maxLength: 3 }, more);

function fieldsFrom(trial: Trial, content: string): string {
  const { outcome } = previewOf(mapped(trial), `<m>${content}</m>`);
  if ('fields' in outcome) return outcome.fields.map(({ name, value }) => `${name}=${value}`).join(' ');
  return 'refusal' in outcome ? outcome.refusal : outcome.xml;
}

function replyTo(trial: Trial, record: object): string {
  const { outcome } = previewOf(mapped({ ...trial, side: 'response' }), JSON.stringify(record));
  return 'xml' in outcome ? outcome.xml.replace(/^<m[^>]*>|<\/m>\s*$|\n */g, '') : JSON.stringify(outcome);
}

test.each<[string, Trial, string, string, object]>([
  [
    'a number and an edited field',
    { xml: sequence(value('sum', 'decimal')), cobol: '05 S PIC -Z,ZZ9.99.', links: { sum: { field: 'S' } } },
    '<sum>-1234.56</sum>',
    "S='-1,234.56'",
    { S: '-1,234.56' },
  ],
  [
    'dates and groups of year, month and day, of which an empty one is left out',
    {
      xml: sequence(value('born', 'date'), value('due', 'date', {}, 'minOccurs="0"')),
      cobol: `05 BORN. 10 Y PIC 9(4). 10 M PIC 99. 10 D PIC 99.
        05 DUE. 10 DD PIC 99. 10 FILLER PIC X VALUE '/'. 10 MM PIC 99. 10 FILLER PIC X VALUE '/'. 10 YY PIC 9(4).`,
      links: { born: { field: 'BORN', picture: 'YYYYMMDD' }, due: { field: 'DUE', picture: 'DD/MM/YYYY' } },
    },
    '<born>1984-02-29</born>',
    'Y=1984 M=2 D=29 DD=0 MM=0 YY=0',
    { BORN: { Y: 1984, M: 2, D: 29 } },
  ],
  [
    'a repeated group and a DEPENDING ON table',
    {
      xml: sequence(group('lines', '', group('line', 'minOccurs="0" maxOccurs="5"', text('item')))),
      cobol: '05 N PIC 9. 05 T OCCURS 0 TO 5 DEPENDING ON N. 10 ITEM PIC X(3).',
      links: { 'lines/line/item': { field: 'ITEM' } },
    },
    '<lines><line><item>a</item></line><line><item>b</item></line></lines>',
    "N=2 ITEM(1)='a' ITEM(2)='b'",
    { T: [{ ITEM: 'a' }, { ITEM: 'b' }] },
  ],
  [
    'a repeated group and two tables side by side, with a counter',
    {
      xml: sequence(group('line', 'maxOccurs="2"', text('a'), text('b'))),
      cobol: '05 A PIC X(3) OCCURS 2. 05 B PIC X(3) OCCURS 2. 05 N PIC 9.',
      links: { line: { counter: 'N' }, 'line/a': { field: 'A' }, 'line/b': { field: 'B' } },
    },
    '<line><a>x</a><b>y</b></line>',
    "A(1)='x' A(2)='' B(1)='y' B(2)='' N=1",
    { A: ['x', 'old'], B: ['y', 'old'], N: 1 },
  ],
  [
    'nested repeats and nested tables, whose empty entries are left out',
    {
      xml: sequence(group('row', 'maxOccurs="2"', text('cell', 'minOccurs="0" maxOccurs="2"'))),
      cobol: '05 ROW OCCURS 2. 10 CELL PIC X(3) OCCURS 2.',
      links: { 'row/cell': { field: 'CELL' } },
    },
    '<row><cell>a</cell></row><row><cell>b</cell><cell>c</cell></row>',
    "CELL(1,1)='a' CELL(1,2)='' CELL(2,1)='b' CELL(2,2)='c'",
    { ROW: [{ CELL: ['a', ''] }, { CELL: ['b', 'c'] }] },
  ],
  [
    'single elements and the occurrences of a DEPENDING ON table',
    {
      xml: sequence(text('home'), text('work', 'minOccurs="0"')),
      cobol: '05 N PIC 9. 05 PHONE PIC X(3) OCCURS 0 TO 3 DEPENDING ON N.',
      links: { home: { field: 'PHONE(1)' }, work: { field: 'PHONE(2)' } },
    },
    '<home>1</home>',
    "N=1 PHONE(1)='1'",
    { PHONE: ['1'] },
  ],
  [
    'a repeated element and single fields',
    {
      xml: sequence(text('line', 'maxOccurs="3"')),
      cobol: '05 L1 PIC X(3). 05 L2 PIC X(3). 05 L3 PIC X(3).',
      links: {
        line: { occurrences: 3 },
        'line(1)': { field: 'L1' },
        'line(2)': { field: 'L2' },
        'line(3)': { field: 'L3' },
      },
    },
    '<line>a</line><line>b</line>',
    "L1='a' L2='b' L3=''",
    { L1: 'a', L2: 'b' },
  ],
  [
    'a choice and one field with a selector',
    {
      xml: `<choice>${text('card')}${text('cash')}</choice>`,
      cobol: '05 KIND PIC X. 05 REF PIC X(3).',
      links: {
        card: { field: 'REF', present: { field: 'KIND', on: 'K', off: '' } },
        cash: { field: 'REF', present: { field: 'KIND', on: 'C', off: '' } },
      },
    },
    '<cash>9</cash>',
    "KIND='C' REF='9'",
    { KIND: 'C', REF: '9' },
  ],
  [
    'a date in a redefinition, and an attribute of a value that has no field',
    {
      xml: sequence(
        value('day', 'date'),
        '<element name="fee"><complexType><simpleContent><extension base="int"><attribute name="unit" type="string"/></extension></simpleContent></complexType></element>',
      ),
      cobol: '05 RAW PIC X(8). 05 DAY-NO REDEFINES RAW PIC 9(8). 05 UNIT-CD PIC X(3).',
      links: {
        day: { field: 'DAY-NO', picture: 'DDMMYYYY' },
        fee: { constant: '0' },
        'fee/@unit': { field: 'UNIT-CD' },
      },
    },
    '<day>2031-12-24</day><fee unit="EUR">0</fee>',
    "DAY-NO=24122031 UNIT-CD='EUR'",
    { 'DAY-NO': 24122031, 'UNIT-CD': 'EUR' },
  ],
])('%s, both ways', (_, trial, content, fields, record) => {
  expect(findingsOf({ ...trial, side: 'response' })).toEqual([]);
  expect(fieldsFrom(trial, content)).toBe(fields);
  expect(replyTo(trial, record)).toBe(content);
  for (const side of ['request', 'response'] as const)
    expect(previewOf(mapped({ ...trial, side }), undefined).outcome).not.toHaveProperty('refusal');
});

test('a request gets its constants and defaults, and passes over what has no link', () => {
  const trial = {
    xml: sequence(text('a', 'minOccurs="0"'), group('extra', 'minOccurs="0" maxOccurs="9"', text('x')), text('b')),
    cobol: '05 A PIC X(3). 05 B PIC X(3). 05 C PIC 99 OCCURS 2. 05 SPARE PIC X.',
    links: { a: { field: 'A', default: 'def' }, b: { field: 'B' } },
    constants: { 'C(2)': '7' },
  };
  expect(fieldsFrom(trial, '<extra><x>1</x></extra><extra><x>2</x></extra><b>b</b>')).toBe(
    "A='def' B='b' C(1)=0 C(2)=7",
  );
  expect(fieldsFrom(trial, '<a>a</a>')).toMatch(/^m\/b: /);
  expect(replyTo(trial, { NONE: 1 })).toContain('NONE');
});

test('what a finding says is refused, is', () => {
  const trial = { xml: sequence(text('a', 'maxOccurs="2"')), cobol: '05 A PIC X(3).', links: { a: { field: 'A' } } };
  expect(findingsOf(trial)).toEqual([expect.stringContaining('A request with more than 1 is refused.')]);
  expect(fieldsFrom(trial, '<a>1</a><a>2</a>')).toMatch(/^m\/a/);
});

test('whatever is linked to whatever, there are findings and a preview, and never a crash', () => {
  const trial: Trial = {
    xml: sequence(
      value('day', 'date', {}, 'minOccurs="0" nillable="true"'),
      `<choice maxOccurs="2">${value('flag', 'boolean')}${sequence(text('a'), value('raw', 'hexBinary'))}</choice>`,
      group('row', 'minOccurs="0" maxOccurs="3"', value('n', 'int'), text('cell', 'maxOccurs="2"')),
    ),
    cobol: `05 N PIC 9. 05 X. 10 XY PIC 9(4). 10 XD PIC X(6). 05 D REDEFINES X PIC 9(8). 05 F COMP-2. 05 E PIC Z9. 05 L PIC X OCCURS 2.
      05 T OCCURS 0 TO 3 DEPENDING ON N. 10 K PIC 9. 10 C PIC X(3) OCCURS 2.`,
  };
  const { nodes, items } = mapped(trial).message;
  const node = fc.constantFrom(...nodes.keys(), 'row/cell(2)');
  const field = fc.constantFrom(...items.all.map(({ path }) => path), 'C(*,2)', 'T(2)', 'L(1)');
  const flag = fc.record({ field, on: fc.constant('1'), off: fc.constant('0') });
  const parts = fc.oneof(
    ...['field', 'counter', 'length'].map((part) => fc.record({ [part]: field })),
    ...['present', 'nil'].map((part) => fc.record({ [part]: flag })),
    fc.constantFrom({ occurrences: 2 }, { default: '1' }, { constant: '1' }, { picture: 'YYYYMMDD' }),
  );
  const links = fc.array(fc.tuple(node, parts), { maxLength: 8 });
  const property = fc.property(fc.constantFrom('request', 'response'), links, (side, given) => {
    const merged: Record<string, Link> = {};
    for (const [path, part] of given) merged[path] = { ...merged[path], ...part };
    expect(previewOf(mapped({ ...trial, side, links: merged }), undefined).outcome).toBeTypeOf('object');
  });
  fc.assert(property, { seed: 11, numRuns: 40 });
});
