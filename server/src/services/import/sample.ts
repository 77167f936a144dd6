import { countOf } from '../../text/prose';
import { ONCE } from './declared';
import { type Findings, Flaw } from './flaw';
import type { Model, Outline, OutlinedAttribute } from './outline';
import { childOf, isSet, keyOf, type QualifiedName, type XmlNode } from './xml-node';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const NIL = keyOf({ namespace: XSI, name: 'nil' });
const ENVELOPES = ['http://schemas.xmlsoap.org/soap/envelope/', 'http://www.w3.org/2003/05/soap-envelope'];
const MOST_NAMESPACES = 50;

/** The document itself, or what is in the body of a SOAP message. */
export function messageIn(document: XmlNode): XmlNode {
  const body = ENVELOPES.includes(document.namespace) ? childOf(document, 'Body') : undefined;
  const root = body ? body.children[0] : document;
  if (!root) throw new Flaw(document.place, 'contract-sample', 'This message has an empty body. Give one with data.');
  return root;
}

/** What can be told from a message. The sample itself is valid by it. */
export function outlineOfSample(document: XmlNode, findings: Findings): Outline {
  const root = messageIn(document);
  const message = `Types and repeats are guessed from this sample: an element repeats only if it does so here, and is optional only if it is missing somewhere. Check them, or import a schema.`;
  findings.warn(root.place, 'contract-sample', message);

  const sightings: Sighting[] = [];
  const globals = new Map<string, Sighting>();
  const namespaces = new Set<string>();
  const sight = (node: XmlNode, known: Map<string, Sighting>, home: string): Sighting => {
    let sighting = known.get(keyOf(node));
    if (!sighting) {
      const { name, namespace, place } = node;
      const blank = { attributes: [], text: undefined, model: undefined, nillable: false };
      const outline = { name, namespace, place, isGlobal: known === globals, ...blank };
      known.set(keyOf(node), (sighting = { outline, nodes: [], children: new Map() }));
      sightings.push(sighting);
    }
    for (const { namespace } of [node, ...node.attributes.values()]) namespaces.add(namespace);
    if (namespaces.size > MOST_NAMESPACES)
      throw new Flaw(node.place, 'limit', `This sample has more than ${countOf(MOST_NAMESPACES, 'namespace')}.`);
    sighting.nodes.push(node);
    for (const child of node.children) {
      const isLocal = child.namespace === home || child.namespace === '';
      const seen = isLocal ? sight(child, sighting.children, home) : sight(child, globals, child.namespace);
      sighting.children.set(keyOf(child), seen);
    }
    return sighting;
  };
  const { outline } = sight(root, globals, root.namespace);
  sightings.forEach(fillIn);
  return outline;
}

/** All the elements that one declaration must allow. */
interface Sighting {
  readonly outline: Outline;
  readonly nodes: XmlNode[];
  readonly children: Map<string, Sighting>;
}

function fillIn({ outline, nodes, children }: Sighting): void {
  const filled = nodes.filter((node) => !isSet(node, NIL));
  const texts = filled.map(({ text }) => text.trim());
  outline.nillable = nodes.some(({ attributes }) => attributes.has(NIL));
  outline.attributes = attributesOf(nodes);
  outline.model = children.size > 0 ? modelOf(filled, children) : undefined;
  const isMarker = outline.attributes.length > 0 && filled.length > 0 && filled.every(({ text }) => text === '');
  outline.text = (outline.model ? texts.some(Boolean) : !isMarker) ? typeOf(texts) : undefined;
}

function attributesOf(nodes: readonly XmlNode[]): OutlinedAttribute[] {
  const seen = new Map<string, QualifiedName & { values: string[] }>();
  for (const [key, { name, namespace, value }] of nodes.flatMap(({ attributes }) => [...attributes])) {
    const attribute = seen.get(key) ?? { name, namespace, values: [] };
    attribute.values.push(value);
    if (namespace !== XSI) seen.set(key, attribute);
  }
  return [...seen.values()].map(({ values, ...name }) => ({
    ...name,
    type: typeOf(values),
    required: values.length === nodes.length,
  }));
}

/** A sequence if one order suits every parent, and otherwise a choice that repeats. */
function modelOf(parents: readonly XmlNode[], children: Sighting['children']): Model {
  const tallies = new Map(
    [...children].map(([key, { outline }]) => [key, { outline, parents: 0, repeats: false, after: new Set<string>() }]),
  );
  for (const parent of parents) {
    const keys = parent.children.map(keyOf);
    keys.forEach((key, index) => {
      const [tally, before] = [tallies.get(key), keys[index - 1]];
      if (!tally) return;
      if (before === key) tally.repeats = true;
      else tally.parents++;
      if (before !== undefined && before !== key) tally.after.add(before);
    });
  }
  const sequence: Model[] = [];
  for (;;) {
    const next = firstOf(tallies, ({ after }) => ![...after].some((key) => tallies.has(key)));
    if (!next) break;
    const [key, { outline, parents: count, repeats }] = next;
    const occurs = { min: Number(count === parents.length), max: repeats ? Infinity : 1 };
    sequence.push({ kind: 'element', outline, occurs });
    tallies.delete(key);
  }
  const mingled = [...tallies.values()].map(({ outline }): Model => ({ kind: 'element', outline, occurs: ONCE }));
  if (mingled.length > 0) sequence.push({ kind: 'choice', occurs: { min: 0, max: Infinity }, children: mingled });
  return { kind: 'sequence', occurs: ONCE, children: sequence };
}

function firstOf<Value>(map: ReadonlyMap<string, Value>, test: (value: Value) => boolean): [string, Value] | undefined {
  for (const entry of map) if (test(entry[1])) return entry;
  return undefined;
}

const DATE = String.raw`(?!0000)\d{4}-\d\d-\d\d`;
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?`;
const ZONE = String.raw`(Z|[+-](0\d|1[0-3]):[0-5]\d)?`;

/** Digits with a zero in front are a code, and stay text. */
const FORMS = Object.entries({
  boolean: 'true|false',
  int: String.raw`0|-?[1-9]\d{0,8}`,
  long: String.raw`0|-?[1-9]\d{0,17}`,
  decimal: String.raw`-?(0|[1-9]\d{0,17})(\.\d{1,12})?`,
  date: DATE + ZONE,
  time: TIME + ZONE,
  dateTime: `${DATE}T${TIME}${ZONE}`,
}).map(([type, form]) => ({ type, form: new RegExp(`^(${form})$`) }));

function typeOf(values: readonly string[]): string {
  const isDay = (day: string) => !Number.isNaN(Date.parse(day)) && new Date(day).toISOString().startsWith(day);
  const fits = ({ type, form }: (typeof FORMS)[number]) =>
    values.every((value) => form.test(value) && (!type.startsWith('date') || isDay(value.slice(0, 10))));
  return (values.length > 0 ? FORMS.find(fits)?.type : undefined) ?? 'string';
}
