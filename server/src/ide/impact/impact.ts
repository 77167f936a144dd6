import { setImmediate } from 'node:timers/promises';
import type { Impact, ImpactAnswer, Touch } from '../../protocol/impact';
import { type Entity, type MentionRole, resource } from '../../text/mentions';
import { keyOf } from '../../workspace/catalogue';
import { Namesakes } from '../../workspace/index/namesakes';
import { otherNamesOf } from '../../workspace/index/other-names';
import type { IndexedMention } from '../../workspace/index/packing';
import { type Entry, isLink, literally, programNamesOf, type Store } from '../../workspace/index/store';
import { mapSourceOf } from '../../workspace/symbolic-maps';
import { fileNameOf } from '../../workspace/uri';
import { Touches, type Voice, waysOf } from './touches';

const MOST_SUBJECTS = 100;
/** Milliseconds of work between looks at the client's messages. */
const SLICE = 10;

/** What each subject touches, and what touches it. Once it is cancelled, it gives what it has. */
export async function impactOf(
  store: Store,
  subjects: readonly Entity[],
  isCancelled = () => false,
): Promise<ImpactAnswer> {
  const tracer = new Tracer(store, isCancelled);
  const impacts: Impact[] = [];
  for (const subject of subjects.slice(0, MOST_SUBJECTS)) {
    const { name, kind, definition } = subject;
    const uri = definition ? (mapSourceOf(definition.uri) ?? definition.uri) : tracer.homesOf(subject)[0]?.uri;
    impacts.push({ name, kind, uri, usedBy: await tracer.usedBy(subject), uses: await tracer.uses(subject) });
  }
  return { impacts, omitted: subjects.length - impacts.length };
}

const ACCESS: readonly MentionRole[] = ['read', 'write', 'update'];
const TRANSFER: readonly MentionRole[] = ['call', 'jump'];
/** These hold the program, and are none of its data. */
const LOAD_LIBRARIES = ['STEPLIB', 'JOBLIB'];

class Tracer {
  private readonly homes = new Map<string, Entry[]>();
  private readonly callees = new Map<Entry, Entry[]>();
  private readonly entryPoints = new Map<Entry, IndexedMention[]>();
  private readonly namesakes: Namesakes;
  private nextPause = performance.now() + SLICE;

  constructor(
    private readonly store: Store,
    private readonly isCancelled: () => boolean,
  ) {
    this.namesakes = new Namesakes(store);
  }

  /** The sources that define a program, a job or a procedure. Of a program, those that are meant where it is named. */
  homesOf(subject: Entity, namer?: Entry): Entry[] {
    if (subject.id.startsWith('program:'))
      return namer ? this.namesakes.meantIn(namer.uri, subject) : this.namesakes.sourcesOf(subject);
    if (!['program', 'job', 'procedure'].includes(subject.kind)) return [];
    const known = this.homes.get(subject.id);
    if (known) return known;
    const definitions = this.store.definitionsOf(subject);
    const own = definitions.filter(({ uri, source }) => uri === source);
    const sources = new Set((own.length > 0 ? own : definitions).map(({ source }) => source));
    const homes = [...sources].flatMap((source) => this.store.entries.get(source) ?? []);
    this.homes.set(subject.id, homes);
    return homes;
  }

  async usedBy(subject: Entity): Promise<Touch[]> {
    const touches = new Touches();
    let reached: (readonly [callee: Entity, home: Entry])[] = [];
    const touch = (mention: IndexedMention, entry: Entry, distance: number, ways: readonly string[]) => {
      const owner = ownerOf(mention, entry);
      const isSelf = owner.id === subject.id && (owner.kind !== 'program' || this.homesOf(subject).includes(entry));
      if (!isSelf && touches.add(`${owner.id} ${entry.uri}`, owner, distance, ways, mention))
        reached.push(...this.namesOf(owner, entry).map((name) => [name, entry] as const));
    };
    for (const target of this.withAliases(subject)) {
      for await (const entry of this.paced(
        isLink(target) ? this.namersOf(target, this.homesOf(subject)) : this.seersOf(target),
      )) {
        const mentions = isLink(target) ? this.store.mentionsOf(target, [entry]) : this.overlapping(target, entry);
        for (const mention of mentions.filter(({ role }) => role !== 'definition')) {
          touch(mention, entry, 1, this.waysOf(mention, entry, 'active'));
          if (subject.kind !== 'data-set') continue;
          // The program has this data set only in this step, so its other callers are not reached.
          for (const run of this.inStepOf(mention, entry, 'program'))
            touches.add(this.keyOf(run.entity, entry), run.entity, 1, this.waysOf(mention, entry, 'active'), run);
          for (const [open, home] of this.opensOf(mention, entry)) {
            const opener = ownerOf(open, home);
            touches.add(this.keyOf(opener, home), opener, 1, waysOf(open, 'active'), open);
          }
        }
      }
    }
    for (let distance = 2; reached.length > 0; distance++) {
      const callees = reached;
      reached = [];
      for (const [callee, home] of callees)
        for await (const entry of this.paced(this.namersOf(callee, [home])))
          for (const mention of this.store.mentionsOf(callee, [entry]).filter(({ role }) => TRANSFER.includes(role)))
            touch(mention, entry, distance, [`${waysOf(mention, 'active').join()} ${callee.name}`]);
    }
    return touches.list();
  }

