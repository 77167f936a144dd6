import { expect, test } from 'vitest';
import { changedMessages } from './fingerprint';
import { analysisOf, serviceFrom, type Settings } from './fixture';
import { mismatchesOf } from './interface';

function summaryOf(source: string, settings?: Settings) {
  const { definition, areas } = serviceFrom(source, settings);
  const passed = areas.map((area) => (typeof area === 'string' ? area : area.name));
  return `${definition.runtime} ${definition.request.structure} ${definition.response.structure} (${passed.join(' ')})`;
}

const called = (header: string, more = '') => `
       IDENTIFICATION DIVISION.
       PROGRAM-ID. Quote1.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  SCRATCH. 05 S1 PIC X. 05 S2 PIC X. 05 S3 PIC X.
       LINKAGE SECTION.
       01  ASKED. 05 A PIC X.
       01  ANSWER ${more}. 05 B PIC X.
       01  OUTCOME PIC S9(9) BINARY.
       PROCEDURE DIVISION ${header}.
           GOBACK.`;

test('a batch program has its structures from USING', () => {
  expect(summaryOf(called('USING ASKED ANSWER'))).toBe('batch ASKED ANSWER (request response)');
  expect(summaryOf(called('USING ANSWER RETURNING OUTCOME'))).toBe('batch ANSWER ANSWER (request)');
  expect(summaryOf(called('USING ASKED ANSWER'), { input: 'ASKED' })).toBe('batch ASKED ASKED (request ANSWER)');
});

test('the areas are passed as the program takes them', () => {
  const both = { input: 'ASKED', output: 'ANSWER' };
  expect(summaryOf(called('USING ANSWER ASKED'), both)).toContain('(response request)');
  expect(summaryOf(called('USING ASKED'), both)).toContain('(request)');
  expect(summaryOf(called('USING ASKED'), { ...both, program: 'OTHER' })).toContain('(request response)');
  expect(summaryOf(called('', 'REDEFINES ASKED'), { ...both, program: 'OTHER' })).toContain('(request)');
});

test.each([
  ['USING ASKED ANSWER', {}, undefined],
  [
    'USING ASKED ANSWER',
    { input: 'ASKED' },
    'Quote1 is called USING ASKED and ANSWER. Neither message has ANSWER, so the driver passes LOW-VALUES there.',
  ],
  ['USING ASKED ANSWER OUTCOME', {}, expect.stringContaining('Neither message has OUTCOME')],
  ['USING ASKED ANSWER', { input: 'SCRATCH' }, expect.stringContaining('passes it 1 record')],
  ['USING ASKED ANSWER', { runtime: 'cics' }, expect.stringContaining('only a COMMAREA')],
  ['', {}, expect.stringContaining('USING nothing')],
  ['', { program: 'OTHER' }, undefined],
])('a call that does not fit %s with %j is pointed out', (header, settings, expected) =>
  expect(mismatchesOf(serviceFrom(called(header), settings), analysisOf(called(header)))[0]).toEqual(expected),
);

test('a response of its own may have empty tables', () => {
  const source = '01 A.\n   05 N PIC 9.\n   05 T PIC X OCCURS 1 TO 3 DEPENDING ON N.\n01 B PIC X.';
  const optionalIn = (input: string) => serviceFrom(source, { input, output: 'A' }).definition.response.optionalTables;
  expect([optionalIn('B'), optionalIn('A')]).toEqual([true, undefined]);
});

test('the program is spelt as it spells itself', () =>
  expect(serviceFrom(called('USING ASKED'), { program: 'QUOTE1' }).definition.program).toBe('Quote1'));

test('a COMMAREA of mere bytes stands for the record that it is moved to', () =>
  expect(
    summaryOf(`
      //- data
             01  KEPT. 05 A PIC X. 05 B PIC X.
      //- linkage
             01  DFHCOMMAREA. 05 PIC X OCCURS 1 TO 99 DEPENDING ON EIBCALEN.
      //- procedure
                 MOVE DFHCOMMAREA(1:EIBCALEN) TO KEPT
                 EXEC CICS RETURN END-EXEC.`),
  ).toBe('cics KEPT KEPT (request)'));

