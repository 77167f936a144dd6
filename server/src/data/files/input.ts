import { randomUUID } from 'node:crypto';
import { constants, createReadStream, openSync, read, rmSync, writeFileSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addAbortSignal, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { type FileStart, SAMPLE_BYTES } from '../../records/fit';
import { FileError, onFile, type Task } from '../task';

export interface Input extends FileStart {
  /** As messages name it. */
  readonly path: string;
  /** The descriptor of a copy of what came through a pipe. */
  readonly copy?: number;
}

export const isStandardInput = (path: string): boolean => path === '-' || path === '/dev/stdin';

export async function openInput(path: string, task: Task): Promise<Input> {
  const source = await onFile('read', path, async () => {
    if (isStandardInput(path)) {
      if (process.stdin.isTTY) throw new FileError('standard input is a terminal. Pipe data in, or name a file');
      return copied('standard input', process.stdin, task);
    }
    const facts = await stat(path);
    if (facts.isFile()) return { path, size: facts.size };
    if (!facts.isFIFO())
      throw new FileError(`cannot read ${path}: it is ${facts.isDirectory() ? 'a folder' : 'not a file or a pipe'}`);
    // A wait for a pipe that was opened as a file could not be stopped.
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return copied(path, new Socket({ fd, writable: false }), task);
  });
  for await (const head of chunksOf(source)) return { ...source, head };
  return { ...source, head: new Uint8Array() };
}

/** Framing and encoding are told from the whole input. The copy has no name, so it goes however the process ends. */
async function copied(path: string, stream: Readable, { signal }: Task): Promise<Omit<Input, 'head'>> {
  const name = join(tmpdir(), `ferrite-${randomUUID()}`);
  const keeping = <Result>(work: () => Result) => onFile('write', tmpdir(), () => Promise.resolve(work()));
  const copy = await keeping(() => openSync(name, 'wx+', 0o600));
  rmSync(name);
  let size = 0;
  for await (const chunk of addAbortSignal(signal, stream) as AsyncIterable<Buffer>) {
    await keeping(() => writeFileSync(copy, chunk));
    size += chunk.length;
  }
  return { path, size, copy };
}

/** Each chunk has memory of its own, so a part of it may be kept. */
export async function* chunksOf({ path, size, copy }: Omit<Input, 'head'>): AsyncGenerator<Buffer> {
  if (copy !== undefined) {
    for (let position = 0; position < size;) {
      const buffer = Buffer.allocUnsafe(SAMPLE_BYTES);
      const { bytesRead } = await onFile('read', path, () => promisify(read)(copy, buffer, 0, buffer.length, position));
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
    return;
  }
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
