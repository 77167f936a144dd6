import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layOut } from './layout';
import { boundaryOf } from './storage';

const field = (name, type, more = {}) => ({ origin: name, name, level: 5, type, children: [], ...more });
const group = (name, children, more = {}) => field(name, undefined, { children, ...more });
const text = (name, length, more = {}) => field(name, { kind: 'text', length, encoding: 'single' }, more);
const binary = (name, digits, more = {}) => field(name, { kind: 'binary', digits, scale: 0, signed: true }, more);
const sync = { synchronized: true };
const times = (max) => ({ occurs: { min: max, max } });
const upTo = (max) => ({ occurs: { min: 0, max, dependingOn: 'N' } });

const flatten = (laid) => [laid, ...laid.children.flatMap(flatten)];
/** Each field as `NAME offset+length`. */
const map = (record, profile = 'ibm') =>
  flatten(layOut(record, profile))
    .map(({ name, offset, length }) => `${name} ${offset}+${length}`)
    .join(', ');

test('fields follow one another, and a table counts every occurrence', () => {
  const table = group('T', [text('B', 2, times(3)), binary('C', 9)], times(4));
  expect(map(group('R', [text('A', 1), table, text('D', 1)]))).toBe('R 0+42, A 0+1, T 1+10, B 1+2, C 7+4, D 41+1');
});

test('the longest redefinition decides where the next field starts', () => {
  const original = text('A', 2);
  const others = [text('B', 5, { redefines: original }), text('C', 1, { redefines: original })];
  const record = group('R', [original, ...others, text('D', 1)]);
  expect(map(record)).toBe('R 0+6, A 0+2, B 0+5, C 0+1, D 5+1');
  const { children } = layOut(record, 'ibm');
  expect(children[2].redefines).toBe(children[0]);
  expect(children[2].origin).toBe('C');
});

test('only what follows a DEPENDING ON table is variably located', () => {
  const inner = group('G', [group('T', [text('A', 1), text('B', 1)], upTo(3)), text('C', 1)]);
  const record = group('R', [text('N', 1), inner, group('H', [text('D', 2)])]);
  const moving = flatten(layOut(record, 'ibm')).filter((laid) => laid.variablyLocated);
  expect(moving.map(({ name, offset }) => `${name} ${offset}`)).toEqual(['C 7', 'H 8', 'D 8']);
});

test('a group may have 100,000 fields', () => {
  const original = text('A', 1);
  const children = Array.from({ length: 100_000 }, (_, at) => text('B', 1, at % 2 ? { redefines: original } : {}));
  expect(layOut(group('R', [original, ...children]), 'ibm').length).toBe(50_001);
});

