       IDENTIFICATION DIVISION.
       PROGRAM-ID. ORDERS.
      * For the debugger's tests. The PARM chooses work and ending.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT NOTES ASSIGN TO NOTES.
       DATA DIVISION.
       FILE SECTION.
       FD  NOTES RECORDING MODE IS F.
       01  NOTE-RECORD.
           05  NOTE-TEXT           PIC X(5).
           05  NOTE-COUNT          PIC 9(3).
       WORKING-STORAGE SECTION.
       01  AN-ORDER.
           05  CUSTOMER.
               10  NAME            PIC X(6) VALUE 'ADA'.
               10  STATE           PIC X VALUE 'O'.
                   88  IS-OPEN     VALUE 'O'.
                   88  IS-SHUT     VALUE 'C' 'X' THRU 'Z'.
           05  SELLER.
               10  NAME            PIC X(6) VALUE 'BRUNO'.
           05  TOTAL               PIC S9(5)V99 COMP-3 VALUE -12.5.
           05  TOTAL-TEXT REDEFINES TOTAL PIC X(4).
           05  SHELF OCCURS 2 INDEXED BY SX.
               10  QUANTITY        PIC S9(3) VALUE -7
                                   OCCURS 3 INDEXED BY QX.
       01  BASKET.
           05  HELD                PIC 9 VALUE 2.
           05  GOODS PIC XX OCCURS 0 TO 5 DEPENDING ON HELD.
           05  TAIL                PIC X(3).
       01  FILLER.
           05  SHOWN               PIC ZZ9.99-.
           05  RATE                COMP-2 VALUE 1.5.
           05  COUNTS              COMP-5.
               10  NATIVE-COUNT    PIC S9(9) VALUE -2.
       01  SHARED GLOBAL           PIC X(3) VALUE 'OUT'.
       01  LEDGER.
           05  ENTRIES             PIC 9(5) OCCURS 20000 VALUE 3.
       01  STRAY-BYTES             PIC X(8) VALUE X'1000000000000000'.
       01  STRAY REDEFINES STRAY-BYTES POINTER.
       77  I                       PIC S9(9) COMP VALUE 0.
       77  LAP                     PIC S9(9) COMP-3 VALUE 0.
       77  DIGITS                  PIC S9(7) VALUE 0.
       77  ANSWER                  PIC X(5).
       LINKAGE SECTION.
       01  PARM.
           05  FILLER              PIC S9(4) COMP.
           05  WISH                PIC X(4).
           05  FINALE              PIC X(4).
       01  NOWHERE                 PIC X(4).
       PROCEDURE DIVISION USING PARM.
       MAIN SECTION.
       BEGIN.
           MOVE 'AABBEND' TO BASKET(2:7)
           EVALUATE WISH
               WHEN 'LOOP' PERFORM LAPS
               WHEN 'ASK ' ACCEPT ANSWER DISPLAY 'GOT ' ANSWER
               WHEN 'READ' PERFORM READ-NOTE
               WHEN OTHER PERFORM PRICE-ALL
           END-EVALUATE
           EVALUATE FINALE
               WHEN 'SPIN' PERFORM IDLE UNTIL I < 0
               WHEN 'S0C7' PERFORM SPOIL
               WHEN 'S0C4' MOVE 'LOST' TO NOWHERE
               WHEN 'WILD' SET ADDRESS OF NOWHERE TO STRAY
                           MOVE 'GONE' TO NOWHERE
               WHEN 'S0CB' DIVIDE DIGITS INTO LAP
           END-EVALUATE
           DISPLAY 'TOTAL ' TOTAL
           MOVE 4 TO RETURN-CODE
           STOP RUN.
       WORK SECTION.
       PRICE-ALL.
           PERFORM PRICE-ONE VARYING I FROM 1 BY 1 UNTIL I > 3
           CALL 'INNER'.
       PRICE-ONE.
           ADD I TO QUANTITY(2, I)
           CALL 'PRICE' USING TOTAL
           COPY TALLY.
       LAPS.
           MOVE 8 TO QUANTITY(2, 3)
           SET ADDRESS OF NOWHERE TO STRAY
           PERFORM VARYING I FROM 1 BY 1 UNTIL I > 200000
               COMPUTE DIGITS = 0 - I
               COMPUTE HELD = FUNCTION MOD (I, 2) + 1
               ADD 1 TO LAP
           END-PERFORM.
       IDLE.
       READ-NOTE.
           OPEN INPUT NOTES
           READ NOTES
           MOVE 0 TO ENTRIES(19999)
           CLOSE
      * It goes on after a comment.
               NOTES.
       SPOIL.
           MOVE SPACES TO TOTAL-TEXT
           CALL 'PRICE' USING TOTAL.
       IDENTIFICATION DIVISION.
       PROGRAM-ID. INNER.
       PROCEDURE DIVISION.
           MOVE 'IN' TO SHARED
           GOBACK.
       END PROGRAM INNER.
       END PROGRAM ORDERS.
