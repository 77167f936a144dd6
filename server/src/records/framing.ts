import { type CodePage, hexLiteral } from '../text/code-pages/conversion';
import { countOf } from '../text/prose';

/** How a file is cut into records. It is plain data, so it can be stored. */
export type Framing =
  | { readonly kind: 'fixed'; readonly length: number }
  | { readonly kind: 'rdw'; readonly style?: RdwStyle | undefined }
  /** Each block is a BDW and whole records behind their RDWs. */
  | { readonly kind: 'blocked' }
  /** A CR by itself is data, as the sign of a packed number is, except in a file whose lines end so. */
  | { readonly kind: 'text'; readonly endsAtCr?: true };

/**
 * The host's length is big-endian, comes first and counts the RDW. GnuCOBOL's is `exclusive`: it counts only the data.
 * So does `little-endian`, which some transfers put in the last two bytes.
 */
export type RdwStyle = 'host' | 'exclusive' | 'little-endian';

/** Where some bytes lie in their file. */
export interface Stage {
  readonly offset: number;
  /** How many records come before them. */
  readonly records: number;
  /** The file ends with them. */
  readonly isLast: boolean;
}

/** A record's data is from `start` to `end`. With its RDW or its line end it is from `from` to `to`. */
type RecordVisitor = (start: number, end: number, from: number, to: number) => void;

export class FramingError extends Error {}

/** The longest block or line. */
const MOST_FRAME_BYTES = 2 ** 20;
const MOST_BLOCK_BYTES = 32_760;

/**
 * Visits the whole records in `bytes`, and returns how many bytes those took. A scan can start again from there with
 * nothing remembered, so a block is taken whole or not at all. Bytes that are no record are a FramingError.
 */
export function scanRecords(
  framing: Framing,
  page: CodePage,
  bytes: Uint8Array,
  stage: Stage,
  visit: RecordVisitor,
): number {
  switch (framing.kind) {
    case 'fixed':
      return scanFixed(framing.length, bytes, stage, visit);
    case 'rdw':
      return scanVariable(framing.style ?? 'host', bytes, stage, visit);
    case 'blocked':
      return scanBlocks(bytes, stage, visit);
    case 'text':
      return scanLines(lineEndsOf(framing, page), page, bytes, stage, visit);
  }
}

function scanFixed(length: number, bytes: Uint8Array, stage: Stage, visit: RecordVisitor): number {
  if (length < 1) throw new FramingError('A fixed record needs at least one byte.');
  let at = 0;
  for (; at + length <= bytes.length; at += length) visit(at, at + length, at, at + length);
  if (at === bytes.length || !stage.isLast) return at;
  throw fault(stage, at / length, at, `has only ${bytes.length - at} of its ${countOf(length, 'byte')}.`);
}

function scanVariable(style: RdwStyle, bytes: Uint8Array, stage: Stage, visit: RecordVisitor): number {
  let at = 0;
  let count = 0;
  for (; at + 4 <= bytes.length; count++) {
    const length = dataLengthAt(style, bytes, at);
    if (length < 0) throw fault(stage, count, at, notAnRdw(bytes.subarray(at, at + 4)));
    const end = at + 4 + length;
    if (end > bytes.length) break;
    visit(at + 4, end, at, end);
    at = end;
  }
  if (at === bytes.length || !stage.isLast) return at;
  throw fault(stage, count, at, `is cut short after ${countOf(bytes.length - at, 'byte')}.`);
}

/** Negative if the bytes are no RDW. */
function dataLengthAt(style: RdwStyle, bytes: Uint8Array, at: number): number {
  const first = wordAt(bytes, at);
  const second = wordAt(bytes, at + 2);
  if (style === 'little-endian') return first === 0 ? ((second & 0xff) << 8) | (second >> 8) : -1;
  return second === 0 && first < 0x8000 ? first - (style === 'host' ? 4 : 0) : -1;
}

const wordAt = (bytes: Uint8Array, at: number): number => (bytes[at] ?? 0) * 256 + (bytes[at + 1] ?? 0);

function notAnRdw(word: Uint8Array): string {
  const isSegment = wordAt(word, 0) > 4 && [0x100, 0x200, 0x300].includes(wordAt(word, 2));
  return isSegment
    ? 'is a segment of a spanned record. Copy the data set to RECFM=VB first.'
    : `starts with ${hexLiteral(word)}, which is no RDW.`;
}

function scanBlocks(bytes: Uint8Array, stage: Stage, visit: RecordVisitor): number {
  let at = 0;
  let count = 0;
  while (at + 4 <= bytes.length) {
    const [first, second] = [wordAt(bytes, at), wordAt(bytes, at + 2)];
    // With its first bit set, a BDW has 31 bits of length.
    const length = first >= 0x8000 ? (first - 0x8000) * 0x10000 + second : second === 0 ? first : 0;
    if (length < 8 || length > MOST_FRAME_BYTES)
      throw fault(stage, count, at, `starts a block with ${hexLiteral(bytes.subarray(at, at + 4))}, which is no BDW.`);
    if (at + length > bytes.length) break;
    const base = at + 4;
    const inside = { offset: stage.offset + base, records: stage.records + count, isLast: true };
    scanVariable('host', bytes.subarray(base, at + length), inside, (start, end, from, to) => {
      count++;
      visit(base + start, base + end, base + from, base + to);
    });
    at += length;
  }
  if (at === bytes.length || !stage.isLast) return at;
  throw fault(stage, count, at, `is in a block that is cut short after ${countOf(bytes.length - at, 'byte')}.`);
}

