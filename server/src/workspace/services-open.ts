import { dirname, resolve } from 'node:path';
import type { BottomUpDefinition, SettingProblem } from '../services/definition';
import type { DerivedService } from '../services/derived';
import { changedMessages } from '../services/fingerprint';
import { serviceOf } from '../services/service';
import type { ServiceSource } from '../services/source';
import { definitionOf } from '../services/validate';
import type { Diagnostic, Severity } from '../text/diagnostic';
import { readText } from './disk';
import { readServiceSource } from './services';
import { SettingsDocument } from './settings/document';
import { uriOfPath } from './uri';
import type { Workspace } from './workspace';

/** A service file, read as far as it can be. Each part is there only if those before it are. */
export interface OpenedService {
  /** As the file has it. */
  readonly definition?: BottomUpDefinition;
  readonly analysis?: ServiceSource;
  readonly service?: DerivedService;
  /** In the service file. Errors say why there is no `service`; a warning says that a record has changed. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface OpenOptions {
  /** What an editor holds, in place of what is on disk. */
  readonly text?: string | undefined;
  /** Folders of copybooks, to go before the file's own. */
  readonly include?: readonly string[] | undefined;
}

export const RECORD_CHANGED = 'service-outdated';

export function openService(
  path: string,
  workspace: Workspace,
  { text, include = [] }: OpenOptions = {},
): OpenedService {
  const read = text === undefined ? readText(path) : { text };
  if ('problem' in read) return { diagnostics: [{ ...read.problem, uri: uriOfPath(path), start: 0, end: 0 }] };
  const document = new SettingsDocument(path, read.text, 'error', false);
  if (document.problems.length > 0)
    return { diagnostics: document.problems.map((one) => ({ ...one, code: 'service' })) };
  const placed = (problems: readonly SettingProblem[], code = 'service', severity: Severity = 'error') =>
    problems.map(({ path, message }) => ({ ...document.diagnostic(path, message, severity), code }));

  const checked = definitionOf(document.value);
  if ('problems' in checked) return { diagnostics: placed(checked.problems) };
  const { definition } = checked;
  if (definition.scenario !== 'bottom-up') return { diagnostics: [] };
  const folders = (definition.copybookPaths ?? []).map((folder) => resolve(dirname(path), folder));
  const analysis = readServiceSource(resolve(dirname(path), definition.source), workspace, [...include, ...folders]);
  if ('message' in analysis) {
    const problem = { path: ['source'], message: `${definition.source}: ${analysis.message}` };
    return { definition, diagnostics: placed([problem], analysis.code) };
  }
  const made = serviceOf(definition, analysis);
  if ('problems' in made) return { definition, analysis, diagnostics: placed(made.problems) };
  const changes = changedMessages(definition, analysis).map((key) => ({
    path: [key, 'structure'],
    message: `The record of the ${key}, ${definition[key].structure}, has changed since the service was generated.`,
  }));
  return { definition, analysis, service: made.service, diagnostics: placed(changes, RECORD_CHANGED, 'warning') };
}
