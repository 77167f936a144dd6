import type { Diagnostic } from '../../text/diagnostic';

/** Wrong usage, or a file that cannot be read or written. The message says what to do. */
export class RunError extends Error {}

/** A program, or one that it calls, cannot be compiled. */
export class CompileError extends Error {
  constructor(
    /** That of the program's file. */
    readonly uri: string,
    readonly diagnostics: readonly Diagnostic[],
  ) {
    super(diagnostics.find(({ severity }) => severity === 'error')?.message);
  }
}
