import type { RecordField } from '../../cobol/records';
import { codePageOf } from '../../text/code-pages/code-page';
import { isMoment } from '../conversion/moment';
import { countersOf, looseStepsOf, outlineOf, placesOf } from '../conversion/outline';
import type { ServiceSettings } from '../definition';
import type { Service } from '../mapping';
import { memberNamesOf, outcomes } from './calling';
import { dispatch, ElementTable, type Message, type Row } from './elements';
import { failureParagraphs } from './failures';
import { Fields } from './fields';
import { fullInitialization, initialCountOf, initialsOf } from './initial';
import { attributesIn, attributesOut } from './parts/attributes';
import { binaryIn, binaryOut } from './parts/binary';
import { characters, spelled } from './parts/characters';
import { decoder } from './parts/decoder';
import { document } from './parts/document';
import { failure } from './parts/failure';
import { figures } from './parts/figures';
import { floatIn, floatOut, floats } from './parts/floats';
import { type Blame, lexeme, lexemeIn, lexemeOut, lexemeSteps, presets } from './parts/lexeme';
import { matcher } from './parts/matcher';
import { moments } from './parts/moments';
import { numberIn } from './parts/number-in';
import { numberOut } from './parts/number-out';
import type { Part } from './parts/part';
import { particles, strictness } from './parts/particles';
import { path } from './parts/path';
import { pool } from './parts/pool';
import { scanner } from './parts/scanner';
import { tags } from './parts/tags';
import { textIn } from './parts/text-in';
import { textOut } from './parts/text-out';
import { particlesOut, walker } from './parts/walker';
import { writer } from './parts/writer';
import { byOperation, copy, copyTables, digitsOf, perform, programOf, spelledConstant, tableStorage } from './program';
import { type Counter, type Declared, recordsOf } from './record';
import { banner, cobol, comment, inAttribute, type Lines, memberOf, paragraph, statement, tailored } from './source';

/** The program that reads a provider's request, or a requester's response, into its record. */
export function inboundConverter(service: Service): string {
  const { definition } = service;
  const side = service.role === 'requester' ? 'response' : 'request';
  const table = new ElementTable(messagesOf(service, side), 'in');
  const { sizes, messages } = table;
  const namespaces = table.namespaces.length > 0 ? table.namespaces.map(spelled) : ['-'];
  const spelledSize = Math.max(sizes.name, ...namespaces.map(({ length }) => length), 48) + 1;
  const marks = casesOf(table.rows, ({ node }, fields) => fields.mark(node));
  const uses = usesOf(table, marks);
  const chooses = uses.operations && side === 'request';
  return converterOf({
    service,
    name: memberNamesOf(definition).inbound,
    purpose:
      `reads a ${side} of service ${definition.name} into its record. XML-LENGTH is the length of the ${side} in ` +
      `bytes. A field that the ${side} leaves out gets its VALUE, or else zero or blanks.` +
      (chooses ? ' It sets OPERATION-NUMBER, and does no more than that if the record is OMITTED.' : ''),
    outcome: outcomes.requestRefused,
    table,
    uses,
    flagged: marks,
    chooses,
    main: [
      statement(0, 'MOVE OPERATION TO FIRST-ROOT'),
      statement(0, `MOVE ${chooses ? messages.length : 'OPERATION'} TO LAST-ROOT`),
      statement(0, 'SET RECORD-NOT-STARTED TO TRUE'),
      perform('READ-MESSAGE'),
      byOperation(messages, ({ declared: { slides, letter, counters } }, depth) => [
        slides && [
          comment('Only now is it known where the fields after a table belong.'),
          perform(`${letter}-INITIALIZE`, depth),
          perform('READ-MESSAGE', depth),
        ],
        counters.length > 0 && perform(`${letter}-SET-COUNTERS`, depth),
      ]),
    ],
    own: [
      paragraph('START-RECORD', chooses && tellOperation(messages), byOperation(messages, startRecord)),
      [...new Set(messages.map(({ declared }) => declared))].map((declared) => initialsOf(declared).paragraphs),
      comment('Moves the value of the element in hand to its field.'),
      dispatch(
        'STORE-VALUE',
        casesOf(table.values, ({ value }, fields) => [fields.store(value)]),
      ),
      uses.flags && [comment('Sets the flags and counters of what has begun.'), dispatch('MARK-OCCURRENCE', marks)],
    ],
    parts: [
      document,
      tags(spelledSize, namespaces),
      matcher,
      uses.particles && particles(sizes.depth),
      uses.strict && strictness,
      uses.attributes && attributesIn,
      uses.presets && presets,
      ...(uses.rules ? [lexemeIn, pool] : []),
      uses.binary && binaryIn,
      textIn(sizes.value),
      numberIn(sizes.digits),
      ...(uses.floats ? [floatIn, floats] : []),
      scanner(spelledSize),
      decoder('XML-DATA'),
    ],
  });
}

