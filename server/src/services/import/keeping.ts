import type { Content, Term } from './declared';
import { messageIn } from './sample';
import type { XmlNode } from './xml-node';

/** What a place that is cut counts for, in nodes. It costs little, but a great many must not go unnoticed. */
export const OMISSION = 0.1;

export const isValue = (term: Term): boolean => term.kind === 'element' && term.content().value !== undefined;

/** The cheapest of the terms that fit in so many nodes. */
export function affordable<Item extends { readonly term: Term }>(items: readonly Item[], nodes: number): Item[] {
  let left = nodes;
  return items
    .map((item) => ({ item, cost: leastNodesOf(item.term, 0) }))
    .sort((one, other) => one.cost - other.cost)
    .filter(({ cost }) => (left -= cost) >= 0)
    .map(({ item }) => item);
}

const MOST_STEPS = 200;
const known = new WeakMap<Content, number>();

/** With all that is required in it and its plain values, and no more. */
function leastNodesOf(term: Term, steps: number): number {
  if (term.kind === 'any' || steps > MOST_STEPS) return OMISSION;
  const sumOf = (terms: readonly Term[]) =>
    terms.reduce((sum, one, at) => {
      const isRequired = term.kind === 'choice' ? at === 0 : one.occurs.min > 0;
      return sum + (isRequired || isValue(one) ? leastNodesOf(one, steps + 1) : OMISSION);
    }, 1);
  if (term.kind !== 'element') return sumOf(term.children);
  const content = term.content();
  if (!known.has(content)) {
    // This stands while it is being worked out, which ends a circle.
    known.set(content, OMISSION);
    known.set(content, sumOf(content.children) + content.attributes.length);
  }
  return known.get(content) ?? 0;
}

/** A path as a message shows it, and as a failure gives it: with no numbers. */
export const plainPathOf = (path: string): string => path.replace(/\[\d+\]|^\//g, '');

/** These paths, and all that lead to them. */
export function withAncestors(paths: readonly string[]): Set<string> {
  return new Set(
    paths.flatMap((path) =>
      plainPathOf(path)
        .split('/')
        .map((_, at, steps) => steps.slice(0, at + 1).join('/')),
    ),
  );
}

/** The fewest paths that keep all the elements of a message. */
export function pathsIn(document: XmlNode): string[] {
  const paths = new Set<string>();
  const visit = ({ name, children }: XmlNode, outer: string): void => {
    paths.add(outer + name);
    for (const child of children) visit(child, `${outer}${name}/`);
  };
  visit(messageIn(document), '');
  for (const path of [...paths]) paths.delete(path.replace(/\/?[^/]*$/, ''));
  return [...paths];
}
