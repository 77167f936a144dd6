import { isDeepStrictEqual } from 'node:util';
import { textFramingOf } from '../../../server/src/records/fit';
import { codePageOf } from '../../../server/src/text/code-pages/code-page';
import { countOf } from '../../../server/src/text/prose';
import { messageOf } from '../ui/messages';
import type { Choice, Entry, Found, Screen, Search, Window } from './calls';
import type { Splice } from './content';
import type { Change, RecordDocument } from './document';
import { doubtsOf, type Layout, readingOf, startOf } from './reading';
import { type Frame, RecordFile } from './record-file';
import { filledOut, type Reading, RecordView, slotsOf } from './record-view';
import { Rows } from './rows';
import { screenOf } from './screen';
import { Seeker } from './search';
import { fieldPathOf, type Slot } from './slots';
import { inserting, removing, replacing } from './splices';

/** A document read through one choice of layout: all that the page shows and does. What is refused throws a message. */
export class Sheet {
  criteria = '';
  private readonly reading: Reading;
  private doubts: readonly string[];
  private rows: Rows;
  private seeker: Seeker | undefined;

  constructor(
    private readonly document: RecordDocument,
    readonly layout: Layout,
    readonly choice: Choice,
  ) {
    const isText = choice.framing.kind === 'text';
    const framing = isText ? textFramingOf(startOf(document.content), codePageOf(choice.codePage)) : choice.framing;
    this.reading = readingOf(layout, { ...choice, framing });
    this.doubts = doubtsOf(document.content, this.reading, layout);
    this.rows = new Rows(this.freshFile());
  }

  /** The first occurrence of each field of every type. */
  get fields(): Slot[] {
    const columns = this.reading.types.all.flatMap(({ codec }) => slotsOf(codec).columns);
    const paths = new Set<string>();
    return columns.filter((slot) => paths.size < paths.add(fieldPathOf(slot)).size);
  }

  get keys(): Slot[] {
    return this.fields.filter(({ field }) => field.name !== undefined);
  }

  screen(window: Window): Screen {
    const { rows, doubts, document } = this;
    if (rows.failure !== undefined) throw new Error(messageOf(rows.failure));
    const shown = screenOf(rows, this.reading, new Set(this.choice.hidden), window);
    const { count, fault, isCounted, framing } = rows.file;
    const all = `${countOf(count, 'record')}${isCounted ? '' : ' so far'}`;
    const isNews = fault !== undefined && framing.kind !== 'fixed' && !doubts.some((doubt) => doubt.includes(fault));
    return {
      ...shown,
      total: rows.count,
      status: rows.test ? `${rows.count.toLocaleString('en-US')} of ${all}` : all,
      activity: this.activity(),
      warnings: isNews ? [...doubts, `${fault} What follows it is not shown, and a save keeps it.`] : doubts,
      readOnly: document.content.stored.readOnly,
    };
  }

  filter(criteria: string): void {
    const { reading } = this;
    const test = criteria.trim() ? reading.types.filter(criteria) : undefined;
    this.close();
    this.criteria = criteria.trim();
    this.rows = new Rows(this.rows.file, test && ((bytes) => test(filledOut(bytes, reading))));
  }

  async seek(search: Search): Promise<Found> {
    this.stop();
    const { keys } = this;
    const seeker = new Seeker(this.rows, this.reading, keys.find(({ path }) => path === this.choice.key) ?? keys[0]);
    this.seeker = seeker;
    return seeker.seek(search).finally(() => (seeker.isStopped = true));
  }

  stop(): void {
    if (this.seeker) this.seeker.isStopped = true;
  }

  close(): void {
    this.stop();
    this.rows.close();
  }

  enter({ row, field, text, isHex }: Entry): void {
    const frame = this.frameAt(row);
    const view = new RecordView(frame.bytes, this.reading);
    const slot = view.fields.find(({ id }) => id === field);
    if (!slot) throw new Error('This record does not have that field. Raise the counter of its table first.');
    const bytes = isHex ? view.withHex(slot, text) : view.withValue(slot, text);
    if (Buffer.compare(bytes, frame.bytes) === 0) return;
    this.edit(`Change ${slot.label}`, replacing(this.rows.file, frame, this.fitting(bytes)), frame.number, 0);
  }

  /** A record of the type of the one in that row, with initial values. */
  insert(row: number): number {
    const frame = this.rows.frame(row) ?? this.lastFrame();
    const like = frame && new RecordView(frame.bytes, this.reading).blank();
    return this.add('Insert Record', frame, like ?? this.reading.types.all[0]?.codec.encode({}) ?? new Uint8Array());
  }

  duplicate(row: number): number {
    const frame = this.frameAt(row);
    return this.add('Duplicate Record', frame, frame.bytes);
  }

  remove(row: number): number {
    const frame = this.frameAt(row);
    this.edit('Delete Record', removing(this.rows.file, frame), frame.number, -1);
    return row;
  }

  /** Gives the row of an edit, where it has one. */
  follow(change: Change): number | undefined {
    const { rows, document } = this;
    if (change === 'saved') {
      rows.follow(rows.file.after(document.content, Infinity), { record: 0, added: 0 });
      return undefined;
    }
    if (change === 'reloaded' || !isDeepStrictEqual(change.framing, this.reading.framing)) {
      this.close();
      this.doubts = doubtsOf(document.content, this.reading, this.layout);
      this.rows = new Rows(this.freshFile(), rows.test);
      return undefined;
    }
    this.stop();
    const moved = change.splices.some(({ removed, inserted }) => removed.length !== inserted.length);
    const movedFrom = moved ? Math.min(...change.splices.map(({ at }) => at)) : Infinity;
    rows.follow(rows.file.after(document.content, movedFrom), change);
    return rows.rowOf(change.record);
  }

  private add(label: string, after: Frame | undefined, bytes: Uint8Array): number {
    const number = after ? after.number + 1 : 0;
    this.edit(label, inserting(this.rows.file, after, this.fitting(bytes)), number, 1);
    return this.rows.rowOf(number);
  }

  private edit(label: string, splices: Splice[], record: number, added: number): void {
    this.document.edit({ label, splices, record, added, framing: this.reading.framing });
  }

  private fitting(bytes: Uint8Array): Uint8Array {
    const { recfm, lrecl = 0 } = this.document.content.stored.format ?? {};
    if (recfm?.startsWith('V') && bytes.length > lrecl - 4)
      throw new Error(`The record would take ${countOf(bytes.length, 'byte')}, and the data set holds ${lrecl - 4}.`);
    return bytes;
  }

  private frameAt(row: number): Frame {
    const frame = this.rows.frame(row);
    if (!frame) throw new Error('There is no record here.');
    return frame;
  }

  private lastFrame(): Frame | undefined {
    if (!this.rows.isComplete) throw new Error('The filter is still at work. Try again when it has ended.');
    return this.rows.file.frame(this.rows.file.count - 1);
  }

  private activity(): Screen['activity'] {
    const { seeker, rows } = this;
    if (seeker && !seeker.isStopped) return { text: `Searched ${countOf(seeker.seen, 'record')}`, canStop: true };
    if (rows.isComplete) return undefined;
    return { text: `${rows.test ? 'Filtering' : 'Counting'}, ${Math.floor(rows.progress * 100)}%`, canStop: false };
  }

  private freshFile(): RecordFile {
    return new RecordFile(this.document.content, this.reading.framing, this.reading.format.codePage);
  }
}
