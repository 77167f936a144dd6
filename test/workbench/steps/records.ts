import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { USER } from '../../../client/src/remote/host/fixture';
import { root } from '../../../scripts/setup/checkout.mjs';
import { addLibrary, host, sandbox } from '../host';

const sample = (path) => readFileSync(join(root, 'samples', path), 'utf8');
for (const [library, member, path] of [
  ['COBOL', 'FEESUM', 'cobol/FEESUM.cbl'],
  ['COPYBOOK', 'FEEREC', 'copybook/FEEREC.cpy'],
]) {
  await addLibrary({ dataSet: `${USER}.${library}`, member }, sample(path).trimEnd().split('\n'));
}
const ended = async ({ id }) => (await sandbox.host.jes.ended(id)).result;
const submit = (job) => host.jobs.submit({ text: sample(`jcl/${job}.jcl`) });
// They run, one after the other, while the workbench starts.
const firstRuns = submit('DEFFEES').then(async (job) => [await ended(job), await ended(await submit('MONTHLY'))]);

export const files = {
  'ORDERS.cpy': [
    '       01  ORDER-HEAD.',
    '           05  KIND     PIC X.',
    '           05  CUSTOMER PIC X(12).',
    '       01  ORDER-LINE.',
    '           05  KIND     PIC X.',
    '           05  ITEM     PIC X(8).',
    '           05  PRICE    PIC 99V99.',
  ],
  'orders.txt': [
    'H<b>ADA</b>',
    ...Array.from({ length: 500 }, (_, index) => `LITEM${index + 1}`.padEnd(9) + '0150'),
    '',
  ],
};

