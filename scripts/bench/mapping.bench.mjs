import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../measure/library.mjs';
import { run } from '../setup/programs.mjs';
import { figure, median, row, timesOf } from './timing.mjs';

export async function bench(scratch) {
  console.log('\nferrite service map, whole process');
  const time = async (args) => {
    const once = (turn) => run(process.execPath, [cli, ...args(turn)], { cwd: scratch, stdio: 'ignore' });
    return figure(median(await timesOf(5, once)), 'ms');
  };
  const numbers = Array.from({ length: 1000 }, (_, index) => index);
  const fields = numbers.map((number) => `           05  CUST-AMT-${number} PIC X(5).\n`);
  const elements = numbers.map((number) => `<customerAmount${number}>x</customerAmount${number}>`);
  writeFileSync(join(scratch, 'WIDE.cpy'), `       01  WIDE.\n${fields.join('')}`);
  writeFileSync(join(scratch, 'wide.xml'), `<wide>${elements.join('')}</wide>`);
  const map = (turn) => ['service', 'map', `Wide${turn}.mapping.json`];
  const baseline = `ferrite check of the record ${await time(() => ['check', 'WIDE.cpy'])}`;
  const sides = ['--contract', 'wide.xml', '--source', 'WIDE.cpy'];
  row('matching 1,000 fields both ways', await time((turn) => [...map(turn), ...sides]), baseline);
  row('checking those links', await time(() => map(1)), baseline);
}
