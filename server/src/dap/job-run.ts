import { tmpdir } from 'node:os';
import { basename } from 'node:path';
import { requireGdb } from '../debug/gdb/gdb';
import { Refusal } from '../debug/refusal';
import { scan } from '../jcl/scan/scanner';
import type { Host } from '../sandbox/host';
import { decode } from '../sandbox/jes/ebcdic';
import { completionOf, JES_FILES, JesError, type JobStatus, type StepStatus } from '../sandbox/jes/job-status';
import type { StepDebugger } from '../sandbox/programs/program';
import { LineIndex } from '../text/lines';
import { listOf } from '../text/prose';
import { uriOfPath } from '../workspace/uri';
import { ABEND_STATUS, type Launch } from './launch';

/** Runs a job in a sandbox, and resolves to its highest return code. */
export async function runJob(launch: Launch, host: Host | undefined): Promise<number> {
  const { program, sandbox, noDebug } = launch.configuration;
  const source = launch.debugger.sources.workspace.read(uriOfPath(program));
  if (!('text' in source)) throw new Refusal(`${program} cannot be run. ${source.message}`);
  const choice = choiceIn(source.text, launch.configuration);
  if (!host) throw new Refusal(`No sandbox is running in ${sandbox}. Start one with: ferrite sandbox --dir FOLDER`);
  if (!noDebug) await requireGdb(tmpdir());
  try {
    return await follow(choice, host, launch);
  } catch (thrown) {
    throw thrown instanceof JesError ? new Refusal(thrown.message) : thrown;
  }
}

interface Choice {
  /** Of one job. */
  readonly jcl: string;
  /** `STEP` or `STEP.PROCSTEP`. Without it every step is debugged. */
  readonly step: string | undefined;
}

/** The job and the step that are named, or else those that the line is in. */
function choiceIn(text: string, { program, step, line = 1 }: Launch['configuration']): Choice {
  const statements = scan(text);
  const jobs = statements.filter(({ operation }) => operation === 'JOB');
  let inProcedure = false;
  const execs = statements.filter(({ operation }) => {
    inProcedure = operation === 'PROC' || (inProcedure && operation !== 'PEND');
    return operation === 'EXEC' && !inProcedure;
  });
  const wanted = step?.toUpperCase();
  const named = execs.find(({ name }) => name === wanted?.split('.')[0]);
  if (jobs.length === 0) throw new Refusal(`${basename(program)} has no JOB statement. Debug a job that calls it.`);
  if (wanted && !named && !statements.some(({ operation }) => operation === 'INCLUDE')) {
    const names = execs.flatMap(({ name }) => name || []);
    throw new Refusal(`The job has no step ${wanted}.${names.length > 0 ? ` It has ${listOf(names, 'and')}.` : ''}`);
  }
  const offset = named?.start ?? new LineIndex(text).spanOf(line - 1).start;
  const at = Math.max(
    0,
    jobs.findLastIndex(({ start }) => start <= offset),
  );
  const start = at === 0 ? 0 : (jobs[at]?.start ?? 0);
  const around = execs.findLast((exec) => exec.start <= offset && exec.start >= start);
  return { jcl: text.slice(start, jobs[at + 1]?.start), step: wanted ?? around?.name };
}

async function follow({ jcl, step }: Choice, { jes, users }: Host, launch: Launch): Promise<number> {
  const { debugger: debugging, signal, configuration } = launch;
  const stepDebugger: StepDebugger = {
    instrument: debugging.instrument,
    start: (path, folder) => debugging.start(path, folder),
    loading: (program) => debugging.loading(program),
    abended: (abend, stop) => debugging.abended(abend, stop),
    echo: (line) => launch.print(`${line}\n`, 'stdout'),
  };
  const isChosen = (one: StepStatus) => !configuration.noDebug && [undefined, one.name, titleOf(one)].includes(step);
  debugging.stopsOnEntry = configuration.stopOnEntry ?? true;
  await launch.ready();

  const [{ id, name }] = await jes.submit(jcl, { user: users.id }, (one) => (isChosen(one) ? stepDebugger : undefined));
  launch.print(
    `${name}(${id}) is ${jes.status(id).held ? 'held. Release it to go on' : 'running in the sandbox'}.\n`,
    'console',
  );
  const job = await jes.ended(id, signal).finally(() => (signal.aborted ? jes.cancel(id) : undefined));
  for (const one of job.steps)
    launch.print(`${titleOf(one).padEnd(17)} ${completionOf(one) ?? 'not run'}\n`, 'console');
  launch.print(`${name}(${id}) ended: ${job.result ?? 'it was not to be run'}.\n`, 'console');
  if (!debugging.hasRun && !configuration.noDebug) {
    for await (const batch of jes.records(id, JES_FILES.JESYSMSG, 0, MOST_MESSAGES))
      launch.print(batch.map((record) => `${decode(record).trimEnd()}\n`).join(''), 'console');
    launch.print(`${whyNoStop(job, job.steps.filter(isChosen))}\n`, 'important');
  }
  const codes = job.steps.map(({ returnCode = 0 }) => returnCode);
  return job.result?.startsWith('CC') ? Math.max(0, ...codes) : ABEND_STATUS;
}

const MOST_MESSAGES = 200;

const titleOf = ({ name, procedureStep }: StepStatus) => (procedureStep ? `${name}.${procedureStep}` : name);

function whyNoStop({ name, result = 'no result' }: JobStatus, chosen: readonly StepStatus[]): string {
  const isFine = result.startsWith('CC') && chosen.length > 0 && chosen.every(({ state }) => state === 'ended');
  const programs = listOf([...new Set(chosen.map(({ program }) => program))], 'and');
  return isFine
    ? `There was nothing to debug: ${name} ran ${programs} there, and no COBOL program of yours.`
    : `${name} ended with ${result} before it came to a COBOL program to debug. Its messages are in the Debug Console.`;
}
