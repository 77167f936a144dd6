import { createInterface, type Interface } from 'node:readline';
import type { Console } from '../run/local/streams';
import { printable } from './report/text';

/** A run's side of standard input, output and error. Input is not touched before the program asks for it. */
export class StandardConsole implements Console {
  private reader: Interface | undefined;
  private lines: AsyncIterator<string, undefined> | undefined;
  private isInLine = false;
  private hasSaidItWaits = false;
  private timer: NodeJS.Timeout | undefined;

  print(text: string): void {
    // On a terminal the bytes of a packed field would be taken for orders.
    process.stdout.write(process.stdout.isTTY ? text.replace(/[^\t\n\f]+/g, printable) : text);
    this.isInLine = !text.endsWith('\n');
  }

  note(message: string): void {
    process.stderr.write(`${this.isInLine ? '\n' : ''}${printable(message)}\n`);
    this.isInLine = false;
  }

  async readLine(): Promise<string | undefined> {
    this.reader ??= createInterface({ input: process.stdin, crlfDelay: Infinity });
    const isFirst = !this.lines;
    this.lines ??= this.reader[Symbol.asyncIterator]();
    // A prompt of the program's own says enough to someone at a terminal.
    if (!this.hasSaidItWaits && !(this.isInLine && isAttended()))
      this.timer = setTimeout(() => {
        this.hasSaidItWaits = true;
        this.note('The program waits for input. Type a line, press Ctrl-D to end the input, or Ctrl-C to stop.');
      }, PATIENCE);
    const { value } = await this.lines.next();
    clearTimeout(this.timer);
    this.isInLine &&= !isAttended();
    return isFirst ? value?.replace(/^\uFEFF/, '') : value;
  }

  close(): void {
    clearTimeout(this.timer);
    this.reader?.close();
    if (this.reader) process.stdin.destroy();
  }
}

/** Someone types at a terminal, or at that of the editor which started the command. */
const isAttended = () => process.stdin.isTTY || process.connected;

/** In milliseconds. */
const PATIENCE = 500;
