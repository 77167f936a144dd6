import { dirname, resolve } from 'node:path';
import { defaultDefinition } from '../services/defaults';
import type { ServiceDefinition, SettingProblem } from '../services/definition';
import { SERVICE_SUFFIX } from '../services/files';
import { mismatchOf } from '../services/interface';
import type { DerivedService } from '../services/derived';
import { exposureOf } from '../services/pli/misfits';
import { serviceOf } from '../services/service';
import { isPli, type ServiceSource } from '../services/source';
import { findCodePage, unknownCodePage } from '../text/code-pages/code-page';
import { listOf } from '../text/prose';
import { placesFrom, readServiceSource, serviceFileAt, sourcePathsOf } from '../workspace/services';
import { openService } from '../workspace/services-open';
import { planOutput } from '../workspace/services-plan';
import { deliver, refusal, reporting } from './service-output';
import { Status, UsageError } from './status';
import { kindOf, workspaceFor } from './surroundings';

export interface GenerateOptions {
  readonly source?: string;
  readonly input?: string;
  readonly output?: string;
  readonly program?: string;
  readonly runtime?: ServiceDefinition['runtime'];
  readonly name?: string;
  readonly codepage?: string;
  readonly out?: string;
  readonly include: string[];
  readonly force?: boolean;
}

export function generate(file: string | undefined, options: GenerateOptions): number {
  const made = file === undefined ? fromSource(options) : fromServiceFile(file, options);
  if (typeof made === 'number') return made;
  const { folder, service, analysis } = made;
  const mismatch = isPli(analysis) ? exposureOf(service.definition) : mismatchOf(service, analysis);
  if (mismatch !== undefined) console.error(`ferrite: warning: ${mismatch}`);
  return reporting(() => deliver([planOutput(folder, service, sourcePathsOf(analysis))], options.force === true));
}

type Made = { readonly folder: string; readonly service: DerivedService; readonly analysis: ServiceSource } | number;

const CHOICES = ['source', 'input', 'output', 'program', 'runtime', 'name', 'codepage'] as const;

function fromSource({ source, out, include, codepage, ...choices }: GenerateOptions): Made {
  if (source === undefined || out === undefined)
    throw new UsageError(`give --source FILE and --out DIR, or the NAME${SERVICE_SUFFIX} to generate again`);
  if (kindOf(source) !== 'file') throw new UsageError(`${source} is a folder. Name a program or a copybook`);
  const analysis = readServiceSource(resolve(source), workspaceFor(include));
  if ('message' in analysis) throw new UsageError(`cannot read ${source}: ${analysis.message}`);
  const codePage = codepage === undefined ? undefined : findCodePage(codepage)?.ccsid;
  if (codepage !== undefined && codePage === undefined) throw new UsageError(unknownCodePage(codepage));
  const folder = resolve(out);
  const places = placesFrom(folder, analysis, include);
  const result = serviceOf(
    { ...defaultDefinition(analysis, { ...choices, codePage, ...places }), ...places },
    analysis,
  );
  if ('service' in result) return { folder, service: result.service, analysis };
  // Many defaults follow from a name, so a wrong one would be blamed for each of them.
  const misuse = result.problems.find(isOfFlag);
  if (misuse) throw new UsageError(misuse.message.replace(/^"(\w+)"/, '--$1'));
  for (const message of new Set(result.problems.map(({ message }) => message))) console.error(`ferrite: ${message}`);
  if (result.problems.some(({ path }) => path[0] === 'codePages'))
    console.error("ferrite: choose the host's code page with --codepage");
  return Status.InputHasErrors;
}

function isOfFlag({ path: [key] }: SettingProblem): boolean {
  return key === 'name' || key === 'program';
}

function fromServiceFile(given: string, options: GenerateOptions): Made {
  const surplus = CHOICES.filter((key) => options[key] !== undefined).map((key) => `--${key}`);
  if (surplus.length > 0)
    throw new UsageError(`a service file holds the choices, so leave out ${listOf(surplus, 'and')}`);
  const file = kindOf(given) === 'folder' ? serviceFileAt(given) : given;
  if (typeof file !== 'string') throw new UsageError(file.message);
  if (!/\.json$/i.test(file))
    throw new UsageError(`${file} is not a NAME${SERVICE_SUFFIX}. For a program or a copybook, write --source ${file}`);

  const { include, out } = options;
  const workspace = workspaceFor(include);
  const { service, analysis, diagnostics } = openService(resolve(file), workspace, { include });
  if (!service || !analysis) return refusal(diagnostics, workspace) ?? Status.InputHasErrors;
  for (const { message } of diagnostics) console.error(message);
  const home = resolve(dirname(file));
  const folder = out === undefined ? home : resolve(out);
  if (folder === home) return { folder, service, analysis };
  const searched = [...include, ...(service.definition.copybookPaths ?? []).map((path) => resolve(home, path))];
  const result = serviceOf({ ...service.definition, ...placesFrom(folder, analysis, searched) }, analysis);
  if ('problems' in result) throw new UsageError(result.problems.map(({ message }) => message).join(' '));
  return { folder, service: result.service, analysis };
}
