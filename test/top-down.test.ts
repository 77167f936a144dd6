import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createClientAsync } from 'soap';
import { afterAll, expect, test } from 'vitest';
import { bodyOf, xmllintErrors } from '../scripts/measure/contract-schemas.mjs';
import { root } from '../scripts/setup/checkout.mjs';
import { compiled } from '../server/src/services/cobol/run-fixture';
import { topDownFilesOf } from '../server/src/services/top-down/files';
import { groupElement, importedFrom, schemaWith } from '../server/src/services/top-down/fixture';
import { ferrite } from './fixture';
import { served } from './serve-fixture';

const top = mkdtempSync(join(tmpdir(), 'ferrite-import-'));
afterAll(() => rmSync(top, { recursive: true, force: true, maxRetries: 5 }));

const CONTRACT = join(root, 'test/top-down/Depot.wsdl');
const contract = { uri: pathToFileURL(CONTRACT).href, text: readFileSync(CONTRACT, 'utf8') };

function imported(...flags: string[]) {
  const folder = mkdtempSync(join(top, 'depot-'));
  cpSync(CONTRACT, join(folder, 'Depot.wsdl'));
  const run = ferrite(folder, 'service', 'import', 'Depot.wsdl', '--out', 'out', ...flags);
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const edit = (name: string, from: string | RegExp, to: string) =>
    writeFileSync(join(folder, name), read(name).replace(from, to));
  return { ...run, folder, read, edit, program: 'out/DEPOTPRV' };
}

const LOGIC = `\
           MOVE 0 TO PIECES
           PERFORM VARYING WS-I1 FROM 1 BY 1 UNTIL WS-I1 > ITEM-COUNT
               ADD QUANTITY (WS-I1) TO PIECES
           END-PERFORM
           IF PIECES > 99
               SET FAULT-PRESENT SHORTAGE-CHOSEN TO TRUE
               MOVE 'Too many & too soon' TO FAULTSTRING
               MOVE 1 TO MISSING-COUNT
               COMPUTE MISSING (1) = PIECES - 99
           END-IF`;

// serve.test.ts serves a CICS provider.
test('a provider answers validly at once, and needs only its logic, for a response or a fault', async () => {
  const replies = await Promise.all(
    ['batch', 'ims'].map(async (runtime) => {
      const service = imported('--runtime', runtime);
      expect(service.status, service.stderr).toBe(0);
      service.edit('out/DEPOTPRV.cbl', /^ +CONTINUE/m, LOGIC);
      const { address, post } = await served(service);
      const client = await createClientAsync(`${address}?wsdl`);
      const item = [{ attributes: { code: 'AB-123', quantity: 41 } }, { attributes: { code: 'CD-456' } }];
      const [confirmation, placed] = await client.placeAsync({ item });
      expect(confirmation).toMatchObject({ pieces: expect.toBeOneOf([42, '42']), attributes: { version: '1.0' } });
      const [, pinged] = await client.pingAsync({});
      const refusal = await client
        .placeAsync({ item: { attributes: { code: 'AB-123', quantity: 100 } } })
        .catch((e) => e);
      const fault = { faultcode: 'soap:Server', faultstring: 'Too many & too soon' };
      expect([refusal.response.status, refusal.root.Envelope.Body.Fault]).toMatchObject([500, fault]);
      const { status, text } = await post('{"item":[{"@code":"AB-123","@quantity":101}]}');
      expect([status, JSON.parse(text)]).toEqual([500, { ...fault, detail: { Shortage: { missing: [2] } } }]);
      const detail = /<detail>(.*)<\/detail>/.exec(refusal.body)?.[1]?.replace('>', ' xmlns:ns2="urn:example:depot">');
      return [bodyOf(placed), bodyOf(pinged), detail].map((reply, index) => [`${runtime}-${index}`, reply]);
    }),
  );
  expect(await xmllintErrors([contract], Object.fromEntries(replies.flat()))).toEqual([]);
}, 240_000);

test('the program is kept through every change, and the rest follows the contract', () => {
  const { folder, stderr, read, edit } = imported('--runtime', 'cics', '--size', 'list=7');
  expect(stderr).toMatch(/7 occurrences {2}Order\/item\n/);
  edit('out/DEPOTPRV.cbl', 'TODO', 'DONE');
  const mine = read('out/DEPOTPRV.cbl');
  edit('out/Depot.service.json', '"counts": {}', '"counts": { "Order/item": 9 } // Ours\n');
  edit('Depot.wsdl', 'name="seal" type="xs:base64Binary"', 'name="seal" type="xs:time"');
  expect(ferrite(folder, 'service', 'generate', 'out', '--force')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/kept +out.DEPOTPRV\.cbl/),
    stderr: expect.stringMatching(/sizes have changed[^]*DEPOTPRV\.cbl is yours and was kept/),
  });
  expect([read('out/DEPOTPRV.cbl'), read('out/DEPOTQ01.cpy'), read('out/Depot.service.json')]).toEqual([
    mine,
    expect.stringContaining('OCCURS 9'),
    expect.stringContaining('// Ours'),
  ]);
  expect(ferrite(folder, 'service', 'generate', 'out')).toMatchObject({
    stderr: '',
    stdout: expect.not.stringContaining('updated'),
  });
}, 60_000);

