import { dirname, resolve } from 'node:path';
import type {
  BottomUpDefinition,
  MeetDefinition,
  ServiceDefinition,
  SettingProblem,
  TopDownDefinition,
} from '../services/definition';
import { changedMessages } from '../services/fingerprint';
import type { Service } from '../services/mapping';
import { meetServiceOf } from '../services/meet-service';
import { serviceOf } from '../services/service';
import type { ServiceSource } from '../services/source';
import { topDownServiceOf } from '../services/top-down/service';
import { definitionOf } from '../services/validate';
import type { Diagnostic, Severity } from '../text/diagnostic';
import { readText } from './disk';
import { openMapping } from './mappings';
import { readServiceSource, sourcePathsOf } from './services';
import { readContractAt } from './services-contract';
import { SettingsDocument } from './settings/document';
import { pathOfUri, uriOfPath } from './uri';
import type { Workspace } from './workspace';

/** A service file of any scenario, read as far as it can be. */
export interface OpenedService {
  /** As the file has it. */
  readonly definition?: ServiceDefinition;
  /** Between them they declare all the records. Bottom-up there is one, and top-down one of the generated copybooks. */
  readonly analyses: readonly ServiceSource[];
  readonly service?: Service;
  /** The paths of all that the service is made from, whether or not each could be read. */
  readonly sources: readonly string[];
  /** In the service file. Errors say why there is no `service`; a warning says that the converters are out of date. */
  readonly diagnostics: readonly Diagnostic[];
  /** In the contract or the mapping file: errors behind one in `diagnostics`, and warnings. */
  readonly findings: readonly Diagnostic[];
}

export interface OpenOptions {
  /** What an editor holds, in place of what is on disk. */
  readonly text?: string | undefined;
  /** Folders of copybooks, to go before the file's own. */
  readonly include?: readonly string[] | undefined;
}

const OUTDATED = 'service-outdated';
const NOTHING = { analyses: [], sources: [], findings: [] };

export function openService(
  path: string,
  workspace: Workspace,
  { text, include = [] }: OpenOptions = {},
): OpenedService {
  const read = text === undefined ? readText(path) : { text };
  if ('problem' in read)
    return { ...NOTHING, diagnostics: [{ ...read.problem, uri: uriOfPath(path), start: 0, end: 0 }] };
  const document = new SettingsDocument(path, read.text, 'error', false);
  if (document.problems.length > 0)
    return { ...NOTHING, diagnostics: document.problems.map((one) => ({ ...one, code: 'service' })) };
  const placed: Opening['placed'] = (problems, code = 'service', severity = 'error') =>
    problems.map(({ path, message }) => ({ ...document.diagnostic(path, message, severity), code }));

  const checked = definitionOf(document.value);
  if ('problems' in checked) return { ...NOTHING, diagnostics: placed(checked.problems) };
  const { definition } = checked;
  const opening = { workspace, include, placed, beside: (near: string) => resolve(dirname(path), near) };
  switch (definition.scenario) {
    case 'bottom-up':
      return { ...NOTHING, definition, ...openBottomUp(definition, opening) };
    case 'top-down':
      return { ...NOTHING, definition, ...openTopDown(definition, opening) };
    case 'meet-in-the-middle':
      return { ...NOTHING, definition, ...openMeet(definition, opening) };
  }
}

interface Opening {
  readonly workspace: Workspace;
  readonly include: readonly string[];
  readonly beside: (near: string) => string;
  readonly placed: (problems: readonly SettingProblem[], code?: string, severity?: Severity) => Diagnostic[];
}

type Opened = Partial<OpenedService> & Pick<OpenedService, 'sources' | 'diagnostics'>;

function openBottomUp(definition: BottomUpDefinition, { workspace, include, beside, placed }: Opening): Opened {
  const folders = [...include, ...(definition.copybookPaths ?? []).map(beside)];
  const analysis = readServiceSource(beside(definition.source), workspace, folders);
  if ('message' in analysis) {
    const problem = { path: ['source'], message: `${definition.source}: ${analysis.message}` };
    return { sources: [beside(definition.source)], diagnostics: placed([problem], analysis.code) };
  }
  const read = { analyses: [analysis], sources: sourcePathsOf(analysis) };
  const made = serviceOf(definition, analysis);
  if ('problems' in made) return { ...read, diagnostics: placed(made.problems) };
  const changes = changedMessages(definition, analysis).map((key) => ({
    path: [key, 'structure'],
    message: `The record of the ${key}, ${definition[key].structure}, has changed since the service was generated.`,
  }));
  return { ...read, service: made.service, diagnostics: placed(changes, OUTDATED, 'warning') };
}

function openTopDown(definition: TopDownDefinition, { workspace, beside, placed }: Opening): Opened {
  const { contract: near, options, fingerprint } = definition;
  const reading = readContractAt(beside(near), workspace, options);
  if ('message' in reading) {
    const problem = { path: ['contract'], message: `${near}: ${reading.message}` };
    return { sources: [beside(near)], diagnostics: placed([problem], reading.code) };
  }
  const read = { sources: pathsOf(reading.read.map(({ uri }) => uri)), findings: reading.diagnostics };
  if (!reading.contract) return { ...read, diagnostics: placed([unusable('contract', near, read.findings)]) };
  const made = topDownServiceOf(definition, reading.contract);
  if ('problems' in made) return { ...read, diagnostics: placed(made.problems) };
  const { service, analysis } = made;
  const message = 'The contract, its options or the sizes have changed since the service was generated.';
  const changes = service.definition.fingerprint === fingerprint ? [] : [{ path: ['contract'], message }];
  return { ...read, analyses: [analysis], service, diagnostics: placed(changes, OUTDATED, 'warning') };
}

function openMeet(definition: MeetDefinition, { workspace, include, beside, placed }: Opening): Opened {
  const { mapping: near, fingerprint } = definition;
  const folders = [...include, ...(definition.copybookPaths ?? []).map(beside)];
  const { contract, operations, diagnostics, restsOn } = openMapping(beside(near), workspace, { include: folders });
  const read = { sources: pathsOf(restsOn), findings: diagnostics };
  if (!contract || !operations) return { ...read, diagnostics: placed([unusable('mapping', near, diagnostics)]) };
  const analyses = [...new Set(operations.map(({ analysis }) => analysis))];
  const made = meetServiceOf(definition, contract, operations);
  if ('problems' in made) return { ...read, analyses, diagnostics: placed(made.problems) };
  const { service } = made;
  const message = 'The mapping, its contract or a record has changed since the service was generated.';
  const changes = service.definition.fingerprint === fingerprint ? [] : [{ path: ['mapping'], message }];
  return { ...read, analyses, service, diagnostics: placed(changes, OUTDATED, 'warning') };
}

function unusable(setting: string, near: string, findings: readonly Diagnostic[]): SettingProblem {
  const cause = findings.find(({ severity }) => severity === 'error')?.message ?? '';
  return { path: [setting], message: `${near} cannot be used. ${cause}`.trim() };
}

const pathsOf = (uris: readonly string[]): string[] => uris.flatMap((uri) => pathOfUri(uri) ?? []);
