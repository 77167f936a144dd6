import type { Field } from './layout';

/** How many occurrences a DEPENDING ON table has. */
export type Counts<Origin> = (table: Field<Origin>) => number;

/** One occurrence of an elementary field. */
export interface Slid<Origin> {
  readonly field: Field<Origin>;
  /** With every table at its maximum, as the layout has it. */
  readonly expandedOffset: number;
  /** Where a program that GnuCOBOL compiled looks for it. */
  readonly offset: number;
}

/**
 * Where GnuCOBOL 3.1 puts the fields of a record. It finds what follows a DEPENDING ON table by adding up the fields
 * before it, and in that sum it counts redefinitions and forgets slack bytes. So does the length of a group that varies.
 */
export function slidFields<Origin>(record: Field<Origin>, counts: Counts<Origin>): Slid<Origin>[] {
  const found: Slid<Origin>[] = [];
  const known = new Map<Field<Origin>, { span: number; shrinks: boolean; count: number }>();
  const factsOf = (field: Field<Origin>) => {
    const facts = known.get(field) ?? {
      span: spanOf(field, counts),
      shrinks: field.children.some(varies),
      count: countOf(field, counts),
    };
    known.set(field, facts);
    return facts;
  };

  /** `home` and `shift` are what the subscripts add to the two offsets. */
  function visit(field: Field<Origin>, home: number, shift: number, start: number, follows: boolean): void {
    if (field.type)
      found.push({ field, expandedOffset: field.offset + home, offset: (follows ? start : field.offset) + shift });
    let [sum, isMoved] = [start, follows];
    for (const child of field.children) {
      const { span, shrinks, count } = factsOf(child);
      for (let index = 0; index < count; index++)
        visit(child, home + index * child.length, shift + index * (shrinks ? span : child.length), sum, isMoved);
      sum += span * count;
      isMoved ||= shrinks || depends(child);
    }
  }
  visit(record, 0, 0, 0, false);
  return found;
}

/** The same for one field. `path` leads down to it from the record, with the occurrence of each step, from 0. */
export function slidOffsetOf<Origin>(
  path: readonly { readonly field: Field<Origin>; readonly index: number }[],
  counts: Counts<Origin>,
): number {
  let [sum, shift, isMoved] = [0, 0, false];
  let siblings: readonly Field<Origin>[] = [];
  for (const { field, index } of path) {
    for (const earlier of siblings.slice(0, siblings.indexOf(field))) {
      sum += spanOf(earlier, counts) * countOf(earlier, counts);
      isMoved ||= varies(earlier);
    }
    if (index > 0) shift += index * (field.children.some(varies) ? spanOf(field, counts) : field.length);
    siblings = field.children;
  }
  return (isMoved ? sum : (path.at(-1)?.field.offset ?? 0)) + shift;
}

/** What GnuCOBOL takes for the length of a record. */
export function slidLengthOf<Origin>(record: Field<Origin>, counts: Counts<Origin>): number {
  return varies(record) ? spanOf(record, counts) : record.length;
}

/** The bytes that such a program may touch. */
export function roomFor(record: Field<unknown>): number {
  return Math.max(record.length, slidLengthOf(record, fullTables));
}

/** A record that has a DEPENDING ON table, and redefinitions or slack bytes too. */
export function slidesWrongly(record: Field<unknown>): boolean {
  const isUneven = ({ type, length, children }: Field<unknown>): boolean =>
    !type &&
    (children.some((child) => child.redefines !== undefined || isUneven(child)) ||
      children.reduce((sum, child) => sum + child.length * (child.occurs?.max ?? 1), 0) !== length);
  return varies(record) && isUneven(record);
}

/** Two fields that GnuCOBOL gives the same bytes, though neither redefines the other. */
export function collisionIn<Origin>(record: Field<Origin>): [Field<Origin>, Field<Origin>] | undefined {
  if (!slidesWrongly(record)) return undefined;
  // Offsets are linear in the counts, so the extremes tell.
  for (const counts of [fullTables, () => 1, () => 0]) {
    let last: Slid<Origin> | undefined;
    for (const next of slidFields(record, counts).sort((one, other) => one.offset - other.offset)) {
      if (last && next.offset < endOf(last) && driftOf(next) !== driftOf(last)) return [last.field, next.field];
      if (!last || endOf(next) > endOf(last)) last = next;
    }
  }
  return undefined;
}

/** The fields that GnuCOBOL puts elsewhere than the layout does. */
export function driftersIn<Origin>(record: Field<Origin>): Field<Origin>[] {
  const places = slidesWrongly(record) ? slidFields(record, fullTables) : [];
  return [...new Set(places.filter((place) => driftOf(place) !== 0).map(({ field }) => field))];
}

const endOf = ({ offset, field }: Slid<unknown>): number => offset + field.length;

const driftOf = ({ offset, expandedOffset }: Slid<unknown>): number => offset - expandedOffset;

const fullTables = ({ occurs }: Field<unknown>): number => occurs?.max ?? 1;

const depends = ({ occurs }: Field<unknown>): boolean => occurs?.dependingOn !== undefined;

const varies = (field: Field<unknown>): boolean => depends(field) || field.children.some(varies);

function countOf<Origin>(field: Field<Origin>, counts: Counts<Origin>): number {
  return depends(field) ? counts(field) : fullTables(field);
}

function spanOf<Origin>(field: Field<Origin>, counts: Counts<Origin>): number {
  if (field.type) return field.length;
  return field.children.reduce((sum, child) => sum + spanOf(child, counts) * countOf(child, counts), 0);
}