// The GnuCOBOL figures were measured with 3.1.2 on x86-64, under -std=ibm.
describe('slack bytes', () => {
  const halfword = text('A', 2);
  test.each([
    [
      'before a synchronized field',
      group('R', [text('A', 1), binary('B', 9, sync)]),
      'R 0+8, A 0+1, B 4+4',
      'R 0+8, A 0+1, B 4+4',
    ],
    [
      'before a doubleword',
      group('R', [text('A', 1), binary('B', 18, sync)]),
      'R 0+12, A 0+1, B 4+8',
      'R 0+16, A 0+1, B 8+8',
    ],
    [
      'under SYNC on the record',
      group('R', [text('A', 1), group('G', [binary('B', 4)])], sync),
      'R 0+4, A 0+1, G 2+2, B 2+2',
      'R 0+3, A 0+1, G 1+2, B 1+2',
    ],
    [
      'at the start of a group',
      group('R', [text('A', 3), group('G', [binary('B', 9, sync)])]),
      'R 0+8, A 0+3, G 4+4, B 4+4',
      'R 0+8, A 0+3, G 3+5, B 4+4',
    ],
    [
      'after a group',
      group('R', [group('G', [text('A', 1)]), binary('B', 9, sync)]),
      'R 0+8, G 0+4, A 0+1, B 4+4',
      'R 0+8, G 0+1, A 0+1, B 4+4',
    ],
    [
      'after a table',
      group('R', [group('T', [text('A', 1)], times(3)), binary('B', 9, sync)]),
      'R 0+8, T 0+1, A 0+1, B 4+4',
      'R 0+8, T 0+1, A 0+1, B 4+4',
    ],
    [
      'in each occurrence of a table',
      group('R', [text('A', 1), group('T', [text('B', 1), binary('C', 9, sync), text('D', 2)], times(5))]),
      'R 0+61, A 0+1, T 1+12, B 1+1, C 4+4, D 8+2',
      'R 0+61, A 0+1, T 1+12, B 1+1, C 4+4, D 11+2',
    ],
    [
      'in a table of one',
      group('R', [group('T', [binary('A', 9, sync), text('B', 1)], times(1))]),
      'R 0+8, T 0+8, A 0+4, B 4+1',
      'R 0+5, T 0+5, A 0+4, B 4+1',
    ],
    [
      'in a table that ends with a plain group',
      group('R', [group('T', [binary('A', 9, sync), group('G', [text('B', 1)])], times(2))]),
      'R 0+16, T 0+8, A 0+4, G 4+1, B 4+1',
      'R 0+10, T 0+5, A 0+4, G 4+1, B 4+1',
    ],
    [
      'in a table that ends with a synchronized group',
      group('R', [group('T', [group('G', [binary('A', 9, sync), text('B', 1)])], times(2))]),
      'R 0+16, T 0+8, G 0+5, A 0+4, B 4+1',
      'R 0+16, T 0+8, G 0+5, A 0+4, B 7+1',
    ],
    [
      'in a table whose synchronized field redefines',
      group('R', [group('T', [halfword, binary('B', 4, { ...sync, redefines: halfword }), text('C', 1)], times(2))]),
      'R 0+8, T 0+4, A 0+2, B 0+2, C 2+1',
      'R 0+6, T 0+3, A 0+2, B 0+2, C 2+1',
    ],
  ])('%s', (_, record, ibm, gnucobol) => {
    expect(map(record, 'ibm')).toBe(ibm);
    expect(map(record, 'gnucobol')).toBe(gnucobol);
  });
});

test("in any record of IBM's, no fields overlap and every occurrence of a synchronized one is on its boundary", () => {
  const clauses = fc.constantFrom({}, {}, times(2), times(3));
  const elementary = fc.oneof(
    fc.tuple(fc.integer({ min: 1, max: 7 }), clauses).map(([length, more]) => text('X', length, more)),
    fc.tuple(fc.integer({ min: 1, max: 18 }), clauses).map(([digits, more]) => binary('B', digits, more)),
    clauses.map((more) => field('F', { kind: 'float', bytes: 8 }, more)),
  );
  const groupOf = (depth) =>
    fc
      .tuple(
        fc.array(depth ? fc.oneof(elementary, groupOf(depth - 1)) : elementary, { minLength: 1, maxLength: 3 }),
        clauses,
      )
      .map(([children, more]) => group('G', children, more));
  const occurrences = (laid, shift) =>
    Array.from({ length: laid.occurs?.max ?? 1 }, (_, at) => shift + at * laid.length).flatMap((moved) =>
      laid.type
        ? [{ ...laid, offset: laid.offset + moved }]
        : laid.children.flatMap((child) => occurrences(child, moved)),
    );

  fc.assert(
    fc.property(groupOf(3), ({ children }) => {
      const record = layOut(group('R', children, sync), 'ibm');
      const all = occurrences(record, 0);
      const isMisplaced = ({ type, offset, length }, at) =>
        offset + length > (all[at + 1]?.offset ?? record.length) || offset % boundaryOf(type, 'ibm') !== 0;
      expect(all.filter(isMisplaced)).toEqual([]);
    }),
    { seed: 343, numRuns: 300 },
  );
});
