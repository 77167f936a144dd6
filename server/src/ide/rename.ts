import { type Edit, edited, Refusal, titleOf } from '../text/edits';
import type { Member } from '../text/member';
import type { EntityKind, Mention } from '../text/mentions';
import type { SourceModel } from '../text/model';
import { isSameList, membersOf, newFault, placeOf, type Rewriter, type Spelling } from '../text/rewriter';
import type { Location } from '../text/span';

/** The application around a source. */
export interface Application {
  sourcesIncluding(uri: string): Promise<readonly string[]>;
  /** It may pause, so that other work gets a turn, and throws when the user has cancelled. */
  rewriterAt(uri: string): Promise<Rewriter>;
  /** Refuses a member that must not be changed. */
  vetMember(member: Member): void;
  /** Hears of each source with a missing member that may use either name, for the user to judge. If absent, that is refused. */
  readonly onDoubt?: ((doubt: string) => void) | undefined;
}

const RENAMABLE = new Set<EntityKind>([
  ...(['section', 'paragraph', 'file', 'record', 'field', 'variable', 'condition', 'index', 'constant'] as const),
  ...(['function', 'type', 'step', 'procedure', 'cursor', 'dd'] as const),
]);

/** The name at the cursor, if it is of a kind that can be renamed. */
export function renamedAt(model: SourceModel, { uri }: Member, offset: number): Mention {
  const here = model.mentions({ at: { uri, start: offset, end: offset } }).filter((one) => one.spelling !== 'indirect');
  const mention = here.find(({ entity }) => RENAMABLE.has(entity.kind)) ?? here[0];
  if (!mention) throw new Refusal('There is no declared name here to rename.');
  const { name, kind, id, definition } = mention.entity;
  if (kind === 'register' || kind === 'builtin') throw new Refusal(`${name} is the compiler's own name.`);
  if (kind === 'macro')
    throw new Refusal(`${name} belongs to the preprocessor, which can make names from pieces of text.`);
  if (!RENAMABLE.has(kind) || id.startsWith('member:'))
    throw new Refusal(`${name} is known by that name outside the source, so it is not renamed here.`);
  if (!definition) throw new Refusal(`${name} is not declared in source that Ferrite can see.`);
  const member = model.included.get(mention.uri) ?? model.source;
  return { ...mention, ...wordOf(model, member, mention) };
}

/**
 * Renames a thing in every source that shares it. A member that names it may mean another declaration in each program
 * that includes it, and those are then renamed too. Every such program is analysed again, to show that it means the same.
 */
export async function rename(
  home: Rewriter,
  target: Mention,
  newName: string,
  application: Application,
): Promise<Map<Member, Edit[]>> {
  const name = newName.trim();
  home.vetName(name, target);
  const plan = new Plan(target, name.toUpperCase(), application.onDoubt);
  const sources = new Set([home.model.source.uri]);
  const asked = new Set<string>();
  const rewriterAt = (uri: string) => (uri === home.model.source.uri ? home : application.rewriterAt(uri));
  // Analyses are not kept, since a copybook may be in thousands of programs.
  const seen = new Map<string, number>();
  for (let size = -1; size !== plan.size;) {
    size = plan.size;
    for (const uri of sources) {
      if (seen.get(uri) !== plan.sharedSize) plan.add(await rewriterAt(uri));
      seen.set(uri, plan.sharedSize);
      for (const member of plan.files.keys()) {
        if (!asked.has(member)) for (const source of await application.sourcesIncluding(member)) sources.add(source);
        asked.add(member);
      }
    }
  }

  const changes = new Map<Member, Edit[]>();
  for (const { member, places, fitted } of plan.files.values()) {
    application.vetMember(member);
    changes.set(
      member,
      fitted(
        member,
        [...places.values()].map(({ start, end }) => ({ start, end, text: name })),
      ),
    );
  }
  const changed = [...changes].map(([member, edits]) => edited(member, edits));
  for (const uri of sources) plan.prove(await rewriterAt(uri), changed);
  return changes;
}

