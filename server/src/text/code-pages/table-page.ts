import { Buffer } from 'node:buffer';
import type { CodePageFacts } from './catalog';
import { type CodePage, ConversionError, hexLiteral, lacking, type Unencodable } from './conversion';
import type { Doubles } from './tables';

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
const NONE = -1;

/** A single-byte page, or a mixed one. */
export class TablePage implements CodePage {
  readonly ccsid: number;
  readonly name: string;
  readonly description: string;
  readonly kind: CodePageFacts['kind'];
  readonly ebcdic: boolean;
  readonly doubleByte: CodePage['doubleByte'];
  private readonly units: Int32Array;
  /** By UTF-16 code unit. */
  private readonly bytes: Int16Array;

  constructor(
    facts: CodePageFacts,
    readonly singles: readonly (string | undefined)[],
    private readonly doubles: Doubles | undefined,
  ) {
    this.ccsid = facts.ccsid;
    this.name = facts.name;
    this.description = facts.description;
    this.kind = facts.kind;
    this.ebcdic = facts.ebcdic;
    this.units = Int32Array.from(singles, (character) => character?.charCodeAt(0) ?? NONE);
    this.bytes = new Int16Array(Math.max(...this.units) + 1).fill(NONE);
    this.units.forEach((unit, byte) => {
      if (unit !== NONE) this.bytes[unit] = byte;
    });
    this.doubleByte = doubles && {
      decode: (bytes, start = 0, end = bytes.length) => this.decodeMixed(bytes, start, end, false),
      encode: (text) => this.encodeMixed(text, false),
    };
  }

  decode(bytes: Uint8Array, start = 0, end = bytes.length): string {
    if (this.doubles) return this.decodeMixed(bytes, start, end, true);
    const { units } = this;
    const length = end - start;
    const target = length * 2 <= scratch.length ? scratch : Buffer.allocUnsafe(length * 2);
    let bits = 0;
    for (let index = 0; index < length; index++) bits |= target[index] = units[bytes[start + index] ?? 0] ?? NONE;
    // Text that is all Latin 1 makes a string of half the size.
    if (bits >> 8 === 0) return target.toString('latin1', 0, length);
    for (let index = 0; index < length; index++) {
      const unit = units[bytes[start + index] ?? 0] ?? NONE;
      if (unit === NONE) throw this.noCharacter(bytes.subarray(start + index, start + index + 1), index);
      target[index * 2] = unit;
      target[index * 2 + 1] = unit >> 8;
    }
    return target.toString('utf16le', 0, length * 2);
  }

  encode(text: string): Uint8Array {
    if (this.doubles) return this.encodeMixed(text, true);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
      const byte = this.bytes[text.charCodeAt(index)] ?? NONE;
      if (byte === NONE) throw lacking(this.name, { index, character: characterAt(text, index) });
      bytes[index] = byte;
    }
    return bytes;
  }

  encodeInto(text: string, target: Uint8Array, at: number): boolean {
    if (this.doubles) return false;
    const { bytes } = this;
    const { length } = text;
    for (let index = 0; index < length; index++) if ((bytes[text.charCodeAt(index)] ?? NONE) === NONE) return false;
    for (let index = 0; index < length; index++) target[at + index] = bytes[text.charCodeAt(index)] ?? 0;
    return true;
  }

  unencodable(text: string): Unencodable[] {
    const found: Unencodable[] = [];
    for (let index = 0; index < text.length;) {
      const { character, code } = this.codeAt(text, index, true);
      if (code === NONE) found.push({ index, character });
      index += character.length;
    }
    return found;
  }

  /** Text may end without its shift-in, as it does when a MOVE has cut it short. */
  private decodeMixed(bytes: Uint8Array, start: number, end: number, shifts: boolean): string {
    let text = '';
    let width = shifts ? 1 : 2;
    for (let at = start; at < end;) {
      const byte = bytes[at] ?? 0;
      if (shifts && (byte === SHIFT_OUT || byte === SHIFT_IN)) {
        width = byte === SHIFT_OUT ? 2 : 1;
        at++;
        continue;
      }
      const character = width === 1 ? this.singles[byte] : this.doubles?.characters[byte * 256 + (bytes[at + 1] ?? 0)];
      if (character === undefined || at + width > end) {
        throw this.noCharacter(bytes.subarray(at, Math.min(at + width, end)), at - start);
      }
      text += character;
      at += width;
    }
    return text;
  }

  private encodeMixed(text: string, shifts: boolean): Uint8Array {
    const bytes: number[] = [];
    let shifted = false;
    for (let index = 0; index < text.length;) {
      const { character, code } = this.codeAt(text, index, shifts);
      if (code === NONE)
        throw lacking(shifts ? this.name : `The double-byte part of ${this.name}`, { index, character });
      const double = code > 0xff;
      if (shifts && double !== shifted) bytes.push(double ? SHIFT_OUT : SHIFT_IN);
      if (double) bytes.push(code >> 8);
      bytes.push(code & 0xff);
      shifted = double;
      index += character.length;
    }
    if (shifts && shifted) bytes.push(SHIFT_IN);
    return Uint8Array.from(bytes);
  }

  /** Two code units may have one code: a surrogate pair, or a letter and its combining mark. */
  private codeAt(text: string, index: number, orSingle: boolean): { character: string; code: number } {
    const codes = this.doubles?.codes();
    const pair = codes && index + 1 < text.length ? text.slice(index, index + 2) : '';
    const character = codes?.has(pair) ? pair : characterAt(text, index);
    const single = orSingle && character.length === 1 ? (this.bytes[character.charCodeAt(0)] ?? NONE) : NONE;
    return { character, code: single === NONE ? (codes?.get(character) ?? NONE) : single };
  }

  private noCharacter(bytes: Uint8Array, index: number): ConversionError {
    return new ConversionError(`${hexLiteral(bytes)} is not a character in ${this.name}.`, index);
  }
}

const scratch = Buffer.alloc(8192);

const characterAt = (text: string, index: number): string => String.fromCodePoint(text.codePointAt(index) ?? 0);
