import { Failure, GrammarParser } from '../../grammar/parser';
import type { Production } from '../../grammar/production';
import { vocabulary } from '../scan/terminals';
import type { Finding, Token } from '../scan/token';
import { type Context, Draft, type ParserState } from './context';
import { EntryReader, RULES } from './entries';
import { header } from './grammar/headers';
import { statement } from './grammar/procedure';
import { withdrawAssumed } from './omission';
import type { Entry } from './tree';

export interface Parsed {
  readonly entries: readonly Entry[];
  readonly state: ParserState;
}

/** Parses the tokens of one unit. Tokens that it takes for slips are mended in place. */
export function parse(tokens: Token[], state: ParserState, findings: Finding[]): Parsed {
  return withContext(tokens, state, (context) => {
    const reader = new EntryReader(context, findings);
    reader.read();
    if (findings.length > 0) withdrawAssumed(tokens);
    return { entries: reader.entries, state: context.state };
  });
}

/** What could come after some tokens. */
export interface Prospect {
  readonly failures: readonly Failure[];
  /** The branches and END- words of the statements that are open. */
  readonly scopeWords: readonly string[];
  /** A new entry or statement may start here. */
  readonly atStart: boolean;
  readonly state: ParserState;
}

export function probe(tokens: Token[], state: ParserState): Prospect {
  return withContext(tokens, state, (context) => {
    const reader = new EntryReader(context, [], true);
    reader.read();
    const unfinished = reader.lastBody?.lastFailure ?? reader.lastFailure;
    const { place } = context.state;
    const rules =
      place === 'procedure' || place === 'stray-procedure' ? [statement] : [...(RULES[place] ?? []), header];
    const failures = unfinished
      ? [unfinished]
      : rules.map((rule) => context.reader.attempt(rule)).filter((outcome) => outcome instanceof Failure);
    const scopeWords = unfinished ? [] : (reader.lastBody?.nesting.expected ?? []);
    return { failures, scopeWords, atStart: !unfinished, state: context.state };
  });
}

/** Reads one rule that stands alone, as in a debugger. `end` is the index of the first token that it leaves. */
export function parseRule<Value>(rule: Production<Value>, tokens: Token[]): { outcome: Value | Failure; end: number } {
  const state = { place: 'procedure', functions: [], misused: [], depth: 1, fragment: false } as const;
  return withContext(tokens, state, ({ reader }) => ({ outcome: reader.attempt(rule), end: reader.position }));
}

const parser = new GrammarParser<Token, Context>(vocabulary);

function withContext<Result>(tokens: Token[], state: ParserState, read: (context: Context) => Result): Result {
  const context = { tokens, reader: parser, state, draft: new Draft(), lists: 0 };
  return parser.read(tokens, context, () => read(context));
}
