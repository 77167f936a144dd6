import type { DerivedService } from '../../derived';
import { memberNamesOf, outcomes, SEGMENT_SIZE } from '../calling';
import { recordsOf } from '../record';
import { cobol, quoted } from '../source';
import { type Driver, messageArea } from './driver';

export function imsDriver(service: DerivedService): Driver {
  const { definition } = service;
  const { driver } = memberNamesOf(definition);
  const { request } = recordsOf(service);
  const { transactionCode } = definition.ims;
  const inbound = service.prefixes.request;
  const codeSize = inbound.code?.length ?? 8;
  // The driver supplies what the record lacks of LL, ZZ and the code, and copies the rest.
  const skipped = inbound.lengths.length > 0 ? 4 + (inbound.code?.length ?? 0) : 0;
  const dataAt = 5 + codeSize;
  const replyAt = service.prefixes.response.lengths.length > 0 ? 1 : 5;
  return {
    summary: [
      `${driver} converts the messages of service ${definition.name} for IMS transaction ${transactionCode}.`,
      `CALL '${driver}' USING DIRECTION MESSAGE-AREA IMS-SEGMENT. With 'I' the request becomes the transaction's ` +
        "input segment, and with 'O' its output segment becomes the reply. RETURN-CODE is 0, or " +
        `${outcomes.requestRefused} if the request was refused, or ${outcomes.replyFailed} if no reply could be made. ` +
        'MESSAGE-AREA then holds a failureResponse, or nothing if the call itself was wrong.',
    ],
    overlays: false,
    data: cobol`
       01  DATA-SIZE                   PIC S9(9) COMP-5.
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
           05  SEGMENT-CODE            PIC X(${codeSize}).
           05  FILLER                  PIC X(${SEGMENT_SIZE - 4 - codeSize}).
`,
    procedure: cobol`
       PROCEDURE DIVISION USING DIRECTION MESSAGE-AREA IMS-SEGMENT.
       CONVERT-MESSAGE.
           PERFORM PREPARE-RECORDS
           EVALUATE TRUE
               WHEN TO-TRANSACTION
                   PERFORM READ-REQUEST
                   IF CONVERTED
                       PERFORM BUILD-SEGMENT
                   END-IF
               WHEN FROM-TRANSACTION
                   PERFORM TAKE-SEGMENT
                   PERFORM WRITE-REPLY
               WHEN OTHER
                   PERFORM REFUSE-CALL
           END-EVALUATE
           MOVE OUTCOME TO RETURN-CODE
           GOBACK.

       BUILD-SEGMENT.
           MOVE LENGTH OF ${request.nameOf(request.record)} TO DATA-SIZE${skipped > 0 ? `\n           SUBTRACT ${skipped} FROM DATA-SIZE` : ''}
           ADD ${dataAt - 1} DATA-SIZE GIVING SEGMENT-LENGTH
           IF SEGMENT-LENGTH > LENGTH OF IMS-SEGMENT
               PERFORM REFUSE-CALL
           END-IF
           MOVE SEGMENT-LENGTH-LL TO SEGMENT-LL
           MOVE LOW-VALUES TO SEGMENT-ZZ
           MOVE ${quoted(transactionCode)} TO SEGMENT-CODE
           IF DATA-SIZE > 0
               MOVE REQUEST-AREA(${skipped + 1}:DATA-SIZE)
                   TO IMS-SEGMENT(${dataAt}:DATA-SIZE)
           END-IF.

      * Fields past the end of a short segment keep their initial value.
       TAKE-SEGMENT.
           MOVE 0 TO SEGMENT-LENGTH
           MOVE SEGMENT-LL TO SEGMENT-LENGTH-LL
           IF SEGMENT-LENGTH < 5
                   OR SEGMENT-LENGTH > LENGTH OF IMS-SEGMENT
               PERFORM REFUSE-CALL
           END-IF
           ${replyAt === 1 ? 'MOVE SEGMENT-LENGTH TO' : 'SUBTRACT 4 FROM SEGMENT-LENGTH GIVING'} DATA-SIZE
           IF DATA-SIZE > RESPONSE-SIZE
               MOVE RESPONSE-SIZE TO DATA-SIZE
           END-IF
           MOVE IMS-SEGMENT(${replyAt}:DATA-SIZE) TO RESPONSE-AREA(1:DATA-SIZE).

       REFUSE-CALL.
           MOVE 0 TO MESSAGE-LENGTH
           MOVE ${outcomes.replyFailed} TO RETURN-CODE
           GOBACK.
`,
  };
}
