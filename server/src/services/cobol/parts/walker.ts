import { cobol } from '../source';
import type { Part } from './part';

/** Writes the elements of a reply in their order. */
export const walker: Part = {
  data: cobol`
       01  OCCURRENCES                 PIC S9(9) COMP-5.
       01  OCCURRENCE-STATE            PIC X.
           88  OCCURRENCE-PLAIN        VALUE 'P'.
           88  OCCURRENCE-NIL          VALUE 'N'.
           88  OCCURRENCE-LEFT-OUT     VALUE '-'.
`,
  procedure: cobol`
       WRITE-MESSAGE.
           PERFORM START-WRITING
           SET WRITING-MESSAGE TO TRUE                    ?captures
           MOVE REPLY-DECLARATION TO MARKUP
           PERFORM WRITE-MARKUP
           MOVE OPERATION TO ELEMENT
           PERFORM WRITE-ELEMENT
           PERFORM UNTIL PATH-DEPTH = 0
               IF PATH-CHILD(PATH-DEPTH) > PATH-LAST-CHILD(PATH-DEPTH)
                   PERFORM WRITE-END-TAG
               ELSE
                   PERFORM WRITE-NEXT-CHILD
               END-IF
           END-PERFORM
           MOVE WRITTEN TO XML-LENGTH.

       WRITE-NEXT-CHILD.
           MOVE PATH-CHILD(PATH-DEPTH) TO ELEMENT
           IF SEEN(ELEMENT) = 0
               MOVE ELEMENT-FACTS(ELEMENT) TO THIS-ELEMENT
               PERFORM COUNT-OCCURRENCES
               MOVE OCCURRENCES TO PATH-OCCURRENCES(PATH-DEPTH)
           END-IF
           IF SEEN(ELEMENT) < PATH-OCCURRENCES(PATH-DEPTH)
               PERFORM WRITE-ELEMENT
           ELSE
               ADD 1 TO PATH-CHILD(PATH-DEPTH)
               PERFORM PASS-PARTICLE                      ?particles
           END-IF.

       COUNT-OCCURRENCES.
           IF THIS-COUNTER > 0
               MOVE COUNTED(THIS-COUNTER) TO OCCURRENCES
           ELSE
               MOVE THIS-OCCURS TO OCCURRENCES
           END-IF
           IF ROW-FLAGGED(ELEMENT)                        ?flags
               PERFORM FIND-OCCURRENCES                   ?flags
           END-IF                                         ?flags
           IF THIS-DIMENSION > 0
               PERFORM CHECK-OCCURRENCES
           END-IF.

       CHECK-OCCURRENCES.
           EVALUATE TRUE
               WHEN OCCURRENCES > THIS-OCCURS
                   PERFORM REFUSE-COUNTER
               WHEN OCCURRENCES >= ELEMENT-LEAST(ELEMENT)
                   CONTINUE
               WHEN OCCURRENCES > 0 OR ROW-REQUIRED(ELEMENT)
                   PERFORM BLAME-TABLE
                   PERFORM FAIL-TOO-FEW
           END-EVALUATE.

      * A group is left open for its children.
       WRITE-ELEMENT.
           PERFORM ENTER-ELEMENT
           SET OCCURRENCE-PLAIN TO TRUE
           IF ROW-FLAGGED(ELEMENT)                        ?flags
               PERFORM TEST-OCCURRENCE                    ?flags
           END-IF                                         ?flags
           EVALUATE TRUE
               WHEN OCCURRENCE-LEFT-OUT                   ?flags
                   PERFORM LEAVE-ELEMENT                  ?flags
               WHEN ROW-PARTICLE(ELEMENT)                 ?particles
                   CONTINUE                               ?particles
               WHEN OCCURRENCE-NIL                        ?flags
                   PERFORM WRITE-START-TAG                ?flags
                   PERFORM WRITE-END-TAG                  ?flags
               WHEN THIS-GROUP
                   PERFORM WRITE-START-TAG
               WHEN OTHER
                   PERFORM WRITE-START-TAG
                   PERFORM WRITE-VALUE
                   PERFORM WRITE-END-TAG
           END-EVALUATE.

       WRITE-VALUE.
           EVALUATE TRUE
               WHEN THIS-UNBOUND
                   PERFORM WRITE-FIXED-TEXT
               WHEN ELEMENT-RULE(ELEMENT) > 0             ?rules
                   PERFORM WRITE-BY-RULE                  ?rules
               WHEN OTHER
                   PERFORM WRITE-FIELD
           END-EVALUATE.

      * A float is written as it is fetched.
       WRITE-FIELD.
           PERFORM FETCH-VALUE
           EVALUATE TRUE
               WHEN THIS-TEXT
                   PERFORM WRITE-TEXT
               WHEN NOT THIS-FLOATING
                   PERFORM WRITE-NUMBER
           END-EVALUATE.

      * ELEMENT-TEXT leads to two texts: markup for the start tag, and
      * the content of an element that has no field.
       WRITE-FIXED-TEXT.
           IF ELEMENT-TEXT(ELEMENT) > 0
               MOVE ELEMENT-TEXT(ELEMENT) TO POOL-AT
               PERFORM PASS-POOLED
               PERFORM UNTIL TEXT-POOL(POOL-AT:1) = SPACE
                   PERFORM NEXT-POOLED
                   PERFORM WRITE-ESCAPED
               END-PERFORM
           END-IF.

       WRITE-START-TAG.
           SET UC-LESS TO TRUE
           PERFORM WRITE-CHARACTER
           PERFORM WRITE-NAME
           IF ELEMENT-TEXT(ELEMENT) NOT = ZERO
               MOVE ELEMENT-TEXT(ELEMENT) TO POOL-AT
               PERFORM UNTIL TEXT-POOL(POOL-AT:1) = SPACE
                   PERFORM NEXT-POOLED
                   PERFORM WRITE-CHARACTER
               END-PERFORM
           END-IF
           IF OCCURRENCE-NIL                              ?flags
               MOVE ' xsi:nil="true"' TO MARKUP           ?flags
               PERFORM WRITE-MARKUP                       ?flags
           END-IF                                         ?flags
           IF ROW-HOLDS-ROWS(ELEMENT)                     ?attributes
               PERFORM WRITE-ATTRIBUTES                   ?attributes
           END-IF                                         ?attributes
           SET UC-GREATER TO TRUE
           PERFORM WRITE-CHARACTER.

       WRITE-END-TAG.
           MOVE PATH-ELEMENT(PATH-DEPTH) TO ELEMENT
           IF ROW-ELEMENT(ELEMENT)
               SET UC-LESS TO TRUE
               PERFORM WRITE-CHARACTER
               SET UC-SLASH TO TRUE
               PERFORM WRITE-CHARACTER
               PERFORM WRITE-NAME
               SET UC-GREATER TO TRUE
               PERFORM WRITE-CHARACTER
           END-IF
           IF OUT-OF-ROOM
               PERFORM FAIL-REPLY-TOO-LONG
           END-IF
           PERFORM LEAVE-ELEMENT.

       WRITE-NAME.
           MOVE ELEMENT-NAME(ELEMENT) TO MARKUP
           MOVE 1 TO MARKUP-AT
           PERFORM UNTIL MARKUP(MARKUP-AT:1) = SPACE
               PERFORM TAKE-MARKUP-CHARACTER
               PERFORM WRITE-CHARACTER
               IF ENCODED-SIZE = 0
                   PERFORM FAIL-NAME-NOT-IN-CODE-PAGE
               END-IF
           END-PERFORM.

       REFUSE-COUNTER.
           PERFORM BLAME-TABLE
           PERFORM FAIL-BAD-COUNTER.

      * ELEMENT is the table, or else the counter itself.
       BLAME-TABLE.
           MOVE 1 TO PATH-DEPTH
           MOVE ELEMENT TO PATH-ELEMENT(1)
           MOVE 0 TO SEEN(ELEMENT).
`,
};

export const particlesOut: Part = {
  data: cobol`
       01  OUTER-ROW                   PIC S9(9) COMP-5.
`,
  procedure: cobol`
      * The rows of a sequence or a choice follow its own. A choice is
      * done when one of its branches has been written.
       PASS-PARTICLE.
           IF ROW-PARTICLE(ELEMENT)
               ADD 1 ELEMENT-LAST(ELEMENT) GIVING PATH-CHILD(PATH-DEPTH)
           END-IF
           MOVE PATH-ELEMENT(PATH-DEPTH) TO OUTER-ROW
           EVALUATE TRUE
               WHEN NOT ROW-CHOICE(OUTER-ROW)
                   CONTINUE
               WHEN SEEN(ELEMENT) > 0
                   ADD 1 PATH-LAST-CHILD(PATH-DEPTH)
                       GIVING PATH-CHILD(PATH-DEPTH)
               WHEN PATH-CHILD(PATH-DEPTH) > PATH-LAST-CHILD(PATH-DEPTH)
                       AND ROW-NEEDS-BRANCH(OUTER-ROW)
                   PERFORM FAIL-NO-BRANCH-HELD
           END-EVALUATE.
`,
};
