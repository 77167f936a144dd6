import { type Entity, memberEntity } from '../../text/mentions';
import { keyOf } from '../../workspace/catalogue';
import { Namesakes } from '../../workspace/index/namesakes';
import { isLink, literally, type Store } from '../../workspace/index/store';
import { fileNameOf } from '../../workspace/uri';

/** What a file as a whole stands for. */
export function subjectOfFile(store: Store, uri: string): Entity {
  const entry = store.entries.get(uri);
  const [mapset] = entry?.language === 'bms' ? store.linksIn(entry, ({ kind }) => kind === 'mapset') : [];
  if (mapset) return mapset.entity;
  const member = memberEntity('member', keyOf(fileNameOf(uri)), uri);
  const isIncluded = store.namersOf(member).length > 0 && entry?.language !== 'jcl';
  return !entry?.main || entry.isFragment || isIncluded ? member : entry.main;
}

/** What an entity stands for in a source. The name of a program that is called stands for the programs that it reaches. */
export function subjectsMeant(store: Store, entity: Entity, source: string): Entity[] {
  const homes = entity.kind === 'program' && !entity.definition ? new Namesakes(store).meantIn(source, entity) : [];
  const definitions = store.definitionsOf(entity, homes);
  return definitions.length > 0 ? definitions.map((definition) => definition.entity) : [entity];
}

/**
 * All that has a name, where `*` stands for any characters. A field may be qualified, as `A OF B` or `B.A`. A table's
 * schema and a data set's member or generation may be left out or added.
 */
export function subjectsNamed(store: Store, given: string): Entity[] {
  const written = given
    .trim()
    .toUpperCase()
    .replace(/^'|'$|\(.*/g, '');
  if (written === '' || written.length > LONGEST_NAME) return [];
  const [name = '', ...qualifiers] = /\s/.test(written)
    ? written.split(/\s+(?:OF|IN)\s+/)
    : written.split('.').reverse();
  const found = new Map<string, Entity>();
  const gather = (pattern: string, isWanted: (entity: Entity) => boolean) => {
    const fits = new RegExp(`^${pattern}$`);
    const isFound = (entity: Entity) => fits.test(entity.name) && isWanted(entity);
    // What ties files together need not be defined in any.
    const lists = [
      ...store.searchLinks(new RegExp(`\\n.${pattern}\\n`), isFound),
      ...store.search(new RegExp(`\\n=${pattern}\\n`), (entity, role) => role === 'definition' && isFound(entity)),
    ];
    for (const mentions of lists)
      for (const { entity } of mentions) if (!found.get(entity.id)?.definition) found.set(entity.id, entity);
  };
  const whole = patternOf(written);
  // A DD statement or a step has no users but the statements around it.
  gather(whole, ({ kind, id }) => kind !== 'step' && (kind !== 'dd' || id.startsWith('dd:')));
  gather(`(?:.*\\.)?${whole}`, ({ kind }) => kind === 'table');
  if (qualifiers.length > 0)
    gather(patternOf(name), (entity) => (entity.kind === 'table' ? !/\s/.test(written) : isUnder(entity, qualifiers)));

  // Programs in different files are different programs, even under one name.
  const subjects = [...found.values()].flatMap((entity) => {
    const mains = store.sourcesOfProgram({ id: entity.id, definition: undefined }).flatMap(({ main }) => main ?? []);
    return mains.length > 0 ? mains : entity;
  });
  for (const uri of store.entries.keys()) {
    const subject = keyOf(fileNameOf(uri)) === written ? subjectOfFile(store, uri) : undefined;
    if (subject && (subject.kind === 'program' || !found.has(subject.id))) subjects.push(subject);
  }
  const keyed = new Map(subjects.map((one) => [`${one.id} ${one.definition?.uri ?? ''}`, one]));
  return [...keyed]
    .sort(([key, one], [otherKey, other]) => Number(isLink(other)) - Number(isLink(one)) || (key < otherKey ? -1 : 1))
    .map(([, subject]) => subject);
}

const LONGEST_NAME = 200;

/** Each star but the last takes the least that it can and is not tried again, so that many stars cost no more than one. */
function patternOf(name: string): string {
  const [first = '', ...rest] = name.split(/\*+/).map(literally);
  const last = rest.pop();
  const middle = rest.map((part) => `(?:(?!${part}).)*${part}`).join('');
  return last === undefined ? first : `${first}${middle}.*${last}`;
}

function isUnder({ parent }: Entity, qualifiers: readonly string[]): boolean {
  if (qualifiers.length === 0 || !parent) return qualifiers.length === 0;
  return isUnder(parent, parent.name === qualifiers[0] ? qualifiers.slice(1) : qualifiers);
}
