import { Decimal, magnitudeOf, powerOfTen } from '../records/decimal';
import type { Scalar } from '../records/format';
import { RecordError } from '../records/record-error';
import { ChoiceError } from '../records/selection';
import { countOf, excerpt, listOf } from '../text/prose';
import type { Content } from './files/output';
import type { Shape } from './files/record-file';
import { type Column, fits, Grid, holdsText, write } from './grid';
import { twinsOf } from './names';
import type { Entry, Pass } from './pass';
import { rewrite } from './rewrite';

interface Mapping {
  readonly to: Grid;
  readonly twins: ReadonlyMap<Column, Column>;
}

interface Loss {
  count: number;
  readonly example: string;
}

/** Copies records into another layout, field by field and by name, cutting values as a MOVE would. */
export class Reformatting {
  private readonly mappings = new Map<Grid, Mapping>();
  private readonly losses = new Map<string, Loss>();

  /** `pairs` name a field and its target, where the names differ. */
  constructor(
    private readonly pass: Pass,
    private readonly to: Shape,
    pairs: readonly (readonly [string, string])[],
  ) {
    const unused = new Set(pairs);
    for (const { codec } of pass.file.types.all) {
      const from = Grid.of(codec);
      const mappings = to.types.all.map((type) => mappingOf(from, Grid.of(type.codec), pairs, unused));
      this.mappings.set(
        from,
        mappings.reduce((best, other) => (other.twins.size > best.twins.size ? other : best)),
      );
    }
    const [pair] = unused;
    if (pair) throw new ChoiceError(`--map ${pair.join('=')} does not name a field of each layout.`);
    if ([...this.mappings.values()].every(({ twins }) => twins.size === 0))
      throw new ChoiceError('The two layouts have no name in common. Pair their fields with --map OLD=NEW.');
  }

  get truncations(): number {
    return [...this.losses.values()].reduce((sum, { count }) => sum + count, 0);
  }

  async *content(): Content {
    const { task } = this.pass;
    for (const [from, { to, twins }] of this.mappings) {
      const dropped = namesOutside(from, [...twins.keys()]);
      const fresh = namesOutside(to, [...twins.values()]);
      if (dropped) task.note(`Not in the new layout: ${dropped}.`);
      if (fresh) task.note(`Not in the old layout, and so left at the initial value: ${fresh}.`);
    }
    yield* rewrite(this.pass, this.to, (entry) => this.recordOf(entry));
    for (const [name, { count, example }] of this.losses)
      task.note(`${name}: ${countOf(count, 'truncation')}, first ${example}.`);
  }

  private recordOf({ codec, bytes, number }: Entry): Uint8Array {
    const from = Grid.of(codec);
    const { to, twins } = this.mappings.get(from) ?? { to: from, twins: new Map<Column, Column>() };
    const image = to.codec.initial();
    const given: Column[] = [];
    const lost: [Column, string][] = [];
    for (const cell of from.cellsIn(bytes)) {
      const { column } = cell;
      const twin = twins.get(column);
      if (!twin) {
        if (isPastTable(column, twins) && !isEmpty(from.read(cell, bytes, true))) lost.push([column, 'has no room']);
        continue;
      }
      if (to.tables.some(({ counter }) => counter?.offset === twin.offset)) continue;
      const value = from.read(cell, bytes);
      const kept = move(column, value, twin, image);
      if (kept !== undefined) lost.push([twin, `was ${shown(value)} and is ${shown(kept)}`]);
      given.push(twin);
    }
    for (const [{ field, path }, what] of lost) {
      const name = field.name ?? path;
      const loss = this.losses.get(name) ?? { count: 0, example: `in record ${number}, where ${path} ${what}` };
      loss.count++;
      this.losses.set(name, loss);
    }
    return to.finish(image, given, false);
  }
}