  async uses(subject: Entity): Promise<Touch[]> {
    const touches = new Touches();
    for (const program of subject.kind === 'program' ? this.withAliases(subject) : []) {
      for await (const entry of this.paced(this.namersOf(program, this.homesOf(subject)))) {
        for (const run of this.store.mentionsOf(program, [entry]))
          for (const held of this.inStepOf(run, entry, 'data-set').filter(({ verb }) => !LOAD_LIBRARIES.includes(verb)))
            touches.add(held.entity.id, held.entity, 1, this.waysOf(held, entry, 'passive'), held);
      }
    }
    for (const home of subject.kind === 'program' ? this.homesOf(subject) : []) {
      const dds = new Set(this.store.linksIn(home, ({ kind }) => kind === 'dd').map(({ entity }) => entity.name));
      const jobs = dds.size > 0 ? [...this.store.entries.values()].filter(({ language }) => language === 'jcl') : [];
      // A subprogram has the data sets of the steps whose programs lead to it.
      for await (const job of this.paced(jobs))
        for (const held of this.store.linksIn(job, ({ kind }) => kind === 'data-set'))
          for (const [open, opener] of dds.has(held.verb) ? this.opensOf(held, job) : [])
            if (opener === home) touches.add(held.entity.id, held.entity, 1, waysOf(open, 'passive'), held);
    }
    for (
      let distance = 1, runners = [{ runner: subject, homes: this.homesOf(subject) }];
      runners.length > 0;
      distance++
    ) {
      const next: typeof runners = [];
      for (const { runner, homes } of runners) {
        for await (const entry of this.paced(homes)) {
          for (const mention of this.store.linksIn(entry)) {
            const { entity, role } = mention;
            const isOwn = entity.id === subject.id || entity.id === runner.id || entity.parent !== undefined;
            if (isOwn || role === 'definition' || entity.kind === 'dd' || (role === 'include' && distance > 1))
              continue;
            if (!this.namesOf(ownerOf(mention, entry), entry).some(({ id }) => id === runner.id)) continue;
            const ways = this.waysOf(mention, entry, 'passive').map((way) =>
              distance > 1 ? `${way} by ${runner.name}` : way,
            );
            const isNew = touches.add(this.keyOf(entity, entry), entity, distance, ways, mention);
            // A job has the steps of its procedures as its own, with its own symbols.
            if (isNew && entity.kind === 'program' && TRANSFER.includes(role))
              next.push({ runner: entity, homes: this.homesOf(entity, entry) });
          }
        }
      }
      runners = next;
    }
    return touches.list();
  }

  private namersOf(entity: Entity, homes: readonly Entry[]): Entry[] {
    return this.store.namersOf(entity).filter(({ uri }) => this.namesakes.leadsTo(homes, uri, entity));
  }

  /** It tells apart the programs of one name that different sources mean. */
  private keyOf(entity: Entity, namer: Entry): string {
    const homes = entity.kind === 'program' ? this.homesOf(entity, namer) : [];
    return [entity.id, ...homes.map(({ uri }) => uri)].join(' ');
  }

  private withAliases(subject: Entity): Entity[] {
    if (subject.kind === 'mapset') return [subject, ...this.partsOf(subject)];
    const homes = this.homesOf(subject);
    const entries = homes.flatMap((home) => this.entryPointsOf(subject, home));
    return [subject, ...otherNamesOf(this.store, subject, homes), ...entries];
  }

  private namesOf(owner: Entity, entry: Entry): Entity[] {
    const others = owner.id === entry.main?.id ? programNamesOf(entry).slice(1) : [];
    return [owner, ...others, ...this.entryPointsOf(owner, entry)];
  }

  private entryPointsOf(owner: Entity, home: Entry): Entity[] {
    let entries = this.entryPoints.get(home);
    if (!entries) {
      const defined = this.store.linksIn(home, ({ kind }, role) => kind === 'program' && role === 'definition');
      this.entryPoints.set(home, (entries = defined.filter(({ verb }) => verb === 'ENTRY')));
    }
    return entries.flatMap(({ entity, program }) => (program?.id === owner.id ? entity : []));
  }

