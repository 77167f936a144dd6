import type { RecordField } from '../../cobol/records';
import type { Item } from './fields';
import { lineageOf, type XmlNode } from './nodes';

interface Pairing {
  readonly node: XmlNode;
  readonly item: Item;
  readonly score: number;
}

/**
 * Of the descriptions of one storage a message uses one, so a pairing is kept only in that which suits the message best.
 * The branches of a choice are free to differ. `settled` are the items that have links already.
 */
export function inBestDescriptions<One extends Pairing>(pairings: readonly One[], settled: readonly Item[]): One[] {
  const isBranch = ({ node }: Pairing) => lineageOf(node).some(({ declared }) => declared.kind === 'choice');
  const scores = new Map<Item, Map<XmlNode | undefined, number>>();
  const credit = (item: Item, node: XmlNode | undefined, score: number) => {
    for (const one of lineOf(item)) {
      const byNode = scores.get(one) ?? new Map<XmlNode | undefined, number>();
      scores.set(one, byNode.set(node, Math.max(score, byNode.get(node) ?? 0)));
    }
  };
  for (const item of settled) credit(item, undefined, Infinity);
  for (const pairing of pairings) if (!isBranch(pairing)) credit(pairing.item, pairing.node, pairing.score);
  const totals = new Map([...scores].map(([item, each]) => [item, [...each.values()].reduce((sum, one) => sum + one)]));
  const best = new Map<RecordField, number>();
  for (const [{ field }, total] of totals) best.set(storageOf(field), Math.max(total, best.get(storageOf(field)) ?? 0));
  const isBest = (item: Item) => totals.get(item) === best.get(storageOf(item.field));
  return pairings.filter((pairing) => isBranch(pairing) || lineOf(pairing.item).every(isBest));
}

const lineOf = (item: Item): Item[] => (item.parent ? [item, ...lineOf(item.parent)] : []);

const storageOf = (field: RecordField): RecordField => (field.redefines ? storageOf(field.redefines) : field);
