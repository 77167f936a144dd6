import { tooShort, located } from '../records/record-error';
import type { Field } from '../records/layout';
import { alternativesIn, type Part } from '../records/plan';
import { ChoiceError, fieldsOf, findField } from '../records/selection';
import { stretchesIn } from '../records/walk';
import { Disguise } from './disguise';
import type { Content } from './files/output';
import { type Column, Grid, selectAll } from './grid';
import { Maskers } from './maskers';
import type { Pass } from './pass';
import { rewrite } from './rewrite';
import { Shuffle } from './shuffle';
import { DataError, type Task } from './task';

/** Bytes of an expanded record. */
interface Span {
  readonly start: number;
  readonly end: number;
}

/** What is masked in one type of record. */
interface Plan {
  readonly columns: ReadonlySet<Column>;
  /** What lies between them: FILLER, slack bytes, and the end of a definition that is longer than the one read. */
  readonly gaps: readonly Span[];
}

/** A mask takes more than linear time, so long gaps are masked in pieces. */
const GAP_BYTES = 256;

/** A file with some fields masked under a key. Only their storage changes, and the room that a table leaves unused. */
export function mask(pass: Pass, references: readonly string[], key: Uint8Array): Content {
  const { file } = pass;
  const grids = file.types.all.map(({ codec }) => Grid.of(codec));
  // This refuses a name that no type reads.
  selectAll(grids, references);
  const plans = new Map(grids.map((grid) => [grid, planOf(grid, references, pass.task)]));
  const maskers = new Maskers(new Disguise(new Shuffle(key)), file.framing.kind === 'text');
  const blank = file.page.ebcdic ? 0x40 : 0x20;

  return rewrite(pass, file, ({ codec, bytes, stored }) => {
    const masked = Buffer.from(bytes);
    const grid = Grid.of(codec);
    const { columns, gaps = [] } = plans.get(grid) ?? {};
    for (const { column, at } of grid.cellsIn(bytes)) {
      if (!columns?.has(column)) continue;
      const { path, field } = column;
      if (at + field.length > bytes.length) throw tooShort(path, at, field.length, bytes);
      try {
        maskers.field(field, codec.format, masked.subarray(at, at + field.length));
      } catch (error) {
        throw located(error, path, at, bytes.subarray(at, at + field.length));
      }
    }
    for (const { offset, expandedOffset, length } of gaps.length > 0 ? stretchesIn(codec.root, bytes, false) : []) {
      const stretch = masked.subarray(offset, offset + length);
      for (const { start, end } of gaps)
        if (end > expandedOffset && start < expandedOffset + length)
          maskers.gap(codec.format, stretch.subarray(Math.max(start - expandedOffset, 0), end - expandedOffset));
    }
    // That room may still hold what a longer record left there.
    if (codec.root.varies) {
      const unused = masked.subarray(codec.lengthOf(bytes), codec.record.length);
      if (unused.some((byte) => byte !== unused[0])) unused.fill(blank);
    }
    const result = masked.subarray(0, stored.length);
    if (file.types.of(result)?.codec === codec) return result;
    throw new DataError('Masking would change its type. Leave out the fields that the criteria test.');
  });
}

function planOf(grid: Grid, references: readonly string[], task: Task): Plan {
  const left = new Uint8Array(grid.codec.record.length);
  for (const reference of references)
    for (const { start, end } of spansOf(grid, reference, task)) left.fill(1, start, end);
  const columns = grid.columns.filter(({ offset, field }) => left.subarray(offset, offset + field.length).includes(1));
  for (const { offset, field, path } of columns) {
    const table = grid.tables.find(({ counter }) => counter?.offset === offset);
    if (table) throw new ChoiceError(`${path} counts ${table.path}, so it cannot be masked. Name the other fields.`);
    left.fill(0, offset, offset + field.length);
  }
  const gaps: Span[] = [];
  for (let start = left.indexOf(1), end; start >= 0; start = left.indexOf(1, end)) {
    for (end = start; left[end] === 1 && end < start + GAP_BYTES;) end++;
    gaps.push({ start, end });
  }
  return { columns: new Set(columns), gaps };
}

/** A whole definition stands for its storage, however that is read. A field inside one is only there if that is read. */
function spansOf({ codec }: Grid, reference: string, task: Task): Span[] {
  const found = findField(codec, reference);
  if (!found) return [];
  const read = new Set([codec.record, ...fieldsIn(codec.root)]);
  const definitions = fieldsOf(codec.record)
    .flatMap(alternativesIn)
    .find((set) => set.includes(found.field));
  if ((definitions ?? [found.field]).some((field) => read.has(field)))
    return found.expandedOffsets.map((start) => ({ start, end: start + found.field.length }));
  task.note(`${reference} is not masked in records that are read by another definition of its bytes.`);
  return [];
}

const fieldsIn = ({ field, children }: Part<unknown>): Field<unknown>[] => [field, ...children.flatMap(fieldsIn)];
