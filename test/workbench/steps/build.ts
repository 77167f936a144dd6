import { expect, test } from 'vitest';
import { program } from '../fixture';

export const files = {
  'TRIAL.cbl': program(
    ['           COPY TOTALS.'],
    ["           MOVE 'N/A' TO AS-READ", '           ADD 1 TO AMOUNT', '           GOBACK.'],
  ),
  'TOTALS.cpy': [
    '      * An amount, as it is read and as it is used.',
    '       01  AS-READ PIC X(3).',
    '       01  AMOUNT REDEFINES AS-READ PIC S9(5) COMP-3.',
  ],
  'ferrite.json': [
    '{ "version": 1, "build": { "link": { "options": "MAP" } }, "propertyGroups": [',
    '  { "name": "Trials", "files": ["TRIAL.cbl"], "build": { "link": { "options": "XREF" } } }',
    '] }',
  ],
};
const COMPILING = { timeout: 120_000 };

export function steps({ page, editor, answer, toast, trust }) {
  const hostProblems = page.locator('.markers-panel .monaco-list-row', {
    has: page.locator('.marker-source', { hasText: 'host' }),
  });
  const isAt = async (file, line) => {
    await editor.activeTab.filter({ hasText: file }).waitFor();
    await expect.poll(async () => (await editor.cursor())[0]).toBe(line);
  };

  test('the properties of a program say why they apply', async () => {
    await editor.open('TRIAL.cbl');
    await editor.command('Ferrite: Show Properties of File');
    await page.getByText('From the group Trials, by TRIAL.cbl. It overrides MAP from the project.').first().waitFor();
  });

  test('a build waits until the workspace is trusted', async () => {
    await page.locator('.editor-actions').getByRole('button', { name: 'Build', exact: true }).click();
    await toast('needs a trusted workspace').getByRole('button', { name: 'Manage Workspace Trust' }).click();
    await trust();
  });

  test('the error of a broken copybook leads to its line', async () => {
    await editor.open('TOTALS.cpy');
    await editor.goTo(3, 45);
    await editor.type('Q');
    await editor.open('TRIAL.cbl');
    await page.locator('.editor-actions').getByRole('button', { name: 'Build', exact: true }).click();
    await toast('TRIAL failed with CC 0012').getByRole('button', { name: 'Show Problems' }).click(COMPILING);
    await hostProblems.first().click();
    await isAt('TOTALS.cpy', 3);
  });

  test('the mended program is built and run by a task', async () => {
    await editor.root.click();
    await editor.press('ControlOrMeta+z');
    await expect.poll(() => hostProblems.count()).toBe(0);
    await editor.open('TRIAL.cbl');
    await editor.command('Tasks: Run Build Task');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'ferrite: Build and Run' }).click();
    await toast('ABEND S0C7').getByRole('button', { name: 'Fault Report' }).click(COMPILING);
    await editor.webview.getByRole('heading', { name: 'S0C7 in TRIAL' }).waitFor();
  });

  test('the fault report leads to the statement', async () => {
    const report = editor.webview;
    expect(await report.getByRole('region', { name: 'Statement' }).innerText()).toContain('ADD 1 TO AMOUNT');
    await report.getByRole('button', { name: 'Go to Statement' }).click();
    await isAt('TRIAL.cbl', 8);
  });

  test('generated JCL is changed and submitted, and its JCL error lands on the statement', async () => {
    await editor.command('Ferrite: Generate JCL');
    await answer('Generate JCL', 'Compile and Link');
    await editor.activeTab.filter({ hasText: 'Untitled' }).waitFor();
    await editor.press('ControlOrMeta+End');
    await page.keyboard.insertText('//LKED.EXTRA DD DISP=SHR,DSN=NO.SUCH.LIBRARY');
    await expect.poll(async () => (await editor.cursor())[1]).toBeGreaterThan(40);
    const [line] = await editor.cursor();
    await editor.press('ControlOrMeta+Home');
    await page
      .locator('.editor-group-container.active .editor-actions')
      .getByRole('button', { name: 'Submit Job' })
      .click();
    await toast('JCL ERROR').first().waitFor();
    await page.locator('[id="status.problems"]').click();
    await hostProblems.filter({ hasText: 'NO.SUCH.LIBRARY' }).click();
    await isAt('Untitled', line);
  });
}
