import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../measure/library.mjs';
import { findProgram } from '../setup/programs.mjs';
import { figure, median, milliseconds, row, timesOf } from './timing.mjs';

const ROUNDS = 2_000_000;
const PROGRAM = `\
       IDENTIFICATION DIVISION.
       PROGRAM-ID. INTEREST.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ROUNDS   PIC 9(9).
       01  ACCOUNT  PIC S9(9) COMP VALUE 0.
       01  BALANCE  PIC S9(11)V99 COMP-3 VALUE 0.
       01  EARNED   PIC S9(11)V99 COMP-3 VALUE 0.
       01  BAND     PIC X(4).
       PROCEDURE DIVISION.
           ACCEPT ROUNDS
           PERFORM ONE-ACCOUNT ROUNDS TIMES
           DISPLAY EARNED
           GOBACK.
       ONE-ACCOUNT.
           ADD 1 TO ACCOUNT
           MOVE ACCOUNT TO BALANCE
           IF ACCOUNT > 1000
               MOVE 'HIGH' TO BAND
           ELSE
               MOVE 'LOW' TO BAND
           END-IF
           COMPUTE EARNED ROUNDED = EARNED + BALANCE * 0.001.
`;

export async function bench(scratch) {
  if (!findProgram('cobc')) return;
  writeFileSync(join(scratch, 'INTEREST.cbl'), PROGRAM);
  const env = { ...process.env, FERRITE_NATIVE_CACHE: join(scratch, 'native') };
  const run = (command, args, rounds) => {
    const input = `${String(rounds).padStart(9, '0')}\n`;
    const { status, stderr } = spawnSync(command, args, { cwd: scratch, env, input, encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
  };
  const ferrite = (rounds, ...flags) => run(process.execPath, [cli, 'run', 'INTEREST.cbl', ...flags], rounds);

  console.log(`\nferrite run, ${figure(5 * ROUNDS, 'statements')}`);
  row('first run, with compiling and no work', figure(await milliseconds(() => ferrite(0)), 'ms'));
  row('later runs, with no work', figure(median(await timesOf(5, () => ferrite(0))), 'ms'));
  run('cobc', ['-x', '-std=ibm', '-debug', '-o', 'direct', 'INTEREST.cbl'], 0);
  const kinds = ['coverage', 'profile'];
  for (const kind of kinds) ferrite(0, `--${kind}=${kind}.out`);
  const [direct, plain, ...measured] = await inTurns(7, [
    () => run(join(scratch, 'direct'), [], ROUNDS),
    () => ferrite(ROUNDS),
    ...kinds.map((kind) => () => ferrite(ROUNDS, `--${kind}=${kind}.out`)),
  ]);
  row('plain', figure(plain, 'ms'), `cobc -x -debug ${figure(direct, 'ms')}`);
  for (const [index, time] of measured.entries())
    row(`with --${kinds[index]}`, figure(time, 'ms'), `${(time / plain).toFixed(2)} times the plain run`);
  if (!readFileSync(join(scratch, 'coverage.out'), 'utf8').includes(`FNDA:${ROUNDS},ONE-ACCOUNT`))
    throw new Error('The coverage is wrong.');
}

/** The median time of each work. They take turns, so that a slow spell of the machine falls on all alike. */
async function inTurns(turns, works) {
  const times = works.map(() => []);
  for (let turn = 0; turn < turns; turn++)
    for (const [index, work] of works.entries()) times[index].push(await milliseconds(work));
  return times.map((some) => median(some.sort((a, b) => a - b)));
}
