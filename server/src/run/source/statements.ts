import type { Analysis } from '../../cobol/analysis';
import type { ResolvedProgram } from '../../cobol/meaning';
import type { Statement } from '../../cobol/parse/tree';
import { T } from '../../cobol/scan/terminals';
import { nameOf, type Site, type Token } from '../../cobol/scan/token';
import { LineIndex } from '../../text/lines';
import type { Member } from '../../text/member';
import type { Place } from '../abend';

/** What runs in a file and its copybooks, in the order of the normalised source. */
export interface StatementTable {
  readonly statements: readonly RunStatement[];
  /** Sections and paragraphs. */
  readonly procedures: readonly RunProcedure[];
}

/** Columns count from 1, as lines do. */
export interface Stretch extends Place {
  readonly column: number;
  /** After its last character on its first line, short of any statement inside it. */
  readonly endColumn: number;
}

interface Start {
  readonly first: Token;
  /** Where the user wrote it, which may be in a copybook. */
  readonly place: Stretch;
  /** The line of the normalised source that it starts, and that nothing else in the table does. */
  readonly line: number;
  /** The PROGRAM-ID in upper case. */
  readonly program: string;
  readonly resolved: ResolvedProgram;
  readonly section: RunProcedure | undefined;
}

export interface RunProcedure extends Start {
  readonly kind: 'section' | 'paragraph';
  readonly name: string;
}

export interface RunStatement extends Start {
  readonly node: Statement;
  readonly paragraph: RunProcedure | undefined;
}

/** The tokens that must start lines, so that GnuCOBOL's line numbers tell statements apart. */
export function leadersIn({ programs, units }: Analysis): Set<Token> {
  const phrases = programs.flatMap(({ procedures }) => procedures.bodies.flatMap(({ body }) => body.phrases));
  const labels = units.list.flatMap(({ tokens }) => tokens.filter(({ type }) => type === T.Label));
  return new Set([...phrases.map(({ first }) => first), ...labels]);
}

export function statementTableOf(analysis: Analysis, leads: ReadonlyMap<Token, number>): StatementTable {
  const tokens = analysis.units.list.flatMap((unit) => unit.tokens);
  const order = new Map(tokens.map((token, at) => [token, at]));
  const stretchAt = stretchesIn(analysis, tokens, order, leads);
  // A label's entry has its name as it was scanned, and not the token that took its place.
  const labelBefore = (last: Token) => {
    let at = order.get(last) ?? 0;
    while (at > 0 && tokens[at]?.type !== T.Label) at--;
    return tokens[at] ?? last;
  };
  const statements: RunStatement[] = [];
  const procedures: RunProcedure[] = [];
  for (const resolved of analysis.programs) {
    const { start, procedure } = resolved.program;
    const program = start?.name ? nameOf(start.name).toUpperCase() : '';
    const compiled = new Set(resolved.procedures.bodies.map(({ body }) => body));
    let section: RunProcedure | undefined;
    let paragraph: RunProcedure | undefined;
    for (const entry of procedure) {
      if (entry.kind !== 'body') {
        const { kind, last } = entry;
        const first = labelBefore(last);
        if (kind === 'section') section = paragraph = undefined;
        const line = leads.get(first) ?? 0;
        const one = { kind, first, name: first.key, place: stretchAt(first, last), line, program, resolved, section };
        procedures.push(one);
        if (kind === 'section') section = one;
        else paragraph = one;
      } else if (compiled.has(entry)) {
        for (const node of entry.phrases) {
          const line = leads.get(node.first);
          if (node.kind !== 'statement' || line === undefined || node.first.key === 'USE') continue;
          const { first, last } = node;
          const place = apartFrom(statements.at(-1), first, stretchAt(first, last));
          statements.push({ node, first, place, line, program, resolved, section, paragraph });
        }
      }
    }
  }
  return { statements, procedures };
}

/** The statements that REPLACING puts in for one word would all have its place, and be taken for one. */
function apartFrom(previous: RunStatement | undefined, first: Token, place: Stretch): Stretch {
  if (!previous || previous.first.origin !== first.origin || previous.first.start !== first.start) return place;
  const column = previous.place.column + 1;
  return { ...place, column, endColumn: Math.max(place.endColumn, column + 1) };
}

function stretchesIn(
  { positions }: Analysis,
  tokens: readonly Token[],
  order: ReadonlyMap<Token, number>,
  leads: ReadonlyMap<Token, number>,
) {
  const indices = new Map<Member, LineIndex>();
  const positionOf = (site: Site, edge: 'start' | 'end') => {
    const member = positions.memberOf(site);
    const index = indices.get(member) ?? new LineIndex(member.text);
    indices.set(member, index);
    return index.positionAt(positions.locate(site)[edge]);
  };
  return (first: Token, last: Token): Stretch => {
    const { line, character } = positionOf(first, 'start');
    let end = character;
    for (let at = order.get(first) ?? tokens.length, token = tokens[at]; token; token = tokens[++at]) {
      const position = positionOf(token, 'end');
      if (token.origin !== first.origin || position.line !== line || (token !== first && leads.has(token))) break;
      end = position.character;
      if (token === last) break;
    }
    return { uri: positions.memberOf(first).uri, line: line + 1, column: character + 1, endColumn: end + 1 };
  };
}
