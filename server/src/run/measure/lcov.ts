import type { MeasuredStatement, Profile } from '../../protocol/profile';
import { proceduresByFile, statementsByFile } from '../../protocol/profile-rows';

/**
 * Sections and paragraphs are LCOV's functions. It knows nothing smaller than a line but a branch, so the statements of
 * a line that has several are its branches.
 */
export function lcovOf(profile: Profile): string {
  const procedures = proceduresByFile(profile);
  const records = statementsByFile(profile).map((statements, file) => {
    const functions = procedures[file] ?? [];
    const byLine = new Map<number, MeasuredStatement[]>();
    for (const one of statements) byLine.set(one.line, [...(byLine.get(one.line) ?? []), one]);
    const lines = [...byLine].map(([line, own]) => ({ line, own, count: Math.max(...own.map(({ count }) => count)) }));
    const branches = lines.flatMap(({ line, own, count: lineCount }) =>
      own.length > 1 ? own.map(({ count }, index) => ({ line, index, count, isReached: lineCount > 0 })) : [],
    );
    return [
      'TN:',
      `SF:${(profile.files[file] ?? '').replace(/[\r\n]/g, ' ')}`,
      ...functions.map(({ line, name }) => `FN:${line},${name}`),
      ...functions.map(({ count, name }) => `FNDA:${count},${name}`),
      ...totals('FN', functions),
      ...branches.map(({ line, index, count, isReached }) => `BRDA:${line},0,${index},${isReached ? count : '-'}`),
      ...totals('BR', branches),
      ...lines.map(({ line, count }) => `DA:${line},${count}`),
      ...totals('L', lines),
      'end_of_record\n',
    ].join('\n');
  });
  return records.join('');
}

function totals(kind: string, items: readonly { count: number }[]): string[] {
  return [`${kind}F:${items.length}`, `${kind}H:${items.filter(({ count }) => count > 0).length}`];
}
