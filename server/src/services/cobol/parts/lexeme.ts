import { cobol } from '../source';
import type { Part } from './part';

/** The length of THIS-RULE. */
export const RULE_SIZE = 108;

/** What a failure is called when it is a field that holds the bad value. */
export type Blame = '' | '-HELD';

/** The text of a value while it is checked against its type and converted. Its data must follow RULE-ROWS. */
export const lexeme = (rules: number, size: number, held: Blame): Part => ({
  data: cobol`
       01  RULE-TABLE REDEFINES RULE-ROWS.
           05  RULE-ROW                PIC X(${RULE_SIZE}) OCCURS ${rules}.
      * Those that end in -AT are places in TEXT-POOL, or 0.
       01  THIS-RULE.
           05  FILLER                  PIC X.
               88  RULE-TEXT           VALUE 'T'.
               88  RULE-NUMBER         VALUE 'I' 'D' 'F'.
               88  RULE-INTEGER        VALUE 'I'.
               88  RULE-FLOAT          VALUE 'F'.
               88  RULE-MOMENT         VALUE 'M' 'Y'.
               88  RULE-SHORT-YEAR     VALUE 'Y'.
               88  RULE-BINARY         VALUE 'B' 'H'.
               88  RULE-HEX            VALUE 'H'.
           05  FILLER                  PIC X.
               88  SPACE-PRESERVED     VALUE 'P'.
               88  SPACE-REPLACED      VALUE 'R'.
               88  SPACE-COLLAPSED     VALUE 'C'.
           05  FILLER                  PIC X.
               88  RULE-ENUMERATES     VALUE 'E'.
               88  RULE-TRANSLATES     VALUE 'L' 'O'.
               88  RULE-HAS-OTHERWISE  VALUE 'O'.
           05  FILLER                  PIC X.
               88  RULE-SHORTENS       VALUE 'S'.
               88  RULE-HOLDS-UTC      VALUE 'U'.
           05  FILLER                  PIC X.
               88  LOW-EXCLUSIVE       VALUE 'X'.
           05  FILLER                  PIC X.
               88  HIGH-EXCLUSIVE      VALUE 'X'.
           05  FILLER                  PIC X.
           05  RULE-MIN-LENGTH         PIC 9(9).
           05  FILLER                  PIC X.
           05  RULE-MAX-LENGTH         PIC 9(9).
           05  FILLER                  PIC X.
           05  RULE-WIDTH              PIC 9(9).
           05  FILLER                  PIC X.
           05  RULE-DIGITS             PIC 9(3).
           05  FILLER                  PIC X.
           05  RULE-DECIMALS           PIC 9(3).
           05  FILLER                  PIC X.
           05  RULE-LOW-AT             PIC 9(7).
           05  FILLER                  PIC X.
           05  RULE-HIGH-AT            PIC 9(7).
           05  FILLER                  PIC X.
           05  RULE-LIST-SIZE          PIC 9(7).
           05  FILLER                  PIC X.
           05  RULE-LIST-AT            PIC 9(7).
           05  FILLER                  PIC X.
           05  RULE-FORM-AT            PIC 9(7).
           05  FILLER                  PIC X.
           05  RULE-PICTURE-AT         PIC 9(7).
           05  FILLER                  PIC X.
           05  RULE-DEFAULT-AT         PIC 9(7).
           05  FILLER                  PIC X.
           05  RULE-PATTERN-AT         PIC 9(7).
       01  RULE-AT                     PIC S9(9) COMP-5.
       01  LEXEME-SIZE                 PIC S9(9) COMP-5.
       01  LEXEME-AT                   PIC S9(9) COMP-5.
       01  LEXEME-TABLE.
           05  LEXEME-CODE             PIC 9(9) BINARY OCCURS ${size}.
       01  LIST-LEFT                   PIC S9(9) COMP-5.
       01  LIST-STATE                  PIC X.
           88  LIST-MATCHED            VALUE 'Y'.
           88  LIST-UNMATCHED          VALUE 'N'.
`,
  procedure: cobol`
       BEGIN-LEXEME.
           MOVE ELEMENT-RULE(ELEMENT) TO RULE-AT
           MOVE RULE-ROW(RULE-AT) TO THIS-RULE
           MOVE 0 TO LEXEME-SIZE.

       TAKE-LEXEME-CHARACTER.
           EVALUATE TRUE
               WHEN SPACE-PRESERVED OR NOT UC-WHITE
                   PERFORM ADD-TO-LEXEME
               WHEN SPACE-REPLACED
                   SET UC-BLANK TO TRUE
                   PERFORM ADD-TO-LEXEME
               WHEN LEXEME-SIZE = 0 OR NOT SPACE-COLLAPSED
                   CONTINUE
               WHEN LEXEME-CODE(LEXEME-SIZE) NOT = 32
                   SET UC-BLANK TO TRUE
                   PERFORM ADD-TO-LEXEME
           END-EVALUATE.

      * It has room for more than any field, so blanks may be dropped.
       ADD-TO-LEXEME.
           EVALUATE TRUE
               WHEN LEXEME-SIZE < ${size}
                   ADD 1 TO LEXEME-SIZE
                   MOVE UC TO LEXEME-CODE(LEXEME-SIZE)
               WHEN NOT UC-BLANK
                   PERFORM FAIL-${held ? 'BAD-LENGTH-HELD' : 'TOO-LONG'}
           END-EVALUATE.

       TRIM-LEXEME.
           PERFORM UNTIL LEXEME-SIZE = 0
                   OR LEXEME-CODE(LEXEME-SIZE) NOT = 32
               SUBTRACT 1 FROM LEXEME-SIZE
           END-PERFORM.

       LOAD-LEXEME.
           MOVE 0 TO LEXEME-SIZE
           PERFORM UNTIL TEXT-POOL(POOL-AT:1) = SPACE
               PERFORM NEXT-POOLED
               PERFORM ADD-TO-LEXEME
           END-PERFORM.

      * Checks the value in the form that the message has it in.
       CHECK-LEXEME.
           IF RULE-NUMBER                                 ?numbers
               PERFORM CHECK-FIGURES                      ?numbers
           END-IF                                         ?numbers
           IF RULE-MOMENT                                 ?moments
               MOVE RULE-FORM-AT TO POOL-AT               ?moments
               PERFORM READ-MOMENT                        ?moments
           END-IF                                         ?moments
           IF RULE-ENUMERATES
               PERFORM FIND-IN-LIST
               IF LIST-UNMATCHED
                   PERFORM FAIL-NOT-LISTED${held}
               END-IF
           END-IF
           IF LEXEME-SIZE < RULE-MIN-LENGTH
                   OR LEXEME-SIZE > RULE-MAX-LENGTH
               PERFORM FAIL-BAD-LENGTH${held}
           END-IF
           IF RULE-PATTERN-AT > 0                         ?patterns
               PERFORM CHECK-PATTERN                      ?patterns
           END-IF                                         ?patterns
           .

      * Each entry of a list that translates is followed by what it
      * becomes, and the last by what any other value does.
       TRANSLATE-LEXEME.
           PERFORM FIND-IN-LIST
           IF LIST-UNMATCHED AND NOT RULE-HAS-OTHERWISE
               PERFORM FAIL-NOT-LISTED${held}
           END-IF
           PERFORM LOAD-LEXEME.

       FIND-IN-LIST.
           MOVE RULE-LIST-AT TO POOL-AT
           SET LIST-UNMATCHED TO TRUE
           PERFORM VARYING LIST-LEFT FROM RULE-LIST-SIZE BY -1
                   UNTIL LIST-LEFT = 0 OR LIST-MATCHED
               PERFORM COMPARE-WITH-POOLED
               IF LIST-UNMATCHED AND RULE-TRANSLATES
                   PERFORM PASS-POOLED
               END-IF
           END-PERFORM.

       COMPARE-WITH-POOLED.
           SET LIST-MATCHED TO TRUE
           PERFORM VARYING LEXEME-AT FROM 1 BY 1
                   UNTIL LEXEME-AT > LEXEME-SIZE OR LIST-UNMATCHED
               IF TEXT-POOL(POOL-AT:1) = SPACE
                   SET LIST-UNMATCHED TO TRUE
               ELSE
                   PERFORM NEXT-POOLED
                   IF UC NOT = LEXEME-CODE(LEXEME-AT)
                       SET LIST-UNMATCHED TO TRUE
                   END-IF
               END-IF
           END-PERFORM
           IF TEXT-POOL(POOL-AT:1) NOT = SPACE
               SET LIST-UNMATCHED TO TRUE
           END-IF
           PERFORM PASS-POOLED.
`,
});

