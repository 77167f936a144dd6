import { Buffer } from 'node:buffer';
import { Cursor } from './cursor';
import { decodeRecord } from './decode';
import type { Format } from './format';
import type { Part } from './plan';
import { type QuickWriter, quickWriterOf, type Spelling } from './quick-fields';
import { Utf8Buffer } from './utf8-buffer';
import { jsonOf } from './value';

/** A part with what writing it needs. All have one shape, which keeps the loops quick. */
interface Step<Origin> {
  readonly part: Part<Origin>;
  /** Empty for FILLER. */
  readonly label: Uint8Array;
  readonly offset: number;
  readonly length: number;
  readonly most: number;
  readonly isTable: boolean;
  readonly quick: QuickWriter | undefined;
  readonly steps: readonly Step<Origin>[];
}

/** Collects `jsonOf(codec.decode(bytes))` and a line feed for each record, as UTF-8, without making the values. */
export class JsonLines<Origin> extends Utf8Buffer {
  private readonly top: Step<Origin>;
  /** The fields of a FILLER table are not written in the order of their bytes. */
  private readonly inOrder: boolean;

  constructor(
    private readonly root: Part<Origin>,
    format: Format,
  ) {
    super();
    const stepOf = (part: Part<Origin>): Step<Origin> => ({
      part,
      label: Buffer.from(part.key === undefined ? '' : `${jsonOf(part.key)}:`),
      offset: part.offset,
      length: part.field.length,
      most: part.field.occurs?.max ?? 1,
      isTable: part.field.occurs !== undefined,
      quick: part.field.type && quickWriterOf(part.field.type, format, JSON_SPELLING),
      steps: part.children.map(stepOf),
    });
    this.top = stepOf(root);
    const isInOrder = ({ key, field, keys, children }: Part<Origin>): boolean =>
      (key !== undefined || !field.occurs || keys.length === 0) && children.every(isInOrder);
    this.inOrder = root.children.every(isInOrder);
  }

  /** A record that throws a RecordError adds nothing. */
  add(bytes: Uint8Array): void {
    if (!this.inOrder || !this.addQuickly(bytes)) this.text(jsonOf(decodeRecord(this.root, bytes)));
    this.mark(LINE_FEED);
  }

  /** It does not keep track of where it is, so a failure is left to the decoder, which can name the field. */
  private addQuickly(bytes: Uint8Array): boolean {
    const start = this.size;
    try {
      this.occurrence(this.top, 0, new Cursor(bytes, this.root));
      return true;
    } catch {
      this.size = start;
      return false;
    }
  }

  private members(group: Step<Origin>, at: number, cursor: Cursor<Origin>): number {
    let shortfall = 0;
    for (const step of group.steps) {
      const length = this.member(step, at + step.offset - shortfall, cursor);
      if (step.part.shrinks) shortfall += step.length * step.most - length;
    }
    return group.length - shortfall;
  }

  private member(step: Step<Origin>, start: number, cursor: Cursor<Origin>): number {
    const { part, label } = step;
    const count = step.isTable ? cursor.countOf(part, start) : 1;
    const isShown = label.length > 0 && count > 0;
    if (isShown) this.label(label);
    if (isShown && step.isTable) this.mark(OPEN_BRACKET);
    let at = start;
    for (let index = 0; index < count; index++) {
      if (isShown && index > 0) this.mark(COMMA);
      if (part.counters.length > 0) cursor.enter(part, index, at);
      at += isShown ? this.occurrence(step, at, cursor) : this.members(step, at, cursor);
    }
    if (isShown && step.isTable) this.mark(CLOSE_BRACKET);
    return at - start;
  }

  private occurrence(step: Step<Origin>, at: number, cursor: Cursor<Origin>): number {
    const { part, length, quick } = step;
    if (!part.scalar) {
      this.mark(OPEN_BRACE);
      const taken = this.members(step, at, cursor);
      this.mark(CLOSE_BRACE);
      return taken;
    }
    cursor.require(at, length);
    if (!this.field(quick, cursor.bytes, at, length)) {
      const value = part.scalar.read(cursor.bytes, at);
      if (typeof value === 'string') this.text(jsonOf(value));
      else this.ascii(value.toString());
    }
    return length;
  }

  private label(label: Uint8Array): void {
    if (this.at(this.size - 1) !== OPEN_BRACE) this.mark(COMMA);
    this.bytes(label);
  }
}

const JSON_SPELLING: Spelling = { of: (character) => JSON.stringify(character).slice(1, -1), isQuoted: true };

const [LINE_FEED, COMMA, OPEN_BRACKET, CLOSE_BRACKET, OPEN_BRACE, CLOSE_BRACE] = [0x0a, 0x2c, 0x5b, 0x5d, 0x7b, 0x7d];
