import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pack } from './build/pack.mjs';
import { root } from './setup/checkout.mjs';
import { script } from './setup/programs.mjs';
import { ensureSystemPackages } from './setup/system-packages.mjs';
import { openWorkbench } from './workbench/browser.mjs';
import { Editor } from './workbench/editor.mjs';
import { viewsOf } from './workbench/views.mjs';

/** Retakes the pictures in docs/images. */
await script(async () => {
  ensureSystemPackages('browser');
  const vsix = await pack();
  for (const scene of [showEditor, showWizard, showAbend]) await inWorkbench(vsix, scene);
});

async function inWorkbench(vsix, scene) {
  const scratch = mkdtempSync(join(tmpdir(), 'ferrite-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const folder = join(scratch, 'samples');
  cpSync(join(root, 'samples'), folder, { recursive: true });

  const settings = {
    'editor.minimap.enabled': false,
    'editor.stickyScroll.enabled': false,
    'outline.collapseItems': 'alwaysCollapse',
  };
  process.env.FERRITE_SANDBOX_DIR = join(scratch, 'sandbox');
  const viewport = { width: 1280, height: 800 };
  const { page, close } = await openWorkbench({ vsix, folder, trusted: true, settings, viewport });
  await scene(new Editor(page));
  await close();
}

function take(page, name) {
  return page.screenshot({ path: join(root, 'docs', 'images', `${name}.png`), animations: 'disabled' });
}

/** The fields of the sample's request, and then a call. */
async function showWizard(editor) {
  const { page, webview } = editor;
  const click = (name) => webview.getByRole('button', { name, exact: true }).click({ timeout: 180_000 });
  await editor.open('POSTCALC.cbl');
  await editor.command('Ferrite: Enable Web Service');
  await click('Next');
  await webview
    .getByRole('treeitem', { name: /^POST-REPLY,/ })
    .locator('.box')
    .click();
  await webview.getByText('<post_reply').waitFor({ state: 'detached' });
  await take(page, 'wizard');
  for (const name of ['Finish', 'Try It', 'Send']) await click(name);
  await webview.getByText('200 OK').waitFor();
  await take(page, 'wizard-try-it');
}

/** The sample's S0C7 in the debugger, its cause in the record editor, and the sample's mapping. */
async function showAbend(editor) {
  const { page, webview } = editor;
  const { show, row, menu, toast } = viewsOf(page);
  page.setDefaultTimeout(180_000);
  const tidy = () => editor.command('Notifications: Clear All Notifications');
  await editor.open('DEFFEES.jcl');
  await editor.command('Ferrite: Load Workspace into Sandbox');
  await toast('The sandbox is running').waitFor();
  await editor.open('DEFFEES.jcl');
  await editor.command('Ferrite: Submit Job');
  await toast('CC 0000').waitFor();
  await editor.open('MONTHLY.jcl');
  await editor.goTo(5);
  await editor.press('F5');
  await editor.activeTab.filter({ hasText: 'FEESUM.cbl' }).waitFor();
  await editor.press('F5');
  await page.locator('.exception-widget').waitFor();
  await editor.press('ControlOrMeta+j');
  await tidy();
  await take(page, 'debug');
  await editor.press('F5');
  await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });

  await editor.command('View: Close All Editors');
  await show();
  await menu(row('Data Sets', 'IBMUSER.FEES'), 'Open With Layout');
  for (const name of ['FEE-RECORD', 'Find Error']) await webview.getByRole('button', { name, exact: true }).click();
  await webview.getByRole('heading', { name: 'Record 4' }).waitFor();
  await tidy();
  await take(page, 'record-editor');

  await editor.press('ControlOrMeta+b');
  await editor.pick('Teller.mapping.json', 'Teller.mapping.json');
  await webview.getByRole('tree', { name: 'Contract' }).waitFor();
  await take(page, 'mapping');
}

/** The batch sample with a misspelt name, a hover and the outline. */
async function showEditor(editor) {
  const { page } = editor;
  await editor.open('ACCTPOST.cbl');
  await editor.command('Explorer: Focus on Outline View');
  await editor.command('Problems: Focus on Problems View');
  for (const name of ['ACCTPOST', 'PROCEDURE DIVISION']) {
    await page.locator('.outline-tree .monaco-list-row', { hasText: name }).locator('.monaco-tl-twistie').click();
  }
  await dragTopEdge(page, page.locator('.pane', { has: page.locator('.outline-tree') }), 280);
  await dragTopEdge(page, page.locator('.part.panel'), 670);
  await editor.open('ACCTPOST.cbl');
  await editor.goToText('NCE   TO MASTER-BALANCE');
  await editor.press('Backspace');
  await editor.squiggles().waitFor();
  await editor.goToText('TRAN-KIND              TO POST-KIND');
  await editor.press('End', 'ArrowLeft', 'ControlOrMeta+k', 'ControlOrMeta+i');
  await editor.hoverBox.filter({ hasText: 'POST-DEPOSIT' }).waitFor();
  await take(page, 'editor');
}

async function dragTopEdge(page, part, y) {
  const box = await part.boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, y, { steps: 4 });
  await page.mouse.up();
  await page.mouse.move(0, 0);
}