function tellOperation([first]: readonly Message[]): Lines {
  return [
    statement(0, 'MOVE OPERATION TO OPERATION-NUMBER'),
    statement(0, 'IF ADDRESS OF', first?.declared.name ?? '', '= NULL'),
    perform('END-CONVERSION', 1),
    statement(0, 'END-IF'),
  ];
}

function startRecord({ mapping, declared }: Message, depth: number): Lines {
  const root = outlineOf(mapping);
  const grown = placesOf(root).flatMap((place) => looseStepsOf(place).map(({ object }) => object));
  const set = new Set([...countersOf(root), ...grown]);
  return [
    fullInitialization(declared, depth),
    declared.counters.map((one) =>
      statement(depth, `MOVE ${set.has(one.field) ? 0 : initialCountOf(one)} TO COUNTED(${one.number})`),
    ),
  ];
}

/** The program that writes a provider's reply, or a requester's request, from its record. */
export function outboundConverter(service: Service): string {
  const { definition } = service;
  const isRequest = service.role === 'requester';
  const table = new ElementTable(messagesOf(service, isRequest ? 'request' : 'response'), 'out');
  const counts = casesOf(table.rows, ({ node }, fields) => fields.count(node));
  const tests = casesOf(table.rows, ({ node }, fields) => fields.test(node));
  const needed = usesOf(table, [...counts, ...tests]);
  const uses = { ...needed, captures: needed.rules };
  return converterOf({
    service,
    name: memberNamesOf(definition).outbound,
    purpose:
      `writes a ${isRequest ? 'request' : 'reply'} of service ${definition.name} from its record, and sets ` +
      'XML-LENGTH to its length in bytes.',
    outcome: outcomes.replyFailed,
    table,
    uses,
    flagged: [...counts, ...tests],
    chooses: false,
    main: [
      byOperation(table.messages, (message, depth) =>
        countersBehind(message).map((counter) => checkCounter(counter, message, table, depth)),
      ),
      perform('WRITE-MESSAGE'),
    ],
    own: [
      comment('Moves the field of the element in hand to where it is written from.'),
      dispatch(
        'FETCH-VALUE',
        casesOf(table.values, ({ value }, fields) => [fields.fetch(value)]),
      ),
      uses.flags && [
        comment('Finds how often the element in hand is written.'),
        dispatch('FIND-OCCURRENCES', counts),
        comment('Finds whether the occurrence in hand is nil, or is left out.'),
        dispatch('TEST-OCCURRENCE', tests),
      ],
    ],
    parts: [
      walker,
      uses.particles && particlesOut,
      uses.attributes && attributesOut,
      uses.rules && lexemeOut,
      uses.binary && binaryOut,
      pool,
      textOut(definition.illegalCharacters),
      numberOut(table.sizes.digits),
      ...(uses.floats ? [floatOut, floats] : []),
      decoder('VALUE-TEXT'),
    ],
  });
}

