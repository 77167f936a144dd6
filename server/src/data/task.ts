import { setImmediate } from 'node:timers/promises';
import { FramingError } from '../records/framing';
import { RecordError } from '../records/record-error';

/** Data that cannot be taken. The message is for the user. */
export class DataError extends Error {}

/** A file that cannot be read or written. The message is for the user. */
export class FileError extends Error {}

/** Whoever runs a utility. */
export interface Task {
  readonly signal: AbortSignal;
  /** `share` is from 0 to 1. */
  progress(share: number, records: number): void;
  /** Something that the user should know, but that stops nothing. */
  note(text: string): void;
}

/** Tells the progress, and throws the signal's reason if the task was stopped. */
export async function checkIn(task: Task, share: number, records: number): Promise<void> {
  task.progress(share, records);
  await setImmediate();
  task.signal.throwIfAborted();
}

export const isDataFault = (error: unknown): error is Error =>
  error instanceof RecordError || error instanceof FramingError || error instanceof DataError;

/** A fault in the data, with the place where it was met. Any other error is passed on as it is. */
export function placed(error: unknown, place: string): unknown {
  return isDataFault(error) ? new DataError(`${place}: ${error.message}`, { cause: error }) : error;
}

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  EISDIR: 'it is a folder',
};

export async function onFile<Result>(verb: 'read' | 'write', path: string, work: () => Promise<Result>) {
  try {
    return await work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw typeof code === 'string' ? new FileError(`cannot ${verb} ${path}: ${REASONS[code] ?? message}`) : error;
  }
}
