import type { RecordCodec } from '../records/codec';
import { codePageDoubt, likelyFraming, sampleOf, textFramingOf } from '../records/fit';
import type { Framing, RdwStyle } from '../records/framing';
import { RecordError } from '../records/record-error';
import { lengthIn, RecordTypes, type TypeChoice } from '../records/record-types';
import { ChoiceError } from '../records/selection';
import type { CodePage } from '../text/code-pages/conversion';
import { listOf } from '../text/prose';
import type { Input } from './files/input';
import { type FileFraming, longestOf, type RecordFile, restored } from './files/record-file';
import type { Task } from './task';

/** What a user has said of a file's framing. */
export interface FramingWishes {
  /** `VB` is a data set's own name for its format, and a download of one may or may not have its BDWs. */
  readonly recfm?: 'F' | 'V' | 'VB' | 'blocked' | 'text' | 'counted' | undefined;
  readonly lrecl?: number | undefined;
  readonly rdw?: RdwStyle | undefined;
}

/** A layout's records, and what a user has chosen among them. */
export interface Offer {
  readonly page: CodePage;
  readonly records: readonly RecordCodec<unknown>[];
  /** The records that redefine another. Such a one is taken only if its length suits the data better. */
  readonly redefining: ReadonlySet<unknown>;
  /** Undefined leaves the choice to the data. */
  readonly choices: readonly TypeChoice[] | undefined;
}

/** For writing. With no wish, records are fixed. */
export function framingFor({ recfm, lrecl, rdw }: FramingWishes, length: number): FileFraming {
  if (recfm === 'F' || (!recfm && !rdw)) return { kind: 'fixed', length: lrecl ?? length };
  return !recfm || recfm === 'V' || recfm === 'VB' ? { kind: 'rdw', style: rdw } : { kind: recfm };
}

/** The chosen types, or else every record as one. */
export function typesOf({ records, choices }: Offer): RecordTypes<unknown> {
  return new RecordTypes(records, choices ?? records.map(({ record }) => ({ record: record.name })));
}

/** For reading. What the user has left open is taken from the start of the file. */
export function recordFileOf(input: Input, offer: Offer, wishes: FramingWishes, task: Task): RecordFile {
  const { page, records, choices } = offer;
  const doubt = codePageDoubt(input, page);
  if (doubt) task.note(`${input.path}: ${doubt}`);
  const fileWith = (types: RecordTypes<unknown>) => ({
    input,
    page,
    types,
    framing: framingOf(input, page, wishes, longestOf(types)),
  });
  if (choices ?? records.length === 1) return fileWith(typesOf(offer));

  const trials = records.map((codec) => fileWith(new RecordTypes([codec], [{}])));
  const scores = trials.map((trial, at) => scoreOf(trial, !offer.redefining.has(records[at]?.record)));
  const place = scores.indexOf(Math.max(...scores));
  const [best, codec] = [trials[place], records[place]];
  if (!best || !codec) throw new ChoiceError('The layout declares no record.');
  const others = records.filter((other) => other !== codec && other.record.name !== undefined);
  const isVariable = best.framing.kind === 'rdw' || best.framing.kind === 'blocked';
  const names = listOf(
    others.slice(0, 5).map(({ record }) => record.name ?? ''),
    'or',
  );
  const read = `${input.path} is read as ${codec.record.name ?? 'the top fields'}`;
  task.note(
    isVariable
      ? `${read}, or as another record that has just the length. To choose, add --record or --type.`
      : `${read}. For ${names || 'another'}, add --record or --type.`,
  );
  return isVariable ? { ...best, types: typesOf({ ...offer, records: [codec, ...others] }) } : best;
}

function framingOf(input: Input, page: CodePage, wishes: FramingWishes, length: number): FileFraming {
  const { recfm, lrecl, rdw } = wishes;
  if (!recfm && !lrecl && !rdw) return likelyFraming(input, page, length);
  const wished = framingFor(wishes, length);
  if (wished.kind === 'text') return textFramingOf(input, page);
  if (wished.kind !== 'rdw' || rdw) return wished;
  const shown: Framing = likelyFraming(input, page, Infinity);
  // A record of an IMS message can look like a block, so plain V is taken at its word where it can be.
  const isOther = shown.kind === 'rdw' || (shown.kind === 'blocked' && (recfm === 'VB' || holdsSeveral(input, page)));
  return isOther ? shown : wished;
}

const holdsSeveral = (input: Input, page: CodePage): boolean =>
  sampleOf(input, { kind: 'blocked' }, page).records.length > sampleOf(input, { kind: 'rdw' }, page).records.length;

/** How well a record suits the start of a file: first by length, and then by how many records are valid. */
function scoreOf(file: RecordFile, creditsValid: boolean): number {
  const { input, framing, page, types } = file;
  const codec = types.all[0]?.codec;
  if (!codec || framing.kind === 'counted') return 0;
  const records = sampleOf(input, framing, page).records.slice(0, 200);
  const share = (holds: (bytes: Uint8Array) => boolean) => records.filter(holds).length / (records.length || 1);
  const { length } = codec.record;
  const fit =
    framing.kind === 'fixed'
      ? Number(input.size % framing.length === 0 && length <= framing.length) * (length === framing.length ? 1 : 0.5)
      : share((bytes) => (framing.kind === 'text' ? bytes.length <= length : lengthIn(codec, bytes) === bytes.length));
  if (!creditsValid) return fit * 2;
  // A few damaged records must not hand the file to a layout that is all text, and so never invalid.
  return (
    fit * 2 +
    Math.min(
      0.5,
      share((bytes) => isValid(codec, restored(file, codec, bytes))),
    )
  );
}

function isValid(codec: RecordCodec<unknown>, bytes: Uint8Array): boolean {
  try {
    codec.decode(bytes);
    return true;
  } catch (error) {
    if (error instanceof RecordError) return false;
    throw error;
  }
}
