import type { Link, Side } from '../../protocol/mapping';
import type { Problem } from '../../text/diagnostic';
import type { ContractElement } from '../import/contract';
import type { Place, RecordItems } from './fields';
import type { MessageLinks } from './file';
import { nodesOf, type XmlNode } from './nodes';

/** The two sides of one message, and what the file says of them. */
export interface Message {
  readonly side: Side;
  readonly root: XmlNode;
  readonly nodes: ReadonlyMap<string, XmlNode>;
  readonly items: RecordItems;
  /** All of them, with those that no longer fit. */
  readonly links: ReadonlyMap<string, Link>;
  readonly constants: ReadonlyMap<string, string>;
}

export function messageOf(
  side: Side,
  element: ContractElement,
  items: RecordItems,
  given: Omit<MessageLinks, 'record'>,
): Message {
  const links = new Map(Object.entries(given.links));
  return { side, ...nodesOf(element, links), items, links, constants: new Map(Object.entries(given.constants ?? {})) };
}

/** The parts of a link that name a field. */
export const ROLES = ['field', 'length', 'counter', 'present', 'nil'] as const;

export type Role = (typeof ROLES)[number];

export function referenceIn(link: Link | undefined, role: Role): string | undefined {
  const part = link?.[role];
  if (role === 'present' && part === 'always') return undefined;
  return typeof part === 'object' ? part.field : part;
}

/** Undefined too if the reference leads nowhere. */
export function placeOf({ links, items }: Message, node: XmlNode, role: Role = 'field'): Place | undefined {
  const reference = referenceIn(links.get(node.path), role);
  const found = reference === undefined ? undefined : items.find(reference);
  return found && 'item' in found ? found : undefined;
}

export const isError = ({ severity }: Pick<Problem, 'severity'>): boolean => severity === 'error';
