import type { RecordField } from '../../cobol/records';
import { jsonOf, type Occurrence, xmlOf } from '../conversion/occurrence';
import { type Node, outlineOf } from '../conversion/outline';
import type { Mapping } from '../mapping';
import { jsonTextOf } from './json';
import { sampleTextOf } from './sample-values';
import { DECLARATION, ENVELOPES } from './xml';

export { sampleTextOf };

/** A message that is valid against the schema: the element alone, or in an envelope. */
export function sampleXml(mapping: Mapping, envelope?: keyof typeof ENVELOPES): string {
  const message = sampleOf(mapping);
  if (!envelope) return `${DECLARATION}\n${xmlOf(message, '')}`;
  return (
    `${DECLARATION}\n<soap:Envelope xmlns:soap="${ENVELOPES[envelope]}">\n  <soap:Body>\n` +
    `${xmlOf(message, '    ')}  </soap:Body>\n</soap:Envelope>\n`
  );
}

/** The same message as JSON. */
export function sampleJson(mapping: Mapping): string {
  return jsonTextOf(jsonOf(sampleOf(mapping)));
}

const known = new WeakMap<Mapping, Occurrence>();

function sampleOf(mapping: Mapping): Occurrence {
  const root = outlineOf(mapping);
  const sample = known.get(mapping) ?? new Sample(root).occurrenceOf(root);
  known.set(mapping, sample);
  return sample;
}

/** It has all that has a field, and the first such branch of each choice. */
class Sample {
  /** Tables that share a counter have to be of one length. */
  private readonly counts = new Map<RecordField | undefined, number>();
  private identifiers = 0;

  constructor(root: Node) {
    for (const { counter, min } of root.all())
      if (counter) this.counts.set(counter.field, Math.max(min, this.counts.get(counter.field) ?? 1));
  }

  occurrenceOf(node: Node): Occurrence {
    const { kind, attributes, children } = node;
    const branch = children.find((child) => isWanted(child)) ?? children[0];
    const each = (nodes: readonly Node[]) =>
      nodes.flatMap((one) => Array.from({ length: this.countOf(one) }, () => this.occurrenceOf(one)));
    return {
      node,
      text: this.textOf(node),
      isNil: false,
      attributes: each(attributes.filter(isWanted)),
      children: each(kind === 'choice' && branch ? [branch] : children.filter(isWanted)),
    };
  }

  private countOf({ counter, min, max }: Node): number {
    return Math.min(this.counts.get(counter?.field) ?? Math.max(min, 1), max);
  }

  private textOf({ source }: Node): string {
    if (source.kind !== 'value' && source.kind !== 'unbound') return '';
    const count = source.kind === 'value' ? this.counts.get(source.field) : undefined;
    if (count !== undefined) return String(count);
    return sampleTextOf(source, source.schema?.base === 'ID' ? ++this.identifiers : 1);
  }
}

/** A reference to an ID would need the ID too. */
function isWanted({ isRequired, presence, value }: Node): boolean {
  return isRequired || (presence !== 'never' && !/^(IDREF|ENTIT|NOTATION)/.test(value?.source.schema?.base ?? ''));
}