function mappingOf(from: Grid, to: Grid, pairs: readonly (readonly [string, string])[], unused: Set<unknown>): Mapping {
  const twins = twinsOf(from, to);
  for (const pair of pairs) {
    const [sources = [], targets = []] = [from.select(pair[0]), to.select(pair[1])];
    for (const [column, twin] of twins) if (sources.length > 0 && targets.includes(twin)) twins.delete(column);
    for (const [index, source] of sources.entries()) {
      const target = targets[index];
      if (!target) break;
      twins.set(source, target);
      unused.delete(pair);
    }
  }
  return { to, twins };
}

const mappedFields = new WeakMap<object, ReadonlySet<Column['field']>>();

/** Its field is copied, but the new table is too short for this occurrence. */
function isPastTable({ field }: Column, twins: ReadonlyMap<Column, Column>): boolean {
  const fields = mappedFields.get(twins) ?? new Set([...twins.keys()].map((column) => column.field));
  mappedFields.set(twins, fields);
  return fields.has(field);
}

function namesOutside({ columns, tables }: Grid, mapped: readonly Column[]): string {
  const fields = new Set([...mapped, ...tables.flatMap(({ counter }) => counter ?? [])].map(({ field }) => field));
  return listOf(
    [...new Set(columns.filter(({ field }) => !fields.has(field)).map(({ field }) => field.name ?? ''))],
    'and',
  );
}

const isEmpty = (value: Scalar): boolean => (typeof value === 'string' ? /^\0*$/.test(value) : value.units === 0n);

const shown = (value: Scalar): string =>
  typeof value === 'string' ? JSON.stringify(excerpt(value)) : value.toString();

/** It returns what was kept of a value that did not fit. */
function move(source: Column, value: Scalar, target: Column, image: Uint8Array): Scalar | undefined {
  if (holdsText(target)) return moveText(textOf(source, value), target, image);
  const number = typeof value === 'string' ? Decimal.parse(value.trim() || '0') : value;
  if (number && fits(target, number, image)) return undefined;
  const { type } = target.field;
  if (!number || !type || !('digits' in type)) {
    write(target, value, image);
    return undefined;
  }
  const shift = type.scale - number.scale;
  const scaled = shift >= 0 ? number.units * powerOfTen(shift) : number.units / powerOfTen(-shift);
  const units = (type.kind === 'zoned' ? type.sign !== 'none' : type.signed) ? scaled : magnitudeOf(scaled);
  const whole = new Decimal(units, type.scale);
  const kept = fits(target, whole, image) ? whole : new Decimal(units % powerOfTen(type.digits), type.scale);
  write(target, kept, image);
  return kept;
}

/** A whole number with no sign keeps its leading zeros, as a key must. */
function textOf({ field: { type } }: Column, value: Scalar): string {
  const isKey = typeof value !== 'string' && type?.kind === 'zoned' && type.scale === 0 && type.sign === 'none';
  return isKey ? value.toString().padStart(type.digits, '0') : value.toString();
}

function moveText(text: string, target: Column, image: Uint8Array): string | undefined {
  if (fits(target, text, image)) return undefined;
  const { type, length } = target.field;
  const fromRight = type?.kind === 'text' && type.justified;
  const characters = Array.from(text);
  const cut = (count: number) => (fromRight ? characters.slice(characters.length - count) : characters.slice(0, count));
  // A character that the code page lacks is a fault, and no reason to cut the text.
  for (const character of new Set(characters)) if (!/[ -~]/.test(character)) probe(target, character, image);
  let count = Math.min(characters.length - 1, type?.kind === 'bits' ? type.length : length);
  while (count > 0 && !fits(target, cut(count).join(''), image)) count--;
  const kept = cut(count).join('');
  write(target, kept, image);
  return /^[\0 ]*$/.test(fromRight ? text.slice(0, text.length - kept.length) : text.slice(kept.length))
    ? undefined
    : kept;
}

function probe(target: Column, character: string, image: Uint8Array): void {
  try {
    write(target, character, image);
  } catch (error) {
    if (!(error instanceof RecordError && error.reason.startsWith('The text takes'))) throw error;
  }
}
