import { columnsOf } from '../../../server/src/protocol/profile-columns';
import { type ProfileRow, rowsOf, totalOf } from '../../../server/src/protocol/profile-rows';
import type { ProfileNews } from './calls';

/** What is shown beside a line of source. */
export interface LineNote {
  /** Counted from 1. */
  readonly line: number;
  /** The line starts a statement or a paragraph with this, unless it has been edited since. */
  readonly word: string;
  readonly text: string;
  readonly isHot: boolean;
}

/** By file. A paragraph's header has its totals, unless a statement shares its line. */
export function notesOf({ profile, other }: ProfileNews): Map<string, LineNote[]> {
  const columns = new Map(columnsOf(profile, 'line', other !== undefined).map((column) => [column.id, column]));
  const total = totalOf(profile);
  const textOf = (row: ProfileRow) => {
    const cell = (id: string) => columns.get(id)?.textOf(row);
    const change = (id: string) => ((cell(id) ?? '0') === '0' ? '' : ` (${cell(id) ?? ''})`);
    const time =
      profile.timed && row.count > 0 ? `  ${cell('time') ?? ''}${change('time-change')}  ${cell('share') ?? ''}` : '';
    const whole = (row.total ?? 0) > row.nanoseconds ? `  total ${cell('total') ?? ''}${change('total-change')}` : '';
    return `${cell('count') ?? ''}×${change('count-change')}${time}${whole}`;
  };
  const notes = new Map(profile.files.map((file) => [file, new Map<number, LineNote>()]));
  for (const by of ['paragraph', 'line'] as const) {
    for (const row of rowsOf(profile, by, other)) {
      if (row.isGone) continue;
      const { file, line, name, nanoseconds } = row;
      const isHot = nanoseconds > total * HOT_SHARE;
      notes.get(file)?.set(line, { line, word: name.split(/[ .]/)[0] ?? '', text: textOf(row), isHot });
    }
  }
  return new Map([...notes].map(([file, byLine]) => [file, [...byLine.values()]]));
}

const HOT_SHARE = 0.1;
