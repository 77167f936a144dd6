import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';

/** The folder in which to look for the members of a source that lies outside the workspace. */
export function projectAround(source: string): string {
  const own = dirname(source);
  for (let folder = own; !isTooWide(folder); folder = dirname(folder))
    if (MARKS.some((name) => existsSync(join(folder, name)))) return folder;
  return PROGRAM_FOLDER.test(basename(own)) && !isTooWide(dirname(own)) ? dirname(own) : own;
}

const MARKS = ['ferrite.json', 'zapp.yaml', '.git'];
/** Copybooks are kept beside such a folder. */
const PROGRAM_FOLDER = /(?:^|\.)(?:src|sources?|cobol|cbl|programs)$/i;

const isTooWide = (folder: string) => folder === homedir() || folder === dirname(folder);
