import { isStandardInput } from '../../data/files/input';
import { checkStandardOutput, type Content, writeStream, writeWhole } from '../../data/files/output';
import { FileError, isDataFault, type Task } from '../../data/task';
import { RecordError } from '../../records/record-error';
import { ChoiceError } from '../../records/selection';
import { countOf } from '../../text/prose';
import { Status, UsageError } from '../status';
import { stopSignal } from '../stop';
import { progress } from '../surroundings';
import type { Flags } from './request';

/** What a command will write, and what it has to say afterwards. */
export interface Work {
  readonly content: Content;
  readonly isText: boolean;
  /** Besides those that the command line names. */
  readonly inputs: readonly string[];
  outcome(): { readonly summary: string; readonly failed?: boolean };
}

export type Action = (paths: readonly string[], flags: Flags, task: Task) => Promise<Work>;

/** As a shell reports Ctrl-C. */
const STOPPED = 130;

export async function run(action: Action, paths: readonly string[], flags: Flags): Promise<number> {
  const output = flags.output === '-' ? undefined : flags.output;
  if (paths.filter(isStandardInput).length + Number(flags.stopWithStdin === true) > 1)
    throw new UsageError('standard input can be only one file, and not with --stop-with-stdin');
  const task = taskFor(flags, output);
  const unwritten = output === undefined ? '' : ` Nothing was written to ${output}.`;
  try {
    const work = await action(paths, flags, task);
    if (output === undefined && !work.isText && process.stdout.isTTY)
      throw new UsageError('records are not for a terminal. Name a file with -o');
    const inputs = [...paths, ...work.inputs];
    await (output === undefined ? checkStandardOutput(inputs) : writeWhole(output, inputs, work.content));
    const isWhole = output !== undefined || (await writeStream(process.stdout, work.content, task.signal));
    const { summary, failed } = work.outcome();
    if (isWhole && summary) task.note(summary);
    return failed ? Status.InputHasErrors : Status.Fine;
  } catch (error) {
    progress('');
    if (task.signal.aborted) {
      console.error(`ferrite: stopped.${unwritten || ' The output is not complete.'}`);
      return STOPPED;
    }
    if (error instanceof FileError || error instanceof ChoiceError) throw new UsageError(error.message);
    if (!isDataFault(error)) throw error;
    console.error(`ferrite: ${error.message}${adviceOn(error.cause, flags)}${unwritten}`);
    return Status.InputHasErrors;
  } finally {
    progress('');
    if (flags.stopWithStdin) process.stdin.destroy();
  }
}

function adviceOn(cause: unknown, { invalid }: Flags): string {
  if (!(cause instanceof RecordError) || cause.problem === 'refused' || invalid !== 'stop') return '';
  const { bytes = [] } = cause;
  if (cause.problem === 'short') return ' The layout may not be that of this record: see --type and --record.';
  const isBlank = [0x40, 0x20].some((blank) => Array.from(bytes).every((byte) => byte === blank));
  return isBlank ? ' To read blanks as zero, add --blank-as-zero.' : ' To go on past such records, see --invalid.';
}

function taskFor(flags: Flags, output: string | undefined): Task {
  // Progress would run through output on the same terminal.
  const isShown = output !== undefined || !process.stdout.isTTY;
  let [due, most] = [0, 0];
  return {
    signal: stopSignal(flags.stopWithStdin === true),
    progress(share, records) {
      most = Math.max(most, Math.floor(share * 100));
      if (performance.now() < due) return;
      due = performance.now() + 200;
      const text = `${most}% ${countOf(records, 'record')}`;
      if (flags.progress && !process.stderr.isTTY) console.error(text);
      else if (isShown) progress(text);
    },
    note(text) {
      progress('');
      console.error(text);
    },
  };
}
