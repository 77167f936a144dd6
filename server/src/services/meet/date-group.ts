import { initialOf } from '../../cobol/record-values';
import type { RecordField } from '../../cobol/records';
import type { SchemaType, ValueType } from '../mapping';
import { editedNumberOf } from '../value-types';
import { kindOf } from './capacity';
import type { Item } from './fields';

/** What an item holds for a value. An edited field shows a number, and a group holds only a date or a time, as text. */
export function typeFor(schema: SchemaType | undefined, { type, field, parent }: Item): ValueType | undefined {
  if (schema && field.type && kindOf(schema) === 'number') return editedNumberOf(field.type) ?? type;
  if (type || !schema || !parent || kindOf(schema) !== 'date') return type;
  return piecesOf(field).every(isCharacters) ? { base: 'string', maxLength: field.length } : undefined;
}

/** For a group that `typeFor` gives no type. */
export function whyNotGroup(label: string, schema: SchemaType, { name }: Item): string {
  return kindOf(schema) === 'date'
    ? `${name} can hold ${label} only if all in it is PIC X or unsigned PIC 9 of USAGE DISPLAY. Choose a field in it.`
    : `${label} is a value, and ${name} is a group. Choose a field in it.`;
}

/** Why a group cannot have a picture: it would leave a numeric field with something other than digits. */
export function misfitIn({ field: group }: Item, picture: string): string | undefined {
  const misfit = piecesOf(group).find(({ type, offset, length }) => {
    const part = picture.slice(offset - group.offset).slice(0, length);
    return type?.kind === 'zoned' && (part.length < length || /[^YMDhmsf]/.test(part));
  });
  return misfit && `does not fill ${misfit.name ?? 'a FILLER'} with digits`;
}

/** By a word of a field's name and its size. `MM` is the minutes once there has been an hour. */
const PARTS: readonly (readonly [RegExp, ...string[]])[] = [
  [/^(CC|CENT|CENTURY)$/, 'YY'],
  [/^(Y+|CCYY|YR|YEAR)$/, 'YYYY', 'YY'],
  [/^(MM|MO|MON|MTH|MONTH)$/, 'MM'],
  [/^(D+|DY|DAY)$/, 'DD', 'DDD'],
  [/^(HH|HRS?|HOURS?)$/, 'hh'],
  [/^(MI|MN|MINS?|MINUTES?)$/, 'mm'],
  [/^(SS|SECS?|SECONDS?)$/, 'ss'],
  [/^(HS|MS\d?|FF+|MIL+I?(SECS?)?|MICRO\w*|HUND\w*)$/, 'ff', 'fff', 'ffffff'],
];

/** The picture that the names and sizes of a group's fields spell, if each of them is a part or a separator. */
export function pictureOfGroup({ field }: Item): string | undefined {
  let picture = '';
  for (const piece of piecesOf(field)) {
    const words = piece.name?.toUpperCase().split(/[-_]/) ?? [];
    const forms = words.map((word) => PARTS.find(([name]) => name.test(word))).findLast(Boolean);
    const found = forms?.find((form) => typeof form === 'string' && form.length === piece.length);
    const part = typeof found === 'string' ? found : separatorOf(piece, picture);
    if (part === undefined) return undefined;
    picture += part === 'MM' && picture.includes('hh') ? 'mm' : part;
  }
  return picture;
}

/** Without a VALUE, it is the one that ISO 8601 has. */
function separatorOf(piece: RecordField, before: string): string | undefined {
  if (piece.length !== 1 || piece.type?.kind !== 'text' || before === '') return undefined;
  const initial = initialOf(piece);
  if (initial) return initial.kind === 'text' ? initial.text : ' ';
  if (before.includes('hh')) return before.endsWith('ss') ? '.' : ':';
  return ['YY', 'MM', 'DD'].every((part) => before.includes(part)) ? 'T' : '-';
}

/** Its elementary fields. A table stays whole, so that it is refused. */
function piecesOf({ children }: RecordField): RecordField[] {
  return children.flatMap((child) => (child.redefines ? [] : child.type || child.occurs ? child : piecesOf(child)));
}

function isCharacters({ type, occurs }: RecordField): boolean {
  if (occurs) return false;
  if (type?.kind === 'zoned') return type.sign === 'none' && !type.national;
  return type?.kind === 'text' && type.encoding === 'single';
}