/** For the parts that take a lexeme apart and put one together. */
export const lexemeSteps: Part = {
  data: '',
  procedure: cobol`
      * Past its end a lexeme has blanks.
       NEXT-IN-LEXEME.
           ADD 1 TO LEXEME-AT
           IF LEXEME-AT > LEXEME-SIZE
               SET UC-BLANK TO TRUE
           ELSE
               MOVE LEXEME-CODE(LEXEME-AT) TO UC
           END-IF.

       ADD-OCTET-TO-LEXEME.
           MOVE PLAIN-CODE(OCTET + 1) TO UC
           PERFORM ADD-TO-LEXEME.
`,
};

export const lexemeIn: Part = {
  data: cobol`
       01  INTERRUPTED-UC              PIC 9(9) BINARY.
`,
  procedure: cobol`
      * Leaves the value where STORE-VALUE takes it from.
       END-LEXEME.
           MOVE UC TO INTERRUPTED-UC
           IF SPACE-COLLAPSED
               PERFORM TRIM-LEXEME
           END-IF
           IF LEXEME-SIZE = 0 AND RULE-DEFAULT-AT > 0
               MOVE RULE-DEFAULT-AT TO POOL-AT
               PERFORM LOAD-LEXEME
           END-IF
           EVALUATE TRUE
               WHEN RULE-BINARY                           ?binary
                   PERFORM DECODE-BINARY                  ?binary
               WHEN RULE-TRANSLATES
                   PERFORM TRANSLATE-LEXEME
                   PERFORM HAND-OVER-LEXEME
               WHEN OTHER
                   PERFORM CHECK-LEXEME
                   IF RULE-HOLDS-UTC                      ?moments
                       PERFORM SHIFT-TO-UTC               ?moments
                   END-IF                                 ?moments
                   IF RULE-SHORT-YEAR AND (MOMENT-YEAR < 1950 ?moments
                           OR MOMENT-YEAR > 2049)         ?moments
                       PERFORM FAIL-OUT-OF-RANGE          ?moments
                   END-IF                                 ?moments
                   IF RULE-PICTURE-AT > 0                 ?moments
                       MOVE RULE-PICTURE-AT TO POOL-AT    ?moments
                       PERFORM WRITE-MOMENT               ?moments
                   END-IF                                 ?moments
                   PERFORM HAND-OVER-LEXEME
           END-EVALUATE
           MOVE INTERRUPTED-UC TO UC.

       HAND-OVER-LEXEME.
           IF THIS-TEXT
               PERFORM BEGIN-TEXT
               PERFORM VARYING LEXEME-AT FROM 1 BY 1
                       UNTIL LEXEME-AT > LEXEME-SIZE
                   MOVE LEXEME-CODE(LEXEME-AT) TO UC
                   PERFORM TAKE-TEXT-CHARACTER
               END-PERFORM
               PERFORM END-TEXT
           ELSE
               PERFORM BEGIN-NUMBER
               PERFORM VARYING LEXEME-AT FROM 1 BY 1
                       UNTIL LEXEME-AT > LEXEME-SIZE
                   MOVE LEXEME-CODE(LEXEME-AT) TO UC
                   PERFORM TAKE-NUMBER-CHARACTER
               END-PERFORM
               PERFORM END-NUMBER
           END-IF.
`,
};

