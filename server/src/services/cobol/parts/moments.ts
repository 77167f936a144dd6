import { BLANK_MOMENT } from '../../conversion/moment';
import { cobol } from '../source';
import type { Blame } from './lexeme';
import type { Part } from './part';

/** Reads and writes dates and times by the pictures in TEXT-POOL. */
export const moments = (held: Blame): Part => ({
  data: cobol`
      * In a picture the capitals stand for these 26 digits, z for the
      * zone, f for any decimals, and = for the character after it.
       01  MOMENT.
           05  MOMENT-YEAR             PIC 9(4).
           05  MOMENT-MONTH            PIC 99.
           05  MOMENT-DAY              PIC 99.
           05  MOMENT-CLOCK.
               10  MOMENT-HOUR         PIC 99.
               10  MOMENT-MINUTE       PIC 99.
               10  MOMENT-SECOND       PIC 99.
               10  MOMENT-DECIMALS     PIC X(9).
           05  MOMENT-ORDINAL          PIC 999.
       01  MOMENT-ZONE.
           05  ZONE-SIGN               PIC X.
           05  ZONE-HOURS              PIC XX.
           05  ZONE-COLON              PIC X.
           05  ZONE-MINUTES            PIC XX.
       01  MOMENT-AT                   PIC S9(9) COMP-5.
       01  MOMENT-SLOT                 PIC 9(9) BINARY.
           88  SLOT-LITERAL            VALUE 61.
           88  SLOT-DECIMALS           VALUE 102.
           88  SLOT-ZONE               VALUE 122.
      * The days of the year that come before each month, and in all.
       01  DAYS-BEFORE-TABLE.
           05  DAYS-BEFORE             PIC 999 OCCURS 13.
`,
  procedure: cobol`
       READ-MOMENT.
           MOVE '${BLANK_MOMENT}' TO MOMENT
           MOVE SPACES TO MOMENT-ZONE
           MOVE 0 TO LEXEME-AT
           PERFORM READ-SLOT UNTIL TEXT-POOL(POOL-AT:1) = SPACE
           IF LEXEME-AT < LEXEME-SIZE
               PERFORM REFUSE-MOMENT
           END-IF
           PERFORM CHECK-DATE
           PERFORM CHECK-CLOCK.

       READ-SLOT.
           PERFORM NEXT-POOLED
           MOVE UC TO MOMENT-SLOT
           EVALUATE TRUE
               WHEN SLOT-LITERAL
                   PERFORM NEXT-POOLED
                   MOVE UC TO MOMENT-SLOT
                   PERFORM NEXT-IN-LEXEME
                   IF UC NOT = MOMENT-SLOT
                       PERFORM REFUSE-MOMENT
                   END-IF
               WHEN SLOT-DECIMALS
                   PERFORM READ-DECIMALS
               WHEN SLOT-ZONE
                   PERFORM READ-ZONE-CHARACTER
                       VARYING MOMENT-AT FROM 1 BY 1 UNTIL MOMENT-AT > 6
               WHEN OTHER
                   PERFORM NEXT-IN-LEXEME
                   IF NOT UC-DIGIT
                       PERFORM REFUSE-MOMENT
                   END-IF
                   MOVE PLAIN-CHARACTERS(UC - 31:1)
                       TO MOMENT(MOMENT-SLOT - 64:1)
           END-EVALUATE.

       READ-DECIMALS.
           PERFORM NEXT-IN-LEXEME
           IF UC-PERIOD
               PERFORM NEXT-IN-LEXEME
               IF NOT UC-DIGIT
                   PERFORM REFUSE-MOMENT
               END-IF
               PERFORM VARYING MOMENT-AT FROM 1 BY 1 UNTIL NOT UC-DIGIT
                   IF MOMENT-AT <= 9
                       MOVE PLAIN-CHARACTERS(UC - 31:1)
                           TO MOMENT-DECIMALS(MOMENT-AT:1)
                   END-IF
                   PERFORM NEXT-IN-LEXEME
               END-PERFORM
           END-IF
           SUBTRACT 1 FROM LEXEME-AT.

       READ-ZONE-CHARACTER.
           PERFORM NEXT-IN-LEXEME
           IF NOT UC-PRINTABLE
               PERFORM REFUSE-MOMENT
           END-IF
           IF NOT UC-BLANK
               MOVE PLAIN-CHARACTERS(UC - 31:1)
                   TO MOMENT-ZONE(MOMENT-AT:1)
           END-IF.

      * A year of two digits is one of 1950 to 2049.
       CHECK-DATE.
           IF MOMENT(1:2) = SPACES
               MOVE '19' TO MOMENT(1:2)
               IF MOMENT-YEAR < 1950
                   ADD 100 TO MOMENT-YEAR
               END-IF
           END-IF
           MOVE '000031059090120151181212243273304334365'
               TO DAYS-BEFORE-TABLE
           IF FUNCTION MOD(MOMENT-YEAR, 4) = 0
                   AND (MOMENT(3:2) NOT = '00'
                       OR FUNCTION MOD(MOMENT-YEAR, 400) = 0)
               MOVE '000031060091121152182213244274305335366'
                   TO DAYS-BEFORE-TABLE
           END-IF
           IF MOMENT(24:3) NOT = SPACES
               PERFORM FIND-MONTH
           END-IF
           IF MOMENT-YEAR = 0 OR MOMENT-DAY = 0
                   OR MOMENT-MONTH = 0 OR MOMENT-MONTH > 12
               PERFORM REFUSE-MOMENT
           END-IF
           ADD DAYS-BEFORE(MOMENT-MONTH) MOMENT-DAY
               GIVING MOMENT-ORDINAL
           IF MOMENT-ORDINAL > DAYS-BEFORE(MOMENT-MONTH + 1)
               PERFORM REFUSE-MOMENT
           END-IF.

       FIND-MONTH.
           IF MOMENT-ORDINAL > DAYS-BEFORE(13)
               PERFORM REFUSE-MOMENT
           END-IF
           MOVE 1 TO MOMENT-MONTH
           PERFORM UNTIL MOMENT-ORDINAL <= DAYS-BEFORE(MOMENT-MONTH + 1)
               ADD 1 TO MOMENT-MONTH
           END-PERFORM
           SUBTRACT DAYS-BEFORE(MOMENT-MONTH) FROM MOMENT-ORDINAL
               GIVING MOMENT-DAY.

       CHECK-CLOCK.
           IF MOMENT-CLOCK > '240000000000000'
                   OR MOMENT-MINUTE > 59 OR MOMENT-SECOND > 59
               PERFORM REFUSE-MOMENT
           END-IF
           EVALUATE TRUE
               WHEN MOMENT-ZONE = SPACES OR MOMENT-ZONE = 'Z'
                   CONTINUE
               WHEN ZONE-SIGN NOT = '+' AND ZONE-SIGN NOT = '-'
               WHEN ZONE-HOURS IS NOT NUMERIC OR ZONE-COLON NOT = ':'
               WHEN ZONE-MINUTES IS NOT NUMERIC OR ZONE-MINUTES > '59'
               WHEN MOMENT-ZONE(2:5) > '14:00'
                   PERFORM REFUSE-MOMENT
           END-EVALUATE.

       REFUSE-MOMENT.
           PERFORM FAIL-BAD-FORM${held}.

       WRITE-MOMENT.
           MOVE 0 TO LEXEME-SIZE
           PERFORM WRITE-SLOT UNTIL TEXT-POOL(POOL-AT:1) = SPACE
           PERFORM TRIM-LEXEME.

       WRITE-SLOT.
           PERFORM NEXT-POOLED
           MOVE UC TO MOMENT-SLOT
           EVALUATE TRUE
               WHEN SLOT-LITERAL
                   PERFORM NEXT-POOLED
                   PERFORM ADD-TO-LEXEME
               WHEN SLOT-DECIMALS
                   PERFORM WRITE-DECIMAL
                       VARYING MOMENT-AT FROM 1 BY 1 UNTIL MOMENT-AT > 9
                           OR MOMENT-DECIMALS(MOMENT-AT:) = ZEROS
               WHEN SLOT-ZONE
                   PERFORM VARYING MOMENT-AT FROM 1 BY 1
                           UNTIL MOMENT-AT > 6
                       MOVE MOMENT-ZONE(MOMENT-AT:1) TO OCTET-BYTE
                       PERFORM ADD-OCTET-TO-LEXEME
                   END-PERFORM
               WHEN OTHER
                   MOVE MOMENT(MOMENT-SLOT - 64:1) TO OCTET-BYTE
                   PERFORM ADD-OCTET-TO-LEXEME
           END-EVALUATE.

       WRITE-DECIMAL.
           IF MOMENT-AT = 1
               SET UC-PERIOD TO TRUE
               PERFORM ADD-TO-LEXEME
           END-IF
           MOVE MOMENT-DECIMALS(MOMENT-AT:1) TO OCTET-BYTE
           PERFORM ADD-OCTET-TO-LEXEME.
`,
});

