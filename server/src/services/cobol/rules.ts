import { type Decimal, magnitudeOf } from '../../records/decimal';
import { hasShortYear, holdsUtc, isMoment, XML_SLOTS } from '../conversion/moment';
import type { Value } from '../conversion/outline';
import { goingOut, type Rule } from '../conversion/rule';
import { spelled } from './parts/characters';
import { MOST_FIGURES } from './parts/figures';
import { RULE_SIZE } from './parts/lexeme';
import { automatonText } from './parts/patterns';
import { comment, entry, figures, type Lines, textEntries } from './source';

export type Direction = 'in' | 'out';

/** The texts that a converter's tables refer to. */
export class TextPool {
  private text = '';
  private readonly places = new Map<string, number>();

  /** Where the texts start, from 1. They lie one after another. */
  add(...texts: readonly string[]): number {
    const run = texts.map((text) => `${spelled(text)} `).join('');
    const place = this.places.get(run) ?? this.text.length + 1;
    if (place > this.text.length) this.text += run;
    this.places.set(run, place);
    return place;
  }

  entries(): Lines {
    return [
      comment('Spelled texts, each of which a blank ends.'),
      entry(0, 1, 'TEXT-POOL'),
      textEntries(this.text.padEnd(ESCAPE_SIZE)),
    ];
  }
}

const ESCAPE_SIZE = spelled(' ').length;

/** Room for any number or date, with zeros and blanks to spare. */
const LEAST_LEXEME = 256;

/** The rules of a converter's values, each once. */
export class RuleTable {
  readonly lexemeSize: number = LEAST_LEXEME;
  readonly forms = new Set<Rule['form']>();
  readonly hasPatterns: boolean;
  private readonly rows = new Map<string, number>();
  private readonly numbers = new Map<Value, number>();

  constructor(
    values: readonly Value[],
    private readonly direction: Direction,
    private readonly pool: TextPool,
  ) {
    this.hasPatterns = values.some(({ rule }) => rule?.automaton);
    for (const value of values) {
      const { rule, field } = value;
      if (!rule) continue;
      const row = this.rowOf(direction === 'out' ? goingOut(rule) : rule);
      this.rows.set(row, this.rows.get(row) ?? this.rows.size + 1);
      this.numbers.set(value, this.rows.get(row) ?? 0);
      this.forms.add(rule.form);
      const texts = [rule.default ?? '', ...(rule.list ?? []).map(({ xml }) => xml)];
      const factor = direction === 'in' && (rule.form === 'base64' || rule.form === 'hex') ? 2 : 1;
      const needs = [field.length * factor + 4, rule.width ?? 0, ...texts.map(({ length }) => length + 1)];
      this.lexemeSize = needs.reduce((most, need) => Math.max(most, need), this.lexemeSize);
    }
  }

  get size(): number {
    return this.rows.size;
  }

  numberOf(value: Value): number {
    return this.numbers.get(value) ?? 0;
  }

  entries(): Lines {
    return [
      comment('How values are checked and converted. See THIS-RULE.'),
      entry(0, 1, 'RULE-ROWS'),
      [...this.rows.keys()].map((row) => textEntries(row, RULE_SIZE)),
    ];
  }

  private rowOf(rule: Rule): string {
    const { form, list, enumeration, low, high } = rule;
    const isIn = this.direction === 'in';
    const otherwise = isIn || rule.otherwise === undefined ? [] : [rule.otherwise];
    const listed = list?.flatMap(({ xml, stored }) => (isIn ? [xml, stored] : [stored, xml])) ?? enumeration;
    const at = (text: string | undefined) => figures(text === undefined ? 0 : this.pool.add(text), 7);
    const letters = [
      isMoment(form) ? (hasShortYear(rule.slots ?? '') ? 'Y' : 'M') : form.charAt(0).toUpperCase(),
      { preserve: 'P', replace: 'R', collapse: 'C', remove: 'X' }[rule.space],
      list ? (otherwise.length > 0 ? 'O' : 'L') : enumeration ? 'E' : '-',
      rule.shortens ? 'S' : form !== 'date' && holdsUtc(rule.slots ?? '') ? 'U' : '-',
      low?.isExclusive ? 'X' : '-',
      high?.isExclusive ? 'X' : '-',
    ];
    return [
      letters.join(''),
      figures(rule.minLength, 9),
      figures(rule.maxLength ?? Infinity, 9),
      figures(rule.width ?? 0, 9),
      figures(rule.totalDigits ?? Infinity, 3),
      figures(rule.fractionDigits ?? Infinity, 3),
      at(low && keyOf(low.value)),
      at(high && keyOf(high.value)),
      figures((list ?? enumeration)?.length ?? 0, 7),
      figures(listed ? this.pool.add(...listed, ...otherwise) : 0, 7),
      at(isMoment(form) ? XML_SLOTS[form] : undefined),
      at(rule.slots),
      at(rule.default),
      at(rule.automaton && automatonText(rule.automaton)),
    ].join(' ');
  }
}

/** A bound as FIGURES-KEY would hold it. */
function keyOf({ units, scale }: Decimal): string {
  if (units === 0n) return '15000';
  const digits = String(magnitudeOf(units));
  return `${units < 0n ? 0 : 2}${5000 + digits.length - scale}${digits.replace(/0+$/, '').slice(0, MOST_FIGURES)}`;
}
