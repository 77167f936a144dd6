import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { afterAll, expect, test } from 'vitest';
import { postTo } from './post';

const asked: string[] = [];
const server = createServer((request, reply) => {
  asked.push(request.url!);
  if (request.url === '/moved') reply.writeHead(307, { Location: '/elsewhere' }).end();
  else if (request.url === '/latin')
    reply.setHeader('Content-Type', 'text/xml; charset=ISO-8859-1').end('\xe9', 'latin1');
  else if (request.url === '/huge') reply.end(Buffer.alloc(2 ** 20 + 1));
  else if (request.url === '/slow') reply.write('<');
  else if (request.url === '/broken') request.socket.destroy();
  else {
    reply.write(`${request.headers.authorization} `);
    request.pipe(reply);
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => void server.close().closeAllConnections());
const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

function call(path: string, { user = '', password = '', seconds = 60, signal = new AbortController().signal } = {}) {
  const url = path.startsWith('/') ? ` http://${host}${path} ` : path;
  return postTo({ url, user, password }, { headers: {}, body: 'é' }, signal, { seconds, mebibytes: 1 });
}

test('a service is called with a user and password, or without', async () => {
  expect(await call('/')).toMatchObject({ status: 200, body: 'undefined é' });
  expect((await call('/', { user: 'me', password: 'pw' })).body).toBe('Basic bWU6cHc= é');
  expect((await call('/latin')).body).toBe('é');
});

test('a redirect is shown, and not followed', async () => {
  expect(await call('/moved', { user: 'me', password: 'pw' })).toMatchObject({ status: 307, redirect: '/elsewhere' });
  expect(asked).not.toContain('/elsewhere');
});

test('a call ends at its limits, or when it is cancelled', async () => {
  await expect(call('/huge')).rejects.toThrow('longer than 1 MiB');
  await expect(call('/slow', { seconds: 0.05 })).rejects.toThrow('no whole reply in 0.05 seconds');
  await expect(call('/broken')).rejects.toThrow(`${host} did not answer`);
  const cancel = new AbortController();
  server.once('request', () => cancel.abort());
  await expect(call('/slow', { signal: cancel.signal })).rejects.toThrow('cancelled');
});

test('an address that cannot be used is refused before anything is sent', async () => {
  await expect(call(`ftp://${host}/`)).rejects.toThrow('from http:// or https://');
  await expect(call(host)).rejects.toThrow('from http:// or https://');
  await expect(call(`http://me:pw@${host}/`)).rejects.toThrow('out of the address');
  // It is this test's own server, under a name that does not count as loopback.
  const disguised = `http://${host.replace('127.0.0.1', '[::ffff:127.0.0.1]')}/`;
  await expect(call(disguised, { user: 'me', password: 'pw' })).rejects.toThrow('Use https');
});
