import { cobol } from '../source';
import type { Part } from './part';

/** Sequences and choices have no tags, so their occurrences are told from the elements that come. */
export const particles = (depth: number): Part => ({
  data: cobol`
       01  INNER-ROW                   PIC S9(9) COMP-5.
       01  OUTER-ROW                   PIC S9(9) COMP-5.
      * The sequence or choice that the element starts again, or 0.
       01  REPEATED-ROW                PIC S9(9) COMP-5.
      * Those around an element, innermost first.
       01  AROUND-COUNT                PIC S9(9) COMP-5.
       01  AROUND-TABLE.
           05  AROUND-ROW              PIC S9(9) COMP-5 OCCURS ${depth}.
`,
  procedure: cobol`
      * An element that is in order does not pass one that is required.
       MIND-ORDER.
           IF ROW-REQUIRED(SIBLING) AND ROW-ELEMENT(SIBLING)
                   AND SEEN(SIBLING) = 0
               MOVE ELEMENT-OWNER(SIBLING) TO OUTER-ROW
               IF SEEN(OUTER-ROW) > 0
                   SET ORDER-BROKEN TO TRUE
               END-IF
           END-IF.

      * ELEMENT-OPENS counts those around it that can start with it.
      * Only one that holds the last element can start again.
       MATCH-IN-PARTICLE.
           MOVE 0 TO REPEATED-ROW AROUND-COUNT
           IF AS-REPETITION OR SEEN(SIBLING) < ELEMENT-OCCURS(SIBLING)
               MOVE SIBLING TO ELEMENT
           END-IF
           MOVE SIBLING TO INNER-ROW
           PERFORM UNTIL NOT ROW-IN-PARTICLE(INNER-ROW)
               MOVE ELEMENT-OWNER(INNER-ROW) TO OUTER-ROW
               ADD 1 TO AROUND-COUNT
               MOVE OUTER-ROW TO AROUND-ROW(AROUND-COUNT)
               PERFORM MATCH-PARTICLE
               MOVE OUTER-ROW TO INNER-ROW
           END-PERFORM
           IF AS-REPETITION AND REPEATED-ROW = 0
               MOVE 0 TO ELEMENT
           END-IF.

       MATCH-PARTICLE.
           EVALUATE TRUE
               WHEN AS-REPETITION AND REPEATED-ROW = 0
                   IF AROUND-COUNT <= ELEMENT-OPENS(SIBLING)
                       AND SEEN(OUTER-ROW) > 0
                       AND SEEN(OUTER-ROW) < ELEMENT-OCCURS(OUTER-ROW)
                       AND PATH-CHILD(PATH-DEPTH)
                           <= ELEMENT-LAST(OUTER-ROW)
                       AND PATH-CHILD(PATH-DEPTH) > OUTER-ROW
                       MOVE OUTER-ROW TO REPEATED-ROW
                   END-IF
               WHEN SEEN(OUTER-ROW) = 0
                   IF IN-ORDER AND AROUND-COUNT > ELEMENT-OPENS(SIBLING)
                       MOVE 0 TO ELEMENT
                   END-IF
               WHEN ROW-CHOICE(OUTER-ROW) AND SEEN(INNER-ROW) = 0
                   MOVE 0 TO ELEMENT
                   IF IN-ANY-ORDER AND ELEMENT-OCCURS(OUTER-ROW) = 1
                       SET BRANCH-TAKEN TO TRUE
                   END-IF
           END-EVALUATE.

      * Starts those that have not begun, from the outermost inwards.
      * One that has may have lost its subscript to a sibling.
       ENTER-PARTICLES.
           IF ROW-IN-PARTICLE(ELEMENT)
               IF REPEATED-ROW > 0                        ?strict
                   MOVE REPEATED-ROW TO CLOSED-ROW        ?strict
                   PERFORM CHECK-OCCURRENCE               ?strict
               END-IF                                     ?strict
               PERFORM ENTER-PARTICLE
                   VARYING AROUND-COUNT FROM AROUND-COUNT BY -1
                   UNTIL AROUND-COUNT = 0
               MOVE PATH-CHILD(PATH-DEPTH) TO ELEMENT
           END-IF.

       ENTER-PARTICLE.
           MOVE AROUND-ROW(AROUND-COUNT) TO ELEMENT
           IF SEEN(ELEMENT) = 0                           ?splits
               MOVE 0 TO CHANCE-AT(ELEMENT)               ?splits
           END-IF                                         ?splits
           IF SEEN(ELEMENT) = 0 OR ELEMENT = REPEATED-ROW
               PERFORM OPEN-OCCURRENCE
               PERFORM LEAVE-ELEMENT
           ELSE
               MOVE ELEMENT-FACTS(ELEMENT) TO THIS-ELEMENT
               IF THIS-DIMENSION > 0
                   MOVE SEEN(ELEMENT) TO SUBSCRIPT-OF(THIS-DIMENSION)
               END-IF
           END-IF.
`,
});

/** Refuses an occurrence that lacks something. */
export const strictness = (maySplit: boolean): Part => ({
  data: cobol`
       01  CLOSED-ROW                  PIC S9(9) COMP-5.
       01  CHECKED-ROW                 PIC S9(9) COMP-5.
       01  CHECKED-OWNER               PIC S9(9) COMP-5.
`,
  procedure: cobol`
       CHECK-OCCURRENCE.
           IF ROW-HOLDS-ROWS(CLOSED-ROW)
               PERFORM CHECK-ROW
                   VARYING CHECKED-ROW FROM ELEMENT-FIRST(CLOSED-ROW)
                   BY 1 UNTIL CHECKED-ROW > ELEMENT-LAST(CLOSED-ROW)
           END-IF.

       CHECK-ROW.
           IF (SEEN(CHECKED-ROW) > 0 OR ROW-REQUIRED(CHECKED-ROW))
                   AND SEEN(CHECKED-ROW) < ELEMENT-LEAST(CHECKED-ROW)
                   AND (ROW-ATTRIBUTE(CHECKED-ROW) OR NOT IN-NIL)
               MOVE ELEMENT-OWNER(CHECKED-ROW) TO CHECKED-OWNER
               IF SEEN(CHECKED-OWNER) > 0
                   PERFORM ${maySplit ? 'MEND' : 'REFUSE'}-SHORT-ROW
               END-IF
           END-IF.

       REFUSE-SHORT-ROW.
           MOVE CHECKED-ROW TO ELEMENT
           PERFORM NAME-ELEMENT
           IF ROW-CHOICE(ELEMENT)
               PERFORM FAIL-NO-BRANCH
           END-IF
           PERFORM FAIL-MISSING.
`,
});
