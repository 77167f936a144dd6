import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import * as actions from './actions';
import type { Flags } from './request';

const folder = mkdtempSync(join(tmpdir(), 'ferrite-records-'));
afterAll(() => rmSync(folder, { recursive: true }));
let serial = 0;

export function fileOf(content: string | Uint8Array, extension = 'dat'): string {
  const path = join(folder, `F${serial++}.${extension}`);
  writeFileSync(path, content);
  return path;
}

/** Of entries that may be written on one line. */
export const copybookOf = (entries: string): string =>
  fileOf(entries.replace(/\s*(\S+)\s*/g, '           $1\n').replace(/^ {4}( {7}01)$/gm, '$1'), 'cpy');

/** Runs a command in this process, on files with these contents. */
export async function records(name: keyof typeof actions, contents: (string | Uint8Array)[], flags: Partial<Flags>) {
  const notes: string[] = [];
  const task = {
    signal: new AbortController().signal,
    progress: () => undefined,
    note: (text: string) => void notes.push(text),
  };
  const paths = contents.map((content) => fileOf(content));
  const work = await actions[name](paths, { layout: '', codepage: '037', ...flags }, task);
  const pieces: Uint8Array[] = [];
  for await (const piece of work.content) pieces.push(Buffer.from(piece));
  const bytes = Buffer.concat(pieces);
  return { bytes, text: bytes.toString(), notes: notes.join('\n'), ...work.outcome() };
}

/** The records of some JSON Lines. */
export const encoded = async (json: string, flags: Partial<Flags>) => (await records('encode', [json], flags)).bytes;

export const decoded = async (bytes: Uint8Array, flags: Partial<Flags>) =>
  (await records('decode', [bytes], flags)).text.trim();
