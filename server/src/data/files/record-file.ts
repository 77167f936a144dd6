import type { RecordCodec } from '../../records/codec';
import { misfitOf } from '../../records/fit';
import { blockOf, frameRecord, type Framing, isBlank, padded, scanRecords, type Stage } from '../../records/framing';
import { RecordError } from '../../records/record-error';
import type { RecordTypes } from '../../records/record-types';
import type { CodePage } from '../../text/code-pages/conversion';
import { countOf } from '../../text/prose';
import { checkIn, DataError, isDataFault, placed, type Task } from '../task';
import { chunksOf, type Input } from './input';

/** `counted` records lie end to end, each as long as its DEPENDING ON counters make it. */
export type FileFraming = Framing | { readonly kind: 'counted' };

/** How a file holds its records. */
export interface Shape {
  readonly framing: FileFraming;
  readonly page: CodePage;
  readonly types: RecordTypes<unknown>;
}

export interface RecordFile extends Shape {
  readonly input: Input;
}

/** The records of a file, some at a time. Those before a fault are given before it is thrown. */
export function batchesOf(file: RecordFile, task: Task): AsyncGenerator<Uint8Array[]> {
  const batches = framedIn(file, task);
  return file.framing.kind === 'text' ? withoutBlankEnd(batches, file, task) : batches;
}

/** No file ends in more blank lines than this by accident. */
const MOST_BLANK_LINES = 1000;

/** Editors leave blank lines at the end of a file. One as long as a record is a record. */
async function* withoutBlankEnd(batches: AsyncIterable<Uint8Array[]>, { input, page, types }: RecordFile, task: Task) {
  const shortest = Math.min(...types.all.map(({ codec }) => codec.record.length));
  let held: Uint8Array[] = [];
  for await (const batch of batches) {
    const lines = held.concat(batch);
    const end = lines.findLastIndex((line) => line.length >= shortest || !isBlank(line, page)) + 1;
    held = lines.length - end > MOST_BLANK_LINES ? [] : lines.splice(end);
    yield lines;
  }
  if (held.length > 0) task.note(`${input.path}: passed over ${countOf(held.length, 'blank line')} at its end.`);
}

async function* framedIn(file: RecordFile, task: Task): AsyncGenerator<Uint8Array[]> {
  const { input, framing, page } = file;
  const misfit = framing.kind === 'counted' ? undefined : misfitOf(input, framing, page);
  if (misfit && seemsCounted(file))
    throw new DataError(
      `${input.path}: Its records are each as long as their counters make them, with no RDWs. Add --recfm counted.`,
    );
  if (misfit) throw new DataError(`${input.path}: ${misfit}`);
  let rest: Uint8Array = new Uint8Array();
  let [offset, records] = [0, 0];

  function* scan(bytes: Uint8Array, isLast: boolean): Generator<Uint8Array[]> {
    const batch: Uint8Array[] = [];
    const stage = { offset, records, isLast };
    const visit = (start: number, end: number) => batch.push(bytes.subarray(start, end));
    let taken: number;
    try {
      taken =
        framing.kind === 'counted'
          ? scanCounted(file, bytes, stage, visit)
          : scanRecords(framing, page, bytes, stage, visit);
    } catch (error) {
      yield batch;
      throw placed(error, input.path);
    }
    [rest, offset, records] = [bytes.subarray(taken), offset + taken, records + batch.length];
    yield batch;
  }

  for await (const chunk of chunksOf(input)) {
    yield* scan(rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk, false);
    await checkIn(task, offset / input.size, records);
  }
  yield* scan(rest, true);
}

/** As a variable file is after a transfer that dropped its RDWs. */
function seemsCounted(file: RecordFile): boolean {
  const {
    input: { head, size },
    types,
  } = file;
  if (!types.all.some(({ codec }) => hasCounter(codec.root))) return false;
  const lengths = new Set<number>();
  try {
    scanCounted(file, head, { offset: 0, records: 0, isLast: head.length >= size }, (start, end) => {
      const bytes = head.subarray(start, end);
      typeIn(types, bytes).codec.decode(bytes);
      lengths.add(end - start);
    });
  } catch (error) {
    if (isDataFault(error)) return false;
    throw error;
  }
  return [...lengths].some((length) => length < longestOf(types));
}

