import { accessSync, constants, existsSync, writeFileSync } from 'node:fs';
import { dirname, extname, relative, resolve, sep } from 'node:path';
import { type Profile, PROFILE_VERSION } from '../protocol/profile';
import { shareText } from '../protocol/profile-columns';
import { proceduresByFile, statementsByFile } from '../protocol/profile-rows';
import { STOP_RUN } from '../protocol/run';
import { Abend } from '../run/abend';
import { runBatch } from '../run/batch/batch-run';
import { ToolchainError } from '../run/cobc';
import { ddOf } from '../run/local/dd';
import { CompileError, RunError } from '../run/local/errors';
import { runLocally } from '../run/local/local-run';
import { LocalPrograms } from '../run/local/programs';
import { foldersBeyond } from '../run/local/project';
import { failureOf } from '../run/local/streams';
import { lcovOf } from '../run/measure/lcov';
import { type Tallies, talliesIn } from '../run/measure/tallies';
import type { Diagnostic } from '../text/diagnostic';
import { countOf } from '../text/prose';
import { EXTENSIONS } from '../workspace/languages';
import { pathOfUri, uriOfPath } from '../workspace/uri';
import { StandardConsole } from './run-console';
import { Status, UsageError } from './status';
import { stopSignal } from './stop';
import { kindOf, pathOf, reportOf, workspaceFor } from './surroundings';

export interface RunOptions {
  readonly dd: readonly string[];
  readonly include: readonly string[];
  readonly parm?: string;
  readonly options?: string;
  readonly coverage?: string;
  readonly profile?: string;
  readonly counts?: string;
  /** In seconds. */
  readonly timeout?: number;
  readonly maxRc: number;
}

export async function run(path: string, options: RunOptions): Promise<number> {
  try {
    return await runFile(path, options);
  } catch (thrown) {
    throw thrown instanceof RunError || thrown instanceof ToolchainError ? new UsageError(thrown.message) : thrown;
  }
}

async function runFile(path: string, options: RunOptions): Promise<number> {
  if (kindOf(path) === 'folder') throw new UsageError(`${path} is a folder. Name the main program's file`);
  const dds = options.dd.map(ddOf);
  const results = [options.coverage, options.profile, options.counts].filter((file) => file !== undefined);
  results.forEach(checkWritable);
  const workspace = workspaceFor(options.include, foldersBeyond(process.cwd(), resolve(path)));
  const language = workspace.languageOf(uriOfPath(resolve(path))) ?? 'cobol';
  if (language !== 'cobol') throw new UsageError(`${path} is not COBOL, and only COBOL can be run here`);
  const measure = options.profile !== undefined ? 'times' : results.length > 0 ? 'counts' : undefined;
  const programs = new LocalPrograms(resolve(path), workspace, { compilerOptions: options.options, measure });
  const name = programs.main.entry || path;
  const report = (found: readonly Diagnostic[]) => {
    if (found.length > 0) process.stderr.write(reportOf(found, workspace, 'text', process.stderr));
  };

  const stopper = new AbortController();
  const signal = AbortSignal.any([stopper.signal, stopSignal(false)]);
  const stop = () => stopper.abort();
  process.stdout.on('error', stop);
  process.on('disconnect', stop).on('message', (message) => message === STOP_RUN && stop());
  const standard = new StandardConsole();
  const started = new Date().toISOString();
  let tallies: Tallies | undefined;
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Abend('S322', `It was stopped, as it had not ended after ${options.timeout ?? 0} s.`);

  let ending: Ending;
  try {
    const code = await runLocally({
      programs,
      dds,
      parm: options.parm ?? '',
      cwd: process.cwd(),
      signal,
      console: standard,
      warn(warnings) {
        report(warnings.slice(0, MOST_WARNINGS));
        if (warnings.length > MOST_WARNINGS)
          standard.note(`And ${countOf(warnings.length - MOST_WARNINGS, 'more warning')}.`);
      },
      onMissing: (missing) => process.connected && process.send?.(missing),
      async run(main, parm, host) {
        if (options.timeout) timer = setTimeout(() => stopper.abort(overdue), options.timeout * 1000);
        try {
          return await runBatch(main, parm, host);
        } finally {
          if (measure) tallies = talliesIn(host.folder, programs.known, measure === 'times');
        }
      },
    });
    const title = `return code ${code}`;
    ending = { title, sentence: `${name} ended with ${title}.`, isFine: code <= options.maxRc };
  } catch (thrown) {
    if (thrown instanceof CompileError) report(thrown.diagnostics);
    ending = endingOf(thrown, name, signal);
  } finally {
    clearTimeout(timer);
    standard.close();
    process.channel?.unref();
  }
  standard.note(ending.sentence);
  if (tallies) {
    const heading = { program: name, started, ending: ending.title, timed: measure === 'times' };
    keep({ version: PROFILE_VERSION, ...heading, ...tallies }, options, standard);
  }
  return ending.isFine ? Status.Fine : Status.InputHasErrors;
}

