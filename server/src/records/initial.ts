import { Decimal } from './decimal';
import { encodeField, typeOf } from './field-codec';
import type { Format } from './format';
import type { Field, FieldType } from './layout';
import { alternativesIn } from './plan';
import { located } from './record-error';
import { shownAs, symbolsOf } from './scalars/edited';
import { alphabetOf, fill, type TextType } from './scalars/text';

/** What a declaration gives a field to start with. `all` repeats it to fill the field. */
export type Initial = Content & {
  /** Of a group that is national or UTF-8 text. */
  readonly encoding?: TextType['encoding'] | undefined;
};

type Content =
  | { readonly kind: 'number'; readonly value: Decimal }
  | { readonly kind: 'text'; readonly text: string; readonly all: boolean }
  | { readonly kind: 'bytes'; readonly bytes: Uint8Array; readonly all: boolean }
  /** Zero in a number, and `0` throughout text. */
  | { readonly kind: 'zero' }
  | { readonly kind: 'blank' };

/** A name for some values of a field, as at COBOL's level 88. */
export interface NamedCondition<Value = Initial> {
  readonly name: string;
  /** Each is one value, or the two ends of a range. */
  readonly values: readonly (readonly Value[])[];
}

export interface InitialValues<Origin> {
  readonly initialOf?: ((field: Field<Origin>) => Initial | undefined) | undefined;
  readonly conditionsOf?: ((field: Field<Origin>) => readonly NamedCondition[]) | undefined;
  readonly redefinitions?: Iterable<Field<Origin>> | undefined;
}

/**
 * A record with every table at its maximum, whose fields hold their declared values, or else zero or blanks, FILLER
 * too. A chosen redefinition is cleared in the same way, unless the storage has a declared value. Slack bytes are zero.
 */
export function initialBytes<Origin>(
  record: Field<Origin>,
  format: Format,
  { initialOf, redefinitions }: InitialValues<Origin>,
): Uint8Array {
  const bytes = new Uint8Array(record.length);
  const chosen = new Set(redefinitions);
  const numeric = { ...format, editedAsText: false };
  const hasValue = (field: Field<Origin>): boolean => initialOf?.(field) !== undefined || field.children.some(hasValue);

  function initialise(field: Field<Origin>): void {
    const at = field.offset - record.offset;
    const initial = initialOf?.(field);
    if (initial ?? field.type) put(field, initial, bytes, at, numeric);
    else {
      for (const [original, ...others] of alternativesIn(field)) {
        const choice = others.find((other) => chosen.has(other));
        // A redefinition may be the longer one.
        for (const other of others) bytes.fill(...blanksOver(other));
        initialise(original);
        if (choice && !hasValue(original)) initialise(choice);
      }
    }
    const count = field === record ? 1 : (field.occurs?.max ?? 1);
    for (let index = 1; index < count; index++) bytes.copyWithin(at + index * field.length, at, at + field.length);
  }

  function blanksOver({ offset, length, occurs }: Field<Origin>): [number, number, number] {
    const at = offset - record.offset;
    return [format.codePage.singles.indexOf(' '), at, at + length * (occurs?.max ?? 1)];
  }

  initialise(record);
  return bytes;
}

function put(field: Field<unknown>, initial: Initial | undefined, bytes: Uint8Array, at: number, format: Format): void {
  const type = typeOf(field);
  const asNumber = initial === undefined || initial.kind === 'zero' || initial.kind === 'number';
  if (type.kind === 'bits' || (type.kind === 'text' && type.varying)) {
    encodeField(field, initial?.kind === 'text' ? initial.text : '', bytes, format, at);
    return;
  }
  if (type.kind !== 'text' && asNumber) {
    encodeField(field, initial?.kind === 'number' ? initial.value : new Decimal(0n), bytes, format, at);
    return;
  }
  try {
    putText(
      initial?.encoding ?? encodingOf(type, format),
      initial ?? clearedText(type.kind === 'text' ? type : undefined),
      bytes.subarray(at, at + field.length),
      format,
    );
  } catch (error) {
    throw located(error, field.name ?? 'FILLER', at);
  }
}

function encodingOf(type: FieldType, format: Format): TextType['encoding'] {
  if (type.kind === 'text') return type.encoding;
  if (type.kind === 'edited') return shownAs(type, format).encoding;
  return type.kind === 'zoned' && type.national && format.profile === 'ibm' ? 'national' : 'single';
}

/** Blanks that are moved to edited text leave its `/` and `0` in place. */
function clearedText(type: TextType | undefined): Initial {
  if (type?.picture === undefined || !/[/0]/.test(type.picture.replace(/\(\d+\)/g, ''))) return { kind: 'blank' };
  const text = symbolsOf(type.picture).map((symbol) => ('/0'.includes(symbol) ? symbol : ' '));
  return { kind: 'text', text: text.join(''), all: false };
}

/** A declared value is neither edited nor justified. */
function putText(encoding: TextType['encoding'], initial: Initial, field: Uint8Array, format: Format): void {
  const { characters, blank } = alphabetOf(encoding, format);
  fill(field, 0, field.length, blank);
  if (initial.kind === 'blank') return;
  const text = initial.kind === 'text' ? initial.text : initial.kind === 'number' ? initial.value.toString() : '0';
  const pattern = initial.kind === 'bytes' ? initial.bytes : characters.encode(text);
  const repeats = initial.kind === 'zero' || (initial.kind !== 'number' && initial.all);
  // A VALUE that is too long is the checker's to report, and must not stop every record from being written.
  if (repeats) fill(field, 0, field.length, pattern);
  else field.set(pattern.subarray(0, field.length));
}
