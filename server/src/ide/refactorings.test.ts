import { describe, expect, test } from 'vitest';
import { editing, onlyPart } from './refactor-fixture';

const program = (procedure: string) => `//- A.cbl
       01  G. 05 N PIC 9. 05 TOTAL PIC 9.
       01  H. 05 N PIC 9.
       PROCEDURE DIVISION.${procedure}`;

describe('extract paragraph', () => {
  const extracted = (procedure: string) => {
    const { refactorings, view, range, applied } = editing(program(procedure));
    return applied(refactorings.extract(view, range, 'PART'));
  };

  test('it goes where control cannot fall into it, and not within a range', () =>
    expect(
      extracted(`
       MAIN.
           PERFORM WORK THRU WORK-END.
       FINISH.
           GOBACK.
       WORK.
           IF TOTAL > 0 «ADD 1 TO TOTAL
      *        Twice.
                        ADD 1 TO TOTAL» ELSE GO TO WORK-END.
       WORK-END.
           EXIT.`),
    ).toBe(
      onlyPart(
        program(`
       MAIN.
           PERFORM WORK THRU WORK-END.
       FINISH.
           GOBACK.
       WORK.
           IF TOTAL > 0 PERFORM PART ELSE GO TO WORK-END.
       WORK-END.
           EXIT.

       PART.
           ADD 1 TO TOTAL
      *        Twice.
           ADD 1 TO TOTAL.`),
      ),
    ));

  test('it does not follow a section that EXIT SECTION falls out of', () =>
    expect(
      extracted(`
       MAIN SECTION.
           «DISPLAY 1».
       WORK SECTION.
           EXIT SECTION.
       NEVER.
           GOBACK.
       FINISH SECTION.
           PERFORM NEVER GOBACK.`),
    ).toContain('PERFORM NEVER GOBACK.\n\n       PART SECTION.'));

  test('among performed sections it is a section', () =>
    expect(
      extracted(`
       MAIN SECTION.
           PERFORM WORK GOBACK.
       WORK SECTION.
«           DISPLAY 1.
           DISPLAY 2.
»           DISPLAY 3.`),
    ).toContain(
      'PERFORM PART.\n           DISPLAY 3.\n\n       PART SECTION.\n           DISPLAY 1.\n           DISPLAY 2.\n',
    ));

  test.each([
    ['«GO TO MAIN». GOBACK.', 'GO TO would mean'],
    ['PERFORM 2 TIMES «EXIT PERFORM» END-PERFORM GOBACK.', 'EXIT PERFORM would mean'],
    ['«IF TOTAL = 1 DISPLAY 1» ELSE DISPLAY 2. GOBACK.', 'whole statements'],
    ['IF TOTAL = 1 NEXT SENTENCE END-IF «EXIT. EXIT.» GOBACK.', 'NEXT SENTENCE'],
    ['«DISPLAY 1»\n       >>IF 1 = 1\n           GOBACK\n       >>END-IF\n           .', 'conditional compilation'],
    ['«DISPLAY 1».\n      D    GOBACK.', 'could fall into'],
    ['«DISPLAY 1».', 'could fall into'],
    ['«DISPLAY 1». IF TOTAL = 1 GOBACK.', 'could fall into'],
    ['«DISPLAY 1». EXEC CICS RETURN RESP(TOTAL) END-EXEC.', 'could fall into'],
  ])('refuses %s', (statements, reason) =>
    expect(() => extracted(`\n       MAIN.\n           ${statements}`)).toThrow(reason),
  );
});

describe('quick fixes', () => {
  const fixes = (source: string) => {
    const { refactorings, view, range, applied } = editing(source);
    return refactorings
      .quickFixes(view, range)
      .map(({ title, edit }) => [title, applied(Object.values(edit?.changes ?? {}).flat())]);
  };
  const fix = (title: string, text: string): unknown => [title, expect.stringContaining(text)];

  test.each([
    ['display totl$0.', [fix('Change to total', 'display total.')]],
    ['DISPLY$0 TOTAL.', [fix('Change to DISPLAY', 'DISPLAY TOTAL.')]],
    ['DISPLAY N$0.', [fix('Write N OF G', 'DISPLAY N OF G.'), fix('Write N OF H', 'DISPLAY N OF H.')]],
    ['PERFORM TIDY$0 GOBACK.', [fix('Add the paragraph TIDY', 'GOBACK.\n\n       TIDY.\n           CONTINUE.')]],
    [
      'PERFORM$0 2 TIMES\n               DISPLAY 1\n           GOBACK.',
      [fix('Add END-PERFORM', 'DISPLAY 1\n           END-PERFORM\n           GOBACK.')],
    ],
    ['PERFORM$0 2 TIMES DISPLAY 1.', [fix('Add END-PERFORM', 'DISPLAY 1\n           END-PERFORM.')]],
    ['IF TOTAL = 1 DISPLAY 1.\n           END-IF$0.', [fix('Remove the period that ends it early', 'DISPLAY 1\n')]],
    ['DISPLAY NOTHING-LIKE-IT$0.', []],
  ])('%s', (statements, expected) => expect(fixes(program(`\n           ${statements}`))).toEqual(expected));

  test.each([
    [' DO$0 I = 1 TO 2;\n   I = 1; /* ONE */\n I = 2;\n END A;', 'END;', '/* ONE */\n END;\n I = 2;'],
    [' if I = 1 then do$0;\n   I = 1;\n else I = 2;\n END A;', 'end;', 'I = 1;\n end;\n else'],
    [' DO;\n   DO$0;\n     I = 1;\n   I = 2;\n END;\n END A;', 'END;', 'I = 1;\n   END;\n   I = 2;'],
    [' DO;\n   DO$0;\n     I = 1;\n I = 2;', 'END;', 'I = 1;\n   END;\n I = 2;'],
    [' DO$0; I = 1; END A;', 'END;', ' DO; I = 1; END; END A;'],
    [' DO$0;\n   I = 1; /* A\n B */\n END A;', 'END;', 'I = 1; END; /* A'],
    [' B: PROC$0;\n   I = 1;\n C: PROC;\n END C;\n END A;', 'END B;', 'I = 1;\n END B;\n C: PROC;'],
  ])("PL/I's END in %j", (statements, end, result) =>
    expect(fixes(`//- A.pli\n A: PROC OPTIONS(MAIN);\n DCL I FIXED;\n${statements}`)).toEqual([
      fix(`Add ${end}`, result),
    ]),
  );

  test('in PL/I and JCL', () => {
    const pli = '//- A.pli\n A: PROC OPTIONS(MAIN);\n DCL 1 S, 2 V FIXED, 1 T, 2 V FIXED;\n V$0 = 1;\n END A;';
    expect(fixes(pli)).toEqual([fix('Write S.V', ' S.V = 1'), fix('Write T.V', ' T.V = 1')]);
    const jcl = '//- J.jcl\n//J JOB 1\n//S EXEC PGM=X,REGON$0=0M';
    expect(fixes(jcl)).toEqual([fix('Change to REGION', 'PGM=X,REGION=0M')]);
  });
});

