import { currencySignsOf } from '../cobol/record-codec';
import type { Token } from '../cobol/scan/token';
import type { Format } from '../records/format';
import { nativePage } from '../run/batch/characters';
import type { BatchProgram } from '../run/batch/program';
import type { RunStatement } from '../run/source/statements';
import type { Activation, Slot } from './data/locate';
import type { Extent } from './gdb/memory';
import type { Control } from './probes/control';
import { lengthsIn, slotsOf } from './probes/slots';
import { orRefusal, Refusal } from './refusal';

/** A compiled file in the running process. */
export interface Unit {
  readonly program: BatchProgram;
  /** The address of its statements' counters. */
  readonly sites: number;
  readonly format: Format;
  readonly tokens: readonly Token[];
}

export function unitOf(program: BatchProgram, sites: number): Unit {
  const { analysis } = program;
  const currencySigns = currencySignsOf(analysis);
  const format = { profile: 'gnucobol', codePage: nativePage, overpunch: 'ebcdic', editedAsText: true } as const;
  const tokens = analysis.units.list.flatMap((unit) => unit.tokens);
  return { program, sites, format: { ...format, currencySigns }, tokens };
}

/** A call of a program that has not returned. */
export interface Call extends Activation {
  readonly unit: Unit;
  /** That of its frame, which no other call in progress has. */
  readonly address: number;
  /** How deep it is now, in calls and PERFORMs together. */
  readonly level: number;
  /** The numbers of the statement that it is at, and of the PERFORMs that led there. */
  readonly statements: readonly number[];
  /** All its storage. */
  extents(): Promise<(Extent & { slot: Slot })[]>;
}

export interface Frame {
  readonly call: Call;
  readonly statement: RunStatement;
}

/** The innermost first. */
export async function callsOf(control: Control, units: ReadonlyMap<number, Unit>): Promise<Call[]> {
  const calls: Call[] = [];
  const frames = new Map<Call, number>();
  for (let address = (await control.read()).frame; address !== 0 && calls.length < MOST_CALLS;) {
    // A program may have written over its callers' frames.
    const frame = await orRefusal(() => control.frame(address));
    const unit = frame instanceof Refusal ? undefined : units.get(frame.unit);
    if (frame instanceof Refusal || !unit) break;
    const program = unit.program.analysis.programs[frame.program];
    if (!program) break;

    const inner = calls.length;
    // GLOBAL data lies in the program around, which is one of the callers.
    const addressOf = async (slot: Slot) => {
      for (const owner of calls.slice(inner)) {
        const number = slotsOf(owner.program).get(slot);
        if (number !== undefined) return control.slot(frames.get(owner) ?? 0, number);
      }
      return 0;
    };
    const extents = async () => {
      const all = [...lengthsIn(program)].map(async ([slot, length]) => ({
        slot,
        length,
        address: await addressOf(slot),
      }));
      return (await Promise.all(all)).filter((extent) => extent.address !== 0);
    };
    const statements = frame.statements.filter((number) => number >= 0).reverse();
    const place = { unit, address, level: frame.level + frame.depth, statements };
    const call = { ...place, program, format: unit.format, memory: control.memory, addressOf, extents };
    calls.push(call);
    frames.set(call, frame.slots);
    address = frame.caller;
  }
  return calls;
}

export function framesOf(calls: readonly Call[]): Frame[] {
  return calls.flatMap((call) =>
    call.statements.flatMap((number) => {
      const statement = call.unit.program.table.statements[number];
      return statement ? { call, statement } : [];
    }),
  );
}

const MOST_CALLS = 200;
