import { cobol } from '../source';
import type { Part } from './part';

/** Finds what each element of a request is, and sends its content where it belongs. */
export const matcher: Part = {
  data: cobol`
      * What the innermost open element is.
       01  CURRENT-ROLE                PIC X.
           88  IN-DOCUMENT             VALUE 'D'.
           88  IN-ENVELOPE             VALUE 'E'.
           88  IN-BODY                 VALUE 'B'.
           88  IN-GROUP                VALUE 'G'.
           88  IN-TEXT                 VALUE 'T'.
           88  IN-NUMBER               VALUE 'N'.
           88  IN-LEXEME               VALUE 'L'.
           88  IN-UNBOUND              VALUE '-'.
           88  IN-NIL                  VALUE '0'.
           88  IN-UNKNOWN              VALUE '?'.
           88  IN-KNOWN                VALUE 'G' 'T' 'N' 'L' '-' '0'.
      * The rows that the message may start with.
       01  FIRST-ROOT                  PIC S9(9) COMP-5.
       01  LAST-ROOT                   PIC S9(9) COMP-5.
       01  ROOT-STEP                   PIC S9(9) COMP-5 VALUE 1.
       01  RECORD-STATE                PIC X.
           88  RECORD-NOT-STARTED      VALUE 'N'.
           88  RECORD-STARTED          VALUE 'S'.
      * The last row that had the name that is looked for.
       01  NAMESAKE                    PIC S9(9) COMP-5.
       01  SEARCH-STATE                PIC X.
           88  IN-ORDER                VALUE 'O'.
           88  ORDER-BROKEN            VALUE 'B'.
           88  AS-REPETITION           VALUE 'R'.
           88  IN-ANY-ORDER            VALUE 'A'.
           88  BRANCH-TAKEN            VALUE 'T'.
`,
  procedure: cobol`
       BEGIN-ELEMENT.
           EVALUATE TRUE
               WHEN IN-GROUP AND NAMESPACE-OF-REQUEST
                   PERFORM FIND-CHILD
               WHEN IN-DOCUMENT AND NAMESPACE-OF-SOAP
                       AND TAG-NAME = 'Envelope'
                   SET IN-ENVELOPE TO TRUE
               WHEN (IN-DOCUMENT OR IN-ENVELOPE) AND NAMESPACE-OF-SOAP
                       AND TAG-NAME = 'Body'
                   SET IN-BODY TO TRUE
               WHEN (IN-DOCUMENT OR IN-BODY) AND NAMESPACE-OF-REQUEST
                   PERFORM FIND-ROOT
               WHEN IN-NIL
                   PERFORM FAIL-NIL-WITH-CONTENT
               WHEN OTHER
                   PERFORM MIND-STRAY-ELEMENT             ?strict
                   SET IN-UNKNOWN TO TRUE
           END-EVALUATE.

       FIND-ROOT.
           MOVE 0 TO NAMESAKE
           PERFORM VARYING SIBLING FROM FIRST-ROOT BY ROOT-STEP
                   UNTIL NAMESAKE > 0 OR SIBLING > LAST-ROOT
               IF ELEMENT-NAME(SIBLING) = TAG-NAME
                   PERFORM MATCH-NAMESPACE
               END-IF
           END-PERFORM
           EVALUATE TRUE
               WHEN NAMESAKE = 0
                   SET IN-UNKNOWN TO TRUE
               WHEN SEEN(OPERATION) > 0
                   PERFORM REFUSE-NAMESAKE
               WHEN OTHER
                   MOVE NAMESAKE TO OPERATION
                   IF RECORD-NOT-STARTED
                       SET RECORD-STARTED TO TRUE
                       PERFORM START-RECORD
                   END-IF
                   MOVE OPERATION TO ELEMENT
                   PERFORM BEGIN-KNOWN-ELEMENT
           END-EVALUATE.

       REFUSE-OTHER-ROOT.
           IF FIRST-ROOT < LAST-ROOT AND ROOT-STEP = 1    ?operations
               PERFORM FAIL-NO-OPERATION                  ?operations
           END-IF                                         ?operations
           MOVE 1 TO PATH-DEPTH
           MOVE OPERATION TO PATH-ELEMENT(1)
           PERFORM FAIL-NO-ROOT.

      * The search starts at the child that came last, so it is short
      * when the elements are in order.
       FIND-CHILD.
           MOVE 0 TO ELEMENT NAMESAKE
           SET IN-ORDER TO TRUE
           PERFORM VARYING SIBLING FROM PATH-CHILD(PATH-DEPTH) BY 1
                   UNTIL ELEMENT > 0 OR ORDER-BROKEN
                       OR SIBLING > PATH-LAST-CHILD(PATH-DEPTH)
               PERFORM MATCH-SIBLING
               PERFORM MIND-ORDER                         ?particles
           END-PERFORM
           SET AS-REPETITION TO TRUE                      ?particles
           PERFORM MATCH-ALL-SIBLINGS                     ?particles
           SET IN-ANY-ORDER TO TRUE
           PERFORM MATCH-ALL-SIBLINGS
           EVALUATE TRUE
               WHEN ELEMENT > 0
                   PERFORM MIND-SPLITS                    ?splits
                   MOVE ELEMENT TO PATH-CHILD(PATH-DEPTH)
                   PERFORM ENTER-PARTICLES                ?particles
                   PERFORM BEGIN-KNOWN-ELEMENT
               WHEN NAMESAKE = 0
                   PERFORM MIND-STRAY-ELEMENT             ?strict
                   SET IN-UNKNOWN TO TRUE
               WHEN ROW-UNBOUND(NAMESAKE) AND NOT BRANCH-TAKEN
                   SET IN-UNKNOWN TO TRUE
               WHEN OTHER
                   PERFORM REFUSE-NAMESAKE
           END-EVALUATE.

       MATCH-ALL-SIBLINGS.
           PERFORM MATCH-SIBLING
               VARYING SIBLING FROM PATH-FIRST-CHILD(PATH-DEPTH) BY 1
               UNTIL ELEMENT > 0
                   OR SIBLING > PATH-LAST-CHILD(PATH-DEPTH).

       MATCH-SIBLING.
           IF ELEMENT-NAME(SIBLING) = TAG-NAME AND ROW-ELEMENT(SIBLING)
               PERFORM MATCH-NAMESPACE
               EVALUATE TRUE
                   WHEN NAMESAKE NOT = SIBLING
                       CONTINUE
                   WHEN ROW-IN-PARTICLE(SIBLING)          ?particles
                       PERFORM MATCH-IN-PARTICLE          ?particles
                   WHEN AS-REPETITION
                       CONTINUE
                   WHEN SEEN(SIBLING) = 0
                   WHEN SEEN(SIBLING) < ELEMENT-OCCURS(SIBLING)
                       MOVE SIBLING TO ELEMENT
               END-EVALUATE
           END-IF.

      * A name in no namespace, on either side, goes by its local part.
       MATCH-NAMESPACE.
           IF ELEMENT-SPACE(SIBLING) = TAG-SPACE OR TAG-SPACE = '000'
                   OR ELEMENT-SPACE(SIBLING) = '000'
               MOVE SIBLING TO NAMESAKE
           END-IF.

       REFUSE-NAMESAKE.
           MOVE NAMESAKE TO ELEMENT
           PERFORM ENTER-ELEMENT
           IF BRANCH-TAKEN                                ?particles
               PERFORM FAIL-TWO-BRANCHES                  ?particles
           END-IF                                         ?particles
           PERFORM FAIL-TOO-MANY.

       BEGIN-KNOWN-ELEMENT.
           PERFORM OPEN-OCCURRENCE
           IF OPEN-TYPED(OPEN-DEPTH)                      ?strict
                   AND NOT ROW-HOLDS-ROWS(ELEMENT)        ?strict
               PERFORM MIND-CHILDLESS-TAG                 ?strict
           END-IF                                         ?strict
           IF ROW-HOLDS-ROWS(ELEMENT)                     ?attributes
               PERFORM TAKE-ATTRIBUTES                    ?attributes
           END-IF                                         ?attributes
           EVALUATE TRUE
               WHEN TAG-NIL
                   SET IN-NIL TO TRUE
               WHEN THIS-GROUP
                   SET IN-GROUP TO TRUE
               WHEN OTHER
                   PERFORM BEGIN-VALUE
           END-EVALUATE.

       OPEN-OCCURRENCE.
           PERFORM ENTER-ELEMENT
           IF ROW-FLAGGED(ELEMENT)                        ?flags
               PERFORM MARK-OCCURRENCE                    ?flags
           END-IF                                         ?flags
           IF ROW-HOLDS-ROWS(ELEMENT)                     ?presets
               PERFORM STORE-PRESETS                      ?presets
           END-IF                                         ?presets
           .

       BEGIN-VALUE.
           EVALUATE TRUE
               WHEN THIS-UNBOUND
                   SET IN-UNBOUND TO TRUE
               WHEN ELEMENT-RULE(ELEMENT) > 0             ?rules
                   SET IN-LEXEME TO TRUE                  ?rules
                   PERFORM BEGIN-LEXEME                   ?rules
               WHEN THIS-TEXT
                   SET IN-TEXT TO TRUE
                   PERFORM BEGIN-TEXT
               WHEN OTHER
                   SET IN-NUMBER TO TRUE
                   PERFORM BEGIN-NUMBER
           END-EVALUATE.

       TAKE-CHARACTER.
           EVALUATE TRUE
               WHEN IN-TEXT
                   PERFORM TAKE-TEXT-CHARACTER
               WHEN IN-NUMBER
                   PERFORM TAKE-NUMBER-CHARACTER
               WHEN IN-LEXEME                             ?rules
                   PERFORM TAKE-LEXEME-CHARACTER          ?rules
               WHEN UC-WHITE
                   CONTINUE
               WHEN IN-GROUP
                   PERFORM FAIL-TEXT-IN-GROUP
               WHEN IN-NIL
                   PERFORM FAIL-NIL-WITH-CONTENT
           END-EVALUATE.

       END-ELEMENT.
           EVALUATE TRUE
               WHEN IN-TEXT
                   PERFORM END-TEXT
                   PERFORM STORE-VALUE
               WHEN IN-NUMBER
                   PERFORM END-NUMBER
                   PERFORM STORE-VALUE
               WHEN IN-LEXEME                             ?rules
                   PERFORM END-LEXEME                     ?rules
                   PERFORM STORE-VALUE                    ?rules
               WHEN IN-GROUP
                   PERFORM END-GROUP
           END-EVALUATE
           IF IN-KNOWN
               MOVE PATH-ELEMENT(PATH-DEPTH) TO CLOSED-ROW ?strict
               PERFORM CHECK-OCCURRENCE                   ?strict
               PERFORM LEAVE-ELEMENT
           END-IF.

       END-GROUP.
           PERFORM RESUME-ELEMENT
           IF THIS-HOLDS-COUNTED
               PERFORM COUNT-TABLE
                   VARYING SIBLING FROM PATH-FIRST-CHILD(PATH-DEPTH)
                   BY 1 UNTIL SIBLING > PATH-LAST-CHILD(PATH-DEPTH)
           END-IF.

       COUNT-TABLE.
           MOVE ELEMENT-FACTS(SIBLING) TO THIS-ELEMENT
           EVALUATE TRUE
               WHEN THIS-COUNTER = 0 OR SEEN(SIBLING) = 0
                   CONTINUE
               WHEN COUNTED(THIS-COUNTER) = 0
                   MOVE SEEN(SIBLING) TO COUNTED(THIS-COUNTER)
               WHEN COUNTED(THIS-COUNTER) NOT = SEEN(SIBLING)
                   MOVE SIBLING TO ELEMENT
                   PERFORM NAME-ELEMENT
                   PERFORM FAIL-COUNTS-DIFFER
           END-EVALUATE.
`,
};
