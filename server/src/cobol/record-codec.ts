import { RecordCodec } from '../records/codec';
import type { Format } from '../records/format';
import type { Analysis } from './analysis';
import type { Reference } from './parse/tree';
import { conditionsOf, initialOf } from './record-values';
import type { RecordField } from './records';
import { type DataItem, qualifiersOf } from './resolve/symbols';
import { contentsOf } from './scan/token';

export type CobolCodec = RecordCodec<DataItem | undefined>;

export interface CobolCodecOptions extends Format {
  /** Redefinitions that count in place of what they redefine. */
  readonly redefinitions?: Iterable<RecordField> | undefined;
}

/** The codec of a COBOL record or group, with its VALUE clauses. It must have been laid out in the same profile. */
export function recordCodecOf(record: RecordField, options: CobolCodecOptions): CobolCodec {
  return new RecordCodec(record, {
    ...options,
    initialOf,
    conditionsOf,
    counterOf: (table) => counterIn(record, table),
  });
}

/** What a DEPENDING ON table depends on, if that is in the record. */
export function counterIn(record: RecordField, { origin }: RecordField): RecordField | undefined {
  return fieldNamed(record, origin?.entry.clauses.OCCURS?.value.dependingOn);
}

/** For `Format.currencySigns`. A sign that is written in hexadecimal is left out. */
export function currencySignsOf({ programs }: Analysis): Map<string, string> {
  const clauses = programs.flatMap(({ program }) =>
    program.declarations.flatMap((entry) =>
      entry.kind === 'configuration' ? (entry.clauses.CURRENCY?.value ?? []) : [],
    ),
  );
  return new Map(
    clauses
      .filter(({ sign }) => !/^X/i.test(sign.text))
      .map(({ sign, symbol }) => [contentsOf(symbol), contentsOf(sign)]),
  );
}

/** The level 66 items of a record, for `decodeField` and `encodeField`. One that renames a range is text. */
export function renamesIn(record: RecordField): RecordField[] {
  const items = record.origin ? [record.origin] : record.children.flatMap(({ origin }) => origin ?? []);
  return items
    .flatMap(({ aliases }) => aliases)
    .flatMap((alias) => {
      const { from, through } = alias.entry.clauses.RENAMES?.value ?? {};
      const first = fieldNamed(record, from);
      const last = through ? fieldNamed(record, through) : first;
      if (!first || !last) return [];
      const range = through && { type: undefined, children: [], length: last.offset + last.length - first.offset };
      return { ...first, ...range, origin: alias, name: alias.name?.text, level: 66, redefines: undefined };
    });
}

function fieldNamed(group: RecordField, reference: Reference | undefined): RecordField | undefined {
  const { origin } = group;
  if (!reference) return undefined;
  if (origin?.name?.key === reference.first.key) {
    const left = qualifiersOf(origin).reduce(
      (keys, name) => (keys[0]?.key === name ? keys.slice(1) : keys),
      reference.qualifiers,
    );
    if (left.length === 0) return group;
  }
  for (const child of group.children) {
    const found = fieldNamed(child, reference);
    if (found) return found;
  }
  return undefined;
}