/** The counters that the reply depends on: those of its own tables, and of any table that moves one of its fields. */
function countersBehind({ mapping, declared }: Message): Counter[] {
  const root = outlineOf(mapping);
  const places = placesOf(root);
  const objects = new Set([...countersOf(root), ...places.flatMap(({ steps }) => steps.map(({ object }) => object))]);
  const moved = places.filter(({ field, steps }) => field.variablyLocated || steps.length > 0);
  const last = moved.reduce((most, { field }) => Math.max(most, field.offset), -1);
  return declared.counters.filter(
    ({ field, tables }) => objects.has(field) || (declared.slides && tables.some(({ offset }) => offset < last)),
  );
}

function checkCounter({ field, tables, number, max }: Counter, message: Message, table: ElementTable, depth: number) {
  const name = message.declared.nameOf(field);
  const rowOf = (one: RecordField) => table.rowOf(one, message) ?? [];
  const [row = 'OPERATION'] = [...tables, field].flatMap(rowOf);
  const refuseIf = (...condition: string[]) => [
    statement(depth, 'IF', ...condition),
    perform('REFUSE-COUNTER', depth + 1),
    statement(depth, 'END-IF'),
  ];
  return [
    statement(depth, `MOVE ${row} TO ELEMENT`),
    field.type?.kind !== 'binary' && refuseIf(name, 'IS NOT NUMERIC'),
    refuseIf(`${name} < 0`, `OR ${name} > ${max}`),
    statement(depth, 'MOVE', name, `TO COUNTED(${number})`),
  ];
}

/** One for each operation, so that rows and operations have the same numbers. An empty element stands in for none. */
function messagesOf(service: Service, side: 'request' | 'response'): Message[] {
  const records = recordsOf(service);
  return service.operations.map((operation) => {
    const { name, request } = operation;
    const mapping = operation[side] ?? { ...request, root: { kind: 'group', name, children: [] } };
    return { mapping, declared: records.of(mapping) };
  });
}

type Case = readonly [row: number, statements: Lines];

function casesOf<Some extends Row>(
  rows: readonly Some[],
  statementsOf: (row: Some, fields: Fields) => Lines[],
): Case[] {
  const known = new Map<Message, Fields>();
  return rows.flatMap((row): Case[] => {
    const { message } = row;
    const fields = known.get(message) ?? new Fields(message.declared, countersOf(outlineOf(message.mapping)));
    known.set(message, fields);
    const statements = statementsOf(row, fields);
    return statements.length > 0 ? [[row.number, statements]] : [];
  });
}

/** What a converter has code for. The names are those that `tailored` finds in the parts. */
function usesOf({ rows, values, messages, rules }: ElementTable, flagged: readonly Case[]) {
  const { forms } = rules;
  return {
    operations: messages.length > 1,
    strict: messages.some(({ mapping }) => mapping.strict),
    attributes: rows.some(({ node }) => node.role === 'attribute'),
    particles: rows.some(({ node }) => node.role === 'particle'),
    presets: rows.some(({ node }) => node.isPreset),
    flags: flagged.length > 0,
    floats: values.some(({ value }) => value.field.type?.kind === 'float'),
    rules: rules.size > 0,
    numbers: forms.has('integer') || forms.has('decimal') || forms.has('float'),
    moments: [...forms].some(isMoment),
    binary: forms.has('base64') || forms.has('hex'),
  };
}

/** What starts every reply. */
export function declarationOf({ codePages }: Pick<ServiceSettings, 'codePages'>): string {
  const { name, ebcdic } = codePageOf(codePages.outbound);
  const encoding = ebcdic ? name : name === 'UTF-16' ? 'UTF-16BE' : name.replace('ISO', 'ISO-');
  return `<?xml version="1.0" encoding="${encoding}"?>`;
}

interface Converter {
  readonly service: Service;
  readonly name: string;
  readonly purpose: string;
  readonly outcome: number;
  readonly table: ElementTable;
  readonly uses: ReturnType<typeof usesOf>;
  readonly flagged: readonly Case[];
  /** It finds the operation, and is not told. */
  readonly chooses: boolean;
  readonly main: Lines;
  /** The paragraphs that name the fields of the record. */
  readonly own: Lines;
  readonly parts: readonly (Part | false)[];
}

