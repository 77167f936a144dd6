import type { ResolvedProgram } from '../../cobol/meaning';
import type { RecordField } from '../../cobol/records';
import { aliasField, layOutItems } from '../../cobol/resolve/layout';
import { type DataItem, type FileName, type IndexName, recordOf } from '../../cobol/resolve/symbols';
import { Decimal } from '../../records/decimal';
import { decodeField } from '../../records/field-codec';
import type { Format } from '../../records/format';
import type { FieldType } from '../../records/layout';
import { RecordError } from '../../records/record-error';
import { slidLengthOf, slidOffsetOf } from '../../records/sliding';
import { countOf } from '../../text/prose';
import type { Extent, Memory } from '../gdb/memory';
import { Refusal } from '../refusal';

/** What has an address of its own. The records of a file share one, and so do those that redefine another. */
export type Slot = DataItem | FileName | IndexName | 'RETURN-CODE';

/** One call of a program, at one stop. */
export interface Activation {
  readonly program: ResolvedProgram;
  readonly format: Format;
  readonly memory: Memory;
  /** Zero if it has none. */
  addressOf(slot: Slot): Promise<number>;
}

/** One occurrence of a field, or a part of one, in the running program. */
export interface Located extends Extent {
  readonly name: string;
  readonly type: FieldType | undefined;
  /** Absent for an index or a register. */
  readonly field?: RecordField | undefined;
  /** Where reference modification starts, from 0. */
  readonly from?: number | undefined;
}

/** Subscripts count from 1. */
export async function locate(item: DataItem, subscripts: readonly number[], at: Activation): Promise<Located> {
  const name = nameOfItem(item);
  if (subscripts.length !== item.dimensions)
    throw new Refusal(
      `${name} takes ${item.dimensions === 0 ? 'no subscript' : countOf(item.dimensions, 'subscript')}.`,
    );
  const record = recordOf(item);
  const base = await at.addressOf(slotOf(record));
  if (base === 0) throw new Refusal(`${nameOfItem(record)} has no address.`);

  const left = [...subscripts];
  const path = lineageOf(item.renames?.from ?? item).map((step) => {
    const field = placeOf(step, at.program);
    const subscript = field.occurs ? (left.shift() ?? 1) : 1;
    const most = field.occurs?.max ?? 1;
    if (subscript < 1 || subscript > most)
      throw new Refusal(`The subscript ${subscript} is outside ${nameOfItem(step)}, which goes from 1 to ${most}.`);
    return { field, index: subscript - 1 };
  });
  const field = placeOf(item, at.program);
  const counts = new Map<RecordField, number>();
  const isFixed = !field.variablyLocated && subscripts.length === 0;
  for (const table of varyingTablesIn(isFixed ? field : placeOf(record, at.program)))
    if (field.variablyLocated || !field.type || subscripts.length > 0)
      counts.set(table, await occurrencesOf(table, at));
  const countIn = (table: RecordField) => counts.get(table) ?? table.occurs?.max ?? 1;
  const address = base + slidOffsetOf(path, countIn);
  return { name, field, type: field.type, address, length: item.renames ? field.length : slidLengthOf(field, countIn) };
}

/** GnuCOBOL keeps an index as the number of an occurrence. */
export async function locateWord(slot: IndexName | 'RETURN-CODE', at: Activation): Promise<Located> {
  const name = typeof slot === 'string' ? slot : slot.name.key;
  const address = await at.addressOf(slot);
  if (address === 0) throw new Refusal(`${name} has no address.`);
  return { name, type: FULLWORD, address, length: 4 };
}

export const FULLWORD: FieldType = { kind: 'binary', digits: 9, scale: 0, signed: true, native: true };

/** How many occurrences a table has now. With a counter that is no count, it has all. */
export async function occurrencesOf({ origin, occurs }: RecordField, at: Activation): Promise<number> {
  const most = occurs?.max ?? 1;
  const reference = origin?.entry.clauses.OCCURS?.value.dependingOn;
  const [counter] = reference ? at.program.data.scope.resolve(reference) : [];
  if (counter?.kind !== 'data' || placeOf(counter, at.program).variablyLocated) return most;
  try {
    const located = await locate(counter, [], at);
    const value = decodeField({ ...located, offset: 0 }, await at.memory.read(located), at.format);
    const count = value instanceof Decimal ? Number(value.unitsAt(0)) : most;
    return count >= 0 && count <= most ? count : most;
  } catch (thrown) {
    if (thrown instanceof RecordError || thrown instanceof Refusal) return most;
    throw thrown;
  }
}

export function slotOf(record: DataItem): DataItem | FileName {
  return record.file ?? (record.redefines ? slotOf(record.redefines) : record);
}

const places = new WeakMap<DataItem, RecordField>();

/** The item in its record, as GnuCOBOL lays that out. */
export function placeOf(item: DataItem, program: ResolvedProgram): RecordField {
  const record = recordOf(item);
  const remember = (field: RecordField): void => {
    if (field.origin) places.set(field.origin, field);
    field.children.forEach(remember);
  };
  if (!places.has(record)) remember(layOutItems([record], { ...program.data.storage, profile: 'gnucobol' }));
  const place = item.renames ? aliasField(item, (renamed) => places.get(renamed)) : places.get(item);
  if (!place) throw new Refusal(`The place of ${nameOfItem(item)} is not known.`);
  return place;
}

export const nameOfItem = ({ name }: DataItem): string => name?.key ?? 'FILLER';

/** From the record down to the item. */
export function lineageOf(item: DataItem): DataItem[] {
  return item.parent ? [...lineageOf(item.parent), item] : [item];
}

const varyingTables = new WeakMap<RecordField, readonly RecordField[]>();

export function varyingTablesIn(field: RecordField): readonly RecordField[] {
  let tables = varyingTables.get(field);
  if (!tables) {
    tables = field.children.flatMap((child) => [
      ...(child.occurs?.dependingOn ? [child] : []),
      ...varyingTablesIn(child),
    ]);
    varyingTables.set(field, tables);
  }
  return tables;
}
