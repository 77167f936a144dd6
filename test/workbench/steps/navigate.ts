import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

export function steps({ page, editor, folder }) {
  const rowsOf = async (part) => (await page.locator(`.part.${part} .monaco-list-row`).allInnerTexts()).join('\n');
  const screen = async () => (await editor.lines()).join('\n');

  test('writes are underlined, and listed apart from reads', async () => {
    await editor.open('ACCTPOST.cbl');
    await editor.goToText('TO MASTER-BALANCE');
    await editor.press('End');
    const written = editor.root.locator('.view-line .mtku', { hasText: 'MASTER-BALANCE' });
    await expect.poll(() => written.count()).toBe(1);
    await editor.command('Ferrite: Find Reads and Writes');
    await expect.poll(() => rowsOf('panel')).toMatch(/Written[^]*TO MASTER-BALANCE[^]*Read/);
    await editor.press('ControlOrMeta+j');
  });

  test('the Perform Hierarchy leads into a called program', async () => {
    await editor.open('ACCTPOST.cbl');
    await editor.goTo(94, 10);
    await editor.command('Ferrite: Show Perform Hierarchy');
    await expect.poll(() => rowsOf('sidebar')).toMatch(/POSTCALC\s*CALL[^]*9000-CHECK-FILES\s*PERFORM/);
  });

  test('the record layout follows the cursor, and leads back to the copybook', async () => {
    await editor.open('ACCTPOST.cbl');
    await editor.goToText('MASTER-BALANCE');
    await editor.command('Ferrite: Show Record Layout');
    const current = editor.webview.locator('tr[aria-current="true"]');
    await expect.poll(() => current.innerText()).toMatch(/MASTER-BALANCE\s+40\s+45\s+6\s/);
    await editor.webview.getByRole('button', { name: 'MASTER-HOLDER' }).click();
    await editor.activeTab.filter({ hasText: 'ACCOUNT.cpy' }).waitFor();
    await editor.goToText('(30)');
    await editor.type('1');
    await expect.poll(() => current.innerText()).toMatch(/MASTER-BALANCE\s+140\s+145\s/);
    await editor.command('File: Revert File');
  });

  test('Show Expanded Source writes out a copybook after REPLACING', async () => {
    await editor.open('ACCTPOST.cbl');
    await editor.command('Ferrite: Show Expanded Source');
    const expanded = page.locator('.editor-group-container:not(.active) .view-lines').first();
    await expect.poll(() => expanded.innerText()).toMatch(/Start\sof\sTRANREC/);
  });

  test('a field that is moved in the map preview moves in the source', async () => {
    const source = () => page.locator('.editor-group-container .view-lines').first().innerText();
    await editor.command('View: Close All Editor Groups');
    await editor.open('ACCTSET.bms');
    await editor.command('Ferrite: Preview Map');
    const field = editor.webview.getByRole('option', { name: /^ACCTNO/ }).locator('.data');
    const { x, y, height } = await field.boundingBox();
    await page.mouse.move(x + 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + 2, y + height * 1.5, { steps: 3 });
    await page.mouse.up();
    await expect.poll(source).toContain('POS=(5,18),LENGTH=10');
    await editor.press('Shift+ArrowRight');
    await expect.poll(source).toContain('POS=(5,18),LENGTH=11');
  });

  test('Show Impact leads from a copybook to the job that runs its program', async () => {
    await editor.open('ACCTPOST.cbl');
    await editor.command('Ferrite: Show Impact by Name');
    await page.locator('.quick-input-box input').fill('TRANREC');
    await editor.press('Enter');
    await page.getByRole('treeitem', { name: /^NIGHTLY runs ACCTPOST/ }).click();
    await editor.activeTab.filter({ hasText: /NIGHTLY|POSTING/ }).waitFor();
  });

  test('a rename reaches the copybook and the other program, and one Undo takes it back', async () => {
    const saved = (file) => readFileSync(join(folder, file), 'utf8');
    // An Undo can miss a file that has no tab while the editor is still saving the rename.
    for (const file of ['POSTREQ.cpy', 'POSTCALC.cbl', 'ACCTPOST.cbl']) await editor.open(file);
    await editor.goTo(104, 22);
    await editor.press('F2');
    await page.locator('.rename-box input:focus').fill('THE-BALANCE-AT-THE-END-OF-DAY');
    await editor.press('Enter');
    await expect.poll(() => saved('copybook/POSTREQ.cpy')).toContain('THE-BALANCE-AT-THE-END-OF-DAY');
    await expect.poll(() => saved('cobol/POSTCALC.cbl')).toContain('THE-BALANCE-AT-THE-END-OF-DAY');
    await expect.poll(screen).toContain('MOVE THE-BALANCE-AT-THE-END-OF-DAY TO MASTER-BALANCE');
    await expect.poll(() => page.locator('.tab.dirty', { hasText: 'POST' }).count()).toBe(0);
    await editor.press('ControlOrMeta+z');
    await expect.poll(screen).toContain('MOVE POST-NEW-BALANCE   TO MASTER-BALANCE');
    await editor.open('POSTREQ.cpy');
    await expect.poll(screen).toContain('10  POST-NEW-BALANCE    PIC');
  });

  test('a paragraph is extracted, and the program formatted, numbered and unnumbered', async () => {
    await editor.open('ACCTPOST.cbl');
    await editor.goTo(111);
    await editor.press('Shift+ArrowDown', 'Shift+ArrowDown');
    await editor.command('Ferrite: Extract Paragraph');
    await page.locator('.quick-input-title', { hasText: 'Extract Paragraph' }).waitFor();
    await page.locator('.quick-input-box input').fill('3100-START-LINE');
    await editor.press('Enter');
    await expect.poll(screen).toMatch(/^ {11}PERFORM 3100-START-LINE\n {11}MOVE TRAN-KIND/m);
    await expect.poll(() => page.locator('[id="status.editor.selection"]').innerText()).toBe('Ln 111, Col 1');
    await editor.type('  ');
    await expect.poll(screen).toMatch(/^ {13}PERFORM 3100/m);
    await editor.command('Format Document');
    await expect.poll(screen).toMatch(/^ {11}PERFORM 3100/m);
    await editor.command('Ferrite: Number Lines in Columns 1-6');
    await expect.poll(screen).toMatch(/^011100 {5}PERFORM 3100/m);
    await editor.command('Ferrite: Unnumber Lines');
    await expect.poll(screen).toMatch(/^ {11}PERFORM 3100/m);
  });
}