function scanCounted({ types }: Shape, bytes: Uint8Array, stage: Stage, visit: (start: number, end: number) => void) {
  const longest = longestOf(types);
  let at = 0;
  for (let number = stage.records + 1; at < bytes.length && (stage.isLast || at + longest <= bytes.length); number++) {
    const rest = bytes.subarray(at, at + longest);
    try {
      const length = typeIn(types, rest).codec.lengthOf(rest);
      if (length === 0 || length > rest.length)
        throw new DataError(`It takes ${length} bytes, of ${rest.length} left.`);
      visit(at, (at += length));
    } catch (error) {
      throw placed(error, `Record ${number}, at offset ${stage.offset + at}`);
    }
  }
  return at;
}

export const longestOf = ({ all }: RecordTypes<unknown>): number =>
  Math.max(...all.map(({ codec }) => codec.record.length));

export function typeIn(types: RecordTypes<unknown>, bytes: Uint8Array) {
  const type = types.of(bytes);
  if (type) return type;
  throw new DataError("It meets no type's criteria. Add a --type with no criteria for such records.");
}

/** With the blanks that were trimmed from its end: those of a line, or of a variable record's last text. */
export function restored({ framing, page }: Shape, codec: RecordCodec<unknown>, bytes: Uint8Array): Uint8Array {
  const { length } = codec.record;
  if (bytes.length >= length || framing.kind === 'fixed') return bytes;
  if (framing.kind === 'text') {
    const isOpen = codec.root.varies && !hasCounter(codec.root);
    return isOpen ? bytes : padded(bytes, lengthOrMost(codec, padded(bytes, length, page)), page);
  }
  let last = codec.root;
  for (let inner; (inner = last.children.at(-1)) && !inner.field.occurs;) last = inner;
  const { type, offset } = last.field;
  const isText = type?.kind === 'text' && type.encoding === 'single' && !type.varying && !codec.root.varies;
  const start = offset - codec.record.offset;
  return isText && bytes.length >= start ? padded(bytes, start + last.field.length, page) : bytes;
}

const hasCounter = ({ counter, children }: RecordCodec<unknown>['root']): boolean =>
  counter !== undefined || children.some(hasCounter);

function lengthOrMost(codec: RecordCodec<unknown>, bytes: Uint8Array): number {
  try {
    return codec.lengthOf(bytes);
  } catch (error) {
    if (error instanceof RecordError) return bytes.length;
    throw error;
  }
}

/** Half a track of a 3390, which is what the system chooses. */
const BLOCK_SIZE = 27_998;

/** Gathers records as a file holds them. */
export class Framer {
  private pieces: Uint8Array[] = [];
  private block: Uint8Array[] = [];
  private blockSize = 4;

  constructor(
    private readonly framing: FileFraming,
    private readonly page: CodePage,
    private readonly lineEnd?: Uint8Array,
  ) {}

  add(record: Uint8Array): void {
    const { framing } = this;
    const framed = framing.kind === 'counted' ? record : frameRecord(framing, this.page, record, this.lineEnd);
    if (framing.kind !== 'blocked') {
      this.pieces.push(framed);
      return;
    }
    if (this.blockSize + framed.length > BLOCK_SIZE) this.closeBlock();
    this.block.push(framed);
    this.blockSize += framed.length;
  }

  take(isLast = false): Uint8Array {
    if (isLast) this.closeBlock();
    return Buffer.concat(this.pieces.splice(0));
  }

  private closeBlock(): void {
    if (this.block.length > 0) this.pieces.push(blockOf(this.block.splice(0)));
    this.blockSize = 4;
  }
}

/** That of a text file's first line. */
export function lineEndOf({ framing, page, input }: RecordFile): Uint8Array | undefined {
  let found: Uint8Array | undefined;
  if (framing.kind === 'text') {
    scanRecords(framing, page, input.head, { offset: 0, records: 0, isLast: false }, (_, end, __, to) => {
      found ??= input.head.subarray(end, to);
    });
  }
  return found;
}
