import { describe, test } from 'vitest';
import { checkSentence } from './fixture';

describe('arithmetic', () => {
  test.each([
    ['ADD 1 ZERO HALF REAL-OUT TO WHOLE MONEY PACKED REAL-IN'],
    ['DIVIDE WHOLE BY 3 GIVING SHOWN REMAINDER SHOWN'],
    ['COMPUTE SHOWN = - TALLY * LENGTH OF GRID'],
    ['ADD 1 TO «CHARS»', 'error not-numeric: CHARS is alphanumeric, but a number belongs here.'],
    ['ADD 1 TO «SHOWN»', 'error not-numeric'],
    ['ADD «OLD-REC» TO WHOLE', 'error not-numeric: OLD-REC is a group'],
    ['ADD «WHOLE (1:2)» TO WHOLE', 'error not-numeric: A part of WHOLE'],
    ["COMPUTE WHOLE = 1 + «'2'»", 'error not-numeric'],
    ['COMPUTE «CHARS» = 1', 'error not-numeric'],
    ['ADD 1 TO «IX»', 'error not-numeric: IX is an index, but a number belongs here. Use SET'],
    ['COMPUTE WHOLE = «IX» - 1', 'error not-numeric'],
    ['PERFORM VARYING IX FROM JX BY 1 UNTIL IX + 1 > 3\n CONTINUE END-PERFORM'],
    ['PERFORM «CHARS» TIMES CONTINUE END-PERFORM', 'error not-numeric'],
  ])('%s', checkSentence);
});

describe('subscripts and parts', () => {
  test.each([
    ['DISPLAY CELL (3, 4) CELL (IX + 1 JX - 1) CELL (+1 +2)'],
    ['DISPLAY CELL OF ROW IN GRID (HALF PACKED) (2:1)'],
    ['DISPLAY LENGTH OF CELL FUNCTION LENGTH (ROW)'],
    ['SET LAST-ROW (IX) TO TRUE'],
    ['DISPLAY «CELL (1)»', 'error subscripts: CELL needs 2 subscripts, but has 1.'],
    ['DISPLAY «ROW»', 'error subscripts: ROW needs 1 subscript, but has none.'],
    ['DISPLAY «CHARS (1)»', 'error subscripts: CHARS is not in a table'],
    ['IF «LAST-ROW» CONTINUE', 'error subscripts'],
    ['DISPLAY ROW («CHARS»)', 'error not-numeric'],
    ['DISPLAY ROW («MONEY»)', 'error subscripts: MONEY is not an integer'],
    ['DISPLAY ROW («CELL (1 2)»)', 'warning subscripts: CELL has a subscript, so it cannot be one.'],
    ['DISPLAY «ROW (IX +1)»', 'warning missing-blank'],
    ['DISPLAY ROW («0»)', 'error out-of-range'],
    ['DISPLAY CELL («4» 3)', 'warning out-of-range: ROW has only 3 elements.'],
    ['DISPLAY CELL (3 «5»)', 'warning out-of-range: CELL has only 4 elements.'],
    ['DISPLAY CHARS (4:) CHARS (1:4) CHARS (HALF:4) WIDE (4:1)'],
    ['DISPLAY GRID (27:1) ROW (1) (1:9) SHOWN (6:)'],
    ['DISPLAY «CHARS (2:4)»', 'warning out-of-range: This part reaches position 5, but CHARS has only 4'],
    ['DISPLAY «GRID (28:)»', 'warning out-of-range'],
    ['DISPLAY «WIDE (5:)»', 'warning out-of-range'],
    ['DISPLAY CHARS («0»:1)', 'error out-of-range'],
    ['DISPLAY «PACKED (1:2)»', 'error reference-modification'],
  ])('%s', checkSentence);
});

describe('conditions', () => {
  test.each([
    'WHOLE = SPACES OR LOW-VALUES OR CHARS OR SHOWN OR WIDE',
    "CHARS = 12 OR ZERO OR LETTERS OR KANA OR N'A'",
    'PACKED = MONEY OR REAL-IN OR 1.5 OR ZERO OR > HALF + 1',
    'OLD-REC = PACKED OR WHOLE OR SPACES',
    "MONEY (1:2) = 'AB'",
    'PTR = NULL OR ADDRESS OF PARM',
    'IX > 1 AND < HALF AND NOT = JX OR SAVED',
    'NOT DONE AND (WHOLE = 1 OR NOT 2) OR LAST-ROW (1)',
    'CHARS NUMERIC AND PACKED NUMERIC AND GRID ALPHABETIC',
    'MONEY POSITIVE OR WHOLE - 1 IS NOT ZERO',
  ])('IF %s', (condition) => checkSentence(`IF\n ${condition}\n CONTINUE`));

  test.each([
    ['PACKED = «SPACES»', 'error comparison: PACKED is packed decimal, so it cannot be compared with SPACES.'],
    ["HALF = 1 OR «'2'»", 'error comparison: HALF is binary'],
    ['CHARS = «MONEY»', 'error comparison: MONEY is numeric with decimal places'],
    ['REAL-IN > «LETTERS»', 'error comparison'],
    ['PTR = «ZERO»', 'error comparison: PTR is a pointer'],
    ['CHARS = «1.5»', 'warning comparison'],
    ['PACKED = «LOW-VALUES»', 'warning comparison'],
    ['SAVED = «1»', 'warning comparison'],
    ['IX = «CHARS»', 'warning comparison'],
    ['«HALF» NUMERIC', 'warning comparison: HALF is binary, so it cannot be tested for NUMERIC.'],
    ['«WHOLE» ALPHABETIC', 'warning comparison'],
    ['«CHARS» IS ZERO', 'Write = ZERO.'],
    ['«FLAG»', 'error not-a-condition'],
    ['DONE OR «FLAG» OR CHARS', 'error not-a-condition'],
    ['FLAG «CHARS»', 'error syntax: Expected a comparison between FLAG and CHARS.'],
  ])('IF %s', (condition, expectation) => checkSentence(`IF ${condition} CONTINUE`, expectation));

  test.each([
    ['EVALUATE PACKED WHEN 1 THRU 5 WHEN NOT 7 WHEN ANY\n CONTINUE'],
    ['EVALUATE DONE WHEN TRUE CONTINUE'],
    ['EVALUATE TRUE ALSO FLAG WHEN DONE ALSO SPACE CONTINUE'],
    ['EVALUATE FLAG WHEN «DONE» CONTINUE', 'error comparison: This is a condition'],
    ["EVALUATE HALF WHEN «'1'» CONTINUE", 'error comparison'],
    ["EVALUATE TRUE WHEN «'Y'» CONTINUE", 'error not-a-condition'],
  ])('%s', checkSentence);
});

