import { cobol } from '../source';
import type { Part } from './part';

/** Reads a number by the lexical rules of XML Schema. Only digits are moved, so no value is rounded. */
export const numberIn = (digits: number): Part => ({
  data: cobol`
       01  NUMERAL-STATE               PIC X.
           88  BEFORE-NUMERAL          VALUE 'B'.
           88  IN-WHOLE-PART           VALUE 'W'.
           88  IN-FRACTION             VALUE 'F'.
           88  BEFORE-EXPONENT         VALUE 'E'.
           88  IN-EXPONENT             VALUE 'X'.
           88  AFTER-NUMERAL           VALUE 'A'.
       01  NUMERAL-WANT                PIC X.
           88  DIGIT-WANTED            VALUE 'Y'.
           88  DIGIT-FOUND             VALUE 'N'.
       01  NUMERAL-SIGN                PIC X.
      * The digits from the first to the last that is not zero, and
      * then how many zeros have come after them.
       01  NUMERAL-DIGITS              PIC X(31).
       01  NUMERAL-SIZE                PIC S9(9) COMP-5.
       01  NUMERAL-ZEROS               PIC S9(9) COMP-5.
       01  NUMERAL-DECIMALS            PIC S9(9) COMP-5.
       01  NUMERAL-EXPONENT            PIC S9(9) COMP-5.
       01  NUMERAL-EXPONENT-SIGN       PIC S9(9) COMP-5.
      * How many digits the field needs for the value.
       01  NUMERAL-PLACES              PIC S9(9) COMP-5.
       01  NUMBER-KEPT                 PIC S9(${digits})
                                       SIGN LEADING SEPARATE.
`,
  procedure: cobol`
       BEGIN-NUMBER.
           SET BEFORE-NUMERAL DIGIT-WANTED TO TRUE
           MOVE '+' TO NUMERAL-SIGN
           MOVE ZEROS TO NUMERAL-DIGITS
           MOVE 0 TO NUMERAL-SIZE NUMERAL-ZEROS NUMERAL-DECIMALS
               NUMERAL-EXPONENT
           MOVE 1 TO NUMERAL-EXPONENT-SIGN.

       TAKE-NUMBER-CHARACTER.
           EVALUATE TRUE
               WHEN UC-WHITE
                   IF NOT BEFORE-NUMERAL
                       SET AFTER-NUMERAL TO TRUE
                   END-IF
               WHEN AFTER-NUMERAL
                   PERFORM FAIL-NOT-A-NUMBER
               WHEN UC-DIGIT AND (BEFORE-EXPONENT OR IN-EXPONENT)
                   PERFORM TAKE-EXPONENT-DIGIT
               WHEN UC-DIGIT
                   PERFORM TAKE-DIGIT
               WHEN BEFORE-NUMERAL AND (UC-PLUS OR UC-HYPHEN)
                   MOVE PLAIN-CHARACTERS(UC - 31:1) TO NUMERAL-SIGN
                   SET IN-WHOLE-PART TO TRUE
               WHEN UC-PERIOD AND THIS-INTEGER
                   PERFORM FAIL-NOT-AN-INTEGER
               WHEN UC-PERIOD AND (BEFORE-NUMERAL OR IN-WHOLE-PART)
                   SET IN-FRACTION TO TRUE
               WHEN UC-LETTER-E AND THIS-TAKES-EXPONENT
                       AND DIGIT-FOUND AND NOT IN-EXPONENT
                   SET BEFORE-EXPONENT DIGIT-WANTED TO TRUE
               WHEN BEFORE-EXPONENT AND UC-PLUS
                   SET IN-EXPONENT TO TRUE
               WHEN BEFORE-EXPONENT AND UC-HYPHEN
                   MOVE -1 TO NUMERAL-EXPONENT-SIGN
                   SET IN-EXPONENT TO TRUE
               WHEN OTHER
                   PERFORM FAIL-NOT-A-NUMBER
           END-EVALUATE.

       TAKE-DIGIT.
           SET DIGIT-FOUND TO TRUE
           IF IN-FRACTION
               ADD 1 TO NUMERAL-DECIMALS
           ELSE
               SET IN-WHOLE-PART TO TRUE
           END-IF
           EVALUATE TRUE
               WHEN NOT UC-ZERO
                   ADD NUMERAL-ZEROS TO NUMERAL-SIZE
                   ADD 1 TO NUMERAL-SIZE
                   MOVE 0 TO NUMERAL-ZEROS
                   IF NUMERAL-SIZE <= LENGTH OF NUMERAL-DIGITS
                       MOVE PLAIN-CHARACTERS(UC - 31:1)
                           TO NUMERAL-DIGITS(NUMERAL-SIZE:1)
                   END-IF
               WHEN NUMERAL-SIZE > 0
                   ADD 1 TO NUMERAL-ZEROS
           END-EVALUATE.

      * An exponent of nine digits is out of range whatever follows.
       TAKE-EXPONENT-DIGIT.
           SET IN-EXPONENT DIGIT-FOUND TO TRUE
           IF NUMERAL-EXPONENT < 100000000
               COMPUTE NUMERAL-EXPONENT
                   = NUMERAL-EXPONENT * 10 + UC - 48
           END-IF.

       END-NUMBER.
           IF DIGIT-WANTED
               PERFORM FAIL-NOT-A-NUMBER
           END-IF
           MOVE NUMERAL-SIZE TO NUMERAL-PLACES
           ADD NUMERAL-ZEROS TO NUMERAL-PLACES
           SUBTRACT NUMERAL-DECIMALS FROM NUMERAL-PLACES
           MOVE 0 TO NUMBER-VALUE
           IF NUMERAL-SIZE > 0 AND NOT THIS-FLOATING
               PERFORM END-FIXED-POINT
           END-IF.

       END-FIXED-POINT.
           ADD THIS-SCALE TO NUMERAL-PLACES
           IF NUMERAL-EXPONENT > 0
               COMPUTE NUMERAL-PLACES = NUMERAL-PLACES
                   + NUMERAL-EXPONENT * NUMERAL-EXPONENT-SIGN
           END-IF
           IF NUMERAL-PLACES > THIS-PLACES
                   OR (NUMERAL-SIGN = '-' AND NOT THIS-SIGNED)
               PERFORM FAIL-OUT-OF-RANGE
           END-IF
           IF NUMERAL-PLACES < NUMERAL-SIZE
               PERFORM FAIL-TOO-PRECISE
           END-IF
           MOVE NUMERAL-SIGN TO NUMBER-SIGN
           MOVE NUMERAL-DIGITS(1:NUMERAL-SIZE)
               TO NUMBER-DIGITS(${digits + 1} - NUMERAL-PLACES:NUMERAL-SIZE).

      * A native binary field is bounded by its bytes, so what it was
      * given is read back from it into NUMBER-KEPT.
       CHECK-NUMBER-KEPT.
           IF NUMBER-KEPT NOT = NUMBER-VALUE
               PERFORM FAIL-OUT-OF-RANGE
           END-IF.
`,
});
