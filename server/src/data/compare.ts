import { Decimal } from '../records/decimal';
import type { Scalar } from '../records/format';
import { ChoiceError } from '../records/selection';
import { type GroupValue, jsonOf } from '../records/value';
import { countOf, listOf } from '../text/prose';
import type { Content } from './files/output';
import { type Cell, type Column, Grid, holdsText, selectAll } from './grid';
import { twinsOf } from './names';
import type { Entry, Pass } from './pass';
import { DataError, placed } from './task';

interface CompareRequest {
  /** With none, records are paired by position. */
  readonly key: readonly string[];
  readonly ignore: readonly string[];
  readonly format: 'text' | 'jsonl';
}

/** A record, with the values of its key. */
interface Keyed extends Pick<Entry, 'number' | 'codec' | 'bytes'> {
  readonly key: readonly (readonly [string, Scalar])[];
}

interface Change {
  readonly field: string;
  readonly old: Scalar | undefined;
  readonly new: Scalar | undefined;
}

/** Records wait in memory until their partners come. Each is counted with what keeping it costs. */
const MOST_WAITING_BYTES = 2 ** 30;
const OVERHEAD = 600;

/** Compares two files by the values of their fields. Records of one key are paired in their order. */
export class Comparison {
  readonly counts = { same: 0, changed: 0, removed: 0, added: 0 };
  /** Of the same values, but with other FILLER, signs or unused bytes. */
  private otherBytes = 0;
  private readonly keys: Map<Grid, Column[]>;
  /** For each value of the key: it is text in one layout and a number in another, so `007` must meet 7. */
  private readonly isMixed: readonly boolean[];
  private readonly ignored: ReadonlySet<Column>;
  private readonly twins = new Map<Grid, Map<Grid, Map<Column, Column>>>();
  private readonly waiting = [new Map<string, Keyed[]>(), new Map<string, Keyed[]>()] as const;
  private waitingBytes = 0;
  private readonly lines: string[] = [];

  constructor(
    private readonly passes: readonly [Pass, Pass],
    private readonly request: CompareRequest,
  ) {
    const [old = [], now = []] = passes.map(({ file }) => file.types.all.map(({ codec }) => Grid.of(codec)));
    this.keys = new Map([...selectAll(old, request.key), ...selectAll(now, request.key)]);
    const keys = [...this.keys.values()];
    this.isMixed = Array.from(
      { length: Math.max(...keys.map(({ length }) => length)) },
      (_, at) => new Set(keys.flatMap((columns) => columns.slice(at, at + 1).map(holdsText))).size > 1,
    );
    this.ignored = new Set([...selectAll([...old, ...now], request.ignore).values()].flat());
    const paired = new Set(old.flatMap((one) => now.flatMap((other) => [...this.twinsFor(one, other)].flat())));
    if (paired.size === 0) throw new ChoiceError('The two layouts have no name in common.');
    const alone = [...old, ...now].flatMap(({ columns }) => columns.filter((column) => !paired.has(column)));
    const names = [...new Set(alone.map(({ field }) => field.name ?? ''))];
    if (names.length > 0) passes[0].task.note(`In only one layout, and so not compared: ${listOf(names, 'and')}.`);
  }

  get differs(): boolean {
    return this.counts.changed + this.counts.removed + this.counts.added > 0;
  }

  summary(): string {
    const { same, changed, removed, added } = this.counts;
    const [one, two, three] = [changed, removed, added].map((count) => count.toLocaleString('en-US'));
    const bytes =
      this.otherBytes > 0 ? ` In ${this.otherBytes} of the same, bytes differ where no compared value does.` : '';
    return `${countOf(same, 'record')} the same, ${one ?? ''} changed, ${two ?? ''} removed, ${three ?? ''} added.${bytes}`;
  }

  async *content(): Content {
    const sides = ([0, 1] as const).map((side) => {
      const found: Keyed[] = [];
      const batches = this.passes[side].over(
        (entry) => found.push(this.keyed(entry)),
        () => found.splice(0),
      );
      return { side, batches, isDone: false };
    });
    try {
      for (let open = sides; open.length > 0; open = sides.filter(({ isDone }) => !isDone)) {
        const behind = open.reduce((a, b) => (this.passes[b.side].taken < this.passes[a.side].taken ? b : a));
        const next = await behind.batches.next();
        if (next.done) behind.isDone = true;
        else {
          const first = this.passes[behind.side].taken - next.value.length;
          next.value.forEach((record, index) => this.meet(behind.side, record, first + index, open.length === 1));
        }
        yield this.lines.splice(0).join('');
      }
    } finally {
      for (const { batches } of sides) await batches.return([]);
    }
    for (const side of [0, 1] as const) {
      for (const record of [...this.waiting[side].values()].flat().sort((a, b) => a.number - b.number)) {
        this.reportAlone(side, record);
        if (this.lines.length >= 1000) yield this.lines.splice(0).join('');
      }
    }
    yield this.lines.join('');
  }

  private keyed({ number, codec, bytes }: Entry): Keyed {
    const grid = Grid.of(codec);
    const columns = this.keys.get(grid) ?? [];
    const cells = columns.length > 0 ? grid.cellsIn(bytes) : [];
    const key = columns.flatMap((column) => {
      const cell = cells.find((one) => one.column === column);
      return cell ? [[column.path, grid.read(cell, bytes, true)] as const] : [];
    });
    return { number, codec, bytes, key };
  }

