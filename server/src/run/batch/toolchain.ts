import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Diagnostic } from '../../text/diagnostic';
import { withoutAbandonedPerforms } from '../abandoned-performs';
import { cobc, ToolchainError, WITHOUT_SYMBOLS } from '../cobc';
import { isError, keywordsOf, type Run, translate, type Translation } from '../translate';
import { batchHarness } from './native/harness';
import { withBatchHooks } from './native/hooks';
import type { BatchProgram } from './program';

export interface ToolchainSetting {
  /** Where native code is kept from run to run. It may be deleted between them. */
  readonly cache: string;
  readonly signal?: AbortSignal | undefined;
  readonly instrument?: Instrument | undefined;
}

/** What a build for a debugger has besides. */
export interface Instrument {
  /** More C for the harness. */
  readonly harness: string;
  /** For cobc. */
  readonly flags: readonly string[];
  /** Changes the C code that a plain build would have. `folder` has the headers that it includes. */
  patch(code: string, program: BatchProgram, folder: string): string;
}

/** GnuCOBOL, with a cache of what it has built. Its methods reject with a ToolchainError if it is missing or broken. */
export class Toolchain {
  private constructor(
    private readonly setting: ToolchainSetting,
    /** Such as `GnuCOBOL 3.1.2.0`. */
    readonly version: string,
    /** Tells this GnuCOBOL and this harness from any other. */
    private readonly edition: string,
  ) {}

  static async open(setting: ToolchainSetting): Promise<Toolchain> {
    await mkdir(setting.cache, { recursive: true });
    const { output } = await cobc(['--version'], setting.cache, setting.signal);
    const hash = createHash('sha256').update(
      [output, process.arch, harnessOf(setting), withBatchHooks(withoutAbandonedPerforms(SAMPLE), false)].join(),
    );
    return new Toolchain(setting, `GnuCOBOL ${/\d[\d.]+/.exec(output)?.[0] ?? ''}`, hash.digest('hex').slice(0, 8));
  }

  /** All that our own analysis and GnuCOBOL find in the way of running it. */
  check(program: BatchProgram): Promise<Diagnostic[]> {
    return this.inDraft(async (folder, run) => translate(program, await keywordsOf(run), folder, run));
  }

  /** The path of the executable that loads modules. */
  async harness(): Promise<string> {
    const folder = await this.cached('harness', async (draft, run) => {
      await writeFile(join(draft, 'harness.c'), harnessOf(this.setting));
      await must(run('-c', '-O', ...WITHOUT_SYMBOLS, '-o', 'harness.o', 'harness.c'));
      await must(run('-x', '-o', HARNESS, 'harness.o', ...(WINDOWS ? [] : ['-lpthread', '-ldl'])));
    });
    return join(folder, HARNESS);
  }

  /** The path of a program's native code. */
  async module(program: BatchProgram): Promise<string> {
    const folder = await this.cached(program.stem, async (draft, run) => {
      const refusal = (await translate(this.instrumented(program), await keywordsOf(run), draft, run)).find(isError);
      if (refusal) throw new ToolchainError(`${program.name} must be compiled again. ${refusal.message}`);
      await must(run('-m', ...WITHOUT_SYMBOLS, '-o', MODULE, `${program.stem}.c`));
      await writeFile(join(draft, NAMES), JSON.stringify(await fieldNamesIn(draft)));
    });
    return join(folder, MODULE);
  }

  /** The COBOL name of a variable in a module's C code, such as `f_12`. */
  async fieldName(program: BatchProgram, variable: string): Promise<string | undefined> {
    const names = await readFile(join(this.folderOf(program.stem), NAMES), 'utf8');
    return (JSON.parse(names) as Record<string, string>)[variable];
  }

  private instrumented(program: BatchProgram): Translation {
    const { instrument } = this.setting;
    if (!instrument) return program;
    const { analysis, normal, compilerOptions, stem } = program;
    const patch = (code: string, folder: string) => instrument.patch(program.patch(code), program, folder);
    return { analysis, normal, compilerOptions, stem, flags: [...program.flags, ...instrument.flags], patch };
  }

  private folderOf(name: string): string {
    return join(this.setting.cache, `${this.edition}-${name}`);
  }

  /** A build appears by one rename, so that none is ever half there. */
  private async cached(name: string, make: (draft: string, run: Run) => Promise<void>): Promise<string> {
    const folder = this.folderOf(name);
    if (existsSync(folder)) {
      await utimes(folder, new Date(), new Date());
      return folder;
    }
    await this.inDraft(async (draft, run) => {
      await make(draft, run);
      for (const file of await readdir(draft))
        if (![HARNESS, MODULE, NAMES].includes(file)) await rm(join(draft, file));
      await rename(draft, folder).catch((thrown: unknown) => {
        if (!existsSync(folder)) throw thrown;
      });
    });
    await prune(this.setting.cache);
    return folder;
  }

  private async inDraft<Result>(work: (folder: string, run: Run) => Promise<Result>): Promise<Result> {
    const folder = await mkdtemp(join(this.setting.cache, 'draft-'));
    try {
      return await work(folder, (...operands) => cobc(operands, folder, this.setting.signal));
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
}

const WINDOWS = process.platform === 'win32';
const HARNESS = WINDOWS ? 'harness.exe' : 'harness';
const MODULE = WINDOWS ? 'module.dll' : process.platform === 'darwin' ? 'module.dylib' : 'module.so';
const NAMES = 'names.json';
/** C code in which every hook shows. */
const SAMPLE = '#include "m.c.h"\nmodule->module_stmt = 0;';
const MOST_BUILDS = 300;

const harnessOf = ({ instrument }: ToolchainSetting) => batchHarness() + (instrument?.harness ?? '');

async function must(outcome: ReturnType<Run>): Promise<void> {
  const { succeeded, output } = await outcome;
  if (!succeeded) throw new ToolchainError(`GnuCOBOL could not make a program of its C code:\n${output.trim()}`);
}

/** GnuCOBOL's headers name each field and each record's storage in a comment. */
async function fieldNamesIn(folder: string): Promise<Record<string, string>> {
  const names: Record<string, string> = {};
  for (const file of (await readdir(folder)).filter((name) => name.endsWith('.h'))) {
    const text = await readFile(join(folder, file), 'latin1');
    for (const [, variable = '', name = ''] of text.matchAll(/cob_field (f_\d+)\b.*\/\* (\S+) \*\//g))
      names[variable] = name;
  }
  return names;
}

/** The builds that have gone unused for longest make room. */
async function prune(cache: string): Promise<void> {
  const paths = (await readdir(cache)).map((name) => join(cache, name));
  if (paths.length <= MOST_BUILDS) return;
  const dated = await Promise.all(
    paths.map(async (path) => ({ path, used: (await stat(path).catch(() => undefined))?.mtimeMs ?? 0 })),
  );
  const oldest = dated.sort((one, other) => other.used - one.used).slice(MOST_BUILDS);
  await Promise.allSettled(oldest.map(({ path }) => rm(path, { recursive: true, force: true })));
}
