import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import type { CodePage } from '../../text/code-pages/conversion';
import { fromLatin1, isMostlyUtf8, wideEncodingOf } from '../../text/decode';
import { codePageDoubt } from '../../records/fit';
import { codePageOf } from '../../text/code-pages/code-page';
import { DataError, FileError, type Task } from '../task';
import { chunksOf, type Input } from './input';

export interface TextChunk {
  readonly text: string;
  /** How much of the file has been read, from 0 to 1. */
  readonly share: number;
}

/** What Windows saves text in where each host page is in use. Elsewhere it is 1252. */
const WINDOWS_PAGES: readonly (readonly [string, readonly number[]])[] = [
  ['windows-1250', [870, 1153]],
  ['windows-1251', [1025, 1154]],
  ['windows-1253', [813, 875, 4971]],
  ['windows-1254', [920, 1026, 1155]],
  ['windows-1255', [424]],
  ['windows-1257', [1112, 1122, 1156, 1157]],
  ['shift_jis', [930, 939, 1390, 1399, 5026, 5035]],
  ['euc-kr', [933, 1364]],
  ['gbk', [935, 1388]],
  ['big5', [937, 1371]],
];

/** A text file as people save it, with no byte-order mark or closing Ctrl-Z. `page` hints at where they are. */
export async function* textOf(input: Input, given: string | undefined, page: CodePage, task: Task) {
  const decoder = decoderOf(given ?? (await encodingOf(input, page, task)));
  let [done, lines] = [0, 1];
  for await (const whole of chunksOf(input)) {
    const isFirst = done === 0;
    const isLast = (done += whole.length) >= input.size;
    const isMarked = isLast && whole.at(-1) === 0x1a && (!decoder.encoding.startsWith('utf-16') || done % 2 === 1);
    const chunk = isMarked ? whole.subarray(0, -1) : whole;
    let text: string;
    try {
      text =
        decoder.encoding === 'windows-1252'
          ? fromLatin1(chunk.toString('latin1'))
          : decoder.decode(chunk, { stream: !isLast });
    } catch {
      const lenient = new TextDecoder(decoder.encoding).decode(chunk);
      const line = lines + lineEndsIn(lenient.slice(0, lenient.indexOf('\ufffd', isFirst ? 0 : 3)));
      const advice = 'Save the whole file as UTF-8, or name its encoding with --encoding.';
      throw new DataError(`${input.path}, line ${line}: It has bytes that are not ${decoder.encoding}. ${advice}`);
    }
    lines += lineEndsIn(text);
    if (isFirst) text = text.replace(/^\ufeff+/, '');
    if (isLast && text.endsWith('\x1a')) text = text.slice(0, -1);
    yield { text, share: done / input.size } satisfies TextChunk;
  }
}

/** Of LFs, or of CRs in text that has no LF. */
export function lineEndsIn(text: string): number {
  const end = text.includes('\n') ? '\n' : '\r';
  let count = 0;
  for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) count++;
  return count;
}

function decoderOf(encoding: string): TextDecoder {
  try {
    return new TextDecoder(/^125\d$/.test(encoding) ? `windows-${encoding}` : encoding, { fatal: true });
  } catch {
    throw new FileError(`${encoding} is not a known encoding. Give one such as utf-8, utf-16le or windows-1250`);
  }
}

async function encodingOf(input: Input, page: CodePage, task: Task): Promise<string> {
  const head = Buffer.from(input.head);
  const mark = head.toString('hex', 0, 4);
  const refusal = (reason: string) => new DataError(`${input.path}: ${reason}`);
  // Later on, LOW-VALUES in the text may look like a wide encoding.
  const wide = wideEncodingOf(head.subarray(0, 32));
  if (mark === '504b0304' || mark === 'd0cf11e0') throw refusal('It is a workbook or an archive. Save it as CSV.');
  if (mark === 'fffe0000' || mark === '0000feff' || wide === 'utf-32')
    throw refusal('It is in UTF-32. Save it as UTF-8.');
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  if (mark.startsWith('efbbbf')) return 'utf-8';
  if (wide) return wide;
  if (codePageDoubt(input, codePageOf(819))) throw refusal('It seems to be in EBCDIC. Give CSV, JSON or XML as text.');
  for await (const chunk of chunksOf(input)) {
    task.signal.throwIfAborted();
    if (isAscii(chunk)) continue;
    const start = chunk.subarray(chunk.findIndex((byte) => byte > 0x7f));
    // A chunk may end inside a character.
    const isCut = start.length < 4 && input.size > chunk.length;
    if (isUtf8(start) || isCut || isMostlyUtf8(start)) break;
    const encoding = WINDOWS_PAGES.find(([, pages]) => pages.includes(page.ccsid))?.[0] ?? 'windows-1252';
    task.note(`${input.path} is not UTF-8, so it is read as ${encoding}. For another encoding, add --encoding.`);
    return encoding;
  }
  return 'utf-8';
}
