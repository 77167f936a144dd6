import { join } from 'node:path';
import { expect, test } from 'vitest';
import stored from './meet-version-1.fixture.json';
import { openService } from './services-open';
import { Workspace } from './workspace';

test('a version 1 file of a meet-in-the-middle service keeps its meaning', () => {
  const path = join(import.meta.dirname, 'meet-version-1.fixture.json');
  const { service, diagnostics } = openService(path, new Workspace({ roots: [] }));
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(service?.definition).toEqual({ ...stored, fingerprint: expect.any(String) as string });
  expect(service?.operations).toMatchObject([{ name: 'order', program: 'ORDBOOK' }]);
});
