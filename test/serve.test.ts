import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { createClientAsync } from 'soap';
import { beforeAll, describe, expect, test } from 'vitest';
import { cli } from '../scripts/measure/library.mjs';
import { ferrite } from './fixture';
import { expectValid, generated, imported, served, started } from './serve-fixture';

const SOAP11 = 'http://schemas.xmlsoap.org/soap/envelope/';
const SOAP12 = 'http://www.w3.org/2003/05/soap-envelope';

let server;
/** It runs into the time limit while the other tests go on. */
let endless;
beforeAll(async () => {
  server = await served(generated('ORDERS', 'batch', '--input', 'ORDER-IN', '--output', 'ORDER-OUT'));
  endless = json({ action: 'loop' });
}, 120_000);

/** The namespace of the body is declared on the envelope alone. */
const envelope = (fields, { soap = SOAP11, header = '' } = {}) =>
  `<e:Envelope xmlns:e="${soap}" xmlns="${server.namespace}">${header}<e:Body><order_in>${fields}</order_in></e:Body></e:Envelope>`;

const soap = (body, type = 'text/xml') => server.post(body, type);
const json = (fields) => server.post(JSON.stringify(fields));

const looping = ({ signal }) =>
  fetch(server.address, {
    method: 'POST',
    body: '{"action": "loop"}',
    headers: { 'Content-Type': 'application/json' },
    signal,
  });

function elementsOf(fields) {
  const one = (name, value) =>
    `<${name}>${typeof value === 'object' ? elementsOf(value) : value.replaceAll('&', '&amp;')}</${name}>`;
  return Object.entries(fields)
    .flatMap(([name, value]) => [value].flat().map((each) => one(name, each)))
    .join('');
}

/** The same request in both forms. */
async function both(fields) {
  const replies = await Promise.all([
    soap(envelope(elementsOf(fields), { soap: SOAP12 }), 'application/soap+xml'),
    json(fields),
  ]);
  server.answers.push(replies[0].text);
  return replies;
}

test('the contracts have the live address', async () => {
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(`${server.address}?WSDL`)).text()).toContain(`location="${server.address}"`);
  const { servers, paths } = await (await fetch(`${server.address}openapi.json`)).json();
  expect(`${servers[0].url}${Object.keys(paths).join()}`).toBe(server.address);
});

describe('SOAP and JSON', () => {
  test('carry 31 digits, text outside ASCII, a table and what follows it', async () => {
    const big = '-123456789012345678901234567.8901';
    const [xml, text] = await both({
      note: 'Zoë & €5',
      big,
      word: '-32768',
      item: [{ price: '1.25' }, { price: '-999.99' }],
      tail: 'end',
    });
    expect(text.text).toBe(
      `{"calls":1,"note":"Zoë & €5","big":${big},"word":-32768,"costs":2,"cost":[2.50,-1999.98],"tail":"end"}\n`,
    );
    expect(xml.text).toContain(
      `<calls>1</calls><note>Zoë &amp; €5</note><big>${big}</big><word>-32768</word><costs>2</costs><cost>2.50</cost><cost>-1999.98</cost><tail>end</tail>`,
    );
    expect(server.log).toMatch(/ORDERS.cbl:21:\d+: warning: GnuCOBOL misplaces/);
    expect((await server.post(`{"order_in": {"big": ${big}, "note": null, "unknown": [1]}}`)).text).toContain(
      `"note":"","big":${big}`,
    );
  });

  test.each([
    [{ note: 'thirteen long' }, 'note'],
    [{ note: 'Ω' }, 'note'],
    [{ big: '0.00001' }, 'big'],
    [{ word: '32768' }, 'word'],
    [{ rate: '1e300' }, 'rate'],
    [{ item: [{ price: '1' }, { price: '1000' }] }, 'item[2]/price'],
    [{ item: [{ price: 'one' }] }, 'item[1]/price'],
    [{ item: [{}, {}, {}, {}] }, 'item'],
  ])('refuse %j by name', async (fields, path) => {
    const replies = await both(fields);
    for (const { status, text } of replies)
      expect([status, text]).toEqual([400, expect.stringContaining(`order_in/${path}`)]);
    expect(Number(/errorMessageNumber>(\d+)/.exec(replies[0].text)?.[1])).toBe(
      JSON.parse(replies[1].text).errorMessageNumber,
    );
  });

  test.each([
    ['crash', 'Abend S0C7 at ORDERS.cbl:41:'],
    ['stop', 'at ORDERS.cbl:42: STOP RUN'],
    ['garble', 'order_out/big'],
  ])('give a fault for %s, and the server lives', async (action, description) => {
    for (const { status, text } of await both({ action }))
      expect([status, text]).toEqual([500, expect.stringContaining(description)]);
    expect((await json({})).status).toBe(200);
  });

  test('filter what XML does not allow', async () => {
    const [xml, text] = await both({ action: 'nulls', note: 'abcd' });
    expect([xml.text, text.text]).toEqual([
      expect.stringContaining('<note>ab</note>'),
      expect.stringContaining('"note":"ab"'),
    ]);
  });

  test('are not disturbed by DISPLAY or ACCEPT', async () => {
    expect((await both({ action: 'talk' })).map(({ status }) => status)).toEqual([200, 200]);
    await expect.poll(() => server.log, { timeout: 30_000 }).toContain('| Hello from ORDERS');
  });

  test('have all been valid', () => expectValid(server.answers, server));
});

