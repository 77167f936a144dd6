import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { basename, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { ensureZoweCli } from '../scripts/setup/zowe-cli.mjs';

/**
 * The Zowe CLI as it is published, in its daemon mode, since it takes longer to start than to do any command. It has
 * `home` to itself, and ends with the test. Resolves to a function from arguments to the JSON of their response.
 */
export async function startZowe(home, cwd) {
  const pipe = `ferrite-${basename(dirname(home))}`;
  const env = { ...process.env, ZOWE_CLI_HOME: home, ZOWE_DAEMON_DIR: home, ZOWE_DAEMON_PIPE: pipe };
  const daemon = spawn(process.execPath, [ensureZoweCli(), '--daemon'], { cwd, env, stdio: ['ignore', 'pipe', 2] });
  const gone = once(daemon, 'exit');
  onTestFinished(() => (daemon.kill(), gone));
  let address;
  for await (const line of createInterface(daemon.stdout)) if ((address = /server bound (.*)/.exec(line)?.[1])) break;
  daemon.stdout.resume();
  const { user, token } = JSON.parse(readFileSync(join(home, 'daemon_pid.json'), 'utf8'));

  return async function ask(args) {
    const argv = [...args, '--response-format-json'];
    const socket = connect(address);
    socket.write(`${JSON.stringify({ argv, cwd, env: {}, stdinLength: 0, user: btoa(user), token })}\f`);
    const replies = await text(socket).catch((thrown) =>
      /^E(PIPE|CONNRESET)$/.test(thrown.code) ? '' : Promise.reject(thrown),
    );
    // It drops a connection unread until it has closed the last one.
    if (!replies) return ask(args);
    const parts = replies.split('\f').map((reply) => (reply && JSON.parse(reply).stdout) ?? '');
    return JSON.parse(parts.join(''));
  };
}
