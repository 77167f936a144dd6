import { expect, test } from 'vitest';
import { analysisOf, definitionFor, serviceFrom, type Settings } from './fixture';
import type { DerivedElement } from './derived';
import { serviceOf } from './service';

function outlineOf(element: DerivedElement): string {
  const { name, repeat } = element;
  const times = repeat ? `[${repeat.min}..${repeat.max}${repeat.counter ? ` by ${repeat.counter.name}` : ''}]` : '';
  if (element.kind === 'value') return `${name}${times}${element.isCounter ? '?' : ''}`;
  return `${name}${times}(${element.children.map(outlineOf).join(' ')})`;
}

const requestOf = (source: string, settings?: Settings) => outlineOf(serviceFrom(source, settings).request.root);

function problemsOf(source: string, settings?: Settings) {
  const analysis = analysisOf(source);
  const result = serviceOf(definitionFor(analysis, settings), analysis);
  return 'problems' in result ? result.problems.map(({ path, message }) => `${path.join('.')}: ${message}`) : [];
}

test.each([
  ['PIC A(20)', 'string 20'],
  ['PIC XXBXX', 'string 5'],
  ['PIC ZZ9.99CR', 'string 8'],
  ['PIC +9.99E+99', 'string 9'],
  ['PIC N(4) NATIONAL', 'string 4'],
  ['PIC G(4) DISPLAY-1', 'string 4'],
  ['PIC 9(4)', 'short 0 9999 0'],
  ['PIC S9(5) COMP', 'int -99999 99999 0'],
  ['PIC 9(9)', 'int 0 999999999 0'],
  ['PIC 9(10)', 'long 0 9999999999 0'],
  ['PIC S9(18)', `long -${'9'.repeat(18)} ${'9'.repeat(18)} 0`],
  ['PIC S9(3) COMP-3', 'decimal -999 999 0'],
  ['PIC S9V99 COMP', 'decimal -9.99 9.99 2'],
  ['PIC VPP9', 'decimal 0 0.009 3'],
  ['PIC 99PPP', 'int 0 99000 -3'],
  ['PIC S9(4) COMP-5', 'short -32768 32767 0'],
  ['PIC 9(4) COMP-5', 'int 0 65535 0'],
  ['PIC 9(18) COMP-5', 'integer 0 18446744073709551615 0'],
  ['COMP-1', 'float'],
  ['COMP-2', 'double'],
])('%s is %s', (clauses, expected) => {
  const [element] = serviceFrom(`01 R.\n 05 F ${clauses}.`).request.root.children;
  expect(element?.kind === 'value' && Object.values(element.type).join(' ')).toBe(expected);
});

test('the children of a FILLER group stand in its place, and padding and pointers are left out', () =>
  expect(
    requestOf(`
      01 R.
         05 FILLER PIC X.
         05 FILLER.
            10 A PIC X.
            10 P POINTER.
         05 SPARE.
            10 PIC X.
         05 OCCURS 2.
            10 B PIC X.`),
  ).toBe('r(a filler[2..2](b))'));

test('names that collide or are no XML names are made safe, whatever is left out', () => {
  const source = `
    01 1ST-REC.
       05 A-B PIC X.
       05 A_B PIC X.
       05 A-B2 PIC X.
       05 FILLER.
          10 A-B PIC X.`;
  expect(requestOf(source)).toBe('_1st_rec(a_b a_b3 a_b2 a_b4)');
  expect(requestOf(source, { request: { exclude: ['a-b', 'A_B'] } })).toBe('_1st_rec(a_b2 a_b4)');
});

const TABLES = `
  01 R.
     05 ONE.
        10 N PIC 99.
     05 TWO.
        10 N PIC 99.
     05 T PIC X OCCURS 0 TO 200 DEPENDING ON N OF TWO.`;

test('a counter is found by its qualifiers, is optional, and limits its table', () =>
  expect(requestOf(TABLES)).toBe('r(one(n) two(n?) t[0..99 by N])'));

test('a counter is an ordinary field when its table is left out', () =>
  expect(requestOf(TABLES, { request: { exclude: ['T'] } })).toBe('r(one(n) two(n))'));

test('a counter outside the record is refused', () =>
  expect(problemsOf('01 N PIC 9.\n01 R.\n 05 T PIC X OCCURS 1 TO 5 DEPENDING ON N.')[0]).toContain(
    'T depends on N, which is outside its record',
  ));

const REDEFINED = `
  01 R.
     05 RAW PIC X(4).
     05 NUM REDEFINES RAW PIC 9(4).
     05 FILLER REDEFINES RAW.
        10 HALF PIC XX.
     05 TAIL PIC X.`;

test('the first description of a storage counts unless another is chosen', () => {
  expect(requestOf(REDEFINED)).toBe('r(raw tail)');
  expect(requestOf(REDEFINED, { request: { redefinitions: ['NUM'] } })).toBe('r(num tail)');
  expect(requestOf(REDEFINED, { request: { redefinitions: ['FILLER'] } })).toBe('r(half tail)');
});

