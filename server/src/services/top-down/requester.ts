import { codePageOf } from '../../text/code-pages/code-page';
import { memberNamesOf } from '../cobol/calling';
import { declarationOf } from '../cobol/converters';
import { copy } from '../cobol/program';
import {
  banner,
  cobol,
  comment,
  entry,
  hexEntries,
  type Lines,
  memberOf,
  paragraph,
  quoted,
  statement,
  textEntries,
} from '../cobol/source';
import { ENVELOPES } from '../contracts/xml';
import { RESOURCE_NAME_LENGTH, webServiceNameOf } from '../jcl/assistant';
import type { Mapping } from '../mapping';
import { Names } from './names';
import { OWN_NAMES } from './own-names';
import type { TopDownOperation, TopDownService } from './service';
import { addressing, areaSizesOf, choosing, headingOf, OPERATION_PICTURE, Skeleton, workAreasNameOf } from './skeleton';

/**
 * The CICS program that calls the service. Its WEBSERVICE is made with XML-ONLY, so it puts the SOAP body in DFHWS-BODY
 * itself and finds the answer there, with no condition raised for a fault.
 */
export function requesterOf(service: TopDownService): string {
  const { definition, operations } = service;
  const skeleton = new Skeleton(service);
  const members = memberNamesOf(definition);
  const named = operations.map((operation) => ({
    ...operation,
    name: skeleton.paragraphName('CALL', operation),
    operation,
  }));
  const isSeveral = operations.length > 1;
  const constants = constantsOf(service);

  const converting = (member: string, { record }: Mapping, failure: string): Lines => [
    statement(1, `CALL ${quoted(member)} USING`, record.name ?? ''),
    statement(2, 'WS-XML-LENGTH WS-XML-TEXT OMITTED', ...(isSeveral ? ['WS-OPERATION-NUMBER'] : [])),
    statement(2, 'RETURNING WS-CONVERTER-CODE'),
    statement(1, 'IF WS-CONVERTER-CODE NOT = 0'),
    statement(2, `SET ${failure} TO TRUE`),
    statement(1, 'END-IF'),
  ];
  const ifWell = (...lines: Lines[]) => [statement(0, 'IF WS-ALL-IS-WELL'), lines, statement(0, 'END-IF')];
  const calling = (operation: TopDownOperation): Lines => {
    const { request, response, fault } = operation;
    return [
      addressing(request, 'REQUEST-AREA'),
      response && response.record !== request.record && addressing(response, 'RESPONSE-AREA'),
      skeleton.filling(request),
      comment(`TODO: put the request in ${request.record.name ?? ''}.`),
      statement(0, 'MOVE', constants.get(operation)?.name ?? '', 'TO WS-OPERATION-NAME'),
      isSeveral && statement(0, 'MOVE', constants.get(operation)?.number ?? '', 'TO WS-OPERATION-NUMBER'),
      ifWell(converting(members.outbound, request, 'WS-REQUEST-INVALID')),
      ifWell(statement(1, 'PERFORM INVOKE-THE-SERVICE')),
      response && [
        ifWell(statement(1, 'PERFORM GET-RESPONSE')),
        ifWell(converting(members.inbound, response, 'WS-FAULT-OR-BAD-RESPONSE')),
        fault &&
          ifWell(
            statement(1, 'IF', ...skeleton.faultCondition(fault)),
            comment(`TODO: deal with the fault at the end of ${response.record.name ?? ''}.`),
            statement(2, 'SET WS-FAULT-OR-BAD-RESPONSE TO TRUE'),
            statement(1, 'END-IF'),
          ),
        ifWell(comment(`TODO: use the response in ${response.record.name ?? ''}.`), statement(1, 'CONTINUE')),
      ],
    ];
  };
  const [first] = named;
  return skeleton.program([`${definition.program} calls service ${definition.name} from CICS.`], {
    storage: [
      copy(workAreasNameOf(service)),
      [
        isSeveral && [
          comment('TODO: set it to the operation that is wanted.'),
          entry(0, 1, 'WS-OPERATION', OPERATION_PICTURE, 'VALUE', quoted(first?.word ?? '')),
        ],
        entry(0, 1, 'WS-SERVICE', `PIC X(${RESOURCE_NAME_LENGTH})`, 'VALUE', quoted(webServiceNameOf(definition.name))),
        entry(0, 1, 'WS-CHANNEL', 'PIC X(16)', 'VALUE', quoted(definition.cics.channel)),
        isSeveral && entry(0, 1, 'WS-OPERATION-NUMBER', 'PIC S9(9)', 'BINARY'),
        STORAGE,
      ],
    ],
    linkage: [],
    procedure: [
      [
        '       PROCEDURE DIVISION.',
        paragraph(
          'MAIN-LINE',
          statement(0, 'SET WS-ALL-IS-WELL TO TRUE'),
          statement(0, 'PERFORM', isSeveral ? 'CHOOSE-OPERATION' : (first?.name ?? '')),
          ENDING,
          statement(0, 'GOBACK'),
        ),
      ],
      isSeveral && choosing(named, statement(2, 'SET WS-REQUEST-INVALID TO TRUE')),
      named.map(({ name, operation }) => [headingOf(operation), paragraph(name, calling(operation))]),
      INVOKING,
      operations.some(({ response }) => response) && RECEIVING,
    ],
  });
}

