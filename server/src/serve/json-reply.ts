import { Decimal, jsonOf, RecordError, type Value } from '../records/codec';
import { failures } from '../services/cobol/files';
import type { ServiceDefinition } from '../services/definition';
import type { DerivedElement, DerivedValue } from '../services/derived';
import { type Cause, Failure } from './failure';
import type { LocalRecord } from './local-record';

/** The JSON reply for the bytes of a record, by the outbound converter's rules. It throws a Failure. */
export function jsonFromRecord(
  bytes: Uint8Array,
  record: LocalRecord,
  illegal: ServiceDefinition['illegalCharacters'],
): string {
  const { root } = record;
  const image = reading(root.name, 'BAD-COUNTER', () => record.expanded(bytes));

  function member(element: DerivedElement, shift: number, path: string): Value {
    const { repeat, field } = element;
    if (!repeat) return occurrence(element, shift, path);
    const { counter, min, max } = repeat;
    const length = counter ? Number(reading(path, 'BAD-COUNTER', () => record.read(counter, image, 0))) : max;
    if (length < min) throw new Failure('bad-reply', `${path}: ${failures['TOO-FEW'].reason}`, 'TOO-FEW');
    return Array.from({ length }, (_, index) =>
      occurrence(element, shift + index * record.strideOf(field), `${path}[${index + 1}]`),
    );
  }

  function occurrence(element: DerivedElement, shift: number, path: string): Value {
    if (element.kind === 'group')
      return Object.fromEntries(
        element.children.map((child) => [child.name, member(child, shift, `${path}/${child.name}`)]),
      );
    const value = reading(path, element.type.base === 'string' ? 'ILLEGAL-CHARACTER' : 'INVALID-NUMBER', () =>
      record.read(element.field, image, shift),
    );
    if (typeof value !== 'string') return inRange(value, element, path);
    if (illegal === 'keep' || value.search(ILLEGAL) < 0) return value;
    if (illegal === 'halt')
      throw new Failure('bad-reply', `${path}: It holds a character that a message cannot carry.`, 'ILLEGAL-CHARACTER');
    const { type } = element.field;
    const filtered = withoutTrailingBlanks(value.replace(ILLEGAL, ' '));
    return type?.kind === 'text' && type.justified ? filtered.replace(/^ +/, '') : filtered;
  }

  return jsonOf(occurrence(root, 0, root.name));
}

/** The bytes of a binary or packed field can hold more than its picture, and so more than the contract allows. */
function inRange(value: Decimal, { type }: DerivedValue, path: string): Decimal {
  const isBeyond = (bound: string, side: number) => value.compare(Decimal.parse(bound) ?? value) === side;
  if (!('scale' in type) || !(isBeyond(type.min, -1) || isBeyond(type.max, 1))) return value;
  throw new Failure('bad-reply', `${path}: ${failures['BEYOND-PICTURE'].reason}`, 'BEYOND-PICTURE');
}

/** What XML 1.0 does not allow. JSON could carry it, but the two forms of a reply are to be the same. */
const ILLEGAL = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

function reading<Result>(path: string, cause: Cause, read: () => Result): Result {
  try {
    return read();
  } catch (thrown) {
    throw thrown instanceof RecordError ? new Failure('bad-reply', `${path}: ${thrown.message}`, cause) : thrown;
  }
}
