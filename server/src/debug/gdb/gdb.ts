import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { type Child, startChild } from '../../run/children';
import { ToolchainError } from '../../run/cobc';
import { Refusal } from '../refusal';

/** Why the process is not running. */
export type Halt =
  | { readonly kind: 'breakpoint'; readonly number: number }
  | { readonly kind: 'signal'; readonly name: string }
  | { readonly kind: 'exit'; readonly code: number | null; readonly signal: string | null };

/**
 * gdb, through its machine interface. Its commands hold numbers and names of our own, and never text of the user's.
 * A command that fails rejects with a Refusal.
 */
export class Gdb {
  private readonly child: Child;
  private readonly waiting = new Map<number, (record: string) => void>();
  private commands = 0;
  private pid: number | undefined;
  private onHalt: ((halt: Halt) => void) | undefined;
  private exit: Halt | undefined;
  private lastWords = '';
  readonly ended: Promise<unknown>;

  /** `folder` is the working folder of both gdb and the program. */
  constructor(
    executable: string,
    private readonly folder: string,
    variables: Record<string, string>,
  ) {
    this.child = startChild('gdb', [...ISOLATED, '--interpreter=mi', `--se=${executable}`], folder, variables);
    createInterface(this.child.process.stdout).on('line', (line) => this.hear(line));
    this.child.process.stderr.setEncoding('utf8').on('data', (text: string) => (this.lastWords = text.trim()));
    this.ended = this.child.ended.then(() => {
      this.halt({ kind: 'exit', code: null, signal: 'SIGKILL' });
      for (const answer of this.waiting.values()) answer(GONE);
    });
    // An older gdb lacks some of the settings, and then has no need of them.
    for (const setting of SETTINGS) this.send(`-gdb-set ${setting}`).catch(() => undefined);
  }

  /** Resolves to the number of the breakpoint. */
  async breakAt(symbol: 'ferrite_halt' | 'cob_stop_run'): Promise<number> {
    return Number(valueIn(await this.send(`-break-insert -f ${symbol}`), 'number'));
  }

  /** The symbols of the other libraries would take longer to read than all the rest of a start. */
  async readRuntime(): Promise<void> {
    await this.send('-interpreter-exec console "sharedlibrary libcob"');
  }

  async addressOf(symbol: 'ferrite_control'): Promise<number> {
    return Number(valueIn(await this.send(`-data-evaluate-expression "(long long) &${symbol}"`), 'value'));
  }

  /** Starts or resumes the process, and resolves when it next halts. */
  async run(): Promise<Halt> {
    if (this.exit) return this.exit;
    const halt = new Promise<Halt>((resolve) => (this.onHalt = resolve));
    const isFirst = this.pid === undefined;
    await this.send(isFirst ? '-exec-run' : '-exec-continue').catch((thrown: unknown) => {
      const reason = `${this.lastWords} ${(thrown as Error).message}`.trim();
      if (isFirst) throw new ToolchainError(`gdb could not start the program. It needs the right to trace. ${reason}`);
    });
    return halt;
  }

  /** The process halts with SIGINT or SIGTRAP, which it never gets. */
  interrupt(): void {
    if (this.onHalt) this.send('-exec-interrupt').catch(() => undefined);
  }

  /** As many of the bytes as can be read, from the first on. */
  async read(address: number, length: number): Promise<Buffer> {
    const dumped = length > MOST_IN_HEX ? await this.dump(address, length).catch(() => undefined) : undefined;
    if (dumped) return dumped;
    const record = await this.send(`-data-read-memory-bytes ${address} ${length}`).catch(() => '');
    return Buffer.from(Number(valueIn(record, 'begin')) === address ? valueIn(record, 'contents') : '', 'hex');
  }

  async write(address: number, bytes: Buffer): Promise<void> {
    if (bytes.length <= MOST_IN_HEX) await this.send(`-data-write-memory-bytes ${address} ${bytes.toString('hex')}`);
    else
      await this.withFile(async (name, path) => {
        await writeFile(path, bytes);
        await this.send(`-interpreter-exec console "restore ${name} binary ${address}"`);
      });
  }

