import { magnitudeOf } from '../decimal';

let digits = new Uint8Array(64);

/** The `count` digits of a number that has no more, from the left. They hold only until the next call. */
export function digitsOf(units: bigint, count: number): Uint8Array {
  if (count > digits.length) digits = new Uint8Array(count);
  const whole = Math.abs(Number(units));
  if (whole > Number.MAX_SAFE_INTEGER) {
    const text = magnitudeOf(units).toString().padStart(count, '0');
    for (let index = 0; index < count; index++) digits[index] = text.charCodeAt(index) & 15;
    return digits;
  }
  // Two small integers divide much faster than a double or a bigint.
  let low = (whole % 1e9) | 0;
  const high = ((whole - low) / 1e9) | 0;
  for (let index = count - 1; index >= 0; index--) {
    if (index === count - 10) low = high;
    digits[index] = low % 10;
    low = (low / 10) | 0;
  }
  return digits;
}
