import { type JSONPath, printParseErrorCode, visit } from 'jsonc-parser';
import { countOf, excerpt } from '../../text/prose';
import { DataError } from '../task';
import { type FormReader, MOST_DEPTH, MOST_ROW_SIZE, type Row } from './row';

/** Reads objects on a line each, spread over lines, or in one array. Numbers keep every digit. */
export class JsonReader implements FormReader {
  readonly notation = 'json';
  private rest = '';
  private line = 1;
  private inArray = false;

  read(more: string, isLast: boolean): Row[] {
    const text = this.rest + more;
    const rows: Row[] = [];
    const between = /(?:[\s,\ufeff]|\/\/.*[\r\n]|\/\*[^]*?\*\/)*/y;
    let at = 0;
    const passTo = (end: number) => {
      for (; at < end; at++) if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) this.line++;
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
      const end = this.endOf(text, at);
      if (end === undefined && !isLast) break;
      rows.push(this.rowOf(text.slice(at, end)));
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
      const character = text[at];
      if (inString) {
        if (character === '\\') at++;
        else if (character === '"') inString = false;
        else if (character === '\n') return at;
      } else if (character === '"') inString = true;
      else if (character === '{' || character === '[') {
        if (++depth > MOST_DEPTH)
          throw this.fault(`A record is not closed, or is nested more than ${MOST_DEPTH} deep.`);
      } else if ((character === '}' || character === ']') && --depth === 0) return at + 1;
    }
    return undefined;
  }

  private rowOf(text: string): Row {
    const [names, values]: [string[], string[]] = [[], []];
    visit(
      text,
      {
        onLiteralValue: (value: unknown, offset, length, _line, _column, path) => {
          names.push(nameOf(path()));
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
    return { line: this.line, names, values };
  }

  private fault(reason: string, below = 0): DataError {
    return new DataError(`line ${this.line + below}: ${reason}`);
  }
}

const nameOf = (path: JSONPath): string =>
  path.reduce<string>(
    (name, step) => (typeof step === 'number' ? `${name}(${step + 1})` : `${name}${name && '.'}${step}`),
    '',
  );
