import { Decimal } from '../../records/decimal';
import type { Conversion, SchemaType, ValueElement, ValueType } from '../mapping';
import { type Automaton, automatonOf } from './automaton';
import { FORMS } from './forms';
import { isMoment, type MomentKind, slotsOf, widthOf } from './moment';

/** What is done to the text of a value between the message and its field. */
export interface Rule {
  /** `base64` and `hex` are decoded. The others are only checked. */
  readonly form: 'text' | 'integer' | 'decimal' | 'float' | MomentKind | 'base64' | 'hex';
  readonly space: 'preserve' | 'replace' | 'collapse' | 'remove';
  readonly minLength: number;
  readonly maxLength: number | undefined;
  readonly low?: Bound | undefined;
  readonly high?: Bound | undefined;
  readonly totalDigits?: number | undefined;
  readonly fractionDigits?: number | undefined;
  /** A number is rewritten in its shortest form. */
  readonly shortens?: boolean | undefined;
  /** Going out, a number gets zeros in front until it is so long. */
  readonly width?: number | undefined;
  readonly enumeration?: readonly string[] | undefined;
  /** What is stored is spelled as the field gives it back. */
  readonly list?: readonly { readonly xml: string; readonly stored: string }[] | undefined;
  /** What goes out for a stored value that is not in the list. */
  readonly otherwise?: string | undefined;
  /** The field's picture of a date or time, as `slotsOf` gives it. */
  readonly slots?: string | undefined;
  readonly default?: string | undefined;
  readonly automaton?: Automaton | undefined;
}

export interface Bound {
  readonly value: Decimal;
  readonly isExclusive: boolean;
}

const PLAIN: Rule = { form: 'text', space: 'preserve', minLength: 0, maxLength: undefined };

type Described = Pick<ValueElement, 'type' | 'schema' | 'conversion' | 'default'>;

export function ruleOf(element: Described): Rule | undefined {
  const rule = convertingOf(element) ?? checkingOf(element);
  if (element.default === undefined) return rule;
  return { ...(rule ?? PLAIN), default: spaced(element.default, rule?.space ?? 'preserve') };
}

/** White space matters in what a field holds for a list or a picture. */
export const goingOut = (rule: Rule): Rule => (rule.list || rule.slots ? { ...rule, space: 'preserve' } : rule);

/** An empty field could not go out. */
export function refusesEmpty({ form, minLength, enumeration, list, otherwise, slots, ...rule }: Rule): boolean {
  if (slots !== undefined) return rule.default === undefined;
  if (list) return otherwise === undefined && !list.some(({ stored }) => /^[0.]*$/.test(stored));
  if (rule.default !== undefined) return false;
  if (enumeration) return !enumeration.some((one) => one === '' || one === '0');
  return minLength > 0 || (rule.automaton?.least ?? 0) > 0 || isMoment(form) || !isWithin(new Decimal(0n), rule);
}

export function isWithin(number: Decimal, { low, high }: Pick<Rule, 'low' | 'high'>): boolean {
  const passes = (bound: Bound | undefined, side: number) =>
    !bound || number.compare(bound.value) * side >= (bound.isExclusive ? 1 : 0);
  return passes(low, 1) && passes(high, -1);
}

export function spaced(text: string, space: Rule['space']): string {
  if (space === 'preserve') return text;
  if (space === 'collapse') return text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
  return text.replace(/[ \t\r\n]/g, space === 'remove' ? '' : ' ');
}

/** With no zeros at the end of its fraction. */
export const shortest = (number: Decimal): string => number.toString().replace(/\.0*$|(?<=\.\d*[1-9])0+$/, '');

/** Which kind of number a built-in type is, if it is one. */
export function numberFormOf(base: string): 'integer' | 'decimal' | 'float' | undefined {
  if (base === 'decimal') return base;
  return base === 'float' || base === 'double' ? 'float' : INTEGERS.has(base) ? 'integer' : undefined;
}

/** How a number that comes in for a numeric field may be written. */
export function numeralOf({ schema, conversion, type }: Described): 'integer' | 'decimal' | 'float' {
  const own = numberFormOf(type.base) ?? 'decimal';
  return (own !== 'float' && schema && !conversion && numberFormOf(schema.base)) || own;
}

const signed = (bits: bigint) => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
const unsigned = (bits: bigint) => [0n, (1n << bits) - 1n];

const INTEGERS = new Map<string, readonly (bigint | undefined)[]>([
  ['integer', []],
  ['nonNegativeInteger', [0n]],
  ['positiveInteger', [1n]],
  ['nonPositiveInteger', [undefined, 0n]],
  ['negativeInteger', [undefined, -1n]],
  ['long', signed(64n)],
  ['int', signed(32n)],
  ['short', signed(16n)],
  ['byte', signed(8n)],
  ['unsignedLong', unsigned(64n)],
  ['unsignedInt', unsigned(32n)],
  ['unsignedShort', unsigned(16n)],
  ['unsignedByte', unsigned(8n)],
]);

