import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { type CodePage, ConversionError } from '../../text/code-pages/code-page';
import { decodeSource, MAX_SOURCE_BYTES } from '../../text/decode';
import { hostPage } from '../batch/characters';
import { RunError } from './errors';

/** A data file of lines. */
export interface TextFile {
  readonly lines: readonly string[];
  readonly style: TextStyle;
  /** Lines that are written in its style come out in the encoding that it has. */
  readonly isRewritable: boolean;
  /** For adding lines: its length without a closing Ctrl-Z, and the line end that its last line lacks. */
  readonly tail: { readonly length: number; readonly lead: Uint8Array };
}

export interface TextStyle {
  readonly lineEnd: string;
  /** The default is UTF-8. */
  readonly codePage: CodePage | undefined;
  readonly hasMark?: boolean;
  /** Its lines are all padded to this length. */
  readonly width?: number;
}

export function readTextFile(path: string, codePage: CodePage | undefined): TextFile {
  if (statSync(path).size > MAX_SOURCE_BYTES)
    throw new RunError(`${path} is over ${MAX_SOURCE_BYTES / 2 ** 20} MiB, the most for text. Use recfm=F or recfm=V.`);
  const bytes = readFileSync(path);
  const text = decoded(bytes, codePage, path);
  const ending = codePage?.ebcdic ? /\r\n|[\r\n\x85]/ : /\r\n|[\r\n]/;
  const lines = text.split(ending);
  const last = lines.pop()?.replaceAll('\x1a', '');
  if (last) lines.push(last);
  const lineEnd = ending.exec(text)?.[0] ?? '\n';
  const isPadded = lines.every((line) => line.length === lines[0]?.length) && lines.some((line) => line.endsWith(' '));
  const width = isPadded ? (lines[0]?.length ?? 0) : 0;
  const style = { lineEnd, codePage, width, hasMark: bytes.toString('hex', 0, 3) === 'efbbbf' };
  const length = bytes.findLastIndex((byte) => byte !== 0x1a) + 1;
  const tail = { length, lead: bytesOf(last ? lineEnd : '', style, path) };
  return { lines, style, tail, isRewritable: codePage !== undefined || (isUtf8(bytes) && !bytes.includes(0)) };
}

function decoded(bytes: Buffer, codePage: CodePage | undefined, path: string): string {
  if (codePage) return converting(path, () => codePage.decode(bytes)).replace(/^\uFEFF/, '');
  const outcome = decodeSource(bytes);
  if ('text' in outcome) return outcome.text;
  throw new RunError(`${path} is not text. Name its format and code page, as in NAME=FILE,recfm=F,codepage=037.`);
}

/** A line as a record in the host's code page. `where` names it in an error. */
export function recordOf(line: string, where: () => string): Uint8Array {
  return converting(where, () => hostPage.encode(line));
}

export function bytesOf(text: string, { codePage }: TextStyle, path: string): Uint8Array {
  return codePage ? converting(path, () => codePage.encode(text)) : Buffer.from(text);
}

function converting<Result>(where: string | (() => string), convert: () => Result): Result {
  try {
    return convert();
  } catch (thrown) {
    if (!(thrown instanceof ConversionError)) throw thrown;
    throw new RunError(`${typeof where === 'string' ? where : where()}: ${thrown.message}`);
  }
}

/** Turns records into lines without their trailing blanks, and ASA carriage control into blank lines and form feeds. */
export function lineOf(record: Uint8Array, hasControl: boolean, isFirst: boolean, style: TextStyle): string {
  const { lineEnd, width = 0 } = style;
  let end = record.length;
  // A record area that the program never filled holds nulls.
  while (end > Number(hasControl) && (record[end - 1] === 0x40 || record[end - 1] === 0)) end--;
  const text = hostPage.decode(record, 0, end);
  if (!hasControl) return text.padEnd(width) + lineEnd;
  const lead = { '0': lineEnd, '-': lineEnd.repeat(2), '1': isFirst ? '' : '\f' }[text.charAt(0)] ?? '';
  return lead + text.slice(1) + lineEnd;
}
