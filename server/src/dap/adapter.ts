import type { Readable, Writable } from 'node:stream';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { attempt, Refusal } from '../debug/refusal';
import { knock } from '../protocol/sandbox-door';
import type { Host } from '../sandbox/host';
import { configurationOf, isJob } from './configuration';
import { Connection } from './connection';
import { Session } from './session';

/**
 * Serves one client, and resolves when it has gone and no process is left. A job belongs in the process of its sandbox,
 * so if that is running, the session is handed over to it. `host` is that sandbox, on the far side.
 */
export async function serveAdapter(input: Readable, output: Writable, stop: AbortSignal, host?: Host): Promise<void> {
  const earlier: Dap.Request[] = [];
  let far: Connection | undefined;
  let turn = Promise.resolve();
  let finish!: () => void;
  const finished = new Promise<void>((resolve) => (finish = resolve));

  /** What the sandbox has been sent and has not answered. */
  const unanswered = new Map<number, Dap.Request>();
  const take = (request: Dap.Request) =>
    void session.take(request).then(() => request.command === 'disconnect' && finish());
  const onAnswer = ({ request_seq, command }: Dap.Response) => {
    unanswered.delete(request_seq);
    if (command === 'disconnect') finish();
  };
  const route = async (request: Dap.Request) => {
    if (request.command === 'launch' && !host && !far) {
      far = await handOver(request, earlier, client, onAnswer);
      // A sandbox that has stopped leaves the client's last requests to be answered here.
      void far?.closed.then(() => {
        far = undefined;
        unanswered.forEach(take);
        unanswered.clear();
      });
    } else if (far) {
      unanswered.set(request.seq, request);
      far.forward(request);
    }
    if (far) return;
    if (/^(?:initialize|set\w*Breakpoints|configurationDone)$/.test(request.command)) earlier.push(request);
    take(request);
  };
  const client = new Connection(input, output, (message) => {
    if (message.type === 'request') turn = turn.then(() => route(message as Dap.Request));
  });
  const session = new Session(client, host);
  stop.addEventListener('abort', finish);
  if (!stop.aborted) await Promise.race([client.closed, finished]);
  stop.removeEventListener('abort', finish);
  far?.stop();
  await Promise.all([session.end(), far?.closed]);
}

/** The sandbox is told all that has been said, and its answers to that are dropped. */
async function handOver(
  launch: Dap.Request,
  earlier: Dap.Request[],
  client: Connection,
  onAnswer: (response: Dap.Response) => void,
) {
  const configuration = attempt(() => configurationOf(launch.arguments));
  if (configuration instanceof Refusal || !isJob(configuration)) return undefined;
  const socket = await knock(configuration.sandbox);
  if (!socket) return undefined;
  let isOver = false;
  const far = new Connection(socket, socket, (message) => {
    const [event, response] = [message as Dap.Event, message as Dap.Response];
    isOver ||= event.event === 'terminated' || response.command === 'disconnect';
    if (message.type === 'event' && event.event !== 'initialized') client.emitEvent(event.event, event.body as object);
    if (message.type === 'response' && !earlier.some(({ seq }) => seq === response.request_seq)) {
      client.sendResponse({ ...response, seq: 0 });
      onAnswer(response);
    }
  });
  for (const request of [...earlier, { ...launch, arguments: configuration }]) far.forward(request);
  void far.closed.then(() => {
    if (isOver) return;
    client.print('The sandbox has stopped, and the job with it.\n', 'important');
    client.emitEvent('terminated');
  });
  return far;
}
