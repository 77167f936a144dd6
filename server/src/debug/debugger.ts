import { once } from 'node:events';
import type { Abend } from '../run/abend';
import type { BatchDebugger } from '../run/batch/debugger';
import type { BatchProgram } from '../run/batch/program';
import type { UnitChild } from '../run/run-unit';
import { fileNameOf } from '../workspace/uri';
import { type Breakpoint, Breakpoints } from './breakpoints';
import type { Gdb, Halt } from './gdb/gdb';
import { Memory } from './gdb/memory';
import { startTraced } from './gdb/traced-process';
import { History, type Stop } from './history';
import { Control } from './probes/control';
import { instrument } from './probes/instrument';
import { Cause } from './probes/native';
import { orRefusal, Refusal } from './refusal';
import { Sources } from './sources';
import { type Call, callsOf, framesOf, type Unit, unitOf } from './stack';
import { Watches } from './watches';

export interface Listener {
  /** `history.shown` is a new stop. */
  stopped(): void;
  /** A line for the console. */
  log(line: string): void;
  changed(breakpoint: Breakpoint): void;
}

export type Motion = 'continue' | 'into' | 'over' | 'out';

/** Runs batch programs under gdb, one process after another, and stops them. */
export class Debugger implements BatchDebugger {
  readonly instrument = instrument;
  readonly sources = new Sources();
  readonly history = new History();
  readonly breakpoints: Breakpoints;
  readonly watches = new Watches(() => this.breakpoints.newId());
  /** Each process stops at its first statement. */
  stopsOnEntry = false;
  /** Whether any process has been started. */
  hasRun = false;
  private readonly programs = new Map<string, BatchProgram>();
  private readonly units = new Map<number, Unit>();
  /** Present from the first program of a process on, and until its end. */
  private gdb: Gdb | undefined;
  /** The deepest level at which the next statement stops, and what that stop is called. */
  private goal: { level: number; reason: Stop['reason'] } | undefined;
  private toldLevel = 0;
  /** What the process is to do has changed since it was last told. */
  private isStale = false;
  /** It takes the place of the next halt's usual handling. */
  private onHalt: ((control: Control) => Promise<void>) | undefined;
  private patience: NodeJS.Timeout | undefined;
  /** The storage as it was when the process was about to die. */
  private remains: Pick<Stop, 'calls' | 'memory'> | undefined;
  private driving: Promise<unknown> = Promise.resolve();
  private release: (() => void) | undefined;

  constructor(private readonly listener: Listener) {
    this.breakpoints = new Breakpoints(this.sources, (breakpoint) => listener.changed(breakpoint));
  }

  get isStopped(): boolean {
    return this.release !== undefined;
  }

  get isRunning(): boolean {
    return this.gdb !== undefined;
  }

  start(path: string, folder: string): Promise<UnitChild> {
    this.hasRun = true;
    this.remains = undefined;
    if (this.stopsOnEntry) this.goal = { level: ANY_LEVEL, reason: 'entry' };
    return startTraced(path, folder, (gdb) => {
      const driving = this.drive(gdb);
      this.driving = driving.catch(() => undefined);
      return driving;
    });
  }

  loading(program: BatchProgram): void {
    this.programs.set(program.stem, program);
    this.breakpoints.learn([program]);
  }

  /** A program that the run unit has refused something is still there, waiting for the answer. */
  async abended(abend: Abend, signal: AbortSignal): Promise<void> {
    const kept = new Promise<void>((resolve) => {
      this.onHalt = (control) => this.keepRemains(control).finally(resolve);
    });
    this.gdb?.interrupt();
    await Promise.race([kept, this.gdb ? this.driving : undefined]);
    this.onHalt = undefined;
    if (!this.remains || signal.aborted) return;
    const text = `${abend.code ?? 'U4038'}: ${abend.message}`;
    await this.stop({ ...this.remains, reason: 'exception', text, abend }, once(signal, 'abort'));
  }

  /** From the last stop. */
  resume(motion: Motion): void {
    const { release } = this;
    if (!release) throw new Refusal('The program is running.');
    const level = this.history.last?.calls[0]?.level ?? ANY_LEVEL;
    const levels = { continue: 0, into: ANY_LEVEL, over: level, out: level - 1 };
    this.goal = { level: levels[motion], reason: 'step' };
    this.release = undefined;
    release();
  }

  /** At the next statement, or where it is if it comes to none. */
  pause(): void {
    if (this.isStopped) return;
    this.goal = { level: ANY_LEVEL, reason: 'pause' };
    this.refresh();
    clearTimeout(this.patience);
    this.patience = setTimeout(() => {
      if (!this.gdb || this.onHalt) return;
      this.onHalt = async (control) => this.stopLive({ reason: 'pause' }, await callsOf(control, this.units), control);
      this.gdb.interrupt();
    }, PATIENCE).unref();
  }

  /** The breakpoints have changed. */
  refresh(): void {
    this.isStale = true;
    this.gdb?.interrupt();
  }

