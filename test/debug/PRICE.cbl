       IDENTIFICATION DIVISION.
       PROGRAM-ID. PRICE.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  LAP                     PIC 9(3) VALUE 100.
       LOCAL-STORAGE SECTION.
       01  SPARE                   PIC X(20) VALUE 'SPARE'.
       01  FEE                     PIC 9V99 VALUE 1.25.
       LINKAGE SECTION.
       01  AMOUNT                  PIC S9(5)V99 COMP-3.
       PROCEDURE DIVISION USING AMOUNT.
       ADD-FEE.
           ADD FEE TO AMOUNT
           COPY TALLY.
           GOBACK.
