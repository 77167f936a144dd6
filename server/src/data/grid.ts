import type { RecordCodec } from '../records/codec';
import { Decimal } from '../records/decimal';
import { codecOf } from '../records/field-codec';
import type { Scalar, ScalarCodec } from '../records/format';
import { type Field, subscriptsOf } from '../records/layout';
import type { Counter, Part } from '../records/plan';
import { located, RecordError, tooShort } from '../records/record-error';
import { ChoiceError, fieldsOf, findField, noSuchField } from '../records/selection';
import { placeOf, type Stretch, stretchesIn } from '../records/walk';
import { countOf } from '../text/prose';

/** One occurrence of a named elementary field. */
export interface Column {
  /** Such as `LINE(2).PRICE`. */
  readonly path: string;
  readonly field: Field<unknown>;
  readonly scalar: ScalarCodec;
  /** With every table at its maximum. */
  readonly offset: number;
  /** The named groups and the tables that lead to it, and itself. */
  readonly steps: readonly Step[];
}

export interface Step {
  /** Undefined for a FILLER table. */
  readonly key: string | undefined;
  /** From 0. Undefined outside a table. */
  readonly index: number | undefined;
  /** If its table has DEPENDING ON. */
  readonly table: Table | undefined;
}

/** A DEPENDING ON table. One that is inside another table is there many times. */
export interface Table {
  readonly path: string;
  readonly field: Field<unknown>;
  readonly place: string;
  readonly counter: (Pick<Counter<unknown>, 'field' | 'scalar'> & { readonly offset: number }) | undefined;
  /** The steps to the group that holds it. */
  readonly around: readonly Step[];
}

/** A column where it truly is in some record. */
export interface Cell {
  readonly column: Column;
  readonly at: number;
}

const MOST_COLUMNS = 500_000;
const grids = new WeakMap<RecordCodec<unknown>, Grid>();

/** A record as a flat row of columns. */
export class Grid {
  readonly columns: Column[] = [];
  readonly tables: Table[] = [];
  private readonly byPath: Map<string, Column>;
  private readonly fixedCells: readonly Cell[];
  /** It has a DEPENDING ON table in redefined storage, whose unused occurrences keep their room. */
  private isOverlaid = false;

  static of(codec: RecordCodec<unknown>): Grid {
    let grid = grids.get(codec);
    if (!grid) grids.set(codec, (grid = new Grid(codec)));
    return grid;
  }

  private constructor(readonly codec: RecordCodec<unknown>) {
    const counters: number[] = [];
    for (const child of codec.root.children) this.add(child, child.offset, '', [], counters);
    this.byPath = new Map(this.columns.map((column) => [column.path, column]));
    this.fixedCells = this.columns.map((column) => ({ column, at: column.offset }));
  }

  /** The columns that a record has, by its counters. */
  cellsIn(bytes: Uint8Array): readonly Cell[] {
    if (!this.codec.root.varies) return this.fixedCells;
    if (!this.isOverlaid) return this.cellsAlong(stretchesIn(this.codec.root, bytes, false));
    return this.codec.walk(bytes).flatMap(({ path, field, offset }) => {
      const column = this.byPath.get(path);
      return column?.field === field ? { column, at: offset } : [];
    });
  }

  /** It throws a RecordError, unless `orHex` lets invalid bytes read as their hexadecimal literal. */
  read({ column, at }: Cell, bytes: Uint8Array, orHex = false): Scalar {
    const { path, field, scalar } = column;
    if (at + field.length > bytes.length) throw tooShort(path, at, field.length, bytes);
    try {
      return scalar.read(bytes, at);
    } catch (error) {
      if (orHex) return codecOf(field, { ...this.codec.format, invalidAsHex: true }).read(bytes, at);
      throw located(error, path, at, bytes.subarray(at, at + field.length));
    }
  }

  /** The columns of a field or group that a user named. Undefined if the record has no such field. */
  select(reference: string): Column[] | undefined {
    const found = findField(this.codec, reference);
    if (!found) return undefined;
    const inside = new Set(fieldsOf(found.field));
    const { length } = found.field;
    return this.columns.filter(
      ({ field, offset }) =>
        found.field === this.codec.record ||
        (inside.has(field) && found.expandedOffsets.some((start) => offset >= start && offset < start + length)),
    );
  }