export function steps({ page, editor, folder, row, menu, answer, toast, dialog }) {
  const view = editor.webview;
  const press = (name) => view.getByRole('button', { name, exact: true }).click();
  const cursor = (pane = 'table') => view.locator(`#${pane}-cursor`);
  const shows = (text) => view.locator('footer').getByText(text).waitFor();
  const saved = () => editor.activeTab.and(page.locator(':not(.dirty)')).waitFor();
  const unsaved = () => editor.activeTab.and(page.locator('.dirty')).waitFor();
  const fees = async () =>
    (await host.dataSets.read({ dataSet: `${USER}.FEES` })).records.map((one) => Buffer.from(one).toString('hex'));

  test("Find Error leads to the field behind the sample's S0C7", async () => {
    expect(await firstRuns).toEqual(['CC 0000', 'ABEND S0C7']);
    await menu(row('Data Sets', `${USER}.FEES`), 'Open With Layout');
    await press('FEE-RECORD');
    await press('Find Error');
    await shows("FEE-AMOUNT holds X'40404040'");
    await view.getByRole('heading', { name: 'Record 4' }).waitFor();
    expect((await cursor('record').innerText()).trim()).toBe("X'40404040'");
  });

  test('a value is checked, and with the mended one the job ends with code 0', async () => {
    const before = await fees();
    await editor.type('0.005');
    await editor.press('Enter');
    await shows(/FEE-AMOUNT: .*decimal/);
    await editor.press('Backspace', 'Enter');
    await cursor().getByText('0.00').waitFor();
    await unsaved();
    await editor.press('ControlOrMeta+s');
    await saved();
    expect(await fees()).toEqual(before.with(3, before[3].replace(/40404040$/, '0000000c')));
    expect(await ended(await submit('MONTHLY'))).toBe('CC 0000');
  });

  test('record types are told apart by criteria', async () => {
    await editor.open('orders.txt');
    await editor.command('Ferrite: Open With Layout');
    await press('ORDER-LINE');
    await press('Layout');
    await press('Add Record Type');
    await view.getByRole('group', { name: 'Record type 2' }).getByLabel('Criteria').fill("KIND = 'H'");
    await press('Apply');
    await view.getByRole('grid', { name: 'Records' }).getByText('<b>ADA</b>').waitFor();
    await press('Layout');
  });

  test('records are found, filtered and edited, with undo', async () => {
    await press('Cancel');
    await view.getByLabel('Filter').fill("ITEM CONTAINS '49'");
    await editor.press('Enter');
    await shows('15 of 501 records');
    await view.getByLabel('Find', { exact: true }).fill('item499');
    await editor.press('Enter');
    await view.getByRole('heading', { name: 'Record 500' }).waitFor();
    await press('Duplicate');
    await shows('16 of 502 records');
    await press('Delete');
    await shows('15 of 501 records');
    await editor.press('ControlOrMeta+z');
    await shows('16 of 502 records');
    await view.getByLabel('Mode').selectOption('Hex');
    await cursor().getByText('4954454D34393920').dblclick();
    await view.locator('#draft').fill('5350415245202020');
    await editor.press('Enter');
    await view.getByRole('grid', { name: 'Fields of the record' }).getByText('SPARE').waitFor();
  });

  test('the tools see unsaved edits', async () => {
    await view.getByLabel('Filter').fill('');
    await shows(/^502 records/);
    await press('Tools');
    await answer('Tools for orders.txt', 'Export');
    await answer('Export As', 'JSON Lines');
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await toast('502 records').getByRole('button', { name: 'Open orders.jsonl' }).waitFor();
    expect(readFileSync(join(folder, 'orders.jsonl'), 'utf8')).toContain('{"KIND":"L","ITEM":"SPARE","PRICE":1.50}');
  });

  test('a change on the disk is overwritten only on purpose', async () => {
    const path = join(folder, 'orders.txt');
    const original = readFileSync(path, 'utf8');
    writeFileSync(path, 'HTHEIRS\n');
    await cursor().click();
    await editor.press('ControlOrMeta+s');
    await toast('Someone else has changed').getByRole('button', { name: 'Overwrite' }).click();
    expect(readFileSync(path, 'utf8')).toBe('HTHEIRS\n');
    await dialog.getByRole('button', { name: 'Overwrite' }).click();
    await saved();
    expect(readFileSync(path, 'utf8')).toBe(original.replace('LITEM500', 'LSPARE   0150\nLITEM500'));
  });

  test('keys typed ahead reach their cells, and a text editor of the same file cannot be saved', async () => {
    const path = join(folder, 'orders.txt');
    // A text editor has the byte E9 as a replacement character.
    writeFileSync(path, 'LCAF\xe9    0150\n', 'latin1');
    await press('Reload');
    await shows('1 record');
    await view.getByLabel('Mode').selectOption('Characters');
    await page.locator('.activitybar').getByRole('tab', { name: 'Explorer' }).click();
    const other = page.locator('.tab:not(.active)', { hasText: 'orders.txt' });
    await expect.poll(() => other.count()).toBe(0);
    await page.locator('.explorer-folders-view').getByText('orders.txt').dblclick();
    await editor.root.and(page.locator('.focused')).waitFor();
    await editor.activeTab.locator('[aria-label*="Read-only"]').first().waitFor();
    await editor.press('x', 'ControlOrMeta+s');
    await page.getByText('Editor is read-only').first().waitFor();
    await other.click();
    await view.getByRole('grid', { name: 'Records' }).getByText('L', { exact: true }).click();
    await editor.press('M', 'Tab', 'ArrowRight', '2', '.', '5', 'ControlOrMeta+s');
    await expect.poll(() => readFileSync(path, 'latin1')).toBe('MCAF\xe9    0250\n');
    await saved();
  });

  test('an edit after an undo past the save is unsaved, and Save As keeps it in the record editor', async () => {
    await editor.press('ControlOrMeta+z');
    await cursor().getByText('1.50').waitFor();
    await press('Duplicate');
    await shows('2 records');
    await unsaved();
    await editor.command('File: Save As...');
    // The box is filled again once it has listed the folder.
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'ORDERS.cpy' }).waitFor();
    await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toMatch(/orders\.txt$/);
    await answer('Save As', join(folder, 'kept.txt'));
    // VS Code still counts an edit after such an undo as unsaved, and shows the copy as text for a moment.
    await dialog.getByRole('button', { name: "Don't Save" }).click();
    await expect.poll(() => page.locator('.tab', { hasText: '.txt' }).allInnerTexts()).toEqual(['kept.txt']);
    await shows('2 records');
    expect(readFileSync(join(folder, 'orders.txt'), 'latin1')).toBe('MCAF\xe9    0250\n');
    expect(readFileSync(join(folder, 'kept.txt'), 'latin1')).toBe('MCAF\xe9    0150\n'.repeat(2));
  });
}
