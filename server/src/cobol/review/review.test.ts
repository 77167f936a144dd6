import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../analysis';
import { fixture } from '../fixture';
import { checkRule, placed } from './fixture';
import { Review } from './review';

describe('unreachable code', () => {
  const dead = 'hint unreachable-paragraph';
  test.each([
    [
      'after GOBACK',
      'A.\n GOBACK\n «DISPLAY 1.\n DISPLAY 2».',
      'warning unreachable-code: This is never run, since it follows GOBACK',
    ],
    ['in a branch', 'A.\n IF N = 1 GO TO B «DISPLAY 1» END-IF.\nB.\n GOBACK.', 'follows GO TO'],
    ['after NEXT SENTENCE', ' IF N = 1 NEXT SENTENCE «DISPLAY 1» ELSE GOBACK.\n DISPLAY 2.', 'NEXT SENTENCE'],
    ['when every branch leaves', ' IF N = 1 GOBACK ELSE STOP RUN.\n «DISPLAY 1».', 'no branch of the IF'],
    ['after a range that never returns', ' PERFORM B\n «DISPLAY 1».\nB.\n STOP RUN.', 'hint unreachable-code'],
    [
      'a run of paragraphs',
      ' PERFORM B GOBACK.\nB.\n DISPLAY 1.\n«C».\n PERFORM D.\nD.\n DISPLAY 2.',
      'C is never run, nor is the paragraph after it',
    ],
    [
      'past overlapping ranges',
      ' PERFORM B THRU C PERFORM B GOBACK.\nB.\n DISPLAY 1.\nC.\n EXIT.\n«D».\n DISPLAY 2.',
      dead,
    ],
    ['past a performed section', 'M SECTION.\n PERFORM S GOBACK.\nS SECTION.\n EXIT SECTION.\n«T».\n DISPLAY 1.', dead],
    ['past CICS RETURN', ' EXEC CICS RETURN END-EXEC.\n«B».\n DISPLAY 1.', dead],
    ['not what follows a COPY in area A', 'A.\n DISPLAY 1.\nCOPY BOOK.\n GOBACK.\nB.\n DISPLAY 2.'],
    ['not after an ending under >>IF', ' >>IF 1 = 1\n GOBACK\n >>END-IF\n DISPLAY 1.'],
    ['not a precaution', ' EXEC CICS RETURN END-EXEC\n GOBACK.\nB.\n EXIT.'],
    ['not after RETURN with RESP', ' EXEC CICS RETURN RESP(N) END-EXEC\n DISPLAY 1.'],
    [
      'not after an ignored failure',
      " EXEC CICS IGNORE CONDITION PGMIDERR END-EXEC\n EXEC CICS XCTL PROGRAM('X') END-EXEC\n DISPLAY 1.",
    ],
    ['not after EXIT PROGRAM in a main program', ' EXIT PROGRAM.\n DISPLAY 1.'],
    ['not after DEPENDING ON', ' GO TO B DEPENDING ON N\n DISPLAY 1.\nB.\n GOBACK.'],
    ['not after a loop that may not run', ' PERFORM B UNTIL N = 1\n DISPLAY 1.\nB.\n GOBACK.'],
    ['not after EXIT PERFORM', ' PERFORM UNTIL EXIT EXIT PERFORM END-PERFORM\n DISPLAY 1.'],
    [
      'not after a GO TO out of an inner range',
      ' PERFORM B THRU C DISPLAY 1 GOBACK.\nB.\n PERFORM D.\nC.\n EXIT.\nD.\n GO TO C.',
    ],
    ['not an ENTRY', " GOBACK.\nB.\n ENTRY 'E'\n DISPLAY 1.\nC.\n DISPLAY 2."],
    ['not a target of ALTER', ' ALTER B TO PROCEED TO C.\nB.\n GO TO.\nC.\n DISPLAY 1.'],
    ['not a handler', ' EXEC CICS HANDLE AID PF3(B) END-EXEC GOBACK.\nB.\n DISPLAY 1.'],
    [
      'not the label of a WHENEVER that is never passed',
      ' GO TO B.\n EXEC SQL WHENEVER SQLERROR GO TO C END-EXEC.\nB.\n EXEC SQL COMMIT END-EXEC GOBACK.\nC.\n DISPLAY 1.',
    ],
    [
      'not a declarative',
      'DECLARATIVES.\nE SECTION.\n USE AFTER ERROR PROCEDURE ON INPUT.\nF.\n DISPLAY 1.\nEND DECLARATIVES.\nM SECTION.\n DISPLAY 2.',
    ],
    ['not what a debugging line performs', '!D    PERFORM B\n GOBACK.\nB.\n DISPLAY 1.'],
    ['not what a missing copybook may perform', ' COPY «GONE».\n GOBACK.\nB.\n DISPLAY 1.', 'missing-include'],
  ])('%s', (_, procedure, ...said) =>
    checkRule(/unreachable/, { 'BOOK.cpy': ' PERFORM B.', data: '01 N PIC S9(8) COMP.', procedure }, ...said),
  );
});

