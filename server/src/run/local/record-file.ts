import { isUtf8 } from 'node:buffer';
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { EOL } from 'node:os';
import { type CodePage, codePageOf } from '../../text/code-pages/code-page';
import { countOf } from '../../text/prose';
import { fitted, HOST_BLANK, hostPage } from '../batch/characters';
import { isKeyed, type Opening } from '../batch/files/medium';
import { recodeByShape } from '../batch/files/shape';
import type { LocalDd, RecordFormat } from './dd';
import { RunError } from './errors';
import { bytesOf, lineOf, readTextFile, recordOf, type TextFile, type TextStyle } from './text-file';

/** A local file as the records of a program's file, in the host's form. */
export interface RecordFile {
  readonly recfm: RecordFormat;
  /** Absent for a file that is to be written afresh. */
  readonly records: (() => AsyncIterable<Uint8Array[]>) | undefined;
  /** The bytes of the next record to be written. */
  bytesOf(record: Uint8Array): Uint8Array;
  readonly tail?: TextFile['tail'];
  /** Why it cannot be changed without damage, as a sentence. */
  readonly hindrance?: string | undefined;
}

type Note = (message: string) => void;

/** With `isNew`, what the file holds is of no account. */
export function recordFileOf(path: string, dd: LocalDd, opening: Opening, isNew: boolean, note: Note): RecordFile {
  const { recfm, codePage } = formatOf(dd, opening, isNew ? Buffer.alloc(0) : headOf(path));
  if (recfm !== 'text') return binaryFile(path, dd.file, recfm, codePage ?? codePageOf(37), opening, isNew);
  if (isNew) return { recfm, records: undefined, bytesOf: lineWriter(opening, { lineEnd: EOL, codePage }, dd.file) };
  const { lines, style, isRewritable, tail } = readTextFile(path, codePage);
  const size = opening.length;
  const [only = ''] = lines;
  // GnuCOBOL and FTP write fixed records with nothing between them.
  const isRun = !dd.recfm && !opening.isVariable && opening.organization !== 'line' && lines.length === 1;
  if (isRun && !opening.added && only.length > size && only.length % size === 0 && only.length === statSync(path).size)
    return binaryFile(path, dd.file, 'F', codePageOf(819), opening, false);
  const blanks = lines.length - 1 - lines.findLastIndex((line) => line.trim() !== '');
  if (blanks > 0 && opening.organization === 'sequential' && opening.mode !== 'EXTEND')
    note(`${dd.file} ends with ${countOf(blanks, 'blank line')}. ${opening.name} reads each as a record.`);
  const isAppended = opening.mode === 'EXTEND' && !isKeyed(opening);
  return {
    recfm,
    records: () => recordsOfLines(lines.values(), dd.file, opening, note),
    bytesOf: lineWriter(opening, isAppended ? { ...style, hasMark: false } : style, dd.file),
    tail,
    hindrance: isRewritable ? undefined : `${dd.file} is not in UTF-8. Save it so, or name its codepage.`,
  };
}

/** In a relative file an empty line is an empty slot, so a record of blanks keeps one. */
export function lineWriter(
  { isPrint, organization }: Opening,
  style: TextStyle,
  file: string,
): (record: Uint8Array) => Uint8Array {
  let count = 0;
  return (record) => {
    const isFirst = count++ === 0;
    const width = organization !== 'relative' ? style.width : record.length && Math.max(style.width ?? 0, 1);
    const line = lineOf(record, isPrint, isFirst, width === style.width ? style : { ...style, width: width ?? 0 });
    return bytesOf((isFirst && style.hasMark ? '\uFEFF' : '') + line, style, file);
  };
}

