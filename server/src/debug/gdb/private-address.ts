import { randomUUID } from 'node:crypto';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { temporaryPath } from '../../disk/leftovers';

/** A new folder for sockets that only this user can enter, in the first place whose path is short enough. */
export function privateFolder(...preferred: string[]): Promise<string> {
  const fits = (place: string) => process.platform === 'win32' || Buffer.byteLength(place) <= LONGEST_PLACE;
  return mkdtemp(temporaryPath([...preferred, tmpdir()].find(fits) ?? '/tmp', 'ferrite-'));
}

/** The address of a socket has room for about a hundred bytes. */
const LONGEST_PLACE = 64;

/** For a socket in a folder that only this user can enter. Windows has named pipes instead, which no other can write to. */
export function privateAddress(folder: string, name: string): string {
  return process.platform === 'win32' ? `\\\\.\\pipe\\ferrite-${randomUUID()}` : join(folder, name);
}
