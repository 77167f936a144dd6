import type { Abend } from '../abend';
import type { UnitChild } from '../run-unit';
import type { BatchProgram } from './program';
import type { Instrument } from './toolchain';

/** What a run tells a debugger. The toolchain of the run must have been opened with its instrument. */
export interface BatchDebugger {
  readonly instrument: Instrument;
  /** Starts the harness. */
  start(path: string, folder: string): Promise<UnitChild>;
  /** The program is about to be called for the first time. */
  loading(program: BatchProgram): void;
  /** The run goes on to its end when this resolves. */
  abended(abend: Abend, signal: AbortSignal): Promise<void>;
}
