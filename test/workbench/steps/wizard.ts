import { once } from 'node:events';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ferrite } from '../../fixture';

export function steps({ page, editor, folder, menu, trust }) {
  const { webview } = editor;
  const generated = (name) => join(folder, 'services', 'Posting', name);
  const button = (name) => webview.getByRole('button', { name, exact: true });
  const field = (name) => webview.getByLabel(name, { exact: true });
  const row = (name) => webview.getByRole('treeitem', { name: new RegExp(`^${name},`) });
  const textOf = (name) => expect.poll(() => webview.getByRole('region', { name, exact: true }).innerText());
  const tab = (title) => page.locator('.tab', { hasText: title });

  async function enable(file) {
    await editor.open(file);
    await menu(page.locator('.explorer-folders-view .monaco-list-row', { hasText: file }), /^Enable Web Service/);
  }

  async function next(title) {
    await button('Next').click();
    await webview.getByRole('heading', { name: title }).waitFor();
  }

  test("the wizard opens from the explorer's menu, with the program's defaults", async () => {
    await enable('POSTCALC.cbl');
    expect(await field('Business program').inputValue()).toBe('POSTCALC');
    expect(await webview.getByRole('radio', { name: /^Batch/ }).isChecked()).toBe(true);
  });

  test('fields are ticked by keyboard and mouse, and the preview follows', async () => {
    await next('Messages');
    await textOf('Preview of the request').toContain('<post_reply>');
    await webview.getByRole('tree').focus();
    await editor.press('End', 'ArrowLeft', 'Space');
    await textOf('Preview of the request').not.toContain('<post_reply>');
    expect(await row('POSTING').getAttribute('aria-checked')).toBe('mixed');

    await webview.getByRole('tab', { name: 'Response' }).click();
    await webview.getByRole('tab', { name: 'JSON' }).click();
    await textOf('Preview of the response').toContain('"post_request"');
    await row('POST-REQUEST').locator('.box').click();
    await textOf('Preview of the response').not.toContain('"post_request"');
  });

  test('a mistake is shown at its field and bars the way, and is still there after a visit to another tab', async () => {
    await next('Options');
    await field('Service name').fill('two words');
    await webview.locator('#name-problem', { hasText: 'must be a letter' }).waitFor();
    await tab('POSTCALC.cbl').click();
    await tab('Web Service').click();
    await button('Next').click();
    await field('Service name').and(webview.locator(':focus')).waitFor();
    expect(await field('Service name').inputValue()).toBe('two words');

    await field('Service name').fill('Posting');
    await expect.poll(() => field('Operation name').inputValue()).toBe('PostingOperation');
  });

  test('Finish writes the files that were listed, as the command line would', async () => {
    await next('Host settings');
    await next('Files');
    await webview.getByRole('row', { name: /Posting\.wsdl.*New/ }).waitFor();
    await button('Finish').click();
    await webview.getByRole('row', { name: /Posting\.wsdl.*Created/ }).waitFor();

    const { stdout } = ferrite(folder, 'service', 'generate', generated('Posting.service.json'));
    expect(new Set(stdout.match(/^\w+/gm))).toEqual(new Set(['unchanged']));
  });

  test('Try It runs nothing until the workspace is trusted', async () => {
    await button('Try It').click();
    await button('Manage Workspace Trust').waitFor();
    expect(await button('Send').getAttribute('aria-disabled')).toBe('true');
    await button('Manage Workspace Trust').click();
    await trust();
    await tab('Try It').click();
    await webview.getByText('is served at').waitFor({ timeout: 180_000 });
  });

  test('the program answers over SOAP and JSON', async () => {
    await button('Send').click();
    await webview.getByText('200 OK').waitFor();
    await textOf('Body of the reply').toContain('post_new_balance>2.00<');

    await webview.getByRole('tab', { name: 'JSON' }).click();
    const withdrawal = { post_kind: 'W', post_amount: 200, post_old_balance: 50, post_limit: 500 };
    await webview.getByRole('textbox', { name: 'Request' }).fill(JSON.stringify({ post_request: withdrawal }));
    await editor.press('ControlOrMeta+Enter');
    await textOf('Body of the reply').toContain('"post_new_balance": -153.00');
  });

  test('closing the page stops the server', async () => {
    const address = await webview.getByText(/^http:\/\/127\.0\.0\.1/).innerText();
    const status = () =>
      fetch(`${address}?wsdl`).then(
        (reply) => reply.status,
        () => 'refused',
      );
    expect(await status()).toBe(200);
    await tab('Try It').click({ button: 'middle' });
    await expect.poll(status).toBe('refused');
  });

  test('a changed copybook is marked, and regenerating asks before it overwrites an edit', async () => {
    const copybook = join(folder, 'copybook', 'POSTREQ.cpy');
    appendFileSync(generated('Posting.wsdl'), '<!-- mine -->');
    writeFileSync(copybook, readFileSync(copybook, 'utf8').replace('X(24)', 'X(30)'));
    await page.locator('[id="status.problems"]').click();
    await page.locator('.markers-panel .monaco-list-row', { hasText: 'has changed since' }).first().dblclick();
    await expect.poll(() => editor.squiggles('warning').count()).toBeGreaterThan(0);

    await page.getByRole('button', { name: 'Open Web Service in Wizard' }).click();
    await webview.getByText('POSTING has changed since').waitFor();
    const answer = async (choice) => {
      await button('Regenerate').click();
      await page
        .locator('.monaco-dialog-box', { hasText: 'Overwrite Posting.wsdl?' })
        .getByRole('button', { name: choice })
        .click();
    };
    await answer('Cancel');
    await expect.poll(() => button('Finish').getAttribute('aria-disabled')).toBe('false');
    expect(readFileSync(generated('Posting.wsdl'), 'utf8')).toContain('<!-- mine -->');
    await answer('Overwrite');
    await button('Try It').waitFor();
    expect(readFileSync(generated('Posting.wsdl'), 'utf8')).toContain('value="30"');

    await tab('Posting.service.json').click();
    await editor.root.waitFor();
    await expect.poll(() => editor.squiggles('warning').count()).toBe(0);
  });

  test('a PL/I structure gets contracts and a job for the CICS assistant, and no Try It', async () => {
    await enable('ACCTINT.pli');
    await webview.getByText('PL/I gets no converter').waitFor();
    await webview.getByRole('radio', { name: /^CICS/ }).check();
    await next('Messages');
    expect(await row('BALANCE').innerText()).toContain('FIXED DECIMAL(11,2)');
    await row('HOLDER').locator('.box').click();
    await webview.getByText('still carries the fields').waitFor();
    await next('Options');
    await button('Finish').click();
    await webview.getByRole('row', { name: /ACCTINTW\.jcl.*Created/ }).waitFor();
    expect(await button('Try It').count()).toBe(0);
  });

  test('a contract gets copybooks with the sizes that were asked for', async () => {
    await enable('Teller.wsdl');
    await webview.getByRole('radio', { name: /^Top-down/, checked: true }).waitFor();
    await next('Contract');
    await next('Sizes');
    await webview.getByLabel('Movement/remark').first().fill('7');
    await textOf('Preview of the copybook').toMatch(/OCCURS 7\b/);
  });

  test('Try It calls the new provider, and a service at a URL', async () => {
    await button('Finish').click();
    await button('Try It').click();
    await webview.getByText('is served at').waitFor({ timeout: 180_000 });
    await button('Send').click();
    await textOf('Body of the reply').toContain('Receipt');

    const service = createServer(({ headers }, reply) => reply.end(`<by>${headers.authorization}</by>`));
    await once(service.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void service.close());
    await field('Send to').selectOption('A URL');
    await field('URL').fill(`http://127.0.0.1:${service.address().port}/teller`);
    await field('User').fill('me');
    await field('Password').fill('pw');
    await button('Send').click();
    await textOf('Body of the reply').toContain('Basic bWU6cHc=');
  });
}
