import { codePageOf } from '../../text/code-pages/code-page';
import type { ServiceDefinition } from '../definition';
import type { DerivedElement, DerivedMapping, DerivedService, DerivedValue } from '../derived';
import { memberNamesOf, outcomes } from './calling';
import { ElementTable, isText } from './elements';
import { failureParagraphs } from './failures';
import { fullInitialization, initialCountOf, initialsOf } from './initial';
import { characters, spelled } from './parts/characters';
import { decoder } from './parts/decoder';
import { document } from './parts/document';
import { failure } from './parts/failure';
import { floatIn, floatOut, floats } from './parts/floats';
import { matcher } from './parts/matcher';
import { numberIn } from './parts/number-in';
import { numberOut } from './parts/number-out';
import type { Part } from './parts/part';
import { path } from './parts/path';
import { scanner } from './parts/scanner';
import { tags } from './parts/tags';
import { textIn } from './parts/text-in';
import { textOut } from './parts/text-out';
import { walker } from './parts/walker';
import { writer } from './parts/writer';
import { copy, copyTables, digitsOf, perform, programOf, spelledConstant, tableStorage } from './program';
import { type Counter, type Declared, recordsOf } from './record';
import { banner, cobol, comment, type Lines, memberOf, paragraph, statement } from './source';

/** The program that reads a request into its record. */
export function inboundConverter(service: DerivedService): string {
  const { definition, request: mapping } = service;
  const declared = recordsOf(service).request;
  const table = new ElementTable(mapping, declared);
  const { sizes } = table;
  const namespace = mapping.namespace.replace(/[ \t\r\n]/g, '');
  const spelledSize = Math.max(sizes.name, spelled(namespace).length, 48) + 1;
  const isCounted = ({ tables }: Counter) => tables.some((one) => table.rowOf(one) !== undefined);
  const { letter, counters, slides } = declared;
  return converterOf({
    name: memberNamesOf(definition).inbound,
    purpose:
      `reads a request of service ${definition.name} into its record. XML-LENGTH is the length of the request in ` +
      'bytes. A field that the request leaves out gets its VALUE, or else zero or blanks.',
    outcome: outcomes.requestRefused,
    definition,
    declared,
    table,
    namespace,
    main: [
      fullInitialization(declared),
      counters.map((one) => statement(0, `MOVE ${isCounted(one) ? 0 : initialCountOf(one)} TO COUNTED(${one.number})`)),
      perform('READ-MESSAGE'),
      slides && [
        comment('Only now is it known where the fields after a table belong.'),
        perform(`${letter}-INITIALIZE`),
        perform('READ-MESSAGE'),
      ],
      counters.length > 0 && perform(`${letter}-SET-COUNTERS`),
    ],
    own: [
      initialsOf(declared).paragraphs,
      comment('Moves the value of the element in hand to its field.'),
      table.dispatch('STORE-VALUE', (element, depth) => {
        const counter = counters.find(({ field }) => field === element.field);
        if (!counter) return store(element, declared, depth);
        return isCounted(counter) ? statement(depth, 'CONTINUE') : storeCount(counter, depth);
      }),
    ],
    parts: [
      document,
      tags(spelledSize),
      matcher,
      textIn(sizes.value),
      numberIn(sizes.digits),
      ...(hasFloats(table) ? [floatIn, floats] : []),
      scanner(spelledSize),
      decoder('XML-DATA'),
    ],
  });
}

function store(element: DerivedValue, declared: Declared, depth: number): Lines {
  const { type, length } = element.field;
  const field = declared.referenceTo(element.field);
  const from = (source: string) => statement(depth, `MOVE ${source}`, 'TO', ...field);
  if (isText(element)) return from(`VALUE-TEXT(1:${length})`);
  if (type?.kind === 'float') return [perform('END-FLOAT', depth), from(floatOf(type.bytes))];
  const isNative = type?.kind === 'binary' && type.native;
  return [
    from('NUMBER-VALUE'),
    isNative && [statement(depth, 'MOVE', ...field, 'TO NUMBER-KEPT'), perform('CHECK-NUMBER-KEPT', depth)],
  ];
}

