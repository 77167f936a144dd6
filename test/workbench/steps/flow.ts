import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

export function steps({ page, editor, folder }) {
  test('the control flow leads to the source, follows an edit and is exported', async () => {
    const { webview } = editor;
    await editor.open('ACCTPOST.cbl');
    await editor.command('Ferrite: Show Control Flow');
    await webview.locator('.node', { hasText: '4000-REPORT-TOTALS' }).dblclick();
    await editor.root.and(page.locator('.focused')).waitFor();
    await editor.type('4000-RENAMED');
    await expect.poll(() => webview.locator('.node.selected').textContent()).toMatch(/4000-RENAMED\s*never run/);

    await webview.getByRole('button', { name: 'Export SVG' }).click();
    const dialog = page.locator('.quick-input-widget');
    await expect.poll(() => dialog.locator('.quick-input-box input').inputValue()).toMatch(/ACCTPOST-flow\.svg$/);
    await dialog.getByRole('button', { name: 'OK' }).click();
    await page.locator('.notifications-toasts').getByText('ACCTPOST-flow.svg').waitFor();
    const picture = readFileSync(join(folder, 'cobol', 'ACCTPOST-flow.svg'), 'utf8');
    expect(picture).toMatch(/^<svg [^]*>4000-RENAMED<[^]*<\/svg>\n$/);

    await page.locator('.editor-group-container .view-line', { hasText: '4000-RENAMED' }).first().click();
    await editor.root.and(page.locator('.focused')).waitFor();
    await editor.command('File: Revert File');
    await webview.locator('.node', { hasText: '4000-REPORT-TOTALS' }).waitFor();
  });
}
