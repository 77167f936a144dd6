import { partsOf } from '../cobol/parse/walk';
import type { ResolvedProgram } from '../cobol/meaning';
import { holds } from './data/conditions';
import { resolve } from './data/evaluate';
import type { Activation } from './data/locate';
import { type Phrase, phraseOf } from './data/phrase';
import { variableOf } from './data/variables';
import { orRefusal, Refusal } from './refusal';

/** What any kind of breakpoint may have, as the user wrote it. */
export interface Terms {
  readonly condition?: string | undefined;
  readonly hitCondition?: string | undefined;
  /** It is logged, with each `{expression}` filled in, and the program goes on. */
  readonly logMessage?: string | undefined;
}

/** A breakpoint that has been reached stops, logs, or does neither. */
export type Verdict = { readonly stops: boolean; readonly text?: string } | undefined;

/** Decides whether a breakpoint in one program fires. It throws a Refusal if its terms cannot be read. */
export class Trigger {
  readonly condition: Phrase | undefined;
  /** The first count from the one given on at which it fires, or Infinity. */
  readonly next: (count: number) => number;
  /** How often its condition has held. */
  private count = 0;

  /** Without a program, only the syntax is checked. */
  constructor(
    private readonly terms: Terms,
    program: ResolvedProgram | undefined,
  ) {
    const { condition = '', hitCondition = '' } = terms;
    const hasComma = program?.program.decimalComma ?? /\d,\d/.test(condition);
    this.condition = condition.trim() ? phraseOf(condition, hasComma) : undefined;
    this.next = counterOf(hitCondition.trim());
    for (const part of this.condition && program ? partsOf(this.condition.expression) : [])
      if (part.kind === 'reference' && program) resolve(part, { program });
  }

  /** `hits` is how often it has been reached, if the program has counted that. Only times that a condition held count. */
  async judge(at: Activation, hits?: number): Promise<Verdict> {
    const { condition } = this;
    const isMet = !condition || (await orRefusal(() => holds(condition, at)));
    if (isMet instanceof Refusal) return { stops: true, text: `The condition cannot be tested. ${isMet.message}` };
    if (!isMet) return undefined;
    this.count = condition || hits === undefined ? this.count + 1 : hits;
    if (this.next(this.count) !== this.count) return undefined;
    const { logMessage } = this.terms;
    return logMessage ? { stops: false, text: await filledIn(logMessage, at) } : { stops: true };
  }
}

function counterOf(written: string): (count: number) => number {
  const [, operator = '=', digits] = /^(==?|>=?|<=?|%)? *(\d{1,15})$/.exec(written || '>0') ?? [];
  const n = Number(digits);
  if (digits === undefined || (n === 0 && !operator.startsWith('>')))
    throw new Refusal(
      'A hit count is written 5 for the fifth time, >= 5 for that and all later, or % 5 for every fifth.',
    );
  if (operator === '%') return (count) => Math.ceil(count / n) * n;
  const first = operator.startsWith('<') ? 1 : operator === '>' ? n + 1 : n;
  const last = operator.startsWith('>') ? Infinity : operator === '<' ? n - 1 : n;
  return (count) => (count > last ? Infinity : Math.max(count, first));
}

async function filledIn(message: string, at: Activation): Promise<string> {
  const parts = message.split(/\{([^{}]+)\}/).map(async (part, index) => {
    if (index % 2 === 0) return part;
    const variable = await orRefusal(() => variableOf(phraseOf(part, at.program.program.decimalComma), at));
    return variable instanceof Refusal ? `(${variable.message})` : variable.value;
  });
  return (await Promise.all(parts)).join('');
}
