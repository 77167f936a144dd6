import { type Node, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import type { RecordField } from '../cobol/records';
import { Decimal, RecordError, type Scalar } from '../records/codec';
import { failures } from '../services/cobol/files';
import { elementsUnder } from '../services/cobol/record';
import type { DerivedElement, DerivedGroup, DerivedValue } from '../services/derived';
import type { ValueType } from '../services/mapping';
import type { CodePage } from '../text/code-pages/code-page';
import { countOf } from '../text/prose';
import { type Cause, Failure, MOST_DEPTH } from './failure';
import type { LocalRecord } from './local-record';

/** The bytes of the record for a JSON request, by the inbound converter's rules. It throws a Failure. */
export function recordFromJson(text: string, record: LocalRecord): Uint8Array {
  const { root, codec } = record;
  const image = codec.initial();
  const counts = new Map<RecordField, number>();

  function group({ children }: DerivedGroup, node: Node, shift: number, path: string): void {
    if (node.type !== 'object') throw refusal(path, 'It is a group, so give an object.');
    const members = new Map<unknown, Node[]>();
    for (const [key, value] of node.children?.map((property) => property.children ?? []) ?? [])
      if (value) members.set(key?.value, [...(members.get(key?.value)?.slice(0, 1) ?? []), value]);
    for (const child of children) {
      const [value, again] = members.get(child.name) ?? [];
      if (again) throw refusal(`${path}/${child.name}`, 'It is given twice.');
      if (value && value.type !== 'null') member(child, value, shift, `${path}/${child.name}`);
    }
  }

  function member(element: DerivedElement, node: Node, shift: number, path: string): void {
    const { repeat, field } = element;
    if (!repeat) {
      occurrence(element, node, shift, path);
      return;
    }
    const items = node.type === 'array' ? node.children : undefined;
    if (!items) throw refusal(path, 'It is a table, so give an array.');
    if (items.length > repeat.max)
      throw refusal(path, `It has room for ${countOf(repeat.max, 'occurrence')}, not ${items.length}.`, 'TOO-MANY');
    if (repeat.counter && items.length > 0) count(repeat.counter, items.length, path);
    items.forEach((item, index) =>
      occurrence(element, item, shift + index * record.strideOf(field), `${path}[${index + 1}]`),
    );
  }

  function count(counter: RecordField, length: number, path: string): void {
    if (![0, length].includes(counts.get(counter) ?? 0))
      throw refusal(path, failures['COUNTS-DIFFER'].reason, 'COUNTS-DIFFER');
    counts.set(counter, length);
  }

  function occurrence(element: DerivedElement, node: Node, shift: number, path: string): void {
    if (node.type === 'null') return;
    if (element.kind === 'group') group(element, node, shift, path);
    else store(element, node, shift, path);
  }

  function store(element: DerivedValue, node: Node, shift: number, path: string): void {
    const value = scalarOf(element, node, text, path);
    try {
      record.write(element.field, value, image, shift);
    } catch (thrown) {
      throw thrown instanceof RecordError
        ? refusal(path, thrown.reason, causeOf(element, value, codec.format.codePage))
        : thrown;
    }
  }

  for (const { repeat } of elementsUnder(root)) if (repeat?.counter) counts.set(repeat.counter, 0);
  group(root, unwrapped(treeOf(text), root), 0, root.name);
  for (const [counter, seen] of counts) record.write(counter, new Decimal(BigInt(seen)), image, 0);
  try {
    return record.compacted(image);
  } catch (thrown) {
    throw thrown instanceof RecordError ? refusal(root.name, thrown.message, 'OUT-OF-RANGE') : thrown;
  }
}

const refusal = (path: string, reason: string, cause?: Cause) => new Failure('bad-value', `${path}: ${reason}`, cause);

function causeOf({ type }: DerivedValue, value: Scalar, codePage: CodePage): Cause {
  if (typeof value === 'string') return codePage.unencodable(value).length > 0 ? 'NOT-IN-CODE-PAGE' : 'TOO-LONG';
  if (!('scale' in type) || value.unitsAt(type.scale) !== undefined) return 'OUT-OF-RANGE';
  return type.base === 'decimal' || type.scale < 0 ? 'TOO-PRECISE' : 'NOT-AN-INTEGER';
}

/** A number may come as a string, for clients whose own numbers would lose digits. */
function scalarOf({ type }: DerivedValue, node: Node, text: string, path: string): Scalar {
  const written = node.type === 'string' ? (node.value as string) : text.slice(node.offset, node.offset + node.length);
  if (type.base === 'string') {
    if (node.type !== 'string') throw refusal(path, 'It holds text, so give a string.');
    return written;
  }
  const number = Decimal.parse(written.trim());
  if (number && isInRange(number, type)) return number;
  const cause = number || node.type === 'number' ? 'OUT-OF-RANGE' : 'NOT-A-NUMBER';
  throw refusal(path, failures[cause].reason, cause);
}

/** The converters take only floats that are both hexadecimal and IEEE ones. The codec bounds every other number. */
function isInRange(number: Decimal, { base }: ValueType): boolean {
  if (base !== 'float' && base !== 'double') return true;
  const [least, most] = base === 'float' ? [1e-38, 3.4028235e38] : [1e-75, 7.237e75];
  const size = Math.abs(Number(number.toString()));
  return size === 0 || (size >= least && size <= most);
}

/** An object whose one key is the structure's name would otherwise pass for a request that leaves out every field. */
function unwrapped(node: Node, { name, children }: DerivedGroup): Node {
  const [key, value] = (node.type === 'object' && node.children?.length === 1 && node.children[0]?.children) || [];
  return value && key?.value === name && !children.some((child) => child.name === name) ? value : node;
}

function treeOf(text: string): Node {
  let depth = 0;
  const enter = () => {
    if (++depth > MOST_DEPTH)
      throw new Failure('malformed', `Arrays and objects are nested more than ${MOST_DEPTH} deep.`);
  };
  const leave = () => depth--;
  const onError = (
    ...[code, , , line, column]: [Parameters<typeof printParseErrorCode>[0], number, number, number, number]
  ) => {
    const what = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new Failure('malformed', `The request is not JSON: line ${line + 1}, column ${column + 1}: ${what}.`);
  };
  visit(
    text,
    { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError },
    { disallowComments: true },
  );
  const tree = parseTree(text);
  if (!tree) throw new Failure('malformed', 'The request is empty.');
  return tree;
}
