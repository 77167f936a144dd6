import type { Diagnostic } from './diagnostic';
import { changeOf, type Edit, edited, lineEndOf, placeIn, Refusal } from './edits';
import { LineIndex } from './lines';
import type { FoundMember, Member } from './member';
import type { Entity, Mention } from './mentions';
import type { SourceModel } from './model';
import type { Location, Span } from './span';

/** What a language offers for changing one analysed source and its members. Any method may throw a `Refusal`. */
export interface Rewriter {
  readonly model: SourceModel;
  /** The source is a program or a job, and not a member that others include. */
  readonly isWhole: boolean;
  /** The same source, analysed as if these members had been changed. */
  after(changed: readonly Member[]): Rewriter;
  /** All that the compiler reads, in order, with names in upper case. */
  words(): string[];
  /** Turns edits that each lie within a word into edits that keep the lines within their margins. */
  readonly fitted: (member: Member, edits: readonly Edit[]) => Edit[];
  /** Refuses a name that the language does not allow. */
  vetName(name: string, of: Mention): void;
  /** Whether the language lets two things have one name. References that it would mislead are found by trying. */
  mayShareName(one: Entity, other: Entity): boolean;
  /** Whether no member that is missing could refer to what these mentions name, by either name. */
  isOutOfSight?(mentions: readonly Mention[], name: string): boolean;
  /** Refuses if the name means more than its mentions show, as when another is matched with it by its spelling. */
  vetRenaming(mentions: readonly Mention[], name: string): void;
  /** Every word spelt as the thing's name that could stand for it, whether it is a mention or not. */
  spellings(of: Mention): Spelling[];
  fixes?(member: Member, diagnostic: Diagnostic): Fix[];
  /** Whether a line of the source, given by its start, may have a sequence number in columns 73 to 80. */
  isCard(lineStart: number): boolean;
  /** Of the source. */
  format?(span: Span, indent: number): Edit[];
  /** Without a name, one is made up. */
  extract?(span: Span, name?: string): Edit[];
}

export interface Spelling extends Location {
  /** Why it is no mention, if it is none: `which conditional compilation leaves out`. */
  readonly doubt: string;
  /** It is renamed too, provided that nothing else has the name. */
  readonly follows?: boolean;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

interface Lookup<Request> {
  find(request: Request): FoundMember | undefined;
  names(): readonly string[];
}

/** A lookup that finds the changed members in place of those that were. */
export function overlay<Request>(lookup: Lookup<Request>, changed: readonly Member[]): Lookup<Request> {
  return {
    names: () => lookup.names(),
    find(request) {
      const found = lookup.find(request);
      const member = changed.find(({ uri }) => uri === found?.member.uri);
      return found && member ? { ...found, member } : found;
    },
  };
}

export function latest(member: Member, changed: readonly Member[]): Member {
  return changed.find(({ uri }) => uri === member.uri) ?? member;
}

export function membersOf({ source, included }: SourceModel): Member[] {
  return [source, ...included.values()];
}

export function placeOf(model: SourceModel, { uri, start }: Location): string {
  return placeIn(model.included.get(uri) ?? model.source, start);
}

/** Rewrites each line that has edits. `refit` gives the lines that take its place, if it can. */
export function byLine(
  member: Member,
  edits: readonly Edit[],
  refit: (line: Span, edits: readonly Edit[]) => readonly string[] | undefined,
): Edit[] {
  const lines = new LineIndex(member.text);
  const grouped = new Map<number, Edit[]>();
  for (const edit of edits) {
    const { line } = lines.positionAt(edit.start);
    grouped.set(line, [...(grouped.get(line) ?? []), edit]);
  }
  const lineEnd = lineEndOf(member.text);
  return [...grouped].flatMap(([number, own]) => {
    const line = lines.spanOf(number);
    const refuse = (reason: string) => new Refusal(reason.replace('%', () => placeIn(member, line.start)));
    if (own.some(({ end }) => end > line.end)) throw refuse('The word on % is split over two lines. Join it first.');
    if (own.every(({ start, end, text }) => text.length === end - start)) return own;
    const old = member.text.slice(line.start, line.end);
    if (hasUnsureColumns(old)) {
      const inPlace = own.map(({ start, end, text }) => ({ start: start - line.start, end: end - line.start, text }));
      const widths = [old, edited({ uri: '', text: old }, inPlace).text].map(widthOf);
      if (Math.max(...widths) <= 71) return own;
      if (old.includes('\t'))
        throw refuse('The columns of % are unsure, as it has tabs. Convert them to blanks first.');
      throw refuse('On the host, the double-byte text on % could pass the margin. Break that line first.');
    }
    const refitted = refit(line, own);
    if (!refitted) throw refuse('The change does not fit within the margins on %. Break that line first.');
    return changeOf(member.text, line, refitted.join(lineEnd));
  });
}

/** On the host each takes two columns, and a run of them two more for its shift-out and shift-in. */
const DOUBLE_BYTE = /[\u2e80-\ud7ff\uf900-\ufaff\uff01-\uff60]+/g;

export function hasUnsureColumns(line: string): boolean {
  return line.includes('\t') || line.search(DOUBLE_BYTE) >= 0;
}

function widthOf(line: string): number {
  const parts = line
    .trimEnd()
    .replace(DOUBLE_BYTE, (run) => `<${run}${run}>`)
    .split('\t');
  return parts.reduce((width, part, index) => (index > 0 ? width + 8 - (width % 8) : 0) + part.length, 0);
}

export function isSameList(one: readonly string[], other: readonly string[]): boolean {
  return one.length === other.length && one.every((word, index) => word === other[index]);
}

/** A diagnostic of the severities that matter, of which there are more than there were. */
export function newFault(before: SourceModel, after: SourceModel): Diagnostic | undefined {
  const faults = ({ diagnostics }: SourceModel) => diagnostics.filter(({ severity }) => severity === 'error');
  const count = (model: SourceModel, code: string) => faults(model).filter((fault) => fault.code === code).length;
  const code = [...new Set(faults(after).map((fault) => fault.code))].find(
    (one) => count(after, one) > count(before, one),
  );
  const old = new Set(before.diagnostics.map(({ message }) => message));
  const grown = faults(after).filter((fault) => fault.code === code);
  return grown.find(({ message }) => !old.has(message)) ?? grown[0];
}
