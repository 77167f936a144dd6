import { countersOf, looseStepsOf, outlineOf, placesOf } from '../conversion/outline';
import { mayNeedSplit } from '../conversion/splits';
import type { Service } from '../mapping';
import { memberNamesOf, outcomes } from './calling';
import { casesOf, converterOf, messagesOf, usesOf } from './converters';
import { dispatch, ElementTable, type Message } from './elements';
import { fullInitialization, initialCountOf, initialsOf } from './initial';
import { attributesIn } from './parts/attributes';
import { binaryIn } from './parts/binary';
import { spelled } from './parts/characters';
import { decoder } from './parts/decoder';
import { document } from './parts/document';
import { floatIn, floats } from './parts/floats';
import { lexemeIn, presets } from './parts/lexeme';
import { matcher } from './parts/matcher';
import { utc } from './parts/moments';
import { numberIn } from './parts/number-in';
import { particles, strictness } from './parts/particles';
import { pool } from './parts/pool';
import { scanner } from './parts/scanner';
import { splits } from './parts/splits';
import { strays } from './parts/strays';
import { tags } from './parts/tags';
import { textIn } from './parts/text-in';
import { byOperation, perform } from './program';
import { comment, type Lines, paragraph, statement } from './source';

/** The program that reads a provider's request, or a requester's response, into its record. */
export function inboundConverter(service: Service): string {
  const { definition } = service;
  const side = service.role === 'requester' ? 'response' : 'request';
  const table = new ElementTable(messagesOf(service, side), 'in');
  const { sizes, messages } = table;
  const namespaces = table.namespaces.length > 0 ? table.namespaces.map(spelled) : ['-'];
  const spelledSize = Math.max(sizes.name, ...namespaces.map(({ length }) => length), 48) + 1;
  const marks = casesOf(table.rows, ({ node }, fields) => fields.mark(node));
  const own = usesOf(service, table, marks);
  const uses = {
    ...own,
    strays: own.strict,
    attributes: own.attributes || own.strict,
    splits: own.strict && table.rows.some(({ node }) => mayNeedSplit(node)),
  };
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
    // A failure may name an attribute that is not known, after its /@.
    markupSize: spelledSize + 17,
    main: [
      statement(0, 'MOVE OPERATION TO FIRST-ROOT'),
      statement(0, `MOVE ${chooses ? messages.length : 'OPERATION'} TO LAST-ROOT`),
      uses.faults && [
        statement(0, `MOVE ${service.operations.length} TO ROOT-STEP`),
        statement(0, 'ADD ROOT-STEP TO LAST-ROOT'),
      ],
      uses.splits
        ? perform('READ-UNTIL-WHOLE')
        : [statement(0, 'SET RECORD-NOT-STARTED TO TRUE'), perform('READ-MESSAGE')],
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
      uses.strict && strictness(uses.splits),
      uses.splits && splits(sizes.elements),
      uses.attributes && attributesIn,
      uses.presets && presets,
      uses.strict && strays(spelledSize),
      uses.rules && lexemeIn,
      (uses.rules || uses.strict) && pool,
      uses.moments && utc,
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
