import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';

/** Where else to look for the members of a source: nowhere if it is under `home`, and else in its own project. */
export const foldersBeyond = (home: string, source: string): string[] =>
  isUnder(home, source) ? [] : [projectAround(source)];

/** Nothing counts as under the root, which is too much to search. */
export const isUnder = (folder: string, path: string): boolean => path.startsWith(folder + sep);

function projectAround(source: string): string {
  const own = dirname(source);
  for (let folder = own; !isTooWide(folder); folder = dirname(folder))
    if (MARKS.some((name) => existsSync(join(folder, name)))) return folder;
  return PROGRAM_FOLDER.test(basename(own)) && !isTooWide(dirname(own)) ? dirname(own) : own;
}

const MARKS = ['ferrite.json', 'zapp.yaml', '.git'];
/** Copybooks are kept beside such a folder. */
const PROGRAM_FOLDER = /(?:^|\.)(?:src|sources?|cobol|cbl|programs)$/i;

const isTooWide = (folder: string) => folder === homedir() || folder === dirname(folder);
