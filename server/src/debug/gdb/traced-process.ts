import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { PassThrough } from 'node:stream';
import { UNIT_VARIABLES, type UnitChild } from '../../run/run-unit';
import { Gdb, type Halt } from './gdb';
import { privateAddress, privateFolder } from './private-address';

/**
 * Starts the harness under gdb, which has the standard streams for itself. So the harness connects to two sockets in a
 * private folder, or to named pipes. `drive` runs it, and resolves to how it ended.
 */
export async function startTraced(
  path: string,
  folder: string,
  drive: (gdb: Gdb) => Promise<Extract<Halt, { kind: 'exit' }>>,
): Promise<UnitChild> {
  const meeting = await privateFolder();
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const lines = await Promise.all([lineTo(meeting, 'orders', stdout, stdin), lineTo(meeting, 'output', stderr)]);
  const removeMeeting = () => rm(meeting, { recursive: true, force: true });
  // It goes as early as it can, since a debugger that is killed removes nothing.
  Promise.all(lines.map(({ connected }) => connected))
    .then(removeMeeting)
    .catch(() => undefined);
  const gdb = new Gdb(path, folder, {
    ...UNIT_VARIABLES,
    DEBUGINFOD_URLS: '',
    FERRITE_ORDERS: lines[0].address,
    FERRITE_OUTPUT: lines[1].address,
  });
  const kill = () => gdb.end();
  const state = { exitCode: null as number | null, signalCode: null as string | null };
  const run = async (): Promise<Error | undefined> => {
    try {
      ({ code: state.exitCode, signal: state.signalCode } = await drive(gdb));
      return undefined;
    } catch (thrown) {
      return thrown as Error;
    } finally {
      gdb.end();
      await gdb.ended;
      await Promise.all(lines.map(({ close }) => close()));
      await removeMeeting();
    }
  };
  return { process: Object.assign(state, { stdin, stdout, stderr, kill }), ended: run(), kill };
}

/** `close` is for when the process has gone. It hands on what is left, even if nobody reads any more. */
async function lineTo(folder: string, name: string, heard: PassThrough, said?: PassThrough) {
  const address = privateAddress(folder, name);
  let line: { socket: Socket; closed: Promise<unknown> } | undefined;
  const server = createServer((socket) => {
    server.close();
    line = { socket, closed: new Promise((resolve) => socket.once('close', resolve)) };
    socket.on('error', () => undefined).pipe(heard, { end: false });
    said?.pipe(socket);
  });
  await once(server.listen(address), 'listening');
  const close = async () => {
    server.close();
    line?.socket
      .unpipe(heard)
      .on('data', (bytes: Buffer) => heard.write(bytes))
      .resume();
    await line?.closed;
    heard.end();
  };
  return { address, close, connected: once(server, 'connection') };
}
