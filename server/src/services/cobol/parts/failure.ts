import { cobol } from '../source';
import type { Part } from './part';

/** The markup of a failure reply around its namespace, its two numbers and its description. */
export const failureMarkup = {
  start: '<failureResponse xmlns="',
  number: '"><errorMessageNumber>',
  code: '</errorMessageNumber><errorCode>',
  description: '</errorCode><errorDescription>',
  end: '</errorDescription></failureResponse>',
} as const;

/** Ends a converter, well or badly. */
export const failure = (outcome: number): Part => ({
  data: cobol`
       01  FAILURE-NUMBER              PIC 9(9).
       01  FAILURE-CODE                PIC 9(9).
       01  FAILURE-REASON              PIC X(60).
      * The byte of the request that was being read, or 0.
       01  FAILURE-PLACE               PIC S9(9) COMP-5.
       01  FAILURE-STEP                PIC S9(9) COMP-5.
       01  FIGURE                      PIC Z(8)9.
       01  FIGURE-BLANKS               PIC S9(9) COMP-5.
`,
  procedure: cobol`
       START-CONVERSION.
           MOVE 0 TO FAILURE-CODE FAILURE-PLACE
           MOVE SPACES TO STRAY-NAME                      ?strays
           PERFORM LEARN-PLAIN-CODES
           PERFORM START-PATH
           IF ADDRESS OF FEEDBACK-CODE NOT = NULL
               MOVE LOW-VALUES TO FEEDBACK-CODE
           END-IF
           IF CP-LETTER-A NOT = 'A'
               PERFORM FAIL-WRONG-TABLES
           END-IF.

      * Puts a failure reply in place of the message, and returns to
      * the caller from however deep it was performed.
       END-IN-FAILURE.
           MOVE ${outcome} TO FAILURE-CODE
           PERFORM WRITE-FAILURE-START
           PERFORM WRITE-FAILURE-PLACE
           PERFORM WRITE-FAILURE-END
           IF OUT-OF-ROOM
               PERFORM WRITE-FAILURE-START
               PERFORM WRITE-FAILURE-END
           END-IF
           IF OUT-OF-ROOM
               MOVE 0 TO XML-LENGTH
           ELSE
               MOVE WRITTEN TO XML-LENGTH
           END-IF
           IF ADDRESS OF FEEDBACK-CODE NOT = NULL
               MOVE 3 TO FEEDBACK-SEVERITY
               MOVE FAILURE-NUMBER TO FEEDBACK-MESSAGE
               MOVE X'58' TO FEEDBACK-CASE
               MOVE 'XML' TO FEEDBACK-FACILITY
           END-IF
           PERFORM END-CONVERSION.

      * GnuCOBOL has no RETURNING item, and returns RETURN-CODE.
       END-CONVERSION.
           IF ADDRESS OF CONVERTER-CODE NOT = NULL
               MOVE FAILURE-CODE TO CONVERTER-CODE
           END-IF
           MOVE FAILURE-CODE TO RETURN-CODE
           GOBACK.

       WRITE-FAILURE-START.
           SET WRITING-MESSAGE TO TRUE                    ?captures
           PERFORM START-WRITING
           MOVE REPLY-DECLARATION TO MARKUP
           PERFORM WRITE-MARKUP
           MOVE '${failureMarkup.start}' TO MARKUP
           PERFORM WRITE-MARKUP
           MOVE FAILURE-NAMESPACE TO MARKUP
           PERFORM WRITE-MARKUP
           MOVE SPACES TO MARKUP
           STRING '${failureMarkup.number}' FAILURE-NUMBER
               '${failureMarkup.code}' FAILURE-CODE
               '${failureMarkup.description}'
               DELIMITED BY SIZE INTO MARKUP
           PERFORM WRITE-MARKUP.

       WRITE-FAILURE-PLACE.
           PERFORM VARYING FAILURE-STEP FROM 1 BY 1
                   UNTIL FAILURE-STEP > PATH-DEPTH
               MOVE PATH-ELEMENT(FAILURE-STEP) TO ELEMENT
               IF FAILURE-STEP = PATH-DEPTH OR NOT ROW-PARTICLE(ELEMENT)
                   PERFORM WRITE-FAILURE-STEP
               END-IF
           END-PERFORM
           IF STRAY-NAME NOT = SPACES                     ?strays
               MOVE '/' TO MARKUP                         ?strays
               MOVE STRAY-NAME TO MARKUP(2:)              ?strays
               PERFORM WRITE-MARKUP                       ?strays
           END-IF                                         ?strays
           IF FAILURE-PLACE > 0
               IF PATH-DEPTH > 0
                   MOVE ', at byte%0000032' TO MARKUP
               ELSE
                   MOVE 'At byte%0000032' TO MARKUP
               END-IF
               PERFORM WRITE-MARKUP
               MOVE FAILURE-PLACE TO FIGURE
               PERFORM WRITE-FIGURE
           END-IF
           IF PATH-DEPTH > 0 OR FAILURE-PLACE > 0
               MOVE ':%0000032' TO MARKUP
               PERFORM WRITE-MARKUP
           END-IF.

       WRITE-FAILURE-STEP.
           IF FAILURE-STEP > 1
               MOVE '/' TO MARKUP
               PERFORM WRITE-MARKUP
           END-IF
           MOVE ELEMENT-FACTS(ELEMENT) TO THIS-ELEMENT
           IF ROW-ATTRIBUTE(ELEMENT)                      ?attributes
               MOVE '%0000064' TO MARKUP                  ?attributes
               PERFORM WRITE-MARKUP                       ?attributes
           END-IF                                         ?attributes
           MOVE ELEMENT-NAME(ELEMENT) TO MARKUP
           PERFORM WRITE-MARKUP
           IF THIS-DIMENSION > 0 AND SEEN(ELEMENT) > 0
               SET UC-OPEN-BRACKET TO TRUE
               PERFORM WRITE-CHARACTER
               MOVE SEEN(ELEMENT) TO FIGURE
               PERFORM WRITE-FIGURE
               SET UC-CLOSE-BRACKET TO TRUE
               PERFORM WRITE-CHARACTER
           END-IF.

       WRITE-FAILURE-END.
           MOVE FAILURE-REASON TO MARKUP
           PERFORM WRITE-MARKUP
           MOVE '${failureMarkup.end}' TO MARKUP
           PERFORM WRITE-MARKUP.

       WRITE-FIGURE.
           MOVE 0 TO FIGURE-BLANKS
           INSPECT FIGURE TALLYING FIGURE-BLANKS FOR LEADING SPACE
           MOVE FIGURE(FIGURE-BLANKS + 1:) TO MARKUP
           PERFORM WRITE-MARKUP.
`,
});
