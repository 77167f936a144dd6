import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from './analysis';
import { modelOf } from './editor/model';
import { lookupOf } from './fixture';

function samplesIn(folder) {
  const path = join(import.meta.dirname, '../../../samples', folder);
  return readdirSync(path).map((name) => ({ uri: `test:/${name}`, text: readFileSync(join(path, name), 'utf8') }));
}

const ODDITIES = {
  uri: 'test:/ODD.cbl',
  text: `\
 CBL ARITH(EXTEND)
000100 ID DIVISION.                                                     ODD00010
       PROGRAM-ID. ODD.
       AUTHOR. IT'S ANYONE'S GUESS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. Z WITH DEBUGGING MODE.
       SPECIAL-NAMES. DECIMAL-POINT IS COMMA.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       >>DEFINE FULL AS B'1'
       REPLACE ==:P:== BY ==WS==.
       01  :P:-RATE GLOBAL PIC 9V9 VALUE 1,5.
       01  TEXT-1 PIC X(70) VALUE 'A LITERAL THAT RUNS TO THE MARGIN AND
      -    ' GOES ON'.
       >>IF FULL
           COPY TRANREC.
       >>ELSE
       01  NOTHING PIC X.
       >>END-IF
       PROCEDURE DIVISION.
       ONE SECTION.
      D    DISPLAY TEXT-1.
           EVALUATE TRUE WHEN WS-RATE > 1 AND < 2 CALL 'INNER'
           END-EVALUATE.
       ID DIVISION.
       PROGRAM-ID. INNER.
       PROCEDURE DIVISION.
\t    ADD 0,1 TO WS-RATE. *> a remark
       END PROGRAM INNER.
       END PROGRAM ODD.
`,
};

const copybooks = samplesIn('copybook');
const programs = [...samplesIn('cobol'), ODDITIES];
const setting = { lookup: lookupOf(copybooks) };
const edited = ({ uri, text }, at, removed, typed) => ({
  uri,
  text: text.slice(0, at) + typed + text.slice(at + removed),
});

/** All that an editor asks for after a key is pressed. */
function answersAt(analysis, offset) {
  const model = modelOf(analysis);
  const { source, diagnostics } = analysis;
  const subject = model.subjectAt(source, offset);
  return {
    diagnostics,
    inactive: model.inactive(source),
    outline: model.outline(source),
    folds: model.folds(source),
    subject: subject && [subject.definitions, subject.describe()],
    assist: model.assistAt(source, offset),
  };
}

test.each(programs.map((program) => [program.uri, program]))('%s is clean to begin with', (_, program) =>
  expect(analyse(program, setting).diagnostics).toEqual([]),
);

test('a program typed one character at a time, and deleted again, has answers at every key', () => {
  const { uri, text } = ODDITIES;
  const lengths = Array.from({ length: text.length + 1 }, (_, length) => length);
  let analysis;
  for (const length of [...lengths, ...lengths.toReversed()]) {
    analysis = analyse({ uri, text: text.slice(0, length) }, setting, analysis);
    const { diagnostics } = answersAt(analysis, length);
    expect(diagnostics.filter((found) => found.uri === uri && found.end > length)).toEqual([]);
    if (length === text.length) expect(diagnostics).toEqual([]);
  }
});

