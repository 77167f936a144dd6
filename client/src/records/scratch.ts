import { rmSync } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const WHOLLY = { recursive: true, force: true, maxRetries: 3 };
const inUse = new Set<string>();

/** A private folder for users' records. Its name has the id of its process, so that one left by a crash can be told. */
export async function makeScratch(parent = tmpdir()): Promise<string> {
  const folder = await mkdtemp(join(parent, `ferrite-records-${process.pid}-`));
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

/** It never fails: another user's folders cannot be removed, and stay. */
export async function removeAbandonedScratch(parent = tmpdir()): Promise<void> {
  const abandoned = (await readdir(parent).catch(() => [])).filter((name) => {
    const owner = /^ferrite-records-(\d+)-\w{6}$/.exec(name)?.[1];
    return owner !== undefined && hasEnded(Number(owner));
  });
  await Promise.allSettled(abandoned.map((name) => rm(join(parent, name), WHOLLY)));
}

function removeAll(): void {
  for (const folder of inUse) rmSync(folder, WHOLLY);
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
