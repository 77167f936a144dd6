import type { KeyPlace } from './declarations';
import { IndexedFile } from './indexed-file';
import type { Keyed, KeyedFile, Opening } from './medium';

/** It is an indexed file whose records have their numbers in front, and those that it reads still have. */
export class RelativeFile implements KeyedFile {
  /** Under sequential access, the highest number in the file. */
  last = 0;
  private current = 0;
  private readonly file: IndexedFile;

  /** `mostInKey` is the highest number that the RELATIVE KEY can hold. */
  constructor(
    records: Keyed,
    private readonly opening: Opening,
    private readonly mostInKey: number,
  ) {
    this.file = new IndexedFile(records, { ...opening, key: NUMBER });
    for (let step = 2 ** 30; step >= 1; step /= 2)
      if (records.seek(numbered(this.last + step), true)) this.last += step;
  }

  read(): Uint8Array[] | number {
    const found = this.file.read();
    if (typeof found !== 'number' && found[0]) this.current = numberOf(found[0]);
    return found;
  }

  readByKey(_: Uint8Array, number: number): Uint8Array[] | number {
    return this.file.readByKey(numbered(number), 0);
  }

  start(_: Uint8Array, relation: string, __: number, number: number): number {
    return this.file.start(numbered(number), relation, NUMBER.length, 0);
  }

  write(record: Uint8Array, given: number): number {
    const { isSequentialAccess, mode } = this.opening;
    const number = isSequentialAccess ? this.last + 1 : given;
    const most = isSequentialAccess ? Math.min(this.mostInKey, MOST_RECORDS) : MOST_RECORDS;
    if (mode !== 'INPUT' && (number < 1 || number > most)) return 24;
    const status = this.file.write(numbered(number, record));
    if (status === 0) this.last = number;
    return status;
  }

  rewrite(record: Uint8Array, number: number): number {
    return this.file.rewrite(numbered(this.opening.isSequentialAccess ? this.current : number, record));
  }

  delete(_: Uint8Array, number: number): number {
    return this.file.delete(numbered(number));
  }

  close(): Promise<void> | void {
    return this.file.close();
  }
}

export const NUMBER: KeyPlace = { offset: 0, length: 4 };

/** Empty slots take room in a local file. */
const MOST_RECORDS = 9_999_999;

export function numbered(number: number, record: Uint8Array = new Uint8Array()): Buffer {
  const bytes = Buffer.alloc(NUMBER.length + record.length);
  bytes.set(record, bytes.writeUInt32BE(Math.min(Math.max(number, 0), 2 ** 32 - 1)));
  return bytes;
}

export const numberOf = (record: Uint8Array): number => Buffer.from(record.subarray(0, NUMBER.length)).readUInt32BE();
