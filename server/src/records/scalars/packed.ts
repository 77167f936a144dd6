import { countOf } from '../../text/prose';
import { Decimal, powerOfTen } from '../decimal';
import { type ScalarCodec, Unfit } from '../format';
import type { FieldType } from '../storage';
import { digitsOf } from './digits';
import { decimalRange, unitsIn } from './range';

export function packedCodec(type: Extract<FieldType, { kind: 'packed' }>): ScalarCodec<Decimal> {
  const { digits, scale, signed } = type;
  const last = digits >> 1;
  const range = decimalRange(type, signed);
  return {
    read(bytes, at) {
      let high = 0n;
      let low = 0;
      for (let index = 0; index < last; index++) {
        const byte = bytes[at + index] ?? 0;
        low = low * 100 + digitOf(byte >> 4) * 10 + digitOf(byte & 15);
        if ((last - 1 - index) % CHUNK === 0 && index < last - 1) {
          high = (high + BigInt(low)) * powerOfTen(CHUNK * 2);
          low = 0;
        }
      }
      const byte = bytes[at + last] ?? 0;
      low = low * 10 + digitOf(byte >> 4);
      const sign = byte & 15;
      const negative = sign === 0xd || sign === 0xb;
      if (sign < 0xa) throw new Unfit(`A packed number ends with a sign from A to F, not ${sign}.`);
      if (negative && !signed) throw new Unfit('It has a minus sign, but the field is unsigned.');
      if (digits % 2 === 0 && (bytes[at] ?? 0) > 15) throw new Unfit(`It has more than ${countOf(digits, 'digit')}.`);
      const units = last > CHUNK ? high * 10n + BigInt(low) : BigInt(low);
      return new Decimal(negative ? -units : units, scale);
    },

    write(value, bytes, at) {
      const units = unitsIn(range, value);
      const all = digitsOf(units, last * 2 + 1);
      const sign = !signed ? 0xf : units < 0n ? 0xd : 0xc;
      for (let index = 0; index <= last; index++) {
        const right = index === last ? sign : (all[index * 2 + 1] ?? 0);
        bytes[at + index] = ((all[index * 2] ?? 0) << 4) | right;
      }
    },
  };
}

/** As many bytes as a double holds exactly, with the last digit. */
const CHUNK = 7;

function digitOf(half: number): number {
  if (half > 9) throw new Unfit(`${half.toString(16).toUpperCase()} is not a digit of a packed number.`);
  return half;
}
