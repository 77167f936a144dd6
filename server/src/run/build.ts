import { writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Analysis } from '../cobol/analysis';
import { type Diagnostic, distinct, error } from '../text/diagnostic';
import { withHostChecks } from './checks';
import { cobc, ToolchainError, WITHOUT_SYMBOLS } from './cobc';
import { harnessFor } from './harness';
import { type Executable, routines } from './run-unit';
import { Slots } from './slots';
import { type Entrance, normalise, type SourceSetting } from './source/normalise';
import { CHECKS, isError, keywordsOf, type Run, translate, type Translation } from './translate';

export interface BuildSource {
  readonly analysis: Analysis;
  /** Those of its settings, as on a CBL line. */
  readonly compilerOptions?: string | undefined;
  /** Its subscripts and numbers are not checked as it runs, which is faster. */
  readonly unchecked?: boolean;
}

export interface BuildSetting extends SourceSetting {
  /** An empty folder, which the caller removes. */
  readonly folder: string;
  readonly signal?: AbortSignal;
}

export interface Build {
  /** Absent if there are errors. */
  readonly executable: Executable | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Compiles programs into one executable. Rejects with a ToolchainError if GnuCOBOL is missing or broken. */
export async function build(sources: readonly BuildSource[], setting: BuildSetting): Promise<Build> {
  const { folder, signal } = setting;
  const slots = new Slots(availableParallelism());
  const run: Run = (...operands) => slots.use(() => cobc(operands, folder, signal));
  const keywords = await keywordsOf(run);
  const members = sources.map((source, index) => ({
    ...source,
    stem: `m${index}`,
    normal: normalise(source.analysis, setting),
    flags: source.unchecked ? [] : CHECKS,
    patch: (code: string) => (source.unchecked ? code : withHostChecks(code, source.analysis)),
  }));

  const programs = new Map<string, Entrance>();
  const diagnostics = members.flatMap((member) => enter(member, programs));
  const translated = await allOf(members.map((member) => translate(member, keywords, folder, run)));
  diagnostics.push(...translated.flat());
  if (diagnostics.some(isError)) return { executable: undefined, diagnostics: distinct(diagnostics) };

  const must = async (...operands: string[]) => {
    const { succeeded, output } = await run(...operands);
    if (!succeeded) throw new ToolchainError(`GnuCOBOL could not make a program of its C code:\n${output.trim()}`);
  };
  await writeFile(join(folder, 'harness.c'), harnessFor(routines.filter((name) => !programs.has(name))));
  const stems = ['harness', ...members.map(({ stem }) => stem)];
  await allOf(stems.map((stem) => must('-c', ...WITHOUT_SYMBOLS, '-o', `${stem}.o`, `${stem}.c`)));
  await must('-x', '-o', PROGRAM, ...stems.map((stem) => `${stem}.o`));
  const placeOf = (source: string, line: number) => {
    const member = members.find(({ stem }) => source === `${stem}.cob`);
    return member && line > 0 ? member.normal.placeOf(line) : undefined;
  };
  return { executable: { path: join(folder, PROGRAM), programs, placeOf }, diagnostics: distinct(diagnostics) };
}

const PROGRAM = process.platform === 'win32' ? 'program.exe' : 'program';

/** Unlike Promise.all it waits for every one, so that none is still writing when the folder goes. */
async function allOf<Value>(promises: Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

function enter({ normal }: Translation, programs: Map<string, Entrance>): Diagnostic[] {
  const at = normal.locate(1);
  return normal.programs.flatMap((program) => {
    const taken = programs.has(program.name);
    programs.set(program.name, program);
    return taken
      ? [{ ...error('duplicate-program', `Another file has a program ${program.name} too. Leave one out.`), ...at }]
      : [];
  });
}
