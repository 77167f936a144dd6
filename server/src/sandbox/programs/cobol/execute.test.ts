import { expect, test, vi } from 'vitest';
import { newCobolSite, sequential } from './fixture';

vi.setConfig({ testTimeout: 120_000 });

test('a program has its PARM, SYSIN, EBCDIC order and return code, and displays numbers as the host does', async () => {
  const site = await newCobolSite();
  site.putProgram(
    'MAIN',
    `
    DATA DIVISION.
    WORKING-STORAGE SECTION.
    01 CARD PIC X(5).
    01 ZONED PIC S9(3) VALUE -123.
    01 PACK PIC S9(3)V9 COMP-3 VALUE -1.2.
    01 BIN PIC S9(4) COMP VALUE 42.
    01 REAL COMP-2 VALUE 1.5.
    01 RAW PIC X(2) VALUE X'123C'.
    01 COOKED REDEFINES RAW PIC S9(3) COMP-3.
    01 LAPS PIC 999 VALUE 0.
    01 BLANKS.
       05 NOTHING PIC 9(3).
       05 SIGNED-NOTHING PIC S9(3).
    LINKAGE SECTION.
    01 PARM.
       05 LEN PIC S9(4) COMP.
       05 TXT PIC X(100).
    PROCEDURE DIVISION USING PARM.
       DISPLAY TXT (1:LEN) ' ' WITH NO ADVANCING
       ACCEPT CARD
       DISPLAY CARD
       DISPLAY ZONED ' ' PACK ' ' BIN ' ' COOKED ' ' 1.5 ' ' X'C1'
       DISPLAY REAL
       IF CARD < 'A' AND CARD (1:1) < '1' AND CARD < HIGH-VALUES
          DISPLAY 'IN ORDER' END-IF
       COMPUTE BIN = FUNCTION ORD ('A')
       DISPLAY BIN FUNCTION CHAR (242)
       MOVE SPACES TO BLANKS
       COMPUTE BIN = NOTHING + SIGNED-NOTHING + 1
       IF NOTHING = 0 DISPLAY BIN '[' BLANKS ']' END-IF
       DISPLAY 'MOUNT IT' UPON CONSOLE
       STOP 'AND WAIT' SERVICE LABEL READY TRACE
       MOVE 4095 TO RETURN-CODE
       PERFORM 1-AGAIN THRU 2-ENOUGH PERFORM 5-NEST
       STOP RUN.
    1-AGAIN.
       IF LAPS = 600 GO TO 2-ENOUGH. PERFORM 3-OUTER.
    2-ENOUGH.
       DISPLAY LAPS.
    3-OUTER.
       PERFORM 4-INNER.
    4-INNER.
       ADD 1 TO LAPS GO TO 1-AGAIN.
    5-NEST.
       ADD 1 TO LAPS IF LAPS < 604 PERFORM 5-NEST.
       DISPLAY 'BACK'.`,
  );
  const { shown, codes, spool } = await site.go('//SYSIN DD *\nhello', ",PARM='A,b'");
  expect(shown).toEqual([
    'A,b hello',
    '12L 001K 0042 123 1.5 A',
    ' .15000000000000000E 01',
    'IN ORDER',
    '01941',
    '0001[      ]',
    // GO TO has left two PERFORMs 600 times, and one that performs itself returns each time.
    '600',
    ...Array<string>(4).fill('BACK'),
  ]);
  expect(codes.GO).toBe(4095);
  expect(spool.JESMSGLG?.join()).toMatch(/\+MOUNT IT.*\+AND WAIT/);
});

test('a group with a packed key is ordered by its bytes, and a MOVE that only copies takes any', async () => {
  const site = await newCobolSite();
  site.putProgram(
    'MAIN',
    `
    DATA DIVISION.
    WORKING-STORAGE SECTION.
    01 SAVED PIC X(3).
    01 BAD PIC X(3) VALUE '1.3'.
    01 WORSE REDEFINES BAD PIC 999.
    01 ALIKE PIC 999.
    01 WIDER PIC 9(4).
    01 LIST.
       05 ROW OCCURS 2.
          10 ROW-KEY.
             15 BRANCH PIC X.
             15 ACCOUNT PIC S999 COMP-3.
    PROCEDURE DIVISION.
       MOVE 'A' TO BRANCH (1) BRANCH (2)
       MOVE 410 TO ACCOUNT (1) MOVE 310 TO ACCOUNT (2)
       MOVE ROW-KEY (2) TO SAVED
       IF ROW-KEY (1) > SAVED DISPLAY 'ABOVE' END-IF
       IF ROW-KEY (2) NOT < SAVED DISPLAY 'SAME' END-IF
       SORT ROW ASCENDING ROW-KEY
       DISPLAY ACCOUNT (1)
       MOVE WORSE TO ALIKE MOVE WORSE TO WIDER
       DISPLAY ALIKE
       GOBACK.`,
  );
  expect((await site.go()).shown).toEqual(['ABOVE', 'SAME', '310', '1.3']);
});

