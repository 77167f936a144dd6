import { TO_HOST, TO_NATIVE, translated } from '../characters';

/** What conversion must know of a stretch of bytes. Whatever no part covers is text. */
export type Shape = readonly Part[];

export type Part = Span | Choice;

export interface Span {
  /** `binary` is anything that is the same on both sides but packed. `native` is COMP-5. */
  readonly kind: 'packed' | 'binary' | 'native';
  readonly offset: number;
  readonly length: number;
  readonly signed?: boolean;
}

/** Several definitions of the same bytes. Offsets in each count from the choice's own. */
export interface Choice {
  readonly kind: 'choice';
  readonly offset: number;
  readonly length: number;
  readonly shapes: readonly Shape[];
}

export type Direction = 'in' | 'out';

/** Of each choice it takes the definition that the bytes fit best. A number's bytes are never altered, valid or not. */
export function convertByShape(bytes: Uint8Array, shape: Shape, direction: Direction): Buffer {
  const result = translated(bytes, direction === 'in' ? TO_NATIVE : TO_HOST);
  return withNumbers(result, bytes, direction === 'in' ? result : bytes, shape, true);
}

/** Translates the text of a record in the host's form into another code page, or out of one. */
export function recodeByShape(bytes: Uint8Array, shape: Shape, table: Uint8Array, direction: Direction): Buffer {
  const result = translated(bytes, table);
  if (shape.length === 0) return result;
  return withNumbers(result, bytes, translated(direction === 'in' ? result : bytes, TO_NATIVE), shape, false);
}

function withNumbers(result: Buffer, bytes: Uint8Array, text: Uint8Array, shape: Shape, swaps: boolean): Buffer {
  const keep = (parts: Shape, base: number) => {
    for (const part of parts) {
      const start = base + part.offset;
      const end = Math.min(start + part.length, bytes.length);
      if (start >= end) continue;
      if (part.kind === 'choice') keep(bestOf(part, start, bytes, text).shape, start);
      else
        for (let at = start; at < end; at++)
          result[at] = bytes[swaps && part.kind === 'native' ? start + end - 1 - at : at] ?? 0;
    }
  };
  keep(shape, 0);
  return result;
}

function bestOf({ shapes }: Choice, start: number, bytes: Uint8Array, text: Uint8Array) {
  let best: { shape: Shape; merit: number } = { shape: [], merit: -Infinity };
  for (const shape of shapes) {
    const merit = shape.reduce((sum, part) => sum + meritOf(part, start + part.offset, bytes, text), 0);
    if (merit > best.merit) best = { shape, merit };
  }
  return best;
}

/** How much likelier it is that the bytes are this part than that they are text. */
function meritOf(part: Part, start: number, bytes: Uint8Array, text: Uint8Array): number {
  if (part.kind === 'choice') return bestOf(part, start, bytes, text).merit;
  const end = start + part.length;
  if (end > bytes.length) return start < bytes.length ? -1 : 0;
  let unprintable = 0;
  let isPacked = part.kind === 'packed';
  for (let at = start; at < end; at++) {
    const [byte, character] = [bytes[at] ?? 0, text[at] ?? 0];
    if (character < 0x20 || character > 0x7e) unprintable++;
    isPacked &&= byte >> 4 <= 9 && (at < end - 1 ? (byte & 15) <= 9 : (byte & 15) >= 12 && (byte & 15) !== 14);
  }
  // Text such as WO is a packed number by chance, but seldom one with the sign that its picture asks for.
  const hasOwnSign = (((bytes[end - 1] ?? 0) & 15) !== 15) === part.signed;
  if (isPacked && (unprintable > 0 || hasOwnSign)) return 2 * unprintable + part.length / 2;
  return unprintable === 0 ? -1 : part.kind === 'packed' ? unprintable / 2 : unprintable;
}
