import { join } from 'node:path';
import { expect, test } from 'vitest';
import { vsix } from '../../scripts/setup/checkout.mjs';
import { runExtensionTests } from '../../scripts/workbench/browser.mjs';
import { copyOfSamples } from './fixture';

const folder = copyOfSamples();

test('the extension-host suite passes with the packaged extension', async () => {
  const tests = join(import.meta.dirname, '..', 'extension', 'suite.cjs');
  const { code, log } = await runExtensionTests({ vsix, folder, tests });
  expect(code, log.join('\n')).toBe(0);
  expect(log.join('\n')).toContain('passed: ');
});