/** Of each program. More would bury what it displays. */
const MOST_WARNINGS = 3;

interface Ending {
  readonly title: string;
  readonly sentence: string;
  readonly isFine?: boolean;
}

function endingOf(thrown: unknown, name: string, signal: AbortSignal): Ending {
  if (thrown instanceof CompileError)
    return { title: 'compile error', sentence: `${pathOf(thrown.uri)} cannot be compiled.` };
  if (thrown instanceof Abend) {
    const { code = 'U4038', message, place } = thrown;
    const where = place ? `${pathOf(place.uri)}:${place.line}: ` : '';
    return { title: `abend ${code}`, sentence: `${where}${name} ended with abend ${code}. ${message}` };
  }
  if (signal.aborted) return { title: 'stopped', sentence: `${name} was stopped.` };
  throw thrown;
}

/** A long run must not end in a file that cannot be written, nor a slip of the hand cost a source. */
function checkWritable(file: string): void {
  if (existsSync(file) && kindOf(file) === 'folder') throw new UsageError(`cannot write ${file}: it is a folder`);
  if ([...EXTENSIONS.cobol.programs, ...EXTENSIONS.cobol.members].includes(extname(file).toLowerCase()))
    throw new UsageError(`${file} is named like COBOL source, so results are not written to it. Choose another name`);
  writing(existsSync(file) ? file : dirname(file), (path) => accessSync(path, constants.W_OK));
}

function writing(file: string, work: (path: string) => void): void {
  try {
    work(file);
  } catch (thrown) {
    throw new UsageError(`cannot write the results. ${failureOf(file, thrown)}`);
  }
}

function keep(profile: Profile, options: RunOptions, standard: StandardConsole): void {
  const withPaths = (spell: (path: string) => string): Profile => ({
    ...profile,
    files: profile.files.map((uri) => {
      const path = pathOfUri(uri);
      return path === undefined ? uri : spell(path);
    }),
  });
  if (options.coverage !== undefined)
    writing(options.coverage, (file) => writeFileSync(file, lcovOf(withPaths(String))));
  for (const file of [options.profile, options.counts]) {
    if (file === undefined) continue;
    const stored = withPaths((path) => relative(dirname(resolve(file)), path).replaceAll(sep, '/'));
    writing(file, () => writeFileSync(file, `${JSON.stringify(stored).replace(/\{"(?=name"|text")/g, '\n$&')}\n`));
  }
  const part = (noun: string, items: readonly { count: number }[]) => {
    const hit = items.filter(({ count }) => count > 0).length;
    return items.length > 0 ? `${hit} of ${items.length} ${noun} (${shareText(hit, items.length)})` : [];
  };
  const parts = [
    part('statements', statementsByFile(profile).flat()),
    part(
      profile.procedures.some(({ section }) => section) ? 'paragraphs and sections' : 'paragraphs',
      proceduresByFile(profile).flat(),
    ),
  ];
  standard.note(`Covered: ${parts.flat().join(', ') || 'nothing, as there are no statements'}.`);
}