/** A time that comes with a zone keeps its instant in a field that has none. */
export const utc: Part = {
  data: cobol`
       01  SHIFT-HOURS                 PIC 99.
       01  SHIFT-MINUTES               PIC 99.
       01  UTC-SHIFT                   PIC S9(9) COMP-5.
`,
  procedure: cobol`
       SHIFT-TO-UTC.
           IF MOMENT-ZONE(2:5) NOT = SPACES AND NOT = '00:00'
               MOVE ZONE-HOURS TO SHIFT-HOURS
               MOVE ZONE-MINUTES TO SHIFT-MINUTES
               COMPUTE UTC-SHIFT = SHIFT-HOURS * 60 + SHIFT-MINUTES
               IF ZONE-SIGN = '+'
                   SUBTRACT UTC-SHIFT FROM 0 GIVING UTC-SHIFT
               END-IF
               COMPUTE UTC-SHIFT
                   = UTC-SHIFT + MOMENT-HOUR * 60 + MOMENT-MINUTE
               EVALUATE TRUE
                   WHEN UTC-SHIFT < 0
                       ADD 1440 TO UTC-SHIFT
                       PERFORM GO-BACK-A-DAY
                   WHEN UTC-SHIFT >= 1440
                       SUBTRACT 1440 FROM UTC-SHIFT
                       PERFORM GO-ON-A-DAY
               END-EVALUATE
               DIVIDE UTC-SHIFT BY 60 GIVING MOMENT-HOUR
                   REMAINDER MOMENT-MINUTE
               PERFORM CHECK-DATE
           END-IF.

       GO-BACK-A-DAY.
           SUBTRACT 1 FROM MOMENT-ORDINAL
           IF MOMENT-ORDINAL = 0
               SUBTRACT 1 FROM MOMENT-YEAR
               IF MOMENT-YEAR = 0
                   PERFORM FAIL-OUT-OF-RANGE
               END-IF
               MOVE '1231' TO MOMENT(5:4)
               MOVE SPACES TO MOMENT(24:3)
           END-IF.

       GO-ON-A-DAY.
           ADD 1 TO MOMENT-ORDINAL
           IF MOMENT-ORDINAL > DAYS-BEFORE(13)
               IF MOMENT-YEAR = 9999
                   PERFORM FAIL-OUT-OF-RANGE
               END-IF
               ADD 1 TO MOMENT-YEAR
               MOVE 1 TO MOMENT-ORDINAL
           END-IF.
`,
};
