import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import type { KeyPlace } from './declarations';

/** A cluster's records while a program works on them: pages in a scratch file, of which a few are in memory. */
export class KeyStore {
  /** In the order of their keys. None is empty. */
  private readonly pages: Page[] = [];
  /** From the one that has gone unused for longest. */
  private readonly held = new Map<Page, Uint8Array[]>();
  private readonly descriptor: number;
  private slots = 0;

  constructor(
    path: string,
    private readonly key: KeyPlace,
    private readonly mostHeld = 256,
  ) {
    this.descriptor = openSync(path, 'w+');
  }

  get isEmpty(): boolean {
    return this.pages.length === 0;
  }

  seek(key: Uint8Array, inclusive: boolean): Uint8Array | undefined {
    const reaches = (other: Uint8Array) => Buffer.compare(other.subarray(0, key.length), key) > (inclusive ? -1 : 0);
    const page = this.pages[firstWhere(this.pages, ({ last }) => reaches(last))];
    const records = page ? this.recordsOf(page) : [];
    return records[firstWhere(records, (record) => reaches(this.keyOf(record)))];
  }

  put(given: Uint8Array): void {
    const record = Buffer.from(given);
    const { index, page, records, at, found } = this.locate(this.keyOf(record));
    const [old] = records.splice(at, found ? 1 : 0, record);
    page.size += old ? record.length - old.length : record.length + 2;
    // A load in the order of the keys leaves its pages full.
    this.settle(index, page, records, at === records.length - 1);
  }

  remove(key: Uint8Array): void {
    const { index, page, records, at, found } = this.locate(key);
    const [old] = records.splice(at, found ? 1 : 0);
    if (old) page.size -= old.length + 2;
    this.settle(index, page, records, false);
  }

  clear(): void {
    this.pages.length = this.slots = 0;
    this.held.clear();
  }

  *batches(): Generator<readonly Uint8Array[]> {
    for (const page of this.pages) yield this.recordsOf(page);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private keyOf(record: Uint8Array): Uint8Array {
    return record.subarray(this.key.offset, this.key.offset + this.key.length);
  }

  private locate(key: Uint8Array) {
    const reaches = (other: Uint8Array) => Buffer.compare(other, key) >= 0;
    const index = Math.min(
      firstWhere(this.pages, ({ last }) => reaches(last)),
      Math.max(this.pages.length - 1, 0),
    );
    const page = this.pages[index] ?? this.addPage(0, []);
    const records = this.recordsOf(page);
    const at = firstWhere(records, (record) => reaches(this.keyOf(record)));
    const there = records[at];
    return { index, page, records, at, found: there !== undefined && Buffer.compare(this.keyOf(there), key) === 0 };
  }

  /** After a change, splits a page that is too full and drops one that is empty. */
  private settle(index: number, page: Page, records: Uint8Array[], appended: boolean): void {
    const moved = page.size > PAGE ? records.splice(appended ? -1 : records.length >> 1) : [];
    const last = records.at(-1);
    page.changed = true;
    if (!last) {
      this.pages.splice(index, 1);
      this.held.delete(page);
      return;
    }
    page.last = Uint8Array.from(this.keyOf(last));
    if (moved.length === 0) return;
    const next = this.addPage(index + 1, moved);
    page.size -= next.size;
    this.settle(index + 1, next, moved, false);
    this.settle(index, page, records, false);
  }

  private addPage(index: number, records: Uint8Array[]): Page {
    const size = records.reduce((sum, { length }) => sum + length + 2, 0);
    const page = { slot: this.slots++, last: new Uint8Array(), size, changed: true };
    this.pages.splice(index, 0, page);
    this.held.set(page, records);
    return page;
  }

  private recordsOf(page: Page): Uint8Array[] {
    const records = this.held.get(page) ?? this.load(page);
    this.held.delete(page);
    for (const [oldest, its] of this.held) {
      if (this.held.size < this.mostHeld) break;
      if (oldest.changed) this.save(oldest, its);
      this.held.delete(oldest);
    }
    this.held.set(page, records);
    return records;
  }

  private load({ slot, size }: Page): Uint8Array[] {
    const bytes = Buffer.allocUnsafe(size);
    readSync(this.descriptor, bytes, 0, size, slot * PAGE);
    const records: Uint8Array[] = [];
    for (let at = 0; at < size;) records.push(bytes.subarray(at + 2, (at += 2 + bytes.readUInt16BE(at))));
    return records;
  }

  private save(page: Page, records: readonly Uint8Array[]): void {
    const bytes = Buffer.allocUnsafe(page.size);
    let at = 0;
    for (const record of records) {
      bytes.set(record, bytes.writeUInt16BE(record.length, at));
      at += 2 + record.length;
    }
    for (let done = 0; done < at;) done += writeSync(this.descriptor, bytes, done, at - done, page.slot * PAGE + done);
    page.changed = false;
  }
}

interface Page {
  readonly slot: number;
  last: Uint8Array;
  /** Each record counts 2 bytes more, for its length. */
  size: number;
  changed: boolean;
}

/** It holds the longest record. */
const PAGE = 32_768;

/** The length of the list, if the test holds for none. */
function firstWhere<Item>(sorted: readonly Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(sorted[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}
