import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { root } from '../scripts/setup/checkout.mjs';
import { project } from '../server/src/workspace/fixture';
import { sandboxProcess } from './sandbox-fixture';

const ASK = process.platform === 'win32' ? 'ask.cmd' : 'ask';

/** The built sandbox with the samples, and OpenSSH's clients with none of the user's own settings or keys. */
async function openSsh() {
  const { path, write } = project({ ask: '#!/bin/sh\necho "$PASSWORD"\n', 'ask.cmd': '@echo %PASSWORD%' });
  chmodSync(path('ask'), 0o700);
  const start = () => sandboxProcess(path('box'), { flags: ['--load', join(root, 'samples')] });
  let sandbox = await start();

  const client = async (program, args, { input = '', password = 'secret', newKeys = 'accept-new' } = {}) => {
    const options = {
      Port: sandbox.addresses.sshPort,
      User: 'ibmuser',
      HostKeyAlias: 'sandbox',
      UserKnownHostsFile: 'known',
      GlobalKnownHostsFile: 'none',
      StrictHostKeyChecking: newKeys,
      PreferredAuthentications: 'password',
      IdentityAgent: 'none',
      NumberOfPasswordPrompts: 1,
      LogLevel: 'ERROR',
    };
    const settings = Object.entries(options).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
    const env = { ...process.env, SSH_ASKPASS: path(ASK), SSH_ASKPASS_REQUIRE: 'force', PASSWORD: password };
    const child = spawn(program, ['-F', 'none', ...settings, ...args], { cwd: path('.'), env });
    child.stdin.on('error', () => undefined).end(input);
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
    return { status, stdout, stderr };
  };
  const restart = async () => {
    await sandbox.kill();
    sandbox = await start();
  };
  return { path, write, client, restart, sandbox, ssh: (command, how) => client('ssh', ['127.0.0.1', command], how) };
}

test('ssh logs in, reads a member, and knows the host again after a restart', async () => {
  const { ssh, client, restart, sandbox, path } = await openSsh();
  expect(await ssh(`cat "//'IBMUSER.COBOL(POSTCALC)'"; exit 3`)).toEqual({
    status: 3,
    stdout: readFileSync(join(root, 'samples', 'cobol', 'POSTCALC.cbl'), 'utf8').replaceAll('\r', ''),
    stderr: '',
  });
  expect(await ssh('pwd', { password: 'wrong' })).toMatchObject({
    status: 255,
    stderr: expect.stringContaining('denied'),
  });
  const known = execFileSync('ssh-keygen', ['-l', '-f', path('known')], { encoding: 'utf8' });
  expect(known.split(' ')[1]).toBe(sandbox.addresses.sshFingerprint);
  await restart();
  const session = await client('ssh', ['-tt', '127.0.0.1'], { input: 'pwd\nexit\n', newKeys: 'yes' });
  expect(session).toMatchObject({ status: 0, stdout: '$ pwd\r\n/u/ibmuser\r\n$ exit\r\n' });
});

test('sftp and scp carry bytes as they are', async () => {
  const { client, path, write } = await openSsh();
  const bytes = randomBytes(3_000_000);
  write('tree/Data.bin', bytes);
  const session = await client('sftp', ['127.0.0.1'], { input: 'put -pr tree\ncd tree\nls -l\nget Data.bin back\n' });
  expect(session).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/IBMUSER .* 3000000 .* Data\.bin/),
  });
  expect(await client('scp', ['-s', '127.0.0.1:tree/Data.bin', 'copied'])).toMatchObject({ status: 0, stderr: '' });
  expect(['back', 'copied'].map((name) => readFileSync(path(name)).equals(bytes))).toEqual([true, true]);
});
