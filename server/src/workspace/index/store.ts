import { type Entity, type EntityKind, type MentionRole, resource } from '../../text/mentions';
import type { Location } from '../../text/span';
import { keyOf } from '../catalogue';
import type { Language } from '../languages';
import { fileNameOf } from '../uri';
import { type IndexedMention, type Pack, unpack } from './packing';

/** All that is kept of one source. */
export interface Entry {
  readonly uri: string;
  readonly language: Language;
  /** It is a copybook or an include member, read with no program around it. */
  readonly isFragment: boolean;
  /** No member was missing. */
  readonly isComplete: boolean;
  /** Its first program, job or procedure. */
  readonly main: Entity | undefined;
  /** The addresses of the members that it includes, at any depth, and of the BMS source of its symbolic maps. */
  readonly included: readonly string[];
  /** The names of the members that it asks for, found or not. */
  readonly asked: readonly string[];
  /** The ids of the entities in `links`. */
  readonly linked: readonly string[];
  /** The few mentions that tie files together. */
  readonly links: readonly Pack[];
  /** The rest, by a digest of each pack. */
  readonly others: Map<string, Pack>;
}

const LINKS: ReadonlySet<EntityKind> = new Set<EntityKind>([
  'program',
  'job',
  'procedure',
  'member',
  'table',
  'data-set',
  'dd',
  'cics-file',
  'transaction',
  'queue',
  'map',
  'mapset',
]);

export const isLink = ({ kind }: Pick<Entity, 'kind'>): boolean => LINKS.has(kind);

/** What a source's program is called by. A load module is named after its member, whatever the source says. */
export function programNamesOf({ main, uri, isFragment }: Entry): Entity[] {
  if (main?.kind !== 'program' || isFragment) return [];
  const member = keyOf(fileNameOf(uri));
  return main.name === member ? [main] : [main, resource('program', member)];
}

export type Sought = Pick<Entity, 'id' | 'name' | 'kind'>;
type Filter = (entity: Entity, role: MentionRole) => boolean;

/** The entries of a workspace. A pack that many sources have, as that of a copybook, is kept once. */
export class Store {
  private readonly byUri = new Map<string, Entry>();
  private readonly byLink = new Map<string, Set<Entry>>();
  private readonly byProgram = new Map<string, Set<Entry>>();
  private readonly shared = new Map<string, { readonly pack: Pack; readonly users: Set<Entry> }>();

  get entries(): ReadonlyMap<string, Entry> {
    return this.byUri;
  }

  set(entry: Entry): void {
    this.delete(entry.uri);
    this.byUri.set(entry.uri, entry);
    for (const id of entry.linked) this.byLink.set(id, (this.byLink.get(id) ?? new Set<Entry>()).add(entry));
    for (const { id } of programNamesOf(entry))
      this.byProgram.set(id, (this.byProgram.get(id) ?? new Set<Entry>()).add(entry));
    for (const [digest, pack] of entry.others) {
      const kept = this.shared.get(digest) ?? { pack, users: new Set<Entry>() };
      kept.users.add(entry);
      this.shared.set(digest, kept);
      entry.others.set(digest, kept.pack);
    }
  }

  delete(uri: string): void {
    const entry = this.byUri.get(uri);
    if (!entry) return;
    this.byUri.delete(uri);
    for (const id of entry.linked) {
      const users = this.byLink.get(id);
      if (users?.delete(entry) && users.size === 0) this.byLink.delete(id);
    }
    for (const { id } of programNamesOf(entry)) this.byProgram.get(id)?.delete(entry);
    for (const digest of entry.others.keys()) {
      const users = this.shared.get(digest)?.users;
      if (users?.delete(entry) && users.size === 0) this.shared.delete(digest);
    }
  }

  /** The sources that may name an entity. For one that ties files together, they all do. */
  namersOf({ id, name, kind }: Sought): Entry[] {
    if (isLink({ kind })) return [...(this.byLink.get(id) ?? [])];
    const holders = [...this.shared.values()].filter(({ pack }) => hasName(pack, name));
    return [...new Set(holders.flatMap(({ users }) => [...users]))];
  }

