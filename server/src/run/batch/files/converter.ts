import { recordCodecOf } from '../../../cobol/record-codec';
import { layOutItems, type Storage } from '../../../cobol/resolve/layout';
import { type DataItem, isRecord } from '../../../cobol/resolve/symbols';
import { convertRecord } from '../../../records/convert';
import { RecordError } from '../../../records/record-error';
import { hostPage, nativePage } from '../characters';
import type { Inference } from './flow';
import { elementaryFields, isCharacters } from './items';
import { convertByShape, type Direction, type Shape } from './shape';

/** Takes records between the host's form and that inside GnuCOBOL. */
export interface Converter {
  convert(bytes: Uint8Array, direction: Direction): Uint8Array;
  /** Where the host's record has numbers that are not text. */
  readonly shape: Shape;
  /** How much longer the record is on the host. */
  readonly growth: number;
  /** It goes by the bytes, so a record may not come back as it was. */
  readonly guesses: boolean;
  /** Why it may be wrong, as a sentence. */
  readonly doubt: string | undefined;
}

export function converterOf({ shape, items, rivals }: Inference, storage: Storage): Converter {
  const byShape = (bytes: Uint8Array, direction: Direction) => convertByShape(bytes, shape, direction);
  const record = [...items].find((item) => isRecord(item) && isIrregular(item, storage));
  const names = [...rivals].join(', ');
  const guesses = shape.some(({ kind }) => kind === 'choice');
  if (!record) {
    const doubt = `${names} put different numbers in the same bytes. Each record is converted by the one that fits it best.`;
    return { convert: byShape, shape, growth: 0, guesses, doubt: rivals.size > 0 ? doubt : undefined };
  }

  const [host, native] = layoutsOf(record, storage);
  const hostCodec = recordCodecOf(host, { profile: 'ibm', codePage: hostPage });
  const nativeCodec = recordCodecOf(native, { profile: 'gnucobol', codePage: nativePage, overpunch: 'ebcdic' });
  const convert = (bytes: Uint8Array, direction: Direction) => {
    const [from, to] = direction === 'in' ? [hostCodec, nativeCodec] : [nativeCodec, hostCodec];
    try {
      const converted = convertRecord(bytes, from, to);
      const rest = bytes.subarray(converted.length + from.record.length - to.record.length);
      return Buffer.concat([converted, convertByShape(rest, [], direction)]);
    } catch (thrown) {
      // A record of another kind, or with a counter that is not valid, still has its text and its plain numbers.
      if (thrown instanceof RecordError) return byShape(bytes, direction);
      throw thrown;
    }
  };
  const doubt = `Its bytes have several definitions. They are converted as ${record.name?.key ?? 'FILLER'}.`;
  return {
    convert,
    shape,
    growth: host.length - native.length,
    guesses: true,
    doubt: rivals.size > 0 ? doubt : undefined,
  };
}

function layoutsOf(record: DataItem, storage: Storage) {
  return [layOutItems([record], storage), layOutItems([record], { ...storage, profile: 'gnucobol' })] as const;
}

/** Its fields do not lie at fixed places that are the same on both sides, or it has floating point. */
function isIrregular(record: DataItem, storage: Storage): boolean {
  const [host = [], native = []] = layoutsOf(record, storage).map(elementaryFields);
  return host.some(
    ({ type, offset, length, variablyLocated }, index) =>
      type?.kind === 'float' ||
      (variablyLocated && type !== undefined && !isCharacters(type)) ||
      offset !== native[index]?.offset ||
      length !== native[index].length,
  );
}