/** What follows the contract and the service file. Unlike the requester, it is generated again. */
export function requesterAreasOf(service: TopDownService): string {
  const { definition, operations, soap } = service;
  const { messageSize, codePages } = definition;
  const sizes = areaSizesOf(service);
  const encoded = (text: string) => Buffer.from(codePageOf(codePages.outbound).encode(text));
  const start = encoded(`<soap:Body xmlns:soap="${ENVELOPES[soap === '1.1' ? 'soap11' : 'soap12']}">`);
  const end = encoded('</soap:Body>');
  const inHost = (text: string) => hexOf(codePageOf(codePages.host).encode(text));
  const number = (name: string, value: number) => entry(0, 1, name, 'PIC S9(8)', 'BINARY', `VALUE ${value}`);
  const bytes = (name: string, value: Buffer) => [entry(0, 1, name), hexEntries(hexOf(value), 16)];
  return memberOf(
    banner(`The work areas and constants of ${definition.program}.`, 'Generated by Ferrite.'),
    entry(0, 1, 'REQUEST-AREA', `PIC X(${sizes.request})`),
    entry(0, 1, 'RESPONSE-AREA', `PIC X(${sizes.response})`),
    entry(0, 1, 'WS-XML-TEXT', `PIC X(${messageSize})`),
    entry(0, 1, 'WS-BODY', `PIC X(${messageSize + start.length + end.length})`),
    number('WS-REQUEST-CCSID', codePages.outbound),
    number('WS-RESPONSE-CCSID', codePages.inbound),
    comment(
      "The tags of the SOAP Body, in the request's code page. They take the place of the converter's XML declaration.",
    ),
    bytes('WS-BODY-START', start),
    bytes('WS-BODY-END', end),
    number('WS-DECLARATION-SIZE', encoded(declarationOf(definition)).length),
    comment("Each operation's name in the WSDL, and the number that the converters know it by."),
    [...constantsOf(service)].map(([operation, names], index) => [
      entry(0, 1, names.name),
      /^[ -~]+$/.test(operation.name) ? textEntries(operation.name) : hexEntries(inHost(operation.name), 16),
      operations.length > 1 && number(names.number, index + 1),
    ]),
  );
}

function constantsOf({ operations, records }: TopDownService): Map<TopDownOperation, { name: string; number: string }> {
  const names = new Names([...OWN_NAMES, ...[...records.values()].flatMap((record) => [...record.names.values()])]);
  return new Map(
    operations.map((operation) => {
      const words = [['WS', ...operation.word.split('-')]];
      return [operation, { name: names.claim(words, 'NAME'), number: names.claim(words, 'NUMBER') }];
    }),
  );
}

const hexOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex').toUpperCase();

const OPERATION_NAME = 255;

const STORAGE = cobol`
       01  WS-OPERATION-NAME           PIC X(${OPERATION_NAME}).
       01  WS-XML-LENGTH               PIC 9(9) BINARY.
       01  WS-AREA-SIZE                PIC S9(8) BINARY.
       01  WS-RESP                     PIC S9(8) BINARY.
       01  WS-RESP2                    PIC S9(8) BINARY.
       01  WS-CONVERTER-CODE           PIC S9(9) BINARY.
       01  WS-OUTCOME                  PIC X.
           88  WS-ALL-IS-WELL          VALUE SPACE.
      * WS-XML-TEXT holds a failureResponse that says why.
           88  WS-REQUEST-INVALID      VALUE 'Q'.
      * WS-RESP and WS-RESP2 say why.
           88  WS-INVOKE-FAILED        VALUE 'I'.
      * The container DFHWS-BODY holds what came back.
           88  WS-FAULT-OR-BAD-RESPONSE
                                       VALUE 'R'.
`;

const ENDING = cobol`
           IF NOT WS-ALL-IS-WELL
      * TODO: deal with the failure that WS-OUTCOME names.
               EXEC CICS ABEND ABCODE('XMLC') END-EXEC
           END-IF
           EXEC CICS RETURN END-EXEC
`;

const INVOKING = cobol`
       INVOKE-THE-SERVICE.
           MOVE 1 TO WS-AREA-SIZE
           STRING WS-BODY-START
               WS-XML-TEXT(WS-DECLARATION-SIZE + 1:
                   WS-XML-LENGTH - WS-DECLARATION-SIZE)
               WS-BODY-END
               DELIMITED BY SIZE INTO WS-BODY WITH POINTER WS-AREA-SIZE
           SUBTRACT 1 FROM WS-AREA-SIZE
           EXEC CICS PUT CONTAINER('DFHWS-BODY') CHANNEL(WS-CHANNEL)
               FROM(WS-BODY) FLENGTH(WS-AREA-SIZE)
               CHAR FROMCCSID(WS-REQUEST-CCSID)
           END-EXEC
           EXEC CICS INVOKE SERVICE(WS-SERVICE) CHANNEL(WS-CHANNEL)
               OPERATION(WS-OPERATION-NAME)
               RESP(WS-RESP) RESP2(WS-RESP2)
           END-EXEC
           IF WS-RESP NOT = DFHRESP(NORMAL)
               SET WS-INVOKE-FAILED TO TRUE
           END-IF.
`;

const RECEIVING = cobol`
       GET-RESPONSE.
           MOVE LENGTH OF WS-XML-TEXT TO WS-AREA-SIZE
           EXEC CICS GET CONTAINER('DFHWS-BODY') CHANNEL(WS-CHANNEL)
               INTO(WS-XML-TEXT) FLENGTH(WS-AREA-SIZE)
               INTOCCSID(WS-RESPONSE-CCSID)
               RESP(WS-RESP) RESP2(WS-RESP2)
           END-EXEC
           IF WS-RESP = DFHRESP(NORMAL)
               MOVE WS-AREA-SIZE TO WS-XML-LENGTH
           ELSE
               SET WS-FAULT-OR-BAD-RESPONSE TO TRUE
           END-IF.
`;
