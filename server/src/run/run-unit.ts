import type { Readable, Writable } from 'node:stream';
import { Abend, abendOf, type Place, StopRun } from './abend';
import { type Child, startChild } from './children';
import type { Entrance } from './source/normalise';
import { Routine } from './source/calls';
import { type Field, Order, orderOf, reportsIn } from './wire';

export interface Executable {
  readonly path: string;
  readonly programs: ReadonlyMap<string, Entrance>;
  /** Turns a line of normalised source, as GnuCOBOL names it, into the user's. */
  readonly placeOf: (source: string, line: number) => Place | undefined;
}

/** The process of a run unit, however it was started. */
export interface UnitChild extends Omit<Child, 'process'> {
  readonly process: {
    readonly stdin: Writable;
    readonly stdout: Readable;
    readonly stderr: Readable;
    readonly exitCode: number | null;
    readonly signalCode: string | null;
    kill(signal: 'SIGTERM'): unknown;
  };
}

/** Storage in the running program. */
export interface Area {
  readonly address: bigint;
  readonly length: number;
}

export interface Argument extends Area {
  /** Its value, if it is numeric. */
  readonly number: number;
  /** Its first bytes, a character for each. */
  readonly text: string;
  /** Stores a number in it, whatever its usage. */
  set(value: number): void;
}

/** Answers a CALL. It returns the return code, or `unwind` to leave the innermost program that `call` started. */
export type Answer = (operands: readonly Argument[], place: Place | undefined) => Promise<number | 'unwind'> | number;

/**
 * One process of an executable, in which programs can be called. Whatever ends it early makes the method that is
 * waiting reject with an Abend. One caller uses it at a time.
 */
export class RunUnit {
  /** Takes what the programs display. */
  onOutput: ((bytes: Buffer) => void) | undefined;
  /** Takes the requests of a harness's extension, and gives the fields of the reply, if one is due. */
  onRequest: ((fields: Buffer[]) => Promise<Field[] | undefined> | Field[] | undefined) | undefined;
  private readonly reports: AsyncGenerator<Buffer[], undefined>;
  private readonly answers = new Map<string, Answer>(Object.entries(STANDARD_ANSWERS));
  private readonly timers: NodeJS.Timeout[] = [];
  private lastOutput = '';
  private overdue: string | undefined;

  constructor(
    readonly executable: Executable,
    folder: string,
    private readonly child: UnitChild = startChild(executable.path, [], folder, UNIT_VARIABLES),
  ) {
    this.reports = reportsIn(this.child.process.stdout);
    this.child.process.stderr.on('data', (bytes: Buffer) => {
      this.lastOutput = (this.lastOutput + bytes.toString('latin1')).slice(-KEPT_OUTPUT);
      this.onOutput?.(bytes);
    });
  }

  provide(routine: string, answer: Answer): void {
    this.answers.set(routine, answer);
  }

  /** The process ends by itself a little later, should this one be gone by then. */
  limitTo(seconds: number): void {
    this.send(Order.Alarm, Math.ceil(seconds) + 2);
    const interrupt = () => {
      this.overdue = `The program was stopped, as it had not returned after ${seconds} s.`;
      // GnuCOBOL answers this signal with the line that it had come to.
      this.child.process.kill('SIGTERM');
      this.timers.push(setTimeout(() => this.child.kill(), GRACE));
    };
    this.timers.push(setTimeout(interrupt, seconds * 1000));
  }

  /** Zeros follow the bytes, up to `length`. */
  async allocate(bytes: Uint8Array, length = bytes.length): Promise<Area> {
    this.send(Order.Allocate, length - bytes.length, bytes);
    return { address: BigInt(String((await this.receive())[0])), length };
  }

  async read({ address, length }: Area): Promise<Buffer> {
    this.send(Order.Read, address, length);
    return (await this.receive())[0] ?? Buffer.alloc(0);
  }