test('containers give the structures and their own names', () => {
  const { request, response, cics } = serviceFrom(`
    //- data
           01  IN-NAME PIC X(16) VALUE 'Quote.In'.
           01  ASKED. 05 A PIC X.
           01  ANSWER. 05 B PIC X.
    //- procedure
               EXEC CICS GET CONTAINER(IN-NAME) CHANNEL('QUOTES')
                   INTO(ASKED) END-EXEC
               EXEC CICS PUT CONTAINER('OUT') FROM(ANSWER) END-EXEC.`).definition;
  expect([request.structure, response.structure]).toEqual(['ASKED', 'ANSWER']);
  expect(cics).toMatchObject({
    interface: 'container',
    channel: 'QUOTES',
    container: 'Quote.In',
    responseContainer: 'OUT',
  });
});

test('an IMS program has its structures from the calls on its I/O PCB', () =>
  expect(
    summaryOf(`
      //- data
             01  GET-UNIQUE PIC X(4) VALUE 'GU'.
             01  ISRT PIC X(4) VALUE 'ISRT'.
             01  SSA PIC X(9).
             01  ROW. 05 R PIC X.
             01  IN-MSG. 05 A PIC X.
             01  OUT-MSG. 05 B PIC X.
      //- linkage
             01  IO-PCB PIC X(40).
             01  DB-PCB PIC X(40).
      //- procedure
                 CALL 'CBLTDLI' USING GET-UNIQUE DB-PCB ROW SSA
                 CALL 'CBLTDLI' USING GET-UNIQUE IO-PCB IN-MSG
                 CALL 'CBLTDLI' USING ISRT DB-PCB ROW SSA
                 CALL 'CBLTDLI' USING ISRT IO-PCB OUT-MSG.`),
  ).toContain('ims IN-MSG OUT-MSG'));

test('of a copybook, the record with the most fields is taken', () =>
  expect(summaryOf('01 SQLCA. 05 X PIC X. 05 Y PIC X. 05 Z PIC X.\n01 R.\n 05 A PIC X.\n 05 B PIC X.')).toBe(
    'batch R R (request)',
  ));

test.each([
  ['POSTCALC', 'POSTCALC', 'POSTCAL'],
  ['CUSTINFO', 'CUSTINFO', 'CUSTINW'],
  ['LGACDB01', 'LGACDB01', 'LGACDB1'],
  ['calc-interest', 'calc-interest', 'CALCINT'],
  ['$1PAY', 'Service_1PAY', 'W1PAY'],
  ['CON', 'ServiceCON', 'CON'],
  ['CO', 'CO', 'COW'],
])('%s is the service %s, with the stem %s', (program, name, stem) =>
  expect(serviceFrom('01 R PIC X.', { program }).definition).toMatchObject({ name, stem }),
);

test('the message size has room for a full table', () =>
  expect(serviceFrom('01 R.\n 05 T PIC X(20) OCCURS 9000.').definition.messageSize).toBe(2 ** 21));

const RECORD = "01 R.\n    05 A PIC X(3) VALUE 'A'.\n    88 YES VALUE 'Y'.\n    05 B PIC S9(3).";

test.each([
  ['X(3)', 'X(4)'],
  ['S9(3)', '9(3)'],
  ['S9(3)', 'S9(3) SIGN LEADING'],
  ["'A'", "'a'"],
  ["'Y'", "'N'"],
  [' B ', ' C '],
  [' R.', ' Q.'],
])('%s to %s is a change of the record', (from, to) => {
  const { definition } = serviceFrom(RECORD);
  expect(changedMessages(definition, analysisOf(RECORD.replace(from, to)))).toEqual(['request', 'response']);
});

test('comments, case, level numbers and other records are no change', () => {
  const edited = `${RECORD.replaceAll('05', '10').replace('PIC S9', 'picture s9')} *> A remark\n01 OTHER-ONE PIC X.`;
  expect(changedMessages(serviceFrom(RECORD).definition, analysisOf(edited))).toEqual([]);
});

test("CICS's own constants are never taken for the message", () =>
  expect(summaryOf('       COPY DFHAID.\n       01  ASKED. 05 A PIC X. 05 B PIC X.')).toMatch(/ ASKED ASKED /));
