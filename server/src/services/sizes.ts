import { SEGMENT_SIZE } from './cobol/calling';
import type { DerivedElement, DerivedMapping } from './derived';

/** In bytes. The drivers keep a buffer of the message size. */
export const MESSAGE_SIZES = { least: 1024, usual: 64 * 1024, most: 32 * 1024 * 1024 };

/** The most that EXEC CICS LINK passes. */
export const MOST_COMMAREA = 32763;

/** What an IMS segment has left if the driver must add LL, ZZ and a transaction code. */
export const MOST_SEGMENT = SEGMENT_SIZE - 12;

/** A power of two with room for either message when every table is full, every character escaped and every tag indented. */
export function messageSizeFor(mappings: readonly DerivedMapping[]): number {
  const needed = Math.max(0, ...mappings.map(({ root }) => sizeOf(root))) + ENVELOPE;
  return Math.min(Math.max(2 ** Math.ceil(Math.log2(needed)), MESSAGE_SIZES.usual), MESSAGE_SIZES.most);
}

/** The bytes of the tags that a message cannot do without. */
export function leastSizeOf(element: DerivedElement): number {
  const content = element.kind === 'group' ? element.children.reduce((sum, child) => sum + leastSizeOf(child), 0) : 0;
  return (`<${element.name}></${element.name}>`.length + content) * (element.repeat?.min ?? 1);
}

const ENVELOPE = 4096;
/** Brackets, two prefixes and an indented line. */
const AROUND_NAMES = 40;
const LONGEST_ENTITY = '&quot;'.length;
const LONGEST_NUMBER = 40;

function sizeOf(element: DerivedElement): number {
  const content =
    element.kind === 'group'
      ? element.children.reduce((sum, child) => sum + sizeOf(child), 0)
      : element.type.base === 'string'
        ? element.type.maxLength * LONGEST_ENTITY
        : LONGEST_NUMBER;
  return (2 * element.name.length + AROUND_NAMES + content) * (element.repeat?.max ?? 1);
}
