import { expect, test } from 'vitest';
import { resource } from '../../text/mentions';
import { project } from '../../workspace/fixture';
import { APPLICATION, cobol } from '../../workspace/index/application-fixture';
import { indexOf } from '../../workspace/index/fixture';
import { impactOf } from './impact';
import { subjectsNamed } from './subjects';

const storeOf = (files) => indexOf(project(files).workspace).current();

async function impact(name, files = APPLICATION) {
  const store = await storeOf(files);
  const { impacts } = await impactOf(store, subjectsNamed(store, name));
  expect(impacts).toHaveLength(1);
  const linesOf = (touches) => touches.map(({ distance, kind, name, how }) => `${distance} ${kind} ${name}: ${how}`);
  return { usedBy: linesOf(impacts[0].usedBy), uses: linesOf(impacts[0].uses) };
}

test('a copybook reaches its programs through other copybooks, then their callers, procedures and jobs', async () =>
  expect((await impact('cust')).usedBy).toEqual([
    '1 program GREET: includes',
    '1 program POST: includes',
    '1 program RATE: includes',
    '1 program WIPER: includes',
    '2 job NIGHTLY: runs POST',
    '2 job YEARLY: runs WIPE',
    '2 procedure POSTING: runs POST',
    '2 program AUDIT: calls RATE',
  ]));

test('a field is touched through its group, its conditions and REPLACING, and not through its neighbour', async () =>
  expect((await impact('BALANCE OF CUSTOMER')).usedBy.filter((line) => line.startsWith('1'))).toEqual([
    '1 program POST: reads and writes',
    '1 program RATE: reads',
    '1 program WIPER: writes',
  ]));

test('a table reaches the jobs above the program that changes it', async () =>
  expect((await impact('RATES')).usedBy).toEqual([
    '1 program RATE: writes',
    '2 program AUDIT: calls RATE',
    '2 program POST: calls RATE',
    '3 job NIGHTLY: runs POST',
    '3 procedure POSTING: runs POST',
  ]));

test("a data set has its name after symbols, and the program's OPEN overrules DISP=SHR", async () =>
  expect((await impact('PROD.MASTER')).usedBy).toEqual([
    '1 job NIGHTLY: reads and writes',
    '1 program POST: reads and writes',
  ]));

test("a subprogram that opens a step's DD has its data set", async () => {
  const files = {
    'POST.cbl': APPLICATION['src/POST.cbl'],
    'TOP.cbl': cobol('TOP', [], ["CALL 'POST'"]),
    'J.jcl': '//J JOB 1\n//S EXEC PGM=TOP\n//MASTER DD DSN=A.B,DISP=SHR\n',
  };
  expect((await impact('A.B', files)).usedBy).toEqual(
    ['job J', 'program POST', 'program TOP'].map((user) => `1 ${user}: reads and writes`),
  );
  expect((await impact('POST', files)).uses).toContain('1 data-set A.B: read and written');
});

test('a program is also called by its entry points', async () => {
  const files = {
    'IO.cbl': cobol('IO', [], ["ENTRY 'PUT'", 'EXEC SQL DELETE FROM T END-EXEC']),
    'TOP.cbl': cobol('TOP', [], ["CALL 'PUT' CALL 'IO'"]),
    'ONE.cbl': cobol('ONE', [], ["CALL 'PUT'"]),
  };
  expect((await impact('T', files)).usedBy.slice(1)).toEqual([
    '2 program ONE: calls PUT',
    '2 program TOP: calls IO and PUT',
  ]);
  expect((await impact('IO', files)).usedBy).toEqual(['1 program ONE: calls', '1 program TOP: calls']);
  expect((await impact('ONE', files)).uses).toEqual(['1 program PUT: called', '2 table T: written by PUT']);
});

test('a job uses its procedure, data sets and programs, and what those use', async () =>
  expect((await impact('NIGHTLY')).uses).toEqual([
    '1 data-set PROD.MASTER: read and written',
    '1 procedure POSTING: run',
    '1 program POST: run',
    '2 program RATE: called by POST',
    '3 table BANK.RATES: written by RATE',
  ]));

test("a program is run by its member's name", async () =>
  expect(await impact('WIPER')).toEqual({
    usedBy: ['1 job YEARLY: runs'],
    uses: ['1 data-set PROD.LOG: written', '1 member CUST: included'],
  }));

test('programs that call each other are listed once', async () => {
  const files = { 'A.cbl': cobol('A', [], ["CALL 'B'"]), 'B.cbl': cobol('B', [], ["CALL 'A'"]) };
  expect(await impact('A', files)).toEqual({ usedBy: ['1 program B: calls'], uses: ['1 program B: called'] });
});

