import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { ServiceDraft, ServiceProblem } from '../protocol/services';
import { serviceNameOf } from '../services/defaults';
import { meetDefaults, meetServiceOf } from '../services/meet-service';
import { MAPPING_SUFFIX } from '../services/meet/file';
import { structuresOf } from '../services/structures';
import { statsOf } from '../workspace/disk';
import type { MappingSides } from '../workspace/mapping-sides';
import { type MappingStart, openMapping, startMapping } from '../workspace/mappings';
import { pathFrom } from '../workspace/services';
import { pathOfUri, uriOfPath } from '../workspace/uri';
import {
  contractReview,
  inputOf,
  NO_CONTRACT,
  optionSettingsOf,
  optionsIn,
  placedFindings,
  problemsOf,
} from './service-contract';
import { type Design, obstacleTo, outputOf, shownFrom, type Start } from './service-design';
import { structureOptions } from './service-fields';
import { atField, defaultsFor, settingsOf, soundIn, withSettings } from './service-settings';

const SCENARIO = 'meet-in-the-middle';

/** The service of a mapping file that is there. */
export function designMeet(draft: ServiceDraft, start: Start, sides: MappingSides): Design {
  const { workspace } = sides;
  const saved = start.saved?.scenario === SCENARIO ? start.saved : undefined;
  const beside = (near: string) => resolve(dirname(start.path), near);
  const path = saved ? beside(saved.mapping) : start.path;
  const include = saved?.copybookPaths?.map(beside);
  const { file, contract, operations, diagnostics, restsOn } = openMapping(path, workspace, { include, sides });
  const review = (definition: object) => ({
    source: basename(path),
    inputs: [],
    language: 'cobol' as const,
    settings: { scenario: SCENARIO, ...settingsOf(definition), program: operations?.[0]?.program },
    mapping: {
      uri: uriOfPath(path),
      isUsed: true,
      operations: Object.entries(file?.operations ?? {}).map(([name, { program }]) => ({ name, program })),
      findings: placedFindings(diagnostics, workspace),
    },
  });
  if (!contract || !operations) {
    const cause = diagnostics.find(({ severity }) => severity === 'error')?.message ?? '';
    const problem = { setting: 'mapping', message: `${basename(path)} cannot be used yet. ${cause}` } as const;
    return { problems: [problem], sources: [], review: () => review(saved ?? {}) };
  }

  const sound = soundIn(draft.settings);
  const choices = { mapping: basename(path), runtime: sound('runtime'), name: sound('name') };
  const base = saved ?? meetDefaults(choices, contract, operations);
  const output = outputOf(draft, start, base.name);
  const from = (place: string) => pathFrom(output.folder, place);
  const places = output.isHome ? {} : { mapping: from(path), copybookPaths: include?.map(from) };
  const definition = { ...withSettings(base, draft.settings), ...places };
  const made = meetServiceOf(definition, contract, operations);
  const service = 'service' in made ? made.service : undefined;
  const isBehind = saved && service && service.definition.fingerprint !== saved.fingerprint;
  const change = 'The mapping, its contract or a record has changed since the service was generated.';
  return {
    output,
    service,
    problems: 'problems' in made ? made.problems.map(atField) : [],
    sources: restsOn.flatMap((uri) => pathOfUri(uri) ?? []),
    review: () => ({ ...review(definition), change: isBehind ? change : undefined }),
  };
}

/** The choices for a mapping file that is yet to be made. `write` makes it, and gives its address. */
export function designMapping(draft: ServiceDraft, start: Start, sides: MappingSides): Design & { write(): string } {
  const { settings } = draft;
  const [contract, source] = [inputOf('contract', settings, start), inputOf('source', settings, start)];
  const { options, problems } = optionsIn(settings);
  const read = (operations?: readonly string[]) =>
    contract.path ? sides.contract(contract.path, { ...options, operations }) : NO_CONTRACT;
  const whole = read(options.operations);
  const [first] = 'message' in whole ? [] : (whole.contract ?? whole.offered).operations;
  const operations = options.operations ?? (first && [first.name]);
  const reading = read(operations);
  problems.push(...problemsOf(reading));

  const found = source.path ? sides.source(source.path, []) : { message: 'Choose a COBOL program or copybook.' };
  const analysis = 'message' in found || structuresOf(found).length === 0 ? undefined : found;
  const unusable = 'message' in found ? found.message : 'It declares no data to map a message to.';
  if (!analysis) problems.push({ setting: 'source', message: unusable });
  const defaults = analysis && withSettings(defaultsFor(analysis, basename(source.path ?? ''), settings), settings);
  if (defaults && settings.program !== undefined && soundIn(settings)('program') === undefined)
    problems.push({ setting: 'program', message: 'This must be a program name: letters, digits, @, #, $, _ and -.' });

  const name = serviceNameOf('message' in reading ? '' : (reading.contract?.name ?? ''));
  const usual = contract.path && shownFrom(start.root, resolve(dirname(contract.path), `${name}${MAPPING_SUFFIX}`));
  const text = settings.mapping ?? usual ?? '';
  const path = resolve(start.root, text.trim());
  if (contract.path) problems.push(...placeProblems(path));

  return {
    problems,
    sources: [],
    review: () => ({
      source: basename(start.path),
      inputs: [start.kind === 'contract' ? 'source' : 'contract'],
      language: 'cobol',
      settings: {
        ...settingsOf(defaults ?? {}),
        ...optionSettingsOf(options),
        ...{ scenario: SCENARIO, contract: contract.text, source: source.text, mapping: text },
      },
      structures: analysis && structureOptions(analysis),
      contract: contractReview(reading, operations, sides.workspace),
      mapping: statsOf(path)?.isFile()
        ? { uri: uriOfPath(path), isUsed: false, operations: [], findings: [] }
        : undefined,
    }),
    write: () => {
      if (!defaults || !contract.path || !source.path || problems.length > 0)
        throw new Error(problems.map(({ message }) => message).join(' '));
      const { program, request, response } = defaults;
      const files = { contract: contract.path, source: source.path, options: { ...options, operations } };
      return written(path, { ...files, program, input: request.structure, output: response.structure }, sides);
    },
  };
}

function placeProblems(path: string): ServiceProblem[] {
  const message = !path.endsWith(MAPPING_SUFFIX)
    ? `The name must end in ${MAPPING_SUFFIX}.`
    : statsOf(path)
      ? `${basename(path)} is there already. Open it, or give another name.`
      : obstacleTo(dirname(path));
  return message ? [{ setting: 'mapping', message }] : [];
}

function written(path: string, start: MappingStart, { workspace }: MappingSides): string {
  const made = startMapping(path, workspace, start);
  if ('problem' in made) throw new Error(made.problem);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, made.text, { flag: 'wx' });
  return uriOfPath(path);
}
