import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startServer } from '../scripts/measure/language-client.mjs';
import { root } from '../scripts/setup/checkout.mjs';
import { project } from '../server/src/workspace/fixture';
import { ferrite } from './fixture';

/** What the batch sample prints and returns for one day, under GnuCOBOL. */
function posted(samples, loader) {
  const cwd = project({}).path('.');
  const sources = ['ACCTPOST.cbl', 'POSTCALC.cbl'].map((name) => join(samples, 'cobol', name));
  execFileSync('cobc', ['-x', '-debug', '-I', join(samples, 'copybook'), '-o', 'post', ...sources], { cwd });
  const day = ['D000005000', 'W000040000', 'W000024400'].map((rest) => `1000000120240131${rest}`.padEnd(80));
  writeFileSync(join(cwd, 'TRANIN'), day.join(''));
  execFileSync(loader, { cwd });
  const { status } = spawnSync(join(cwd, 'post'), { cwd });
  return { status, report: readFileSync(join(cwd, 'POSTRPT'), 'latin1') };
}

test('the samples, refactored by a plain client, check clean and give the same output under GnuCOBOL', async () => {
  const { path, uri } = project({});
  const original = join(root, 'samples');
  cpSync(original, path('.'), { recursive: true });
  const server = await startServer(path('.'), { capabilities: { workspace: { applyEdit: true } } });
  onTestFinished(async () => expect(await server.stop()).toBe(0));
  const textOf = (address) => readFileSync(fileURLToPath(address), 'utf8');
  const ask = (method, address, rest) =>
    server.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: address }, ...rest });
  const save = async (changes) => {
    for (const [address, edits] of Object.entries(changes)) {
      const text = TextDocument.applyEdits(TextDocument.create('', '', 0, textOf(address)), edits);
      writeFileSync(fileURLToPath(address), text);
      await server.open(address, text);
    }
  };
  const placeOf = (address, pattern) => {
    const { index, 0: found } = pattern.exec(textOf(address));
    const document = TextDocument.create('', '', 0, textOf(address));
    return { start: document.positionAt(index), end: document.positionAt(index + found.length) };
  };
  const rename = async (address, pattern, newName) => {
    const { changes } = await ask('rename', address, { position: placeOf(address, pattern).start, newName });
    await save(changes);
    return Object.keys(changes).length;
  };
  const post = uri('cobol/ACCTPOST.cbl');
  await server.open(post, textOf(post));

  expect(await rename(post, /POST-NEW-BALANCE/, 'THE-BALANCE-AT-THE-END-OF-DAY')).toBe(3);
  expect(await rename(post, /(?<=PERFORM )9000/, 'A-PARAGRAPH-WITH-A-LONGER-NAME')).toBe(1);
  await expect(rename(post, /THE-BALANCE/, 'A-PARAGRAPH-WITH-A-LONGER-NAME')).rejects.toThrow('is already a name');
  await expect(rename(post, /MASTER-BALANCE/, 'BALANCE')).rejects.toThrow('made by REPLACING');
  const range = placeOf(post, /(?<= {11})IF POST-ACCEPTED[^]*?\n {11}END-IF/);
  const [action] = await ask('codeAction', post, { range, context: { diagnostics: [] } });
  expect(server.result.capabilities.executeCommandProvider.commands).toEqual([action.command]);
  server.connection.onRequest('workspace/applyEdit', ({ edit }) => save(edit.changes).then(() => ({ applied: true })));
  await server.connection.sendRequest('workspace/executeCommand', action);
  expect(textOf(post)).toContain('PERFORM NEW-PARAGRAPH');
  for (const address of readdirSync(path('cobol')).map((name) => uri(`cobol/${name}`))) {
    await server.open(address, textOf(address));
    const edits = await ask('formatting', address, { options: { tabSize: 2, insertSpaces: true } });
    expect(edits).not.toEqual([]);
    await save({ [address]: edits });
    await save({
      [address]: (await server.connection.sendRequest('ferrite/renumber', { uri: address, how: 'left' })).edits,
    });
  }

  expect(JSON.parse(ferrite(path('.'), 'check', '--format', 'json', '.').stdout)).toEqual([]);
  const loader = path('load');
  execFileSync('cobc', ['-x', '-I', join(original, 'copybook'), '-o', loader, join(root, 'test/package/LOADACCT.cbl')]);
  const before = posted(original, loader);
  expect(before.report).toContain('256.00CR');
  expect(posted(path('.'), loader)).toEqual(before);
});
