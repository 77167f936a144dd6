import { setImmediate } from 'node:timers/promises';
import { Refusal } from '../../text/edits';
import type { Member } from '../../text/member';
import { type Entity, resource } from '../../text/mentions';
import { countOf } from '../../text/prose';
import type { OpenDocuments, View } from '../documents';
import { isDoubtful, languageOf } from '../languages';
import { type Hand, Thread } from '../threads/thread';
import type { Workspace } from '../workspace';
import { Indexer, type IndexObserver } from './indexer';
import { Namesakes } from './namesakes';
import { otherNamesOf } from './other-names';
import type { IndexedMention } from './packing';
import { entryOf } from './reading';
import { type Entry, type Sought, Store } from './store';

/** Milliseconds for which changes on disk are gathered. A question does not wait for this. */
const GATHERING = 500;

/**
 * What every source of a workspace names. It follows the disk in the background. Typing costs it nothing: unsaved text
 * is read when a question is asked. Addresses are canonical.
 */
export class WorkspaceIndex {
  /** As it stands, which may be behind. */
  readonly store = new Store();
  observer: IndexObserver = { progress: () => undefined, failure: () => undefined };
  /** Hears of each question that is answered from an incomplete index. */
  onGap: (gap: string) => void = () => undefined;
  /** Something reports each change on disk. If not, every question looks for changes. */
  isWatched = false;
  private readonly indexer: Indexer;
  private touched = new Set<string>();
  private isBehind = true;
  private latest: Promise<void> = Promise.resolve();
  /** The latest pass has yet to start, and so will see any change made now. */
  private isQueued = false;
  /** Nothing is read until the next question. */
  private isCancelled = false;
  private hasFailed = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly documents: OpenDocuments,
    hire: () => Hand = () => new Thread('background'),
  ) {
    this.indexer = new Indexer(this.store, hire);
  }

  /** What to say of an answer from the store as it stands, if sources are missing from it. */
  get gap(): string | undefined {
    if (this.hasFailed) return 'The workspace could not be indexed, so results may be incomplete. The log says why.';
    const { size } = this.indexer.unread;
    if (size === 0) return undefined;
    const lack = `with ${countOf(size, 'file')} unread, so results may be incomplete`;
    return this.isCancelled ? `Indexing was cancelled ${lack}. Ask again to finish it.` : `Indexing goes on ${lack}.`;
  }

  /** What has been read is kept, and the next question goes on from there. */
  cancel(): void {
    this.isCancelled = this.isBehind = true;
  }

  /** A file or folder has changed on disk, or with no address, any may have. */
  changed(uri?: string): void {
    if (uri !== undefined) this.touched.add(uri);
    this.isBehind = true;
    // Logs and build output change all the time. What they may mean is left for the next question.
    if (uri === undefined || languageOf(uri) || isDoubtful(uri))
      this.timer ??= setTimeout(() => void this.catchUp(), GATHERING).unref();
  }

  /** Members that were missing may have come from a host. */
  hostsChanged(): void {
    this.indexer.outdate(({ isComplete }) => !isComplete);
    this.isBehind = true;
  }

  /** A buffer has been opened, changed or closed. */
  edited(buffer?: Member): void {
    if (buffer) this.indexer.spare(buffer);
    this.isBehind = true;
  }

  /** Resolves once all that has changed so far is in the store, or else there is a `gap`. */
  async current(onGap = this.onGap): Promise<Store> {
    this.isCancelled = false;
    await this.catchUp();
    const { gap } = this;
    if (gap !== undefined) onGap(gap);
    for (const source of this.indexer.left.values()) {
      const analysed = this.documents.analysisOf(source.uri);
      if (!analysed) continue;
      this.store.set(entryOf(source, analysed));
      this.indexer.left.delete(source.uri);
    }
    return this.store;
  }

  /** Of what a source names, in all files and under all its names. A place in a member comes once for each includer. */
  async mentionsOf(entity: Entity, source: string): Promise<IndexedMention[]> {
    const found: IndexedMention[][] = [];
    for (const [named, entries] of await this.namersOf(entity, source))
      for (const entry of entries)
        if (found.push(this.store.mentionsOf(named, [entry])) % 32 === 0) await setImmediate();
    return found.flat();
  }

  /** Of what a source names and does not define. */
  async definitionsOf(entity: Sought, source: string): Promise<IndexedMention[]> {
    const store = await this.current();
    return store.definitionsOf(
      entity,
      entity.kind === 'program' ? new Namesakes(store).meantIn(source, entity) : undefined,
    );
  }

  /**
   * The programs, jobs and procedures that include a member, at any depth, and the members that do and that none of
   * those includes. A change that missed one would break it, so a gap is refused unless the caller takes it.
   */
  async sourcesIncluding(uri: string, onGap: (gap: string) => void = refuse): Promise<string[]> {
    const entries = [...(await this.current(onGap)).entries.values()].filter(({ included }) => included.includes(uri));
    const inner = new Set(entries.flatMap(({ included }) => included));
    return entries.flatMap((entry) => (entry.isFragment && inner.has(entry.uri) ? [] : entry.uri)).sort();
  }

  /** The names of a source's program, each with the sources that call it by that name. */
  async callersOf(program: string, source: string): Promise<[name: Entity, sources: string[]][]> {
    const namers = await this.namersOf(resource('program', program), source);
    return namers.map(([named, entries]) => {
      const calls = (entry: Entry) =>
        this.store.mentionsOf(named, [entry]).some(({ role }) => role === 'call' || role === 'jump');
      return [named, entries.flatMap((entry) => (!entry.isFragment && calls(entry) ? entry.uri : [])).sort()];
    });
  }

  /** Of any source, open or not. */
  viewOf(uri: string): View | undefined {
    const language = this.store.entries.get(uri)?.language ?? this.workspace.languageOf(uri);
    return language ? this.documents.viewOfSource(uri, language) : this.documents.viewOf(uri);
  }

  /** Each name of what a source names, with the sources that may mean the same by it. */
  private async namersOf(entity: Entity, source: string): Promise<[name: Entity, entries: Entry[]][]> {
    const store = await this.current();
    const namesakes = new Namesakes(store);
    const homes = entity.kind === 'program' ? namesakes.meantIn(source, entity) : [];
    return [entity, ...otherNamesOf(store, entity, homes)].map((named) => [
      named,
      store.namersOf(named).filter(({ uri }) => namesakes.leadsTo(homes, uri, named)),
    ]);
  }

  private catchUp(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if ((this.isBehind || !this.isWatched) && !this.isQueued) {
      this.isQueued = true;
      this.latest = this.latest.then(() => this.pass());
    }
    return this.latest;
  }

  private async pass(): Promise<void> {
    this.isQueued = false;
    if (this.isCancelled) return;
    const { touched } = this;
    this.touched = new Set();
    this.isBehind = this.hasFailed = false;
    try {
      const world = { ...this.workspace.scope, buffers: this.documents.buffers };
      await this.indexer.pass(world, touched, this.observer, () => this.isCancelled);
    } catch (thrown) {
      this.isBehind = this.hasFailed = true;
      this.observer.failure(`The workspace could not be indexed: ${String(thrown)}`);
    }
  }
}

function refuse(gap: string): never {
  throw new Refusal(`Nothing was changed. ${gap}`);
}
