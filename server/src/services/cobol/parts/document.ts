import { cobol } from '../source';
import type { Part } from './part';

/** All of a request but its tags: text, the declaration, comments, processing instructions and CDATA sections. */
export const document: Part = {
  data: cobol`
       01  FIRST-AT                    PIC S9(9) COMP-5.
       01  MARKUP-STARTS-AT            PIC S9(9) COMP-5.
      * How many closing brackets, or hyphens, have come in a row.
       01  RUN-LENGTH                  PIC S9(9) COMP-5.
       01  HELD-UC                     PIC 9(9) BINARY.
`,
  procedure: cobol`
       READ-MESSAGE.
           IF XML-LENGTH > LENGTH OF XML-DATA
               PERFORM FAIL-REQUEST-TOO-LONG
           END-IF
           PERFORM START-PATH
           PERFORM START-TAGS
           PERFORM START-SCANNING
           MOVE UC-AT TO FIRST-AT
           PERFORM UNTIL UC-END
                   OR READING-AGAIN                       ?splits
               IF UC-LESS
                   PERFORM READ-MARKUP
               ELSE
                   PERFORM READ-TEXT
               END-IF
           END-PERFORM
           IF OPEN-DEPTH > 0
                   AND READING-ON                         ?splits
               PERFORM FAIL-ENDS-TOO-SOON
           END-IF
           IF SEEN(OPERATION) = 0
               PERFORM REFUSE-OTHER-ROOT
           END-IF.

       READ-TEXT.
           MOVE 0 TO RUN-LENGTH
           PERFORM UNTIL UC-LESS OR UC-END
               EVALUATE TRUE
                   WHEN OPEN-DEPTH = 0 AND NOT UC-WHITE
                   WHEN UC-GREATER AND RUN-LENGTH >= 2
                       PERFORM FAIL-MALFORMED
                   WHEN UC-CLOSE-BRACKET
                       ADD 1 TO RUN-LENGTH
                   WHEN UC-AMPERSAND
                       MOVE 0 TO RUN-LENGTH
                       PERFORM READ-REFERENCE
                   WHEN OTHER
                       MOVE 0 TO RUN-LENGTH
               END-EVALUATE
               PERFORM TAKE-CHARACTER
               PERFORM NEXT-CHARACTER
           END-PERFORM.

       READ-MARKUP.
           MOVE UC-AT TO MARKUP-STARTS-AT
           PERFORM NEXT-CHARACTER
           EVALUATE TRUE
               WHEN UC-SLASH
                   PERFORM READ-END-TAG
               WHEN UC-QUESTION
                   PERFORM READ-INSTRUCTION
               WHEN UC-EXCLAMATION
                   PERFORM NEXT-CHARACTER
                   EVALUATE TRUE
                       WHEN UC-HYPHEN
                           PERFORM READ-COMMENT
                       WHEN UC-OPEN-BRACKET
                           PERFORM READ-CDATA
                       WHEN OTHER
                           PERFORM REFUSE-DECLARATION
                   END-EVALUATE
               WHEN OTHER
                   PERFORM READ-START-TAG
           END-EVALUATE.

       REFUSE-DECLARATION.
           PERFORM READ-NAME-PART
           IF SPELLED = 'DOCTYPE'
               PERFORM FAIL-DTD
           END-IF
           PERFORM REFUSE-MARKUP.

       READ-COMMENT.
           PERFORM NEXT-CHARACTER
           IF NOT UC-HYPHEN
               PERFORM REFUSE-MARKUP
           END-IF
           MOVE 0 TO RUN-LENGTH
           PERFORM UNTIL RUN-LENGTH = 2
               PERFORM NEXT-CHARACTER
               IF UC-HYPHEN
                   ADD 1 TO RUN-LENGTH
               ELSE
                   MOVE 0 TO RUN-LENGTH
               END-IF
           END-PERFORM
           PERFORM NEXT-CHARACTER
           PERFORM PASS-GREATER.

      * Brackets are held back until it is clear that they are text.
       READ-CDATA.
           PERFORM NEXT-CHARACTER
           PERFORM READ-NAME-PART
           IF SPELLED NOT = 'CDATA' OR NOT UC-OPEN-BRACKET
                   OR OPEN-DEPTH = 0
               PERFORM REFUSE-MARKUP
           END-IF
           MOVE 0 TO RUN-LENGTH
           PERFORM NEXT-CHARACTER
           PERFORM UNTIL UC-GREATER AND RUN-LENGTH = 2
               EVALUATE TRUE
                   WHEN UC-END
                       PERFORM FAIL-ENDS-TOO-SOON
                   WHEN NOT UC-CLOSE-BRACKET
                       PERFORM TAKE-HELD-BRACKETS
                       PERFORM TAKE-CHARACTER
                   WHEN RUN-LENGTH = 2
                       PERFORM TAKE-CHARACTER
                   WHEN OTHER
                       ADD 1 TO RUN-LENGTH
               END-EVALUATE
               PERFORM NEXT-CHARACTER
           END-PERFORM
           PERFORM NEXT-CHARACTER.

       TAKE-HELD-BRACKETS.
           MOVE UC TO HELD-UC
           PERFORM UNTIL RUN-LENGTH = 0
               SET UC-CLOSE-BRACKET TO TRUE
               PERFORM TAKE-CHARACTER
               SUBTRACT 1 FROM RUN-LENGTH
           END-PERFORM
           MOVE HELD-UC TO UC.

       READ-INSTRUCTION.
           PERFORM NEXT-CHARACTER
           PERFORM READ-NAME-PART
           PERFORM SKIP-SPACE
           EVALUATE TRUE
               WHEN SPELLED = 'xml' AND MARKUP-STARTS-AT = FIRST-AT
                   PERFORM READ-XML-DECLARATION
               WHEN FUNCTION UPPER-CASE(SPELLED) = 'XML'
                   PERFORM FAIL-MALFORMED
               WHEN SPACE-SKIPPED
                   PERFORM WITH TEST AFTER UNTIL UC-GREATER
                       PERFORM NEXT-CHARACTER UNTIL UC-QUESTION
                       PERFORM NEXT-CHARACTER
                   END-PERFORM
               WHEN OTHER
                   PERFORM PASS-QUESTION
           END-EVALUATE
           PERFORM PASS-GREATER.

       PASS-QUESTION.
           IF NOT UC-QUESTION
               PERFORM REFUSE-MARKUP
           END-IF
           PERFORM NEXT-CHARACTER.

      * The encoding that it declares is not heeded: the service's
      * inbound code page decides, as a transport's charset would.
       READ-XML-DECLARATION.
           PERFORM READ-NAME-PART
           IF SPELLED NOT = 'version'
               PERFORM FAIL-MALFORMED
           END-IF
           PERFORM READ-ATTRIBUTE-VALUE
           IF SPELLED-SIZE < 3 OR SPELLED(1:2) NOT = '1.'
               PERFORM FAIL-MALFORMED
           END-IF
           IF SPELLED(3:SPELLED-SIZE - 2) IS NOT NUMERIC
               PERFORM FAIL-MALFORMED
           END-IF
           PERFORM READ-DECLARATION-NAME
           IF SPELLED = 'encoding'
               PERFORM READ-ATTRIBUTE-VALUE
               PERFORM READ-DECLARATION-NAME
           END-IF
           IF SPELLED = 'standalone'
               PERFORM READ-ATTRIBUTE-VALUE
               IF SPELLED NOT = 'yes' AND SPELLED NOT = 'no'
                   PERFORM FAIL-MALFORMED
               END-IF
               PERFORM READ-DECLARATION-NAME
           END-IF
           IF SPELLED NOT = SPACES
               PERFORM FAIL-MALFORMED
           END-IF
           PERFORM PASS-QUESTION.

       READ-DECLARATION-NAME.
           PERFORM SKIP-SPACE
           PERFORM START-SPELLING
           IF SPACE-SKIPPED AND NOT UC-QUESTION
               PERFORM READ-NAME-PART
           END-IF.
`,
};
