import { cobol } from '../source';
import type { Part } from './part';

/** Appends to XML-DATA in the outbound code page. `markupSize` is that of the longest spelled text. */
export const writer = (markupSize: number): Part => ({
  data: cobol`
       01  WRITTEN                     PIC S9(9) COMP-5.
       01  ROOM-LEFT                   PIC S9(9) COMP-5.
           88  OUT-OF-ROOM             VALUE -1.
      * Spelled text to write. Two blanks end it.
       01  MARKUP                      PIC X(${markupSize + 2}).
       01  MARKUP-AT                   PIC S9(9) COMP-5.
`,
  procedure: cobol`
       START-WRITING.
           MOVE 0 TO WRITTEN
           MOVE LENGTH OF XML-DATA TO ROOM-LEFT.

       WRITE-MARKUP.
           MOVE 1 TO MARKUP-AT
           PERFORM UNTIL MARKUP(MARKUP-AT:2) = SPACES
               PERFORM TAKE-MARKUP-CHARACTER
               PERFORM WRITE-CHARACTER
           END-PERFORM.

       TAKE-MARKUP-CHARACTER.
           IF MARKUP(MARKUP-AT:1) = '%'
               MOVE MARKUP(MARKUP-AT:8) TO SPELLED-ESCAPE
               MOVE SPELLED-CODE TO UC
               ADD 8 TO MARKUP-AT
           ELSE
               MOVE MARKUP(MARKUP-AT:1) TO OCTET-BYTE
               MOVE PLAIN-CODE(OCTET + 1) TO UC
               ADD 1 TO MARKUP-AT
           END-IF.

      * ENCODED-SIZE is 0 afterwards if the code page lacks UC. A move
      * of one byte is far quicker than one of a length that varies.
       WRITE-CHARACTER.
           EVALUATE TRUE
               WHEN WRITING-LEXEME                        ?captures
                   PERFORM TAKE-LEXEME-CHARACTER          ?captures
                   MOVE 0 TO ENCODED-SIZE                 ?captures
               WHEN CP-OUTBOUND-UTF-8
                   PERFORM ENCODE-UTF-8
               WHEN CP-OUTBOUND-UTF-16
                   PERFORM ENCODE-UTF-16
               WHEN OTHER
                   PERFORM ENCODE-OUTBOUND-BYTE
           END-EVALUATE
           EVALUATE TRUE
               WHEN ENCODED-SIZE = 0
                   CONTINUE
               WHEN ENCODED-SIZE > ROOM-LEFT
                   SET OUT-OF-ROOM TO TRUE
               WHEN ENCODED-SIZE = 1
                   ADD 1 TO WRITTEN
                   MOVE ENCODED(1:1) TO XML-DATA(WRITTEN:1)
                   SUBTRACT 1 FROM ROOM-LEFT
               WHEN OTHER
                   MOVE ENCODED(1:ENCODED-SIZE)
                       TO XML-DATA(WRITTEN + 1:ENCODED-SIZE)
                   ADD ENCODED-SIZE TO WRITTEN
                   SUBTRACT ENCODED-SIZE FROM ROOM-LEFT
           END-EVALUATE.

       ENCODE-OUTBOUND-BYTE.
           SEARCH ALL CP-OUTBOUND-BYTE-ROW
               AT END
                   MOVE 0 TO ENCODED-SIZE
               WHEN CP-OUTBOUND-BYTE-KEY(CP-OUTBOUND-BYTE-AT) = UC-KEY
                   MOVE CP-OUTBOUND-BYTE(CP-OUTBOUND-BYTE-AT) TO ENCODED
                   MOVE 1 TO ENCODED-SIZE
           END-SEARCH.
`,
});