function converterOf(converter: Converter): string {
  const { service, name, table, uses, outcome } = converter;
  const { definition } = service;
  const failureNamespace = inAttribute(definition.namespace);
  const markupSize = Math.max(128, table.sizes.name, spelled(failureNamespace).length);
  const where = path(table.sizes);
  const ruling = rulingParts(converter, outcome === outcomes.replyFailed ? '-HELD' : '');
  const rest = [...converter.parts.filter((part) => part !== false), failure(outcome), writer(markupSize), characters];
  const records = [...new Set(table.messages.map(({ declared }) => declared))];
  const members = [...new Set(records.map(({ member }) => member))];
  const procedure = tailored(
    memberOf(
      mainOf(converter, records),
      converter.own,
      [where, ...ruling, ...rest].map((part) => [part.procedure, '']),
    ),
    uses,
  );
  const rows = table.entries(new Set(converter.flagged.map(([row]) => row)));
  return programOf({
    name,
    banner: banner(
      `${name} ${converter.purpose}`,
      `CALL '${name}' USING record, XML-LENGTH, XML-DATA, and FEEDBACK-CODE or OMITTED, ` +
        `${uses.operations ? 'and OPERATION-NUMBER, ' : ''}RETURNING a fullword. ` +
        `XML-DATA has ${definition.messageSize} bytes. The code is 0, or else ${outcome} with a failureResponse in ` +
        'XML-DATA and XML-LENGTH.',
      ...(uses.operations ? [service.operations.map((one, index) => `${index + 1}: ${one.name}.`).join(' ')] : []),
      'Generated by Ferrite from the service file. Change that, and generate again.',
    ),
    digits: Math.max(
      digitsOf(...recordsOf(service).all.filter(({ member }) => members.includes(member))),
      table.sizes.digits,
    ),
    storage: [
      copyTables(definition),
      [
        spelledConstant('FAILURE-NAMESPACE', failureNamespace),
        spelledConstant('REPLY-DECLARATION', declarationOf(definition)),
      ],
      tableStorage(...records),
      rows,
      where.data,
      rest.includes(pool) && table.pool.entries(),
      uses.rules && table.rules.entries(),
      ...ruling.map((part) => part.data),
      ...rest.map((part) => part.data),
    ],
    linkage: [members.map(copy), tailored(argumentsOf(definition.messageSize), uses)],
    procedure: [procedure, failureParagraphs(procedure)],
  });
}

function rulingParts({ table: { rules }, uses }: Converter, held: Blame): Part[] {
  return [
    uses.rules && lexeme(rules.size, rules.lexemeSize, held),
    (uses.numbers || uses.moments) && lexemeSteps,
    uses.numbers && figures(held),
    uses.moments && moments(held),
  ].filter((part) => part !== false);
}

function mainOf({ table, uses, chooses, main }: Converter, [first, ...others]: readonly Declared[]): Lines {
  const record = first?.name ?? '';
  const isTold = uses.operations && !chooses;
  return [
    statement(
      -1,
      'PROCEDURE DIVISION',
      `USING ${record}`,
      'XML-LENGTH',
      'XML-DATA',
      'FEEDBACK-CODE',
      ...(uses.operations ? ['OPERATION-NUMBER'] : []),
      'RETURNING CONVERTER-CODE.',
    ),
    paragraph(
      'CONVERT',
      perform('START-CONVERSION'),
      isTold && [
        statement(0, 'IF OPERATION-NUMBER < 1', `OR OPERATION-NUMBER > ${table.messages.length}`),
        perform('FAIL-NO-SUCH-OPERATION', 1),
        statement(0, 'END-IF'),
      ],
      statement(0, `MOVE ${isTold ? 'OPERATION-NUMBER' : 1} TO OPERATION`),
      others.map(({ name }) => statement(0, 'SET ADDRESS OF', name, 'TO ADDRESS OF', record)),
      main,
      perform('END-CONVERSION'),
    ),
  ];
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
       01  OPERATION-NUMBER            PIC S9(9) BINARY.  ?operations
       01  CONVERTER-CODE              PIC S9(9) BINARY.
`;
