import { EOL } from 'node:os';
import { resolve } from 'node:path';
import { Abend } from '../abend';
import type { LocalDd } from './dd';
import { RunError } from './errors';
import { FileSink } from './file-sink';
import { bytesOf, readTextFile, recordOf } from './text-file';

/** The user's side of a run. */
export interface Console {
  /** Takes standard output, with its line ends. */
  print(text: string): void;
  /** Takes a line for the operator, or a sentence about the run. */
  note(message: string): void;
  /** The next line of standard input, or nothing at its end. */
  readLine(): Promise<string | undefined>;
}

/** DISPLAY and ACCEPT, which use the console unless there are files for SYSOUT and SYSIN. */
export class Streams {
  private sysout: { sink: FileSink; dd: LocalDd } | undefined;
  private sysin: Iterator<string, undefined> | undefined;
  private isSilent = false;
  private linesRead = 0;
  private readsPastEnd = 0;

  constructor(
    private readonly dds: readonly LocalDd[],
    private readonly cwd: string,
    readonly console: Console,
    private readonly signal: AbortSignal,
  ) {}

  /** No file is touched before the program has compiled. */
  open(): void {
    const dd = this.fileFor('SYSOUT');
    this.isSilent = dd?.file === 'DUMMY';
    if (dd && !this.isSilent) this.sysout = { dd, sink: using(dd, () => new FileSink(this.pathOf(dd), 'create')) };
  }

  print(text: string): void {
    if (this.sysout)
      this.sysout.sink.write(bytesOf(text, { lineEnd: EOL, codePage: this.sysout.dd.codePage }, 'SYSOUT'));
    else if (!this.isSilent) this.console.print(text);
  }

  display(line: string, device: 'sysout' | 'console'): void {
    if (device === 'console') this.console.note(line);
    else this.print(line + (this.sysout ? EOL : '\n'));
  }

  note(message: string): void {
    this.console.note(message);
  }

  async ask(prompt: string): Promise<Uint8Array | undefined> {
    if (prompt) this.print(prompt);
    const dd = this.fileFor('SYSIN');
    if (dd) this.sysin ??= dd.file === 'DUMMY' ? [].values() : this.linesOf(dd).values();
    const line = this.sysin ? this.sysin.next().value : await this.readLine();
    this.linesRead++;
    if (line !== undefined) return recordOf(line, () => `Line ${this.linesRead} of SYSIN`);
    if (++this.readsPastEnd === 1) this.note('ACCEPT has no more input, and leaves its field as it was.');
    if (this.readsPastEnd < MOST_PAST_END) return undefined;
    const advice = 'Give it more, on standard input or with DD SYSIN.';
    throw new Abend(undefined, `It was stopped, as ACCEPT had found no input ${MOST_PAST_END} times. ${advice}`);
  }

  /** The lines of standard input. */
  async *typed(): AsyncGenerator<string> {
    for (let line; (line = await this.readLine()) !== undefined;) yield line;
  }

  close(): void {
    this.sysout?.sink.close();
  }

  /** A run that is stopped waits no longer. */
  private readLine(): Promise<string | undefined> {
    const { signal } = this;
    signal.throwIfAborted();
    return new Promise((answer, fail) => {
      const stop = () => fail(signal.reason as Error);
      signal.addEventListener('abort', stop);
      void this.console
        .readLine()
        .then(answer, fail)
        .finally(() => signal.removeEventListener('abort', stop));
    });
  }

  private linesOf(dd: LocalDd): readonly string[] {
    return using(dd, () => readTextFile(this.pathOf(dd), dd.codePage).lines);
  }

  private fileFor(name: string): LocalDd | undefined {
    const dd = this.dds.findLast((one) => one.name === name);
    return dd?.file === '-' ? undefined : dd;
  }

  private pathOf({ file }: LocalDd): string {
    return resolve(this.cwd, file);
  }
}

const MOST_PAST_END = 100;

function using<Result>({ name, file }: LocalDd, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof RunError ? thrown : new RunError(`DD ${name}: ${failureOf(file, thrown)}`);
  }
}

/** Why a file could not be opened, as a sentence. Anything but an error of the file system is thrown again. */
export function failureOf(file: string, thrown: unknown): string {
  const { code, message, syscall } = thrown as NodeJS.ErrnoException;
  if (!syscall) throw thrown;
  if (code === 'ENOENT' || code === 'ENOTDIR') return `There is no such file or folder as ${file}.`;
  return code === 'EISDIR' ? `${file} is a folder.` : `${file} cannot be opened: ${message}.`;
}
