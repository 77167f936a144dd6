import { blockOf, frameRecord } from '../../../server/src/records/framing';
import type { Splice } from './content';
import type { Frame, RecordFile } from './record-file';

const NONE = new Uint8Array();
const MOST_BLOCK_BYTES = 32_760;

/** Splices are applied in order. Bytes that the file's format cannot hold as one record are a FramingError. */
export function replacing(file: RecordFile, frame: Frame, record: Uint8Array): Splice[] {
  const framed = frameRecord(file.framing, file.page, record, lineEndOf(file, frame));
  return spliced(file, frame, frame.from, framed);
}

export function removing(file: RecordFile, frame: Frame): Splice[] {
  return spliced(file, frame, frame.from, NONE);
}

/** After `frame`, or else as the first record of a file that has none. */
export function inserting(file: RecordFile, frame: Frame | undefined, record: Uint8Array): Splice[] {
  const { framing, page, content } = file;
  if (!frame) {
    const framed = frameRecord(framing, page, record);
    const hasMark = framing.kind === 'text' && Buffer.from(content.read(0, 3)).toString() === '\ufeff';
    return [{ at: hasMark ? 3 : 0, removed: NONE, inserted: framing.kind === 'blocked' ? blockOf([framed]) : framed }];
  }
  const ownEnd = lineEndOf(file, frame);
  if (framing.kind !== 'text' || ownEnd.length > 0)
    return spliced(file, frame, frame.to, frameRecord(framing, page, record, ownEnd));
  // The last line has no end, and gets one like that of the line before.
  const previous = file.frame(frame.number - 1);
  const end = previous ? lineEndOf(file, previous) : frameRecord(framing, page, NONE);
  const line = frameRecord(framing, page, record, record.length > 0 ? NONE : end);
  return spliced(file, frame, frame.to, Buffer.concat([end, line]));
}

function lineEndOf({ content }: RecordFile, { start, bytes, to }: Frame): Uint8Array {
  return content.read(start + bytes.length, to - start - bytes.length);
}

/** Puts `inserted` in place of what lies from `at` to the frame's end. */
function spliced({ content, framing }: RecordFile, { block, to }: Frame, at: number, inserted: Uint8Array): Splice[] {
  const change = narrowed(at, content.read(at, to - at), inserted);
  const growth = inserted.length - (to - at);
  if (framing.kind !== 'blocked' || growth === 0) return [change];
  const word = Buffer.from(content.read(block, 4));
  const isExtended = word.readInt8() < 0;
  const length = isExtended ? word.readUInt32BE() - 2 ** 31 : word.readUInt16BE();
  if (length + growth > 4 && (growth < 0 || length + growth <= MOST_BLOCK_BYTES)) {
    const newWord = Buffer.alloc(4);
    newWord.writeUInt32BE(isExtended ? 2 ** 31 + length + growth : (length + growth) * 2 ** 16);
    return [change, { at: block, removed: word, inserted: newWord }];
  }
  // A block that is full is split, and one that is empty goes.
  const parts = [content.read(block + 4, at - block - 4), inserted, content.read(to, block + length - to)];
  const blocks = parts.filter((part) => part.length > 0).map((part) => blockOf([part]));
  return [narrowed(block, content.read(block, length), Buffer.concat(blocks))];
}

/** Only what differs, in copies, which keep no larger buffer alive. */
function narrowed(at: number, removed: Uint8Array, inserted: Uint8Array): Splice {
  const most = Math.min(removed.length, inserted.length);
  let [head, tail] = [0, 0];
  while (head < most && removed[head] === inserted[head]) head++;
  while (head + tail < most && removed.at(-1 - tail) === inserted.at(-1 - tail)) tail++;
  const middle = (bytes: Uint8Array) => Uint8Array.from(bytes.subarray(head, bytes.length - tail));
  return { at: at + head, removed: middle(removed), inserted: middle(inserted) };
}
