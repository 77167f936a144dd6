import { expect, test } from 'vitest';

export const files = {
  TRIAL: [
    `${"//TRIAL    JOB (1),'A TRIAL',CLASS=A   A COMMENT".padEnd(72)}00000100`,
    '//         SET HLQ=PROD',
    '//POST     EXEC PGM=ACCTPOST',
    '//ACCTMAST DD DSN=&HLQ..ACCTMAST,DISP=OLD',
    '',
  ],
};

export function steps({ page, editor }) {
  test('a member with no extension is checked as JCL, against its program', async () => {
    await editor.open('TRIAL');
    await expect.poll(() => editor.squiggles('warning').count()).toBe(1);
    await editor.goToText('ACCTPOST');
    await expect.poll(() => editor.hover()).toContain('needs the DDs TRANIN and POSTRPT');
  });

  test('JCL hover shows the substituted value', async () => {
    await editor.goToText('&HLQ');
    await expect.poll(() => editor.hover()).toContain('DSN=PROD.ACCTMAST');
  });

  test('JCL content assist goes from a continuation to a keyword and its values', async () => {
    await editor.press('ControlOrMeta+End');
    await editor.type('//TRANIN   DD DSN=A,');
    await editor.press('Enter');
    await editor.type('DIS');
    await expect.poll(() => editor.suggestions.allInnerTexts()).toContain('DISP');
    await editor.press('Tab');
    await editor.type('(');
    await expect.poll(() => editor.suggestions.allInnerTexts()).toContain('SHR');
    expect(await editor.lines()).toContain('//             DISP=()');
  });

  test('a JCL snippet takes the place of the slashes, and a comment is toggled', async () => {
    await editor.press('End', 'Enter');
    await editor.type('//idcams');
    await expect.poll(() => editor.suggestions.allInnerTexts()).toContain('idcams');
    await editor.press('Tab');
    await expect.poll(() => editor.lines()).toContain('//CATALOG EXEC PGM=IDCAMS');
    await editor.press('Escape', 'ControlOrMeta+/');
    await expect.poll(() => editor.lines()).toContain('//*CATALOG EXEC PGM=IDCAMS');
  });

  test('Show Expanded JCL follows edits', async () => {
    await editor.open('NIGHTLY.jcl');
    await editor.command('Ferrite: Show Expanded JCL');
    const expanded = () => page.locator('.editor-group-container:not(.active) .view-lines').first().innerText();
    await expect.poll(expanded).toContain('PGM=ACCTPOST');
    await editor.goToText('EXEC POSTING');
    await editor.press('End');
    await editor.type(',HLQ=PROD');
    await expect.poll(expanded).toContain('DSN=PROD.ACCTMAST');
  });
}
