import type { RecordTypes } from '../records/record-types';
import type { CodePage } from '../text/code-pages/conversion';
import { countOf, listOf } from '../text/prose';
import { Assembler } from './assemble';
import type { Input } from './files/input';
import type { Content } from './files/output';
import { type FileFraming, Framer } from './files/record-file';
import { type TextChunk, textOf } from './files/text-file';
import { CsvReader } from './forms/csv-reader';
import { JsonReader } from './forms/json-reader';
import { type DecimalMark, Numbers } from './forms/numbers';
import type { FormReader, Row } from './forms/row';
import { XmlReader } from './forms/xml-reader';
import { checkIn, DataError, placed, type Task } from './task';

interface EncodeRequest {
  readonly input: Input;
  readonly page: CodePage;
  readonly types: RecordTypes<unknown>;
  /** It is asked once, with the length of the first record's layout. */
  framingFor(length: number): FileFraming;
  readonly encoding?: string | undefined;
  readonly delimiter?: string | undefined;
  readonly decimal?: DecimalMark | undefined;
  /** Names in the text that are no field. */
  readonly ignore: readonly string[];
}

/** Records from CSV, JSON or XML, whichever the text is. */
export class Encoding {
  count = 0;
  private framer: Framer | undefined;

  constructor(
    private readonly request: EncodeRequest,
    private readonly task: Task,
  ) {}

  async *content(): Content {
    const { input, encoding, page } = this.request;
    let form: Form | undefined;
    let start = '';
    for await (const chunk of textOf(input, encoding, page, this.task)) {
      // A header can be longer than a chunk.
      if (!form && chunk.share < 1 && !/\S[\r\n]|^\s*[[{<]/.test(start + chunk.text) && start.length < 2 ** 24) {
        start += chunk.text;
        continue;
      }
      const text = form ? chunk.text : start + chunk.text;
      if (!form && text.trim() === '') break;
      const opened = await this.rowsIn(form, { ...chunk, text });
      form = opened.form;
      yield this.recordsOf(opened.rows, form);
      await checkIn(this.task, chunk.share, this.count);
    }
    if (this.framer) yield this.framer.take(true);
    if (form) this.report(form.assembler);
  }

  private async rowsIn(known: Form | undefined, { text, share }: TextChunk): Promise<{ form: Form; rows: Row[] }> {
    try {
      const form = known ?? this.formOf(text);
      const rows = await form.reader.read(text, share >= 1);
      if (!known) for (const row of rows) form.assembler.preview(row, form.numbers);
      return { form, rows };
    } catch (error) {
      throw error instanceof DataError ? new DataError(`${this.request.input.path}, ${error.message}`) : error;
    }
  }

  private formOf(start: string): Form {
    const { types, ignore, delimiter, decimal, input } = this.request;
    const first = /^\s*([[{<]|\/[/*])/.exec(start)?.[1];
    if (first) {
      const reader = first === '<' ? new XmlReader() : new JsonReader();
      const numbers = new Numbers(decimal ?? 'point', undefined);
      return { reader, assembler: new Assembler(types, reader.notation, ignore), numbers };
    }
    const assembler = new Assembler(types, 'written', ignore);
    const reader = new CsvReader(start, (name) => assembler.isField(name), delimiter);
    if (reader.titles > 0)
      this.task.note(`${input.path}: passed over ${countOf(reader.titles, 'line')} above the header.`);
    return { reader, assembler, numbers: new Numbers(decimal, reader.delimiter === ',' ? 'point' : undefined) };
  }

  private recordsOf(rows: readonly Row[], { assembler, numbers, reader }: Form): Uint8Array {
    const { request } = this;
    for (const row of rows) {
      try {
        const { bytes, type } = assembler.recordOf(row, numbers);
        this.framer ??= new Framer(request.framingFor(type.codec.record.length), request.page);
        this.framer.add(bytes);
        this.count++;
      } catch (error) {
        const noun = reader.notation === 'written' ? 'row' : 'line';
        throw placed(error, `${request.input.path}, ${noun} ${row.line} (record ${this.count + 1})`);
      }
    }
    return this.framer?.take() ?? new Uint8Array();
  }

  private report(assembler: Assembler): void {
    const unnamed = assembler.unnamed();
    const shown = unnamed.length > 8 ? [...unnamed.slice(0, 7), `${unnamed.length - 7} more`] : unnamed;
    if (unnamed.length > 0) this.task.note(`Not given, and so left at the initial value: ${listOf(shown, 'and')}.`);
    if (assembler.emptyNumbers > 0)
      this.task.note(`Left ${countOf(assembler.emptyNumbers, 'empty number')} at zero, or at the field's VALUE.`);
  }
}

interface Form {
  readonly reader: FormReader;
  readonly assembler: Assembler;
  readonly numbers: Numbers;
}
