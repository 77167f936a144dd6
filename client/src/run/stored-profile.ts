import { readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, relative, resolve, sep } from 'node:path';
import { Uri } from 'vscode';
import { MOST_PROFILE_BYTES, type Profile, readProfile, TOO_LARGE } from '../../../server/src/protocol/profile';

/** Its files are addresses, as the editor spells them. */
export async function loadProfile(path: string): Promise<Profile> {
  const outcome = (await stat(path)).size > MOST_PROFILE_BYTES ? TOO_LARGE : readProfile(await readFile(path));
  if (typeof outcome === 'string') throw new Error(`${path} cannot be read. ${outcome}`);
  const addressOf = (file: string) =>
    file.startsWith('zos:') ? Uri.parse(file) : Uri.file(resolve(dirname(path), file));
  return { ...outcome, files: outcome.files.map((file) => addressOf(file).toString()) };
}

export async function saveProfile(profile: Profile, path: string): Promise<void> {
  const files = profile.files.map((file) => {
    const { scheme, fsPath } = Uri.parse(file);
    return scheme === 'file' ? relative(dirname(path), fsPath).replaceAll(sep, '/') : file;
  });
  await writeFile(path, JSON.stringify({ ...profile, files }));
}
