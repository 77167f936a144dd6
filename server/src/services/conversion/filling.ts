import type { RecordField } from '../../cobol/records';
import { Decimal, RecordError, type Scalar } from '../../records/codec';
import { failures } from '../cobol/failures';
import type { ValueType } from '../mapping';
import { Cursor } from './cursor';
import { numberIn, storedOf } from './lexical';
import type { LocalRecord } from './local-record';
import { countersOf, looseStepsOf, type Node, type Place, placesOf, resetsOf, type Value } from './outline';
import { type Cause, Refusal } from './refusal';
import { numeralOf } from './rule';

/** A record on its way in. A reader says which nodes come, and this does what the inbound converter would. */
export class Filling extends Cursor {
  private readonly image: Uint8Array;
  private readonly counters: ReadonlySet<RecordField>;
  /** Of the DEPENDING ON tables that the message sets. */
  private readonly lengths = new Map<RecordField, number>();
  private readonly resets = new Map<Node, ReturnType<typeof resetsOf>>();

  constructor(
    private readonly record: LocalRecord,
    readonly isStrict: boolean,
  ) {
    super();
    const { root, codec } = record;
    this.image = codec.initial();
    this.counters = countersOf(root);
    for (const { counter, isDepending } of root.all()) if (counter && isDepending) this.lengths.set(counter.field, 0);
    for (const { object } of placesOf(root).flatMap(looseStepsOf)) this.lengths.set(object, 0);
  }

  open(node: Node, isNil = false): void {
    this.enter(node);
    const { flag, counter, nil } = node;
    const resets = this.resets.get(node) ?? resetsOf(node);
    this.resets.set(node, resets);
    const { flags, counters } = resets;
    for (const one of flags) this.mark(one, one.off);
    for (const one of counters) this.mark(one, '0');
    if (flag) this.mark(flag, flag.on);
    if (counter && !node.isDepending) this.mark(counter, String(this.seen(node)));
    if (isNil && typeof nil === 'object') this.mark(nil, nil.on);
    for (const part of node.parts) if (part.isPreset) this.store(part, '');
  }

  store(node: Node, text: string): void {
    const { value } = node;
    if (!value) return;
    const refuse = (cause: Cause) => this.refuse(node, cause);
    const stored = value.rule ? storedOf(value.rule, text, refuse) : text;
    if (typeof stored !== 'string') {
      if (stored.length > value.field.length) refuse('TOO-LONG');
      this.grow(value);
      this.record.bytesOf(value, this.subscriptsOf(value), this.image).fill(0).set(stored);
      if (value.length) this.mark(value.length, String(stored.length));
      return;
    }
    const { type } = value.source;
    const scalar = type.base === 'string' ? stored : numberIn(stored, numeralOf(value.source), refuse);
    if (typeof scalar !== 'string' && !isInRange(scalar, type)) refuse('OUT-OF-RANGE');
    try {
      this.write(value, scalar);
    } catch (thrown) {
      throw thrown instanceof RecordError ? this.refuse(node, this.causeOf(value, scalar), thrown.reason) : thrown;
    }
    if (value.length) this.mark(value.length, String(this.record.sizeOf(value.field, stored)));
  }

  close(node: Node, isNil = false): void {
    for (const part of isNil ? node.attributes : node.parts) {
      const seen = this.seen(part);
      if (this.isShort(part)) this.refuse(part, part.kind === 'choice' ? 'NO-BRANCH' : 'MISSING');
      if (seen > 0 && part.counter && part.isDepending) this.count(part, part.counter.field, seen);
      if (seen > 0 && part.role === 'particle') this.close(part);
    }
  }

  /** The first part of an occurrence that is missing, or has come too seldom. */
  shortIn({ parts }: Node): Node | undefined {
    for (const part of parts) {
      const short = this.isShort(part) ? part : part.role === 'particle' && this.seen(part) > 0 && this.shortIn(part);
      if (short) return short;
    }
    return undefined;
  }

  /** As a program is handed it. */
  finished(): Uint8Array {
    const { record, image } = this;
    try {
      for (const [field, length] of this.lengths)
        record.write({ field, steps: [] }, [], new Decimal(BigInt(length)), image);
      return record.compacted(image);
    } catch (thrown) {
      throw thrown instanceof RecordError ? new Refusal(record.root.name, thrown.message, 'OUT-OF-RANGE') : thrown;
    }
  }

  private isShort(node: Node): boolean {
    const seen = this.seen(node);
    return this.isStrict && seen < node.min && (seen > 0 || node.isNeeded);
  }

  private count(node: Node, counter: RecordField, length: number): void {
    if (![0, length].includes(this.lengths.get(counter) ?? 0))
      throw new Refusal(this.pathOf(node, true), failures['COUNTS-DIFFER'].reason, 'COUNTS-DIFFER');
    this.lengths.set(counter, length);
  }

  private write(value: Value, scalar: Scalar): void {
    const { field } = value;
    const image = this.counters.has(field) ? this.image.slice() : this.image;
    this.grow(value);
    this.record.write(value, this.subscriptsOf(value), scalar, image);
    if (image === this.image && this.lengths.has(field)) this.lengths.set(field, Number(scalar.toString()));
  }

  private mark(place: Place, text: string): void {
    const isText = place.field.type?.kind === 'text' || place.field.type?.kind === 'edited';
    this.grow(place);
    this.record.write(place, this.subscriptsOf(place), isText || text !== '' ? text : '0', this.image);
  }

  private grow(place: Place): void {
    for (const step of looseStepsOf(place)) {
      const needed = this.subscriptsOf({ steps: [step] });
      this.lengths.set(step.object, Math.max(this.lengths.get(step.object) ?? 0, ...needed));
    }
  }

  private causeOf({ source: { type } }: Value, value: Scalar): Cause {
    if (typeof value === 'string')
      return this.record.codec.format.codePage.unencodable(value).length > 0 ? 'NOT-IN-CODE-PAGE' : 'TOO-LONG';
    return !('scale' in type) || value.unitsAt(type.scale) !== undefined ? 'OUT-OF-RANGE' : 'TOO-PRECISE';
  }
}

/** The converters take only floats that are both hexadecimal and IEEE ones. The codec bounds every other number. */
function isInRange(number: Decimal, { base }: ValueType): boolean {
  if (base !== 'float' && base !== 'double') return true;
  const [least, most] = base === 'float' ? [1e-38, 3.4028235e38] : [1e-75, 7.237e75];
  const size = Math.abs(Number(number.toString()));
  return size === 0 || (size >= least && size <= most);
}
