import { readFileSync, statSync } from 'node:fs';
import { MOST_PROFILE_BYTES, type Profile, readProfile, TOO_LARGE } from '../protocol/profile';
import { columnsOf, leadingColumn, summaryOf } from '../protocol/profile-columns';
import { type Grouping, rowsOf } from '../protocol/profile-rows';
import { failureOf } from '../run/local/streams';
import { listOf } from '../text/prose';
import { printable } from './report/text';
import { Status, UsageError } from './status';

export interface ProfileOptions {
  readonly compare?: string;
  readonly by: Grouping;
  readonly sort?: string;
  readonly top?: number;
  readonly format: 'text' | 'json';
}

export function profile(file: string, { compare, by, sort, top, format }: ProfileOptions): number {
  const shown = profileAt(file);
  const other = compare === undefined ? undefined : profileAt(compare);
  if (other && other.timed !== shown.timed)
    throw new UsageError('only one of the two has times. Make both with --profile, or both with --counts');
  const columns = columnsOf(shown, by, other !== undefined);
  const order = columns.find(({ id }) => id === (sort ?? leadingColumn(shown, other !== undefined)));
  const ids = columns.map(({ id }) => id);
  if (!order) throw new UsageError(`this report can be sorted by ${listOf(ids, 'or')}`);
  const all = rowsOf(shown, by, other).sort((one, next) => order.compare(one, next));
  const rows = all.slice(0, top ?? (format === 'text' ? USUAL_ROWS : Infinity));
  if (format === 'json') {
    console.log(JSON.stringify(rows, (name, value: unknown) => (name === 'key' ? undefined : value), 2));
    return Status.Fine;
  }

  const cells = [columns.map(({ title }) => title), ...rows.map((row) => columns.map((column) => column.textOf(row)))];
  const widths = columns.map((_, at) => cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const pad = (cell: string, at: number) => cell[columns[at]?.isFigure ? 'padStart' : 'padEnd'](widths[at] ?? 0);
  const lines = [
    summaryOf(shown),
    ...(other ? [`Compared with ${summaryOf(other)}`] : []),
    '',
    ...cells.map((row) => row.map(pad).join('  ')),
    ...(rows.length < all.length ? [`${rows.length} of ${all.length} rows. --top shows more.`] : []),
  ];
  console.log(lines.map(printable).join('\n'));
  return Status.Fine;
}

const USUAL_ROWS = 30;

function profileAt(file: string): Profile {
  let outcome: Profile | string;
  try {
    outcome = statSync(file).size > MOST_PROFILE_BYTES ? TOO_LARGE : readProfile(readFileSync(file));
  } catch (thrown) {
    outcome = failureOf(file, thrown);
  }
  if (typeof outcome === 'string') throw new UsageError(`cannot read ${file}. ${outcome}`);
  return outcome;
}
