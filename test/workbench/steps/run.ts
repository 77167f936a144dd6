import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { program } from '../fixture';

export const files = {
  'TRIAL.cbl': program(
    ['       01  ROUNDS PIC 9(4).', '       01  TOTAL  PIC 9(9) VALUE 0.'],
    [
      '       MAIN.',
      "           DISPLAY 'ROUNDS? ' WITH NO ADVANCING",
      '           ACCEPT ROUNDS',
      '           PERFORM TALLY-UP ROUNDS TIMES',
      '           IF TOTAL = 0 PERFORM COMPLAIN END-IF',
      "           DISPLAY 'TOTAL ' TOTAL",
      '           GOBACK.',
      '       TALLY-UP.',
      '           COMPUTE TOTAL = TOTAL + ROUNDS / 2.',
      '       COMPLAIN.',
      "           DISPLAY 'NOTHING'.",
    ],
  ),
};

/** A terminal that is drawn on a canvas has no text to read. */
export const settings = { 'terminal.integrated.gpuAcceleration': 'off' };

/** The folder must be trusted by then. */
export function steps({ page, editor, folder }) {
  const { webview } = editor;
  const run = async (command, rounds) => {
    await page.locator('.editor-group-container .view-line', { hasText: 'IDENTIFICATION' }).click();
    await editor.root.and(page.locator('.focused')).waitFor();
    await editor.command(`Ferrite: ${command}`);
    const terminal = page.locator('.terminal-wrapper.active');
    await expect.poll(() => terminal.locator('.xterm-rows').innerText(), { timeout: 30_000 }).toMatch(/ROUNDS\?\s*$/);
    await terminal.click();
    await editor.type(`${rounds}\n`);
    await terminal.getByText('TRIAL ended with return code 0.').waitFor();
  };

  test('a run takes typed input, and its coverage is in the coverage view and the source', async () => {
    await editor.open('TRIAL.cbl');
    await run('Run with Coverage', 4);
    await page.locator('.sidebar .monaco-list-row', { hasText: /TRIAL\.cbl\s*75\.00%/ }).waitFor();
    await expect.poll(() => editor.root.locator('.coverage-deco-miss').count()).toBeGreaterThan(0);
  });

  test('a profile is beside the source and in a report, which sorts, compares and is saved', async () => {
    const counts = () => webview.locator('tbody td:nth-child(2)').allInnerTexts();
    await run('Run with Profile', 20);
    await webview.getByRole('button', { name: 'Count', exact: true }).click();
    await expect.poll(counts).toEqual(['20', '1', '0']);

    await run('Run with Profile', 3000);
    await expect.poll(counts).toContain('3,000');
    await webview.getByRole('button', { name: 'Compare With…' }).click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'TRIAL' }).click();
    await webview
      .getByRole('row', { name: /TALLY-UP 3,000 \+2,980/ })
      .getByRole('button')
      .click();
    await expect.poll(() => editor.cursor()).toEqual([15, 1]);
    const beside = (spans) => spans.map((span) => getComputedStyle(span, '::after').content).join();
    await expect
      .poll(() => editor.root.locator('.view-line span span').evaluateAll(beside))
      .toMatch(/3,000×\s\(\+2,980\)/);

    await webview.getByRole('button', { name: 'Save As…' }).click();
    const dialog = page.locator('.quick-input-widget');
    await expect.poll(() => dialog.locator('.quick-input-box input').inputValue()).toMatch(/TRIAL\.profile\.json$/);
    await dialog.getByRole('button', { name: 'OK' }).click();
    await expect
      .poll(() => JSON.parse(readFileSync(join(folder, 'TRIAL.profile.json'), 'utf8')).files)
      .toEqual(['TRIAL.cbl']);
  });
}
