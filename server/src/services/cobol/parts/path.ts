import { cobol } from '../source';
import type { Part } from './part';

/** The length of THIS-ELEMENT. */
export const FACTS_SIZE = 55;
/** The length of ELEMENT-TIES. */
export const TIES_SIZE = 44;

export interface TableSizes {
  readonly elements: number;
  /** The first rows, one for each operation. */
  readonly roots: number;
  readonly name: number;
  readonly depth: number;
  readonly value: number;
  /** Of NUMBER-VALUE. */
  readonly digits: number;
}

/** Where a converter is among the elements. Its data must follow ELEMENT-ROWS. */
export const path = (sizes: TableSizes): Part => ({
  data: cobol`
       01  ELEMENT-TABLE REDEFINES ELEMENT-ROWS.
           05  ELEMENT-ROW             OCCURS ${sizes.elements}.
               10  ELEMENT-FACTS.
                   15  ELEMENT-KIND    PIC X.
                       88  ROW-CHOICE  VALUE '/'.
                       88  ROW-UNBOUND VALUE '-'.
                   15  FILLER          PIC XX.
                   15  ELEMENT-FIRST   PIC 9(6).
                   15  FILLER          PIC X.
                   15  ELEMENT-LAST    PIC 9(6).
                   15  FILLER          PIC X(7).
                   15  ELEMENT-OCCURS  PIC 9(9).
                   15  FILLER          PIC X(${FACTS_SIZE - 32}).
               10  ELEMENT-TIES.
                   15  ELEMENT-ROLE    PIC X.
                       88  ROW-ELEMENT VALUE 'E'.
                       88  ROW-ATTRIBUTE
                                       VALUE 'A'.
      * A sequence or a choice, which has no tags.
                       88  ROW-PARTICLE
                                       VALUE 'P'.
                   15  FILLER          PIC X.
                       88  ROW-HOLDS-ROWS
                                       VALUE 'H' 'C'.
                       88  ROW-HAS-CUT VALUE 'C'.
                   15  FILLER          PIC X.
                       88  ROW-IN-PARTICLE
                                       VALUE 'I'.
                   15  FILLER          PIC X.
                       88  ROW-REQUIRED
                                       VALUE 'R'.
                   15  FILLER          PIC X.
                       88  ROW-PRESET  VALUE 'D'.
                       88  ROW-NEEDS-BRANCH
                                       VALUE 'B'.
                   15  FILLER          PIC X.
                       88  ROW-FLAGGED VALUE 'F'.
                   15  FILLER          PIC X.
                   15  ELEMENT-SPACE   PIC XXX.
                   15  FILLER          PIC X.
                   15  ELEMENT-OWNER   PIC 9(6).
                   15  FILLER          PIC X.
                   15  ELEMENT-OPENS   PIC 99.
                   15  FILLER          PIC X.
                   15  ELEMENT-LEAST   PIC 9(9).
                   15  FILLER          PIC X.
                   15  ELEMENT-RULE    PIC 9(5).
                   15  FILLER          PIC X.
                   15  ELEMENT-TEXT    PIC 9(7).
               10  ELEMENT-NAME        PIC X(${sizes.name}).
      * The element in hand, and its row. The children of a group are
      * the rows from FIRST-CHILD to LAST-CHILD.
       01  ELEMENT                     PIC S9(9) COMP-5.
       01  OPERATION                   PIC S9(9) COMP-5.
       01  THIS-ELEMENT.
           05  THIS-KIND               PIC X.
               88  THIS-GROUP          VALUE '+' '(' '/'.
               88  THIS-UNBOUND        VALUE '-'.
               88  THIS-TEXT           VALUE 'X' 'N' 'G' 'U'.
               88  THIS-ALPHANUMERIC   VALUE 'X'.
               88  THIS-NATIONAL       VALUE 'N'.
               88  THIS-DBCS           VALUE 'G'.
               88  THIS-UTF-8          VALUE 'U'.
               88  THIS-INTEGER        VALUE 'I'.
               88  THIS-TAKES-EXPONENT VALUE '1' '2' 'E'.
               88  THIS-FLOATING       VALUE '1' '2'.
               88  THIS-SHORT-FLOAT    VALUE '1'.
           05  THIS-TRAIT              PIC X.
               88  THIS-JUSTIFIED      VALUE 'J'.
               88  THIS-VARYING        VALUE 'V'.
               88  THIS-SIGNED         VALUE 'S'.
               88  THIS-HOLDS-COUNTED  VALUE 'C'.
           05  FILLER                  PIC X.
           05  THIS-FIRST-CHILD        PIC 9(6).
           05  FILLER                  PIC X.
           05  THIS-LAST-CHILD         PIC 9(6).
           05  FILLER                  PIC X.
           05  THIS-DIMENSION          PIC 9.
           05  FILLER                  PIC X.
           05  THIS-COUNTER            PIC 999.
           05  FILLER                  PIC X.
           05  THIS-OCCURS             PIC 9(9).
           05  FILLER                  PIC X.
           05  THIS-BYTES              PIC 9(9).
           05  FILLER                  PIC X.
           05  THIS-PLACES             PIC 9(9).
           05  THIS-SCALE              PIC S99 SIGN LEADING SEPARATE.
      * How often each element has come in the group that holds it.
       01  SEEN-TABLE.
           05  SEEN                    PIC S9(9) COMP-5
                                       OCCURS ${sizes.elements}.
       01  SIBLING                     PIC S9(9) COMP-5.
      * The elements that are open, outermost first.
       01  PATH-DEPTH                  PIC S9(9) COMP-5.
       01  PATH-TABLE.
           05  PATH-STEP               OCCURS ${sizes.depth}.
               10  PATH-ELEMENT        PIC S9(9) COMP-5.
               10  PATH-FIRST-CHILD    PIC S9(9) COMP-5.
               10  PATH-LAST-CHILD     PIC S9(9) COMP-5.
               10  PATH-CHILD          PIC S9(9) COMP-5.
               10  PATH-OCCURRENCES    PIC S9(9) COMP-5.

      * A value on its way to or from a field. A number has no point:
      * THIS-SCALE says where that belongs.
       01  VALUE-TEXT                  PIC X(${sizes.value}).
       01  VALUE-SIZE                  PIC S9(9) COMP-5.
       01  VALUE-SHIFT                 PIC X.
           88  VALUE-SINGLE-BYTE       VALUE '1'.
           88  VALUE-DOUBLE-BYTE       VALUE '2'.
       01  NUMBER-VALUE                PIC S9(${sizes.digits})
                                       SIGN LEADING SEPARATE.
       01  NUMBER-PARTS REDEFINES NUMBER-VALUE.
           05  NUMBER-SIGN             PIC X.
           05  NUMBER-DIGITS           PIC X(${sizes.digits}).
`,
  procedure: cobol`
       START-PATH.
           MOVE 0 TO PATH-DEPTH
           PERFORM VARYING SIBLING FROM 1 BY 1 UNTIL SIBLING > ${sizes.roots}
               MOVE 0 TO SEEN(SIBLING)
           END-PERFORM.

       ENTER-ELEMENT.
           MOVE ELEMENT-FACTS(ELEMENT) TO THIS-ELEMENT
           ADD 1 TO SEEN(ELEMENT) PATH-DEPTH
           MOVE ELEMENT TO PATH-ELEMENT(PATH-DEPTH)
           IF THIS-DIMENSION > 0
               MOVE SEEN(ELEMENT) TO SUBSCRIPT-OF(THIS-DIMENSION)
           END-IF
           IF ROW-HOLDS-ROWS(ELEMENT)
               MOVE THIS-FIRST-CHILD TO PATH-FIRST-CHILD(PATH-DEPTH)
                   PATH-CHILD(PATH-DEPTH)
               MOVE THIS-LAST-CHILD TO PATH-LAST-CHILD(PATH-DEPTH)
               PERFORM VARYING SIBLING FROM PATH-CHILD(PATH-DEPTH) BY 1
                       UNTIL SIBLING > PATH-LAST-CHILD(PATH-DEPTH)
                   MOVE 0 TO SEEN(SIBLING)
               END-PERFORM
           END-IF.

       RESUME-ELEMENT.
           MOVE PATH-ELEMENT(PATH-DEPTH) TO ELEMENT
           MOVE ELEMENT-FACTS(ELEMENT) TO THIS-ELEMENT.

      * Puts ELEMENT on the path, for a failure to name, uncounted.
       NAME-ELEMENT.
           ADD 1 TO PATH-DEPTH
           MOVE ELEMENT TO PATH-ELEMENT(PATH-DEPTH).

       LEAVE-ELEMENT.
           SUBTRACT 1 FROM PATH-DEPTH.
`,
});
