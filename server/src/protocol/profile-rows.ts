import type { MeasuredProcedure, MeasuredStatement, Profile } from './profile';

export interface Figures {
  readonly count: number;
  readonly nanoseconds: number;
  /** With what it performs or calls, if the profile has that. */
  readonly total?: number | undefined;
}

/** A paragraph or a line of a report. */
export interface ProfileRow extends Figures {
  /** That of a paragraph, or the statements of a line. */
  readonly name: string;
  /** The program of a paragraph, or the paragraph of a line. */
  readonly owner: string;
  /** As in the profile. */
  readonly file: string;
  readonly line: number;
  /** It stays the same when lines are added around it. */
  readonly key: string;
  /** In a comparison: its figures in the other run, if that has it. */
  readonly before?: Figures | undefined;
  /** In a comparison: only the other run has it. */
  readonly isGone?: boolean;
}

export type Grouping = 'paragraph' | 'line';

/** With `other`, each row has its figures there, and what only that has comes last. */
export function rowsOf(profile: Profile, by: Grouping, other?: Profile): ProfileRow[] {
  const rows = numbered(by === 'line' ? lineRows(profile) : paragraphRows(profile));
  if (!other) return rows;
  const others = new Map(rowsOf(other, by).map((row) => [row.key, row]));
  const figuresOf = ({ count, nanoseconds, total }: Figures) => ({ count, nanoseconds, total });
  const compared = rows.map((row) => {
    const before = others.get(row.key);
    others.delete(row.key);
    return { ...row, before: before && figuresOf(before) };
  });
  const gone = [...others.values()].map((row) => ({ ...row, ...NOTHING, before: figuresOf(row), isGone: true }));
  return [...compared, ...gone];
}

const NOTHING: Figures = { count: 0, nanoseconds: 0, total: 0 };

const timesOf = (one: Figures, other: Figures) => ({
  nanoseconds: one.nanoseconds + other.nanoseconds,
  total: one.total === undefined ? undefined : one.total + (other.total ?? 0),
});

export const changeOf = (row: ProfileRow, figure: keyof Figures): number =>
  (row[figure] ?? 0) - (row.before?.[figure] ?? 0);

export const totalOf = ({ statements }: Profile): number => statements.reduce((sum, one) => sum + one.nanoseconds, 0);

/** By file, in the order of their places. The copies of a copybook's statement are one, with their figures added up. */
export function statementsByFile({ files, statements }: Profile): MeasuredStatement[][] {
  return byFile(
    files,
    merged(
      statements,
      ({ file, line, column }) => `${file} ${line} ${column}`,
      (one, other) => ({ ...one, count: one.count + other.count, ...timesOf(one, other) }),
    ),
  );
}

/** The same for sections and paragraphs. A name that a file has twice is qualified, so that it has each once. */
export function proceduresByFile({ files, procedures }: Profile): MeasuredProcedure[][] {
  const all = merged(
    procedures,
    ({ file, line, column, name }) => `${file} ${line} ${column} ${name}`,
    (one, other) => ({ ...one, count: one.count + other.count }),
  );
  const qualifiers = [
    ({ section }: MeasuredProcedure) => (section === undefined ? '' : ` OF ${section}`),
    ({ program }: MeasuredProcedure) => ` IN ${program}`,
    ({ line, column }: MeasuredProcedure) => ` AT ${line}:${column}`,
  ];
  return byFile(files, all).map((own) =>
    qualifiers.reduce((named, qualifierOf) => {
      const last = new Map(named.map((one) => [one.name, one]));
      const shared = new Set(named.filter((one) => last.get(one.name) !== one).map(({ name }) => name));
      return named.map((one) => (shared.has(one.name) ? { ...one, name: one.name + qualifierOf(one) } : one));
    }, own),
  );
}

/** A line has run as often as its busiest statement. */
function lineRows(profile: Profile): ProfileRow[] {
  const rows = statementsByFile(profile)
    .flat()
    .map(({ text, procedure, program, file, line, count, nanoseconds, total }) => {
      const owner = profile.procedures[procedure ?? -1]?.name ?? program;
      return { name: text, owner, file: profile.files[file] ?? '', line, count, nanoseconds, total };
    });
  return merged(
    rows,
    ({ file, line }) => `${line} ${file}`,
    (one, other) => ({
      ...one,
      name: `${one.name} … ${other.name}`,
      count: Math.max(one.count, other.count),
      ...timesOf(one, other),
    }),
  ).map((row) => ({ ...row, key: `${baseNameOf(row.file)} ${row.owner} ${row.name.replace(/\s+/g, ' ')}` }));
}

function paragraphRows({ files, procedures, statements }: Profile): ProfileRow[] {
  const times = new Map<number | undefined, number>();
  for (const { procedure, nanoseconds } of statements) times.set(procedure, (times.get(procedure) ?? 0) + nanoseconds);
  const starts = merged(
    statements.filter(({ procedure }) => procedure === undefined),
    ({ program }) => program,
    (one, other) => ({ ...one, ...timesOf(one, other) }),
  ).map((first) => ({ ...first, name: 'PROCEDURE DIVISION', section: undefined }));
  const labelled = procedures.map((one, index) => ({ ...one, nanoseconds: times.get(index) ?? 0 }));
  return [...starts, ...labelled].map(({ name, section, program, file, line, count, nanoseconds, total }) => {
    const title = section === undefined ? name : `${name} OF ${section}`;
    return {
      name: title,
      owner: program,
      file: files[file] ?? '',
      line,
      count,
      nanoseconds,
      total,
      key: `${program} ${title}`,
    };
  });
}

/** Rows that are alike are told apart by their order. */
function numbered(rows: readonly ProfileRow[]): ProfileRow[] {
  const seen = new Map<string, number>();
  return rows.map((row) => {
    const number = (seen.get(row.key) ?? 0) + 1;
    seen.set(row.key, number);
    return { ...row, key: `${row.key} ${number}` };
  });
}

function merged<Item>(items: readonly Item[], keyOf: (item: Item) => string, add: (one: Item, other: Item) => Item) {
  const byKey = new Map<string, Item>();
  for (const item of items) {
    const earlier = byKey.get(keyOf(item));
    byKey.set(keyOf(item), earlier ? add(earlier, item) : item);
  }
  return [...byKey.values()];
}

function byFile<Item extends MeasuredProcedure | MeasuredStatement>(files: readonly string[], items: Item[]): Item[][] {
  const lists = files.map((): Item[] => []);
  for (const item of items.sort((one, other) => one.line - other.line || one.column - other.column))
    lists[item.file]?.push(item);
  return lists;
}

export const baseNameOf = (file: string): string => file.slice(file.lastIndexOf('/') + 1);
