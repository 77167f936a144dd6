import { Decimal } from '../../records/decimal';
import { accepts } from './automaton';
import { hasShortYear, holdsUtc, inUtc, isMoment, rewritten, XML_SLOTS } from './moment';
import type { Cause } from './refusal';
import { goingOut, isWithin, type Rule, shortest, spaced } from './rule';

export type Refuse = (cause: Cause) => never;

/** What a field is to be given for the text of a message. */
export function storedOf(rule: Rule, given: string, refuse: Refuse): string | Uint8Array {
  const { form, list, slots } = rule;
  const text = spaced(given, rule.space) || (rule.default ?? '');
  if (form === 'base64' || form === 'hex') {
    const bytes = Buffer.from(text, form);
    const isWhole = text.length % (form === 'hex' ? 2 : 4) === 0;
    if (!isWhole || !BINARY[form].test(text)) refuse('BAD-FORM');
    return hasLength(bytes.length, rule) ? bytes : refuse('BAD-LENGTH');
  }
  if (list) return list.find(({ xml }) => xml === text)?.stored ?? refuse('NOT-LISTED');
  if (slots && isMoment(form)) {
    if (rewritten(text, XML_SLOTS[form], '') === undefined) refuse('BAD-FORM');
    const moment = form !== 'date' && holdsUtc(slots) ? inUtc(text) : text;
    const stored = rewritten(moment, XML_SLOTS[form], slots) ?? refuse('OUT-OF-RANGE');
    return form !== 'time' && hasShortYear(slots) && (moment < '1950' || moment >= '2050')
      ? refuse('OUT-OF-RANGE')
      : stored;
  }
  return checked(rule, text, refuse);
}

const BINARY = { base64: /^[A-Za-z0-9+/]*={0,2}$/, hex: /^[0-9A-Fa-f]*$/ };

/** The text of a message for what a field holds. */
export function shownOf(given: Rule, held: string | Decimal, refuseHeld: Refuse): string {
  const rule = goingOut(given);
  const { form, list, slots, width = 0 } = rule;
  const refuse = (cause: Cause) => refuseHeld(HELD[cause] ?? 'BAD-FORM-HELD');
  const plain = spaced(held.toString(), rule.space);
  const text = plain.startsWith('-') ? plain : plain.padStart(width, '0');
  if (list) return list.find(({ stored }) => stored === text)?.xml ?? rule.otherwise ?? refuse('NOT-LISTED');
  if (text === '' && rule.default !== undefined) return rule.default;
  if (slots && isMoment(form)) return rewritten(text, slots, XML_SLOTS[form]) ?? refuse('BAD-FORM');
  return checked(rule, text, refuse, typeof held !== 'string');
}

const HELD: Partial<Record<Cause, Cause>> = {
  'NOT-LISTED': 'NOT-LISTED-HELD',
  'BAD-LENGTH': 'BAD-LENGTH-HELD',
  'BEYOND-FACETS': 'BEYOND-FACETS-HELD',
};

/** The padding of a field with no length is left out only as far as the type has no room for it. */
export function encodedOf(rule: Rule, bytes: Uint8Array, isPadded: boolean, refuse: Refuse): string {
  let size = bytes.length;
  while (isPadded && size > (rule.maxLength ?? size) && bytes[size - 1] === 0) size--;
  if (!hasLength(size, rule)) refuse('BAD-LENGTH-HELD');
  const used = Buffer.from(bytes.subarray(0, size));
  return rule.form === 'hex' ? used.toString('hex').toUpperCase() : used.toString('base64');
}

/** A number by the lexical rules of XML Schema. */
export function numberIn(given: string, numeral: 'integer' | 'decimal' | 'float', refuse: Refuse): Decimal {
  const text = spaced(given, 'collapse');
  if (numeral === 'integer' && /^[+-]?\d*\./.test(text)) refuse('NOT-AN-INTEGER');
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/.test(text) || (numeral !== 'float' && /e/i.test(text)))
    refuse('NOT-A-NUMBER');
  return Decimal.parse(text) ?? refuse('OUT-OF-RANGE');
}

function checked(rule: Rule, given: string, refuse: Refuse, isNumber = false): string {
  const { form, enumeration } = rule;
  let text = given;
  if (form === 'integer' || form === 'decimal' || form === 'float') {
    const number = numberIn(text, isNumber ? 'float' : form, refuse);
    if (form !== 'float' && !(hasDigits(number, rule) && isWithin(number, rule))) refuse('BEYOND-FACETS');
    if (rule.shortens) text = shortest(number);
  }
  if (isMoment(form) && rewritten(text, XML_SLOTS[form], '') === undefined) refuse('BAD-FORM');
  if (enumeration && !enumeration.includes(text)) refuse('NOT-LISTED');
  if (!hasLength(Array.from(text).length, rule)) refuse('BAD-LENGTH');
  return !rule.automaton || accepts(rule.automaton, text) ? text : refuse('BAD-FORM');
}

const hasLength = (length: number, { minLength, maxLength = Infinity }: Rule): boolean =>
  length >= minLength && length <= maxLength;

function hasDigits(number: Decimal, { totalDigits = Infinity, fractionDigits = Infinity }: Rule): boolean {
  const [whole = '', fraction = ''] = shortest(number).replace(/^-?0?/, '').split('.');
  return fraction.length <= fractionDigits && whole.length + fraction.length <= totalDigits;
}
