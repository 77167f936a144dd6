import { hexLiteral } from '../../text/code-pages/conversion';
import { Abend, type Place, StopRun } from '../abend';
import { routines, RunUnit } from '../run-unit';
import type { Field } from '../wire';
import { nativePage, TO_HOST, translated } from './characters';
import type { BatchDebugger } from './debugger';
import { type FileHost, ProgramFiles } from './files/program-files';
import { MAIN } from './native/harness';
import type { BatchProgram } from './program';
import { Terminal, type TerminalHost } from './terminal';
import type { Toolchain } from './toolchain';

export interface EntryPoint {
  readonly program: BatchProgram;
  readonly entry: string;
}

/** All that a batch program reaches outside itself. */
export interface BatchHost extends FileHost, TerminalHost {
  readonly toolchain: Toolchain;
  /** The working folder. */
  readonly folder: string;
  readonly signal: AbortSignal;
  readonly debugger?: BatchDebugger | undefined;
  /** Finds what a CALL names. */
  find(name: string, caller: BatchProgram): Promise<EntryPoint | undefined>;
}

/** Runs a main program, and resolves to its return code. It rejects with an Abend, or with the reason of the signal. */
export async function runBatch(main: EntryPoint, parm: string, host: BatchHost): Promise<number> {
  const { toolchain, signal } = host;
  const harness = toolchain.harness();
  await Promise.allSettled([harness, toolchain.module(main.program)]);
  const path = await harness;
  signal.throwIfAborted();
  const run = new BatchRun(main, host);
  const child = await host.debugger?.start(path, host.folder);
  const unit = new RunUnit({ path, programs: new Map(), placeOf: run.placeOf }, host.folder, child);
  unit.onRequest = (fields) => run.answer(fields);
  const stop = () => void unit.end();
  signal.addEventListener('abort', stop);
  try {
    signal.throwIfAborted();
    const text = nativePage.encode(parm);
    const name = await unit.allocate(Buffer.from(main.entry));
    const parameter = await unit.allocate(Buffer.concat([Buffer.of(text.length >> 8, text.length), text]));
    return (await unit.call(MAIN, [name, parameter])) & MOST_RETURN_CODE;
  } catch (thrown) {
    signal.throwIfAborted();
    if (thrown instanceof StopRun) return thrown.returnCode & MOST_RETURN_CODE;
    if (thrown instanceof Abend) await host.debugger?.abended(thrown, signal);
    throw thrown;
  } finally {
    signal.removeEventListener('abort', stop);
    await unit.end();
    await run.finish();
  }
}

const MOST_RETURN_CODE = 0xfff;

/** The replies to `load`. */
const Found = { Nothing: 0, Routine: 1, Module: 2 } as const;

class BatchRun {
  /** By the name of the source that GnuCOBOL compiled. */
  private readonly loaded = new Map<string, BatchProgram>();
  private readonly files: ProgramFiles;
  private readonly terminal: Terminal;

  constructor(
    private readonly main: EntryPoint,
    private readonly host: BatchHost,
  ) {
    this.files = new ProgramFiles(host);
    this.terminal = new Terminal(host);
  }

  readonly placeOf = (source: string, line: number): Place | undefined =>
    line > 0 ? this.loaded.get(source)?.normal.placeOf(line) : undefined;

  answer(request: readonly Buffer[]): Promise<Field[] | undefined> | undefined {
    const [verb = '', source = '', line] = request.slice(0, 3).map((field) => field.toString('latin1'));
    const fields = request.slice(3);
    const caller = this.loaded.get(source);
    if (verb === 'load') return this.load(fields, caller, this.placeOf(source, Number(line)));
    if (verb === 'accept') return this.terminal.accept(Number(String(fields[0])), String(fields[1]) === '1');
    if (!caller) throw new Error(`A request came from ${source}, which was not loaded.`);
    if (verb === 'data-exception') return this.dataException(fields, caller, this.placeOf(source, Number(line)));
    if (verb !== 'display') return this.files.answer(verb, fields, caller, Number(line));
    this.terminal.display(fields);
    return undefined;
  }

  async finish(): Promise<void> {
    try {
      await this.terminal.close();
    } finally {
      await this.files.closeAll();
    }
  }

  private async load([written, must]: Buffer[], caller: BatchProgram | undefined, place?: Place): Promise<Field[]> {
    const name = String(written).trim().toUpperCase();
    const isOurs = name.startsWith('FERRITE_');
    const found = !caller ? this.main : isOurs ? undefined : await this.host.find(name, caller);
    if (found) {
      this.loaded.set(`${found.program.stem}.cob`, found.program);
      this.host.debugger?.loading(found.program);
      return [Found.Module, Buffer.from(`${found.entry}\0${await this.host.toolchain.module(found.program)}`)];
    }
    if (routines.includes(name)) return [Found.Routine, ''];
    if (String(must) === '0') return [Found.Nothing, ''];
    const reason = isRuntimeService(name) ? 'is a service of the host that cannot be called here' : 'was not found';
    throw new Abend('S806', `The program ${name} ${reason}.`, place);
  }

  private async dataException(fields: Buffer[], caller: BatchProgram, place?: Place): Promise<never> {
    const [written = '', bytes = Buffer.alloc(0), form = ''] = fields;
    const variable = /^&(f_\d+)$/.exec(String(written))?.[1];
    const name = variable
      ? await this.host.toolchain.fieldName(caller, variable)
      : /^[\w-]+$/.exec(String(written))?.[0];
    // Text that the program has moved over a packed field is in ASCII, where the host would have it in EBCDIC.
    const isText = String(form) === 'zoned' || (String(form) === 'packed' && /^[ -~]+$/.test(bytes.toString('latin1')));
    const held = hexLiteral(isText ? translated(bytes, TO_HOST) : bytes);
    const usage = String(form) === 'zoned' ? 'zoned' : 'packed';
    throw new Abend('S0C7', `${name ?? 'A field'} holds ${held}, which is not a ${usage} decimal number.`, place);
  }
}

/** A routine of Language Environment, which programs call without having it in a library of their own. */
export function isRuntimeService(name: string): boolean {
  return /^(?:CEE|IGZ|ILBO)/.test(name);
}
