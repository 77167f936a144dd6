import { readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { PASSWORD, useHost } from '../../hosts-saving-fixture';

const { sandbox, relay, urls, other } = await useHost();
const properties = {
  protocol: 'http',
  host: '127.0.0.1',
  port: new URL(urls.zosmf).port,
  user: 'ADA',
  password: 'unused',
};

export const files = {
  'zowe.config.json': [JSON.stringify({ profiles: { rest: { type: 'zosmf', properties } } })],
};

export function steps({ page, editor, folder, answer, toast, dialog, trust }) {
  const item = page.locator('[id="ferrite.ferrite.sandbox"]');
  const row = (text) => page.locator('.explorer-folders-view .monaco-list-row', { hasText: text });
  const isDirty = async () => /\bdirty\b/.test(await editor.activeTab.getAttribute('class'));
  let signIn;

  test('Start Sandbox runs nothing until the workspace is trusted', async () => {
    await editor.command('Ferrite: Start Sandbox');
    await toast('needs a trusted workspace').getByRole('button', { name: 'Manage Workspace Trust' }).click();
    expect(await item.count()).toBe(0);
    await trust();
    await editor.command('View: Close All Editors');
  });

  test('the status bar has the addresses and the password of a started sandbox', async () => {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await editor.command('Ferrite: Start Sandbox');
    await toast('The sandbox is running').first().waitFor();
    const [, address] = /Sandbox (127\.0\.0\.1:\d+), SSH \d+/.exec(await item.innerText());
    await item.click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Copy Password' }).click();
    await page.getByText("Copied the sandbox's password").first().waitFor();

    const password = await page.evaluate(() => navigator.clipboard.readText());
    const headers = { authorization: `Basic ${btoa(`IBMUSER:${password}`)}`, 'x-csrf-zosmf-header': '' };
    signIn = () => fetch(`http://${address}/zosmf/restjobs/jobs`, { headers });
    expect((await signIn()).status).toBe(200);
    await item.click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'Copy SSH Command' }).waitFor();
  });

  test('the sandbox is a system that connects with no question', async () => {
    await editor.command('Ferrite: Test Connection');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'IBMUSER at http' }).click();
    await toast('Connected to sandbox as IBMUSER').first().waitFor();
  });

  test('the walkthrough loads the workspace into the sandbox', async () => {
    await editor.command('Ferrite: Get Started');
    await page.locator('.getting-started-step', { hasText: 'Submit a job' }).click();
    await page.getByRole('button', { name: 'Load Workspace into Sandbox' }).click();
    await dialog.getByRole('button', { name: 'Load' }).click();
    await page.locator('.output-view', { hasText: /Loaded\s\d+\smembers\sinto\sIBMUSER/ }).waitFor();
  });

  test('the walkthrough copies the samples out of the extension', async () => {
    const parent = join(folder, '..');
    await editor.press('ControlOrMeta+j');
    await editor.command('Ferrite: Get Started');
    await page.locator('.getting-started-step', { hasText: 'Open the sample application' }).click();
    await editor.webview.getByText('Batch, CICS and Db2 programs').waitFor();
    await page.locator('.getting-started-step .monaco-button', { hasText: 'Open the Sample Application' }).click();
    const box = page.locator('.quick-input-widget', { hasText: 'ferrite-samples go' });
    await box.locator('.monaco-list-row').first().waitFor();
    await box.locator('.quick-input-box input').fill(join(parent, sep));
    await box.locator('.monaco-list-row', { hasText: /^\W*samples$/ }).waitFor();
    const opening = page.waitForEvent('popup');
    await box.getByRole('button', { name: 'Copy Here' }).click();
    const popup = await opening;
    expect(popup.url()).toContain('ferrite-samples');
    await popup.close();
    const member = (copy) => readFileSync(join(parent, copy, 'cobol', 'ACCTPOST.cbl'), 'utf8');
    expect(member('ferrite-samples')).toBe(member('samples'));
  });

  test('Stop Sandbox stops it', async () => {
    await editor.command('View: Close All Editors');
    await editor.command('Ferrite: Stop Sandbox');
    await page.getByText('The sandbox has stopped.').first().waitFor();
    expect(await item.count()).toBe(0);
    await expect(signIn()).rejects.toThrow();
  });

  test('Add System shows the host key before it asks for the password', async () => {
    await editor.command('Ferrite: Add System');
    await answer('for z/OSMF', urls.ssh);
    await answer('Your user id', 'ada');
    await answer('How you sign in', 'Password');
    await answer('The code page', 'IBM-1147');
    await answer('A name for this system', 'Shell');
    await dialog.getByText(sandbox.sshFingerprint).waitFor();
    await dialog.getByRole('button', { name: 'Trust' }).click();
    await answer('Enter the password of ada', PASSWORD);
    await toast('Connected to Shell as ada').first().waitFor();
  });

  test('a Zowe profile is imported without its password', async () => {
    await editor.command('Ferrite: Import Zowe Profiles');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: urls.zosmf }).waitFor();
    await editor.press('Enter');
    await toast('Imported rest.').first().waitFor();
    await editor.command('Preferences: Open User Settings (JSON)');
    await expect.poll(async () => (await editor.lines()).join()).toMatch(/"Shell".*"rest"/);
    expect((await editor.lines()).join()).not.toMatch(/unused|sesame/);
  });

  test('a host key is forgotten and a system removed, each after a question', async () => {
    for (const [title, button] of [
      ['Forget Trusted Certificate or Host Key', 'Forget'],
      ['Remove System', 'Remove'],
    ]) {
      await editor.command(`Ferrite: ${title}`);
      await page.locator('.quick-input-list .monaco-list-row', { hasText: urls.ssh }).click();
      await dialog.getByRole('button', { name: button }).click();
    }
    await expect.poll(async () => (await editor.lines()).join()).not.toContain('Shell');
  });

  test('a library is a workspace folder, and the workspace cannot redirect its system', async () => {
    await other.allocate('ADA.#SRC.COPY', 'FB');
    await other.writeText('ADA.#SRC.COPY($PAY)', '      * PAY\n');
    const redirected = [{ name: 'rest', url: urls.ssh, user: 'ADA' }];
    const settings = { 'ferrite.systems': redirected, 'files.encoding': 'windows1252' };
    const folders = [{ uri: 'zos://rest/mvs/ADA.%23SRC.COPY' }, { path: 'cobol' }];
    writeFileSync(join(folder, 'cobol', 'BOOK.cpy'), 'X'.repeat(81));
    await other.writeText('ADA.#SRC.COPY(BOOK)', '      * BOOK\n');
    writeFileSync(join(folder, 'host.code-workspace'), JSON.stringify({ folders, settings }));
    await page.goto(new URL(`/?workspace=${join(folder, 'host.code-workspace')}`, page.url()).href);
    // Now and then the workbench opens a workspace file with none of its folders.
    const isAsked = async () => {
      const question = page.locator('.quick-input-widget').getByText('Sign in to rest');
      await question.waitFor({ timeout: 15_000 }).catch(() => undefined);
      if (await question.isVisible()) return true;
      if (await page.getByText('You have not yet added a folder').isVisible()) await page.reload();
      return false;
    };
    await expect.poll(isAsked, { timeout: 120_000 }).toBe(true);
    await answer(`Enter the password of ADA for ${urls.zosmf}`, PASSWORD);
    await row('$PAY.cpy').waitFor();
    expect(relay.requests.join()).not.toMatch(/vscode|git|json/i);

    relay.requests = [];
    await row('$PAY.cpy').dblclick();
    await expect.poll(() => editor.lines()).toEqual(['      * PAY', '']);
    expect(relay.requests.length).toBeLessThanOrEqual(2);
  });

  test('what does not fit is marked and refused', async () => {
    await editor.press('ControlOrMeta+End');
    await page.keyboard.insertText(`      * € ${'X'.repeat(71)}`);
    await expect.poll(() => editor.squiggles().count()).toBe(2);
    await editor.press('ControlOrMeta+s');
    await toast('Line 2: longer than the 80 bytes').first().waitFor();
    expect([await isDirty(), relay.requests.join().includes('PUT')]).toEqual([true, false]);
  });

  test('a member is saved twice, whatever files.encoding says', async () => {
    await editor.root.click();
    await editor.press('ControlOrMeta+a');
    for (const text of ['      * é', '2']) {
      await page.keyboard.insertText(text);
      await expect.poll(isDirty).toBe(true);
      await editor.press('ControlOrMeta+s');
      await expect.poll(isDirty).toBe(false);
    }
    expect(await other.read('ADA.#SRC.COPY($PAY)')).toEqual(['4040404040405C4051F2'.padEnd(160, '40')]);
  });

  test('a change on the host opens a diff', async () => {
    await other.writeText('ADA.#SRC.COPY($PAY)', '      * THEIRS\n');
    await page.keyboard.insertText(' MINE');
    await editor.press('ControlOrMeta+s');
    await page.locator('.monaco-diff-editor .original', { hasText: 'THEIRS' }).first().waitFor();
    await toast('has changed on the host').first().waitFor();
    expect([await isDirty(), await other.readText('ADA.#SRC.COPY($PAY)')]).toEqual([true, '      * THEIRS\n']);
  });

  test('an overwrite is deliberate, and leaves a local copy', async () => {
    await page.locator('.editor-actions').getByRole('button', { name: "Overwrite the Host's Version" }).click();
    await dialog.getByRole('button', { name: 'Overwrite' }).click();
    await expect.poll(isDirty).toBe(false);
    expect(await other.readText('ADA.#SRC.COPY($PAY)')).toContain('2 MINE');
    await editor.command('Ferrite: Show Local Copies');
    for (const text of ['ADA.#SRC.COPY($PAY)', 'Compare'])
      await page.locator('.quick-input-list .monaco-list-row', { hasText: text }).click();
    await editor.activeTab.filter({ hasText: 'local copy' }).waitFor();
    await page.locator('.monaco-diff-editor .original', { hasText: 'THEIRS' }).first().waitFor();
  });

  test('a file that does not fit costs no member when it is dropped on one', async () => {
    await row('BOOK.cpy').last().dragTo(row('ADA.#SRC.COPY').first());
    for (const name of ['Move', 'Replace']) await dialog.getByRole('button', { name }).click();
    await dialog.getByText('was put back').waitFor();
    expect(await other.readText('ADA.#SRC.COPY(BOOK)')).toBe('      * BOOK\n');
    await expect.poll(() => row('BOOK.cpy').count()).toBe(2);
  });
}
