const LAST_COLUMN = 72;
const AREA_A = 7;
const AREA_B = 11;

/** Fixed COBOL text, written in the columns that it has in the member. */
export function cobol(parts: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  return String.raw({ raw: parts }, ...values).replace(/^\n|\n *$/g, '');
}

/** Takes out of fixed text the lines that a program does not need. Those end in `?` and the name of what they are for. */
export function tailored(text: string, uses: Readonly<Record<string, boolean>>): string {
  return text.replace(/^.* \?([a-z]+)(\n|$)/gm, (line, use: string, end: string) =>
    uses[use] ? line.slice(0, line.lastIndexOf('?')).trimEnd() + end : '',
  );
}

export type Lines = string | false | undefined | readonly Lines[];

export function memberOf(...lines: Lines[]): string {
  return `${flattened(lines).join('\n')}\n`;
}

export function flattened(lines: Lines, into: string[] = []): string[] {
  if (typeof lines === 'string') into.push(lines);
  else if (lines) for (const part of lines) flattened(part, into);
  return into;
}

/** Words in area B, `depth` steps in. What does not fit goes on further lines, one step deeper. */
export function statement(depth: number, ...words: readonly string[]): string[] {
  const indent = AREA_B + Math.min(depth, 6) * 4;
  return filled(words, indent, indent + 4);
}

/** Lays words out from a column. A word too long for its line moves left, as far as area B allows. */
export function filled(words: readonly string[], first: number, further: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of words) {
    if (line && line.length + 1 + word.length <= LAST_COLUMN) {
      line += ` ${word}`;
      continue;
    }
    if (line) lines.push(line);
    const indent = line ? further : first;
    line = ' '.repeat(Math.min(indent, Math.max(AREA_B, LAST_COLUMN - word.length))) + word;
  }
  return [...lines, line];
}

export function paragraph(name: string, ...body: Lines[]): string[] {
  const lines = flattened(body);
  const last = lines.pop() ?? `${' '.repeat(AREA_B)}CONTINUE`;
  const ending = last.length < LAST_COLUMN ? [`${last}.`] : [last, `${' '.repeat(AREA_B)}.`];
  return [`${' '.repeat(AREA_A)}${name}.`, ...lines, ...ending, ''];
}

/** A comment of any text. What is not printable ASCII becomes `?`, so that nothing can end the line or widen it. */
export function comment(text: string): string[] {
  const words = text.replace(/[^ -~]/gu, '?').match(/\S{1,61}/g) ?? [''];
  return filled(words, AREA_A + 1, AREA_A + 1).map((line) => `      *${line.slice(AREA_A)}`.trimEnd());
}

/** Paragraphs of comment between two rules. */
export function banner(...paragraphs: readonly string[]): string[] {
  const rule = `      *${'-'.repeat(LAST_COLUMN - AREA_A)}`;
  return [rule, ...paragraphs.flatMap((text, index) => [...(index > 0 ? comment('') : []), ...comment(text)]), rule];
}

/** A data description entry, with its clauses from column 40 where the name leaves room. */
export function entry(depth: number, level: number, name: string, ...clauses: readonly string[]): string[] {
  const indent = AREA_A + Math.min(depth, 6) * 4;
  const head = `${String(level).padStart(2, '0')}  ${name}`;
  const words = [clauses.length > 0 ? head.padEnd(38 - indent) : head, ...clauses];
  words.push(`${words.pop() ?? ''}.`);
  return filled(words, indent, Math.max(indent + 4, 15)).map((line) => line.trimEnd());
}

/** The most characters of a literal, so that it fits on a line with its quotes and a period. */
export const LITERAL_SIZE = 56;

export const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

export function piecesOf(text: string, size = LITERAL_SIZE): string[] {
  const pieces: string[] = [];
  for (let at = 0; at < text.length; at += size) pieces.push(text.slice(at, at + size));
  return pieces;
}

/** Entries that hold spelled text of any length, to go under a group. */
export function textEntries(text: string, size = text.length): string[] {
  const pieces = piecesOf(text);
  return pieces.flatMap((piece, index) => {
    const length = index < pieces.length - 1 ? piece.length : size - index * LITERAL_SIZE;
    return entry(1, 5, 'FILLER', `PIC X(${length})`, 'VALUE', quoted(piece));
  });
}

/** A number for a PIC 9 of that width. One that is too great becomes the greatest that fits. */
export const figures = (value: number, width: number): string =>
  String(Math.min(value, 10 ** width - 1)).padStart(width, '0');

/** As the value of an attribute, in characters that every code page has. */
export const inAttribute = (text: string): string =>
  text.replace(/[&<"]|[^ -~]/gu, (character) => `&#${character.codePointAt(0) ?? 0};`);

export const hexOf = (value: number, bytes: number): string =>
  value
    .toString(16)
    .toUpperCase()
    .padStart(bytes * 2, '0');

/** Entries that hold bytes, `perLine` of them on a line. */
export function hexEntries(digits: string, perLine = 24): string[] {
  return piecesOf(digits, perLine * 2).flatMap((piece) =>
    entry(1, 5, 'FILLER', `PIC X(${piece.length / 2})`, 'VALUE', `X'${piece}'`),
  );
}
