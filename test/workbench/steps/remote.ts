import { expect, test } from 'vitest';
import { cards, PASSWORD, USER } from '../../../client/src/remote/host/fixture';
import { addLibrary, host, system } from '../host';

const member = { dataSet: `${USER}.#PAY.JCL`, member: '$GREET' };
const jcl = [
  '//GREET    JOB CLASS=A,TYPRUN=HOLD',
  '//PRINT    EXEC PGM=IEBGENER',
  '//SYSPRINT DD DUMMY',
  '//SYSIN    DD DUMMY',
  '//SYSUT2   DD SYSOUT=*',
  '//SYSUT1   DD *',
];
await addLibrary(member, jcl);

export function steps({ page, editor, show, pane, row, menu, answer, toast }) {
  const job = row('Jobs', /^GREET\(JOB\d+\)$/);
  const editorButton = (name) => page.locator('.editor-actions').getByRole('button', { name });

  test('the empty view offers a system and the sandbox', async () => {
    await show();
    const buttons = pane('Data Sets').locator('.welcome-view .monaco-button');
    await expect.poll(() => buttons.allInnerTexts()).toEqual(['Add System', 'Start Sandbox']);
  });

  test("a new system shows the user's data sets and their members", async () => {
    await pane('Data Sets').getByRole('button', { name: 'Add System' }).click();
    await answer('for z/OSMF', system.url);
    await answer('Your user id', USER);
    await answer('How you sign in', 'Password');
    await answer('The code page', 'IBM-1047');
    await answer('A name for this system', 'dev');
    await answer(`Enter the password of ${USER}`, PASSWORD);
    await row('Data Sets', member.dataSet).click();
    await expect.poll(() => row('Data Sets', '$GREET').innerText()).toContain(`${USER} · 6 lines`);
    await row('UNIX Files', 'Home').waitFor();
  });

  test('a member is edited and saved', async () => {
    await row('Data Sets', '$GREET').dblclick();
    await expect.poll(() => editor.lines()).toEqual([...jcl, '']);
    await editor.root.click();
    await editor.press('ControlOrMeta+End');
    await page.keyboard.insertText('CAFÉ OPENS');
    await editor.press('ControlOrMeta+s');
    await row('Data Sets', '$GREET').getByText('7 lines').waitFor();
    const { records } = await host.dataSets.read(member);
    expect(Buffer.concat(records)).toEqual(Buffer.concat(cards([...jcl, 'CAFÉ OPENS'])));
  });

  test('a submitted job is followed, and its notice leads to the output', async () => {
    await editorButton('Submit Job').click();
    await job.getByText('Waiting').waitFor();
    await menu(job, 'Release Job');
    await job.getByText('CC 0000').waitFor();
    await toast('has ended on dev: CC 0000').getByRole('button', { name: 'Open Output' }).click();
    await expect.poll(async () => (await editor.lines()).join()).toMatch(/JESMSGLG.*\$HASP395 GREET/);
  });

  test('a spool file opens by itself', async () => {
    await pane('UNIX Files').getByRole('heading').click();
    await job.click();
    await row('Jobs', 'SYSUT2').click();
    await expect.poll(() => editor.lines()).toEqual(['CAFÉ OPENS', '']);
  });
}