interface File {
  readonly member: Member;
  readonly places: Map<number, Location>;
  readonly fitted: Rewriter['fitted'];
}

/** The places to change, gathered from one source after another. */
class Plan {
  readonly files = new Map<string, File>();
  size = 0;
  /** Of the places, those in members that other sources may include. */
  sharedSize = 0;
  private readonly old: string;

  constructor(
    private readonly target: Mention,
    private readonly name: string,
    private readonly onDoubt: Application['onDoubt'],
  ) {
    this.old = target.entity.name;
  }

  add(rewriter: Rewriter): void {
    const { model } = rewriter;
    const { old, target } = this;
    const { chosen, others } = this.split(model);
    if (chosen.length === 0 && !membersOf(model).some(({ uri }) => this.files.has(uri))) return;
    const members = new Map(membersOf(model).map((member) => [member.uri, member]));
    const word = (mention: Mention) => wordOf(model, members.get(mention.uri) ?? model.source, mention);
    const places = chosen.map((mention) => ({ uri: mention.uri, ...word(mention) }));
    for (const spelling of straysOf(rewriter, target, [...chosen, ...others])) {
      const { doubt, follows } = spelling;
      if (chosen.length === 0 && !this.has(spelling)) continue;
      if (!follows || others.length > 0)
        throw new Refusal(`${old} is also on ${placeOf(model, spelling)}, ${doubt}. It is not renamed.`);
      places.push(spelling);
    }
    for (const place of places) {
      const member = members.get(place.uri);
      if (!member) throw new Refusal(`${old} is declared by a translator, so it cannot be renamed.`);
      const file = this.files.get(member.uri) ?? { member, places: new Map(), fitted: rewriter.fitted };
      this.files.set(member.uri, file);
      if (file.places.has(place.start)) continue;
      file.places.set(place.start, place);
      this.size++;
      if (member !== model.source) this.sharedSize++;
    }
  }

  prove(before: Rewriter, changed: readonly Member[]): void {
    const { model } = before;
    const { old, name } = this;
    const { chosen } = this.split(model);
    const title = titleOf(model.source.uri);
    const rival = chosen.length > 0 ? this.vet(before, chosen) : undefined;
    const after = before.after(changed);
    const isBoundAlike = isSameList(bindingsOf(model), bindingsOf(after.model));
    if (rival && !isBoundAlike)
      throw new Refusal(`${takenBy(model, rival)}, so a reference would become ambiguous or change its meaning.`);
    const fault = newFault(model, after.model);
    if (fault) throw new Refusal(`After renaming, ${title} would have an error: ${fault.message}`);
    const masked = (rewriter: Rewriter) => rewriter.words().map((word) => (word === name ? old : word));
    if (!isSameList(masked(before), masked(after)) || !isBoundAlike)
      throw new Refusal(
        `Renaming would change what ${title} means, as REPLACING, a macro or a margin acts on the name.`,
      );
  }

  /** Refuses what trying the result out would not show. Returns a mention of something else that has the new name. */
  private vet(before: Rewriter, chosen: readonly Mention[]): Mention | undefined {
    const { model } = before;
    const { old, name, target } = this;
    const gap =
      model.diagnostics.find(({ code }) => code === 'limit') ??
      model.diagnostics.find(({ code }) => code === 'missing-include');
    if (gap && (gap.code === 'limit' || !before.isOutOfSight?.(chosen, name))) {
      const doubt = `${titleOf(model.source.uri)} is not wholly known, and the rest may use ${old}. ${gap.message}`;
      if (gap.code === 'limit' || !this.onDoubt) throw new Refusal(doubt);
      this.onDoubt(doubt);
    }
    const rivals = name === old ? [] : model.mentions({ name }).filter(({ entity }) => RENAMABLE.has(entity.kind));
    const renamed = [...new Set(chosen.map(({ entity }) => entity))];
    const clash = rivals.find((rival) => renamed.some((entity) => !before.mayShareName(entity, rival.entity)));
    if (clash) throw new Refusal(`${takenBy(model, clash)}.`);
    // A word that is no mention cannot be shown to keep its meaning.
    const strays = name === old ? [] : straysOf(before, { ...target, entity: { ...target.entity, name } }, rivals);
    if (strays[0]) throw new Refusal(`${name} is already used, on ${placeOf(model, strays[0])}.`);
    const unread = rivals[0] && straysOf(before, target, chosen).find((stray) => this.has(stray));
    if (rivals[0] && unread)
      throw new Refusal(`${takenBy(model, rivals[0])}, and ${placeOf(model, unread)} could then mean either.`);
    before.vetRenaming(chosen, name);
    return rivals[0];
  }

