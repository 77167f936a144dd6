import { clausesOf } from '../cobol/clause-text';
import type { NodeRow, RecordRow } from '../protocol/mapping';
import type { SimpleType } from '../services/import/contract';
import { kindOf } from '../services/meet/capacity';
import { plainConditionsOf, type Item } from '../services/meet/fields';
import { type Message, placeOf, ROLES } from '../services/meet/message';
import { lineageOf, mayLack, type XmlNode } from '../services/meet/nodes';

/** The contract's tree in the mapping editor. */
export function nodeRowsOf(message: Message): NodeRow[] {
  return [...message.nodes.values()].map((node) => {
    const { path, step, declared, value } = node;
    const [field, ...aides] = ROLES.map((role) => placeOf(message, node, role)?.item.path);
    const { kind } = declared;
    return {
      path,
      depth: lineageOf(node).length - 1,
      name: step,
      type: [value && typeTextOf(value), kind === 'omitted' && 'left out', occursOf(node)].filter(Boolean).join(' '),
      kind: kind === 'sequence' || kind === 'choice' || kind === 'all' ? 'group' : kind,
      value: value && kindOf(value),
      enumeration: value?.enumeration,
      isOptional: mayLack(node),
      isRepeated: node.max > 1,
      isNillable: kind === 'element' && declared.nillable,
      documentation: 'documentation' in declared ? declared.documentation : undefined,
      link: message.links.get(path),
      field,
      aides: aides.filter((aide) => aide !== undefined),
    };
  });
}

function typeTextOf({ base, enumeration, maxLength, totalDigits, fractionDigits }: SimpleType): string {
  if (enumeration) return enumeration.slice(0, 8).join(' | ') + (enumeration.length > 8 ? ' | …' : '');
  if (totalDigits !== undefined) return `${base}(${totalDigits}${fractionDigits ? `,${fractionDigits}` : ''})`;
  return maxLength === undefined ? base : `${base}(${maxLength})`;
}

function occursOf({ min, max }: XmlNode): string {
  if (max === 1) return min === 0 ? 'optional' : '';
  return min === max ? `× ${max}` : `${min}..${max === Infinity ? '*' : max}`;
}

/** The record's tree. */
export function recordRowsOf({ items, constants }: Message): RecordRow[] {
  const given = [...constants].map(([key, value]) => ({ key, value, place: items.find(key) }));
  const rowsOf = (item: Item, depth: number): RecordRow[] => [
    {
      path: item.path,
      depth,
      name: item.name,
      type: depth === 0 ? '' : clausesOf(item.field),
      reference: items.referenceTo(
        item,
        item.tables.map((table) => ({ table, occurrence: 1 })),
      ),
      isElementary: item.type !== undefined,
      conditions: plainConditionsOf(item).map(
        ({ name, values }) => `${name} ${values.map((one) => `'${one}'`).join(' ')}`,
      ),
      constants: given.flatMap(({ key, value, place }) =>
        'item' in place && place.item === item ? { key, value } : [],
      ),
    },
    ...item.children.flatMap((child) => rowsOf(child, depth + 1)),
  ];
  return rowsOf(items.root, 0);
}