  write({ address }: Area, bytes: Uint8Array, offset = 0): void {
    this.send(Order.Write, address + BigInt(offset), bytes);
  }

  point(pointer: Area, target: Area): void {
    this.send(Order.WritePointer, pointer.address, target.address);
  }

  /** The program starts afresh when it is next called. */
  cancel(program: string): void {
    this.send(Order.Cancel, program);
  }

  /** Resolves to the return code. An area that is absent is passed as a null address. */
  async call(program: string, areas: readonly (Area | undefined)[]): Promise<number> {
    this.send(Order.Call, program, areas.length, ...areas.map((area) => area?.address ?? 0));
    for (;;) {
      const report = await this.receive();
      if (report[0]?.length === 0) {
        const reply = await this.onRequest?.(report.slice(1));
        if (reply) this.send(Order.Back, ...reply);
        continue;
      }
      const [kind, subject = '', source = '', line, ...rest] = report.map((field) => field.toString('latin1'));
      if (kind === 'returned') return Number(subject);
      const place = this.executable.placeOf(source, Number(line));
      const answer = this.answers.get(subject);
      if (!answer) throw new Abend(undefined, UNANSWERED[subject] ?? `${subject} cannot be called here.`, place);
      const outcome = await answer(this.argumentsIn(rest), place);
      if (outcome === 'unwind') this.send(Order.Unwind);
      else this.send(Order.Back, outcome);
    }
  }

  /** Resolves when the process is gone. */
  async end(): Promise<void> {
    this.timers.forEach(clearTimeout);
    this.child.kill();
    await this.child.ended;
  }

  private argumentsIn(fields: readonly string[]): Argument[] {
    return Array.from({ length: fields.length / 4 }, (_, index) => {
      const [address = '', length, number, text = ''] = fields.slice(index * 4, index * 4 + 4);
      const set = (value: number) => this.send(Order.SetArgument, index, value);
      return { address: BigInt(address), length: Number(length), number: Number(number), text, set };
    });
  }

  private send(order: Parameters<typeof orderOf>[0], ...fields: Field[]): void {
    this.child.process.stdin.write(orderOf(order, fields));
  }

  private async receive(): Promise<Buffer[]> {
    const { value } = await this.reports.next();
    if (value) return value;
    const failure = await this.child.ended;
    if (failure) throw new Abend(undefined, `The program could not be started: ${failure.message}.`);
    const { signalCode, exitCode } = this.child.process;
    const abend = abendOf(this.lastOutput, signalCode ?? `status ${exitCode ?? 0}`, this.executable.placeOf);
    throw this.overdue === undefined ? abend : new Abend('S322', this.overdue, abend.place);
  }
}

export const UNIT_VARIABLES = { COB_STACKTRACE: 'false' };

const KEPT_OUTPUT = 4096;
/** In milliseconds. */
const GRACE = 500;

const userAbend: Answer = ([code], place) => {
  throw new Abend(`U${String((code?.number ?? 0) & 0xfff).padStart(4, '0')}`, 'The program asked for an abend.', place);
};

const STANDARD_ANSWERS: Record<string, Answer> = {
  CEE3ABD: userAbend,
  ILBOABN0: userAbend,
  [Routine.Stop]: ([code], place) => {
    throw new StopRun(code?.number ?? 0, place);
  },
  [Routine.ZeroDivide]: (_, place) => {
    throw new Abend('S0CB', 'Division by zero.', place);
  },
  [Routine.Refuse]: ([statement], place) => {
    throw new Abend(undefined, `${statement?.text ?? ''} cannot run on this machine.`, place);
  },
};

const UNANSWERED: Record<string, string | undefined> = {
  [Routine.Cics]: 'This is an EXEC CICS command, and the program is not running under CICS.',
  CBLTDLI: 'This is a call to IMS, and the program is not running under IMS.',
};

/** The routines that the harness must define. */
export const routines: readonly string[] = [...Object.keys(STANDARD_ANSWERS), ...Object.keys(UNANSWERED)];
