import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lookupOf } from '../text/fixture';
import { analyse, type Analysis } from './analysis';
import { rechecksOf } from './check/recheck';
import { modelOf } from './editor/model';
import type { Node } from './parse/tree';

const PROGRAM = `\
*PROCESS MACRO OR('!');
 /* Pays what is due. It's
    a comment of two lines. */
 PAY: PROC (PARM) OPTIONS (MAIN);
   %DCL SIZE FIXED; %SIZE = 3;
   %TWICE: PROC (X) RETURNS (CHAR); DCL X CHAR;
     RETURN ('2 * ' !! X);
   %END; %ACT TWICE;
   DCL PARM CHAR (100) VAR, (I, DUE (SIZE)) FIXED BIN INIT (0);
   DCL 1 ROW,
     %INCLUDE FIELDS;
   DCL LEDGER FILE RECORD, SYSPRINT FILE;
   ON ENDFILE (LEDGER) GO TO DONE;
   %IF SIZE > 2 %THEN %DO;
   READ FILE (LEDGER) INTO (ROW);
   %END; %ELSE %DO; STOP; %END;
 L: DO I = 1 TO SIZE WHILE (ROW.NAME ^= 'IT''S');
     SELECT (I);
       WHEN (1) DUE (I) = TWICE (AMOUNT);
       OTHERWISE IF I > 2 THEN LEAVE L; ELSE CALL SHOW (I);
     END;
   END L;
   EXEC SQL DELETE FROM DUES WHERE NAME = :ROW.NAME;
 SHOW: PROC (N); DCL N FIXED BIN;
\tPUT SKIP EDIT (PARM !! 'A', N) (A, F (3)); // a remark
 END SHOW;
 DONE: END PAY;
`;

const fields = (text: string) => ({ lookup: lookupOf([{ uri: 'test:/FIELDS.inc', text }]) });
const setting = fields(' 2 NAME CHAR (9),\n 2 AMOUNT FIXED DEC (5);\n');
const sourceOf = (text: string) => ({ uri: 'test:/PAY.pli', text });
const edited = (text: string, at: number, removed: number, typed: string) =>
  text.slice(0, at) + typed + text.slice(at + removed);

/** Long enough for several units, with a change of the macros' state in each. */
const LONG = PROGRAM.replace(
  ' SHOW:',
  Array.from(
    { length: 12 },
    (_, n) => `   %SIZE = ${n};\n${`   IF I > SIZE THEN DO;\n     DUE (1) = ${n} + I * (I - 1);\n   END;\n`.repeat(6)}`,
  ).join('') + ' SHOW:',
);

/** All that an editor asks for after a key is pressed. */
function answersAt(analysis: Analysis, offset: number) {
  const { source, diagnostics, positions, tree } = analysis;
  const model = modelOf(analysis);
  const subject = model.subjectAt(source, offset);
  const shape = ({ statement, children, final }: Node): unknown => [
    statement.verb,
    positions.locate(statement.first).start,
    positions.locate(final.last).end,
    children.map(shape),
  ];
  return {
    diagnostics,
    tree: tree.nodes.map(shape),
    inactive: model.inactive(source),
    outline: model.outline(source),
    folds: model.folds(source),
    subject: subject && [subject.definitions, subject.describe()],
    assist: model.assistAt(source, offset).proposals.map(({ text }) => text),
    signature: model.signatureAt?.(source, offset),
  };
}

test('the programs are clean to begin with', () => {
  for (const text of [PROGRAM, LONG]) expect(analyse(sourceOf(text), setting).diagnostics).toEqual([]);
});

test('a program typed one character at a time, and deleted again, has answers at every key', () => {
  const lengths = Array.from({ length: PROGRAM.length + 1 }, (_, length) => length);
  let analysis: Analysis | undefined;
  for (const length of [...lengths, ...lengths.toReversed()]) {
    const source = sourceOf(PROGRAM.slice(0, length));
    analysis = analyse(source, setting, analysis);
    const { diagnostics } = answersAt(analysis, length);
    expect(diagnostics.filter(({ uri, end }) => uri === source.uri && end > length)).toEqual([]);
    if (length === PROGRAM.length) expect(diagnostics).toEqual([]);
  }
});

const PIECES = [
  ...' |\n|\r\n|\t|;|,|:|.|(|)|=|*|->|!|^|%|\'|"|/*|*/|1|X'.split('|'),
  ...'IF THEN ELSE DO END SELECT WHEN ON BEGIN PROC DCL CHAR INIT LIKE PUT EDIT ROW SIZE TWICE'
    .split(' ')
    .map((word) => ` ${word} `),
  ...[' END;', ' DO;', ' EXEC SQL ', ' EXEC CICS ', ' %INCLUDE FIELDS;', ' %INCLUDE GONE;', ' %DO;', ' %END;'],
];

