import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from './build/build.mjs';
import { pack } from './build/pack.mjs';
import { root } from './setup/checkout.mjs';
import { findProgram, Refusal, script } from './setup/programs.mjs';
import { runSandbox } from './setup/sandbox.mjs';
import { serveWorkbench } from './workbench/serve.mjs';

const samples = join(root, 'samples');
const USAGE = 'Usage: npm start [-- [--browser] [--sandbox-dir DIR] [FOLDER]]';

await script(async () => {
  const { browser, folder, sandboxDir } = readArguments();
  // The editor inherits it, and so finds the sandbox in which to debug a job.
  process.env.FERRITE_SANDBOX_DIR = sandboxDir;
  const code = browser ? undefined : findProgram('code');
  await (code ? openOnDesktop(code, folder, sandboxDir) : openInBrowser(folder, sandboxDir));
});

function readArguments() {
  const options = {
    browser: { type: 'boolean' },
    'sandbox-dir': { type: 'string', default: join(root, '.cache', 'sandbox') },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true, strict: false });
  const isWrong = ([name, value]) => typeof value !== options[name]?.type;
  if (positionals.length > 1 || Object.entries(values).some(isWrong)) throw new Refusal(USAGE);
  // npm runs scripts in the checkout, and says in INIT_CWD where the user stood.
  const [folder, sandboxDir] = [positionals[0] ?? samples, values['sandbox-dir']].map((path) =>
    resolve(process.env.INIT_CWD ?? '.', path),
  );
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Refusal(`${folder} is not a folder.`);
  return { browser: values.browser, folder, sandboxDir };
}

async function openOnDesktop(code, folder, sandboxDir) {
  await build();
  // On Windows `code` is a batch file, whose arguments cross-spawn knows how to quote.
  const { default: crossSpawn } = await import('cross-spawn');
  const args = ['--new-window', `--extensionDevelopmentPath=${root}`, folder];
  if (crossSpawn.sync(code, args, { stdio: 'inherit' }).status !== 0) {
    throw new Refusal(`${code} did not open. For the browser workbench, run: npm start -- --browser`);
  }
  console.log(`Opened ${folder} in VS Code.`);
  const sandbox = await runSandbox(sandboxDir, samples);
  if (!sandbox) return;
  exitOnSignals(sandbox);
  console.log(`\n${sandbox.summary}\n\nCtrl-C stops the sandbox.`);
}

async function openInBrowser(folder, sandboxDir) {
  // The tests may be installing the one in the root meanwhile.
  const vsix = await pack(join(root, '.cache', 'start.vsix'));
  const sandbox = await runSandbox(sandboxDir, samples);
  exitOnSignals(sandbox);
  const { url, password, exited } = await serveWorkbench({ vsix, folder, trusted: folder === samples });
  console.log(`\nFerrite is ready with ${folder}\n\n  URL:      ${url}\n  Password: ${password}\n`);
  console.log(sandbox ? `${sandbox.summary}\n\nCtrl-C stops both.` : 'Ctrl-C stops it.');
  if (process.stdout.isTTY) showInBrowser(url);
  await exited;
  throw new Refusal('The workbench stopped unexpectedly.');
}

/** The workbench has a process group of its own, which a signal does not reach. It is ended when this process exits. */
function exitOnSignals(sandbox) {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, async () => {
      await sandbox?.stop();
      process.exit(0);
    });
}

function showInBrowser(url) {
  const opener = findProgram({ win32: 'explorer', darwin: 'open' }[process.platform] ?? 'xdg-open');
  if (opener) spawn(opener, [url], { detached: true, stdio: 'ignore' }).unref();
}
