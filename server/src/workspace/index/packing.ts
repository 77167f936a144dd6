import type { Range } from '../../protocol/range';
import type { LineIndex } from '../../text/lines';
import { declared, type Entity, type EntityKind, type Mention, type MentionRole } from '../../text/mentions';

/**
 * Mentions in one file, at about a dozen bytes each. It says nothing of the source that brought the file in, so the
 * programs that see a copybook alike have equal packs.
 */
export interface Pack {
  readonly uri: string;
  /** A line for each entity: `=` if it is defined here or else a blank, and its name. A search needs no more than this. */
  readonly names: string;
  /** Verbs, kinds, addresses and the ids that do not follow from a place, each once. */
  readonly words: string;
  /** The entities and then the mentions, as numbers of seven bits a byte. */
  readonly numbers: Uint8Array;
}

export interface IndexedMention extends Mention {
  readonly range: Range;
  /** The address of the program, job or other file whose analysis found it. */
  readonly source: string;
}

/** `main` is the first program or job of the source. */
export function pack(uri: string, mentions: Mention[], lines: LineIndex, main: Entity | undefined): Pack {
  const words = new Map<string, number>();
  const word = (text: string) => words.get(text) ?? words.set(text, words.size).size - 1;
  const names: string[] = [];
  const entities: number[] = [];
  const known = new Map<Entity | string, number>();
  const numberOf = (entity: Entity | undefined): number => {
    if (!entity) return 0;
    const { id, name, kind, definition, parent } = entity;
    let number = known.get(entity) ?? (parent ? undefined : known.get(id));
    if (number !== undefined) return number;
    const above = numberOf(parent);
    const isPlaced = definition && id === declared(kind, name, definition).id;
    entities.push(word(kind), above, isPlaced ? 0 : word(id) + 1, definition ? word(definition.uri) + 1 : 0);
    if (definition) entities.push(definition.start, Math.max(0, definition.end - definition.start));
    number = names.push(` ${name.replaceAll('\n', ' ')}`);
    known.set(parent ? entity : id, number);
    return number;
  };

  const places: number[] = [];
  let lastStart = 0;
  let lastLine = 0;
  for (const mention of mentions.sort((one, other) => one.start - other.start)) {
    const { start, entity, role, program } = mention;
    const end = Math.max(start, mention.end);
    const from = lines.positionAt(start);
    const to = lines.positionAt(end);
    const number = numberOf(entity);
    if (role === 'definition') names[number - 1] = `=${names[number - 1]?.slice(1) ?? ''}`;
    places.push(number, word(role), word(mention.verb), word(mention.spelling), numberOf(mention.within));
    places.push(program?.id === main?.id ? 0 : numberOf(program));
    places.push(start - lastStart, end - start, from.line - lastLine, from.character, to.line - from.line);
    if (to.line > from.line) places.push(to.character);
    lastStart = start;
    lastLine = from.line;
  }
  const numbers = encode(entities.concat(places));
  return { uri, names: `\n${names.join('\n')}\n`, words: JSON.stringify([...words.keys()]), numbers };
}

/**
 * The mentions that are `wanted`, as one source has them. With `among`, only those are looked at whose entity has one of
 * these names or is part of one that has, which spares most of the work.
 */
export function unpack(
  { uri, names, words: json, numbers }: Pack,
  { uri: source, main }: { readonly uri: string; readonly main: Entity | undefined },
  wanted: (entity: Entity, role: MentionRole) => boolean,
  among?: readonly string[],
): IndexedMention[] {
  const words = JSON.parse(json) as string[];
  let at = 0;
  const next = () => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = numbers[at++] ?? 0;
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  };
  const word = () => words[next()] ?? '';

  // An entity is made when it is first needed, from where its name and its numbers start.
  const [nameStarts, starts, isAmong] = [[0], [0], [false]];
  for (let from = 2, to; (to = names.indexOf('\n', from)) >= 0; from = to + 2) {
    nameStarts.push(from);
    starts.push(at);
    next();
    let isIn = isAmong[next()] === true || !among;
    for (const name of among ?? []) isIn ||= name.length === to - from && names.startsWith(name, from);
    isAmong.push(isIn);
    next();
    if (next() > 0) for (let more = 2; more > 0; more--) next();
  }
  const entities = new Map<number, Entity>();
  const entityOf = (number: number): Entity | undefined => {
    if (number === 0 || entities.has(number)) return entities.get(number);
    const [resume, from] = [at, nameStarts[number] ?? 0];
    at = starts[number] ?? 0;
    const name = names.slice(from, names.indexOf('\n', from));
    const [kind, parent, id, file] = [word() as EntityKind, entityOf(next()), words[next() - 1], words[next() - 1]];
    const start = file === undefined ? 0 : next();
    const definition = file === undefined ? undefined : { uri: file, start, end: start + next() };
    const isPlaced = id === undefined && definition;
    entities.set(
      number,
      isPlaced ? declared(kind, name, definition, parent) : { id: id ?? '', name, kind, definition, parent },
    );
    at = resume;
    return entities.get(number);
  };

  const found: IndexedMention[] = [];
  for (let start = 0, line = 0; at < numbers.length;) {
    const number = next();
    const role = word() as MentionRole;
    const verb = word();
    const spelling = word() as Mention['spelling'];
    const inside = next();
    const owner = next();
    start += next();
    const end = start + next();
    line += next();
    const character = next();
    const lastLine = line + next();
    const lastCharacter = lastLine > line ? next() : character + end - start;
    const entity = isAmong[number] && entityOf(number);
    if (!entity || !wanted(entity, role)) continue;
    const range = { start: { line, character }, end: { line: lastLine, character: lastCharacter } };
    const [within, program] = [entityOf(inside), entityOf(owner) ?? main];
    found.push({ uri, start, end, range, entity, role, verb, spelling, within, program, source });
  }
  return found;
}

function encode(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(values.length * 5);
  let length = 0;
  for (let value of values) {
    for (; value > 127; value >>>= 7) bytes[length++] = (value & 127) | 128;
    bytes[length++] = value;
  }
  return bytes.slice(0, length);
}