test('calls at once are kept apart, and a loop holds up none of them', async () => {
  let isOver = false;
  const client = new AbortController();
  void looping(client)
    .finally(() => (isOver = true))
    .catch(() => undefined);
  const notes = Array.from({ length: 24 }, (_, index) => `call ${index}`);
  const replies = await Promise.all(notes.map(async (note) => JSON.parse((await json({ note })).text)));
  expect(replies).toMatchObject(notes.map((note) => ({ calls: 1, note })));
  expect(isOver).toBe(false);
  client.abort();
});

test('too many calls are turned away, and those that are given up free their places', async () => {
  const client = new AbortController();
  const calls = Array.from({ length: 270 }, () => looping(client));
  expect((await Promise.any(calls)).status).toBe(503);
  client.abort();
  await expect.poll(async () => (await json({})).status, { timeout: 30_000 }).toBe(200);
});

describe('an envelope', () => {
  const header = (attributes) => ({ header: `<e:Header><t:Ticket xmlns:t="urn:t" ${attributes}/></e:Header>` });

  test.each([
    ['with a header', () => envelope('', header('e:mustUnderstand="0"')), 200, '<order_out'],
    [
      'with a header for another',
      () => envelope('', header('e:mustUnderstand="1" e:actor="urn:other"')),
      200,
      '<order_out',
    ],
    ['with a header to understand', () => envelope('', header('e:mustUnderstand="1"')), 500, ':MustUnderstand<'],
    ['of another version', () => envelope('', { soap: 'urn:soap3' }), 500, ':VersionMismatch<'],
    ['with a DTD', () => `<!DOCTYPE e [<!ENTITY a "b">]>${envelope('<note>&a;</note>')}`, 500, /:Client<.*DTD/],
    ['that is cut short', () => envelope('').slice(0, -5), 500, /:Client<.*not well-formed/],
    ['that is too deep', () => envelope('<a>'.repeat(200)), 500, /:Client<.*nested/],
    ['that is too long', () => envelope(' '.repeat(3_000_000)), 413, /:Client<.*longer than/],
    ['with two elements', () => envelope('</order_in><order_in>'), 500, /:Client<.*one element/],
    ['with another element', () => envelope('').replaceAll('order_in', 'other'), 500, /:Client<.*order_in/],
    ['that is missing', () => '<order_in/>', 500, /:Client<.*not a SOAP message/],
    ['in UTF-16', () => Buffer.from(`\ufeff${envelope('<note>é</note>')}`, 'utf16le'), 200, '<note>é<'],
    [
      'in Latin 1',
      () => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${envelope('<note>é</note>')}`, 'latin1'),
      200,
      '<note>é<',
    ],
    ['in no encoding', () => Buffer.from(envelope('<note>é</note>'), 'latin1'), 500, /:Client<.*not valid UTF-8/],
  ])('%s', async (_, body, status, text) => {
    expect(await soap(body())).toEqual({ status, type: 'text/xml; charset=utf-8', text: expect.stringMatching(text) });
  });

  test('of SOAP 1.2 is answered in kind', async () => {
    expect(await soap(envelope('', { soap: SOAP12, ...header('e:mustUnderstand="true"') }))).toEqual({
      status: 500,
      type: 'application/soap+xml; charset=utf-8',
      text: expect.stringMatching(`${SOAP12}.*Value>soap:MustUnderstand<`),
    });
  });
});

test.each([
  ['{"note": "a",}', 400, 'not JSON'],
  ['', 400, 'not JSON'],
  ['[]', 400, 'give an object'],
  ['{"note": 1}', 400, 'order_in/note'],
  ['{"item": {}}', 400, 'give an array'],
  ['{"big": 1e99999}', 400, 'order_in/big'],
  ['{"note": "a", "note": "b"}', 400, 'twice'],
  ['['.repeat(20_000), 400, 'nested'],
  [' '.repeat(100_000), 413, 'longer than'],
])('bad JSON %# is refused', async (body, status, description) => {
  const reply = await server.post(body);
  expect([reply.status, JSON.parse(reply.text).errorDescription]).toEqual([
    status,
    expect.stringContaining(description),
  ]);
});

test('web pages are turned away', async () => {
  const statusWith = (headers) =>
    new Promise((resolve) =>
      request(`${server.address}?wsdl`, { headers }, (response) => resolve(response.resume().statusCode)).end(),
    );
  expect(await statusWith({ Host: 'rebound.example' })).toBe(403);
  expect(await statusWith({ Origin: 'https://page.example' })).toBe(403);
  expect(await statusWith({ Host: 'localhost:9' })).toBe(200);
  expect((await server.post('{}', 'text/plain')).status).toBe(415);
});

const envelopeOf = (content: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${content}</s:Body></s:Envelope>`;

const ITEM = { attributes: { code: 'A1' }, count: 2 };

// It runs while the endless call is on its way to the time limit.
test('each operation of a contract is reached by SOAP and by JSON, and its schemas are served', async () => {
  const shop = await served(imported('shop/shop.wsdl', 'cics'));
  const client = await createClientAsync(`${shop.address}?wsdl`);
  expect((await client.checkAsync(ITEM))[1]).toMatch(/<Stock .*<count>1</);
  expect((await client.orderAsync(ITEM))[1]).toMatch(/<Receipt xmlns="urn:shop:messages"><day>\d{4}-\d\d-\d\d</);
  const note = envelopeOf('<Note xmlns="urn:shop:messages">Thanks</Note>');
  expect(await shop.post(note, 'text/xml')).toMatchObject({ status: 202, text: '' });
  expect((await shop.post(envelopeOf('<Other/>'), 'text/xml')).text).toContain('is for no operation');

  const { paths } = await (await fetch(`${shop.address}openapi.json`)).json();
  expect(Object.keys(paths)).toEqual(['/check', '/order', '/note']);
  const post = async (path: string, body: unknown) => {
    const headers = { 'Content-Type': 'application/json' };
    const reply = await fetch(shop.address + path, { method: 'POST', headers, body: JSON.stringify(body) });
    return [reply.status, await reply.text()];
  };
  expect(await post('check', { '@code': 'A1', count: 2 })).toEqual([200, '{"@code":"","count":1}\n']);
  expect(await post('order', { '@code': 'A1', count: 2 })).toEqual([200, expect.stringContaining('{"day":"')]);
  expect(await post('order', { count: 2 })).toEqual([400, expect.stringContaining('Order/@code: It is required')]);
  expect(await post('note', 'Thanks')).toEqual([202, '']);
  expect((await post('other', {}))[0]).toBe(404);
  expect((await fetch(`${shop.address}?xsd=3`)).status).toBe(404);
}, 180_000);

describe('the command', () => {
  const serve = ({ folder }, ...args) => ferrite(folder, 'service', 'serve', 'out', '--business', ...args);

  test('says how to install GnuCOBOL', () => {
    const args = [cli, 'service', 'serve', 'out', '--business', 'ORDERS.cbl'];
    const { status, stderr } = spawnSync(process.execPath, args, {
      cwd: server.folder,
      env: { PATH: '' },
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/cobc is not on the PATH\. Install it/)]);
  });

  test('reports a program that does not compile, and a record that has changed', () => {
    const service = generated('POSTCALC', 'batch');
    const edit = (name, from, to) =>
      writeFileSync(join(service.folder, name), readFileSync(join(service.folder, name), 'utf8').replace(from, to));
    edit('POSTCALC.cbl', 'PERFORM 1000-DEPOSIT', 'PERFORM 1000-DEPOSITS');
    expect(serve(service, 'POSTCALC.cbl')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('POSTCALC.cbl:24:28'),
    });
    edit('POSTREQ.cpy', 'X(24)', 'X(25)');
    expect(serve(service, 'POSTCALC.cbl')).toMatchObject({ status: 1, stderr: expect.stringContaining('out of date') });
  });

  test('refuses a record whose fields GnuCOBOL would store over each other', () => {
    const { folder } = server;
    const source = readFileSync(join(folder, 'ORDERS.cbl'), 'utf8');
    writeFileSync(join(folder, 'SLACK.cbl'), source.replace(/BYTES REDEFINES.*/, 'WIDE PIC 9(18) COMP SYNC.'));
    ferrite(folder, 'service', 'generate', '--source', 'SLACK.cbl', '--out', 'slack');
    expect(ferrite(folder, 'service', 'serve', 'slack', '--business', 'SLACK.cbl')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/error: GnuCOBOL misplaces.*It would store TAIL over/),
    });
  });

  test('leaves nothing when its input closes as it compiles', async () => {
    const compiling = started(server);
    const before = server.leftovers();
    await expect.poll(() => compiling.log, { timeout: 30_000, interval: 10 }).toContain('Compiling');
    compiling.child.stdin.end();
    expect([await compiling.closed, server.leftovers()]).toEqual([0, before]);
  });

  test('has ended a loop at the time limit', async () =>
    expect(await endless).toMatchObject({
      status: 500,
      text: expect.stringMatching(/Abend S322 at ORDERS.cbl:4[78]/),
    }));

  test('leaves nothing when it is interrupted during a call', async () => {
    const call = json({ action: 'loop' }).catch(() => 'cut off');
    await json({});
    if (process.platform === 'win32') server.child.stdin.end();
    else server.child.kill('SIGINT');
    expect([await server.closed, await call, server.leftovers()]).toEqual([0, 'cut off', []]);
    if (process.platform !== 'win32')
      expect(spawnSync('ps', ['-A', '-ww', '-o', 'args'], { encoding: 'utf8' }).stdout).not.toContain(server.temporary);
  });
});
