import type { ServiceDefinition } from '../definition';
import { memberNamesOf } from './calling';
import { spelled } from './parts/characters';
import type { Declared } from './record';
import { cobol, entry, flattened, type Lines, memberOf, statement, textEntries } from './source';

export interface Program {
  readonly name: string;
  readonly banner: Lines;
  /** The most digits of any number in it. */
  readonly digits: number;
  readonly storage: readonly Lines[];
  readonly linkage: readonly Lines[];
  /** From the header of the PROCEDURE DIVISION on. */
  readonly procedure: readonly Lines[];
}

/** Puts the divisions together, with one empty line between their parts. */
export function programOf({ name, banner, digits, storage, linkage, procedure }: Program): string {
  const spaced = (parts: readonly Lines[]) => parts.map((part) => [part, '']);
  return memberOf(
    digits > 18 && '       PROCESS ARITH(EXTEND)',
    '       IDENTIFICATION DIVISION.',
    `       PROGRAM-ID. ${name}.`,
    banner,
    '       DATA DIVISION.',
    '       WORKING-STORAGE SECTION.',
    spaced(storage),
    '       LINKAGE SECTION.',
    spaced(linkage),
    spaced(procedure),
  )
    .replace(/\n{3,}/g, '\n\n')
    .replace(/\n+$/, '\n');
}

export const copy = (member: string): string => `       COPY ${member}.`;

export const copyTables = (definition: ServiceDefinition): string => copy(memberNamesOf(definition).tables);

export function digitsOf(...records: readonly Declared[]): number {
  const digits = records.flatMap(({ fields }) =>
    fields.map(({ type }) => (type && type.kind !== 'edited' && 'digits' in type ? type.digits : 0)),
  );
  return digits.reduce((most, one) => Math.max(most, one), 0);
}

/** The subscripts of the occurrence in hand, and how many occurrences each counter stands for. */
export function tableStorage(...records: readonly Declared[]): Lines {
  const counters = Math.max(1, ...records.map((record) => record.counters.length));
  return cobol`
      * The subscripts of the occurrence in hand.
       01  SUBSCRIPTS.
           05  SUB-1                   PIC S9(9) COMP-5.
           05  SUB-2                   PIC S9(9) COMP-5.
           05  SUB-3                   PIC S9(9) COMP-5.
           05  SUB-4                   PIC S9(9) COMP-5.
           05  SUB-5                   PIC S9(9) COMP-5.
           05  SUB-6                   PIC S9(9) COMP-5.
           05  SUB-7                   PIC S9(9) COMP-5.
       01  SUBSCRIPT-TABLE REDEFINES SUBSCRIPTS.
           05  SUBSCRIPT-OF            PIC S9(9) COMP-5 OCCURS 7.
      * The value of each counter that a table depends on.
       01  COUNTED-TABLE.
           05  COUNTED                 PIC S9(9) COMP-5 OCCURS ${counters}.
`;
}

/** A group that holds text in its spelled form. */
export function spelledConstant(name: string, text: string): Lines {
  return text === '' ? entry(0, 1, name, 'PIC X', 'VALUE SPACE') : [entry(0, 1, name), textEntries(spelled(text))];
}

/** Statements for the operation in hand, given something of each operation in order. */
export function byOperation<Item>(
  items: readonly Item[],
  statementsOf: (item: Item, depth: number) => Lines,
  subject = 'OPERATION',
): Lines {
  const alike = new Map<string, number[]>();
  items.forEach((item, index) => {
    const text = flattened(statementsOf(item, 2)).join('\n');
    alike.set(text, [...(alike.get(text) ?? []), index + 1]);
  });
  if (alike.size === 1) return items.slice(0, 1).map((item) => statementsOf(item, 0));
  alike.delete('');
  const whens = [...alike].map(([text, numbers]) => [
    numbers.map((number) => statement(1, `WHEN ${number}`)),
    text.split('\n'),
  ]);
  return [statement(0, `EVALUATE ${subject}`), whens, statement(0, 'END-EVALUATE')];
}

export const perform = (name: string, depth = 0): string[] => statement(depth, `PERFORM ${name}`);
