import { rmSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { removeLeftovers, temporaryPath } from '../../../server/src/disk/leftovers';

const PREFIX = 'ferrite-records-';
const WHOLLY = { recursive: true, force: true, maxRetries: 3 };
const inUse = new Set<string>();

/** A private folder for users' records. */
export async function makeScratch(parent = tmpdir()): Promise<string> {
  const folder = await mkdtemp(temporaryPath(parent, PREFIX));
  // VS Code does not close a window's documents before it ends the process.
  if (inUse.size === 0) process.once('exit', removeAll);
  inUse.add(folder);
  return folder;
}

export async function removeScratch(folder: string): Promise<void> {
  await rm(folder, WHOLLY);
  inUse.delete(folder);
  if (inUse.size === 0) process.off('exit', removeAll);
}

export const removeAbandonedScratch = (parent = tmpdir()): void => removeLeftovers(parent, PREFIX);

function removeAll(): void {
  for (const folder of inUse) rmSync(folder, WHOLLY);
}
