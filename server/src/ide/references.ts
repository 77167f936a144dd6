import type { Location as LspLocation, Position } from 'vscode-languageserver';
import { type Entity, mentionsAt } from '../text/mentions';
import type { Location } from '../text/span';
import type { View } from '../workspace/documents';
import type { IndexedMention } from '../workspace/index/packing';
import type { WorkspaceIndex } from '../workspace/index/workspace-index';
import { linesOf, rangeOf, type Surroundings } from './ranges';

export async function references(
  view: View,
  position: Position,
  withDefinitions: boolean,
  index: WorkspaceIndex,
  surroundings: Surroundings,
): Promise<LspLocation[]> {
  const { model, member } = view;
  const offset = linesOf(member).offsetAt(position);
  const placed = (at: Location) => ({ ...at, range: rangeOf(surroundings.memberAt(at.uri), at) });
  const own = model.referencesAt(member, offset).map(placed);
  const programs = mentionsAt(model, member, offset).flatMap(({ entity }) =>
    entity.kind === 'program' ? (entity.definition ?? []) : [],
  );
  const definitions = withDefinitions ? [] : [...(model.subjectAt(member, offset)?.definitions ?? []), ...programs];
  const others = (await mentionsElsewhere(view, offset, index)).filter(
    ({ role }) => withDefinitions || role !== 'definition',
  );
  const found = new Map([...others, ...own].map((place) => [`${place.start} ${place.uri}`, place]));
  for (const { start, uri } of definitions) found.delete(`${start} ${uri}`);
  return [...found.values()]
    .sort((one, other) => (one.uri === other.uri ? one.start - other.start : one.uri < other.uri ? -1 : 1))
    .map(({ uri, range }) => ({ uri: surroundings.addressOf(uri), range }));
}

/** What other sources say of the name at an offset. A name that is a program's own does not wait for the index. */
export async function mentionsElsewhere(
  { model, member }: View,
  offset: number,
  index: WorkspaceIndex,
): Promise<IndexedMention[]> {
  const { uri } = model.source;
  const isShared = ({ id, kind, definition }: Entity) => {
    if (kind === 'register' || kind === 'builtin') return false;
    if (definition?.uri !== uri || id.startsWith('member:') || kind === 'program') return true;
    // With no program of its own, the source is a member that others include.
    return mentions.every(({ program }) => program?.kind !== 'program' && program?.kind !== 'job');
  };
  const mentions = mentionsAt(model, member, offset);
  const entities = new Map(mentions.map(({ entity }) => [entity.id, entity]));
  const found = await Promise.all(
    [...entities.values()].filter(isShared).map((entity) => index.mentionsOf(entity, uri)),
  );
  return found.flat().filter(({ source }) => source !== uri);
}
