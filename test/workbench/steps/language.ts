import { expect, test } from 'vitest';
import { PASSWORD, useHost } from '../../hosts-saving-fixture';
import { program } from '../fixture';

const { urls, other } = await useHost();
export const files = {
  'FAULTY.cpy': ['       01  FAULTY-RECORD.', '           05  FAULTY-FIELD PIC 9(3)Q.'],
  'COPIER.cbl': program(['       COPY FAULTY.'], ['           GOBACK.']),
  'ferrite.json': ['// A comment is allowed.', '{ "version": 1, "copybookDataSets": ["&SYSUID..COPY"], }'],
  'FETCHER.cbl': program(['       COPY RATES.'], ['           DISPLAY BASE-RATE', '           GOBACK.']),
  'LINKS.jcl': ['//LINKS JOB 1', '//S EXEC PGM=IEFBR14', '//IN DD DISP=SHR,DSN=ADA.COPY'],
};
export const settings = { 'ferrite.systems': [{ name: 'DEV', url: urls.zosmf, user: 'ADA' }] };

export function steps({ page, editor, answer, trust }) {
  const opacity = (text) => editor.token(text).evaluate((token) => getComputedStyle(token).opacity);
  const mode = () => page.locator('[id="status.editor.mode"]').innerText();

  /** Opens a member with the cursor inside the first `text`. */
  async function openAt(file, text) {
    await editor.open(file);
    await editor.goToText(text);
  }

  test('a mistake is marked as it is typed, and unmarked when it is mended', async () => {
    await openAt('POSTCALC.cbl', 'POST-REPLY');
    await editor.type('X');
    await expect.poll(() => editor.squiggles().count()).toBe(1);
    await editor.press('Escape');
    await expect.poll(() => editor.hover()).toContain('PXOST-REPLY');
    await editor.press('Backspace');
    await expect.poll(() => editor.squiggles().count()).toBe(0);
  });

  test('hover gives the declaration, offset, length and 88s', async () => {
    await openAt('ACCTPOST.cbl', 'TRAN-KIND');
    await expect.poll(() => editor.hover()).toContain('TRAN-WITHDRAWAL');
    const text = await editor.hover();
    expect(text).toMatch(/PIC\sX/);
    expect(text).toMatch(/offset\D*16\b/i);
  });

  test('completion offers paragraphs after PERFORM', async () => {
    await openAt('ACCTPOST.cbl', 'PERFORM 4000-REPORT-TOTALS');
    await editor.press('End', 'Enter');
    await editor.type('PERFORM 21');
    await editor.press('Control+Space');
    await expect.poll(async () => (await editor.suggestions.allInnerTexts())[0]).toBe('2100-UPDATE-ACCOUNT');
    await editor.press('Tab');
    await expect.poll(() => editor.lines()).toContain('           PERFORM 2100-UPDATE-ACCOUNT');
  });

  test('completion offers the options of a CICS command', async () => {
    await openAt('ACCTINQ.cbl', "EXEC CICS READ FILE('ACCTMAST')");
    await editor.press('End');
    await editor.type(' KEYL');
    await expect.poll(() => editor.suggestions.allInnerTexts()).toContain('KEYLENGTH');
  });

  test('a definition is found in a copybook', async () => {
    await openAt('ACCTPOST.cbl', 'MASTER-BALANCE');
    await editor.press('F12');
    await expect.poll(() => editor.activeTab.innerText()).toContain('ACCOUNT.cpy');
    await expect.poll(() => editor.cursor()).toEqual([10, 16]);
    expect(await editor.squiggles().count()).toBe(0);
  });

  test('a definition is found in a built-in copybook', async () => {
    await openAt('ACCTSTMT.cbl', 'SQLCODE = 100');
    await editor.press('F12');
    await expect.poll(() => editor.activeTab.innerText()).toContain('SQLCA');
    await expect.poll(async () => (await editor.lines()).join('\n')).toMatch(/05 +SQLCODE/);
  });

  test('the outline lists paragraphs', async () => {
    await editor.open('POSTCALC.cbl');
    await editor.pick('@2100', '2100-CHARGE-FEE');
    await expect.poll(() => page.locator('.breadcrumbs-below-tabs').innerText()).toContain('2100-CHARGE-FEE');
    await editor.command('Explorer: Focus on Outline View');
    await page.locator('.outline-element', { hasText: '2100-CHARGE-FEE' }).waitFor();
  });

  test('a paragraph folds', async () => {
    await openAt('POSTCALC.cbl', '0000-MAIN.');
    const afterHeader = async () => {
      const lines = await editor.lines();
      return lines.slice(lines.indexOf('       0000-MAIN.') + 1).find((line) => line.trim());
    };
    await editor.press('ControlOrMeta+k', 'ControlOrMeta+l');
    await expect.poll(afterHeader).toBe('       1000-DEPOSIT.');
  });

  test('inactive code is greyed until its condition holds', async () => {
    await openAt('ACCTPOST.cbl', 'DEFINED');
    await expect.poll(() => opacity("'ACCTPOST: '")).toBe('0.45');
    expect(await opacity("'POSTCALC'")).toBe('1');
    await editor.press('ArrowLeft');
    await editor.type('NOT ');
    await expect.poll(() => opacity("'ACCTPOST: '")).toBe('1');
    await editor.command('File: Revert File');
    await expect.poll(() => opacity("'ACCTPOST: '")).toBe('0.45');
  });

  test('an error in a copybook shows there and at the COPY', async () => {
    await openAt('COPIER.cbl', 'FAULTY');
    await expect.poll(() => editor.squiggles().count()).toBe(1);
    await editor.command('Problems: Focus on Problems View');
    const files = page.locator('.markers-panel .monaco-list-row[aria-level="1"] .label-name');
    await expect.poll(() => files.allInnerTexts()).toEqual(expect.arrayContaining(['COPIER.cbl', 'FAULTY.cpy']));
    await editor.open('FAULTY.cpy');
    await expect.poll(() => editor.squiggles().count()).toBe(1);
  });

  test('ferrite.json gets its schema', async () => {
    await openAt('ferrite.json', 'version');
    await expect.poll(() => editor.hover()).toContain('The version of this format.');
    expect(await mode()).toContain('JSON with Comments');
  });

  test('PL/I is greyed, checked as it is typed, and explained', async () => {
    await openAt('ACCTINT.pli', 'BALANCE);');
    await expect.poll(() => opacity(/^DATA$/)).toBe('0.45');
    await editor.type('X');
    await expect.poll(() => editor.squiggles().count()).toBe(1);
    await editor.press('Escape', 'Backspace');
    await expect.poll(() => editor.squiggles().count()).toBe(0);
    await expect.poll(() => editor.hover()).toMatch(/offset\D*39\b/i);
  });

  test('a PL/I include is told by its content', async () => {
    await editor.press('F12');
    await expect.poll(() => editor.activeTab.innerText()).toContain('ACCTREC.inc');
    await expect.poll(mode).toContain('PL/I');
    await expect.poll(() => page.locator('.breadcrumbs-below-tabs').innerText()).toMatch(/ACCOUNT\s*BALANCE/);
  });

  test('a PL/I built-in shows its signature', async () => {
    await openAt('ACCTINT.pli', 'TOTAL += INTEREST');
    await editor.press('End', 'Enter');
    await editor.type('TOTAL = ROUND(ACCOUNT.');
    await page.locator('.parameter-hints-widget.visible', { hasText: 'ROUND(' }).waitFor();
    await expect.poll(() => editor.suggestions.allInnerTexts()).toContain('OVERDRAFT_LIMIT');
  });

  test('a copybook is fetched from a host once the workspace is trusted', async () => {
    await other.allocate('ADA.COPY', 'FB');
    await other.writeText('ADA.COPY(RATES)', '       01  BASE-RATE PIC 9V99.\n       COPY MORE.\n');
    await other.writeText('ADA.COPY(MORE)', '       01  TOP-RATE PIC 9V99.\n');
    await openAt('FETCHER.cbl', 'RATES');
    await expect.poll(() => editor.hover()).toContain('until you trust this workspace');
    await editor.command('Workspaces: Manage Workspace Trust');
    await trust();
    await answer('Enter the password of ADA', PASSWORD);
    await openAt('FETCHER.cbl', 'BASE-RATE');
    await expect.poll(() => editor.hover()).toContain('9V99');
    await editor.press('F12');
    await expect.poll(() => editor.activeTab.innerText()).toContain('RATES.cpy');
    // The tab is there before the member has arrived.
    await editor.root.and(page.locator('.focused')).getByText('MORE').first().waitFor();
    await editor.goToText('MORE');
    await editor.press('F12');
    await expect.poll(() => editor.activeTab.innerText()).toContain('MORE.cpy');
  });

  test('a library in JCL is a link to its members', async () => {
    await openAt('LINKS.jcl', 'ADA.COPY');
    await editor.root.locator('.detected-link').waitFor();
    await editor.command('Open Link');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'RATES' }).click();
    await expect.poll(() => editor.activeTab.innerText()).toContain('RATES.cpy');
  });
}
