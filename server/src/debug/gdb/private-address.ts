import { randomUUID } from 'node:crypto';
import { join } from 'node:path';

/** For a socket in a folder that only this user can enter. Windows has named pipes instead, which no other can write to. */
export function privateAddress(folder: string, name: string): string {
  return process.platform === 'win32' ? `\\\\.\\pipe\\ferrite-${randomUUID()}` : join(folder, name);
}
