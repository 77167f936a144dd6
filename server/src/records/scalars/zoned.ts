import { Decimal, powerOfTen } from '../decimal';
import { type Format, type ScalarCodec, Unfit } from '../format';
import type { FieldType } from '../storage';
import { digitsOf } from './digits';
import { decimalRange, unitsIn } from './range';

export function zonedCodec(type: Extract<FieldType, { kind: 'zoned' }>, format: Format): ScalarCodec<Decimal> {
  const { digits, scale, sign } = type;
  const width = type.national && format.profile === 'ibm' ? 2 : 1;
  const set = format.codePage.ebcdic && width === 1 ? ebcdic : ascii;
  const punches =
    set === ascii && (format.overpunch ?? (format.profile === 'ibm' ? 'ebcdic' : 'ascii')) === 'ascii'
      ? asciiPunches
      : set;
  const { zero, plus, minus, signed } = set;
  const separate = sign.endsWith('separate');
  const first = sign === 'leading-separate' ? 1 : 0;
  const signAt = sign.startsWith('leading') ? 0 : separate ? digits : digits - 1;
  // An unsigned field has a sign position too, where the host takes any plus.
  const punchedAt = separate || (sign === 'none' && set === ascii) ? -1 : signAt;
  const range = decimalRange(type, sign !== 'none');
  const codeAt = (bytes: Uint8Array, at: number, position: number): number =>
    width === 1
      ? (bytes[at + position] ?? 0)
      : (bytes[at + position * 2] ?? 0) * 256 + (bytes[at + position * 2 + 1] ?? 0);
  const put = (bytes: Uint8Array, at: number, position: number, code = 0) => {
    if (width === 2) bytes[at + position * 2] = 0;
    bytes[at + position * width + width - 1] = code;
  };

  return {
    read(bytes, at) {
      let negative = false;
      let high = 0n;
      let low = 0;
      for (let index = 0; index < digits; index++) {
        const code = codeAt(bytes, at, first + index);
        let digit = code - zero;
        if (index === punchedAt) {
          digit = signed[code] ?? -1;
          if (digit >= 10) [negative, digit] = [true, digit - 10];
        }
        if (digit < 0 || digit > 9) {
          throw new Unfit(
            `Position ${first + index + 1} is not a digit${index === punchedAt && sign !== 'none' ? ' with a sign' : ''}.`,
          );
        }
        low = low * 10 + digit;
        if (index < digits - 1 && (digits - 1 - index) % CHUNK === 0) {
          high = (high + BigInt(low)) * powerOfTen(CHUNK);
          low = 0;
        }
      }
      if (separate) {
        const code = codeAt(bytes, at, signAt);
        if (code !== plus && code !== minus) throw new Unfit('Its sign is neither + nor -.');
        negative = code === minus;
      }
      if (negative && sign === 'none') throw new Unfit('It has a minus sign, but the field is unsigned.');
      const units = digits > CHUNK ? high + BigInt(low) : BigInt(low);
      return new Decimal(negative ? -units : units, scale);
    },

    write(value, bytes, at) {
      const units = unitsIn(range, value);
      const all = digitsOf(units, digits);
      for (let index = 0; index < digits; index++) put(bytes, at, first + index, zero + (all[index] ?? 0));
      if (separate) put(bytes, at, signAt, units < 0n ? minus : plus);
      else if (sign !== 'none')
        put(bytes, at, signAt, (units < 0n ? punches.negative : punches.positive)[all[signAt] ?? 0]);
    },
  };
}

/** As many digits as a double holds exactly. */
const CHUNK = 15;

const row = (zone: number): number[] => Array.from({ length: 10 }, (_, digit) => zone + digit);

const codesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));

/** By byte: its digit, with 10 added if its sign is minus, or -1. */
function signedDigits(positive: readonly number[][], negative: readonly number[][]): Int8Array {
  const table = new Int8Array(256).fill(-1);
  for (const codes of positive) codes.forEach((code, digit) => (table[code] = digit));
  for (const codes of negative) codes.forEach((code, digit) => (table[code] = digit + 10));
  return table;
}

const ebcdic = {
  zero: 0xf0,
  plus: 0x4e,
  minus: 0x60,
  positive: row(0xc0),
  negative: row(0xd0),
  signed: signedDigits([0xa0, 0xc0, 0xe0, 0xf0].map(row), [0xb0, 0xd0].map(row)),
};

const asciiPunches = { positive: row(0x30), negative: row(0x70) };

/** What a transfer as text makes of EBCDIC's signed digits. */
const letters = { positive: codesOf('{ABCDEFGHI'), negative: codesOf('}JKLMNOPQR') };

const ascii = {
  zero: 0x30,
  plus: 0x2b,
  minus: 0x2d,
  ...letters,
  signed: signedDigits([asciiPunches.positive, letters.positive], [asciiPunches.negative, letters.negative]),
};
