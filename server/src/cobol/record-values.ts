import { Decimal } from '../records/decimal';
import type { Initial, NamedCondition } from '../records/initial';
import type { Literal } from './parse/tree';
import type { RecordField } from './records';
import type { DataItem } from './resolve/symbols';
import { T } from './scan/terminals';
import { contentsOf, type Token } from './scan/token';

/** What the VALUE clause of a field gives it. Undefined if it has none, or one that names a symbolic character. */
export function initialOf({ origin }: RecordField): Initial | undefined {
  const operand = origin?.entry.clauses.VALUE?.value[0]?.from;
  const initial = operand?.kind === 'literal' ? constantOf(operand) : undefined;
  return initial && origin?.category === 'group' ? { ...initial, encoding: groupEncoding(origin) } : initial;
}

/** A value that names a symbolic character is left out. */
export function conditionsOf({ origin }: RecordField): NamedCondition[] {
  return (origin?.conditions ?? []).map(({ name, entry }) => ({
    name: name.text,
    values: (entry.clauses.VALUE?.value ?? []).flatMap(({ from, through }) => {
      const ends = through ? [from, through] : [from];
      const values = ends.flatMap((operand) => (operand.kind === 'literal' ? (constantOf(operand) ?? []) : []));
      return values.length === ends.length ? [values] : [];
    }),
  }));
}

/** Only GROUP-USAGE makes a group national: under USAGE NATIONAL the group itself is alphanumeric. */
function groupEncoding(group: DataItem | undefined): Initial['encoding'] {
  const usage = group?.entry.clauses['GROUP-USAGE']?.value.key;
  if (usage === undefined) return group && groupEncoding(group.parent);
  return usage === 'NATIONAL' ? 'national' : 'utf-8';
}

export function constantOf({ first, all }: Literal): Initial | undefined {
  if (first.type === T.Text) return literal(first, all);
  // With DECIMAL-POINT IS COMMA, a comma is the only way to write a fraction.
  const value = Decimal.parse(first.text.replace(',', '.'));
  return value ? { kind: 'number', value } : figurative[first.key.replace(/(?<=ZERO)ES$|S$/, '')];
}

const repeated = (byte: number): Initial => ({ kind: 'bytes', bytes: Uint8Array.of(byte), all: true });

/** By the singular. */
const figurative: Readonly<Record<string, Initial>> = {
  ZERO: { kind: 'zero' },
  SPACE: { kind: 'blank' },
  'LOW-VALUE': repeated(0x00),
  'HIGH-VALUE': repeated(0xff),
  NULL: repeated(0x00),
  QUOTE: { kind: 'text', text: '"', all: true },
};

function literal(token: Token, all: boolean): Initial {
  const prefix = /^[A-Z]*/i.exec(token.text)?.[0].toUpperCase() ?? '';
  const text = contentsOf(token);
  if (prefix.endsWith('X')) {
    return { kind: 'bytes', bytes: Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16)), all };
  }
  if (prefix === 'U') return { kind: 'text', text: unescaped(text), all };
  // The shift codes around a DBCS literal only mark it, and the code page puts back those of a mixed one.
  return { kind: 'text', text: text.replaceAll('\x0e', '').replaceAll('\x0f', '') + (prefix === 'Z' ? '\0' : ''), all };
}

function unescaped(text: string): string {
  return text.replace(/\\(\\|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/g, (_, escape: string) =>
    escape === '\\' ? escape : String.fromCodePoint(parseInt(escape.slice(1), 16)),
  );
}
