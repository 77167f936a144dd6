import { once } from 'node:events';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { DapClient } from '../scripts/measure/dap-client.mjs';
import { root } from '../scripts/setup/checkout.mjs';
import { findProgram } from '../scripts/setup/programs.mjs';
import { doorFileIn, knock } from '../server/src/protocol/sandbox-door';
import { familyOf, livingAmong } from './debug-fixture';
import { sandboxProcess } from './sandbox-fixture';

const scratch = mkdtempSync(join(tmpdir(), 'ferrite-debug-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
const folder = join(scratch, 'a "folder"'.replaceAll('"', process.platform === 'win32' ? "'" : '"'));
cpSync(join(import.meta.dirname, 'debug'), folder, { recursive: true });
const [ORDERS, PRICE, TALLY] = ['ORDERS.cbl', 'PRICE.cbl', 'TALLY.cpy'].map((name) => join(folder, name));
const env = { FERRITE_NATIVE_CACHE: join(scratch, 'native') };

const lineOf = (text, file = ORDERS) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .findIndex((line) => line.includes(text)) + 1;
const at = (text) => `ORDERS.cbl:${lineOf(text)}`;
const line = (text, terms = {}) => ({ line: lineOf(text), ...terms });
const wish = (parm, more = {}) => ({ program: ORDERS, parm, ...more });

function newClient(variables = {}) {
  const client = new DapClient({ ...env, ...variables });
  onTestFinished(() => client.close());
  return client;
}

test('it steps into, over and out of PERFORM and CALL, and plays the stops back', async () => {
  // A gdb that read one of these would not get far.
  for (const place of [scratch, folder]) writeFileSync(join(place, '.gdbinit'), 'quit\n');
  const client = newClient({ HOME: scratch });
  expect(await client.begin({ program: ORDERS, stopOnEntry: true })).toMatchObject({
    reason: 'entry',
    stack: [`BEGIN (ORDERS) ${at('AABBEND')}`],
  });
  const walk = async (...commands) => {
    const places = [];
    for (const command of commands) places.push((await client.go(command)).at);
    return places;
  };
  expect(await walk('next', 'next', 'stepIn', 'stepIn', 'next')).toEqual(
    ['EVALUATE WISH', 'WHEN OTHER', 'PERFORM PRICE-ONE', 'ADD I TO', "CALL 'PRICE'"].map(at),
  );
  expect((await client.go('stepIn')).stack).toEqual([
    'ADD-FEE (PRICE) PRICE.cbl:13',
    `PRICE-ONE (ORDERS) ${at("CALL 'PRICE'")}`,
    `PRICE-ALL (ORDERS) ${at('PERFORM PRICE-ONE')}`,
    `BEGIN (ORDERS) ${at('WHEN OTHER')}`,
  ]);
  expect(await client.rows(['Local-Storage'])).toEqual([`SPARE = '${'SPARE'.padEnd(20)}'`, 'FEE = 1.25']);
  expect(await client.rows(['Linkage'])).toEqual(['AMOUNT = -12.50']);
  expect([await client.value('LAP'), await client.value('LAP', { frameId: 2 })]).toEqual(['100', '0']);
  expect(await walk('stepOut', 'next', 'next', 'next')).toEqual([
    'TALLY.cpy:2',
    at('ADD I TO'),
    at("CALL 'PRICE'"),
    'TALLY.cpy:2',
  ]);
  expect(await client.value('TOTAL')).toBe('-10.00');

  expect(await client.go('stepBack')).toMatchObject({ at: at("CALL 'PRICE'"), description: 'Playback: 1 stop ago' });
  expect([await client.value('TOTAL'), await client.value('QUANTITY(2, 2)')]).toEqual(['-11.25', '-5']);
  await walk('stepBack', 'stepBack', 'stepBack');
  expect(await client.rows(['Current Statement'])).toEqual(['FEE = 1.25', 'AMOUNT = -12.50']);
  expect(await client.value('ENTRIES(20000)', { frameId: 2 })).toBe('3');
  expect(await client.set('FEE', '2')).toMatch(/^This is playback/);
  expect(await walk('reverseContinue', 'stepBack', 'next', 'continue')).toEqual([
    at('AABBEND'),
    at('AABBEND'),
    at('EVALUATE WISH'),
    'TALLY.cpy:2',
  ]);
  expect(await client.value('TOTAL')).toBe('-10.00');

  expect(await walk('stepOut')).toEqual([at("CALL 'INNER'")]);
  expect((await client.go('stepIn')).stack[0]).toBe(`INNER ${at("MOVE 'IN'")}`);
  await client.go('next');
  expect(await client.rows(['Global'])).toEqual(["SHARED = 'IN '"]);
  expect(await walk('next', 'next', 'next')).toEqual(["DISPLAY 'TOTAL", 'RETURN-CODE', 'STOP RUN'].map(at));
  expect(await client.value('RETURN-CODE')).toBe('4');
  expect((await client.go('next')).reason).toBe('ended');
  expect([client.output, client.exitCode]).toEqual(['TOTAL 000087N\nORDERS ended with return code 4.\n', 4]);
});

describe('at a stop', () => {
  let client;
  const stopped = async () => {
    if (client) return;
    client = new DapClient(env);
    await client.begin(wish('WALK'), () => client.breakAt(ORDERS, line('ADD I TO')));
  };
  afterAll(() => client?.close());

  test('variables are the tree of each record', async () => {
    await stopped();
    expect(await client.rows(['Current Statement'])).toEqual(['I = 1', 'QUANTITY(2, I) = -7']);
    expect(await client.rows(['Working-Storage', 'AN-ORDER'])).toEqual([
      "CUSTOMER = 'ADA   O'",
      "SELLER = 'BRUNO '",
      'TOTAL = -12.50',
      expect.stringMatching(/^TOTAL-TEXT = '▫/),
      'SHELF = 2 occurrences',
      'SX = 1',
      'QX = 1',
    ]);
    expect(await client.rows(['Working-Storage', 'AN-ORDER', 'CUSTOMER', 'STATE'])).toEqual([
      'IS-OPEN = TRUE',
      'IS-SHUT = FALSE',
    ]);
    expect(await client.rows(['Working-Storage', 'AN-ORDER', 'SHELF', 'SHELF(2)', 'QUANTITY'])).toEqual(
      [1, 2, 3].map((n) => `QUANTITY(2, ${n}) = -7`),
    );
    expect(await client.rows(['Working-Storage', 'BASKET'])).toEqual([
      'HELD = 2',
      'GOODS = 2 occurrences, of at most 5',
      "TAIL = 'END'",
    ]);
    expect(await client.rows(['Working-Storage', 'LEDGER', 'ENTRIES'], { start: 19_998, count: 100 })).toEqual([
      'ENTRIES(19999) = 3',
      'ENTRIES(20000) = 3',
    ]);
    expect(await client.rows(['Working-Storage', 'AN-ORDER'], { format: { hex: true } })).toEqual(
      expect.arrayContaining(["CUSTOMER = X'C1C4C1404040D6'", "TOTAL = X'0001250D'"]),
    );
    expect((await client.rows(['Linkage']))[1]).toBe('NOWHERE = (NOWHERE has no address.)');
  });

  test.for([
    ['name of seller', "'BRUNO '"],
    ['NAME IN CUSTOMER OF AN-ORDER (2:2)', "'DA'"],
    ['QUANTITY (I + 1, HELD)', '-7'],
    ['GOODS(2)', "'BB'"],
    ['RATE', '1.5'],
    ['NATIVE-COUNT', '-2'],
    ['WISH', "'WALK'"],
    ['LENGTH OF BASKET', '8'],
    ['LENGTH OF NOWHERE + LENGTH OF SHELF', '13'],
    ['ADDRESS OF NOWHERE', 'NULL'],
    ['FUNCTION HEX-OF (QUANTITY(1, 1))', "'F0F0D7'"],
    ['- TOTAL * (2 + I) / 5 - 2 ** 2', '3.5'],
    ["IS-OPEN AND NOT IS-SHUT AND NAME OF SELLER > 'b'", 'TRUE'],
    ["NAME OF SELLER < '1'", 'TRUE'],
    ['I = 3 OR 2 OR NOT < 2', 'FALSE'],
    ['I NOT = 0 AND 2 AND LESS THAN OR EQUAL TO 1', 'TRUE'],
    ['I = 2 AND I = 3 OR TOTAL IS NOT POSITIVE', 'TRUE'],
    ['NAME OF SELLER IS NUMERIC OR TOTAL NOT NUMERIC', 'FALSE'],
    ['ADDRESS OF NOWHERE = NULL', 'TRUE'],
    ['NAME', 'NAME is defined more than once. Write NAME OF CUSTOMER, say.'],
    ['TOTL', 'TOTL is not defined. Did you mean TOTAL?'],
    ['QUANTITY(3, 1)', 'The subscript 3 is outside SHELF, which goes from 1 to 2.'],
    ['TOTAL(1)', 'TOTAL takes no subscript.'],
    ['TAIL(3:2)', 'That part is outside TAIL, which goes from 1 to 3.'],
    ['I / 0', 'Division by zero.'],
    ['I\n-gdb-exit', expect.stringMatching(/^GDB-EXIT is not defined|does not belong here/)],
  ])('%s is %s', async ([expression, value]) => {
    await stopped();
    expect(await client.value(expression)).toEqual(value);
  });

  test('a hover takes in qualifiers and subscripts', async () => {
    await stopped();
    const subject = (line, character) =>
      client.ask('ferrite/hoverSubject', { path: ORDERS, position: { line, character } });
    const line = lineOf('ADD I TO') - 1;
    expect(await subject(line, 23)).toEqual({
      expression: 'QUANTITY(2, I)',
      range: { start: { line, character: 20 }, end: { line, character: 28 } },
    });
    expect((await subject(lineOf("'BRUNO'") - 1, 20)).expression).toBe('NAME OF SELLER');
    expect(await subject(line, 12)).toEqual({});
  });

  test('a field takes what fits it, and the program goes on with that', async () => {
    await stopped();
    expect(await client.set('TOTAL', '123456')).toMatch(/^TOTAL: .*123456/);
    expect(await client.set('NAME OF SELLER', "'TOO LONG'")).toMatch(/^NAME: /);
    expect(await client.set('TOTAL', "X'12'")).toBe('TOTAL has 4 bytes, and the value has 1.');
    expect(await client.set('TOTAL', "X'1A00000C'")).toBe("⚠ invalid X'1A00000C'");
    expect(await client.value('AN-ORDER')).toMatch(/^⚠ 'ADA/);
    expect(await client.value('TOTAL > 0')).toBe("TOTAL holds X'1A00000C', which is not a number.");
    expect(await client.set('QUANTITY(1, 2)', '-45')).toBe('-45');
    expect(await client.value('SHELF(1)')).toBe("'00P04N00P'");
    expect(await client.set('NAME OF SELLER', "'O''NEIL'")).toBe("'O''NEIL'");
    expect(await client.set('NAME OF SELLER', 'Chen')).toBe("'Chen  '");
    expect(await client.set('NAME OF SELLER (5:)', "X'C1C2'")).toBe("'AB'");
    expect(await client.set('SHOWN', '-1.5')).toBe("'  1.50-'");
    expect(await client.set('IS-SHUT', 'true')).toBe('TRUE');
    expect(await client.value('STATE')).toBe("'C'");
    expect(await client.set('HELD', '1')).toBe('1');
    expect(await client.value('TAIL')).toBe("'BBE'");
    await client.set('LEDGER', "ALL '12'");
    expect(await client.value('ENTRIES(20000)')).toBe('21212');
    expect(await client.value('MOVE 9 TO ENTRIES(15000)', { context: 'repl' })).toBe('9');
    const variablesReference = await client.open(['Working-Storage', 'AN-ORDER']);
    expect((await client.ask('setVariable', { variablesReference, name: 'TOTAL', value: '100' })).value).toBe('100.00');
    await client.breakAt(ORDERS);
    await client.go('continue');
    expect(client.output).toContain('TOTAL 0010375\n');
  });
});

test('breakpoints go by line, copybook, paragraph and condition, even before the launch', async () => {
  const client = newClient();
  await client.initializeRequest();
  expect(await client.breakAt(TALLY, { line: 1, condition: 'LAP = 1 OR 102' })).toMatchObject([
    { verified: true, line: 2 },
  ]);
  await client.ask('launch', wish('WALK'));
  expect(
    await client.breakAt(
      ORDERS,
      line('PRICE-ONE.', { logMessage: 'Lap {I} of {NAME OF SELLER}' }),
      line('END PROGRAM ORDERS'),
      line('STOP RUN', { condition: 'I >' }),
      line('RETURN-CODE', { condition: 'NO-SUCH = 1' }),
      line("DISPLAY 'TOTAL", { hitCondition: 'often' }),
    ),
  ).toMatchObject([
    { verified: true, line: lineOf('ADD I TO') },
    { verified: false, message: 'There is no statement at or after this line.' },
    { verified: false, message: expect.stringMatching(/^Expected .* after/) },
    { verified: false, message: 'NO-SUCH is not defined.' },
    { verified: false, message: expect.stringMatching(/^A hit count is written/) },
  ]);
  const breakpoints = [{ name: 'add-fee of price', hitCondition: '3' }, { name: 'WORK' }, { name: 'NONE' }];
  expect((await client.ask('setFunctionBreakpoints', { breakpoints })).breakpoints.map((one) => one.verified)).toEqual([
    true,
    true,
    false,
  ]);

  const stops = [];
  for (let stop = await client.go('configurationDone'); stop.at; stop = await client.go('continue'))
    stops.push(`${stop.reason}: ${stop.stack[0]}, LAP ${await client.value('LAP')}`);
  expect(stops).toEqual([
    `function breakpoint: PRICE-ALL (ORDERS) ${at('PERFORM PRICE-ONE')}, LAP 0`,
    'breakpoint: PRICE-ONE (ORDERS) TALLY.cpy:2, LAP 1',
    'function breakpoint: ADD-FEE (PRICE) PRICE.cbl:13, LAP 102',
    'breakpoint: ADD-FEE (PRICE) TALLY.cpy:2, LAP 102',
  ]);
  expect(client.output).toMatch(/^Lap 1 of 'BRUNO '\nLap 2 of 'BRUNO '\nLap 3 /);
});

test('counts and conditions are exact far into a loop', async () => {
  const client = newClient();
  const next = async (terms) => {
    await client.breakAt(ORDERS, line('ADD 1 TO LAP', terms));
    await client.go('continue');
    return client.value('I');
  };
  await client.begin(wish('LOOP'), () => client.breakAt(ORDERS, line('ADD 1 TO LAP', { hitCondition: '% 15000' })));
  expect(await client.value('I')).toBe('15000');
  expect(await next({ hitCondition: '% 15000' })).toBe('30000');
  expect(await next({ condition: 'LAP >= 40000', hitCondition: '3' })).toBe('40003');
  // A program that halted at each lap would take minutes over these.
  for (const [condition, lap] of [
    ['I > 50000 AND FUNCTION MOD (I, 7) = 5', 50_006],
    ['DIGITS NOT > -60000', 60_000],
    ["NAME OF SELLER = 'A' OR I = 5 OR 70000 AND IS-OPEN", 70_000],
    ['QUANTITY(HELD, 3) * 10000 < I', 70_002],
    ['QUANTITY(HELD, 3) POSITIVE AND I > QUANTITY(HELD, SX + 2) * 10000', 80_001],
    ['I * 0.5 - TOTAL = 45012.5', 90_000],
    ["NOT (IS-SHUT OR LAP < 100000 OR NAME OF SELLER (HELD:1) NOT = 'R')", 100_001],
    ["NAME OF SELLER > CUSTOMER AND NAME OF SELLER < '1' AND - I = -110000", 110_000],
    ['LAP NOT NUMERIC OR I = 120000', 120_000],
    ['I / 3 * 3 = I AND DIGITS / TOTAL / -2.5 < -3900', 121_878],
    ['QUANTITY(2, I / I * 3) = 8 AND FUNCTION MOD (I * 6 / 2, 390012) = 0', 130_004],
  ])
    expect([condition, await next({ condition })]).toEqual([condition, String(lap)]);
  for (const [condition, reason] of [
    ["NOWHERE = 'LOST'", 'Its address is not valid.'],
    ['ENTRIES(I) = 0', 'The subscript 130006 is outside ENTRIES, which goes from 1 to 20000.'],
  ]) {
    await client.breakAt(ORDERS, line('ADD 1 TO LAP', { condition }));
    expect((await client.go('continue')).text).toBe(`The condition cannot be tested. ${reason}`);
  }
  await client.breakAt(ORDERS, line('ADD 1 TO LAP', { condition: 'IS-SHUT' }), line('STOP RUN'));
  expect((await client.go('continue')).at).toBe(at('STOP RUN'));
});

test('it stops when a field changes, in whichever program', async () => {
  const client = newClient();
  await client.begin(wish('WALK', { stopOnEntry: true }));
  await client.watch({ name: 'TOTAL', hitCondition: '2' }, 'QUANTITY(2, 3)');
  expect(await client.go('continue')).toMatchObject({
    reason: 'data breakpoint',
    at: 'TALLY.cpy:2',
    text: 'TOTAL changed from -11.25 to -10.00 after line 13 of PRICE.cbl.',
  });
  await client.ask('setDataBreakpoints', { breakpoints: [] });
  await client.watch('FEE');
  await client.set('FEE', '2');
  await client.breakAt(ORDERS, line('ADD I TO'));
  // Neither the user's own change nor the reuse of local storage is a change.
  expect((await client.go('continue')).reason).toBe('breakpoint');
  await client.watch('QUANTITY(2, 3)');
  expect((await client.go('continue')).text).toMatch(/^QUANTITY\(2, 3\) changed from -7 to -4 /);
});

test.for([
  ['S0C7', 'PRICE.cbl:13', /AMOUNT holds X'40404040'/, ['FEE = 1.25', "AMOUNT = ⚠ invalid X'40404040' '    '"]],
  ['S0C4', at("'LOST'"), /NOWHERE/, ['NOWHERE = (NOWHERE has no address.)']],
  ['WILD', at("'GONE'"), /^Attempt to reference/, ['NOWHERE = (Its address is not valid.)'], 'S0C4'],
  ['S0CB', at('DIVIDE'), /^Division by zero/, ['I = 0', 'LAP = 0']],
])('it stops at an abend %s', async ([parm, place, description, rows, code = parm]) => {
  const client = newClient();
  expect(await client.begin(wish(parm))).toMatchObject({ reason: 'exception', at: place });
  expect(await client.ask('exceptionInfo', { threadId: 1 })).toMatchObject({
    exceptionId: `Abend ${code}`,
    description: expect.stringMatching(description),
  });
  expect(await client.rows(['Current Statement'])).toEqual(rows);
  expect((await client.go('continue')).reason).toBe('ended');
  expect(client.output).toContain(`ORDERS ended with abend ${code}.`);
});

test('a client may name files by address and through a link, and count from 0. DDs are files', async () => {
  writeFileSync(join(folder, 'notes.txt'), 'HELLO1X3\n');
  symlinkSync(folder, join(scratch, 'link'), 'junction');
  const [program, linked] = [ORDERS, join(scratch, 'link', 'ORDERS.cbl')].map((path) => pathToFileURL(path).href);
  const client = newClient();
  await client.initializeRequest({ adapterID: 'a', pathFormat: 'uri', linesStartAt1: false, columnsStartAt1: false });
  await client.ask('launch', { program, cwd: folder, parm: 'READ', dd: { NOTES: 'notes.txt' } });
  // Any line of a statement stands for it.
  const [reading, closing] = [lineOf('READ NOTES') - 1, lineOf('  CLOSE') - 1];
  const lines = await client.breakAt(linked, { line: reading }, { line: closing + 2 });
  expect(lines.map((one) => one.line)).toEqual([reading, closing]);
  expect((await client.go('configurationDone')).frames[0]).toMatchObject({ line: reading, column: 11 });
  await client.watch('LEDGER');
  expect(await client.go('continue')).toMatchObject({
    text: expect.stringMatching(/^LEDGER at byte 99995 changed from '300003' to '000003' after/),
    frames: [{ line: closing, source: { path: linked } }, {}],
  });
  expect(await client.rows(['Files', 'NOTE-RECORD'])).toEqual([
    "NOTE-TEXT = 'HELLO'",
    "NOTE-COUNT = ⚠ invalid X'F1E7F3' '1X3'",
  ]);
});

test('a program that waits for input says so, can be paused, and takes a line from the console', async () => {
  const client = newClient();
  const asked = once(client, 'output');
  const paused = client.begin(wish('ASK '));
  await asked;
  expect(client.output).toMatch(/^The program waits for input/);
  await client.ask('pause', { threadId: 1 });
  expect(await paused).toMatchObject({ reason: 'pause', at: at('ACCEPT') });
  await client.ask('continue', { threadId: 1 });
  await client.value('Ada', { context: 'repl' });
  await client.ended;
  expect(client.output).toContain('GOT Ada');
});

test.for(['terminate', 'SIGKILL'])('an endless loop can be paused, and %s leaves no process', async (ending) => {
  const TMPDIR = mkdtempSync(join(scratch, 'too long a name for the address of a socket'.repeat(2)));
  const client = newClient({ TMPDIR });
  await client.begin(wish('SPIN'), () => client.breakAt(ORDERS, line('PERFORM IDLE')));
  await client.ask('continue', { threadId: 1 });
  expect(await client.value('I')).toBe('The program is running. Pause it first.');
  expect(await client.go('pause')).toMatchObject({ reason: 'pause', at: at('PERFORM IDLE') });
  await client.ask('continue', { threadId: 1 });
  const family = familyOf(client.adapter.pid);
  expect(family).toHaveLength(3);
  if (ending === 'terminate') await Promise.all([client.ask('terminate'), client.ended]).then(() => client.close());
  else client.adapter.kill('SIGKILL');
  await expect.poll(() => livingAmong(family), { timeout: 20_000 }).toEqual([]);
  await client.gone;
  // The next run removes the folder of one that was killed.
  expect(readdirSync(TMPDIR)).toEqual(ending === 'terminate' ? [] : [expect.stringMatching(/^ferrite-run-/)]);
});

test('a launch that cannot go ahead says why', async () => {
  const refusal = async (configuration, variables) => {
    const client = newClient(variables);
    await client.initializeRequest();
    return client.ask('launch', configuration).catch(({ message }) => message);
  };
  const onlyGdb = join(scratch, 'bin');
  mkdirSync(onlyGdb);
  symlinkSync(findProgram('gdb'), join(onlyGdb, 'gdb'));
  const broken = join(scratch, 'BROKEN.cbl');
  writeFileSync(broken, readFileSync(PRICE, 'utf8').replace('COPY TALLY.', 'ADD 1 TO LAPS'));
  expect(
    await Promise.all([
      refusal({}),
      refusal({ program: broken }),
      refusal(wish(''), { PATH: scratch }),
      refusal(wish(''), { PATH: onlyGdb }),
      refusal({ program: join(root, 'samples/jcl/MONTHLY.jcl'), sandbox: scratch }),
    ]),
  ).toEqual([
    'In the launch configuration, "program" must be the path of a COBOL program or of a job.',
    expect.stringMatching(/^BROKEN.cbl cannot be compiled. Line 14 of BROKEN.cbl: LAPS is not defined/),
    expect.stringMatching(/^Debugging COBOL needs gdb, which is not on the PATH. Install it with/),
    expect.stringMatching(/^Running COBOL needs GnuCOBOL/),
    expect.stringMatching(/^No sandbox is running in /),
  ]);
});

test('a job runs in the sandbox, and stops in its step with the source of the load module', async () => {
  const [samples, sandbox] = [join(root, 'samples'), join(scratch, 'sandbox')];
  const running = await sandboxProcess(sandbox, { flags: ['--load', samples] });
  const job = (name, more) => ({ program: join(samples, 'jcl', name), cwd: samples, sandbox, ...more });
  // Only its owner can reach the sandbox's socket, and no session is given to one that others could have put there.
  const door = dirname(readFileSync(doorFileIn(sandbox), 'utf8'));
  if (process.platform !== 'win32') {
    expect(statSync(door).mode & 0o777).toBe(0o700);
    chmodSync(door, 0o777);
    expect(await knock(sandbox)).toBeUndefined();
    chmodSync(door, 0o700);
  }

  const idle = newClient();
  expect((await idle.begin(job('DEFFEES.jcl', { line: 9 }))).reason).toBe('ended');
  expect(idle.output).toContain('There was nothing to debug: DEFFEES ran SORT there');

  // No file in this folder shows the source, and one with its name has other lines.
  const [client, stale] = [newClient(), join(folder, 'FEESUM.cbl')];
  const FEESUM = join(samples, 'cobol', 'FEESUM.cbl');
  writeFileSync(stale, `      * A line more.\n${readFileSync(FEESUM, 'utf8')}`);
  const program = join(folder, 'MONTHLY.jcl');
  cpSync(job('MONTHLY.jcl').program, program);
  const entry = await client.begin({ program, sandbox, step: 'feesum.go' });
  expect(entry).toMatchObject({ reason: 'entry', at: `IBMUSER.COBOL(FEESUM).cbl:${lineOf('OPEN INPUT', FEESUM)}` });
  expect((await client.ask('source', entry.frames[0].source)).content).toContain('ADD FEE-AMOUNT TO WS-TOTAL');
  expect(await client.breakAt(stale, { line: 30 })).toMatchObject([
    { verified: false, message: expect.stringMatching(/differs from/) },
  ]);

  const adding = lineOf('ADD FEE-AMOUNT', FEESUM);
  await client.breakAt(FEESUM, { line: adding, condition: 'FEE-AMOUNT NOT NUMERIC' });
  expect((await client.go('continue')).frames[0]).toMatchObject({ source: { path: FEESUM }, line: adding });
  expect(await client.value('FEE-AMOUNT')).toBe("⚠ invalid X'40404040' '    '");
  await client.set('FEE-AMOUNT', 'ZERO');
  await client.go('continue');
  expect(client.output).toMatch(/TOTAL FEES +42.75 *\n[^]*FEESUM.GO +CC 0000\nMONTHLY\(JOB\d+\) ended: CC 0000/);

  const orphan = newClient();
  await orphan.begin(job('MONTHLY.jcl'));
  const family = familyOf(running.child.pid);
  running.child.kill('SIGKILL');
  await orphan.ended;
  await orphan.ask('disconnect');
  await orphan.gone;
  expect(orphan.output).toContain('The sandbox has stopped, and the job with it.');
  await expect.poll(() => livingAmong(family), { timeout: 20_000 }).toEqual([]);
});
