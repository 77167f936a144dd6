import { codecOf } from '../records/field-codec';
import type { Scalar } from '../records/format';
import { located, RecordError } from '../records/record-error';
import type { RecordType, RecordTypes } from '../records/record-types';
import { fieldsOf } from '../records/selection';
import { excerpt, listOf } from '../text/prose';
import { didYouMean } from '../text/spelling';
import type { Numbers } from './forms/numbers';
import type { Row } from './forms/row';
import { type Column, fits, Grid, holdsText, write } from './grid';
import { AMBIGUOUS, Names, type Notation } from './names';
import { DataError } from './task';

interface Target {
  readonly type: RecordType<unknown>;
  readonly grid: Grid;
  readonly names: Names;
  /** The fields that some row has named. */
  readonly named: Set<Column['field']>;
  readonly initial: Uint8Array;
  /** Where the values of the last row went. The next most often has the same names. */
  last?: { readonly names: readonly string[]; readonly slots: readonly (Slot | undefined)[]; isNoted: boolean };
}

interface Slot {
  readonly column: Column;
  readonly isText: boolean;
  /** It is in a DEPENDING ON table. */
  readonly isCounted: boolean;
}

/** Makes records of rows. A row is of the type that has all its fields. */
export class Assembler {
  /** Empty values of numeric fields so far. */
  emptyNumbers = 0;
  private readonly targets: readonly Target[];
  private readonly ignored: ReadonlySet<string>;

  constructor(
    private readonly types: RecordTypes<unknown>,
    private readonly notation: Notation,
    ignored: readonly string[],
  ) {
    this.targets = types.all.map((type) => {
      const grid = Grid.of(type.codec.with({ invalidAsHex: true }));
      return { type, grid, names: new Names(grid, notation), named: new Set(), initial: grid.codec.initial() };
    });
    this.ignored = new Set(ignored.map((name) => name.toUpperCase()));
  }

  isField(name: string): boolean {
    return this.targets.some(({ names }) => names.find(name));
  }

  /** Shows `numbers` the row's, so that they can settle those of other rows. */
  preview({ names, values }: Row, numbers: Numbers): void {
    for (const [at, name] of names.entries()) {
      const columns = this.targets.map((target) => target.names.find(name));
      if (columns.every((column) => !column || (column !== AMBIGUOUS && !holdsText(column))) && columns.some(Boolean))
        numbers.learn(values[at] ?? '');
    }
  }

  /** It throws a DataError or a RecordError. */
  recordOf(row: Row, numbers: Numbers): { bytes: Uint8Array; type: RecordType<unknown> } {
    const fitting = this.targets.length > 1 ? this.targets.filter((one) => !this.strangerIn(row, one)) : this.targets;
    const meetsCriteria = (target: Target) => {
      try {
        return this.types.of(this.fill(row, target, numbers, false)) === target.type;
      } catch {
        return false;
      }
    };
    const target = (fitting.length > 1 ? fitting.find(meetsCriteria) : undefined) ?? fitting[0];
    if (target) return { bytes: this.fill(row, target, numbers, true), type: target.type };
    const stranger = row.names.find((name, at) => !this.isField(name) && this.counts(name, row.values[at]));
    throw stranger === undefined ? new DataError('No one type of record has all its fields.') : this.unknown(stranger);
  }

  /** The fields that no row has named, in the types that were written. */
  unnamed(): string[] {
    const fields = this.targets.flatMap(({ grid, named }) =>
      grid.columns.filter(
        ({ field, steps }) => named.size > 0 && !named.has(field) && !steps.some(({ table }) => table),
      ),
    );
    return [...new Set(fields.map(({ field }) => field.name ?? ''))];
  }

  /** In CSV an empty value may belong to another type. */
  private counts(name: string, value = ''): boolean {
    const bare = name.replace(/\(\d+\)/g, '').toUpperCase();
    return !this.ignored.has(bare) && (value !== '' || this.notation === 'json');
  }

  private strangerIn({ names, values }: Row, target: Target): boolean {
    return names.some((name, at) => !target.names.find(name) && this.counts(name, values[at]));
  }