/** A constant is a row that only has a default. */
export const presets: Part = {
  data: cobol`
       01  PRESET-ROW                  PIC S9(9) COMP-5.
`,
  procedure: cobol`
       STORE-PRESETS.
           PERFORM VARYING PRESET-ROW
                   FROM PATH-FIRST-CHILD(PATH-DEPTH) BY 1
                   UNTIL PRESET-ROW > PATH-LAST-CHILD(PATH-DEPTH)
               IF ROW-PRESET(PRESET-ROW)
                       AND ELEMENT-OWNER(PRESET-ROW)
                           = PATH-ELEMENT(PATH-DEPTH)
                   MOVE PRESET-ROW TO ELEMENT
                   PERFORM NAME-ELEMENT
                   PERFORM RESUME-ELEMENT
                   PERFORM BEGIN-LEXEME
                   PERFORM END-LEXEME
                   PERFORM STORE-VALUE
                   PERFORM LEAVE-ELEMENT
               END-IF
           END-PERFORM
           PERFORM RESUME-ELEMENT.
`,
};

export const lexemeOut: Part = {
  data: cobol`
       01  WRITING-STATE               PIC X VALUE 'M'.
           88  WRITING-MESSAGE         VALUE 'M'.
           88  WRITING-LEXEME          VALUE 'L'.
       01  ZEROS-WANTED                PIC S9(9) COMP-5.
`,
  procedure: cobol`
       WRITE-BY-RULE.
           PERFORM BEGIN-LEXEME
           IF RULE-BINARY                                 ?binary
               PERFORM FETCH-VALUE                        ?binary
               PERFORM WRITE-BINARY                       ?binary
           END-IF                                         ?binary
           IF NOT RULE-BINARY
               SET WRITING-LEXEME TO TRUE
               PERFORM WRITE-FIELD
               SET WRITING-MESSAGE TO TRUE
               PERFORM CONVERT-LEXEME
               PERFORM VARYING LEXEME-AT FROM 1 BY 1
                       UNTIL LEXEME-AT > LEXEME-SIZE
                   MOVE LEXEME-CODE(LEXEME-AT) TO UC
                   PERFORM WRITE-ESCAPED
               END-PERFORM
           END-IF.

       CONVERT-LEXEME.
           IF SPACE-COLLAPSED
               PERFORM TRIM-LEXEME
           END-IF
           IF LEXEME-SIZE < RULE-WIDTH AND LEXEME-CODE(1) NOT = 45
               PERFORM PUT-ZEROS-IN-FRONT
           END-IF
           EVALUATE TRUE
               WHEN RULE-TRANSLATES
                   PERFORM TRANSLATE-LEXEME
               WHEN LEXEME-SIZE = 0 AND RULE-DEFAULT-AT > 0
                   MOVE RULE-DEFAULT-AT TO POOL-AT
                   PERFORM LOAD-LEXEME
               WHEN RULE-PICTURE-AT > 0                   ?moments
                   MOVE RULE-PICTURE-AT TO POOL-AT        ?moments
                   PERFORM READ-MOMENT                    ?moments
                   MOVE RULE-FORM-AT TO POOL-AT           ?moments
                   PERFORM WRITE-MOMENT                   ?moments
               WHEN OTHER
                   PERFORM CHECK-LEXEME
           END-EVALUATE.

       PUT-ZEROS-IN-FRONT.
           SUBTRACT LEXEME-SIZE FROM RULE-WIDTH GIVING ZEROS-WANTED
           MOVE RULE-WIDTH TO LEXEME-SIZE
           PERFORM VARYING LEXEME-AT FROM LEXEME-SIZE BY -1
                   UNTIL LEXEME-AT = 0
               IF LEXEME-AT > ZEROS-WANTED
                   SUBTRACT ZEROS-WANTED FROM LEXEME-AT GIVING LIST-LEFT
                   MOVE LEXEME-CODE(LIST-LEFT) TO LEXEME-CODE(LEXEME-AT)
               ELSE
                   MOVE 48 TO LEXEME-CODE(LEXEME-AT)
               END-IF
           END-PERFORM.
`,
};
