       IDENTIFICATION DIVISION.
       PROGRAM-ID. ORDBOOK.
      * Sends a day later.
      * Doubles each quantity, if that is what it is asked to do.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  WS-AT                       PIC 9.
       LINKAGE SECTION.
       01  BOOKING.
           05  ACTION                  PIC X(6).
           05  DUE-ON                  PIC 9(7) COMP-3.
           05  SENT-ON.
               10  SENT-DAY            PIC 99.
               10  FILLER              PIC X.
               10  SENT-MONTH          PIC 99.
               10  FILLER              PIC X.
               10  SENT-YEAR           PIC 9(4).
           05  PAID-ON.
               10  PAID-YEAR           PIC 9(4).
               10  PAID-MONTH          PIC 99.
               10  PAID-DAY            PIC 99.
           05  STREET-1                PIC X(10).
           05  STREET-2                PIC X(10).
           05  PHONE                   PIC X(8) OCCURS 2.
           05  NOTE-NULL               PIC X.
           05  NOTE-LENGTH             PIC S9(4) COMP.
           05  NOTE-TEXT               PIC X(10).
           05  PAID-BY                 PIC X.
           05  PAID-WITH               PIC X(8).
           05  LINE-COUNT              PIC 9.
           05  ORDER-LINE OCCURS 1 TO 3 DEPENDING ON LINE-COUNT.
               10  ITEM                PIC X(5).
               10  QUANTITY            PIC 999.
               10  GIFT                PIC X.
               10  TAG-COUNT           PIC 9.
               10  TAG                 PIC X(4) OCCURS 2.
       PROCEDURE DIVISION USING BOOKING.
           ADD 1 TO SENT-DAY
           PERFORM VARYING WS-AT FROM 1 BY 1 UNTIL WS-AT > LINE-COUNT
               IF ACTION = 'DOUBLE'
                   MULTIPLY 2 BY QUANTITY (WS-AT)
               END-IF
           END-PERFORM
           GOBACK.
