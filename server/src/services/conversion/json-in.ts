import { type Node as JsonNode, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { Decimal } from '../../records/decimal';
import { countOf } from '../../text/prose';
import type { Filling } from './filling';
import { CONTENT, isKeyed, isLeaf, jsonTypeOf, keyedIn, keyOf, membersOf } from './json-form';
import type { Node } from './outline';
import { type Cause, MOST_DEPTH, Refusal } from './refusal';
import { shortest } from './rule';

/** The values of an object that no node has taken yet, by key. */
type Waiting = ReadonlyMap<string, JsonNode[]>;

/** Reads the JSON form of a message. */
export class JsonReader {
  constructor(
    private readonly text: string,
    private readonly filling: Filling,
  ) {}

  read(root: Node): void {
    this.occurrence(root, unwrapped(treeOf(this.text), root));
  }

  private occurrence(node: Node, given: JsonNode): void {
    const { filling } = this;
    const properties = propertiesOf(given);
    const [content] =
      given.type === 'object' && (node.attributes.length > 0 || !isLeaf(node))
        ? (properties.get(CONTENT) ?? [])
        : [given];
    const isNil = content?.type === 'null';
    filling.open(node, isNil);
    if (!isLeaf(node) && !isNil && given.type !== 'object') this.refuse(node, 'It is a group, so give an object.');
    for (const [key, [value]] of node.hasCut ? properties : [])
      if (typeof key === 'string' && /^[^@$]/.test(key) && !membersOf(node).has(key) && value?.type !== 'null')
        filling.refuseStray(node, key);
    const waiting = this.waitingIn(node, properties);
    for (const attribute of node.attributes) this.take(attribute, waiting, node);
    if (node.value && !isNil) filling.store(node, content ? this.textOf(node, content) : '');
    if (!isNil) this.fill(node, waiting, node);
    for (const [key, { nodes }] of membersOf(node)) {
      const [left] = nodes.filter(({ kind }) => kind !== 'unbound');
      if (left && waiting.get(key)?.length) filling.refuse(left, isNil ? 'NIL-WITH-CONTENT' : 'TWO-BRANCHES');
    }
    filling.close(node, isNil);
  }

  private waitingIn(owner: Node, properties: ReadonlyMap<unknown, JsonNode[]>): Waiting {
    const waiting = new Map<string, JsonNode[]>();
    for (const [key, { nodes, isArray }] of membersOf(owner)) {
      const [node = owner] = nodes;
      const [value, again] = properties.get(key) ?? [];
      if (again) this.refuse(node, 'It is given twice.');
      if (!value || (value.type === 'null' && (isArray || !node.nil))) continue;
      const items = isArray ? (value.type === 'array' ? value.children : undefined) : [value];
      const room = nodes.reduce((sum, { max, kind }) => sum + (kind === 'unbound' ? Infinity : max), 0);
      if (!items) this.refuse(node, 'It is a table, so give an array.');
      if (items.length > room)
        this.refuse(node, `It has room for ${countOf(room, 'occurrence')}, not ${items.length}.`, 'TOO-MANY');
      waiting.set(key, items.toReversed());
    }
    return waiting;
  }

  /** Of a choice, a branch that has all it needs goes before one that only shares a name with it. */
  private fill({ kind, children }: Node, waiting: Waiting, object: Node): void {
    const begun = children.filter((child) => hasAny(child, waiting));
    const chosen = kind === 'choice' ? [begun.find((child) => hasAll(child, waiting)) ?? begun[0] ?? []].flat() : begun;
    for (const child of chosen) this.take(child, waiting, object);
  }

  private take(node: Node, waiting: Waiting, object: Node): void {
    if (isKeyed(node)) {
      const items = waiting.get(keyOf(node)) ?? [];
      for (const item of items.splice(-node.max).reverse()) this.occurrence(node, item);
      return;
    }
    const own = keyedIn(node);
    const isOnlyOurs = (one: Node) =>
      hasAny(one, waiting) &&
      membersOf(object)
        .get(keyOf(one))
        ?.nodes.every((other) => own.includes(other));
    if (!hasAny(node, waiting)) return;
    if (node.source.optional && node.owner?.kind !== 'choice' && !hasAll(node, waiting) && !own.some(isOnlyOurs))
      return;
    this.filling.open(node);
    this.fill(node, waiting, object);
  }

  /** A number may come as a string, for clients whose own numbers would lose digits. */
  private textOf(node: Node, { type, value, offset, length }: JsonNode): string {
    const written = type === 'string' ? (value as string) : this.text.slice(offset, offset + length);
    const wanted = jsonTypeOf(node);
    if (wanted === 'string' && type !== wanted) this.refuse(node, 'It holds text, so give a string.');
    if (wanted !== 'number') return written;
    const number = Decimal.parse(written.trim());
    if (number) return node.value?.source.type.base === 'string' && !/e/i.test(written) ? written : shortest(number);
    return this.filling.refuse(node, type === 'number' ? 'OUT-OF-RANGE' : 'NOT-A-NUMBER');
  }

  private refuse(node: Node, reason: string, cause?: Cause): never {
    throw new Refusal(this.filling.pathOf(node), reason, cause);
  }
}

const hasAny = (node: Node, waiting: Waiting): boolean => keyedIn(node).some((one) => waiting.get(keyOf(one))?.length);

function hasAll(node: Node, waiting: Waiting): boolean {
  if (isKeyed(node)) return hasAny(node, waiting);
  const { kind, children } = node;
  return kind === 'choice'
    ? children.some((child) => hasAll(child, waiting))
    : children.every((child) => !child.isNeeded || hasAll(child, waiting));
}

/** The first value of each key, and the last if there are more. */
function propertiesOf({ type, children = [] }: JsonNode): Map<unknown, JsonNode[]> {
  const properties = new Map<unknown, JsonNode[]>();
  for (const [key, value] of type === 'object' ? children.map((property) => property.children ?? []) : [])
    if (value) properties.set(key?.value, [...(properties.get(key?.value)?.slice(0, 1) ?? []), value]);
  return properties;
}

/** An object whose one key is the structure's name would otherwise pass for a request that leaves out every field. */
function unwrapped(tree: JsonNode, root: Node): JsonNode {
  const [key, value] = (tree.type === 'object' && tree.children?.length === 1 && tree.children[0]?.children) || [];
  const message = value && key?.value === root.name && !membersOf(root).has(root.name) ? value : tree;
  if (message.type === 'null') throw new Refusal(root.name, 'It is a group, so give an object.');
  return message;
}

function treeOf(text: string): JsonNode {
  let depth = 0;
  const enter = () => {
    if (++depth > MOST_DEPTH) throw new Refusal('', `Arrays and objects are nested more than ${MOST_DEPTH} deep.`);
  };
  const leave = () => depth--;
  const onError = (
    ...[code, , , line, column]: [Parameters<typeof printParseErrorCode>[0], number, number, number, number]
  ) => {
    const what = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new Refusal('', `The request is not JSON: line ${line + 1}, column ${column + 1}: ${what}.`);
  };
  visit(
    text,
    { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError },
    { disallowComments: true },
  );
  const tree = parseTree(text);
  if (!tree) throw new Refusal('', 'The request is empty.');
  return tree;
}
