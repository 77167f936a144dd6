import type { RecordField } from '../../cobol/records';
import { Decimal } from '../../records/decimal';
import { decodeField } from '../../records/field-codec';
import type { Scalar } from '../../records/format';
import { RecordError } from '../../records/record-error';
import { HOST_BLANK, hostPage, TO_HOST, TO_NATIVE, translated } from '../../run/batch/characters';
import { elementaryFields, isCharacters } from '../../run/batch/files/items';
import { hexLiteral } from '../../text/code-pages/conversion';
import { type Activation, FULLWORD, type Located } from './locate';

/** What a field holds, as it is shown. */
export interface Shown {
  readonly value: string;
  readonly hex: string;
  /** Why the bytes are no value of the field. */
  readonly flaw?: string | undefined;
}

export async function show(located: Located, at: Activation): Promise<Shown> {
  const isCut = located.length > MOST_SHOWN;
  const bytes = await at.memory.read({ ...located, length: Math.min(located.length, MOST_SHOWN) });
  const host = hostBytesOf(bytes, located);
  const more = isCut ? '…' : '';
  const hex = hexLiteral(host) + more;
  const { type } = located;
  if (type?.kind === 'address' && !type.index) return { value: pointerOf(bytes), hex };
  if (!type || isCut || (isCharacters(type) && type.kind !== 'zoned')) return { value: textOf(host) + more, hex };

  const value = decoded(bytes, located, at);
  if (value instanceof RecordError) {
    // Text in a packed field is in EBCDIC if it came from a file, and in ASCII if the program has moved it there.
    const isEbcdic = type.kind === 'zoned' || bytes.some((byte) => byte === HOST_BLANK || byte > 0x7f);
    const text = isEbcdic ? host : translated(bytes, TO_HOST);
    // Blanks in a packed field are the commonest fault of all, and are known by their EBCDIC code.
    const held = bytes.every((byte) => byte === 0x20) ? hexLiteral(text) : hex;
    const asText = Array.from(text, characterOf).includes(UNPRINTABLE) ? '' : ` ${textOf(text)}`;
    return { value: `⚠ invalid ${held}${asText}`, hex: held, flaw: value.reason };
  }
  return { value: value instanceof Decimal ? value.toString() : quoted(value), hex };
}

export function decoded(bytes: Buffer, located: Located, { format }: Activation): Scalar | RecordError {
  // GnuCOBOL 3.1 moves text to a national field byte for byte.
  const plain = located.type?.kind === 'text' && located.type.encoding === 'national' ? bytes.toString('latin1') : '';
  if (/^[ -~]+$/.test(plain)) return plain;
  try {
    const type = located.type?.kind === 'address' && located.type.index ? FULLWORD : located.type;
    return decodeField({ ...located, type, offset: 0 }, bytes, format);
  } catch (thrown) {
    if (thrown instanceof RecordError) return thrown;
    throw thrown;
  }
}

/** A running program has its characters in ASCII. These are the bytes with those in EBCDIC, as on the host. */
export const hostBytesOf = (bytes: Buffer, located: Located): Buffer => convert(bytes, located, TO_HOST);

export const nativeBytesOf = (bytes: Buffer, located: Located): Buffer => convert(bytes, located, TO_NATIVE);

export const pointerOf = (bytes: Buffer): string =>
  bytes.some(Boolean) ? hexLiteral(Buffer.from(bytes).reverse()) : 'NULL';

/** Of host bytes. */
export function textOf(bytes: Buffer): string {
  if (bytes.length > 0 && bytes.every((byte) => byte === 0)) return 'LOW-VALUES';
  if (bytes.length > 0 && bytes.every((byte) => byte === 0xff)) return 'HIGH-VALUES';
  return quoted(Array.from(bytes, characterOf).join(''));
}

const MOST_SHOWN = 1024;
export const UNPRINTABLE = '▫';

const quoted = (text: string) => `'${text.replaceAll("'", "''")}'`;

function characterOf(byte: number): string {
  return byte < 0x40 || byte === 0xff ? UNPRINTABLE : (hostPage.singles[byte] ?? UNPRINTABLE);
}

const allCharacters = new WeakMap<RecordField, boolean>();

export function isAllCharacters(field: RecordField): boolean {
  const is = allCharacters.get(field) ?? elementaryFields(field).every(({ type }) => type && isCharacters(type));
  allCharacters.set(field, is);
  return is;
}

function convert(bytes: Buffer, { field, type, from = 0 }: Located, table: Uint8Array): Buffer {
  if (!field) return type && !isCharacters(type) ? bytes : translated(bytes, table);
  const result = translated(bytes, table);
  const keepNumbers = (part: RecordField, start: number): void => {
    if (part.type && !isCharacters(part.type))
      for (let at = Math.max(start, 0); at < Math.min(start + part.length, bytes.length); at++)
        result[at] = bytes[at] ?? 0;
    for (const child of part.children) {
      if (child.redefines || (child.occurs && isAllCharacters(child))) continue;
      const first = start + child.offset - part.offset;
      for (let index = 0; index < (child.occurs?.max ?? 1) && first + index * child.length < bytes.length; index++)
        keepNumbers(child, first + index * child.length);
    }
  };
  if (bytes.length > 0) keepNumbers(field, -from);
  return result;
}
