import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, readJson, root } from './checkout.mjs';
import { npm, Refusal, run } from './programs.mjs';

/** Makes node_modules match the lock file. Until this has run, a script may import only Node's own modules. */
export function ensureNpmPackages() {
  const least = manifest.engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0) {
    throw new Refusal(`Ferrite needs Node.js ${least} or later, and this is ${process.versions.node}.`);
  }
  if (matchesLockFile()) return;
  console.error('Installing npm packages...');
  npmInstall(root, '--include=dev', '--no-save');
}

/** Installs into one folder, running no package's scripts. */
export function npmInstall(folder, ...args) {
  // An outer `npm install --global` or `npm pack --dry-run` hands its flags down through the environment.
  const here = ['--prefix', folder, '--global=false', '--dry-run=false'];
  run(...npm('install', ...here, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error', ...args), {
    cwd: folder,
  });
}

function matchesLockFile() {
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson(join(root, 'package-lock.json')).packages).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}
