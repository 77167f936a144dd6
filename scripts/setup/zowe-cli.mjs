import { join } from 'node:path';
import { installedOnce } from './cache.mjs';
import { npmInstall } from './npm-packages.mjs';

const VERSION = '8.37.1';

/**
 * Installs the Zowe CLI, which tests use as an independent client, and returns its script. It is not among the project's
 * packages, because an install from a git URL would then compile the native code that it bundles.
 */
export function ensureZoweCli() {
  const folder = installedOnce(`zowe-cli-${VERSION}`, (draft) => npmInstall(draft, `@zowe/cli@${VERSION}`));
  return join(folder, 'node_modules', '@zowe', 'cli', 'lib', 'main.js');
}
