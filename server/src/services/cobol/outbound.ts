import type { RecordField } from '../../cobol/records';
import { countersOf, outlineOf, placesOf } from '../conversion/outline';
import type { Mapping, Service } from '../mapping';
import { memberNamesOf, outcomes } from './calling';
import { casesOf, converterOf, messagesOf, usesOf } from './converters';
import { dispatch, ElementTable, type Message } from './elements';
import { attributesOut } from './parts/attributes';
import { binaryOut } from './parts/binary';
import { decoder } from './parts/decoder';
import { floatOut, floats } from './parts/floats';
import { lexemeOut } from './parts/lexeme';
import { numberOut } from './parts/number-out';
import { pool } from './parts/pool';
import { textOut } from './parts/text-out';
import { particlesOut, walker } from './parts/walker';
import { byOperation, perform } from './program';
import { type Counter, recordsOf } from './record';
import { comment, type Lines, quoted, statement } from './source';

/** The program that writes a provider's reply, or a requester's request, from its record. */
export function outboundConverter(service: Service): string {
  const { definition } = service;
  const isRequest = service.role === 'requester';
  const table = new ElementTable(messagesOf(service, isRequest ? 'request' : 'response'), 'out');
  const counts = casesOf(table.rows, ({ node }, fields) => fields.count(node));
  const tests = casesOf(table.rows, ({ node }, fields) => fields.test(node));
  const needed = usesOf(service, table, [...counts, ...tests]);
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
      uses.faults && byOperation(service.operations, ({ fault }, depth) => fault && chooseFault(fault, service, depth)),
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

function chooseFault(fault: Mapping, service: Service, depth: number): Lines {
  const { flag } = outlineOf(fault);
  return (
    flag && [
      statement(depth, 'IF', recordsOf(service).of(fault).nameOf(flag.field), `= ${quoted(flag.on)}`),
      statement(depth + 1, `ADD ${service.operations.length} TO OPERATION`),
      statement(depth, 'END-IF'),
    ]
  );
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
