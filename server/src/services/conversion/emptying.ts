import type { RecordField } from '../../cobol/records';
import { Decimal, RecordError, type Scalar } from '../../records/codec';
import type { ServiceSettings } from '../definition';
import { Cursor } from './cursor';
import { encodedOf, shownOf } from './lexical';
import type { LocalRecord } from './local-record';
import type { Occurrence } from './occurrence';
import { looseStepsOf, type Node, type Place, presenceSignsOf, type Sign, signsOf, type Value } from './outline';
import { type Cause, Refusal } from './refusal';

/** A record on its way out. This finds the message in it that the outbound converter would write. */
export class Emptying extends Cursor {
  private readonly image: Uint8Array;

  constructor(
    private readonly record: LocalRecord,
    bytes: Uint8Array,
    private readonly illegal: ServiceSettings['illegalCharacters'],
  ) {
    super();
    this.image = this.reading(record.root, 'BAD-COUNTER', () => record.expanded(bytes));
  }

  occurrencesOf(node: Node): Occurrence[] {
    return Array.from({ length: this.countOf(node) }, () => this.occurrenceOf(node) ?? []).flat();
  }

  private countOf(node: Node): number {
    const { flag, counter, presence, min, max } = node;
    const isPresent =
      presence !== 'never' &&
      node.conditions.every(({ object, occurrence }) => this.lengthOf(object) >= occurrence) &&
      (!flag || this.holds(flag)) &&
      (presence !== 'filled' || counter !== undefined || presenceSignsOf(node).some((sign) => this.holds(sign)));
    const count = !isPresent ? 0 : counter ? this.wholeIn(counter, max, node, 'BAD-COUNTER') : node.usualCount;
    return node.dimension > 0 && count < min && (count > 0 || node.isRequired) ? this.refuse(node, 'TOO-FEW') : count;
  }

  private occurrenceOf(node: Node): Occurrence | undefined {
    this.enter(node);
    const { nil, source, value } = node;
    const isEmpty = () => !signsOf(node).some((sign) => this.holds(sign));
    if (node.skipsEmpty && this.seen(node) > node.min && isEmpty()) return undefined;
    const isNil = nil === 'empty' ? isEmpty() : nil !== undefined && this.holds(nil);
    const attributes = node.attributes.flatMap((attribute) => this.occurrencesOf(attribute));
    if (isNil) return { node, text: '', isNil, attributes, children: [] };
    const text = value ? this.textOf(node, value) : source.kind === 'unbound' ? (source.text ?? '') : '';
    return { node, text, isNil, attributes, children: this.childrenOf(node) };
  }

  private childrenOf(node: Node): Occurrence[] {
    if (node.kind !== 'choice') return node.children.flatMap((child) => this.occurrencesOf(child));
    for (const branch of node.children) {
      const occurrences = this.occurrencesOf(branch);
      if (this.seen(branch) > 0) return occurrences;
    }
    return node.needsBranch ? this.refuse(node, 'NO-BRANCH-HELD') : [];
  }

  private textOf(node: Node, value: Value): string {
    const { rule, field, source } = value;
    const refuse = (cause: Cause) => this.refuse(node, cause);
    if (!this.reaches(value)) refuse('TOO-FEW');
    const size = value.length && this.wholeIn(value.length, field.length, node, 'BAD-LENGTH-FIELD');
    const bytes = this.record.bytesOf(value, this.subscriptsOf(value), this.image).subarray(0, size);
    if (rule?.form === 'base64' || rule?.form === 'hex') return encodedOf(rule, bytes, size === undefined, refuse);
    const read = this.reading(node, source.type.base === 'string' ? 'ILLEGAL-CHARACTER' : 'INVALID-NUMBER', () =>
      size === undefined ? this.valueIn(value) : this.record.textOf(field, bytes),
    );
    if (typeof read !== 'string' && isBeyond(read, value)) refuse('BEYOND-PICTURE');
    const held = typeof read === 'string' ? this.legal(read, node, value) : read;
    const shown = typeof held !== 'string' && field.type?.kind === 'float' && !rule?.shortens ? floating(held) : held;
    return rule ? shownOf(rule, shown, refuse) : shown.toString();
  }

  private legal(text: string, node: Node, { field: { type }, length }: Value): string {
    if (this.illegal === 'keep' || text.search(ILLEGAL) < 0) return text;
    if (this.illegal === 'halt')
      this.refuse(node, 'ILLEGAL-CHARACTER', 'It holds a character that a message cannot carry.');
    const blanked = text.replace(ILLEGAL, ' ');
    if (length) return blanked;
    const filtered = blanked.replace(/(?<! ) +$/, '');
    return type?.kind === 'text' && type.justified ? filtered.replace(/^ +/, '') : filtered;
  }

  private holds(sign: Sign): boolean {
    if (!this.reaches(sign)) return false;
    try {
      const held = this.read(sign);
      if (typeof held === 'string') return 'on' in sign ? held === sign.on : !/^\0*$/.test(held);
      return 'on' in sign ? Decimal.parse(sign.on)?.compare(held) === 0 : held.units !== 0n;
    } catch (thrown) {
      if (!(thrown instanceof RecordError)) throw thrown;
      return sign.field.type?.kind === 'text' && !('on' in sign);
    }
  }

  private reaches(place: Place): boolean {
    return looseStepsOf(place).every((step) =>
      this.subscriptsOf({ steps: [step] }).every((subscript) => subscript <= this.lengthOf(step.object)),
    );
  }

  private lengthOf(object: RecordField): number {
    return Number(this.read({ field: object, steps: [] }).toString());
  }

  private wholeIn(place: Place, most: number, node: Node, cause: Cause): number {
    const count = Number(this.reading(node, cause, () => this.read(place)).toString());
    return count >= 0 && count <= most ? count : this.refuse(node, cause);
  }

  private valueIn(value: Value): Scalar {
    const isEdited = value.field.type?.kind === 'edited' && value.source.type.base !== 'string';
    return isEdited ? this.record.deEdited(value, this.subscriptsOf(value), this.image) : this.read(value);
  }

  private read(place: Place): Scalar {
    return this.record.read(place, this.subscriptsOf(place), this.image);
  }

  private reading<Result>(node: Node, cause: Cause, read: () => Result): Result {
    try {
      return read();
    } catch (thrown) {
      throw thrown instanceof RecordError ? new Refusal(this.pathOf(node), thrown.message, cause) : thrown;
    }
  }
}

/** The bytes of a binary or packed field can hold more than its picture, and so more than the contract allows. */
function isBeyond(number: Decimal, { source: { type } }: Value): boolean {
  const passes = (bound: string, side: number) => number.compare(Decimal.parse(bound) ?? number) === side;
  return 'scale' in type && (passes(type.min, -1) || passes(type.max, 1));
}

/** One digit, a point, at least one more, and an exponent. */
function floating(number: Decimal): string {
  if (number.units === 0n) return '0';
  const [mantissa = '', power] = Number(number.toString()).toExponential().split('e');
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(power)}`;
}

/** What XML 1.0 does not allow. JSON could carry it, but the two forms of a reply are to be the same. */
const ILLEGAL = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
