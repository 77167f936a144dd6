import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createClientAsync } from 'soap';
import { afterAll, expect, test } from 'vitest';
import { root } from '../scripts/setup/checkout.mjs';
import { ferrite } from './fixture';
import { expectValid, served } from './serve-fixture';

const scratch = mkdtempSync(join(tmpdir(), 'ferrite-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
cpSync(join(root, 'samples'), join(scratch, 'samples'), { recursive: true });
cpSync(join(root, 'test', 'mapping'), join(scratch, 'orders'), { recursive: true });
const [samples, orders] = [join(scratch, 'samples'), join(scratch, 'orders')];

/** Runs `use` while the service of a mapping file is served. */
async function serving(folder, mapping, program, use) {
  expect(ferrite(folder, 'service', 'generate', mapping, '--out', 'out')).toMatchObject({ status: 0 });
  const server = await served({ folder, program });
  try {
    await use(server);
  } finally {
    server.child.stdin.end();
    await server.closed;
  }
}

test('the soap client calls POSTCALC through a contract of another shape', () =>
  serving(samples, 'services/Teller.mapping.json', 'cobol/POSTCALC', async ({ address }) => {
    const client = await createClientAsync(`${address}?wsdl`);
    const replies: string[] = [];
    const move = async (direction, sum, account) => {
      const cash = { attributes: { direction }, $value: sum };
      const [receipt, raw] = await client.MoveCashAsync({ account, cash, remark: ['a', 'b'] }, { proxy: false });
      replies.push(raw);
      return receipt;
    };
    const [accepted, currency] = [{ accepted: 'true' }, { currency: 'EUR' }];
    expect(await move('withdrawal', 400, { funds: 100.5, overdraft: 500 })).toEqual({
      attributes: accepted,
      account: { attributes: currency, funds: '-305.50', charge: '6.00' },
    });
    // The overdraft is 100 by default.
    expect(await move('withdrawal', 90, { funds: 0 })).toMatchObject({ attributes: accepted });
    expect(await move('withdrawal', 99, { funds: 0 })).toEqual({
      attributes: { accepted: 'false' },
      account: { attributes: currency, funds: '0.00' },
      refusal: { reason: 'OVER THE OVERDRAFT LIMIT' },
    });
    await expect(move('sideways', 1, { funds: 0 })).rejects.toThrow('direction');

    const wsdl = readFileSync(join(samples, 'services', 'Teller.wsdl'), 'utf8');
    const prefixes = 'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:example:teller"';
    const schema = /<xs:schema.*<\/xs:schema>/s.exec(wsdl)?.[0].replace('<xs:schema', `$& ${prefixes}`);
    await expectValid(replies, { read: () => schema });
  }));

test('a version 1 file keeps its meaning, in every part that a link can have', () =>
  serving(orders, 'version-1.mapping.json', 'ORDBOOK', async ({ post }) => {
    const lines = (...quantities) =>
      `<line gift="true"><item>A</item>${quantities[0]}<tag>x</tag><tag></tag></line>` +
      `<line gift="false"><item>B</item>${quantities[1]}</line>`;
    const head = '<due>2031-02-01</due><sent>2031-01-20</sent><street>1 High St</street><street>Hull</street>';
    const middle = '<note>hi  </note><voucher>V1</voucher>';
    const order = `<order xmlns="urn:example:orders" channel="web">${head}${middle}${lines('<quantity>4</quantity>', '')}</order>`;
    const envelope = `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>${order}</e:Body></e:Envelope>`;
    const { text } = await post(envelope, 'text/xml');
    const plain = text.replace(/(?<=<\/?)\w+:/g, '').replace(/<(\w+)\/>/g, '<$1></$1>');
    const doubled = lines('<quantity>8</quantity>', '<quantity>2</quantity>');
    expect(plain).toContain(
      `channel="host">${head.replace('01-20', '01-21')}<phone></phone>${middle}${doubled}</order>`,
    );
    await expectValid([text], { read: () => readFileSync(join(orders, 'Orders.xsd'), 'utf8') });
  }));

test('service map starts a mapping, says what is left to do, and never starts it afresh', () => {
  const start = ['service', 'map', 'new/T.mapping.json', '--contract', 'services/Teller.wsdl'];
  const { status, stdout } = ferrite(samples, ...start, '--source', 'cobol/POSTCALC.cbl', '--format', 'json');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toContainEqual(
    expect.objectContaining({
      code: 'mapping-required',
      severity: 'error',
      message: expect.stringContaining('@currency'),
    }),
  );
  const text = readFileSync(join(samples, 'new', 'T.mapping.json'), 'utf8');
  expect(text).toContain('\n          "refusal/reason": { "field": "POST-REASON" }\n');
  expect(JSON.parse(text)).toMatchObject({ contract: '../services/Teller.wsdl', copybookPaths: ['../copybook'] });
  expect(ferrite(samples, ...start)).toMatchObject({ status: 2, stderr: expect.stringContaining('exists') });
});

test('service map previews a request', () => {
  const content = '<account><funds>5</funds></account><cash direction="deposit">1.5</cash>';
  writeFileSync(join(samples, 'm.xml'), `<Movement xmlns="urn:example:teller">${content}</Movement>`);
  expect(ferrite(samples, 'service', 'map', 'services/Teller.mapping.json', '--preview', 'm.xml').stdout).toBe(
    "POST-KIND         'D'\nPOST-AMOUNT       1.50\nPOST-OLD-BALANCE  5.00\nPOST-LIMIT        100.00\n",
  );
});
