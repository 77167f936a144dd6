import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rowsOf, totalOf } from '../server/src/protocol/profile-rows';
import { madeUpPrograms } from './coverage-fixture';
import { cobol, useRuns } from './run-fixture';
import { KEYS } from './run-programs';

const { ferrite, start, write, read, folder, temporary } = useRuns();

write({
  'TOTALS.cbl': cobol(
    'TOTALS',
    `
ENVIRONMENT DIVISION.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT SALES ASSIGN TO UT-S-SALESIN.
    SELECT BALANCES ASSIGN TO BALANCES ORGANIZATION INDEXED
        ACCESS RANDOM RECORD KEY B-NAME FILE STATUS B-STATUS.
    SELECT PAPER ASSIGN TO PAPER.
    SELECT DIARY ASSIGN TO 'run-diary.txt' LINE SEQUENTIAL.
DATA DIVISION.
FILE SECTION.
FD SALES.
01 SALE. 05 S-NAME PIC X(4). 05 S-SUM PIC 9(3).
FD BALANCES.
01 BALANCE. 05 B-NAME PIC X(4). 05 B-SUM PIC S9(3) COMP-3.
FD PAPER.
01 PAPER-LINE PIC X(20).
FD DIARY.
01 DIARY-LINE PIC X(20).
WORKING-STORAGE SECTION.
01 B-STATUS PIC XX.
01 RATE PIC 99.
01 CALLED PIC X(8).
LINKAGE SECTION.
01 PARM. 05 L PIC S9(4) COMP. 05 T PIC X(8).
PROCEDURE DIVISION USING PARM.
    DISPLAY 'RATE? ' NO ADVANCING ACCEPT RATE DISPLAY RATE
    MOVE T(1:L) TO CALLED
    OPEN INPUT SALES OUTPUT PAPER EXTEND DIARY I-O BALANCES
    IF B-STATUS = '35' OPEN OUTPUT BALANCES END-IF
    MOVE '$RAN' TO DIARY-LINE WRITE DIARY-LINE
    WRITE PAPER-LINE FROM 'SALES' AFTER PAGE
    PERFORM UNTIL RETURN-CODE > 0
        READ SALES AT END MOVE 4 TO RETURN-CODE NOT AT END
            CALL CALLED USING S-SUM RATE
            WRITE PAPER-LINE FROM SALE AFTER 2
            MOVE S-NAME TO B-NAME MOVE S-SUM TO B-SUM
            WRITE BALANCE INVALID KEY DISPLAY 'HAVE ' B-NAME
        END-READ
    END-PERFORM
    GOBACK.`,
  ),
  'rates.cob': cobol(
    'ADDRATE',
    `
DATA DIVISION.
LINKAGE SECTION.
01 S PIC 9(3).
01 R PIC 99.
PROCEDURE DIVISION USING S R.
    REPLACE ==RAISE== BY ==ADD R TO S CONTINUE==. RAISE GOBACK.`,
  ),
  'FOREVER.cbl': cobol(
    'FOREVER',
    `
DATA DIVISION.
WORKING-STORAGE SECTION.
01 X PIC X.
PROCEDURE DIVISION.
    ACCEPT X DISPLAY 'LOOPING'.
SPIN.
    IF X = 'A' ACCEPT X END-IF GO TO SPIN.`,
  ),
});

const totals = (...dds) => ['run', 'TOTALS.cbl', '--parm=ADDRATE', ...dds.flatMap((dd) => ['--dd', dd])];

test('a program reads text, calls a subprogram by its PROGRAM-ID, and writes a report and packed records', async () => {
  write({
    'sales.txt': Buffer.from('\uFEFFZOÉ 010\r\n[A] 118\r\n\x1a', 'utf16le'),
    'run-diary.txt': 'OLD\r\nLAST\x1a',
  });
  const first = await ferrite(
    totals('SALESIN=sales.txt', 'paper=paper.txt', 'BALANCES=balances.dat').concat('--coverage=t.info'),
    '5\n',
  );
  expect(first).toMatchObject({ status: 0, stdout: 'RATE? 05\n' });
  expect(first.stderr).toMatch(
    /balances\.dat is in EBCDIC, RECFM=F\.\nTOTALS ended with return code 4\.\nCovered.*\n$/,
  );
  expect(read('t.info')).toMatch(/rates\.cob\n[^]*BRF:3\nBRH:3\nDA:8,2\n/);
  expect(read('paper.txt').replaceAll('\r', '')).toBe('SALES\n\nZOÉ 015\n\n[A] 123\n');
  expect(read('run-diary.txt')).toBe('OLD\r\nLAST\r\n$RAN\r\n');
  expect(read('balances.dat', 'hex')).toBe('bac1bb40123c' + 'e9d67140015c');

  // 186 is packed as X'186C', and those bytes must not be translated as the brackets are.
  write({ 'sales.dat': Buffer.from('000b0000adc1bd40f0f0f1' + '000b0000c2d6c240f1f8f5', 'hex'), 'rate.txt': '01' });
  const dds = [
    'SALES=sales.dat,recfm=V,codepage=1047',
    'PAPER=DUMMY',
    'BALANCES=balances.dat',
    'SYSIN=rate.txt',
    'SYSOUT=out.txt',
  ];
  expect(await ferrite([...totals(...dds), '--max-rc=0'])).toMatchObject({ status: 1, stdout: '' });
  expect(read('out.txt').replaceAll('\r', '')).toBe('RATE? 01\nHAVE [A] \n');
  expect(read('balances.dat', 'hex')).toBe('bac1bb40123c' + 'c2d6c240186c' + 'e9d67140015c');
  expect(readdirSync(temporary)).toEqual([]);
});

