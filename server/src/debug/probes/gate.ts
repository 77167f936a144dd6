import type { ResolvedProgram } from '../../cobol/meaning';
import type { Expression } from '../../cobol/parse/tree';
import { type DataItem, type Named, recordOf } from '../../cobol/resolve/symbols';
import type { FieldType } from '../../records/layout';
import { HOST_BLANK } from '../../run/batch/characters';
import { outcomesOf } from '../data/conditions';
import { literalValue } from '../data/evaluate';
import { placeOf, slotOf } from '../data/locate';
import type { Phrase } from '../data/phrase';
import type { Gate } from './control';
import { GateKind, LONGEST_GATE } from './native';
import { slotsOf } from './slots';

/**
 * What the program itself can test of a condition: comparisons of fields with literals, of which one at least holds
 * whenever the condition does. The whole condition is still evaluated when they let a statement halt.
 */
export function gatesFor({ expression, tokens }: Phrase, program: ResolvedProgram): Gate[] | undefined {
  /** What an abbreviated comparison leaves out. */
  let last: { subject: Expression | undefined; orders: number[] } | undefined;
  const visit = (part: Expression): Gate[] | undefined => {
    if (part.kind === 'logical') {
      const ways: (Gate[] | undefined)[] = [];
      for (const [index, gates] of part.operands.map(visit).entries())
        ways.push(part.operators[index - 1]?.key === 'AND' ? (ways.pop() ?? gates) : gates);
      return part.operators[0]?.key === 'NOT' ? undefined : everyOne(ways)?.flat();
    }
    const named = namedBy(part, program);
    if (named?.kind === 'condition') {
      const { parent, entry } = named;
      const values = entry.clauses.VALUE?.value ?? [];
      return everyOne(
        values.map(({ from, through }) => parent && gateOf(parent, through ? [0, 1] : [0], from, program)),
      );
    }
    if (part.kind === 'comparison') last = { subject: part.subject ?? last?.subject, orders: outcomesOf(part, tokens) };
    const item = last?.subject && namedBy(last.subject, program);
    const object = part.kind === 'comparison' ? part.object : part;
    return last && item?.kind === 'data' ? everyOne([gateOf(item, last.orders, object, program)]) : undefined;
  };
  return visit(expression);
}

function namedBy(expression: Expression, { data }: ResolvedProgram): Named | undefined {
  return expression.kind === 'reference' && expression.modifier.length === 0
    ? data.scope.resolve(expression)[0]
    : undefined;
}

function everyOne<Item>(items: (Item | undefined)[]): Item[] | undefined {
  return items.length > 0 && items.every((item) => item !== undefined) ? items : undefined;
}

function gateOf(item: DataItem, orders: number[], object: Expression, program: ResolvedProgram): Gate | undefined {
  const slot = slotsOf(program).get(slotOf(recordOf(item)));
  const { type, offset, length, variablyLocated } = placeOf(item, program);
  const kind = type && kindOf(type);
  if (object.kind !== 'literal' || slot === undefined || kind === undefined || !type) return undefined;
  if (item.dimensions > 0 || variablyLocated || length > LONGEST_GATE) return undefined;

  const { number, bytes, repeats } = literalValue(object);
  const outcomes = orders.reduce((bits, order) => bits | (1 << (order + 1)), 0);
  const gate = { slot, offset, length, kind, outcomes, is_signed: Number(type.kind === 'binary' && type.signed) };
  if (!('scale' in type)) {
    if (!bytes?.length || bytes.length > length) return undefined;
    const text = Buffer.alloc(length, repeats ? bytes : HOST_BLANK).fill(bytes, 0, bytes.length);
    return { ...gate, number: 0n, text };
  }
  const units = number?.unitsAt(type.scale);
  const fits = units !== undefined && BigInt.asIntN(64, units) === units;
  return fits ? { ...gate, number: units, text: Buffer.of() } : undefined;
}

/** As many as 64 bits hold, with the spare digit of a packed number. */
const MOST_DIGITS = 17;

function kindOf(type: FieldType): number | undefined {
  if (type.kind === 'text') return type.encoding === 'single' ? GateKind.Text : undefined;
  if (type.kind === 'binary') return type.native ? GateKind.NativeBinary : GateKind.Binary;
  if (type.kind === 'packed') return type.digits <= MOST_DIGITS ? GateKind.Packed : undefined;
  const isPlain = type.kind === 'zoned' && !type.national && (type.sign === 'none' || type.sign === 'trailing');
  return isPlain && type.digits <= MOST_DIGITS ? GateKind.Zoned : undefined;
}
