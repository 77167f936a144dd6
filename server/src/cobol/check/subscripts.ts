import { error, warning } from '../../text/diagnostic';
import { countOf } from '../../text/prose';
import type { Expression, Reference } from '../parse/tree';
import { lengthOf, type Storage } from '../resolve/layout';
import type { DataItem } from '../resolve/symbols';
import { T } from '../scan/terminals';
import type { Finding } from '../scan/token';
import { encodingOf, nameOf, type Operand, siteOf } from './operand';

/** The first fault in the number or the values of an item's subscripts. */
export function badSubscripts(
  reference: Reference,
  subscripts: readonly Operand[],
  item: DataItem,
  need: 'required' | 'optional',
): Finding | undefined {
  const given = subscripts.length;
  if (given > item.dimensions || (given < item.dimensions && need === 'required')) return miscounted(reference, item);
  if (given === 0) return undefined;
  const tables: DataItem[] = [];
  for (let at: DataItem | undefined = item; at; at = at.parent) if (at.entry.clauses.OCCURS) tables.unshift(at);
  for (const [index, { expression, holding }] of subscripts.entries()) {
    const table = tables[index];
    const max = Number(table?.entry.clauses.OCCURS?.value.max.text);
    const value = integerOf(expression) ?? 1;
    if (holding === 'decimal' || holding === 'float') {
      const message = `${nameOf(expression)} is not an integer, so it cannot be a subscript.`;
      return { ...error('subscripts', message), site: siteOf(expression) };
    }
    if (expression.kind === 'reference' && expression.subscripts.length > 0) {
      const message = `${expression.first.text} has a subscript, so it cannot be one. Move it to an item outside any table.`;
      return { ...warning('subscripts', message), site: siteOf(expression) };
    }
    if (value < 1) return { ...error('out-of-range', 'Subscripts count from 1.'), site: expression.first };
    if (value > max && max > 0) {
      const message = `${table?.name?.text ?? 'The table'} has only ${countOf(max, 'element')}.`;
      return { ...warning('out-of-range', message), site: expression.first };
    }
  }
  return undefined;
}

function miscounted(reference: Reference, { dimensions }: DataItem): Finding {
  const { first, subscripts } = reference;
  const site = siteOf(reference);
  if (dimensions === 0)
    return { ...error('subscripts', `${first.text} is not in a table, so it takes no subscript.`), site };
  const signed = subscripts.filter((subscript, index) => index > 0 && subscript.first.type === T.Decimal).length;
  if (subscripts.length > dimensions && subscripts.length - signed <= dimensions) {
    const message = 'A signed number is a subscript of its own. Leave a blank after + or - to add or subtract.';
    return { ...warning('missing-blank', message), site };
  }
  const message = `${first.text} needs ${countOf(dimensions, 'subscript')}, but has ${subscripts.length || 'none'}.`;
  return { ...error('subscripts', message), site };
}

/** The first fault in the reference modification of an item. */
export function badModifier(reference: Reference, item: DataItem, storage: Storage): Finding | undefined {
  const { first, modifier } = reference;
  if (modifier.length === 0) return undefined;
  if (encodingOf(item) !== undefined || item.category === 'pointer' || item.category === 'index') {
    const message = `${first.text} is not stored as characters, so a part of it cannot be taken. Move or redefine it first.`;
    return { ...error('reference-modification', message), site: siteOf(reference) };
  }
  const low = modifier.find((part) => (integerOf(part) ?? 1) < 1);
  if (low)
    return { ...error('out-of-range', 'The start and the length of a part must be 1 or more.'), site: low.first };
  const [start = 1, length = 1] = modifier.map(integerOf);
  const end = start + length - 1;
  const bytes = end > 1 ? lengthOf(item, storage) : undefined;
  const isWide = item.usage === 'national' || item.usage === 'dbcs' || /^(national|dbcs)/.test(item.category);
  const size = bytes !== undefined && isWide ? bytes / 2 : bytes;
  if (size === undefined || end <= size) return undefined;
  const message = `This part reaches position ${end}, but ${first.text} has only ${countOf(size, 'character')}.`;
  return { ...warning('out-of-range', message), site: siteOf(reference) };
}

function integerOf({ kind, first }: Expression): number | undefined {
  return kind === 'literal' && /^[+-]?\d+$/.test(first.key) ? Number(first.key) : undefined;
}
