import { Decimal } from '../../records/decimal';
import { Exact, type Json } from '../contracts/json';
import { CONTENT, isKeyed, isLeaf, jsonTypeOf, membersOf } from './json-form';
import type { Node } from './outline';
import { Prefixes } from './prefixes';

/** A message that goes out, or a part of one, before it is XML or JSON. */
export interface Occurrence {
  readonly node: Node;
  /** Of a leaf, as XML writes it. */
  readonly text: string;
  readonly isNil: boolean;
  readonly attributes: readonly Occurrence[];
  readonly children: readonly Occurrence[];
}

/** With no `indent` it is one line, just as the outbound converter writes it. */
export function xmlOf(message: Occurrence, indent?: string): string {
  const prefixes = new Prefixes(message.node);
  const elementsIn = ({ children }: Occurrence): Occurrence[] =>
    children.flatMap((child) => (child.node.role === 'particle' ? elementsIn(child) : child));
  const written = (one: Occurrence, margin: string | undefined): string => {
    const { node, text, isNil, attributes } = one;
    const name = prefixes.nameOf(node);
    const pairs = [
      ...prefixes.attributesOf(node),
      ...(isNil ? [['xsi:nil', 'true']] : []),
      ...attributes.map((attribute) => [prefixes.nameOf(attribute.node), attribute.text]),
    ];
    const start = `<${name}${pairs.map(([key = '', value = '']) => ` ${key}="${escaped(value, /[&<>"\t\n\r\x85]/g)}"`).join('')}`;
    const inner = elementsIn(one).map((child) => written(child, margin === undefined ? margin : `${margin}  `));
    const content = escaped(text, /[&<>\r\x85]/g) + inner.join('');
    if (margin === undefined) return `${start}>${content}</${name}>`;
    if (content === '') return `${margin}${start}/>\n`;
    return `${margin}${start}>${inner.length > 0 ? `\n${content}${margin}` : content}</${name}>\n`;
  };
  return written(message, indent);
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

const escaped = (text: string, marks: RegExp): string =>
  text.replace(marks, (mark) => ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);

export function jsonOf(one: Occurrence): Json {
  const { node, isNil, attributes } = one;
  const content = isNil ? null : isLeaf(node) ? scalarOf(one) : undefined;
  if (content !== undefined && (isNil ? attributes : node.attributes).length === 0) return content;
  const keyed = ({ children }: Occurrence): Occurrence[] =>
    children.flatMap((child) => (isKeyed(child.node) ? child : keyed(child)));
  const byNode = new Map<Node, Occurrence[]>();
  for (const inner of [...attributes, ...keyed(one)])
    if (!byNode.get(inner.node)?.push(inner)) byNode.set(inner.node, [inner]);
  const entries = [...membersOf(node)].map(([key, { nodes, isArray }]): [string, Json | undefined] => {
    const values = nodes.flatMap((member) => byNode.get(member) ?? []).map(jsonOf);
    const isTable = nodes.some(({ owner, dimension }) => owner === node && dimension > 0);
    const showsEmpty = isTable && node.kind !== 'choice' && !isNil;
    return [key, isArray && (values.length > 0 || showsEmpty) ? values : values[0]];
  });
  return Object.fromEntries([...entries, [CONTENT, content]]);
}

function scalarOf({ node, text }: Occurrence): Json {
  const type = jsonTypeOf(node);
  if (type === 'boolean') return text === 'true' || text === '1';
  const number = type === 'number' ? Decimal.parse(text) : undefined;
  return number ? new Exact(number.toString()) : text;
}
