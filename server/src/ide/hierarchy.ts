import { setImmediate } from 'node:timers/promises';
import {
  type CallHierarchyIncomingCall,
  type CallHierarchyItem,
  type CallHierarchyOutgoingCall,
  type CancellationToken,
  type Position,
  SymbolKind,
} from 'vscode-languageserver';
import { type Entity, mentionsAt } from '../text/mentions';
import type { Location } from '../text/span';
import type { View } from '../workspace/documents';
import type { WorkspaceIndex } from '../workspace/index/workspace-index';
import { type Call, Calls, isCallable } from './calls';
import { linesOf, locationOf, type Surroundings } from './ranges';

/** It goes to the client with an item, and comes back. */
interface Handle extends Pick<Entity, 'id' | 'name' | 'kind'> {
  readonly parent: string | undefined;
  readonly source: string;
}

/** The Perform Hierarchy and the hierarchy of programs, which lead into one another. */
export class Hierarchy {
  constructor(
    private readonly index: WorkspaceIndex,
    private readonly surroundings: Surroundings,
  ) {}

  /** What is named at a position, or else the paragraph, procedure or step that the position is in. */
  async prepare({ model, member }: View, position: Position): Promise<CallHierarchyItem[]> {
    const offset = linesOf(member).offsetAt(position);
    const source = model.source.uri;
    const here = model
      .mentions({ at: { uri: member.uri, start: offset, end: offset } })
      .filter(({ entity }) => isCallable(entity));
    const named = [...new Map(here.map((at) => [at.entity.id, at])).values()];
    if (named.length > 0)
      return (await Promise.all(named.map((at) => this.itemsFor(at.entity, at, source, '')))).flat();
    const [mention] = mentionsAt(model, member, offset);
    const last =
      mention ??
      model
        .mentions({ at: { uri: member.uri, start: 0, end: offset } })
        .filter(({ role }) => role !== 'include')
        .sort((one, other) => one.start - other.start)
        .at(-1);
    const around = last?.within ?? last?.program;
    return last && around ? this.itemsFor(around, last, source, '') : [];
  }

  async incoming(item: CallHierarchyItem, token: CancellationToken): Promise<CallHierarchyIncomingCall[]> {
    const handle = handleOf(item);
    if (!handle) return [];
    const found = new Map<string, CallHierarchyIncomingCall>();
    for (const [source, callee] of await this.mayCall(handle)) {
      if (token.isCancellationRequested) break;
      const { calls, entity } = this.open(source, callee) ?? {};
      if (!calls || !entity || (source !== handle.source && entity.id !== callee.id)) continue;
      // The ranges of calls count in their caller's file, so a caller is shown in the copybook where it makes them.
      for (const [key, group] of grouped(calls.to(entity), ({ from, at }) => `${from.id} ${at.uri} ${callee.id}`)) {
        const [{ from, at }] = group;
        const place = from.definition?.uri === at.uri ? from.definition : at;
        found.set(key, { from: this.item(from, place, source, detailOf(group)), fromRanges: this.rangesOf(group) });
      }
      await setImmediate();
    }
    return [...found.values()];
  }

  async outgoing(item: CallHierarchyItem, token: CancellationToken): Promise<CallHierarchyOutgoingCall[]> {
    const handle = handleOf(item);
    const { calls, entity } = (handle && this.open(handle.source, handle)) ?? {};
    if (!handle || !calls || !entity) return [];
    const found: CallHierarchyOutgoingCall[] = [];
    for (const group of grouped(calls.from(entity), ({ to }) => to.id).values()) {
      if (token.isCancellationRequested) break;
      const [{ to, at }] = group;
      const shown = group.filter((call) => this.surroundings.addressOf(call.at.uri) === item.uri);
      const fromRanges = shown.length > 0 ? this.rangesOf(shown) : [item.selectionRange];
      for (const target of await this.itemsFor(to, at, handle.source, detailOf(group)))
        found.push({ to: target, fromRanges });
    }
    return found;
  }

  /** Each source, with the callee as that source names it. */
  private async mayCall(handle: Handle): Promise<(readonly [source: string, callee: Handle])[]> {
    const { id, name, kind, source } = handle;
    const within = (sources: readonly string[], callee: Handle) =>
      [...new Set([source, ...sources])].map((one) => [one, callee] as const);
    if (kind === 'procedure') return within(await this.index.sourcesIncluding(source, this.index.onGap), handle);
    if (id !== `program:${name}`) return within([], handle);
    const callers = await this.index.callersOf(name, source);
    return callers.flatMap(([named, sources]) => within(sources, { ...handle, id: named.id, name: named.name }));
  }

  private open(source: string, handle: Handle): { calls: Calls; entity: Entity | undefined } | undefined {
    const model = this.index.viewOf(source)?.model;
    const calls = model && new Calls(model);
    return calls && { calls, entity: calls.find(handle) };
  }

  /** A program may have several sources, or none: then it is shown where it is named. */
  private async itemsFor(entity: Entity, at: Location, source: string, detail: string): Promise<CallHierarchyItem[]> {
    const { definition, kind, id } = entity;
    if (definition) {
      const isMember = id.startsWith('member:');
      return [this.item(entity, definition, isMember ? definition.uri : source, detail)];
    }
    const known = kind === 'program' ? await this.index.definitionsOf(entity, source) : [];
    const places = new Map(known.map((place) => [place.uri, place]));
    const items = [...places.values()].map((place) => this.item(place.entity, place, place.source, detail));
    return items.length > 0 ? items : [this.item(entity, at, source, [detail, 'no source'].filter(Boolean).join(', '))];
  }

  private item({ id, name, kind, parent }: Entity, place: Location, source: string, detail: string): CallHierarchyItem {
    const { uri, range } = locationOf(place, this.surroundings);
    const data: Handle = { id, name, kind, parent: parent?.name, source };
    return {
      name: name || '(no name)',
      kind: KINDS[kind] ?? SymbolKind.Method,
      detail,
      uri,
      range,
      selectionRange: range,
      data,
    };
  }

  private rangesOf(calls: readonly Call[]) {
    return [...new Map(calls.map(({ at }) => [at.start, at])).values()].map(
      (at) => locationOf(at, this.surroundings).range,
    );
  }
}

const KINDS: Partial<Record<Entity['kind'], SymbolKind>> = {
  program: SymbolKind.Module,
  job: SymbolKind.Package,
  procedure: SymbolKind.Package,
  section: SymbolKind.Class,
  function: SymbolKind.Function,
};

function handleOf({ data }: CallHierarchyItem): Handle | undefined {
  const handle = data as Partial<Handle> | null | undefined;
  return typeof handle?.source === 'string' && typeof handle.name === 'string' ? (handle as Handle) : undefined;
}

function grouped(calls: readonly Call[], keyOf: (call: Call) => string): Map<string, [Call, ...Call[]]> {
  const groups = new Map<string, [Call, ...Call[]]>();
  for (const call of calls) if (!groups.get(keyOf(call))?.push(call)) groups.set(keyOf(call), [call]);
  return groups;
}

const detailOf = (calls: readonly Call[]) => [...new Set(calls.map(({ how }) => how))].join('; ');
