import type { Service } from '../../mapping';
import { memberNamesOf, outcomes, SEGMENT_SIZE } from '../calling';
import { recordsOf } from '../record';
import { cobol, memberOf, quoted, statement } from '../source';
import { type Driver, eachOperation, messageArea, OPERATION_NUMBER } from './driver';

export function imsDriver(service: Service): Driver {
  const { definition } = service;
  const { driver } = memberNamesOf(definition);
  const { transactionCode } = definition.ims;
  const isSeveral = service.operations.length > 1;
  // The driver supplies what the record lacks of LL, ZZ and the code, and copies the rest.
  const framing = eachOperation(service, ({ request, prefixes }, depth) => {
    const { lengths, code } = prefixes.request;
    return [
      statement(depth, 'MOVE LENGTH OF', recordsOf(service).of(request).name, 'TO DATA-SIZE'),
      statement(depth, `MOVE ${lengths.length > 0 ? 4 + (code?.length ?? 0) : 0} TO RECORD-HEAD`),
      statement(depth, `MOVE ${4 + (code?.length ?? 8)} TO SEGMENT-HEAD`),
    ];
  });
  const replyHead = eachOperation(service, ({ prefixes }, depth) =>
    statement(depth, `MOVE ${prefixes.response.lengths.length > 0 ? 0 : 4} TO SEGMENT-HEAD`),
  );
  return {
    summary: [
      `${driver} converts the messages of service ${definition.name} for IMS transaction ${transactionCode}.`,
      `CALL '${driver}' USING DIRECTION MESSAGE-AREA IMS-SEGMENT. With 'I' the request becomes the transaction's ` +
        "input segment, and with 'O' its output segment becomes the reply. RETURN-CODE is 0, or " +
        `${outcomes.requestRefused} if the request was refused, or ${outcomes.replyFailed} if no reply could be made. ` +
        'MESSAGE-AREA then holds a failureResponse, or nothing if the call itself was wrong.',
      ...(isSeveral ? ["A fourth argument, OPERATION-NUMBER, is set with 'I' and must be given back with 'O'."] : []),
    ],
    overlays: () => false,
    isTold: true,
    data: cobol`
       01  DATA-SIZE                   PIC S9(9) COMP-5.
      * The bytes before the data, in the segment and in the record.
       01  SEGMENT-HEAD                PIC S9(9) COMP-5.
       01  RECORD-HEAD                 PIC S9(9) COMP-5.
      * Under TRUNC(STD) a halfword stops at 9999, so LL is set and
      * read as the end of a fullword.
       01  SEGMENT-LENGTH              PIC 9(9) BINARY.
       01  SEGMENT-LENGTH-BYTES REDEFINES SEGMENT-LENGTH.
           05  FILLER                  PIC XX.
           05  SEGMENT-LENGTH-LL       PIC XX.
`,
    linkage: cobol`
       01  DIRECTION                   PIC X.
           88  TO-TRANSACTION          VALUE 'I'.
           88  FROM-TRANSACTION        VALUE 'O'.
${messageArea(definition.messageSize)}
       01  IMS-SEGMENT.
           05  SEGMENT-LL              PIC XX.
           05  SEGMENT-ZZ              PIC XX.
           05  SEGMENT-TEXT            PIC X(${SEGMENT_SIZE - 4}).
${isSeveral ? OPERATION_NUMBER : ''}
`,
    procedure: cobol`
       PROCEDURE DIVISION USING DIRECTION MESSAGE-AREA IMS-SEGMENT${isSeveral ? '\n               OPERATION-NUMBER' : ''}.
       CONVERT-MESSAGE.
           EVALUATE TRUE
               WHEN TO-TRANSACTION
                   PERFORM READ-REQUEST
                   IF CONVERTED
                       PERFORM BUILD-SEGMENT
                   END-IF
               WHEN FROM-TRANSACTION
                   IF OPERATION-NUMBER < 1                ?operations
                           OR OPERATION-NUMBER > ${service.operations.length} ?operations
                       PERFORM REFUSE-CALL                ?operations
                   END-IF                                 ?operations
                   PERFORM PREPARE-RECORDS
                   PERFORM TAKE-SEGMENT
                   PERFORM WRITE-REPLY
               WHEN OTHER
                   PERFORM REFUSE-CALL
           END-EVALUATE
           MOVE OUTCOME TO RETURN-CODE
           GOBACK.

       BUILD-SEGMENT.
${memberOf(framing).trimEnd()}
           SUBTRACT RECORD-HEAD FROM DATA-SIZE
           ADD SEGMENT-HEAD DATA-SIZE GIVING SEGMENT-LENGTH
           IF SEGMENT-LENGTH > LENGTH OF IMS-SEGMENT
               PERFORM REFUSE-CALL
           END-IF
           MOVE SEGMENT-LENGTH-LL TO SEGMENT-LL
           MOVE LOW-VALUES TO SEGMENT-ZZ
           MOVE ${quoted(transactionCode)} TO SEGMENT-TEXT(1:SEGMENT-HEAD - 4)
           IF DATA-SIZE > 0
               MOVE REQUEST-AREA(RECORD-HEAD + 1:DATA-SIZE)
                   TO IMS-SEGMENT(SEGMENT-HEAD + 1:DATA-SIZE)
           END-IF.

      * Fields past the end of a short segment keep their initial value.
       TAKE-SEGMENT.
           MOVE 0 TO SEGMENT-LENGTH
           MOVE SEGMENT-LL TO SEGMENT-LENGTH-LL
           IF SEGMENT-LENGTH < 5
                   OR SEGMENT-LENGTH > LENGTH OF IMS-SEGMENT
               PERFORM REFUSE-CALL
           END-IF
${memberOf(replyHead).trimEnd()}
           SUBTRACT SEGMENT-HEAD FROM SEGMENT-LENGTH GIVING DATA-SIZE
           IF DATA-SIZE > RESPONSE-SIZE
               MOVE RESPONSE-SIZE TO DATA-SIZE
           END-IF
           MOVE IMS-SEGMENT(SEGMENT-HEAD + 1:DATA-SIZE)
               TO RESPONSE-AREA(1:DATA-SIZE).

       REFUSE-CALL.
           MOVE 0 TO MESSAGE-LENGTH
           MOVE ${outcomes.replyFailed} TO RETURN-CODE
           GOBACK.
`,
  };
}
