import { spawnSync } from 'node:child_process';

function processes() {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' });
  const rows = stdout.split('\n').map((row) => row.trim().split(/ +/));
  return rows.flatMap(([id, parent, state]) => (state && !state.startsWith('Z') ? { id: +id, parent: +parent } : []));
}

/** A process and all that it has started. */
export function familyOf(root: number, all = processes()): number[] {
  return [root, ...all.filter(({ parent }) => parent === root).flatMap(({ id }) => familyOf(id, all))];
}

export const livingAmong = (ids: number[]) => processes().filter(({ id }) => ids.includes(id));
