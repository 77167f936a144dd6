import type { RecordField } from '../../cobol/records';
import { sizeOf } from '../../records/storage';
import { type Node, outlineOf, type Value } from '../conversion/outline';
import { Prefixes } from '../conversion/prefixes';
import { numeralOf } from '../conversion/rule';
import type { Mapping } from '../mapping';
import { spelled } from './parts/characters';
import { FACTS_SIZE, type TableSizes, TIES_SIZE } from './parts/path';
import { type Declared, isSigned } from './record';
import { type Direction, RuleTable, TextPool } from './rules';
import { cobol, entry, figures, inAttribute, type Lines, paragraph, statement, textEntries } from './source';

/** A message, and its record as the converter declares it. */
export interface Message {
  readonly mapping: Mapping;
  readonly declared: Declared;
}

export interface Row {
  /** From 1. */
  readonly number: number;
  readonly node: Node;
  readonly message: Message;
}

/**
 * The nodes of a converter's messages as the rows of a COBOL table. The roots come first. The rows that an element holds
 * are side by side, and those of a sequence or a choice follow its own.
 */
export class ElementTable {
  readonly rows: readonly Row[];
  readonly values: readonly (Row & { readonly value: Value })[];
  readonly sizes: TableSizes;
  readonly namespaces: readonly string[];
  readonly pool = new TextPool();
  readonly rules: RuleTable;
  private readonly numbers = new Map<Message, Map<Node, number>>();
  private readonly prefixes = new Map<Message, Prefixes>();

  constructor(
    readonly messages: readonly Message[],
    private readonly direction: Direction,
  ) {
    const rows: Row[] = [];
    const add = (node: Node, message: Message) => {
      this.numbers.get(message)?.set(node, rows.length + 1);
      rows.push({ number: rows.length + 1, node, message });
    };
    for (const message of messages) {
      const root = outlineOf(message.mapping);
      this.numbers.set(message, new Map());
      if (direction === 'out') this.prefixes.set(message, new Prefixes(root));
      add(root, message);
    }
    for (const { node, message } of rows)
      if (node.role !== 'particle') for (const held of this.heldBy(node)) add(held, message);
    this.rows = rows;
    this.values = rows.flatMap((row) => (row.node.value ? { ...row, value: row.node.value } : []));
    this.namespaces = [...new Set(rows.map(({ node }) => namespaceOf(node)))].filter((one) => one !== '');
    const values = this.values.map(({ value }) => value);
    this.rules = new RuleTable(values, direction, this.pool);
    const most = <Item>(items: readonly Item[], measure: (item: Item) => number, least: number) =>
      items.reduce((sofar, item) => Math.max(sofar, measure(item)), least);
    this.sizes = {
      elements: rows.length,
      roots: messages.length,
      name: most(rows, (row) => Math.max(this.nameOf(row).length, spelled(row.node.typeName ?? '').length), 1),
      depth: most(rows, ({ node }) => depthOf(node), 1),
      value: most(values, (value) => (isText(value) ? value.field.length : 0), 4),
      digits: most(values, (value) => ('scale' in value.source.type ? placesOf(value) : 0), 18),
    };
  }

  /** The row of the repeat that runs through a table, or of the element that a field is. */
  rowOf(field: RecordField, message: Message): number | undefined {
    const rows = this.values.filter((row) => row.message === message);
    const repeats = rows.flatMap(({ value }) => value.steps.filter(({ table }) => table === field));
    const [repeat] = repeats.flatMap(({ subscript }) => (typeof subscript === 'number' ? [] : subscript));
    return repeat ? this.numbers.get(message)?.get(repeat) : rows.find(({ value }) => value.field === field)?.number;
  }

  /** `flagged` are the rows that have statements of their own for their flags and counters. */
  entries(flagged: ReadonlySet<number>): Lines {
    return [
      LEGEND,
      entry(0, 1, 'ELEMENT-ROWS'),
      this.rows.map((row) => [
        textEntries(this.factsOf(row), FACTS_SIZE),
        textEntries(this.tiesOf(row, flagged.has(row.number)), TIES_SIZE),
        textEntries(this.nameOf(row), this.sizes.name),
      ]),
    ];
  }

  private heldBy(node: Node): Node[] {
    return [...node.attributes, ...(this.direction === 'in' ? node.constants : []), ...node.children].flatMap((one) => [
      one,
      ...(one.role === 'particle' ? this.heldBy(one) : []),
    ]);
  }

  private nameOf({ node, message }: Row): string {
    const name = node.role === 'particle' ? node.title : (this.prefixes.get(message)?.nameOf(node) ?? node.name);
    return spelled(name || '-');
  }

  private factsOf({ number, node, message }: Row): string {
    const held = this.heldBy(node);
    const first = (held[0] && this.numbers.get(message)?.get(held[0])) ?? number + 1;
    const { value } = node;
    const counter = node.counter && message.declared.counterFor(node.counter.field);
    const scale = value && 'scale' in value.source.type ? value.source.type.scale : 0;
    const going = node.presence === 'never' ? 0 : node.usualCount;
    const occurs = Math.min(this.direction === 'in' ? node.max : going, counter?.max ?? Infinity);
    return [
      value ? kindOf(value) + traitOf(value) : KINDS[node.kind] + (held.some((one) => one.isDepending) ? 'C' : ' '),
      figures(first, 6),
      figures(first + held.length - 1, 6),
      figures(node.dimension, 1),
      figures(counter?.number ?? 0, 3),
      figures(occurs, 9),
      figures(value?.field.length ?? 0, 9),
      `${figures(value ? placesOf(value) : 0, 9)}${scale < 0 ? '-' : '+'}${figures(Math.abs(scale), 2)}`,
    ].join(' ');
  }

