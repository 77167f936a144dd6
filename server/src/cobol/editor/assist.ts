import { embeddedLanguage } from '../../embedded/languages';
import { cursorsIn } from '../../embedded/cursors';
import { cvdaNames, responseCodes } from '../../embedded/cics/values';
import type { Opening } from '../../grammar/first';
import type { Terminal } from '../../grammar/vocabulary';
import { lineStartAt } from '../../text/lines';
import type { Member } from '../../text/member';
import type { Assist, Proposal } from '../../text/model';
import type { Analysis } from '../analysis';
import { builtinCopybooks } from '../builtin/copybooks';
import { intrinsicFunctions } from '../facts/functions';
import { verbs } from '../facts/reserved';
import { verbSummaries } from '../facts/verbs';
import { placeOfFragment } from '../fragment';
import { execWordsOf } from '../parse/exec';
import { headerTitles } from '../parse/grammar/headers';
import { keywordsOf } from '../parse/mistakes';
import { probe } from '../parse/parser';
import { endOfExec } from '../preprocess/compose';
import { startsExec, tokensOf } from '../scan/lexer';
import { endOfCode, isComment, lineAt } from '../scan/line';
import { ForeignNames, Names, T } from '../scan/terminals';
import type { Token } from '../scan/token';
import type { Unit } from '../unit';
import { NameProposals } from './name-proposals';
import { programOf, sectionOf, unitsAt } from './whereabouts';

