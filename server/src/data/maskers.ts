import { Decimal } from '../records/decimal';
import { codecOf, typeOf } from '../records/field-codec';
import { type Format, type Scalar, Unfit } from '../records/format';
import type { Field } from '../records/layout';
import { alphabetOf } from '../records/scalars/text';
import type { FieldType } from '../records/storage';
import { ConversionError } from '../text/code-pages/conversion';
import type { Disguise } from './disguise';
import { fits } from './grid';

/** Changes a field's bytes where they are. */
type Masker = (bytes: Uint8Array) => void;

const MOST_REMEMBERED = 50_000;

type AnyField = Pick<Field<unknown>, 'name' | 'type' | 'offset' | 'length'>;

/** Masks bytes where they are, as a value of their field's type. */
export class Maskers {
  private readonly byField = new Map<AnyField, Masker>();
  private readonly gaps = new Map<number, AnyField>();

  /** Records that are `lines` have no packed or binary data, and must not be given a line end. */
  constructor(
    private readonly disguise: Disguise,
    private readonly lines: boolean,
  ) {}

  /** It throws an Unfit or a ConversionError. */
  field(field: AnyField, format: Format, bytes: Uint8Array): void {
    const { type } = field;
    // Any bytes are a binary number.
    if (type?.kind !== 'binary' && isUnset(bytes, format)) return;
    const isPlain = !type || (type.kind === 'text' && type.encoding === 'single' && !type.varying);
    if (isPlain && !this.lines && isOpaque(bytes, format)) {
      do this.disguise.bytes(bytes, format.codePage);
      while (!isOpaque(bytes, format));
      return;
    }
    let masker = this.byField.get(field);
    if (!masker) this.byField.set(field, (masker = remembering(maskerOf(field, format, this.disguise))));
    masker(bytes);
  }

  /** Bytes that no field describes are taken for text, and blanked if they are none. */
  gap(format: Format, bytes: Uint8Array): void {
    const { length } = bytes;
    const field = this.gaps.get(length) ?? { name: undefined, type: undefined, offset: 0, length };
    this.gaps.set(length, field);
    try {
      this.field(field, format, bytes);
    } catch (error) {
      if (!(error instanceof Unfit || error instanceof ConversionError)) throw error;
      bytes.fill(blankOf(format));
    }
  }
}

const blankOf = ({ codePage }: Format): number => (codePage.ebcdic ? 0x40 : 0x20);

const isUnset = (bytes: Uint8Array, format: Format): boolean =>
  bytes.every((byte) => byte === bytes[0]) && [0, blankOf(format), 0xff].includes(bytes[0] ?? 0);

/** Text with control characters is packed or binary data, most of which a mask of its letters would leave in sight. */
function isOpaque(bytes: Uint8Array, format: Format): boolean {
  const blank = blankOf(format);
  const { singles, doubleByte } = format.codePage;
  const end = bytes.findLastIndex((byte) => byte !== 0 && byte !== blank);
  const isLayout = (byte: number) => /[\t\n\r]/.test(singles[byte] ?? '') && bytes.length > MOST_NUMBER_BYTES;
  const isShift = (byte: number) => doubleByte !== undefined && (byte === 0x0e || byte === 0x0f);
  return bytes.some((byte, at) => byte < blank && at <= end && !isLayout(byte) && !isShift(byte));
}

/** In a field no longer than this, a tab or a line end is more likely a pair of packed digits. */
const MOST_NUMBER_BYTES = 16;

function maskerOf(field: AnyField, usual: Format, disguise: Disguise): Masker {
  const type = typeOf(field);
  const format = { ...usual, fullBinary: true, justified: undefined };
  const placeIn = (overpunch: Format['overpunch']) => {
    const scalar = codecOf({ ...field, type: asStored(type) }, { ...format, overpunch });
    return { path: field.name ?? 'FILLER', scalar, offset: 0 };
  };
  const [lettered, plain] = [placeIn('ebcdic'), placeIn('ascii')];
  const next = successorOf(type, format, disguise);
  return (bytes) => {
    // In ASCII, a number keeps its way of writing the sign.
    const place = type.kind === 'zoned' && !format.codePage.ebcdic && !bytes.some(isSignLetter) ? plain : lettered;
    const holds = (one: Scalar) =>
      fits(place, one, bytes) && (type.kind !== 'float' || isExact(place.scalar.read(bytes, 0), one));
    let value = place.scalar.read(bytes, 0);
    if (value instanceof Decimal && value.units === 0n) return;
    const sign = bytes.at(-1) ?? 0;
    if (!holds(value)) throw new Unfit('The field cannot be given such a value, so it cannot be masked.');
    // A mask that the field cannot hold is masked again. That is still a permutation, which at worst comes back round.
    do value = next(value);
    while (!holds(value));
    const half = type.kind === 'packed' ? 0x0f : type.kind === 'zoned' && isPunchedLast(type, format) ? 0xf0 : 0;
    bytes[bytes.length - 1] = ((bytes.at(-1) ?? 0) & ~half) | (sign & half);
  };
}

const isSignLetter = (byte: number): boolean => /[{}A-R]/.test(String.fromCharCode(byte));

const isPunchedLast = ({ sign, national }: Extract<FieldType, { kind: 'zoned' }>, { codePage }: Format): boolean =>
  codePage.ebcdic && !national && (sign === 'none' || sign === 'trailing');

const isExact = (stored: Scalar, value: Scalar): boolean => stored.toString() === value.toString();

/** Where most numbers of a shape are no value of the field, it is the stored integer that is masked. */
function asStored(type: FieldType): FieldType {
  if (type.kind === 'binary' && type.binaryScale) return { ...type, scale: 0, binaryScale: undefined };
  const isPlain = type.kind === 'zoned' || type.kind === 'packed' || type.kind === 'binary';
  return isPlain && (type.scale < 0 || type.scale > type.digits) ? { ...type, scale: 0 } : type;
}

function successorOf(type: FieldType, format: Format, disguise: Disguise): (value: Scalar) => Scalar {
  if (type.kind === 'bits') {
    const set = Array.from(type.notation === 'binary' ? '01' : '0123456789ABCDEF');
    return (value) => disguise.symbols(Array.from(value.toString()), () => set);
  }
  const { characters } = alphabetOf(type.kind === 'text' ? type.encoding : 'single', format);
  const floats = type.kind === 'float' || (type.kind === 'edited' && /[EPF]/.test(type.picture));
  return (value) => {
    if (typeof value === 'string') return disguise.text(value, characters);
    return floats ? maskedDigits(value, disguise) : disguise.number(value);
  };
}

/** Only the significant digits change, and they stay as many. */
function maskedDigits({ units, scale }: Decimal, disguise: Disguise): Decimal {
  for (; units % 10n === 0n; scale--) units /= 10n;
  do units = disguise.number(new Decimal(units)).units;
  while (units % 10n === 0n);
  return new Decimal(units, scale);
}

/** Values repeat, and each mask costs many rounds. */
function remembering(masker: Masker): Masker {
  const known = new Map<string, string>();
  return (bytes) => {
    const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const before = view.toString('latin1');
    const after = known.get(before);
    if (after === undefined) masker(bytes);
    else view.write(after, 'latin1');
    if (known.size < MOST_REMEMBERED && bytes.length <= 100) known.set(before, view.toString('latin1'));
  };
}
