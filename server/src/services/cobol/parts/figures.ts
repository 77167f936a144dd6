import { cobol } from '../source';
import type { Blame } from './lexeme';
import type { Part } from './part';

/** The most significant digits that are compared with a bound. */
export const MOST_FIGURES = 64;

/** Checks a number against the facets of its type. Only digits are compared, so no size is too great. */
export const figures = (held: Blame): Part => {
  const [malformed, fractional] = held ? ['BAD-FORM-HELD', 'BAD-FORM-HELD'] : ['NOT-A-NUMBER', 'NOT-AN-INTEGER'];
  return {
    data: cobol`
      * The value is a point and the figures, times ten to the power of
      * FIGURES-POINT. Positive numbers are in the order of their keys.
       01  FIGURES-KEY.
           05  FIGURES-SIGN            PIC X.
               88  FIGURES-NEGATIVE    VALUE '0'.
               88  FIGURES-ZERO        VALUE '1'.
               88  FIGURES-POSITIVE    VALUE '2'.
           05  FIGURES-POWER           PIC 9(4).
           05  FIGURES-TEXT            PIC X(${MOST_FIGURES}).
       01  BOUND-KEY                   PIC X(${MOST_FIGURES + 5}).
       01  BOUND-ORDER                 PIC S9(9) COMP-5.
       01  FIGURES-POINT               PIC S9(9) COMP-5.
      * How many have come since the first that is not zero, and how
      * many up to the last that is not.
       01  FIGURES-TAKEN               PIC S9(9) COMP-5.
       01  FIGURES-SIZE                PIC S9(9) COMP-5.
       01  FIGURES-MET                 PIC S9(9) COMP-5.
       01  FIGURES-EXPONENT            PIC S9(9) COMP-5.
       01  FIGURES-FACTOR              PIC S9(9) COMP-5.
       01  FIGURES-AT                  PIC S9(9) COMP-5.
`,
    procedure: cobol`
       CHECK-FIGURES.
           PERFORM READ-FIGURES
           IF NOT RULE-FLOAT
               PERFORM CHECK-FACETS
           END-IF
           IF RULE-SHORTENS
               PERFORM WRITE-FIGURES
           END-IF.

       READ-FIGURES.
           MOVE 0 TO LEXEME-AT FIGURES-POINT FIGURES-TAKEN FIGURES-SIZE
               FIGURES-MET
           MOVE SPACES TO FIGURES-TEXT
           SET FIGURES-POSITIVE TO TRUE
           PERFORM NEXT-IN-LEXEME
           IF UC-HYPHEN
               SET FIGURES-NEGATIVE TO TRUE
           END-IF
           IF UC-HYPHEN OR UC-PLUS
               PERFORM NEXT-IN-LEXEME
           END-IF
           PERFORM TAKE-FIGURE UNTIL NOT UC-DIGIT
           MOVE FIGURES-TAKEN TO FIGURES-POINT
           IF UC-PERIOD
               IF RULE-INTEGER${held && ' AND THIS-TEXT'}
                   PERFORM FAIL-${fractional}
               END-IF
               PERFORM NEXT-IN-LEXEME
               PERFORM UNTIL NOT UC-DIGIT
                   IF UC-ZERO AND FIGURES-TAKEN = 0
                       SUBTRACT 1 FROM FIGURES-POINT
                   END-IF
                   PERFORM TAKE-FIGURE
               END-PERFORM
           END-IF
           IF UC-LETTER-E AND FIGURES-MET > 0
                   AND ${held ? '(RULE-FLOAT OR THIS-FLOATING)' : 'RULE-FLOAT'}
               PERFORM READ-FIGURES-EXPONENT
           END-IF
           IF FIGURES-MET = 0 OR LEXEME-AT <= LEXEME-SIZE
               PERFORM FAIL-${malformed}
           END-IF
           IF FIGURES-SIZE = 0
               SET FIGURES-ZERO TO TRUE
               MOVE 0 TO FIGURES-POINT
           END-IF.

       TAKE-FIGURE.
           ADD 1 TO FIGURES-MET
           IF FIGURES-TAKEN > 0 OR NOT UC-ZERO
               ADD 1 TO FIGURES-TAKEN
           END-IF
           IF NOT UC-ZERO
               IF FIGURES-TAKEN > ${MOST_FIGURES}
                   PERFORM FAIL-BEYOND-FACETS${held}
               END-IF
               PERFORM UNTIL FIGURES-SIZE = FIGURES-TAKEN
                   ADD 1 TO FIGURES-SIZE
                   MOVE '0' TO FIGURES-TEXT(FIGURES-SIZE:1)
               END-PERFORM
               MOVE PLAIN-CHARACTERS(UC - 31:1)
                   TO FIGURES-TEXT(FIGURES-SIZE:1)
           END-IF
           PERFORM NEXT-IN-LEXEME.

       READ-FIGURES-EXPONENT.
           MOVE 0 TO FIGURES-MET FIGURES-EXPONENT
           MOVE 1 TO FIGURES-FACTOR
           PERFORM NEXT-IN-LEXEME
           IF UC-HYPHEN
               MOVE -1 TO FIGURES-FACTOR
           END-IF
           IF UC-HYPHEN OR UC-PLUS
               PERFORM NEXT-IN-LEXEME
           END-IF
           PERFORM UNTIL NOT UC-DIGIT OR FIGURES-EXPONENT > 99
               ADD 1 TO FIGURES-MET
               COMPUTE FIGURES-EXPONENT
                   = FIGURES-EXPONENT * 10 + UC - 48
               PERFORM NEXT-IN-LEXEME
           END-PERFORM
           COMPUTE FIGURES-POINT
               = FIGURES-POINT + FIGURES-EXPONENT * FIGURES-FACTOR.

       CHECK-FACETS.
           SUBTRACT FIGURES-POINT FROM FIGURES-SIZE GIVING FIGURES-AT
           IF FIGURES-AT > RULE-DECIMALS OR FIGURES-AT > RULE-DIGITS
                   OR FIGURES-SIZE > RULE-DIGITS
                   OR FIGURES-POINT > RULE-DIGITS
               PERFORM FAIL-BEYOND-FACETS${held}
           END-IF
           ADD 5000 FIGURES-POINT GIVING FIGURES-POWER
           IF RULE-LOW-AT > 0
               MOVE RULE-LOW-AT TO POOL-AT
               PERFORM COMPARE-WITH-BOUND
               IF BOUND-ORDER < 0 OR (BOUND-ORDER = 0 AND LOW-EXCLUSIVE)
                   PERFORM FAIL-BEYOND-FACETS${held}
               END-IF
           END-IF
           IF RULE-HIGH-AT > 0
               MOVE RULE-HIGH-AT TO POOL-AT
               PERFORM COMPARE-WITH-BOUND
               IF BOUND-ORDER > 0
                       OR (BOUND-ORDER = 0 AND HIGH-EXCLUSIVE)
                   PERFORM FAIL-BEYOND-FACETS${held}
               END-IF
           END-IF.

       COMPARE-WITH-BOUND.
           UNSTRING TEXT-POOL DELIMITED BY SPACE INTO BOUND-KEY
               WITH POINTER POOL-AT
           EVALUATE TRUE
               WHEN FIGURES-KEY = BOUND-KEY
                   MOVE 0 TO BOUND-ORDER
               WHEN FIGURES-KEY < BOUND-KEY
                   MOVE -1 TO BOUND-ORDER
               WHEN OTHER
                   MOVE 1 TO BOUND-ORDER
           END-EVALUATE
           IF FIGURES-NEGATIVE AND BOUND-KEY(1:1) = FIGURES-SIGN
               SUBTRACT BOUND-ORDER FROM 0 GIVING BOUND-ORDER
           END-IF.

      * With no exponent, and no zero that can be done without.
       WRITE-FIGURES.
           MOVE 0 TO LEXEME-SIZE
           IF FIGURES-NEGATIVE
               SET UC-HYPHEN TO TRUE
               PERFORM ADD-TO-LEXEME
           END-IF
           MOVE 1 TO FIGURES-AT
           IF FIGURES-POINT < 1
               MOVE FIGURES-POINT TO FIGURES-AT
           END-IF
           PERFORM UNTIL FIGURES-AT > FIGURES-POINT
                   AND FIGURES-AT > FIGURES-SIZE
               IF FIGURES-AT = FIGURES-POINT + 1
                   SET UC-PERIOD TO TRUE
                   PERFORM ADD-TO-LEXEME
               END-IF
               MOVE '0' TO OCTET-BYTE
               IF FIGURES-AT > 0 AND FIGURES-AT <= FIGURES-SIZE
                   MOVE FIGURES-TEXT(FIGURES-AT:1) TO OCTET-BYTE
               END-IF
               PERFORM ADD-OCTET-TO-LEXEME
               ADD 1 TO FIGURES-AT
           END-PERFORM.
`,
  };
};