  private tiesOf({ node, message }: Row, isFlagged: boolean): string {
    const isIn = this.direction === 'in';
    const marks = {
      [isIn && node.hasCut ? 'C' : 'H']:
        node.kind === 'group' || node.role === 'particle' || this.heldBy(node).length > 0,
      I: node.owner?.role === 'particle',
      R: isIn ? node.isNeeded : node.isRequired,
      [isIn ? 'D' : 'B']: isIn ? node.isPreset : node.needsBranch,
      F: isFlagged,
    };
    return [
      ROLES[node.role] + Object.entries(marks).reduce((text, [mark, isSet]) => text + (isSet ? mark : '-'), ''),
      figures(this.namespaces.indexOf(namespaceOf(node)) + 1, 3),
      figures((node.owner && this.numbers.get(message)?.get(node.owner)) ?? 0, 6),
      figures(node.opens, 2),
      figures(isIn && !message.mapping.strict ? 0 : node.min, 9),
      figures(node.value ? this.rules.numberOf(node.value) : 0, 5),
      figures(isIn ? this.typeOf(node) : this.textsOf(node, message), 7),
    ].join(' ');
  }

  private typeOf({ typeName }: Node): number {
    return typeName === undefined ? 0 : this.pool.add(typeName);
  }

  private textsOf(node: Node, message: Message): number {
    const attributes = this.prefixes.get(message)?.attributesOf(node) ?? [];
    const markup = attributes.map(([name, value]) => ` ${name}="${inAttribute(value)}"`).join('');
    const text = node.source.kind === 'unbound' ? (node.source.text ?? '') : '';
    return markup === '' && text === '' ? 0 : this.pool.add(markup, text);
  }
}

/** A paragraph that does what a case gives for the element in hand. Enterprise COBOL allows 256 WHENs. */
export function dispatch(name: string, cases: readonly (readonly [row: number, statements: Lines])[]): Lines {
  const size = Math.max(40, Math.ceil(cases.length / 250));
  const evaluate = (whens: Lines) => [statement(0, 'EVALUATE ELEMENT'), whens, statement(0, 'END-EVALUATE')];
  const each = (some: typeof cases) =>
    some.length > 0 && evaluate(some.map(([row, statements]) => [statement(1, `WHEN ${row}`), statements]));
  if (cases.length <= size) return paragraph(name, each(cases));
  const runs = Array.from({ length: Math.ceil(cases.length / size) }, (_, index) => {
    const some = cases.slice(index * size, (index + 1) * size);
    return { some, first: some[0]?.[0] ?? 0, last: some.at(-1)?.[0] ?? 0 };
  });
  return [
    paragraph(
      name,
      evaluate(
        runs.map(({ first, last }) => [
          statement(1, `WHEN ${first} THRU ${last}`),
          statement(2, `PERFORM ${name}-FROM-${first}`),
        ]),
      ),
    ),
    runs.map(({ some, first }) => paragraph(`${name}-FROM-${first}`, each(some))),
  ];
}

const LEGEND = cobol`
      * The elements of the message, numbered from 1, in three parts.
      * First come its kind and trait, its first and last child, its
      * depth among tables, its counter, how often it may occur, its
      * bytes, its characters or digits, and its scale: THIS-ELEMENT.
      * Then come its ties to other rows, ELEMENT-TIES, and its name.
`;

const ROLES = { element: 'E', attribute: 'A', constant: 'C', particle: 'P' };
const KINDS = { group: '+', sequence: '(', choice: '/', unbound: '-', value: '-' };

/** White space is dropped from a namespace as it is read. */
const namespaceOf = ({ namespace }: Node): string => namespace.replace(/[ \t\r\n]/g, '');

const depthOf = ({ owner }: Node): number => 1 + (owner ? depthOf(owner) : 0);

export const isText = ({ source }: Value): boolean => source.type.base === 'string';

const TEXT_KINDS = { single: 'X', national: 'N', dbcs: 'G', 'utf-8': 'U' };

function kindOf({ field: { type }, source }: Value): string {
  if (!type) return 'X';
  if (type.kind === 'text') return TEXT_KINDS[type.encoding];
  if (type.kind === 'edited' && source.type.base === 'string') return type.national ? 'N' : 'X';
  if (type.kind === 'float') return type.bytes === 4 ? '1' : '2';
  return { integer: 'I', decimal: 'D', float: 'E' }[numeralOf(source)];
}

function traitOf({ field: { type }, length }: Value): string {
  if (type?.kind === 'text') return length ? 'V' : type.justified ? 'J' : ' ';
  return type && isSigned(type) ? 'S' : ' ';
}

/** The most characters, or digits, that a value can have. */
function placesOf({ field: { type }, source: { type: held } }: Value): number {
  if (held.base === 'string') return held.maxLength;
  if (!type || !('digits' in type)) return held.base === 'float' ? 9 : 17;
  if (type.kind !== 'binary' || !type.native) return type.digits;
  return String(1n << BigInt(sizeOf(type, 'ibm') * 8 - (type.signed ? 1 : 0))).length;
}