/** Asks the grammar what may follow the tokens before the cursor. */
export function assistAt(analysis: Analysis, member: Member, offset: number): Assist {
  const { text } = member;
  const line = lineAt(text, lineStartAt(text, offset));
  const codeStart = line.code.offsets ? (line.code.offsets[7] ?? line.end) : line.start + 7;
  let start = offset;
  while (start > codeStart && /[\w@#$-]|[^\0-\x7f]/.test(text.charAt(start - 1))) start--;
  const span = { start, end: offset };
  const before = text.slice(codeStart, start);
  const code = endOfCode(before);
  const inCode = offset >= codeStart && offset - line.start <= 72 && !isComment(line) && code.end === before.length;
  const lastWord = tokensOf(code.quote ? before.slice(0, -1) : before).at(-1)?.key;
  if (inCode && (lastWord === 'COPY' || lastWord === 'INCLUDE')) return { span, proposals: copybooks(analysis) };
  const [unit] = unitsAt(analysis, member, offset);
  if (!inCode || code.quote || !unit) return { span, proposals: [] };

  const column = line.code.offsets ? line.code.offsets.indexOf(start) + 1 : start - line.start + 1;
  const proposals = proposalsAt(
    analysis,
    unit,
    tokensBefore(analysis, unit, member, start),
    column > 0 && column < 12,
    offset > start,
  );
  const lowerCase =
    /[a-z]/.test(text.slice(start, offset)) &&
    !/[A-Z]/.test(text.slice(start, offset)) &&
    !/[A-Z]/.test(before) &&
    /[a-z]/.test(unit.tokens[0]?.text ?? '');
  const cased = (proposal: Proposal) =>
    lowerCase && proposal.kind === 'keyword' ? { ...proposal, text: proposal.text.toLowerCase() } : proposal;
  return { span, proposals: proposals.map(cased) };
}

function tokensBefore(
  { positions, source }: Analysis,
  { tokens, copies }: Unit,
  member: Member,
  offset: number,
): number {
  if (member.uri === source.uri)
    return tokens.findLastIndex((token) => (positions.within(member, token)?.end ?? Infinity) <= offset) + 1;
  const first = tokens.findIndex((token) => positions.within(member, token));
  if (first >= 0) {
    let count = first;
    for (
      let token = tokens[count];
      token && (positions.within(member, token)?.end ?? Infinity) <= offset;
      token = tokens[count]
    )
      count++;
    return count;
  }
  const statement = copies.find(({ inclusion }) => inclusion?.member.uri === member.uri)?.inclusion?.statement;
  const at = (statement && positions.within(source, statement)?.start) ?? 0;
  return tokens.findLastIndex((token) => (positions.within(source, token)?.end ?? Infinity) <= at) + 1;
}

function proposalsAt(analysis: Analysis, unit: Unit, count: number, inAreaA: boolean, inWord: boolean): Proposal[] {
  const tokens = unit.tokens.slice(0, count);
  const read = new Set(tokens);
  const earlier = analysis.units.list
    .slice(0, analysis.units.list.indexOf(unit))
    .findLast(({ entries }) => entries.length > 0);
  const entry = unit.entries.findLast(({ first }) => read.has(first)) ?? unit.entries[0] ?? earlier?.entries.at(-1);
  const program = programOf(analysis, entry);
  const names = program && new NameProposals(program, sectionOf(program, entry));

  const exec = tokens.findLastIndex(
    (token, index) => token.key === 'END-EXEC' || startsExec(token, tokens[index + 1]?.key),
  );
  const last = tokens.at(-1);
  if (exec >= 0 && tokens[exec]?.key !== 'END-EXEC') {
    const rest = unit.tokens.slice(count + Number(inWord), Math.max(endOfExec(unit.tokens, exec), 0));
    return inExec(analysis, tokens.slice(exec + 1), rest, names);
  }
  if (last?.key === 'EXEC') return ['CICS', 'SQL', 'DLI'].map((language) => keyword(language));

  const { parser } = unit.before;
  const { failures, scopeWords, atStart, state } = probe(
    tokens,
    parser.place === 'unknown' ? { ...parser, place: placeOfFragment(unit.tokens) } : parser,
  );
  const inProcedure = state.place.endsWith('procedure');
  const openings = failures
    .flatMap(({ required, allowed }) => [...required, ...allowed])
    .filter(({ label }) => label !== 'a header' || !atStart);
  if (atStart && inAreaA) {
    const titles = headerTitles.filter(
      (title) =>
        !/^(COMMENT|REMARKS|REPORT|COMMUNICATION)/.test(title) && (!inProcedure || /^(END|IDENT|DECL)/.test(title)),
    );
    return [...(inProcedure ? [] : keywordsOf(openings)), ...titles, 'COPY'].map((word) => keyword(word));
  }
  if (openings.some(({ terminal }) => terminal === Names.New) && last?.type === T.Integer) return [keyword('FILLER')];

  const words = [
    ...new Set([...scopeWords.toReversed(), ...keywordsOf(openings), ...(atStart ? ['COPY', 'EXEC'] : [])]),
  ];
  const isVerb = (word: string) => inProcedure && atStart && (verbs.includes(word) || word === 'EXEC');
  const keywords = words.map((word) => keyword(word, isVerb(word) ? verbSummaries.get(word) : undefined));
  const operands = namesFor(openings, tokens, names);
  return atStart ? [...keywords, ...operands] : [...operands, ...keywords];
}

function namesFor(
  openings: readonly Opening[],
  tokens: readonly Token[],
  names: NameProposals | undefined,
): Proposal[] {
  const offers: [Terminal, () => Proposal[] | undefined][] = [
    [Names.Procedure, () => names?.procedures()],
    [Names.Qualifier, () => names?.qualifiers(tokens)],
    [Names.File, () => names?.files()],
    [Names.Record, () => names?.records()],
    // After PERFORM a data name can only be a count, and would bury the paragraphs.
    [Names.Data, () => (tokens.at(-1)?.key === 'PERFORM' ? [] : names?.data())],
    [Names.Special, () => names?.specialNames()],
    [ForeignNames.Function, () => (tokens.at(-1)?.key === 'FUNCTION' ? functions() : [])],
    [ForeignNames.Response, () => constants(responseCodes.keys())],
    [ForeignNames.Cvda, () => constants(cvdaNames)],
  ];
  return offers.flatMap(([terminal, offer]) =>
    openings.some((opening) => opening.terminal === terminal) ? (offer() ?? []) : [],
  );
}

function inExec(
  analysis: Analysis,
  [language, ...before]: Token[],
  after: Token[],
  names: NameProposals | undefined,
): Proposal[] {
  const opener = before.at(-1)?.type === T.Open ? before.at(-2)?.key : undefined;
  if (opener === 'DFHVALUE' || opener === 'DFHRESP')
    return constants(opener === 'DFHRESP' ? responseCodes.keys() : cvdaNames);
  if (
    before.at(-1)?.key === 'OF' &&
    before.at(-2)?.key !== 'LENGTH' &&
    before.at(-2)?.key !== 'ADDRESS' &&
    language?.key !== 'SQL'
  )
    return names?.qualifiers(before) ?? [];
  const assist = embeddedLanguage(language?.key ?? '')?.assist(execWordsOf(before), execWordsOf(after));
  const keywords =
    assist?.proposals.map(({ word, summary, takesArgument }) => ({ ...keyword(word, summary), takesArgument })) ?? [];
  switch (assist?.names) {
    case 'variable':
      return [...((language?.key === 'SQL' ? names?.hostVariables() : names?.data()) ?? []), ...keywords];
    case 'label':
      return [...(names?.procedures() ?? []), ...keywords];
    case 'cursor':
      return [
        ...constants(
          cursorsIn(
            analysis.programs.flatMap(({ execs }) => execs),
            'cursor-declaration',
          ).map(({ name }) => name),
        ),
        ...keywords,
      ];
    case 'member':
      return copybooks(analysis);
    case undefined:
      return before.length > 0 && after.length === 0 ? [...keywords, keyword('END-EXEC')] : keywords;
  }
}

function copybooks({ lookup }: Analysis): Proposal[] {
  const builtins = [...builtinCopybooks.keys()].filter((name) => /^(DFHAID|DFHBMSCA|SQL)/.test(name));
  return [...new Set([...lookup.names().toSorted(), ...builtins])].map((text) => ({ text, kind: 'member' }));
}

function functions(): Proposal[] {
  return [...intrinsicFunctions].map(([text, { summary, minArguments }]) => ({
    text,
    kind: 'function',
    detail: summary,
    takesArgument: minArguments > 0,
  }));
}

function constants(names: Iterable<string>): Proposal[] {
  return [...new Set(names)].map((text) => ({ text, kind: 'constant' }));
}

function keyword(text: string, detail?: string): Proposal {
  return { text, kind: 'keyword', detail };
}
