import type { Entity } from '../../text/mentions';
import { keyOf } from '../catalogue';
import { fileNameOf } from '../uri';
import { type Entry, literally, programNamesOf, type Store } from './store';

/** What other sources know a thing as: a program by the files that are its `homes`, and a DFHMDF by its symbolic items. */
export function otherNamesOf(store: Store, entity: Entity, homes: readonly Entry[]): Entity[] {
  const others =
    entity.parent?.kind === 'map'
      ? symbolicItemsOf(store, entity, entity.parent)
      : homes.map(programNamesOf).flatMap((names) => (names.some(({ id }) => id === entity.id) ? names : []));
  return [...new Map(others.map((other) => [other.id, other])).values()].filter(({ id }) => id !== entity.id);
}

/** Each has one letter more. The symbolic map is the member with the BMS file's name, whoever generated it. */
function symbolicItemsOf(store: Store, field: Entity, map: Entity): Entity[] {
  const memberOf = ({ definition }: Entity) => keyOf(fileNameOf(definition?.uri ?? ''));
  const recordOf = (item: Entity): Entity => (item.parent ? recordOf(item.parent) : item);
  const lists = store.search(
    new RegExp(`\\n=${literally(field.name)}[A-Z]\\n`),
    (item, role) =>
      role === 'definition' &&
      item.name.slice(0, -1) === field.name &&
      recordOf(item).name.slice(0, -1) === map.name &&
      memberOf(item) === memberOf(field),
  );
  return [...lists].flat().map(({ entity }) => entity);
}
