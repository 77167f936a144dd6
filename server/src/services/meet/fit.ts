import type { Link, MappingFinding, Side } from '../../protocol/mapping';
import { countOf, excerpt, listOf } from '../../text/prose';
import type { Conversion, SchemaType, ValueType } from '../mapping';
import {
  digitsOf,
  isSameValue,
  kindOf,
  plain,
  type Span,
  spanOf,
  spansOf,
  valuesText,
  whyNotAllowed,
  whyNotStored,
} from './capacity';
import { misfitIn } from './date-group';
import { plainConditionsOf, type Item } from './fields';

/** A value of a message, and the field that it is linked to. */
export interface Pair {
  readonly side: Side;
  /** The node's name in messages. */
  readonly label: string;
  readonly schema: SchemaType;
  readonly item: Item;
  readonly type: ValueType;
}

export type Remark = Pick<MappingFinding, 'severity' | 'code' | 'message'>;

export interface Fit {
  readonly conversion?: Conversion | undefined;
  readonly remarks: readonly Remark[];
}

const clash = (message: string): Remark => ({ severity: 'error', code: 'mapping-type', message });

/** Most contracts leave most values unbounded, so only a bound that is written down earns a warning. */
const loss = (message: string, isDeclared = true): Remark => ({
  severity: isDeclared ? 'warning' : 'info',
  code: 'mapping-loss',
  message,
});

const REFUSED = { request: 'Such a request is refused.', response: 'Such a reply fails.' };

/** How a value is converted, and what may go wrong with it. */
export function fitOf(pair: Pair, link: Link): Fit {
  const { label, schema } = pair;
  const kind = kindOf(schema);
  if (link.picture !== undefined && kind !== 'date')
    return { remarks: [clash(`${label} is not a date or a time, so it takes no picture.`)] };
  if (link.values && (kind === 'date' || kind === 'binary'))
    return { remarks: [clash(`${label} is ${schema.base}, so it takes no list of values.`)] };
  const fit = conversionFit(pair, link);
  const fault = link.default === undefined ? undefined : faultOfDefault(link.default, pair, fit.conversion);
  return fault === undefined ? fit : { ...fit, remarks: [...fit.remarks, clash(fault)] };
}

function conversionFit(pair: Pair, { values, picture }: Link): Fit {
  const kind = kindOf(pair.schema);
  if (kind === 'boolean') return booleanFit(pair, values);
  if (kind === 'date') return dateFit(pair, picture);
  if (kind === 'binary') return binaryFit(pair);
  if (values) return listFit(pair, values);
  if (pair.schema.enumeration) return { remarks: enumerationRemarks(pair, pair.schema.enumeration) };
  return { remarks: kind === 'number' ? numberRemarks(pair) : textRemarks(pair) };
}

function faultOfDefault(value: string, { label, schema, item, type }: Pair, how?: Conversion): string | undefined {
  const start = `The default "${excerpt(value)}" does not fit`;
  const barred = whyNotAllowed(value, schema);
  if (barred !== undefined) return `${start}: ${label} ${barred}.`;
  if (how?.kind === 'list' && !how.values.some(({ xml }) => xml === value))
    return `${start}: it is not in the list of values.`;
  const unstored = how ? undefined : whyNotStored(value, type);
  return unstored && `${start}: ${item.name} ${unstored}.`;
}

function storedClashes({ item, type }: Pair, stored: readonly string[]): Remark[] {
  return [...new Set(stored)].flatMap((value) => {
    const fault = whyNotStored(value, type);
    return fault === undefined ? [] : clash(`"${excerpt(value)}" does not fit: ${item.name} ${fault}.`);
  });
}

function booleanFit(pair: Pair, values: Link['values']): Fit {
  const { label, item, type } = pair;
  const { true: yes, false: no, ...rest } = values ?? (type.base === 'string' ? {} : { true: '1', false: '0' });
  if (yes === undefined || no === undefined || yes === no || Object.keys(rest).length > 0)
    return { remarks: [clash(`${label} is a boolean. Give the two values that ${item.name} has for true and false.`)] };
  return { conversion: { kind: 'boolean', true: yes, false: no }, remarks: storedClashes(pair, [yes, no]) };
}

