import type { RecordCodec } from '../../records/codec';
import type { JsonLines } from '../../records/json-lines';
import { type QuickWriter, quickWriterOf, type Spelling } from '../../records/quick-fields';
import { Utf8Buffer } from '../../records/utf8-buffer';
import { type Cell, type Column, Grid, holdsText, type Step } from '../grid';
import { guarded, xmlName, xmlText } from './escapes';

/** Turns records into text. A record that throws adds nothing. */
interface FormWriter {
  readonly head: string;
  add(codec: RecordCodec<unknown>, bytes: Uint8Array): void;
  take(): Uint8Array;
  readonly tail: string;
}

export interface CsvStyle {
  readonly delimiter?: string | undefined;
  readonly decimal?: 'point' | 'comma' | undefined;
  readonly bom?: boolean | undefined;
}

export function jsonWriter(orHex: boolean): FormWriter {
  const writers = new Map<RecordCodec<unknown>, JsonLines<unknown>>();
  const pieces: Uint8Array[] = [];
  let last: JsonLines<unknown> | undefined;
  return {
    head: '',
    add(codec, bytes) {
      let lines = writers.get(codec);
      if (!lines) writers.set(codec, (lines = codec.with({ invalidAsHex: orHex }).jsonLines()));
      if (last && last !== lines) pieces.push(last.take());
      (last = lines).add(bytes);
    },
    take: () =>
      pieces.length === 0 && last ? last.take() : Buffer.concat([...pieces.splice(0), last?.take() ?? Buffer.of()]),
    tail: '',
  };
}

/** Types share the columns that have the same name. */
export function csvWriter(codecs: readonly RecordCodec<unknown>[], orHex: boolean, style: CsvStyle): FormWriter {
  const { delimiter = ',', decimal, bom } = style;
  const paths = [...new Set(codecs.flatMap((codec) => Grid.of(codec).columns.map(({ path }) => path)))];
  const byPath = new Map(paths.map((path, index) => [path, index]));
  const quoted = (text: string) =>
    /[",;|\p{Cc}\u2028\u2029]|^ /u.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  const spelling = bare((character) => quoted(`A${character}`) === `A${character}`);
  const quickOf = quickWriters(spelling, (column) => decimal !== 'comma' || holdsText(column));
  const separator = Buffer.from(delimiter);
  const out = new Utf8Buffer();

  /** The cells of a record under their headings. Those of a record with no DEPENDING ON are always the same. */
  const rows = new WeakMap<readonly Cell[], (Cell | undefined)[]>();
  function rowOf(cells: readonly Cell[], isKept: boolean): (Cell | undefined)[] {
    let row = rows.get(cells);
    if (row) return row;
    row = Array<Cell | undefined>(paths.length).fill(undefined);
    for (const cell of cells) row[byPath.get(cell.column.path) ?? 0] = cell;
    if (isKept) rows.set(cells, row);
    return row;
  }

  /** False if it is blank. */
  function addCell(grid: Grid, cell: Cell, bytes: Uint8Array): boolean {
    const { column, at } = cell;
    const start = out.size;
    if (out.field(quickOf(column, grid), bytes, at, column.field.length)) {
      if (out.size === start) return false;
      if (!holdsText(column) || isAlphanumeric(out.at(start))) return true;
      out.size = start;
    }
    const value = grid.read(cell, bytes, orHex);
    if (typeof value === 'string') {
      out.text(quoted(guarded(value)));
      return value.trim() !== '';
    }
    const shown = decimal === 'comma' ? value.toString().replace('.', ',') : value.toString();
    out.ascii(shown.includes(delimiter) ? `"${shown}"` : shown);
    return true;
  }

  return {
    head: `${bom ? '\ufeff' : ''}${paths.map((path) => quoted(guarded(path))).join(delimiter)}\r\n`,
    add: wholly(out, (grid, bytes) => {
      const row = rowOf(grid.cellsIn(bytes), !grid.codec.root.varies);
      const start = out.size;
      const addRow = () => {
        let isFilled = false;
        for (let place = 0; place < row.length; place++) {
          const cell = row[place];
          if (place > 0) for (const code of separator) out.mark(code);
          if (cell && addCell(grid, cell, bytes)) isFilled = true;
        }
        return isFilled;
      };
      // A blank row would be passed over when it is read.
      if (!addRow() && !(row[0] && grid.read(row[0], bytes, orHex))) {
        out.size = start;
        out.ascii("'");
        addRow();
      }
      out.ascii('\r\n');
    }),
    take: () => out.take(),
    tail: '',
  };
}

/** Text that starts so is no formula. */
const isAlphanumeric = (code: number): boolean =>
  (code >= 0x30 && code <= 0x39) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);

export function xmlWriter(orHex: boolean): FormWriter {
  const out = new Utf8Buffer();
  const quickOf = quickWriters(
    bare((character) => character !== '_' && xmlText(character) === character),
    () => true,
  );
  const tags = new Map<string, { readonly start: Uint8Array; readonly end: Uint8Array }>();
  function tagsOf(key = 'FILLER') {
    let both = tags.get(key);
    if (!both)
      tags.set(key, (both = { start: Buffer.from(`<${xmlName(key)}>`), end: Buffer.from(`</${xmlName(key)}>`) }));
    return both;
  }
  function closeTo(open: Step[], steps: readonly Step[]): void {
    while (open.length > 0 && open[open.length - 1] !== steps[open.length - 1]) out.bytes(tagsOf(open.pop()?.key).end);
  }
  return {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<records>\n',
    add: wholly(out, (grid, bytes) => {
      const top = tagsOf(grid.codec.record.name ?? 'RECORD');
      const open: Step[] = [];
      out.bytes(top.start);
      for (const cell of grid.cellsIn(bytes)) {
        const { column, at } = cell;
        closeTo(open, column.steps);
        for (let step; (step = column.steps[open.length]); open.push(step)) out.bytes(tagsOf(step.key).start);
        if (out.field(quickOf(column, grid), bytes, at, column.field.length)) continue;
        const value = grid.read(cell, bytes, orHex);
        if (typeof value === 'string') out.text(xmlText(value));
        else out.ascii(value.toString());
      }
      closeTo(open, []);
      out.bytes(top.end);
      out.ascii('\n');
    }),
    take: () => out.take(),
    tail: '</records>\n',
  };
}

/** Takes back what a record has added if it throws. */
function wholly(out: Utf8Buffer, add: (grid: Grid, bytes: Uint8Array) => void): FormWriter['add'] {
  return (codec, bytes) => {
    const start = out.size;
    try {
      add(Grid.of(codec), bytes);
    } catch (error) {
      out.size = start;
      throw error;
    }
  };
}

const bare = (isPlain: (character: string) => boolean): Spelling => ({
  of: (character) => (isPlain(character) ? character : undefined),
  isQuoted: false,
});

function quickWriters(spelling: Spelling, applies: (column: Column) => boolean) {
  const known = new Map<Column['field'], { readonly quick: QuickWriter | undefined }>();
  return (column: Column, { codec }: Grid): QuickWriter | undefined => {
    const { field } = column;
    let found = known.get(field);
    if (!found) {
      found = { quick: field.type && applies(column) ? quickWriterOf(field.type, codec.format, spelling) : undefined };
      known.set(field, found);
    }
    return found.quick;
  };
}
