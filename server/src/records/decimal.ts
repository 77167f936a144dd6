/** An exact number: `units` over ten to the power of `scale`. The scale may be negative. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {}

  /** Reads `-12.30`, `+.5` or `1e3`. Undefined for anything else, and past 1,000 digits or an exponent of 999. */
  static parse(text: string): Decimal | undefined {
    const short = Decimal.parseShort(text);
    if (short) return short;
    const [, sign, whole = '', fraction = '', exponent = '0'] =
      /^([+-]?)(\d{0,1000})(?:\.(\d{0,1000}))?(?:[eE]([+-]?0{0,9}\d{1,3}))?$/.exec(text) ?? [];
    if (whole + fraction === '') return undefined;
    const units = BigInt(whole + fraction);
    return new Decimal(sign === '-' ? -units : units, fraction.length - Number(exponent));
  }

  /** The quick way, for plain numbers with no more digits than a double holds exactly. */
  static parseShort(text: string): Decimal | undefined {
    const { length } = text;
    if (length > 17) return undefined;
    const first = text[0] === '-' ? 1 : 0;
    let units = 0;
    let point = -1;
    for (let at = first; at < length; at++) {
      const digit = text.charCodeAt(at) - 0x30;
      if (digit >= 0 && digit <= 9) units = units * 10 + digit;
      else if (text[at] === '.' && point < 0 && at > first) point = at;
      else return undefined;
    }
    return length > first && Number.isSafeInteger(units)
      ? new Decimal(BigInt(first ? -units : units), point < 0 ? 0 : length - point - 1)
      : undefined;
  }

  /** The units at another scale, or undefined if that would lose a digit. */
  unitsAt(scale: number): bigint | undefined {
    if (scale === this.scale) return this.units;
    if (scale > this.scale) return this.units * powerOfTen(scale - this.scale);
    const divisor = powerOfTen(this.scale - scale);
    return this.units % divisor === 0n ? this.units / divisor : undefined;
  }

  /** By value, so 1.50 and 1.5 are the same. */
  compare(other: Decimal): -1 | 0 | 1 {
    const scale = Math.max(this.scale, other.scale);
    const difference = (this.unitsAt(scale) ?? 0n) - (other.unitsAt(scale) ?? 0n);
    return difference === 0n ? 0 : difference < 0n ? -1 : 1;
  }

  /** Every digit of the scale, with no exponent. It is valid in JSON and XML. */
  toString(): string {
    const { units, scale } = this;
    if (scale <= 0) return units === 0n ? '0' : units.toString() + '0'.repeat(-scale);
    const digits = magnitudeOf(units)
      .toString()
      .padStart(scale + 1, '0');
    return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }
}

export const powerOfTen = (exponent: number): bigint => powers[exponent] ?? 10n ** BigInt(exponent);

const powers = Array.from({ length: 40 }, (_, exponent) => 10n ** BigInt(exponent));

export const magnitudeOf = (units: bigint): bigint => (units < 0n ? -units : units);
