import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manifest, root } from '../setup/checkout.mjs';
import { ensureNpmPackages } from '../setup/npm-packages.mjs';
import { Refusal } from '../setup/programs.mjs';
import { notices } from './notices.mjs';

/** ssh2 tries for native code, and works in JavaScript when that throws. */
const noNativeCode = {
  name: 'no native code',
  setup(bundler) {
    bundler.onResolve({ filter: /^cpu-features$|\/sshcrypto\.node$/ }, () => ({ path: 'code', namespace: 'native' }));
    bundler.onLoad({ filter: /./, namespace: 'native' }, () => ({ contents: 'throw new Error("Not bundled.");' }));
  },
};

/** Each transport to a host is a bundle of its own, which the extension loads when it first connects. */
const transportsApart = {
  name: 'transports apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/(zosmf|ssh)\/connect$/ }, ({ path }) => ({
      path: `./${path.split('/')[1]}.js`,
      external: true,
    }));
  },
};

const bundles = [
  { entryPoints: { extension: 'client/src/extension.ts' }, external: ['vscode'], plugins: [transportsApart] },
  {
    entryPoints: { zosmf: 'client/src/remote/zosmf/connect.ts' },
    // The SDK's credential store, which is native code and is never used.
    external: ['@zowe/secrets-for-zowe-sdk'],
    minify: true,
    keepNames: true,
  },
  { entryPoints: { ssh: 'client/src/remote/ssh/connect.ts' }, plugins: [noNativeCode] },
  // Only a sandbox's first start with TLS needs it, and every command would pay for its size.
  { entryPoints: { selfsigned: 'selfsigned' }, minify: true },
  { entryPoints: { server: 'server/src/lsp/main.ts' } },
  { entryPoints: { thread: 'server/src/workspace/threads/main.ts' } },
  { entryPoints: { cli: 'server/src/cli/launch.ts' }, finish: (code) => SHEBANG + code, mode: 0o755 },
  {
    entryPoints: { commands: 'server/src/cli/main.ts' },
    plugins: [noNativeCode],
    alias: { selfsigned: './selfsigned.js' },
    external: ['./selfsigned.js'],
    // It is a function, which cli.js calls.
    banner: { js: "(function (require, __dirname) {'use strict';" },
    footer: { js: '})' },
    finish: inAscii,
  },
  {
    entryPoints: {
      'pages/wizard': 'client/src/wizard/page/wizard.ts',
      'pages/fault-report': 'client/src/faults/page/fault-report.ts',
      'pages/record-layout': 'client/src/navigate/page/record-layout.ts',
      'pages/records': 'client/src/records/page/records.ts',
      'pages/map': 'client/src/maps/page/map.ts',
      'pages/profile': 'client/src/run/page/profile.ts',
      'pages/mapping': 'client/src/mapping/page/mapping.ts',
      'pages/flow': 'client/src/flow/page/flow.ts',
      'pages/try-it': 'client/src/wizard/page/try-it.ts',
    },
    platform: 'browser',
    format: 'iife',
    target: 'es2023',
    minify: true,
    sourcemap: false,
  },
];

const COMMANDS = join(root, 'dist', 'commands.js');
const BYTE_CODE = join(root, 'dist', 'commands.cache');

const SHEBANG = '#!/usr/bin/env node\n';

/** Fills dist/ with the bundles, the TextMate grammars and the notices. */
export async function build() {
  ensureNpmPackages();
  const esbuild = await import('esbuild');
  const outcomes = await Promise.allSettled([
    ...bundles.map((bundle) => writeBundle(esbuild, bundle)),
    ...manifest.contributes.grammars.map(({ language }) => writeGrammar(esbuild, language)),
  ]);
  const failure = outcomes.find(({ status }) => status === 'rejected')?.reason;
  // esbuild has printed its own errors.
  if (failure) throw failure.errors ? new Refusal('The build failed.') : failure;
  write(join(root, 'dist', 'THIRD-PARTY-NOTICES.txt'), notices(outcomes.flatMap(({ value }) => value ?? [])));
  writeByteCode();
}

/** Checking the samples calls most of what any check does. */
function writeByteCode() {
  const draft = `${BYTE_CODE}.${process.pid}`;
  const args = [join(import.meta.dirname, 'byte-code.mjs'), COMMANDS, draft, 'check'];
  spawnSync(process.execPath, args, { cwd: join(root, 'samples'), stdio: 'ignore' });
  if (!existsSync(draft)) throw new Refusal('dist/commands.js does not load.');
  renameSync(draft, BYTE_CODE);
}

/** Resolves to the files that went into the bundle. */
async function writeBundle(esbuild, { finish = (code) => code, mode, ...options }) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    // A UMD main, such as jsonc-parser's, hides its `require` calls from the bundler.
    mainFields: ['module', 'main'],
    // A lazy `require` spares the start of Node's ES module loader.
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    write: false,
    ...options,
  });
  for (const { path, text } of outputFiles) {
    if (path.endsWith('.js')) write(path, finish(text), mode);
    else write(path, text);
  }
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/** esbuild leaves other characters in regular expressions, and one of them makes V8 keep the whole source in UTF-16. */
function inAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function writeGrammar(esbuild, language) {
  const entryPoints = [join(root, 'syntaxes', `${language}.ts`)];
  const { outputFiles } = await esbuild.build({ entryPoints, bundle: true, format: 'esm', write: false });
  const { grammar } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  write(join(root, 'dist', `${language}.tmLanguage.json`), JSON.stringify(grammar, undefined, 2));
}

/** A program that starts meanwhile finds the old file or the new one, never a part. */
function write(path, text, mode) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) return;
  // V8 would take stale byte code for that of any bundle of the same length.
  if (path === COMMANDS) rmSync(BYTE_CODE, { force: true });
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, text, { mode });
  renameSync(draft, path);
}
