import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { IndexedStore } from '../../../run/batch/files/indexed-store';
import type { Keyed, Opening, Refusal } from '../../../run/batch/files/medium';
import { capacityOf, type Cluster } from '../../catalog/attributes';
import type { AllocatedDataSet } from '../program';

/** The clusters that a step has opened. Files on the same one see each other's changes, and CLOSE stores them. */
export class Clusters {
  private readonly stores = new Map<string, IndexedStore>();

  constructor(
    private readonly scratch: string,
    private readonly signal: AbortSignal,
  ) {}

  async open(dataSet: AllocatedDataSet, cluster: Cluster, opening: Opening): Promise<Keyed | Refusal> {
    const { name, catalog } = dataSet;
    const { key, format, reusable } = cluster;
    const refuse = (status: number, reason: string): Refusal => ({ kind: 'refusal', status, reason });
    if (opening.key?.offset !== key.offset || opening.key.length !== key.length) {
      const declared = `KEYS(${opening.key?.length ?? 0} ${opening.key?.offset ?? 0})`;
      return refuse(39, `Its RECORD KEY needs ${declared}, and ${name} has KEYS(${key.length} ${key.offset}).`);
    }
    const store = await this.storeOf(dataSet, cluster);
    const { mode, isOptional } = opening;
    if (store.isEmpty && (mode === 'INPUT' || (mode === 'I-O' && !isOptional)))
      return refuse(35, `${name} is empty. Load it first, with REPRO or with OPEN OUTPUT.`);
    let changed = mode === 'OUTPUT' && !store.isEmpty;
    if (changed && !reusable) return refuse(37, `${name} has records. Open it I-O or EXTEND, or define it with REUSE.`);
    if (changed) store.clear();
    const alternates = opening.alternateKeys.map((one) => store.indexOn(one));
    if (alternates.some((index) => !index.key.hasDuplicates && index.hasTwins))
      return refuse(39, `Records of ${name} share an alternate key, which therefore needs WITH DUPLICATES.`);

    const longest = capacityOf(format);
    const shortest = format.recfm.startsWith('F') ? longest : key.offset + key.length;
    return {
      kind: 'keyed',
      alternates,
      seek: (sought, inclusive) => store.seek(sought, inclusive),
      fits: ({ length }) => length >= shortest && length <= longest,
      put(record) {
        changed = true;
        store.put(record);
      },
      remove(removed) {
        changed = true;
        store.remove(removed);
      },
      async close() {
        if (!changed) return;
        const writer = catalog.write({ name });
        try {
          for (const batch of store.batches()) {
            for (const record of batch) writer.write(record);
            await setImmediate();
          }
          writer.commit();
        } finally {
          writer.discard();
        }
      },
    };
  }

  release(): void {
    for (const store of this.stores.values()) store.close();
  }

  private async storeOf({ name, catalog }: AllocatedDataSet, { key }: Cluster): Promise<IndexedStore> {
    let store = this.stores.get(name);
    if (store) return store;
    this.stores.set(name, (store = new IndexedStore(join(this.scratch, `cluster${this.stores.size}`), key)));
    for await (const batch of catalog.read({ name }).batches()) {
      this.signal.throwIfAborted();
      for (const record of batch) store.put(record);
    }
    return store;
  }
}