test('a copybook that is missing still has its users', async () =>
  expect((await impact('GONE', { 'A.cbl': cobol('A', ['COPY GONE.'], []) })).usedBy).toEqual([
    '1 program A: includes',
  ]));

test('the ways to write a name', async () => {
  const store = await storeOf(APPLICATION);
  const named = (name) => subjectsNamed(store, name).map((subject) => `${subject.kind} ${subject.name}`);
  expect(named('customer.holder')).toEqual(['field HOLDER']);
  expect(named('HOLDER OF MASTER-RECORD')).toEqual([]);
  expect(named("'PROD.LOG(0)'")).toEqual(['data-set PROD.LOG']);
  expect(named('*.MA*ER')).toEqual(['data-set PROD.MASTER', 'data-set TEST.MASTER']);
  expect(named('PROD?LOG')).toEqual([]);
  expect(named(' ')).toEqual([]);
});

const TWINS = {
  'OLD.cbl': cobol('TWIN', [], ['EXEC SQL DELETE FROM PAST END-EXEC']),
  'NEW.cbl': cobol('TWIN', [], ['EXEC SQL DELETE FROM PRESENT END-EXEC', "CALL 'OLD'"]),
  'TOP.cbl': cobol('TOP', [], ["CALL 'NEW'"]),
};

test('programs of one name are told apart by their files, and followed under the names of those', async () => {
  expect(subjectsNamed(await storeOf(TWINS), 'TWIN')).toHaveLength(2);
  expect(await impact('OLD', TWINS)).toEqual({
    usedBy: ['1 program TWIN: calls', '2 program TOP: calls NEW'],
    uses: ['1 table PAST: written'],
  });
  expect((await impact('TOP', TWINS)).uses).toEqual([
    '1 program NEW: called',
    '2 program OLD: called by NEW',
    '2 table PRESENT: written by NEW',
    '3 table PAST: written by OLD',
  ]);
});

const VERSIONS = Object.fromEntries(
  ['test', 'live'].flatMap((version) => [
    [`${version}/src/PAY.cbl`, cobol('PAY', [], [`EXEC SQL DELETE FROM ${version} END-EXEC`])],
    [`${version}/src/PAYOLD.cbl`, cobol('PAY', [], ['EXEC SQL DELETE FROM PAST END-EXEC'])],
    [`${version}/src/old/PAY.cbl`, cobol('PAY', [], ['EXEC SQL DELETE FROM PAST END-EXEC'])],
    [`${version}/src/MAIN.cbl`, cobol('MAIN', [], ["CALL 'PAY'"])],
    [`${version}/jcl/J.jcl`, `//${version.toUpperCase()}JOB JOB 1\n//S EXEC PGM=MAIN\n`],
    ['jcl/ANY.jcl', '//ANY JOB 1\n//S EXEC PGM=PAY\n'],
  ]),
);

test('of versions side by side, a caller reaches its own, and one outside them all reaches each', async () => {
  expect((await impact('LIVE', VERSIONS)).usedBy).toEqual([
    '1 program PAY: writes',
    '2 job ANY: runs PAY',
    '2 program MAIN: calls PAY',
    '3 job LIVEJOB: runs MAIN',
  ]);
  const tables = async (job) =>
    (await impact(job, VERSIONS)).uses.flatMap((line) => /table (\w+)/.exec(line)?.[1] ?? []);
  expect(await tables('TESTJOB')).toEqual(['TEST']);
  expect(await tables('ANY')).toEqual(['LIVE', 'TEST']);
});

test('references to a program are those that reach it', async () => {
  const { workspace, uri, shorten } = project(VERSIONS);
  const mentions = await indexOf(workspace).mentionsOf(resource('program', 'PAY'), uri('live/src/MAIN.cbl'));
  expect(mentions.map((one) => shorten(one.uri)).sort()).toEqual([
    'jcl/ANY.jcl',
    'live/src/MAIN.cbl',
    'live/src/PAY.cbl',
  ]);
});

test('a mapset and its fields reach the programs that copy its symbolic map', async () => {
  const files = {
    'MENUS.bms': 'SET DFHMSD MODE=OUT\nMAP DFHMDI\nTITLE DFHMDF LENGTH=1\nNOTE DFHMDF LENGTH=1\n DFHMSD TYPE=FINAL\n',
    'P.cbl': cobol('P', ['COPY MENUS.'], ['MOVE SPACE TO TITLEO']),
  };
  expect((await impact('SET', files)).usedBy).toEqual(['1 program P: includes']);
  expect((await impact('TITLE', files)).usedBy).toEqual(['1 program P: writes']);
  expect((await impact('NOTE', files)).usedBy).toEqual([]);
});
