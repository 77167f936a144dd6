import type { ServiceDefinition } from '../../definition';
import { cobol } from '../source';
import type { Part } from './part';

/** Writes the text of a field, escaped and without its padding. */
export const textOut = (illegal: ServiceDefinition['illegalCharacters']): Part => ({
  data: cobol`
      * Blanks are held back until something follows them.
       01  BLANKS-HELD                 PIC S9(9) COMP-5.
       01  HELD-UC                     PIC 9(9) BINARY.
       01  HOST-PAIR                   PIC XX.
       01  PAIR-AT                     PIC S9(9) COMP-5.
       01  TEXT-STATE                  PIC X.
           88  IN-LEADING-BLANKS       VALUE 'L'.
           88  PAST-LEADING-BLANKS     VALUE 'P'.
      * What becomes of a character that XML does not allow.
       01  ILLEGAL-CHARACTERS          PIC X(6) VALUE '${illegal.toUpperCase()}'.
           88  ILLEGAL-TO-FILTER       VALUE 'FILTER'.
           88  ILLEGAL-TO-HALT         VALUE 'HALT'.
           88  ILLEGAL-TO-KEEP         VALUE 'KEEP'.
`,
  procedure: cobol`
       WRITE-TEXT.
           MOVE 1 TO NEXT-AT
           MOVE THIS-BYTES TO LAST-AT
           MOVE 0 TO BLANKS-HELD
           SET VALUE-SINGLE-BYTE PAST-LEADING-BLANKS TO TRUE
           IF THIS-JUSTIFIED
               SET IN-LEADING-BLANKS TO TRUE
           END-IF
           IF THIS-DBCS
               SET VALUE-DOUBLE-BYTE TO TRUE
           END-IF
           IF THIS-VARYING
               MOVE VALUE-SIZE TO LAST-AT
           ELSE
               PERFORM DROP-PADDING
           END-IF
           PERFORM UNTIL NEXT-AT > LAST-AT
               EVALUATE TRUE
                   WHEN THIS-NATIONAL
                       PERFORM DECODE-UTF-16
                       PERFORM WRITE-TEXT-CHARACTER
                   WHEN THIS-UTF-8
                       PERFORM DECODE-UTF-8
                       PERFORM WRITE-TEXT-CHARACTER
                   WHEN OTHER
                       PERFORM WRITE-HOST-CHARACTER
               END-EVALUATE
           END-PERFORM
           IF THIS-VARYING OR (THIS-JUSTIFIED AND NOT THIS-UTF-8)
               PERFORM WRITE-HELD-BLANKS
           END-IF.

      * The padding of a JUSTIFIED field is on its left. Blanks of the
      * other kinds are dropped as they are met.
       DROP-PADDING.
           EVALUATE TRUE
               WHEN THIS-DBCS AND THIS-JUSTIFIED
                   PERFORM VARYING PAIR-AT FROM 1 BY 2
                           UNTIL PAIR-AT > LAST-AT OR PAIR-AT > NEXT-AT
                       IF VALUE-TEXT(PAIR-AT:2) = CP-DOUBLE-SPACE
                           ADD 2 TO NEXT-AT
                       END-IF
                   END-PERFORM
               WHEN THIS-DBCS
                   PERFORM VARYING PAIR-AT FROM LAST-AT BY -2
                           UNTIL PAIR-AT = 0 OR PAIR-AT < LAST-AT
                       IF VALUE-TEXT(PAIR-AT - 1:2) = CP-DOUBLE-SPACE
                           SUBTRACT 2 FROM LAST-AT
                       END-IF
                   END-PERFORM
               WHEN THIS-JUSTIFIED
                   CONTINUE
               WHEN THIS-ALPHANUMERIC AND NOT CP-HOST-MIXED
                   PERFORM UNTIL LAST-AT = 1
                           OR VALUE-TEXT(LAST-AT:1) NOT = SPACE
                       SUBTRACT 1 FROM LAST-AT
                   END-PERFORM
           END-EVALUATE.

       WRITE-HOST-CHARACTER.
           MOVE VALUE-TEXT(NEXT-AT:1) TO OCTET-BYTE
           EVALUATE TRUE
               WHEN CP-HOST-MIXED AND THIS-ALPHANUMERIC
                       AND OCTET-BYTE = CP-SHIFT-OUT
                   SET VALUE-DOUBLE-BYTE TO TRUE
                   ADD 1 TO NEXT-AT
               WHEN CP-HOST-MIXED AND THIS-ALPHANUMERIC
                       AND OCTET-BYTE = CP-SHIFT-IN
                   SET VALUE-SINGLE-BYTE TO TRUE
                   ADD 1 TO NEXT-AT
               WHEN VALUE-DOUBLE-BYTE
                   PERFORM DECODE-HOST-PAIR
                   PERFORM WRITE-TEXT-CHARACTER
               WHEN OTHER
                   MOVE LOW-VALUES TO UC-BYTES
                   MOVE CP-HOST-CHARACTER(OCTET + 1) TO UC-UNIT
                   ADD 1 TO NEXT-AT
                   PERFORM WRITE-TEXT-CHARACTER
           END-EVALUATE.

       DECODE-HOST-PAIR.
           SET UC-NONE TO TRUE
           IF NEXT-AT < LAST-AT
               MOVE VALUE-TEXT(NEXT-AT:2) TO HOST-PAIR
               SEARCH ALL CP-PAIR-CHARACTER-ROW
                   WHEN CP-PAIR-CHARACTER-KEY(CP-PAIR-CHARACTER-AT)
                           = HOST-PAIR
                       MOVE CP-PAIR-CHARACTER(CP-PAIR-CHARACTER-AT)
                           TO UC-KEY
               END-SEARCH
           END-IF
           ADD 2 TO NEXT-AT.

       WRITE-TEXT-CHARACTER.
           EVALUATE TRUE
               WHEN UC-LEGAL OR ILLEGAL-TO-KEEP
                   CONTINUE
               WHEN ILLEGAL-TO-HALT
                   PERFORM FAIL-ILLEGAL-CHARACTER
               WHEN ILLEGAL-TO-FILTER
                   SET UC-BLANK TO TRUE
           END-EVALUATE
           IF UC-BLANK
               IF PAST-LEADING-BLANKS
                   ADD 1 TO BLANKS-HELD
               END-IF
           ELSE
               SET PAST-LEADING-BLANKS TO TRUE
               IF BLANKS-HELD > 0
                   PERFORM WRITE-HELD-BLANKS
               END-IF
               PERFORM WRITE-ESCAPED
           END-IF.

       WRITE-HELD-BLANKS.
           MOVE UC TO HELD-UC
           SET UC-BLANK TO TRUE
           PERFORM WRITE-CHARACTER BLANKS-HELD TIMES
           MOVE 0 TO BLANKS-HELD
           MOVE HELD-UC TO UC.

      * A parser would turn a bare line end of another kind into a
      * line feed.
       WRITE-ESCAPED.
           EVALUATE TRUE
               WHEN WRITING-LEXEME                        ?captures
                   PERFORM TAKE-LEXEME-CHARACTER          ?captures
               WHEN ROW-ATTRIBUTE(ELEMENT)                ?attributes
                       AND (UC < 32 OR UC = 34)           ?attributes
                   PERFORM WRITE-REFERENCE                ?attributes
               WHEN UC-AMPERSAND
                   MOVE '&amp;' TO MARKUP
                   PERFORM WRITE-MARKUP
               WHEN UC-LESS
                   MOVE '&lt;' TO MARKUP
                   PERFORM WRITE-MARKUP
               WHEN UC-GREATER
                   MOVE '&gt;' TO MARKUP
                   PERFORM WRITE-MARKUP
               WHEN UC-RETURN OR UC-NEXT-LINE
                   PERFORM WRITE-REFERENCE
               WHEN OTHER
                   PERFORM WRITE-CHARACTER
                   IF ENCODED-SIZE = 0
                       PERFORM WRITE-REFERENCE
                   END-IF
           END-EVALUATE.

       WRITE-REFERENCE.
           MOVE UC TO FIGURE
           SET UC-AMPERSAND TO TRUE
           PERFORM WRITE-CHARACTER
           SET UC-HASH TO TRUE
           PERFORM WRITE-CHARACTER
           PERFORM WRITE-FIGURE
           SET UC-SEMICOLON TO TRUE
           PERFORM WRITE-CHARACTER.
`,
});
