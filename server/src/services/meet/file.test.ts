import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { toJSONSchema } from 'zod/mini';
import { mappingFileOf, mappingSchema } from './file';

test("the published schema is the one that validates, and leaves other tools' files alone", async () => {
  const filepath = join(import.meta.dirname, '../../../../schemas/mapping.schema.json');
  const { $schema, ...then } = toJSONSchema(mappingSchema(), { target: 'draft-7' });
  const ours = { anyOf: [{ required: ['contract'] }, { required: ['operations'] }] };
  const schema = { title: 'Ferrite mapping', $schema, allowComments: true, allowTrailingCommas: true, if: ours, then };
  const options = { ...(await resolveConfig(filepath)), filepath };
  await expect(await format(JSON.stringify(schema), options)).toMatchFileSnapshot(filepath);
});

const withLink = (link: unknown) => ({
  version: 1,
  contract: 'a.xsd',
  operations: { op: { source: 'A.cbl', program: 'A', request: { record: 'R', links: { a: link } } } },
});

test.each([
  [undefined, 'This is not a mapping. Start one with ferrite service map.'],
  [{ version: 2 }, 'This is a version 2 mapping file, which needs a later Ferrite.'],
  [{ version: 1, operations: {} }, '"contract" is missing.'],
  [withLink('A'), '"a" must be an object, in { }.'],
  [withLink({ default: 0 }), '"default" must be text in quotes.'],
  [withLink({ feild: 'A' }), '"feild" has no meaning here.'],
])('%j is refused', (value, message) => expect(mappingFileOf(value)).toMatchObject({ problems: [{ message }] }));
