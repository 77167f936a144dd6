import type { Node } from './outline';
import { numberFormOf } from './rule';

/** The key of a value that has attributes beside it. */
export const CONTENT = '$';

/** One key of a JSON object. */
export interface Member {
  /** More than one if siblings share a name. */
  readonly nodes: Node[];
  isArray: boolean;
}

const known = new WeakMap<Node, ReadonlyMap<string, Member>>();
const numbered = new WeakMap<Node, string>();

/** The keys of the object for a node, but for CONTENT. */
export function membersOf(node: Node): ReadonlyMap<string, Member> {
  const old = known.get(node);
  if (old) return old;
  const members = new Map<string, Member>();
  for (const one of [...node.attributes, ...node.children.flatMap(keyedIn)]) {
    // The objects of two sequences could not be told apart in one array.
    const isTaken = (key: string) => members.get(key)?.nodes.some((other) => [one, other].some(isParticle));
    for (let number = 2; isTaken(keyOf(one)); number++) numbered.set(one, `${ownKeyOf(one)}${number}`);
    const member = members.get(keyOf(one)) ?? { nodes: [], isArray: false };
    member.isArray ||= one.source.repeat !== undefined || member.nodes.some((other) => !areAlternatives(one, other));
    member.nodes.push(one);
    members.set(keyOf(one), member);
  }
  known.set(node, members);
  return members;
}

/** It holds once the members of the object around the node are known. */
export const keyOf = (node: Node): string => numbered.get(node) ?? ownKeyOf(node);

const ownKeyOf = (node: Node): string => (isParticle(node) && node.name) || node.title;

const isParticle = ({ role }: Node): boolean => role === 'particle';

/** A sequence or a choice that does not repeat lends its members to the object around it. */
export const isKeyed = ({ role, source }: Node): boolean => role !== 'particle' || source.repeat !== undefined;

export const keyedIn = (node: Node): Node[] => (isKeyed(node) ? [node] : node.children.flatMap(keyedIn));

export const isLeaf = ({ kind }: Node): boolean => kind === 'value' || kind === 'unbound';

export function jsonTypeOf({ source }: Node): 'string' | 'number' | 'boolean' {
  const conversion = source.kind === 'value' ? source.conversion : undefined;
  const own = source.kind === 'value' && !conversion ? source.type.base : 'string';
  const base =
    ('schema' in source ? source.schema?.base : undefined) ?? (conversion?.kind === 'boolean' ? 'boolean' : own);
  return base === 'boolean' ? base : numberFormOf(base) ? 'number' : 'string';
}

function areAlternatives(one: Node, other: Node): boolean {
  const lineOf = (node: Node | undefined): Node[] => (node ? [node, ...lineOf(node.owner)] : []);
  const others = lineOf(other);
  return lineOf(one).find((node) => others.includes(node))?.kind === 'choice';
}
