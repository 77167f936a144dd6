import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { schemaOf } from '../services/import/fixture';
import { project } from '../workspace/fixture';
import { mappingRequests } from './mapping-requests';
import { serviceRequests } from './service-requests';

const message = (name: string) =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence><xs:element name="item" type="xs:string"/></xs:sequence></xs:complexType></xs:element>`;
const program = (name: string, data: string) => `
       IDENTIFICATION DIVISION.
       PROGRAM-ID. ${name}.
       DATA DIVISION.
       LINKAGE SECTION.
       01 ${name}-AREA.
           ${data}
       PROCEDURE DIVISION USING ${name}-AREA.
           GOBACK.
`;

function editor() {
  const files = project({
    'Shop.xsd': schemaOf(['BuyRequest', 'BuyResponse', 'FindRequest', 'FindResponse'].map(message).join('')),
    'BUY.cbl': program('BUY', '05 ITEM PIC X(8).'),
    'find/SEEK.cbl': program('SEEK', 'COPY WARES.'),
    'find/WARES.cpy': '           05 ITEM PIC X(9).',
    'EMPTY.cpy': '',
  });
  const wizard = serviceRequests({ workspace: files.workspace, roots: () => [files.uri('.')] });
  const draft = (origin: string, settings: object) => ({ origin, settings, fields: {} });
  const uri = wizard['ferrite/service/map'](draft(files.uri('Shop.xsd'), { source: 'BUY.cbl' }));
  const text = readFileSync(files.path('Shop.mapping.json'), 'utf8');
  const generate = (settings: object) =>
    wizard['ferrite/service/generate']({ draft: draft(uri, settings), overwrite: [] }).serviceFile;
  return { files, generate, ask: mappingRequests(files.workspace), place: { uri, text, side: 'request' as const } };
}

test('a second operation gets a program of its own, and is removed again', () => {
  const { files, ask, place } = editor();
  const at = (text: string) => ({ ...place, text, operation: 'Find' });
  const added = ask['ferrite/mapping/addOperation'](at(place.text));
  const choose = (file: string) =>
    ask['ferrite/mapping/change']({ ...at(added), change: { kind: 'source', source: files.uri(file) } });
  const moved = choose('find/SEEK.cbl');
  expect(ask['ferrite/mapping/view'](at(moved))).toMatchObject({ program: 'SEEK', faults: [], diagnostics: [] });
  expect(JSON.parse(moved)).toMatchObject({
    copybookPaths: ['find'],
    operations: {
      Buy: { program: 'BUY' },
      Find: { source: 'find/SEEK.cbl', response: { record: 'SEEK-AREA', links: { item: { field: 'ITEM' } } } },
    },
  });
  expect(() => choose('EMPTY.cpy')).toThrow('EMPTY.cpy declares no data');
  expect(ask['ferrite/mapping/change']({ ...at(added), change: { kind: 'removeOperation' } })).toBe(place.text);
});

test('a problem names its operation and its message', () => {
  const { ask, place } = editor();
  const text = place.text.replaceAll('{ "field": "ITEM" }', '{}');
  expect(ask['ferrite/mapping/view']({ ...place, text, operation: 'Buy' }).diagnostics).toMatchObject([
    { message: expect.stringMatching(/^Buy request: item is required/) },
    { message: expect.stringMatching(/^Buy response: item is required/) },
  ]);
});

test("the preview has the code page of the mapping's service", () => {
  const { files, generate, ask, place } = editor();
  const asked = { ...place, operation: 'Buy', input: undefined, services: [] };
  const input = ask['ferrite/mapping/preview'](asked).input.replace('>ITEM<', '>Łódź<');
  const preview = (...services: string[]) => ask['ferrite/mapping/preview']({ ...asked, input, services });
  expect(preview(files.uri('EMPTY.cpy'))).toMatchObject({
    codePage: 1140,
    outcome: { refusal: expect.stringContaining('no character Ł') },
  });
  expect(preview(files.uri('EMPTY.cpy'), generate({ 'codePages.host': '870' }))).toMatchObject({
    codePage: 870,
    outcome: { fields: [{ name: 'ITEM', value: "'Łódź'" }] },
  });
});
