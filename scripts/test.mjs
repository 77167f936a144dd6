import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pack } from './build/pack.mjs';
import { readJson, root } from './setup/checkout.mjs';
import { ensureNpmPackages } from './setup/npm-packages.mjs';
import { script } from './setup/programs.mjs';
import { ensureSystemPackages } from './setup/system-packages.mjs';
import { ensureZoweCli } from './setup/zowe-cli.mjs';
import { ensureWorkbench } from './workbench/install.mjs';

/** Each counts as one test: a package, its command, and the arguments. */
const checks = {
  lint: ['eslint', 'eslint', '--max-warnings=0', '.'],
  format: ['prettier', 'prettier', '--check', '.'],
  types: ['typescript', 'tsc', '--project', '.'],
  'types of pages': ['typescript', 'tsc', '--project', 'tsconfig.pages.json'],
  'import rules': ['dependency-cruiser', 'depcruise', 'client', 'server', 'syntaxes'],
};

await script(async () => {
  // Arguments go to vitest, and leave the checks out.
  const filters = process.argv.slice(2);
  ensureNpmPackages();
  // They run beside the set-up, which is mostly a wait for downloads, and beside the first tests.
  const checking = filters.length === 0 ? Object.entries(checks).map(startCheck) : [];
  ensureSystemPackages('browser', 'ripgrep', 'git', 'GnuCOBOL', 'gdb', 'OpenSSH', 'Regina');
  await pack();
  ensureWorkbench();
  ensureZoweCli();

  const tested = runTests(filters);
  const results = [...(await Promise.all(checking)), ...tested];
  const failures = results.filter(({ passed }) => !passed);
  console.log(failures.map(({ name }) => `Failed: ${name}\n`).join(''));
  console.log(`${results.length - failures.length} passed, ${failures.length} failed`);
  process.exitCode = failures.length === 0 ? 0 : 1;
});

/** Its output waits in a file until it ends, so that those of several do not mix. */
async function startCheck([name, command]) {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const log = join(root, '.cache', `${name}.log`);
  const output = openSync(log, 'w');
  const child = spawn(process.execPath, argumentsOf(...command), { cwd: root, stdio: ['ignore', output, output] });
  closeSync(output);
  process.once('exit', () => child.kill());
  const [status] = await once(child, 'exit');
  console.log(`\nChecked ${name}\n${readFileSync(log, 'utf8').trim()}`.trimEnd());
  return { name, passed: status === 0 };
}

function runTests(filters) {
  const report = join(root, '.cache', 'test-results.json');
  rmSync(report, { force: true });
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const args = argumentsOf('vitest', 'vitest', 'run', ...reporters, ...filters);
  const succeeded = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status === 0;
  const files = existsSync(report) ? readJson(report).testResults : [];
  const results = files
    .flatMap(({ assertionResults }) => assertionResults)
    .filter(({ status }) => status === 'passed' || status === 'failed')
    .map(({ fullName, status }) => ({ name: fullName, passed: status === 'passed' }));
  // A file that does not load, or a hook that throws, fails the run with no test to show for it.
  if (!succeeded && results.every(({ passed }) => passed)) results.push({ name: 'the vitest run', passed: false });
  return results;
}

function argumentsOf(name, command, ...args) {
  const folder = join(root, 'node_modules', name);
  const { bin } = readJson(join(folder, 'package.json'));
  return [join(folder, bin[command] ?? bin), ...args];
}
