import { expect, test } from 'vitest';
import { project } from '../server/src/workspace/fixture';
import { sandboxProcess } from './sandbox-fixture';

test('it makes up a password, loads a folder, and stops with its input', async () => {
  const { path } = project({ 'src/cobol/pay.cbl': '       PROGRAM-ID. PAY.\r\n' });
  const flags = ['--user', 'dev1', '--load', path('src')];
  const { addresses, get, child, ended } = await sandboxProcess(path('box'), { password: '', flags });
  expect(addresses).toEqual({
    url: `http://127.0.0.1:${addresses.port}`,
    sshUrl: `ssh://127.0.0.1:${addresses.sshPort}`,
    port: expect.any(Number),
    sshPort: expect.any(Number),
    sshFingerprint: expect.stringMatching(/^SHA256:/),
    user: 'DEV1',
    password: expect.stringMatching(/^[a-z]{20}$/),
    dir: path('box'),
  });
  expect((await get('/zosmf/restfiles/ds/DEV1.COBOL(PAY)')).text).toBe('       PROGRAM-ID. PAY.\n');
  child.stdin.end();
  expect(await ended).toEqual({ status: 0, stderr: 'Loaded 1 member into DEV1.COBOL.\n' });
});

test('what it cannot have is said, with status 2', async () => {
  const { path } = project({ file: '' });
  const { addresses } = await sandboxProcess(path('box'));
  expect(addresses).not.toHaveProperty('password');
  const refusals = [
    ['box', [], 'Another sandbox is using'],
    ['two', ['--port', String(addresses.port)], `Cannot listen on port ${addresses.port}: it is in use`],
    ['three', ['--ssh-port', String(addresses.port)], 'it is in use'],
    ['four', ['--port', '70000'], 'A port is a number'],
    ['five', ['--user', '1st'], '--user needs'],
    ['six', ['--load', path('none')], 'is not a folder'],
    ['file', [], 'EEXIST'],
  ];
  for (const [dir, flags, message] of refusals)
    await expect(sandboxProcess(path(dir), { flags })).rejects.toThrow(
      new RegExp(`^Status 2: .*${message}.*\\n(Add --help.*\\n)?$`),
    );
});
