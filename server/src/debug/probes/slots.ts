import type { ResolvedProgram } from '../../cobol/meaning';
import { roomFor } from '../../records/sliding';
import { placeOf, type Slot, slotOf } from '../data/locate';

const known = new WeakMap<ResolvedProgram, { lengths: Map<Slot, number>; numbers: Map<Slot, number> }>();

/** The number of each slot in a program's frame. */
export const slotsOf = (program: ResolvedProgram): ReadonlyMap<Slot, number> => tablesOf(program).numbers;

/** In the order of the frame. */
export const lengthsIn = (program: ResolvedProgram): ReadonlyMap<Slot, number> => tablesOf(program).lengths;

export function sectionOf(slot: Slot): string | undefined {
  return typeof slot !== 'string' && slot.kind === 'data' ? slot.section : undefined;
}

function tablesOf(program: ResolvedProgram) {
  let tables = known.get(program);
  if (tables) return tables;
  const { records, names } = program.data.storage.declarations;
  const lengths = new Map<Slot, number>([['RETURN-CODE', 4]]);
  for (const record of records)
    lengths.set(slotOf(record), Math.max(lengths.get(slotOf(record)) ?? 0, roomFor(placeOf(record, program))));
  for (const named of [...names.values()].flat()) if (named.kind === 'index') lengths.set(named, 4);
  const numbers = new Map([...lengths.keys()].map((slot, number) => [slot, number]));
  known.set(program, (tables = { lengths, numbers }));
  return tables;
}
