import { type IncomingMessage, request as plain } from 'node:http';
import { request as secure } from 'node:https';
import { isLoopback } from '../remote/host/address';
import type { Remote, Reply } from './calls';

interface Message {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

interface Limits {
  readonly seconds: number;
  readonly mebibytes: number;
}

/** Calls a service at the user's address. A redirect is not followed, so the password goes nowhere else. */
export async function postTo(
  { url, user, password }: Remote,
  { headers, body }: Message,
  signal: AbortSignal,
  limits: Limits = { seconds: 60, mebibytes: 16 },
): Promise<Reply> {
  const address = URL.canParse(url.trim()) ? new URL(url.trim()) : undefined;
  if (address?.protocol !== 'http:' && address?.protocol !== 'https:')
    throw new Error('Give the whole address, from http:// or https://.');
  if (address.username || address.password)
    throw new Error('Take the user and password out of the address, which is remembered, and put them in their boxes.');
  if (password && address.protocol === 'http:' && !isLoopback(address))
    throw new Error('Over http, anyone on the way could read the password. Use https, or leave the password out.');
  const basic = user && { Authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` };
  return post(address, { headers: { ...headers, ...basic }, body }, signal, limits);
}

/** Sends one request, and times it until the last byte of the reply. The local server has limits of its own. */
export async function post(address: URL, message: Message, signal: AbortSignal, limits?: Limits): Promise<Reply> {
  const start = performance.now();
  const stop = new AbortController();
  const cancel = () => stop.abort('The request was cancelled.');
  const timer = limits && setTimeout(() => stop.abort(tooSlow(limits)), limits.seconds * 1000);
  signal.addEventListener('abort', cancel);
  try {
    const incoming = await answerTo(address, message, stop.signal);
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of incoming as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((bytes += chunk.length) <= (limits?.mebibytes ?? Infinity) * 2 ** 20) continue;
      stop.abort(`The reply is longer than ${limits?.mebibytes ?? 0} MiB, which is the most that Try It shows.`);
      stop.signal.throwIfAborted();
    }
    const { statusCode: status = 0, statusMessage: statusText = '', headers } = incoming;
    const body = textOf(Buffer.concat(chunks), headers['content-type'] ?? '');
    const redirect = status >= 300 && status < 400 ? headers.location : undefined;
    return { status, statusText, milliseconds: performance.now() - start, bytes, body, redirect };
  } catch (thrown) {
    throw new Error(stop.signal.aborted ? String(stop.signal.reason) : reasonFor(thrown, address), { cause: thrown });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
  }
}

function answerTo(address: URL, { headers, body }: Message, signal: AbortSignal): Promise<IncomingMessage> {
  const request = address.protocol === 'https:' ? secure : plain;
  return new Promise((resolve, reject) => {
    request(address, { method: 'POST', headers, signal, agent: false }, resolve).on('error', reject).end(body);
  });
}

const tooSlow = ({ seconds }: Limits) =>
  `There was no whole reply in ${seconds} seconds. The service may still have done the work.`;

/** Trusting an issuer mends none of these, and OpenSSL's own words help no one. */
const HANDSHAKES = [
  [/ALTNAME/, 'has a certificate for another name. Write the name that the certificate has in the address.'],
  [/CERT_HAS_EXPIRED|CERT_NOT_YET/, "has a certificate that is not valid today. Tell the service's administrator."],
  [/wrong.version.number|packet.length/i, 'does not speak TLS. Check the port, or write http:// in the address.'],
  [/SSL routines/, 'broke off the TLS handshake. It may want a client certificate, which Try It cannot send.'],
] as const;

function reasonFor(thrown: unknown, { host }: URL): string {
  const { code = '', message } = thrown as NodeJS.ErrnoException;
  const failure = `${code} ${message}`;
  const handshake = HANDSHAKES.find(([signs]) => signs.test(failure))?.[1];
  if (handshake) return `${host} ${handshake}`;
  if (/CERT|SIGNATURE/.test(code))
    return `The certificate of ${host} is not trusted: ${message}. Add its issuer to this machine's certificates.`;
  return `${host} did not answer: ${message.trim() || code}. Check the address, and that the service is running.`;
}

/** A host may well answer in Latin-1. */
function textOf(bytes: Buffer, contentType: string): string {
  const declared =
    /charset="?([\w-]+)/i.exec(contentType) ??
    /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100));
  try {
    return new TextDecoder(declared?.[1]).decode(bytes);
  } catch {
    return bytes.toString();
  }
}
