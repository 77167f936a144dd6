import { limits } from '../failures';
import { cobol } from '../source';
import type { Part } from './part';

/** Ends an occurrence of a sequence or a choice early, where taking all that it can leaves too little for the next. */
export const splits = (rows: number): Part => ({
  data: cobol`
       01  READING-STATE               PIC X.
           88  READING-ON              VALUE 'O'.
           88  READING-AGAIN           VALUE 'A'.
       01  PROBE-STATE                 PIC X VALUE 'N'.
           88  NOT-PROBING             VALUE 'N'.
           88  PROBE-WHOLE             VALUE 'W'.
           88  PROBE-SHORT             VALUE 'S'.
      * The last element at which a row could have started again.
       01  CHANCE-TABLE.
           05  CHANCE-AT               PIC S9(9) COMP-5 OCCURS ${rows}.
      * The elements at which a row is to start again.
       01  SPLIT-COUNT                 PIC S9(9) COMP-5.
       01  SPLIT-TABLE.
           05  SPLIT-ENTRY             OCCURS ${limits.splits}.
               10  SPLIT-AT            PIC S9(9) COMP-5.
               10  SPLIT-ROW           PIC S9(9) COMP-5.
       01  SPLIT-NUMBER                PIC S9(9) COMP-5.
       01  SPLIT-LEVEL                 PIC S9(9) COMP-5.
       01  SHORT-ROW                   PIC S9(9) COMP-5.
`,
  procedure: cobol`
      * Each reading that comes short adds a split for the next.
       READ-UNTIL-WHOLE.
           MOVE 0 TO SPLIT-COUNT
           PERFORM WITH TEST AFTER UNTIL READING-ON
               SET READING-ON RECORD-NOT-STARTED TO TRUE
               PERFORM READ-MESSAGE
           END-PERFORM.

       MIND-SPLITS.
           PERFORM VARYING SPLIT-LEVEL FROM 1 BY 1
                   UNTIL SPLIT-LEVEL > ELEMENT-OPENS(ELEMENT)
               MOVE AROUND-ROW(SPLIT-LEVEL) TO CLOSED-ROW
               IF (REPEATED-ROW = 0 OR CLOSED-ROW < REPEATED-ROW)
                   AND SEEN(CLOSED-ROW) > 0
                   AND SEEN(CLOSED-ROW) < ELEMENT-OCCURS(CLOSED-ROW)
                   AND PATH-CHILD(PATH-DEPTH) > CLOSED-ROW
                   AND PATH-CHILD(PATH-DEPTH)
                       <= ELEMENT-LAST(CLOSED-ROW)
                   PERFORM MIND-SPLIT
               END-IF
           END-PERFORM.

       MIND-SPLIT.
           SET PROBE-WHOLE TO TRUE
           PERFORM CHECK-OCCURRENCE
           IF PROBE-WHOLE
               PERFORM VARYING SPLIT-NUMBER FROM 1 BY 1
                       UNTIL SPLIT-NUMBER > SPLIT-COUNT
                   IF SPLIT-AT(SPLIT-NUMBER) = OPEN-NAME-AT(OPEN-DEPTH)
                           AND SPLIT-ROW(SPLIT-NUMBER) = CLOSED-ROW
                       MOVE CLOSED-ROW TO REPEATED-ROW
                   END-IF
               END-PERFORM
               IF REPEATED-ROW NOT = CLOSED-ROW
                   MOVE OPEN-NAME-AT(OPEN-DEPTH)
                       TO CHANCE-AT(CLOSED-ROW)
               END-IF
           END-IF
           SET NOT-PROBING TO TRUE.

       MEND-SHORT-ROW.
           EVALUATE TRUE
               WHEN NOT NOT-PROBING
                   SET PROBE-SHORT TO TRUE
               WHEN READING-ON
                   PERFORM ADD-SPLIT
           END-EVALUATE.

      * The nearest row that had a chance to start again takes it.
       ADD-SPLIT.
           MOVE CHECKED-ROW TO SHORT-ROW
           IF NOT ROW-PARTICLE(SHORT-ROW)
               MOVE CHECKED-OWNER TO SHORT-ROW
           END-IF
           PERFORM UNTIL NOT ROW-PARTICLE(SHORT-ROW)
                   OR CHANCE-AT(SHORT-ROW) > 0
               MOVE ELEMENT-OWNER(SHORT-ROW) TO SHORT-ROW
           END-PERFORM
           IF SEEN(CHECKED-ROW) = 0 OR NOT ROW-PARTICLE(SHORT-ROW)
                   OR SPLIT-COUNT = ${limits.splits}
               PERFORM REFUSE-SHORT-ROW
           END-IF
           ADD 1 TO SPLIT-COUNT
           MOVE CHANCE-AT(SHORT-ROW) TO SPLIT-AT(SPLIT-COUNT)
           MOVE SHORT-ROW TO SPLIT-ROW(SPLIT-COUNT)
           SET READING-AGAIN TO TRUE.
`,
});
