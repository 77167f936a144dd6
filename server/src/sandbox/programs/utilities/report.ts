import { formatOf } from '../../catalog/attributes';
import { HostError } from '../../host-error';
import type { Dd } from '../program';
import { StatementError } from './statements';

/** Prints a line of a utility's messages, behind its carriage control. */
export type Print = (line: string, control?: ' ' | '0' | '-' | '1') => void;

export function printerOn(dd: Dd): Print {
  const output = dd.write(formatOf('FBA', 121));
  return (line, control) => output.print(line, control);
}

/** Marks words of our own, so that nobody looks for them in IBM's manuals. */
export function ownMessage(text: string): string {
  return `FERRITE: ${text}`;
}

/** Ends a program or a command with these messages. */
export class Failure extends Error {
  readonly lines: readonly string[];

  constructor(...lines: string[]) {
    super(lines.join('\n'));
    this.lines = lines;
  }
}

/** The host would do this, and the sandbox cannot. It fails the step whatever follows. */
export class Unsupported extends Failure {
  constructor(what: string, ...advice: string[]) {
    super(...[`${what} is not supported.`, ...advice].map(ownMessage));
  }
}

/** What to print of an error that the user's input has caused. Any other is thrown again. */
export function explain(thrown: unknown): readonly string[] {
  if (thrown instanceof Failure) return thrown.lines;
  if (thrown instanceof HostError || thrown instanceof StatementError) return [ownMessage(thrown.message)];
  throw thrown;
}
