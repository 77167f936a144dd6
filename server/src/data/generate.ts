import { Decimal } from '../records/decimal';
import type { Scalar } from '../records/format';
import type { Initial } from '../records/initial';
import type { Content } from './files/output';
import { Framer, type Shape } from './files/record-file';
import { type Column, fits, Grid, holdsText, selectAll, type Step, type Table, write } from './grid';
import { anyValue, Dice, ruledValue, type Source } from './invent';
import { checkIn, placed, type Task } from './task';

interface GenerateRequest {
  readonly count: number;
  readonly seed: number;
  /** A field and the rule for its values. */
  readonly rules: readonly (readonly [string, string])[];
}

/** Test records of a shape's first type. */
export async function* generate(shape: Shape, request: GenerateRequest, task: Task): Content {
  const [type] = shape.types.all;
  if (!type) return;
  const grid = Grid.of(type.codec);
  const dice = new Dice(request.seed);
  const sources = sourcesOf(grid, request, dice);
  const framer = new Framer(shape.framing, shape.page);
  const batch = Math.ceil(2 ** 16 / (type.codec.record.length + 1));
  for (let index = 0; index < request.count; index++) {
    try {
      framer.add(recordOf(grid, sources, index, dice));
    } catch (error) {
      throw placed(error, `Record ${index + 1}`);
    }
    if (index % batch !== batch - 1) continue;
    yield framer.take();
    await checkIn(task, index / request.count, index);
  }
  yield framer.take(true);
}

function sourcesOf(grid: Grid, request: GenerateRequest, dice: Dice): Map<Column, Source> {
  const scratch = grid.codec.initial();
  const sources = new Map<Column, Source>();
  for (const column of grid.columns) {
    const tables = grid.tables.filter(({ counter }) => counter?.offset === column.offset);
    const least = BigInt(Math.max(...tables.map(({ field }) => field.occurs?.min ?? 0), 0));
    const most = BigInt(Math.min(...tables.map(({ field }) => field.occurs?.max ?? 0), capacityOf(column)));
    const named = grid.codec
      .conditionsOf(column.field)
      .flatMap(({ values }) => values.flat().flatMap(scalarsOf))
      .map((value) => (holdsText(column) ? value.toString() : value))
      .filter((value) => fits(column, value, scratch));
    if (tables.length > 0) sources.set(column, () => new Decimal(dice.between(least < most ? least : most, most)));
    else sources.set(column, named.length > 0 ? () => dice.pick(named) : anyValue(column, dice));
  }
  for (const [reference, rule] of request.rules)
    for (const column of selectAll([grid], [reference]).get(grid) ?? [])
      sources.set(column, ruledValue(column, rule, dice));
  return sources;
}

function scalarsOf(value: Initial): Scalar[] {
  if (value.kind === 'zero' || value.kind === 'blank') return [value.kind === 'zero' ? '0' : ''];
  return value.kind === 'number' ? [value.value] : value.kind === 'text' ? [value.text] : [];
}

const capacityOf = ({ field: { type } }: Column): number =>
  10 ** Math.min(type && 'digits' in type ? type.digits : 9, 9) - 1;

function recordOf(grid: Grid, sources: ReadonlyMap<Column, Source>, index: number, dice: Dice): Uint8Array {
  const image = grid.codec.initial();
  const counts = new Map<Table, number>();
  function isUsed({ table, index: occurrence = 0 }: Step): boolean {
    if (!table) return true;
    const { counter, field } = table;
    const { min = 0, max = 0 } = field.occurs ?? {};
    const count =
      counts.get(table) ??
      (counter ? Number(counter.scalar.read(image, counter.offset).toString()) : min + dice.below(max - min + 1));
    counts.set(table, count);
    return occurrence < count;
  }
  const given: Column[] = [];
  for (const [column, source] of sources) {
    if (!column.steps.every(isUsed)) continue;
    write(column, source(index), image);
    given.push(column);
  }
  return grid.finish(image, given, false);
}