  /** A place in a member comes once for each source that includes it. */
  mentionsOf(sought: Sought, entries = this.namersOf(sought)): IndexedMention[] {
    return entries.flatMap((entry) =>
      (isLink(sought) ? entry.links : [...entry.others.values()].filter((pack) => hasName(pack, sought.name))).flatMap(
        (pack) => unpack(pack, entry, ({ id }) => id === sought.id, isLink(sought) ? undefined : [sought.name]),
      ),
    );
  }

  /** Those of a program include the ones in files of its name. */
  definitionsOf(sought: Sought, entries = this.sourcesDefining(sought)): IndexedMention[] {
    return entries.flatMap((entry) => {
      const defining = (one: Sought) => this.mentionsOf(one, [entry]).filter(({ role }) => role === 'definition');
      const own = defining(sought);
      return own.length > 0 || !entry.main ? own : defining(entry.main);
    });
  }

  /** Of what ties files together. */
  sourcesDefining({ id, name, kind }: Sought): Entry[] {
    const isDefinition: Filter = (entity, role) => role === 'definition' && entity.id === id;
    const defines = (entry: Entry) =>
      entry.links.some((pack) => pack.names.includes(`=${name}\n`) && unpack(pack, entry, isDefinition).length > 0);
    return [...new Set([...(this.byProgram.get(id) ?? []), ...this.namersOf({ id, name, kind }).filter(defines)])];
  }

  /** The sources whose program has a name. Given an entity that one of them defines, only that one. */
  sourcesOfProgram({ id, definition }: Pick<Entity, 'id' | 'definition'>): Entry[] {
    const all = [...(this.byProgram.get(id) ?? [])];
    const own = all.find(({ uri, main }) => uri === definition?.uri && main?.id === id);
    return own ? [own] : all;
  }

  linksIn(entry: Entry, wanted: Filter = () => true): IndexedMention[] {
    return entry.links.flatMap((pack) => unpack(pack, entry, wanted));
  }

  /** With `names`, only of the entities that have one of them, and of their parts. */
  othersIn(entry: Entry, wanted: Filter, names?: readonly string[]): IndexedMention[] {
    const packs = [...entry.others.values()].filter((pack) => names?.some((name) => hasName(pack, name)) ?? true);
    return packs.flatMap((pack) => unpack(pack, entry, wanted, names));
  }

  /** What a source has declared at a place. REPLACING may give it another name, and each COPY other groups. */
  declaredAt({ uri, start }: Location, entry: Entry): Entity[] {
    const isThere = ({ definition }: Entity) => definition?.start === start && definition.uri === uri;
    const packs = [...entry.others.values()].filter((pack) => pack.uri === uri);
    return packs.flatMap((pack) => unpack(pack, entry, isThere)).map(({ entity }) => entity);
  }

  names(): Set<string> {
    const packs = [...this.byUri.values()].flatMap(({ links }) => links);
    for (const { pack } of this.shared.values()) packs.push(pack);
    const all = new Set<string>();
    for (const { names } of packs) for (const line of names.slice(1, -1).split('\n')) all.add(line.slice(1));
    return all;
  }

  *searchLinks(names: RegExp, wanted: Filter): Generator<IndexedMention[]> {
    for (const entry of this.byUri.values())
      for (const pack of entry.links) if (names.test(pack.names)) yield unpack(pack, entry, wanted);
  }

  /** The wanted mentions of each distinct pack whose `names` fit, those that tie files together first. */
  *search(names: RegExp, wanted: Filter): Generator<IndexedMention[]> {
    yield* this.searchLinks(names, wanted);
    for (const { pack, users } of this.shared.values()) {
      const [user] = users;
      if (user && names.test(pack.names)) yield unpack(pack, user, wanted);
    }
  }
}

const hasName = ({ names }: Pack, name: string) => names.includes(` ${name}\n`) || names.includes(`=${name}\n`);

/** Text as a pattern that matches only itself, inside brackets too. */
export const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');
