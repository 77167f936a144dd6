import type { ServiceDefinition } from '../../definition';
import type { Service } from '../../mapping';
import { memberNamesOf, outcomes } from '../calling';
import { declarationOf } from '../converters';
import { characters } from '../parts/characters';
import { failureMarkup } from '../parts/failure';
import { writer } from '../parts/writer';
import { recordsOf } from '../record';
import { cobol, inAttribute, memberOf, paragraph, quoted, statement } from '../source';
import { type Driver, eachOperation, messageArea, programsOf } from './driver';

export function cicsDriver(service: Service): Driver {
  const { definition } = service;
  const inCommarea = definition.cics.interface === 'commarea';
  const parts = [soap(definition), writer(64), characters];
  return {
    summary: [
      `${memberNamesOf(definition).driver} is the XML-aware provider of service ${definition.name}. It takes the SOAP ` +
        `Body from DFHWS-BODY, links to ${programsOf(service)} with a ${inCommarea ? 'COMMAREA' : 'container'}, and ` +
        'puts back a Body that holds the reply or a Fault.',
      'It abends with XMLB if it has no DFHWS-BODY, and with XMLR if the program leaves no response container.',
    ],
    overlays: () => inCommarea,
    data: memberOf(
      messageArea(definition.messageSize),
      STORAGE,
      parts.map((part) => ['', part.data]),
    ),
    linkage: '',
    procedure: memberOf(
      MAIN,
      '',
      inCommarea ? commareaLink(service) : containerLink(service),
      parts.map((part) => ['', part.procedure]),
    ),
  };
}

const STORAGE = cobol`
       01  CICS-RESPONSE               PIC S9(8) BINARY.
       01  CONTAINER-SIZE              PIC S9(8) BINARY.
       01  COMMAREA-SIZE               PIC S9(4) COMP-5.
       01  SOAP-LEVEL                  PIC S9(8) BINARY.
           88  SOAP-1-2                VALUE 2.
`;

const MAIN = cobol`
       PROCEDURE DIVISION.
       ANSWER-REQUEST.
           PERFORM GET-BODY
           PERFORM READ-REQUEST
           IF CONVERTED
               PERFORM LINK-TO-PROGRAM
               PERFORM WRITE-REPLY
           END-IF
           IF CONVERTED AND MESSAGE-LENGTH = 0            ?oneway
               PERFORM PUT-NO-RESPONSE                    ?oneway
           END-IF                                         ?oneway
           PERFORM PUT-BODY
           MOVE 0 TO RETURN-CODE
           EXEC CICS RETURN END-EXEC
           GOBACK.

      * Of a Body that is too long, CICS gives the whole length, which
      * the converter refuses.
       GET-BODY.
           MOVE LENGTH OF SOAP-LEVEL TO CONTAINER-SIZE
           EXEC CICS GET CONTAINER('DFHWS-SOAPLEVEL')
               INTO(SOAP-LEVEL) FLENGTH(CONTAINER-SIZE)
               RESP(CICS-RESPONSE)
           END-EXEC
           IF CICS-RESPONSE NOT = DFHRESP(NORMAL)
               MOVE 1 TO SOAP-LEVEL
           END-IF
           MOVE LENGTH OF MESSAGE-TEXT TO CONTAINER-SIZE
           EXEC CICS GET CONTAINER('DFHWS-BODY')
               INTO(MESSAGE-TEXT) FLENGTH(CONTAINER-SIZE)
               INTOCCSID(CP-INBOUND-CCSID) RESP(CICS-RESPONSE)
           END-EXEC
           IF CICS-RESPONSE NOT = DFHRESP(NORMAL)
                   AND CICS-RESPONSE NOT = DFHRESP(LENGERR)
               EXEC CICS ABEND ABCODE('XMLB') END-EXEC
           END-IF
           MOVE CONTAINER-SIZE TO MESSAGE-LENGTH.

       PUT-NO-RESPONSE.                                   ?oneway
           MOVE 0 TO CONTAINER-SIZE RETURN-CODE           ?oneway
           EXEC CICS PUT CONTAINER('DFHNORESPONSE')       ?oneway
               FROM(XML-DATA) FLENGTH(CONTAINER-SIZE) CHAR ?oneway
           END-EXEC                                       ?oneway
           EXEC CICS RETURN END-EXEC                      ?oneway
           GOBACK.                                        ?oneway

       PUT-BODY.
           PERFORM WRITE-BODY
           MOVE WRITTEN TO CONTAINER-SIZE
           EXEC CICS PUT CONTAINER('DFHWS-BODY')
               FROM(XML-DATA) FLENGTH(CONTAINER-SIZE)
               CHAR FROMCCSID(CP-OUTBOUND-CCSID)
           END-EXEC.
`;

