import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { toJSONSchema } from 'zod/mini';
import { sampleJson } from './contracts/samples';
import type { BottomUpDefinition } from './definition';
import { analysisOf } from './fixture';
import { serviceSchema } from './schema';
import { serviceOf } from './service';
import { definitionOf } from './validate';
import version1 from './version-1.fixture.json';

function problemsWith(path: string, value: unknown) {
  const copy = JSON.parse(JSON.stringify(version1));
  const [key = '', inner] = path.split('.');
  if (inner === undefined) copy[key] = value;
  else copy[key][inner] = value;
  const result = definitionOf(copy);
  return 'problems' in result ? result.problems.map(({ path, message }) => `${path.join('.')}: ${message}`) : [];
}

test('the published schema is the one that validates', async () => {
  const filepath = join(import.meta.dirname, '../../../schemas/service.schema.json');
  const generated = toJSONSchema(serviceSchema(), { target: 'draft-7' });
  const schema = { title: 'Ferrite web service', allowComments: true, allowTrailingCommas: true, ...generated };
  const text = await format(JSON.stringify(schema), { ...(await resolveConfig(filepath)), filepath });
  await expect(text).toMatchFileSnapshot(filepath);
});

test('a version 1 file keeps its meaning, and its fingerprints', () => {
  const analysis = analysisOf(`
    01 RATE-AREA.
       05 FILLER.
          10 PRODUCT PIC X(4) VALUE 'LOAN'.
             88 IS-LOAN VALUE 'LOAN'.
       05 TERM PIC X(3).
       05 TERM-IN-DAYS REDEFINES TERM PIC 9(3).
       05 FILLER PIC X.
       05 FILLER.
          10 RATE PIC S9V99 COMP-3 OCCURS 2.`);
  const read = definitionOf(version1 as BottomUpDefinition);
  const made = 'definition' in read ? serviceOf(read.definition, analysis) : read;
  if ('problems' in made) throw new Error(JSON.stringify(made.problems));
  const { definition, request, response } = made.service;
  expect(definition).toEqual(version1);
  expect([request.root.name, JSON.parse(sampleJson(request))]).toEqual(['ask', { product: 'LOAN', term_in_days: 1 }]);
  expect(JSON.parse(sampleJson(response))).toEqual({ term: 'TER', rate: [1, 1] });
});

const WRITTEN_OUT = [
  ...['name', 'program', 'stem', 'operation', 'namespace', 'endpoint', 'request.element', 'response.namespace'],
  ...Object.keys(version1.cics).map((key) => `cics.${key}`),
  ...Object.keys(version1.ims).map((key) => `ims.${key}`),
];

test.each(WRITTEN_OUT)('%s can end no literal, tag, line or code span', (path) => {
  const good: unknown = path.split('.').reduce((inner: object, key) => Reflect.get(inner, key), version1);
  for (const character of ["'", '"', '<', '\n', '`', '|', '\\', 'é'])
    expect(problemsWith(path, `${String(good)}${character}`)).toContainEqual(expect.stringContaining(`${path}: `));
});

test.each([
  ['name', '../up', '"name" must be a letter, then letters, digits, _ or -.'],
  ['name', 'nul', '"name" must be a name that Windows allows for a file.'],
  ['name', undefined, '"name" is missing.'],
  ['runtime', 'tso', '"runtime" must be batch, cics or ims.'],
  ['version', 2, 'This is a version 2 service file, which needs a later Ferrite.'],
  ['cics.pipline', 'P', '"pipline" is not a setting. Did you mean "pipeline"?'],
  ['cics.folder', '/u/../etc', '"cics.folder" must be a path from the root'],
  ['endpoint', 'http://host:99999/', '"endpoint" must be a valid address.'],
  ['request.exclude', 'A', '"request.exclude" must be a list, in [ ].'],
  ['request.element', 'failureResponse', '"request.element" must be some other name'],
  ['messageSize', 1.5, '"messageSize" must be a whole number from 1024 to 33554432.'],
  ['codePages.host', 1208, "UTF-8 cannot be the host's code page."],
  ['codePages.inbound', 930, 'A message cannot be in IBM-930.'],
  ['codePages.outbound', 1252, 'There is no table for CCSID 1252.'],
  ['program', 'NINECHARS', 'CICS cannot link to NINECHARS'],
])('%s cannot be %s', (path, value, message) =>
  expect(problemsWith(path, value)).toEqual([expect.stringContaining(`${path}: ${message}`)]),
);

test('settings that cannot stand together are refused', () => {
  expect(problemsWith('program', 'RATED')).toEqual([
    'stem: With the stem RATE, a generated member would replace RATED.',
  ]);
  expect(problemsWith('runtime', 'ims')).toEqual([expect.stringMatching(/^codePages.outbound: .*UTF-8 only/)]);
});
