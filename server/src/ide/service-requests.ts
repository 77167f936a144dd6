import type { ServiceRequests } from '../protocol/services';
import { checkService } from './service-check';
import type { Project } from './service-origin';
import { trialOf } from './service-trial';
import { ServiceWizard } from './service-wizard';

export function serviceRequests(project: Project): ServiceRequests {
  const wizard = new ServiceWizard(project);
  return {
    'ferrite/service/review': (draft) => wizard.review(draft),
    'ferrite/service/plan': (draft) => wizard.plan(draft),
    'ferrite/service/generate': ({ draft, overwrite }) => wizard.generate(draft, overwrite),
    'ferrite/service/map': (draft) => wizard.map(draft),
    'ferrite/service/check': ({ uri, text }) => checkService(uri, text, project.workspace),
    'ferrite/service/trial': ({ uri }) => trialOf(uri, project),
  };
}
