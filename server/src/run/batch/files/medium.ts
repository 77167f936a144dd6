import type { AlternateIndex } from './alternate-index';
import type { FileDeclaration } from './declarations';

export type OpenMode = 'INPUT' | 'OUTPUT' | 'I-O' | 'EXTEND';

export interface Opening extends FileDeclaration {
  readonly mode: OpenMode;
  /** What the field that ASSIGN names holds now, if it names one. */
  readonly held: string;
  /** Of the longest record on the host, with its carriage control. */
  readonly length: number;
  /** 1 if carriage control is a byte that is added to the program's record. */
  readonly added: number;
}

/** What lies behind a DD. Its records are in the host's form. */
export type Medium = Stream | Keyed;

/** It has records to read, somewhere to write, or both for I-O, where every record is written again. */
export interface Stream {
  readonly kind: 'stream';
  readonly input?: AsyncIterable<Uint8Array[]> | undefined;
  readonly write?: ((record: Uint8Array) => void) | undefined;
  close(): Promise<void> | void;
}

/** A relative file's records each start with their number, which is their key. */
export interface Keyed {
  readonly kind: 'keyed';
  /** The first record whose key is above this, or equal too if `inclusive`. A short key is compared over its length. */
  seek(key: Uint8Array, inclusive: boolean): Uint8Array | undefined;
  /** One for each alternate key, which `put` and `remove` keep up. */
  readonly alternates?: readonly AlternateIndex[];
  fits(record: Uint8Array): boolean;
  /** Adds a record, or replaces that with its key. */
  put(record: Uint8Array): void;
  remove(key: Uint8Array): void;
  close(): Promise<void> | void;
}

/** OPEN fails with a file status. The reason is a sentence. */
export interface Refusal {
  readonly kind: 'refusal';
  readonly status: number;
  readonly reason: string;
}

/** The statements on an open file. A number is a file status. */
export interface OpenFile {
  /** At least one record, and more if nothing can change them before they are read. */
  read(): Promise<Uint8Array[] | number> | Uint8Array[] | number;
  /** `number` is what the RELATIVE KEY holds. */
  write(record: Uint8Array, number: number): number;
  rewrite(record: Uint8Array, number: number): number;
  close(): Promise<void> | void;
}

/** `area` is the record area. `which` is what the RELATIVE KEY holds, or else tells the key: 0 is the prime one. */
export interface KeyedFile extends OpenFile {
  readByKey(area: Uint8Array, which: number): Uint8Array[] | number;
  start(area: Uint8Array, relation: string, keyLength: number, which: number): number;
  delete(area: Uint8Array, which: number): number;
}

export const isKeyed = ({ organization }: Opening): boolean =>
  organization === 'indexed' || organization === 'relative';

/** It has no records, and forgets those that are written. */
export function emptyMedium(opening: Opening): Medium {
  const nothing = () => undefined;
  const keyed: Keyed = {
    kind: 'keyed',
    seek: nothing,
    fits: () => true,
    put: nothing,
    remove: nothing,
    close: nothing,
  };
  return isKeyed(opening) ? keyed : { kind: 'stream', close: nothing };
}