/** For a counter whose tables are not in the message. */
const storeCount = ({ number, max }: Counter, depth: number): Lines => [
  statement(depth, `IF NUMBER-VALUE < 0 OR NUMBER-VALUE > ${max}`),
  perform('FAIL-OUT-OF-RANGE', depth + 1),
  statement(depth, 'END-IF'),
  statement(depth, `MOVE NUMBER-VALUE TO COUNTED(${number})`),
];

/** The program that writes a reply from its record. */
export function outboundConverter(service: DerivedService): string {
  const { definition, response: mapping } = service;
  const declared = recordsOf(service).response;
  const table = new ElementTable(mapping, declared);
  return converterOf({
    name: memberNamesOf(definition).outbound,
    purpose: `writes a reply of service ${definition.name} from its record, and sets XML-LENGTH to its length in bytes.`,
    outcome: outcomes.replyFailed,
    definition,
    declared,
    table,
    namespace: inAttribute(mapping.namespace),
    main: [
      countersBehind(mapping, declared, table).map((counter) => checkCounter(counter, declared, table)),
      checkMinima(mapping.root, declared, table),
      perform('WRITE-MESSAGE'),
    ],
    own: [
      comment('Moves the field of the element in hand to where it is written from.'),
      table.dispatch('FETCH-VALUE', (element, depth) => fetch(element, declared, depth)),
    ],
    parts: [
      walker,
      textOut(definition.illegalCharacters),
      numberOut(table.sizes.digits),
      ...(hasFloats(table) ? [floatOut, floats] : []),
      decoder('VALUE-TEXT'),
    ],
  });
}

/** The counters that the reply depends on: those of its own tables, and of any table that moves one of its fields. */
function countersBehind({ root }: DerivedMapping, declared: Declared, table: ElementTable): Counter[] {
  const moved = table.values.filter(({ field }) => field.variablyLocated || declared.dimensionsOf(field) > 0);
  const last = moved.reduce(
    (most, { field }) => Math.max(most, field.offset),
    declared.slides ? root.field.offset : -1,
  );
  return declared.counters.filter(({ tables }) =>
    tables.some((one) => table.rowOf(one) !== undefined || (declared.slides && one.offset < last)),
  );
}

function checkCounter({ field, tables, number, max }: Counter, declared: Declared, table: ElementTable): Lines {
  const name = declared.nameOf(field);
  const row = [...tables, field].map((one) => table.rowOf(one)).find((one) => one !== undefined) ?? 1;
  const refuseIf = (...condition: string[]) => [
    statement(0, 'IF', ...condition),
    perform('BLAME-TABLE', 1),
    perform('FAIL-BAD-COUNTER', 1),
    statement(0, 'END-IF'),
  ];
  return [
    statement(0, `MOVE ${row} TO ELEMENT`),
    field.type?.kind !== 'binary' && refuseIf(name, 'IS NOT NUMERIC'),
    refuseIf(`${name} < 0`, `OR ${name} > ${max}`),
    statement(0, 'MOVE', name, `TO COUNTED(${number})`),
  ];
}

/** A reply that is short of a table's minimum would not be valid. A table inside an empty one is short of nothing. */
function checkMinima(
  element: DerivedElement,
  declared: Declared,
  table: ElementTable,
  outer: readonly string[] = [],
): Lines {
  const counter = element.repeat && declared.counterOf(element.field);
  const min = element.repeat?.min ?? 0;
  const counted = counter && `COUNTED(${counter.number})`;
  const around = counted ? [...outer, `AND ${counted} > 0`] : outer;
  return [
    counted !== undefined &&
      min > 0 && [
        statement(0, `IF ${counted} < ${min}`, ...outer),
        statement(1, `MOVE ${table.rowOf(element.field) ?? 1} TO ELEMENT`),
        perform('BLAME-TABLE', 1),
        perform('FAIL-TOO-FEW', 1),
        statement(0, 'END-IF'),
      ],
    element.kind === 'group' && element.children.map((child) => checkMinima(child, declared, table, around)),
  ];
}

function fetch(element: DerivedValue, declared: Declared, depth: number): Lines {
  const { type, length } = element.field;
  const field = declared.referenceTo(element.field);
  const to = (target: string) => statement(depth, 'MOVE', ...field, `TO ${target}`);
  if (isText(element)) return to(`VALUE-TEXT(1:${length})`);
  if (type?.kind === 'float') return [to(floatOf(type.bytes)), perform('WRITE-FLOAT', depth)];
  return [
    type?.kind !== 'binary' && [
      statement(depth, 'IF', ...field, 'IS NOT NUMERIC'),
      perform('FAIL-INVALID-NUMBER', depth + 1),
      statement(depth, 'END-IF'),
    ],
    to('NUMBER-VALUE'),
  ];
}

