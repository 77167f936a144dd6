import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import * as z from 'zod/mini';
import { Refusal } from '../debug/refusal';
import { usualSandbox } from '../protocol/sandbox-door';
import { foldersBeyond, isUnder } from '../run/local/project';
import { pathOfUri, uriOfPath } from '../workspace/uri';
import { Workspace } from '../workspace/workspace';

const text = z.optional(z.string());
const flag = z.optional(z.boolean());

const schema = z.object({
  /** A COBOL program, or JCL. */
  program: z.string().check(z.minLength(1)),
  cwd: text,
  include: z.optional(z.array(z.string())),
  stopOnEntry: flag,
  noDebug: flag,
  dd: z.optional(z.union([z.record(z.string(), z.string()), z.array(z.string())])),
  parm: text,
  options: text,
  step: text,
  line: z.optional(z.number()),
  sandbox: text,
});

const EXPECTED: Partial<Record<PropertyKey, string>> = {
  program: 'the path of a COBOL program or of a job',
  include: 'a list of folders',
  stopOnEntry: 'true or false',
  noDebug: 'true or false',
  dd: 'an object such as {"INFILE": "data.txt"}',
  line: 'a number',
};

export type Configuration = ReturnType<typeof configurationOf>;

/** The arguments of `launch`, with every path absolute. */
export function configurationOf(given: unknown) {
  const { data, error } = schema.safeParse(given ?? {});
  const key = String(error?.issues[0]?.path[0] ?? 'program');
  if (!data) throw new Refusal(`In the launch configuration, "${key}" must be ${EXPECTED[key] ?? 'text'}.`);
  const start = data.cwd && pathIn(data.cwd);
  const program = resolve(start ?? '.', pathIn(data.program));
  const home = resolve(start ?? '.');
  const cwd = start || isUnder(home, program) ? home : dirname(program);
  const roots = [cwd, ...foldersBeyond(home, program)];
  const include = (data.include ?? []).map((folder) => resolve(cwd, pathIn(folder)));
  if (!statSync(program, { throwIfNoEntry: false })?.isFile()) throw new Refusal(`There is no file ${program}.`);
  for (const folder of [cwd, ...include])
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Refusal(`There is no folder ${folder}.`);
  const dd = Array.isArray(data.dd) ? data.dd : Object.entries(data.dd ?? {}).map((pair) => pair.join('='));
  const sandbox = resolve(cwd, pathIn(data.sandbox ?? usualSandbox()));
  return { ...data, program, cwd, roots, include, dd, sandbox };
}

/** A client may name files by their addresses. */
const pathIn = (given: string) => (/^file:/i.test(given) ? pathOfUri(given) : undefined) ?? given;

export function isJob({ program, cwd, step, line }: Configuration): boolean {
  return (step ?? line) !== undefined || new Workspace({ roots: [cwd] }).languageOf(uriOfPath(program)) === 'jcl';
}
