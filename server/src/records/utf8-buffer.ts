import { Buffer } from 'node:buffer';
import { MOST_PER_BYTE, type QuickWriter } from './quick-fields';

/** Gathers output as UTF-8, with no string made of the whole. */
export class Utf8Buffer {
  /** The bytes that are waiting to be taken. Setting it lower takes back what was added since. */
  size = 0;
  private buffer = Buffer.allocUnsafe(2 ** 16);

  take(): Uint8Array {
    const taken = Buffer.from(this.buffer.subarray(0, this.size));
    this.size = 0;
    return taken;
  }

  at(offset: number): number {
    return this.buffer[offset] ?? 0;
  }

  mark(code: number): void {
    this.room(1)[this.size++] = code;
  }

  bytes(bytes: Uint8Array): void {
    this.room(bytes.length).set(bytes, this.size);
    this.size += bytes.length;
  }

  ascii(text: string): void {
    const buffer = this.room(text.length);
    for (let index = 0; index < text.length; index++) buffer[this.size++] = text.charCodeAt(index);
  }

  text(text: string): void {
    const written = this.room(text.length * 3).write(text, this.size);
    this.size += written;
  }

  /** False, with nothing added, if the field is left to the codec. */
  field(quick: QuickWriter | undefined, record: Uint8Array, at: number, length: number): boolean {
    if (!quick || at + length > record.length) return false;
    const end = quick(record, at, this.room(length * MOST_PER_BYTE + 2), this.size);
    if (end >= 0) this.size = end;
    return end >= 0;
  }

  private room(bytes: number): Buffer {
    const needed = this.size + bytes;
    if (needed > this.buffer.length) this.buffer = Buffer.concat([this.buffer], needed * 2);
    return this.buffer;
  }
}
