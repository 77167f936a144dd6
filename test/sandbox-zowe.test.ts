import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ensureZoweCli } from '../scripts/setup/zowe-cli.mjs';
import { project } from '../server/src/workspace/fixture';
import { sandboxProcess } from './sandbox-fixture';

const ZOWE = ensureZoweCli();

/** A sandbox, a folder with these files, and the Zowe CLI as it is published. */
async function zoweAt(files) {
  const { path } = project(files);
  const { addresses } = await sandboxProcess(path('box'));
  const connection = `--protocol http --host 127.0.0.1 --port ${addresses.port} --user ibmuser --password secret`;
  const options = { cwd: path('.'), env: { ...process.env, ZOWE_CLI_HOME: path('zowe'), ZOWE_USE_DAEMON: 'no' } };
  const attempt = (command, ...more) =>
    new Promise((resolve) => {
      const args = [ZOWE, ...command.split(' '), ...more, ...connection.split(' '), '--response-format-json'];
      execFile(process.execPath, args, options, (_, stdout) => resolve(stdout));
    }).then(JSON.parse);
  const zowe = async (...command) => {
    const reply = await attempt(...command);
    expect(reply.success, reply.stderr).toBe(true);
    return reply;
  };
  return { path, attempt, zowe };
}

test('Zowe creates, uploads, lists and downloads', { timeout: 180_000 }, async () => {
  const source = '       IDENTIFICATION DIVISION.\n\n       PROGRAM-ID. PAY. *> [#$@]\n';
  const { path, attempt, zowe } = await zoweAt({ 'pay.cbl': source, 'wide.cbl': 'X'.repeat(81) });
  await zowe('files create pds IBMUSER.COBOL');
  await zowe('files upload file-to-data-set pay.cbl IBMUSER.COBOL(PAY#1)');
  expect((await zowe('files list data-set IBMUSER.* --attributes')).data.apiResponse.items).toMatchObject([
    { dsname: 'IBMUSER.COBOL', dsorg: 'PO', recfm: 'FB', lrecl: '80' },
  ]);
  expect((await zowe('files list all-members IBMUSER.COBOL')).stdout.trim()).toBe('PAY#1');
  await zowe('files download data-set IBMUSER.COBOL(PAY#1) --file back.cbl');
  expect(readFileSync(path('back.cbl'), 'utf8').replaceAll('\r', '')).toBe(source);

  const refused = await attempt('files upload file-to-data-set wide.cbl IBMUSER.COBOL(WIDE)');
  expect([refused.success, JSON.stringify(refused)]).toEqual([false, expect.stringContaining('EDC5003I')]);
  expect((await zowe('tso issue command --account 1', "LISTDS 'IBMUSER.COBOL' MEMBERS")).stdout).toMatch(
    /--MEMBERS--\s+PAY#1\s+WIDE/,
  );
});

const sorting = (operands) => `\
//NAMES    JOB (1),'SORT'${operands}
//SORT     EXEC PGM=SORT
//SYSOUT   DD SYSOUT=*
//SORTOUT  DD SYSOUT=*
//SYSIN    DD *
  SORT FIELDS=(1,5,CH,A)
//SORTIN   DD *
1ST
ZULU
alpha
/*
`;

test('Zowe submits, reads spool, cancels and purges', { timeout: 180_000 }, async () => {
  const { zowe } = await zoweAt({ 'sort.jcl': sorting(''), 'held.jcl': sorting(',TYPRUN=HOLD') });
  const { jobid, retcode } = (await zowe('jobs submit local-file sort.jcl --wait-for-output')).data;
  expect(retcode).toBe('CC 0000');
  const { id } = (await zowe(`jobs list spool-files-by-jobid ${jobid}`)).data.find(
    ({ ddname }) => ddname === 'SORTOUT',
  );
  expect((await zowe(`jobs view spool-file-by-id ${jobid} ${id}`)).data).toBe('alpha\nZULU\n1ST\n');

  const held = (await zowe('jobs submit local-file held.jcl')).data;
  await zowe(`jobs cancel job ${held.jobid}`);
  await zowe(`jobs delete job ${jobid}`);
  expect((await zowe('jobs list jobs')).data).toMatchObject([{ jobid: held.jobid, retcode: 'CANCELED' }]);
});