describe('format', () => {
  const formatted = (source: string, selection = false) => {
    const { refactorings, view, range, applied } = editing(source);
    return applied(refactorings.format(view, selection ? range : undefined, 4));
  };
  const tidy = `//- A.cbl
       01  G.
           05  N                       PIC 9.
               88  OK VALUE 1.
       PROCEDURE DIVISION.
       MAIN.
           EVALUATE N
               WHEN 1
      * As it was.
                   IF OK
000100                 DISPLAY 'A  B'                                   PAY00100
                               N
                   ELSE
                       DISPLAY 'A LITERAL THAT IS FAIRLY LONG'
                           'AND ONE MORE'
                   END-IF
           END-EVALUATE
             DISPLAY 'CONTINUED
      -    'HERE'.`;

  test('it indents, aligns and wraps, and keeps numbers, comments and literals', () =>
    expect(
      formatted(`//- A.cbl
         01 G.
           05 N PIC 9.
           88 OK VALUE 1.
       PROCEDURE DIVISION.
        MAIN.
            EVALUATE N
           WHEN 1
      * As it was.
           IF OK
000100     DISPLAY 'A  B'                                               PAY00100
                   N
           ELSE
           DISPLAY 'A LITERAL THAT IS FAIRLY LONG' 'AND ONE MORE'
                END-IF
                END-EVALUATE
             DISPLAY 'CONTINUED
      -    'HERE'.`),
    ).toBe(onlyPart(tidy)));

  test('a comment within SQL is kept', () =>
    expect(formatted(program('\n             EXEC SQL /* ALL */ COMMIT -- NOW\n             END-EXEC.'))).toContain(
      '\n           EXEC SQL /* ALL */ COMMIT -- NOW\n           END-EXEC.',
    ));

  test('the period of AUTHOR stays with it, and a line of double-byte text is not moved', () => {
    const head = '       ID DIVISION.\n       PROGRAM-ID. P.\n       AUTHOR. A N OTHER.\n       PROCEDURE DIVISION.\n';
    const source = `//- A.cob\n${head}           IF 1 = 1\n           DISPLAY '語'.`;
    expect(formatted(source)).toBe(onlyPart(source));
  });

  test('a second time changes nothing', () => expect(formatted(tidy)).toBe(onlyPart(tidy)));

  test('only the selection, and no paragraph with a syntax error', () => {
    const source = program('\n             «DISPLAY 1»\n             DISPLAY 2.');
    expect(formatted(source, true)).toContain('\n           DISPLAY 1\n             DISPLAY 2.');
    expect(formatted(program('\n             MOVE TO.'))).toContain('\n             MOVE TO.');
  });
});

describe('sequence numbers', () => {
  const renumbered = (source: string, how: 'left' | 'right' | 'none') => {
    const { refactorings, view, applied } = editing(source);
    const { edits, note } = refactorings.renumber(view, how);
    return [applied(edits), note];
  };

  test('a change tag is kept, and counted', () => {
    const book = '//- B.cpy\n       01  A PIC 9.\nCR1234 01  B PIC 9.\n000007 01  C PIC 9.';
    expect(renumbered(book, 'left')).toEqual([
      '000100 01  A PIC 9.\nCR1234 01  B PIC 9.\n000300 01  C PIC 9.\n',
      expect.stringContaining('1 line with other text'),
    ]);
    expect(renumbered(book, 'none')[0]).toBe('       01  A PIC 9.\nCR1234 01  B PIC 9.\n       01  C PIC 9.\n');
  });

  test('in-stream data is neither numbered nor unnumbered', () => {
    const job = `//J JOB 1\n//S EXEC PGM=X\n//IN DD *\nDATA\n${'1'.repeat(80)}\n`;
    const [numbered = ''] = renumbered(`//- J.jcl\n${job}`, 'right');
    expect(numbered.split('\n').map((line) => line.slice(72))).toEqual([
      '00000100',
      '00000200',
      '00000300',
      '',
      '11111111',
      '',
    ]);
    expect(renumbered(`//- J.jcl\n${numbered}`, 'none')[0]).toBe(job);
  });
});