/** A line is padded to a fixed record. One that is too long is read with the file status 04. */
export async function* recordsOfLines(
  lines: Iterable<string> | AsyncIterable<string>,
  file: string,
  { length, added, isVariable, name, organization }: Opening,
  note: Note,
): AsyncGenerator<Uint8Array[]> {
  let batch: Uint8Array[] = [];
  let number = 0;
  let hasWarned = false;
  const where = () => `Line ${number} of ${file}`;
  for await (const line of lines) {
    number++;
    const record = recordOf(added ? ` ${line}` : line, where);
    const isLong = record.length > length && record.subarray(length).some((byte) => byte !== HOST_BLANK);
    if (isLong && !hasWarned) note(`${where()} is longer than the ${length - added} bytes of ${name}, and is cut.`);
    hasWarned ||= isLong;
    const isEmptySlot = organization === 'relative' && line === '';
    batch.push(isLong || isEmptySlot || (isVariable && record.length <= length) ? record : fitted(record, length));
    // Lines that are typed must not wait for others.
    if (batch.length < BATCH && Symbol.iterator in lines) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

const BATCH = 512;

function formatOf(
  dd: LocalDd,
  opening: Opening,
  head: Buffer,
): { recfm: RecordFormat; codePage?: CodePage | undefined } {
  const { organization, converter } = opening;
  // Only a descriptor can tell an empty slot from every record.
  const isVariable = opening.isVariable || (organization === 'relative' && (head.length === 0 || hasRdw(head)));
  const binary = isVariable ? 'V' : 'F';
  const isUnicode = /^(?:efbbbf|fffe|feff|(?:[2-7].00){4}|(?:00[2-7].){4})/.test(head.toString('hex', 0, 8));
  const isEbcdic = dd.codePage?.ebcdic ?? (!isUnicode && looksEbcdic(head));
  const codePage = dd.codePage ?? (isEbcdic || head.length === 0 ? undefined : codePageOf(819));
  const hasNumbers = converter.shape.length > 0 && organization !== 'line';
  const hasControls = head.some((byte) => byte < 0x20 && !TEXT_CONTROLS.includes(byte));
  const isText =
    head.length === 0
      ? !hasNumbers && !isEbcdic
      : isUnicode ||
        (!isEbcdic && !(isVariable && hasRdw(head)) && !(hasNumbers && (hasControls || !head.includes(0x0a))));
  const recfm = dd.recfm ?? (isText ? 'text' : binary);
  return { recfm, codePage: recfm === 'text' ? dd.codePage : codePage };
}

const TEXT_CONTROLS = [0x09, 0x0a, 0x0c, 0x0d, 0x1a];

const hasRdw = (head: Buffer) => head.length >= 4 && head.readUInt16BE(0) >= 4 && head.readUInt16BE(2) === 0;

/** Blanks, digits and capitals are most of any data, and those of the two codes have no byte in common. */
function looksEbcdic(head: Buffer): boolean {
  const text = head.toString('latin1');
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const ebcdic = count(/[@\xc1-\xc9\xd1-\xd9\xe2-\xe9\xf0-\xf9]/g);
  if (isUtf8(head) && head.includes(0x0a)) return false;
  return ebcdic >= count(/[ \dA-Za-z]/g) && head.length > 0;
}

function headOf(path: string): Buffer {
  const head = Buffer.alloc(8192);
  // A pipe can be read only once.
  if (statSync(path).isFIFO()) return Buffer.from('\n');
  const descriptor = openSync(path, 'r');
  try {
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

function binaryFile(path: string, file: string, recfm: 'F' | 'V', page: CodePage, opening: Opening, isNew: boolean) {
  const { length, converter, name } = opening;
  const hasNullSlots = opening.organization === 'relative' && recfm === 'F';
  const toHost = tableFrom(page);
  const toFile = toHost.map((_, byte) => toHost.indexOf(byte));
  const size = isNew ? 0 : statSync(path).size;
  if (recfm === 'F' && size % length !== 0) {
    const problem = `${file} has ${countOf(size, 'byte')}, which is not a number of ${name}'s records of ${length}.`;
    throw new RunError(`${problem} If it is lines of text, add ,recfm=text to its DD.`);
  }
  async function* records() {
    let rest: Buffer = Buffer.alloc(0);
    let offset = 0;
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      const batch: Uint8Array[] = [];
      for (rest = Buffer.concat([rest, chunk]); rest.length >= (recfm === 'F' ? length : 4);) {
        if (recfm === 'V' && !hasRdw(rest))
          throw new RunError(`${file} has no record descriptor word at byte ${offset}.`);
        const end = recfm === 'F' ? length : rest.readUInt16BE(0);
        if (end > rest.length) break;
        const isEmptySlot = hasNullSlots && rest.subarray(0, end).every((byte) => byte === 0);
        batch.push(
          recodeByShape(rest.subarray(isEmptySlot ? end : recfm === 'F' ? 0 : 4, end), converter.shape, toHost, 'in'),
        );
        rest = rest.subarray(end);
        offset += end;
      }
      yield batch;
    }
    if (rest.length > 0) throw new RunError(`${file} ends inside the record that starts at byte ${offset}.`);
  }
  const bytesOf = (record: Uint8Array) => {
    if (hasNullSlots && record.length === 0) return Buffer.alloc(length);
    const bytes = recodeByShape(recfm === 'F' ? fitted(record, length) : record, converter.shape, toFile, 'out');
    return recfm === 'F' ? bytes : Buffer.concat([Buffer.of((bytes.length + 4) >> 8, bytes.length + 4, 0, 0), bytes]);
  };
  return { recfm, records: isNew ? undefined : records, bytesOf };
}

/** By a page's byte, the host's. No two are alike, so a record comes back as it was, and HIGH-VALUE stays X'FF'. */
function tableFrom(page: CodePage): Uint8Array {
  if (page.kind !== 'single')
    throw new RunError(`Records in ${page.name} cannot be run with. Use a single-byte code page, or recfm=text.`);
  const places = page.singles.map((character, byte) => {
    const place = hostPage.singles.indexOf(character);
    return byte === 0xff ? byte : place === 0xff ? -1 : place;
  });
  const spare = hostPage.singles.flatMap((_, byte) => (places.includes(byte) ? [] : byte));
  return Uint8Array.from(places, (place) => (place < 0 ? (spare.shift() ?? 0) : place));
}
