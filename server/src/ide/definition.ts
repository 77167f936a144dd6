import type { Location, Position } from 'vscode-languageserver';
import { type EntityKind, mentionsAt } from '../text/mentions';
import type { View } from '../workspace/documents';
import type { WorkspaceIndex } from '../workspace/index/workspace-index';
import type { SymbolicMaps } from '../workspace/symbolic-maps';
import { linesOf, locationOf, type Surroundings } from './ranges';

/** What another source defines. Only these wait for the index. */
const ELSEWHERE: readonly EntityKind[] = ['program', 'map', 'mapset'];

export async function definition(
  { model, member }: View,
  position: Position,
  index: WorkspaceIndex,
  maps: SymbolicMaps,
  surroundings: Surroundings,
): Promise<Location[]> {
  const offset = linesOf(member).offsetAt(position);
  const known = model.subjectAt(member, offset)?.definitions ?? [];
  if (known.length > 0) return known.map((location) => locationOf(maps.originOf(location) ?? location, surroundings));
  const named = mentionsAt(model, member, offset).find(({ entity }) => ELSEWHERE.includes(entity.kind))?.entity;
  const found = named ? await index.definitionsOf(named, model.source.uri) : [];
  return [...new Map(found.map(({ uri, range }) => [uri, { uri: surroundings.addressOf(uri), range }])).values()];
}
