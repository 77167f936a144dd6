import { once } from 'node:events';
import { lstat, readFile } from 'node:fs/promises';
import { connect, type Socket } from 'node:net';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

/** The file in which a running sandbox has the address of the local socket that takes debug sessions. */
export const doorFileIn = (folder: string): string => join(folder, 'work', 'debugger');

/** That of `ferrite sandbox` with no `--dir`. */
export const usualSandbox = (): string => process.env.FERRITE_SANDBOX_DIR || join(homedir(), '.ferrite', 'sandbox');

/** A line to the sandbox of a folder, if that is running and is this user's. */
export async function knock(folder: string): Promise<Socket | undefined> {
  try {
    const path = await readFile(doorFileIn(folder), 'utf8');
    // A sandbox that was killed leaves its address, and in a shared folder another user could take that over.
    const user = process.getuid?.();
    const home = user === undefined ? undefined : await lstat(dirname(path));
    if (home && (home.uid !== user || (home.mode & 0o077) !== 0)) return undefined;
    const socket = connect({ path });
    await once(socket, 'connect');
    return socket;
  } catch {
    return undefined;
  }
}
