import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from './analysis';
import { fixture, lookupOf } from './fixture';
import { Review } from './review/review';

test('an edit in one paragraph keeps the checks of the data and of the other paragraphs', () => {
  const { analysis: before } = fixture(`
    //- data
           01 A PIC X.
    //- procedure
           ONE.
               ADD 1 TO A.
           TWO.
               ADD 2 TO A.
           THREE.
               ADD 3 TO A.
  `);
  const edited = { ...before.source, text: before.source.text.replace('ADD 2 TO', 'DISPLAY') };
  const after = analyse(edited, { lookup: before.lookup }, before);
  const [old, now] = [before, after].map(({ programs }) =>
    programs.flatMap(({ data, checked }) => [data, ...checked.values()]),
  );
  expect(now?.map((part, at) => part === old?.[at])).toEqual([true, true, false, true]);
  expect([before, after].map(({ diagnostics }) => diagnostics.length)).toEqual([3, 2]);
});

describe('an edit in the data', () => {
  const entries = [
    'FD F.',
    '01 F-REC.',
    '  05 F-KEY PIC X(4).',
    'WORKING-STORAGE SECTION.',
    '01 G.',
    '  05 A PIC X(4).',
    "    88 IS-A VALUE 'A' WHEN SET TO FALSE 'B'.",
    '  05 N PIC 9(3).',
    '  05 T OCCURS 5 INDEXED BY I.',
    '    10 E PIC X(2).',
    '  05 S.',
    '    10 S1 PIC X.',
    '    10 S2 PIC S9(9) COMP SYNC.',
    '66 ALIAS RENAMES A.',
    '01 H.',
    '  05 N PIC 9(3).',
    '  05 P POINTER.',
    '01 K PIC 9.',
    'LINKAGE SECTION.',
    '01 L PIC X.',
  ];
  const statements = [
    'READ F KEY IS F-KEY',
    'WRITE F-REC',
    "MOVE 'ABCD' TO A",
    'SET IS-A TO FALSE',
    'MOVE 123 TO N OF G',
    'ADD 1 TO N OF H',
    'DISPLAY E (5)',
    'SET I UP BY 1',
    'SEARCH T WHEN K = 1 CONTINUE',
    'DISPLAY S (7:1)',
    'DISPLAY ALIAS (4:1)',
    'MOVE CORRESPONDING G TO H',
    'SET ADDRESS OF L TO P',
    'DISPLAY G (24:1)',
    'EXEC SQL SELECT 1 INTO :H.N FROM T END-EXEC',
    'EXEC CICS READQ TD QUEUE(A) INTO(L) RESP(S2) END-EXEC',
  ];
  const sourceOf = (data) => ({
    uri: 'test:/P.cbl',
    text: [
      'ID DIVISION.\nPROGRAM-ID. P.\nENVIRONMENT DIVISION.\nINPUT-OUTPUT SECTION.\nFILE-CONTROL.',
      '    SELECT F ASSIGN F INDEXED ACCESS DYNAMIC RECORD KEY F-KEY.\nDATA DIVISION.\nFILE SECTION.',
      ...data.map((entry) => entry.replace(/^ /, '     ')),
      'PROCEDURE DIVISION.',
      ...statements.map((statement, at) => `STEP-${at}.\n    ${statement}.`),
    ]
      .join('\n')
      .replace(/^/gm, '       '),
  });
  const setting = { lookup: lookupOf([]) };
  const first = analyse(sourceOf(entries), setting);

  test('checks again only the paragraphs that name the item or a group around it', () => {
    expect(first.diagnostics).toEqual([]);
    const next = analyse(sourceOf(entries.with(9, '    10 E PIC X(6).')), setting, first);
    const [old, now] = [first, next].map(({ programs }) => [...programs[0].checked.values()]);
    expect(statements.filter((_, at) => old[at] !== now[at] && !statements[at].includes('ALIAS'))).toEqual([
      'MOVE 123 TO N OF G',
      'DISPLAY E (5)',
      'SET I UP BY 1',
      'SEARCH T WHEN K = 1 CONTINUE',
      'MOVE CORRESPONDING G TO H',
      'DISPLAY G (24:1)',
      'EXEC SQL SELECT 1 INTO :H.N FROM T END-EXEC',
    ]);
  });

  test('gives the findings and warnings of a fresh analysis', () => {
    const others = ['01 G COMP.', '01 G OCCURS 2.', '  05 A PIC X.', '  05 A PIC 9.', '    88 IS-A VALUE 1.', '01 Z.'];
    others.push('  05 N PIC 9.', '  05 N PIC X.', '  05 T OCCURS 2.', '  05 PIC X.', '  55 B PIC X.', '  COPY LOST.');
    others.push(
      '01 R REDEFINES K PIC X.',
      '  05 V PIC X OCCURS 2 DEPENDING K.',
      '01 K PIC X.',
      '  05 W PIC 9 VALUE 10.',
    );
    const edit = fc.tuple(fc.nat(entries.length), fc.nat(1), fc.subarray([...entries, ...others], { maxLength: 1 }));
    const rules = { callee: () => undefined, isOn: () => true };
    const property = fc.property(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })), (edits) => {
      const [review, now] = [new Review(), [...entries]];
      let analysis = first;
      review.of(analysis, rules);
      for (const [at, removed, added] of edits) {
        now.splice(at, removed, ...added);
        analysis = analyse(sourceOf(now), setting, analysis);
        const fresh = analyse(sourceOf(now), setting);
        expect(analysis.diagnostics).toEqual(fresh.diagnostics);
        expect(review.of(analysis, rules)).toEqual(new Review().of(fresh, rules));
      }
    });
    fc.assert(property, { seed: 9, numRuns: 200 });
  });
});
