import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { connect, type Socket } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** The file in which a running sandbox has the address of the local socket that takes debug sessions. */
export const doorFileIn = (folder: string): string => join(folder, 'work', 'debugger');

/** That of `ferrite sandbox` with no `--dir`. */
export const usualSandbox = (): string => process.env.FERRITE_SANDBOX_DIR || join(homedir(), '.ferrite', 'sandbox');

/** A line to the sandbox of a folder, if that is running. */
export async function knock(folder: string): Promise<Socket | undefined> {
  try {
    const socket = connect({ path: await readFile(doorFileIn(folder), 'utf8') });
    await once(socket, 'connect');
    return socket;
  } catch {
    return undefined;
  }
}
