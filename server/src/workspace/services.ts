import { readdirSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { analyse, type Analysis } from '../cobol/analysis';
import { modelOf } from '../cobol/editor/model';
import type * as Pli from '../pli/analysis';
import type { BottomUpDefinition } from '../services/definition';
import { SERVICE_SUFFIX } from '../services/files';
import type * as PliServices from '../services/pli/source';
import { isPli, type ServiceSource } from '../services/source';
import { error, type Problem } from '../text/diagnostic';
import type { Member, MemberLookup } from '../text/member';
import { listOf } from '../text/prose';
import { statsOf } from './disk';
import { pathOfUri, uriOfPath } from './uri';
import { Workspace } from './workspace';

/** The path itself if it is no folder, or else that of the one service file in it. */
export function serviceFileAt(path: string): string | Problem {
  if (!statsOf(path)?.isDirectory()) return path;
  const names = readdirSync(path)
    .filter((name) => name.endsWith(SERVICE_SUFFIX) && !name.startsWith('._'))
    .sort();
  const [only, second] = names;
  if (only === undefined)
    return error('service', `${path} holds no NAME${SERVICE_SUFFIX}. Generate a service there first.`);
  if (second !== undefined) return error('service', `${path} holds several services. Name ${listOf(names, 'or')}.`);
  return join(path, only);
}

/** Analyses COBOL or PL/I. Its members are looked for in `folders`, and then wherever the workspace looks. */
export function readServiceSource(
  path: string,
  workspace: Workspace,
  folders: readonly string[] = [],
): ServiceSource | Problem {
  if (workspace.languageOf(uriOfPath(path)) !== 'pli') return analyseSource(path, workspace, folders);
  const member = workspace.read(uriOfPath(path));
  if (!('text' in member)) return member;
  /* eslint-disable @typescript-eslint/no-require-imports -- The bundler makes `require` lazy, so COBOL does not pay for PL/I. */
  const pli = require('../pli/analysis') as typeof Pli;
  const { pliSourceOf } = require('../services/pli/source') as typeof PliServices;
  /* eslint-enable @typescript-eslint/no-require-imports */
  const lookup = lookupOf(workspace, folders, member.uri, 'include');
  return pliSourceOf(pli.analyse(member, { lookup, compilerOptions: workspace.settingsFor(member.uri).pliOptions }));
}

/** The same, for what can only be COBOL. */
export function analyseSource(path: string, workspace: Workspace, folders: readonly string[] = []): Analysis | Problem {
  const member = workspace.read(uriOfPath(path));
  if (!('text' in member)) return member;
  const lookup = lookupOf(workspace, folders, member.uri);
  return analyse(member, { lookup, compilerOptions: workspace.settingsFor(member.uri).compilerOptions });
}

function lookupOf(
  workspace: Workspace,
  folders: readonly string[],
  ...wanted: Parameters<Workspace['lookupFor']>
): MemberLookup {
  const usual = workspace.lookupFor(...wanted);
  const preferred = new Workspace({ roots: [], includeFolders: folders }).lookupFor(...wanted);
  return {
    find: (request) => {
      const found = folders.length > 0 ? preferred.find(request) : undefined;
      const current = found && workspace.read(found.member.uri);
      return current && 'text' in current ? { member: current, hides: [] } : usual.find(request);
    },
    names: () => usual.names(),
  };
}

/** The source and its copybooks or includes, but for those that are built in. */
export function membersOf(analysis: ServiceSource): Member[] {
  const included = isPli(analysis) ? analysis.included : modelOf(analysis).included.values();
  return [analysis.source, ...included].filter(({ uri }) => pathOfUri(uri) !== undefined);
}

export function sourcePathsOf(analysis: ServiceSource): string[] {
  return membersOf(analysis).flatMap(({ uri }) => pathOfUri(uri) ?? []);
}

/** The `source` and `copybookPaths` of a service file in `folder`. Those in `include` keep their order, and come first. */
export function placesFrom(
  folder: string,
  analysis: ServiceSource,
  include: readonly string[] = [],
): Pick<BottomUpDefinition, 'source' | 'copybookPaths'> {
  const from = (path: string) => pathFrom(folder, path);
  const [source = '', ...copybooks] = sourcePathsOf(analysis);
  const used = new Set(copybooks.map((path) => from(dirname(path))));
  const copybookPaths = [...new Set([...include.map(from).filter((one) => used.has(one)), ...used])];
  return { source: from(source), copybookPaths: copybookPaths.length > 0 ? copybookPaths : undefined };
}

/** As a service file in `folder` writes a path. */
export function pathFrom(folder: string, path: string): string {
  const near = relative(folder, path);
  return isAbsolute(near) ? near : near.split(sep).join('/') || '.';
}
