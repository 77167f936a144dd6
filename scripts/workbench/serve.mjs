import { spawn, spawnSync } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '../setup/programs.mjs';
import { ensureWorkbench } from './install.mjs';

/** code-server lets these outrank its configuration, and so open it to the network or change its password. */
const OVERRIDES = ['CODE_SERVER_HOST', 'PORT', 'PASSWORD', 'HASHED_PASSWORD', 'CODE_SERVER_CONFIG'];
/** Set in a terminal of VS Code, where code-server would hand its arguments to that editor. */
const PARENT_EDITOR = ['VSCODE_IPC_HOOK_CLI', 'CODE_SERVER_PARENT_PID'];

const DEFAULT_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'files.autoSave': 'off',
  // With no proxy there is nothing to forward, and the search for ports never stops.
  'remote.autoForwardPorts': false,
};

/**
 * Serves a folder in the browser workbench, with a .vsix installed in a profile that lasts until `stop`.
 * It listens on loopback, on a free port, behind a new password.
 */
export async function serveWorkbench({ vsix, folder, trusted = false, settings = {} }) {
  const { node, entry } = ensureWorkbench();
  const password = randomBytes(12).toString('hex');
  const profile = createProfile(password, trusted, { ...DEFAULT_SETTINGS, ...settings });
  const extensions = join(profile, 'extensions');
  const removeProfile = () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 });

  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', FERRITE_LIBRARY_CACHE: join(profile, 'libraries') };
  for (const name of [...OVERRIDES, ...PARENT_EDITOR]) delete env[name];
  const args = [
    entry,
    ...['--config', join(profile, 'config.yaml')],
    ...['--user-data-dir', profile],
    ...['--extensions-dir', extensions],
  ];

  const installation = spawnSync(node, [...args, '--install-extension', vsix], { env, encoding: 'utf8' });
  if (installation.status !== 0) {
    removeProfile();
    throw new Refusal(`The workbench did not take ${vsix}:\n${installation.stdout}${installation.stderr}`);
  }

  const detached = process.platform !== 'win32';
  const server = spawn(node, [...args, folder], { env, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  const cleanUp = () => {
    endTree(server.pid);
    removeProfile();
  };
  process.once('exit', cleanUp);
  const exited = once(server, 'exit').then(() => {
    process.off('exit', cleanUp);
    cleanUp();
  });
  const stop = () => {
    if (server.exitCode === null && server.signalCode === null) endTree(server.pid);
    return exited;
  };
  return { url: await addressOf(server), password, extensions, exited, stop };
}

/** `mkdtemp` makes a folder that only its owner can read, and the password's digest is nowhere else. */
function createProfile(password, trusted, settings) {
  const profile = mkdtempSync(join(tmpdir(), 'ferrite-'));
  mkdirSync(join(profile, 'User'));
  writeFileSync(join(profile, 'User', 'settings.json'), JSON.stringify(settings, undefined, 2));
  const config = {
    'bind-addr': '127.0.0.1:0',
    auth: 'password',
    // Given the password itself, code-server runs Argon2 on every request. A random one needs no slow hash.
    'hashed-password': createHash('sha256').update(password).digest('hex'),
    'disable-proxy': true,
    'disable-telemetry': true,
    'disable-update-check': true,
    ...(trusted && { 'disable-workspace-trust': true }),
    'disable-getting-started-override': true,
  };
  // JSON is YAML.
  writeFileSync(join(profile, 'config.yaml'), JSON.stringify(config), { mode: 0o600 });
  return profile;
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (text) => {
      log = (log + text).slice(-4000);
      const address = /listening on (http:\S+)\s/.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Refusal(`The workbench did not start:\n${log}`)));
  });
}

/** Ends the workbench with its extension hosts and language servers. */
function endTree(pid) {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
