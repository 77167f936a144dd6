import { changeOf, type Edit, edited, lineEndOf, Refusal } from '../../text/edits';
import type { Member } from '../../text/member';
import { type Piece, piecesOf } from '../../text/refit';
import { hasUnsureColumns, isSameList } from '../../text/rewriter';
import type { Span } from '../../text/span';
import type { Analysis } from '../analysis';
import type { DataEntry, Entry, Statement } from '../parse/tree';
import type { Line } from '../scan/line';
import { Flag, has, type Token } from '../scan/token';
import { AREA_A, AREA_B, isContinued, linesIn, setLine, spansOf, writtenWords } from './lines';

/** The leftmost column of a PICTURE clause, from 0. */
const PICTURE_COLUMN = 39;
/** Deeper nesting is indented no further, or no room would be left for code. */
const DEEPEST = 47;

/** Indents the lines that a span touches. The result is scanned again, and must have the very same words. */
export function format(analysis: Analysis, span: Span, indent: number): Edit[] {
  const { source } = analysis;
  const plan = new Plan(analysis, indent);
  const lineEnd = lineEndOf(source.text);
  const edits: Edit[] = [];
  let lead = { from: AREA_B, to: AREA_B };
  for (const line of linesIn(source, 0, span.end)) {
    const column = line.code.from - line.start;
    const start = plan.starts.get(line.code.from);
    if (start === undefined && !plan.inner.has(line.code.from)) continue;
    const isFree = line.next > span.start && isMovable(source, line);
    const hanging = column < AREA_B ? column : Math.max(AREA_B, column + lead.to - lead.from);
    const lines = isFree ? setLine(source, line, plan.piecesOf(line, start ?? hanging)) : undefined;
    const reached = lines?.[0] === undefined ? column : AREA_A + lines[0].slice(AREA_A).search(/\S/);
    if (start !== undefined) lead = { from: column, to: reached };
    const text = lines?.join(lineEnd);
    if (text !== undefined && text.trimEnd() !== source.text.slice(line.start, line.end).trimEnd())
      edits.push(...changeOf(source.text, line, text));
  }
  if (!isSameList(signatureOf(source), signatureOf(edited(source, edits))))
    throw new Refusal('Formatting would change how this source is read, so it is left as it is.');
  return edits;
}

function isMovable(source: Member, line: Line): boolean {
  const text = source.text.slice(line.start, line.end);
  // A word across the margin is a mistake that moving its first half would hide.
  const overruns = /^.{71}[A-Z-]{2}\D*$/i.test(text);
  return line.indicator !== '-' && !hasUnsureColumns(text) && !overruns && !isContinued(source, line);
}

function signatureOf(member: Member): string[] {
  return writtenWords(member).map(({ text, flags }) => `${flags & (Flag.Glued | Flag.Debugging)}${text}`);
}

/** Where words belong, by their offsets. What has a syntax error has no place, and so is not moved. */
class Plan {
  /** For the words that start an entry, a statement or a branch. */
  readonly starts = new Map<number, number>();
  /** Their other words. A line that starts with one moves along with the line that it goes on from. */
  readonly inner = new Set<number>();
  private readonly aligned = new Map<number, number>();
  private levels: number[] = [];
  private record: { entry: DataEntry; column: number }[] = [];

  constructor(
    private readonly analysis: Analysis,
    private readonly indent: number,
  ) {
    for (const { entries, tokens, findings } of analysis.units.list) {
      if (findings.some(({ severity, code }) => severity === 'error' && !HARMLESS.has(code))) continue;
      for (const entry of entries) this.entry(entry);
      for (const token of tokens) for (const offset of this.offsetOf(token)) this.inner.add(offset);
    }
    this.endRecord();
  }

  piecesOf(line: Line, column: number): Piece[] {
    const { source } = this.analysis;
    const spans = spansOf(source, line);
    const shift = column - (line.code.from - line.start);
    // What follows an aligned word keeps its distance from that.
    let moved = shift;
    return piecesOf(source.text, line.start, spans, []).map((piece, index) => {
      const start = spans[index]?.start ?? 0;
      const aligned = index > 0 ? this.aligned.get(start) : undefined;
      if (aligned !== undefined) moved = aligned - (start - line.start);
      return { ...piece, column: start - line.start + moved };
    });
  }

  private entry(entry: Entry): void {
    if (entry.kind === 'data') this.data(entry);
    if (entry.kind === 'data' || entry.kind === 'gap') return;
    if (entry.kind === 'body') {
      for (const sentence of entry.sentences) this.statements(sentence, AREA_B);
      return;
    }
    this.endRecord();
    this.start(entry.first, entry.kind === 'select' || entry.kind === 'configuration' ? AREA_B : AREA_A);
  }

  private data(entry: DataEntry): void {
    const { level } = entry;
    const isRecord = level === 1 || level === 77;
    if (isRecord || level === 66) this.endRecord();
    if (level !== 88) this.levels = this.levels.filter((above) => above < level);
    const column = isRecord ? AREA_A : Math.min(DEEPEST, AREA_B + this.indent * this.levels.length);
    if (!isRecord && level !== 88) this.levels.push(level);
    this.start(entry.first, column);
    if (this.offsetOf(entry.first).length > 0 && has(entry.first, Flag.FirstOnLine))
      this.record.push({ entry, column });
  }

  /** Names start four columns after their levels, and a record's pictures in one column. */
  private endRecord(): void {
    const ends = this.record.map(({ entry, column }) =>
      entry.clauses.PICTURE ? column + 4 + (entry.name?.text.length ?? 'FILLER'.length) : 0,
    );
    const pictures = Math.min(
      DEEPEST + 4,
      ends.reduce((most, end) => Math.max(most, end + 1), PICTURE_COLUMN),
    );
    for (const { entry, column } of this.record) {
      const name = entry.tokens[entry.tokens.indexOf(entry.first) + 1];
      for (const offset of this.offsetOf(name)) this.aligned.set(offset, column + 4);
      for (const offset of this.offsetOf(entry.clauses.PICTURE?.first)) this.aligned.set(offset, pictures);
    }
    this.record = [];
    this.levels = [];
  }

  private statements(statements: readonly Statement[], column: number): void {
    const deeper = (from: number) => Math.min(DEEPEST, from + this.indent);
    for (const { first, branches, terminator } of statements) {
      this.start(first, column);
      this.start(terminator, column);
      for (const branch of branches) {
        const isLevel = branch.first === first || branch.title === 'ELSE';
        const own = isLevel ? column : deeper(column);
        this.start(branch.first, own);
        this.statements(branch.statements, deeper(own));
      }
    }
  }

  private start(token: Token | undefined, column: number): void {
    for (const offset of this.offsetOf(token)) this.starts.set(offset, column);
  }

  /** None for a word that is not written in the source itself. */
  private offsetOf(token: Token | undefined): number[] {
    const isOwn = token && !token.origin.member && !has(token, Flag.Replaced | Flag.Assumed);
    return isOwn ? [this.analysis.positions.locate(token).start] : [];
  }
}

/** Errors that leave no doubt about the structure. */
const HARMLESS = new Set(['missing-include', 'area-a', 'area-b']);
