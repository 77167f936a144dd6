import type { Framing } from '../../../server/src/records/framing';
import { CliChild, refusalIn } from '../cli-child';
import type { Choice } from './calls';

/** The flags by which `ferrite records` reads a file as the editor does. A value is joined to its flag, so it is no flag. */
export function flagsOf({ types, codePage, framing }: Choice, layoutPath: string): string[] {
  const typeFlags = types.flatMap(({ record = '', redefines = [], when = '' }) => {
    if (types.length === 1 && !when.trim())
      return [...(record ? [`--record=${record}`] : []), ...redefines.map((name) => `--redefines=${name}`)];
    return `--type=${[record, ...redefines].join('+')}${when.trim() && `: ${when}`}`;
  });
  return [`--layout=${layoutPath}`, `--codepage=${codePage}`, ...framingFlags(framing), ...typeFlags];
}

function framingFlags(framing: Framing): string[] {
  if (framing.kind === 'fixed') return ['--recfm=F', `--lrecl=${framing.length}`];
  return framing.kind === 'rdw' ? ['--recfm=V', `--rdw=${framing.style ?? 'host'}`] : [`--recfm=${framing.kind}`];
}

export interface Run {
  /** The path of dist/cli.js. */
  readonly cli: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv | undefined;
}

/** Runs `ferrite records`, and gives what it says at its end. A refusal is thrown. */
export function runRecords(
  { cli, args, cwd, env = {} }: Run,
  signal: AbortSignal,
  report: (message: string, increment: number) => void,
): Promise<string> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const said: string[] = [];
    let [partial, percent] = ['', 0];
    const child = new CliChild(
      cli,
      ['records', ...args, '--progress'],
      { cwd, env },
      {
        onOutput: () => undefined,
        onMessages(text) {
          const lines = (partial + text).split('\n');
          partial = lines.pop() ?? '';
          for (const line of lines) {
            const [, figure, rest = ''] = /^(\d+)% (.*)/.exec(line) ?? [];
            if (figure === undefined) said.push(line);
            else report(rest, -percent + (percent = Number(figure)));
          }
        },
        onEnd(error) {
          const reason = error?.message ?? refusalIn(said.join('\n'))?.reason;
          if (reason === undefined) resolve(said.filter(Boolean).slice(-4).join(' '));
          else reject(new Error(reason));
        },
      },
    );
    signal.addEventListener('abort', () => void child.stop().then(() => reject(signal.reason as Error)));
  });
}
