import type { Edit } from '../../text/edits';
import type { Member } from '../../text/member';
import { type Piece, piecesOf, refit } from '../../text/refit';
import { byLine } from '../../text/rewriter';
import type { Span } from '../../text/span';
import { scanCopybook } from '../preprocess/copybook';
import { isEmpty, type Line, lineAt } from '../scan/line';
import { Flag, has, type Token } from '../scan/token';

/** Columns, counted from 0. */
export const AREA_A = 7;
export const AREA_B = 11;
export const MARGIN = 72;

/** A member's words as they are written, before COPY, REPLACE and conditional compilation. */
export function writtenWords(member: Member): readonly Token[] {
  return scanCopybook(member).tokens;
}

/** The written words that lie in a span, wholly or in part. */
export function wordsIn(member: Member, { start, end }: Span): Token[] {
  const words = writtenWords(member);
  const firstWhere = (test: (word: Token) => boolean) => {
    let [low, high] = [0, words.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const word = words[middle];
      if (word && test(word)) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  return words.slice(
    firstWhere((word) => word.end > start),
    firstWhere((word) => word.start >= end),
  );
}

export function fitted(member: Member, edits: readonly Edit[]): Edit[] {
  return byLine(member, edits, ({ start }, own) => {
    const line = lineAt(member.text, start);
    const set = (spans: Span[]) => setLine(member, line, piecesOf(member.text, line.start, spans, own));
    return set(spansOf(member, line)) ?? set(spansOf(member, line, mayPart));
  });
}

/** Where a run that is too long for any line may be broken, such as SQL's `:A:B,:C`. */
function mayPart(before: Token, word: Token): boolean {
  if (has(word, Flag.InExec) && [before.key, word.key].includes(':')) return word.key === ':';
  return /^[,;(:]$/.test(before.key);
}

/** The runs of a line's code that no blank outside a literal divides, nor `parts`. */
export function spansOf(member: Member, line: Line, parts?: typeof mayPart): Span[] {
  const spans: { start: number; end: number }[] = [];
  const last = Math.min(line.end, line.start + MARGIN);
  const words = wordsIn(member, line);
  for (const [index, word] of words.entries()) {
    const previous = words[index - 1];
    const isGlued = has(word, Flag.Glued) && !(previous && parts?.(previous, word));
    const span = { start: Math.max(word.start, line.code.from), end: Math.min(word.end, last) };
    const before = spans.at(-1);
    // SQL may have a comment between two words.
    if (before && (isGlued || member.text.slice(before.end, span.start).trim() !== '')) before.end = span.end;
    else spans.push(span);
  }
  return spans;
}

/** The lines that hold `pieces` in place of a line's code, with its sequence numbers, indicator and comment. */
export function setLine(member: Member, line: Line, pieces: readonly Piece[]): string[] | undefined {
  const text = member.text.slice(line.start, line.end);
  const spans = spansOf(member, line);
  const [first] = pieces;
  const last = spans.at(-1);
  if (!first || !last || !/[ dD-]/.test(line.indicator) || spans[0]?.start !== line.code.from) return undefined;
  const codeEnd = last.end - line.start;
  const rest = text.slice(codeEnd, MARGIN);
  const column = codeEnd + rest.length - rest.trimStart().length;
  const isComment = rest.trim() !== '';
  // A comment may run on past the margin, and is then not cut there.
  const runsOn = isComment && !/^(?:\s*|\w*\d[\w.]*\s*)$/.test(text.slice(MARGIN));
  const comment = (runsOn ? text.slice(column) : rest).trim();
  const all = pieces.map((piece, index) =>
    index === pieces.length - 1 && endsInOpenLiteral(member, line)
      ? { ...piece, column: codeEnd - piece.text.length, pinned: true }
      : piece,
  );
  // What follows AUTHOR and its like starts with the period.
  const gap = Math.min(1, column - codeEnd);
  if (isComment && !runsOn) all.push({ text: comment, gap, column: column > codeEnd + 1 ? column : undefined });

  const lead = `${' '.repeat(6)}${line.indicator === '-' ? ' ' : line.indicator}`.padEnd(AREA_B);
  const start = first.column ?? AREA_B;
  const head = text.slice(0, AREA_A).padEnd(Math.min(start, AREA_B));
  const indent = Math.max(start, AREA_B) + 4;
  const lines = refit(all, { head, lead, indent, margin: MARGIN, tail: runsOn ? '' : text.slice(MARGIN) });
  if (!lines) return undefined;
  if (runsOn) lines.push(`${lines.pop() ?? ''}${' '.repeat(gap)}`.padEnd(gap * column) + comment);
  // Cards that are padded to their full width stay so.
  if (line.end - line.start === MARGIN && text.endsWith(' ')) lines[0] = lines[0]?.padEnd(MARGIN) ?? '';
  return lines;
}

/** Such a literal takes in the blanks up to column 72. */
function endsInOpenLiteral(member: Member, line: Line): boolean {
  return /['"]/.test(wordsIn(member, line).at(-1)?.text ?? '') && isContinued(member, line);
}

export function isContinued({ text }: Member, line: Line): boolean {
  for (let at = line.next; at < text.length;) {
    const next = lineAt(text, at);
    if (!isEmpty(next)) return next.indicator === '-';
    at = next.next;
  }
  return false;
}

export function* linesIn({ text }: Member, lineStart: number, end: number): Generator<Line> {
  for (let at = lineStart; at < end;) {
    const line = lineAt(text, at);
    yield line;
    at = line.next;
  }
}
