import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Measured, MeasuredProcedure, MeasuredStatement, Profile } from '../../protocol/profile';
import { LineIndex } from '../../text/lines';
import { SLOT_BYTES, tallyFileOf } from '../batch/native/tally';
import type { BatchProgram } from '../batch/program';
import type { RunProcedure, RunStatement } from '../source/statements';

/** The figures of a profile. Its files are addresses. */
export type Tallies = Pick<Profile, 'files' | 'procedures' | 'statements'>;

/** Reads what a run that has ended left in its folder. A program that it never called has zeros. */
export function talliesIn(folder: string, programs: readonly BatchProgram[], isTimed: boolean): Tallies {
  const files = new Map<string, { index: number; lines: LineIndex }>();
  const procedures: MeasuredProcedure[] = [];
  const statements: MeasuredStatement[] = [];
  const slotsOf = new Map(programs.map(({ stem }) => [stem, slotsIn(join(folder, tallyFileOf(stem)))]));
  const runTime = [...slotsOf.values()].flat().reduce((sum, { own }) => sum + own, 0);
  for (const { stem, table, analysis } of programs) {
    const slots = slotsOf.get(stem) ?? [];
    const measured = ({ place, program, first }: RunStatement | RunProcedure, slot: number): [Measured, string] => {
      const { uri, line, column, endColumn } = place;
      const file = files.get(uri) ?? {
        index: files.size,
        lines: new LineIndex(analysis.positions.memberOf(first).text),
      };
      files.set(uri, file);
      const { start } = file.lines.spanOf(line - 1);
      const written = file.lines.text.slice(start + column - 1, start + endColumn - 1);
      // REPLACING may have put it in for other words.
      const text = written.toUpperCase().startsWith(first.key) ? written : first.key;
      const { count = 0, doubled = 0 } = slots[slot] ?? {};
      const total = isTimed ? Math.floor(doubled / 2) + (doubled % 2 === 0 ? 0 : runTime) : undefined;
      return [{ program, file: file.index, line, column, endColumn, count, total }, text];
    };

    const indices = new Map<RunProcedure | undefined, number>();
    table.procedures.forEach((one, index) => {
      indices.set(one, procedures.length);
      const [figures] = measured(one, table.statements.length + index);
      procedures.push({ name: one.name, section: one.section?.name, ...figures });
    });
    table.statements.forEach((one, slot) => {
      const [figures, text] = measured(one, slot);
      const procedure = indices.get(one.paragraph ?? one.section);
      statements.push({ text, procedure, ...figures, nanoseconds: slots[slot]?.own ?? 0 });
    });
  }
  return { files: [...files.keys()], procedures, statements };
}

function slotsIn(path: string) {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  return Array.from({ length: Math.floor(bytes.length / SLOT_BYTES) }, (_, slot) => {
    const word = (at: number) => Number(bytes.readBigInt64LE(slot * SLOT_BYTES + 8 * at));
    return { count: word(0), own: word(1), doubled: word(2) };
  });
}
