import { createCipheriv, createHash } from 'node:crypto';
import { Decimal, powerOfTen } from '../records/decimal';
import { typeOf } from '../records/field-codec';
import type { Scalar } from '../records/format';
import { symbolsOf } from '../records/scalars/edited';
import { ChoiceError } from '../records/selection';
import type { FieldType } from '../records/storage';
import { type Column, holdsText } from './grid';

/** Gives a field's value in the record of this index. */
export type Source = (index: number) => Scalar;

/** The same seed gives the same numbers on any machine. */
export class Dice {
  private readonly stream;
  private bytes = Buffer.of();
  private at = 0;

  constructor(seed: number) {
    const key = createHash('sha256').update(String(seed)).digest();
    this.stream = createCipheriv('aes-256-ctr', key, Buffer.alloc(16));
  }

  below(bound: number): number {
    if (this.at === this.bytes.length) [this.bytes, this.at] = [this.stream.update(Buffer.alloc(2 ** 14)), 0];
    return this.bytes.readUInt32BE((this.at += 4) - 4) % bound;
  }

  between(least: bigint, most: bigint): bigint {
    let value = 0n;
    for (let rest = (most - least) << 16n; rest > 0n; rest >>= 32n)
      value = (value << 32n) | BigInt(this.below(2 ** 32));
    return least + (value % (most - least + 1n));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }
}

/** Values that fit the field's picture, of every size that it allows. */
export function anyValue({ field }: Column, dice: Dice): Source {
  const type = typeOf(field);
  if (type.kind === 'text') return anyText(type, dice);
  if (type.kind === 'bits') {
    const [length, base] = type.notation === 'binary' ? [type.length, 2] : [type.length / 4, 16];
    return () => Array.from({ length }, () => dice.below(base).toString(base).toUpperCase()).join('');
  }
  if (type.kind === 'address') return () => new Decimal(0n);
  if (type.kind === 'float') return () => new Decimal(dice.between(-99_999n, 99_999n), 2);
  const signed = type.kind === 'zoned' ? type.sign !== 'none' : type.signed;
  const bytesAllow = type.kind === 'binary' ? 2n ** BigInt(field.length * 8 - 1) - 1n : undefined;
  const places = type.kind === 'binary' ? (type.binaryScale ?? 0) : 0;
  const step = places >= 0 ? 5n ** BigInt(places) : 2n ** BigInt(-places);
  return () => {
    const most = powerOfTen(1 + dice.below(Math.max(type.digits, 1))) - 1n;
    const units = dice.between(0n, bytesAllow !== undefined && bytesAllow < most ? bytesAllow : most) * step;
    return new Decimal(signed && dice.below(5) === 0 ? -units : units, type.scale);
  };
}

const [CONSONANTS, VOWELS] = [Array.from('BDFGHKLMNPRSTVZ'), Array.from('AEIOU')];

function anyText({ length, byteLength, picture, encoding }: Extract<FieldType, { kind: 'text' }>, dice: Dice): Source {
  const letter = (at: number) => dice.pick(at % 2 === 0 ? CONSONANTS : VOWELS);
  const widened = (text: string) =>
    encoding === 'dbcs'
      ? text.replace(/./g, (one) => (one === ' ' ? '\u3000' : String.fromCharCode(one.charCodeAt(0) + 0xfee0)))
      : text;
  if (picture !== undefined) {
    const symbols = symbolsOf(picture);
    const shown = (symbol: string, at: number) =>
      symbol === '9' ? String(dice.below(10)) : symbol === 'B' ? ' ' : '/0'.includes(symbol) ? symbol : letter(at);
    return () => widened(symbols.map(shown).join('').slice(0, length));
  }
  const room = byteLength ?? length;
  return () => {
    const size = room <= 4 ? room : Math.min(room, 3 + dice.below(Math.min(room, 60)));
    let text = '';
    for (let word = 0; text.length < size; word++) {
      const isBreak = word > 3 && text.length < size - 2 && dice.below(4) === 0;
      text += isBreak ? ' ' : letter(word);
      if (isBreak) word = -1;
    }
    return widened(text);
  };
}

const DAY = 86_400_000;

/** By a user's rule: `1..` counts up, `1..99` and `2024-01-01..2024-12-31` are ranges, and `A,B,C` is a choice. */
export function ruledValue(column: Column, rule: string, dice: Dice): Source {
  const [, from = '', to] = /^([^,]+?)\.\.([^,]*)$/.exec(rule) ?? [];
  if (to === undefined) {
    const choices = rule.split(',');
    return () => dice.pick(choices);
  }
  const { type, length } = column.field;
  const [first, last] = [dayOf(from), dayOf(to)];
  if (first <= last) {
    const dashes = holdsText(column) && length >= 10 ? '-' : '';
    return () =>
      new Date((first + dice.below(last - first + 1)) * DAY).toISOString().slice(0, 10).replaceAll('-', dashes);
  }
  const [least, most] = [Decimal.parse(from), Decimal.parse(to || from)];
  if (!least || !most || least.compare(most) > 0)
    throw new ChoiceError(`${rule} is no range. Write one such as 1..99, 1.. or 2024-01-01..2024-12-31.`);
  const scale = Math.max(least.scale, most.scale, to && type && 'scale' in type ? type.scale : 0);
  const [start = 0n, end = 0n] = [least.unitsAt(scale), most.unitsAt(scale)];
  return (index) => {
    const value = new Decimal(to ? dice.between(start, end) : start + BigInt(index), scale);
    return holdsText(column) ? value.toString().padStart(/^0\d/.test(from) ? from.length : 0, '0') : value;
  };
}

function dayOf(text: string): number {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text) ? time / DAY : NaN;
}