function listFit(pair: Pair, given: NonNullable<Link['values']>): Fit {
  const { side, label, schema, item, type } = pair;
  const values = Object.entries(given).map(([xml, stored]) => ({ xml, stored }));
  const remarks = storedClashes(pair, Object.values(given));
  if (values.length === 0) remarks.push(clash(`The list of values of ${label} is empty. Fill it, or remove it.`));
  for (const { xml } of values) {
    const fault = whyNotAllowed(xml, schema);
    if (fault !== undefined) remarks.push(clash(`"${excerpt(xml)}" is in the list of values, but ${label} ${fault}.`));
  }
  const isListed = (value: string) => values.some(({ stored }) => isSameValue(stored, value, type.base !== 'string'));
  const unlisted =
    side === 'request'
      ? (schema.enumeration ?? []).filter((value) => !Object.hasOwn(given, value))
      : knownValuesOf(item).filter((value) => !isListed(value));
  if (unlisted.length > 0 && values.length > 0) {
    const from = side === 'request' ? label : item.name;
    remarks.push(loss(`${from} may be ${valuesText(unlisted, 'or')}, which the list lacks. ${REFUSED[side]}`));
  }
  return { conversion: { kind: 'list', values }, remarks };
}

const knownValuesOf = (item: Item) => [...new Set(plainConditionsOf(item).flatMap(({ values }) => values))];

function enumerationRemarks({ side, label, schema, item, type }: Pair, allowed: readonly string[]): Remark[] {
  const advice = 'Give a list of values.';
  const misfits = allowed.filter((value) => whyNotStored(value, type) !== undefined);
  const cannot = `${item.name} cannot hold ${valuesText(misfits, 'or')}, which ${label} may be. ${advice}`;
  if (misfits.length === allowed.length) return [clash(cannot)];
  if (side === 'request') return misfits.length > 0 ? [loss(cannot)] : [];
  const known = knownValuesOf(item);
  const strangers = known.filter((value) => whyNotAllowed(value, schema) !== undefined);
  if (strangers.length > 0)
    return [loss(`${item.name} may be ${valuesText(strangers, 'or')}, which ${label} does not allow. ${advice}`)];
  if (known.length > 0) return [];
  return [loss(`${label} takes only ${valuesText(allowed, 'or')}. A reply with another value fails.`, false)];
}

function textRemarks({ side, label, schema, item, type }: Pair): Remark[] {
  const { maxLength, patterns = [] } = schema;
  if (side === 'request' && type.base !== 'string') {
    const isDigits = patterns.some((pattern) => /^(\\d|\[0-9\])([+*]|\{[\d,]+\})?$/.test(pattern));
    return [loss(`${label} is text, and ${item.name} takes only numbers. Anything else is refused.`, !isDigits)];
  }
  const width = widthOf(type);
  if (side === 'response') {
    if (width < (schema.minLength ?? 0))
      return [clash(`${label} needs ${countOf(schema.minLength ?? 0, 'character')}, and ${item.name} has ${width}.`)];
    if (maxLength === undefined || width <= maxLength) return [];
    return [loss(`${item.name} may have ${width} characters, and ${label} takes ${maxLength}. ${REFUSED[side]}`)];
  }
  if (maxLength !== undefined && maxLength <= width) return [];
  const has = maxLength === undefined ? 'be of any length' : `have ${countOf(maxLength, 'character')}`;
  const message = `${label} may ${has}, and ${item.name} holds ${countOf(width, 'character')}. Longer text is refused.`;
  return [loss(message, maxLength !== undefined)];
}

/** The most characters that a field's value has as text. */
function widthOf(type: ValueType): number {
  if (type.base === 'string') return type.maxLength;
  return 'scale' in type ? Math.max(type.min.length, type.max.length) : 24;
}

