import { randomBytes } from 'node:crypto';
import { type FileHandle, mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Writes a local file piece by piece. If `produce` fails, what was at the path stays as it was. */
export async function writeWhole(
  path: string,
  produce: (write: (piece: string | Uint8Array) => Promise<void>, draft: FileHandle) => Promise<unknown>,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${randomBytes(6).toString('hex')}.part`);
  const file = await open(draft, 'wx');
  try {
    await produce((piece) => file.appendFile(piece), file).finally(() => file.close());
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
