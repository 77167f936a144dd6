import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { openApiOf } from '../services/contracts/openapi';
import { publishedFileOf, publishedWsdlOf } from '../services/contracts/published';
import { wsdlOf } from '../services/contracts/wsdl';
import type { Service } from '../services/mapping';
import { isDerived } from '../services/service';
import type { Endpoint } from './endpoint';
import type { Reply } from './reply';
import type { Served } from './runtimes/runtime';

export const LOOPBACK = '127.0.0.1';

/** Serves an endpoint and its contracts on loopback. It rejects with the system's error if it cannot have the port. */
export async function listen(endpoint: Endpoint, port: number): Promise<Server> {
  const server = createServer((request, response) => {
    const caller = new AbortController();
    response.once('close', () => caller.abort());
    route(request, endpoint, caller.signal).then(
      (reply) => send(reply, request, response),
      () => response.destroy(),
    );
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, resolve));
  return server;
}

async function route(request: IncomingMessage, endpoint: Endpoint, signal: AbortSignal): Promise<Reply> {
  const { method, url = '', headers } = request;
  const { service } = endpoint;
  // A page can reach loopback under a name of its own, by DNS rebinding, or post to it from its own origin.
  if (!/^(localhost|127\.0\.0\.1|\[::1\])(:[1-9]\d{0,4})?$/i.test(headers.host ?? ''))
    return plain(403, `This server answers only to the names ${LOOPBACK} and localhost.`);
  const origin = `http://${headers.host ?? ''}`;
  if (headers.origin !== undefined && headers.origin !== origin)
    return plain(403, 'Web pages may not call this server.');

  const [path = '', query = ''] = url.split('?');
  const isRead = method === 'GET' || method === 'HEAD';
  if (path === '/openapi.json')
    return isRead
      ? { status: 200, type: 'application/json', body: openApiOf(service, `${origin}/`) }
      : only('GET, HEAD');
  const usage = `GET /?wsdl or /openapi.json for a contract, or POST a SOAP or JSON request to ${origin}/`;
  const operation = operationAt(path, endpoint);
  if (!operation) return plain(404, `There is nothing here. ${usage}`);
  const contract = isRead ? contractFor(query, service, `${origin}/`) : undefined;
  if (contract !== undefined) return { status: 200, type: 'text/xml', body: contract };
  if (isRead && query.startsWith('xsd=')) return plain(404, `The contract has no such file. ${usage}`);
  if (isRead) return plain(200, `This is service ${service.definition.name}. ${usage}`);
  if (method !== 'POST') return only('GET, HEAD, POST');
  const body = await bodyOf(request, service.definition.messageSize);
  return endpoint.answer(operation, body, headers['content-type'] ?? '', signal);
}

/** The service is at the root and at the path of its own address. The name of an operation may follow either. */
function operationAt(path: string, endpoint: Endpoint): Served | undefined {
  const { definition, operations } = endpoint.service;
  const homes = ['/', new URL(definition.endpoint).pathname];
  const isAt = (name: string) =>
    homes.some((home) => path === `${home.replace(/\/$/, '')}/${encodeURIComponent(name)}`);
  const named = operations.find(({ name }) => isAt(name));
  return named || homes.includes(path) ? endpoint.operationNamed(named?.name) : undefined;
}

/** Only the files that were read with the contract are given out, by their numbers. */
function contractFor(query: string, service: Service, address: string): string | undefined {
  if (/^wsdl=?$/i.test(query)) return isDerived(service) ? wsdlOf(service, address) : publishedWsdlOf(service, address);
  const [, index] = /^xsd=(\d+)$/.exec(query) ?? [];
  return index === undefined
    ? undefined
    : service.contract && publishedFileOf(service.contract, Number(index), address);
}

const plain = (status: number, text: string): Reply => ({ status, type: 'text/plain', body: `${text}\n` });

const only = (methods: string): Reply => ({ ...plain(405, `Use ${methods}.`), headers: { Allow: methods } });

/** Absent as soon as it is known to be too long. No more than `most` bytes are ever held. */
function bodyOf(request: IncomingMessage, most: number): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    if (Number(request.headers['content-length']) > most) resolve(undefined);
    request.on('data', (chunk: Buffer) => {
      if ((length += chunk.length) <= most) chunks.push(chunk);
      else resolve(undefined);
    });
    request.once('end', () => resolve(Buffer.concat(chunks))).once('error', reject);
  });
}

function send({ status, type, body, headers }: Reply, request: IncomingMessage, response: ServerResponse): void {
  response.writeHead(status, {
    'Content-Type': `${type}; charset=utf-8`,
    'Content-Length': Buffer.byteLength(body),
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    ...headers,
  });
  if (request.complete) return void response.end(body);
  // Many clients read no reply until they have sent everything, and would see only a broken connection.
  response.write(body);
  request.resume().once('end', () => response.end());
}
