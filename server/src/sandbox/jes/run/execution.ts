import { mkdirSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Step } from '../../../jcl/model';
import { Abend, type Output, type RunningStep } from '../../programs/program';
import { convert, publishConversion } from '../input/conversion';
import { JobLog } from '../job-log';
import { JES_FILES, type StepStatus } from '../job-status';
import { Allocator } from './allocator';
import { attach, parmFrom } from './attach';
import { type Bypass, Conditions } from './conditions';
import { Dispositions } from './dispositions';
import { Reservations } from './reservations';
import { AllocationError, type Initiation, type RunningJob } from './running-job';
import { type Resources, StepDds } from './step-dds';
import { sweep } from './sweep';
import { Sysout } from './sysout';
import { Timekeeper } from './timekeeper';

/** Runs a job from its first step to its last, and puts it on the output queue. */
export async function execute(initiation: Initiation): Promise<void> {
  const { job, site } = initiation;
  const { context } = job;
  const conversion = convert(job.file(JES_FILES.JESJCLIN).all(), context, site);
  // TYPRUN=JCLHOLD has put conversion off until now.
  if (!context.members && !publishConversion(conversion, job)) return;
  const execution = new Execution({ ...initiation, model: conversion.model, log: new JobLog(job) });
  try {
    await execution.run();
  } finally {
    execution.close();
  }
}

class Execution {
  private readonly conditions: Conditions;
  private readonly reservations: Reservations;
  private readonly timekeeper: Timekeeper;
  private readonly resources: Resources;
  /** The operator, the job's time or its output has ended it. Not even COND=EVEN runs a step after that. */
  private readonly cancellation = new AbortController();
  private hasJclError = false;

  constructor(private readonly running: RunningJob) {
    const cancel = (abend: Abend) => this.cancellation.abort(abend);
    forward(running.signal, this.cancellation);
    this.conditions = new Conditions(running.model);
    this.reservations = new Reservations(running);
    this.timekeeper = new Timekeeper(running, cancel);
    const dispositions = new Dispositions(running);
    const allocator = new Allocator(running, this.reservations, dispositions);
    this.resources = { running, dispositions, allocator, sysout: new Sysout(running, cancel) };
  }

  async run(): Promise<void> {
    const { job, model, log, initiator, signal } = this.running;
    const started = new Date();
    log.started(initiator);
    job.update({ status: 'ACTIVE', started: started.toISOString() });
    await this.reservations.take().catch((thrown: unknown) => {
      if (!signal.aborted) throw thrown;
    });
    for (const [index, status] of job.status.steps.entries()) {
      const step = model.steps[index];
      if (!step) throw new Error('The JCL no longer gives the steps that it gave when it was submitted.');
      const isOver = this.hasJclError || this.cancellation.signal.aborted;
      const bypass = isOver ? 'abend' : this.conditions.bypass(step);
      log.summary(bypass ? this.flush(status, bypass) : await this.runStep(step, status));
      this.reservations.release(step);
      await setImmediate();
    }

    const { name, steps } = job.status;
    const cancelled = this.cancellation.signal.reason as Abend | undefined;
    const wasBetweenSteps = cancelled !== undefined && !steps.some(({ abend }) => abend === cancelled.code);
    this.resources.dispositions.endJob(this.conditions.hasAbended || wasBetweenSteps);
    if (this.hasJclError) log.console(`IEF453I ${name} - JOB FAILED - JCL ERROR`);
    else if (wasBetweenSteps) log.both(...cancelled.lines, JobLog.own('The job was cancelled while no step ran.'));
    log.timing('IEF375I  JOB', name, 'START', started);
    log.timing('IEF033I  JOB', name, 'STOP', new Date());
    const result = this.hasJclError ? 'JCL ERROR' : wasBetweenSteps ? 'CANCELED' : this.conditions.result;
    log.ended(result);
    job.end(result);
  }

  close(): void {
    this.reservations.release();
    this.resources.allocator.close();
  }

  private flush(status: StepStatus, bypass?: Bypass): StepStatus {
    const { job, log } = this.running;
    const where = log.nameOf(status);
    const reason = bypass && REASONS[bypass];
    if (reason) log.system(`${reason[0]} ${where} - STEP WAS NOT RUN BECAUSE OF ${reason[1]}`);
    log.system(`IEF272I ${where} - STEP WAS NOT EXECUTED.`);
    return job.changeStep(status, { state: 'flushed' });
  }

