import { dirname, resolve } from 'node:path';
import { defaultDefinition } from '../services/defaults';
import type { ServiceDefinition, SettingProblem } from '../services/definition';
import { SERVICE_SUFFIX } from '../services/files';
import { mismatchesOf } from '../services/interface';
import type { Service } from '../services/mapping';
import { meetDefaults, meetServiceOf } from '../services/meet-service';
import { MAPPING_SUFFIX } from '../services/meet/file';
import { exposureOf } from '../services/pli/misfits';
import { isDerived, serviceOf } from '../services/service';
import { isPli, type ServiceSource } from '../services/source';
import { definitionOf } from '../services/validate';
import { listOf } from '../text/prose';
import { openMapping } from '../workspace/mappings';
import { pathFrom, placesFrom, readServiceSource, serviceFileAt, sourcePathsOf } from '../workspace/services';
import { type OpenedService, openService } from '../workspace/services-open';
import { planOutput } from '../workspace/services-plan';
import { pathOfUri } from '../workspace/uri';
import { codePageIn, deliver, refusal, reporting } from './service-output';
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
  const made =
    file === undefined
      ? fromSource(options)
      : file.endsWith(MAPPING_SUFFIX)
        ? fromMapping(file, options)
        : fromServiceFile(file, options);
  if (typeof made === 'number') return made;
  const { folder, service, analyses, sources } = made;
  for (const caution of analyses.flatMap((one) => cautionsOn(service, one)))
    console.error(`ferrite: warning: ${caution}`);
  return reporting(() => deliver([planOutput(folder, service, sources)], options.force === true));
}

type Made =
  (Pick<OpenedService, 'analyses' | 'sources'> & { readonly folder: string; readonly service: Service }) | number;

function cautionsOn(service: Service, analysis: ServiceSource): string[] {
  if (!isPli(analysis)) return mismatchesOf(service, analysis);
  return isDerived(service) ? [exposureOf(service.definition) ?? []].flat() : [];
}

const CHOICES = ['source', 'input', 'output', 'program', 'runtime', 'name', 'codepage'] as const;

function fromSource({ source, out, include, codepage, ...choices }: GenerateOptions): Made {
  if (source === undefined || out === undefined)
    throw new UsageError(`give --source FILE and --out DIR, or the NAME${SERVICE_SUFFIX} to generate again`);
  if (kindOf(source) !== 'file') throw new UsageError(`${source} is a folder. Name a program or a copybook`);
  const analysis = readServiceSource(resolve(source), workspaceFor(include));
  if ('message' in analysis) throw new UsageError(`cannot read ${source}: ${analysis.message}`);
  const codePage = codePageIn(codepage);
  const folder = resolve(out);
  const places = placesFrom(folder, analysis, include);
  const result = serviceOf(
    { ...defaultDefinition(analysis, { ...choices, codePage, ...places }), ...places },
    analysis,
  );
  if ('problems' in result) return refusalOf(result.problems);
  return { folder, service: result.service, analyses: [analysis], sources: sourcePathsOf(analysis) };
}

function refusalOf(problems: readonly SettingProblem[]): number {
  // Many defaults follow from a name, so a wrong one would be blamed for each of them.
  const misuse = problems.find(isOfFlag);
  if (misuse) throw new UsageError(misuse.message.replace(/^"(\w+)"/, '--$1'));
  for (const message of new Set(problems.map(({ message }) => message))) console.error(`ferrite: ${message}`);
  if (problems.some(({ path }) => path[0] === 'codePages'))
    console.error("ferrite: choose the host's code page with --codepage");
  return Status.InputHasErrors;
}

function isOfFlag({ path: [key] }: SettingProblem): boolean {
  return key === 'name' || key === 'program';
}

function refuseSurplus(holder: string, keys: readonly (typeof CHOICES)[number][], options: GenerateOptions): void {
  const surplus = keys.filter((key) => options[key] !== undefined).map((key) => `--${key}`);
  if (surplus.length > 0) throw new UsageError(`${holder}, so leave out ${listOf(surplus, 'and')}`);
}

function fromMapping(file: string, options: GenerateOptions): Made {
  refuseSurplus(
    'a mapping file names the programs and their records',
    ['source', 'input', 'output', 'program'],
    options,
  );
  const { out, include, runtime, name } = options;
  if (out === undefined) throw new UsageError('give --out DIR for the service of a mapping file');
  kindOf(file);
  const workspace = workspaceFor(include);
  const { contract, operations, diagnostics, restsOn } = openMapping(resolve(file), workspace, { include });
  const status = refusal(diagnostics, workspace);
  if (!contract || !operations) return status ?? Status.InputHasErrors;
  const folder = resolve(out);
  const choices = { mapping: pathFrom(folder, resolve(file)), runtime, name, codePage: codePageIn(options.codepage) };
  const copybookPaths = include.length > 0 ? include.map((path) => pathFrom(folder, resolve(path))) : undefined;
  const result = meetServiceOf({ ...meetDefaults(choices, contract, operations), copybookPaths }, contract, operations);
  if ('problems' in result) return refusalOf(result.problems);
  const analyses = [...new Set(operations.map(({ analysis }) => analysis))];
  return { folder, service: result.service, analyses, sources: restsOn.flatMap((uri) => pathOfUri(uri) ?? []) };
}

function fromServiceFile(given: string, options: GenerateOptions): Made {
  refuseSurplus('a service file holds the choices', CHOICES, options);
  const file = kindOf(given) === 'folder' ? serviceFileAt(given) : given;
  if (typeof file !== 'string') throw new UsageError(file.message);
  if (/\.(wsdl|xsd|dtd|xml)$/i.test(file))
    throw new UsageError(`${file} is a contract. Run: ferrite service import ${file}`);
  if (!/\.json$/i.test(file))
    throw new UsageError(`${file} is not a NAME${SERVICE_SUFFIX}. For a program or a copybook, write --source ${file}`);

  const { include, out } = options;
  const workspace = workspaceFor(include);
  const opened = openService(resolve(file), workspace, { include });
  const { service, diagnostics, findings } = opened;
  if (!service) return refusal([...findings, ...diagnostics], workspace) ?? Status.InputHasErrors;
  refusal(findings, workspace);
  for (const { message } of diagnostics) console.error(message);
  const home = resolve(dirname(file));
  const folder = out === undefined ? home : resolve(out);
  if (folder === home) return { ...opened, folder, service };
  const checked = definitionOf(moved(service.definition, home, folder, opened.analyses, include));
  if ('problems' in checked) throw new UsageError(checked.problems.map(({ message }) => message).join(' '));
  return { ...opened, folder, service: { ...service, definition: checked.definition } };
}

/** A definition that was in the folder `home`, with its paths from `folder`. */
function moved(
  definition: ServiceDefinition,
  home: string,
  folder: string,
  [analysis]: readonly ServiceSource[],
  include: readonly string[],
): ServiceDefinition {
  const anew = (near: string) => pathFrom(folder, resolve(home, near));
  switch (definition.scenario) {
    case 'bottom-up': {
      const searched = [...include, ...(definition.copybookPaths ?? []).map((path) => resolve(home, path))];
      return { ...definition, ...(analysis && placesFrom(folder, analysis, searched)) };
    }
    case 'top-down':
      return { ...definition, contract: anew(definition.contract) };
    case 'meet-in-the-middle':
      return { ...definition, mapping: anew(definition.mapping), copybookPaths: definition.copybookPaths?.map(anew) };
  }
}