/** The tightest of the facets, the built-in type's own bounds and any others. */
export function boundsOf(schema: SchemaType, min?: string, max?: string): Pick<Rule, 'low' | 'high'> {
  const tightest = (side: 1 | -1, ...texts: (string | bigint | undefined)[]) =>
    texts
      .flatMap((text, index) => {
        const value = text === undefined ? undefined : Decimal.parse(String(text).trim());
        return value ? { value, isExclusive: index === 0 } : [];
      })
      .sort((one, other) => other.value.compare(one.value) * side)[0];
  const [least, most] = INTEGERS.get(schema.base) ?? [];
  return {
    low: tightest(1, schema.minExclusive, schema.minInclusive, least, min),
    high: tightest(-1, schema.maxExclusive, schema.maxInclusive, most, max),
  };
}

function spaceOf(schema: SchemaType | undefined): Rule['space'] {
  const base = schema?.base ?? 'string';
  if (base === 'normalizedString') return 'replace';
  return ['string', 'anySimpleType', 'anyType'].includes(base) ? 'preserve' : 'collapse';
}

function convertingOf({ conversion, schema, type }: Described): Rule | undefined {
  const given = conversion ?? impliedBy(schema, type);
  const listed = (values: NonNullable<Rule['list']>) =>
    values.map(({ xml, stored }) => ({ xml, stored: asStored(stored, type) }));
  switch (given?.kind) {
    case undefined:
      return undefined;
    case 'boolean': {
      const values = ['true', 'false', '1', '0'].map((xml, at) => ({ xml, stored: at % 2 ? given.false : given.true }));
      return { ...PLAIN, space: 'collapse', list: listed(values), otherwise: 'false' };
    }
    case 'list':
      return { ...PLAIN, space: spaceOf(schema), list: listed(given.values) };
    case 'base64':
    case 'hex':
      return { form: given.kind, space: 'remove', minLength: schema?.minLength ?? 0, maxLength: schema?.maxLength };
    case 'date':
    case 'time':
    case 'dateTime': {
      const slots = slotsOf(given.picture);
      const width = type.base === 'string' ? undefined : widthOf(slots);
      return { ...PLAIN, form: given.kind, space: 'collapse', slots, width };
    }
  }
}

/** A number cannot give back the spelling that it came in. */
function impliedBy(schema: SchemaType | undefined, type: ValueType): Conversion | undefined {
  if (!schema || type.base === 'string' || numberFormOf(schema.base)) return undefined;
  if (schema.base === 'boolean') return { kind: 'boolean', true: '1', false: '0' };
  return schema.enumeration && { kind: 'list', values: schema.enumeration.map((xml) => ({ xml, stored: xml })) };
}

function asStored(text: string, type: ValueType): string {
  if (!('scale' in type)) return text.replace(/ +$/, '');
  const units = Decimal.parse(text.trim())?.unitsAt(type.scale);
  return units === undefined ? text : new Decimal(units, type.scale).toString();
}

function checkingOf({ schema, type }: Described): Rule | undefined {
  if (!schema) return undefined;
  const { base, minLength = 0, maxLength } = schema;
  const form = numberFormOf(base);
  const automaton = automatonFor(schema);
  if (form) {
    const rule = numberRuleOf(schema, form, type);
    // A number cannot give back the spelling that a pattern asks for.
    return rule && type.base === 'string' ? { ...rule, automaton } : rule;
  }
  const space = spaceOf(schema);
  if (isMoment(base)) return { ...PLAIN, form: base, space, automaton };
  if (base === 'boolean') return { ...PLAIN, space, enumeration: ['true', 'false', '1', '0'] };
  // The lengths of these count bytes, and their text is kept as it is.
  if (base === 'base64Binary' || base === 'hexBinary') return { ...PLAIN, space };
  const enumeration = schema.enumeration?.map((one) => spaced(one, space));
  const holds = type.base === 'string' ? type.maxLength : Infinity;
  const isFree = minLength === 0 && (maxLength ?? Infinity) >= holds && !enumeration && !automaton;
  if (space === 'preserve' && isFree) return undefined;
  const width = type.base === 'string' ? undefined : Math.max(minLength, automaton?.least ?? 0);
  return { ...PLAIN, space, minLength, maxLength, enumeration, width, automaton };
}

function automatonFor({ base, patterns = [], enumeration }: SchemaType): Automaton | undefined {
  return enumeration ? undefined : automatonOf([FORMS.get(base) ?? [], patterns].flat());
}

function numberRuleOf(schema: SchemaType, form: 'integer' | 'decimal' | 'float', type: ValueType): Rule | undefined {
  if (form === 'float') return type.base === 'string' ? { ...PLAIN, form, space: 'collapse' } : undefined;
  const { totalDigits } = schema;
  const fractionDigits = form === 'integer' ? 0 : schema.fractionDigits;
  const bounds = boundsOf(schema);
  const enumeration = schema.enumeration?.flatMap((one) => Decimal.parse(one.trim()) ?? []).map(shortest);
  const isFixed = 'scale' in type;
  const losesPoint = form === 'integer' && isFixed && type.scale > 0;
  const isImplied =
    isFixed &&
    [type.min, type.max].every((text) => isWithin(Decimal.parse(text) ?? new Decimal(0n), bounds)) &&
    type.scale <= (fractionDigits ?? Infinity) &&
    type.max.replace(/^0|\./g, '').length <= (totalDigits ?? Infinity);
  if (isImplied && !losesPoint && !enumeration) return undefined;
  const shortens = enumeration !== undefined || losesPoint || (!isFixed && type.base !== 'string');
  return { ...PLAIN, ...bounds, form, space: 'collapse', totalDigits, fractionDigits, enumeration, shortens };
}
