import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path';
import { parse } from 'jsonc-parser';
import type { ServiceDraft, ServiceProblem, ServiceReview } from '../protocol/services';
import type { ServiceDefinition } from '../services/definition';
import { SERVICE_SUFFIX } from '../services/files';
import type { Service } from '../services/mapping';
import { MAPPING_SUFFIX } from '../services/meet/file';
import { definitionOf } from '../services/validate';
import { statsOf } from '../workspace/disk';
import { pathOf, type Project, rootOf } from './service-origin';

/** A draft, worked out. */
export interface Design {
  /** Undefined until there is something to make it from. */
  readonly output?: Output | undefined;
  readonly service?: Service | undefined;
  readonly problems: readonly ServiceProblem[];
  /** The paths of what it is made from. */
  readonly sources: readonly string[];
  review(): Omit<ServiceReview, 'scenarios' | 'problems' | 'replaces' | 'codePages'>;
}

/** The file that the wizard was opened on. */
export interface Start {
  readonly kind: 'source' | 'contract' | 'mapping' | 'service';
  readonly path: string;
  /** The folder from which the user's paths start. */
  readonly root: string;
  /** Of a service file that is valid. */
  readonly saved: ServiceDefinition | undefined;
}

const CONTRACTS = ['.wsdl', '.xsd', '.xml', '.dtd'];

export function startOf(uri: string, project: Project): Start {
  const path = pathOf(uri);
  const place = { path, root: rootOf(path, project), saved: undefined };
  if (path.endsWith(MAPPING_SUFFIX)) return { ...place, kind: 'mapping' };
  if (!path.endsWith(SERVICE_SUFFIX))
    return { ...place, kind: CONTRACTS.includes(extname(path).toLowerCase()) ? 'contract' : 'source' };
  const file = project.workspace.read(uri);
  const checked = 'text' in file ? definitionOf(parse(file.text) as unknown) : { problems: [] };
  return { ...place, kind: 'service', saved: 'definition' in checked ? checked.definition : undefined };
}

/** Where the files go. */
export interface Output {
  /** As the user sees it. */
  readonly text: string;
  readonly folder: string;
  /** It is where the service file is now, so the paths in that still hold. */
  readonly isHome: boolean;
  readonly problems: readonly ServiceProblem[];
}

export function outputOf({ settings }: ServiceDraft, { kind, path, root }: Start, name: string): Output {
  const home = kind === 'service' ? dirname(path) : undefined;
  const text = settings.folder ?? (home ? shownFrom(root, home) : `services/${name}`);
  const folder = resolve(root, text.trim());
  const message = text.trim() === '' ? 'Name a folder for the files.' : obstacleTo(folder);
  return { text, folder, isHome: folder === home, problems: message ? [{ setting: 'folder', message }] : [] };
}

/** Why there can be no such folder. */
export function obstacleTo(folder: string): string | undefined {
  let existing = folder;
  while (!statsOf(existing) && existing !== dirname(existing)) existing = dirname(existing);
  return statsOf(existing)?.isDirectory() === false ? `${basename(existing)} is a file, and not a folder.` : undefined;
}

export function serviceFileOf({ folder }: Output, name: string): string {
  return join(folder, `${name}${SERVICE_SUFFIX}`);
}

export function shownFrom(root: string, path: string): string {
  return relative(root, path).split(sep).join('/') || '.';
}
