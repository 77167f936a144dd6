import { existsSync, truncateSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { MissingDd } from '../../protocol/run';
import {
  emptyMedium,
  isKeyed,
  type Keyed,
  type Medium,
  type Opening,
  type Refusal,
  type Stream,
} from '../batch/files/medium';
import type { LocalDd } from './dd';
import { FileSink } from './file-sink';
import { KeyedRecords } from './keyed-records';
import { lineWriter, type RecordFile, recordFileOf, recordsOfLines } from './record-file';
import { failureOf, type Streams } from './streams';

/** Opens a program's files on the local files that stand for their DDs. */
export class LocalFiles {
  private readonly stores: KeyedRecords[] = [];
  private readonly sinks: FileSink[] = [];

  constructor(
    private readonly dds: readonly LocalDd[],
    private readonly cwd: string,
    private readonly scratch: string,
    private readonly streams: Streams,
    private readonly onMissing?: (missing: MissingDd) => void,
  ) {}

  async open(opening: Opening): Promise<Medium | Refusal> {
    const { mode, isOptional } = opening;
    const dd = this.ddFor(opening);
    if (!dd && !(isOptional && mode === 'INPUT')) this.onMissing?.({ dd: opening.dd, isOutput: mode === 'OUTPUT' });
    if (!dd) return refusal(35, `It has no DD. Give it a file, as with --dd ${opening.dd}=FILE.`);
    if (dd.file === 'DUMMY') return emptyMedium(opening);
    if (dd.file === '-' || (dd.name === 'SYSOUT' && mode !== 'INPUT')) return this.standard(dd, opening);

    const path = resolve(this.cwd, dd.file);
    try {
      // A DD with DISP=MOD makes its data set.
      const isNew = mode === 'OUTPUT' || (!existsSync(path) && (mode === 'EXTEND' || (mode === 'I-O' && isOptional)));
      const file = recordFileOf(path, dd, opening, isNew, (message) => this.streams.note(message));
      if (mode !== 'INPUT' && file.hindrance) return refusal(37, file.hindrance);
      if (isNew && file.recfm !== 'text' && !dd.recfm && !dd.codePage)
        this.streams.note(
          `${opening.name} has packed or binary fields, so ${dd.file} is in EBCDIC, RECFM=${file.recfm}.`,
        );
      return isKeyed(opening) ? await this.keyed(path, file, opening) : this.stream(path, file, opening);
    } catch (thrown) {
      const isAbsent = (thrown as NodeJS.ErrnoException).code === 'ENOENT';
      return refusal(isAbsent ? 35 : 37, failureOf(dd.file, thrown));
    }
  }

  /** Drops what was not closed. */
  release(): void {
    for (const store of this.stores) store.release();
    for (const sink of this.sinks) sink.discard();
  }

  /** A file that is assigned to a path needs no DD, and nor do the standard ones. */
  private ddFor({ dd, assignment, held, name }: Opening): LocalDd | undefined {
    for (const wanted of [assignment.toUpperCase(), dd, name, held.toUpperCase()]) {
      const given = this.dds.findLast((one) => one.name === wanted);
      if (given) return given;
    }
    const path = [assignment, held].find((one) => /[./\\]/.test(one));
    if (path) return { name, file: path };
    return ['SYSIN', 'SYSOUT', 'SYSPRINT', 'KEYBOARD', 'STDOUT'].includes(dd) ? { name: dd, file: '-' } : undefined;
  }

  private standard({ name }: LocalDd, opening: Opening): Stream | Refusal {
    const { streams } = this;
    if (isKeyed(opening) || opening.mode === 'I-O')
      return refusal(37, `DD ${name} is standard input or output. Give it a file.`);
    const close = () => undefined;
    if (opening.mode === 'INPUT')
      return {
        kind: 'stream',
        input: recordsOfLines(streams.typed(), name, opening, (one) => streams.note(one)),
        close,
      };
    const bytesOf = lineWriter(opening, { lineEnd: '\n', codePage: undefined }, name);
    const to = name === 'SYSOUT' ? streams : streams.console;
    return { kind: 'stream', write: (record) => to.print(Buffer.from(bytesOf(record)).toString()), close };
  }

  private stream(path: string, file: RecordFile, { mode }: Opening): Stream {
    const old = file.records?.();
    if (mode === 'INPUT') return { kind: 'stream', input: old, close: () => undefined };
    const sink = this.sink(path, !old ? 'create' : mode === 'EXTEND' ? 'append' : 'replace');
    if (mode === 'EXTEND' && file.tail) {
      truncateSync(path, file.tail.length);
      sink.write(file.tail.lead);
    }
    const write = (record: Uint8Array) => sink.write(file.bytesOf(record));
    if (mode !== 'I-O' || !old) return { kind: 'stream', write, close: () => sink.close() };
    let isWhole = false;
    async function* input() {
      yield* old ?? [];
      isWhole = true;
    }
    return { kind: 'stream', input: input(), write, close: () => (isWhole ? sink.close() : sink.discard()) };
  }

  private async keyed(path: string, file: RecordFile, opening: Opening): Promise<Keyed | Refusal> {
    const records = new KeyedRecords(join(this.scratch, `keyed${this.stores.length}`), file, opening);
    this.stores.push(records);
    const flaw = await records.load();
    if (flaw) return refusal(39, flaw);
    if (opening.mode !== 'INPUT') records.sink = this.sink(path, file.records ? 'replace' : 'create');
    return records;
  }

  private sink(...operands: ConstructorParameters<typeof FileSink>): FileSink {
    const sink = new FileSink(...operands);
    this.sinks.push(sink);
    return sink;
  }
}

const refusal = (status: number, reason: string): Refusal => ({ kind: 'refusal', status, reason });