test('after any typing and deleting, the answers are those of a fresh analysis', () => {
  const words = ['IF ', 'END-IF', 'EXEC SQL ', 'EXEC CICS ', 'END-EXEC', 'COPY ', 'REPLACE ', '==', '>>IF ', '01 '];
  const typed = fc.constantFrom('', '', ...' \n\t.,\'"()*-:XD1', '\r\n', '\n       ', '\n      -    ', '*>', ...words);
  const edit = fc.record({
    place: fc.noBias(fc.nat(1e6)),
    removed: fc.constantFrom(0, 0, 0, 1, 1, 5, 80, 400),
    typed,
    undo: fc.boolean(),
  });
  const known = new WeakMap();
  const fresh = (source) => known.get(source) ?? known.set(source, analyse(source, setting)).get(source);
  const property = fc.property(
    fc.constantFrom(...programs, ...copybooks),
    fc.array(edit, { minLength: 1, maxLength: 8 }),
    (member, edits) => {
      let analysis = fresh(member);
      for (const { place, removed, typed, undo } of edits) {
        const before = analysis.source;
        const at = place % (before.text.length + 1);
        for (const source of [edited(before, at, removed, typed), ...(undo ? [before] : [])]) {
          const offset = Math.min(at + typed.length, source.text.length);
          analysis = analyse(source, setting, analysis);
          expect(JSON.stringify(answersAt(analysis, offset))).toBe(JSON.stringify(answersAt(fresh(source), offset)));
        }
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test('after edits of a program and its copybooks by turns, the mentions too are those of a fresh analysis', () => {
  const edit = fc.record({
    file: fc.noBias(fc.nat(1e6)),
    place: fc.noBias(fc.nat(1e6)),
    removed: fc.constantFrom(0, 1, 5, 80),
    typed: fc.constantFrom('', ' ', '.', 'X', '\n       ', '\n       01  ADDED PIC X.\n', '\n       ADDED.\n'),
  });
  const answers = (analysis) => JSON.stringify([analysis.diagnostics, modelOf(analysis).mentions()]);
  const property = fc.property(fc.constantFrom(...programs), fc.array(edit, { maxLength: 6 }), (program, edits) => {
    let analysis = analyse(program, setting);
    const files = [program, ...modelOf(analysis).included.values()];
    for (const { file, place, removed, typed } of edits) {
      const member = files[file % files.length];
      files[file % files.length] = edited(member, place % (member.text.length + 1), removed, typed);
      const [source, ...books] = files;
      const now = { lookup: lookupOf(books) };
      analysis = analyse(source, now, analysis);
      expect(answers(analysis)).toBe(answers(analyse(source, now)));
    }
  });
  fc.assert(property, { seed: 9, numRuns: 40 });
});

describe('what is done again', () => {
  const paragraphs = Array.from({ length: 50 }, (_, n) => `       STEP-${n}.\n           ADD ${n} TO TOTAL.\n`);
  const source = {
    uri: 'test:/LONG.cbl',
    text: `       ID DIVISION.\n       PROGRAM-ID. LONG.\n       DATA DIVISION.\n       WORKING-STORAGE SECTION.
       01  TOTAL PIC 9(4).\n           COPY BOOK.\n       PROCEDURE DIVISION.\n${paragraphs.join('')}`,
  };
  const withBook = (text) => ({ lookup: lookupOf([{ uri: 'test:/BOOK.cpy', text }]) });
  const same = withBook('       01  SPARE PIC X.');
  const first = analyse(source, same);
  const reread = ({ units }) =>
    units.list.filter((unit) => !first.units.list.includes(unit)).map(({ tokens }) => tokens[0].text);

  test('an edit in a paragraph reads that paragraph alone, and keeps the data', () => {
    const next = analyse(edited(source, source.text.indexOf('ADD 25'), 0, 'GOBACK\n           '), same, first);
    expect(reread(next)).toEqual(['STEP-25']);
    expect(next.programs[0].data).toBe(first.programs[0].data);
  });

  test('an edit in the data reads no paragraph, but checks those that use it', () => {
    const next = analyse(edited(source, source.text.indexOf('TOTAL'), 1, 'X'), same, first);
    // A unit has looked at the first line of the next, to know where it ends.
    expect(reread(next)).toEqual(['WORKING-STORAGE', '01']);
    expect(next.diagnostics).toHaveLength(50);
  });

  test('a changed copybook is read again where it is copied', () => {
    const next = analyse(source, withBook('       01  SPARE PIC Q.'), first);
    expect(reread(next)).toEqual(['01']);
    expect(next.diagnostics.map(({ uri }) => uri).sort()).toEqual(['test:/BOOK.cpy', 'test:/LONG.cbl']);
  });
});
