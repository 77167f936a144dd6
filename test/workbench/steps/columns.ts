import { expect, test } from 'vitest';
import { card } from '../../../client/src/language/fixture';
import { program } from '../fixture';

const numbered = [
  '000100 IDENTIFICATION DIVISION.',
  '000200 PROGRAM-ID. NUMBERED.',
  '000300 PROCEDURE DIVISION.',
  '000400* Greets twice.',
  "000500     DISPLAY 'A LITERAL THAT IS CONTINUED",
  "000600-    'ON THE NEXT LINE'",
  "000700D    DISPLAY 'DEBUGGING'",
  '000800     GOBACK.',
].map(card);

export const files = {
  NOSUFFIX: numbered,
  'COMMENTS.cbl': numbered,
  'CURSORS.cbl': numbered,
  'SHIFT.cbl': numbered,
  'TABS.cbl': [],
  'TEMPLATE.cbl': [],
  'SNIPPET.cbl': program(['       01  N PIC 99.'], ['000700     ', '000800     GOBACK.']),
};

export function steps({ editor }) {
  const line = (number) => async () => (await editor.lines())[number - 1];

  test('a member with no extension is coloured by column', async () => {
    await editor.open('NOSUFFIX');
    const colour = (text) => editor.token(text).evaluate((token) => getComputedStyle(token).color);
    const colours = async () => new Set(await Promise.all(['Greets', 'GOBACK', 'A LITERAL', 'DIVISION'].map(colour)));
    await expect.poll(async () => (await colours()).size).toBe(4);
    expect(await editor.token('A LITERAL').innerText()).not.toContain('ACCT0010');
    expect(await colour('000800')).toBe(await colour('Greets'));
    expect(await editor.root.locator('.view-ruler').count()).toBe(5);
  });

  test('the comment key works in column 7, and a second press undoes it', async () => {
    await editor.open('COMMENTS.cbl');
    await editor.goTo(4);
    await editor.press(...Array(4).fill('Shift+ArrowDown'), 'ControlOrMeta+/');
    await expect
      .poll(async () => (await editor.lines()).slice(3))
      .toEqual(
        [
          '000400* Greets twice.',
          "000500*    DISPLAY 'A LITERAL THAT IS CONTINUED",
          "000600*-   'ON THE NEXT LINE'",
          "000700*D   DISPLAY 'DEBUGGING'",
          '000800     GOBACK.',
        ].map(card),
      );
    await editor.press('ControlOrMeta+/');
    await expect.poll(() => editor.lines()).toEqual(numbered);
  });

  test('the comment key serves every cursor, in one step of undo', async () => {
    await editor.open('CURSORS.cbl');
    await editor.goTo(2, 10);
    await editor.command('Add Cursor Below');
    await editor.press('ControlOrMeta+/');
    await expect.poll(async () => (await editor.lines()).map((text) => text[6]).join('')).toBe(' *** -D ');
    await editor.press('ControlOrMeta+z');
    await expect.poll(() => editor.lines()).toEqual(numbered);
  });

  test('Tab stops at areas A and B', async () => {
    await editor.open('TABS.cbl');
    await editor.press('Tab');
    await expect.poll(() => editor.cursor()).toEqual([1, 8]);
    await editor.press('Tab', 'Tab', 'Tab', 'Shift+Tab', 'Shift+Tab', 'Tab');
    await expect.poll(line(1)).toBe(' '.repeat(15));
    await expect.poll(() => editor.cursor()).toEqual([1, 16]);
  });

  test('Tab moves code between the margins, but not a continued literal', async () => {
    await editor.open('SHIFT.cbl');
    await editor.goTo(8, 12);
    await editor.press('Tab');
    await expect.poll(line(8)).toBe(card('000800         GOBACK.'));
    await editor.goTo(5, 12);
    await editor.press('Tab');
    await editor.page.locator('.statusbar-item', { hasText: 'This line is continued' }).waitFor();
    expect(await line(5)()).toBe(numbered[4]);
  });

  test('a whole program lands in its columns, and Tab goes through its fields', async () => {
    await editor.open('TEMPLATE.cbl');
    await editor.press('Tab', 'Tab');
    await expect.poll(() => editor.cursor()).toEqual([1, 12]);
    await editor.type('cics');
    await expect.poll(async () => (await editor.suggestions.allInnerTexts())[0]).toBe('cics program');
    await editor.press('Tab');
    await expect.poll(line(1)).toBe('       IDENTIFICATION DIVISION.');
    await editor.type('TELLER');
    await editor.press('Tab');
    await editor.type('Counts turns.');
    await expect
      .poll(async () => (await editor.lines()).slice(1, 4))
      .toEqual(['       PROGRAM-ID. TELLER.', '      * Counts turns.', '       DATA DIVISION.']);
  });

  test('a statement snippet lands in area B behind a sequence number', async () => {
    await editor.open('SNIPPET.cbl');
    await editor.goTo(7, 12);
    await editor.type('PERFORMV');
    await expect.poll(async () => (await editor.suggestions.allInnerTexts())[0]).toBe('PERFORM VARYING');
    await editor.press('Tab');
    await editor.type('N');
    await expect
      .poll(async () => (await editor.lines()).slice(6, 10))
      .toEqual([
        '000700     PERFORM VARYING N FROM 1 BY 1',
        '                   UNTIL N > 10',
        '               CONTINUE',
        '           END-PERFORM',
      ]);
  });

  test('Enter after a numbered line starts in its area', async () => {
    await editor.open('SNIPPET.cbl');
    await editor.press('ControlOrMeta+End', 'Enter');
    await expect.poll(async () => (await editor.cursor())[1]).toBe(12);
  });
}
