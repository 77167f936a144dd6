import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type {
  MessageReview,
  MessageSide,
  ServiceDraft,
  ServicePlan,
  ServiceProblem,
  ServiceReview,
} from '../protocol/services';
import { sampleJson, sampleXml } from '../services/contracts/samples';
import type { BottomUpDefinition } from '../services/definition';
import { SERVICE_SUFFIX } from '../services/files';
import type { DerivedService } from '../services/derived';
import { exposureOf } from '../services/pli/misfits';
import { serviceOf } from '../services/service';
import { messageSizeFor } from '../services/sizes';
import { isPli, type ServiceSource } from '../services/source';
import { findStructure } from '../services/structures';
import { type CodePageFacts, codePages } from '../text/code-pages/catalog';
import { statsOf } from '../workspace/disk';
import { placesFrom, sourcePathsOf } from '../workspace/services';
import { type OutputPlan, planOutput } from '../workspace/services-plan';
import { writeOutput } from '../workspace/services-write';
import { fileNameOf, uriOfPath } from '../workspace/uri';
import { rowsOf, structureOptions } from './service-fields';
import { changeIn, originOf, type Origin, type Project, rootOf } from './service-origin';
import { atField, defaultsFor, restructured, settingsOf, withChoices } from './service-settings';

/** A draft, worked out. */
interface Design {
  readonly definition: BottomUpDefinition;
  /** As the user sees it, and as a path. */
  readonly folderText: string;
  readonly folder: string;
  readonly service: DerivedService | undefined;
  readonly problems: readonly ServiceProblem[];
}

/** Answers the wizard's page, which keeps the draft and sends it whole each time. */
export class ServiceWizard {
  /** A review follows every key press, and few of them find the source changed. */
  private latest: Origin | undefined;

  constructor(private readonly project: Project) {}

  review(draft: ServiceDraft): ServiceReview {
    const origin = (this.latest = originOf(draft.origin, this.project.workspace, this.latest));
    const { analysis, saved, path } = origin;
    const design = this.designOf(draft, origin);
    const serviceFile = serviceFileOf(design);
    return {
      source: fileNameOf(analysis.source.uri),
      language: isPli(analysis) ? 'pli' : 'cobol',
      caution: isPli(analysis) ? exposureOf(design.definition) : undefined,
      settings: settingsOf(design.definition, design.folderText),
      problems: design.problems,
      change: saved && changeIn(saved, analysis),
      replaces: relative(serviceFile, path) !== '' && statsOf(serviceFile) ? uriOfPath(serviceFile) : undefined,
      structures: structureOptions(analysis),
      codePages: { host: codePagesBut('unicode'), message: codePagesBut('mixed') },
      request: messageReview('request', design, analysis),
      response: messageReview('response', design, analysis),
    };
  }

  plan(draft: ServiceDraft): ServicePlan {
    return this.planned(draft).summary;
  }

  generate(draft: ServiceDraft, overwrite: readonly string[]): ServicePlan {
    const { plan, summary } = this.planned(draft);
    writeOutput([plan], overwrite);
    return summary;
  }

  private planned(draft: ServiceDraft): { plan: OutputPlan; summary: ServicePlan } {
    const origin = originOf(draft.origin, this.project.workspace);
    const design = this.designOf(draft, origin);
    const { service, folder, problems } = design;
    if (!service || problems.length > 0)
      throw new Error([...new Set(problems.map(({ message }) => message))].join(' '));
    const plan = planOutput(folder, service, sourcePathsOf(origin.analysis));
    const files = plan.files.map(({ name, role, state }) => ({
      name,
      role,
      state,
      uri: uriOfPath(join(folder, name)),
    }));
    return { plan, summary: { serviceFile: uriOfPath(serviceFileOf(design)), files } };
  }

  private designOf(draft: ServiceDraft, { path, saved, analysis }: Origin): Design {
    const root = rootOf(path, this.project);
    const base = saved
      ? restructured(saved, analysis, draft.settings)
      : defaultsFor(analysis, basename(path), draft.settings);
    const home = saved && dirname(path);
    const folderText = draft.settings.folder ?? (home ? shownFrom(root, home) : `services/${base.name}`);
    const folder = resolve(root, folderText.trim());
    const searched = home ? (saved.copybookPaths ?? []).map((one) => resolve(home, one)) : [];
    const places = folder === home ? {} : placesFrom(folder, analysis, searched);
    let definition = { ...withChoices(base, draft), ...places };

    let made = serviceOf(definition, analysis);
    // A redefinition may hold more elements than what it redefines, and so need more room than the default.
    const needed = 'service' in made ? messageSizeFor([made.service.request, made.service.response]) : 0;
    if (!saved && draft.settings.messageSize === undefined && needed > definition.messageSize)
      made = serviceOf((definition = { ...definition, messageSize: needed }), analysis);
    const problems = [...('problems' in made ? made.problems.map(atField) : []), ...folderProblems(folderText, folder)];
    return { definition, folderText, folder, service: 'service' in made ? made.service : undefined, problems };
  }
}

function messageReview(side: MessageSide, { definition, service }: Design, analysis: ServiceSource): MessageReview {
  const { structure: name, exclude, redefinitions } = definition[side];
  const structure = findStructure(name, analysis);
  const capitals = (paths: readonly string[]) => paths.map((path) => path.toUpperCase());
  return {
    rows: typeof structure === 'string' ? [] : rowsOf(structure, analysis),
    choice: { exclude: capitals(exclude), redefinitions: capitals(redefinitions) },
    preview: service && { xml: sampleXml(service[side]), json: sampleJson(service[side]) },
  };
}

function codePagesBut(kind: CodePageFacts['kind']): ServiceReview['structures'] {
  return codePages
    .filter((page) => page.kind !== kind)
    .map(({ ccsid, name, description, ebcdic }) => ({
      value: String(ccsid),
      label: `${ccsid}: ${ebcdic ? description : name}`,
    }));
}

function folderProblems(text: string, folder: string): ServiceProblem[] {
  const problem = (message: string) => [{ setting: 'folder', message } as const];
  if (text.trim() === '') return problem('Name a folder for the files.');
  let existing = folder;
  while (!statsOf(existing) && existing !== dirname(existing)) existing = dirname(existing);
  return statsOf(existing)?.isDirectory() === false
    ? problem(`${basename(existing)} is a file, and not a folder.`)
    : [];
}

function serviceFileOf({ folder, definition }: Design): string {
  return join(folder, `${definition.name}${SERVICE_SUFFIX}`);
}

function shownFrom(root: string, folder: string): string {
  return relative(root, folder).split(sep).join('/') || '.';
}
