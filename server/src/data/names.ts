import type { Column, Grid } from './grid';

/** Marks a name that more than one column has. */
export const AMBIGUOUS = Symbol('ambiguous');

type Index = Map<string, Column | typeof AMBIGUOUS>;

/** How a form of text says where a value belongs. */
export type Notation = 'written' | 'json' | 'xml';

/**
 * Finds columns by name, in any case, with `_` or a blank for `-`, and with as few outer groups as tell them apart.
 * Subscripts are as a program writes them, but JSON counts every table from 1, and XML every element.
 */
export class Names {
  private readonly exact: Index = new Map();
  private readonly loose: Index = new Map();
  private readonly known = new Map<string, Column | typeof AMBIGUOUS | undefined>();

  constructor(grid: Grid, notation: Notation) {
    const top = grid.codec.record.name;
    const whole: Index = new Map();
    for (const column of grid.columns) {
      const path = pathOf(column, notation);
      this.exact.set(path, column);
      const { names, subscripts } = partsOf(path);
      enter(whole, names.join('.') + subscripts, column);
      if (top !== undefined && notation !== 'xml') names.unshift(...partsOf(top).names);
      for (const [start] of names.entries()) enter(this.loose, names.slice(start).join('.') + subscripts, column);
    }
    for (const [name, column] of whole) this.loose.set(name, column);
  }

  find(name: string): Column | typeof AMBIGUOUS | undefined {
    const found = this.exact.get(name) ?? this.known.get(name);
    if (found) return found;
    const { names, subscripts } = partsOf(name);
    const column = this.loose.get(names.join('.') + subscripts);
    if (column) this.known.set(name, column);
    return column;
  }

  /** The column that answers to one of another layout: by its whole path, or else by as much of its end as is there. */
  twinOf({ path }: Column): Column | undefined {
    const { names, subscripts } = partsOf(path);
    const found = names.map((_, start) => this.loose.get(names.slice(start).join('.') + subscripts));
    const twin = this.exact.get(path) ?? found.find((column) => column !== undefined);
    return twin === AMBIGUOUS ? undefined : twin;
  }
}

/** For each column of one layout, its twin in another. Two columns never share one. */
export function twinsOf(from: Grid, to: Grid): Map<Column, Column> {
  const [ahead, back] = [new Names(to, 'written'), new Names(from, 'written')];
  return new Map(
    from.columns.flatMap((column) => {
      const twin = ahead.twinOf(column);
      return twin && back.twinOf(twin) === column ? [[column, twin] as const] : [];
    }),
  );
}

function enter(index: Index, name: string, column: Column): void {
  index.set(name, index.has(name) && index.get(name) !== column ? AMBIGUOUS : column);
}

function pathOf({ path, steps }: Column, notation: Notation): string {
  if (notation === 'written') return path;
  if (notation === 'xml') return steps.map(({ key = 'FILLER', index = 0 }) => `${key}(${index + 1})`).join('.');
  return steps.map(({ key = 'FILLER', index }) => (index === undefined ? key : `${key}(${index + 1})`)).join('.');
}

function partsOf(path: string): { names: string[]; subscripts: string } {
  const subscripts = [...path.matchAll(/\(([-\d, ]*)\)/g)].flatMap(([, list = '']) => list.match(/-?\d+/g) ?? []);
  const names = path
    .replace(/\([-\d, ]*\)/g, '')
    .toUpperCase()
    .split('.')
    .map((name) => name.trim().replace(/[\s_]+/g, '-'));
  return { names: names.filter((name) => name !== 'FILLER'), subscripts: `(${subscripts.join()})` };
}
