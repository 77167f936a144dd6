import { type CobolCodec, recordCodecOf } from '../../cobol/record-codec';
import type { RecordField } from '../../cobol/records';
import { Decimal, decodeField, encodeField } from '../../records/codec';
import { asciiTwinOf, codePageOf } from '../../text/code-pages/code-page';
import type { DerivedElement, DerivedService, DerivedValue } from '../derived';
import { fieldsOf } from '../structures';
import { memberNamesOf } from './files';
import { localLayoutOf } from './record';
import type { Call, Result } from './run-fixture';

/** A whole number from 0 to one less than `bound`. */
export type Random = (bound: number) => number;

/**
 * Makes random values for a service whose two messages are one structure, and says where its compiled converters and
 * the codec disagree on them. One in `omitting` of the fields is left out of the request.
 */
export function disagreements(
  service: DerivedService,
  run: (calls: readonly Call[]) => Result[],
  { random, rounds, omitting = 0 }: { random: Random; rounds: number; omitting?: number },
): string[] {
  const { inbound, outbound } = memberNamesOf(service.definition);
  const trials = Array.from({ length: rounds }, () => new Trial(service, random, omitting));
  const results = run(
    trials.flatMap(({ request, bytes }) => [
      { program: inbound, text: Buffer.from(request), keep: bytes.length },
      { program: outbound, record: bytes },
    ]),
  );
  return trials.flatMap(({ request, reply, bytes, codec }, index) => {
    const [read, written] = results.slice(index * 2);
    if (read?.code !== 0) return [`${request} was refused: ${String(read?.text)}`];
    const wrong = codec.walk(bytes).flatMap(({ field, offset }) => {
      const [theirs, ours] = [read.record, bytes].map((all) =>
        Buffer.from(all.subarray(offset, offset + field.length)),
      );
      return field.type && theirs && ours && !theirs.equals(ours)
        ? [`${field.name ?? 'FILLER'} at ${offset} is ${theirs.toString('hex')}, not ${ours.toString('hex')}`]
        : [];
    });
    const [theirs = [], ours = []] = [String(written?.text), reply].map((xml) => [...xml.split(/(?=<\w)/), 'the end']);
    const at = ours.findIndex((piece, index) => piece !== theirs[index]);
    return at < 0 ? wrong : [...wrong, `The reply has ${theirs[at] ?? ''}, not ${ours[at] ?? ''}`];
  });
}

class Trial {
  readonly codec: CobolCodec;
  readonly request: string;
  readonly reply: string;
  readonly bytes: Uint8Array;
  private readonly image: Uint8Array;
  private readonly local = new Map<RecordField, RecordField>();
  private readonly counts = new Map<RecordField, number>();

  constructor(
    { request: { record, root, namespace }, definition }: DerivedService,
    private readonly random: Random,
    private readonly omitting: number,
  ) {
    const localRecord = localLayoutOf(record);
    const twins = fieldsOf(localRecord);
    fieldsOf(record).forEach((field, index) => this.local.set(field, twins[index] ?? field));
    const elements = elementsUnder(root);
    this.codec = recordCodecOf(localRecord, {
      profile: 'gnucobol',
      codePage: asciiTwinOf(codePageOf(definition.codePages.host)),
      editedAsText: true,
      redefinitions: elements.flatMap(({ field }) => (field.redefines ? this.twinOf(field) : [])),
    });
    this.image = this.codec.initial();
    for (const { repeat } of elements) {
      if (!repeat?.counter) continue;
      const drawn = this.counts.get(repeat.counter) ?? random(Math.min(repeat.max, 5) + 1);
      this.counts.set(repeat.counter, Math.max(drawn, repeat.min));
    }
    this.request = this.given(root, 0).replace('>', ` xmlns:p="${namespace}">`);
    for (const [counter, count] of this.counts)
      encodeField(this.twinOf(counter), String(count), this.image, this.codec.format);
    this.bytes = this.codec.compact(this.image);
    this.reply = `<?xml version="1.0" encoding="UTF-8"?>${this.held(root, 0).replace('>', ` xmlns="${namespace}">`)}`;
  }

