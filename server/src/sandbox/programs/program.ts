import type { BatchDebugger } from '../../run/batch/debugger';
import type { Format } from '../catalog/attributes';
import type { Catalog, DataSet, Target } from '../catalog/catalog';
import type { Enqueues } from '../catalog/enqueues';
import type { JobQueue } from '../commands/command-host';

/** What a job step runs. It resolves to the return code, or throws an `Abend`. */
export type Program = (step: RunningStep) => Promise<number>;

export class Abend extends Error {
  constructor(
    /** Such as S0C7 or U0999. */
    readonly code: string,
    readonly reason = 0,
    /** For the job's log. */
    readonly lines: readonly string[] = [],
  ) {
    super(`ABEND ${code}`);
  }
}

export interface RunningStep {
  readonly jobName: string;
  readonly jobId: string;
  readonly stepName: string;
  readonly program: string;
  readonly parm: string;
  readonly user: string;
  /** With STEPLIB, or JOBLIB under that name if the step has none. */
  readonly dds: ReadonlyMap<string, Dd>;
  /** For programs that allocate by name, such as IDCAMS. The job's id is the owner of its claims. */
  readonly catalog: Catalog;
  readonly enqueues: Enqueues;
  /** For TSO's SUBMIT, STATUS and CANCEL. */
  readonly jobs?: JobQueue | undefined;
  /** An empty folder, which goes when the step ends. */
  readonly scratch: string;
  /** The job was cancelled, or has run out of time or output. Reading and writing then throw. */
  readonly signal: AbortSignal;
  readonly debugger?: StepDebugger | undefined;
  /** Writes to the job's log and to JESYSMSG. */
  log(line: string): void;
  /** Allocates a spool file that the JCL lacks, as Language Environment does for SYSOUT. */
  sysout(name: string): Dd;
}

/** A step that runs a load module runs it under this, with no limit on its time. */
export interface StepDebugger extends BatchDebugger {
  /** Takes a copy of each line that the program displays. */
  echo(line: string): void;
}

/** An allocated DD statement, with all that is concatenated to it. Records are in EBCDIC. */
export interface Dd {
  readonly name: string;
  /** That of the first in the concatenation. */
  readonly kind: 'data-set' | 'sysout' | 'in-stream' | 'path' | 'dummy';
  readonly dataSets: readonly AllocatedDataSet[];
  /** What the JCL gives, over what the first data set has. */
  readonly format: Partial<Format>;
  /** Without a member, all of the concatenation in order. It throws the abend of a failed OPEN. */
  read(member?: string): AsyncIterable<Buffer[]>;
  /** `wanted` fills in what `format` lacks. MOD and the internal reader are seen to. */
  write(wanted: Format, member?: string): Output;
}

export interface AllocatedDataSet extends Target {
  /** A temporary data set is in a catalog of the job's own. */
  readonly catalog: Catalog;
  /** As it is now. */
  current(): DataSet;
}

/** What is still open when the step ends is closed, even after an abend, as on the host. */
export interface Output {
  readonly format: Format;
  write(record: Uint8Array): void;
  /** Text in the host's code page, padded or folded to fit. It goes behind `control` if the format has A. */
  print(line: string, control?: ' ' | '0' | '-' | '1'): void;
  close(): void;
  /** Leaves the data set as it was. */
  discard(): void;
}
