import { CsvError, type Options, Parser } from 'csv-parse';
import { countOf, excerpt } from '../../text/prose';
import { lineEndsIn } from '../files/text-file';
import { DataError } from '../task';
import { unguarded } from './escapes';
import { type FormReader, MOST_ROW_SIZE, type Row } from './row';

const DELIMITERS = [',', ';', '\t', '|'];

/** How far down the header is looked for, below titles. */
const HEADER_LINES = 20;

/** Hands over its records as they are. With `on_record` it would make a description of each. */
class Splitter extends Parser {
  readonly records: string[][] = [];

  override push(cells: string[] | null): boolean {
    return cells === null ? super.push(null) : this.records.push(cells) > 0;
  }
}

/** Reads rows under a header that names their fields. */
export class CsvReader implements FormReader {
  readonly notation = 'written';
  readonly delimiter: string;
  /** The lines above the header. */
  readonly titles: number;
  private readonly parser: Splitter;
  private readonly rows: Row[] = [];
  private names: string[] | undefined;
  private line: number;
  private toSkip: number;
  /** The start of a line. Undefined once the parser has taken over. */
  private unsplit: string | undefined;

  /** `start` is the first of the text that `read` will be given. */
  constructor(start: string, isField: (name: string) => boolean, delimiter?: string) {
    const header = headerIn(start, isField, delimiter === undefined ? DELIMITERS : [delimiter]);
    [this.delimiter, this.titles, this.toSkip] = [header.delimiter, header.titles, header.offset];
    this.line = header.line;
    this.unsplit = header.isSpaced ? undefined : '';
    const options: Options = {
      delimiter: this.delimiter,
      record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
      relax_column_count: true,
      max_record_size: MOST_ROW_SIZE,
      relax_quotes: true,
      ltrim: header.isSpaced,
    };
    this.parser = new Splitter(options);
    // Each failure reaches the callback of the write that met it.
    this.parser.on('error', () => undefined).resume();
  }

  async read(text: string, isLast: boolean): Promise<Row[]> {
    const rest = this.afterPlainLines(text.slice(this.toSkip), isLast);
    this.toSkip = 0;
    const failure = await new Promise<Error | null | undefined>((resolve) => {
      if (isLast) this.parser.end(rest, resolve as () => void);
      else this.parser.write(rest, resolve);
    });
    for (const cells of this.parser.records.splice(0))
      this.add(
        cells,
        cells.reduce((sum, cell) => sum + lineEndsIn(cell), 1),
      );
    if (failure instanceof CsvError) {
      const reason = failure.code === 'CSV_MAX_RECORD_SIZE' ? 'The row is too long, or a' : 'A';
      throw this.fault(`${reason} quote is not closed. Write a quote inside a value twice.`);
    }
    if (failure) throw failure;
    return this.rows.splice(0);
  }

  /** Until a file needs the parser, splitting its lines is several times quicker. It returns what the parser must see. */
  private afterPlainLines(more: string, isLast: boolean): string {
    if (this.unsplit === undefined) return more;
    const text = this.unsplit + more;
    let at = 0;
    let isPlain = text.includes('\n');
    for (let end; isPlain && (end = text.indexOf('\n', at)) >= 0;) {
      const cells = cellsOf(text.slice(at, text[end - 1] === '\r' ? end - 1 : end), this.delimiter);
      if (cells) {
        this.add(cells, 1);
        at = end + 1;
      } else isPlain = false;
    }
    this.unsplit = isPlain ? text.slice(at) : undefined;
    return isPlain && !isLast ? '' : text.slice(at);
  }

  private add(cells: string[], lines: number): void {
    const { names, line } = this;
    const isFilled = (cell: string) => cell.trim() !== '';
    if (!names) this.names = cells.map(headingOf);
    else if (cells.some(isFilled) && (names.length < 2 || cells.some((cell, at) => headingOf(cell) !== names[at]))) {
      const needed = names.findLastIndex(isFilled) + 1;
      if (cells.length < needed || cells.slice(needed).some(isFilled)) {
        const advice = cells.length > needed ? ` Put quotes around a value that holds "${this.delimiter}".` : '';
        throw this.fault(`The row has ${countOf(cells.length, 'value')}, but the header has ${needed}.${advice}`);
      }
      this.rows.push({ line, names, values: cells.map(unguarded) });
    }
    this.line += lines;
  }

  private fault(reason: string): DataError {
    return new DataError(`line ${this.line}: ${reason}`);
  }
}

/** Undefined unless the line is a whole row, and each quote that opens a value closes at its end. */
function cellsOf(line: string, delimiter: string): string[] | undefined {
  if (line.includes('\r')) return undefined;
  const cells: string[] = [];
  for (let at = 0, end = 0; end < line.length || cells.length === 0; at = end + 1) {
    if (line[at] === '"') {
      for (end = line.indexOf('"', at + 1); end >= 0 && line[end + 1] === '"';) end = line.indexOf('"', end + 2);
      if (end < 0 || (++end < line.length && line[end] !== delimiter)) return undefined;
      cells.push(line.slice(at + 1, end - 1).replaceAll('""', '"'));
    } else {
      end = line.indexOf(delimiter, at);
      cells.push(line.slice(at, end < 0 ? (end = line.length) : end));
    }
  }
  return cells;
}

const headingOf = (cell: string): string => unguarded(cell.trim().replace(/^"(.*)"$/, '$1'));

/** The line and the delimiter that give the most names of fields. */
function headerIn(text: string, isField: (name: string) => boolean, delimiters: readonly string[]) {
  let best = { score: 0, delimiter: ',', line: 1, offset: 0, titles: 0, isSpaced: false };
  let [line, titles] = [0, 0];
  let first: string | undefined;
  for (const { 1: content = '', index: offset } of text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
    line++;
    if (/^[\s,;|"]*$|^"?sep=.\W*$/i.test(content)) continue;
    first ??= content;
    for (const delimiter of delimiters) {
      const cells = content.replace(/\([-\d, ]*\)/g, (list) => list.replaceAll(',', ' ')).split(delimiter);
      const score = cells.map(headingOf).filter(isField).length;
      // A text's leading blanks are data, unless the header too has one after each delimiter.
      const isSpaced = delimiter !== '\t' && cells.length > 1 && cells.slice(1).every((cell) => cell.startsWith(' '));
      // Data may hold a field's name, so a line below the first must be mostly names.
      if (score > best.score && (titles === 0 || score * 2 > cells.filter((cell) => cell.trim()).length))
        best = { score, delimiter, line, offset, titles, isSpaced };
    }
    if (++titles > HEADER_LINES) break;
  }
  if (best.score > 0) return best;
  const start = excerpt(first ?? '').replace(/\p{Cc}/gu, ' ');
  throw new DataError(
    `line 1: No header names a field of the layout. The file starts with "${start}". Add a row of field names.`,
  );
}