const commareaLink = (service: Service): string[] =>
  paragraph(
    'LINK-TO-PROGRAM',
    statement(0, 'MOVE REQUEST-SIZE TO COMMAREA-SIZE'),
    statement(0, 'IF RESPONSE-SIZE > REQUEST-SIZE'),
    statement(1, 'MOVE RESPONSE-SIZE TO COMMAREA-SIZE'),
    statement(0, 'END-IF'),
    eachOperation(service, ({ program }, depth) =>
      link(program, 'COMMAREA(REQUEST-AREA) LENGTH(COMMAREA-SIZE)', depth),
    ),
  );

const link = (program: string, options: string, depth: number): string[][] => [
  statement(depth, `EXEC CICS LINK PROGRAM(${quoted(program)})`),
  statement(depth + 1, options),
  statement(depth, 'END-EXEC'),
];

function containerLink(service: Service): string {
  const { cics } = service.definition;
  const channel = `CHANNEL(${quoted(cics.channel)})`;
  const links = eachOperation(service, ({ program, request, response }, depth) => [
    statement(depth, 'MOVE LENGTH OF', recordsOf(service).of(request).name, 'TO CONTAINER-SIZE'),
    statement(depth, 'PERFORM PUT-REQUEST'),
    link(program, channel, depth),
    response && statement(depth, 'PERFORM GET-RESPONSE'),
  ]);
  const getting = cobol`
      * Fields past the end of a short response keep what they held.
       GET-RESPONSE.
           MOVE RESPONSE-SIZE TO CONTAINER-SIZE
           EXEC CICS GET CONTAINER(${quoted(cics.responseContainer)})
               ${channel}
               INTO(RESPONSE-AREA) FLENGTH(CONTAINER-SIZE)
               RESP(CICS-RESPONSE)
           END-EXEC
           IF CICS-RESPONSE NOT = DFHRESP(NORMAL)
                   AND CICS-RESPONSE NOT = DFHRESP(LENGERR)
               EXEC CICS ABEND ABCODE('XMLR') END-EXEC
           END-IF.
`;
  return cobol`
${memberOf(paragraph('LINK-TO-PROGRAM', links))}
       PUT-REQUEST.
           EXEC CICS PUT CONTAINER(${quoted(cics.container)})
               ${channel}
               FROM(REQUEST-AREA) FLENGTH(CONTAINER-SIZE)
           END-EXEC.

${service.operations.some(({ response }) => response) ? getting : ''}
`;
}

/** The markup of a Body and a Fault comes to less than this many characters. */
const AROUND_REPLY = 512;
/** Of errorMessageNumber and errorCode together. */
const FAILURE_DIGITS = 18;

