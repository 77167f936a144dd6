import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { version } from '../../../../package.json';
import type { MissingDd } from '../../protocol/run';
import type { Diagnostic } from '../../text/diagnostic';
import { type BatchHost, runBatch } from '../batch/batch-run';
import { hostPage } from '../batch/characters';
import type { BatchDebugger } from '../batch/debugger';
import type { BatchProgram } from '../batch/program';
import { Toolchain } from '../batch/toolchain';
import { ToolchainError } from '../cobc';
import { isError } from '../translate';
import type { LocalDd } from './dd';
import { CompileError, RunError } from './errors';
import { temporaryPath } from '../../disk/leftovers';
import { LocalFiles } from './local-files';
import type { LocalPrograms } from './programs';
import { type Console, Streams } from './streams';

export interface LocalRun {
  readonly programs: LocalPrograms;
  readonly dds: readonly LocalDd[];
  readonly parm: string;
  /** What relative paths start from. */
  readonly cwd: string;
  readonly signal: AbortSignal;
  readonly console: Console;
  readonly debugger?: BatchDebugger | undefined;
  /** Takes the warnings of each program, before it first runs. */
  warn(diagnostics: readonly Diagnostic[]): void;
  /** Hears of a file that could not be opened for lack of a DD. */
  readonly onMissing?: ((missing: MissingDd) => void) | undefined;
  /** Takes the place of `runBatch`, for a caller that changes the host or looks into its folder afterwards. */
  readonly run?: typeof runBatch | undefined;
}

/**
 * Compiles and runs a program with files for its DDs, and resolves to its return code. It rejects with an Abend, a
 * CompileError, a RunError, a ToolchainError or the reason of the signal, and leaves no process behind.
 */
export async function runLocally(run: LocalRun): Promise<number> {
  const { programs, signal, parm } = run;
  if (parm.length > LONGEST_PARM || hostPage.unencodable(parm).length > 0)
    throw new RunError(`A PARM has at most ${LONGEST_PARM} characters, all of them in ${hostPage.name}.`);
  const folder = mkdtempSync(temporaryPath(tmpdir(), 'ferrite-run-'));
  const streams = new Streams(run.dds, run.cwd, run.console, signal);
  const files = new LocalFiles(run.dds, run.cwd, folder, streams, run.onMissing);
  try {
    const cache = cacheFolder() ?? join(folder, 'native');
    const toolchain = await Toolchain.open({ cache, signal, instrument: run.debugger?.instrument });
    const compiled = new Set<BatchProgram>();
    const compile = async (program: BatchProgram) => {
      if (!compiled.has(program)) run.warn(await warningsOf(program, toolchain));
      compiled.add(program);
    };
    const host: BatchHost = {
      toolchain,
      folder,
      signal,
      debugger: run.debugger,
      async find(name, caller) {
        const found = programs.find(name, caller);
        if (found) await compile(found.program);
        return found;
      },
      open: (opening) => files.open(opening),
      log: (message) => streams.note(message),
      display: (line, device) => streams.display(line, device),
      input: () => undefined,
      ask: (prompt) => streams.ask(prompt),
    };
    const outcomes = await Promise.allSettled([compile(programs.main.program), toolchain.harness()]);
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    streams.open();
    return await (run.run ?? runBatch)(programs.main, parm, host);
  } finally {
    files.release();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    streams.close();
  }
}

const LONGEST_PARM = 32_760;

/** Native code is kept from run to run, where the user's home allows it. */
function cacheFolder(): string | undefined {
  const folder = join(process.env.FERRITE_NATIVE_CACHE || join(homedir(), '.ferrite', 'native'), version);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return folder;
  } catch {
    return undefined;
  }
}

/** Builds it. Only a program that fails is translated a second time, for the reasons. */
async function warningsOf(program: BatchProgram, toolchain: Toolchain): Promise<Diagnostic[]> {
  const { analysis, normal } = program;
  try {
    await toolchain.module(program);
  } catch (thrown) {
    const diagnostics = thrown instanceof ToolchainError ? await toolchain.check(program) : [];
    throw diagnostics.some(isError) ? new CompileError(analysis.source.uri, diagnostics) : thrown;
  }
  // The cache knows a program by its tokens, which a copybook that has since gone missing need not change.
  const diagnostics = analysis.diagnostics.some(isError) ? await toolchain.check(program) : [...normal.diagnostics];
  if (diagnostics.some(isError)) throw new CompileError(analysis.source.uri, diagnostics);
  return diagnostics;
}
