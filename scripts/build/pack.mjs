import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { root, vsix } from '../setup/checkout.mjs';
import { build } from './build.mjs';

/** Builds the extension and packs it. Resolves to the path of the .vsix. */
export async function pack(path = vsix) {
  await build();
  mkdirSync(dirname(path), { recursive: true });
  const { createVSIX } = await import('@vscode/vsce');
  await createVSIX({
    cwd: root,
    packagePath: path,
    dependencies: false,
    // With no repository in the manifest, there is no address to rewrite the README's links to.
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
  return path;
}
