import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { createClientAsync } from 'soap';
import { expect, onTestFinished, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { fromJSONSchema } from 'zod';
import { serviceFrom } from '../fixture';
import type { DerivedService } from '../derived';
import { jsonSchemaOf, openApiOf } from './openapi';
import { sampleJson, sampleXml } from './samples';
import { wsdlOf } from './wsdl';
import { ENVELOPES } from './xml';
import { schemasOf, xsdOf } from './xsd';

const ORDER = `
  01 ORDER-REC.
     05 KIND PIC X(3).
        88 ODD VALUE '<&>' '"' X'00' THRU X'1F'.
     05 PRICE PIC S9(3)V99 COMP-3.
     05 THOUSANDS PIC 9PPP.
     05 BIG PIC 9(18).
     05 RATE COMP-2.
     05 PAIR PIC 9 OCCURS 2.
     05 LINE-COUNT PIC 9.
     05 LINE-ITEM OCCURS 0 TO 2 DEPENDING ON LINE-COUNT.
        10 SKU PIC X(4).`;

async function faultsOf(service: DerivedService, ...documents: string[]) {
  const xml = documents.map((contents, index) => ({ fileName: `${index}.xml`, contents }));
  const { errors } = await validateXML({ xml, schema: schemasOf(service).slice(0, 1).map(xsdOf) });
  return documents.map((_, index) => errors.find(({ loc }) => loc?.fileName === `${index}.xml`)?.message);
}

const acceptsJson = (schema: string, value: unknown) => fromJSONSchema(JSON.parse(schema)).safeParse(value).success;

test('the XML schema takes what the record holds, and no more', async () => {
  const service = serviceFrom(ORDER);
  const sample = sampleXml(service.request);
  const item = /<line_item>[^]*<\/line_item>/;
  const valid = [
    sample,
    sample.replace(item, ''),
    sample.replace(/<line_count>.*/, ''),
    sample.replace('1.00', '-999.99'),
  ];
  expect(await faultsOf(service, ...valid)).toEqual(valid.map(() => undefined));
  const faults = await faultsOf(
    service,
    sample.replace('&gt;', '&gt;X'),
    sample.replace('1.00', '1000'),
    sample.replace('1.00', '1.001'),
    sample.replace('1000', '1500'),
    sample.replace(item, '$&$&$&'),
    sample.replace(/<pair>.*/, ''),
  );
  const reasons = ['maxLength', 'maxInclusive', 'fractionDigits', 'pattern', 'not expected', 'not expected'];
  expect(faults).toEqual(reasons.map((reason): unknown => expect.stringContaining(reason)));
});

test('the JSON schema takes what the record holds, and no more', () => {
  const { request } = serviceFrom(ORDER);
  const schema = jsonSchemaOf(request);
  const sample = JSON.parse(sampleJson(request));
  const accepts = (change: object) => acceptsJson(schema, { ...sample, ...change });
  expect([{}, { line_item: undefined, line_count: undefined }, { price: 0.07 }].map(accepts)).toEqual([
    true,
    true,
    true,
  ]);
  const wrong = [{ kind: 'LONG' }, { price: 1000 }, { thousands: 1500 }, { pair: [1] }, { kind: undefined }];
  expect(wrong.filter(accepts)).toEqual([]);
  expect(schema).toContain('"maximum": 999999999999999999');
});

test('OpenAPI has the live address, and the same schemas', () => {
  const service = serviceFrom(ORDER);
  const { servers, paths, components } = JSON.parse(openApiOf(service, 'http://127.0.0.1:9/'));
  expect([servers, Object.keys(paths)]).toEqual([[{ url: 'http://127.0.0.1:9' }], ['/']]);
  expect(JSON.parse(jsonSchemaOf(service.request))).toMatchObject(components.schemas.request);
  const references = JSON.stringify(paths).match(/(?<=#\/components\/schemas\/)\w+/g);
  expect(new Set(references)).toEqual(new Set(Object.keys(components.schemas)));
});

test('the samples of random records are valid', async () => {
  const clauses = fc.constantFrom(
    ...['X', "X(2) VALUE 'A&'", 'A(9)', 'ZZ9.9-', 'N(2)', 'G DISPLAY-1', '9 VALUE 7', 'S9(17)V9', 'SVP9', 'V99 VALUE 0']
      .concat(['9PP COMP-3', 'S9(4) COMP-5', '9(18) COMP-5', 'S9(29)V99 COMP-3', '9(20)'])
      .map((picture) => `PIC ${picture}`),
    'COMP-1',
  );
  const occurs = fc.constantFrom('', '', 'OCCURS 3');
  const name = fc.constantFrom('A-B', 'A_B', '1A', 'FILLER', 'CONSTRUCTOR');
  const entries = (level: string, rest: fc.Arbitrary<string>) =>
    fc
      .array(fc.tuple(name, occurs, rest), { minLength: 1, maxLength: 5 })
      .map((all) => all.map((words) => `    ${level} ${words.join(' ')}`).join('\n'));
  const groups = entries(
    '10',
    entries(
      '15',
      clauses.map((text) => `${text}.`),
    ).map((inner) => `.\n${inner}`),
  );
  const records = fc.sample(groups, { seed: 3, numRuns: 60 }).map((text, index) => `    05 G${index}.\n${text}`);
  const service = serviceFrom(`       CBL ARITH(EXTEND)\n${`01 R.\n${records.join('\n')}`.replace(/^/gm, '       ')}`);
  expect(await faultsOf(service, sampleXml(service.request))).toEqual([undefined]);
  expect(acceptsJson(jsonSchemaOf(service.request), JSON.parse(sampleJson(service.request)))).toBe(true);
});

test.each([
  ['soap11', 'MAINSoap11Port', {}],
  ['soap12', 'MAINSoap12Port', { namespace: 'urn:service', response: { namespace: 'urn:out' } }],
] as const)('a client that knows only the WSDL speaks %s', async (version, port, settings) => {
  const service = serviceFrom(ORDER, settings);
  let received = '';
  const server = createServer((request, response) => {
    request.on('data', (chunk) => (received += String(chunk)));
    request.on('end', () => response.end(sampleXml(service.response, version)));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const folder = mkdtempSync(join(tmpdir(), 'ferrite-wsdl-'));
  onTestFinished(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  const path = join(folder, 'main.wsdl');
  writeFileSync(path, wsdlOf(service, `http://127.0.0.1:${(server.address() as AddressInfo).port}/?a&b`));

  const client = await createClientAsync(path, { forceSoap12Headers: version === 'soap12' });
  const reply = await new Promise((resolve, reject) =>
    client.MAINService[port].MAINOperation(
      JSON.parse(sampleJson(service.request)),
      (failure: Error | null, result: unknown) => (failure ? reject(failure) : resolve(result)),
      { proxy: false },
    ),
  );
  expect(reply).toMatchObject({ kind: '<&>', line_item: [{ sku: 'SKU' }] });
  expect(received).toContain(ENVELOPES[version]);
  const body = /<soap:Body>(.*)<\/soap:Body>/.exec(received)?.[1] ?? '';
  expect(await faultsOf(service, body)).toEqual([undefined]);
});
