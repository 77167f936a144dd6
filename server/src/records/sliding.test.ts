import { expect, test } from 'vitest';
import { codecFor } from '../cobol/record-fixture';
import { collisionIn, driftersIn, roomFor, slidFields, slidOffsetOf } from './sliding';

const recordOf = (...entries: string[]) =>
  codecFor(['01 R.', '05 N PIC 9.', ...entries].join('\n'), { profile: 'gnucobol' }).record;

const REDEFINED = ['05 A PIC X(4).', '05 B REDEFINES A PIC 9(4).'];
const TABLE = '05 T PIC XX OCCURS 0 TO 5 DEPENDING ON N.';

// The offsets are those in the C code that cobc 3.1.2 makes of these records.
test('a redefinition counts towards the place of what follows a table', () => {
  const record = recordOf(...REDEFINED, TABLE, '05 Z PIC X.');
  expect(slidFields(record, () => 2).map(({ offset }) => offset)).toEqual([0, 1, 1, 5, 7, 13]);
  expect([driftersIn(record).map(({ name }) => name), collisionIn(record)]).toEqual([['Z'], undefined]);
});

test('with nothing after the table, only the length is wrong', () => {
  const record = recordOf(...REDEFINED, TABLE);
  expect([driftersIn(record), record.length, roomFor(record)]).toEqual([[], 15, 19]);
});

test.each([
  [['05 H PIC S9(9) COMP SYNC.', TABLE, '05 Z PIC X(3).'], 'Z'],
  [[TABLE, '05 G OCCURS 2.', '10 P PIC X.', '10 Q REDEFINES P PIC 9.', '10 Z PIC X.'], 'P'],
])('fields that are stored over each other are found: %j', (entries, name) =>
  expect(collisionIn(recordOf(...entries))?.map((field) => field.name)).toContain(name),
);

test.each([0, 1, 5])('one field is found where it is among all, with %i occurrences', (count) => {
  const inner = ['05 G OCCURS 2.', '10 P PIC X.', '10 U PIC X OCCURS 0 TO 5 DEPENDING ON N.', '10 Q PIC X.'];
  const record = recordOf(...REDEFINED, TABLE, ...inner, '05 Z PIC X.');
  const offsetsIn = (field: typeof record, path: { field: typeof record; index: number }[]): number[] =>
    Array.from({ length: field.occurs?.dependingOn ? count : (field.occurs?.max ?? 1) }, (_, index) => {
      const longer = [...path, { field, index }];
      return field.type ? slidOffsetOf(longer, () => count) : field.children.flatMap((one) => offsetsIn(one, longer));
    }).flat();
  expect(offsetsIn(record, [])).toEqual(slidFields(record, () => count).map(({ offset }) => offset));
});
