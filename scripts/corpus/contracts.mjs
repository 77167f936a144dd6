import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { SaxesParser } from 'saxes';
import { bodyOf, xmllintErrors } from '../measure/contract-schemas.mjs';
import { cli, loadLibrary } from '../measure/library.mjs';
import { Refusal, script } from '../setup/programs.mjs';

const USAGE = 'Usage: node scripts/corpus/contracts.mjs [--runtime RUNTIME] [--examples] PATH...';
const IDLE = ['IDENTIFICATION DIVISION.', 'PROGRAM-ID. IDLE.', 'PROCEDURE DIVISION.', '    GOBACK.'];
const library = loadLibrary(
  'services/cobol/run-fixture',
  'services/contracts/samples',
  'workspace/services-open',
  'workspace/workspace',
);

/**
 * Imports each WSDL and schema that is named, or is directly in a folder that is. It checks the output, serves the
 * provider, calls every operation, and takes messages through the compiled converters and back. Those are a sample of
 * each request and response, and any XML file among the paths that has the same root. `--examples` imports with those.
 */
await script(async () => {
  const options = { runtime: { type: 'string', default: 'batch' }, examples: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const paths = positionals.flatMap((path) =>
    statSync(path).isDirectory() ? readdirSync(path).map((name) => resolve(path, name)) : resolve(path),
  );
  const contracts = paths.filter((path) => /\.(wsdl|xsd)$/i.test(path));
  if (contracts.length === 0) throw new Refusal(USAGE);
  const documents = paths.filter((path) => /\.xml$/i.test(path));
  let passed = 0;
  for (const contract of contracts) {
    const folder = mkdtempSync(join(tmpdir(), 'ferrite-contract-'));
    try {
      console.log(`${basename(contract)}: ${await measure(contract, documents, values, folder)}`);
      passed++;
    } catch (thrown) {
      console.log(`${basename(contract)}: FAILED. ${String(thrown.message).slice(0, 1500)}`);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  console.log(`\n${passed} of ${contracts.length} contracts passed.`);
  process.exitCode = passed === contracts.length ? 0 : 1;
});

async function measure(contract, documents, { runtime, examples }, folder) {
  const ferrite = (...words) => {
    const run = spawnSync(process.execPath, [cli, ...words], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 });
    const errors = `${run.stdout}${run.stderr}`.split('\n').filter((line) => /error|^ferrite:/.test(line));
    if (run.status !== 0) throw new Error(`ferrite ${words.slice(0, 2).join(' ')}: ${errors.slice(0, 3).join('\n')}`);
  };
  const kept = examples && documents.length > 0 ? ['--example', ...documents] : [];
  ferrite('service', 'import', contract, '--runtime', runtime, '--out', '.', '--name', 'Tried', ...kept);
  ferrite('check', '.');
  const { service } = library.openService(join(folder, 'Tried.service.json'), new library.Workspace({ roots: [] }));
  const replies = await repliesOf(service, folder);
  const trips = roundTripsOf(service, documents, join(folder, 'trips'));
  const errors = await xmllintErrors(service.contract.files, { ...replies, ...trips });
  if (errors.length > 0) throw new Error(errors.slice(0, 3).join('\n'));
  const bytes = Math.max(...[...service.records.keys()].map(({ length }) => length));
  const counts = [service.operations, replies, trips].map((all) => Object.keys(all).length);
  return `${counts[0]} operations, ${counts[1]} valid replies, ${counts[2]} round trips; records of up to ${bytes} bytes`;
}

async function repliesOf({ definition, operations }, folder) {
  const words = [cli, 'service', 'serve', '.', '--stop-with-stdin', '--business', `${definition.program}.cbl`];
  const server = spawn(process.execPath, [...words, '--timeout', '60'], { cwd: folder });
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  const closed = once(server, 'close');
  try {
    const printed = await Promise.race([once(server.stdout, 'data'), closed.then(() => undefined)]);
    if (!printed) throw new Error(`ferrite service serve: ${log}`);
    const replies = {};
    for (const [index, { name, request, response }] of operations.entries()) {
      const call = {
        method: 'POST',
        body: library.sampleXml(request, 'soap11'),
        headers: { 'Content-Type': 'text/xml' },
      };
      const answer = await fetch(String(printed[0]).trim(), call);
      const text = await answer.text();
      if (!answer.ok) throw new Error(`${name}: ${bodyOf(text)}`);
      if (response) replies[`reply-${index}`] = bodyOf(text);
    }
    return replies;
  } finally {
    server.stdin.on('error', () => undefined).end();
    await closed;
  }
}

/** Through one service whose operations leave each message's record as it came. */
function roundTripsOf(service, documents, folder) {
  const rootOf = ({ namespace, root }) => `<{${namespace}}${root.name}`;
  const messages = service.operations.flatMap(({ request, response }) => (response ? [request, response] : request));
  const mappings = [...new Map(messages.map((mapping) => [rootOf(mapping), mapping])).values()];
  const echo = {
    ...service,
    definition: { ...service.definition, runtime: 'batch', stem: 'ECHO' },
    operations: mappings.map((mapping, index) => ({
      ...service.operations[0],
      ...{ name: `echo${index}`, program: 'IDLE', areas: ['request'] },
      ...{ request: mapping, response: mapping, fault: undefined },
    })),
  };
  const run = library.compiled(folder, [echo], {
    roles: ['inbound', 'outbound', 'driver'],
    programs: { 'IDLE.cbl': IDLE.map((line) => `       ${line}\n`).join('') },
    flags: ['-O0'],
  });
  const trips = {};
  for (const [index, mapping] of mappings.entries()) {
    const real = documents
      .map((path) => [basename(path, '.xml'), readFileSync(path, 'utf8')])
      .filter(([, text]) => contentOf(text)[0] === rootOf(mapping));
    for (const [name, text] of [[`sample-${index}`, library.sampleXml(mapping)], ...real]) {
      const [written] = run([{ program: 'ECHOD', text: Buffer.from(text) }]);
      if (written.code !== 0) throw new Error(`${name}: ${written.text}`);
      const [before, after] = [text, String(written.text)].map((xml) => [...contentOf(xml), 'the end']);
      const at = before.findIndex((piece, place) => piece !== after[place]);
      if (at >= 0) throw new Error(`${name}: after ${before[at - 1]}, ${before[at]} came back as ${after[at]}`);
      trips[name] = String(written.text);
    }
  }
  return trips;
}

/** Tags, attributes and values, without what differs between two ways to write one value. */
function contentOf(xml) {
  const pieces = [];
  const plain = (text) => {
    const value = text
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/(:\d\d\.\d*?)0*(?=$|[Z+-])/, '$1')
      .replace(/(:\d\d)\.(?=$|[Z+-])/, '$1');
    return /^[+-]?[\d.]+(e[+-]?\d+)?$/i.test(value)
      ? String(Number(value))
      : value.replace(/^true$/, '1').replace(/^false$/, '0');
  };
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ uri, local, attributes }) => {
    const own = Object.values(attributes).filter((one) => !/xmlns|XMLSchema-instance/.test(one.uri));
    pieces.push(`<{${uri}}${local}`, ...own.map((one) => `@{${one.uri}}${one.local}=${plain(one.value)}`).sort());
  });
  parser.on('text', (text) => text.trim() && pieces.push(plain(text)));
  parser.on('error', () => undefined);
  parser.write(xml).close();
  return pieces;
}
