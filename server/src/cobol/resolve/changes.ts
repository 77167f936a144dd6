import type { Declaring, Entry } from '../parse/tree';
import type { Token } from '../scan/token';
import type { Declarations } from './declarations';
import { lengthOf, type Storage } from './layout';
import { type DataItem, isRecord } from './symbols';

/** Whether two versions of a program's declarations differ in nothing but their data entries. */
export function differOnlyInData(before: readonly Entry[], after: readonly Entry[]): boolean {
  const frameOf = (entries: readonly Entry[]) => entries.filter(({ kind }) => kind !== 'data');
  const [old, now] = [frameOf(before), frameOf(after)];
  const wordsOf = speller();
  return (
    old.length === now.length &&
    now.every((entry, at) => {
      const twin = old[at];
      if (entry === twin) return true;
      // The header before an edited record is read again with it.
      return entry.kind === 'header' && twin?.kind === 'header' && wordsOf(entry) === wordsOf(twin);
    })
  );
}

/** What sets a version of a program's data apart from the one before. */
export interface DataChange {
  /** Those that a statement may find changed. An item changes with its groups and its parts, but not with its siblings. */
  readonly names: ReadonlySet<string>;
  /** Those of the later version that are new, or differ in any way. */
  readonly records: ReadonlySet<DataItem>;
}

/** Given that only data entries differ. */
export function changeOf(before: Storage, after: Storage): DataChange {
  const [gone, added] = differingRecords(before.declarations, after.declarations);
  const [old, now] = [meaningsOf(gone, before), meaningsOf(added, after)];
  const changed = new Set([...old.keys(), ...now.keys()].filter((key) => old.get(key) !== now.get(key)));
  for (const { declarations } of [before, after]) for (const { key } of declarations.strays) changed.add(key);
  return { names: changed, records: new Set(added) };
}

function differingRecords(before: Declarations, after: Declarations): [DataItem[], DataItem[]] {
  const gone = new Set(before.records);
  const added = after.records.filter((record) => {
    const twin = before.items.get(record.entry);
    return !(isRecord(record) && isSame(record, twin) && twin && gone.delete(twin));
  });
  return [[...gone], added];
}

function isSame(one: DataItem, other: DataItem | undefined): boolean {
  return (
    one.entry === other?.entry &&
    one.section === other.section &&
    one.inUnknownSection === other.inUnknownSection &&
    one.file?.description === other.file?.description &&
    one.file?.incomplete === other.file?.incomplete &&
    one.incomplete === other.incomplete &&
    one.picture === other.picture &&
    pairwise(one.children, other.children, isSame) &&
    pairwise(one.aliases, other.aliases, isSame) &&
    pairwise(one.conditions, other.conditions, isSameEntry)
  );
}

const isSameEntry = (one: { entry: Entry }, other: { entry: Entry } | undefined) => one.entry === other?.entry;

function pairwise<Item>(
  one: readonly Item[],
  other: readonly Item[],
  areAlike: (one: Item, other: Item | undefined) => boolean,
): boolean {
  return one.length === other.length && one.every((item, at) => areAlike(item, other[at]));
}

/** For each name in the records, all that is declared of it, as text. */
function meaningsOf(records: readonly DataItem[], storage: Storage): Map<string, string> {
  const meanings = new Map<string, string>();
  const wordsOf = speller();
  const note = (name: Token | undefined, meaning: string) =>
    name && meanings.set(name.key, `${meanings.get(name.key) ?? ''}\n${meaning}`);
  const visit = (item: DataItem, around: string): string => {
    const { entry, picture, category, incomplete, conditions } = item;
    const own = [wordsOf(entry), category, incomplete, picture?.digits, picture?.scale, picture?.positions].join();
    const above = `${around}/${own}`;
    const whole = `${own}(${item.children.map((child) => visit(child, above)).join()})`;
    const meaning = `${around}/${whole}${lengthOf(item, storage) ?? ''}`;
    note(item.name, meaning);
    for (const { name } of entry.declarations) note(name, meaning);
    for (const condition of conditions) note(condition.name, `${meaning} ${wordsOf(condition.entry)}`);
    for (const alias of item.aliases) visit(alias, meaning);
    return whole;
  };
  for (const record of records) {
    const { section, inUnknownSection, file } = record;
    const place = [section, inUnknownSection, file?.name.key, file?.incomplete].join();
    const whole = visit(record, place);
    note(file?.name, place + whole);
  }
  return meanings;
}

/** Gives the text of entries, without searching a unit's tokens for each. */
function speller(): (entry: Declaring) => string {
  const places = new Map<Token, number>();
  const indexed = new Set<readonly Token[]>();
  return ({ tokens, first, last, broken }) => {
    if (!indexed.has(tokens)) tokens.forEach((token, at) => places.set(token, at));
    indexed.add(tokens);
    const words = tokens.slice(places.get(first), (places.get(last) ?? tokens.length) + 1);
    return `${words.map(({ text }) => text).join(' ')}${broken ? '?' : ''}`;
  };
}
