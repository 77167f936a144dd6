import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../scripts/setup/checkout.mjs';

const handMade = readFileSync(join(root, 'samples', 'services', 'Teller.mapping.json'), 'utf8');
const unlinked = handMade.replace(/"links": \{.*?\n {8}\}/gs, '"links": {}');
const numbers = Array.from({ length: 200 }, (_, index) => index);
const wide = { record: 'WIDE', links: {} };

export const files = {
  'services/Counter.mapping.json': [unlinked],
  'services/search.mapping.json': ['{ "properties": {} }'],
  'services/WIDE.cpy': ['       01 WIDE.', ...numbers.map((number) => `           05 WS-AMT-${number} PIC X(5).`)],
  'services/wide.xml': ['<wide>', ...numbers.map((number) => `<amount${number}>x</amount${number}>`), '</wide>'],
  'services/Wide.mapping.json': [
    JSON.stringify({
      version: 1,
      contract: 'wide.xml',
      operations: { wide: { source: 'WIDE.cpy', program: 'WIDE', request: wide, response: wide } },
    }),
  ],
};

/** The extension must have started by then, or VS Code may not know its editor and open a mapping as text. */
export function steps({ page, editor, folder }) {
  const { webview } = editor;
  const tree = (name) => webview.getByRole('tree', { name });
  const node = (name) => tree('Contract').getByRole('treeitem', { name: new RegExp(`^${name},`) });
  const field = (name) => tree('Record').getByRole('treeitem', { name: new RegExp(`^${name},`) });
  const labelOf = (row) => expect.poll(() => row.getAttribute('aria-label'));
  const textOf = (name) => expect.poll(() => webview.getByRole('region', { name, exact: true }).innerText());
  const button = (name) => webview.getByRole('button', { name });
  const saved = () => readFileSync(join(folder, 'services', 'Counter.mapping.json'), 'utf8');

  async function drag(from, to) {
    await from.hover();
    await page.mouse.down();
    await to.hover();
    await to.hover({ position: { x: 60, y: 10 } });
    await page.mouse.up();
    await labelOf(from).toContain('linked to');
  }

  async function fill(label, text) {
    await webview.getByLabel(label, { exact: true }).fill(text);
    await editor.press('Enter');
  }

  const open = (file) => editor.pick(file, file);

  test('a link of the wrong type is marked, and undone', async () => {
    await open('Counter.mapping.json');
    await textOf('Findings').toContain('cash is required');
    await drag(node('@direction'), field('POST-AMOUNT'));
    await textOf('Findings').toContain('POST-AMOUNT cannot hold "deposit" or "withdrawal"');
    expect(await webview.locator('.line.error').count()).toBe(1);
    await editor.press('ControlOrMeta+z');
    await labelOf(node('@direction')).toContain('no link');
  });

  test('the request is mapped by dragging, and a real one is previewed', async () => {
    await drag(node('cash'), field('POST-AMOUNT'));
    await drag(node('@direction'), field('POST-KIND'));
    await drag(field('POST-OLD-BALANCE'), node('funds'));
    await drag(node('overdraft'), field('POST-LIMIT'));
    await fill('Default', '100.00');
    await labelOf(node('overdraft')).toContain('default "100.00"');
    await textOf('Findings').toBe('Nothing to point out.');
    expect(await webview.locator('.line').count()).toBe(4);

    await webview.getByRole('tab', { name: 'Preview' }).click();
    await textOf('What the program gets').toContain('POST-KIND');
    const content = '<account><funds>50</funds></account>\n<cash direction="withdrawal">120.5</cash>';
    await webview
      .getByRole('textbox', { name: 'Request' })
      .fill(`<Movement xmlns="urn:example:teller">\n${content}\n</Movement>`);
    await textOf('What the program gets').toMatch(/'W'\s+POST-AMOUNT\s+120.50\s.*POST-LIMIT\s+100.00/s);
  });

  test('the response is mapped by matching, dragging and keyboard, and the file is the sample', async () => {
    await button(/^Response/).click();
    await node('@accepted').waitFor();
    await button('Match by Name').click();
    await labelOf(node('@accepted')).toContain('linked to POST-OUTCOME, A/R');
    await drag(node('funds'), field('POST-NEW-BALANCE'));
    await editor.press('ArrowDown', 'Enter', 'End', 'ArrowUp', 'ArrowUp', 'Enter');
    await labelOf(node('charge')).toContain('linked to POST-FEE');
    await node('@currency').click();
    await fill('Constant', 'EUR');
    await textOf('The reply').toContain('currency="EUR"');
    await editor.press('ControlOrMeta+s');
    await expect.poll(saved).toBe(handMade);
  });

  test('a changed copybook keeps the links that fit, and the others are pointed out', async () => {
    const copybook = join(folder, 'copybook', 'POSTREQ.cpy');
    const renamed = readFileSync(copybook, 'utf8').replace('POST-FEE    ', 'POST-FEE-DUE');
    writeFileSync(copybook, renamed.replace('NEW-BALANCE    PIC S9(9)V99', 'NEW-BALANCE    PIC S9(11)V99'));
    await webview.getByRole('tab', { name: 'Findings' }).click();
    await textOf('Findings').toMatch(/has no field POST-FEE\..*POST-NEW-BALANCE may be as low as/s);
    expect(await webview.locator('.line').count()).toBe(3);
  });

  test('a renamed field is linked again in one click', async () => {
    await button('Use POST-FEE-DUE').click();
    await labelOf(node('charge')).toContain('linked to POST-FEE-DUE');
  });

  test('Generate Service saves the mapping and opens the wizard on it', async () => {
    await button('Generate Service').click();
    await page.locator('.tab.active', { hasText: 'Web Service' }).waitFor();
    expect(saved()).toContain('POST-FEE-DUE');
  });

  test("another tool's mapping file opens as text", async () => {
    await open('search.mapping.json');
    await editor.root.getByText('"properties"').waitFor();
    await expect.poll(() => page.locator('.tab', { hasText: 'search.mapping.json' }).count()).toBe(1);
  });

  test('of many fields only those in sight are drawn, and they scroll under a drag', async () => {
    await open('Wide.mapping.json');
    await node('amount0').waitFor();
    expect(await webview.getByRole('treeitem').count()).toBeLessThan(200);
    await node('amount0').hover();
    await page.mouse.down();
    await field('WS-AMT-3').hover();
    await page.mouse.wheel(0, 10_000);
    await labelOf(tree('Record').locator('.target')).toMatch(/^WS-AMT-1\d\d,/);
    await page.mouse.up();
    await labelOf(node('amount0')).toMatch(/linked to WS-AMT-1\d\d/);
  });
}
