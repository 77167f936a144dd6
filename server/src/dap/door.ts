import { once } from 'node:events';
import { rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { privateAddress, privateFolder } from '../debug/gdb/private-address';
import { doorFileIn } from '../protocol/sandbox-door';
import type { Host } from '../sandbox/host';

/** Lets the sandbox's own user start debug sessions in it. Resolves to the way to end them and close the door. */
export async function openDoor(host: Host): Promise<() => Promise<void>> {
  const file = doorFileIn(host.folder.path);
  const meeting = await privateFolder(dirname(file));
  const address = privateAddress(meeting, 'door');
  const closing = new AbortController();
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    socket.on('error', () => undefined);
    void import('./adapter')
      .then(({ serveAdapter }) => serveAdapter(socket, socket, closing.signal, host))
      .finally(() => socket.end(() => socket.destroy()));
  });
  await once(server.listen(address), 'listening');
  await writeFile(file, address, { mode: 0o600 });
  return async () => {
    closing.abort();
    await once(server.close(), 'close');
    await Promise.all([file, meeting].map((path) => rm(path, { recursive: true, force: true })));
  };
}
