import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

/** The folder of this name in the user's cache. If it is not there yet, `install` fills it as a new npm project. */
export function installedOnce(name, install) {
  const folder = join(cacheFolder(), name);
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  // The folder gets its name only when it is whole, so an interrupted installation is never used.
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    writeFileSync(join(draft, 'package.json'), '{ "private": true }\n');
    install(draft, folder);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

function cacheFolder() {
  if (process.env.FERRITE_CACHE) return process.env.FERRITE_CACHE;
  if (process.platform === 'win32') return join(process.env.LOCALAPPDATA ?? homedir(), 'ferrite');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'ferrite');
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'ferrite');
}
