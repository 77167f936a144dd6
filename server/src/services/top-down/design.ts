import type { RecordField } from '../../cobol/records';
import { countOf, listOf } from '../../text/prose';
import { holdsCut } from '../cuts';
import type {
  ContractAttribute,
  ContractElement,
  ContractGroup,
  ContractParticle,
  Omission,
  SimpleType,
} from '../import/contract';
import type { Element, Flag, Leaf, Occurring, Particle, ValueElement } from '../mapping';
import { valueTypeOf } from '../value-types';
import { literalOf } from './copybook';
import { countersIn } from './counters';
import type { Condition, Item, Label, Storage, Subject } from './item';
import { notedConditionsOf } from './noted-conditions';
import type { Sizing } from './sizes';
import { holdingOf, NO, YES } from './values';

/** Fields for a part of a message, and its mapping to them once they have been declared and laid out. */
export interface Design<Node> {
  readonly items: readonly Item[];
  readonly bind: (fieldOf: FieldOf) => Node;
}

type FieldOf = (label: Label) => RecordField;

/** The most tables that COBOL nests. */
export const MOST_DIMENSIONS = 7;

/** The items are those directly under the record. */
export function designOf(root: ContractElement, subject: Subject, sizing: Sizing): Design<Element> {
  const counters = countersIn(root);
  const counting = new Map([...counters.values()].map((counter) => [counter, undefined]));
  return contentOf(root, subject, { sizing, counters, counting, dimensions: 0 }, { subject, suffix: 'VALUE' });
}

/** For an element that has a place in another's record. */
export function partOf(element: ContractElement, parent: Subject, sizing: Sizing): Design<Particle> {
  const context = { sizing, counters: new Map(), counting: new Map(), dimensions: 0 };
  return particleOf(element, placeOf(element, parent), context);
}

interface Context {
  readonly sizing: Sizing;
  /** The tables that have an element of the message for a counter. */
  readonly counters: ReadonlyMap<ContractParticle, ContractElement>;
  /** The fields of those elements, as they are come to. */
  readonly counting: Map<ContractParticle, Label | undefined>;
  /** The tables around. */
  readonly dimensions: number;
}

interface Place {
  readonly subject: Subject;
  /** The element around it. */
  readonly parent: Subject;
}

const COUNTER: Storage = { kind: 'binary', bytes: 4, scale: 0, signed: true };

/** `chosen` stands in for the presence flag of a branch of a choice. */
function particleOf(
  node: ContractElement | ContractGroup,
  { subject, parent }: Place,
  outer: Context,
  chosen?: (fieldOf: FieldOf) => Flag,
): Design<Particle> {
  const { min, max } = node.occurs;
  const repeats = (max > 1 || outer.counters.has(node)) && (outer.dimensions < MOST_DIMENSIONS || min > 1);
  const count = repeats ? outer.sizing.countOf(node.path, outer.dimensions > 0, min, max) : undefined;
  const context = { ...outer, dimensions: outer.dimensions + (repeats ? 1 : 0) };
  const label = { subject };
  const counted = outer.counters.get(node);
  const isCounter = outer.counting.has(node);
  const counter =
    count !== undefined && min !== max && !counted
      ? { label: { subject, suffix: 'COUNT' }, storage: COUNTER }
      : undefined;
  // The selector of a choice can say that nothing was chosen.
  const isOptional = !repeats && min === 0 && !chosen;
  const flag = isOptional && node.kind !== 'choice' && !isCounter ? flagOf(subject, 'FLAG', 'PRESENT') : undefined;

  // A value with nothing beside it, or with only what can stand before it, needs no group.
  const isBare = node.kind === 'element' && node.value !== undefined && node.attributes.length === 0;
  const valueLabel: { subject: Subject; suffix?: string } = { subject };
  if (isCounter) outer.counting.set(node, valueLabel);
  const content =
    node.kind === 'element'
      ? contentOf(node, subject, context, valueLabel)
      : groupOf(node, { subject, parent }, context);
  const [only, second] = content.items;
  let items: readonly Item[];
  if (isBare && !repeats) items = content.items;
  else if (isBare && only && !second) items = [{ ...only, occurs: count }];
  else if (node.kind !== 'element' && !repeats) items = content.items;
  else {
    valueLabel.suffix = 'VALUE';
    items = only ? [{ label, occurs: count, children: content.items }] : [];
  }
  return {
    items: noted(
      [...(counter ? [counter] : []), ...(flag ? [flag.item] : []), ...items],
      [...notesOn(node), ...cutsIn(node)],
    ),
    bind: (fieldOf) => {
      const counterLabel = counted ? outer.counting.get(counted) : counter?.label;
      const occurring: Occurring = {
        repeat: count === undefined ? undefined : { min, max: count, counter: counterLabel && fieldOf(counterLabel) },
        optional: (chosen ?? flag?.bind)?.(fieldOf) ?? (isOptional ? 'always' : undefined),
      };
      return { ...content.bind(fieldOf), ...occurring, ...(isCounter && { isCounter }) };
    },
  };
}

