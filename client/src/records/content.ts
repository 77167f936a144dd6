import type { Stored } from './stored';

/** A range of the stored bytes, or new ones. */
export type Piece = { readonly at: number; readonly length: number } | Uint8Array;

/** `removed` was at `at`, and `inserted` takes its place. */
export interface Splice {
  readonly at: number;
  readonly removed: Uint8Array;
  readonly inserted: Uint8Array;
}

export const CHUNK = 2 ** 20;

/** A file with its unsaved edits. It never changes, and holds no more than the edits, whatever the file's size. */
export class Content {
  readonly size: number;
  private readonly starts: number[] = [];

  constructor(
    readonly stored: Stored,
    readonly pieces: readonly Piece[] = [{ at: 0, length: stored.size }],
  ) {
    let size = 0;
    for (const { length } of pieces) {
      this.starts.push(size);
      size += length;
    }
    this.size = size;
  }

  /** Fewer bytes at the end of the file. The result must not be changed. */
  read(at: number, length: number): Uint8Array {
    const parts = this.between(at, at + length).map((piece) =>
      piece instanceof Uint8Array ? piece : this.stored.read(piece.at, piece.length),
    );
    return parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts);
  }

  *chunks(): Generator<Uint8Array> {
    for (let at = 0; at < this.size; at += CHUNK) yield this.read(at, CHUNK);
  }

  with({ at, removed, inserted }: Splice): Content {
    const pieces = [...this.between(0, at), inserted, ...this.between(at + removed.length, this.size)];
    return new Content(
      this.stored,
      pieces.filter(({ length }) => length > 0),
    );
  }

  /** Whether what a splice removes is there. */
  holds(splice: Splice | undefined): boolean {
    if (!splice || splice.at > this.size) return false;
    return Buffer.compare(this.read(splice.at, splice.removed.length), splice.removed) === 0;
  }

  /** Whether any of a range is new since the file was opened or saved. */
  isEdited(at: number, length: number): boolean {
    return this.between(at, at + length).some((piece) => piece instanceof Uint8Array);
  }

  private between(start: number, end: number): Piece[] {
    const found: Piece[] = [];
    for (let index = Math.max(0, countUpTo(this.starts, start, Number) - 1); index < this.pieces.length; index++) {
      const [piece, first = 0] = [this.pieces[index], this.starts[index]];
      if (!piece || first >= end) break;
      const [from, to] = [Math.max(start - first, 0), Math.min(end - first, piece.length)];
      if (from < to)
        found.push(piece instanceof Uint8Array ? piece.subarray(from, to) : { at: piece.at + from, length: to - from });
    }
    return found;
  }
}

export const inverseOf = ({ at, removed, inserted }: Splice): Splice => ({ at, removed: inserted, inserted: removed });

/** How many items of a sorted list have a key of at most `most`. */
export function countUpTo<Item>(items: readonly Item[], most: number, keyOf: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle] as Item) <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}