test('wrong paths are named, with the place of each', () =>
  expect(
    problemsOf(REDEFINED, { response: { exclude: ['HALF', 'TIAL'], redefinitions: ['NUM', 'FILLER', 'TAIL'] } }),
  ).toEqual([
    'response.exclude.0: R has no field HALF. Did you mean FILLER.HALF?',
    'response.exclude.1: R has no field TIAL. Did you mean TAIL?',
    'response.redefinitions.1: NUM and FILLER describe the same storage. Choose one.',
    'response.redefinitions.2: TAIL redefines nothing.',
  ]));

test('a response that differs from the request of the same name gets a name of its own', () => {
  expect(serviceFrom(REDEFINED).response.root.name).toBe('r');
  const response = { exclude: ['TAIL'] };
  expect(serviceFrom(REDEFINED, { response }).response.root.name).toBe('r_response');
  expect(serviceFrom(REDEFINED, { response: { ...response, namespace: 'urn:out' } }).response.root.name).toBe('r');
});

test('a copybook with no 01 goes by its own name, or by that of its only group', () => {
  expect(requestOf('05 A PIC X.\n05 B PIC X.')).toBe('main(a b)');
  expect(requestOf('05 G.\n 10 A PIC X.')).toBe('g(a)');
});

test('a group, a table or an elementary item can be the structure', () => {
  const { request, response, areas } = serviceFrom(TABLES, { input: 'two', output: 'T' });
  expect([outlineOf(request.root), outlineOf(response.root), areas]).toEqual([
    'two(n)',
    't(t[0..99 by N])',
    ['request'],
  ]);
  expect([request.record.name, response.root.field.name]).toEqual(['R', 'R']);
  expect(requestOf(TABLES, { input: 'N in one' })).toBe('n(n)');
  expect(requestOf('77 LONE PIC X.')).toBe('lone(lone)');
});

test.each([
  ['TOW', 'MAIN declares no TOW. Did you mean TWO?'],
  ['NOTHING-LIKE-IT', 'MAIN declares no NOTHING-LIKE-IT. Choose R.'],
  ['N', 'More than one item is called N. Write N OF ONE OF R or N OF TWO OF R.'],
  ['TWO OF ONE', 'MAIN declares no TWO OF ONE. Did you mean TWO?'],
])('the structure %s is refused', (input, message) =>
  expect(problemsOf(TABLES, { input, output: 'R' })).toEqual([`request.structure: ${message}`]),
);

test('a field inside a table is no structure', () =>
  expect(problemsOf('01 R.\n 05 T OCCURS 2.\n  10 A PIC X.', { input: 'A' })[0]).toContain('inside the table T'));

test.each([
  ['COPY GONE.', /layout of R is in doubt.*GONE/],
  ['05 B PIC Q(3).', /until B is corrected/],
  ['05 B PIC X(3) COMP-3.', /until B is corrected/],
  ['05 B PIC X DYNAMIC LENGTH.', /B has no greatest size/],
])('a record with %s is refused, and its neighbour is not', (entry, message) => {
  const source = `01 FINE.\n    05 F PIC X.\n01 R.\n    05 A PIC X.\n    ${entry}`;
  expect(problemsOf(source, { input: 'R' })[0]).toMatch(message);
  expect(problemsOf(source, { input: 'FINE' })).toEqual([]);
});

test('a reserved word or a missing period leaves no doubt about a layout', () =>
  expect(requestOf('01 R.\n    05 G\n        10 STATUS PIC X.\n        10 ADDRESS PIC X.')).toBe(
    'r(g(status address))',
  ));

test('a record must fit what carries it', () => {
  const source = '01 R.\n 05 A PIC X(40000).';
  expect(serviceFrom(source, { runtime: 'cics' }).definition.cics.interface).toBe('container');
  expect(problemsOf(source, { runtime: 'cics', cics: { interface: 'commarea' } })[0]).toContain('Use a container.');
  expect(problemsOf(source, { runtime: 'ims' })[0]).toContain('an IMS segment');
});

test('a message must have room for its tags', () => {
  const table = (times: number) => `01 R.\n 05 T PIC X OCCURS ${times}.`;
  expect(problemsOf(table(200), { messageSize: 1024 })[0]).toContain(
    'messageSize: The tags of the request alone take 1,407',
  );
  expect(problemsOf(table(9_000_000))[0]).toContain('no message can hold');
});

test.each([
  ["05 T PIC X(3) VALUE 'Ωx'.", 1140, 875],
  ["05 T VALUE ALL 'Ж'.\n      10 U PIC X(3).", 1140, 1025],
  ["05 T PIC G(2) DISPLAY-1 VALUE G'日本'.", 1140, 939],
])('a VALUE needs a host code page that has its characters: %s', (entry, lacking, having) => {
  const source = `01 R.\n   ${entry}`;
  expect(problemsOf(source, { codePages: { host: lacking } })).toEqual([
    expect.stringMatching(/^codePages.host: The VALUE of T cannot be stored\. .*1140/),
  ]);
  expect(problemsOf(source, { codePages: { host: having } })).toEqual([]);
});

test('the tables of one message can be made optional', () => {
  const source = '01 R.\n   05 N PIC 9.\n   05 T PIC X OCCURS 1 TO 3 DEPENDING ON N.';
  const { request, response } = serviceFrom(source, { response: { optionalTables: true } });
  expect([request.root, response.root].map(outlineOf)).toEqual(['r(n? t[1..3 by N])', 'r_response(n? t[0..3 by N])']);
});
