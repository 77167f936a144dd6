import { createHash } from 'node:crypto';
import type { DataEntry } from '../cobol/parse/tree';
import type { RecordField } from '../cobol/records';
import type { FieldType } from '../records/storage';
import type { BottomUpDefinition } from './definition';
import type { Operation } from './mapping';
import type { ServiceSource } from './source';
import { findStructure } from './structures';

/** The messages whose records are gone, or are no longer what the service was generated from. */
export function changedMessages(definition: BottomUpDefinition, analysis: ServiceSource): ('request' | 'response')[] {
  return (['request', 'response'] as const).filter((key) => {
    const structure = findStructure(definition[key].structure, analysis);
    return typeof structure === 'string' || fingerprintOf(structure.record) !== definition[key].fingerprint;
  });
}

/**
 * A digest of all in a record that reaches the output. Comments, spacing and level numbers are no part of it.
 * Service files keep it, so what goes into it cannot change.
 */
export function fingerprintOf(record: RecordField): string {
  const factsOf = ({ name, offset, length, occurs, origin, type, children }: RecordField): unknown => [
    name?.toUpperCase(),
    offset,
    length,
    occurs && [occurs.min, occurs.max, occurs.dependingOn?.toUpperCase()],
    origin ? [origin.usage, origin.picture?.text.toUpperCase(), ...clausesOf(origin.entry)] : type && storageOf(type),
    origin?.conditions.map((condition) => [condition.name.key, valuesOf(condition.entry)]),
    children.map(factsOf),
  ];
  const digest = known.get(record) ?? digestOf(JSON.stringify(factsOf(record)));
  known.set(record, digest);
  return digest;
}

/** The same for the records of a service and all that ties them to its messages. */
export function fingerprintOfOperations(operations: readonly Operation[]): string {
  const factsOf = (key: string, value: unknown): unknown => {
    if (key === 'documentation') return undefined;
    if (key === 'record') return fingerprintOf(value as RecordField);
    const isField = typeof value === 'object' && value !== null && 'offset' in value;
    return isField ? [(value as RecordField).name, value.offset] : value;
  };
  return digestOf(JSON.stringify(operations, factsOf));
}

const known = new WeakMap<RecordField, string>();

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** The operands of a VALUE clause, as COBOL has them. */
export function valuesOf({ clauses }: DataEntry): string[] {
  return (clauses.VALUE?.value ?? []).map(({ from, through }) => {
    const all = from.kind === 'literal' && from.all ? 'ALL ' : '';
    return `${all}${from.first.key}${through ? ` THRU ${through.first.key}` : ''}`;
  });
}

/** Of a PL/I field. */
function storageOf(type: FieldType): string[] {
  return Object.entries(type)
    .flatMap(([key, value]) => (value === undefined || value === false ? [] : `${key}=${String(value)}`))
    .sort();
}

function clausesOf(entry: DataEntry): unknown[] {
  const { SIGN, JUSTIFIED, 'BLANK WHEN ZERO': blank } = entry.clauses;
  return [SIGN?.value.leading, SIGN?.value.separate, JUSTIFIED !== undefined, blank !== undefined, valuesOf(entry)];
}
