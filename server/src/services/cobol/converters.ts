import { codePageOf } from '../../text/code-pages/code-page';
import { isMoment } from '../conversion/moment';
import { countersOf, outlineOf } from '../conversion/outline';
import type { ServiceSettings } from '../definition';
import type { Service } from '../mapping';
import { outcomes } from './calling';
import { Editor } from './editing';
import { ElementTable, type Message, type Row } from './elements';
import { failureParagraphs } from './failures';
import { Fields } from './fields';
import { characters, spelled } from './parts/characters';
import { failure } from './parts/failure';
import { figures } from './parts/figures';
import { type Blame, lexeme, lexemeSteps } from './parts/lexeme';
import { moments } from './parts/moments';
import type { Part } from './parts/part';
import { path } from './parts/path';
import { patterns } from './parts/patterns';
import { pool } from './parts/pool';
import { writer } from './parts/writer';
import { copy, copyTables, digitsOf, perform, programOf, spelledConstant, tableStorage } from './program';
import { type Declared, recordsOf } from './record';
import { banner, cobol, inAttribute, type Lines, memberOf, paragraph, statement, tailored } from './source';

/**
 * One for each operation, so that rows and operations have the same numbers. An empty element stands in for none. If
 * any operation has a fault, the responses are followed by the faults in the same way.
 */
export function messagesOf(service: Service, side: 'request' | 'response'): Message[] {
  const records = recordsOf(service);
  const hasFaults = side === 'response' && service.operations.some(({ fault }) => fault);
  return (hasFaults ? ([side, 'fault'] as const) : [side]).flatMap((key) =>
    service.operations.map((operation) => {
      const { name, request, response } = operation;
      const mapping = operation[key] ?? { ...(response ?? request), root: { kind: 'group', name, children: [] } };
      return { mapping, declared: records.of(mapping) };
    }),
  );
}

type Case = readonly [row: number, statements: Lines];

export function casesOf<Some extends Row>(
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
export function usesOf(service: Service, { rows, values, messages, rules }: ElementTable, flagged: readonly Case[]) {
  const { forms } = rules;
  return {
    operations: service.operations.length > 1,
    faults: messages.length > service.operations.length,
    strict: messages.some(({ mapping }) => mapping.strict),
    attributes: rows.some(({ node }) => node.role === 'attribute'),
    particles: rows.some(({ node }) => node.role === 'particle'),
    presets: rows.some(({ node }) => node.isPreset),
    flags: flagged.length > 0,
    floats: values.some(({ value }) => value.field.type?.kind === 'float'),
    rules: rules.size > 0,
    numbers: forms.has('integer') || forms.has('decimal') || forms.has('float'),
    moments: [...forms].some(isMoment),
    patterns: rules.hasPatterns,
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
  readonly markupSize?: number;
  readonly main: Lines;
  /** The paragraphs that name the fields of the record. */
  readonly own: Lines;
  readonly parts: readonly (Part | false)[];
}

export function converterOf(converter: Converter): string {
  const { service, name, table, uses, outcome } = converter;
  const { definition } = service;
  const failureNamespace = inAttribute(definition.namespace);
  const markupSize = Math.max(128, converter.markupSize ?? 0, table.sizes.name, spelled(failureNamespace).length);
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
  const editors = new Map(
    table.values
      .flatMap(({ value, message }) => Editor.of(value, message.declared) ?? [])
      .map((editor) => [editor.text, editor]),
  );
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
      [...editors.values()].map((editor) => editor.entries()),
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
    uses.patterns && patterns(held),
  ].filter((part) => part !== false);
}

function mainOf({ service, uses, chooses, main }: Converter, [first, ...others]: readonly Declared[]): Lines {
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
        statement(0, 'IF OPERATION-NUMBER < 1', `OR OPERATION-NUMBER > ${service.operations.length}`),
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