  /** A program may use a mapset without naming it: by the map of its name, or by copying its symbolic map. */
  private partsOf(mapset: Entity): Entity[] {
    const parts = this.store.definitionsOf(mapset).flatMap(({ source }) => {
      const entry = this.store.entries.get(source);
      const name = keyOf(fileNameOf(source));
      const isCopy = (one: Entity) => one.kind === 'member' && one.name === name;
      const copies = [...this.store.searchLinks(new RegExp(`\\n ${literally(name)}\\n`), isCopy)].flat();
      const maps = entry ? this.store.linksIn(entry, (one) => one.kind === 'map' && one.name === mapset.name) : [];
      return [...copies, ...maps].map(({ entity }) => [entity.id, entity] as const);
    });
    return [...new Map(parts).values()];
  }

  /** The sources that have the declaration, under whatever name REPLACING gives it. */
  private seersOf(subject: Entity): Entry[] {
    const uri = subject.definition?.uri;
    if (uri === undefined) return this.store.namersOf(subject);
    return [...this.store.entries.values()].filter((entry) => entry.uri === uri || entry.included.includes(uri));
  }

  /** A field is also read and written with each group around it, and through each field and condition in it. */
  private overlapping({ id, name, definition }: Entity, entry: Entry): IndexedMention[] {
    const isSubject = (entity: Entity) =>
      entity.id === id ||
      (definition !== undefined &&
        entity.definition?.start === definition.start &&
        entity.definition.uri === definition.uri);
    const isInside = (entity: Entity | undefined): boolean =>
      !!entity && (isSubject(entity) || isInside(entity.parent));
    const around = new Set<string>();
    const own = definition ? this.store.declaredAt(definition, entry) : [];
    const names = new Set([name, ...own.map((declared) => declared.name)]);
    // LIKE puts a member in other structures, which its declaration does not show.
    const copies = entry.language === 'pli' ? this.store.othersIn(entry, isSubject, [...names]) : [];
    for (const declared of [...own, ...copies.map(({ entity }) => entity)]) {
      for (let { parent } = declared; parent; parent = parent.parent) {
        around.add(parent.id);
        names.add(parent.name);
      }
    }
    return this.store.othersIn(
      entry,
      (entity, role) => isSubject(entity) || (ACCESS.includes(role) && (around.has(entity.id) || isInside(entity))),
      [...names],
    );
  }

  /** DISP=SHR or OLD does not tell what a step does with a data set. The OPEN statements of its program do. */
  private waysOf(mention: IndexedMention, entry: Entry, voice: Voice): string[] {
    if (mention.entity.kind !== 'data-set') return waysOf(mention, voice);
    const opens = this.opensOf(mention, entry);
    if (opens.length > 0) return opens.flatMap(([open]) => waysOf(open, voice));
    return mention.role === 'write' ? waysOf(mention, voice) : [voice === 'active' ? 'uses' : 'used'];
  }

  /** Where the program of a step, or any that it leads to, opens the DD that has a data set. */
  private opensOf(held: IndexedMention, job: Entry): (readonly [open: IndexedMention, home: Entry])[] {
    const dd = resource('dd', held.verb);
    const namers = this.store.namersOf(dd);
    if (namers.length === 0) return [];
    const running = new Set(this.inStepOf(held, job, 'program').flatMap(({ entity }) => this.homesOf(entity, job)));
    for (const home of running) for (const callee of this.calleesOf(home)) running.add(callee);
    const mentions = (home: Entry) => (running.has(home) ? this.store.mentionsOf(dd, [home]) : []);
    return namers.flatMap((home) =>
      mentions(home).flatMap((one) => (ACCESS.includes(one.role) ? [[one, home] as const] : [])),
    );
  }

  private calleesOf(home: Entry): Entry[] {
    let callees = this.callees.get(home);
    if (!callees) {
      const calls = this.store.linksIn(home, ({ kind }, role) => kind === 'program' && role === 'call');
      this.callees.set(home, (callees = calls.flatMap(({ entity }) => this.homesOf(entity, home))));
    }
    return callees;
  }

  private inStepOf({ within, program }: IndexedMention, entry: Entry, kind: Entity['kind']): IndexedMention[] {
    if (within?.kind !== 'step') return [];
    return this.store
      .linksIn(entry, (entity) => entity.kind === kind)
      .filter((other) => other.within?.id === within.id && other.program?.id === program?.id);
  }

  /** A copybook counts only as part of the programs that copy it. */
  private async *paced(entries: readonly Entry[]): AsyncGenerator<Entry> {
    for (const entry of entries) {
      if (performance.now() > this.nextPause) {
        await setImmediate();
        this.nextPause = performance.now() + SLICE;
      }
      if (this.isCancelled()) return;
      if (!entry.isFragment) yield entry;
    }
  }
}

/** A nested program is part of the outermost, and a member with no JOB or PROC statement goes by its file's name. */
function ownerOf({ program }: IndexedMention, { main, uri }: Entry): Entity {
  let owner = program ?? main;
  while (owner?.parent) owner = owner.parent;
  return owner ?? { ...resource('member', keyOf(fileNameOf(uri))), id: `member:${uri}` };
}
