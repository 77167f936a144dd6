import { Decimal } from '../../records/decimal';
import { Unfit } from '../../records/format';
import { excerpt } from '../../text/prose';

export type DecimalMark = 'point' | 'comma';

const PATTERNS: Record<DecimalMark, RegExp> = {
  point: /^(?:\d*|[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3})*)(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  comma: /^(?:\d*|[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*)(?:,\d*)?(?:e[-+]?\d+)?$/i,
};

/** Reads numbers as people write them: `1.234,50`, `1,234.50-`, `(12)`. Where the mark matters, it never guesses. */
export class Numbers {
  private readonly seen = new Set<DecimalMark>();

  /** `usual` holds where no number has shown the mark. */
  constructor(
    private readonly given: DecimalMark | undefined,
    private readonly usual: DecimalMark | undefined,
  ) {}

  /** Takes note of a number that can be read in only one way. */
  learn(text: string): void {
    if (this.given || !/[.,]/.test(text)) return;
    const [only, other] = marksFitting(signed(text).digits);
    if (only && !other) this.seen.add(only);
  }

  /** It learns too, and throws an Unfit. An exponent is `suspect` where a spreadsheet may have dropped digits. */
  read(text: string, suspect: boolean): Decimal {
    const plain = Decimal.parseShort(text);
    if (plain && this.isSure(plain.scale, text)) return plain;
    this.learn(text);
    const { sign, digits } = signed(text);
    const mark = this.markOf(digits, text);
    const bare = mark === 'comma' ? digits.replace(/[.'’\s]/g, '').replace(',', '.') : digits.replace(/[,'’\s]/g, '');
    const number = mark && Decimal.parse(sign + bare);
    if (!number)
      throw new Unfit(`"${excerpt(text)}" is not a number${this.given ? ` with a decimal ${this.given}` : ''}.`);
    if (suspect && number.scale < 0)
      throw new Unfit(`A spreadsheet may have dropped digits from ${excerpt(text)}. Give all of them.`);
    return number;
  }

  /** A point before three digits may be one between thousands. */
  private isSure(scale: number, text: string): boolean {
    if (scale === 0) return !text.endsWith('.');
    return this.given ? this.given === 'point' : scale !== 3 && this.seen.has('point');
  }

  private markOf(digits: string, text: string): DecimalMark | undefined {
    const marks = marksFitting(digits);
    if (this.given) return marks.find((mark) => mark === this.given);
    if (marks.length < 2 || !/[.,]/.test(digits)) return marks[0];
    const [shown, other] = this.seen;
    const mark = other ? undefined : (shown ?? (digits.includes('.') ? this.usual : undefined));
    if (mark) return mark;
    throw new Unfit(`${excerpt(text)} may have decimals or thousands. Add --decimal point or --decimal comma.`);
  }
}

const marksFitting = (digits: string): DecimalMark[] =>
  (['point', 'comma'] as const).filter((mark) => PATTERNS[mark].test(digits));

function signed(text: string): { sign: string; digits: string } {
  const whole = text.trim().replace('−', '-');
  if (/^\(.*\)$/.test(whole)) return { sign: '-', digits: whole.slice(1, -1) };
  const [, sign = '', digits = whole] = /^([-+]) ?(.*)$/.exec(whole) ?? [];
  if (sign || !/[-+]$/.test(whole)) return { sign, digits };
  return { sign: whole.slice(-1), digits: whole.slice(0, -1) };
}
