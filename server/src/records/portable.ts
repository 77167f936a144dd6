import { RecordCodec } from './codec';
import { Decimal } from './decimal';
import type { Format } from './format';
import type { Initial, NamedCondition } from './initial';
import type { Field } from './layout';
import { fieldsOf } from './selection';

/** A record as JSON, for a process that has no parser. Its fields are listed in order, and name each other by number. */
export interface PortableRecord {
  readonly fields: readonly PortableField[];
  /** False if the size of a part of it is not known. */
  readonly certain: boolean;
  readonly currencySigns: readonly (readonly [string, string])[];
}

export interface PortableField extends Omit<Field<never>, 'origin' | 'children' | 'redefines'> {
  readonly children: readonly number[];
  readonly redefines: number | undefined;
  /** What its DEPENDING ON names. */
  readonly counter: number | undefined;
  /** Its type, as its language writes it. */
  readonly text: string;
  readonly initial: PortableInitial | undefined;
  readonly conditions?: readonly NamedCondition<PortableInitial>[] | undefined;
}

type PortableInitial =
  | Exclude<Initial, { kind: 'number' | 'bytes' }>
  | (Omit<Extract<Initial, { kind: 'number' }>, 'value'> & { readonly value: string })
  | (Omit<Extract<Initial, { kind: 'bytes' }>, 'bytes'> & { readonly bytes: readonly number[] });

/** What only its language knows of a field. */
export interface FieldFacts<Origin> {
  readonly text: string;
  readonly counter: Field<Origin> | undefined;
  readonly initial?: Initial | undefined;
  readonly conditions?: readonly NamedCondition[];
}

export function portableFieldsOf<Origin>(
  record: Field<Origin>,
  factsOf: (field: Field<Origin>) => FieldFacts<Origin>,
): PortableField[] {
  const fields = fieldsOf(record);
  const numbers = new Map<Field<Origin> | undefined, number>(fields.map((field, index) => [field, index]));
  return fields.map((field) => {
    const { name, level, type, occurs, offset, length, variablyLocated } = field;
    const { text, counter, initial, conditions } = factsOf(field);
    return {
      ...{ name, level, type, occurs, offset, length, variablyLocated, text },
      children: field.children.flatMap((child) => numbers.get(child) ?? []),
      redefines: numbers.get(field.redefines),
      counter: numbers.get(counter),
      initial: initial && packed(initial),
      conditions: conditions && recast(conditions, packed),
    };
  });
}

export type PortableCodec = RecordCodec<PortableField>;

export function portableCodecOf(record: PortableRecord, format: Omit<Format, 'profile'>): PortableCodec {
  const made = new Map<number | undefined, Field<PortableField>>();
  const fieldAt = (index: number): Field<PortableField> => {
    const origin = record.fields[index];
    if (!origin) throw new RangeError(`The layout has no field number ${index}.`);
    const field = { ...origin, origin, children: origin.children.map(fieldAt), redefines: made.get(origin.redefines) };
    made.set(index, field);
    return field;
  };
  return new RecordCodec(fieldAt(0), {
    ...format,
    profile: 'ibm',
    currencySigns: new Map(record.currencySigns),
    counterOf: ({ origin }) => made.get(origin.counter),
    initialOf: ({ origin }) => origin.initial && unpacked(origin.initial),
    conditionsOf: ({ origin }) => recast(origin.conditions ?? [], unpacked),
  });
}

function recast<From, To>(
  conditions: readonly NamedCondition<From>[],
  change: (value: From) => To,
): NamedCondition<To>[] {
  return conditions.map(({ name, values }) => ({ name, values: values.map((ends) => ends.map(change)) }));
}

function packed(initial: Initial): PortableInitial {
  if (initial.kind === 'number') return { ...initial, value: initial.value.toString() };
  return initial.kind === 'bytes' ? { ...initial, bytes: [...initial.bytes] } : initial;
}

function unpacked(initial: PortableInitial): Initial {
  if (initial.kind === 'number') return { ...initial, value: Decimal.parse(initial.value) ?? new Decimal(0n) };
  return initial.kind === 'bytes' ? { ...initial, bytes: Uint8Array.from(initial.bytes) } : initial;
}
