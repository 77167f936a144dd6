import { countOf } from '../text/prose';
import { decodeRecord } from './decode';
import { encodeRecord } from './encode';
import type { Format } from './format';
import { initialBytes, type InitialValues, type NamedCondition } from './initial';
import { JsonLines } from './json-lines';
import type { Field } from './layout';
import { type Choices, type Part, planOf } from './plan';
import { RecordError, tooShort } from './record-error';
import type { GroupValue } from './value';
import { type CountAt, type Occurrence, occurrencesIn, placeOf, stretchesIn } from './walk';

export { Decimal } from './decimal';
export { decodeField, encodeField } from './field-codec';
export type { Format, Scalar } from './format';
export { RecordError } from './record-error';
export { type GroupValue, jsonOf, type Value } from './value';
export type { Occurrence };

export type CodecOptions<Origin> = Format & Choices<Origin> & InitialValues<Origin>;

/** The longest record that a codec is made for. */
const MOST_BYTES = 2 ** 27;

/**
 * Reads and writes the records of one layout. Make it once, and use it for every record. Offsets count from the start
 * of `record`, which may be any group, or one elementary field. Every failure is a RecordError.
 *
 * A record is *compact* as a program sees it: fields follow the last occurrence of a DEPENDING ON table. It is
 * *expanded* with every table at its maximum, so that each field is at the offset that the layout gives it.
 */
export class RecordCodec<Origin> {
  readonly format: Format;
  readonly root: Part<Origin>;
  private readonly options: CodecOptions<Origin>;
  private initialImage: Uint8Array | undefined;

  constructor(
    readonly record: Field<Origin>,
    options: CodecOptions<Origin>,
  ) {
    if (record.length > MOST_BYTES) {
      const reason = `It takes ${countOf(record.length, 'byte')}, and the limit is ${countOf(MOST_BYTES, 'byte')}.`;
      throw new RecordError('refused', record.name ?? 'The record', 0, undefined, reason);
    }
    this.options = { ...options, redefinitions: [...(options.redefinitions ?? [])] };
    this.format = this.options;
    const group = record.type
      ? { ...record, type: undefined, children: [{ ...record, occurs: undefined, redefines: undefined }] }
      : record;
    this.root = planOf(group, this.format, this.options);
  }

  /** The same record, with these redefinitions in place of those that were chosen. */
  choosing(redefinitions: Iterable<Field<Origin>>): RecordCodec<Origin> {
    return new RecordCodec(this.record, { ...this.options, redefinitions });
  }

  /** The same record under other rules. The profile must stay. */
  with(format: Partial<Omit<Format, 'profile'>>): RecordCodec<Origin> {
    return new RecordCodec(this.record, { ...this.options, ...format });
  }

  /** The codec of one occurrence of a field or group in the record. */
  of(field: Field<Origin>): RecordCodec<Origin> {
    return new RecordCodec(field, this.options);
  }

  conditionsOf(field: Field<Origin>): readonly NamedCondition[] {
    return this.options.conditionsOf?.(field) ?? [];
  }

  /** The values in compact bytes. Bytes past the last field are ignored. */
  decode(bytes: Uint8Array): GroupValue {
    return decodeRecord(this.root, bytes);
  }

  /** The quick way from many records to JSON. */
  jsonLines(): JsonLines<Origin> {
    return new JsonLines(this.root, this.format);
  }

  /**
   * Compact bytes for values. What they leave out has its initial bytes, or those in `original`, where a field whose
   * value is unchanged keeps its bytes too, as does all past the last field. A counter follows from its table's array.
   */
  encode(values: GroupValue, original?: Uint8Array): Uint8Array {
    const image = original ? this.expand(original) : this.initial();
    const counts = encodeRecord(this.root, values, image, original !== undefined);
    const countAt = (offset: number, table: Part<Origin>) =>
      table.counter ? undefined : (counts.get(placeOf(table.field, offset)) ?? this.countIn(original, table));
    const bytes = this.root.varies ? this.compact(image, countAt) : image;
    if (!original) return bytes;
    const rest = original.subarray(this.lengthOf(original));
    const whole = new Uint8Array(bytes.length + rest.length);
    whole.set(bytes);
    whole.set(rest, bytes.length);
    return whole;
  }

  /** A new, expanded record: each field has its declared value, or else zero or blanks. */
  initial(): Uint8Array {
    return (this.initialImage ??= initialBytes(this.record, this.format, this.options)).slice();
  }

  /** Every occurrence of every field in compact bytes, for `decodeField` and `encodeField`. */
  walk(bytes: Uint8Array): Occurrence<Origin>[] {
    return occurrencesIn(this.root, bytes);
  }

  /** The length of the compact record that the bytes start with, by its counters. */
  lengthOf(bytes: Uint8Array): number {
    if (!this.root.varies) return this.record.length;
    return stretchesIn(this.root, bytes, false).reduce((sum, { length }) => sum + length, 0);
  }

  /** Unused occurrences get their initial bytes. */
  expand(bytes: Uint8Array): Uint8Array {
    const image = this.root.varies ? this.initial() : new Uint8Array(this.record.length);
    for (const { offset, expandedOffset, length } of stretchesIn(this.root, bytes, false)) {
      if (offset + length > bytes.length)
        throw tooShort(this.record.name ?? 'The record', 0, this.lengthOf(bytes), bytes);
      image.set(bytes.subarray(offset, offset + length), expandedOffset);
    }
    return image;
  }

  compact(image: Uint8Array, countAt?: CountAt<Origin>): Uint8Array {
    const stretches = stretchesIn(this.root, image, true, countAt);
    const bytes = new Uint8Array(stretches.reduce((sum, { length }) => sum + length, 0));
    for (const { offset, expandedOffset, length } of stretches) {
      bytes.set(image.subarray(expandedOffset, expandedOffset + length), offset);
    }
    return bytes;
  }

  private countIn(bytes: Uint8Array | undefined, { field }: Part<Origin>): number {
    return bytes ? this.walk(bytes).reduce((count, at) => (at.field === field ? at.index + 1 : count), 0) : 0;
  }
}
