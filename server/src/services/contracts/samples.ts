import type { RecordField } from '../../cobol/records';
import { T } from '../../cobol/scan/terminals';
import { contentsOf } from '../../cobol/scan/token';
import type { DerivedElement, DerivedGroup, DerivedMapping, DerivedValue } from '../derived';
import { Exact, type Json, jsonTextOf } from './json';
import { documentOf, type Tag, tag } from './xml';

export const ENVELOPES = {
  soap11: 'http://schemas.xmlsoap.org/soap/envelope/',
  soap12: 'http://www.w3.org/2003/05/soap-envelope',
};

/** A message that is valid against the schema: the element alone, or in an envelope. */
export function sampleXml(mapping: DerivedMapping, envelope?: keyof typeof ENVELOPES): string {
  const element = known.get(mapping) ?? sampleElementOf(mapping);
  known.set(mapping, element);
  if (!envelope) return documentOf(element);
  return documentOf(tag('soap:Envelope', { 'xmlns:soap': ENVELOPES[envelope] }, [tag('soap:Body', {}, [element])]));
}

const known = new WeakMap<DerivedMapping, Tag>();

function sampleElementOf({ root, namespace }: DerivedMapping): Tag {
  const sample = new Sample(root);
  const tagOf = (element: DerivedElement): Tag =>
    tag(
      element.name,
      element === root ? { xmlns: namespace } : {},
      element.kind === 'value'
        ? sample.valueOf(element)
        : element.children.flatMap((child) => Array<Tag>(sample.countOf(child)).fill(tagOf(child))),
    );
  return tagOf(root);
}

/** The same message as JSON. */
export function sampleJson({ root }: DerivedMapping): string {
  const sample = new Sample(root);
  const occurrenceOf = (element: DerivedElement): Json => {
    if (element.kind === 'group')
      return Object.fromEntries(element.children.map((child) => [child.name, jsonOf(child)]));
    return element.type.base === 'string' ? sample.valueOf(element) : new Exact(sample.valueOf(element));
  };
  const jsonOf = (element: DerivedElement): Json =>
    element.repeat ? Array<Json>(sample.countOf(element)).fill(occurrenceOf(element)) : occurrenceOf(element);
  return jsonTextOf(jsonOf(root));
}

class Sample {
  /** Tables that share a counter have to be of one length. */
  private readonly counts = new Map<RecordField | undefined, number>();

  constructor(root: DerivedGroup) {
    const visit = (element: DerivedElement): void => {
      const { counter, min = 1 } = element.repeat ?? {};
      if (counter) this.counts.set(counter, Math.max(min, this.counts.get(counter) ?? 1));
      if (element.kind === 'group') element.children.forEach(visit);
    };
    visit(root);
  }

  countOf({ repeat }: DerivedElement): number {
    return repeat ? Math.min(this.counts.get(repeat.counter) ?? repeat.min, repeat.max) : 1;
  }

  /** A value that the copybook itself gives makes a request that the program is likelier to accept. */
  valueOf({ field, type }: DerivedValue): string {
    const given = [...(field.origin?.conditions ?? []), ...(field.origin ? [field.origin] : [])].flatMap(
      ({ entry }) => entry.clauses.VALUE?.value[0]?.from.first ?? [],
    );
    if (type.base === 'string') {
      if (type.pattern !== undefined) return '0'.repeat(Math.min(type.maxLength, 64));
      const texts = given.filter((word) => word.type === T.Text && /^["']/.test(word.text)).map(contentsOf);
      const plain = texts.find((text) => /^[!-~][ -~]*$/.test(text))?.trimEnd();
      return (plain ?? textFor(field)).slice(0, type.maxLength);
    }
    if (!('scale' in type)) return '1.5';
    const count = this.counts.get(field);
    if (count !== undefined) return String(count);
    if (type.scale < 0) return `1${'0'.repeat(-type.scale)}`;
    const whole = [...given.map(({ text }) => text), '1'].find(
      (text) => /^\d+$/.test(text) && isAtMost(text, type.max),
    );
    if (whole === undefined) return type.max;
    return type.scale > 0 ? `${BigInt(whole)}.${'0'.repeat(type.scale)}` : String(BigInt(whole));
  }
}

function isAtMost(whole: string, max: string): boolean {
  return BigInt(whole) <= BigInt(max.replace(/\..*/, ''));
}

/** What a double-byte or an edited field can hold depends on its code page or picture, but any can be blank. */
function textFor({ type, name = '' }: RecordField): string {
  if (type?.kind !== 'text' || type.encoding === 'dbcs' || type.picture !== undefined) return '';
  return /[A-Z]+(?=[^A-Z]*$)/.exec(name.toUpperCase())?.[0] ?? 'TEXT';
}
