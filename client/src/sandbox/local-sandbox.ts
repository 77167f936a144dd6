import { dirname } from 'node:path';
import { type ChildWatcher, CliChild, refusalIn } from '../cli-child';

export interface Addresses {
  readonly url: string;
  readonly sshUrl: string;
  readonly sshPort: number;
  readonly user: string;
}

export type SandboxState =
  { readonly phase: 'running'; readonly addresses: Addresses } | { readonly phase: 'failed'; readonly reason: string };

export interface Launch {
  /** The path of dist/cli.js. */
  readonly cli: string;
  readonly folder: string;
  readonly password: string;
  /** A folder whose subfolders become libraries. */
  readonly load?: string | undefined;
}

/** Characters. The reason for a failure is at the end. */
const MOST_MESSAGES = 10_000;

/** Runs `ferrite sandbox`. The password goes in its environment, so no list of processes and no message shows it. */
export function launchSandbox(
  { cli, folder, password, load }: Launch,
  onState: (state: SandboxState) => void,
  onMessages: (text: string) => void,
): CliChild {
  let [printed, messages, isRunning] = ['', '', false];
  const watcher: ChildWatcher = {
    onOutput(text) {
      if (isRunning || !(printed += text).endsWith('\n')) return;
      isRunning = true;
      onState({ phase: 'running', addresses: JSON.parse(printed) as Addresses });
    },
    onMessages(text) {
      messages = (messages + text).slice(-MOST_MESSAGES);
      onMessages(text);
    },
    onEnd(error) {
      const reason = isRunning
        ? 'The sandbox stopped unexpectedly.'
        : whyNotStarted(error?.message ?? refusalIn(messages)?.reason);
      onState({ phase: 'failed', reason });
    },
  };
  const place = { cwd: dirname(cli), env: { FERRITE_SANDBOX_PASSWORD: password } };
  const args = ['sandbox', '--dir', folder, '--format', 'json', ...(load ? ['--load', load] : [])];
  return new CliChild(cli, args, place, watcher);
}

function whyNotStarted(reason = ''): string {
  if (reason.startsWith('Another sandbox'))
    return 'The sandbox is running in another window. Use it, or stop it there.';
  return `The sandbox did not start. ${reason}`.trim();
}
