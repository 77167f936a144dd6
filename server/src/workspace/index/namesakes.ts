import type { Entity } from '../../text/mentions';
import { keyOf } from '../catalogue';
import { folderOf, likeliestFrom } from '../nearness';
import { fileNameOf } from '../uri';
import type { Entry, Sought, Store } from './store';

/**
 * Tells apart the programs that have one name, as where versions of an application lie side by side. It serves one
 * question, since it remembers what the store held.
 */
export class Namesakes {
  private readonly all = new Map<string, Entry[]>();
  private readonly reached = new Map<string, Entry[]>();

  constructor(private readonly store: Store) {}

  /** The sources that have a program or an entry point of the name. Given one that a source defines, only that. */
  sourcesOf(program: Sought & Partial<Pick<Entity, 'definition'>>): Entry[] {
    let all = this.all.get(program.id);
    if (!all) this.all.set(program.id, (all = this.store.sourcesDefining(program)));
    const own = all.find(({ uri }) => uri === program.definition?.uri);
    return own ? [own] : all;
  }

  /** The sources that a program's name may stand for in another source. Where nothing tells them apart, it is all. */
  meantIn(source: string, { id, name, kind }: Sought): Entry[] {
    const all = this.sourcesOf({ id, name, kind });
    if (all.length <= 1) return all;
    const own = all.find(({ uri }) => uri === source);
    if (own) return [own];
    const key = `${id} ${folderOf(source)}`;
    let reached = this.reached.get(key);
    // A load module has its member's name, so PAY is called rather than a copy of it in PAYOLD.
    if (!reached)
      this.reached.set(key, (reached = likeliestFrom(source, all, ({ uri }) => keyOf(fileNameOf(uri)) === name)));
    return reached;
  }

  /** Whether a name in a source may stand for a program of one of `homes`. Whatever is no program has no namesakes. */
  leadsTo(homes: readonly Entry[], source: string, named: Sought): boolean {
    if (named.kind !== 'program' || homes.length === 0) return true;
    return this.meantIn(source, named).some((entry) => homes.includes(entry));
  }
}
