import { findNodeAtLocation, type Node, parseTree, visit } from 'jsonc-parser';
import type { Link } from '../../protocol/mapping';

/** The order of a link's parts in the file. */
const PARTS: readonly (keyof Link)[] = [
  'field',
  'constant',
  'default',
  'values',
  'picture',
  'length',
  'counter',
  'present',
  'nil',
  'occurrences',
  'ignore',
];

/** A link as one line of JSON. Undefined if it says nothing. */
export function linkText(link: Link | undefined): string | undefined {
  const parts = PARTS.flatMap((key) => (link?.[key] === undefined ? [] : [[key, link[key]] as const]));
  return parts.length > 0 ? inline(Object.fromEntries(parts)) : undefined;
}

export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value).flatMap(([key, inner]) =>
    inner === undefined ? [] : `${JSON.stringify(key)}: ${inline(inner)}`,
  );
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

interface Member {
  key: string;
  /** From the key to the end of the value. Undefined once it is removed, when only its comments stay. */
  text: string | undefined;
  /** Whole lines: comments, and empty ones. */
  readonly above: string[];
  readonly beside: string[];
}

interface MemberEdits {
  /** The JSON of each new value, or undefined to remove the member. */
  readonly values?: ReadonlyMap<string, string | undefined>;
  /** New keys for old ones. */
  readonly keys?: ReadonlyMap<string, string>;
  /** A new member goes before the first that comes later in this. Those that are there keep their order. */
  readonly order?: readonly string[];
}

/** Changes the members of one object in JSON with comments. Each gets a line of its own, and no comment is lost. */
export function withMembers(text: string, route: readonly string[], edits: MemberEdits): string {
  const tree = parseTree(text.replaceAll('\x1a', ' '), [], { allowTrailingComma: true });
  const object = tree && findNodeAtLocation(tree, [...route]);
  if (object?.type !== 'object') throw new Error(`The file has no ${route.join('.')}.`);
  const { members, tail } = membersOf(text, object, edits);
  const ranks = new Map(edits.order?.map((key, index) => [key, index]));
  const present = new Set(members.map(({ key }) => key));
  for (const [key, value] of edits.values ?? []) {
    if (value === undefined || present.has(key)) continue;
    const rank = ranks.get(key) ?? Infinity;
    const later = members.findIndex((member) => (ranks.get(member.key) ?? -1) > rank);
    const member = { key, text: `${JSON.stringify(key)}: ${value}`, above: [], beside: [] };
    members.splice(later < 0 ? members.length : later, 0, member);
  }

  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  const margin = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', object.offset) + 1, object.offset))?.[0] ?? '';
  const indent = margin + (/^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ');
  const last = members.findLast((member) => member.text !== undefined);
  const lines = members.flatMap((member) => {
    if (member.text === undefined) return [...member.above, ...member.beside];
    return [...member.above, [member.text + (member === last ? '' : ','), ...member.beside].join(' ')];
  });
  const body = [...lines, ...tail]
    .filter((line, index, all) => line !== '' || all[index - 1] !== '')
    .map((line) => (line === '' ? eol : indent + line + eol))
    .join('');
  const written = body === '' ? '{}' : `{${eol}${body}${margin}}`;
  return text.slice(0, object.offset) + written + text.slice(object.offset + object.length);
}

function membersOf(text: string, object: Node, { values, keys }: MemberEdits): { members: Member[]; tail: string[] } {
  const members: Member[] = [];
  let from = object.offset + 1;
  /** Shares out the comments before `to`: those on the line of the member before are that one's. */
  const gap = (to: number): string[] => {
    const between = text.slice(from, to);
    const above: string[] = [];
    let end = 0;
    const noteBlank = (start: number) => /\n[ \t\r]*\n/.test(between.slice(end, start)) && above.push('');
    for (const { start, comment } of commentsIn(between)) {
      noteBlank(start);
      const owner = between.slice(0, start).includes('\n') ? undefined : members.at(-1);
      (owner?.beside ?? above).push(comment);
      end = start + comment.length;
    }
    noteBlank(between.length);
    return above;
  };
  for (const { offset, length, children: [name] = [] } of object.children ?? []) {
    const above = gap(offset);
    const old = String(name?.value);
    const key = keys?.get(old) ?? old;
    const whole = text.slice(offset, offset + length);
    let written: string | undefined = key === old ? whole : JSON.stringify(key) + whole.slice(name?.length);
    if (values?.has(key)) {
      const value = values.get(key);
      written = value && `${JSON.stringify(key)}: ${value}`;
      above.push(...commentsIn(whole).map(({ comment }) => comment));
    }
    members.push({ key, text: written, above, beside: [] });
    from = offset + length;
  }
  return { members, tail: gap(object.offset + object.length - 1) };
}

function commentsIn(text: string): { start: number; comment: string }[] {
  const comments: { start: number; comment: string }[] = [];
  const onComment = (start: number, length: number) =>
    comments.push({ start, comment: text.slice(start, start + length) });
  if (text.includes('/')) visit(`[${text}\n]`, { onComment: (start, length) => onComment(start - 1, length) });
  return comments;
}
