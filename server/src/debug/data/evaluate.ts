import type { Arithmetic, Call, Expression, Literal, Reference } from '../../cobol/parse/tree';
import { constantOf } from '../../cobol/record-values';
import { type Named, nounFor } from '../../cobol/resolve/symbols';
import type { Token } from '../../cobol/scan/token';
import { Decimal, powerOfTen } from '../../records/decimal';
import { RecordError } from '../../records/record-error';
import { HOST_BLANK, hostPage } from '../../run/batch/characters';
import { isCharacters } from '../../run/batch/files/items';
import { hexOf } from '../../text/hex';
import { Refusal } from '../refusal';
import { decoded, hostBytesOf, show } from './contents';
import { type Activation, locate, type Located, locateWord, placeOf, varyingTablesIn } from './locate';

/** An operand may be a number, bytes, or both, as a zoned field is. */
export interface Value {
  readonly number?: Decimal | undefined;
  /** As on the host. */
  readonly bytes?: Buffer | undefined;
  /** The bytes repeat to any length, as those of a figurative constant do. */
  readonly repeats?: boolean | undefined;
  /** The bytes were written in hexadecimal. */
  readonly isHex?: boolean | undefined;
  /** Why a numeric field has no number. */
  readonly flaw?: string | undefined;
}

export async function valueOf(expression: Expression, at: Activation): Promise<Value> {
  switch (expression.kind) {
    case 'literal':
      return literalValue(expression);
    case 'reference':
      return contentsOf(await locateReference(expression, at), at);
    case 'arithmetic':
      return { number: await compute(expression, at) };
    case 'length':
      return whole(await lengthOf(expression.of, at));
    case 'address':
      return addressValue(expression.of, at);
    case 'function':
      return callFunction(expression, at);
    case 'cics-value':
      throw new Refusal(`${expression.first.key} has no value in a batch program.`);
    case 'comparison':
    case 'logical':
    case 'test':
      throw new Refusal('A condition stands where a value must.');
  }
}

export function resolve(reference: Reference, { program }: Pick<Activation, 'program'>): Named {
  const { scope } = program.data;
  const { key } = reference.first;
  const [named, other] = scope.resolve(reference);
  if (!named) {
    const written = [key, ...reference.qualifiers.map((qualifier) => qualifier.key)].join(' OF ');
    throw new Refusal(`${written} is not defined.${reference.qualifiers.length > 0 ? '' : scope.suggestionFor(key)}`);
  }
  if (other && named.kind !== 'register')
    throw new Refusal(
      `${key} is defined more than once. Write ${[key, ...scope.qualifiersFor(named)].join(' OF ')}, say.`,
    );
  return named;
}

/** A condition name stands for its field. */
export async function locateReference(reference: Reference, at: Activation): Promise<Located> {
  const named = resolve(reference, at);
  if (named.kind === 'index') return locateWord(named, at);
  if (named.kind === 'register' && named.key === 'RETURN-CODE') return locateWord(named.key, at);
  const item = named.kind === 'condition' ? named.parent : named;
  if (item?.kind !== 'data') throw new Refusal(`${reference.first.key} is ${nounFor(named.kind)}, which is not shown.`);
  const located = await locate(item, await integersOf(reference.subscripts, at), at);
  const [start, given] = await integersOf(reference.modifier, at);
  if (start === undefined) return located;
  const width = item.usage === 'national' || item.category === 'national' ? 2 : 1;
  const [from, size] = [(start - 1) * width, located.length];
  const length = given === undefined ? size - from : given * width;
  if (from < 0 || length < 1 || from + length > size)
    throw new Refusal(`That part is outside ${located.name}, which goes from 1 to ${size / width}.`);
  return { ...located, type: undefined, address: located.address + from, length, from };
}

export async function integersOf(expressions: readonly Expression[], at: Activation): Promise<number[]> {
  const integers: number[] = [];
  for (const expression of expressions) {
    const number = numberIn(await valueOf(expression, at));
    const units = number.unitsAt(0);
    if (units === undefined) throw new Refusal(`${number.toString()} is not a whole number.`);
    integers.push(Number(units));
  }
  return integers;
}

export async function contentsOf(located: Located, at: Activation): Promise<Value> {
  const native = await at.memory.read(located);
  const bytes = hostBytesOf(native, located);
  const { type } = located;
  if (!type || (isCharacters(type) && type.kind !== 'zoned')) return { bytes };
  const value = decoded(native, located, at);
  if (typeof value === 'string') return { bytes: hostText(value) };
  if (!(value instanceof RecordError)) return { bytes, number: value };
  return { bytes, flaw: `${located.name} holds ${(await show(located, at)).hex}, which is not a number.` };
}

export function numberIn({ number, flaw = 'Text stands where a number must.' }: Value): Decimal {
  if (!number) throw new Refusal(flaw);
  return number;
}

export function literalValue(literal: Literal): Value {
  const constant = constantOf(literal);
  if (!constant) throw new Refusal(`${literal.first.text} is not a value.`);
  switch (constant.kind) {
    case 'number':
      return { number: constant.value };
    case 'zero':
      return { ...whole(0), bytes: hostText('0'), repeats: true };
    case 'blank':
      return { bytes: Buffer.of(HOST_BLANK), repeats: true };
    case 'text':
      return { bytes: hostText(constant.text), repeats: constant.all };
    case 'bytes':
      return { bytes: Buffer.from(constant.bytes), repeats: constant.all, isHex: true };
  }
}

