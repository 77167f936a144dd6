import { expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { fromJSONSchema } from 'zod';
import { fixture } from '../../pli/fixture';
import { jsonSchemaOf } from '../contracts/openapi';
import { sampleJson, sampleXml } from '../contracts/samples';
import { schemasOf, xsdOf } from '../contracts/xsd';
import { filesOf, partsOf } from '../files';
import { changedMessages } from '../fingerprint';
import { definitionFor, type Settings } from '../fixture';
import type { DerivedElement, DerivedService } from '../derived';
import { serviceOf } from '../service';
import { fieldsOf } from '../structures';
import { assistantDeclarationOf } from './declaration';
import { exposureOf } from './misfits';
import { pliSourceOf } from './source';

const sourceOf = (text: string) => pliSourceOf(fixture(`//- main\n${text.replace(/^ */gm, ' ')}`).analysis);

function serviceFrom(text: string, settings: Settings = {}): DerivedService {
  const source = sourceOf(text);
  const result = serviceOf(definitionFor(source, settings), source);
  if ('service' in result) return result.service;
  throw new Error(result.problems.map(({ message }) => message).join('\n'));
}

const ORDER = `
  DCL 1 ORDER BASED,
    2 KIND# CHAR(3),
    2 PRICE FIXED DEC(5,2),
    2 TINY FIXED BIN(7),
    2 PART FIXED BIN(15,2),
    2 (RUSH, GIFT) BIT(1),
    2 SIZES BIT(12),
    2 * CHAR(1),
    2 RATE FLOAT BIN(53),
    2 DAY PIC '(8)9',
    2 SHOWN PIC 'ZZ9V.99',
    2 NOTES(2) CHAR(3) VAR ALIGNED,
    2 NEXT POINTER,
    2 PAYER UNION,
      3 CARD CHAR(4),
      3 ACCOUNT FIXED DEC(11),
    2 COUNT FIXED BIN(15),
    2 LINE(3 REFER(COUNT)),
      3 QUANTITY FIXED BIN(31),
      3 SKU CHAR(5);`;

const valuesIn = (element: DerivedElement): Extract<DerivedElement, { kind: 'value' }>[] =>
  element.kind === 'value' ? [element] : element.children.flatMap(valuesIn);

test('each attribute gives a type of the schema', () => {
  const types = valuesIn(serviceFrom(ORDER).request.root).map(({ name, type }) =>
    [name, ...Object.values(type)].join(' '),
  );
  expect(types).toEqual([
    'kind_ string 3',
    'price decimal -999.99 999.99 2',
    'tiny byte -128 127 0',
    'part decimal -8192.00 8191.75 2',
    'rush string 1 [01]*',
    'gift string 1 [01]*',
    'sizes string 12 [01]*',
    'rate double',
    'day int 0 99999999 0',
    'shown string 6',
    'notes string 3',
    'card string 4',
    'count short -32768 32767 0',
    'quantity int -2147483648 2147483647 0',
    'sku string 5',
  ]);
});

test('other validators take the samples, and refuse what a field cannot hold', async () => {
  const service = serviceFrom(ORDER);
  const sample = sampleXml(service.request);
  const documents = [sample, sample.replace(/<line>[^]*<\/line>/, ''), sample.replace('<rush>0', '<rush>2')];
  const xml = documents.map((contents, index) => ({ fileName: `${index}.xml`, contents }));
  const { errors } = await validateXML({ xml, schema: schemasOf(service).map(xsdOf) });
  expect(errors.flatMap(({ loc }) => loc?.fileName ?? [])).toEqual(['2.xml']);

  const schema = fromJSONSchema(JSON.parse(jsonSchemaOf(service.request)));
  const json = JSON.parse(sampleJson(service.request));
  expect([json, { ...json, rush: 'Y' }].map((one) => schema.safeParse(one).success)).toEqual([true, false]);
});

test.each([{}, { redefinitions: ['PAYER.ACCOUNT'], exclude: ['PRICE', 'RUSH'] }])(
  "the assistant's member has every field where the program has it, with %j",
  (request) => {
    const mapping = serviceFrom(ORDER, { request }).request;
    const text = assistantDeclarationOf(mapping);
    expect(text).not.toMatch(/PIC|UNION|REFER|POINTER|^.{73}/m);
    const { records, diagnostics } = pliSourceOf(fixture(`//- main\n${text}`).analysis);
    expect(diagnostics).toEqual([]);
    const fields = records.flatMap(({ field }) => fieldsOf(field));
    expect(fields[0]?.length).toBe(mapping.record.length);
    const whole = valuesIn(mapping.root).filter(({ field }) => field.type?.kind !== 'bits');
    expect(fields.map(({ name, offset, length }) => [name, offset, length])).toEqual(
      expect.arrayContaining(whole.map(({ name, field }) => [name.toUpperCase(), field.offset, field.length])),
    );
  },
);

const CICS = `
  INQUIRE: PROC(P) OPTIONS(MAIN);
    DCL 1 WORK, 2 (A, B, C) CHAR(1);
    DCL P POINTER, 1 AREA BASED(P), 2 KEY CHAR(8);
    EXEC CICS RETURN;
  END;`;

test('a CICS program gets a job for the assistant, and no converter', () => {
  const service = serviceFrom(CICS);
  expect(service.definition).toMatchObject({ program: 'INQUIRE', runtime: 'cics', request: { structure: 'AREA' } });
  const { host } = partsOf(service);
  expect(host.map(({ name }) => name)).toEqual([
    'INQUIREQ.inc',
    'INQUIRER.inc',
    'INQUIREW.jcl',
    'INQUIRE.deployment.md',
  ]);
  expect(host[2]?.text).toMatch(
    /EXEC DFHLS2WS[^]*LANG=PLI-ENTERPRISE\nREQMEM=INQUIREQ\nRESPMEM=INQUIRER\nPGMNAME=INQUIRE\nPGMINT=COMMAREA/,
  );
  expect(filesOf(serviceFrom(CICS, { runtime: 'batch' })).filter(({ name }) => /cbl|cpy|jcl|inc/.test(name))).toEqual(
    [],
  );
});

test('leaving a field out of a CICS service is not silent', () => {
  expect(exposureOf(serviceFrom(CICS).definition)).toBeUndefined();
  expect(exposureOf(serviceFrom(CICS, { input: 'WORK', request: { exclude: ['A'] } }).definition)).toMatch(
    'still carries',
  );
});

test('containers are read from the commands', () =>
  expect(
    serviceFrom(`
      P: PROC OPTIONS(MAIN);
        DCL 1 ASK, 2 A CHAR(1), 1 TELL, 2 B CHAR(1);
        DCL BOX CHAR(16) INIT('DATA');
        EXEC CICS GET CONTAINER(BOX) INTO(ASK);
        EXEC CICS PUT CONTAINER('DATA') FROM(TELL);
      END;`).definition,
  ).toMatchObject({
    request: { structure: 'ASK' },
    response: { structure: 'TELL' },
    cics: { interface: 'container', container: 'DATA', responseContainer: 'DATA' },
  }));

test('an IMS message leaves out its fullword length and its code', () =>
  expect(
    serviceFrom(`
      P: PROC(IO) OPTIONS(MAIN);
        DCL IO POINTER, PLITDLI ENTRY, THREE FIXED BIN(31) INIT(3);
        DCL GU CHAR(4) INIT('GU  '), ISRT CHAR(4) INIT('ISRT');
        DCL 1 ASK, 2 L FIXED BIN(31), 2 Z BIT(16), 2 T CHAR(8),
          2 A CHAR(1);
        DCL 1 TELL, 2 L FIXED BIN(31), 2 Z BIT(16), 2 B CHAR(1);
        CALL PLITDLI(THREE, GU, IO, ASK);
        CALL PLITDLI(THREE, ISRT, IO, TELL);
      END;`).definition,
  ).toMatchObject({ runtime: 'ims', request: { exclude: ['L', 'Z', 'T'] }, response: { exclude: ['L', 'Z'] } }));

test.each([
  ['DCL 1 R, 2 G, 3 A CHAR(1), 2 H, 3 G, 4 B CHAR(1);', 'h.g', ['b']],
  ['3 A CHAR(1), 3 B CHAR(1),', undefined, ['a', 'b']],
  ['DCL 1 T(2), 2 A CHAR(1);', 'T', ['t']],
  ['DCL S CHAR(8), N FIXED BIN;', 'S', ['s']],
])('%s can be a message', (text, input, names) =>
  expect(serviceFrom(text, { input }).request.root.children.map(({ name }) => name)).toEqual(names),
);

test('text with REFER is one string', () =>
  expect(valuesIn(serviceFrom('DCL 1 R BASED, 2 N FIXED BIN, 2 S CHAR(40 REFER(N));').request.root)[1]).toMatchObject({
    repeat: undefined,
    type: { maxLength: 40 },
  }));

test.each([
  ['DCL 1 R, 2 A CHAR(1),\n%INCLUDE GONE;;', /GONE was not found/],
  ['DCL 1 R, 2 A CHAR(1) FIXED;', /until A is corrected/],
  ['DCL N FIXED BIN, 1 R CTL, 2 A CHAR(N);', /Only the running program/],
  ['DCL 1 R BASED, 2 N FIXED BIN, 2 T(5 REFER(N)) CHAR(1),\n2 Z CHAR(1);', /Z follows an extent with REFER/],
])('%s is refused', (text, message) =>
  expect(() => serviceFrom(text, { input: 'R', runtime: 'cics' })).toThrow(message),
);

test('a change of type shows, though the size is the same', () => {
  const { definition } = serviceFrom(ORDER);
  expect(changedMessages(definition, sourceOf(ORDER.replace('DEC(5,2)', 'DECIMAL(5,2) /* net */')))).toEqual([]);
  expect(changedMessages(definition, sourceOf(ORDER.replace('DEC(5,2)', 'DEC(5,1)')))).toEqual(['request', 'response']);
});
