import { createHash } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';

/**
 * The start of a path in `folder` for something temporary. It names this machine and process, so that what a killed
 * command has left under the same `prefix` can be told from what is in use, and that is removed now.
 */
export function temporaryPath(folder: string, prefix: string): string {
  removeLeftovers(folder, prefix);
  return join(folder, `${onThisMachine(prefix)}${process.pid}-`);
}

/** Removes what processes that have ended made at a `temporaryPath`. It never fails. */
export function removeLeftovers(folder: string, prefix: string): void {
  const start = onThisMachine(prefix);
  for (const name of quietly(() => readdirSync(folder)) ?? []) {
    const owner = name.startsWith(start) ? /^\d+(?=-)/.exec(name.slice(start.length)) : null;
    if (owner && hasEnded(Number(owner[0]))) quietly(() => rmSync(join(folder, name), { recursive: true }));
  }
}

const onThisMachine = (prefix: string): string =>
  `${prefix}${createHash('sha256').update(hostname()).digest('hex').slice(0, 6)}-`;

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** What is another user's, or is being removed by another run, is no reason to fail. */
function quietly<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
