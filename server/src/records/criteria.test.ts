import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOf, codecFor } from '../cobol/record-fixture';
import { criteriaOf } from './criteria';
import { RecordTypes } from './record-types';
import { ChoiceError } from './selection';

const codec = codecFor(`01 R. 05 KIND PIC XX. 05 CODES REDEFINES KIND PIC 99. 05 BAD PIC S9 COMP-3. 05 N PIC 9.
  05 ROW OCCURS 0 TO 3 DEPENDING ON N. 10 Q PIC 9. 05 LATER. 10 Q PIC S9V99 COMP-3.`);
const record = bytesOf('C140 40 F2 F5F7 150D');

test.each([
  ["kind = 'A'", true],
  ["KIND < '1' AND KIND > 'a'", true],
  ["KIND IN ('B', 'A ')", true],
  ["KIND NOT IN ('A')", false],
  ['KIND = SPACES', false],
  ["KIND = 'B' AND N = 1 OR N = 2", true],
  ["KIND = 'B' AND (N = 1 OR N = 2)", false],
  ['LATER.Q = -1.5 AND Q OF LATER < ZERO', true],
  ['ROW.Q = 7', true],
  ['ROW(1).Q = 7', false],
  ['Q IN ROW(2) >= 7', true],
  ['ROW(3).Q >= 0', false],
  ['BAD = 4', false],
  ["BAD IS INVALID AND BAD = SPACE AND BAD = X'40'", true],
  ['CODES IS VALID', false],
  ['RECORD IS INVALID AND LENGTH OF RECORD = 8', true],
  ["RECORD(4:2) = '25' AND RECORD CONTAINS '57'", true],
])('%s is %s', (criteria, holds) => {
  expect(criteriaOf(criteria, codec)(record)).toBe(holds);
});

test.each([
  ['KIDN = 1', 'no field KIDN. Did you mean KIND?'],
  ['Q = 1', 'Write ROW.Q or LATER.Q.'],
  ['ROW(4).Q = 1', 'outside its table of 3'],
  ['KIND = A', 'text in quotes, in place of A'],
  ["KIND = 'A", 'not closed'],
  ["N = 'A'", 'N holds a number'],
  ["KIND = '€'", 'no character €'],
  ['('.repeat(9999), 'nested 50 deep'],
])('bad criteria are refused: %#', (criteria, message) => {
  expect(() => criteriaOf(criteria, codec)).toThrow(message);
});

test.each([':TAG:-KIND', '(TAG)-KIND', 'WS-:TAG:'])('a name may hold a tag, as %s does', (name) => {
  const tagged = codec.of({ ...codec.record, children: [{ ...codec.record.children[0], name }] });
  expect(['A', 'B'].map((kind) => criteriaOf(`(${name}='${kind}')`, tagged)(record))).toEqual([true, false]);
});

const named = codecFor(`01 R. 05 K PIC XX. 88 LETTER VALUE 'Z' 'A' THRU 'C'. 88 UNSET VALUE SPACES LOW-VALUES.
  88 STARS VALUE ALL '*'. 05 ROW OCCURS 2. 10 FILLER PIC S9 COMP-3. 88 SMALL VALUE -2 THRU ZERO.`);

test.each([
  ['letter', 'C240 1C 1C', true],
  ['LETTER', 'C440 1C 1C', false],
  ['UNSET AND NOT STARS', '0000 1C 1C', true],
  ['(STARS OF K)', '5C5C 1C 1C', true],
  ['STARS', '5C40 1C 1C', false],
  ['SMALL', '4040 FF 2D', true],
  ['SMALL(1) OR ROW(1).SMALL', '4040 3D 2D', false],
])('the condition name in %s on %s is %s', (criteria, hex, holds) => {
  expect(criteriaOf(criteria, named)(bytesOf(hex))).toBe(holds);
});

test.each([
  ['LETER', 'Did you mean LETTER?'],
  ["LETTER = 'A'", 'write it by itself'],
  ['K', 'compare it with a value'],
])('%s is no use of a condition name', (criteria, message) => {
  expect(() => criteriaOf(criteria, named)).toThrow(message);
});

test('any criteria are refused or can test any bytes', () => {
  const subject = fc.constantFrom('KIND', 'BAD', 'ROW.Q', 'LATER', 'RECORD', 'RECORD(9:2)', 'LENGTH OF RECORD', '(');
  const relation = fc.constantFrom('=', '<>', '>', 'CONTAINS', 'IS VALID AND N =', 'IN');
  const value = fc.constantFrom('1', "'A'", "X'FF'", 'ZEROS', 'HIGH-VALUES', '(1,2)', '');
  const property = fc.property(fc.tuple(subject, relation, value), fc.uint8Array(), (words, bytes) => {
    let holds;
    try {
      holds = criteriaOf(words.join(' '), codec);
    } catch (error) {
      return error instanceof ChoiceError;
    }
    return typeof holds(bytes) === 'boolean';
  });
  fc.assert(property, { seed: 10, numRuns: 400 });
});

test('types are told by criteria, then by length', () => {
  const records = [
    '01 HEAD. 05 TAG PIC X.',
    '01 BODY. 05 FILLER PIC X. 05 SUM-X PIC 9.',
    '01 TAIL. 05 ALL-X PIC X(3).',
  ];
  const choices = [{ record: 'tail', when: "TAG = 'T'" }, { record: 'HEAD' }, { record: 'BODY' }];
  const types = new RecordTypes(
    records.map((entries) => codecFor(entries)),
    choices,
  );
  expect(['E3F1', 'C1F1', 'C1', 'C1C1C1'].map((hex) => types.of(bytesOf(hex))?.name)).toEqual([
    'tail',
    'BODY',
    'HEAD',
    'HEAD',
  ]);
  expect(['E3F1', 'C1F1', 'C1F2'].map(bytesOf).map(types.filter('SUM-X = 1'))).toEqual([false, true, false]);
});
