import { anyCondition } from '../../cobol/parse/grammar/conditions';
import { operand, reference } from '../../cobol/parse/grammar/operands';
import { map, seq } from '../../cobol/parse/grammar/words';
import { explain, shown } from '../../cobol/parse/mistakes';
import { parseRule } from '../../cobol/parse/parser';
import type { Expression, Reference } from '../../cobol/parse/tree';
import { Composer } from '../../cobol/preprocess/compose';
import { Lexer } from '../../cobol/scan/lexer';
import { T } from '../../cobol/scan/terminals';
import { type Finding, Flag, has, isName, type Token } from '../../cobol/scan/token';
import { Failure } from '../../grammar/parser';
import type { Production } from '../../grammar/production';
import { matches } from '../../grammar/vocabulary';
import { countOf } from '../../text/prose';
import { Refusal } from '../refusal';

/** An expression, with the tokens that it is among. The tree leaves out what only running needs, such as comparators. */
export interface Phrase {
  readonly expression: Expression;
  readonly tokens: readonly Token[];
}

/** A name, a value or a condition, in COBOL's own syntax. */
export function phraseOf(text: string, decimalComma = false): Phrase {
  const tokens = tokensIn(text, decimalComma);
  return { expression: read(anyCondition, tokens), tokens };
}

/** Undefined if the text is no MOVE statement. */
export function moveOf(text: string, decimalComma: boolean): { source: Phrase; target: Reference } | undefined {
  const tokens = tokensIn(text, decimalComma);
  if (tokens[0]?.key !== 'MOVE') return undefined;
  const { expression, target } = read(move, tokens);
  return { source: { expression, tokens }, target };
}

/** Tokens as they would be written on one line. */
export function spelled(tokens: readonly Token[]): string {
  const isGlued = (token: Token, previous: Token | undefined) =>
    !previous || previous.type === T.Open || token.type === T.Close || has(token, Flag.Glued);
  // Commas are not among the tokens, but they make a list of subscripts easier to read.
  const endsOperand = (token: Token | undefined) => isName(token) || matches(token, T.Number);
  const gapBefore = (token: Token, previous: Token | undefined) =>
    isGlued(token, previous)
      ? ''
      : endsOperand(previous) && endsOperand(token) && !/^[+-]/.test(token.key)
        ? ', '
        : ' ';
  return tokens.map((token, index) => gapBefore(token, tokens[index - 1]) + token.key).join('');
}

const move = map(seq('MOVE', operand, 'TO', reference), ([, expression, , target]) => ({ expression, target }));

const MOST_CHARACTERS = 4000;

function tokensIn(written: string, decimalComma: boolean): Token[] {
  if (written.length > MOST_CHARACTERS)
    throw new Refusal(`An expression can have at most ${countOf(MOST_CHARACTERS, 'character')}.`);
  const text = written.replace(/[\r\n\t]/g, ' ');
  const lexer = new Lexer([], {}, 0);
  lexer.cut({ text, from: 0, to: text.length, column: 12, flags: 0 });
  if (lexer.tokens.some((token) => has(token, Flag.Unclosed))) throw new Refusal('The literal has no closing quote.');
  const findings: Finding[] = [];
  const composer = new Composer(decimalComma, findings);
  composer.add(lexer.tokens);
  const mistake = findings.find(({ severity }) => severity === 'error');
  if (mistake) throw new Refusal(mistake.message);
  if (composer.tokens.at(-1)?.type === T.Period) composer.tokens.pop();
  return composer.tokens;
}

function read<Value>(rule: Production<Value>, tokens: Token[]): Value {
  const { outcome, end } = parseRule(rule, tokens);
  if (outcome instanceof Failure)
    throw new Refusal(explain(outcome, tokens, 0, false)?.message ?? 'Write a name, a value or a condition.');
  const extra = tokens[end];
  if (extra) throw new Refusal(`${shown(extra)} does not belong here. Write a name, a value or a condition in COBOL.`);
  return outcome;
}
