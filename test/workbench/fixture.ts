import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { root, vsix } from '../../scripts/setup/checkout.mjs';
import { openWorkbench } from '../../scripts/workbench/browser.mjs';
import { Editor } from '../../scripts/workbench/editor.mjs';
import { viewsOf } from '../../scripts/workbench/views.mjs';

const samples = join(root, 'samples');
const theme = process.env.FERRITE_THEME ?? 'Default Dark Modern';

const SETTINGS = {
  'workbench.colorTheme': theme,
  'security.workspace.trust.startupPrompt': 'never',
  // A tooltip under the resting pointer can cover the next thing to click.
  'workbench.hover.delay': 3_600_000,
  // Without a graphics card, these cost more to draw than the rest.
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'workbench.reduceMotion': 'on',
};

/** A copy of the samples plus `files`, until the tests of the file have ended. */
export function copyOfSamples(files = {}) {
  const folder = join(mkdtempSync(join(tmpdir(), 'ferrite-test-')), 'samples');
  afterAll(() => rmSync(join(folder, '..'), { recursive: true, force: true, maxRetries: 5 }));
  cpSync(samples, folder, { recursive: true });
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), lines.join('\n'));
  return folder;
}

/**
 * Takes the topics in turn through one workbench, which costs more to start than most take to run. It has the packaged
 * extension, on an untrusted copy of the samples. A topic is a module of `steps/`: its `steps` registers tests, each of
 * which goes on from where the last ended, and it may export the `files` and `settings` that they need.
 */
export async function visit(topics) {
  const merged = (part) => Object.assign({}, ...Object.values(topics).map((topic) => topic[part]));
  const folder = copyOfSamples(merged('files'));
  const { page, close } = await openWorkbench({ vsix, folder, settings: { ...SETTINGS, ...merged('settings') } });
  afterAll(close);
  page.setDefaultTimeout(60_000);
  const editor = new Editor(page);

  afterEach(async ({ task }) => {
    await takePicture(page, task.name);
    await editor.press('Escape', 'Escape');
  });

  const violations = [];
  page.on('console', (message) => {
    if (/Content Security Policy.*'nonce-/s.test(message.text())) violations.push(message.text());
  });
  afterAll(() => expect(violations).toEqual([]));

  for (const [index, [name, { steps }]] of Object.entries(topics).entries()) {
    describe(name, () => {
      if (index > 0) beforeAll(() => closeEditors(editor));
      steps({ page, editor, folder, ...viewsOf(page) });
    });
  }
}

function takePicture(page, name) {
  const pictures = join(root, '.cache', 'screenshots', theme.replace(/\W+/g, '-'));
  mkdirSync(pictures, { recursive: true });
  return page.screenshot({ path: join(pictures, `${name.replace(/\W+/g, '-')}.png`), animations: 'disabled' });
}

/** Drops what the topic before left unsaved. */
async function closeEditors(editor) {
  const { page } = editor;
  const isUnsaved = (await page.locator('.tab.dirty').count()) > 0;
  await editor.command('View: Close All Editor Groups');
  if (isUnsaved) await viewsOf(page).dialog.getByRole('button', { name: "Don't Save" }).click();
  await page.locator('.tab').first().waitFor({ state: 'detached' });
  if (await page.locator('.part.panel').isVisible()) await editor.press('ControlOrMeta+j');
}

/** The lines of a program with the given data and statements. */
export function program(data, statements) {
  return [
    '       IDENTIFICATION DIVISION.',
    '       PROGRAM-ID. TRIAL.',
    '       DATA DIVISION.',
    '       WORKING-STORAGE SECTION.',
    ...data,
    '       PROCEDURE DIVISION.',
    ...statements,
  ];
}
