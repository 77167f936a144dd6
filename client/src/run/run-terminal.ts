import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { type Disposable, EventEmitter, type Terminal, ThemeIcon, window } from 'vscode';
import { type MissingDd, STOP_RUN } from '../../../server/src/protocol/run';
import { LineEditor } from './line-editor';

export interface RunEnd {
  readonly isFine: boolean;
  readonly missing: readonly MissingDd[];
}

/** A terminal with one `ferrite run` in it. No shell comes between, and its output stays when it has ended. */
export class RunTerminal implements Disposable {
  readonly ended: Promise<RunEnd>;
  private readonly terminal: Terminal;
  private readonly output = new EventEmitter<string>();
  private child: ChildProcess | undefined;
  private finish: (end: RunEnd) => void = () => undefined;
  private pending = '';
  private timer: NodeJS.Timeout | undefined;

  /** `cli` is the path of dist/cli.js. */
  constructor(name: string, cli: string, operands: readonly string[], cwd: string) {
    this.ended = new Promise((resolve) => (this.finish = resolve));
    const editor = new LineEditor({
      echo: (text) => this.write(text),
      enter: (line) => this.child?.stdin?.write(`${line}\n`),
      interrupt: () => this.stop(),
      end: () => this.child?.stdin?.end(),
    });
    const pty = {
      onDidWrite: this.output.event,
      open: () => this.start([cli, 'run', ...operands], cwd),
      close: () => this.stop(),
      handleInput: (keys: string) => this.child && editor.take(keys),
    };
    this.terminal = window.createTerminal({ name, pty, iconPath: new ThemeIcon('play'), isTransient: true });
    this.terminal.show(true);
  }

  /** The command writes its results first. It also stops by itself if the editor goes away. */
  stop(): void {
    const { child } = this;
    if (!child) this.finish({ isFine: false, missing: [] });
    child?.send(STOP_RUN, () => undefined);
    setTimeout(() => child?.kill('SIGKILL'), GRACE).unref();
  }

  dispose(): void {
    this.stop();
    this.terminal.dispose();
  }

  private start(operands: readonly string[], cwd: string): void {
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    const child = spawn(process.execPath, operands, {
      cwd,
      env,
      stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
      windowsHide: true,
    });
    const missing = new Map<string, MissingDd>();
    this.child = child;
    this.write(`${DIM}Compiling and running. Type here if it asks for input. Ctrl-C stops it.${PLAIN}\n`);
    for (const stream of [child.stdout, child.stderr]) {
      // A program's bytes must not steer the terminal.
      stream?.setEncoding('utf8').on('data', (text: string) => this.write(text.replace(/[^\P{Cc}\t\n\f]/gu, '\ufffd')));
    }
    child.stdin?.on('error', () => undefined);
    child.on('message', (message: MissingDd) => missing.set(message.dd, message));
    const end = (status: number | null) => {
      this.child = undefined;
      this.finish({ isFine: status === 0, missing: [...missing.values()] });
    };
    child.on('close', end).on('error', ({ message }) => {
      this.write(`${existsSync(cwd) ? message : `There is no folder ${cwd}. Correct "cwd" in launch.json.`}\n`);
      end(null);
    });
  }

  /** A program that displays in a loop is slowed to what the terminal can show. */
  private write(text: string): void {
    this.pending += text;
    if (this.pending.length > MOST_AT_ONCE) this.child?.stdout?.pause();
    this.timer ??= setTimeout(() => {
      this.output.fire(this.pending.replaceAll('\n', '\r\n'));
      [this.pending, this.timer] = ['', undefined];
      this.child?.stdout?.resume();
    }, PACE);
  }
}

const DIM = '\x1b[2m';
const PLAIN = '\x1b[0m';
const MOST_AT_ONCE = 16_384;
/** In milliseconds. */
const PACE = 20;
const GRACE = 5000;
