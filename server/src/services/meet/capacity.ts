import { Decimal } from '../../records/decimal';
import { countOf, excerpt, listOf } from '../../text/prose';
import type { SchemaType, ValueType } from '../mapping';

type ValueKind = 'text' | 'number' | 'boolean' | 'date' | 'binary';

/** The numbers that one side can have. What is undefined is not bounded. */
export interface Span {
  readonly min: Decimal | undefined;
  readonly max: Decimal | undefined;
  readonly decimals: number | undefined;
}

const signed = (bits: bigint) => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n] as const;
const unsigned = (bits: bigint) => [0n, (1n << bits) - 1n] as const;

const INTEGERS: ReadonlyMap<string, readonly [bigint | undefined, bigint | undefined]> = new Map(
  Object.entries({
    integer: [undefined, undefined],
    nonNegativeInteger: [0n, undefined],
    positiveInteger: [1n, undefined],
    nonPositiveInteger: [undefined, 0n],
    negativeInteger: [undefined, -1n],
    long: signed(64n),
    int: signed(32n),
    short: signed(16n),
    byte: signed(8n),
    unsignedLong: unsigned(64n),
    unsignedInt: unsigned(32n),
    unsignedShort: unsigned(16n),
    unsignedByte: unsigned(8n),
  } as const),
);

export function kindOf({ base }: SchemaType): ValueKind {
  if (INTEGERS.has(base) || ['decimal', 'float', 'double'].includes(base)) return 'number';
  if (base === 'date' || base === 'time' || base === 'dateTime') return 'date';
  if (base === 'base64Binary' || base === 'hexBinary') return 'binary';
  return base === 'boolean' ? 'boolean' : 'text';
}

/** `declared` has only what the facets say, and `whole` what the built-in type implies too. */
export function spansOf(schema: SchemaType): { declared: Span; whole: Span } {
  const implied = INTEGERS.get(schema.base);
  const decimals = implied ? 0 : schema.fractionDigits;
  const step = new Decimal(1n, decimals ?? 40);
  const bound = (text: string | undefined, inward = 0n) => {
    const number = text === undefined ? undefined : Decimal.parse(text);
    const units = number?.unitsAt(step.scale);
    return inward === 0n || units === undefined ? number : new Decimal(units + inward, step.scale);
  };
  // Digits are counted in the value, but those who write "11 digits, 2 of them decimals" mean nine before the point.
  const nines = schema.totalDigits === undefined ? undefined : 10n ** BigInt(Math.min(schema.totalDigits, 99)) - 1n;
  const byDigits = (sign: bigint) => (nines === undefined ? undefined : new Decimal(sign * nines, decimals ?? 0));
  const [least, most] = (implied ?? []).map((units) => (units === undefined ? undefined : new Decimal(units)));
  const mins = [bound(schema.minInclusive), bound(schema.minExclusive, 1n), byDigits(-1n)];
  const maxes = [bound(schema.maxInclusive), bound(schema.maxExclusive, -1n), byDigits(1n)];
  const whole = { min: tightest([...mins, least], 1), max: tightest([...maxes, most], -1), decimals };
  return { whole, declared: { min: mins.some(Boolean) ? whole.min : undefined, max: tightest(maxes, -1), decimals } };
}

function tightest(bounds: readonly (Decimal | undefined)[], direction: 1 | -1): Decimal | undefined {
  return bounds.reduce((best, one) => (!best || one?.compare(best) === direction ? one : best), undefined);
}

export function spanOf(type: ValueType): Span {
  if (!('scale' in type)) return { min: undefined, max: undefined, decimals: undefined };
  return { min: Decimal.parse(type.min), max: Decimal.parse(type.max), decimals: Math.max(type.scale, 0) };
}

/** The digits of a field that holds whole numbers. Otherwise 0. */
export function digitsOf(type: ValueType | undefined): number {
  if (!type || !('scale' in type) || type.scale !== 0) return 0;
  return type.max.length - (/^9+$/.test(type.max) ? 0 : 1);
}

/** Why a field cannot hold a value, in words that follow its name. */
export function whyNotStored(value: string, type: ValueType): string | undefined {
  if (type.base !== 'string') return whyOutside(value, spanOf(type));
  return Array.from(value).length > type.maxLength ? `holds ${countOf(type.maxLength, 'character')}` : undefined;
}

const FORMS: Readonly<Record<string, readonly [RegExp, string]>> = {
  boolean: [/^(true|false|0|1)$/, 'true or false'],
  date: [/^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])(Z|[+-]\d\d:\d\d)?$/, 'a date such as 2031-12-31'],
  time: [/^([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/, 'a time such as 23:59:00'],
  dateTime: [/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/, 'a moment such as 2031-12-31T23:59:00'],
  hexBinary: [/^([\da-f]{2})*$/i, 'pairs of hexadecimal digits'],
  base64Binary: [/^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}(==|[A-Za-z\d+/]=))?$/, 'base64'],
};

/** Why the contract does not allow a value, in words that follow the node's name. Patterns are not looked at. */
export function whyNotAllowed(value: string, schema: SchemaType): string | undefined {
  const { enumeration, minLength = 0, maxLength = Infinity } = schema;
  const kind = kindOf(schema);
  if (enumeration && !enumeration.some((one) => isSameValue(one, value, kind === 'number')))
    return `takes only ${valuesText(enumeration, 'or')}`;
  if (kind === 'number') return whyOutside(value, spansOf(schema).whole);
  const [form, example] = FORMS[schema.base] ?? [];
  if (form) return form.test(value) ? undefined : `takes ${example ?? ''}`;
  const { length } = Array.from(value);
  if (length > maxLength) return `takes at most ${countOf(maxLength, 'character')}`;
  return length < minLength ? `takes at least ${countOf(minLength, 'character')}` : undefined;
}

export function isSameValue(one: string, other: string, asNumbers: boolean): boolean {
  const [first, second] = asNumbers ? [Decimal.parse(one), Decimal.parse(other)] : [];
  return first && second ? first.compare(second) === 0 : one === other;
}

function whyOutside(value: string, { min, max, decimals }: Span): string | undefined {
  const number = decimals !== undefined && /e/i.test(value) ? undefined : Decimal.parse(value);
  if (!number) return 'takes only numbers';
  if (min && number.compare(min) < 0) return `takes nothing below ${plain(min)}`;
  if (max && number.compare(max) > 0) return `takes nothing above ${plain(max)}`;
  if (decimals === undefined || number.unitsAt(decimals) !== undefined) return undefined;
  return `takes ${decimals === 0 ? 'no decimals' : countOf(decimals, 'decimal')}`;
}

export const plain = (number: Decimal): string => excerpt(number.toString());

/** Values in quotes, and no more than a sentence can bear. */
export function valuesText(values: readonly string[], conjunction: 'and' | 'or'): string {
  const quoted = values.slice(0, 6).map((value) => `"${excerpt(value)}"`);
  return listOf(values.length > 6 ? [...quoted, `${values.length - 6} more`] : quoted, conjunction);
}