  private meet(side: 0 | 1, record: Keyed, position: number, isAlone: boolean): void {
    const values = record.key.map(([, value], at) =>
      canonical((this.isMixed[at] ? numberIn(value) : undefined) ?? value),
    );
    const id = this.request.key.length > 0 ? JSON.stringify(values) : String(position);
    const [own, others] = [this.waiting[side], this.waiting[side === 0 ? 1 : 0]];
    const queue = others.get(id);
    const partner = queue?.shift();
    if (queue?.length === 0) others.delete(id);
    if (partner) {
      this.waitingBytes -= partner.bytes.length + OVERHEAD;
      this.compare(side === 0 ? record : partner, side === 0 ? partner : record);
    } else if (isAlone) this.reportAlone(side, record);
    else {
      // A view would keep its whole chunk alive.
      const kept = { ...record, bytes: Buffer.from(record.bytes) };
      if (!own.get(id)?.push(kept)) own.set(id, [kept]);
      if ((this.waitingBytes += record.bytes.length + OVERHEAD) > MOST_WAITING_BYTES)
        throw new DataError('More than 1 GiB of records is waiting for partners. Sort both files by the key first.');
    }
  }

  private compare(old: Keyed, now: Keyed): void {
    const isAlike = old.codec === now.codec && Buffer.compare(old.bytes, now.bytes) === 0;
    const changes = isAlike ? [] : this.changesOf(old, now);
    if (changes.length === 0) {
      this.counts.same++;
      if (!isAlike && old.codec === now.codec) this.otherBytes++;
      return;
    }
    this.counts.changed++;
    if (this.request.format === 'jsonl') {
      const fields = changes.map((change) => ({ ...change }));
      this.addJson('changed', old, { old: whole(old.number), new: whole(now.number), fields });
      return;
    }
    const shown = (value: Scalar | undefined) => (value === undefined ? 'nothing' : jsonOf(value));
    this.lines.push(
      `Changed: record ${old.number}${old.number === now.number ? '' : `, now ${now.number}`}${keyText(old)}\n`,
    );
    for (const change of changes) this.lines.push(`  ${change.field}: ${shown(change.old)} -> ${shown(change.new)}\n`);
  }

  private changesOf(old: Keyed, now: Keyed): Change[] {
    const [before, after] = [this.valuesOf(0, old), this.valuesOf(1, now)];
    const [from, to] = [Grid.of(old.codec), Grid.of(now.codec)];
    const twins = this.twinsFor(from, to);
    const pairs: (readonly [Column | undefined, Column | undefined])[] = [...twins];
    // A record that has changed its type has lost some fields and gained others.
    if (from !== to && this.passes[0].file.types === this.passes[1].file.types) {
      const paired = new Set(twins.values());
      for (const column of from.columns) if (!twins.has(column)) pairs.push([column, undefined]);
      for (const column of to.columns) if (!paired.has(column)) pairs.push([undefined, column]);
    }
    return pairs.flatMap(([one, other]) => {
      if ((one && this.ignored.has(one)) || (other && this.ignored.has(other))) return [];
      const change = { field: (one ?? other)?.path ?? '', old: one && before.get(one), new: other && after.get(other) };
      return isSame(change.old, change.new) ? [] : change;
    });
  }

  private valuesOf(side: 0 | 1, { codec, bytes, number }: Keyed): Map<Column, Scalar> {
    const grid = Grid.of(codec);
    const isThere = ({ column, at }: Cell) => at + column.field.length <= bytes.length;
    try {
      const cells = grid.cellsIn(bytes).filter(isThere);
      return new Map(cells.map((cell) => [cell.column, grid.read(cell, bytes, true)]));
    } catch (error) {
      throw placed(error, `${this.passes[side].file.input.path}, record ${number}`);
    }
  }

  private twinsFor(from: Grid, to: Grid): Map<Column, Column> {
    const known = this.twins.get(from) ?? new Map<Grid, Map<Column, Column>>();
    const twins = known.get(to) ?? twinsOf(from, to);
    this.twins.set(from, known.set(to, twins));
    return twins;
  }

  private reportAlone(side: 0 | 1, record: Keyed): void {
    const change = side === 0 ? 'removed' : 'added';
    this.counts[change]++;
    if (this.request.format === 'jsonl')
      this.addJson(change, record, { [side === 0 ? 'old' : 'new']: whole(record.number) });
    else this.lines.push(`${side === 0 ? 'Removed' : 'Added'}: record ${record.number}${keyText(record)}\n`);
  }

  private addJson(change: string, { key }: Keyed, facts: GroupValue): void {
    this.lines.push(`${jsonOf({ change, key: key.length > 0 ? Object.fromEntries(key) : undefined, ...facts })}\n`);
  }
}

const whole = (number: number): Decimal => new Decimal(BigInt(number));

const keyText = ({ key }: Keyed): string =>
  key.length > 0 ? ` (${key.map(([path, value]) => `${path} ${jsonOf(value)}`).join(', ')})` : '';

const canonical = (value: Scalar): string =>
  typeof value === 'string' || value.scale <= 0 ? value.toString() : value.toString().replace(/\.?0+$/, '');

const numberIn = (value: Scalar): Decimal | undefined =>
  typeof value === 'string' ? Decimal.parse(value.trim()) : value;

function isSame(one: Scalar | undefined, other: Scalar | undefined): boolean {
  if (one === undefined || other === undefined || (typeof one === 'string' && typeof other === 'string'))
    return one === other;
  const [a, b] = [one, other].map(numberIn);
  return a !== undefined && b !== undefined && a.compare(b) === 0;
}
