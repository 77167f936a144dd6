export interface Typist {
  echo(text: string): void;
  enter(line: string): void;
  /** Ctrl-C. */
  interrupt(): void;
  /** Ctrl-D on an empty line. */
  end(): void;
}

/** Makes lines of the keys that are pressed in a terminal, as its driver would. */
export class LineEditor {
  private line: string[] = [];

  constructor(private readonly typist: Typist) {}

  take(keys: string): void {
    // eslint-disable-next-line no-control-regex -- Keys such as the arrows come as escape sequences.
    for (const key of keys.replace(/\x1b(?:\[[\d;]*|O)?.?/g, '').replace(/\r?\n/g, '\r')) {
      if (key === '\x03') this.typist.interrupt();
      else if (key === '\x04' && this.line.length === 0) this.typist.end();
      else if (key === '\x7f' && this.line.pop() !== undefined) this.typist.echo('\b \b');
      else if (key === '\r') {
        this.typist.echo('\n');
        this.typist.enter(this.line.splice(0).join(''));
      } else if (!/\p{Cc}/u.test(key)) {
        this.line.push(key);
        this.typist.echo(key);
      }
    }
  }
}
