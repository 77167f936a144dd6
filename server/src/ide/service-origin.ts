import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import type { BottomUpDefinition } from '../services/definition';
import { SERVICE_SUFFIX } from '../services/files';
import { changedMessages } from '../services/fingerprint';
import type { ServiceSource } from '../services/source';
import { structuresOf } from '../services/structures';
import type { Member } from '../text/member';
import { listOf } from '../text/prose';
import { membersOf, readServiceSource } from '../workspace/services';
import { openService } from '../workspace/services-open';
import { pathOfUri } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';

export interface Project {
  readonly workspace: Workspace;
  /** The addresses of the workspace folders. */
  roots(): readonly string[];
}

/** What a wizard was opened on: a program, a copybook or a service file. */
export interface Origin {
  readonly path: string;
  readonly analysis: ServiceSource;
  /** The choices of a service file. */
  readonly saved: BottomUpDefinition | undefined;
  /** All that was read. */
  readonly members: readonly Member[];
}

/** Throws what stands in the way. It returns `earlier` if nothing which that was read from has changed. */
export function originOf(uri: string, workspace: Workspace, earlier?: Origin): Origin {
  const path = pathOf(uri);
  if (earlier?.path === path && isCurrent(earlier, workspace)) return earlier;
  const refusal = (reason: string) => new Error(`${basename(path)}: ${reason}`);
  if (!path.endsWith(SERVICE_SUFFIX)) {
    const analysis = readServiceSource(path, workspace);
    if ('message' in analysis) throw refusal(analysis.message);
    if (structuresOf(analysis).length > 0) return { path, analysis, saved: undefined, members: membersOf(analysis) };
    const cause = analysis.diagnostics.find(({ code }) => code === 'missing-include') ?? analysis.diagnostics[0];
    throw refusal(`It declares no data to make a message from. ${cause?.message ?? ''}`.trim());
  }
  const file = workspace.read(uri);
  if (!('text' in file)) throw refusal(file.message);
  const {
    definition,
    analyses: [analysis],
    diagnostics,
  } = openService(path, workspace, { text: file.text });
  if (definition?.scenario !== 'bottom-up' || !analysis)
    throw refusal(diagnostics.map(({ message }) => message).join(' '));
  return { path, analysis, saved: definition, members: [file, ...membersOf(analysis)] };
}

export function pathOf(uri: string): string {
  const path = pathOfUri(uri);
  if (path === undefined) throw new Error('A web service is made from a file on disk.');
  return path;
}

/** The innermost workspace folder that holds a file, or else the file's own folder. */
export function rootOf(path: string, project: Project): string {
  const holds = (root: string) => !isAbsolute(relative(root, path)) && relative(root, path).split(sep)[0] !== '..';
  const roots = project.roots().flatMap((uri) => pathOfUri(uri) ?? []);
  return roots.filter(holds).sort((one, other) => other.length - one.length)[0] ?? dirname(path);
}

/** A sentence, if any record is not what the service was generated from. */
export function changeIn(definition: BottomUpDefinition, analysis: ServiceSource): string | undefined {
  const names = [...new Set(changedMessages(definition, analysis).map((side) => definition[side].structure))];
  if (names.length === 0) return undefined;
  return `${listOf(names, 'and')} ${names.length > 1 ? 'have' : 'has'} changed since the service was generated.`;
}

function isCurrent({ analysis, members }: Origin, workspace: Workspace): boolean {
  const isSame = ({ uri, text }: Member) => {
    const now = workspace.read(uri);
    return 'text' in now && now.text === text;
  };
  const mayBeFound = analysis.diagnostics.some(({ code }) => code === 'missing-include');
  return !mayBeFound && members.every(isSame);
}
