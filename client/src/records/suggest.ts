import { isUtf8 } from 'node:buffer';
import type { FittingLayoutsParams } from '../../../server/src/protocol/data-layouts';
import { codePageDoubt, type FileStart, sampleOf } from '../../../server/src/records/fit';
import type { PortableRecord } from '../../../server/src/records/portable';
import { codePageOf } from '../../../server/src/text/code-pages/code-page';
import type { Choice, Suggestion } from './calls';
import type { Content } from './content';
import { framingFor, type Layout, lengthOf, readingOf, startOf } from './reading';
import { RecordView } from './record-view';

const TRIED = 20;

/** Judges layouts by how the start of a file reads in them. */
export class Suggester {
  private readonly start: FileStart;
  private readonly codePage: number;

  /** `usualCodePage` counts unless the bytes are plainly of the other family. */
  constructor(
    private readonly content: Content,
    private readonly name: string,
    usualCodePage: number,
  ) {
    this.start = startOf(content);
    const { head } = this.start;
    const usual = codePageOf(usualCodePage);
    const whole = head.subarray(0, head.findLastIndex((byte) => byte < 0x80) + 1);
    const ascii = whole.some((byte) => byte >= 0x80) && isUtf8(whole) ? 1208 : 819;
    const other = usual.ebcdic ? ascii : 37;
    this.codePage = codePageDoubt(this.start, usual) === undefined ? usualCodePage : other;
  }

  /** What the server needs to find layouts whose length fits. */
  get wanted(): Omit<FittingLayoutsParams, 'open'> {
    const { start, name, codePage } = this;
    const { stored } = this.content;
    // No file divides into records longer than itself, so lines are seen wherever there are any.
    const framing = framingFor(stored, start, codePage, start.size + 1);
    if (framing.kind === 'fixed')
      return stored.format ? { name, lengths: [framing.length] } : { name, lengths: [], size: start.size };
    const lengths = [...new Set(sampleOf(start, framing, codePageOf(codePage)).records.map(({ length }) => length))];
    if (stored.format && lengths.length === 0) lengths.push(stored.format.lrecl - 4);
    return { name, lengths, mayBeShort: framing.kind === 'text' };
  }

  /** The best first. */
  rank(layouts: readonly Layout[]): Omit<Suggestion, 'file'>[] {
    return layouts
      .flatMap((layout) => layout.records.map((record) => this.trial(layout, record)))
      .sort((one, other) => other.score - one.score)
      .map(({ suggestion }) => suggestion);
  }

  /** For the record of that name, or else the one that fits best. Variable records take the others of their lengths too. */
  choiceFor(layout: Layout, name = this.rank([layout])[0]?.record): Choice {
    const record = layout.records.find(({ fields }) => fields[0]?.name === name);
    const choice = this.choiceOf(layout, record);
    if (choice.framing.kind === 'fixed') return choice;
    const lengths = new Set(this.sampleIn(choice, Infinity).map(({ length }) => length));
    if (record) lengths.delete(lengthOf(record));
    const others = layout.records.filter((other) => other.fields[0]?.name && lengths.delete(lengthOf(other)));
    return { ...choice, types: [...choice.types, ...others.map(({ fields }) => ({ record: fields[0]?.name }))] };
  }

  private choiceOf({ uri }: Layout, record: PortableRecord | undefined): Choice {
    const { start, codePage } = this;
    const framing = framingFor(this.content.stored, start, codePage, record ? lengthOf(record) : 1);
    return { layout: uri, types: [{ record: record?.fields[0]?.name }], framing, codePage, hidden: [] };
  }

  private sampleIn({ framing }: Choice, most: number): Uint8Array[] {
    const { size, head } = this.start;
    const part = framing.kind === 'fixed' ? head.subarray(0, framing.length * most) : head;
    return sampleOf({ size, head: part }, framing, codePageOf(this.codePage)).records.slice(0, most);
  }

  /** Any bytes are valid text, so numbers that are valid, and text that can be read, count for more. */
  private trial(layout: Layout, record: PortableRecord): { suggestion: Omit<Suggestion, 'file'>; score: number } {
    const [length, name] = [lengthOf(record), record.fields[0]?.name];
    const choice = this.choiceOf(layout, record);
    const sample = length > 2 ** 20 ? [] : this.sampleIn(choice, TRIED);
    const reading = sample.length > 0 && readingOf({ ...layout, records: [record] }, choice);
    const views = reading ? sample.map((bytes) => new RecordView(bytes, reading)) : [];
    let [proven, wrong, all] = [0, 0, 1];
    for (const view of views) {
      for (const slot of view.fields.slice(0, 200)) {
        const { problem, isInexact, hex } = view.cellOf(slot);
        const kind = slot.field.type?.kind;
        all++;
        if (problem !== undefined || slot.id === '(rest)' || (isInexact && !/^(00|FF)+$/.test(hex))) wrong++;
        else if (kind === 'packed' || kind === 'zoned' || kind === 'edited') proven++;
      }
    }
    const { framing } = choice;
    const fits =
      framing.kind === 'fixed'
        ? framing.length === length && this.start.size % length === 0
        : sample.some((bytes) => bytes.length === length);
    const stem = decodeURIComponent(layout.uri.slice(layout.uri.lastIndexOf('/') + 1)).slice(0, 3);
    const isAlike = this.name.toUpperCase().includes(stem.toUpperCase());
    const score =
      Number(fits) + (proven - 4 * wrong) / all + Number(isAlike) / 4 + Math.min(record.fields.length, 50) / 500;
    const valid = views.filter(({ isValid }) => isValid).length;
    return { suggestion: { uri: layout.uri, record: name, length, tried: views.length, valid }, score };
  }
}