test.each([
  ['01 «A» PIC X.\n01 «G».\n 05 B PIC X.', '', 'A is never used.', 'nor is any part of it'],
  ['01 G.\n 05 A PIC X.\n 05 «B» PIC X.', 'A', 'hint unused-item: B'],
  ['01 G.\n 05 A PIC X.\n 05 B PIC X.', 'G'],
  ['01 G.\n 05 A PIC X.\n01 H REDEFINES G.\n 05 B PIC X.\n 05 C PIC X.', 'B'],
  ["01 A PIC X.\n 88 DONE VALUE 'Y'.", '1 SET DONE TO TRUE'],
  ['01 N PIC 9.\n01 G.\n 05 T PIC X OCCURS 1 TO 3 DEPENDING N.', 'G'],
  ["01 A PIC X EXTERNAL.\n01 B PIC X(30) VALUE 'WORKING STORAGE BEGINS'.\n01 G.\n COPY BOOK.", ''],
  ['01 A PIC X.', '1\n!D    DISPLAY A\n CONTINUE'],
])('unused items in %j', (data, shown, ...said) =>
  checkRule(/unused/, { 'BOOK.cpy': ' 05 COPIED PIC X.', data, procedure: ` DISPLAY ${shown || '1'}.` }, ...said),
);

test.each([
  ["'ABCDE' TO «X3»", 'warning move-truncates: X3 holds 3 characters, so this MOVE drops "DE"'],
  ["'NO SUCH ACCOUNT' TO «X12»", 'hint move-truncates'],
  ["'NO SUCH ACCOUNT IS OPEN' TO «X12»", 'warning move-truncates'],
  ["'GB29NWBK60161' TO «X12»", 'warning move-truncates'],
  ["'ABCDE' TO «JUST3»", 'drops "AB"'],
  ['1234 TO N5 «N3»', 'N3 has 3 digits before the point'],
  ['1.25 TO «N3»', '0 decimal places'],
  ['40000 TO «HALF»', '4 digits'],
  ['N5 TO «N3»', 'hint move-may-truncate: N5 has 5 integer digits and N3 has 3'],
  ['X5 TO «X3»', 'can drop the last 2'],
  ['CORR OLD TO «NEW»', 'AMT has 5 integer digits'],
  ...["'ABC  ' TO X3", "'-----' TO X3", '0000 TO X3', "ALL 'ABCD' TO X3", "X'C1C2C3' TO X3", '000123.00 TO N3'].map(
    (move) => [move],
  ),
  ...['32767 TO HALF', 'HALF TO N3', 'X5 (1:3) TO X3', 'OLD TO X3', 'X3 TO X5'].map((move) => [move]),
])('MOVE %s', (move, ...said) => {
  const data = `01 X12 PIC X(12).\n01 X3 PIC XXX.\n01 X5 PIC X(5).\n01 JUST3 PIC XXX JUST.\n01 N3 PIC 999.\n01 N5 PIC 9(5).
01 HALF PIC S9(4) COMP.\n01 OLD.\n 05 AMT PIC 9(5).\n01 NEW.\n 05 AMT PIC 99.`;
  checkRule(/move/, { data, procedure: ` MOVE ${move}.` }, ...said);
});

test.each([
  [' IF N = 1\n    DISPLAY 1«.»\n    DISPLAY 2.', 'warning period-ends-if'],
  [' IF N = 1\n    DISPLAY 1\n ELSE\n    IF N = 2\n       DISPLAY 2\n    END-IF«.»\n    DISPLAY 3.', 'DISPLAY below'],
  [' IF N = 1\n    DISPLAY 1.\n DISPLAY 2.'],
  [' IF N = 1\n    GOBACK.\n    DISPLAY 2.'],
  [' IF N = 1\n    DISPLAY 1\n END-IF.\n    DISPLAY 2.'],
  [' IF N = 1\n    DISPLAY 1.\n!*\n!* NEXT\n    DISPLAY 2.'],
  [' IF N = 1\n    DISPLAY 1.\n    DISPLAY 2\n «END-IF».', 'unmatched-scope'],
])('a period in %j', (procedure, ...said) => checkRule(/period/, { data: '01 N PIC 9.', procedure }, ...said));

