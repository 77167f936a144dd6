import { type AlternateIndex, keyIn } from '../batch/files/alternate-index';
import type { KeyPlace } from '../batch/files/declarations';
import { IndexedStore } from '../batch/files/indexed-store';
import type { Keyed, Opening } from '../batch/files/medium';
import { NUMBER, numbered, numberOf } from '../batch/files/relative-file';
import type { FileSink } from './file-sink';
import type { RecordFile } from './record-file';

/** An indexed or relative file. It is read whole, and CLOSE writes it in the order of its keys if it has changed. */
export class KeyedRecords implements Keyed {
  readonly kind = 'keyed';
  readonly alternates: readonly AlternateIndex[];
  /** A file that is open for input has none. */
  sink: FileSink | undefined;
  private readonly isRelative: boolean;
  private readonly key: KeyPlace;
  private readonly store: IndexedStore;
  private hasChanged = false;
  private isReleased = false;

  /** The names of its scratch files start with `scratch`. */
  constructor(
    scratch: string,
    private readonly file: RecordFile,
    { organization, key, alternateKeys }: Opening,
  ) {
    this.isRelative = organization === 'relative';
    this.key = this.isRelative ? NUMBER : (key ?? { offset: 0, length: 0 });
    this.store = new IndexedStore(scratch, this.key);
    this.alternates = alternateKeys.map((one) => this.store.indexOn(one));
  }

  /** Resolves to a sentence if the records do not suit the keys. */
  async load(): Promise<string | undefined> {
    const unique = this.alternates.filter(({ key }) => !key.hasDuplicates);
    let number = 0;
    for await (const batch of this.file.records?.() ?? []) {
      for (const read of batch) {
        number++;
        if (this.isRelative && read.length === 0) continue;
        const record = this.isRelative ? numbered(number, read) : read;
        if (!this.fits(record)) return `Record ${number} of its file is too short to hold its keys.`;
        if (this.store.find(keyIn(record, this.key)))
          return `Record ${number} of its file has the key of an earlier one.`;
        if (unique.some((index) => index.isTaken(record, undefined)))
          return `Record ${number} of its file has the alternate key of an earlier one, which needs WITH DUPLICATES.`;
        this.put(record);
      }
    }
    this.hasChanged = !this.file.records;
    return undefined;
  }

  seek(key: Uint8Array, inclusive: boolean): Uint8Array | undefined {
    return this.store.seek(key, inclusive);
  }

  fits(record: Uint8Array): boolean {
    return [this.key, ...this.alternates.map(({ key }) => key)].every(
      (key) => record.length >= key.offset + key.length,
    );
  }

  put(record: Uint8Array): void {
    this.hasChanged = true;
    this.store.put(record);
  }

  remove(key: Uint8Array): void {
    this.hasChanged = true;
    this.store.remove(key);
  }

  close(): void {
    const { sink, file } = this;
    if (sink && this.hasChanged) {
      for (const record of this.records()) sink.write(file.bytesOf(record));
      sink.close();
    } else sink?.discard();
    this.release();
  }

  release(): void {
    if (!this.isReleased) this.store.close();
    this.isReleased = true;
  }

  /** An empty slot is a record of no bytes. */
  private *records(): Generator<Uint8Array> {
    let number = 0;
    for (const batch of this.store.batches()) {
      for (const record of batch) {
        if (this.isRelative) for (const own = numberOf(record); ++number < own;) yield EMPTY;
        yield this.isRelative ? record.subarray(NUMBER.length) : record;
      }
    }
  }
}

const EMPTY = new Uint8Array();
