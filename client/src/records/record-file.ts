import { type Framing, FramingError, scanRecords } from '../../../server/src/records/framing';
import type { CodePage } from '../../../server/src/text/code-pages/conversion';
import { type Content, countUpTo } from './content';

/** One record, and its place in the file. */
export interface Frame {
  /** From 0. */
  readonly number: number;
  readonly bytes: Uint8Array;
  /** Where `bytes` start. */
  readonly start: number;
  /** With its RDW or its line end it is from `from` to `to`. */
  readonly from: number;
  readonly to: number;
  /** In a blocked file, where its BDW is. */
  readonly block: number;
}

/** A place where reading can start. */
interface Mark {
  readonly offset: number;
  readonly records: number;
}

const STRETCH = 2 ** 16;

/**
 * Finds the records of one version of a file. Fixed ones are found by arithmetic. Others are counted as far as they
 * are asked for, and what is kept of that is a mark for each stretch of some 64 KiB.
 */
export class RecordFile {
  /** What ends the records before the end of the file. */
  fault: string | undefined;
  isCounted = false;
  private marks: Mark[] = [{ offset: 0, records: 0 }];
  private latest: readonly Frame[] = [];

  constructor(
    readonly content: Content,
    readonly framing: Framing,
    readonly page: CodePage,
  ) {
    if (framing.kind !== 'fixed') return;
    const records = Math.floor(content.size / framing.length);
    this.marks.push({ offset: records * framing.length, records });
    this.countOn();
  }

  /** As far as they have been counted. */
  get count(): number {
    return this.end.records;
  }

  /** Counts one more stretch. */
  countOn(): void {
    if (this.isCounted) return;
    const { offset, records } = this.end;
    let found = 0;
    const { taken, fault } = this.scan(this.end, () => found++);
    this.marks.push({ offset: offset + taken, records: records + found });
    this.fault = fault;
    this.isCounted = fault !== undefined || offset + taken >= this.content.size;
  }

  frame(number: number): Frame | undefined {
    const frames = this.stretchOf(number);
    return frames[number - (frames[0]?.number ?? 0)];
  }

  /** The records of the stretch that has this one, if the file has it. */
  stretchOf(number: number): readonly Frame[] {
    const first = this.latest[0]?.number ?? Infinity;
    if (number >= first && number < first + this.latest.length) return this.latest;
    while (!this.isCounted && number >= this.count) this.countOn();
    if (number < 0 || number >= this.count) return [];
    const mark = this.markBefore(number);
    const frames: Frame[] = [];
    this.scan(mark, (bytes, start, end, from, to) => {
      const previous = frames.at(-1);
      const { offset } = mark;
      frames.push({
        number: mark.records + frames.length,
        bytes: bytes.subarray(start, end),
        start: offset + start,
        from: offset + from,
        to: offset + to,
        block: previous?.to === offset + from ? previous.block : offset + from - 4,
      });
    });
    return (this.latest = frames);
  }

  /** The same file after a change. The records before `movedFrom` are where they were. */
  after(content: Content, movedFrom: number): RecordFile {
    const next = new RecordFile(content, this.framing, this.page);
    if (this.framing.kind === 'fixed') return next;
    next.marks = this.marks.filter(({ offset }, index) => index === 0 || offset < movedFrom);
    if (movedFrom === Infinity) [next.isCounted, next.fault] = [this.isCounted, this.fault];
    // The mark of a fault may lie within a block.
    else if (this.fault !== undefined && next.marks.length === this.marks.length) next.marks.pop();
    return next;
  }

  private get end(): Mark {
    return this.marks.at(-1) ?? { offset: 0, records: 0 };
  }

  private markBefore(number: number): Mark {
    if (this.framing.kind !== 'fixed')
      return this.marks[countUpTo(this.marks, number, ({ records }) => records) - 1] ?? this.end;
    const records = number - (number % Math.max(1, Math.floor(STRETCH / this.framing.length)));
    return { offset: records * this.framing.length, records };
  }

  private scan(
    { offset, records }: Mark,
    visit: (bytes: Uint8Array, start: number, end: number, from: number, to: number) => void,
  ): { taken: number; fault?: string } {
    for (let length = STRETCH; ; length *= 2) {
      const bytes = this.content.read(offset, length);
      const stage = { offset, records, isLast: offset + length >= this.content.size };
      try {
        const taken = scanRecords(this.framing, this.page, bytes, stage, (start, end, from, to) =>
          visit(bytes, start, end, from, to),
        );
        if (taken > 0 || stage.isLast) return { taken };
      } catch (thrown) {
        if (thrown instanceof FramingError) return { taken: 0, fault: thrown.message };
        throw thrown;
      }
    }
  }
}
