import { createClientAsync } from 'soap';
import { expect, test } from 'vitest';
import { imported, served } from './serve-fixture';

const envelopeOf = (content: string) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>${content}</s:Body></s:Envelope>`;

const ITEM = { attributes: { code: 'A1' }, count: 2 };

test('each operation of a contract is reached by SOAP and by JSON, and its schemas are served', async () => {
  const server = await served(imported('shop/shop.wsdl', 'cics'));
  const client = await createClientAsync(`${server.address}?wsdl`);
  expect((await client.checkAsync(ITEM))[1]).toMatch(/<Stock .*<count>1</);
  expect((await client.orderAsync(ITEM))[1]).toMatch(/<Receipt xmlns="urn:shop:messages"><day>\d{4}-\d\d-\d\d</);
  const note = envelopeOf('<Note xmlns="urn:shop:messages">Thanks</Note>');
  expect(await server.post(note, 'text/xml')).toMatchObject({ status: 202, text: '' });
  expect((await server.post(envelopeOf('<Other/>'), 'text/xml')).text).toContain('is for no operation');

  const { paths } = await (await fetch(`${server.address}openapi.json`)).json();
  expect(Object.keys(paths)).toEqual(['/check', '/order', '/note']);
  const post = async (path: string, body: unknown) => {
    const headers = { 'Content-Type': 'application/json' };
    const reply = await fetch(server.address + path, { method: 'POST', headers, body: JSON.stringify(body) });
    return [reply.status, await reply.text()];
  };
  expect(await post('check', { '@code': 'A1', count: 2 })).toEqual([200, '{"@code":"","count":1}\n']);
  expect(await post('order', { '@code': 'A1', count: 2 })).toEqual([200, expect.stringContaining('{"day":"')]);
  expect(await post('order', { count: 2 })).toEqual([400, expect.stringContaining('Order/@code: It is required')]);
  expect(await post('note', 'Thanks')).toEqual([202, '']);
  expect((await post('other', {}))[0]).toBe(404);
  expect((await fetch(`${server.address}?xsd=3`)).status).toBe(404);
}, 180_000);