  /** Ends the process and then gdb, which is its parent and has to collect it. */
  end(): void {
    try {
      if (this.pid !== undefined && !this.exit) process.kill(this.pid, 'SIGKILL');
    } catch {
      // It has just ended.
    }
    this.send('-gdb-exit').catch(() => undefined);
    const timer = setTimeout(() => this.child.kill(), GRACE);
    void this.ended.then(() => clearTimeout(timer));
  }

  private dump(address: number, length: number): Promise<Buffer> {
    return this.withFile(async (name, path) => {
      await this.send(`-interpreter-exec console "dump binary memory ${name} ${address} ${address + length}"`);
      return readFile(path);
    });
  }

  private async withFile<Result>(work: (name: string, path: string) => Promise<Result>): Promise<Result> {
    const name = `storage-${++this.commands}`;
    try {
      return await work(name, join(this.folder, name));
    } finally {
      await rm(join(this.folder, name), { force: true });
    }
  }

  private async send(command: string): Promise<string> {
    const token = ++this.commands;
    const { stdin } = this.child.process;
    const record = await new Promise<string>((resolve) => {
      this.waiting.set(token, resolve);
      if (stdin.writable) stdin.write(`${token}${command}\n`);
      else resolve(GONE);
    });
    if (record.startsWith('error')) throw new Refusal(valueIn(record, 'msg').replaceAll('\\n', ' '));
    return record;
  }

  private hear(line: string): void {
    const [start, token] = /^(\d+)\^/.exec(line) ?? [];
    if (start) {
      this.waiting.get(Number(token))?.(line.slice(start.length));
      this.waiting.delete(Number(token));
    } else if (line.startsWith('=thread-group-started')) {
      this.pid = Number(valueIn(line, 'pid'));
    } else if (line.startsWith('*stopped')) {
      this.halt(haltIn(line));
    }
  }

  private halt(halt: Halt): void {
    if (halt.kind === 'exit') this.exit ??= halt;
    const { onHalt } = this;
    this.onHalt = undefined;
    onHalt?.(halt);
  }
}

/** Rejects with a ToolchainError that says how to get gdb. */
export async function requireGdb(folder: string): Promise<void> {
  const child = startChild('gdb', ['-nx', '--version'], folder);
  child.process.stdout.resume();
  child.process.stderr.resume();
  const failure = await child.ended;
  if (!failure && child.process.exitCode === 0) return;
  const problem = failure?.message.includes('ENOENT') ? 'is not on the PATH' : 'does not run';
  const command = INSTALLERS[process.platform] ?? '`sudo apt-get install gdb` or `sudo dnf install gdb`';
  throw new ToolchainError(`Debugging COBOL needs gdb, which ${problem}. Install it with ${command}.`);
}

const INSTALLERS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: '`brew install gdb`',
  win32: '`pacman -S mingw-w64-ucrt-x86_64-gdb` in MSYS2',
};

/** gdb reads no file of commands, and asks no server for symbols. */
const ISOLATED = ['-nx', '-q', '-iex', 'set auto-load off', '-iex', 'set debuginfod enabled off', '--readnever'];

const SETTINGS = [
  'mi-async on',
  'confirm off',
  'auto-solib-add off',
  'startup-with-shell off',
  'disable-randomization off',
  'breakpoint always-inserted on',
  'print frame-arguments none',
];

const GONE = 'error,msg="The program has ended."';
/** More bytes than this go quicker through a file. */
const MOST_IN_HEX = 32_768;
/** In milliseconds. */
const GRACE = 2000;

function haltIn(record: string): Halt {
  const [reason, signal] = [valueIn(record, 'reason'), valueIn(record, 'signal-name')];
  if (reason === 'breakpoint-hit') return { kind: 'breakpoint', number: Number(valueIn(record, 'bkptno')) };
  if (reason === 'exited-signalled') return { kind: 'exit', code: null, signal };
  if (reason.startsWith('exited'))
    return { kind: 'exit', code: parseInt(valueIn(record, 'exit-code') || '0', 8), signal: null };
  return { kind: 'signal', name: signal };
}

/** The first result of that name. */
function valueIn(record: string, name: string): string {
  return new RegExp(`[,{]${name}="([^"\\\\]*(?:\\\\.[^"\\\\]*)*)"`).exec(record)?.[1] ?? '';
}
