import type { Field } from '../wire';
import { hostPage, TO_HOST, TO_NATIVE, translated } from './characters';

export interface TerminalHost {
  /** Takes a line for SYSOUT, or for the operator. */
  display(line: string, device: 'sysout' | 'console'): void;
  /** The records of SYSIN, in the host's code page. It is asked once. */
  input(): AsyncIterable<Uint8Array[]> | undefined;
  /**
   * If it is there, ACCEPT takes one line from it, and `input` is not asked. `prompt` is what the program has displayed
   * with NO ADVANCING. It resolves to nothing at the end of the input.
   */
  readonly ask?: ((prompt: string) => Promise<Uint8Array | undefined>) | undefined;
}

/** DISPLAY and ACCEPT. */
export class Terminal {
  private unfinished = '';
  private records: AsyncGenerator<Uint8Array> | undefined;

  constructor(private readonly host: TerminalHost) {}

  display([device, endsLine, ...operands]: readonly Buffer[]): void {
    const text = hostPage.decode(translated(Buffer.concat(operands), TO_HOST));
    if (String(device) !== '0') {
      this.host.display(text, 'console');
      return;
    }
    this.unfinished += text;
    if (String(endsLine) !== '0' || this.unfinished.length > LONGEST_LINE) this.endLine();
  }

  /** A field takes as many records as fill it. At the end of the input it stays as it was. */
  async accept(length: number, isNumeric: boolean): Promise<Field[]> {
    if (this.host.ask) {
      const prompt = this.unfinished;
      this.unfinished = '';
      const line = await this.host.ask(prompt);
      return line ? typed(translated(line, TO_NATIVE), length, isNumeric) : [Input.None, ''];
    }
    this.records ??= eachOf(this.host.input());
    const parts: Uint8Array[] = [];
    for (let held = 0; held < length;) {
      const next = await this.records.next();
      if (next.done) break;
      parts.push(next.value);
      held += next.value.length;
    }
    const text = Buffer.alloc(length, ' ');
    translated(Buffer.concat(parts), TO_NATIVE).copy(text);
    return [parts.length > 0 ? Input.Text : Input.None, text];
  }

  async close(): Promise<void> {
    await this.records?.return(undefined);
    if (this.unfinished) this.endLine();
  }

  private endLine(): void {
    const line = this.unfinished;
    this.unfinished = '';
    this.host.display(line, 'sysout');
  }
}

const LONGEST_LINE = 32_760;

/** The replies to `accept`. */
const Input = { None: 0, Text: 1, Number: 2 } as const;

/** One who types 5 for a PIC 9(3) means 005. Digits that fill the field are taken as they are, as on a card. */
function typed(line: Buffer, length: number, isNumeric: boolean): Field[] {
  const number = isNumeric ? /^ *([+-]?(?:\d+|\d*[.,]\d+)) *$/.exec(line.toString('latin1'))?.[1] : undefined;
  if (number !== undefined && (number.length < length || /\D/.test(number))) return [Input.Number, number];
  const text = Buffer.alloc(length, ' ');
  line.copy(text);
  return [Input.Text, text];
}

async function* eachOf(batches: AsyncIterable<Uint8Array[]> | undefined): AsyncGenerator<Uint8Array> {
  for await (const batch of batches ?? []) yield* batch;
}