function contentOf(element: ContractElement, subject: Subject, context: Context, valueLabel: Label): Design<Element> {
  const { name, namespace, instanceType, documentation, value } = element;
  const nil = element.nillable ? flagOf(subject, 'NIL-FLAG', 'IS-NIL') : undefined;
  const attributes = element.attributes.map((attribute) => attributeOf(attribute, subject, context));
  const held = value && valueOf(element, value, valueLabel, context);
  const children = childrenOf(element.children, subject, context);
  return {
    items: [...(nil ? [nil.item] : []), ...attributes.flatMap(({ items }) => items), ...(held ?? children).items],
    bind: (fieldOf) => {
      const named = {
        name,
        namespace,
        instanceType,
        documentation,
        nil: nil?.bind(fieldOf),
        attributes: attributes.length > 0 ? attributes.map((attribute) => attribute.bind(fieldOf)) : undefined,
      };
      if (held) return { ...held.bind(fieldOf), ...named };
      const hasCut = holdsCut(element.children) || element.children.some(holdsWildcard) || undefined;
      return { kind: 'group', ...named, hasCut, children: children.bind(fieldOf) };
    },
  };
}

function attributeOf(attribute: ContractAttribute, parent: Subject, context: Context): Design<Leaf> {
  const subject = { name: attribute.name, parent };
  const flag = attribute.required ? undefined : flagOf(subject, 'FLAG', 'PRESENT');
  const held = valueOf(attribute, attribute.value, { subject }, context);
  return {
    items: noted([...(flag ? [flag.item] : []), ...held.items], notesOn(attribute)),
    bind: (fieldOf) => ({ ...held.bind(fieldOf), optional: flag?.bind(fieldOf) }),
  };
}

function valueOf(
  node: ContractElement | ContractAttribute,
  schema: SimpleType,
  label: Label,
  { sizing }: Context,
): Design<ValueElement> {
  const { subject } = label;
  const { storage, conversion, values = [], hasLength, note } = holdingOf(schema, node.path, sizing);
  const length = hasLength ? { label: { subject, suffix: 'LENGTH' }, storage: COUNTER } : undefined;
  const conditions = [
    ...values.map(({ name, value }) => ({
      label: { subject, suffix: name },
      values: [literalOf(value, storage.kind === 'text')],
    })),
    ...(node.kind === 'element' ? notedConditionsOf(node, subject, storage) : []),
  ];
  return {
    items: [...(length ? [length] : []), { label, storage, conditions, notes: note === undefined ? [] : [note] }],
    bind: (fieldOf) => {
      const field = fieldOf(label);
      const type = field.type && valueTypeOf(field.type);
      if (!type) throw new Error(`${node.path} was given a field that holds no value.`);
      const { name, namespace, documentation } = node;
      const fields = { field, type, length: length && fieldOf(length.label) };
      return {
        kind: 'value',
        name,
        namespace,
        documentation,
        ...fields,
        schema,
        conversion,
        default: node.default ?? node.fixed,
      };
    },
  };
}

function childrenOf(nodes: readonly ContractParticle[], parent: Subject, context: Context): Design<Particle[]> {
  const designs = nodes.flatMap((node) =>
    node.kind === 'omitted' ? omitted(node) : particleOf(node, placeOf(node, parent), context),
  );
  return { items: designs.flatMap(({ items }) => items), bind: (fieldOf) => designs.map((one) => one.bind(fieldOf)) };
}

