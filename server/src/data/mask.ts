import { Decimal } from '../records/decimal';
import { codecOf, typeOf } from '../records/field-codec';
import { type Format, type Scalar, Unfit } from '../records/format';
import { located, tooShort } from '../records/record-error';
import { alphabetOf } from '../records/scalars/text';
import { ChoiceError } from '../records/selection';
import type { FieldType } from '../records/storage';
import { Disguise } from './disguise';
import type { Content } from './files/output';
import { type Column, fits, Grid, selectAll } from './grid';
import type { Pass } from './pass';
import { rewrite } from './rewrite';
import { Shuffle } from './shuffle';
import { DataError } from './task';

/** Changes a field's bytes where they are. */
type Masker = (bytes: Uint8Array) => void;

const MOST_REMEMBERED = 50_000;

/** A file with some fields masked under a key. Only they change, and the room that a table leaves unused. */
export function mask(pass: Pass, references: readonly string[], key: Uint8Array): Content {
  const { file } = pass;
  const disguise = new Disguise(new Shuffle(key));
  const grids = file.types.all.map(({ codec }) => Grid.of(codec));
  const byField = new Map<Column['field'], Masker>();
  const maskers = new Map<Column, Masker>();
  for (const [grid, columns] of selectAll(grids, references)) {
    for (const column of columns) {
      const table = grid.tables.find(({ counter }) => counter?.offset === column.offset);
      if (table)
        throw new ChoiceError(`${column.path} counts ${table.path}, so it cannot be masked. Name the other fields.`);
      const masker = byField.get(column.field) ?? remembering(maskerOf(column, grid.codec.format, disguise));
      byField.set(column.field, masker);
      maskers.set(column, masker);
    }
  }
  const blank = file.page.ebcdic ? 0x40 : 0x20;

  return rewrite(pass, file, ({ codec, bytes, stored }) => {
    const masked = Buffer.from(bytes);
    for (const { column, at } of Grid.of(codec).cellsIn(bytes)) {
      const masker = maskers.get(column);
      if (!masker) continue;
      const { path, field } = column;
      if (at + field.length > bytes.length) throw tooShort(path, at, field.length, bytes);
      const own = masked.subarray(at, at + field.length);
      const isUnset = own.every((byte) => byte === own[0]) && [0, blank, 0xff].includes(own[0] ?? 0);
      try {
        // Any bytes are a binary number.
        if (!isUnset || field.type?.kind === 'binary') masker(own);
      } catch (error) {
        throw located(error, path, at, own);
      }
    }
    // That room may still hold what a longer record left there.
    if (codec.root.varies) {
      const unused = masked.subarray(codec.lengthOf(bytes), codec.record.length);
      if (unused.some((byte) => byte !== unused[0])) unused.fill(blank);
    }
    const result = masked.subarray(0, stored.length);
    if (file.types.of(result)?.codec === codec) return result;
    throw new DataError('Masking would change its type. Leave out the fields that the criteria test.');
  });
}

function maskerOf({ field, path }: Column, usual: Format, disguise: Disguise): Masker {
  const type = typeOf(field);
  const format = { ...usual, fullBinary: true, trimsJustified: false };
  const placeIn = (overpunch: Format['overpunch']) => {
    const scalar = codecOf({ ...field, type: asStored(type) }, { ...format, overpunch });
    return { path, scalar, offset: 0 };
  };
  const [lettered, plain] = [placeIn('ebcdic'), placeIn('ascii')];
  const next = successorOf(type, format, disguise);
  return (bytes) => {
    // In ASCII, a number keeps its way of writing the sign.
    const place =
      type.kind === 'zoned' && !bytes.some((byte) => /[{}A-R]/.test(String.fromCharCode(byte))) ? plain : lettered;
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

/** Values repeat, and each mask costs many hashes. */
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