export const CARRIAGE_RETURN = 0x0d;
const CONTROL_Z = 0x1a;

/** The bytes that end a line: LF, and in EBCDIC NL too. The first is the one to write. */
export function lineEndsOf({ endsAtCr }: { readonly endsAtCr?: true }, page: CodePage): number[] {
  return [...(endsAtCr ? [CARRIAGE_RETURN] : []), ...(page.ebcdic ? [0x15, 0x25] : [0x0a])];
}

/** CRs before a line's end belong to that. A byte-order mark and a last Ctrl-Z are in no record. */
function scanLines(ends: number[], page: CodePage, bytes: Uint8Array, stage: Stage, visit: RecordVisitor): number {
  const [one, other = one, third = one] = ends;
  const hasMark = stage.offset === 0 && !page.ebcdic && bytes[0] === 0xef && wordAt(bytes, 1) === 0xbbbf;
  let start = hasMark ? 3 : 0;
  let count = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte !== one && byte !== other && byte !== third) continue;
    if (byte === CARRIAGE_RETURN) {
      const next = bytes[at + 1];
      if (next === undefined ? !stage.isLast : next !== CARRIAGE_RETURN && ends.includes(next)) continue;
    }
    let end = at;
    while (end > start && bytes[end - 1] === CARRIAGE_RETURN) end--;
    visit(start, end, start, at + 1);
    start = at + 1;
    count++;
  }
  if (bytes.length - start > MOST_FRAME_BYTES)
    throw fault(stage, count, start, `has no line end in ${countOf(MOST_FRAME_BYTES, 'byte')}.`);
  if (!stage.isLast) return count === 0 ? 0 : start;
  const end = !page.ebcdic && bytes.at(-1) === CONTROL_Z ? bytes.length - 1 : bytes.length;
  if (end > start) visit(start, end, start, end);
  return bytes.length;
}

function fault(stage: Stage, count: number, at: number, text: string): FramingError {
  return new FramingError(`Record ${stage.records + count + 1}, at offset ${stage.offset + at}, ${text}`);
}

/**
 * A record as its file holds it, but for the BDW: see `blockOf`. It is a FramingError if it would not be read back as
 * the same record. A short fixed record is filled with blanks.
 */
export function frameRecord(framing: Framing, page: CodePage, record: Uint8Array, lineEnd?: Uint8Array): Uint8Array {
  const { length } = record;
  const style = (framing.kind === 'rdw' ? framing.style : undefined) ?? 'host';
  const most =
    framing.kind === 'fixed' ? framing.length : framing.kind === 'text' ? MOST_FRAME_BYTES : MOST_BLOCK_BYTES - 8;
  if (length > most) throw new FramingError(`The record takes ${countOf(length, 'byte')}, but only ${most} fit.`);
  if (framing.kind === 'fixed') return padded(record, most, page);
  if (framing.kind !== 'text') return Buffer.concat([descriptorOf(length, style), record]);
  const ends = lineEndsOf(framing, page);
  const at = record.findIndex((byte) => ends.includes(byte));
  if (at >= 0 || record.at(-1) === CARRIAGE_RETURN)
    throw new FramingError(`The byte at offset ${at < 0 ? length - 1 : at} would end the line of a text file.`);
  return Buffer.concat([record, lineEnd ?? Uint8Array.from(ends.slice(0, 1))]);
}

/** Records that have their RDWs, behind a BDW. */
export function blockOf(framed: readonly Uint8Array[]): Uint8Array {
  const length = framed.reduce((sum, record) => sum + record.length, 0);
  const word = Buffer.alloc(4);
  word.writeUInt32BE(length + 4 > MOST_BLOCK_BYTES ? 2 ** 31 + length + 4 : (length + 4) * 0x10000);
  return Buffer.concat([word, ...framed]);
}

function descriptorOf(length: number, style: RdwStyle): Uint8Array {
  if (style === 'little-endian') return Uint8Array.of(0, 0, length, length >> 8);
  const stated = style === 'host' ? length + 4 : length;
  return Uint8Array.of(stated >> 8, stated, 0, 0);
}

/** With blanks up to `length`, which a line of text has often lost. */
export function padded(record: Uint8Array, length: number, page: CodePage): Uint8Array {
  if (record.length >= length) return record;
  const whole = new Uint8Array(length).fill(page.ebcdic ? 0x40 : 0x20);
  whole.set(record);
  return whole;
}

export function isBlank(bytes: Uint8Array, page: CodePage): boolean {
  const blank = page.ebcdic ? 0x40 : 0x20;
  return bytes.every((byte) => byte === blank);
}
