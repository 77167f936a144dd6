import type { ResolvedProgram } from '../../cobol/meaning';
import type { Expression, Logical, Reference, Test } from '../../cobol/parse/tree';
import { type ConditionName, type Named, recordOf } from '../../cobol/resolve/symbols';
import type { Token } from '../../cobol/scan/token';
import { powerOfTen } from '../../records/decimal';
import type { FieldType } from '../../records/layout';
import { HOST_BLANK, TO_NATIVE, translated } from '../../run/batch/characters';
import { isNegated, outcomesOf, SIGNS } from '../data/conditions';
import { isAllCharacters } from '../data/contents';
import { folded, literalValue, QUOTIENT_PLACES } from '../data/evaluate';
import { FULLWORD, lineageOf, placeOf, slotOf, varyingTablesIn } from '../data/locate';
import type { Phrase } from '../data/phrase';
import type { Order } from './control';
import { LONGEST_TEXT, NumberFlag, type Operation } from './gate-native';
import { slotsOf } from './slots';

/** A condition as orders for the program. The debugger still evaluates it whenever they let a statement halt. */
export function gateFor({ expression, tokens }: Phrase, program: ResolvedProgram): Order[] {
  return new Gate(tokens, program).truth(expression);
}

/** Orders that leave the units of a number. */
interface Quantity {
  readonly orders: readonly Order[];
  readonly scale: number;
}

/** Orders that leave the address of a field. */
interface Place {
  readonly orders: readonly Order[];
  readonly length: number;
  readonly type: FieldType | undefined;
  readonly isText: boolean;
}

class Gate {
  /** What an abbreviated comparison leaves out. */
  private last: { subject: Expression | undefined; outcomes: number[] } | undefined;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly program: ResolvedProgram,
  ) {}

  truth(part: Expression): Order[] {
    if (part.kind === 'logical') return this.logical(part);
    if (part.kind === 'test') return this.test(part);
    const named = this.namedBy(part);
    if (named?.kind === 'condition') return this.values(part, named);
    if (part.kind === 'comparison')
      this.last = { subject: part.subject ?? this.last?.subject, outcomes: outcomesOf(part, this.tokens) };
    const { subject, outcomes = [] } = this.last ?? {};
    return subject ? this.comparison(subject, outcomes, part.kind === 'comparison' ? part.object : part) : [UNKNOWN];
  }

  private logical({ operands, operators }: Logical): Order[] {
    const ways: Order[][] = [];
    for (const [index, orders] of operands.map((operand) => this.truth(operand)).entries())
      ways.push(operators[index - 1]?.key === 'AND' ? [...(ways.pop() ?? []), ...orders, order('And')] : orders);
    return [...anyOf(ways), ...(operators[0]?.key === 'NOT' ? [order('Not')] : [])];
  }

  private test(test: Test): Order[] {
    const sign = SIGNS[test.test.key];
    const quantity = this.quantity(test.subject, sign !== undefined);
    if (!quantity || (sign === undefined && test.test.key !== 'NUMERIC')) return [UNKNOWN];
    const check = sign === undefined ? [order('IsKnown')] : [order('Number'), order('Compare', flagsOf([sign]))];
    return [...quantity.orders, ...check, ...(isNegated(test, this.tokens) ? [order('Not')] : [])];
  }

  private values(subject: Expression, { entry }: ConditionName): Order[] {
    return anyOf(
      (entry.clauses.VALUE?.value ?? []).map(({ from, through }) =>
        through
          ? [...this.comparison(subject, [0, 1], from), ...this.comparison(subject, [-1, 0], through), order('And')]
          : this.comparison(subject, [0], from),
      ),
    );
  }

  private comparison(subject: Expression, outcomes: readonly number[], object: Expression): Order[] {
    const numbers = aligned(this.quantity(subject, true), this.quantity(object, true));
    if (numbers) return [...numbers.orders, order('Compare', flagsOf(outcomes))];
    const [one, other] = [subject, object].map((part) => (part.kind === 'reference' ? this.place(part) : undefined));
    if (!one?.isText) return [UNKNOWN];
    const words = { ...flagsOf(outcomes), length: one.length };
    if (other?.isText)
      return [...one.orders, ...other.orders, order('CompareTexts', { ...words, number: other.length })];
    const { bytes, repeats } = object.kind === 'literal' ? literalValue(object) : {};
    if (!bytes?.length || bytes.length > one.length) return [UNKNOWN];
    const text = Buffer.alloc(one.length, repeats ? bytes : HOST_BLANK).fill(bytes, 0, bytes.length);
    return [...one.orders, order('CompareText', { ...words, text: translated(text, TO_NATIVE) })];
  }

  private quantity(part: Expression, blankIsZero = false): Quantity | undefined {
    if (part.kind === 'arithmetic') {
      const operands = part.operands.map((operand) => this.quantity(operand));
      return folded(part, operands, (one) => applied('-', constant(0n, 0), one), applied);
    }
    if (part.kind === 'function') {
      const isMod = part.first.key === 'MOD' && part.arguments.length === 2;
      const both = isMod ? part.arguments.flatMap((operand) => whole(this.quantity(operand))) : undefined;
      return both && { orders: [...both, order('Modulo')], scale: 0 };
    }
    if (part.kind === 'literal') {
      const { number } = literalValue(part);
      return number && constant(number.units, number.scale);
    }
    const place = part.kind === 'reference' ? this.place(part) : undefined;
    const operation = place?.type && readerOf(place.type);
    if (!operation || !('scale' in place.type)) return undefined;
    const { type, length } = place;
    const isSigned = 'signed' in type ? type.signed : 'sign' in type && type.sign !== 'none';
    const flags = (isSigned ? NumberFlag.Signed : 0) | (blankIsZero ? NumberFlag.BlankIsZero : 0);
    const number = 'digits' in type ? type.digits : 0;
    return { orders: [...place.orders, order(operation, { length, flags, number })], scale: type.scale };
  }

  private place(reference: Reference): Place | undefined {
    const { program } = this;
    const named = this.namedBy(reference);
    const item = named?.kind === 'condition' ? named.parent : named;
    if (item?.kind === 'index' && reference.modifier.length === 0) {
      const slot = slotsOf(program).get(item);
      const word = { length: 4, type: FULLWORD, isText: false };
      return slot === undefined ? undefined : { ...word, orders: [order('Address', { slot })] };
    }
    if (item?.kind !== 'data') return undefined;
    const field = placeOf(item, program);
    const slot = slotsOf(program).get(slotOf(recordOf(item)));
    const tables = lineageOf(item).flatMap((step) => (step.entry.clauses.OCCURS ? placeOf(step, program) : []));
    const slides = field.variablyLocated || [field, ...tables].some((one) => varyingTablesIn(one).length > 0);
    if (slot === undefined || slides || item.renames || tables.length !== reference.subscripts.length) return undefined;

    const orders = [order('Address', { slot, number: field.offset })];
    const moveBy = (subscript: Expression | undefined, length: number, number: number) => {
      orders.push(...whole(subscript && this.quantity(subscript)), order('Subscript', { length, number }));
    };
    for (const [index, { length, occurs }] of tables.entries())
      moveBy(reference.subscripts[index], length, occurs?.max ?? 1);
    const [start, size] = reference.modifier;
    if (!start) {
      const isText = isAllCharacters(field) && field.type?.kind !== 'zoned' && field.length <= LONGEST_TEXT;
      return { orders, length: field.length, type: field.type, isText };
    }
    const length = size?.kind === 'literal' ? Number(literalValue(size).number?.unitsAt(0)) : 0;
    moveBy(start, 1, field.length - length + 1);
    const isText = isAllCharacters(field) && length >= 1 && length <= LONGEST_TEXT;
    return isText ? { orders, length, type: undefined, isText } : undefined;
  }

  private namedBy(part: Expression): Named | undefined {
    return part.kind === 'reference' ? this.program.data.scope.resolve(part)[0] : undefined;
  }
}

