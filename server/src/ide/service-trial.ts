import { basename, dirname, join } from 'node:path';
import { SERVICE_OUTDATED, type ServiceTrial } from '../protocol/services';
import { sampleJson, sampleXml } from '../services/contracts/samples';
import { SERVICE_SUFFIX } from '../services/files';
import type { Operation, Service } from '../services/mapping';
import { isPli, NO_PLI_COMPILER, type ServiceSource } from '../services/source';
import { listOf } from '../text/prose';
import { analyseSource } from '../workspace/services';
import { openService } from '../workspace/services-open';
import type { Workspace } from '../workspace/workspace';
import { businessPaths } from './service-business';
import { changeIn, pathOf, type Project, rootOf } from './service-origin';

/** What the Try It page needs to serve a service and call it. */
export function trialOf(uri: string, project: Project): ServiceTrial {
  const { workspace } = project;
  const path = pathOf(uri);
  if (!path.endsWith(SERVICE_SUFFIX))
    throw new Error(`${basename(path)} is not a service file. Use Enable Web Service to make one.`);
  const file = workspace.read(uri);
  const { definition, service, analyses, sources, diagnostics } = openService(
    path,
    workspace,
    'text' in file ? file : {},
  );
  if (!definition || !service) throw new Error([...new Set(diagnostics.map(({ message }) => message))].join(' '));
  const programs = [...new Set(service.operations.map(({ program }) => program))];
  const unservable = whyUnservable(service);
  const [analysis] = analyses;
  const declaring = definition.scenario === 'top-down' ? ownProgram(path, definition.program, workspace) : analyses;
  return {
    name: definition.name,
    program: listOf(programs, 'and'),
    unservable,
    endpoint: definition.endpoint,
    format: 'soap' in service && service.soap === '1.2' ? 'soap12' : 'soap11',
    business: unservable ? [] : businessOf(programs, declaring, workspace),
    sources,
    root: rootOf(path, project),
    change:
      definition.scenario === 'bottom-up' && analysis
        ? changeIn(definition, analysis)
        : diagnostics.find(({ code }) => code === SERVICE_OUTDATED)?.message,
    operations: service.operations.map((operation) => ({ name: operation.name, samples: samplesOf(operation) })),
  };
}

function whyUnservable({ language, role, definition: { name } }: Service): string | undefined {
  if (language === 'pli') return `${name} cannot be served here. ${NO_PLI_COMPILER}`;
  return role === 'requester' ? `${name} is a requester, so there is nothing to serve here.` : undefined;
}

/** Top-down writes the program beside the service file. */
function ownProgram(serviceFile: string, program: string, workspace: Workspace): ServiceSource[] {
  const analysis = analyseSource(join(dirname(serviceFile), `${program}.cbl`), workspace);
  return 'message' in analysis ? [] : [analysis];
}

/** Empty unless every program is found. */
function businessOf(programs: readonly string[], sources: readonly ServiceSource[], workspace: Workspace): string[] {
  const found = programs.map((program) => {
    const candidates = sources.map((source) => (isPli(source) ? [] : businessPaths(program, source, workspace)));
    return candidates.find((paths) => paths.length > 0) ?? [];
  });
  return found.every((paths) => paths.length > 0) ? [...new Set(found.flat())] : [];
}

function samplesOf({ name, action, request }: Operation): ServiceTrial['operations'][number]['samples'] {
  // A header holds only ASCII, and an action is a URI.
  const quoted = `"${action.replace(/[^ !#-[\]-~]+/g, encodeURIComponent)}"`;
  return {
    soap11: {
      path: '',
      headers: { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: quoted },
      body: sampleXml(request, 'soap11'),
    },
    soap12: {
      path: '',
      headers: { 'Content-Type': `application/soap+xml; charset=utf-8${action && `; action=${quoted}`}` },
      body: sampleXml(request, 'soap12'),
    },
    json: {
      path: encodeURIComponent(name),
      headers: { 'Content-Type': 'application/json' },
      body: sampleJson(request),
    },
  };
}
