import type { Field, Profile } from '../records/layout';
import { fieldsOf } from '../records/selection';
import type { Analysis } from './analysis';
import { aliasField, isSized, layOutItems, recordsOf } from './resolve/layout';
import type { DataItem } from './resolve/symbols';

export type RecordField = Field<DataItem | undefined>;

export interface RecordLayout {
  /** It has no origin if it stands for the top items of a copybook with no level 01. */
  readonly field: RecordField;
  /** False if an error, a missing copybook or a length that only the running program knows leaves it in doubt. */
  readonly certain: boolean;
}

/** The records that a file declares, copybooks included, in source order. */
export function recordLayoutsOf({ programs }: Analysis, profile: Profile): RecordLayout[] {
  return programs.flatMap(({ data: { storage } }) =>
    recordsOf(storage.declarations).map((items) => ({
      field: layOutItems(items, { ...storage, profile }),
      certain: items.every(isSized),
    })),
  );
}

/** A mistake of syntax in one of its entries has been read as what it may have meant, as COMP3 is read as COMP. */
export function isGuessed(record: RecordField, { diagnostics, positions }: Analysis): boolean {
  const mistakes = diagnostics.filter(({ severity, code }) => severity === 'error' && code === 'syntax');
  if (mistakes.length === 0) return false;
  return fieldsOf(record).some(({ origin }) => {
    if (!origin) return false;
    const [from, to] = [positions.locate(origin.entry.first), positions.locate(origin.entry.last)];
    return mistakes.some(({ uri, start }) => uri === from.uri && start >= from.start && start <= to.end);
  });
}

/** The level 66 items that follow a record or a top item, with their places. They are not among its children. */
export function aliasesOf(top: RecordField, record: RecordField): RecordField[] {
  const aliases = top.origin?.aliases ?? [];
  const places = new Map<DataItem | undefined, RecordField>();
  const remember = (field: RecordField): void => {
    places.set(field.origin, field);
    field.children.forEach(remember);
  };
  if (aliases.length > 0) remember(record);
  return aliases.flatMap((alias) => aliasField(alias, (item) => places.get(item)) ?? []);
}