function groupOf(group: ContractGroup, { subject, parent }: Place, context: Context): Design<Particle> {
  const { name } = subject;
  if (group.kind !== 'choice') {
    const { items, bind } = childrenOf(group.children, parent, context);
    return { items, bind: (fieldOf) => ({ kind: 'sequence', name, children: bind(fieldOf) }) };
  }
  const label = { subject, suffix: 'CHOICE' };
  const conditions: Condition[] = [];
  const branches = group.children.flatMap((node) => {
    if (node.kind === 'omitted') return omitted(node);
    const branch = placeOf(node, parent);
    const on = String(conditions.length + 1);
    conditions.push({ label: { subject: branch.subject, suffix: 'CHOSEN' }, values: [on] });
    return particleOf(node, branch, context, (fieldOf) => ({ field: fieldOf(label), on, off: '0' }));
  });
  const storage = { kind: 'zoned', digits: String(conditions.length).length, scale: 0, signed: false } as const;
  return {
    items: [{ label, storage, conditions }, ...branches.flatMap(({ items }) => items)],
    bind: (fieldOf) => ({ kind: 'choice', name, children: branches.map((one) => one.bind(fieldOf)) }),
  };
}

/** A choice with no name of its own goes by the element that it is in, and a sequence by its first element. */
function placeOf(node: ContractElement | ContractGroup, parent: Subject): Place {
  const named = (name: string) => ({ subject: { name, parent }, parent });
  const firstIn = (one: ContractParticle): string | undefined =>
    one.kind === 'element' || one.kind === 'omitted' ? one.name : one.children.map(firstIn).find(Boolean);
  if (node.kind === 'element' || node.name !== undefined) return named(node.name ?? '');
  if (node.kind === 'choice' && node.occurs.max === 1) return { subject: parent, parent };
  return named(`${node.kind === 'choice' ? parent.name : (firstIn(node) ?? parent.name)}_Group`);
}

/** Only what the user chose to omit is passed over. */
function omitted({ elements, reason }: Omission): Design<Particle>[] {
  if (reason !== 'option') return [];
  return elements.map((names) => ({ items: [], bind: () => ({ kind: 'unbound', ...names, optional: 'filled' }) }));
}

const holdsWildcard = (node: ContractParticle): boolean =>
  node.kind === 'omitted' ? node.reason === 'any' : node.kind !== 'element' && node.children.some(holdsWildcard);

function flagOf(subject: Subject, suffix: string, condition: string): { item: Item; bind: (fieldOf: FieldOf) => Flag } {
  const label = { subject, suffix };
  const conditions = [{ label: { subject, suffix: condition }, values: [literalOf(YES, true)] }];
  return {
    item: { label, storage: { kind: 'text', length: 1 }, conditions },
    bind: (fieldOf) => ({ field: fieldOf(label), on: YES, off: NO }),
  };
}

const LONGEST_NOTE = 180;

function notesOn(node: ContractElement | ContractAttribute | ContractGroup): string[] {
  if (node.kind !== 'element' && node.kind !== 'attribute') return [];
  const { documentation = '' } = node;
  const said =
    documentation.length > LONGEST_NOTE
      ? `${documentation.slice(0, LONGEST_NOTE).replace(/ \S*$/, '')} ...`
      : documentation;
  const name = escaped(node.name);
  const isReadable = said !== '' && said.replace(/[ -~]/g, '').length < said.length / 4;
  return [`${node.kind === 'attribute' ? `@${name}` : `<${name}>`}${isReadable ? ` ${said}` : ''}`];
}

const MOST_NAMED = 5;

/** A sentence on the elements in it that have no field. */
export function cutsIn(node: ContractElement | ContractGroup): string[] {
  const names = node.children.flatMap((one) => (one.kind === 'omitted' ? one.elements.map(({ name }) => name) : []));
  const named = names.slice(0, MOST_NAMED).map((name) => `<${escaped(name)}>`);
  const others = names.length > MOST_NAMED ? [countOf(names.length - MOST_NAMED, 'other')] : [];
  return names.length > 0 ? [`No field holds ${listOf([...named, ...others], 'or')}.`] : [];
}

const escaped = (name: string): string => name.replace(/[^ -~]/gu, (letter) => `&#${letter.codePointAt(0) ?? 0};`);

function noted([first, ...rest]: readonly Item[], notes: readonly string[]): Item[] {
  return first ? [{ ...first, notes: [...notes, ...(first.notes ?? [])] }, ...rest] : [];
}
