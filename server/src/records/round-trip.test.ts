import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecFor } from '../cobol/record-fixture';
import { hexOf } from '../text/hex';
import { Decimal, decodeField, type GroupValue, jsonOf, type RecordCodec, RecordError, type Value } from './codec';
import { convertRecord } from './convert';
import { editedNumbers, numbers, type Sample, texts } from './layout-fixture';

interface Shape {
  readonly content: Sample | Shape[];
  /** With a count, the table depends on a counter that holds it. */
  readonly table: { readonly max: number; readonly count: number | undefined } | undefined;
  readonly synchronized: boolean;
}

const tables = fc.record({
  max: fc.integer({ min: 3, max: 4 }),
  count: fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined, freq: 2 }),
});

function shapes(depth: number): fc.Arbitrary<Shape[]> {
  const content = fc.oneof(numbers, editedNumbers, texts, ...(depth > 0 ? [shapes(depth - 1), shapes(depth - 1)] : []));
  const shape = fc.record({
    content,
    table: fc.option(tables, { nil: undefined, freq: 2 }),
    synchronized: fc.boolean(),
  });
  return fc.array(shape, { minLength: 1, maxLength: 3 });
}

/** A declaration and values for it. GnuCOBOL's slack bytes can overlap the fields of a table, so it gets no SYNC. */
function records(allowsSync: boolean) {
  return shapes(2).chain((top) => {
    const counters: Record<string, Decimal> = {};
    let entries = '';
    let serial = 0;
    const group = (members: Shape[], level: number): fc.Arbitrary<GroupValue> =>
      fc.record(Object.fromEntries(members.map((shape) => member(shape, `F${serial++}`, level))), {
        noNullPrototype: true,
      });
    function member(
      { content, table, synchronized }: Shape,
      name: string,
      level: number,
    ): [string, fc.Arbitrary<Value>] {
      if (table?.count) counters[`N${name}`] = new Decimal(BigInt(table.count));
      const occurs = !table
        ? ''
        : table.count
          ? `OCCURS 0 TO ${table.max} DEPENDING ON N${name}`
          : `OCCURS ${table.max}`;
      entries += ` ${level} ${name} ${occurs}`;
      entries = `${(Array.isArray(content) ? entries : `${entries} ${content.clauses} ${synchronized && allowsSync ? 'SYNC' : ''}`).trimEnd()}.`;
      const one: fc.Arbitrary<Value> = Array.isArray(content)
        ? group(content, level + 1)
        : content.values.map((text) => (content.clauses.includes('X') ? text : (Decimal.parse(text) ?? text)));
      const length = table?.count ?? table?.max;
      return [name, length ? fc.array(one, { minLength: length, maxLength: length }) : one];
    }
    const body = group(top, 5);
    const head = Object.keys(counters).map((name) => ` 5 ${name} PIC 9.`);
    return body.map((values) => ({ entries: `01 R.${head.join('')}${entries}`, values: { ...counters, ...values } }));
  });
}

const seeded = { seed: 3, numRuns: 150 };

function checkRoundTrip(codec: RecordCodec<unknown>, values: GroupValue): Uint8Array {
  const bytes = codec.encode(values);
  expect(jsonOf(codec.decode(bytes))).toBe(jsonOf(values));
  const lines = codec.jsonLines();
  lines.add(bytes);
  expect(Buffer.from(lines.take()).toString()).toBe(`${jsonOf(values)}\n`);
  expect(hexOf(codec.compact(codec.expand(bytes)))).toBe(hexOf(bytes));
  const walked = codec.walk(bytes).filter(({ field }) => field.type);
  const leaves = (value: Value | undefined): Value[] =>
    typeof value === 'string' || value instanceof Decimal ? [value] : Object.values(value ?? {}).flatMap(leaves);
  expect(jsonOf(walked.map(({ field, offset }) => decodeField(field, bytes, codec.format, offset)))).toBe(
    jsonOf(leaves(values)),
  );
  return bytes;
}

test("values come back from IBM's bytes, and damaged ones give a RecordError or are written the same again", () => {
  fc.assert(
    fc.property(records(true), fc.nat(), fc.nat(255), ({ entries, values }, place, byte) => {
      const codec = codecFor(entries);
      const bytes = checkRoundTrip(codec, values);
      bytes[place % bytes.length] = byte;
      let decoded;
      try {
        decoded = codec.decode(bytes);
      } catch (error) {
        if (error instanceof RecordError) return;
        throw error;
      }
      expect(hexOf(codec.encode(decoded, bytes))).toBe(hexOf(bytes));
    }),
    seeded,
  );
});

test("values come back from GnuCOBOL's bytes, and a converted record is what the other profile would write", () => {
  fc.assert(
    fc.property(records(false), ({ entries, values }) => {
      const [host, local] = [codecFor(entries), codecFor(entries, { profile: 'gnucobol' })];
      const [onHost, here] = [host.encode(values), checkRoundTrip(local, values)];
      expect(hexOf(convertRecord(onHost, host, local))).toBe(hexOf(here));
      expect(hexOf(convertRecord(here, local, host))).toBe(hexOf(onHost));
    }),
    seeded,
  );
});

test.each([
  ['COMP-1', 4],
  ['COMP-2', 8],
])('every normalised hexadecimal %s comes back from its decimal', (usage, size) => {
  const codec = codecFor(`01 R. 05 F ${usage}.`);
  const floats = fc.uint8Array({ minLength: size, maxLength: size }).filter(([, first = 0]) => first > 15);
  fc.assert(
    fc.property(floats, (bytes) => void expect(codec.encode(codec.decode(bytes))).toEqual(bytes)),
    { ...seeded, numRuns: 1000 },
  );
});

test("an IEEE double is JavaScript's", () => {
  const codec = codecFor('01 R. 05 F COMP-2.', { profile: 'gnucobol' });
  fc.assert(
    fc.property(
      fc.double({ noNaN: true, noDefaultInfinity: true }).filter((number) => number !== 0),
      (number) => {
        const bytes = Buffer.alloc(8);
        bytes.writeDoubleLE(number);
        expect(codec.encode({ F: String(number) })).toEqual(Uint8Array.from(bytes));
        expect(JSON.parse(jsonOf(codec.decode(bytes)))).toEqual({ F: number });
      },
    ),
    { ...seeded, numRuns: 1000 },
  );
});
