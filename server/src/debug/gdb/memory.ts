import { Refusal } from '../refusal';
import type { Gdb } from './gdb';

export interface Extent {
  readonly address: number;
  readonly length: number;
}

/** The storage of a program at one stop. What has been read stays when the program goes on, which is what playback shows. */
export class Memory {
  /** By number. One that cannot be read is empty. */
  private readonly pages = new Map<number, Promise<Buffer>>();
  private readonly used = new Set<number>();
  /** How many bytes it holds that the stop before it does not. */
  weight = 0;

  constructor(private gdb: Pick<Gdb, 'read' | 'write'> | undefined) {}

  get isSealed(): boolean {
    return this.gdb === undefined;
  }

  async read({ address, length }: Extent): Promise<Buffer> {
    const [first, last] = pagesOf({ address, length });
    this.fetch(first, last);
    const parts: Buffer[] = [];
    for (let number = first; number <= last; number++) {
      this.used.add(number);
      const page = await this.pages.get(number);
      if (!page) throw new Refusal('This storage was not recorded, as there was too much of it.');
      if (page.length < PAGE) throw new Refusal('Its address is not valid.');
      parts.push(page);
    }
    const start = address - first * PAGE;
    return Buffer.concat(parts).subarray(start, start + length);
  }

  /** An address or a count, in 64 bits. */
  async word(address: number): Promise<number> {
    return Number((await this.read({ address, length: 8 })).readBigUInt64LE());
  }

  async write(address: number, bytes: Buffer): Promise<void> {
    if (!this.gdb) throw new Refusal('The program has gone on from here, so nothing can be changed.');
    if (bytes.length === 0) return;
    await this.gdb.write(address, bytes);
    const [first, last] = pagesOf({ address, length: bytes.length });
    for (let number = first; number <= last; number++) {
      const page = await this.pages.get(number);
      const start = address - number * PAGE;
      if (page?.length === PAGE) bytes.copy(page, Math.max(start, 0), Math.max(-start, 0));
    }
  }

  /** A condition in a loop reads the same few pages each time, and asking for them together spares round trips. */
  anticipate(previous: Memory | undefined): void {
    if (previous?.isSealed === false && previous.used.size <= FEW_PAGES)
      for (const number of previous.used) this.fetch(number, number);
  }

  /** Reads ahead, the shortest first, for as long as `most` bytes last. */
  async record(extents: readonly Extent[], most: number): Promise<void> {
    const ranges: [number, number][] = [];
    for (const extent of extents.toSorted((one, other) => one.length - other.length))
      if ((most -= extent.length) >= 0) ranges.push(pagesOf(extent));
    let run: [number, number] | undefined;
    for (const [first, last] of ranges.sort(([one], [other]) => one - other)) {
      if (run && first > run[1] + 1) this.fetch(...run);
      run = run && first <= run[1] + 1 ? [run[0], Math.max(run[1], last)] : [first, last];
    }
    if (run) this.fetch(...run);
    await Promise.all(this.pages.values());
  }

  /** The program is about to go on. Pages that are as they were at the `previous` stop are kept once. */
  async seal(previous?: Memory): Promise<void> {
    this.gdb = undefined;
    for (const [number, pending] of this.pages) {
      const [page, old] = [await pending, await previous?.pages.get(number)];
      const isSame = old?.equals(page) === true;
      this.pages.set(number, Promise.resolve(isSame ? old : Buffer.from(page)));
      this.weight += isSame ? PAGE_OVERHEAD : PAGE + PAGE_OVERHEAD;
    }
  }

  private fetch(first: number, last: number): void {
    for (let from = first; this.gdb && from <= last; from++) {
      if (this.pages.has(from)) continue;
      let to = from;
      while (to < last && !this.pages.has(to + 1)) to++;
      const run = this.gdb.read(from * PAGE, (to - from + 1) * PAGE);
      for (let index = 0; index <= to - from; index++)
        this.pages.set(
          from + index,
          run.then((bytes) => bytes.subarray(index * PAGE, (index + 1) * PAGE)),
        );
      from = to;
    }
  }
}

/** It divides every system's own page size, so a page can be read whole or not at all. */
const PAGE = 1024;
const PAGE_OVERHEAD = 100;
const FEW_PAGES = 16;

function pagesOf({ address, length }: Extent): [number, number] {
  return [Math.floor(address / PAGE), Math.floor((address + Math.max(length, 1) - 1) / PAGE)];
}