export function hostText(text: string): Buffer {
  const [odd] = hostPage.unencodable(text);
  if (odd) throw new Refusal(`${hostPage.name} has no character ${odd.character}.`);
  return Buffer.from(hostPage.encode(text));
}

const whole = (count: number): Value => ({ number: new Decimal(BigInt(count), 0) });

/** A fixed length needs neither an address nor subscripts. */
async function lengthOf(reference: Reference, at: Activation): Promise<number> {
  const named = resolve(reference, at);
  const field = named.kind === 'data' && reference.modifier.length === 0 ? placeOf(named, at.program) : undefined;
  return (field && varyingTablesIn(field).length === 0 ? field : await locateReference(reference, at)).length;
}

async function addressValue(reference: Reference, at: Activation): Promise<Value> {
  const named = resolve(reference, at);
  const isAbsent = named.kind === 'data' && !named.parent && !named.file && (await at.addressOf(named)) === 0;
  const bytes = Buffer.alloc(8);
  if (!isAbsent || named.redefines) bytes.writeBigUInt64LE(BigInt((await locateReference(reference, at)).address));
  return { bytes, number: new Decimal(bytes.readBigUInt64LE(), 0) };
}

async function callFunction({ first, arguments: operands, modifier }: Call, at: Activation): Promise<Value> {
  const [one, other] = await Promise.all(operands.map((operand) => valueOf(operand, at)));
  const form = modifier.length > 0 ? '' : `${first.key}/${operands.length}`;
  if (form === 'LENGTH/1' && one?.bytes) return whole(one.bytes.length);
  if (form === 'HEX-OF/1' && one?.bytes) return { bytes: hostText(hexOf(one.bytes)) };
  if (form === 'MOD/2' && one && other) {
    const [dividend = 0n, divisor = 0n] = [one, other].map((value) => numberIn(value).unitsAt(0));
    if (divisor === 0n) throw new Refusal('MOD needs whole numbers, and a divisor that is not zero.');
    return { number: new Decimal(((dividend % divisor) + divisor) % divisor, 0) };
  }
  throw new Refusal('The debugger has the functions HEX-OF (field), LENGTH (field) and MOD (number, number).');
}

async function compute(arithmetic: Arithmetic, at: Activation): Promise<Decimal> {
  const numbers: Decimal[] = [];
  for (const operand of arithmetic.operands) numbers.push(numberIn(await valueOf(operand, at)));
  return folded(arithmetic, numbers, ({ units, scale }) => new Decimal(-units, scale), apply) ?? new Decimal(0n, 0);
}

/** The operators of the tree are in one list, signs included, so their places tell which is which. */
export function folded<Term>(
  { operands, operators }: Arithmetic,
  values: readonly Term[],
  negate: (value: Term) => Term,
  combine: (operator: string, one: Term, other: Term) => Term,
): Term | undefined {
  const left = [...operators];
  const terms = values.map((value, index) => {
    const operand = operands[index];
    const count = left.filter(({ start }) => start < (operand?.first.start ?? 0)).length;
    const before: (Token | undefined)[] = left.splice(0, count);
    // `A +1` has no operator but the number's own sign.
    if (operand?.kind === 'literal' && left[0] === operand.first) left.shift();
    const operator = index === 0 ? undefined : (before.shift()?.key ?? '+');
    return { operator, value: before[0]?.key === '-' ? negate(value) : value };
  });
  for (const rank of [['**'], ['*', '/'], ['+', '-']]) {
    for (let index = 1; index < terms.length;) {
      const [one, other] = [terms[index - 1], terms[index]];
      if (one && other?.operator && rank.includes(other.operator)) {
        one.value = combine(other.operator, one.value, other.value);
        terms.splice(index, 1);
      } else index++;
    }
  }
  return terms[0]?.value;
}

export const QUOTIENT_PLACES = 18;
const MOST_POWER_DIGITS = 10_000;

function apply(operator: string, one: Decimal, other: Decimal): Decimal {
  if (operator === '*') return new Decimal(one.units * other.units, one.scale + other.scale);
  if (operator === '**') {
    const power = other.unitsAt(0) ?? -1n;
    if (power < 0n || Number(power) * one.toString().length > MOST_POWER_DIGITS)
      throw new Refusal('An exponent must be a small whole number here.');
    return new Decimal(one.units ** power, one.scale * Number(power));
  }
  const scale = Math.max(one.scale, other.scale);
  const [left, right] = [one.unitsAt(scale) ?? 0n, other.unitsAt(scale) ?? 0n];
  if (operator !== '/') return new Decimal(operator === '+' ? left + right : left - right, scale);
  if (right === 0n) throw new Refusal('Division by zero.');
  let [units, places] = [(left * powerOfTen(QUOTIENT_PLACES)) / right, QUOTIENT_PLACES];
  for (; places > 0 && units % 10n === 0n; places--) units /= 10n;
  return new Decimal(units, places);
}