  private twinOf(field: RecordField): RecordField {
    return this.local.get(field) ?? field;
  }

  /** How far each occurrence is from the first. */
  private shiftsOf({ repeat, field }: DerivedElement, shift: number): number[] {
    const length = repeat?.counter ? (this.counts.get(repeat.counter) ?? 0) : (repeat?.max ?? 1);
    return Array.from({ length }, (_, index) => shift + index * this.twinOf(field).length);
  }

  /** Writes random values to the image, and the same as XML in which siblings are shuffled. */
  private given(element: DerivedElement, shift: number): string {
    const wrapped = (content: string) => `<p:${element.name}>${content}</p:${element.name} >`;
    if (element.kind === 'value') {
      const field = this.twinOf(element.field);
      const value = this.valueFor(element, field);
      encodeField(field, value, this.image, this.codec.format, field.offset + shift);
      if (element.type.base !== 'string')
        return wrapped(['', ' ', '\n'].map((space) => space + value)[this.random(3)] ?? '');
      return wrapped(this.random(4) === 0 && !value.includes(']]>') ? `<![CDATA[${value}]]>` : escaped(value));
    }
    const isOmitted = ({ kind, repeat }: DerivedElement) =>
      kind === 'value' && !repeat && this.omitting > 0 && this.random(this.omitting) === 0;
    const children = element.children
      .filter((child) => !isOmitted(child))
      .map((child) => ({
        order: this.random(100),
        xml: this.shiftsOf(child, shift).map((at) => this.given(child, at)),
      }))
      .sort((one, other) => one.order - other.order);
    return wrapped(
      children.flatMap(({ xml }) => xml).join(['', '\r\n  ', '<!-- - --><Other><x/></Other>'][this.random(3)]),
    );
  }

  private valueFor({ type }: DerivedValue, field: RecordField): string {
    const { random } = this;
    if (type.base === 'string') {
      const length = [type.maxLength, random(type.maxLength + 1)][random(2)] ?? 0;
      return Array.from({ length }, () => LETTERS.charAt(random(LETTERS.length))).join('');
    }
    // Binary floats hold these exactly, so there is one right answer.
    if (!('scale' in type)) return String((random(20_001) - 10_000) / 8);
    const [min = 0n, max = 0n] = [type.min, type.max].map((bound) => Decimal.parse(bound)?.unitsAt(type.scale));
    // GnuCOBOL gives the smallest COMP-5 one byte.
    const narrowing = field.type?.kind === 'binary' && field.length === 1 ? 256n : 1n;
    const digits = BigInt(Array.from({ length: 1 + random(String(max).length) }, () => random(10)).join(''));
    const units = [min, max, digits % (max + 1n), min < 0n ? -(digits % (max + 1n)) : 0n][random(4)] ?? 0n;
    return new Decimal(units / narrowing, type.scale).toString();
  }

  /** What the codec reads from the image, as a reply would have it. */
  private held(element: DerivedElement, shift: number): string {
    const wrapped = (content: string) => `<${element.name}>${content}</${element.name}>`;
    if (element.kind === 'group') {
      const children = element.children.flatMap((child) =>
        this.shiftsOf(child, shift).map((at) => this.held(child, at)),
      );
      return wrapped(children.join(''));
    }
    const field = this.twinOf(element.field);
    const text = decodeField(field, this.image, this.codec.format, field.offset + shift).toString();
    if (field.type?.kind !== 'float' || Number(text) === 0) return wrapped(escaped(text));
    const [mantissa = '', power] = Number(text).toExponential().split('e');
    return wrapped(`${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(power)}`);
  }
}

const LETTERS = 'AZaz09   <>&"\'%]é€¬\t\n';

const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

function elementsUnder(element: DerivedElement): DerivedElement[] {
  return [element, ...(element.kind === 'group' ? element.children.flatMap(elementsUnder) : [])];
}
