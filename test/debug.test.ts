import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { DapClient } from '../scripts/measure/dap-client.mjs';
import { root } from '../scripts/setup/checkout.mjs';
import { findProgram } from '../scripts/setup/programs.mjs';
import { clientWith, expectAbend, familyOf, lineIn, livingAmong } from './debug-fixture';

const scratch = mkdtempSync(join(tmpdir(), 'ferrite-debug-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
const folder = join(scratch, 'a "folder"'.replaceAll('"', process.platform === 'win32' ? "'" : '"'));
cpSync(join(import.meta.dirname, 'debug'), folder, { recursive: true });
const [ORDERS, PRICE, TALLY] = ['ORDERS.cbl', 'PRICE.cbl', 'TALLY.cpy'].map((name) => join(folder, name));
const env = { FERRITE_NATIVE_CACHE: join(scratch, 'native') };

const lineOf = (text) => lineIn(ORDERS, text);
const at = (text) => `ORDERS.cbl:${lineOf(text)}`;
const line = (text, terms = {}) => ({ line: lineOf(text), ...terms });
const wish = (parm, more = {}) => ({ program: ORDERS, parm: parm.padEnd(8), ...more });

const newClient = (variables = {}) => clientWith({ ...env, ...variables });

// A session costs more than all that is done in it, so most also try one way of ending.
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
  expect(await walk('next', 'next', 'next', 'next')).toEqual(
    ['EVALUATE FINALE', "DISPLAY 'TOTAL", 'RETURN-CODE', 'STOP RUN'].map(at),
  );
  expect(await client.value('RETURN-CODE')).toBe('4');
  expect((await client.go('next')).reason).toBe('ended');
  expect(await client.value('I')).toBe('No program is running.');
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
    expect((await client.ask('evaluate', { expression: 'NATIVE-COUNT' })).type).toMatch(/^10 PIC S9\(9\) COMP-5\n/);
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

test('breakpoints go by line, copybook, paragraph and condition, even before the launch, up to an S0CB', async () => {
  const client = newClient();
  await client.initializeRequest();
  expect(await client.breakAt(TALLY, { line: 1, condition: 'LAP = 1 OR 102' })).toMatchObject([
    { verified: true, line: 2 },
  ]);
  await client.ask('launch', wish('WALKS0CB'));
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
  let stop = await client.go('configurationDone');
  for (; stop.reason.endsWith('breakpoint'); stop = await client.go('continue'))
    stops.push(`${stop.reason}: ${stop.stack[0]}, LAP ${await client.value('LAP')}`);
  expect(stops).toEqual([
    `function breakpoint: PRICE-ALL (ORDERS) ${at('PERFORM PRICE-ONE')}, LAP 0`,
    'breakpoint: PRICE-ONE (ORDERS) TALLY.cpy:2, LAP 1',
    'function breakpoint: ADD-FEE (PRICE) PRICE.cbl:13, LAP 102',
    'breakpoint: ADD-FEE (PRICE) TALLY.cpy:2, LAP 102',
  ]);
  expect(client.output).toMatch(/^Lap 1 of 'BRUNO '\nLap 2 of 'BRUNO '\nLap 3 /);
  const rows = ['DIGITS = 0', 'LAP = 3'];
  await expectAbend(client, stop, 'S0CB', { place: at('DIVIDE'), description: /^Division by zero/, rows });
});

test('counts and conditions are exact far into a loop, up to a wild address', async () => {
  const client = newClient();
  const next = async (terms) => {
    await client.breakAt(ORDERS, line('ADD 1 TO LAP', terms));
    await client.go('continue');
    return client.value('I');
  };
  await client.begin(wish('LOOPWILD'), () => client.breakAt(ORDERS, line('ADD 1 TO LAP', { hitCondition: '% 15000' })));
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
  await client.breakAt(ORDERS, line('ADD 1 TO LAP', { condition: 'IS-SHUT' }));
  await expectAbend(client, await client.go('continue'), 'S0C4', {
    place: at("'GONE'"),
    description: /^Attempt to reference/,
    rows: ['NOWHERE = (Its address is not valid.)'],
  });
});

test('it stops when a field changes, in whichever program, and at an S0C7', async () => {
  const client = newClient();
  await client.begin(wish('WALKS0C7', { stopOnEntry: true }));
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
  await client.ask('setDataBreakpoints', { breakpoints: [] });
  await expectAbend(client, await client.go('continue'), 'S0C7', {
    place: 'PRICE.cbl:13',
    description: /AMOUNT holds X'40404040'/,
    rows: ['FEE = 1.25', "AMOUNT = ⚠ invalid X'40404040' '    '"],
  });
});

test('a client may name files by address and through a link, and count from 0. DDs are files, and it ends in an S0C4', async () => {
  writeFileSync(join(folder, 'notes.txt'), 'HELLO1X3\n');
  symlinkSync(folder, join(scratch, 'link'), 'junction');
  const [program, linked] = [ORDERS, join(scratch, 'link', 'ORDERS.cbl')].map((path) => pathToFileURL(path).href);
  const client = newClient();
  await client.initializeRequest({ adapterID: 'a', pathFormat: 'uri', linesStartAt1: false, columnsStartAt1: false });
  await client.ask('launch', { program, cwd: folder, parm: 'READS0C4', dd: { NOTES: 'notes.txt' } });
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
  await expectAbend(client, await client.go('continue'), 'S0C4', {
    place: `ORDERS.cbl:${lineOf("'LOST'") - 1}`,
    description: /NOWHERE/,
    rows: ['NOWHERE = (NOWHERE has no address.)'],
  });
});

/** In a folder of its own, whose name is too long for the address of a socket. */
async function spinning(parm, begin) {
  const TMPDIR = mkdtempSync(join(scratch, 'a long name'.repeat(8)));
  const client = newClient({ TMPDIR });
  await client.initializeRequest();
  await client.ask('launch', wish(`${parm}SPIN`));
  await client.breakAt(ORDERS, line('PERFORM IDLE'));
  await begin(client);
  await client.ask('continue', { threadId: 1 });
  const family = familyOf(client.adapter.pid);
  expect(family).toHaveLength(3);
  const left = async () => {
    await expect.poll(() => livingAmong(family), { timeout: 20_000 }).toEqual([]);
    await client.gone;
    return readdirSync(TMPDIR);
  };
  return { client, left };
}

test('a wait for input and an endless loop can be paused, and terminate leaves nothing', async () => {
  const { client, left } = await spinning('ASK ', async (client) => {
    const asked = once(client, 'output');
    await client.ask('configurationDone');
    await asked;
    expect(client.output).toMatch(/^The program waits for input/);
    expect(await client.go('pause')).toMatchObject({ reason: 'pause', at: at('ACCEPT') });
    await client.ask('continue', { threadId: 1 });
    await client.go('evaluate', { expression: 'Ada', context: 'repl' });
    await expect.poll(() => client.output).toContain('GOT Ada');
  });
  expect(await client.value('I')).toBe('The program is running. Pause it first.');
  expect(await client.go('pause')).toMatchObject({ reason: 'pause', at: at('PERFORM IDLE') });
  await client.ask('continue', { threadId: 1 });
  await Promise.all([client.ask('terminate'), client.ended]);
  await client.close();
  expect(await left()).toEqual([]);
});

test('a client need not know configurationDone, and an adapter that is killed leaves no process', async () => {
  const { client, left } = await spinning('WALK', (client) => client.go('setExceptionBreakpoints', { filters: [] }));
  client.adapter.kill('SIGKILL');
  // The next run removes the folder.
  expect(await left()).toEqual([expect.stringMatching(/^ferrite-run-/)]);
});

test('a launch that cannot go ahead says why', async () => {
  const refusal = async (configuration, variables) => {
    const client = newClient(variables);
    await client.initializeRequest();
    await expect(client.ask('launch')).rejects.toThrow('"program" must be the path of a COBOL program or of a job.');
    return client.ask('launch', configuration).catch(({ message }) => message);
  };
  const onlyGdb = join(scratch, 'bin');
  mkdirSync(onlyGdb);
  symlinkSync(findProgram('gdb'), join(onlyGdb, 'gdb'));
  // Its copybook is found, although the adapter runs elsewhere.
  const broken = join(folder, 'src', 'BROKEN.cbl');
  mkdirSync(dirname(broken));
  writeFileSync(broken, readFileSync(PRICE, 'utf8').replace('COPY TALLY.', 'ADD 1 TO LAPS $&'));
  expect(
    await Promise.all([
      refusal({ program: broken }),
      refusal(wish(''), { PATH: scratch }),
      refusal(wish(''), { PATH: onlyGdb }),
      refusal({ program: join(root, 'samples/jcl/MONTHLY.jcl'), sandbox: scratch }),
    ]),
  ).toEqual([
    expect.stringMatching(/^BROKEN.cbl cannot be compiled. Line 14 of BROKEN.cbl: LAPS is not defined/),
    expect.stringMatching(/^Debugging COBOL needs gdb, which is not on the PATH. Install it with/),
    expect.stringMatching(/^Running COBOL needs GnuCOBOL/),
    expect.stringMatching(/^No sandbox is running in /),
  ]);
});
