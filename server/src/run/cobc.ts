import { startChild } from './children';

/** GnuCOBOL is missing or does not work. The message says what to do. */
export class ToolchainError extends Error {}

export interface CobcOutcome {
  readonly succeeded: boolean;
  readonly output: string;
}

/** Runs the compiler in a folder. When `signal` aborts it, it rejects only once nothing of it is left running. */
export async function cobc(operands: readonly string[], folder: string, signal?: AbortSignal): Promise<CobcOutcome> {
  signal?.throwIfAborted();
  const child = startChild('cobc', operands, folder, { COB_MSG_FORMAT: 'GCC' });
  const kill = () => child.kill();
  signal?.addEventListener('abort', kill);
  let output = '';
  const timer = setTimeout(() => {
    output = `it had not finished after ${MOST_MINUTES} minutes`;
    child.kill();
  }, MOST_MINUTES * 60_000);
  for (const stream of [child.process.stdout, child.process.stderr])
    stream.setEncoding('latin1').on('data', (text: string) => (output += text));
  const failure = await child.ended;
  clearTimeout(timer);
  signal?.removeEventListener('abort', kill);
  signal?.throwIfAborted();
  if (failure) {
    const isMissing = (failure as NodeJS.ErrnoException).code === 'ENOENT';
    throw new ToolchainError(isMissing ? missing() : `GnuCOBOL's cobc could not be started: ${failure.message}`);
  }
  return { succeeded: child.process.exitCode === 0, output };
}

/** Debian's cobc has the C compiler write all that a debugger of C could want, which takes time. */
export const WITHOUT_SYMBOLS = ['-A', '-g0'];

/** Some faulty source sends cobc into a loop. */
const MOST_MINUTES = 5;

function missing(): string {
  const installers: Partial<Record<NodeJS.Platform, string>> = {
    darwin: 'Install it with `brew install gnucobol`.',
    win32:
      'Install it in MSYS2 with `pacman -S mingw-w64-ucrt-x86_64-gnucobol`, and add the folder of cobc.exe to the PATH.',
  };
  const advice =
    installers[process.platform] ?? 'Install it with `sudo apt-get install gnucobol3` or `sudo dnf install gnucobol`.';
  return `Running COBOL needs GnuCOBOL 3, and its compiler cobc is not on the PATH. ${advice}`;
}