function soap(definition: ServiceDefinition) {
  const unit = definition.codePages.outbound === 1200 ? 2 : 1;
  const { start, number, code, description, end } = failureMarkup;
  const declaration = declarationOf(definition).length;
  const head = [start, inAttribute(definition.namespace), number, code, description].join('').length + FAILURE_DIGITS;
  return {
    data: cobol`
      * The Body. A Fault has the description of its failure twice.
       01  XML-DATA                    PIC X(${definition.messageSize + Math.min(definition.messageSize, 65_536) + AROUND_REPLY * unit}).
      * The bytes of a converter's XML declaration, and those before and
      * after the description in its failureResponse.
       01  DECLARATION-SIZE            PIC S9(9) COMP-5 VALUE ${declaration * unit}.
       01  BEFORE-DESCRIPTION          PIC S9(9) COMP-5 VALUE ${(declaration + head) * unit}.
       01  AFTER-DESCRIPTION           PIC S9(9) COMP-5 VALUE ${end.length * unit}.
       01  PIECE-OFFSET                PIC S9(9) COMP-5.
       01  PIECE-SIZE                  PIC S9(9) COMP-5.
`,
    procedure: cobol`
       WRITE-BODY.
           PERFORM LEARN-PLAIN-CODES
           PERFORM START-WRITING
           MOVE '<soap:Body xmlns:soap="' TO MARKUP
           PERFORM WRITE-MARKUP
           IF SOAP-1-2
               MOVE 'http://www.w3.org/2003/05/soap-envelope">'
                   TO MARKUP
           ELSE
               MOVE 'http://schemas.xmlsoap.org/soap/envelope/">'
                   TO MARKUP
           END-IF
           PERFORM WRITE-MARKUP
           EVALUATE TRUE
               WHEN CONVERTED
                   PERFORM COPY-ELEMENT
               WHEN SOAP-1-2
                   PERFORM WRITE-FAULT-1-2
               WHEN OTHER
                   PERFORM WRITE-FAULT-1-1
           END-EVALUATE
           MOVE '</soap:Body>' TO MARKUP
           PERFORM WRITE-MARKUP.

       WRITE-FAULT-1-1.
           IF OUTCOME = ${outcomes.requestRefused}
               MOVE '<soap:Fault><faultcode>soap:Client' TO MARKUP
           ELSE
               MOVE '<soap:Fault><faultcode>soap:Server' TO MARKUP
           END-IF
           PERFORM WRITE-MARKUP
           MOVE '</faultcode><faultstring>' TO MARKUP
           PERFORM WRITE-MARKUP
           PERFORM COPY-DESCRIPTION
           MOVE '</faultstring><detail>' TO MARKUP
           PERFORM WRITE-MARKUP
           PERFORM COPY-ELEMENT
           MOVE '</detail></soap:Fault>' TO MARKUP
           PERFORM WRITE-MARKUP.

       WRITE-FAULT-1-2.
           MOVE '<soap:Fault><soap:Code><soap:Value>' TO MARKUP
           PERFORM WRITE-MARKUP
           IF OUTCOME = ${outcomes.requestRefused}
               MOVE 'soap:Sender' TO MARKUP
           ELSE
               MOVE 'soap:Receiver' TO MARKUP
           END-IF
           PERFORM WRITE-MARKUP
           MOVE '</soap:Value></soap:Code><soap:Reason>' TO MARKUP
           PERFORM WRITE-MARKUP
           MOVE '<soap:Text xml:lang="en">' TO MARKUP
           PERFORM WRITE-MARKUP
           PERFORM COPY-DESCRIPTION
           MOVE '</soap:Text></soap:Reason><soap:Detail>' TO MARKUP
           PERFORM WRITE-MARKUP
           PERFORM COPY-ELEMENT
           MOVE '</soap:Detail></soap:Fault>' TO MARKUP
           PERFORM WRITE-MARKUP.

       COPY-ELEMENT.
           MOVE DECLARATION-SIZE TO PIECE-OFFSET
           SUBTRACT PIECE-OFFSET FROM MESSAGE-LENGTH GIVING PIECE-SIZE
           PERFORM COPY-PIECE.

       COPY-DESCRIPTION.
           MOVE BEFORE-DESCRIPTION TO PIECE-OFFSET
           SUBTRACT PIECE-OFFSET AFTER-DESCRIPTION FROM MESSAGE-LENGTH
               GIVING PIECE-SIZE
           PERFORM COPY-PIECE.

       COPY-PIECE.
           IF PIECE-SIZE > 0 AND PIECE-SIZE <= ROOM-LEFT
               MOVE MESSAGE-TEXT(PIECE-OFFSET + 1:PIECE-SIZE)
                   TO XML-DATA(WRITTEN + 1:PIECE-SIZE)
               ADD PIECE-SIZE TO WRITTEN
               SUBTRACT PIECE-SIZE FROM ROOM-LEFT
           END-IF.
`,
  };
}
