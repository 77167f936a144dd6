import { cobol } from '../source';
import type { Part } from './part';

/** Refuses what a contract may allow and the record has no place for, since to skip it would lose it unnoticed. */
export const strays = (spelledSize: number): Part => ({
  data: cobol`
      * What a failure names after the path, or blanks.
       01  STRAY-NAME                  PIC X(${spelledSize + 16}).
       01  STRAY-OWNER                 PIC S9(9) COMP-5.
`,
  procedure: cobol`
      * A type derived from the record's may have further content.
       MIND-STRAY-ELEMENT.
           IF IN-KNOWN AND NOT IN-UNBOUND
               MOVE PATH-ELEMENT(PATH-DEPTH) TO STRAY-OWNER
               IF NOT IN-GROUP OR ROW-HAS-CUT(STRAY-OWNER)
                       OR OPEN-TYPED(OPEN-DEPTH - 1)
                   MOVE TAG-NAME TO STRAY-NAME
                   PERFORM FAIL-NO-PLACE
               END-IF
           END-IF.

       MIND-STRAY-ATTRIBUTE.
           MOVE PATH-ELEMENT(PATH-DEPTH) TO STRAY-OWNER
           EVALUATE TRUE
               WHEN ROW-UNBOUND(STRAY-OWNER)
                   CONTINUE
               WHEN NAMESPACE-OF-INSTANCE AND TAG-NAME = 'type'
                   PERFORM MIND-TYPE
               WHEN NOT NAMESPACE-OF-INSTANCE AND NOT NAMESPACE-OF-SOAP
                   MOVE '%0000064' TO STRAY-NAME
                   MOVE TAG-NAME TO STRAY-NAME(9:)
                   PERFORM FAIL-NO-PLACE
           END-EVALUATE.

      * ELEMENT-TEXT has the type that was chosen for the element.
       MIND-TYPE.
           IF ELEMENT-TEXT(STRAY-OWNER) > 0
               MOVE ELEMENT-TEXT(STRAY-OWNER) TO POOL-AT
               UNSTRING TEXT-POOL DELIMITED BY SPACE INTO TAG-NAME
                   WITH POINTER POOL-AT
               PERFORM PASS-OPENING-QUOTE
               PERFORM SKIP-SPACE
               PERFORM READ-NAME
               IF SPELLED NOT = TAG-NAME
                   PERFORM FAIL-OTHER-TYPE
               END-IF
           END-IF.

       MIND-CHILDLESS-TAG.
           MOVE 1 TO PATH-FIRST-CHILD(PATH-DEPTH)
           MOVE 0 TO PATH-LAST-CHILD(PATH-DEPTH)
           PERFORM TAKE-ATTRIBUTES.
`,
});
