      * A month's fees of one account, in the file FEES. 40 bytes.
       01  FEE-RECORD.
           05  FEE-ACCOUNT             PIC X(8).
           05  FEE-MONTH               PIC 9(6).
           05  FEE-REASON              PIC X(20).
           05  FEE-COUNT               PIC S9(4) COMP.
           05  FEE-AMOUNT              PIC S9(5)V99 COMP-3.
