import type { Analysis } from '../cobol/analysis';
import type { RunStatement, Stretch } from '../run/source/statements';
import { LineIndex } from '../text/lines';

/** Of the statements of one file: the one that starts on a line, or else goes on there, or else comes next. */
export function nearest(
  analysis: Analysis,
  statements: readonly RunStatement[],
  { line, column = 0 }: { line: number; column?: number | undefined },
): Stretch | undefined {
  const sorted = statements.toSorted(({ place: a }, { place: b }) => a.line - b.line || a.column - b.column);
  const here = sorted.filter(({ place }) => place.line === line);
  if (here[0]) return (here.findLast(({ place }) => place.column <= column) ?? here[0]).place;
  const before = sorted.findLast(({ place }) => place.line < line);
  const goesOn = before && lastLineOf(before, analysis) >= line;
  return (goesOn ? before : sorted.find(({ place }) => place.line > line))?.place;
}

/** Short of any branch or statement inside it. */
function lastLineOf({ node, first, place, resolved }: RunStatement, { units, positions }: Analysis): number {
  const tokens = units.list.flatMap((unit) => unit.tokens);
  const leaders = new Set(resolved.procedures.bodies.flatMap(({ body }) => body.phrases.map((phrase) => phrase.first)));
  const own = tokens.slice(tokens.indexOf(first), tokens.indexOf(node.last) + 1);
  const inner = own.findIndex((token) => token !== first && leaders.has(token));
  const head = inner < 0 ? own : own.slice(0, inner);
  const last = head.findLast((token) => positions.memberOf(token).uri === place.uri) ?? first;
  return new LineIndex(positions.memberOf(first).text).positionAt(positions.locate(last).end).line + 1;
}
