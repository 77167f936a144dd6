import type { Debugger } from '../debug/debugger';
import type { Configuration } from './configuration';

/** What a program or a job has of the session while it runs. */
export interface Launch {
  readonly configuration: Configuration;
  readonly debugger: Debugger;
  readonly signal: AbortSignal;
  /** To be called when all is set. It resolves when the client has sent its breakpoints. */
  ready(): Promise<void>;
  print(text: string, category: 'stdout' | 'stderr' | 'console' | 'important'): void;
  /** A line from the debug console, or nothing at the end of the input. */
  readLine(): Promise<string | undefined>;
}

/** An abend has no return code, and the protocol needs one. */
export const ABEND_STATUS = 255;