test('faults are abends that name their statement', async () => {
  const site = await newCobolSite();
  site.putData('T.IN', sequential('F', 6), ['<404040>1.3']);
  site.putSource('FIELDS', '05 AMOUNT PIC S9(5) COMP-3.\n05 QUANTITY PIC 9(3).');
  site.putProgram(
    'MAIN',
    `
    ENVIRONMENT DIVISION.
    INPUT-OUTPUT SECTION.
    FILE-CONTROL.
       SELECT F ASSIGN TO UT-S-IN.
    DATA DIVISION.
    FILE SECTION.
    FD F.
    01 R.
       COPY FIELDS.
    WORKING-STORAGE SECTION.
    01 N PIC S9(9) COMP VALUE 999.
    01 NIL PIC 9 VALUE 0.
    01 WHO PIC X(8) VALUE 'NOBODY'.
    01 G.
       05 T PIC X OCCURS 2.
    LINKAGE SECTION.
    01 PARM PIC X(3).
    01 NOWHERE PIC X.
    PROCEDURE DIVISION USING PARM.
       OPEN INPUT F
       READ F
       EVALUATE PARM (3:1)
       WHEN 'P' ADD AMOUNT TO N
       WHEN 'C' IF AMOUNT > 0 DISPLAY 'MORE' END-IF
       WHEN 'Z' ADD QUANTITY TO N
       WHEN 'D' DIVIDE NIL INTO N
       WHEN 'U' CALL 'CEE3ABD' USING N N
       WHEN 'M' CALL WHO
       WHEN 'A' MOVE 'X' TO NOWHERE
       WHEN 'R' MOVE 'X' TO T (N)
       END-EVALUATE
       GOBACK.`,
  );
  const step = (parm: string) => `
    //${parm} EXEC PGM=MAIN,PARM=${parm},COND=EVEN
    //STEPLIB DD DISP=SHR,DSN=T.LOAD
    //IN DD DISP=SHR,DSN=T.IN`;
  const { codes, spool, text } = await site.go(
    ['P', 'C', 'Z', 'D', 'U', 'M', 'A', 'R'].map(step).join(''),
    '',
    'SSRANGE',
  );
  expect(codes).toMatchObject({
    GO: 'U4038',
    P: 'S0C7',
    C: 'S0C7',
    Z: 'S0C7',
    D: 'S0CB',
    U: 'U0999',
    M: 'S806',
    A: 'S0C4',
    R: 'U4038',
  });
  expect(text).toContain('OPEN INPUT F failed with file status 35. The step has no DD statement IN.');
  expect(spool['P.SYSOUT']).toEqual([
    ' CEE3207S The system detected a data exception (System Completion Code=0C7).',
    '          From compile unit MAIN at entry point MAIN at statement 27.',
    " FERRITE: Line 25 of T.CBL(MAIN): WHEN 'P' ADD AMOUNT TO N",
    " FERRITE: AMOUNT holds X'404040', which is not a packed decimal number.",
  ]);
  expect(spool['C.SYSOUT']?.at(-1)).toContain("AMOUNT holds X'404040'");
  expect(spool['Z.SYSOUT']?.at(-1)).toContain("QUANTITY holds X'F14BF3'");
});

test('a static subprogram is the one that was bound, and a dynamic one comes from STEPLIB', async () => {
  const site = await newCobolSite();
  const counter = (step: number) => `
    DATA DIVISION.
    WORKING-STORAGE SECTION.
    01 N PIC 9 VALUE 0.
    PROCEDURE DIVISION.
       ADD ${step} TO N
       DISPLAY N
       MOVE 300 TO RETURN-CODE
       GOBACK.`;
  site.putProgram('SUB', counter(1));
  site.putProgram(
    'MAIN',
    `
    DATA DIVISION.
    WORKING-STORAGE SECTION.
    01 WHO PIC X(8) VALUE 'SUB'.
    PROCEDURE DIVISION.
       CALL 'SUB' CALL 'SUB' CANCEL WHO CALL 'SUB'
       MOVE 'NOBODY' TO WHO
       CALL WHO ON EXCEPTION DISPLAY 'NONE' END-CALL
       CALL 'SUB'
       GOBACK.`,
  );
  await site.run(site.build('SUB') + site.build('MAIN'));
  site.putProgram('SUB', counter(2));
  const { spool, codes } = await site.run(`${site.build('SUB')}
    //OLD EXEC PGM=MAIN
    //STEPLIB DD DISP=SHR,DSN=T.LOAD`);
  expect(spool['OLD.SYSOUT']).toEqual([' 1', ' 2', ' 1', ' NONE', ' 2']);
  expect(codes.OLD).toBe(300);
  expect((await site.go('', '', 'DYNAM')).shown).toEqual(['2', '4', '2', 'NONE', '4']);
});

test('output can be read while a program loops, and cancelling ends its process', async () => {
  const site = await newCobolSite();
  site.putProgram(
    'MAIN',
    `
    PROCEDURE DIVISION.
       CALL 'C$GETPID'
       DISPLAY RETURN-CODE
       PERFORM UNTIL RETURN-CODE = 0 CONTINUE END-PERFORM.`,
  );
  const id = await site.submit(`
    //J EXEC IGYWCLG,PARM.COBOL=DYNAM
    //COBOL.SYSIN DD DISP=SHR,DSN=T.CBL(MAIN)`);
  const shown = async () => Number((await site.look(id)).spool['J.GO.SYSOUT']?.[0]);
  await expect.poll(shown, { timeout: 25_000 }).toBeGreaterThan(0);
  await site.jes.cancel(id);
  await site.jes.ended(id);
  expect((await site.look(id)).codes['J.GO']).toBe('S222');
  const pid = await shown();
  expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});