function order(operation: Operation, words: Partial<Order> = {}): Order {
  return { operation, slot: 0, length: 0, flags: 0, number: 0, text: Buffer.of(), ...words };
}

const UNKNOWN = order('Unknown');

const flagsOf = (outcomes: readonly number[]) => ({
  flags: outcomes.reduce((bits, one) => bits | (1 << (one + 1)), 0),
});

const anyOf = ([first = [UNKNOWN], ...others]: Order[][]) => [
  ...first,
  ...others.flatMap((way) => [...way, order('Or')]),
];

function constant(units: bigint, scale: number): Quantity {
  return { orders: [BigInt.asIntN(64, units) === units ? order('Number', { number: units }) : UNKNOWN], scale };
}

/** Its orders leave both numbers, at one scale. */
function aligned(one?: Quantity, other?: Quantity): Quantity | undefined {
  if (!one || !other) return undefined;
  const scale = Math.max(one.scale, other.scale, 0);
  return { orders: [...raised(one, scale - one.scale), ...raised(other, scale - other.scale)], scale };
}

/** By a number of decimal places, if that is positive. */
function raised({ orders }: Quantity, places: number): Order[] {
  return [...orders, ...shift(places, 'Multiply')];
}

function whole(quantity: Quantity | undefined): Order[] {
  return quantity ? [...raised(quantity, -quantity.scale), ...shift(quantity.scale, 'DivideExactly')] : [UNKNOWN];
}

function shift(places: number, operation: Operation): Order[] {
  if (places <= 0) return [];
  const some = Math.min(places, MOST_PLACES);
  return [order('Number', { number: powerOfTen(some) }), order(operation), ...shift(places - some, operation)];
}

/** The highest power of ten that an order holds. */
const MOST_PLACES = 18;

function applied(operator: string, one: Quantity | undefined, other: Quantity | undefined): Quantity | undefined {
  if (one && other && operator === '*')
    return { orders: [...one.orders, ...other.orders, order('Multiply')], scale: one.scale + other.scale };
  if (one && other && operator === '/') {
    const places = QUOTIENT_PLACES + other.scale - one.scale;
    return { orders: [...raised(one, places), ...raised(other, -places), order('Divide')], scale: QUOTIENT_PLACES };
  }
  const both = ['+', '-'].includes(operator) ? aligned(one, other) : undefined;
  return both && { ...both, orders: [...both.orders, order(operator === '+' ? 'Add' : 'Subtract')] };
}

function readerOf(type: FieldType): Operation | undefined {
  if (type.kind === 'binary') return type.native ? 'NativeBinary' : 'Binary';
  if (type.kind === 'packed') return 'Packed';
  const isPlain = type.kind === 'zoned' && !type.national && (type.sign === 'none' || type.sign === 'trailing');
  return isPlain ? 'Zoned' : undefined;
}
