import { chmodSync, closeSync, openSync, realpathSync, renameSync, rmSync, statSync, writeSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { RunError } from './errors';
import { temporaryPath } from '../../disk/leftovers';

/** Writes a file in large pieces. In the mode `replace` the old file stays as it is until `close`. */
export class FileSink {
  private descriptor: number | undefined;
  private readonly target: string;
  private readonly draft: string | undefined;
  private parts: Uint8Array[] = [];
  private held = 0;

  constructor(
    private readonly path: string,
    mode: 'create' | 'append' | 'replace',
  ) {
    this.target = mode === 'replace' ? realpathSync(path) : path;
    this.draft =
      mode === 'replace'
        ? `${temporaryPath(dirname(this.target), `${basename(this.target)}.ferrite-`)}${++drafts}.tmp`
        : undefined;
    // Renaming would get round a file's protection.
    if (this.draft) closeSync(openSync(path, 'r+'));
    this.descriptor = openSync(this.draft ?? path, mode === 'append' ? 'a' : 'w');
    if (this.draft) chmodSync(this.draft, statSync(path).mode);
  }

  write(bytes: Uint8Array): void {
    this.parts.push(bytes);
    if ((this.held += bytes.length) >= PIECE) this.flush();
  }

  close(): void {
    if (this.descriptor === undefined) return;
    try {
      this.flush();
      closeSync(this.descriptor);
      this.descriptor = undefined;
      if (this.draft) renameSync(this.draft, this.target);
    } finally {
      this.discard();
    }
  }

  discard(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    if (this.draft) rmSync(this.draft, { force: true });
  }

  private flush(): void {
    const bytes = Buffer.concat(this.parts);
    [this.parts, this.held] = [[], 0];
    try {
      for (let done = 0; done < bytes.length && this.descriptor !== undefined;)
        done += writeSync(this.descriptor, bytes, done);
    } catch (thrown) {
      throw new RunError(`${this.path} cannot be written: ${(thrown as Error).message}.`);
    }
  }
}

const PIECE = 64 * 1024;
let drafts = 0;
