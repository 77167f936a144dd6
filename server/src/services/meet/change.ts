import type { Link, LinkChange, Side } from '../../protocol/mapping';
import { typeFor, whyNotGroup } from './date-group';
import type { Item } from './fields';
import { matchesOf } from './match';
import type { Message } from './message';
import { labelOf, repeats, type XmlNode } from './nodes';
import { conversionFor, occurrencesFor } from './proposal';
import { linkText, withMembers } from './text';

/** The text of a mapping file after a change to one message of an operation. It throws the reason if there can be none. */
export function changed(text: string, operation: string, message: Message, change: LinkChange): string {
  const route = ['operations', operation, message.side];
  const withLinks = (links: ReadonlyMap<string, Link | undefined>) => {
    const values = new Map([...links].map(([path, link]) => [path, linkText(link)]));
    return values.size === 0
      ? text
      : withMembers(text, [...route, 'links'], { values, order: [...message.nodes.keys()] });
  };
  switch (change.kind) {
    case 'match':
      return withLinks(matchesOf(message));
    case 'connect': {
      const node = message.nodes.get(change.node);
      const item = message.items.all.find(({ path }) => path === change.field);
      if (!node || !item) throw new Error('The contract or the record changed meanwhile. Try again.');
      return withLinks(connected(message, node, item));
    }
    case 'set':
      return withLinks(new Map([[change.node, change.link]]));
    case 'amend': {
      const parts = Object.entries({ ...message.links.get(change.node), ...change.parts });
      return withLinks(new Map([[change.node, Object.fromEntries(parts.filter(([, part]) => part !== null))]]));
    }
    case 'move':
      if (message.links.has(change.to)) throw new Error(`${change.to} has a link already. Remove that first.`);
      return withMembers(text, [...route, 'links'], { keys: new Map([[change.node, change.to]]) });
    case 'constant':
      return withConstant(text, route, message, change);
  }
}

/** The links stay, and those that the other record has no field for are pointed out. */
export function withRecord(text: string, operation: string, side: Side, record: string): string {
  return withMembers(text, ['operations', operation, side], { values: new Map([['record', JSON.stringify(record)]]) });
}

export function withoutOperation(text: string, operation: string): string {
  return withMembers(text, ['operations'], { values: new Map([[operation, undefined]]) });
}

function withConstant(
  text: string,
  route: readonly string[],
  { side, constants, items }: Message,
  { field, value }: { field: string; value: string | undefined },
): string {
  if (side === 'response') throw new Error('In a response, a constant is given to an element.');
  const withObject = (json: string | undefined) => withMembers(text, route, { values: new Map([['constants', json]]) });
  if (value === undefined && constants.size === Number(constants.has(field))) return withObject(undefined);
  return withMembers(constants.size === 0 ? withObject('{}') : text, [...route, 'constants'], {
    values: new Map([[field, value === undefined ? undefined : JSON.stringify(value)]]),
    order: items.all.map((item) => items.referenceTo(item)),
  });
}

function connected(message: Message, node: XmlNode, item: Item): Map<string, Link> {
  const label = labelOf(node);
  const { default: given, counter, present, nil } = message.links.get(node.path) ?? {};
  const fixed = occurrencesFor(message, node, item);
  const link = { field: message.items.referenceTo(item, fixed), default: given, counter, present, nil };
  if (node.declared.kind === 'omitted')
    throw new Error(`${label} is left out of the contract, so it can have no field.`);
  if (node.value && typeFor(node.value, item)) return new Map([[node.path, { ...link, ...conversionFor(node, item) }]]);
  if (node.value) throw new Error(whyNotGroup(label, node.value, item));
  if (node.isApart && item.type && item.field.occurs)
    return new Map(node.children.flatMap((turn) => [...connected(message, turn, item)]));
  if (item.type) throw new Error(`${label} has no value of its own. Choose something in it, or a group of the record.`);

  // Only a table's link says anything that those of its fields do not.
  const own = new Map(
    item.field.occurs && item.parent && (repeats(node) || fixed.length > 0) ? [[node.path, link]] : [],
  );
  const matches = matchesOf({ ...message, links: new Map([...message.links, ...own]) }, node, item);
  if (own.size + matches.size > 0) return new Map([...own, ...matches]);
  throw new Error(`Nothing more in ${label} matches a field of ${item.name}. Link the values one by one.`);
}
