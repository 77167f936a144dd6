import { isUtf8 } from 'node:buffer';
import { error, type Problem } from './diagnostic';

/** Callers compare a file's size with this before they read it. */
export const MAX_SOURCE_BYTES = 64 * 1024 * 1024;

/**
 * Reads source as people save it. Every character keeps its column. A byte-order mark and NULs that pad the end are
 * dropped; line ends and a closing Ctrl-Z are left to the scanner.
 */
export function decodeSource(bytes: Uint8Array): { text: string } | { problem: Problem } {
  if (bytes.length > MAX_SOURCE_BYTES) return { problem: TOO_LARGE };
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = encodingOf(buffer);
  if (encoding === 'utf-32') return { problem: UTF_32 };
  const text = decode(buffer, encoding).replace(/^\uFEFF+/, '');
  if (looksEbcdic(text)) return { problem: EBCDIC };
  const unpadded = text.slice(0, endBefore(text, '\0') || text.length);
  return looksBinary(unpadded) ? { problem: BINARY } : { text: unpadded };
}

/** Whether text that an editor decoded came from a binary or EBCDIC file. */
export function looksBinary(text: string): boolean {
  // Literals may hold any byte, and some editors fill the last block of a file with Ctrl-Z.
  const sample = text.slice(0, Math.min(SAMPLE, endBefore(text, '\x1a')));
  const outsideLiterals = () => sample.replace(/'[^'\r\n]{0,64}'|"[^"\r\n]{0,64}"/g, '');
  const controls = sample.search(CONTROLS) < 0 ? 0 : countMatches(outsideLiterals(), CONTROLS);
  return (controls > 3 && controls > sample.length / 40) || looksEbcdic(sample);
}

export const TOO_LARGE = error(
  'limit',
  `This file is larger than ${MAX_SOURCE_BYTES / 2 ** 20} MiB, the most that Ferrite reads as source. Split it, or leave it out of the check.`,
);
const BINARY = error(
  'binary-file',
  'This file holds binary data, not source text. If it should be source, download it again in text mode.',
);
const EBCDIC = error(
  'binary-file',
  'This file is still in EBCDIC, as after a transfer in binary mode. Download it again in text mode, or convert it to UTF-8.',
);
const UTF_32 = error('binary-file', 'This file is in UTF-32, which Ferrite does not read. Save it as UTF-8.');

const CONTROLS = /[^\t-\r -\uffff]/g;

/** How much of a file's start decides what it is. */
const SAMPLE = 64 * 1024;

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' | 'windows-1252';

function encodingOf(buffer: Buffer): Encoding {
  const mark = buffer.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf-32';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  if (mark.startsWith('efbbbf')) return 'utf-8';
  return wideEncodingOf(buffer) ?? (isUtf8(buffer) || isMostlyUtf8(buffer) ? 'utf-8' : 'windows-1252');
}

/** One byte from another editor must not turn each of a file's other accents into two columns. */
export function isMostlyUtf8(buffer: Buffer): boolean {
  const sample = buffer.toString('utf8', 0, SAMPLE);
  return countMatches(sample, /[\x80-\ufffc]/g) > countMatches(sample, /\ufffd/g);
}

/** Source is mostly ASCII, so with no mark a wide encoding shows in where the zero bytes fall. */
export function wideEncodingOf(buffer: Buffer): Encoding | undefined {
  const sample = buffer.subarray(0, 4096);
  const zeros = [0, 1, 2, 3].map((lane) => {
    let count = 0;
    for (let at = lane; at < sample.length; at += 4) if (sample[at] === 0) count++;
    const share = count / (sample.length / 4);
    return share > 0.4 ? '0' : share < 0.15 ? 'x' : '?';
  });
  return WIDE_ENCODINGS[zeros.join('')];
}

const WIDE_ENCODINGS: Record<string, Encoding> = {
  x0x0: 'utf-16le',
  '0x0x': 'utf-16be',
  x000: 'utf-32',
  '000x': 'utf-32',
};

function decode(buffer: Buffer, encoding: Exclude<Encoding, 'utf-32'>): string {
  if (encoding === 'utf-8') return withLineFeeds(buffer.toString('utf8'));
  if (encoding === 'windows-1252') return fromLatin1(withLineFeeds(buffer.toString('latin1')));
  // An odd last byte is half a character, or a Ctrl-Z that a byte-minded tool appended.
  const pairs = buffer.subarray(0, buffer.length & ~1);
  return (encoding === 'utf-16le' ? pairs : Buffer.from(pairs).swap16()).toString('utf16le');
}

/** Some converters turn EBCDIC's new-line into U+0085, and the file then has no other line end. */
function withLineFeeds(text: string): string {
  return text.includes('\n') || text.includes('\r') ? text : text.replaceAll('\x85', '\n');
}

/** Node 20's TextDecoder takes windows-1252 for Latin-1, from which it differs in these 32 places. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function fromLatin1(text: string): string {
  if (!/[\x80-\x9f]/.test(text)) return text;
  const units = Buffer.from(text, 'utf16le');
  for (let at = 0; at < text.length; at++) {
    const place = text.charCodeAt(at) - 0x80;
    if (place >= 0 && place < WINDOWS_1252.length) units.writeUInt16LE(WINDOWS_1252.charCodeAt(place), at * 2);
  }
  return units.toString('utf16le');
}

/** EBCDIC's space is ASCII's `@`, and its letters and digits lie outside ASCII. */
function looksEbcdic(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  const spaces = countMatches(sample, /@/g);
  if (spaces <= sample.length / 20) return false;
  return spaces > 4 * countMatches(sample, / /g) && /[\x80-\uffff]/.test(sample);
}

function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

function endBefore(text: string, padding: string): number {
  let end = text.length;
  while (text[end - 1] === padding) end--;
  return end;
}
