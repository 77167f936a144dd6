import type { RecordCodec } from '../../records/codec';
import type { JsonLines } from '../../records/json-lines';
import { Grid, type Step } from '../grid';
import { guarded, xmlName, xmlText } from './escapes';

/** Turns records into text. A record that throws adds nothing. */
interface FormWriter {
  readonly head: string;
  add(codec: RecordCodec<unknown>, bytes: Uint8Array): void;
  take(): Uint8Array | string;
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
  const places = new Map(paths.map((path, index) => [path, index]));
  const quoted = (text: string) =>
    /[",;|\p{Cc}\u2028\u2029]|^ /u.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
  let text = '';
  return {
    head: `${bom ? '\ufeff' : ''}${paths.map((path) => quoted(guarded(path))).join(delimiter)}\r\n`,
    add(codec, bytes) {
      const grid = Grid.of(codec);
      const row = Array<string>(paths.length).fill('');
      let isBlank = true;
      for (const cell of grid.cellsIn(bytes)) {
        const value = grid.read(cell, bytes, orHex);
        let shown = typeof value === 'string' ? quoted(guarded(value)) : value.toString();
        if (decimal === 'comma' && typeof value !== 'string') shown = shown.replace('.', ',');
        if (typeof value !== 'string' && shown.includes(delimiter)) shown = `"${shown}"`;
        row[places.get(cell.column.path) ?? 0] = shown;
        isBlank &&= typeof value === 'string' && value.trim() === '';
      }
      // A blank row would be passed over when it is read.
      if (isBlank && row[0] === '') row[0] = "'";
      text += `${row.join(delimiter)}\r\n`;
    },
    take() {
      const taken = text;
      text = '';
      return taken;
    },
    tail: '',
  };
}

export function xmlWriter(orHex: boolean): FormWriter {
  const lines: string[] = [];
  const tags = new Map<string | undefined, string>();
  function tagOf(key: string | undefined): string {
    let tag = tags.get(key);
    if (tag === undefined) tags.set(key, (tag = xmlName(key ?? 'FILLER')));
    return tag;
  }
  return {
    head: '<?xml version="1.0" encoding="UTF-8"?>\n<records>\n',
    add(codec, bytes) {
      const grid = Grid.of(codec);
      const top = tagOf(codec.record.name ?? 'RECORD');
      const open: Step[] = [];
      let line = `<${top}>`;
      const closeTo = (steps: readonly Step[]) => {
        while (open.length > 0 && open.at(-1) !== steps[open.length - 1]) line += `</${tagOf(open.pop()?.key)}>`;
      };
      for (const cell of grid.cellsIn(bytes)) {
        const { steps } = cell.column;
        closeTo(steps);
        for (const step of steps.slice(open.length)) {
          open.push(step);
          line += `<${tagOf(step.key)}>`;
        }
        const value = grid.read(cell, bytes, orHex);
        line += typeof value === 'string' ? xmlText(value) : value.toString();
      }
      closeTo([]);
      lines.push(`${line}</${top}>\n`);
    },
    take: () => lines.splice(0).join(''),
    tail: '</records>\n',
  };
}
