import { counterIn } from '../../cobol/record-codec';
import type { RecordField } from '../../cobol/records';
import { type FieldSpec, layOut } from '../../records/layout';
import { alternativesIn } from '../../records/plan';
import { type FieldType, sizeOf } from '../../records/storage';
import type { Mapping, Service } from '../mapping';
import { memberNamesOf } from './calling';
import { banner, comment, entry, type Lines, memberOf } from './source';

export interface Records {
  readonly all: readonly Declared[];
  /** Messages that have one record have one declaration. */
  of(mapping: Mapping): Declared;
}

const known = new WeakMap<Service, Records>();

/** The records of a service as its programs declare them. */
export function recordsOf(service: Service): Records {
  let records = known.get(service);
  if (records) return records;
  const { definition, operations } = service;
  const declarations = new Map<RecordField, Declared>();
  const declare = (side: 'request' | 'response', mapping: Mapping, index: number): Declared => {
    const { record } = mapping;
    const letter = (side === 'request' ? 'Q' : 'R') + (index > 0 ? lettersOf(index) : '');
    const member = memberNamesOf(definition)[side];
    const declared = declarations.get(record) ?? new Declared(mapping, letter, member, definition.codePages.host);
    declarations.set(record, declared);
    return declared;
  };
  for (const side of ['request', 'response'] as const)
    operations.forEach((operation, index) => operation[side] && declare(side, operation[side], index));
  records = { all: [...declarations.values()], of: (mapping) => declare('request', mapping, 0) };
  known.set(service, records);
  return records;
}

/** B for 1, Z for 25, BA for 26. */
const lettersOf = (index: number): string =>
  (index < 26 ? '' : lettersOf(Math.floor(index / 26))) + String.fromCharCode(65 + (index % 26));

export interface Counter {
  /** Its subscript in COUNTED. */
  readonly number: number;
  readonly field: RecordField;
  readonly tables: RecordField[];
  /** The most that it may count. */
  readonly max: number;
}

interface Place {
  readonly name: string;
  readonly parent: RecordField | undefined;
  readonly dimensions: number;
}

/**
 * A user's record under names of our own. Each starts with a letter and a number, so none needs qualifying, is a
 * reserved word or collides with a name in the fixed text.
 */
export class Declared {
  readonly record: RecordField;
  readonly counters: Counter[] = [];
  private readonly places = new Map<RecordField, Place>();
  private readonly counterByTable = new Map<RecordField, Counter>();

  constructor(
    /** Its choices among redefinitions decide how the record starts out. */
    readonly mapping: Mapping,
    readonly letter: string,
    readonly member: string,
    readonly hostCodePage: number,
  ) {
    this.record = mapping.record;
    this.place(this.record, undefined, 0);
    for (const table of this.fields) this.count(table);
  }

  get name(): string {
    return this.nameOf(this.record);
  }

  get fields(): RecordField[] {
    return [...this.places.keys()];
  }

  /** A counter moves some field, so nothing can be stored for good until all are known. */
  get slides(): boolean {
    const inTable = (table: RecordField) => this.dimensionsOf(table) > 1;
    return [...this.counterByTable.keys()].some(inTable) || this.fields.some((field) => field.variablyLocated);
  }

  nameOf(field: RecordField): string {
    return this.places.get(field)?.name ?? 'FILLER';
  }

  dimensionsOf(field: RecordField): number {
    return this.places.get(field)?.dimensions ?? 0;
  }

  /** The field and the groups around it. */
  lineOf(field: RecordField): RecordField[] {
    const parent = this.places.get(field)?.parent;
    return [field, ...(parent ? this.lineOf(parent) : [])];
  }

  counterOf(table: RecordField): Counter | undefined {
    return this.counterByTable.get(table);
  }

  /** If a table depends on the field. */
  counterFor(field: RecordField): Counter | undefined {
    return this.counters.find((counter) => counter.field === field);
  }

  /** The words that refer to an occurrence, by default the one in hand. */
  referenceTo(field: RecordField, given?: readonly string[]): string[] {
    const usual = Array.from({ length: this.dimensionsOf(field) }, (_, index) => `SUB-${index + 1}`);
    const subscripts = (given ?? usual).join(' ');
    const name = this.nameOf(field);
    if (!subscripts) return [name];
    return subscripts.length < 20 ? [`${name}(${subscripts})`] : [name, `(${subscripts})`];
  }

  private place(field: RecordField, parent: RecordField | undefined, outer: number): void {
    const own = (field.name ?? (parent ? 'FILLER' : 'RECORD')).toUpperCase().replace(/[^A-Z0-9]+/g, '-');
    const name = `${this.letter}${this.places.size + 1}-${own}`.slice(0, 30).replace(/-+$/, '');
    const dimensions = outer + (field.occurs ? 1 : 0);
    this.places.set(field, { name, parent, dimensions });
    for (const child of field.children) this.place(child, field, dimensions);
  }

