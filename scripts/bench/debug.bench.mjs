import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DapClient } from '../measure/dap-client.mjs';
import { cli } from '../measure/library.mjs';
import { findProgram } from '../setup/programs.mjs';
import { figure, median, milliseconds, percentile, row, timesOf } from './timing.mjs';

const LAPS = 1_000_000;
const UNGATED_LAPS = 1000;

/** With 200 fields and a table of a megabyte, all of which are recorded at each stop. */
const LINES = [
  'IDENTIFICATION DIVISION.',
  'PROGRAM-ID. LAPS.',
  'DATA DIVISION.',
  'WORKING-STORAGE SECTION.',
  ...Array.from({ length: 200 }, (_, index) => `01  FIELD-${index} PIC S9(7)V99 COMP-3 VALUE ${index}.`),
  '01  LEDGER.',
  '    05  LINE-ITEM PIC X(100) OCCURS 10000.',
  '01  LAP PIC S9(9) COMP.',
  '01  TOTAL PIC S9(15) COMP-3 VALUE 0.',
  'PROCEDURE DIVISION.',
  `    PERFORM ONE-LAP VARYING LAP FROM 1 BY 1 UNTIL LAP > ${LAPS}`,
  '    GOBACK.',
  'ONE-LAP.',
  '    ADD LAP TO TOTAL',
  '    MOVE FIELD-1 TO FIELD-2.',
];

export async function bench(scratch) {
  console.log('Debugging');
  if (!findProgram('cobc') || !findProgram('gdb')) return row('It needs GnuCOBOL and gdb.', '');
  const program = join(scratch, 'LAPS.cbl');
  writeFileSync(program, LINES.map((line) => `       ${line}\n`).join(''));
  const env = { FERRITE_NATIVE_CACHE: join(scratch, 'native') };
  const lineOf = (text) => LINES.findIndex((line) => line.includes(text)) + 1;
  const session = async (work) => {
    const client = new DapClient(env);
    try {
      const start = await milliseconds(() => client.begin({ program, stopOnEntry: true }));
      return await work(client, start);
    } finally {
      await client.close();
    }
  };
  const run = () => spawnSync(process.execPath, [cli, 'run', program], { env: { ...process.env, ...env } });

  const compiling = await milliseconds(run);
  const plain = median(await timesOf(3, run));
  await session((_, start) =>
    row('To the first stop, compiling', figure(start, 'ms'), `ferrite run: ${figure(compiling, 'ms')}`),
  );
  await session(async (client, start) => {
    row('To the first stop, compiled before', figure(start, 'ms'));
    const steps = await timesOf(100, async () => {
      await client.go('stepIn');
      await client.rows(['Current Statement']);
    });
    const slow = figure(percentile(steps, 0.95), 'ms');
    row('A step, with its stack and fields', figure(median(steps), 'ms'), `target: 100 ms; 95th percentile: ${slow}`);
    row('A step back', figure(median(await timesOf(50, () => client.go('stepBack'))), 'ms'));
  });

  const inLoop = (terms) => (client) => client.breakAt(program, { line: lineOf('ADD LAP'), ...terms });
  const ways = {
    'a line after them': (client) => client.breakAt(program, { line: lineOf('GOBACK') }),
    'a hit count': inLoop({ hitCondition: String(LAPS) }),
    'a comparison with a literal': inLoop({ condition: `LAP = ${LAPS}` }),
    'a subscript and arithmetic': inLoop({
      condition: `LAP * 2 > ${2 * LAPS - 1} OR LINE-ITEM(FUNCTION MOD (LAP, 7) + 1) = 'X'`,
    }),
    'a division': inLoop({ condition: `LAP / 4 = ${LAPS / 4}` }),
    'a line, watching a field': (client) => client.watch('FIELD-9').then(() => ways['a line after them'](client)),
  };
  const timeTo = (prepare, lap) =>
    session(async (client) => {
      await prepare(client);
      const time = await milliseconds(() => client.go('continue'));
      if (!(Number(await client.value('LAP')) >= lap)) throw new Error('It stopped too soon.');
      return time;
    });
  for (const [way, prepare] of Object.entries(ways))
    row(
      `A million laps to ${way}`,
      figure(await timeTo(prepare, LAPS), 'ms'),
      `all of ferrite run: ${figure(plain, 'ms')}`,
    );
  const ungated = await timeTo(inLoop({ condition: `LAP ** 1 = ${UNGATED_LAPS}` }), UNGATED_LAPS);
  row('A condition with a power', figure((UNGATED_LAPS / ungated) * 1000, 'tests a second'));
}
