import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { type FileStart, SAMPLE_BYTES } from '../../records/fit';
import { FileError, onFile } from '../task';

export interface Input extends FileStart {
  readonly path: string;
}

export function openInput(path: string): Promise<Input> {
  return onFile('read', path, async () => {
    const facts = await stat(path);
    if (!facts.isFile())
      throw new FileError(`cannot read ${path}: it is ${facts.isDirectory() ? 'a folder' : 'not a plain file'}`);
    return { path, size: facts.size, head: await buffer(createReadStream(path, { end: SAMPLE_BYTES - 1 })) };
  });
}

/** Each chunk has memory of its own, so a part of it may be kept. */
export async function* chunksOf({ path }: Input): AsyncGenerator<Buffer> {
  const stream = createReadStream(path, { highWaterMark: SAMPLE_BYTES });
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  try {
    for (;;) {
      const { value } = await onFile('read', path, () => chunks.next());
      if (!value) return;
      yield value;
    }
  } finally {
    stream.destroy();
  }
}