  private async runStep(step: Step, waiting: StepStatus): Promise<StepStatus> {
    const { job, log, site } = this.running;
    const { dispositions, sysout } = this.resources;
    const started = new Date();
    const stop = new AbortController();
    const unforward = forward(this.cancellation.signal, stop);
    const scratch = site.folder.draft();
    try {
      const outputs: Output[] = [];
      const running = await this.allocate(step, waiting, { signal: stop.signal, outputs, scratch });
      if (!running) {
        const flushed = this.flush(waiting);
        dispositions.endStep('unallocated');
        return flushed;
      }
      mkdirSync(scratch);
      job.changeStep(waiting, { state: 'active', started: started.toISOString() });
      job.update();
      const stopClock = running.debugger ? undefined : this.timekeeper.start(step, (abend) => stop.abort(abend));
      const outcome = await attach(running, outputs, site);
      stopClock?.();
      stop.abort(new Error('The step has ended.'));
      await sysout.submitted();

      const completion = outcome instanceof Abend ? { abend: outcome.code } : { returnCode: outcome };
      this.conditions.record(step, completion);
      this.report(waiting, outcome);
      const status = job.changeStep(waiting, { ...completion, state: 'ended', ended: new Date().toISOString() });
      dispositions.endStep(outcome instanceof Abend ? 'abnormal' : 'normal');
      return status;
    } finally {
      unforward();
      sweep(scratch);
      log.timing('IEF373I STEP', step.procedureStep ?? step.name, 'START', started);
      log.timing('IEF032I STEP', step.procedureStep ?? step.name, 'STOP', new Date());
    }
  }

  /** Undefined if the step cannot start. */
  private async allocate(
    step: Step,
    status: StepStatus,
    { signal, outputs, scratch }: { signal: AbortSignal; outputs: Output[]; scratch: string },
  ): Promise<RunningStep | undefined> {
    const { job, log, site, jobs } = this.running;
    const { id: jobId, name: jobName, owner: user } = job.status;
    const names = { jobName, stepName: step.procedureStep ?? step.name };
    const allocated = new StepDds(this.resources, step, status, { ...names, signal, outputs });
    try {
      await allocated.allocate();
      const parmDd = allocated.dds.get(step.parameters.get('PARMDD')?.value ?? '');
      return {
        ...{ ...names, jobId, user, program: step.program, parm: parmDd ? await parmFrom(parmDd) : (step.parm ?? '') },
        ...{ dds: allocated.dds, catalog: site.catalog, enqueues: site.enqueues, scratch, signal },
        jobs: { ...jobs, submit: async (jcl) => (await jobs.submit(jcl))[0] },
        debugger: this.running.debugging?.(status),
        log: (line) => {
          if (job.status.status === 'ACTIVE') log.both(line);
        },
        sysout: (name) => allocated.sysout(name),
      };
    } catch (thrown) {
      if (signal.aborted) return undefined;
      if (!(thrown instanceof AllocationError)) throw thrown;
      log.system(...thrown.lines);
      this.hasJclError = true;
      return undefined;
    }
  }

  private report(step: StepStatus, outcome: number | Abend): void {
    const { log } = this.running;
    const where = log.nameOf(step);
    if (typeof outcome === 'number') {
      log.system(`IEF142I ${where} - STEP WAS EXECUTED - COND CODE ${String(outcome).padStart(4, '0')}`);
      return;
    }
    const { code, lines } = outcome;
    const [system, user] = code.startsWith('S') ? [code.slice(1), '0000'] : ['000', code.slice(1)];
    const reason = `REASON=${(outcome.reason >>> 0).toString(16).toUpperCase().padStart(8, '0')}`;
    log.both(...lines);
    log.console(`IEF450I ${where} - ABEND=S${system} U${user} ${reason}`);
    log.system(`IEF472I ${where} - COMPLETION CODE - SYSTEM=${system} USER=${user} ${reason}`);
  }
}

const REASONS: Partial<Record<Bypass, readonly [string, string]>> = {
  cond: ['IEF202I', 'CONDITION CODES'],
  'no-abend': ['IEF202I', 'COND = ONLY'],
  if: ['IEF206I', 'CONDITIONAL EXPRESSION'],
};

/** Passes an abort on, and returns the way to stop doing so. */
function forward(from: AbortSignal, to: AbortController): () => void {
  const pass = () => to.abort(from.reason);
  if (from.aborted) pass();
  from.addEventListener('abort', pass);
  return () => from.removeEventListener('abort', pass);
}
