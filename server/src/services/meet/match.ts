import type { Link } from '../../protocol/mapping';
import { kindOf } from './capacity';
import { pictureOfGroup, typeFor } from './date-group';
import { type Item, itemsUnder } from './fields';
import { fitOf } from './fit';
import { isError, type Message, placeOf, ROLES } from './message';
import { likenessOf, likenessOfWords, type Naming, similarityOf, withoutPrefix, withoutSuffix, wordsOf } from './names';
import { descendantsOf, labelOf, lineageOf, repeats, type XmlNode } from './nodes';
import { conditionFor, conversionFor, occurrencesFor } from './proposal';
import { inBestDescriptions } from './redefinitions';

/** How alike two names must be. Below this, one of two words is shared: OLD-BALANCE and NEW-BALANCE. */
const LEAST_SCORE = 0.75;

/** The same where the user has said which two groups belong together. */
const LEAST_IN_GROUP = 0.6;

/** Scores closer than this differ by chance, as when one of many namesakes has fewer groups around it. */
const MARGIN = 0.015;

interface Candidate {
  readonly node: XmlNode;
  readonly item: Item;
  readonly score: number;
}

/**
 * New links, by path, for the values under a node that have none, to the fields under an item that have none. A wrong
 * link costs more than a missing one, so a tie is left to the user.
 */
export function matchesOf(message: Message, top = message.root, group = message.items.root): Map<string, Link> {
  const { links, items } = message;
  const taken = new Set<Item>();
  for (const node of message.nodes.values())
    for (const { item } of ROLES.flatMap((role) => placeOf(message, node, role) ?? []))
      for (const one of node.value ? itemsUnder(item) : [item]) taken.add(one);
  for (const found of [...message.constants.keys()].map((key) => items.find(key)))
    if ('item' in found) taken.add(found.item);
  const isOpen = ({ path, value }: XmlNode) => {
    const link = links.get(path);
    return value && link?.field === undefined && link?.constant === undefined && !link?.ignore;
  };
  const nodes = descendantsOf(top).filter((node) => isOpen(node) && !lineageOf(node).some(isIgnored(message)));
  const isWhole = top === message.root && group === items.root;
  const isFree = (item: Item) => !(taken.has(item) && (isWhole || !group.tables[0]));
  const free = itemsUnder(group).filter((item) => item.type && isFree(item));
  const dates = itemsUnder(group).filter(
    (item) => !item.type && pictureOfGroup(item) && itemsUnder(item).every(isFree),
  );

  const matches = new Map<string, Link>();
  const used = new Set<Item>();
  const accept = (node: XmlNode, item: Item) => {
    const conversion = conversionFor(node, item);
    if (!isSound(message, node, item, conversion)) return;
    const field = items.referenceTo(item, occurrencesFor(message, node, item));
    matches.set(node.path, { ...links.get(node.path), field, ...conversion });
    for (const one of itemsUnder(item)) used.add(one);
    for (let outer = item.parent; outer; outer = outer.parent) used.add(outer);
  };
  const alike = candidatesOf(message, nodes, [...free, ...dates], isWhole);
  const candidates = inBestDescriptions(alike, isWhole ? [...taken] : []).sort((one, other) => other.score - one.score);
  const tied = new Set<XmlNode | Item>();
  const isLive = ({ node, item }: Candidate) =>
    !matches.has(node.path) && !used.has(item) && !tied.has(node) && !tied.has(item);
  for (const round of runsOf(candidates)) {
    const live = round.filter(isLive);
    const seen = new Set<XmlNode | Item>();
    for (const end of live.flatMap(({ node, item }) => [node, item])) (seen.has(end) ? tied : seen).add(end);
    for (const { node, item } of live.filter(isLive)) accept(node, item);
  }
  // Two groups of the same build whose names have nothing in common.
  if (!isWhole && matches.size === 0 && nodes.length === free.length)
    nodes.forEach((node, index) => free[index] && accept(node, free[index]));
  return matches;
}

const isIgnored = (message: Message) => (node: XmlNode) => message.links.get(node.path)?.ignore === true;

function* runsOf(sorted: readonly Candidate[]): Generator<Candidate[]> {
  for (let start = 0, end = 1; start < sorted.length; end++) {
    if ((sorted[start]?.score ?? 0) - (sorted[end]?.score ?? 0) < MARGIN) continue;
    yield sorted.slice(start, end);
    start = end;
  }
}

function isSound({ side }: Message, node: XmlNode, item: Item, link: Link): boolean {
  const [schema, type] = [node.value, typeFor(node.value, item)];
  return !!schema && !!type && !fitOf({ side, label: labelOf(node), schema, item, type }, link).remarks.some(isError);
}

interface FieldNaming extends Naming {
  readonly item: Item;
  /** With the prefix that its neighbours share. */
  readonly full: readonly string[];
  /** What speaks against it whatever the node: it is in a redefinition, or in the other message's half of the record. */
  readonly handicap: number;
}

