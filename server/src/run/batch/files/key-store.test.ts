import fc from 'fast-check';
import { expect, test } from 'vitest';
import { project } from '../../../workspace/fixture';
import { KeyStore } from './key-store';

test('with two pages in memory, it holds what a sorted map would', () => {
  const path = project({}).path('pages');
  const change = fc.tuple(fc.nat(60), fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 9000 }), fc.constant(32_760)));
  const agrees = fc.property(fc.array(change, { size: 'large' }), (changes) => {
    const store = new KeyStore(path, { offset: 0, length: 1 }, 2);
    const model = new Map<number, number>();
    for (const [key, length] of changes) {
      if (length === 0) store.remove(Buffer.of(key));
      else store.put(Buffer.alloc(length, key));
      model.set(key, length);
    }
    const expected = [...model].filter(([, length]) => length > 0).sort(([one], [other]) => one - other);
    expect([...store.batches()].flat().map((record) => [record.at(-1), record.length])).toEqual(expected);
    expect(store.seek(Buffer.of(30), false)?.[0]).toBe(expected.find(([key]) => key > 30)?.[0]);
    store.close();
  });
  fc.assert(agrees, { seed: 5, numRuns: 25 });
});
