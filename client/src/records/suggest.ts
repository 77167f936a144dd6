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
  /** By record length, since many layouts share one and finding it reads the whole start of the file. */
  private readonly cuts = new Map<number, Cut>();

  /** `usualCodePage` counts unless the bytes are plainly of the other family. */
  constructor(
    private readonly content: Content,
    private readonly name: string,
    usualCodePage: number,
  ) {
    this.start = startOf(content);
    this.codePage = likelyCodePage(this.start, usualCodePage);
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
    const trials = layouts.flatMap((layout) => layout.records.map((record) => this.trial(layout, record)));
    const best = Math.max(0.01, ...trials.map(({ suggestion }) => this.cutAt(suggestion.length).rhythm));
    return trials
      .map(({ suggestion, score }) => ({
        suggestion,
        score: score + (3 * this.cutAt(suggestion.length).rhythm) / best,
      }))
      .sort((one, other) => other.score - one.score)
      .map(({ suggestion }) => suggestion);
  }

  /** For the record of that name, or else the one that fits best. Variable records take the others of their lengths too. */
  choiceFor(layout: Layout, name = this.rank([layout])[0]?.record): Choice {
    const record = layout.records.find(({ fields }) => fields[0]?.name === name);
    const choice = this.choiceOf(layout, record);
    if (choice.framing.kind === 'fixed' || choice.framing.kind === 'text' || !record) return choice;
    const lengths = new Set(this.cutAt(lengthOf(record)).records.map(({ length }) => length));
    lengths.delete(lengthOf(record));
    const others = layout.records.filter((other) => other.fields[0]?.name && lengths.delete(lengthOf(other)));
    return { ...choice, types: [...choice.types, ...others.map(({ fields }) => ({ record: fields[0]?.name }))] };
  }

  private choiceOf({ uri }: Layout, record: PortableRecord | undefined): Choice {
    const { framing } = this.cutAt(record ? lengthOf(record) : 1);
    return { layout: uri, types: [{ record: record?.fields[0]?.name }], framing, codePage: this.codePage, hidden: [] };
  }

  private cutAt(length: number): Cut {
    const { start, codePage, cuts } = this;
    const { stored } = this.content;
    const known =
      cuts.get(length) ?? [...cuts.values()].find(({ framing }) => stored.format ?? framing.kind !== 'fixed');
    if (known) return known;
    const framing = framingFor(stored, start, codePage, length);
    const isGuess = framing.kind === 'fixed' && !stored.format;
    const head = framing.kind === 'fixed' ? start.head.subarray(0, framing.length * TRIED) : start.head;
    const { records } = sampleOf({ ...start, head }, framing, codePageOf(codePage));
    const cut = { framing, records, rhythm: isGuess ? rhythmOf(start.head, length) : 0 };
    cuts.set(length, cut);
    return cut;
  }

  private trial(layout: Layout, record: PortableRecord): { suggestion: Omit<Suggestion, 'file'>; score: number } {
    const length = lengthOf(record);
    const { framing, records } = this.cutAt(length);
    const sample = length > 2 ** 20 ? [] : records.slice(0, TRIED);
    const reading = sample.length > 0 && readingOf({ ...layout, records: [record] }, this.choiceOf(layout, record));
    const views = reading ? sample.map((bytes) => new RecordView(bytes, reading)) : [];
    const nearest = records.reduce((most, bytes) => Math.max(most, bytes.length > length ? 0 : bytes.length), 0);
    const fit = framing.kind === 'fixed' && this.start.size % length !== 0 ? 0 : nearest / length;
    const stem = layout.uri.slice(layout.uri.lastIndexOf('/') + 1).slice(0, 3);
    const isAlike = this.name.toUpperCase().includes(stem.toUpperCase());
    const score = 2 * fit + meritOf(views.slice(0, 5)) + Number(isAlike) / 4 - Number(layout.isProgram ?? 0) / 2;
    const valid = views.filter(({ isValid }) => isValid).length;
    return {
      suggestion: { uri: layout.uri, record: record.fields[0]?.name, length, tried: views.length, valid },
      score,
    };
  }
}

/** The start of the file, as records. */
interface Cut {
  readonly framing: Choice['framing'];
  readonly records: readonly Uint8Array[];
  /** How well a length that is only a guess suits the bytes. */
  readonly rhythm: number;
}

/** Any bytes are valid text, so what speaks for a layout is numbers that are valid and words that start their fields. */
function meritOf(views: readonly RecordView[]): number {
  let [proven, wrong, all] = [0, 0, 1];
  for (const view of views) {
    for (const slot of view.fields.slice(0, 200)) {
      const { problem, isInexact, hex, text } = view.cellOf(slot);
      all++;
      if (problem !== undefined || slot.id === '(rest)' || (isInexact && !/^(00|FF)+$/.test(hex))) wrong++;
      else if (text.startsWith(' ')) wrong += 0.25;
      else if (text !== '' && slot.field.type?.kind !== 'binary') proven += slot.isNumber ? 1 : 0.5;
    }
  }
  return Math.log2(1 + proven / (views.length || 1)) / 4 - (4 * wrong) / all;
}

/** How often the bytes change at the same place in one record and the next. A multiple of the true length counts less. */
function rhythmOf(head: Uint8Array, length: number): number {
  const likeness = (period: number) => {
    let [changes, same] = [1, 0];
    for (let at = period + 1; at < Math.min(head.length, period + 2 ** 14); at++) {
      if (head[at] === head[at - 1]) continue;
      changes++;
      if (head[at - period] !== head[at - period - 1]) same += head[at] === head[at - period] ? 1 : 0.5;
    }
    return same / changes;
  };
  const own = likeness(length);
  const isMultiple = [2, 3, 5, 7].some((times) => length % times === 0 && likeness(length / times) > own * 0.9);
  return isMultiple ? own * 0.6 : own;
}

function likelyCodePage(start: FileStart, usual: number): number {
  const { head } = start;
  const page = codePageOf(usual);
  const count = (test: (byte: number) => boolean) => head.filter(test).length;
  // EBCDIC's blank is @, and its letters and digits are all above X'7F'.
  const isAsciiText =
    (head.includes(0x0a) || head.includes(0x0d)) &&
    count((byte) => byte < 0x20 && ![0x09, 0x0a, 0x0d, 0x1a].includes(byte)) === 0 &&
    count((byte) => byte >= 0x80 || byte === 0x40) < head.length / 3;
  if (!(page.ebcdic && isAsciiText) && codePageDoubt(start, page) === undefined) return usual;
  if (!page.ebcdic) return 37;
  const whole = head.subarray(0, head.findLastIndex((byte) => byte < 0x80) + 1);
  return whole.some((byte) => byte >= 0x80) && isUtf8(whole) ? 1208 : 819;
}