  /**
   * The record whose expanded image has been given `values`. A counter that is not among them follows from the last
   * occurrence that is. One that is may count blank occurrences too, unless `isExact`.
   */
  finish(image: Uint8Array, given: Iterable<Column>, isExact: boolean): Uint8Array {
    if (this.tables.length === 0) return image;
    const used = new Map<Table, number>();
    const stated = new Set<number>();
    for (const { steps, offset } of given) {
      stated.add(offset);
      for (const { table, index = 0 } of steps) if (table) used.set(table, Math.max(used.get(table) ?? 0, index + 1));
    }
    const counts = new Map<string, number>();
    const needed = new Map<number, number>();
    for (const table of this.tables) {
      const count = used.get(table) ?? 0;
      if (!table.counter) counts.set(table.place, count);
      else if (stated.has(table.counter.offset)) checkCounter(table, image, count, isExact);
      else {
        const { field, scalar, offset } = table.counter;
        const most = Math.max(needed.get(offset) ?? 0, count);
        needed.set(offset, most);
        write({ path: field.name ?? 'FILLER', scalar, offset }, new Decimal(BigInt(most)), image);
      }
    }
    return this.codec.compact(image, (offset, { field }) => counts.get(placeOf(field, offset)));
  }

  private cellsAlong(stretches: readonly Stretch[]): Cell[] {
    const cells: Cell[] = [];
    let next = 0;
    for (const { offset, expandedOffset, length } of stretches) {
      for (let column; (column = this.columns[next]); next++) {
        if (column.offset + column.field.length > expandedOffset + length) break;
        if (column.offset >= expandedOffset) cells.push({ column, at: column.offset - expandedOffset + offset });
      }
    }
    return cells;
  }

  private add(part: Part<unknown>, start: number, outer: string, around: readonly Step[], counters: number[]): void {
    const { key, field, scalar, counter } = part;
    const { occurs } = field;
    if (scalar && key === undefined) return;
    const name = `${outer}${outer && '.'}${key ?? 'FILLER'}`;
    const table =
      occurs?.dependingOn === undefined
        ? undefined
        : {
            path: name,
            field,
            place: placeOf(field, start),
            counter: counter && { ...counter, offset: counters[counter.slot] ?? 0 },
            around,
          };
    if (table) this.tables.push(table);
    if (table && !part.shrinks) this.isOverlaid = true;
    for (let index = 0; index < (occurs?.max ?? 1); index++) {
      const offset = start + index * field.length;
      for (const inside of part.counters) counters[inside.slot] = offset + inside.offset;
      const isSeen = key !== undefined || occurs !== undefined;
      const path = occurs ? `${name}(${subscriptsOf(occurs, index)})` : isSeen ? name : outer;
      const steps = isSeen ? [...around, { key, index: occurs && index, table }] : around;
      if (scalar && this.columns.push({ path, field, scalar, offset, steps }) > MOST_COLUMNS)
        throw new ChoiceError(`The record has more than ${countOf(MOST_COLUMNS, 'value')}, which is the limit.`);
      for (const child of part.children) this.add(child, offset + child.offset, path, steps, counters);
    }
  }
}

/** Into an expanded image. It throws a RecordError. */
export function write(column: Pick<Column, 'path' | 'scalar' | 'offset'>, value: Scalar, image: Uint8Array): void {
  try {
    column.scalar.write(value, image, column.offset);
  } catch (error) {
    throw located(error, column.path, column.offset);
  }
}

/** Writes a value if it fits. */
export function fits(target: Pick<Column, 'path' | 'scalar' | 'offset'>, value: Scalar, image: Uint8Array): boolean {
  try {
    write(target, value, image);
    return true;
  } catch (error) {
    if (error instanceof RecordError) return false;
    throw error;
  }
}

function checkCounter({ counter, path, field }: Table, image: Uint8Array, used: number, isExact: boolean): void {
  if (!counter) return;
  const value = counter.scalar.read(image, counter.offset).toString();
  const max = field.occurs?.max ?? 0;
  const count = Number(value);
  const isInside = count >= 0 && count <= max;
  if (isInside && (count === used || (count > used && (!isExact || used === 0)))) return;
  const reason = isInside
    ? `It is ${value}, but ${path} is given ${countOf(used, 'occurrence')}. Mend it, or leave it out.`
    : `It is ${value}, but ${path} has room for ${max}.`;
  throw new RecordError('refused', counter.field.name ?? 'FILLER', counter.offset, undefined, reason);
}

/** What some names select in each of a file's grids. A name that selects nothing in any is a ChoiceError. */
export function selectAll(grids: readonly Grid[], references: readonly string[]): Map<Grid, Column[]> {
  const selected = new Map(grids.map((grid) => [grid, new Set<Column>()]));
  for (const reference of references) {
    const found = grids.map((grid) => grid.select(reference));
    const records = grids.map(({ codec }) => codec.record);
    if (found.every((columns) => !columns)) throw noSuchField(reference, records);
    if (!found.some((columns) => columns?.length))
      throw new ChoiceError(`${reference} is in a definition that is not read. Choose it with --redefines or --type.`);
    grids.forEach((grid, index) => found[index]?.forEach((column) => selected.get(grid)?.add(column)));
  }
  return new Map([...selected].map(([grid, columns]) => [grid, [...columns]]));
}

export const holdsText = ({ field: { type } }: Column): boolean => type?.kind === 'text' || type?.kind === 'bits';
