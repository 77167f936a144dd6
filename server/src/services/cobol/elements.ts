import type { RecordField } from '../../cobol/records';
import { sizeOf } from '../../records/storage';
import type { DerivedElement, DerivedMapping, DerivedValue } from '../derived';
import { spelled } from './parts/characters';
import { FACTS_SIZE, type TableSizes } from './parts/path';
import { type Declared, isSigned } from './record';
import { cobol, entry, type Lines, paragraph, statement, textEntries } from './source';

/** The elements of a message as the rows of a COBOL table, in which the children of a group are side by side. */
export class ElementTable {
  readonly rows: readonly DerivedElement[];
  readonly sizes: TableSizes;
  private readonly numbers = new Map<DerivedElement, number>();

  constructor(
    { root }: DerivedMapping,
    private readonly declared: Declared,
  ) {
    const rows: DerivedElement[] = [root];
    for (const element of rows) {
      this.numbers.set(element, this.numbers.size + 1);
      if (element.kind === 'group') for (const child of element.children) rows.push(child);
    }
    this.rows = rows;
    const most = (measure: (element: DerivedElement) => number, least: number) =>
      rows.reduce((sofar, element) => Math.max(sofar, measure(element)), least);
    this.sizes = {
      elements: rows.length,
      name: most(({ name }) => spelled(name).length, 1),
      depth: depthOf(root),
      value: most((element) => (isText(element) ? element.field.length : 0), 4),
      digits: most((element) => (element.kind === 'value' && 'scale' in element.type ? placesOf(element) : 0), 18),
    };
  }

  get values(): DerivedValue[] {
    return this.rows.filter((element) => element.kind === 'value');
  }

  /** The row of the element that a field is, if it is one. */
  rowOf(field: RecordField): number | undefined {
    const element = this.rows.findLast((one) => one.field === field);
    return element && this.numbers.get(element);
  }

  entries(): Lines {
    const name = this.sizes.name;
    return [
      LEGEND,
      entry(0, 1, 'ELEMENT-ROWS'),
      this.rows.map((element) => [
        textEntries(this.factsOf(element), FACTS_SIZE),
        textEntries(spelled(element.name), name),
      ]),
    ];
  }

  /** A paragraph that does, for the element in hand, what `statementsOf` gives. Enterprise COBOL allows 256 WHENs. */
  dispatch(name: string, statementsOf: (element: DerivedValue, depth: number) => Lines): Lines {
    const { values } = this;
    const size = Math.max(40, Math.ceil(values.length / 250));
    const evaluate = (whens: Lines) => [statement(0, 'EVALUATE ELEMENT'), whens, statement(0, 'END-EVALUATE')];
    const cases = (some: readonly DerivedValue[]) =>
      some.length > 0 &&
      evaluate(
        some.map((element) => [statement(1, `WHEN ${this.numbers.get(element) ?? 0}`), statementsOf(element, 2)]),
      );
    if (values.length <= size) return paragraph(name, cases(values));
    const runs = Array.from({ length: Math.ceil(values.length / size) }, (_, index) => {
      const some = values.slice(index * size, (index + 1) * size);
      const numbers = some.map((element) => this.numbers.get(element) ?? 0);
      return { some, first: Math.min(...numbers), last: Math.max(...numbers) };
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
      runs.map(({ some, first }) => paragraph(`${name}-FROM-${first}`, cases(some))),
    ];
  }

  private factsOf(element: DerivedElement): string {
    const { field, repeat } = element;
    const children = element.kind === 'group' ? element.children : [];
    const first = (children[0] && this.numbers.get(children[0])) ?? 1;
    const counter = repeat && this.declared.counterOf(field);
    const scale = element.kind === 'value' && 'scale' in element.type ? element.type.scale : 0;
    const figures = (value: number, width: number) => String(value).padStart(width, '0');
    return [
      kindOf(element) + traitOf(element),
      figures(first, 5),
      figures(first + children.length - 1, 5),
      figures(repeat ? this.declared.dimensionsOf(field) : 0, 1),
      figures(counter?.number ?? 0, 3),
      figures(counter?.max ?? repeat?.max ?? 1, 9),
      figures(element.kind === 'value' ? field.length : 0, 9),
      `${figures(element.kind === 'value' ? placesOf(element) : 0, 9)}${scale < 0 ? '-' : '+'}${figures(Math.abs(scale), 2)}`,
    ].join(' ');
  }
}

const LEGEND = cobol`
      * The elements of the message, numbered from 1. Before each name
      * come its kind and trait, its first and last child, its depth
      * among tables, its counter, how often it may occur, its bytes,
      * its characters or digits, and its scale. See THIS-ELEMENT.
`;

const depthOf = (element: DerivedElement): number =>
  1 + (element.kind === 'group' ? element.children.reduce((most, child) => Math.max(most, depthOf(child)), 0) : 0);

export const isText = (element: DerivedElement): boolean => element.kind === 'value' && element.type.base === 'string';

const TEXT_KINDS = { single: 'X', national: 'N', dbcs: 'G', 'utf-8': 'U' };

function kindOf(element: DerivedElement): string {
  const { type } = element.field;
  if (element.kind === 'group' || !type) return '+';
  if (type.kind === 'text') return TEXT_KINDS[type.encoding];
  if (type.kind === 'edited') return type.national ? 'N' : 'X';
  if (type.kind === 'float') return type.bytes === 4 ? '1' : '2';
  return element.type.base === 'decimal' ? 'D' : 'I';
}

function traitOf(element: DerivedElement): string {
  const { type } = element.field;
  if (element.kind === 'group' || !type) {
    return element.kind === 'group' && element.children.some(({ repeat }) => repeat?.counter) ? 'C' : ' ';
  }
  if (type.kind === 'text') return type.justified ? 'J' : ' ';
  return type.kind !== 'edited' && isSigned(type) ? 'S' : ' ';
}

/** The most characters, or digits, that a value can have. */
function placesOf({ field: { type }, type: schema }: DerivedValue): number {
  if (schema.base === 'string') return schema.maxLength;
  if (!type || !('digits' in type)) return schema.base === 'float' ? 9 : 17;
  if (type.kind !== 'binary' || !type.native) return type.digits;
  return String(1n << BigInt(sizeOf(type, 'ibm') * 8 - (type.signed ? 1 : 0))).length;
}
