import type { Comparison, Expression, Logical, Operand, Test } from '../../cobol/parse/tree';
import type { ConditionName } from '../../cobol/resolve/symbols';
import type { Token } from '../../cobol/scan/token';
import { Decimal, magnitudeOf } from '../../records/decimal';
import { HOST_BLANK, hostPage } from '../../run/batch/characters';
import { Refusal } from '../refusal';
import { contentsOf, hostText, locateReference, numberIn, resolve, type Value, valueOf } from './evaluate';
import type { Activation } from './locate';
import type { Phrase } from './phrase';

export function holds({ expression, tokens }: Phrase, at: Activation): Promise<boolean> {
  return new Reading(tokens, at).holds(expression);
}

export function isCondition(expression: Expression, at: Activation): boolean {
  if (expression.kind === 'reference') return resolve(expression, at).kind === 'condition';
  return expression.kind === 'comparison' || expression.kind === 'test' || expression.kind === 'logical';
}

/** Whether a level 88 holds for what is in its field. */
export async function isMet({ entry }: ConditionName, held: Value, at: Activation): Promise<boolean> {
  const orderTo = async (operand: Operand) => {
    const value = await valueOf(operand, at);
    return held.flaw && value.number && !isBlank(held) ? NaN : compare(held, value);
  };
  for (const { from, through } of entry.clauses.VALUE?.value ?? []) {
    const order = await orderTo(from);
    if (through ? order >= 0 && (await orderTo(through)) <= 0 : order === 0) return true;
  }
  return false;
}

/** The outcomes of a comparison that make it true: -1 for less, 0 for equal and 1 for greater. */
export function outcomesOf({ first, subject, object }: Comparison, tokens: readonly Token[]): number[] {
  let end = tokens.indexOf(object.first);
  while (['(', 'FUNCTION', 'ALL'].includes(tokens[end - 1]?.key ?? '')) end--;
  let start = subject ? end : tokens.indexOf(first);
  while (subject && COMPARING.has(tokens[start - 1]?.key ?? '')) start--;
  const words = tokens.slice(start, end).map(({ key }) => key);
  const has = (word: string, sign: string) => words.some((one) => one === word || one.includes(sign));
  const named = [has('LESS', '<'), has('EQUAL', '='), has('GREATER', '>')];
  return [-1, 0, 1].filter((outcome) => named[outcome + 1] !== words.includes('NOT'));
}

export const isNegated = ({ test }: Test, tokens: readonly Token[]): boolean =>
  tokens[tokens.indexOf(test) - 1]?.key === 'NOT';

const COMPARING = new Set('IS NOT GREATER LESS THAN OR EQUAL TO = < > <= >= <>'.split(' '));

class Reading {
  /** What an abbreviated comparison leaves out is that of the last one. */
  private last: { subject: Expression; outcomes: readonly number[] } | undefined;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly at: Activation,
  ) {}

  /** A part that is not `needed` is only read for what later ones leave out, since its data may be invalid. */
  async holds(expression: Expression, needed = true): Promise<boolean> {
    const { at } = this;
    if (expression.kind === 'logical') return this.combine(expression, needed);
    if (expression.kind === 'test') return needed && this.test(expression);
    const named = expression.kind === 'reference' ? resolve(expression, at) : undefined;
    if (named?.kind === 'condition' && expression.kind === 'reference')
      return needed && isMet(named, await contentsOf(await locateReference(expression, at), at), at);

    const isWhole = expression.kind === 'comparison';
    const subject = (isWhole ? expression.subject : undefined) ?? this.last?.subject;
    const outcomes = isWhole ? outcomesOf(expression, this.tokens) : this.last?.outcomes;
    if (!subject || !outcomes) throw new Refusal('This is not a condition. Write one such as TOTAL > 100.');
    this.last = { subject, outcomes };
    const object = isWhole ? expression.object : expression;
    return needed && outcomes.includes(compare(await valueOf(subject, at), await valueOf(object, at)));
  }

  private async combine({ operands, operators }: Logical, needed: boolean): Promise<boolean> {
    let [any, all] = [false, true];
    for (const [index, operand] of operands.entries()) {
      if (operators[index - 1]?.key === 'OR') [any, all] = [any || all, true];
      const isTrue = await this.holds(operand, needed && !any && all);
      all &&= isTrue;
    }
    return (any || all) !== (operators[0]?.key === 'NOT');
  }

  private async test(condition: Test): Promise<boolean> {
    const { subject, test } = condition;
    const value = await valueOf(subject, this.at);
    const isNot = isNegated(condition, this.tokens);
    const sign = SIGNS[test.key];
    if (sign !== undefined) return (Math.sign(Number(numberIn(orZero(value)).units)) === sign) !== isNot;
    const pattern = CLASSES[test.key];
    if (!pattern) throw new Refusal(`The debugger cannot test for ${test.key}.`);
    const isNumber = test.key === 'NUMERIC' && (value.number ?? value.flaw) !== undefined;
    return (isNumber ? !value.flaw : pattern.test(hostPage.decode(value.bytes ?? Buffer.of()))) !== isNot;
  }
}

export const SIGNS: Partial<Record<string, number>> = { POSITIVE: 1, NEGATIVE: -1, ZERO: 0, ZEROS: 0, ZEROES: 0 };

const CLASSES: Partial<Record<string, RegExp>> = {
  NUMERIC: /^\d+$/,
  ALPHABETIC: /^[A-Za-z ]*$/,
  'ALPHABETIC-UPPER': /^[A-Z ]*$/,
  'ALPHABETIC-LOWER': /^[a-z ]*$/,
};

const isBlank = ({ bytes }: Value) => bytes?.every((byte) => byte === HOST_BLANK) === true;

/** The host reads a zoned number of blanks as zero. */
const orZero = (value: Value): Value => (value.flaw && isBlank(value) ? { number: new Decimal(0n, 0) } : value);

/** Text is in EBCDIC's order. */
function compare(one: Value, other: Value): number {
  if ((one.number ?? one.flaw) && (other.number ?? other.flaw))
    return numberIn(orZero(one)).compare(numberIn(orZero(other)));
  const [left, right] = [bytesOf(one), bytesOf(other)];
  const length = Math.max(left.length, right.length);
  const padded = (bytes: Buffer, { repeats }: Value) =>
    repeats ? Buffer.alloc(length, bytes) : Buffer.alloc(length, HOST_BLANK).fill(bytes, 0, bytes.length);
  return Buffer.compare(padded(left, one), padded(right, other));
}

function bytesOf(value: Value): Buffer {
  const bytes = value.bytes ?? hostText(magnitudeOf(numberIn(value).units).toString());
  return bytes.length > 0 ? bytes : Buffer.of(HOST_BLANK);
}
