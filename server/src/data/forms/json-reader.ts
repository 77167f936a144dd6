import { printParseErrorCode, visit } from 'jsonc-parser';
import { countOf, excerpt } from '../../text/prose';
import { lineEndsIn } from '../files/text-file';
import { DataError } from '../task';
import { JsonPatterns, type Literal } from './json-patterns';
import { Place } from './place';
import { type FormReader, MOST_DEPTH, MOST_ROW_SIZE, type Row } from './row';

const [LINE_FEED, QUOTE, BACKSLASH] = [0x0a, 0x22, 0x5c];
const [OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [0x5b, 0x5d, 0x7b, 0x7d];

/** Reads objects on a line each, spread over lines, or in one array. Numbers keep every digit. */
export class JsonReader implements FormReader {
  readonly notation = 'json';
  private readonly top = new Place('');
  private readonly patterns = new JsonPatterns();
  private rest = '';
  private line = 1;
  private inArray = false;

  read(more: string, isLast: boolean): Row[] {
    // Joined, unlike added, the two make one flat string, which is much quicker to index.
    const text = [this.rest, more].join('');
    const rows: Row[] = [];
    const between = /(?:[\s,\ufeff]|\/\/.*[\r\n]|\/\*[^]*?\*\/)*/y;
    let at = 0;
    const passTo = (end: number) => {
      this.line += lineEndsIn(text.slice(at, end));
      at = end;
    };
    for (;;) {
      between.lastIndex = at;
      between.test(text);
      if (between.lastIndex === text.length && !isLast) break;
      passTo(between.lastIndex);
      if (at === text.length) break;
      if (text[at] === (this.inArray ? ']' : '[')) {
        this.inArray = !this.inArray;
        at++;
        continue;
      }
      if (text[at] === '/' && !isLast) break;
      if (text[at] !== '{')
        throw this.fault(`A record is an object in { }, not ${excerpt(/.*/.exec(text.slice(at))?.[0] ?? '')}`);
      const known = this.patterns.match(text, at);
      const end = known?.end ?? this.endOf(text, at);
      if (end === undefined && !isLast) break;
      rows.push(
        known ? { line: this.line, names: known.names, values: known.values } : this.rowOf(text.slice(at, end)),
      );
      passTo(end ?? text.length);
    }
    this.rest = text.slice(at);
    if (this.rest.length > MOST_ROW_SIZE) throw this.fault(`A record can take ${countOf(MOST_ROW_SIZE, 'character')}.`);
    if (isLast && this.inArray) throw this.fault('The array is not closed, so the file may be cut short.');
    return rows;
  }

  /** Undefined if the object goes on past the text. */
  private endOf(text: string, start: number): number | undefined {
    let depth = 0;
    let inString = false;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (inString) {
        if (code === BACKSLASH) at++;
        else if (code === QUOTE) inString = false;
        else if (code === LINE_FEED) return at;
      } else if (code === QUOTE) inString = true;
      else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
        if (++depth > MOST_DEPTH)
          throw this.fault(`A record is not closed, or is nested more than ${MOST_DEPTH} deep.`);
      } else if ((code === CLOSE_BRACE || code === CLOSE_BRACKET) && --depth === 0) return at + 1;
    }
    return undefined;
  }

  private rowOf(text: string): Row {
    const [literals, values]: [Literal[], string[]] = [[], []];
    const open: { readonly place: Place; items: number | undefined }[] = [];
    let place = this.top;
    const next = () => {
      const around = open.at(-1);
      return around?.items === undefined ? place : around.place.inner(++around.items);
    };
    visit(
      text,
      {
        onObjectBegin: () => void open.push({ place: next(), items: undefined }),
        onArrayBegin: () => void open.push({ place: next(), items: 0 }),
        onObjectEnd: () => void open.pop(),
        onArrayEnd: () => void open.pop(),
        onObjectProperty: (key) => void (place = (open.at(-1)?.place ?? this.top).inner(key)),
        onLiteralValue: (value: unknown, offset, length) => {
          literals.push({ name: next().name, start: offset, end: offset + length });
          values.push(typeof value === 'string' ? value : value === null ? '' : text.slice(offset, offset + length));
        },
        onError: (code, offset, length, line) => {
          const reason = printParseErrorCode(code).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
          const where = length > 0 ? `at ${excerpt(text.slice(offset, offset + length))}` : 'at its end';
          throw this.fault(`It is not valid JSON. ${reason} ${where}.`, line);
        },
      },
      { allowTrailingComma: true },
    );
    this.patterns.learn(text, literals);
    return { line: this.line, names: literals.map(({ name }) => name), values };
  }

  private fault(reason: string, below = 0): DataError {
    return new DataError(`line ${this.line + below}: ${reason}`);
  }
}
