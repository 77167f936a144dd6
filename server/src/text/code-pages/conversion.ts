import type { CodePageFacts } from './catalog';

/** Converts exactly or not at all: nothing is ever replaced by a substitute. */
export interface CodePage extends CodePageFacts {
  /** The character that each of the 256 bytes stands for by itself, if any. */
  readonly singles: readonly (string | undefined)[];
  /** Throws a ConversionError at a byte that is no character. */
  decode(bytes: Uint8Array, start?: number, end?: number): string;
  /** Throws a ConversionError at a character that the page lacks. */
  encode(text: string): Uint8Array;
  /** The quick way, a byte for each code unit. Where that will not do, it is false and has written nothing. */
  encodeInto?(text: string, target: Uint8Array, at: number): boolean;
  /** Every character that `encode` would refuse. */
  unencodable(text: string): Unencodable[];
  /** Of a mixed page: double-byte characters alone, with no shift codes, as PIC G holds them. */
  readonly doubleByte: Pick<CodePage, 'decode' | 'encode'> | undefined;
}

export interface Unencodable {
  /** In UTF-16 code units. */
  readonly index: number;
  readonly character: string;
}

export class ConversionError extends Error {
  constructor(
    message: string,
    /** Of the byte from the start of the conversion, or of the character. */
    readonly index: number,
  ) {
    super(message);
  }
}

export function lacking(page: string, { index, character }: Unencodable): ConversionError {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /\p{C}/u.test(character) ? code : `${character} (${code})`;
  return new ConversionError(`${page} has no character ${shown}.`, index);
}

/** Bytes as a COBOL literal, such as `X'1A3C'`. More than 32 are cut short. */
export function hexLiteral(bytes: Uint8Array): string {
  const digits = Array.from(bytes.subarray(0, 32), (byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
  return `X'${digits.join('')}${bytes.length > 32 ? '...' : ''}'`;
}
