import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Analysis } from '../cobol/analysis';
import { type Diagnostic, error, warning } from '../text/diagnostic';
import { withoutAbandonedPerforms } from './abandoned-performs';
import type { CobcOutcome } from './cobc';
import { type NormalSource, optionsAtStart } from './source/normalise';

/** Runs cobc in the folder of the build. */
export type Run = (...operands: string[]) => Promise<CobcOutcome>;

export interface Translation {
  readonly analysis: Analysis;
  readonly normal: NormalSource;
  readonly compilerOptions?: string | undefined;
  /** The name of its files, without their extensions. */
  readonly stem: string;
  readonly flags: readonly string[];
  /** Changes the C code. `folder` has the headers that it includes. */
  patch(code: string, folder: string): string;
}

/** From COBOL to C. Our own errors are the better explanation, but they stand in the way only if GnuCOBOL agrees. */
export async function translate(
  member: Translation,
  keywords: ReadonlySet<string>,
  folder: string,
  run: Run,
): Promise<Diagnostic[]> {
  const { analysis, normal, stem, flags } = member;
  const errors = analysis.diagnostics.filter(isError);
  if (errors.some(({ code }) => UNREADABLE.has(code))) return errors;
  if (analysis.fragment) {
    const message = 'This file has no PROGRAM-ID in fixed format, so it cannot be run.';
    return [{ ...error('not-a-program', message), ...normal.locate(1) }];
  }
  await writeFile(join(folder, `${stem}.cob`), normal.bytes);
  const freed = [...normal.names].filter((name) => keywords.has(name)).map((name) => `-fnot-reserved=${name}`);
  const { succeeded, output } = await run('-C', ...FLAGS, ...flags, ...truncationOf(member), ...freed, `${stem}.cob`);
  if (!succeeded)
    return errors.some(({ code }) => !MENDED.has(code))
      ? errors
      : [...normal.diagnostics, ...refusalsIn(output, normal)];

  const path = join(folder, `${stem}.c`);
  const code = withoutAbandonedPerforms(await readFile(path, 'latin1'));
  await writeFile(path, member.patch(code, folder), 'latin1');
  const doubts = errors.map((one) => ({
    ...one,
    ...warning(one.code, `${one.message} It runs here, but is an error on the host.`),
  }));
  return [...doubts, ...normal.diagnostics];
}

export async function keywordsOf(run: Run): Promise<Set<string>> {
  return new Set((await run('-std=ibm', '--list-reserved')).output.match(/^[A-Z][A-Z\d-]*(?= )/gm));
}

export const isError = ({ severity }: Diagnostic) => severity === 'error';

/** The flags that make a program check its numbers and subscripts. */
export const CHECKS = ['-debug', '-fref-mod-zero-length'];

/** After these errors the tokens are not the program that was meant, even if they compile. */
const UNREADABLE = new Set([
  'missing-include',
  'recursive-copy',
  'limit',
  'missing-end-exec',
  'exec-syntax',
  'unclosed-literal',
  'continuation',
  'indicator',
]);

/** Normalised source is free of these. */
const MENDED = new Set(['area-a', 'area-b', 'missing-period']);

/** GnuCOBOL's IBM dialect computes as OS/VS COBOL did, which Enterprise COBOL does not. */
const FLAGS = [
  '-free',
  '-std=ibm',
  '-fno-arithmetic-osvs',
  '-fodoslide',
  '-ffold-call=UPPER',
  '-fsource-location',
  '-w',
];

/** IBM's default is TRUNC(STD). */
function truncationOf({ analysis, compilerOptions = '' }: Translation): string[] {
  const last = [...`${compilerOptions} ${optionsAtStart(analysis)}`.matchAll(/\bTRUNC\s*\((\w+)/gi)].at(-1)?.[1];
  return (last?.toUpperCase() ?? 'STD') === 'STD' ? ['-fbinary-truncate'] : [];
}

function refusalsIn(output: string, normal: NormalSource): Diagnostic[] {
  const refusal = (text: string, line: number) => ({
    ...error('gnucobol', `GnuCOBOL cannot compile this: ${text.trim()}.`),
    ...normal.locate(line),
  });
  const found = [...output.matchAll(/^\w+\.cob:(\d+): error: (.+)/gm)].map(([, line, text = '']) =>
    refusal(text, Number(line)),
  );
  return found.length > 0 ? found : [refusal(output, 1)];
}
