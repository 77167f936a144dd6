import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { manifest } from '../setup/checkout.mjs';
import { findTool } from '../setup/system-packages.mjs';
import { serveWorkbench } from './serve.mjs';

const STARTING = { timeout: 120_000 };

/** Serves a folder as `serveWorkbench` does, and opens it in a headless browser. Call `close` when done. */
export async function openWorkbench(options) {
  const { page, url, close } = await signIn(options);
  await page.goto(url, STARTING);
  await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor(STARTING);
  // Until its icon is there, the palette and the menus lack the extension's commands.
  await page.locator('.activitybar').getByRole('tab', { name: 'Remote Systems' }).waitFor(STARTING);
  return { page, close };
}

/** Runs the `run()` of the module `tests` in the extension host, as @vscode/test-electron does. */
export async function runExtensionTests({ tests, ...options }) {
  const { page, url, extensions, close } = await signIn(options);
  try {
    const log = [];
    let finish;
    const exited = new Promise((resolve) => (finish = resolve));
    await page.exposeFunction('codeAutomationExit', finish);
    await page.exposeFunction('codeAutomationLog', (_, args) => log.push(args.join(' ')));
    const target = new URL(url);
    const remote = (path) => `vscode-remote://${target.host}${pathToFileURL(path).pathname}`;
    const extension = join(extensions, `${manifest.publisher}.${manifest.name}-${manifest.version}`);
    const payload = { extensionDevelopmentPath: remote(extension), extensionTestsPath: remote(tests) };
    target.search = new URLSearchParams({ folder: options.folder, payload: JSON.stringify(Object.entries(payload)) });
    await page.goto(target.href, STARTING);
    return { code: await exited, log };
  } finally {
    await close();
  }
}

/** The page is still blank. */
async function signIn({ viewport = { width: 1500, height: 900 }, ...served }) {
  const { chromium } = await import('playwright-core');
  const { url, password, extensions, stop } = await serveWorkbench(served);
  const browser = await chromium.launch({
    executablePath: findTool('browser'),
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const page = await browser.newPage({ viewport });
  await page.request.post(new URL('login', url).href, { form: { password }, maxRedirects: 0, ...STARTING });
  const close = async () => {
    await browser.close();
    await stop();
  };
  return { page, url, extensions, close };
}