test.concurrent(
  'alternate keys and relative files have their statuses, and a total has what is performed',
  async () => {
    write({ 'KEYS.cbl': KEYS, 'staff.txt': '4SAz\n2SAx\n3HRv\n', 'my slots.txt': 'AA\r\n\r\nCC' });
    const { stdout, stderr } = await ferrite(['run', 'KEYS.cbl', '--dd', 'STAFF=staff.txt', '--profile=keys.json']);
    expect(stderr).toContain('KEYS ended with return code 10.');
    expect(stdout.replace(/ *\n/g, '|')).toBe(
      '02 1SAw|22 5ZZw|02 4SAz|02 2SAx|00 1SAw|10 1SAw|00 2SAx|02 2HRy|23 4HRz|02 3HRv|00 2HRy|00 1SAw|' +
        '23 2|22 3 NO|24 0 NO|00 3 CC|00 7|10 7|00 8|00 9|24 9|',
    );
    expect(read('staff.txt')).toBe('1SAw\n2HRy\n3HRv\n');
    expect(read('my slots.txt').split('\r\n')).toEqual(['', '', 'RR', '', '', '', ' ', 'EE', 'EE', '']);
    expect(read('sums.dat', 'hex')).toBe('000600000000' + '00060000000a');

    const profile = JSON.parse(read('keys.json'));
    // The PERFORM after the first EXIT is a statement, and that after the second is not.
    const fromExit = profile.statements.slice(profile.statements.findIndex(({ text }) => text === 'EXIT'));
    expect(fromExit.slice(0, 5).map(({ text, count }) => `${text} ${count}`)).toEqual([
      'EXIT 1',
      'PERFORM FINISH 1',
      'PERFORM 3 TIMES 1',
      'EXIT 1',
      'CLOSE SUMS 1',
    ]);
    const rows = Object.fromEntries(rowsOf(profile, 'paragraph').map((row) => [row.name, row]));
    const timeIn = (...names) => names.reduce((sum, name) => sum + rows[name].nanoseconds, 0);
    expect(rows.FINISH.nanoseconds).toBeGreaterThan(0);
    expect(rows['BY-KEY'].total).toBe(timeIn('BY-KEY', 'SHOW'));
    expect(rows['BY-NUMBER'].total).toBe(timeIn('BY-NUMBER', 'TELL', 'FINISH'));
  },
);

describe.concurrent('what goes wrong is named', () => {
  write({
    'bad.txt': 'ANN 0#0\n \n\n',
    'euro.txt': 'ANN 010\n€   010\n',
    'BROKEN.cbl': cobol('BROKEN', '\nPROCEDURE DIVISION.\n    COPY ABSENT.'),
  });
  const others = ['PAPER=DUMMY', 'BALANCES=DUMMY', 'DIARY=DUMMY'];
  test.for([
    [totals(...others), 1, /Give it a file, as with --dd SALESIN=FILE\.\n.*TOTALS ended with abend U4038.*status = 35/],
    [
      totals('SALES=bad.txt', ...others),
      1,
      /2 blank lines.*\nrates\.cob:8: TOTALS ended with abend S0C7\. S holds X'F07BF0'/,
    ],
    [totals('SALES=euro.txt', ...others), 2, /Line 2 of euro\.txt: IBM-1047 has no character €/],
    [['run', 'BROKEN.cbl'], 1, /BROKEN\.cbl:4:\d+: error: .*\[missing-include\][^]*cannot be compiled/],
    [['run', 'FOREVER.cbl', '--coverage', 'rates.cob'], 2, /named like COBOL source/],
    [['profile', 'bad.txt'], 2, /cannot read bad\.txt\. It is not a profile/],
  ])('%#: %j', async ([args, status, message]) => {
    expect(await ferrite(args, '1\n')).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });

  test('GnuCOBOL is missing', async () => {
    const { status, stderr } = await ferrite(['run', 'FOREVER.cbl'], '', { PATH: folder });
    expect([status, stderr]).toEqual([2, expect.stringContaining('needs GnuCOBOL 3')]);
  });
});