  private fill(row: Row, target: Target, numbers: Numbers, isFinal: boolean): Uint8Array {
    const { grid, named } = target;
    const placing = this.placingOf(row.names, target);
    const image = Buffer.from(target.initial);
    const isCsv = this.notation === 'written';
    const hasTables = grid.tables.length > 0;
    const given: Column[] = [];
    for (let at = 0; at < placing.slots.length; at++) {
      const slot = placing.slots[at];
      const text = row.values[at] ?? '';
      if (!slot) {
        if (this.counts(row.names[at] ?? '', text)) throw this.unknown(row.names[at] ?? '');
        continue;
      }
      const { column, isText, isCounted } = slot;
      if (isFinal && !placing.isNoted) named.add(column.field);
      const isEmpty = !isText && text.trim() === '';
      if (!isEmpty) put(grid, column, this.valueOf(column, text, numbers), image);
      if (hasTables && (isCsv ? text !== '' && !isEmpty : !isEmpty || isCounted)) given.push(column);
      if (isEmpty && isFinal && !isCounted) this.emptyNumbers++;
    }
    placing.isNoted ||= isFinal;
    return grid.finish(image, given, !isCsv);
  }

  private placingOf(names: readonly string[], target: Target): NonNullable<Target['last']> {
    const { last } = target;
    if (last?.names === names) return last;
    if (last?.names.length === names.length && names.every((name, at) => name === last.names[at])) return last;
    const seen = new Set<Column>();
    const slots = names.map((name) => {
      const column = target.names.find(name);
      if (!column || (this.ignored.size > 0 && !this.counts(name, 'any'))) return undefined;
      if (column === AMBIGUOUS)
        throw new DataError(`More than one field is ${excerpt(name)}. Put its group and a dot before it.`);
      if (seen.has(column)) throw new DataError(`${column.path} is given twice.`);
      seen.add(column);
      return { column, isText: holdsText(column), isCounted: column.steps.some(({ table }) => table) };
    });
    return (target.last = { names, slots, isNoted: false });
  }

  private valueOf(column: Column, text: string, numbers: Numbers): Scalar {
    // A Mac may save ü as u and a mark, which no code page of the host has.
    const { type } = column.field;
    if (holdsText(column)) return type?.kind === 'text' && type.encoding === 'single' ? this.composed(text) : text;
    if (text[1] === "'" && /^X/i.test(text)) return text;
    try {
      return numbers.read(text, this.notation === 'written' && type?.kind !== 'float');
    } catch (error) {
      throw located(error, column.path, column.offset);
    }
  }

  private composed(text: string): string {
    const page = this.targets[0]?.grid.codec.format.codePage;
    return /[\u0300-\u036f]/.test(text) && page?.unencodable(text).length ? text.normalize() : text;
  }

  private unknown(name: string): DataError {
    if (name.trim() === '') return new DataError('A value is in a column that has no name.');
    const shown = this.notation === 'xml' ? name.replaceAll('(1)', '') : name;
    const last = (shown.split('.').at(-1) ?? '').replace(/\(.*/, '').toUpperCase();
    const isLast = ({ name: own }: Column['field']) => own?.toUpperCase() === last;
    const columns = this.targets.flatMap(({ grid }) => grid.columns);
    const paths = columns.filter(({ field }) => isLast(field)).map(({ path }) => path);
    const declared = this.targets.flatMap(({ grid }) => fieldsOf(grid.codec.record));
    const spelt = declared.flatMap((field) => field.name?.toUpperCase() ?? []);
    let advice = didYouMean(last, spelt) || ` To pass over it, add --ignore "${excerpt(shown)}".`;
    if (paths.length > 0)
      advice = ` It has ${paths.length > 2 ? `${paths[0] ?? ''} to ${paths.at(-1) ?? ''}` : listOf(paths, 'and')}.`;
    else if (declared.some((field) => isLast(field) && field.type)) advice = ' Choose its definition with --redefines.';
    else if (declared.some(isLast)) advice = ' That is a group, so give the fields in it.';
    return new DataError(`The record has no field ${excerpt(shown)}.${advice}`);
  }
}

/** A binary field is decoded whatever its bytes hold, so such a value may well come back. */
function put({ codec }: Grid, column: Column, value: Scalar, image: Uint8Array): void {
  try {
    write(column, value, image);
  } catch (error) {
    if (!(error instanceof RecordError) || column.field.type?.kind !== 'binary') throw error;
    const scalar = codecOf(column.field, { ...codec.format, fullBinary: true });
    if (!fits({ ...column, scalar }, value, image)) throw error;
    throw new DataError(`${error.message} Its bytes can hold it: to allow that, add --trunc-bin.`);
  }
}