  /** A table whose counter is outside the record is in no message, and is declared at its maximum. */
  private count(table: RecordField): void {
    const field = counterIn(this.record, table);
    if (!field?.type || !('digits' in field.type)) return;
    const old = this.counterFor(field);
    const native = field.type.kind === 'binary' && field.type.native;
    const max = Math.min(table.occurs?.max ?? 0, old?.max ?? Infinity, native ? Infinity : 10 ** field.type.digits - 1);
    const counter = {
      number: old?.number ?? this.counters.length + 1,
      field,
      tables: [...(old?.tables ?? []), table],
      max,
    };
    this.counters[counter.number - 1] = counter;
    for (const one of counter.tables) this.counterByTable.set(one, counter);
  }
}

/** The same record as GnuCOBOL lays it out. */
export function localLayoutOf(record: RecordField): RecordField {
  const specs = new Map<RecordField | undefined, FieldSpec<RecordField['origin']>>();
  const specOf = (field: RecordField): FieldSpec<RecordField['origin']> => {
    const synchronized = field.origin?.entry.clauses.SYNCHRONIZED !== undefined;
    const spec = {
      ...field,
      synchronized,
      redefines: specs.get(field.redefines),
      children: field.children.map(specOf),
    };
    specs.set(field, spec);
    return spec;
  };
  return layOut(specOf(record), 'gnucobol');
}

/** The copybook that declares some records. */
export function recordCopybook(member: string, records: readonly Declared[], service: string): string {
  const what = records.length === 1 ? `record ${records[0]?.record.name ?? ''}` : 'records';
  return memberOf(
    banner(
      `${member}: the ${what} of service ${service}.`,
      'The storage is that of the original, under names that cannot collide. Numbers are declared without V or P, ' +
        'and text of every kind as bytes, because the converters place the point and encode the text themselves.',
    ),
    records.map(declarationOf),
  );
}

function declarationOf(declared: Declared): Lines {
  const deepest = Math.max(...new Set(declared.fields.map((field) => declared.lineOf(field).length)));
  const levelOf = (depth: number) => (depth === 0 || deepest > 10 ? depth + 1 : depth * 5);
  const entriesOf = (field: RecordField, depth: number, redefined?: string): Lines => {
    const clauses = [...(redefined ? ['REDEFINES', redefined] : []), ...clausesOf(field, declared)];
    return [
      noteOn(field),
      entry(depth, levelOf(depth), declared.nameOf(field), ...clauses),
      alternativesIn(field).map((alternatives) => alternativesOf(alternatives, depth + 1)),
    ];
  };
  // A redefinition that is longer than its original draws a diagnostic, so both then redefine storage enough for all.
  const alternativesOf = ([original, ...others]: [RecordField, ...RecordField[]], depth: number): Lines => {
    const name = declared.nameOf(original);
    const longest = Math.max(0, ...others.map(extentOf));
    if (longest <= extentOf(original))
      return [entriesOf(original, depth), others.map((one) => entriesOf(one, depth, name))];
    const storage = name.replace(/(-.*)?$/, 'S-STORAGE');
    return [
      entry(depth, levelOf(depth), storage, `PIC X(${longest})`),
      [original, ...others].map((one) => entriesOf(one, depth, storage)),
    ];
  };
  return entriesOf(declared.record, 0);
}

const extentOf = ({ length, occurs }: RecordField): number => length * (occurs?.max ?? 1);

function noteOn({ origin, type }: RecordField): Lines {
  const isPlain =
    type?.kind === 'text' ? type.encoding === 'single' && !type.picture : !(type && 'scale' in type && type.scale);
  const picture = origin?.picture?.text;
  return (!isPlain || type?.kind === 'edited') && picture !== undefined && comment(`Originally PIC ${picture}`);
}

function clausesOf(field: RecordField, declared: Declared): string[] {
  const { type, occurs, origin } = field;
  const counter = declared.counterOf(field);
  return [
    ...(type ? storageOf(type) : []),
    ...(origin?.entry.clauses.SYNCHRONIZED ? ['SYNC'] : []),
    ...(occurs && counter ? [`OCCURS 0 TO ${occurs.max}`, 'DEPENDING ON', declared.nameOf(counter.field)] : []),
    ...(occurs && !counter ? [`OCCURS ${occurs.max}`] : []),
  ];
}

const SIGN_CLAUSES = {
  none: [],
  trailing: [],
  leading: ['SIGN LEADING'],
  'trailing-separate': ['SIGN TRAILING SEPARATE'],
  'leading-separate': ['SIGN LEADING SEPARATE'],
};

export const isSigned = (type: FieldType): boolean =>
  type.kind === 'zoned' ? type.sign !== 'none' : 'signed' in type && type.signed;

function storageOf(type: FieldType): string[] {
  const nines = 'digits' in type ? `PIC ${isSigned(type) ? 'S' : ''}9(${type.digits})` : '';
  switch (type.kind) {
    case 'text':
    case 'bits':
    case 'edited':
      return [`PIC X(${sizeOf(type, 'ibm')})`];
    case 'zoned':
      return [nines, ...(type.national ? ['USAGE NATIONAL'] : []), ...SIGN_CLAUSES[type.sign]];
    case 'packed':
      return [nines, 'COMP-3'];
    case 'binary':
      return [nines, type.native ? 'COMP-5' : 'BINARY'];
    case 'float':
      return [type.bytes === 4 ? 'COMP-1' : 'COMP-2'];
    case 'address':
      return [type.index ? 'USAGE INDEX' : type.bytes === 8 ? 'PROCEDURE-POINTER' : 'POINTER'];
  }
}
