import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { partsOf } from '../text/fixture';
import { editing } from './refactor-fixture';

const check = async (before: string, name: string, after: string) =>
  expect(await editing(before).rename(name)).toEqual(partsOf(after));
const refuses = (source: string, name: string, reason: string) =>
  expect(editing(source).rename(name)).rejects.toThrow(reason);

describe('COBOL', () => {
  test("a copybook's field changes in every program, and its namesakes do not", () =>
    check(
      `
      //- CUST.cpy
             01  CUSTOMER.
                 05  BAL$0        PIC 9.
      //- A.cbl
                 COPY CUST.
             01  OWN. 05 BAL PIC 9.
             PROCEDURE DIVISION.
                 MOVE BAL OF OWN TO BAL OF CUSTOMER. *> BAL
      //- B.cbl
                 COPY CUST.
             PROCEDURE DIVISION.
                 DISPLAY 'BAL' bal.
            D    DISPLAY BAL.
                 EXEC SQL SELECT BAL INTO :BAL FROM T END-EXEC.
      //- C.cbl
             01  BAL PIC 9.
      //- UNUSED.cpy
                 COPY CUST.
             66  OLD RENAMES BAL.`,
      'BALANCE',
      `
      //- CUST.cpy
             01  CUSTOMER.
                 05  BALANCE    PIC 9.
      //- A.cbl
                 COPY CUST.
             01  OWN. 05 BAL PIC 9.
             PROCEDURE DIVISION.
                 MOVE BAL OF OWN TO BALANCE OF CUSTOMER. *> BAL
      //- B.cbl
                 COPY CUST.
             PROCEDURE DIVISION.
                 DISPLAY 'BAL' BALANCE.
            D    DISPLAY BALANCE.
                 EXEC SQL SELECT BAL INTO :BALANCE FROM T END-EXEC.
      //- UNUSED.cpy
                 COPY CUST.
             66  OLD RENAMES BALANCE.`,
    ));

  test('a shared paragraph carries the new name to the other programs that declare it', async () => {
    const body = `
             PROCEDURE DIVISION.
                 COPY SHOW.`;
    const files = await editing(`
      //- A.cbl
             01  N$0 PIC 9.${body}
      //- B.cbl
             01  N PIC X.${body}
      //- SHOW.cpy
                 DISPLAY N.`).rename('M');
    expect([...files].map(([name, text]) => `${name} ${/ [MN]\b/.exec(text)?.[0] ?? ''}`).sort()).toEqual([
      'A.cbl  M',
      'B.cbl  M',
      'SHOW.cpy  M',
    ]);
  });

  test('another version of the program, with a copybook of its own, does not change', async () => {
    const version = (folder: string, cursor: string) => `
      //- ${folder}/PAY.cbl
                 COPY CUST.
                 COPY SHARED.
             PROCEDURE DIVISION. DISPLAY N${cursor}.
      //- ${folder}/copy/CUST.cpy
             01  N PIC 9.`;
    const shared = '\n      //- SHARED.cpy\n             01  K PIC 9.';
    const files = await editing(version('live', '$0') + version('test', '') + shared).rename('M');
    expect([...files.keys()].sort()).toEqual(['live/PAY.cbl', 'live/copy/CUST.cpy']);
  });

  test('a copybook that is one of several equally near is refused, until the settings choose', async () => {
    const program = '\n//- src/PAY.cbl\n           COPY CUST.\n       PROCEDURE DIVISION. DISPLAY N$0.';
    const book = (version: string) => `\n//- copy/${version}/CUST.cpy\n       01  N$0 PIC 9.`;
    const reason = 'CUST could be ../copy/v1/CUST.cpy or ../copy/v2/CUST.cpy. Say which with copybookPaths';
    await refuses(program + book('v1') + book('v2'), 'M', reason);
    await refuses(book('v2') + book('v1') + program, 'M', reason);
    const settings = '\n//- ferrite.json\n{ "version": 1, "copybookPaths": ["copy/v2"] }';
    const files = await editing(program + book('v1') + book('v2') + settings).rename('M');
    expect([...files.keys()].sort()).toEqual(['copy/v2/CUST.cpy', 'src/PAY.cbl']);
  });

  const NUMBERED = `
      //- A.cbl
      000100 01  N$0 PIC X(99).                                                 PAY00100
      000200 PROCEDURE DIVISION.                                              PAY00200
      000300     IF N = SPACE OR N = ZERO MOVE N (1:1) TO N (2:1) END-IF      PAY00300
      000400     DISPLAY N 'A LITERAL THAT TAKES IN THE BLANKS                PAY00400
      000500-    'AND GOES ON'.                                               PAY00500`;

  test('lines wrap at column 72, and numbers and continued literals keep their columns', () =>
    check(
      NUMBERED,
      'CUSTOMER-NAME',
      `
      //- A.cbl
      000100 01  CUSTOMER-NAME PIC X(99).                                     PAY00100
      000200 PROCEDURE DIVISION.                                              PAY00200
      000300     IF CUSTOMER-NAME = SPACE OR CUSTOMER-NAME = ZERO MOVE        PAY00300
                     CUSTOMER-NAME (1:1) TO CUSTOMER-NAME (2:1) END-IF
      000400     DISPLAY CUSTOMER-NAME                                        PAY00400
                           'A LITERAL THAT TAKES IN THE BLANKS${' '.repeat(16)}
      000500-    'AND GOES ON'.                                               PAY00500`,
    ));

  test('names that are written with no blank between them are parted if they must be', async () => {
    const source = `
      //- A.cbl
             01  N$0 PIC S9(4) COMP.
             PROCEDURE DIVISION.
                 EXEC SQL SELECT A,B INTO :N:N,:N FROM T END-EXEC.`;
    const name = 'A-NAME-OF-ALL-THIRTY-POSITIONS';
    expect((await editing(source).rename(name)).get('A.cbl')).toContain(
      `INTO :${name}\n               :${name},\n               :${name} FROM T END-EXEC.`,
    );
  });

  test('a record changes in DATA RECORDS, and in an EXEC block that is not read', async () => {
    const files = await editing(`
      //- A.cbl
             FILE SECTION.
             FD  F DATA RECORDS ARE Q, R.
             01  R$0 PIC X.
             PROCEDURE DIVISION.
                 EXEC CPSM R CONTEXT(R) END-EXEC.`).rename('S');
    expect(files.get('A.cbl')).toMatch(/Q, S\.[^]*CPSM R CONTEXT\(S\)/);
  });

  test('a line of double-byte text is measured as the host does', async () => {
    const source = `//- A.cbl\n       01  N$0 PIC X.\n       PROCEDURE DIVISION.\n           DISPLAY '${'語'.repeat(20)}' N.`;
    expect((await editing(source).rename('NAME')).get('A.cbl')).toContain("' NAME.");
    await refuses(source, 'CUSTOMER-NAME', 'double-byte text on line 7');
  });

  test('a name of any length leaves what is past column 72 as it was', () =>
    fc.assert(
      fc.asyncProperty(fc.stringMatching(/^Q[A-Z\d-]{0,28}9$/), async (name) => {
        const text = (await editing(NUMBERED).rename(name)).get('A.cbl') ?? '';
        expect(text.match(/(?<=^.{72}).+/gm)).toEqual([1, 2, 3, 4, 5].map((line) => `PAY00${line}00`));
      }),
      { seed: 9, numRuns: 12 },
    ));

  test.each([
    ['CRLF and Ctrl-Z', (text: string) => `${text.replaceAll('\n', '\r\n')}\x1a`, /MOVE +PAY00300\r\n +CUST/],
    ['a byte-order mark', (text: string) => `\uFEFF${text}`, /MOVE +PAY00300\n +CUST/],
    ['UTF-16', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'), /MOVE +PAY00300\n +CUST/],
  ])('a file with %s', async (_, save, expected) =>
    expect((await editing(NUMBERED, save).rename('CUSTOMER-NAME')).get('A.cbl')).toMatch(expected),
  );

  test('a closed file in a Windows code page is refused', () => {
    const source = `
      //- A.cbl
                 COPY B.
             PROCEDURE DIVISION. DISPLAY N$0.
      //- B.cpy
             01  N PIC X VALUE 'é'.`;
    return expect(editing(source, (text) => Buffer.from(text, 'latin1')).rename('M')).rejects.toThrow('not in UTF-8');
  });

  test.each([
    ['a collision', 'DISPLAY N$0.', 'K', 'K is already a name, on line 5 of A.cbl'],
    ["a paragraph's name", 'DISPLAY N$0.', 'MAIN', 'MAIN is already a name'],
    ['a reserved word', 'DISPLAY N$0.', 'count', 'COUNT is a reserved word'],
    ['a malformed name', 'DISPLAY N$0.', 'A B', 'letters, digits'],
    ['a long name', 'DISPLAY N$0.', 'A'.repeat(31), 'at most 30'],
    ['a name made by REPLACING', 'DISPLAY WS-ID$0.', 'M', 'made by REPLACING'],
    ['an operand of REPLACING', 'DISPLAY N$0. COPY SHOW REPLACING X BY N.', 'M', 'REPLACING'],
    ['a name that REPLACE would take', 'REPLACE ==M== BY ==1==. DISPLAY N$0.', 'M', 'M is already used'],
    ['a pair of CORRESPONDING', 'MOVE CORR G TO H. DISPLAY K$0 OF G.', 'M', 'CORRESPONDING'],
    ['a name in a document', 'JSON GENERATE E FROM G. DISPLAY N$0.', 'M', 'JSON uses the name N'],
    ['an EXTERNAL name', 'DISPLAY E$0.', 'M', 'EXTERNAL'],
    ['an ambiguous use', 'DISPLAY K K$0 OF G.', 'M', 'ambiguous'],
    ['a missing copybook', 'DISPLAY N$0. COPY GONE.', 'M', 'GONE was not found'],
    ['a statement with a mistake', 'DISPLAY N$0. MOVE TO TO TO N.', 'M', 'not clear'],
    [
      'inactive code',
      'DISPLAY N$0.\n             >>IF 1 = 2\n                 DISPLAY N.\n             >>END-IF',
      'M',
      'leaves out',
    ],
    ['a called program', "CALL 'SUB$0'.", 'M', 'outside the source'],
    ['a register', 'DISPLAY TALLY$0.', 'M', "compiler's own"],
  ])('refuses %s', (_, statements, name, reason) =>
    refuses(
      `
      //- A.cbl
             01  G. 05 N PIC 9. 05 K PIC 9.
             01  H. 05 K PIC 9.
             01  E PIC X(80) EXTERNAL.
                 COPY TAGGED REPLACING ==:P:== BY ==WS==.
             PROCEDURE DIVISION.
             MAIN.
                 ${statements}
      //- TAGGED.cpy
             01  :P:-ID PIC 9.
      //- SHOW.cpy
                 DISPLAY X.`,
      name,
      reason,
    ),
  );

  test("MQ's own copybooks may be missing", async () => {
    const source = (more: string) => `//- A.cbl\n       01  N$0 PIC 9.\n       01  G. COPY CMQODV. ${more}`;
    expect((await editing(source('')).rename('M')).get('A.cbl')).toContain('01  M PIC');
    await refuses(source(''), 'MQOD', 'not wholly known');
    await refuses(source('COPY GONE.'), 'M', 'not wholly known');
  });

  test('another missing copybook is left to a user who can be asked', async () => {
    const doubts: string[] = [];
    const files = await editing('//- A.cbl\n       01  N$0 PIC 9. COPY GONE.').rename('M', (doubt) =>
      doubts.push(doubt),
    );
    expect(files.get('A.cbl')).toContain('01  M PIC');
    expect(doubts).toEqual([expect.stringMatching(/^A.cbl is not wholly known.*GONE/)]);
  });

  const namesakes = (statements: string) => `
      //- A.cbl
             01  G. 05 N$0 PIC 9.
             01  H. 05 K PIC 9.
             PROCEDURE DIVISION.
                 ${statements}`;

  test('a name that another record has is allowed where every use is qualified', async () =>
    expect((await editing(namesakes('MOVE N OF G TO K OF H.')).rename('K')).get('A.cbl')).toContain(
      'K OF G TO K OF H',
    ));

  test.each([
    ['DISPLAY N.', 'K', 'would become ambiguous'],
    ['DISPLAY K.', 'K', 'would become ambiguous'],
    ['EXEC SQL SELECT A INTO :K FROM T END-EXEC.', 'K', 'would become ambiguous'],
    ['MOVE CORR G TO H.', 'K', 'CORRESPONDING'],
    ['GOBACK.\n            D    DISPLAY N.', 'K', 'could then mean either'],
    ['GOBACK.\n            D    DISPLAY K.', 'K', 'already used'],
    ['GOBACK.', 'H', 'H is already a name'],
  ])('but not with %s as %s', (statements, name, reason) => refuses(namesakes(statements), name, reason));

  test("a paragraph may take the name of another section's, unless it would hide that", async () => {
    const sections = (statement: string) => `
      //- A.cbl
             PROCEDURE DIVISION.
             ONE SECTION.
             FIRST-PART. ${statement}.
             LAST$0-PART. EXIT.
             TWO SECTION.
             DONE. EXIT.`;
    expect((await editing(sections('GO TO LAST-PART')).rename('DONE')).get('A.cbl')).toContain('GO TO DONE.');
    await refuses(sections('GO TO DONE'), 'DONE', 'change its meaning');
    await refuses(sections('EXIT'), 'FIRST-PART', 'already a name');
  });

  test('refuses a collision in another program', () =>
    refuses(
      `
      //- A.cbl
                 COPY BOOK.
             PROCEDURE DIVISION. DISPLAY N$0.
      //- B.cbl
                 COPY BOOK.
             01  M PIC 9.
      //- BOOK.cpy
             01  N PIC 9.`,
      'M',
      'line 6 of B.cbl',
    ));
});

describe('PL/I', () => {
  test("an include's member changes everywhere, within the margins", () =>
    check(
      `
      //- A.pli
       A: PROC OPTIONS(MAIN);                                                 00000100
         %INCLUDE REC;                                                        00000200
         R.B$0 = R.B + R.B + R.B + R.B; /* FOUR TIMES B */                      00000300
         BEGIN; DCL B FIXED; B = 1; END;                                      00000400
       END A;                                                                 00000500
      //- REC.inc
       DCL 1 R, 2 B FIXED DEC(5);`,
      'BALANCE_DUE',
      `
      //- A.pli
       A: PROC OPTIONS(MAIN);                                                 00000100
         %INCLUDE REC;                                                        00000200
         R.BALANCE_DUE = R.BALANCE_DUE + R.BALANCE_DUE + R.BALANCE_DUE +      00000300
           R.BALANCE_DUE; /* FOUR TIMES B */
         BEGIN; DCL B FIXED; B = 1; END;                                      00000400
       END A;                                                                 00000500
      //- REC.inc
       DCL 1 R, 2 BALANCE_DUE FIXED DEC(5);`,
    ));

  test.each([
    ['DCL I$0; I = 1;', 'default attributes'],
    ['X$0 = 1;', 'not declared'],
    ['DCL F$0 FILE;', 'DD statement'],
    ['DCL E$0 FIXED EXTERNAL;', 'EXTERNAL'],
    ['DCL V$0 FIXED; PUT SKIP DATA(V);', 'PUT DATA'],
    ['DCL 1 S, 2 V$0 FIXED, 1 T, 2 V FIXED; T = S, BY NAME;', 'BY NAME'],
    ['DCL V$0 FIXED; %IF 0 %THEN %DO; V = 1; %END;', 'preprocessor'],
  ])('refuses in %s', (statements, reason) =>
    refuses(`//- A.pli\n A: PROC OPTIONS(MAIN);\n ${statements}\n END A;`, 'W', reason),
  );

  test('a long expression with no blanks is broken before an operand', async () => {
    const name = 'A_NAME_OF_ALL_THIRTY_POSITIONS';
    const files = await editing('//- A.pli\n A: PROC OPTIONS(MAIN);\n DCL V$0 CHAR;\n V=V||V;\n END A;').rename(name);
    expect(files.get('A.pli')).toContain(` ${name}=${name}||\n   ${name};`);
  });

  test('a variable changes in an EXEC statement that is not read', async () => {
    const source = '//- A.pli\n A: PROC OPTIONS(MAIN);\n DCL V$0 CHAR;\n EXEC CPSM V CONTEXT(V);\n END A;';
    expect((await editing(source).rename('W')).get('A.pli')).toContain('CPSM V CONTEXT(W);');
  });

  const inner = (outside: string, inside: string) =>
    `//- A.pli\n A: PROC OPTIONS(MAIN);\n ${outside}\n B: PROC; DCL V$0 FIXED; V = 1; ${inside} END B;\n END A;`;

  test.each(['%INCLUDE GONE;', 'DCL 1 S, %INCLUDE GONE;;', 'DCL W FIXED; W = 1;'])(
    "a block's own name is renamed whatever is outside it: %s",
    async (outside) =>
      expect((await editing(inner(outside, '')).rename('W')).get('A.pli')).toContain('W FIXED; W = 1; '),
  );

  test.each([
    ['', '%INCLUDE GONE;', 'not wholly known'],
    ['', 'BEGIN; %INCLUDE GONE; END;', 'not wholly known'],
    ['', 'DCL 1 S, %INCLUDE GONE;;', 'not wholly known'],
    ['', 'V = 1 + %INCLUDE GONE;;', 'not wholly known'],
    ['%INCLUDE GONE;', 'W = 2;', 'W is already|would change'],
    ['%INCLUDE GONE;', 'W.X = 2;', 'W is already|would'],
    ['DCL W FIXED;', 'W = 2;', 'change its meaning'],
    ['', 'DCL W FIXED;', 'W is already a name'],
  ])('but not with %s around and %s within', (outside, inside, reason) =>
    expect(editing(inner(outside, inside)).rename('W')).rejects.toThrow(new RegExp(reason)),
  );
});

describe('JCL', () => {
  const files = (procedure: string) => `
      //- RUN.proc
${procedure}
      //- J.jcl
      //J JOB 1
      // EXPORT SYMLIST=(Q)
      //S EXEC RUN,Q=PROD,PARM.GO=1
      //GO.IN DD DUMMY
      // IF S.GO.RC = 0 THEN
      //T EXEC PGM=IEFBR14
      // ENDIF`;
  const procedure = `\
      //RUN PROC Q=TEST
      //GO  EXEC PGM=PAY
      //IN  DD DSN=&Q..MASTER.FILE,DISP=SHR,UNIT=SYSDA,VOL=SER=&Q   INPUT`;

  test('a symbol changes in its procedure and in the jobs that call it', async () => {
    const changed = await editing(files(procedure.replace('Q=', 'Q$$0='))).rename('HIGHQUAL');
    expect(changed.get('RUN.proc')).toBe(
      '//RUN PROC HIGHQUAL=TEST\n//GO  EXEC PGM=PAY\n//IN  DD DSN=&HIGHQUAL..MASTER.FILE,DISP=SHR,UNIT=SYSDA,\n//             VOL=SER=&HIGHQUAL INPUT\n',
    );
    expect(changed.get('J.jcl')).toContain('SYMLIST=(HIGHQUAL)\n//S EXEC RUN,HIGHQUAL=PROD,');
  });

  test('a step changes in overrides and conditions', async () => {
    const changed = await editing(files(procedure.replace('GO', 'GO$$0'))).rename('POST');
    expect(changed.get('J.jcl')).toContain('PARM.POST=1\n//POST.IN DD DUMMY\n// IF S.POST.RC = 0 THEN');
  });

  test("a step may take a symbol's name, but not that of the step beside it", async () => {
    expect((await editing(files(procedure.replace('GO', 'GO$$0'))).rename('Q')).get('J.jcl')).toContain('//Q.IN DD');
    await refuses('//- J.jcl\n//J JOB 1\n//S$0 EXEC PGM=X\n//T EXEC PGM=X', 'T', 'already a name');
  });

  test('a DD is refused', () => refuses(files(procedure.replace('//IN', '//IN$$0')), 'OUT', 'opens this DD'));
});
