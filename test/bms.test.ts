import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../scripts/measure/language-client.mjs';
import { checked } from '../server/src/workspace/analysers-fixture';
import { project } from '../server/src/workspace/fixture';
import snippets from '../snippets/bms.json';
import { BOOK, ferrite, programWith } from './fixture';

const MAPSET = readFileSync('samples/bms/ACCTSET.bms', 'utf8');
const COBOL = programWith('MOVE ACCTNOI TO POSTINGO (1)');
const PLI =
  ' ASK: PROC OPTIONS(MAIN);\n   %INCLUDE CUST;\n   POSTINGO(1) = ACCTNOI;\n   ACCTNOC = ACCTNOF;\n END ASK;\n';

function findings(files) {
  const { workspace, shorten } = project(files);
  const shown = checked(workspace).filter(({ severity }) => severity !== 'hint');
  return shown.map(({ uri, code }) => `${shorten(uri)} ${code}`);
}

test('COPY and %INCLUDE of a mapset need no build, whatever its extension and though a program has its name', () =>
  expect(findings({ 'maps/CUST': MAPSET, 'PAY.cbl': COBOL, 'CUST.cbl': COBOL, 'ASK.pli': PLI })).toEqual([]));

test('a copybook that is there wins', () =>
  expect(findings({ 'CUST.bms': MAPSET, 'CUST.cpy': BOOK, 'PAY.cbl': COBOL })).toContain('PAY.cbl undefined-name'));

test('the snippets check clean', () => {
  const { mapset, map, text, input, output } = snippets;
  const lines = [
    ...mapset.body.slice(0, 3),
    ...[text, input, output].flatMap(({ body }, at) => [map.body[0].replace('MYMAP', `MAP${at}`), ...body]),
    ...mapset.body.slice(3),
  ];
  expect(
    findings({
      'A.bms': lines
        .join('\n')
        .replace(/\$\{\d:(\w+)\}/g, '$1')
        .replace('$2', '1'),
    }),
  ).toEqual([]);
});

test('ferrite map gives both languages the same offsets, and overwrites only its own files', () => {
  const { path } = project({ 'CUST.bms': MAPSET, 'mine/CUST.cpy': BOOK, 'BAD.bms': MAPSET.replace('PINK', 'PUCE') });
  const run = (...args) => ferrite(path('.'), ...args);
  const offsets = (language, file) => {
    expect(run('map', 'CUST.bms', '--language', language, '--out', 'out').status).toBe(0);
    const records = JSON.parse(run('layout', file, '--format', 'json').stdout);
    return records.map(({ children }) => children.find(({ name }) => /^MESSAGE[IO]$/.test(name)).offset);
  };
  expect(offsets('cobol', 'out/CUST.cpy')).toEqual([507, 507]);
  expect(offsets('pli', 'out/CUST.inc')).toEqual([507, 507]);
  expect(run('map', 'CUST.bms', '--out', 'out').status).toBe(0);
  expect(run('map', 'CUST.bms', '--out', 'mine')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  });
  expect(readFileSync(path('mine/CUST.cpy'), 'utf8')).toBe(BOOK);
  expect(run('map', 'BAD.bms')).toMatchObject({ status: 1, stdout: '' });
});

test('a program follows unsaved edits of its mapset', async () => {
  const { path, uri } = project({ 'CUST.bms': MAPSET, 'PAY.cbl': COBOL });
  const server = await startServer(path('.'));
  onTestFinished(() => server.stop());
  const errors = (diagnostics) => diagnostics.filter(({ severity }) => severity === 1).map(({ message }) => message);
  expect(errors(await server.open(uri('PAY.cbl'), COBOL))).toEqual([]);
  const [definition] = await server.ask('definition', uri('PAY.cbl'), 6, 18);
  expect(definition.uri).toBe(uri('CUST.bms'));
  expect(MAPSET.split('\n')[definition.range.start.line]).toMatch(/^ACCTNO +DFHMDF/);

  await server.open(uri('CUST.bms'), MAPSET, 'bms');
  const [{ fields }] = await server.connection.sendRequest('ferrite/maps/screens', { uri: uri('CUST.bms') });
  const field = fields.find(({ name }) => name === 'ACCTNO');
  expect(field.look).toMatchObject({ colour: 'GREEN', highlight: 'UNDERLINE', takesInput: true });
  expect(fields.find(({ name }) => name === 'HOLDER').look.colour).toBe('NEUTRAL');
  await server.edit(uri('CUST.bms'), [field.range.start.line, 0, 6], 'NUMBER');
  const later = await server.diagnostics(uri('PAY.cbl'), ({ diagnostics }) => errors(diagnostics).length > 0);
  expect(errors(later)).toEqual([expect.stringContaining('ACCTNOI')]);
});
