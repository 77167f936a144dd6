import { Decimal, magnitudeOf, powerOfTen } from '../records/decimal';
import type { Alphabet } from '../records/scalars/text';
import type { CodePage } from '../text/code-pages/conversion';
import type { Shuffle } from './shuffle';

const ASCII_SETS = ['0123456789', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz'].map((set) =>
  Array.from(set),
);
const BYTES = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte));
const CATEGORIES = [/\p{Lu}/u, /\p{Ll}/u, /\p{L}/u, /\p{Nd}/u];

/**
 * Stand-ins for values. Each is a permutation of the values of one shape, and owes nothing to the field that holds it.
 * So equal values stay equal, and different ones different. What these give is a promise: stored masks must still join.
 */
export class Disguise {
  private readonly sets = new Map<Alphabet['characters'], Map<string, readonly string[]>>();
  private readonly byteSets = new Map<CodePage['singles'], readonly string[][]>();

  constructor(private readonly shuffle: Shuffle) {}

  /** With the same sign, and as many digits before the point and after it. */
  number(value: Decimal): Decimal {
    if (value.scale === 0 && value.units > 0n) return new Decimal(BigInt(this.digits(String(value.units), '')));
    const [whole = '', decimals = ''] = new Decimal(magnitudeOf(value.units), value.scale).toString().split('.');
    const fraction = reversed(decimals.replace(/0+$/, ''));
    const masked = fraction && reversed(this.digits(fraction, whole));
    const units = BigInt((whole === '0' ? whole : this.digits(whole, '')) + masked);
    return new Decimal(value.units < 0n ? -units : units, masked.length);
  }

  /** A letter becomes a letter of its case and script, and a digit a digit. Text that is a number is masked as one. */
  text(text: string, alphabet: Alphabet['characters']): string {
    let end = text.length;
    while (text[end - 1] === '\0' || text[end - 1] === ' ') end--;
    const [body, padding] = [text.slice(0, end), text.slice(end)];
    const [, lead = '', digits] = /^( *0*)([1-9]\d*)?$/.exec(body) ?? [];
    if (digits) return lead + this.digits(digits, '') + padding;
    if (lead) return text;
    return this.symbols(Array.from(body), (character) => this.setOf(character, alphabet)) + padding;
  }

  /** Bytes that are characters of the page become any such, and the others any others. Shift codes stay. */
  bytes(bytes: Uint8Array, { singles, doubleByte }: CodePage): void {
    const kindOf = (byte: number) => (doubleByte && (byte === 0x0e || byte === 0x0f) ? 2 : singles[byte] ? 1 : 0);
    const sets =
      this.byteSets.get(singles) ?? [0, 1].map((kind) => BYTES.filter((one) => kindOf(one.charCodeAt(0)) === kind));
    this.byteSets.set(singles, sets);
    const symbols = Array.from(bytes, (byte) => String.fromCharCode(byte));
    bytes.set(
      Buffer.from(
        this.symbols(symbols, (one) => sets[kindOf(one.charCodeAt(0))] ?? []),
        'latin1',
      ),
    );
  }

  /** Each symbol becomes one of its set. One that has no set stays. */
  symbols(symbols: readonly string[], setOf: (symbol: string) => readonly string[]): string {
    const sets = symbols.map(setOf).map((set, at) => (set.length > 0 ? set : symbols.slice(at, at + 1)));
    let [value, bound] = [0n, 1n];
    for (const [at, set] of sets.entries()) {
      value = value * BigInt(set.length) + BigInt(set.indexOf(symbols[at] ?? ''));
      bound *= BigInt(set.length);
    }
    let rest = this.shuffle.of(value, bound, `text ${sets.map(([first]) => first).join('')}`);
    return sets.reduceRight((masked, set) => {
      const symbol = set[Number(rest % BigInt(set.length))] ?? '';
      rest /= BigInt(set.length);
      return symbol + masked;
    }, '');
  }

  /** Neither they nor their mask start with a zero. */
  private digits(digits: string, tweak: string): string {
    const least = powerOfTen(digits.length - 1);
    return String(least + this.shuffle.of(BigInt(digits) - least, least * 9n, `digits ${digits.length} ${tweak}`));
  }

  /** Beyond ASCII, the characters of its kind among its 256 neighbours that the field holds in as many bytes. */
  private setOf(character: string, alphabet: Alphabet['characters']): readonly string[] {
    if (character < '\x80') return ASCII_SETS.find((set) => set.includes(character)) ?? [];
    const known = this.sets.get(alphabet) ?? new Map<string, readonly string[]>();
    this.sets.set(alphabet, known);
    const found = known.get(character);
    if (found) return found;
    // The micro sign counts as a letter, but its capital is Greek.
    const kindOf = (one: string) => (one === 'µ' ? -1 : CATEGORIES.findIndex((category) => category.test(one)));
    const first = (character.codePointAt(0) ?? 0) & ~0xff;
    const [kind, size] = [kindOf(character), sizeIn(alphabet, character)];
    const block = Array.from({ length: kind < 0 ? 0 : 256 }, (_, index) => String.fromCodePoint(first + index));
    const set = block.filter((one) => one >= '\x80' && kindOf(one) === kind && sizeIn(alphabet, one) === size);
    for (const member of [character, ...set]) known.set(member, set);
    return set;
  }
}

const reversed = (digits: string): string => Array.from(digits).reverse().join('');

function sizeIn(alphabet: Alphabet['characters'], character: string): number {
  try {
    return alphabet.encode(character).length;
  } catch {
    return 0;
  }
}
