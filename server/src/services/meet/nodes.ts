import type { Link } from '../../protocol/mapping';
import type { ContractAttribute, ContractElement, ContractParticle, SimpleType } from '../import/contract';

/** Something in a message that can have a link. */
export interface XmlNode {
  /** Below the message's element, which is `.` itself. */
  readonly path: string;
  /** The last step of the path. */
  readonly step: string;
  readonly declared: ContractParticle | ContractAttribute;
  readonly value: SimpleType | undefined;
  readonly min: number;
  readonly max: number;
  readonly parent: XmlNode | undefined;
  /** Attributes first. Under an element that is taken apart, its occurrences. */
  readonly children: readonly XmlNode[];
  /** It is a repeated element that its link takes as several single ones. */
  readonly isApart: boolean;
}

export const ROOT = '.';

/** Taking elements apart multiplies their nodes, so it stops here. */
const MOST_NODES = 20_000;

/** The nodes of a message by their paths, in the order of the document. */
export function nodesOf(
  element: ContractElement,
  links: ReadonlyMap<string, Link>,
): { root: XmlNode; nodes: ReadonlyMap<string, XmlNode> } {
  const nodes = new Map<string, XmlNode>();
  const add = (declared: XmlNode['declared'], parent: XmlNode | undefined, prefix: string, turn?: number): XmlNode => {
    const step = `${declared.path.slice(declared.path.lastIndexOf('/') + 1)}${turn ? `(${turn})` : ''}`;
    const path = parent ? prefix + step : ROOT;
    const occurs = declared.kind === 'attribute' ? { min: Number(declared.required), max: 1 } : declared.occurs;
    const { min, max } = turn ? { min: Number(turn <= occurs.min), max: 1 } : occurs;
    const mayPart = declared.kind === 'element' && max > 1 && nodes.size < MOST_NODES;
    const turns = mayPart ? Math.min(links.get(path)?.occurrences ?? 0, max) : 0;
    const value = turns === 0 && 'value' in declared ? declared.value : undefined;
    const children: XmlNode[] = [];
    const node = { path, step, declared, value, min, max, parent, children, isApart: turns > 0 };
    nodes.set(path, node);
    for (let one = 1; one <= turns; one++) children.push(add(declared, node, prefix, one));
    const inner = declared.kind === 'element' && parent ? `${path}/` : prefix;
    if (turns === 0) for (const part of partsOf(declared)) children.push(add(part, node, inner));
    return node;
  };
  return { root: add(element, undefined, ''), nodes };
}

function partsOf(declared: XmlNode['declared']): readonly XmlNode['declared'][] {
  if (declared.kind === 'element') return [...declared.attributes, ...declared.children];
  return 'children' in declared ? declared.children : [];
}

export const repeats = (node: XmlNode): boolean => node.max > 1 && !node.isApart;

export const mayLack = (node: XmlNode): boolean => node.min === 0 || node.parent?.declared.kind === 'choice';

/** A node and those around it, from the inside out. */
export function lineageOf(node: XmlNode | undefined): XmlNode[] {
  return node ? [node, ...lineageOf(node.parent)] : [];
}

export function descendantsOf(node: XmlNode): XmlNode[] {
  return [node, ...node.children.flatMap(descendantsOf)];
}

/** As a message to the user has it. */
export const labelOf = (node: XmlNode): string => (node.parent ? node.path : node.step);
