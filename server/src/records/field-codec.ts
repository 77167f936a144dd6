import { ConversionError } from '../text/code-pages/conversion';
import { hexOf } from '../text/hex';
import { excerpt } from '../text/prose';
import { Decimal } from './decimal';
import { type Format, type Scalar, type ScalarCodec, Unfit } from './format';
import type { Field } from './layout';
import { located, tooShort } from './record-error';
import { binaryCodec } from './scalars/binary';
import { bitsCodec } from './scalars/bits';
import { editedCodec, shownAs } from './scalars/edited';
import { floatCodec } from './scalars/float';
import { packedCodec } from './scalars/packed';
import { alphabetOf, textCodec } from './scalars/text';
import { varyingCodec } from './scalars/varying';
import { zonedCodec } from './scalars/zoned';
import { type FieldType, sizeOf } from './storage';

type AnyField = Pick<Field<unknown>, 'name' | 'type' | 'offset' | 'length'>;

/** The value of a field whose bytes start at `at`. A group is text, as in a MOVE. It throws a RecordError. */
export function decodeField(field: AnyField, bytes: Uint8Array, format: Format, at = field.offset): Scalar {
  const name = field.name ?? 'FILLER';
  if (at + field.length > bytes.length) throw tooShort(name, at, field.length, bytes);
  try {
    return codecOf(field, format).read(bytes, at);
  } catch (error) {
    throw located(error, name, at, bytes.subarray(at, at + field.length));
  }
}

/** Writes a field's bytes at `at`, and no others. A number may be given as text. It throws a RecordError. */
export function encodeField(
  field: AnyField,
  value: Scalar,
  bytes: Uint8Array,
  format: Format,
  at = field.offset,
): void {
  const name = field.name ?? 'FILLER';
  if (at + field.length > bytes.length) throw tooShort(name, at, field.length, bytes);
  try {
    codecOf(field, format).write(value, bytes, at);
  } catch (error) {
    throw located(error, name, at);
  }
}

const codecs = new WeakMap<Format, WeakMap<AnyField, ScalarCodec>>();

export function codecOf(field: AnyField, format: Format): ScalarCodec {
  let known = codecs.get(format);
  if (!known) codecs.set(format, (known = new WeakMap()));
  let codec = known.get(field);
  if (!codec) {
    const strict = make(typeOf(field), format);
    known.set(field, (codec = format.invalidAsHex ? orHex(strict, field.length) : strict));
  }
  return codec;
}

/** The literal is longer than its field, so it cannot be taken for text. */
function orHex(codec: ScalarCodec, size: number): ScalarCodec {
  return {
    read(bytes, at) {
      try {
        return codec.read(bytes, at);
      } catch (error) {
        if (!(error instanceof Unfit || error instanceof ConversionError)) throw error;
        return `X'${hexOf(bytes.subarray(at, at + size))}'`;
      }
    },
    write(value, bytes, at) {
      const isHex = typeof value === 'string' && value.length === size * 2 + 3 && /^X'[\dA-F]+'$/i.test(value);
      if (isHex) bytes.set(Buffer.from(value.slice(2, -1), 'hex'), at);
      else codec.write(value, bytes, at);
    },
  };
}

export const typeOf = ({ type, length }: AnyField): FieldType =>
  type ?? { kind: 'text', length, encoding: 'single', justified: false };

function make(type: FieldType, format: Format): ScalarCodec {
  if (format.codePage.ccsid === 1200)
    throw new RangeError('A record cannot be in UTF-16. Only its national fields are.');
  switch (type.kind) {
    case 'text':
      return ofText(type.varying ? varyingCodec(type, format) : textCodec(type, format));
    case 'bits':
      return ofText(bitsCodec(type));
    case 'zoned':
      return ofNumbers(orBlank(zonedCodec(type, format), type, format));
    case 'packed':
      return ofNumbers(orBlank(packedCodec(type), type, format));
    case 'binary':
    case 'address':
      return ofNumbers(binaryCodec(type, format));
    case 'float':
      return ofNumbers(floatCodec(type.bytes, format.profile, type.ieee));
    case 'edited':
      if (format.editedAsText) return ofText(textCodec(shownAs(type, format), format));
      return ofNumbers(orBlank(editedCodec(type, format), type, format));
  }
}

function ofText(codec: ScalarCodec<string>): ScalarCodec {
  return {
    ...codec,
    write(value, bytes, at) {
      if (typeof value !== 'string')
        throw new Unfit(`The field holds text, but ${excerpt(value.toString())} is a number.`);
      codec.write(value, bytes, at);
    },
  };
}

function ofNumbers(codec: ScalarCodec<Decimal>): ScalarCodec {
  return {
    ...codec,
    write(value, bytes, at) {
      const number = typeof value === 'string' ? Decimal.parse(value) : value;
      if (!number) throw new Unfit(`"${excerpt(value.toString())}" is not a number.`);
      codec.write(number, bytes, at);
    },
  };
}

function orBlank(
  codec: ScalarCodec<Decimal>,
  type: Extract<FieldType, { kind: 'zoned' | 'packed' | 'edited' }>,
  format: Format,
): ScalarCodec<Decimal> {
  if (!format.blankAsZero) return codec;
  const size = sizeOf(type, format.profile);
  const national = type.kind !== 'packed' && type.national && format.profile === 'ibm';
  const { blank } = alphabetOf(national ? 'national' : 'single', format);
  return {
    ...codec,
    read(bytes, at) {
      let index = 0;
      while (index < size && bytes[at + index] === blank[index % blank.length]) index++;
      return index === size ? new Decimal(0n, type.scale) : codec.read(bytes, at);
    },
  };
}
