import { decodeField, encodeField, RecordError, type Scalar } from '../../../server/src/records/codec';
import { Decimal } from '../../../server/src/records/decimal';
import type { Format } from '../../../server/src/records/format';
import { type Framing, padded } from '../../../server/src/records/framing';
import type { PortableCodec, PortableField } from '../../../server/src/records/portable';
import { lengthIn, type RecordType, type RecordTypes } from '../../../server/src/records/record-types';
import { fieldsOf } from '../../../server/src/records/selection';
import { hexLiteral } from '../../../server/src/text/code-pages/conversion';
import { countOf } from '../../../server/src/text/prose';
import type { Cell } from './calls';
import { type Placed, restOf, type Slot, Slots } from './slots';

/** All that gives a file's bytes their meaning. */
export interface Reading {
  readonly types: RecordTypes<PortableField>;
  readonly format: Format;
  readonly framing: Framing;
}

const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const slotsByCodec = new WeakMap<PortableCodec, Slots>();

export function slotsOf(codec: PortableCodec): Slots {
  let slots = slotsByCodec.get(codec);
  if (!slots) slotsByCodec.set(codec, (slots = new Slots(codec)));
  return slots;
}

/** A line of text has often lost its trailing blanks. */
export function filledOut(stored: Uint8Array, { types, framing, format }: Reading): Uint8Array {
  if (framing.kind !== 'text') return stored;
  const longest = Math.max(...types.all.map(({ codec }) => codec.record.length));
  const full = padded(stored, longest, format.codePage);
  const type = types.of(stored) ?? types.of(full);
  const length = type ? (lengthIn(type.codec, full) ?? type.codec.record.length) : 0;
  return full.subarray(0, Math.max(length, stored.length));
}

/** One record, read through its type. */
export class RecordView {
  readonly type: RecordType<PortableField> | undefined;
  readonly bytes: Uint8Array;
  private known: Placed | undefined;

  constructor(
    private readonly stored: Uint8Array,
    private readonly reading: Reading,
  ) {
    this.bytes = filledOut(stored, reading);
    this.type = reading.types.of(this.bytes);
  }

  get slots(): readonly Slot[] {
    return this.placed.slots;
  }

  get fields(): Slot[] {
    return this.slots.filter(({ isGroup }) => !isGroup);
  }

  /** Much quicker than asking each field. */
  get isValid(): boolean {
    try {
      return this.type?.codec.decode(this.bytes) !== undefined;
    } catch (thrown) {
      if (thrown instanceof RecordError) return false;
      throw thrown;
    }
  }

  cellOf(slot: Slot): Cell {
    const bytes = this.bytes.subarray(slot.offset, slot.offset + slot.length);
    const hex = Buffer.from(bytes).toString('hex').toUpperCase();
    const value = this.valueOf(slot);
    const problem = this.problemOf(slot, value);
    if (value instanceof RecordError) return { text: hexLiteral(bytes), hex, isInexact: true, problem };
    const exact = value.toString();
    const text = exact.replace(UNPRINTABLE, '·');
    return { text, hex, isInexact: text !== exact || undefined, problem };
  }

  /** Empty if the field is invalid. */
  textOf(slot: Slot): string {
    const value = this.valueOf(slot);
    return value instanceof RecordError ? '' : value.toString();
  }

  /** No program reads FILLER, so nothing in it is wrong. */
  problemOf(slot: Slot, value = this.valueOf(slot)): string | undefined {
    if (!this.type) return 'The criteria of no record type hold for this record.';
    const { fault } = this.placed;
    if (fault?.offset === slot.offset && slot.isNumber) return fault.reason;
    return value instanceof RecordError && slot.field.name !== undefined ? value.reason : undefined;
  }

  /** The record with a value in one field. A value that the field holds already leaves its bytes, and so its sign. */
  withValue(slot: Slot, text: string): Uint8Array {
    const entered = slot.isNumber ? text.trim() : text;
    if (isSame(this.valueOf(slot), entered)) return this.stored;
    const bytes = this.reaching(slot);
    encodeField(slot.field, entered, bytes, this.reading.format, slot.offset);
    // A counter that leaves its table's bounds is refused here.
    if (this.type && !this.placed.fault) this.type.codec.lengthOf(bytes);
    return this.trimmed(this.resized(slot, bytes) ?? bytes);
  }

