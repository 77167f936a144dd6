import { join, relative } from 'node:path';
import type { Listed, Scenario, ServiceDraft, ServicePlan, ServiceReview } from '../protocol/services';
import { type CodePageFacts, codePages } from '../text/code-pages/catalog';
import { statsOf } from '../workspace/disk';
import { MappingSides } from '../workspace/mapping-sides';
import { type OutputPlan, planOutput } from '../workspace/services-plan';
import { writeOutput } from '../workspace/services-write';
import { uriOfPath } from '../workspace/uri';
import { designBottomUp } from './service-bottom-up';
import { type Design, serviceFileOf, type Start, startOf } from './service-design';
import { designMapping, designMeet } from './service-meet';
import { originOf, type Origin, type Project } from './service-origin';
import { designTopDown } from './service-top-down';

/** Answers the wizard's page, which keeps the draft and sends it whole each time. */
export class ServiceWizard {
  /** A review follows every key press, and few of them find a file changed. What writes reads everything afresh. */
  private latest: Origin | undefined;
  private readonly sides: MappingSides;

  constructor(private readonly project: Project) {
    this.sides = new MappingSides(project.workspace);
  }

  review(draft: ServiceDraft): ServiceReview {
    const start = startOf(draft.origin, this.project);
    const design = this.designOf(draft, start, this.sides, this.latest);
    const { output } = design;
    const review = design.review();
    const serviceFile = output && serviceFileOf(output, review.settings.name ?? '');
    const isTaken = serviceFile !== undefined && relative(serviceFile, start.path) !== '' && statsOf(serviceFile);
    return {
      ...review,
      scenarios: this.scenariosFor(start),
      settings: { ...review.settings, folder: output?.text },
      problems: [...design.problems, ...(output?.problems ?? [])],
      replaces: isTaken ? uriOfPath(serviceFile) : undefined,
      codePages: { host: codePagesBut('unicode'), message: codePagesBut('mixed') },
    };
  }

  plan(draft: ServiceDraft): ServicePlan {
    return this.planned(draft, this.sides).summary;
  }

  generate(draft: ServiceDraft, overwrite: readonly string[]): ServicePlan {
    const { plan, summary } = this.planned(draft, new MappingSides(this.project.workspace));
    writeOutput([plan], overwrite);
    return summary;
  }

  map(draft: ServiceDraft): string {
    return designMapping(draft, startOf(draft.origin, this.project), new MappingSides(this.project.workspace)).write();
  }

  private planned(draft: ServiceDraft, sides: MappingSides): { plan: OutputPlan; summary: ServicePlan } {
    const start = startOf(draft.origin, this.project);
    const { service, output, sources, ...design } = this.designOf(draft, start, sides);
    const problems = [...design.problems, ...(output?.problems ?? [])];
    if (!service || !output || problems.length > 0)
      throw new Error([...new Set(problems.map(({ message }) => message))].join(' ') || 'Make the mapping first.');
    const plan = planOutput(output.folder, service, sources);
    const files = plan.files.map(({ name, role, state, isUsers }) => ({
      name,
      role,
      state: isUsers && state === 'unchanged' ? ('kept' as const) : state,
      uri: uriOfPath(join(output.folder, name)),
    }));
    return { plan, summary: { serviceFile: uriOfPath(serviceFileOf(output, service.definition.name)), files } };
  }

  private designOf(draft: ServiceDraft, start: Start, sides: MappingSides, earlier?: Origin): Design {
    const scenarios = this.scenariosFor(start);
    switch (scenarios.find((one) => one === draft.settings.scenario) ?? scenarios[0]) {
      case 'bottom-up':
        return designBottomUp(draft, start, (this.latest = originOf(draft.origin, this.project.workspace, earlier)));
      case 'top-down':
        return designTopDown(draft, start, sides);
      case 'meet-in-the-middle':
        return (start.kind === 'source' || start.kind === 'contract' ? designMapping : designMeet)(draft, start, sides);
    }
  }

  /** The first is the default. A service file that is not valid is left to bottom-up, which says what is wrong. */
  private scenariosFor({ kind, path, saved }: Start): [Scenario, ...Scenario[]] {
    if (kind === 'service') return [saved?.scenario ?? 'bottom-up'];
    if (kind === 'mapping') return ['meet-in-the-middle'];
    if (kind === 'contract') return ['top-down', 'meet-in-the-middle'];
    const isPli = this.project.workspace.languageOf(uriOfPath(path)) === 'pli';
    return isPli ? ['bottom-up', 'top-down'] : ['bottom-up', 'top-down', 'meet-in-the-middle'];
  }
}

function codePagesBut(kind: CodePageFacts['kind']): Listed[] {
  return codePages
    .filter((page) => page.kind !== kind)
    .map(({ ccsid, name, description, ebcdic }) => ({
      value: String(ccsid),
      label: `${ccsid}: ${ebcdic ? description : name}`,
    }));
}
