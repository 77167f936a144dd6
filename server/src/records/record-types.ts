import { excerpt } from '../text/prose';
import { didYouMean } from '../text/spelling';
import type { RecordCodec } from './codec';
import { criteriaOf, type RecordTest } from './criteria';
import { RecordError } from './record-error';
import { ChoiceError, findField, noSuchField } from './selection';

/** One way to read records. It is plain data, so it can be stored. */
export interface TypeChoice {
  /** The name of a record, or of a redefinition in one. The default is the first record. */
  readonly record?: string | undefined;
  /** Redefinitions that count in place of what they redefine. */
  readonly redefines?: readonly string[] | undefined;
  /** Criteria. */
  readonly when?: string | undefined;
}

export interface RecordType<Origin> {
  readonly name: string;
  readonly codec: RecordCodec<Origin>;
  readonly test: RecordTest | undefined;
}

/** Tells the types of a file's records apart. Choices that do not fit the layout are a ChoiceError. */
export class RecordTypes<Origin> {
  readonly all: readonly RecordType<Origin>[];
  private readonly open: readonly RecordType<Origin>[];

  /** `records` has a codec for each record of the layout. */
  constructor(records: readonly RecordCodec<Origin>[], choices: readonly TypeChoice[]) {
    this.all = choices.map((choice) => typeFrom(choice, records));
    this.open = this.all.filter(({ test }) => !test);
  }

  /** The first whose criteria hold. Failing that, of those with none, the first of just this length, or the first. */
  of(bytes: Uint8Array): RecordType<Origin> | undefined {
    const { all, open } = this;
    for (const type of all) if (type.test?.(bytes)) return type;
    return (open.length > 1 ? open.find(({ codec }) => lengthIn(codec, bytes) === bytes.length) : undefined) ?? open[0];
  }

  /** Criteria over all the types. Each record is tested by the fields of its own. */
  filter(criteria: string): RecordTest {
    const tests = this.tests(criteria);
    return (bytes) => {
      const type = this.of(bytes);
      return type !== undefined && tests.get(type)?.(bytes) === true;
    };
  }

  /** The same, for a caller that knows each record's type. */
  tests(criteria: string): Map<RecordType<Origin>, RecordTest> {
    const codecs = this.all.map(({ codec }) => codec);
    return new Map(this.all.map((type) => [type, criteriaOf(criteria, type.codec, codecs)]));
  }
}

/** The length that a record's counters give it. Undefined if one of them is invalid. */
export function lengthIn<Origin>(codec: RecordCodec<Origin>, bytes: Uint8Array): number | undefined {
  try {
    return codec.lengthOf(bytes);
  } catch (error) {
    if (error instanceof RecordError) return undefined;
    throw error;
  }
}

function typeFrom<Origin>(choice: TypeChoice, records: readonly RecordCodec<Origin>[]): RecordType<Origin> {
  const { record: name, redefines = [], when } = choice;
  const own = records.find(({ record }) => name === undefined || record.name?.toUpperCase() === name.toUpperCase());
  const base = own ?? records.find((codec) => findField(codec, name ?? ''));
  if (!base) {
    const names = records.flatMap(({ record }) => record.name?.toUpperCase() ?? []);
    const wanted = name === undefined ? '' : ` ${excerpt(name)}`;
    throw new ChoiceError(`The layout has no record${wanted}.${didYouMean(name?.toUpperCase() ?? '', names)}`);
  }
  const chosen = (own ? redefines : [name ?? '', ...redefines]).flatMap((reference) => {
    const found = findField(base, reference);
    if (!found) throw noSuchField(reference, [base.record]);
    return found.redefinitions;
  });
  const codec = chosen.length > 0 ? base.choosing(chosen) : base;
  const test = when?.trim() ? criteriaOf(when, criteriaCodecOf(when, codec, records)) : undefined;
  return { name: name ?? base.record.name ?? 'RECORD', codec, test };
}

/** Records share their storage, so the field that tells them apart is often declared in only one of them. */
function criteriaCodecOf<Origin>(
  when: string,
  own: RecordCodec<Origin>,
  records: readonly RecordCodec<Origin>[],
): RecordCodec<Origin> {
  const fits = (codec: RecordCodec<Origin>) => {
    try {
      return Boolean(criteriaOf(when, codec));
    } catch (error) {
      if (error instanceof ChoiceError) return false;
      throw error;
    }
  };
  return [own, ...records].find(fits) ?? own;
}
