import type { Command } from '../session';
import { allocate } from '../tso/allocate';
import { alter } from './alter';
import { define } from './define';
import { deleteEntries } from './delete';
import { listcat } from './listcat';
import { print } from './print';
import { repro, verify } from './repro';

/** The commands that IDCAMS and TSO both have. */
export const SERVICES = commandTable({
  'ALLOCATE ALLOC': allocate,
  ALTER: alter,
  'DEFINE DEF': define,
  'DELETE DEL': deleteEntries,
  'LISTCAT LISTC': listcat,
  PRINT: print,
  REPRO: repro,
  'VERIFY VFY': verify,
});

/** Each key is a command's name and its abbreviations. */
export function commandTable(commands: Readonly<Record<string, Command>>): ReadonlyMap<string, Command> {
  return new Map(
    Object.entries(commands).flatMap(([names, command]) => names.split(' ').map((name) => [name, command] as const)),
  );
}

export const OTHER_SERVICES = `CREATE DCOLLECT DCOL DIAGNOSE DIAG EXAMINE EXPORT EXP IMPORT IMP LISTDATA
  LDATA PARM SETCACHE SETC SHCDS`.split(/\s+/);
