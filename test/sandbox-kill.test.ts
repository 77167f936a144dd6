import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { project } from '../server/src/workspace/fixture';
import { sandboxProcess } from './sandbox-fixture';

const [DS, FS, JOBS] = ['/zosmf/restfiles/ds', '/zosmf/restfiles/fs', '/zosmf/restjobs/jobs'];
const FB80 = { recfm: 'FB', lrecl: 80 };

/** Several of the host's chunks long, with the version on every line. */
const LINES = Array.from({ length: 8000 }, (_, line) => `V# LINE ${line}\n`).join('');
const textOf = (version) => LINES.replaceAll('#', version);
const INPUT = textOf(0).repeat(2);

const copying = (number) => `\
//COPY${number % 2} JOB
//KEEP     EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=*
//SYSIN    DD DUMMY
//SYSUT1   DD DSN=T.INPUT,DISP=SHR
//SYSUT2   DD DSN=T.OUT${number},DISP=(NEW,CATLG,DELETE),SPACE=(CYL,9)
//SHOW     EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=*
//SYSIN    DD DUMMY
//SYSUT1   DD DSN=T.OUT${number},DISP=SHR
//SYSUT2   DD SYSOUT=*
`;

test('kills in the middle of writes and jobs lose nothing that was acknowledged', { timeout: 240_000 }, async () => {
  const dir = project({}).path('box');
  let host = await sandboxProcess(dir);
  await host.post(`${DS}/T.LIB`, { dsorg: 'PO', ...FB80 });
  for (const name of ['T.INPUT', 'T.FLAT']) await host.post(`${DS}/${name}`, { dsorg: 'PS', ...FB80 });
  await host.put(`${DS}/T.INPUT`, INPUT);

  /** By path, the last version that was acknowledged. */
  const versions = new Map(
    [`${DS}/T.LIB(ONE)`, `${DS}/T.LIB(TWO)`, `${DS}/T.FLAT`, `${FS}/tmp/file`].map((path) => [path, 0]),
  );
  const jobs = new Map();
  /** What had ended before a kill. */
  const results = new Map();
  let number = 0;

  async function keepWriting(path) {
    for (;;) {
      const version = versions.get(path) + 1;
      expect((await host.put(path, textOf(version))).status).toBeLessThan(300);
      versions.set(path, version);
    }
  }

  async function keepSubmitting() {
    for (;;) {
      const own = ++number;
      const { jobid, url } = (await host.put(JOBS, copying(own))).json;
      expect(jobs.has(jobid)).toBe(false);
      jobs.set(jobid, own);
      while (!results.has(jobid)) {
        const { retcode } = (await host.get(new URL(url).pathname)).json;
        if (retcode) results.set(jobid, retcode);
        else await setTimeout(10);
      }
    }
  }

  const listed = async () => new Map((await host.get(JOBS)).json.map((job) => [job.jobid, job]));
  const hasJob = async (key, value) => [...(await listed()).values()].some((job) => job[key] === value);

  for (let kills = 0; kills < 4 || !(await hasJob('retcode', 'SYS FAIL')); kills++) {
    const [versionsBefore, resultsBefore] = [new Map(versions), results.size];
    const work = Promise.allSettled([...[...versions.keys()].map(keepWriting), keepSubmitting(), keepSubmitting()]);
    const isBusy = () =>
      results.size > resultsBefore && [...versions].every(([path, now]) => now > versionsBefore.get(path));
    await expect.poll(isBusy, { timeout: 60_000, interval: 10 }).toBe(true);
    await expect.poll(() => hasJob('status', 'ACTIVE'), { timeout: 60_000, interval: 10 }).toBe(true);
    await setTimeout((kills % 4) * 20);
    await host.kill();
    for (const { reason } of await work) expect(reason.code, reason.message).toMatch(/^E(CONN|PIPE)/);

    host = await sandboxProcess(dir);
    for (const [path, version] of versions) {
      const { text } = await host.get(path);
      expect([textOf(version), textOf(version + 1)].includes(text), `${path} after version ${version}`).toBe(true);
    }
  }

  await expect
    .poll(async () => [...(await listed()).values()].every(({ retcode }) => retcode), { timeout: 60_000 })
    .toBe(true);
  const after = await listed();
  for (const [jobid, own] of jobs) {
    const { retcode, 'files-url': url } = after.get(jobid);
    expect(results.has(jobid) ? [results.get(jobid)] : ['CC 0000', 'SYS FAIL']).toContain(retcode);
    const spool = new Map();
    for (const file of (await host.get(new URL(url).pathname)).json) {
      const { text } = await host.get(new URL(file['records-url']).pathname);
      expect(text.split('\n').length - 1).toBe(file['record-count']);
      spool.set(file.ddname, text);
    }
    const kept = await host.get(`${DS}/T.OUT${own}`);
    const [copy, printed] = [kept.status === 404 ? '' : kept.text, spool.get('SYSUT2') ?? ''];
    if (retcode === 'CC 0000') expect([copy === INPUT, printed === INPUT]).toEqual([true, true]);
    else expect([copy === '' || copy === INPUT, INPUT.startsWith(printed)]).toEqual([true, true]);
  }
});
