import type { Allocation, Job } from '../../../jcl/model';
import type { StepDebugger } from '../../programs/program';
import type { JobLog } from '../job-log';
import type { JobStatus, StepStatus } from '../job-status';
import type { Site } from '../site';
import type { SpooledJob } from '../spool/spooled-job';

/** Gives the debugger of each step that has one. */
export type Debugging = (step: StepStatus) => StepDebugger | undefined;

/** A job that an initiator has taken from the queue. */
export interface Initiation {
  readonly site: Site;
  readonly job: SpooledJob;
  readonly initiator: number;
  /** The job is cancelled. The reason is the `Abend` for its step. */
  readonly signal: AbortSignal;
  readonly debugging?: Debugging | undefined;
  /** The queue, for the internal reader and TSO. */
  readonly jobs: {
    submit(jcl: string | readonly Uint8Array[]): Promise<[JobStatus, ...JobStatus[]]>;
    list(): JobStatus[];
    cancel(id: string, purge: boolean): Promise<void>;
  };
}

export interface RunningJob extends Initiation {
  readonly model: Job;
  readonly log: JobLog;
}

/** One DD statement of a step. */
export interface Request {
  readonly allocation: Allocation;
  /** Empty after the first of a concatenation. */
  readonly ddName: string;
  /** The job, the step and the DD, as messages name them. */
  readonly where: string;
}

/** A step cannot be allocated, which ends its job with a JCL error. */
export class AllocationError extends Error {
  constructor(readonly lines: readonly string[]) {
    super(lines.join('\n'));
  }

  static of({ where }: Request, ...lines: string[]): AllocationError {
    return new AllocationError([`IEF344I ${where} - ALLOCATION FAILED DUE TO DATA FACILITY SYSTEM ERROR`, ...lines]);
  }
}
