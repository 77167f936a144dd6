import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import tls from 'node:tls';
import { generate } from 'selfsigned';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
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

test('over https, only a server with a trusted certificate for its name gets the request', async () => {
  const { cert, private: key } = generate([{ name: 'commonName', value: 'Teller' }], {
    keySize: 2048,
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
  });
  const heard: unknown[] = [];
  const addressOf = async (requestCert: boolean) => {
    const secure = createSecureServer({ cert, key, requestCert }, ({ headers }, reply) => {
      reply.end(String(heard.push(headers.authorization)));
    });
    await once(secure.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => secure.close().closeAllConnections());
    return `https://127.0.0.1:${(secure.address() as AddressInfo).port}/`;
  };
  const [url, demanding] = [await addressOf(false), await addressOf(true)];
  const login = { user: 'me', password: 'pw' };
  await expect(call(url, login)).rejects.toThrow('is not trusted: self-signed certificate. Add its issuer');
  await expect(call(`https://${host}/`)).rejects.toThrow('does not speak TLS');

  // VS Code adds the machine's certificates to Node's in the same place.
  const { createSecureContext } = tls;
  const trust = vi.spyOn(tls, 'createSecureContext');
  trust.mockImplementation((options) => createSecureContext({ ...options, ca: cert }));
  onTestFinished(() => trust.mockRestore());
  await expect(call(url.replace('127.0.0.1', 'localhost'), login)).rejects.toThrow('for another name');
  await expect(call(demanding, login)).rejects.toThrow('may want a client certificate');
  expect(await call(url, login)).toMatchObject({ status: 200, body: '1' });
  expect(heard).toEqual(['Basic bWU6cHc=']);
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
