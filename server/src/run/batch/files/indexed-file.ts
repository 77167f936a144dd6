import { type AlternateIndex, keyIn, startsWith } from './alternate-index';
import type { Keyed, KeyedFile, Opening } from './medium';

export class IndexedFile implements KeyedFile {
  /** Where READ NEXT goes on. There is no such place after the end, or after a search that failed. */
  private position: { key: Uint8Array; inclusive: boolean } | undefined = { key: new Uint8Array(), inclusive: true };
  /** The key of the record that the last statement read. */
  private current: Uint8Array | undefined;
  private readAhead = 1;
  /** That of the key of reference, unless it is the prime key. */
  private index: AlternateIndex | undefined;

  constructor(
    private readonly records: Keyed,
    private readonly opening: Opening,
  ) {}

  read(): Uint8Array[] | number {
    this.current = undefined;
    if (!this.canRead) return 47;
    if (!this.position) return 46;
    const found: Uint8Array[] = [];
    while (found.length < this.readAhead) {
      const next = this.seek(this.position.key, this.position.inclusive);
      if (!next) break;
      found.push(next.record);
      this.current = this.keyOf(next.record);
      this.position = { key: next.place, inclusive: false };
    }
    if (this.opening.mode === 'INPUT' && !this.index) this.readAhead = Math.min(this.readAhead * 2, MOST_AHEAD);
    if (found.length === 0) this.position = undefined;
    return found.length > 0 ? found : 10;
  }

  /** The next record has the same key of reference as the one just read, which therefore has the status 02. */
  get hasDuplicateNext(): boolean {
    const { index, position } = this;
    if (!index || !position) return false;
    return startsWith(index.seek(position.key, false)?.place, position.key.subarray(0, index.key.length));
  }

  readByKey(area: Uint8Array, which: number): Uint8Array[] | number {
    return this.start(area, '=', Infinity, which) || this.read();
  }

  start(area: Uint8Array, relation: string, keyLength: number, which: number): number {
    if (!this.canRead) return 47;
    this.index = this.records.alternates?.[which - 1];
    const key = (this.index ? keyIn(area, this.index.key) : this.keyOf(area)).subarray(0, keyLength);
    const place = this.seek(key, relation !== '>')?.place;
    this.position = place && (relation !== '=' || startsWith(place, key)) ? { key: place, inclusive: true } : undefined;
    this.current = undefined;
    this.readAhead = 1;
    return this.position ? 0 : 23;
  }

  write(record: Uint8Array): number {
    const { mode, isSequentialAccess } = this.opening;
    const key = this.keyOf(record);
    this.current = undefined;
    if (mode === 'INPUT' || (mode === 'I-O' && isSequentialAccess)) return 48;
    if (!this.records.fits(record)) return 44;
    if (isSequentialAccess && this.records.seek(key, true)) return 21;
    return this.find(key) ? 22 : this.put(record, undefined);
  }

  rewrite(record: Uint8Array): number {
    const key = this.keyOf(record);
    return this.change(key, (old) => {
      if (Buffer.compare(key, this.keyOf(old)) !== 0) return 21;
      return this.records.fits(record) ? this.put(record, old) : 44;
    });
  }

  delete(area: Uint8Array): number {
    return this.change(this.keyOf(area), (old) => {
      this.records.remove(this.keyOf(old));
      return 0;
    });
  }

  close(): Promise<void> | void {
    return this.records.close();
  }

  /** Under sequential access it is the record just read that changes, and else the one with the key. */
  private change(key: Uint8Array, act: (old: Uint8Array) => number): number {
    const target = this.opening.isSequentialAccess ? this.current : key;
    this.current = undefined;
    if (this.opening.mode !== 'I-O') return 49;
    const old = target && this.find(target);
    return !target ? 43 : old ? act(old) : 23;
  }

  private put(record: Uint8Array, old: Uint8Array | undefined): number {
    const shared = this.records.alternates?.filter((index) => index.isTaken(record, old)) ?? [];
    if (shared.some(({ key }) => !key.hasDuplicates)) return 22;
    this.records.put(record);
    return shared.length > 0 ? 2 : 0;
  }

  /** In the order of the key of reference. */
  private seek(key: Uint8Array, inclusive: boolean): { record: Uint8Array; place: Uint8Array } | undefined {
    const entry = this.index?.seek(key, inclusive);
    const record = this.index ? entry && this.find(entry.prime) : this.records.seek(key, inclusive);
    return record && { record, place: entry?.place ?? this.keyOf(record) };
  }

  private get canRead(): boolean {
    return this.opening.mode === 'INPUT' || this.opening.mode === 'I-O';
  }

  private find(key: Uint8Array): Uint8Array | undefined {
    const record = this.records.seek(key, true);
    return record && startsWith(this.keyOf(record), key) ? record : undefined;
  }

  private keyOf(record: Uint8Array): Uint8Array {
    return keyIn(record, this.opening.key ?? { offset: 0, length: 0 });
  }
}

const MOST_AHEAD = 256;
