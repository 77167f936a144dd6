import { AlternateIndex, keyIn, startsWith } from './alternate-index';
import type { AlternateKey, KeyPlace } from './declarations';
import { KeyStore } from './key-store';

/** Records in the order of their prime keys, with an index for each alternate key that a file has asked for. */
export class IndexedStore extends KeyStore {
  private readonly indexes = new Map<string, AlternateIndex>();

  /** The names of its scratch files start with `path`. */
  constructor(
    private readonly path: string,
    private readonly prime: KeyPlace,
  ) {
    super(path, prime);
  }

  /** Records that are there already get their keys in the order of their prime ones. One that is too short has none. */
  indexOn(key: AlternateKey): AlternateIndex {
    const name = `${key.offset}.${key.length}.${key.hasDuplicates}`;
    let index = this.indexes.get(name);
    if (index) return index;
    this.indexes.set(name, (index = new AlternateIndex(`${this.path}.${name}`, key, this.prime)));
    for (const batch of this.batches()) for (const record of batch) index.replace(undefined, holding(key, record));
    return index;
  }

  find(key: Uint8Array): Uint8Array | undefined {
    const record = this.seek(key, true);
    return record && startsWith(keyIn(record, this.prime), key) ? record : undefined;
  }

  override put(record: Uint8Array): void {
    this.reindex(keyIn(record, this.prime), record);
    super.put(record);
  }

  override remove(key: Uint8Array): void {
    this.reindex(key, undefined);
    super.remove(key);
  }

  override clear(): void {
    for (const index of this.indexes.values()) index.clear();
    super.clear();
  }

  override close(): void {
    for (const index of this.indexes.values()) index.close();
    super.close();
  }

  private reindex(key: Uint8Array, record: Uint8Array | undefined): void {
    for (const index of this.indexes.values())
      index.replace(holding(index.key, this.find(key)), holding(index.key, record));
  }
}

const holding = ({ offset, length }: KeyPlace, record: Uint8Array | undefined) =>
  record && record.length >= offset + length ? record : undefined;
