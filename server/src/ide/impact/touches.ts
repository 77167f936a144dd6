import type { ImpactPlace, Touch } from '../../protocol/impact';
import type { Entity, MentionRole } from '../../text/mentions';
import { listOf } from '../../text/prose';
import type { IndexedMention } from '../../workspace/index/packing';

interface Draft {
  readonly entity: Pick<Entity, 'name' | 'kind'>;
  readonly distance: number;
  readonly ways: Set<string>;
  readonly places: Map<string, ImpactPlace>;
}

/** Gathers touches, the nearest first. Each thing is kept only at the distance where it was first met. */
export class Touches {
  private readonly drafts = new Map<string, Draft>();

  /** Says whether the thing is new. */
  add(key: string, entity: Draft['entity'], distance: number, ways: readonly string[], at: IndexedMention): boolean {
    const known = this.drafts.get(key);
    const draft = known ?? { entity, distance, ways: new Set<string>(), places: new Map<string, ImpactPlace>() };
    if (draft.distance < distance) return false;
    this.drafts.set(key, draft);
    for (const way of ways) draft.ways.add(way);
    const { uri, range, role, verb, start } = at;
    const place = { uri, range, name: at.entity.name, role, verb, within: at.within?.name };
    draft.places.set(`${start} ${uri} ${place.name} ${role} ${place.within ?? ''}`, place);
    return !known;
  }

  list(): Touch[] {
    return [...this.drafts.values()]
      .map(({ entity: { name, kind }, distance, ways, places }) => ({
        name,
        kind,
        distance,
        how: summaryOf([...ways].sort()),
        places: [...places.values()].sort(
          (one, other) => compare(one.uri, other.uri) || one.range.start.line - other.range.start.line,
        ),
      }))
      .sort(
        (one, other) =>
          one.distance - other.distance ||
          compare(one.kind, other.kind) ||
          compare(one.name, other.name) ||
          compare(one.places[0]?.uri ?? '', other.places[0]?.uri ?? ''),
      );
  }
}

/** What the one who mentions does, and what is done to the thing mentioned. */
const WAYS: Record<MentionRole, readonly (readonly [active: string, passive: string])[]> = {
  definition: [['defines', 'defined']],
  read: [['reads', 'read']],
  write: [['writes', 'written']],
  update: [
    ['reads', 'read'],
    ['writes', 'written'],
  ],
  call: [['calls', 'called']],
  jump: [['goes to', 'gone to']],
  include: [['includes', 'included']],
  reference: [['names', 'named']],
};

export type Voice = 'active' | 'passive';

export function waysOf({ role, verb }: IndexedMention, voice: Voice): string[] {
  const ways = role === 'call' && verb === 'EXEC' ? [['runs', 'run'] as const] : WAYS[role];
  return ways.map(([active, passive]) => (voice === 'active' ? active : passive));
}

function summaryOf(all: readonly string[]): string {
  const telling = all.filter((way) => !/^(?:names|named|uses|used)$/.test(way));
  const verbOf = (way = '') => way.slice(0, way.lastIndexOf(' ') + 1);
  // "calls A and B" says the verb once.
  const ways = (telling.length > 0 ? telling : all).map((way, at, list) =>
    verbOf(way) === verbOf(list[at - 1]) ? way.slice(verbOf(way).length) : way,
  );
  return listOf(ways.length > 4 ? [...ways.slice(0, 3), `${ways.length - 3} more`] : ways, 'and');
}

const compare = (one: string, other: string) => (one < other ? -1 : Number(one > other));
