import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { schemaOf } from '../services/import/fixture';
import { project } from '../workspace/fixture';
import { serviceRequests } from './service-requests';

const message = (name, content) =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>`;
const SHOP = schemaOf(
  [
    message('BuyRequest', '<xs:element name="item" type="xs:string" maxOccurs="unbounded"/>'),
    message('BuyResponse', '<xs:element name="total" type="xs:int"/>'),
    message('FindRequest', '<xs:element name="item" type="xs:string"/>\n<xs:any minOccurs="0"/>'),
    message('FindResponse', '<xs:element name="total" type="xs:int"/>'),
  ].join('\n'),
);
const PROGRAM = `
       IDENTIFICATION DIVISION.
       PROGRAM-ID. STOCK.
       DATA DIVISION.
       LINKAGE SECTION.
       01 ASKED.
          05 ITEM PIC X(8).
       01 TOLD.
          05 TOTAL PIC S9(10).
       PROCEDURE DIVISION USING ASKED TOLD.
           GOBACK.
`;
const CONTRACT = 'api/Shop.xsd';
const SERVICE = 'services/Shop/Shop.service.json';

function wizard() {
  const files = project({ [CONTRACT]: SHOP, 'src/STOCK.cbl': PROGRAM });
  const requests = serviceRequests({ workspace: files.workspace, roots: () => [files.uri('.')] });
  const draft = (file, settings = {}) => ({ origin: files.uri(file), settings, fields: {} });
  const noticed = (...names) => names.forEach((name) => files.workspace.changed(files.uri(name), 'changed'));
  return {
    ...files,
    read: (file) => readFileSync(files.path(file), 'utf8'),
    edit: (file, text) => (files.write(file, text), noticed(file)),
    review: (file, settings?) => requests['ferrite/service/review'](draft(file, settings)),
    map: (file, settings?) => requests['ferrite/service/map'](draft(file, settings)),
    trial: () => requests['ferrite/service/trial']({ uri: files.uri(SERVICE) }),
    generate: (file, settings?) => {
      const plan = requests['ferrite/service/generate']({ draft: draft(file, settings), overwrite: [] });
      noticed(SERVICE);
      return plan.files;
    },
  };
}

describe('top-down', () => {
  test('a contract can be finished at once, and shows its operations, findings and open sizes', () => {
    const { scenarios, problems, settings, contract, records } = wizard().review(CONTRACT);
    expect([scenarios, problems]).toEqual([['top-down', 'meet-in-the-middle'], []]);
    expect(settings).toMatchObject({
      scenario: 'top-down',
      name: 'Shop',
      folder: 'services/Shop',
      'sizes.text': '255',
    });
    expect(contract).toMatchObject({
      chosen: ['Buy', 'Find'],
      findings: [{ severity: 'warning', place: 'Shop.xsd:4' }],
    });
    expect(records?.sizes.map(({ setting }) => setting).sort()).toEqual([
      'sizes.counts.BuyRequest/item',
      'sizes.lengths.BuyRequest/item',
      'sizes.lengths.FindRequest/item',
    ]);
  });

  test('the copybook follows the sizes', () => {
    const { records } = wizard().review(CONTRACT, { 'sizes.text': '17', 'sizes.counts.BuyRequest/item': '4' });
    expect(records?.preview).toMatch(/X\(17\)/);
    expect(records?.preview).toMatch(/OCCURS 4\b/);
  });

  test.each([
    [{ 'sizes.text': 'ten' }, 'sizes.text', /whole number/],
    [{ 'sizes.lengths.BuyRequest/item': '0' }, 'sizes.lengths.BuyRequest/item', /whole number from 1/],
    [{ 'sizes.lengths.Gone/item': '5' }, 'sizes.lengths.Gone/item', /no string/],
    [{ 'sizes.text': '9000000', 'sizes.list': '9' }, 'sizes', /Lower the sizes/],
    [{ 'options.depth': '-1' }, 'options.depth', /whole number/],
    [{ 'options.types': 'Shape' }, 'options.types', /pairs of types/],
    [{ 'options.operations': 'Byu' }, 'options', /Did you mean Buy/],
    [{ program: 'too-long-a-name' }, 'program', /1 to 8 capitals/],
  ])('%j is a problem at its field', (settings, setting, text) => {
    const { problems, records } = wizard().review(CONTRACT, settings);
    expect(problems).toEqual([{ setting, message: expect.stringMatching(text) }]);
    if (setting.startsWith('sizes.lengths')) expect(records?.sizes.map((row) => row.setting)).toContain(setting);
  });

  test('from a program, the contract has to be chosen', () => {
    const { review } = wizard();
    expect(review('src/STOCK.cbl', { scenario: 'top-down' })).toMatchObject({
      inputs: ['contract'],
      problems: [{ setting: 'contract' }],
    });
    expect(review('src/STOCK.cbl', { scenario: 'top-down', contract: CONTRACT }).problems).toEqual([]);
  });

  test("the choices are saved and come back, and the user's program is never written again", () => {
    const { generate, review, read, edit, trial, path } = wizard();
    const choices = { 'options.operations': 'Buy', 'sizes.counts.BuyRequest/item': '4', program: 'MINE' };
    generate(CONTRACT, choices);
    expect(JSON.parse(read(SERVICE))).toMatchObject({
      contract: '../../api/Shop.xsd',
      options: { operations: ['Buy'] },
    });
    expect(review(SERVICE)).toMatchObject({ settings: { ...choices, contract: CONTRACT }, change: undefined });
    expect(new Set(generate(SERVICE).map(({ state }) => state))).toEqual(new Set(['unchanged', 'kept']));
    expect(trial()).toMatchObject({ business: [path('services/Shop/MINE.cbl')], operations: [{ name: 'Buy' }] });

    const mine = `${read('services/Shop/MINE.cbl')}      * Mine.\n`;
    edit('services/Shop/MINE.cbl', mine);
    edit(CONTRACT, SHOP.replace('xs:int', 'xs:short'));
    expect(review(SERVICE).change).toContain('changed since');
    expect(trial().change).toContain('changed since');
    generate(SERVICE, { 'sizes.counts.BuyRequest/item': '', 'sizes.list': '900' });
    expect(JSON.parse(read(SERVICE)).sizes).toMatchObject({ list: 900, counts: {} });
    expect(JSON.parse(read(SERVICE)).messageSize).toBeGreaterThan(900 * 255);
    expect(read('services/Shop/MINE.cbl')).toBe(mine);
  });

  test('a requester needs CICS, and is tried only at a URL', () => {
    const { generate, review, trial } = wizard();
    expect(review(CONTRACT, { role: 'requester' }).settings.role).toBe('provider');
    generate(CONTRACT, { role: 'requester', runtime: 'cics' });
    expect(trial()).toMatchObject({ unservable: expect.stringContaining('requester'), business: [] });
  });
});

describe('meet-in-the-middle', () => {
  const MAPPING = 'api/Shop.mapping.json';
  const choices = { scenario: 'meet-in-the-middle', 'options.operations': 'Find' };

  test('starts from either side, and needs the other', () => {
    const { review } = wizard();
    expect(review(CONTRACT, choices).problems).toMatchObject([{ setting: 'source' }]);
    expect(review('src/STOCK.cbl', choices).problems).toMatchObject([{ setting: 'contract' }]);
    expect(review('src/STOCK.cbl', { scenario: 'meet-in-the-middle', contract: CONTRACT })).toMatchObject({
      problems: [],
      contract: { chosen: ['Buy'] },
      settings: { mapping: MAPPING, program: 'STOCK', 'request.structure': 'ASKED', 'response.structure': 'TOLD' },
    });
  });

  test('makes a mapping, which it never overwrites, and then a service from that', () => {
    const { map, review, generate, read, uri, path, trial } = wizard();
    const both = { ...choices, source: 'src/STOCK.cbl' };
    expect(() => map(CONTRACT, { ...both, mapping: 'a.json' })).toThrow('must end in .mapping.json');
    expect(existsSync(path('a.json'))).toBe(false);
    expect(map(CONTRACT, both)).toBe(uri(MAPPING));
    expect(JSON.parse(read(MAPPING)).operations.Find.request.links.item).toEqual({ field: 'ITEM' });
    expect(() => map(CONTRACT, both)).toThrow('is there already');
    expect(review(CONTRACT, both).mapping).toMatchObject({ uri: uri(MAPPING), isUsed: false });

    expect(review(MAPPING)).toMatchObject({
      problems: [],
      mapping: { operations: [{ name: 'Find', program: 'STOCK' }] },
    });
    generate(MAPPING);
    expect(new Set(generate(SERVICE).map(({ state }) => state))).toEqual(new Set(['unchanged']));
    expect(trial().business).toEqual([path('src/STOCK.cbl')]);
    expect(trial().operations[0]?.samples.soap11.body).toContain('FindRequest');
  });

  test('a mapping with an error bars the way, and says where', () => {
    const { map, review, edit, generate } = wizard();
    map(CONTRACT, { ...choices, source: 'src/STOCK.cbl' });
    edit('src/STOCK.cbl', PROGRAM.replace('05 ITEM', '05 ARTICLE'));
    const { problems, mapping } = review(MAPPING);
    expect(problems).toMatchObject([{ setting: 'mapping' }]);
    expect(mapping?.findings[0]).toMatchObject({ severity: 'error', message: expect.stringContaining('ITEM') });
    expect(() => generate(MAPPING)).toThrow('cannot be used yet');
  });
});
