import { SEGMENT_SIZE } from './cobol/calling';
import { type Node, outlineOf } from './conversion/outline';
import type { Mapping, Particle } from './mapping';

/** In bytes. The drivers keep a buffer of the message size. */
export const MESSAGE_SIZES = { least: 1024, usual: 64 * 1024, most: 32 * 1024 * 1024 };

/** The most that EXEC CICS LINK passes. */
export const MOST_COMMAREA = 32763;

/** What an IMS segment has left if the driver must add LL, ZZ and a transaction code. */
export const MOST_SEGMENT = SEGMENT_SIZE - 12;

/** A power of two with room for either message when every table is full, every character escaped and every tag indented. */
export function messageSizeFor(mappings: readonly Mapping[]): number {
  const needed = Math.max(0, ...mappings.map((mapping) => sizeOf(outlineOf(mapping)))) + ENVELOPE;
  return Math.min(Math.max(2 ** Math.ceil(Math.log2(needed)), MESSAGE_SIZES.usual), MESSAGE_SIZES.most);
}

/** The bytes of the tags that a message cannot do without. */
export function leastSizeOf(element: Particle): number {
  if (element.optional) return 0;
  const children = 'children' in element ? element.children : [];
  const tags = element.kind === 'sequence' || element.kind === 'choice' ? '' : `<${element.name}></${element.name}>`;
  return children.reduce((sum, child) => sum + leastSizeOf(child), tags.length) * (element.repeat?.min ?? 1);
}

const ENVELOPE = 4096;
/** Brackets, two prefixes and an indented line. */
const AROUND_NAMES = 40;
const LONGEST_ENTITY = '&quot;'.length;
const LONGEST_NUMBER = 40;

function sizeOf(node: Node): number {
  const { role, kind, name, source, value, attributes, children } = node;
  const sizes = [...attributes, ...children].map(sizeOf);
  const inner = sizes.reduce((sofar, size) => (kind === 'choice' ? Math.max(sofar, size) : sofar + size), 0);
  const type = value?.source.type;
  const text = type?.base === 'string' ? type.maxLength : source.kind === 'unbound' ? (source.text?.length ?? 0) : 0;
  const content = text * LONGEST_ENTITY + (type && (type.base !== 'string' || value.rule) ? LONGEST_NUMBER : 0);
  return ((role === 'particle' ? 0 : 2 * name.length + AROUND_NAMES) + content + inner) * node.usualCount;
}
