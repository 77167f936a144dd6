import { availableParallelism } from 'node:os';
import { BUILTIN_SCHEME } from '../../text/builtin';
import type { Member } from '../../text/member';
import { keyOf } from '../catalogue';
import type { Hand } from '../threads/thread';
import { fileNameOf } from '../uri';
import type { Scope } from '../workspace';
import { emptyEntry, type Listed, type Situation, type Survey } from './reading';
import type { Entry, Store } from './store';

export interface IndexObserver {
  /** The last call of a pass has `done` equal to `all`, even if it was stopped. */
  progress(done: number, all: number): void;
  failure(message: string): void;
}

/** An open source of more characters is not analysed a second time, which would double the server's memory. */
const LARGE = 1_000_000;
const BATCH = 8;
const FILES_FOR_A_THREAD = 250;
/** Each has a heap of its own. */
const MOST_THREADS = 4;

/** Brings a store up to date in other threads, which last for one pass and so hold no memory in between. */
export class Indexer {
  /** The outdated sources that passes have left to their caller, who takes each out when it is done. */
  readonly left = new Map<string, Listed>();
  /** The outdated sources that the latest pass has not read, or not yet. */
  readonly unread = new Set<string>();
  private readonly doubted = new Set<string>();
  private large = new Set<string>();
  /** The thread that is reading each source. */
  private readonly readers = new Map<string, Hand>();
  private stamps: Survey['stamps'] = new Map();

  constructor(
    private readonly store: Store,
    private readonly hire: () => Hand,
  ) {}

  outdate(isOutdated: (entry: Entry) => boolean): void {
    for (const entry of this.store.entries.values()) if (isOutdated(entry)) this.doubted.add(entry.uri);
  }

  /** A large source that is opened during a pass is left to the caller too, even if a thread is in the middle of it. */
  spare({ uri, text }: Member): void {
    if (text.length <= LARGE) return;
    this.large.add(uri);
    this.readers.get(uri)?.dismiss();
  }

  /** `touched` are the files that are known to have changed. Others are told by their stamps. */
  async pass(
    world: Scope & Omit<Situation, 'included'>,
    touched: ReadonlySet<string>,
    observer: IndexObserver,
    isStopped = () => false,
  ): Promise<void> {
    this.large = new Set(world.buffers.filter(({ text }) => text.length > LARGE).map(({ uri }) => uri));
    const hands: Hand[] = [];
    const engage = () => {
      const hand = this.hire();
      hands.push(hand);
      // If this fails, so does what it is asked next.
      hand.ask('enter', world).catch(() => undefined);
      return hand;
    };
    try {
      const first = engage();
      const survey = await first.ask('survey', { ...world, included: this.included() });
      const outdated = this.outdatedBy(survey, touched);
      this.left.clear();
      const queue = this.withoutLarge(outdated);
      for (const { uri } of queue) this.unread.add(uri);
      const all = queue.length;
      let done = 0;
      const read = async (hand: Hand, given: readonly Listed[]): Promise<Hand> => {
        const batch = this.withoutLarge(given);
        const isDismissed = () => batch.some(({ uri }) => this.large.has(uri));
        try {
          for (const { uri } of batch) this.readers.set(uri, hand);
          const entries = await hand
            .ask('index', batch)
            .finally(() => batch.forEach(({ uri }) => this.readers.delete(uri)));
          for (const entry of entries) this.store.set(entry);
          return isDismissed() ? engage() : hand;
        } catch (thrown) {
          if (isDismissed()) return read(engage(), batch);
          let fresh = engage();
          const [only] = batch;
          if (only && batch.length === 1) {
            observer.failure(`${only.uri} could not be indexed: ${String(thrown)}`);
            this.store.set(emptyEntry(only));
          } else for (const one of batch) fresh = await read(fresh, [one]);
          return fresh;
        }
      };
      const work = async (hand: Hand) => {
        while (queue.length > 0 && !isStopped()) {
          const batch = queue.splice(0, BATCH);
          hand = await read(hand, batch);
          for (const { uri } of batch) this.unread.delete(uri);
          observer.progress((done += batch.length), all);
        }
      };
      if (all > 0) observer.progress(0, all);
      const threads = Math.min(MOST_THREADS, availableParallelism(), Math.ceil(all / FILES_FOR_A_THREAD));
      await Promise.all(Array.from({ length: threads }, (_, index) => work(index === 0 ? first : engage())));
      if (done < all) observer.progress(all, all);
      // Members that are no sources themselves, as one outside the workspace, come to light only now.
      const included = this.included().filter((uri) => !this.stamps.has(uri));
      const late = included.length > 0 ? await engage().ask('survey', { ...world, included }) : undefined;
      this.stamps = new Map([...(late?.stamps ?? []), ...this.stamps]);
    } finally {
      for (const hand of hands) hand.dismiss();
    }
  }

  private withoutLarge(sources: readonly Listed[]): Listed[] {
    for (const source of sources) if (this.large.has(source.uri)) this.left.set(source.uri, source);
    return sources.filter(({ uri }) => !this.large.has(uri));
  }

  private included(): string[] {
    const all = new Set([...this.store.entries.values()].flatMap((entry) => entry.included));
    return [...all].filter((uri) => !uri.startsWith(BUILTIN_SCHEME));
  }

  private outdatedBy({ sources, stamps }: Survey, touched: ReadonlySet<string>): Listed[] {
    const { entries } = this.store;
    const earlier = this.stamps;
    const doubted = new Set([...this.doubted, ...this.left.keys(), ...this.unread]);
    this.doubted.clear();
    this.unread.clear();
    this.stamps = stamps;
    const hasChanged = (uri: string) => touched.has(uri) || earlier.get(uri) !== stamps.get(uri);
    const listed = new Set(sources.map(({ uri }) => uri));
    for (const uri of entries.keys()) if (!listed.has(uri)) this.store.delete(uri);
    // A new file may be a member that was missing, or hide the one that was found.
    const arrivals = [...touched, ...listed].filter((uri) => !earlier.has(uri));
    const names = new Set(arrivals.map((uri) => keyOf(fileNameOf(uri))));
    return sources.filter(({ uri }) => {
      const entry = entries.get(uri);
      if (!entry || doubted.has(uri) || hasChanged(uri) || entry.included.some(hasChanged)) return true;
      return entry.asked.some((name) => names.has(keyOf(name.slice(name.lastIndexOf('/') + 1))));
    });
  }
}
