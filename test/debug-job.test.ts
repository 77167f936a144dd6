import { chmodSync, cpSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../scripts/setup/checkout.mjs';
import { doorFileIn, knock } from '../server/src/protocol/sandbox-door';
import { project } from '../server/src/workspace/fixture';
import { clientWith, familyOf, lineIn, livingAmong } from './debug-fixture';
import { sandboxProcess } from './sandbox-fixture';

test('a job runs in the sandbox, and stops in its step with the source of the load module', async () => {
  const { path, write } = project({});
  const [samples, sandbox] = [join(root, 'samples'), path('sandbox')];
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

  const idle = clientWith();
  expect((await idle.begin(job('DEFFEES.jcl', { line: 9 }))).reason).toBe('ended');
  expect(idle.output).toContain('There was nothing to debug: DEFFEES ran SORT there');

  // No file in this folder shows the source, and one with its name has other lines.
  const [client, stale] = [clientWith(), path('own/FEESUM.cbl')];
  const FEESUM = join(samples, 'cobol', 'FEESUM.cbl');
  write('own/FEESUM.cbl', `      * A line more.\n${readFileSync(FEESUM, 'utf8')}`);
  const program = path('own/MONTHLY.jcl');
  cpSync(job('MONTHLY.jcl').program, program);
  const entry = await client.begin({ program, sandbox, step: 'feesum.go' });
  expect(entry).toMatchObject({ reason: 'entry', at: `IBMUSER.COBOL(FEESUM).cbl:${lineIn(FEESUM, 'OPEN INPUT')}` });
  expect((await client.ask('source', entry.frames[0].source)).content).toContain('ADD FEE-AMOUNT TO WS-TOTAL');
  expect(await client.breakAt(stale, { line: 30 })).toMatchObject([
    { verified: false, message: expect.stringMatching(/differs from/) },
  ]);

  const adding = lineIn(FEESUM, 'ADD FEE-AMOUNT');
  await client.breakAt(FEESUM, { line: adding, condition: 'FEE-AMOUNT NOT NUMERIC' });
  expect((await client.go('continue')).frames[0]).toMatchObject({ source: { path: FEESUM }, line: adding });
  expect(await client.value('FEE-AMOUNT')).toBe("⚠ invalid X'40404040' '    '");
  await client.set('FEE-AMOUNT', 'ZERO');
  await client.go('continue');
  expect(client.output).toMatch(/TOTAL FEES +42.75 *\n[^]*FEESUM.GO +CC 0000\nMONTHLY\(JOB\d+\) ended: CC 0000/);

  const orphan = clientWith();
  await orphan.begin(job('MONTHLY.jcl'));
  const family = familyOf(running.child.pid);
  running.child.kill('SIGKILL');
  await orphan.ended;
  await orphan.ask('disconnect');
  await orphan.gone;
  expect(orphan.output).toContain('The sandbox has stopped, and the job with it.');
  await expect.poll(() => livingAmong(family), { timeout: 20_000 }).toEqual([]);
});
