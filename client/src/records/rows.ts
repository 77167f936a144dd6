import { setImmediate as pause } from 'node:timers/promises';
import type { RecordTest } from '../../../server/src/records/criteria';
import { countUpTo } from './content';
import type { Edit } from './document';
import type { Frame, RecordFile } from './record-file';

/** Long work gives way to other work this often. */
const SLICE_MS = 12;

export function pacer(): () => Promise<void> | undefined {
  let due = performance.now() + SLICE_MS;
  return () => (performance.now() < due ? undefined : pause().then(() => void (due = performance.now() + SLICE_MS)));
}

/** The records that a filter lets through. They are counted and tested in the background, so that the first show at once. */
export class Rows {
  /** What stopped the background work. */
  failure: unknown;
  /** With a filter, the numbers of the records that passed, of the first `tested`. */
  private passed: number[] = [];
  private tested = 0;
  private isRunning = false;
  private isClosed = false;

  constructor(
    public file: RecordFile,
    readonly test?: RecordTest,
  ) {
    void this.run();
  }

  get count(): number {
    return this.test ? this.passed.length : this.file.count;
  }

  get isComplete(): boolean {
    return this.file.isCounted && (!this.test || this.tested >= this.file.count);
  }

  /** From 0 to 1. */
  get progress(): number {
    const { file } = this;
    return (file.frame((this.test ? this.tested : file.count) - 1)?.to ?? 0) / (file.content.size || 1);
  }

  frame(row: number): Frame | undefined {
    return this.file.frame(this.test ? (this.passed[row] ?? -1) : row);
  }

  /** That of the record, or of the next that is shown. */
  rowOf(number: number): number {
    return this.test ? countUpTo(this.passed, number - 1, Number) : number;
  }

  /** Does a little more of the work. */
  advance(): void {
    const { file, test } = this;
    if (!test || this.tested >= file.count) {
      file.countOn();
      return;
    }
    for (const { number, bytes } of file.stretchOf(this.tested)) {
      if (number < this.tested) continue;
      if (test(bytes)) this.passed.push(number);
      this.tested++;
    }
  }

  /** A record that was edited or added stays in sight, whatever the filter would now say. */
  follow(file: RecordFile, { record, added }: Pick<Edit, 'record' | 'added'>): void {
    this.file = file;
    if (this.test && added !== 0 && (added > 0 ? record <= this.tested : record < this.tested)) {
      const at = this.rowOf(record);
      const later = this.passed.slice(at).filter((number) => added > 0 || number !== record);
      this.passed = this.passed.slice(0, at).concat(
        added > 0 ? [record] : [],
        later.map((number) => number + added),
      );
      this.tested += added;
    }
    void this.run();
  }

  close(): void {
    this.isClosed = true;
  }

  private async run(): Promise<void> {
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      for (const pace = pacer(); !this.isComplete && !this.isClosed;) {
        this.advance();
        const wait = pace();
        if (wait) await wait;
      }
    } catch (thrown) {
      this.failure = thrown;
    }
    this.isRunning = false;
  }
}