function candidatesOf(message: Message, nodes: XmlNode[], items: Item[], isWhole: boolean): Candidate[] {
  const namings = items.map(namerOf(message));
  const byName = indexOf(namings, ({ own, full }) => [own.join(''), full.join('')]);
  const akinTo = kinshipOf(indexOf(namings, ({ full }) => full));
  const flags = namings.filter(({ item }) => item.field.origin?.conditions[0]);
  return nodes.flatMap((node) => {
    const lineage = lineageOf(node);
    const own = wordsOf(node.step);
    const around = lineage.slice(1).flatMap(({ declared, step }) => (declared.kind === 'element' ? wordsOf(step) : []));
    // The 2 of agent2/line is not that of LINE-2.
    const naming = { own, around: around.filter((word) => !/^\d/.test(word)) };
    const isBoolean = node.value?.base === 'boolean';
    const namesakes = byName.get(own.join('')) ?? [];
    const isSettled = namesakes.some(({ handicap }) => handicap === 0);
    const depth = lineage.filter(repeats).length;
    return [...new Set(isSettled ? namesakes : [...namesakes, ...akinTo(own), ...(isBoolean ? flags : [])])].flatMap(
      (field) => {
        const { item, full, handicap } = field;
        if (!typeFor(node.value, item)) return [];
        const byCondition = isBoolean && conditionFor(own, item) ? 0.9 : 0;
        const by = (words: readonly string[]) => similarityOf(naming, { ...field, own: words });
        const byNames = Math.max(by(field.own), by(full), 0.9 * by(withoutSuffix(field.own, isBoolean)));
        const likeness = Math.max(byNames, byCondition) - handicap;
        if (likeness < (isWhole ? LEAST_SCORE : LEAST_IN_GROUP) || (isWhole && item.tables.length > depth)) return [];
        const isAkin = node.value && (kindOf(node.value) === 'number') === (!!item.type && item.type.base !== 'string');
        const parents = likenessOfWords(wordsOf(node.parent?.step ?? ''), wordsOf(item.parent?.name ?? ''));
        const context = 0.1 * likenessOfWords(around, field.around) + 0.1 * parents;
        return {
          node,
          item,
          score: likeness + context + (isAkin ? 0.02 : 0) + (item.tables.length === depth ? 0.1 : 0),
        };
      },
    );
  });
}

/** A word that more fields than this have tells little, and following it would compare every name with every other. */
const MOST_SHARING = 50;

/** Gives the fields that have a word like one of some words. */
function kinshipOf(byWord: ReadonlyMap<string, FieldNaming[]>): (words: readonly string[]) => FieldNaming[] {
  const known = new Map<string, FieldNaming[]>();
  const sharingOf = (word: string) => {
    let sharing = known.get(word);
    if (sharing) return sharing;
    const alike = /^\d/.test(word) ? [word] : [...byWord.keys()].filter((other) => likenessOf(word, other) > 0);
    known.set(word, (sharing = alike.flatMap((other) => byWord.get(other) ?? [])));
    return sharing;
  };
  return (words) => {
    const sharing = words.map(sharingOf);
    const rarest = Math.min(...sharing.map(({ length }) => length || Infinity));
    return sharing.filter(({ length }) => length <= Math.max(rarest, MOST_SHARING)).flat();
  };
}

function namerOf({ side }: Message): (item: Item) => FieldNaming {
  const opposite = side === 'request' ? 'RESPONSE' : 'REQUEST';
  const fellows = new Map<Item | undefined, string[]>();
  return (item) => {
    const groups: Item[] = [];
    for (let group = item.parent; group; group = group.parent) groups.push(group);
    // A prefix shows in a few dozen neighbours as well as in a thousand.
    const names = fellows.get(item.parent) ?? item.parent?.children.slice(0, 40).map(({ name }) => name) ?? [];
    fellows.set(item.parent, names);
    const full = wordsOf(item.name);
    const inner = groups.slice(0, -1).flatMap(({ name }) => wordsOf(name));
    const isOpposite = inner.includes(opposite) && !inner.includes(side.toUpperCase());
    const isRedefinition = [item, ...groups.slice(0, -1)].some(({ field }) => field.redefines);
    const around = groups.flatMap(({ name }) => wordsOf(name));
    const handicap = (isOpposite ? 0.2 : 0) + (isRedefinition ? 2 * MARGIN : 0);
    return { item, full, own: withoutPrefix(item.name, names), around, handicap };
  };
}

function indexOf<Value>(values: readonly Value[], keysOf: (value: Value) => readonly string[]): Map<string, Value[]> {
  const index = new Map<string, Value[]>();
  for (const value of values)
    for (const key of new Set(keysOf(value))) {
      const earlier = index.get(key);
      if (earlier) earlier.push(value);
      else index.set(key, [value]);
    }
  return index;
}