const floatOf = (bytes: number): string => (bytes === 4 ? 'SHORT-FLOAT' : 'LONG-FLOAT');

const hasFloats = ({ values }: ElementTable): boolean => values.some(({ field }) => field.type?.kind === 'float');

/** What starts every reply. */
export function declarationOf({ codePages }: ServiceDefinition): string {
  const { name, ebcdic } = codePageOf(codePages.outbound);
  const encoding = ebcdic ? name : name === 'UTF-16' ? 'UTF-16BE' : name.replace('ISO', 'ISO-');
  return `<?xml version="1.0" encoding="${encoding}"?>`;
}

/** As the value of an attribute, in characters that every code page has. */
export const inAttribute = (text: string): string =>
  text.replace(/[&<"]|[^ -~]/gu, (character) => `&#${character.codePointAt(0) ?? 0};`);

interface Converter {
  readonly name: string;
  readonly purpose: string;
  readonly outcome: number;
  readonly definition: ServiceDefinition;
  readonly declared: Declared;
  readonly table: ElementTable;
  readonly namespace: string;
  readonly main: Lines;
  /** The paragraphs that name the fields of the record. */
  readonly own: Lines;
  readonly parts: readonly Part[];
}

function converterOf(converter: Converter): string {
  const { name, definition, declared, table, namespace, outcome } = converter;
  const failureNamespace = inAttribute(definition.namespace);
  const markupSize = Math.max(
    128,
    table.sizes.name,
    ...[namespace, failureNamespace].map((one) => spelled(one).length),
  );
  const parts = [path(table.sizes), ...converter.parts, failure(outcome), writer(markupSize), characters];
  const record = declared.nameOf(declared.record);
  const procedure = memberOf(
    statement(
      -1,
      'PROCEDURE DIVISION',
      `USING ${record}`,
      'XML-LENGTH',
      'XML-DATA',
      'FEEDBACK-CODE',
      'RETURNING CONVERTER-CODE.',
    ),
    paragraph('CONVERT', perform('START-CONVERSION'), converter.main, perform('END-CONVERSION')),
    converter.own,
    parts.map((part) => [part.procedure, '']),
  );
  return programOf({
    name,
    banner: banner(
      `${name} ${converter.purpose}`,
      `CALL '${name}' USING record, XML-LENGTH, XML-DATA, and FEEDBACK-CODE or OMITTED, RETURNING a fullword. ` +
        `XML-DATA has ${definition.messageSize} bytes. The code is 0, or else ${outcome} with a failureResponse in ` +
        'XML-DATA and XML-LENGTH.',
      'Generated by Ferrite from the service file. Change that, and generate again.',
    ),
    digits: Math.max(digitsOf(declared), table.sizes.digits),
    storage: [
      copyTables(definition),
      [
        spelledConstant('MESSAGE-NAMESPACE', namespace),
        spelledConstant('FAILURE-NAMESPACE', failureNamespace),
        spelledConstant('REPLY-DECLARATION', declarationOf(definition)),
      ],
      tableStorage(declared),
      table.entries(),
      ...parts.map((part) => part.data),
    ],
    linkage: [copy(declared.member), argumentsOf(definition.messageSize)],
    procedure: [procedure, failureParagraphs(procedure)],
  });
}

const argumentsOf = (messageSize: number): string => cobol`
       01  XML-LENGTH                  PIC 9(9) BINARY.
       01  XML-DATA                    PIC X(${messageSize}).
      * A Language Environment condition token.
       01  FEEDBACK-CODE.
           05  FEEDBACK-SEVERITY       PIC S9(4) BINARY.
           05  FEEDBACK-MESSAGE        PIC S9(4) BINARY.
           05  FEEDBACK-CASE           PIC X.
           05  FEEDBACK-FACILITY       PIC XXX.
           05  FILLER                  PIC S9(9) BINARY.
       01  CONVERTER-CODE              PIC S9(9) BINARY.
`;
