/** A field of a record that is made from a contract. COBOL and PL/I declare it with the same bytes. */
export interface Item {
  readonly label: Label;
  /** Undefined for a group. */
  readonly storage?: Storage | undefined;
  readonly occurs?: number | undefined;
  readonly children?: readonly Item[] | undefined;
  readonly conditions?: readonly Condition[] | undefined;
  /** Sentences for a comment above it. */
  readonly notes?: readonly string[] | undefined;
}

export type Storage =
  | { readonly kind: 'text'; readonly length: number }
  | { readonly kind: 'zoned' | 'packed'; readonly digits: number; readonly scale: number; readonly signed: boolean }
  | { readonly kind: 'binary'; readonly bytes: 2 | 4 | 8; readonly scale: number; readonly signed: boolean }
  | { readonly kind: 'float'; readonly bytes: 4 | 8 };

/** The most nines that a picture of so many bytes has. */
export const BINARY_DIGITS = { 2: 4, 4: 9, 8: 18 };

/** A level 88. */
export interface Condition {
  readonly label: Label;
  /** What follows VALUE: literals in printable ASCII or numbers, and THRU. */
  readonly values: readonly string[];
}

/** What a name is made from, once all the names of a record are known. */
export interface Label {
  readonly subject: Subject;
  /** What it is of its subject, such as COUNT, or a value. The subject's own field has none. */
  readonly suffix?: string | undefined;
}

/** An element, an attribute or a group of the contract. */
export interface Subject {
  readonly name: string;
  readonly parent: Subject | undefined;
}

export function bytesOf({ storage, children = [], occurs = 1 }: Item): number {
  return occurs * (storage ? sizeOf(storage) : children.reduce((sum, child) => sum + bytesOf(child), 0));
}

function sizeOf(storage: Storage): number {
  switch (storage.kind) {
    case 'text':
      return storage.length;
    case 'zoned':
      return storage.digits;
    case 'packed':
      return Math.floor(storage.digits / 2) + 1;
    case 'binary':
    case 'float':
      return storage.bytes;
  }
}

/** An item and all that is under it, in order. */
export function itemsOf(item: Item, into: Item[] = []): Item[] {
  into.push(item);
  for (const child of item.children ?? []) itemsOf(child, into);
  return into;
}

/** The children of a record, with the innermost groups dissolved so that no more than `levels` stand below it. Tables stay. */
export function withinLevels(items: readonly Item[], levels: number): Item[] {
  return items.flatMap((item) => {
    if (!item.children) return item;
    if (item.occurs === undefined && leastLevelsOf(item.children) >= levels) return withinLevels(item.children, levels);
    return { ...item, children: withinLevels(item.children, levels - 1) };
  });
}

function leastLevelsOf(items: readonly Item[]): number {
  const levelsOf = ({ children, occurs }: Item) =>
    children ? leastLevelsOf(children) + (occurs === undefined ? 0 : 1) : 1;
  return items.reduce((most, item) => Math.max(most, levelsOf(item)), 0);
}
