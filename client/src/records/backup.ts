import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { writeWhole } from '../remote/views/whole-file';
import { Content, type Piece } from './content';
import { inMemory, type Store, type Stored } from './stored';

/** A backup is this as a line of JSON, and then the stored bytes if they were in memory. */
interface Heading extends Pick<Stored, 'stamp' | 'size' | 'format'> {
  readonly version: number;
  readonly isWhole: boolean;
  /** New bytes are in base 64. */
  readonly pieces: readonly (string | Exclude<Piece, Uint8Array>)[];
}

/** Keeps unsaved edits for the next window. */
export async function writeBackup(path: string, { stored, pieces }: Content): Promise<void> {
  const { stamp, size, format, whole } = stored;
  const heading: Heading = {
    version: 1,
    stamp,
    size,
    format,
    isWhole: whole !== undefined,
    pieces: pieces.map((piece) => (piece instanceof Uint8Array ? Buffer.from(piece).toString('base64') : piece)),
  };
  await writeWhole(path, async (write, draft) => {
    await write(`${JSON.stringify(heading)}\n`);
    if (whole) await write(whole);
    await draft.sync();
  });
}

/**
 * It needs no connection. `isStale` says that the edits are to a large file that has changed since. VS Code may ask
 * for a backup that it has since deleted, and then the file is read.
 */
export async function readBackup(path: string, store: Store): Promise<{ content: Content; isStale: boolean }> {
  if (!existsSync(path)) return { content: new Content(await store.open()), isStale: false };
  const bytes = await readFile(path);
  const end = bytes.indexOf('\n');
  const heading = JSON.parse(bytes.toString('utf8', 0, end)) as Heading;
  if (heading.version !== 1)
    throw new Error(`The unsaved edits of ${store.name} are from a later version of Ferrite. Update it.`);
  const pieces = heading.pieces.map((piece) => (typeof piece === 'string' ? Buffer.from(piece, 'base64') : piece));
  const stored = heading.isWhole ? inMemory(bytes.subarray(end + 1), heading) : await store.open();
  return { content: new Content(stored, pieces), isStale: stored.stamp !== heading.stamp };
}

/** For edits that can no longer be applied: the new bytes and their places, to be entered again. */
export function listEdits({ pieces }: Content): string {
  const lines: string[] = [];
  let next = 0;
  for (const piece of pieces) {
    if (piece instanceof Uint8Array)
      lines.push(`At byte ${next}: X'${Buffer.from(piece).toString('hex').toUpperCase()}'`);
    else {
      if (piece.at > next) lines.push(`At byte ${next}: ${piece.at - next} removed`);
      next = piece.at + piece.length;
    }
  }
  return `${lines.join('\n')}\n`;
}
