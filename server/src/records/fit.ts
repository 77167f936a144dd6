import { codePageOf } from '../text/code-pages/code-page';
import type { CodePage } from '../text/code-pages/conversion';
import { countOf, listOf } from '../text/prose';
import {
  CARRIAGE_RETURN,
  type Framing,
  FramingError,
  isBlank,
  lineEndsOf,
  type RdwStyle,
  scanRecords,
} from './framing';

/** All that is known of a file before it is read through. */
export interface FileStart {
  readonly size: number;
  /** Its first `SAMPLE_BYTES`, or all of it. */
  readonly head: Uint8Array;
}

export const SAMPLE_BYTES = 2 ** 18;

/** The framing that a file shows by itself. Fixed records show nothing, so without a sign they are `length` long. */
export function likelyFraming(file: FileStart, page: CodePage, length: number): Framing {
  const variable = variableFramingOf(file, page);
  const lengths = variable ? sampleOf(file, variable, page).records.map((record) => record.length) : [];
  // Fixed records may start with a binary number, or declare the LLZZ of an IMS message.
  const isChance = lengths.some((one) => one > length) || lengths.every((one) => one === length - 4);
  if (variable && !(file.size % length === 0 && isChance)) return variable;
  const lines = linesOf(file, page);
  // In a binary field any byte may look like a line end.
  const isShort = lines?.every((line) => isBlank(line.subarray(length), page));
  const isEven = lines && lines.length > 1 && lines.every((line) => line.length === lines[0]?.length);
  const isText = (isShort === true || isEven) && (file.size % length !== 0 || !page.ebcdic);
  return isText ? textFramingOf(file, page) : { kind: 'fixed', length };
}

/** For a file that is known to be lines. They end at a CR if more of those stand alone than there are other ends. */
export function textFramingOf({ head }: FileStart, page: CodePage): Framing {
  const [one, other] = lineEndsOf({}, page);
  let [alone, pending] = [0, 0];
  for (const byte of head) {
    if (byte === CARRIAGE_RETURN) pending++;
    else [alone, pending] = [byte === one || byte === other ? alone - 1 : alone + pending, 0];
  }
  return alone + pending > 0 ? { kind: 'text', endsAtCr: true } : { kind: 'text' };
}

/** Why a file cannot be in this framing, with the likely reason. Undefined if it can, as far as its start shows. */
export function misfitOf(file: FileStart, framing: Framing, page: CodePage): string | undefined {
  if (framing.kind === 'fixed') {
    const { length } = framing;
    if (length < 1) return 'The layout has no length.';
    const over = file.size % length;
    if (over === 0) return undefined;
    const whole = `${countOf((file.size - over) / length, 'record')} of ${length}`;
    const fact = `The file has ${countOf(file.size, 'byte')}, which is ${whole} and ${countOf(over, 'byte')} over.`;
    return `${fact} ${signOf(file, page) ?? fixedReason(file, length)}`;
  }
  const found = sampleOf(file, framing, page);
  if (!found.fault) return undefined;
  const guess =
    found.records.length > 1
      ? 'The file may be damaged or cut short.'
      : 'The records may be fixed, or the transfer dropped their RDWs: FTP keeps them after QUOTE SITE RDW.';
  return `${found.fault} ${(found.records.length > 1 ? undefined : signOf(file, page)) ?? guess}`;
}

/** The whole records at the start of a file, up to the first fault. */
export function sampleOf(
  { size, head }: FileStart,
  framing: Framing,
  page: CodePage,
): { records: Uint8Array[]; fault?: string } {
  const records: Uint8Array[] = [];
  const stage = { offset: 0, records: 0, isLast: head.length >= size };
  try {
    scanRecords(framing, page, head, stage, (start, end) => records.push(head.subarray(start, end)));
    return { records };
  } catch (error) {
    if (error instanceof FramingError) return { records, fault: error.message };
    throw error;
  }
}

/** A sentence, if the blanks and digits of a file are plainly those of the other family of code pages. */
export function codePageDoubt({ head }: FileStart, page: CodePage): string | undefined {
  let [ascii, ebcdic] = [0, 0];
  for (const byte of head) {
    if (byte === 0x20 || (byte >= 0x30 && byte <= 0x39)) ascii++;
    else if (byte === 0x40 || (byte >= 0xf0 && byte <= 0xf9)) ebcdic++;
  }
  const [own, other] = page.ebcdic ? [ebcdic, ascii] : [ascii, ebcdic];
  if (other < head.length / 5 || other < own * 20 || other < 8) return undefined;
  return page.ebcdic
    ? `The file looks like ASCII, not ${page.name}. Choose code page 819 or UTF-8, or transfer it again in binary.`
    : `The file looks like EBCDIC, not ${page.name}. Choose a code page such as 037.`;
}

