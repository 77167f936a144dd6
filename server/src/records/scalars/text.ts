import { codePageOf } from '../../text/code-pages/code-page';
import type { CodePage } from '../../text/code-pages/conversion';
import { countOf } from '../../text/prose';
import { type Format, type ScalarCodec, Unfit } from '../format';
import { type FieldType, sizeOf } from '../storage';

export type TextType = Extract<FieldType, { kind: 'text' }>;

/** Text is read without its padding, which is on the left of a JUSTIFIED field and on the right of any other. */
export function textCodec(type: TextType, format: Format): ScalarCodec<string> {
  const size = sizeOf(type, format.profile);
  const { characters, blank } = alphabetOf(type.encoding, format);
  const width = blank.length;
  const [first, last] = [blank[0], blank[width - 1]];
  const mostCharacters = type.encoding === 'utf-8' && type.byteLength === undefined ? type.length : undefined;
  // PIC U(n) holds n characters, so the blanks that justify them are not all of its padding.
  const justifiesBytes = type.justified && mostCharacters === undefined;
  const isBlank = (bytes: Uint8Array, at: number) => bytes[at] === first && bytes[at + width - 1] === last;
  return {
    read(bytes, at) {
      let start = at;
      let end = at + size;
      if (type.justified && format.justified !== 'indented')
        while (start < end && isBlank(bytes, start)) start += width;
      if (!justifiesBytes || format.justified) while (end > start && isBlank(bytes, end - width)) end -= width;
      return start === end ? '' : characters.decode(bytes, start, end);
    },
    write(text, bytes, at) {
      if (!type.justified && text.length <= size && characters.encodeInto?.(text, bytes, at)) {
        fill(bytes, at + text.length, size - text.length, blank);
        return;
      }
      const encoded = characters.encode(text);
      if (encoded.length > size && !isPadded(encoded)) throw tooLong(text, encoded.length, size, width);
      const kept =
        encoded.length <= size ? encoded : justifiesBytes ? encoded.subarray(-size) : encoded.subarray(0, size);
      let indent = justifiesBytes ? size - kept.length : 0;
      if (mostCharacters !== undefined) {
        const count = Array.from(text).findLastIndex((character) => character !== ' ') + 1;
        if (count > mostCharacters) throw tooLong(text, text.length, mostCharacters, 1, count);
        if (type.justified) indent = Math.min(mostCharacters - count, size - kept.length);
      }
      fill(bytes, at, size, blank);
      bytes.set(kept, at + indent);
    },
  };

  /** All that does not fit is padding, so nothing would be lost. */
  function isPadded(encoded: Uint8Array): boolean {
    const excess = justifiesBytes ? encoded.subarray(0, encoded.length - size) : encoded.subarray(size);
    return excess.every((byte, index) => byte === blank[index % width]);
  }
}

function tooLong(text: string, bytes: number, size: number, width: number, count = Array.from(text).length): Unfit {
  const inCharacters = bytes === text.length * width && (width === 1 || count === text.length);
  const [has, holds] = inCharacters ? [countOf(count, 'character'), size / width] : [countOf(bytes, 'byte'), size];
  return new Unfit(`The text takes ${has}, but the field holds ${holds}.`);
}

export interface Alphabet {
  readonly characters: Pick<CodePage, 'decode' | 'encode' | 'encodeInto'>;
  readonly blank: Uint8Array;
}

export function alphabetOf(encoding: TextType['encoding'], { codePage }: Format): Alphabet {
  if (encoding !== 'dbcs') {
    const page = encoding === 'single' ? codePage : codePageOf(encoding === 'national' ? 1200 : 1208);
    return { characters: page, blank: page.encode(' ') };
  }
  const refuse = (): never => {
    throw new Unfit(`${codePage.name} has no double-byte characters. Choose a mixed code page, such as 939.`);
  };
  const blankOnly = { decode: refuse, encode: (text: string) => (text === '' ? new Uint8Array() : refuse()) };
  return { characters: codePage.doubleByte ?? blankOnly, blank: Uint8Array.of(0x40, 0x40) };
}

/** Repeats a pattern over `size` bytes. */
export function fill(bytes: Uint8Array, at: number, size: number, pattern: Uint8Array): void {
  // A Buffer's own fill is slow to start.
  if (pattern.length === 1) Uint8Array.prototype.fill.call(bytes, pattern[0] ?? 0, at, at + size);
  else for (let index = 0; index < size; index++) bytes[at + index] = pattern[index % pattern.length] ?? 0;
}