test('after any typing and deleting, the answers are those of a fresh analysis', () => {
  const edit = fc.record({
    place: fc.noBias(fc.nat(1e6)),
    removed: fc.constantFrom(0, 0, 0, 1, 1, 5, 80, 400),
    typed: fc.constantFrom('', '', '', ...PIECES),
    undo: fc.boolean(),
  });
  const first = analyse(sourceOf(LONG), setting);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 5 }), (edits) => {
    let analysis = first;
    const fresh = new Map([[LONG, first]]);
    for (const { place, removed, typed, undo } of edits) {
      const before = analysis.source.text;
      const at = place % (before.length + 1);
      for (const source of [edited(before, at, removed, typed), ...(undo ? [before] : [])].map(sourceOf)) {
        analysis = analyse(source, setting, analysis);
        const answers = (of: Analysis) =>
          JSON.stringify(answersAt(of, Math.min(at + typed.length, source.text.length)));
        const anew = fresh.get(source.text) ?? analyse(source, setting);
        fresh.set(source.text, anew);
        expect(answers(analysis)).toBe(answers(anew));
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});

test('any jumble of words has answers that lie within it', () => {
  const property = fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }), (pieces) => {
    const source = sourceOf(` ${pieces.join('')}`);
    const { diagnostics } = answersAt(analyse(source, setting), source.text.length);
    const own = diagnostics.filter(({ uri }) => uri === source.uri);
    expect(own.filter(({ start, end }) => !(start >= 0 && start <= end && end <= source.text.length))).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

describe('what is read again', () => {
  const first = analyse(sourceOf(LONG), setting);
  const reread = ({ units }: Analysis) => units.list.filter((unit) => !first.units.list.includes(unit)).length;
  const after = (old: string, typed: string) => analyse(sourceOf(LONG.replace(old, typed)), setting, first);

  test('an edit reads its own unit', () => {
    expect(first.units.list.length).toBeGreaterThan(3);
    expect(reread(after('= 6 + I', '= 66 + I'))).toBe(1);
  });

  test('an edit that declares nothing checks only the statements of its unit', () => {
    const [before] = first.meaning.checks;
    const checked = ({ meaning }: Analysis) =>
      [...(rechecksOf([...meaning.scopes.keys()], before)?.values() ?? [])].flatMap(({ statements }) => statements);
    const next = after('= 6 + I', '= 6 + J');
    const changed = next.units.list.find((unit) => !first.units.list.includes(unit));
    expect(checked(next)).toEqual(changed.statements);
    expect(next.diagnostics.map(({ code }) => code)).toEqual(['implicit-declaration']);
  });

  test.each([
    ['a dimension', 'DUE (SIZE))', 'DUE)'],
    ['a name', '(I, DUE', '(J, DUE'],
    ['a parameter', 'PROC (N); DCL N', 'PROC (N, M); DCL (N, M)'],
    ['a label', 'DONE: END', 'OVER: END'],
    ['a block', '   %SIZE = 6;', '   %SIZE = 6; BEGIN; DCL DUE FIXED;'],
  ])('a change of %s is noticed by statements far away', (_, old, typed) => {
    const next = after(old, typed);
    expect(next.diagnostics).not.toEqual([]);
    expect(next.diagnostics).toEqual(analyse(next.source, setting).diagnostics);
    expect(analyse(first.source, setting, next).diagnostics).toEqual([]);
  });

  test('a changed member is read again', () => {
    const next = analyse(first.source, fields(' 2 NAME CHAR (9),\n 2 AMOUNT FIXD;\n'), first);
    expect(next.diagnostics.map(({ uri }) => uri)).toEqual(['test:/PAY.pli', 'test:/FIELDS.inc']);
  });

  test('changed options read everything', () => {
    const next = after('MACRO', 'MACRO MARGINS(2,80)');
    expect(reread(next)).toBe(next.units.list.length);
  });
});

test.each([
  ['parentheses', `A = ${'(\n '.repeat(5000)}1${')\n '.repeat(5000)};`],
  ['signs', `A = ${'-\n '.repeat(5000)}1;`],
  ['repetitions', `DCL B INIT (${'(1)\n '.repeat(20_000)}1);`],
  ['qualifiers', `A = ${'A.\n '.repeat(5000)}A;`],
  ['groups', 'DO;\n '.repeat(5000) + 'END;\n '.repeat(5000)],
  ['IFs', `${'IF A THEN\n '.repeat(5000)};`],
])('too many %s within one another give one message', (_, body) => {
  const { diagnostics } = analyse(sourceOf(` P: PROC OPTIONS (MAIN); DCL A FIXED;\n ${body}\n END P;`), setting);
  expect(diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code)).toEqual(['limit']);
});
