import { symbolsOf } from '../records/scalars/edited';
import { type FieldType, sizeOf } from '../records/storage';
import type { ValueType } from './mapping';

/** The schema type of an elementary field, by IBM's table. An address has none. */
export function valueTypeOf(type: FieldType): ValueType | undefined {
  switch (type.kind) {
    case 'text':
      return { base: 'string', maxLength: type.length };
    case 'edited':
      return { base: 'string', maxLength: type.positions };
    case 'bits':
      return type.notation === 'binary'
        ? { base: 'string', maxLength: type.length, pattern: '[01]*' }
        : { base: 'string', maxLength: type.length / 4, pattern: '([0-9A-Fa-f]{2})*' };
    case 'float':
      return { base: type.bytes === 4 ? 'float' : 'double' };
    case 'address':
      return undefined;
    case 'zoned':
    case 'packed':
    case 'binary':
      return numberTypeOf(type);
  }
}

/**
 * The numbers that an edited field shows. Undefined if it can only be text: it is national, an external float, or has P,
 * an inserted 0, a currency symbol other than $ or a mark at its end.
 */
export function editedNumberOf(type: FieldType): ValueType | undefined {
  if (type.kind !== 'edited' || type.national || type.pli) return undefined;
  if (!/^([-+*,./9BVZ$]|CR|DB)+(?<![.,])$/.test(symbolsOf(type.picture).join(''))) return undefined;
  const { digits, scale, signed } = type;
  return numberTypeOf({ kind: 'zoned', digits, scale, sign: signed ? 'trailing' : 'none', national: false });
}

type NumberType = Extract<FieldType, { kind: 'zoned' | 'packed' | 'binary' }>;

const INTEGER_BITS = [
  ['short', 16n],
  ['int', 32n],
  ['long', 64n],
] as const;

/** The narrowest type that holds the range. For a picture of nines that is IBM's split at 4 and 9 digits. */
function numberTypeOf(type: NumberType): ValueType {
  const { scale } = type;
  const [least, most] = storedRangeOf(type);
  // So many binary places are as many decimal ones.
  const places = BigInt((type.kind === 'binary' && type.binaryScale) || 0);
  const factor = places < 0n ? 2n ** -places : 5n ** places;
  const [min, max] = [written(least * factor, scale), written(most * factor, scale)];
  if (type.kind === 'binary' && type.bytes === 1 && max === '127') return { base: 'byte', min, max, scale };
  if (type.kind === 'packed' || scale > 0) return { base: 'decimal', min, max, scale };
  const [base = 'integer'] = INTEGER_BITS.find(([, bits]) => BigInt(max) < 1n << (bits - 1n)) ?? [];
  return { base, min, max, scale };
}

function storedRangeOf(type: NumberType): [bigint, bigint] {
  const signed = type.kind === 'zoned' ? type.sign !== 'none' : type.signed;
  if (type.kind === 'binary' && type.native) {
    const values = 1n << BigInt(sizeOf(type, 'ibm') * 8);
    return signed ? [-values / 2n, values / 2n - 1n] : [0n, values - 1n];
  }
  const most = 10n ** BigInt(type.digits) - 1n;
  return [signed ? -most : 0n, most];
}

function written(stored: bigint, scale: number): string {
  if (scale <= 0 || stored === 0n) return String(stored * 10n ** BigInt(Math.max(-scale, 0)));
  const digits = String(stored < 0n ? -stored : stored).padStart(scale + 1, '0');
  return `${stored < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}
