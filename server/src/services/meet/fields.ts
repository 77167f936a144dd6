import { conditionsOf } from '../../cobol/record-values';
import type { RecordField } from '../../cobol/records';
import type { Initial } from '../../records/initial';
import { countOf, excerpt, listOf } from '../../text/prose';
import { type Choice, choicesOf } from '../choices';
import type { FixedOccurrence, ValueType } from '../mapping';
import type { Structure } from '../source';
import { valueTypeOf } from '../value-types';

/** A field of the record that a link can name. */
export interface Item {
  /** Every name below the record, with dots. Empty for the record. */
  readonly path: string;
  readonly name: string;
  readonly field: RecordField;
  /** Undefined for a group. */
  readonly type: ValueType | undefined;
  readonly parent: Item | undefined;
  readonly children: readonly Item[];
  /** Those that it is in, or is, outermost first. */
  readonly tables: readonly RecordField[];
}

/** An item, and the occurrences that its reference fixes. */
export interface Place {
  readonly item: Item;
  readonly fixed: readonly FixedOccurrence[];
}

/** The fields of a structure, and the references that lead to them. */
export class RecordItems {
  readonly root: Item;
  readonly all: Item[] = [];
  private readonly byName = new Map<string, Item[]>();

  constructor(
    readonly structure: Structure,
    /** The object of each DEPENDING ON, where that is in the record. */
    readonly counters: ReadonlyMap<RecordField, RecordField>,
  ) {
    const { field, ancestors, record, name } = structure;
    const group = field.type || field.occurs ? (ancestors.at(-1) ?? record) : field;
    this.root = this.add({ path: '', field: group, children: choicesOf(structure) }, undefined, name);
  }

  /** The shortest reference that only this item answers to, so that it outlasts changes to the groups around it. */
  referenceTo(item: Item, fixed: readonly FixedOccurrence[] = []): string {
    const steps = item.path.split('.');
    const endings = steps.map((_, index) => steps.slice(-index - 1));
    const name = endings.find((ending) => this.answering(ending).length === 1)?.join('.') ?? item.path;
    const subscripts = item.tables.map((table) => fixed.find((one) => one.table === table)?.occurrence ?? '*');
    return subscripts.every((one) => one === '*') ? name : `${name}(${subscripts.join()})`;
  }

  /** Where a reference leads, or why it leads nowhere. `rivals` are the items that answer to an ambiguous one. */
  find(reference: string): Place | { readonly fault: string; readonly rivals?: readonly Item[]; isGone?: true } {
    const [name = '', given] = reference.toUpperCase().replace(/\s/g, '').replace(/\)$/, '').split('(');
    const found = this.answering(name.split('.'));
    const item = found.length === 1 ? found[0] : found.find(({ path }) => path === name);
    if (!item && found.length > 0) {
      const choices = found.slice(0, 5).map((one) => this.referenceTo(one));
      return { fault: `More than one field is called ${name}. Write ${listOf(choices, 'or')}.`, rivals: found };
    }
    if (!item) return { fault: `${this.root.name} has no field ${excerpt(name)}.`, isGone: true };
    const subscripts = given?.split(',') ?? item.tables.map(() => '*');
    if (subscripts.length !== item.tables.length)
      return { fault: `${name} is in ${countOf(item.tables.length, 'table')}, so ${excerpt(reference)} cannot be.` };
    const fixed = item.tables
      .map((table, index) => ({ table, occurrence: Number(subscripts[index]) }))
      .filter((_, index) => subscripts[index] !== '*');
    const beyond = fixed.find(
      ({ table, occurrence }) => !Number.isInteger(occurrence) || occurrence < 1 || occurrence > mostOf(table),
    );
    if (!beyond) return { item, fixed };
    return { fault: `${excerpt(reference)} needs a subscript from 1 to ${mostOf(beyond.table)}, or * for each.` };
  }

  /** As in COBOL, a qualifier may skip groups. */
  private answering(steps: readonly string[]): Item[] {
    return (this.byName.get(steps.at(-1) ?? '') ?? []).filter((item) => {
      let left = steps.length - 1;
      for (let group = item.parent; group && left > 0; group = group.parent) if (group.name === steps[left - 1]) left--;
      return left === 0;
    });
  }

  private add(choice: Pick<Choice, 'path' | 'field' | 'children'>, parent: Item | undefined, title?: string): Item {
    const { path, field } = choice;
    const name = title?.toUpperCase() ?? path.slice(path.lastIndexOf('.') + 1);
    const tables = [...(parent?.tables ?? []), ...(field.occurs && parent ? [field] : [])];
    const children: Item[] = [];
    const item = { path, name, field, type: field.type && valueTypeOf(field.type), parent, children, tables };
    this.all.push(item);
    const namesakes = this.byName.get(name) ?? [];
    if (parent) this.byName.set(name, namesakes);
    namesakes.push(item);
    for (const child of choice.children) if (child.usable) children.push(this.add(child, item));
    return item;
  }
}

export const mostOf = (table: RecordField): number => table.occurs?.max ?? 1;

export const nameOf = ({ name }: RecordField): string => name?.toUpperCase() ?? 'a FILLER table';

export const itemsUnder = (item: Item): Item[] => [item, ...item.children.flatMap(itemsUnder)];

/** The level 88 names of a field that stand for plain values, with those. */
export function plainConditionsOf({ field }: Item): { name: string; values: string[] }[] {
  return conditionsOf(field).flatMap(({ name, values }) => {
    const plain = values.flatMap(([value, through]) => (value && !through ? (plainValueOf(value) ?? []) : []));
    return plain.length > 0 ? { name: name.toUpperCase(), values: plain } : [];
  });
}

function plainValueOf(value: Initial): string | undefined {
  switch (value.kind) {
    case 'text':
      return value.all ? undefined : value.text.trimEnd();
    case 'number':
      return value.value.toString();
    case 'zero':
      return '0';
    case 'blank':
      return '';
    case 'bytes':
      return undefined;
  }
}
