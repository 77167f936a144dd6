import { Decimal } from '../decimal';
import { type Format, type ScalarCodec, Unfit } from '../format';
import { type FieldType, sizeOf } from '../storage';
import { decimalRange, type Range, unitsIn } from './range';

/** It reads whatever the bytes hold, even past the digits of the PICTURE, as programs under TRUNC(OPT) do store. */
export function binaryCodec(
  type: Extract<FieldType, { kind: 'binary' | 'address' }>,
  format: Format,
): ScalarCodec<Decimal> {
  const size = sizeOf(type, format.profile);
  const bits = size * 8;
  const { signed, scale, native } =
    type.kind === 'binary' ? type : { signed: type.index === true, scale: 0, native: true };
  const limit = 1n << BigInt(signed ? bits - 1 : bits);
  const range =
    type.kind === 'binary' && !native && !format.fullBinary
      ? decimalRange(type, signed)
      : { min: signed ? -limit : 0n, max: limit - 1n, scale };
  const littleEndian = (type.kind === 'binary' && type.littleEndian) || (native && format.profile === 'gnucobol');
  const codec: ScalarCodec<Decimal> = {
    read(bytes, at) {
      const word = readWord(bytes, at, size, littleEndian);
      return new Decimal(signed && word >= limit ? BigInt.asIntN(bits, word) : word, scale);
    },
    write(value, bytes, at) {
      writeWord(unitsIn(range, value), bytes, at, size, littleEndian);
    },
  };
  return type.kind === 'binary' && type.binaryScale ? withBinaryPoint(codec, type.binaryScale, range) : codec;
}

/** A half is five tenths, so every value has an exact decimal form. */
function withBinaryPoint(
  stored: ScalarCodec<Decimal>,
  places: number,
  { min, max, scale }: Range,
): ScalarCodec<Decimal> {
  const step = places > 0 ? 5n ** BigInt(places) : 1n << BigInt(-places);
  return {
    read: (bytes, at) => new Decimal(stored.read(bytes, at).units * step, scale),
    write(value, bytes, at) {
      const units = unitsIn({ min: min * step, max: max * step, scale }, value);
      if (units % step !== 0n) {
        throw new Unfit(`${value.toString()} is not a multiple of ${new Decimal(step, scale).toString()}.`);
      }
      stored.write(new Decimal(units / step, scale), bytes, at);
    },
  };
}

/** An unsigned integer of up to 8 bytes. */
export function readWord(bytes: Uint8Array, at: number, size: number, littleEndian: boolean): bigint {
  let high = 0;
  let low = 0;
  for (let index = 0; index < size; index++) {
    if (index === 4) [high, low] = [low, 0];
    low = low * 256 + (bytes[at + (littleEndian ? size - 1 - index : index)] ?? 0);
  }
  return high === 0 ? BigInt(low) : (BigInt(high) << 32n) | BigInt(low);
}

export function writeWord(word: bigint, bytes: Uint8Array, at: number, size: number, littleEndian: boolean): void {
  for (let index = 0, half = 0; index < size; index++, half >>= 8) {
    if (index % 4 === 0) half = Number(BigInt.asIntN(32, index === 0 ? word : word >> 32n));
    bytes[at + (littleEndian ? index : size - 1 - index)] = half;
  }
}
