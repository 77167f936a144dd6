import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../server/src/workspace/fixture';
import { sandboxProcess } from './sandbox-fixture';
import { startZowe } from './sandbox-zowe-fixture';

const SOURCE = '       IDENTIFICATION DIVISION.\n\n       PROGRAM-ID. PAY. *> [#$@]\n';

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

test('the Zowe CLI works with data sets, TSO, jobs and the shell', { timeout: 180_000 }, async () => {
  const { path } = project({
    'pay.cbl': SOURCE,
    'wide.cbl': 'X'.repeat(81),
    'sort.jcl': sorting(''),
    'held.jcl': sorting(',TYPRUN=HOLD'),
  });
  const [{ addresses }, ask] = await Promise.all([sandboxProcess(path('box')), startZowe(path('z'), path('.'))]);
  const login = '--host 127.0.0.1 --user ibmuser --password secret';
  const attempt = (command, ...more) =>
    ask([...command.split(' '), ...more, ...`${login} --protocol http --port ${addresses.port}`.split(' ')]);
  const zowe = async (...command) => {
    const reply = await attempt(...command);
    expect(reply.success, reply.stderr).toBe(true);
    return reply;
  };

  await zowe('files create pds IBMUSER.COBOL');
  await zowe('files upload file-to-data-set pay.cbl IBMUSER.COBOL(PAY#1)');
  expect((await zowe('files list data-set IBMUSER.* --attributes')).data.apiResponse.items).toMatchObject([
    { dsname: 'IBMUSER.COBOL', dsorg: 'PO', recfm: 'FB', lrecl: '80' },
  ]);
  expect((await zowe('files list all-members IBMUSER.COBOL')).stdout.trim()).toBe('PAY#1');
  await zowe('files download data-set IBMUSER.COBOL(PAY#1) --file back.cbl');
  expect(readFileSync(path('back.cbl'), 'utf8').replaceAll('\r', '')).toBe(SOURCE);

  const refused = await attempt('files upload file-to-data-set wide.cbl IBMUSER.COBOL(WIDE)');
  expect([refused.success, JSON.stringify(refused)]).toEqual([false, expect.stringContaining('EDC5003I')]);
  expect((await zowe('tso issue command --account 1', "LISTDS 'IBMUSER.COBOL' MEMBERS")).stdout).toMatch(
    /--MEMBERS--\s+PAY#1\s+WIDE/,
  );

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

  const port = String(addresses.sshPort);
  const key = execFileSync('ssh-keyscan', ['-p', port, '127.0.0.1'], { encoding: 'utf8', stdio: 'pipe' });
  const shell = `--cwd /tmp ${login} --port ${port} --host-key ${/^[^#]\S* \S+ (\S+)/m.exec(key)[1]}`;
  const { stdout } = await ask(['zos-ssh', 'issue', 'command', 'uname; pwd', ...shell.split(' ')]);
  expect(stdout).toMatch(/OS\/390\s+\/tmp\s*$/);
});
