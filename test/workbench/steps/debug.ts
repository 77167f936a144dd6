import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';

// The workbench inherits these, and so uses neither the cache nor the sandbox of whoever runs the tests.
const scratch = mkdtempSync(join(tmpdir(), 'ferrite-debug-'));
Object.assign(process.env, { FERRITE_NATIVE_CACHE: scratch, FERRITE_SANDBOX_DIR: scratch });
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export function steps({ page, editor, pane, menu, toast, dialog }) {
  const variable = (name) => pane('Variables').locator('.monaco-list-row', { hasText: name }).first();
  const amount = async () => (await variable('FEE-AMOUNT').locator('.value').innerText()).replace(/\s+/g, ' ');
  const state = pane('Call Stack').locator('.call-stack-state-message');

  test('F5 asks for trust first, and then runs a job in the sandbox', async () => {
    await editor.open('DEFFEES.jcl');
    await editor.press('F5');
    await dialog
      .getByRole('button', { name: /^Trust/ })
      .first()
      .click();
    // The sandbox has started for it, and the job needs nothing of the folder.
    await toast('There was nothing to debug: DEFFEES').first().waitFor();
    await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
    await editor.command('Ferrite: Load Workspace into Sandbox');
    await dialog.getByRole('button', { name: 'Load' }).click();
    await page.locator('.panel .view-line', { hasText: /Loaded\s\d+/ }).waitFor();
  });

  test('a watched field turns bad on the way to the S0C7', async () => {
    await editor.open('MONTHLY.jcl');
    await editor.goTo(5);
    await editor.press('F5');
    await editor.activeTab.filter({ hasText: 'FEESUM.cbl' }).waitFor({ timeout: 120_000 });
    await pane('Call Stack').getByText('0000-MAIN (FEESUM)').waitFor();
    await editor.command('Notifications: Clear All Notifications');
    await variable('FEE-RECORD').click();
    await menu(variable('FEE-AMOUNT'), 'Break on Value Change');
    await pane('Breakpoints').getByText('FEE-AMOUNT').waitFor();

    for (const value of ['6.00', '1.50', '24.00', "⚠ invalid X'40404040' ' '"]) {
      await editor.press('F5');
      await expect.poll(amount).toBe(value);
    }
    await editor.token('FEE-AMOUNT').hover();
    await page.locator('.debug-hover-widget', { hasText: "invalid X'40404040'" }).waitFor();
  });

  test('it stops at the abend, and playback shows the amount before', async () => {
    await editor.press('F5');
    await page.locator('.exception-widget', { hasText: /Abend S0C7.*FEE-AMOUNT holds X'40404040'/s }).waitFor();
    for (const stops of ['1 stop', '2 stops']) {
      await page.locator('.debug-toolbar').getByRole('button', { name: 'Step Back' }).click();
      await state.getByText(`Playback: ${stops} ago`).waitFor();
    }
    await expect.poll(amount).toBe('24.00');
    await editor.command('Ferrite: Toggle Hexadecimal');
    await expect.poll(amount).toBe("X'0002400C'");
  });

  test('F5 on a program needs no launch file', async () => {
    await editor.press('Shift+F5');
    await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
    await editor.open('FEESUM.cbl');
    await editor.goToText('OPEN INPUT');
    await editor.press('F9', 'F5');
    await state.getByText('Paused on breakpoint').waitFor({ timeout: 120_000 });
    await editor.press('F10');
    await page.locator('.exception-widget', { hasText: 'U4038' }).waitFor();
    await editor.press('Shift+F5');
    await page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  });
}
