import type { Analysis } from '../cobol/analysis';
import { partsOf } from '../cobol/parse/walk';
import type { Token } from '../cobol/scan/token';
import type { HoverSubject } from '../protocol/debug';
import { LineIndex, type Position } from '../text/lines';
import type { Member } from '../text/member';
import { spelled } from './data/phrase';
import { expressionOf } from './data/variables';
import type { Call } from './stack';

/** What a hover should show: the name at a position with its qualifiers and subscripts, or the item declared there. */
export function subjectAt(member: Member, position: Position, { program, unit }: Call): HoverSubject | undefined {
  const { analysis } = unit.program;
  const index = new LineIndex(member.text);
  const here = tokensAt(unit.tokens, analysis, member, index.offsetAt(position));
  const subjectOf = (token: Token, expression: string | undefined) => {
    const { start, end } = analysis.positions.locate(token);
    return expression
      ? { expression, range: { start: index.positionAt(start), end: index.positionAt(end) } }
      : undefined;
  };

  const phrases = program.procedures.bodies.flatMap(({ body }) => body.phrases);
  for (const part of phrases.flatMap(({ uses }) => uses).flatMap(({ expression }) => [...partsOf(expression)])) {
    const token = part.kind === 'reference' ? [part.first, ...part.qualifiers].find((one) => here.has(one)) : undefined;
    if (!token || part.kind !== 'reference') continue;
    const { tokens } = unit;
    return subjectOf(token, spelled(tokens.slice(tokens.indexOf(token), tokens.indexOf(part.last) + 1)));
  }
  for (const named of program.data.scope.visible()) {
    if (!named.name || !here.has(named.name)) continue;
    const isItem = named.kind === 'data' || named.kind === 'condition';
    return subjectOf(named.name, isItem ? expressionOf(named, [], { program }) : named.name.key);
  }
  return undefined;
}

/** A copybook that is copied twice has two. */
function tokensAt(tokens: readonly Token[], { positions }: Analysis, member: Member, offset: number): Set<Token> {
  return new Set(
    tokens.filter((token) => {
      const { uri, start, end } = positions.locate(token);
      return uri === member.uri && start <= offset && offset <= end;
    }),
  );
}