  /** Any bytes may be entered, valid or not. */
  withHex(slot: Slot, text: string): Uint8Array {
    const digits = text.replace(/\s/g, '').replace(/^x'(.*)'$/i, '$1');
    if (!/^[\da-f]*$/i.test(digits) || digits.length !== slot.length * 2)
      throw new Error(`${slot.path} takes ${countOf(slot.length * 2, 'hexadecimal digit')}, 0 to 9 and A to F.`);
    const bytes = this.reaching(slot);
    bytes.set(Buffer.from(digits, 'hex'), slot.offset);
    return this.trimmed(bytes);
  }

  /** A new record of the same type. It has initial values, but for those by which its type is told. */
  blank(): Uint8Array | undefined {
    const { type, reading } = this;
    const initial = type?.codec.encode({});
    if (!type || !initial || reading.types.of(initial) === type) return initial;
    const image = type.codec.initial();
    let bytes = Uint8Array.from(this.bytes);
    for (const { offset, length, expandedOffset } of this.fields.filter(
      (slot) => slot.offset + slot.length <= bytes.length,
    )) {
      const cleared = bytes.slice();
      cleared.set(image.subarray(expandedOffset, expandedOffset + length), offset);
      const isSameShape = lengthIn(type.codec, cleared) === lengthIn(type.codec, bytes);
      if (isSameShape && reading.types.of(cleared) === type) bytes = cleared;
    }
    return bytes;
  }

  private get placed(): Placed {
    return (this.known ??= this.type ? slotsOf(this.type.codec).in(this.bytes) : { slots: [restOf(this.bytes, 0)] });
  }

  private valueOf({ field, offset }: Slot): Scalar | RecordError {
    try {
      return decodeField(field, this.bytes, this.reading.format, offset);
    } catch (thrown) {
      if (thrown instanceof RecordError) return thrown;
      throw thrown;
    }
  }

  /** A copy that is long enough to hold the field. */
  private reaching({ offset, length }: Slot): Uint8Array {
    const bytes = Uint8Array.from(padded(this.bytes, offset + length, this.reading.format.codePage));
    const { codec } = this.type ?? {};
    if (codec && !codec.root.varies && bytes.length > this.bytes.length)
      bytes.set(codec.initial().subarray(this.bytes.length, bytes.length), this.bytes.length);
    return bytes;
  }

  /**
   * A new count makes its table grow or shrink, and moves what follows. But where the record did not agree with its
   * counter, it is the counter that is being mended.
   */
  private resized(slot: Slot, bytes: Uint8Array): Uint8Array | undefined {
    const { codec } = this.type ?? {};
    const before = codec && lengthIn(codec, this.bytes);
    if (!codec || before === undefined || before > this.bytes.length || before === lengthIn(codec, bytes)) return;
    const isFixed = this.reading.framing.kind === 'fixed';
    const moves = fieldsOf(codec.record).some(({ variablyLocated }) => variablyLocated);
    if (isFixed ? !moves : before !== this.bytes.length) return;
    const image = codec.expand(this.bytes);
    image.set(bytes.subarray(slot.offset, slot.offset + slot.length), slot.expandedOffset);
    const compact = codec.compact(image);
    return isFixed ? Buffer.concat([compact, this.bytes.subarray(compact.length)]) : compact;
  }

  /** A line gains no more blanks than it needs. */
  private trimmed(bytes: Uint8Array): Uint8Array {
    const { framing, format } = this.reading;
    const blank = format.codePage.singles.indexOf(' ');
    let end = bytes.length;
    while (framing.kind === 'text' && end > this.stored.length && bytes[end - 1] === blank) end--;
    return bytes.subarray(0, end);
  }
}

function isSame(value: Scalar | RecordError, entered: string): boolean {
  return value instanceof Decimal ? Decimal.parse(entered)?.compare(value) === 0 : value === entered;
}
