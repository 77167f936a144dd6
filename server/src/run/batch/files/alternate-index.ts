import type { AlternateKey, KeyPlace } from './declarations';
import { KeyStore } from './key-store';

/**
 * Leads from an alternate key to prime keys. An entry is the alternate key, a serial number and the prime key, so
 * records that share a key come in the order in which they got it.
 */
export class AlternateIndex {
  private readonly entries: KeyStore;
  /** By prime key. */
  private readonly serials = new Map<string, number>();
  private count = 0;

  constructor(
    path: string,
    readonly key: AlternateKey,
    private readonly prime: KeyPlace,
  ) {
    this.entries = new KeyStore(path, { offset: 0, length: key.length + SERIAL_BYTES });
  }

  /** As in a KeyStore. `place` is the key to go on from. */
  seek(key: Uint8Array, inclusive: boolean): { place: Uint8Array; prime: Uint8Array } | undefined {
    const entry = this.entries.seek(key, inclusive);
    const end = this.key.length + SERIAL_BYTES;
    return entry && { place: entry.subarray(0, end), prime: entry.subarray(end) };
  }

  /** Whether a record, in the place of `old`, would take a key that another has. */
  isTaken(record: Uint8Array, old: Uint8Array | undefined): boolean {
    const key = keyIn(record, this.key);
    return !(old && startsWith(keyIn(old, this.key), key)) && startsWith(this.seek(key, true)?.place, key);
  }

  replace(old: Uint8Array | undefined, record: Uint8Array | undefined): void {
    if (old && record && startsWith(keyIn(old, this.key), keyIn(record, this.key))) return;
    if (old) {
      this.entries.remove(this.placeOf(old, this.serials.get(this.nameOf(old)) ?? 0));
      this.serials.delete(this.nameOf(old));
    }
    if (!record) return;
    this.serials.set(this.nameOf(record), ++this.count);
    this.entries.put(Buffer.concat([this.placeOf(record, this.count), keyIn(record, this.prime)]));
  }

  /** Whether any two records share a key. */
  get hasTwins(): boolean {
    let last: Uint8Array | undefined;
    for (const batch of this.entries.batches())
      for (const entry of batch) {
        if (startsWith(last, entry.subarray(0, this.key.length))) return true;
        last = entry;
      }
    return false;
  }

  clear(): void {
    this.entries.clear();
    this.serials.clear();
  }

  close(): void {
    this.entries.close();
  }

  private placeOf(record: Uint8Array, serial: number): Buffer {
    const place = Buffer.alloc(this.key.length + SERIAL_BYTES);
    place.set(keyIn(record, this.key));
    place.writeUIntBE(serial, this.key.length, SERIAL_BYTES);
    return place;
  }

  private nameOf(record: Uint8Array): string {
    return String.fromCharCode(...keyIn(record, this.prime));
  }
}

const SERIAL_BYTES = 6;

export const keyIn = (record: Uint8Array, { offset, length }: KeyPlace): Uint8Array =>
  record.subarray(offset, offset + length);

export const startsWith = (bytes: Uint8Array | undefined, start: Uint8Array): boolean =>
  bytes !== undefined && Buffer.compare(bytes.subarray(0, start.length), start) === 0;