describe.concurrent('coverage is exact', () => {
  test.for([
    [1, 'STOP RUN', 'return code 0'],
    [2, 'ADD P TO Q', 'abend S0C7'],
  ])('with seed %i, up to a subprogram’s %s', async ([seed, last, ending]) => {
    const { files, statements, paragraphs } = madeUpPrograms(seed, `S${seed}`, last);
    write(files);
    const flags = [`--coverage=${seed}.info`, seed === 1 ? `--counts=${seed}.json` : `--profile=${seed}.json`];
    expect((await ferrite(['run', `S${seed}MAIN.cbl`, ...flags])).stderr).toContain(`ended with ${ending}`);
    const profile = JSON.parse(read(`${seed}.json`));
    const countsIn = (items) => {
      const counts = {};
      for (const { file, line, column, count } of items) {
        const place = `${profile.files[file]}:${line}:${column}`;
        counts[place] = (counts[place] ?? 0) + count;
      }
      return counts;
    };
    expect(countsIn(profile.statements)).toEqual(statements);
    expect(countsIn(profile.procedures)).toEqual(paragraphs);
    // The first paragraph performs or calls all the rest, and is still under way at the end.
    expect(profile.procedures[0].total).toBe(profile.timed ? totalOf(profile) : undefined);

    const lines = {};
    for (const [place, count] of Object.entries(statements)) {
      const line = place.replace(/:\d+$/, '');
      lines[line] = Math.max(lines[line] ?? 0, count);
    }
    const inLcov = read(`${seed}.info`)
      .split('end_of_record')
      .flatMap((record) =>
        [...record.matchAll(/^DA:(\d+),(\d+)$/gm)].map(([, line, count]) => [
          `${basename(/^SF:(.*)/m.exec(record)[1])}:${line}`,
          Number(count),
        ]),
      );
    expect(Object.fromEntries(inLcov)).toEqual(lines);
    expect(read(`${seed}.info`)).toContain('FNDA:0,UNUSED IN INNER\n');
  });
});

describe('a program that never ends', () => {
  const run = ['run', 'FOREVER.cbl', '--profile=forever.json'];

  test('says that it waits for input, and when it is stopped has a profile that can be compared', async () => {
    const waiting = start(run);
    await expect.poll(() => waiting.output.stderr, { timeout: 30_000 }).toContain('waits for input');
    waiting.child.kill('SIGINT');
    expect(await waiting.ended).toMatchObject({ status: 1, stderr: expect.stringContaining('FOREVER was stopped.') });
    write({ 'waited.json': read('forever.json') });

    expect((await ferrite([...run, '--timeout=1'], 'B\n')).stderr).toContain('abend S322');
    const [spin] = JSON.parse(
      (await ferrite(['profile', 'forever.json', '--compare=waited.json', '--format=json'])).stdout,
    );
    expect(spin).toMatchObject({ name: 'SPIN', file: 'FOREVER.cbl', line: 8, before: { count: 0, nanoseconds: 0 } });
    expect(spin.count).toBeGreaterThan(0);
    expect(spin.nanoseconds).toBeGreaterThan(0);
  });

  test('does not outlive a killed command, and the next run, whose input runs out, removes its folder', async () => {
    const { child, output } = start(run);
    child.stdin.write('B\n');
    await expect.poll(() => output.stdout, { timeout: 30_000 }).toBe('LOOPING\n');
    const [left] = readdirSync(temporary);
    const tally = join('..', 'tmp', left, readdirSync(join(temporary, left))[0]);
    let last = read(tally, 'hex');
    // Its counters move for as long as it lives.
    const hasMoved = () => last !== (last = read(tally, 'hex'));
    await expect.poll(hasMoved, { timeout: 30_000 }).toBe(true);
    child.kill('SIGKILL');
    await expect.poll(hasMoved, { interval: 300, timeout: 30_000 }).toBe(false);
    expect((await ferrite(run, 'A\n')).stderr).toContain('ACCEPT had found no input 100 times');
    expect(readdirSync(temporary)).toEqual([]);
  });
});
