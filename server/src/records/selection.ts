import { excerpt, listOf } from '../text/prose';
import { didYouMean } from '../text/spelling';
import type { RecordCodec } from './codec';
import type { NamedCondition } from './initial';
import { type Field, subscriptsOf } from './layout';

/** A name or criteria that do not fit the layout. The message is for the user. */
export class ChoiceError extends Error {}

/** A field that a user named, in any of the record's redefinitions. */
export interface Selection<Origin> {
  readonly field: Field<Origin>;
  /** The redefinitions that it is or lies in. */
  readonly redefinitions: readonly Field<Origin>[];
  /** Where its occurrences would start with every table at its maximum. */
  readonly expandedOffsets: readonly number[];
  /** Where they start: all of them, unless subscripts were given. Invalid counters are a RecordError. */
  offsetsIn(bytes: Uint8Array): readonly number[];
}

const SUBSCRIPTS = /\s*\(([-\d, ]+)\)$/;

/** Takes `PRICE`, `LINE(2).PRICE` or `PRICE OF LINE(2)`, in any case. Undefined if the record has no such field. */
export function findField<Origin>(codec: RecordCodec<Origin>, reference: string): Selection<Origin> | undefined {
  const { names, subscripts } = partsOf(reference);
  const chain = chainTo(codec.record, names, reference);
  return chain && selectionOf(codec, chain, subscripts, reference);
}

/** A condition name, written as a field is, with the field that it tests. */
export function findCondition<Origin>(
  codec: RecordCodec<Origin>,
  reference: string,
): (Selection<Origin> & { readonly condition: NamedCondition }) | undefined {
  const { names, subscripts } = partsOf(reference);
  const sources = new Map<Field<Origin> | undefined, Field<Origin>>();
  const conditions = new Map<Field<Origin> | undefined, NamedCondition>();
  function withConditions(field: Field<Origin>): Field<Origin> {
    const leaves = codec.conditionsOf(field).map((condition) => {
      const leaf = { ...field, name: condition.name, children: [] };
      conditions.set(leaf, condition);
      return leaf;
    });
    const copy = { ...field, children: [...field.children.map(withConditions), ...leaves] };
    sources.set(copy, field);
    return copy;
  }
  const chain = chainTo(withConditions(codec.record), names, reference) ?? [];
  const condition = conditions.get(chain.at(-1));
  const fields = chain.flatMap((copy) => sources.get(copy) ?? []);
  return condition && { ...selectionOf(codec, fields, subscripts, reference), condition };
}

function partsOf(reference: string): { names: string[]; subscripts: string[] } {
  const steps = reference
    .trim()
    .toUpperCase()
    .split(/\s+(?:OF|IN)\s+/)
    .reverse()
    .flatMap((part) => part.split('.'));
  return {
    names: steps.map((step) => step.replace(SUBSCRIPTS, '')),
    subscripts: steps.flatMap((step) => SUBSCRIPTS.exec(step)?.[1]?.match(/[^\s,]+/g) ?? []),
  };
}

function selectionOf<Origin>(
  codec: RecordCodec<Origin>,
  chain: Field<Origin>[],
  subscripts: string[],
  reference: string,
): Selection<Origin> {
  const field = chain.at(-1) ?? codec.record;
  const inner = chain.slice(1);
  const redefinitions = inner.filter(({ redefines }) => redefines);
  const homes = expandedOffsets(inner, field.offset - codec.record.offset, subscripts, reference);
  const moves = inner.some(({ variablyLocated, occurs }) => variablyLocated || occurs?.dependingOn !== undefined);
  if (!moves) return { field, redefinitions, expandedOffsets: homes, offsetsIn: () => homes };
  const [reader, wanted] = [codec.choosing(redefinitions), new Set(homes)];
  const offsetsIn = (bytes: Uint8Array) =>
    reader.walk(bytes).flatMap((at) => (at.field === field && wanted.has(at.expandedOffset) ? at.offset : []));
  return { field, redefinitions, expandedOffsets: homes, offsetsIn };
}

/** As `findField`, but a field that is not there is a ChoiceError. */
export function selectField<Origin>(codec: RecordCodec<Origin>, reference: string): Selection<Origin> {
  const found = findField(codec, reference);
  if (found) return found;
  throw noSuchField(reference, [codec.record]);
}

export function noSuchField(reference: string, records: readonly Field<unknown>[]): ChoiceError {
  const names = records.flatMap(fieldsOf).flatMap(({ name }) => name?.toUpperCase() ?? []);
  return new ChoiceError(`The layout has no field ${excerpt(reference)}.${didYouMean(reference.toUpperCase(), names)}`);
}

/** A group and all that is in it, in order. */
export const fieldsOf = <Origin>(group: Field<Origin>): Field<Origin>[] => [group, ...group.children.flatMap(fieldsOf)];

function chainTo<Origin>(record: Field<Origin>, names: string[], reference: string): Field<Origin>[] | undefined {
  const last = names.at(-1) ?? '';
  const exact = chainsTo(record, names);
  const [, bare, ordinal] = /^(.+)#(\d+)$/.exec(last) ?? [];
  if (exact.length === 0 && bare) return chainsTo(record, names.with(-1, bare))[Number(ordinal) - 1];
  const pathOf = (chain: Field<Origin>[]) => chain.flatMap(({ name }) => name?.toUpperCase() ?? []).join('.');
  const whole = exact.find((chain) => [chain, chain.slice(1)].map(pathOf).includes(names.join('.')));
  if (whole || exact.length < 2) return whole ?? exact[0];
  const paths = exact.slice(0, 4).map((chain) => pathOf(chain.slice(1)));
  throw new ChoiceError(`More than one field is ${excerpt(reference)}. Write ${listOf(paths, 'or')}.`);
}

function chainsTo<Origin>(field: Field<Origin>, names: readonly string[]): Field<Origin>[][] {
  const matches = field.name?.toUpperCase() === names[0];
  const rest = matches && names.length > 1 ? names.slice(1) : names;
  const below = field.children.flatMap((child) => chainsTo(child, rest)).map((chain) => [field, ...chain]);
  return matches && names.length === 1 ? [[field], ...below] : below;
}

function expandedOffsets(chain: Field<unknown>[], first: number, subscripts: string[], reference: string): number[] {
  const left = [...subscripts];
  let offsets = [first];
  for (const { occurs, length } of chain) {
    if (!occurs) continue;
    const given = left.splice(0, occurs.bounds?.length ?? 1).join();
    const indexes = Array.from({ length: occurs.max }, (_, index) => index).filter(
      (index) => given === '' || subscriptsOf(occurs, index) === given,
    );
    if (indexes.length === 0) throw new ChoiceError(`${excerpt(reference)} is outside its table of ${occurs.max}.`);
    offsets = offsets.flatMap((offset) => indexes.map((index) => offset + index * length));
  }
  if (left.length > 0) throw new ChoiceError(`${excerpt(reference)} has more subscripts than it has tables.`);
  return offsets;
}
