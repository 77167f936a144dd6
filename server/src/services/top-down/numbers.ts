import { Decimal } from '../../records/decimal';
import type { SchemaType } from '../mapping';
import { MOST_SIZES } from '../schema';
import { BINARY_DIGITS, type Storage } from './item';
import type { Sizing } from './sizes';

/** The field for a numeric type, or nothing for another. It holds every value that the type allows, up to 31 digits. */
export function numberStorageOf(type: SchemaType, path: string, sizing: Sizing): Storage | undefined {
  if (type.base === 'float' || type.base === 'double') return { kind: 'float', bytes: type.base === 'float' ? 4 : 8 };
  const implied = RANGES.get(type.base);
  if (!implied) return undefined;
  const isDecimal = type.base === 'decimal';
  const values = type.enumeration?.map(partsOf);
  const [least, most] = rangeOf(type, implied, values);
  const signed = least === undefined || least < 0n || isBelowZero(type);
  const native = NATIVE.find(({ range }) => range[0] === least && range[1] === most);
  if (native && !isDecimal && type.totalDigits === undefined)
    return { kind: 'binary', bytes: native.bytes, scale: 0, signed };
  const scaled = isDecimal ? scaledBinaryOf(type) : undefined;
  if (scaled) return scaled;

  const bounded = least === undefined || most === undefined ? Infinity : Math.max(digitsIn(least), digitsIn(most));
  const whole = Math.min(bounded, type.totalDigits ?? Infinity);
  const listed = values?.reduce((longest, { decimals }) => Math.max(longest, decimals), 0);
  const fraction = isDecimal ? Math.min(listed ?? type.fractionDigits ?? Infinity, type.totalDigits ?? Infinity) : 0;
  const { sizes } = sizing;
  const isOpen = listed === undefined && type.fractionDigits === undefined;
  const wanted = isOpen ? Math.min(fraction, sizes.decimals) : fraction;
  const usual = Number.isFinite(whole)
    ? whole + wanted
    : Math.max(sizes.digits, wanted + sizes.digits - sizes.decimals);
  const digits = Math.min(sizing.digitsOf(path, Math.min(usual, MOST), 1, whole + fraction), MOST);
  // A type that allows more decimals than fit still needs a whole part.
  const scale = wanted < digits || whole === 0 ? Math.min(wanted, digits) : Math.floor(digits / 2);
  return { kind: isDecimal ? 'packed' : 'zoned', digits, scale, signed };
}

const MOST = MOST_SIZES.digits;

type Range = readonly [bigint | undefined, bigint | undefined];

const bits = (count: bigint, signed: boolean): Range =>
  signed ? [-(2n ** (count - 1n)), 2n ** (count - 1n) - 1n] : [0n, 2n ** count - 1n];

const RANGES = new Map<string, Range>([
  ['decimal', [undefined, undefined]],
  ['integer', [undefined, undefined]],
  ['nonNegativeInteger', [0n, undefined]],
  ['positiveInteger', [1n, undefined]],
  ['nonPositiveInteger', [undefined, 0n]],
  ['negativeInteger', [undefined, -1n]],
  ['byte', bits(8n, true)],
  ['short', bits(16n, true)],
  ['int', bits(32n, true)],
  ['long', bits(64n, true)],
  ['unsignedByte', bits(8n, false)],
  ['unsignedShort', bits(16n, false)],
  ['unsignedInt', bits(32n, false)],
  ['unsignedLong', bits(64n, false)],
]);

const NATIVE = ([2, 4, 8] as const).flatMap((bytes) =>
  [true, false].map((signed) => ({ bytes, range: bits(BigInt(bytes * 8), signed) })),
);

/** Only COMP-5 with a V has bounds such as -327.68 and 327.67. */
function scaledBinaryOf(type: SchemaType): Storage | undefined {
  const { fractionDigits: scale = 0, totalDigits, enumeration, minInclusive = '', maxInclusive = '' } = type;
  const [least, most] = [minInclusive, maxInclusive].map((bound) => Decimal.parse(bound)?.unitsAt(scale));
  const native = NATIVE.find(({ range }) => range[0] === least && range[1] === most);
  if (!native || scale === 0 || scale > BINARY_DIGITS[native.bytes] || totalDigits || enumeration) return undefined;
  return { kind: 'binary', bytes: native.bytes, scale, signed: least !== 0n };
}

interface Parts {
  readonly whole: bigint;
  readonly decimals: number;
}

function partsOf(text: string): Parts {
  const [, sign = '', whole = '', fraction = ''] = /^\s*([+-]?)(\d*)(?:\.(\d*?)0*)?\s*$/.exec(text) ?? [];
  return { whole: BigInt(`${sign === '-' ? sign : ''}0${whole}`), decimals: fraction.length };
}

/** The least and the greatest whole part. */
function rangeOf(type: SchemaType, implied: Range, values: readonly Parts[] | undefined): Range {
  const sorted = (all: readonly (bigint | undefined)[]) =>
    all.filter((one) => one !== undefined).sort((one, other) => (one < other ? -1 : 1));
  const listed = sorted(values?.map(({ whole }) => whole) ?? []);
  const inclusive = (text: string | undefined) => (text === undefined ? undefined : partsOf(text).whole);
  const exclusive = (text: string | undefined, inwards: bigint) => {
    if (text === undefined) return undefined;
    const { whole, decimals } = partsOf(text);
    const isShortOf = decimals === 0 && (type.base !== 'decimal' || whole * inwards < 0n);
    return isShortOf ? whole + inwards : whole;
  };
  return [
    sorted([implied[0], listed[0], inclusive(type.minInclusive), exclusive(type.minExclusive, 1n)]).at(-1),
    sorted([implied[1], listed.at(-1), inclusive(type.maxInclusive), exclusive(type.maxExclusive, -1n)])[0],
  ];
}

/** A whole part of 0 does not show the sign of -0.5. */
function isBelowZero({ base, minInclusive, minExclusive, enumeration = [] }: SchemaType): boolean {
  return (
    base === 'decimal' && [minInclusive, minExclusive, ...enumeration].some((one) => /^\s*-.*[1-9]/.test(one ?? ''))
  );
}

const digitsIn = (whole: bigint): number => (whole === 0n ? 0 : String(whole).replace('-', '').length);