test('a requester checks clean, sends a Body and reads the answer', () => {
  const { folder, read } = imported('--runtime', 'cics', '--requester');
  expect(readdirSync(join(folder, 'out'))).not.toContain('DEPOTD.cbl');
  expect(read('out/DEPOTW.jcl')).toMatch(/BINDING=DepotSoap\n(?![^]*PGMNAME)/);
  const found = JSON.parse(ferrite(folder, 'check', 'out', '--format', 'json').stdout);
  expect(found.filter(({ severity }) => severity !== 'hint')).toEqual([]);

  // The commands give way to a channel of one container, and to a service that answers with what the test passes in.
  const program = read('out/DEPOTCLI.cbl')
    .replace(
      '       PROCEDURE DIVISION.',
      '       01  SENT PIC X(999).\n       01  N PIC 9(9) BINARY.\n       01  ANSWER PIC X(999).\n       PROCEDURE DIVISION USING SENT N ANSWER.',
    )
    .replace(/EXEC CICS PUT[^]*?END-EXEC/, 'MOVE WS-BODY(1:WS-AREA-SIZE) TO SENT')
    .replace(/EXEC CICS INVOKE[^]*?END-EXEC/, 'MOVE 0 TO WS-RESP')
    .replace(/EXEC CICS GET[^]*?END-EXEC/, 'MOVE ANSWER(1:N) TO WS-XML-TEXT MOVE N TO WS-AREA-SIZE')
    .replace(/EXEC CICS ABEND.*/, 'MOVE WS-OUTCOME TO ANSWER(1:1)')
    .replace(
      /(TODO: deal with the fault.*\n(?: {6}\*.*\n)*)/,
      '$1           MOVE MISSING (2) TO PIECES MOVE PIECES TO ANSWER\n',
    )
    .replace(/EXEC CICS RETURN.*/, '')
    .replaceAll('DFHRESP(NORMAL)', '0')
    .replace(/(TODO: use the response.*\n +)CONTINUE/, '$1MOVE PIECES TO ANSWER');
  const service = importedFrom(contract.text, { runtime: 'cics', role: 'requester', name: 'Depot' });
  for (const { name, text } of topDownFilesOf(service)) writeFileSync(join(folder, name), text);
  const answers = [
    '<Confirmation xmlns="urn:example:depot" version="1.0"><code>AB-123</code><code>AB-124</code><pieces>7</pieces><held>1</held><seal/></Confirmation>',
    '<s:Fault><faultcode>s:Client</faultcode><faultstring>No</faultstring><faultactor/><detail><Shortage xmlns="urn:example:depot"><missing>1</missing><missing>5</missing></Shortage></detail></s:Fault>',
    '<Other/>',
  ];
  const [answered, ...refused] = compiled(folder, [service], { programs: { 'DEPOTCLI.cbl': program } })(
    answers.map((answer) => ({
      program: 'DEPOTCLI',
      text: Buffer.from(`<s:Body xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">${answer}</s:Body>`),
      keep: 999,
    })),
  );
  expect(String(answered?.record).trim()).toMatch(
    /^<soap:Body xmlns:soap="[^"]+"><Order [^>]*><item code="[A-Z]{2}-\d{3}".*<\/soap:Body>$/,
  );
  expect([answered, ...refused].map((result) => String(result?.text).trim())).toEqual([
    '000000000000000007',
    'R00000000000000005',
    expect.stringMatching(/^Rs:Body/),
  ]);
}, 120_000);

test('no word that GnuCOBOL knows becomes a name that it refuses', () => {
  const listed = ['--list-reserved', '--list-mnemonics', '--list-registers'].map((flag) =>
    execFileSync('cobc', ['-std=ibm', flag], { encoding: 'utf8' }),
  );
  const words = new Set(listed.join('').match(/^[A-Z][A-Z\d-]*(?= )/gm));
  expect(words.size).toBeGreaterThan(500);
  const elements = [...words].map((word) => `<xs:element name="${word}" type="xs:boolean"/>`).join('');
  const folder = mkdtempSync(join(top, 'words-'));
  const service = importedFrom(schemaWith(groupElement('Doc', elements) + groupElement('Ask', '')), {
    options: { request: 'Ask', response: 'Doc' },
  });
  for (const { name, text } of topDownFilesOf(service)) writeFileSync(join(folder, name), text);
  execFileSync('cobc', ['-std=ibm', '-fsyntax-only', 'TPRV.cbl'], { cwd: folder, stdio: 'pipe' });
}, 60_000);

test.each([
  [['--requester'], 2, 'needs --runtime cics'],
  [['--size', 'Order/item=5'], 2, 'use --length or --count'],
  [['--example', 'none.xml'], 2, 'cannot read none.xml'],
  [['--count', 'Order/items=5'], 2, 'Did you mean Order/item?'],
  [['--count', 'Order/item=1000000', '--runtime', 'ims'], 1, 'the most that an IMS segment holds'],
])('%j is refused, and nothing is written', (flags, status, message) => {
  const run = imported(...flags);
  expect(run).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(readdirSync(run.folder)).toEqual(['Depot.wsdl']);
});
