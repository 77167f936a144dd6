import type { Framing } from '../../../server/src/records/framing';

/** The bytes of a file as it was opened or last saved. */
export interface Stored {
  readonly size: number;
  /** It changes when the contents do. */
  readonly stamp: string;
  /** Why it cannot be saved. */
  readonly readOnly?: string | undefined;
  /** All of it, if it is in memory. Then it outlasts a change to the file, and the loss of a connection. */
  readonly whole?: Uint8Array | undefined;
  /** What the catalog says of a data set. */
  readonly format?: { readonly recfm: string; readonly lrecl: number } | undefined;
  /** The range must lie within the size. The result must not be changed. */
  read(at: number, length: number): Uint8Array;
}

/** Where records are kept: on a disk or on a host. */
export interface Store {
  readonly name: string;
  open(signal?: AbortSignal): Promise<Stored>;
  /** Throws a `ChangedElsewhere`, and writes nothing, unless the file is still `base`. Without one it is replaced. */
  save(chunks: Iterable<Uint8Array>, base: Stored | undefined, signal?: AbortSignal): Promise<Stored>;
  /** Asked only where that costs nothing. */
  hasChanged?(base: Stored): boolean;
  dispose?(): Promise<void>;
}

export class ChangedElsewhere extends Error {
  constructor(
    message: string,
    /** Saving with this as the base overwrites the version that stood in the way, and no later one. */
    readonly theirs?: Stored,
  ) {
    super(message);
  }
}

/** A larger file is read from the disk as it is needed. */
export const MOST_IN_MEMORY = 32 * 2 ** 20;

/** A copy may keep a file's size and time, and a checkout may change only its time, so the bytes count where they can. */
export function isUnchanged(one: Stored, other: Stored): boolean {
  return one.whole && other.whole ? Buffer.compare(one.whole, other.whole) === 0 : one.stamp === other.stamp;
}

export function framingOf(format: Stored['format']): Framing | undefined {
  return format && (format.recfm.startsWith('F') ? { kind: 'fixed', length: format.lrecl } : { kind: 'rdw' });
}

export function inMemory(whole: Uint8Array, facts: Pick<Stored, 'stamp' | 'readOnly' | 'format'>): Stored {
  const { stamp, readOnly, format } = facts;
  return { stamp, readOnly, format, whole, size: whole.length, read: (at, length) => whole.subarray(at, at + length) };
}
