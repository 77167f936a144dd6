import { accessSync, type BigIntStats, closeSync, constants, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import { writeWhole } from '../remote/views/whole-file';
import { ChangedElsewhere, inMemory, isUnchanged, MOST_IN_MEMORY, type Store, type Stored } from './stored';

/** A local file. It is never held open, since Windows would then let nobody replace it. */
export class DiskStore implements Store {
  readonly name: string;

  constructor(
    private readonly path: string,
    private readonly mostInMemory = MOST_IN_MEMORY,
  ) {
    this.name = basename(path);
  }

  open(): Promise<Stored> {
    return new Promise((resolve) => resolve(this.look()));
  }

  hasChanged({ stamp }: Stored): boolean {
    return stampOf(this.stats()) !== stamp;
  }

  /** The new contents are whole and on the disk before they take the file's name. A link stays a link. */
  async save(chunks: Iterable<Uint8Array>, base: Stored | undefined, signal?: AbortSignal): Promise<Stored> {
    this.refuseIfChanged(base);
    const old = this.stats();
    // A rename asks only for the right to write to the folder.
    if (old && !(old.isFile() && this.isWritable())) throw new Error(`You may not write to ${this.name}.`);
    await writeWhole(old ? await realpath(this.path) : this.path, async (write, draft) => {
      // Only root may give a file away, and some disks have no modes.
      if (old) await draft.chown(Number(old.uid), Number(old.gid)).catch(() => undefined);
      if (old) await draft.chmod(Number(old.mode) & 0o7777).catch(() => undefined);
      for (const chunk of chunks) {
        signal?.throwIfAborted();
        await write(chunk);
      }
      await draft.sync();
      this.refuseIfChanged(base);
    });
    return this.look();
  }

  private refuseIfChanged(base: Stored | undefined): void {
    if (!base) return;
    const stats = this.stats();
    const theirs = stats ? this.look() : { size: 0, stamp: stampOf(stats), read: () => new Uint8Array() };
    if (isUnchanged(theirs, base)) return;
    const message = `${this.name} ${stats ? 'has changed on' : 'was deleted from'} the disk since you opened it.`;
    throw new ChangedElsewhere(`${message} Nothing was written.`, theirs);
  }

  private look(): Stored {
    const stats = this.stats();
    if (!stats?.isFile()) throw new Error(`${this.path} ${stats ? 'is not a file' : 'does not exist'}.`);
    const [size, stamp] = [Number(stats.size), stampOf(stats)];
    const readOnly = this.isWritable() ? undefined : `You may not write to ${this.name}.`;
    const read = (at: number, length: number) => this.read(stamp, at, length);
    return size > this.mostInMemory ? { size, stamp, readOnly, read } : inMemory(read(0, size), { stamp, readOnly });
  }

  private read(stamp: string, at: number, length: number): Uint8Array {
    const bytes = Buffer.allocUnsafeSlow(length);
    const file = openSync(this.path, 'r');
    try {
      let done = 0;
      for (let count = 1; done < length && count > 0; done += count)
        count = readSync(file, bytes, done, length - done, at + done);
      if (done === length && stampOf(fstatSync(file, { bigint: true })) === stamp) return bytes;
    } finally {
      closeSync(file);
    }
    throw new ChangedElsewhere(`${this.name} has changed on the disk, and is too large to have been kept in memory.`);
  }

  private stats(): BigIntStats | undefined {
    return statSync(this.path, { bigint: true, throwIfNoEntry: false });
  }

  private isWritable(): boolean {
    try {
      accessSync(this.path, constants.W_OK);
      return true;
    } catch {
      return false;
    }
  }
}

const stampOf = (stats: BigIntStats | undefined): string => (stats ? `${stats.size} ${stats.mtimeNs}` : 'absent');