describe('SET', () => {
  test.each([
    ['SET IX JX TO 1 SET IX TO HALF SET IX TO SAVED'],
    ['SET WHOLE SAVED JX TO IX'],
    ['SET IX UP BY HALF SET JX DOWN BY 1'],
    ['SET PTR TO ADDRESS OF CHARS SET PTR TO NULL'],
    ['SET ADDRESS OF PARM TO PTR'],
    ["SET CODE-PTR TO ENTRY 'SUB' SET CODE-PTR TO ENTRY CHARS"],
    ['SET «WHOLE» TO 1', 'error set: WHOLE is numeric, so it can be set only to an index. Use MOVE.'],
    ['SET «WHOLE» UP BY 1', 'error set'],
    ['SET «PTR» UP BY 4', 'error set'],
    ['SET «PTR» TO ZERO', 'error set'],
    ['SET «IX» TO PTR', 'error set'],
    ['SET «SAVED» TO 1', 'warning set'],
    ['SET «ADDRESS OF CHARS» TO PTR', 'error set: The address of CHARS cannot be set.'],
    ['SET «ADDRESS OF PARM-TEXT» TO PTR', 'error set'],
    ['SET BUSY TO FALSE'],
    ['SET BUSY «DONE» TO FALSE', 'error set: DONE has no value for FALSE.'],
    ['SET «FLAG» TO TRUE', 'error wrong-kind'],
    ['SET «CHARS» TO IX', 'error not-numeric'],
  ])('%s', checkSentence);
});

describe('functions', () => {
  test.each([
    ['COMPUTE WHOLE = FUNCTION RANDOM + FUNCTION RANDOM (1)'],
    ['COMPUTE WHOLE = FUNCTION SUM (CELL (ALL ALL))'],
    ['COMPUTE WHOLE = FUNCTION MOD (WHOLE (HALF + 1))'],
    ["COMPUTE WHOLE = FUNCTION NUMVAL-C (SHOWN '$')"],
    ['DISPLAY FUNCTION MAX (CHARS LETTERS)'],
    ['DISPLAY FUNCTION TRIM (WHOLE (1:2) LEADING)'],
    ['DISPLAY FUNCTION HEX-OF (PACKED)'],
    ['DISPLAY FUNCTION «UPER-CASE» (CHARS)', 'Did you mean UPPER-CASE?'],
    ['COMPUTE WHOLE = FUNCTION «MOD» (CELL (1 1))', 'error arguments: MOD does not take 1 argument.'],
    ['COMPUTE WHOLE = FUNCTION INTEGER-OF-DATE («CHARS»)', 'error arguments: CHARS is alphanumeric'],
    ['COMPUTE WHOLE = FUNCTION NUMVAL («WHOLE»)', 'warning arguments'],
  ])('%s', checkSentence);
});

describe('other statements', () => {
  test.each([
    ['STRING WHOLE SHOWN GRID DELIMITED SIZE INTO CHARS\n POINTER HALF'],
    ["UNSTRING CHARS DELIMITED ',' INTO MONEY COUNT HALF"],
    ["INSPECT WHOLE TALLYING PACKED FOR ALL '0'"],
    ['STRING «PACKED» DELIMITED SIZE INTO CHARS', 'error not-text: PACKED is packed decimal'],
    ["INSPECT «HALF» REPLACING ALL ' ' BY '0'", 'error not-text'],
    ['DISPLAY «IX»', 'error wrong-kind'],
    ['SEARCH ALL ROW WHEN ROW-ID (IX) = 1 CONTINUE'],
    ['SEARCH CELL VARYING IX WHEN CELL (1 JX) = 1 CONTINUE'],
    ['SEARCH «GRID» WHEN DONE CONTINUE', 'error search: GRID has no OCCURS'],
    ['SEARCH ALL «CELL» WHEN DONE CONTINUE', 'error search'],
    ['PERFORM UNTIL DONE EXIT PERFORM END-PERFORM'],
    ['IF DONE EXIT «PERFORM»', 'warning perform-range'],
    ['SORT ROW ASCENDING ROW-ID'],
    ["ENTRY 'E' USING PARM"],
    ["ENTRY 'E' USING «CHARS»", 'error parameter'],
  ])('%s', checkSentence);
});
