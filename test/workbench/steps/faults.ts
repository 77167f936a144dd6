import { expect, test } from 'vitest';
import { USER } from '../../../client/src/remote/host/fixture';
import { addLibrary, host } from '../host';

const rates = { dataSet: `${USER}.RATES`, member: 'TODAY' };
await addLibrary(rates, ['GBP 1.27']);

export const files = {
  'LOST.jcl': [
    '//LOST     JOB CLASS=A',
    '//RUN      EXEC PGM=NOSUCH',
    `//IN       DD DISP=SHR,DSN=${USER}.RATES(TODAY)`,
  ],
  'saved.txt': [
    ' 21.15.09 JOB00777 ---- MONDAY,    02 MAR 2020 ----',
    ' 21.15.09 JOB00777  $HASP373 NIGHT    STARTED - INIT 1    - CLASS A        - SYS SYSA',
    ' 21.15.10 JOB00777  IEF450I NIGHT SAVE - ABEND=SB37 U0000 REASON=00000004',
    ' 21.15.10 JOB00777  $HASP395 NIGHT    ENDED - ABEND=SB37',
  ],
};

export function steps({ page, editor, show, pane, row, menu, answer, toast, dialog }) {
  const report = editor.webview;
  const screen = async () => (await editor.lines()).join('\n');

  /** A link is drawn anew under the pointer, which a locator's click takes for a miss. */
  async function follow(text) {
    const link = editor.root.locator('.detected-link', { hasText: text }).first();
    let box;
    await expect.poll(async () => (box = await link.boundingBox())).not.toBeNull();
    await page.keyboard.down('ControlOrMeta');
    await page.mouse.click(box.x + 10, box.y + box.height / 2);
    await page.keyboard.up('ControlOrMeta');
  }

  async function submit() {
    await editor.open('LOST.jcl');
    await editor.command('Ferrite: Submit Job');
  }

  test("an abended job's output starts with a summary, and its codes have help", async () => {
    await show();
    await submit();
    await toast('ABEND S806').getByRole('button', { name: 'Open Output' }).click();
    await expect
      .poll(screen)
      .toMatch(/^==== Summary =+\n LOST\(JOB\d+\) ended: ABEND S806[^]*> RUN +NOSUCH +ABEND S806/);
    await editor.goTo(2, 31);
    await expect.poll(() => editor.hover()).toMatch(/^S806 .*found/);
  });

  test('a data set in the output is a link', async () => {
    await editor.goToText('RATES(TODAY)');
    await follow('RATES(TODAY)');
    await expect.poll(screen).toBe('GBP 1.27\n');
  });

  test('the history counts a repeat, and has its report after the purge', async () => {
    await submit();
    await toast('ABEND S806').getByRole('button', { name: 'Fault Report' }).click();
    await report.getByRole('heading', { name: 'Seen 2 times' }).waitFor();
    await editor.command('View: Close All Editors');
    for (const job of (await host.jobs.list()).items) await host.jobs.control(job, 'purge');
    await pane('Faults').getByRole('heading').click();
    await row('Faults', /^S806 in/)
      .getByText('2 times')
      .click();
    await report.getByRole('button', { name: 'Open Job Output' }).click();
    await report.getByRole('alert').getByText('may have been purged').waitFor();
  });

  test('downloaded spool is explained, and its fault can be deleted', async () => {
    await editor.open('saved.txt');
    await editor.command('Ferrite: Explain Downloaded Spool');
    await answer('Explain Downloaded Spool', 'This file');
    await expect.poll(screen).toContain('NIGHT(JOB00777) ended: ABEND SB37');
    await follow('Open the fault report');
    await report.getByRole('button', { name: 'Show the Message' }).click();
    await editor.activeTab.filter({ hasText: 'saved.txt' }).waitFor();
    await expect.poll(() => editor.cursor()).toEqual([3, 1]);
    await menu(row('Faults', /^SB37 in/), 'Delete from Fault History');
    await dialog.getByRole('button', { name: 'Delete' }).click();
    await row('Faults', /^SB37 in/).waitFor({ state: 'detached' });
  });
}