  /** The mentions with the old name: those of what is renamed, and those of its namesakes. */
  private split(model: SourceModel): { chosen: Mention[]; others: Mention[] } {
    const all = model.mentions({ name: this.old }).filter(({ spelling }) => spelling !== 'indirect');
    const isTarget = ({ uri, end }: Mention) => uri === this.target.uri && end === this.target.end;
    const ids = new Set(
      all
        .filter((one) => RENAMABLE.has(one.entity.kind) && (isTarget(one) || this.has(one)))
        .map(({ entity }) => entity.id),
    );
    ids.add(this.target.entity.id);
    // A JCL symbol is one thing to its user, however many members give it a value.
    const isSymbol = ({ entity }: Mention) => entity.id.startsWith('symbol:');
    const hasSymbol = all.some((one) => isSymbol(one) && ids.has(one.entity.id));
    const isChosen = (one: Mention) => ids.has(one.entity.id) || (hasSymbol && isSymbol(one));
    const chosen = all.filter(isChosen);
    const places = new Set(chosen.map(({ uri, start }) => `${start} ${uri}`));
    const others = all.filter((one) => !isChosen(one));
    const unclear = model.diagnostics.find(
      (one) => one.code === 'ambiguous-name' && places.has(`${one.start} ${one.uri}`),
    );
    if (unclear) throw new Refusal(`${this.old} is ambiguous on ${placeOf(model, unclear)}. Qualify it there first.`);
    return { chosen, others };
  }

  private has({ uri, start, end }: Location): boolean {
    const places = this.files.get(uri)?.places;
    return places !== undefined && (places.has(start) || places.has(end - this.old.length));
  }
}

/** The words spelt as a thing's name that are none of these mentions. */
function straysOf(rewriter: Rewriter, of: Mention, mentions: readonly Mention[]): Spelling[] {
  const { length } = of.entity.name;
  const places = new Set(mentions.flatMap(({ uri, start, end }) => [`${start} ${uri}`, `${end - length} ${uri}`]));
  return rewriter.spellings(of).filter(({ uri, start }) => !places.has(`${start} ${uri}`));
}

function takenBy(model: SourceModel, rival: Mention): string {
  return `${rival.entity.name} is already a name, on ${placeOf(model, rival.entity.definition ?? rival)}`;
}

/** Where the name itself stands in a mention, which in JCL may have an ampersand or a qualifier before it. */
function wordOf(model: SourceModel, { text }: Member, mention: Mention): { start: number; end: number } {
  const { name } = mention.entity;
  const written = text.slice(mention.start, mention.end).toUpperCase();
  const where = placeOf.bind(undefined, model, mention);
  if (mention.spelling === 'replaced')
    throw new Refusal(`${name} is made by REPLACING, REPLACE, a macro or a symbol on ${where()}. Change that instead.`);
  if (/[\r\n]/.test(written)) throw new Refusal(`${name} is split over two lines, from ${where()}. Join it first.`);
  const start = mention.end - name.length;
  if (!written.endsWith(name) || /[\w@#$-]$/.test(written.slice(0, -name.length)))
    throw new Refusal(`${name} is not written as a word of its own on ${where()}.`);
  return { start, end: mention.end };
}

/** For each mention, the first that names the same thing. */
function bindingsOf(model: SourceModel): string[] {
  const firsts = new Map<string, number>();
  return model.mentions().map(({ entity: { id }, role }, index) => {
    if (!firsts.has(id)) firsts.set(id, index);
    return `${role} ${firsts.get(id) ?? index}`;
  });
}
