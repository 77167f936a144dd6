import { countOf } from '../../text/prose';
import type { Conversion, SchemaType } from '../mapping';
import { distinctNames } from '../names';
import type { Storage } from './item';
import { wordsOr } from './names';
import { numberStorageOf } from './numbers';
import { longestMatchOf } from './pattern';
import type { Sizing } from './sizes';
import { joinedWithin, wordsOf } from './words';

/** How a value of a simple type is kept. */
export interface Holding {
  readonly storage: Storage;
  readonly conversion?: Conversion | undefined;
  /** The values that get a level 88, each with what to call it. */
  readonly values?: readonly { readonly name: string; readonly value: string }[] | undefined;
  /** A field beside it says how much of it is in use. */
  readonly hasLength?: boolean | undefined;
  readonly note?: string | undefined;
}

export const YES = 'Y';
export const NO = 'N';

export function holdingOf(type: SchemaType, path: string, sizing: Sizing): Holding {
  const { base, enumeration, patterns = [], minLength = 0, maxLength = Infinity } = type;
  const number = numberStorageOf(type, path, sizing);
  if (number) return { storage: number, ...(number.kind !== 'float' && listed(numbersIn(enumeration, number))) };
  if (base === 'boolean') {
    const values = [
      { name: 'TRUE', value: YES },
      { name: 'FALSE', value: NO },
    ];
    return { storage: text(1), conversion: { kind: 'boolean', true: YES, false: NO }, values };
  }
  if (base === 'base64Binary' || base === 'hexBinary') {
    const storage = text(sizing.lengthOf(path, 'byte', minLength, maxLength));
    const conversion = { kind: base === 'hexBinary' ? 'hex' : 'base64' } as const;
    return { storage, conversion, hasLength: minLength !== maxLength, note: 'Bytes, which no code page changes.' };
  }
  if (enumeration && enumeration.length > 0) return enumerated([...new Set(enumeration)]);
  // A picture writes a value its own way, which a pattern may forbid.
  if ((base === 'date' || base === 'time' || base === 'dateTime') && patterns.length === 0) {
    const picture = PICTURES[base];
    const note = `${picture.replace(ZONE, '')}, then a time zone or blanks.`;
    return { storage: text(picture.length), conversion: { kind: base, picture }, note };
  }
  const declared = Math.min(maxLength, LEXICAL_LENGTHS.get(base) ?? Infinity, ...patterns.map(longestMatchOf));
  return { storage: text(sizing.lengthOf(path, 'character', minLength, declared)) };
}

const text = (length: number): Storage => ({ kind: 'text', length });

const ZONE = 'ZZZZZZ';
/** .NET writes seven decimals of a second, and Java nine. */
const PICTURES = {
  date: `YYYY-MM-DD${ZONE}`,
  time: `hh:mm:ss.fffffffff${ZONE}`,
  dateTime: `YYYY-MM-DDThh:mm:ss.fffffffff${ZONE}`,
};

/** Room for these as they are written, with a zone, a year of four digits and nanoseconds. */
const LEXICAL_LENGTHS = new Map(
  Object.entries({
    date: 16,
    time: 24,
    dateTime: 35,
    gYear: 10,
    gYearMonth: 13,
    gMonth: 10,
    gMonthDay: 13,
    gDay: 11,
    duration: 40,
  }),
);

const MOST_CONDITIONS = 300;

function listed(values: Holding['values'] = []): Pick<Holding, 'values' | 'note'> {
  return values.length > MOST_CONDITIONS
    ? { note: `One of ${countOf(values.length, 'value')} that the contract lists.` }
    : { values };
}

function numbersIn(enumeration: readonly string[] = [], storage: Storage): Holding['values'] {
  const plain = (one: string) =>
    one
      .trim()
      .replace(/^\+/, '')
      .replace(/(\.\d*?)0*$/, '$1')
      .replace(/\.$/, '')
      .replace(/^(-?)0*(?=\d)/, '$1');
  const fits = (one: string) => {
    const [, whole, fraction = ''] = /^-?0?(\d*)(?:\.(\d+))?$/.exec(one) ?? [];
    if (whole === undefined || !/\d/.test(one) || one === '-0') return false;
    return (
      !('digits' in storage) || (whole.length <= storage.digits - storage.scale && fraction.length <= storage.scale)
    );
  };
  return [...new Set(enumeration.map(plain))]
    .filter(fits)
    .map((value) => ({ name: value.replace('-', 'MINUS-'), value }));
}

/** With quotes and a period it fits on a line, and every code page has it. */
const LITERAL = /^(?! )[ -&(-Z_a-z]{0,56}(?<! )$/;

/** If some value cannot be a literal, the field holds a short code for each, and the converters translate. */
function enumerated(values: readonly string[]): Holding {
  const nameOf = namerOf(values);
  const longest = (all: readonly string[]) => text(all.reduce((most, { length }) => Math.max(most, length), 1));
  if (values.every((value) => LITERAL.test(value)))
    return { storage: longest(values), ...listed(values.map((value) => ({ name: nameOf(value), value }))) };
  const codeOf = (value: string) =>
    value !== '' && value.length <= CODE_LENGTH && LITERAL.test(value)
      ? value
      : joinedWithin(wordsOr(nameOf(value.replace(/^\w+:.*[/:#](?=.)/, '')), 'CODE'), CODE_LENGTH);
  const codes = distinctNames(values.map(codeOf));
  return {
    storage: longest(codes),
    conversion: { kind: 'list', values: values.map((xml, index) => ({ xml, stored: codes[index] ?? '' })) },
    values: codes.map((value, index) => ({ name: value === values[index] ? nameOf(value) : value, value })),
    note: 'A code for each value that the contract lists, in the same order.',
  };
}

const CODE_LENGTH = 20;

const SIGNS = new Map(
  Object.entries({
    ...{ '+': 'PLUS', '-': 'MINUS', '<': 'LESS', '>': 'GREATER', '=': 'EQUAL', '!': 'NOT', '*': 'STAR' },
    ...{ '/': 'SLASH', '%': 'PERCENT', '&': 'AND', '#': 'HASH', '.': 'POINT', '?': 'QUERY', $: 'DOLLAR' },
  }),
);

/** Signs are spelled out where nothing else tells values apart, as in the ratings A+, A and A-. */
function namerOf(values: readonly string[]): (value: string) => string {
  const keyOf = (value: string) => wordsOf(value).join('-');
  const uses = new Map<string, number>();
  for (const key of values.map(keyOf)) uses.set(key, (uses.get(key) ?? 0) + 1);
  return (value) => {
    if (value === '') return 'EMPTY';
    const isPlain = keyOf(value) !== '' && (uses.get(keyOf(value)) ?? 1) === 1;
    return isPlain ? value : value.replace(/[!-/<-?]/g, (sign) => ` ${SIGNS.get(sign) ?? ''} `);
  };
}
