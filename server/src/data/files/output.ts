import { randomUUID } from 'node:crypto';
import { type BigIntStats, fstatSync } from 'node:fs';
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { temporaryPath } from '../../disk/leftovers';
import { FileError, onFile } from '../task';
import { isStandardInput } from './input';

export type Content = AsyncIterable<Uint8Array | string>;

/** The file appears whole or not at all, and never in the place of one of `inputs`, by whatever name. */
export function writeWhole(path: string, inputs: readonly string[], content: Content): Promise<void> {
  return onFile('write', path, async () => {
    const earlier = await factsOf(path);
    if (earlier?.isFile() && (await inputThatIs(earlier, path, inputs)))
      throw new FileError(`${path} is an input, and those are never overwritten. Name another file`);
    if (earlier && !earlier.isFile()) return pour(path, 'w', undefined, content);
    if (earlier) await access(path, constants.W_OK);
    const target = earlier ? await realpath(path) : path;
    const draft = `${temporaryPath(dirname(target), '.ferrite-')}${randomUUID().slice(0, 8)}.part`;
    try {
      await pour(draft, 'wx', earlier && Number(earlier.mode) & 0o777, content);
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
}

/** A shell may have sent standard output to an input, which would then grow as fast as it is read. */
export async function checkStandardOutput(inputs: readonly string[]): Promise<void> {
  const facts = streamFactsOf(1);
  const input = facts?.isFile() && (await inputThatIs(facts, undefined, inputs));
  if (input) throw new FileError(`the output goes to ${input}, which is an input. Send it to another file`);
}

async function inputThatIs(output: BigIntStats, path: string | undefined, inputs: readonly string[]) {
  for (const input of inputs) {
    const isNamed = !isStandardInput(input);
    const facts = isNamed ? await factsOf(input) : streamFactsOf(0);
    if (!facts) continue;
    // Some network drives give no file its own number.
    const isSame = output.ino
      ? output.ino === facts.ino && output.dev === facts.dev
      : isNamed && path !== undefined && (await realpath(input)) === (await realpath(path));
    if (isSame) return input;
  }
  return undefined;
}

function streamFactsOf(descriptor: number): BigIntStats | undefined {
  try {
    return fstatSync(descriptor, { bigint: true });
  } catch {
    return undefined;
  }
}

const factsOf = (path: string) => stat(path, { bigint: true }).catch(() => undefined);

async function pour(path: string, flags: 'w' | 'wx', mode: number | undefined, content: Content): Promise<void> {
  const file = await open(path, flags, mode);
  try {
    for await (const piece of content) await file.writeFile(piece);
    if (flags === 'wx') await file.sync();
  } finally {
    await file.close();
  }
}

/** False if the reader went away before the end, as `head` does. */
export async function writeStream(stream: NodeJS.WritableStream, content: Content, signal: AbortSignal) {
  for await (const piece of content) {
    const failure = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      const stop = () => resolve(undefined);
      signal.addEventListener('abort', stop);
      stream.write(piece, (error) => {
        signal.removeEventListener('abort', stop);
        resolve(error);
      });
    });
    signal.throwIfAborted();
    if (failure?.code === 'EPIPE' || failure?.code === 'EOF') return false;
    if (failure) throw new FileError(`cannot write the output: ${failure.message}`);
  }
  return true;
}