  private async drive(gdb: Gdb): Promise<Extract<Halt, { kind: 'exit' }>> {
    try {
      const [probe] = await Promise.all([gdb.breakAt('ferrite_halt'), gdb.breakAt('cob_stop_run')]);
      let control: Control | undefined;
      for (;;) {
        const halt = await gdb.run();
        if (halt.kind === 'exit') return halt;
        this.gdb = gdb;
        // A refusal means that the process was ended meanwhile, as the next halt will say.
        await orRefusal(async () => {
          if (!control) await gdb.readRuntime();
          const memory = new Memory(gdb);
          memory.anticipate(control?.memory);
          control = new Control(memory, control?.address ?? (await gdb.addressOf('ferrite_control')));
          await this.handle(halt, probe, control);
          // What a stop has recorded must not change.
          await this.instruct(memory.isSealed ? new Control(new Memory(gdb), control.address) : control);
        });
        if (this.onHalt) setImmediate(() => gdb.interrupt());
      }
    } finally {
      this.gdb = this.goal = undefined;
      this.toldLevel = 0;
      clearTimeout(this.patience);
      this.units.clear();
      this.breakpoints.unbind();
      this.watches.unbind();
    }
  }

  private async instruct(control: Control): Promise<void> {
    this.isStale = false;
    await this.breakpoints.arm(control, this.units.values());
    await this.watches.arm(control);
    const level = this.goal?.level ?? 0;
    if (level !== this.toldLevel) await control.set('level', (this.toldLevel = level));
    if (this.isStale as boolean) await this.instruct(control);
  }

  private async handle(halt: Halt, probe: number, control: Control): Promise<void> {
    if (halt.kind === 'breakpoint' && halt.number === probe) return this.probed(control);
    const isInterrupt = halt.kind === 'signal' && ['SIGINT', 'SIGTRAP', '0'].includes(halt.name);
    if (!isInterrupt) return this.keepRemains(control);
    const { onHalt } = this;
    this.onHalt = undefined;
    return onHalt?.(control);
  }

  private async probed(control: Control): Promise<void> {
    const { cause, frame, last_unit, last_statement } = await control.read();
    if (cause === Cause.Loaded) {
      const { unit } = await control.frame(frame);
      const { stem, sites } = await control.unit(unit);
      const program = this.programs.get(stem);
      if (program) this.units.set(unit, unitOf(program, sites));
      return;
    }
    const calls = await callsOf(control, this.units);
    const [call] = calls;
    if (!call) return;
    const last = this.units.get(last_unit)?.program.table.statements[last_statement]?.place;
    const where = last ? ` after line ${last.line} of ${fileNameOf(last.uri)}` : '';
    const changes = cause & Cause.Watch ? await this.watches.reached(control, calls, where) : [];
    const reached = cause & Cause.Site ? await this.breakpoints.reached(call, control) : [];
    const hits = [
      ...changes.map((one) => ({ ...one, reason: 'data breakpoint' as const })),
      ...reached.map(({ breakpoint: { id, target }, verdict }) => ({
        id,
        verdict,
        reason: 'name' in target ? ('function breakpoint' as const) : ('breakpoint' as const),
      })),
    ];
    for (const { verdict } of hits) if (verdict?.text) this.listener.log(verdict.text);
    const stopping = hits.filter(({ verdict }) => verdict?.stops);
    const isDue = call.level <= (this.goal?.level ?? 0);
    const reason = stopping[0]?.reason ?? (isDue ? this.goal?.reason : undefined);
    const breakpoints = stopping.map(({ id }) => id);
    if (reason) await this.stopLive({ reason, breakpoints, text: stopping[0]?.verdict?.text }, calls, control);
  }

  private async stopLive(why: Pick<Stop, 'reason' | 'text' | 'breakpoints'>, calls: Call[], { memory }: Control) {
    if (framesOf(calls).length === 0 || !this.gdb) return;
    clearTimeout(this.patience);
    this.onHalt = undefined;
    await record(calls, memory, MOST_RECORDED);
    const previous = this.history.last?.memory;
    await this.stop({ ...why, calls, memory }, this.gdb.ended);
    await memory.seal(previous);
  }

  private async keepRemains(control: Control): Promise<void> {
    if (this.remains) return;
    const { memory } = control;
    const calls = await callsOf(control, this.units);
    await record(calls, memory, MOST_OF_REMAINS);
    await memory.seal(this.history.last?.memory);
    if (framesOf(calls).length > 0) this.remains = { calls, memory };
  }

  private async stop(stop: Omit<Stop, 'frames'>, ending: Promise<unknown>): Promise<void> {
    this.history.add({ ...stop, frames: framesOf(stop.calls) });
    const released = new Promise<void>((resolve) => (this.release = resolve));
    this.listener.stopped();
    await Promise.race([released, ending]);
    this.release = undefined;
  }
}

const ANY_LEVEL = 2 ** 40;
/** Milliseconds that a pause waits for the next statement. */
const PATIENCE = 300;
/** The bytes of storage that are read at a stop for playback, and at an abend. */
const MOST_RECORDED = 4 * 2 ** 20;
const MOST_OF_REMAINS = 128 * 2 ** 20;

async function record(calls: readonly Call[], memory: Memory, most: number): Promise<void> {
  await memory.record((await Promise.all(calls.map((call) => call.extents()))).flat(), most);
}