function numberRemarks({ side, label, schema, item, type }: Pair): Remark[] {
  if (type.base === 'string') {
    const { type: storage } = item.field;
    const what = storage?.kind === 'edited' ? 'an edited picture, which is taken as text' : 'text';
    const then = side === 'request' ? 'The number is stored as it is written.' : 'A reply fails unless it is a number.';
    return [loss(`${label} is a number, and ${item.name} is ${what}. ${then}`)];
  }
  const { declared, whole } = spansOf(schema);
  const held = spanOf(type);
  if (!('scale' in type)) {
    const isExact = schema.base !== 'float' && schema.base !== type.base;
    return isExact ? [loss(`${item.name} is floating point, so digits of ${label} may be lost.`)] : [];
  }
  const [from, to] = side === 'request' ? [label, item.name] : [item.name, label];
  const sure = side === 'request' ? excessOf(declared, held) : excessOf(held, whole);
  if (sure.length > 0) return [loss(`${from} may ${listOf(sure, 'or')}, which ${to} cannot. ${REFUSED[side]}`)];
  const isOpen = !whole.min || !whole.max || whole.decimals === undefined || excessOf(whole, held).length > 0;
  if (side === 'response' || !isOpen) return [];
  return [loss(`${item.name} holds ${type.min} to ${type.max}, and ${label} allows more. ${REFUSED[side]}`, false)];
}

/** What a number in `from` may be that one in `to` may not, where both have a bound. */
function excessOf(from: Span, to: Span): string[] {
  return [
    from.min && to.min && from.min.compare(to.min) < 0 && `be as low as ${plain(from.min)}`,
    from.max && to.max && from.max.compare(to.max) > 0 && `be as high as ${plain(from.max)}`,
    (from.decimals ?? 0) > (to.decimals ?? Infinity) && `have ${countOf(from.decimals ?? 0, 'decimal')}`,
  ].filter((excess) => typeof excess === 'string');
}

const PARTS = /YYYY|YY|MM|DDD|DD|hh|mm|ss|f|ZZZZZZ/g;

function dateFit({ side, label, schema, item, type }: Pair, picture: string | undefined): Fit {
  const kind = schema.base === 'date' || schema.base === 'time' ? schema.base : 'dateTime';
  const example = { date: 'YYYYMMDD', time: 'hhmmss', dateTime: 'YYYYMMDDhhmmss' }[kind];
  const refused = (message: string) => ({ remarks: [clash(message)] });
  if (picture === undefined)
    return refused(`${label} is a ${kind}. Give the picture that ${item.name} has it in, such as ${example}.`);
  const isText = type.base === 'string';
  if (!isText && /[^YMDhmsf]/.test(picture))
    return refused(`${item.name} is a number, so its picture can have only digits, as ${example} has.`);
  const room = isText ? type.maxLength : digitsOf(type);
  if (picture.length > room)
    return refused(`${excerpt(picture)} needs ${countOf(picture.length, 'place')}, and ${item.name} has ${room}.`);
  const misfit = misfitIn(item, picture);
  if (misfit) return refused(`${excerpt(picture)} ${misfit}. Write a picture that follows the fields of ${item.name}.`);
  const parts: readonly string[] = picture.match(PARTS) ?? [];
  const has = (...some: string[]) => some.some((part) => parts.includes(part));
  const hasDate = has('YYYY', 'YY') && (has('DDD') || (has('MM') && has('DD')));
  if (kind === 'time' ? !has('hh') : !hasDate)
    return refused(`${excerpt(picture)} is not a whole ${kind}. Write a picture such as ${example}.`);
  const dropped = [
    has('YY') && 'the century',
    kind !== 'date' && !has('ss') && (has('hh') ? 'the seconds' : 'the time of day'),
  ].filter((part) => typeof part === 'string');
  const fate = side === 'request' ? 'dropped' : 'made up';
  const remarks = dropped.map((part) => loss(`${item.name} lacks ${part} of ${label}, which is ${fate}.`));
  if (side === 'request' && has('hh') && !has('ZZZZZZ'))
    remarks.push(loss(`${item.name} has no place for the time zone of ${label}, so it gets the time in UTC.`, false));
  return { conversion: { kind, picture }, remarks };
}

function binaryFit({ side, label, schema, item }: Pair): Fit {
  const { type, length } = item.field;
  if (type?.kind !== 'text' || type.encoding !== 'single')
    return { remarks: [clash(`${label} is binary, and only a PIC X field can hold that. ${item.name} is not one.`)] };
  const { maxLength } = schema;
  const isLossy = side === 'request' ? (maxLength ?? Infinity) > length : (maxLength ?? Infinity) < length;
  const message = `${item.name} has ${countOf(length, 'byte')}, and ${label} ${maxLength ?? 'any number'}. More are refused.`;
  return {
    conversion: { kind: schema.base === 'hexBinary' ? 'hex' : 'base64' },
    remarks: isLossy ? [loss(message, maxLength !== undefined)] : [],
  };
}
