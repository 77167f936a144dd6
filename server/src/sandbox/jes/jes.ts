import { EventEmitter, once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { countOf } from '../../text/prose';
import { matchesPattern } from '../catalog/names';
import { Abend } from '../programs/program';
import type { Submission } from './input/admission';
import { JobLog } from './job-log';
import { JES_FILES, JesError, type JobStatus, type SpoolFileStatus } from './job-status';
import { endLostJob } from './recovery';
import type { Debugging } from './run/running-job';
import { INITIATORS, limitsOf, type Site } from './site';
import { Spool } from './spool/spool';
import type { SpooledJob } from './spool/spooled-job';

interface Running {
  readonly initiator: number;
  readonly cancellation: AbortController;
  readonly done: Promise<void>;
}

/** The job queue and the spool. A call that names a job which is not there throws a `JesError`. */
export class Jes {
  private readonly spool: Spool;
  private readonly running = new Map<SpooledJob, Running>();
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private readonly debugged = new WeakMap<SpooledJob, Debugging | undefined>();
  private isStopped = false;

  /** Ends the jobs that were running when the sandbox was killed, and starts those that were waiting. */
  constructor(private readonly site: Site) {
    this.spool = new Spool(site.folder);
    for (const job of this.spool.jobs.values())
      if (job.status.status === 'ACTIVE') endLostJob(job, site.catalog, 'The sandbox was killed while this job ran.');
    this.dispatch();
  }

  /** Takes text, or records in EBCDIC, with one job or more. Once it resolves, no kill loses them. */
  async submit(
    jcl: string | readonly Uint8Array[],
    submission: Submission,
    debugging?: Debugging,
  ): Promise<[JobStatus, ...JobStatus[]]> {
    const [{ decksOf }, { admit }] = await Promise.all([import('./input/decks'), import('./input/admission')]);
    const { inputBytes, jobs } = limitsOf(this.site);
    const [first, ...others] = decksOf(jcl, inputBytes);
    if (this.spool.jobs.size + others.length >= jobs)
      throw new JesError('too-large', `The spool holds at most ${countOf(jobs, 'job')}. Purge some.`);
    const take = (deck: typeof first) => {
      if (this.isStopped) throw new JesError('stopped', 'The sandbox is stopping, and takes no more jobs.');
      const job = this.spool.add((place) => admit(deck, submission, place, this.site));
      const { status } = job;
      this.debugged.set(job, debugging);
      this.dispatch();
      return status;
    };
    const taken: [JobStatus, ...JobStatus[]] = [take(first)];
    for (const deck of others) taken.push(take(await setImmediate(deck)));
    return taken;
  }

  /** Oldest first. In a pattern `*` is any characters, and `%` or `?` is one. */
  list({ owner = '*', prefix = '*' }: { owner?: string | undefined; prefix?: string | undefined } = {}): JobStatus[] {
    const fits = (name: string, pattern: string) => matchesPattern(name, pattern.toUpperCase().replaceAll('?', '%'));
    return [...this.spool.jobs.values()]
      .map(({ status }) => status)
      .filter((job) => fits(job.owner, owner) && fits(job.name, prefix));
  }

  find(id: string): JobStatus | undefined {
    return this.spool.jobs.get(id)?.status;
  }

  status(id: string): JobStatus {
    return this.spool.get(id).status;
  }

  /** Resolves once the job is on the output queue. */
  async ended(id: string, signal?: AbortSignal): Promise<JobStatus> {
    const job = this.spool.get(id);
    while (job.status.status !== 'OUTPUT') {
      if (this.isStopped && !this.running.has(job)) throw new JesError('stopped', `The sandbox stopped before ${id}.`);
      await once(this.changes, 'change', signal && { signal });
    }
    return job.status;
  }

  /** A step's file is listed from its first record on. */
  spoolFiles(id: string): SpoolFileStatus[] {
    return this.spool
      .get(id)
      .files.map((file) => file.status)
      .filter((file) => file.id !== JES_FILES.JESJCLIN && (file.id <= JES_FILES.JESYSMSG || file.records > 0));
  }

  /** Batches of the records that the file has now, in EBCDIC, counted from 0. Fixed records have their blanks. */
  records(id: string, file: number | 'JCL', from = 0, count = Infinity): AsyncIterable<Buffer[]> {
    return this.spool
      .get(id)
      .file(file === 'JCL' ? JES_FILES.JESJCLIN : file)
      .read(from, count);
  }

  /** A job that has started runs on. */
  hold(id: string): void {
    this.spool.get(id).update({ held: true });
    this.dispatch();
  }

  release(id: string): void {
    this.spool.get(id).update({ held: false });
    this.dispatch();
  }

  /** Resolves once the job has ended. Its output stays. */
  async cancel(id: string): Promise<void> {
    const job = this.spool.get(id);
    const running = this.running.get(job);
    running?.cancellation.abort(new Abend('S222'));
    if (running) await running.done;
    if (job.status.status !== 'INPUT') return;
    new JobLog(job).note('The job was cancelled before it started.');
    job.end('CANCELED');
    this.dispatch();
  }

  /** Cancels the job, and deletes its output. */
  async purge(id: string): Promise<void> {
    await this.cancel(id);
    this.spool.remove(id);
  }

  /** Cancels the jobs that are running. Those that wait will run after the next start. */
  async stop(): Promise<void> {
    this.isStopped = true;
    const running = [...this.running.values()];
    for (const { cancellation } of running)
      cancellation.abort(new Abend('S222', 0, [JobLog.own('The job was cancelled because the sandbox stopped.')]));
    await Promise.all(running.map(({ done }) => done));
    this.changes.emit('change');
  }

  private dispatch(): void {
    for (const [initiator, classes] of (this.site.initiators ?? INITIATORS).entries()) {
      const isBusy = [...this.running.values()].some((running) => running.initiator === initiator);
      const job = isBusy || this.isStopped ? undefined : this.select(classes);
      if (!job) continue;
      const cancellation = new AbortController();
      this.running.set(job, { initiator, cancellation, done: this.initiate(job, initiator + 1, cancellation.signal) });
    }
    this.changes.emit('change');
  }

  /** Two jobs of one name never run at once. */
  private select(classes: readonly string[]): SpooledJob | undefined {
    const names = new Set([...this.running.keys()].map(({ status }) => status.name));
    const ready = [...this.spool.jobs.values()]
      .filter(({ status }) => status.status === 'INPUT' && !status.held && !names.has(status.name))
      .sort((one, other) => other.status.priority - one.status.priority);
    return classes.flatMap((wanted) => ready.find((job) => wanted === '*' || wanted === job.status.class) ?? [])[0];
  }

  private async initiate(job: SpooledJob, initiator: number, signal: AbortSignal): Promise<void> {
    try {
      const { execute } = await import('./run/execution');
      const jobs = {
        submit: (jcl: string | readonly Uint8Array[]) => this.submit(jcl, { user: job.status.owner }),
        list: () => this.list(),
        cancel: (id: string, purge: boolean) => (purge ? this.purge(id) : this.cancel(id)),
      };
      const debugging = this.debugged.get(job);
      // A hold or a stop may have come while the code was loading.
      if (!job.status.held && !this.isStopped)
        await execute({ site: this.site, job, initiator, signal, jobs, debugging });
    } catch (thrown) {
      endLostJob(job, this.site.catalog, `The sandbox failed: ${String(thrown)}`);
    }
    this.running.delete(job);
    this.dispatch();
  }
}
