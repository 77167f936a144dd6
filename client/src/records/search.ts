import { countOf, excerpt } from '../../../server/src/text/prose';
import type { Cursor, Found, Search } from './calls';
import { filledOut, type Reading, RecordView } from './record-view';
import { pacer, type Rows } from './rows';
import type { Slot } from './slots';

/** One search through the rows. It may take long, so it gives way to other work and can be stopped. */
export class Seeker {
  /** How many rows it has looked at. */
  seen = 0;
  isStopped = false;

  constructor(
    private readonly rows: Rows,
    private readonly reading: Reading,
    private readonly key: Slot | undefined,
  ) {}

  async seek(search: Search): Promise<Found> {
    const found = await this.outcomeOf(search);
    return this.isStopped ? { message: 'The search was stopped.' } : found;
  }

  private async outcomeOf(search: Search): Promise<Found> {
    const { from } = search;
    const among = this.rows.test ? ' in the records that the filter shows' : '';
    switch (search.kind) {
      case 'error': {
        const invalid = (view: RecordView) =>
          view.isValid ? [] : view.fields.filter((slot) => view.problemOf(slot) !== undefined);
        return (await this.next(from, 1, invalid)) ?? { message: `No field is invalid${among}.` };
      }
      case 'text': {
        const found = await this.next(from, search.backwards ? -1 : 1, holding(search.text));
        return found ?? { message: `No field holds ${excerpt(search.text)}${among}.` };
      }
      case 'record':
        return this.record(search.text, from);
      case 'key':
        return (await this.keyed(search.text)) ?? { message: `No key is ${excerpt(search.text)} or higher${among}.` };
    }
  }

  /** The next matching field after the cursor, round the end of the file and back to the cursor's own. */
  private async next(from: Cursor, step: 1 | -1, matchesIn: (view: RecordView) => Slot[]): Promise<Found | undefined> {
    const firstIn = (bytes: Uint8Array, after?: string) => {
      const view = new RecordView(bytes, this.reading);
      const matches = matchesIn(view);
      if (after === undefined || matches.length === 0) return matches.at(step > 0 ? 0 : -1)?.id;
      const ids = (step > 0 ? view.slots : view.slots.toReversed()).map(({ id }) => id);
      return ids.slice(ids.indexOf(after) + 1).find((id) => matches.some((slot) => slot.id === id));
    };
    const onward = await this.through(from.row, step, (bytes, row) =>
      firstIn(bytes, row === from.row ? from.field : undefined),
    );
    if (onward) return { cursor: onward };
    if (step < 0) await this.reach(Infinity);
    const cursor = await this.through(step > 0 ? 0 : this.rows.count - 1, step, (bytes) => firstIn(bytes), from.row);
    return cursor && { cursor, message: `The search went on from the ${step > 0 ? 'start' : 'end'}.` };
  }

  private async record(text: string, { field }: Cursor): Promise<Found> {
    const { rows } = this;
    const number = Number(text.replace(/[\s,]/g, ''));
    if (!Number.isInteger(number) || number < 1) return { message: 'A record number is a whole number from 1 up.' };
    for (const pace = pacer(); this.goesOn() && rows.rowOf(number - 1) >= rows.count; await pace()) rows.advance();
    const row = rows.rowOf(number - 1);
    if (number > rows.file.count) return { message: `The file has only ${countOf(rows.file.count, 'record')}.` };
    const isShown = rows.frame(row)?.number === number - 1;
    return { cursor: { row, field }, message: isShown ? undefined : `The filter leaves out record ${number}.` };
  }

  /** The file need not be in the order of its keys, so a higher key counts only when there is no equal one. */
  private async keyed(text: string): Promise<Found | undefined> {
    const { key, reading } = this;
    if (!key) return { message: 'The layout has no named field to be the key.' };
    const test = (relation: string) => reading.types.filter(`${key.path} ${relation} '${text.replaceAll("'", "''")}'`);
    const [isEqual, isHigher] = [test('='), test('>')];
    let higher: number | undefined;
    const cursor = await this.through(0, 1, (stored, row) => {
      const bytes = filledOut(stored, reading);
      if (higher === undefined && isHigher(bytes)) higher = row;
      return isEqual(bytes) ? key.id : undefined;
    });
    if (cursor || higher === undefined) return cursor && { cursor };
    return {
      cursor: { row: higher, field: key.id },
      message: `No key is ${excerpt(text)}. This is the first that is higher.`,
    };
  }

  private async through(
    first: number,
    step: 1 | -1,
    fieldIn: (bytes: Uint8Array, row: number) => string | undefined,
    last?: number,
  ): Promise<Cursor | undefined> {
    const pace = pacer();
    for (let row = first; !this.isStopped; row += step) {
      if (row >= this.rows.count) await this.reach(row);
      const frame = this.rows.frame(row);
      if (!frame) break;
      const field = fieldIn(frame.bytes, row);
      if (field !== undefined) return { row, field };
      if (row === last) break;
      const wait = ++this.seen % 16 === 0 ? pace() : undefined;
      if (wait) await wait;
    }
    return undefined;
  }

  private async reach(row: number): Promise<void> {
    for (const pace = pacer(); this.goesOn() && row >= this.rows.count; await pace()) this.rows.advance();
  }

  private goesOn(): boolean {
    return !this.isStopped && !this.rows.isComplete;
  }
}

/** Text in any case, or bytes written as `X'1A3C'`. */
function holding(text: string): (view: RecordView) => Slot[] {
  const [, digits] = /^x'((?:[\da-f]{2})+)'$/i.exec(text.trim()) ?? [];
  if (digits !== undefined) {
    const wanted = Buffer.from(digits, 'hex');
    return (view) => {
      const record = Buffer.from(view.bytes.buffer, view.bytes.byteOffset, view.bytes.length);
      const startsIn = ({ offset, length }: Slot) =>
        record.subarray(offset, offset + length + wanted.length - 1).includes(wanted);
      return record.includes(wanted) ? view.fields.filter(startsIn) : [];
    };
  }
  const wanted = text.toLowerCase();
  return (view) => view.fields.filter((slot) => view.textOf(slot).toLowerCase().includes(wanted));
}
