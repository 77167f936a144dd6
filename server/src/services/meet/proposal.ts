import type { Link } from '../../protocol/mapping';
import type { FixedOccurrence, SchemaType, ValueType } from '../mapping';
import { digitsOf, kindOf, whyNotStored } from './capacity';
import { pictureOfGroup, typeFor } from './date-group';
import { plainConditionsOf, type Item, mostOf } from './fields';
import { type Message, placeOf } from './message';
import { likenessOfWords, soleBest, withoutPrefix, wordsOf } from './names';
import { lineageOf, repeats, type XmlNode } from './nodes';

/** The conversion that a value seems to need for a field. It goes in the file, where the user sees it and can change it. */
export function conversionFor(node: XmlNode, item: Item): Pick<Link, 'values' | 'picture'> {
  const { value: schema } = node;
  const type = typeFor(schema, item);
  if (!schema || !type) return {};
  const kind = kindOf(schema);
  if (kind === 'boolean') return { values: booleanValues(node, item, type) };
  if (kind === 'date')
    return { picture: (item.type ? undefined : pictureOfGroup(item)) ?? pictureFor(schema, item, type) };
  return kind === 'binary' || !schema.enumeration ? {} : { values: listedValues(schema.enumeration, item, type) };
}

/** The level 88 that has the meaning of some words. */
export function conditionFor(words: readonly string[], item: Item): { name: string; values: string[] } | undefined {
  const conditions = plainConditionsOf(item);
  const names = [item.name, ...conditions.map(({ name }) => name)];
  const meaning = words.filter((word) => word !== 'IS' && word !== 'HAS');
  const scoreOf = ({ name }: { name: string }) =>
    Math.max(likenessOfWords(meaning, withoutPrefix(name, names)), likenessOfWords(meaning, wordsOf(name)));
  return soleBest(conditions, scoreOf, 0.6);
}

const OPPOSITES = new Map(Object.entries({ Y: 'N', T: 'F', 1: '0', YES: 'NO', TRUE: 'FALSE' }));

function booleanValues(node: XmlNode, item: Item, type: ValueType): Record<string, string> {
  const known = [...new Set(plainConditionsOf(item).flatMap(({ values }) => values[0] ?? []))];
  const named = conditionFor(wordsOf(node.step), item)?.values[0];
  const yes = named ?? known.find((value) => OPPOSITES.has(value)) ?? (type.base === 'string' ? 'Y' : '1');
  const [other] = known.includes(yes) ? known.filter((value) => value !== yes) : [];
  return { true: yes, false: other ?? OPPOSITES.get(yes) ?? (type.base === 'string' ? '' : '0') };
}

function listedValues(allowed: readonly string[], item: Item, type: ValueType): Record<string, string> | undefined {
  const known = new Set(plainConditionsOf(item).flatMap(({ values }) => values));
  if (allowed.some((value) => known.has(value))) return undefined;
  const pairs = allowed.flatMap((value) => {
    const stored = conditionFor(wordsOf(value), item)?.values[0];
    return stored === undefined ? [] : [[value, stored] as const];
  });
  const fitsAsItIs = allowed.every((value) => whyNotStored(value, type) === undefined);
  return pairs.length === 0 || (fitsAsItIs && pairs.length < allowed.length) ? undefined : Object.fromEntries(pairs);
}

const DATES = ['YYYY-MM-DD', 'YYYYMMDD', 'YYYYDDD', 'YYMMDD', 'YYDDD'];

/** The longest first. */
const PICTURES: Readonly<Record<string, readonly string[]>> = {
  date: DATES,
  time: ['hh:mm:ss', 'hhmmssff', 'hhmmss', 'hhmm'],
  dateTime: ['YYYY-MM-DD-hh.mm.ss.ffffff', 'YYYY-MM-DDThh:mm:ss', 'YYYYMMDDhhmmss', 'YYYYMMDDhhmm', ...DATES],
};

function pictureFor({ base }: SchemaType, { name }: Item, type: ValueType): string | undefined {
  const room = type.base === 'string' ? type.maxLength : digitsOf(type);
  const spelled = name
    .replace('CCYY', 'YYYY')
    .split(/[-_]/)
    .find((word) => /^(?=.*YY)(?=.*DD)[YMD]+$/.test(word));
  return [...(base === 'date' && spelled ? [spelled] : []), ...(PICTURES[base] ?? [])].find(
    (picture) => picture.length <= room && (type.base === 'string' || !/[-:]/.test(picture)),
  );
}

/**
 * A field in more tables than its node has repeats needs occurrences. They are those of a link around the node, or the
 * node's own turn, or else the first that no other link has.
 */
export function occurrencesFor(message: Message, node: XmlNode, item: Item): FixedOccurrence[] {
  if (item.tables.length === 0) return [];
  const lineage = lineageOf(node);
  const inherited = lineage.slice(1).flatMap((outer) => placeOf(message, outer)?.fixed ?? []);
  const free = item.tables.filter((table) => !inherited.some((one) => one.table === table));
  const surplus = free.slice(lineage.filter(repeats).length);
  if (surplus.length === 0) return inherited;
  const turned = lineage.find(({ parent }) => parent?.isApart);
  const others = [...message.nodes.values()].flatMap((other) => (other !== node && placeOf(message, other)) || []);
  const chosen = surplus.map((table) => {
    const used = others.flatMap((place) => (place.item === item ? place.fixed : []));
    let occurrence = turned?.parent ? turned.parent.children.indexOf(turned) + 1 : 1;
    while (table === surplus.at(-1) && used.some((one) => one.table === table && one.occurrence === occurrence))
      occurrence++;
    return { table, occurrence: Math.min(occurrence, mostOf(table)) };
  });
  return [...inherited, ...chosen];
}