const STYLES: Record<RdwStyle, string> = {
  host: 'Each record seems to start with an RDW, so read it as variable (V).',
  exclusive: 'Each record seems to start with an RDW that does not count itself (exclusive), as GnuCOBOL writes it.',
  'little-endian': 'Each record seems to start with a little-endian RDW.',
};

function variableFramingOf(file: FileStart, page: CodePage): Framing | undefined {
  const styles = Object.keys(STYLES) as RdwStyle[];
  // Blocks can be read as records too, so they come first.
  const framings: Framing[] = [{ kind: 'blocked' }, ...styles.map((style) => ({ kind: 'rdw' as const, style }))];
  return framings.find((framing) => {
    const { records, fault } = sampleOf(file, framing, page);
    // LOW-VALUES read as empty records.
    return !fault && records.filter(({ length }) => length > 0).length > records.length / 2;
  });
}

/** Undefined unless the file has line ends and next to no other control characters. */
function linesOf(file: FileStart, page: CodePage): Uint8Array[] | undefined {
  const { records, fault } = sampleOf(file, textFramingOf(file, page), page);
  const blank = page.ebcdic ? 0x40 : 0x20;
  let controls = 0;
  for (const line of records) for (const byte of line) if (byte < blank && byte !== 9) controls++;
  const hasEnds = records.length > 1 || (records[0]?.length ?? Infinity) < file.head.length;
  return !fault && hasEnds && controls <= file.head.length / 500 ? records : undefined;
}

function signOf(file: FileStart, page: CodePage): string | undefined {
  const mark = Buffer.from(file.head.subarray(0, 2)).toString('hex');
  if (mark === 'fffe' || mark === 'feff') return 'It seems to be text in UTF-16. Save it as UTF-8.';
  if (mark === '1f8b' || (mark === '504b' && file.head[2] === 3)) return 'It seems to be compressed. Unpack it first.';
  const variable = variableFramingOf(file, page);
  if (variable?.kind === 'rdw') return STYLES[variable.style ?? 'host'];
  if (variable) return 'It seems to have blocks with BDWs, so read it as blocked (VB).';
  const { records, fault } = sampleOf(file, { kind: 'rdw' }, page);
  if (fault && records.filter(({ length }) => length > 0).length > 1)
    return `It seems to have RDWs, but to be damaged. ${fault}`;
  const hasLines = (inPage: CodePage) => (linesOf(file, inPage)?.length ?? 0) > 1 && !codePageDoubt(file, inPage);
  if (hasLines(page)) return 'It seems to have a line for each record, so read it as text.';
  if (page.ebcdic && hasLines(codePageOf(819)))
    return 'It seems to be lines of ASCII, so read it as text in code page 819 or UTF-8. A transfer as text spoils packed and binary fields.';
  return undefined;
}

function fixedReason({ size, head }: FileStart, length: number): string {
  const period = periodOf({ size, head }, length);
  if (period === length || (period === undefined && size > length && size % length <= 2)) {
    return size % length <= 2
      ? 'A line end or an end-of-file mark seems to have been added to it.'
      : 'The records seem to have that length, so the file was probably cut short.';
  }
  if (period !== undefined)
    return `Its records seem to be ${countOf(period, 'byte')} long. Give that record length, or another layout.`;
  const near = divisorsNear(size, length).slice(0, 3).map(String);
  const others = near.length > 0 ? ` Lengths that would fit include ${listOf(near, 'and')}.` : '';
  return `The layout may be another file's, or the file cut short.${others}`;
}

function divisorsNear(size: number, length: number): number[] {
  const found: number[] = [];
  for (let other = Math.ceil(length / 4); other <= Math.min(length * 4, 32_760); other++)
    if (size % other === 0) found.push(other);
  return found.sort((a, b) => Math.abs(a - length) - Math.abs(b - length));
}

/** The length at which the bytes repeat most, as the blanks, zeros and signs of like records do. */
function periodOf({ size, head }: FileStart, length: number): number | undefined {
  const sample = head.subarray(0, 2 ** 16);
  const likeness = (period: number) => {
    let same = 0;
    for (let at = period; at < sample.length; at++) if (sample[at] === sample[at - period]) same++;
    return same / (sample.length - period);
  };
  const scored = [length, ...divisorsNear(size, length).sort((a, b) => a - b)]
    .filter((period) => period * 2 <= sample.length)
    .map((period) => ({ period, score: likeness(period) }));
  const best = Math.max(...scored.map(({ score }) => score));
  // A multiple of the true length scores as well, so the first that comes near is taken.
  const peak = scored.find(({ score }) => score >= best * 0.97);
  const found = scored.find(({ period, score }) => peak && peak.period % period === 0 && score >= best * 0.85);
  return found && found.score > likeness(found.period + 1) * 1.1 ? found.period : undefined;
}
