import type { RecordCodec } from '../records/codec';
import { lengthIn } from '../records/record-types';
import { countOf } from '../text/prose';
import { batchesOf, type RecordFile, restored, typeIn } from './files/record-file';
import { isDataFault, placed, type Task } from './task';

/** Which records a utility takes. */
export interface Scope {
  /** Criteria. */
  readonly where?: string | undefined;
  /** The number of the first record to look at, from 1. */
  readonly from?: number | undefined;
  /** The most to take. */
  readonly count?: number | undefined;
  /** Records with a fault are reported and left out. Otherwise the first ends the work. */
  readonly skipsFaults?: boolean | undefined;
}

export interface Entry {
  readonly number: number;
  readonly codec: RecordCodec<unknown>;
  /** As the file has it. */
  readonly stored: Uint8Array;
  /** With any blanks that were trimmed from its end. */
  readonly bytes: Uint8Array;
}

const MOST_NOTES = 20;

/** One reading of a file, with its counts. */
export class Pass {
  read = 0;
  taken = 0;
  skipped = 0;
  private overlong = 0;

  constructor(
    readonly file: RecordFile,
    private readonly scope: Scope,
    readonly task: Task,
  ) {}

  /** Gives each record to `visit`, and yields what `flush` has made of them now and then, and before any fault. */
  async *over<Piece>(visit: (entry: Entry) => void, flush: () => Piece): AsyncGenerator<Piece> {
    const { file, scope } = this;
    const { where, from = 1, count = Infinity } = scope;
    const tests = where === undefined ? undefined : file.types.tests(where);
    for await (const batch of batchesOf(file, this.task)) {
      for (const stored of batch) {
        if (this.taken >= count) break;
        if (++this.read < from) continue;
        try {
          const type = tests ? file.types.of(stored) : typeIn(file.types, stored);
          const bytes = type ? restored(file, type.codec, stored) : stored;
          if (!type || tests?.get(type)?.(bytes) === false) continue;
          visit({ number: this.read, codec: type.codec, stored, bytes });
          this.taken++;
          if (this.hasMore(type.codec, stored)) this.overlong++;
        } catch (error) {
          if (this.forgives(error)) continue;
          yield flush();
          throw placed(error, `${file.input.path}, record ${this.read}`);
        }
      }
      yield flush();
      if (this.taken >= count) break;
    }
    if (this.overlong > 0)
      this.task.note(`In ${countOf(this.overlong, 'record')} of ${file.input.path}, data lies past the layout's end.`);
  }

  /** Such as `Copied 3 of 10 records.` */
  summary(verb: string): string {
    const part = this.taken === this.read ? '' : `${this.taken.toLocaleString('en-US')} of `;
    const left = this.skipped > 0 ? ` Left out ${countOf(this.skipped, 'record')} with a fault.` : '';
    return `${verb} ${part}${countOf(this.read, 'record')}.${left}`;
  }

  private forgives(error: unknown): boolean {
    if (!this.scope.skipsFaults || !isDataFault(error)) return false;
    if (++this.skipped <= MOST_NOTES) this.task.note(`${this.file.input.path}, record ${this.read}: ${error.message}`);
    return true;
  }

  /** The unused part of a fixed record's table may hold anything. */
  private hasMore(codec: RecordCodec<unknown>, stored: Uint8Array): boolean {
    const isFixed = this.file.framing.kind === 'fixed';
    const end = (isFixed ? undefined : lengthIn(codec, stored)) ?? codec.record.length;
    const blank = this.file.page.ebcdic ? 0x40 : 0x20;
    return stored.length > end && stored.subarray(end).some((byte) => byte !== blank && byte !== 0);
  }
}
