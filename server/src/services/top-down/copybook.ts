import { comment, entry, type Lines, memberOf, quoted } from '../cobol/source';
import { BINARY_DIGITS, type Item, type Label, type Storage, withinLevels } from './item';

/** A record with its names. */
export interface Declaration {
  readonly member: string;
  readonly item: Item;
  readonly names: ReadonlyMap<Label, string>;
  /** Paragraphs for the comment at its head. */
  readonly summary: readonly string[];
}

const LAST_LEVEL = 49;

export function entriesOf(item: Item, names: Declaration['names']): string {
  const record = { ...item, children: withinLevels(item.children ?? [], LAST_LEVEL - 1) };
  const depthOf = ({ children = [] }: Item): number =>
    children.reduce((most, one) => Math.max(most, depthOf(one) + 1), 0);
  const deepest = depthOf(record);
  const levelAt = (depth: number) => (deepest * 5 < LAST_LEVEL ? Math.max(depth * 5, 1) : depth + 1);
  // Deep records go in by half steps, so that their shape still shows.
  const step = deepest > 4 ? 0.5 : 1;
  const linesOf = (
    { label, storage, occurs, children = [], conditions = [], notes = [] }: Item,
    depth: number,
  ): Lines => {
    const indent = depth === 0 ? 0 : 1 + (depth - 1) * step;
    const clauses = [...(storage ? clausesOf(storage) : []), ...(occurs === undefined ? [] : [`OCCURS ${occurs}`])];
    return [
      notes.length > 0 && comment(notes.join(' ')),
      entry(Math.min(indent, 5), levelAt(depth), names.get(label) ?? 'FILLER', ...clauses),
      conditions.map(({ label: own, values }) =>
        entry(Math.min(indent + step, 5), 88, names.get(own) ?? '', 'VALUE', ...values),
      ),
      children.map((child) => linesOf(child, depth + 1)),
    ];
  };
  return memberOf(linesOf(record, 0));
}

export const literalOf = (value: string, isText: boolean): string =>
  isText ? (value === '' ? 'SPACES' : quoted(value)) : value;

function clausesOf(storage: Storage): string[] {
  switch (storage.kind) {
    case 'text':
      return [storage.length === 1 ? 'PIC X' : `PIC X(${storage.length})`];
    case 'float':
      return [storage.bytes === 4 ? 'COMP-1' : 'COMP-2'];
    case 'binary':
      return [pictureOf(BINARY_DIGITS[storage.bytes], storage), 'COMP-5'];
    case 'zoned':
      return [pictureOf(storage.digits, storage)];
    case 'packed':
      return [pictureOf(storage.digits, storage), 'COMP-3'];
  }
}

const pictureOf = (digits: number, { signed, scale }: { signed: boolean; scale: number }): string =>
  `PIC ${signed ? 'S' : ''}${digits > scale ? `9(${digits - scale})` : ''}${scale > 0 ? `V9(${scale})` : ''}`;
