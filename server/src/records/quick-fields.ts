import type { Format } from './format';
import type { FieldType } from './storage';

/** Writes a field's value at `to`, and returns where it ends. It returns -1 for bytes that it leaves to the codec. */
export type QuickWriter = (bytes: Uint8Array, at: number, into: Uint8Array, to: number) => number;

/** How a form of text writes a field's characters. */
export interface Spelling {
  /** Undefined leaves a field that has this character to the codec. */
  of(character: string): string | undefined;
  readonly isQuoted: boolean;
}

/** For the commonest types: their digits and characters go straight to UTF-8, with no value made on the way. */
export function quickWriterOf(type: FieldType, { codePage }: Format, spelling: Spelling): QuickWriter | undefined {
  if (type.kind === 'text') {
    const isSimple = type.encoding === 'single' && !type.justified && !type.varying;
    return isSimple ? textWriter(type.length, codePage.singles, spelling) : undefined;
  }
  if ((type.kind !== 'packed' && type.kind !== 'zoned') || type.scale < 0 || type.scale > type.digits) return undefined;
  if (type.kind === 'packed') return packedWriter(type.digits, type.scale, type.signed);
  const isSimple = !type.national && (type.sign === 'none' || type.sign === 'trailing');
  return isSimple ? zonedWriter(type.digits, type.scale, type.sign !== 'none', codePage.ebcdic) : undefined;
}

/** The most that a writer makes of one byte, as in `\u0000`. */
export const MOST_PER_BYTE = 6;

const [QUOTE, MINUS, POINT, ZERO] = [0x22, 0x2d, 0x2e, 0x30];

type Singles = readonly (string | undefined)[];

const tables = new WeakMap<Spelling, WeakMap<Singles, { plain: Uint8Array; long: (Uint8Array | undefined)[] }>>();

/** By byte: the one byte that stands for it, or else the several. */
function tablesOf(singles: Singles, spelling: Spelling) {
  let byPage = tables.get(spelling);
  if (!byPage) tables.set(spelling, (byPage = new WeakMap()));
  let known = byPage.get(singles);
  if (!known) {
    const long = singles.map((one) => one && spelling.of(one)).map((text) => (text ? Buffer.from(text) : undefined));
    known = { plain: Uint8Array.from(long, (bytes) => (bytes?.length === 1 ? (bytes[0] ?? 0) : 0)), long };
    byPage.set(singles, known);
  }
  return known;
}

function textWriter(length: number, singles: Singles, spelling: Spelling): QuickWriter {
  const { plain, long } = tablesOf(singles, spelling);
  const { isQuoted } = spelling;
  const blank = singles.indexOf(' ');
  return (bytes, start, into, to) => {
    let end = start + length;
    while (end > start && bytes[end - 1] === blank) end--;
    if (isQuoted) into[to++] = QUOTE;
    for (let at = start; at < end; at++) {
      const byte = bytes[at] ?? 0;
      const code = plain[byte] ?? 0;
      if (code !== 0) {
        into[to++] = code;
        continue;
      }
      const several = long[byte];
      if (!several) return -1;
      for (const part of several) into[to++] = part;
    }
    if (isQuoted) into[to++] = QUOTE;
    return to;
  };
}

function zonedWriter(count: number, scale: number, signed: boolean, ebcdic: boolean): QuickWriter {
  const digits = new Uint8Array(count);
  const zero = ebcdic ? 0xf0 : ZERO;
  return (bytes, at, into, to) => {
    const zone = (bytes[at + count - 1] ?? 0) & 0xf0;
    const negative = ebcdic && signed && zone === 0xd0;
    for (let index = 0; index < count; index++) {
      const isPunched = index === count - 1 && (negative || (ebcdic && zone === 0xc0));
      const digit = (bytes[at + index] ?? 0) - (isPunched ? zone : zero);
      if (digit < 0 || digit > 9) return -1;
      digits[index] = digit;
    }
    return writeNumber(digits, scale, negative, into, to);
  };
}

function packedWriter(count: number, scale: number, signed: boolean): QuickWriter {
  const digits = new Uint8Array(count | 1);
  return (bytes, at, into, to) => {
    for (let index = 0; index < digits.length; index++) {
      const byte = bytes[at + (index >> 1)] ?? 0;
      const digit = index & 1 ? byte & 15 : byte >> 4;
      if (digit > 9) return -1;
      digits[index] = digit;
    }
    const sign = (bytes[at + (count >> 1)] ?? 0) & 15;
    const negative = signed && sign === 0xd;
    if ((!negative && sign !== 0xc && sign !== 0xf) || (digits.length > count && digits[0] !== 0)) return -1;
    return writeNumber(digits, scale, negative, into, to);
  };
}

function writeNumber(digits: Uint8Array, scale: number, negative: boolean, into: Uint8Array, to: number): number {
  const point = digits.length - scale;
  let first = 0;
  while (first < digits.length && digits[first] === 0) first++;
  if (negative && first < digits.length) into[to++] = MINUS;
  if (first >= point) into[to++] = ZERO;
  for (let index = Math.min(first, point); index < digits.length; index++) {
    if (index === point) into[to++] = POINT;
    into[to++] = ZERO + (digits[index] ?? 0);
  }
  return to;
}
