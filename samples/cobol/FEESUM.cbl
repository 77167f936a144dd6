       IDENTIFICATION DIVISION.
       PROGRAM-ID. FEESUM.
      * Adds up the month's fees. It trusts its input, so an amount
      * that is not a packed number ends it with abend S0C7.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT FEE-FILE ASSIGN TO FEES.

       DATA DIVISION.
       FILE SECTION.
       FD  FEE-FILE RECORDING MODE IS F.
       COPY FEEREC.

       WORKING-STORAGE SECTION.
       01  WS-AT-END                   PIC X VALUE 'N'.
           88  NO-MORE-FEES            VALUE 'Y'.
       01  WS-TOTAL                    PIC S9(9)V99 COMP-3 VALUE ZERO.
       01  WS-TOTAL-SHOWN              PIC ZZZ,ZZZ,ZZ9.99-.

       PROCEDURE DIVISION.
       0000-MAIN.
           OPEN INPUT FEE-FILE
           PERFORM UNTIL NO-MORE-FEES
               READ FEE-FILE
                   AT END
                       SET NO-MORE-FEES TO TRUE
                   NOT AT END
                       ADD FEE-AMOUNT TO WS-TOTAL
               END-READ
           END-PERFORM
           CLOSE FEE-FILE
           MOVE WS-TOTAL TO WS-TOTAL-SHOWN
           DISPLAY 'TOTAL FEES ' WS-TOTAL-SHOWN
           GOBACK.
