import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { cli } from '../scripts/measure/library.mjs';
import { root } from '../scripts/setup/checkout.mjs';
import { ferrite } from './fixture';

const cleanups: (() => unknown)[] = [];
afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

/** A folder with the sample and test programs. */
function stocked() {
  const folder = mkdtempSync(join(tmpdir(), 'ferrite-'));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  for (const from of ['samples/cobol', 'samples/copybook', 'test/serve'])
    cpSync(join(root, from), folder, { recursive: true });
  return folder;
}

/** The same with a contract imported into `out`, and the provider that was started for it. */
export function imported(contract, runtime) {
  const folder = stocked();
  const flags = ['--runtime', runtime, '--program', 'PROVIDER', '--out', 'out'];
  expect(ferrite(folder, 'service', 'import', contract, ...flags)).toMatchObject({ status: 0 });
  return { folder, program: 'out/PROVIDER' };
}

/** The same with a service generated into `out`. */
export function generated(program, runtime, ...flags) {
  const folder = stocked();
  const source = ['--source', `${program}.cbl`, '--program', program, '--runtime', runtime];
  expect(ferrite(folder, 'service', 'generate', ...source, '--out', 'out', ...flags)).toMatchObject({ status: 0 });
  const read = (suffix) => readFileSync(join(folder, 'out', `${program}${suffix}`), 'utf8');
  return { folder, program, read, namespace: JSON.parse(read('.service.json')).namespace };
}

/** Starts the server, with a temporary folder of its own. */
export function started({ folder, program }, ...more) {
  const temporary = join(folder, 'temporary');
  mkdirSync(temporary, { recursive: true });
  const args = [cli, 'service', 'serve', 'out', '--stop-with-stdin', '--business', `${program}.cbl`, ...more];
  const env = { ...process.env, TMPDIR: temporary, TMP: temporary, TEMP: temporary };
  const child = spawn(process.execPath, args, { cwd: folder, env });
  const closed = once(child, 'close').then(([status]) => status);
  cleanups.push(() => (child.stdin.end(), closed));
  const server = { child, closed, log: '', temporary, leftovers: () => readdirSync(temporary) };
  child.stdin.on('error', () => undefined);
  child.stderr.on('data', (text) => (server.log += text));
  return server;
}

/** Resolves once calls can be made. */
export async function served(service, ...more) {
  const server = started(service, ...more);
  const printed = await Promise.race([once(server.child.stdout, 'data'), server.closed.then(() => undefined)]);
  if (!printed) throw new Error(server.log);
  const address = String(printed[0]).trim();
  const post = async (body, type = 'application/json') => {
    const response = await fetch(address, { method: 'POST', body, headers: { 'Content-Type': type } });
    return { status: response.status, type: response.headers.get('Content-Type'), text: await response.text() };
  };
  return Object.assign(server, service, { address, post, answers: [] });
}

/** Has xmllint check each reply, or the detail of each fault, against the schema. It takes long to start, so give it many. */
export async function expectValid(envelopes, { read }) {
  const xml = envelopes.map((envelope, index) => {
    const content =
      /<(?:\w+:)?detail>(.*)<\/(?:\w+:)?detail>/is.exec(envelope) ?? /:Body[^>]*>(.*)<\/\w+:Body>/s.exec(envelope);
    return { fileName: `reply-${index}.xml`, contents: content?.[1] ?? '' };
  });
  expect(xml).not.toEqual([]);
  expect(await validateXML({ xml, schema: read('.xsd') })).toMatchObject({ valid: true, errors: [] });
}