test.each([
  ["«'SUB'» USING TXT", 'passes 1 argument, but SUB takes 2: L-TEXT and L-SUM'],
  ['«PGM» USING TXT PACKED TXT', 'passes 3 arguments'],
  ["'SUB' USING «SHORT» PACKED", 'SHORT has 4 bytes, but L-TEXT in SUB has 8'],
  ["'SUB' USING TXT «ZONED»", 'is zoned decimal in 5 bytes, but L-SUM in SUB is packed decimal in 3 bytes'],
  ["'SUB' USING TXT BY VALUE «HALF»", 'is taken BY REFERENCE'],
  ["'SUB' USING BY CONTENT TXT BY REFERENCE PACKED"],
  ["'SUB' USING OMITTED PACKED CALL 'SUB' USING TXT OMITTED"],
  ["'SUB' USING CELL (1) PACKED RETURNING HALF"],
  ["'SUB' USING DFHEIBLK TXT TXT PACKED"],
  ["'OTHER' USING TXT"],
])('CALL %s', (call, ...said) => {
  const parts = {
    'SUB.cbl': `ID DIVISION.\nPROGRAM-ID. SUB.\nDATA DIVISION.\nLINKAGE SECTION.\n01 L-TEXT PIC X(8).
01 L-SUM PIC S9(5) COMP-3.\n01 L-CODE PIC S9(4) COMP.\nPROCEDURE DIVISION USING L-TEXT L-SUM RETURNING L-CODE.\n GOBACK.`,
    data: `01 TXT PIC X(9).\n01 SHORT PIC X(4).\n01 PACKED PIC S9(5) COMP-3.\n01 ZONED PIC S9(5).\n01 DFHEIBLK PIC X.
01 HALF PIC S9(4) COMP.\n01 PGM PIC X(8) VALUE 'SUB'.\n01 GRID.\n 05 CELL PIC X OCCURS 8.`,
    procedure: ` CALL ${call}.`,
  };
  checkRule(/call/, parts, ...said);
});

test.each([
  ['IF ADDRESS OF B NOT = NULL MOVE A TO B1', 'hint'],
  ["IF A = 'F' GOBACK END-IF MOVE A TO B1", 'hint'],
  ["MOVE A TO B1 IF A = 'F' GOBACK", 'warning'],
  ["IF A = ' ' MOVE 8 TO RETURN-CODE GOBACK END-IF MOVE A TO B", 'warning'],
  ['SET ADDRESS OF B TO NULL', 'warning'],
  ['GOBACK', 'warning'],
])('a CALL that leaves out B, of a program that says %s, gets a %s', (statements, severity) => {
  const sub = `ID DIVISION.\nPROGRAM-ID. SUB.\nDATA DIVISION.\nLINKAGE SECTION.\n01 A PIC X.\n01 B.\n 05 B1 PIC X.
PROCEDURE DIVISION USING A B.\nMAIN.\n ${statements}.`;
  const parts = { 'SUB.cbl': sub, data: '01 N PIC X.', procedure: " CALL «'SUB'» USING N." };
  checkRule(/call/, parts, `${severity} call-mismatch`);
});

test.each([
  ['enters by ENTRY', "01 A PIC X.\nPROCEDURE DIVISION.\n ENTRY 'DLITCBL' USING A"],
  ['takes a table with no real bound', '01 A.\n 05 B PIC X OCCURS 32767.\nPROCEDURE DIVISION USING A.\n GOBACK'],
])('nothing is said of a CALL of a program that %s', (_, rest) => {
  const sub = `ID DIVISION.\nPROGRAM-ID. SUB.\nDATA DIVISION.\nLINKAGE SECTION.\n${rest}.`;
  checkRule(/call/, { 'SUB.cbl': sub, data: '01 N PIC X.', procedure: " CALL 'SUB' USING N." });
});

test('past 250 of a code, hints give way to warnings and the last finding counts the rest', () => {
  const procedure = `${" MOVE 'NO SUCH ACCOUNT' TO A\n".repeat(252)} MOVE 'GB29NWBK60161' TO A.`;
  const { analysis } = fixture(placed({ data: '01 A PIC X(12).', procedure }));
  const found = new Review().of(analysis, { callee: () => undefined, isOn: () => true });
  expect(found).toHaveLength(250);
  expect(found.filter(({ message }) => message.includes('Only 250'))).toEqual([found.at(-1)]);
  expect(found.at(-1)).toMatchObject({ severity: 'warning', message: expect.stringContaining('it has 3 others.') });
});

test('after any edits, a review that has followed them says what a fresh one does', () => {
  const { main, lookup } = fixture(
    placed({
      data: '01 N PIC 9.\n01 M PIC 99.\n01 SPARE PIC X.',
      procedure: `A.\n PERFORM B THRU C\n MOVE M TO N\n GOBACK.\nB.\n IF N = 1\n    MOVE 12 TO N.\n    GO TO C.\n DISPLAY M.
C.\n CALL 'X' USING N.\nD.\n DISPLAY N.`,
    }),
  );
  const setting = { callee: () => ({ parameters: [] }), isOn: () => true };
  const lines = main.text.split('\n');
  expect(new Set(new Review().of(analyse(main, { lookup }), setting).map(({ code }) => code)).size).toBe(7);
  const edit = fc.tuple(fc.nat(lines.length), fc.nat(1), fc.subarray(lines, { maxLength: 1 }));
  const property = fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
    const [review, now] = [new Review(), [...lines]];
    let analysis;
    for (const [at, removed, added] of edits) {
      now.splice(at, removed, ...added);
      const source = { ...main, text: now.join('\n') };
      analysis = analyse(source, { lookup }, analysis);
      expect(review.of(analysis, setting)).toEqual(new Review().of(analyse(source, { lookup }), setting));
    }
  });
  fc.assert(property, { seed: 9, numRuns: 80 });
});
