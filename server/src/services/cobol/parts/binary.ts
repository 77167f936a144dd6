import { cobol } from '../source';
import type { Part } from './part';

const BITS = cobol`
      * Bits that wait for more, and two to the power of their number.
       01  BITS-HELD                   PIC S9(9) COMP-5.
       01  BITS-WEIGHT                 PIC S9(9) COMP-5.
       01  BINARY-BASE                 PIC S9(9) COMP-5.
       01  BINARY-DIGIT                PIC S9(9) COMP-5.
`;

const START_BITS = cobol`
       START-BITS.
           MOVE 0 TO BITS-HELD
           MOVE 1 TO BITS-WEIGHT
           MOVE 64 TO BINARY-BASE
           IF RULE-HEX
               MOVE 16 TO BINARY-BASE
           END-IF.
`;

/** Decodes base64 or hexadecimal into the bytes of a field. */
export const binaryIn: Part = {
  data: BITS,
  procedure: cobol`
       DECODE-BINARY.
           PERFORM START-BITS
           MOVE 0 TO VALUE-SIZE
           MOVE LOW-VALUES TO VALUE-TEXT(1:THIS-BYTES)
           IF FUNCTION MOD(LEXEME-SIZE, 2) > 0
               OR (FUNCTION MOD(LEXEME-SIZE, 4) > 0 AND NOT RULE-HEX)
               PERFORM FAIL-BAD-FORM
           END-IF
           PERFORM 2 TIMES
               IF LEXEME-SIZE > 0 AND NOT RULE-HEX
                       AND LEXEME-CODE(LEXEME-SIZE) = 61
                   SUBTRACT 1 FROM LEXEME-SIZE
               END-IF
           END-PERFORM
           PERFORM DECODE-BINARY-DIGIT VARYING LEXEME-AT FROM 1 BY 1
               UNTIL LEXEME-AT > LEXEME-SIZE
           IF VALUE-SIZE < RULE-MIN-LENGTH
                   OR VALUE-SIZE > RULE-MAX-LENGTH
               PERFORM FAIL-BAD-LENGTH
           END-IF
           IF VALUE-SIZE > THIS-BYTES
               PERFORM FAIL-TOO-LONG
           END-IF.

${START_BITS}

       DECODE-BINARY-DIGIT.
           MOVE LEXEME-CODE(LEXEME-AT) TO UC
           EVALUATE TRUE
               WHEN RULE-HEX AND UC-DIGIT
                   COMPUTE BINARY-DIGIT = UC - 48
               WHEN RULE-HEX AND UC-CAPITAL-HEX
                   COMPUTE BINARY-DIGIT = UC - 55
               WHEN RULE-HEX AND UC-SMALL-HEX
                   COMPUTE BINARY-DIGIT = UC - 87
               WHEN RULE-HEX
                   PERFORM FAIL-BAD-FORM
               WHEN UC >= 65 AND UC <= 90
                   COMPUTE BINARY-DIGIT = UC - 65
               WHEN UC >= 97 AND UC <= 122
                   COMPUTE BINARY-DIGIT = UC - 71
               WHEN UC-DIGIT
                   COMPUTE BINARY-DIGIT = UC + 4
               WHEN UC-PLUS
                   MOVE 62 TO BINARY-DIGIT
               WHEN UC-SLASH
                   MOVE 63 TO BINARY-DIGIT
               WHEN OTHER
                   PERFORM FAIL-BAD-FORM
           END-EVALUATE
           COMPUTE BITS-HELD = BITS-HELD * BINARY-BASE + BINARY-DIGIT
           MULTIPLY BINARY-BASE BY BITS-WEIGHT
           IF BITS-WEIGHT >= 256
               DIVIDE 256 INTO BITS-WEIGHT
               DIVIDE BITS-HELD BY BITS-WEIGHT GIVING OCTET
               COMPUTE BITS-HELD = BITS-HELD - OCTET * BITS-WEIGHT
               ADD 1 TO VALUE-SIZE
               IF VALUE-SIZE <= THIS-BYTES
                   MOVE OCTET-BYTE TO VALUE-TEXT(VALUE-SIZE:1)
               END-IF
           END-IF.
`,
};

export const binaryOut: Part = {
  data: cobol`
${BITS}
       01  BINARY-AT                   PIC S9(9) COMP-5.
       01  HEX-DIGITS                  PIC X(16)
               VALUE '0123456789ABCDEF'.
       01  BASE-64-DIGITS.
           05  FILLER                  PIC X(32)
                   VALUE 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdef'.
           05  FILLER                  PIC X(32)
                   VALUE 'ghijklmnopqrstuvwxyz0123456789+/'.
`,
  procedure: cobol`
      * The padding of a field with no length is left out only as far
      * as the type has no room for it.
       WRITE-BINARY.
           IF NOT THIS-VARYING
               MOVE THIS-BYTES TO VALUE-SIZE
               PERFORM UNTIL VALUE-SIZE <= RULE-MAX-LENGTH
                       OR VALUE-TEXT(VALUE-SIZE:1) NOT = LOW-VALUE
                   SUBTRACT 1 FROM VALUE-SIZE
               END-PERFORM
           END-IF
           IF VALUE-SIZE < RULE-MIN-LENGTH
                   OR VALUE-SIZE > RULE-MAX-LENGTH
               PERFORM FAIL-BAD-LENGTH-HELD
           END-IF
           PERFORM START-BITS
           PERFORM VARYING BINARY-AT FROM 1 BY 1
                   UNTIL BINARY-AT > VALUE-SIZE
               MOVE VALUE-TEXT(BINARY-AT:1) TO OCTET-BYTE
               COMPUTE BITS-HELD = BITS-HELD * 256 + OCTET
               MULTIPLY 256 BY BITS-WEIGHT
               PERFORM WRITE-BINARY-DIGIT
                   UNTIL BITS-WEIGHT < BINARY-BASE
           END-PERFORM
           IF BITS-WEIGHT > 1
               MULTIPLY 64 BY BITS-HELD BITS-WEIGHT
               PERFORM WRITE-BINARY-DIGIT
               MOVE '=' TO MARKUP
               IF BITS-WEIGHT = 4
                   MOVE '==' TO MARKUP
               END-IF
               PERFORM WRITE-MARKUP
           END-IF.

${START_BITS}

       WRITE-BINARY-DIGIT.
           DIVIDE BINARY-BASE INTO BITS-WEIGHT
           DIVIDE BITS-HELD BY BITS-WEIGHT GIVING BINARY-DIGIT
           COMPUTE BITS-HELD = BITS-HELD - BINARY-DIGIT * BITS-WEIGHT
           IF RULE-HEX
               MOVE HEX-DIGITS(BINARY-DIGIT + 1:1) TO OCTET-BYTE
           ELSE
               MOVE BASE-64-DIGITS(BINARY-DIGIT + 1:1) TO OCTET-BYTE
           END-IF
           MOVE PLAIN-CODE(OCTET + 1) TO UC
           PERFORM WRITE-CHARACTER.
`,
};
