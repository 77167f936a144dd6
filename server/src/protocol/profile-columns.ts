import type { Profile } from './profile';
import { baseNameOf, changeOf, type Grouping, type ProfileRow, totalOf } from './profile-rows';

/** A column of the report, on the command line and in the editor. */
export interface Column {
  readonly id: string;
  readonly title: string;
  readonly isFigure: boolean;
  textOf(row: ProfileRow): string;
  /** Figures go from the greatest, and text from A. */
  compare(one: ProfileRow, other: ProfileRow): number;
}

export function columnsOf(profile: Profile, by: Grouping, isCompared: boolean): Column[] {
  const total = totalOf(profile);
  const place: Column = {
    ...words('place', 'Place', ({ file, line, isGone }) => (isGone ? 'removed' : `${baseNameOf(file)}:${line}`)),
    compare: (one, other) => one.file.localeCompare(other.file) || one.line - other.line,
  };
  const name = words('name', by === 'line' ? 'Statement' : 'Paragraph', (row) => row.name);
  const owner = words('owner', by === 'line' ? 'Paragraph' : 'Program', (row) => row.owner);
  const counts = [
    figures('count', 'Count', ({ count }) => count, countText),
    figures('count-change', 'Count ±', (row) => changeOf(row, 'count'), signed(countText)),
  ];
  const times = [
    figures('time', 'Time', ({ nanoseconds }) => nanoseconds, timeText),
    figures('time-change', 'Time ±', (row) => changeOf(row, 'nanoseconds'), signed(timeText)),
    figures(
      'share',
      'Share',
      ({ nanoseconds }) => nanoseconds,
      (time) => shareText(time, total),
    ),
  ];
  const totals = [
    figures('total', 'Total', (row) => row.total ?? 0, timeText),
    figures('total-change', 'Total ±', (row) => changeOf(row, 'total'), signed(timeText)),
  ];
  const hasTotals = profile.statements[0]?.total !== undefined;
  return [name, ...counts, ...(profile.timed ? times : []), ...(hasTotals ? totals : []), owner, place].filter(
    ({ id }) => isCompared || !id.endsWith('change'),
  );
}

/** The column that a report starts out sorted by. */
export function leadingColumn({ timed }: Profile, isCompared: boolean): string {
  return `${timed ? 'time' : 'count'}${isCompared ? '-change' : ''}`;
}

export function summaryOf(profile: Profile): string {
  const { program, started, ending, timed, statements } = profile;
  const count = countText(statements.reduce((sum, one) => sum + one.count, 0));
  const when = `${started.slice(0, 10)} ${started.slice(11, 19)} UTC`;
  return `${program}, ${when}, ${ending}: ${count} statements run${timed ? ` in ${timeText(totalOf(profile))}` : ''}`;
}

const countText = (count: number): string => count.toLocaleString('en-US');

export function timeText(nanoseconds: number): string {
  if (nanoseconds === 0) return '0';
  const [size, unit] = UNITS.find(([least]) => nanoseconds >= least * 0.9995) ?? [1, 'ns'];
  const value = nanoseconds / size;
  return `${value >= 99.95 || size === 1 ? value.toFixed(0) : value.toPrecision(3)} ${unit}`;
}

const UNITS = [
  [1e9, 's'],
  [1e6, 'ms'],
  [1e3, 'µs'],
] as const;

export const shareText = (part: number, whole: number): string => `${((100 * part) / (whole || 1)).toFixed(1)}%`;

const signed = (textOf: (size: number) => string) => (change: number) =>
  change === 0 ? '0' : `${change < 0 ? '-' : '+'}${textOf(Math.abs(change))}`;

function words(id: string, title: string, textOf: Column['textOf']): Column {
  return { id, title, isFigure: false, textOf, compare: (one, other) => textOf(one).localeCompare(textOf(other)) };
}

/** A change counts by its size, in either direction. */
function figures(id: string, title: string, valueOf: (row: ProfileRow) => number, show: (value: number) => string) {
  const compare: Column['compare'] = (one, other) => Math.abs(valueOf(other)) - Math.abs(valueOf(one));
  return { id, title, isFigure: true, textOf: (row: ProfileRow) => show(valueOf(row)), compare };
}
