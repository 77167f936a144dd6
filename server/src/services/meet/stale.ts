import type { Link, MappingFinding } from '../../protocol/mapping';
import { nearest } from '../../text/spelling';
import type { Item } from './fields';
import { type Message, placeOf, referenceIn, type Role, ROLES } from './message';
import { likenessOfWords, soleBest, wordsOf } from './names';
import type { XmlNode } from './nodes';

type Fixes = NonNullable<MappingFinding['fixes']>;

/** A suggestion looks at every free name, so a file that fits nothing gets them only for its first links. */
const MOST_SUGGESTED = 100;

/** What the file names that the contract or the record no longer has, each with what may have become of it. */
export function staleFindingsOf(message: Message): MappingFinding[] {
  const { nodes, links, items, root } = message;
  const findings: MappingFinding[] = [];
  const taken = new Set([...nodes.values()].flatMap((node) => ROLES.map((role) => placeOf(message, node, role)?.item)));
  const freeItems = items.all.filter((item) => item.parent && !taken.has(item));
  const freeNodes = [...nodes.values()].filter(({ path }) => !links.has(path));
  const report = (text: string, about: Pick<MappingFinding, 'node' | 'constant'>, fixes: Fixes) =>
    findings.push({ severity: 'error', code: 'mapping-missing', message: text, ...about, fixes });
  const maySuggest = () => findings.length < MOST_SUGGESTED;

  for (const [path, link] of links) {
    const removal = { title: 'Remove the link', change: { kind: 'set', node: path, link: undefined } } as const;
    if (!nodes.has(path)) {
      const to = maySuggest() ? heirOfNode(path, freeNodes)?.path : undefined;
      const move =
        to === undefined ? [] : [{ title: `Move it to ${to}`, change: { kind: 'move', node: path, to } as const }];
      const advice = to === undefined ? '' : ` Is it now ${to}?`;
      report(`${root.step} has no ${path}.${advice}`, { node: path }, [...move, removal]);
      continue;
    }
    for (const role of ROLES) {
      const reference = referenceIn(link, role);
      const found = reference === undefined ? undefined : items.find(reference);
      if (reference === undefined || !found || 'item' in found) continue;
      const heir = found.isGone && maySuggest() ? heirOfItem(reference, freeItems) : undefined;
      const heirs = (found.rivals ?? (heir ? [heir] : [])).slice(0, 3).map((item) => items.referenceTo(item));
      const subscripts = /\(.*/.exec(reference)?.[0] ?? '';
      const relinks = heirs.map((name) => ({
        title: `Use ${name}`,
        change: { kind: 'set', node: path, link: withReference(link, role, name + subscripts) } as const,
      }));
      const advice = heir ? ` Is it now ${heirs.join()}?` : '';
      report(`${path}: ${found.fault}${advice}`, { node: path }, [...relinks, removal]);
    }
  }
  for (const field of message.constants.keys()) {
    const found = items.find(field);
    const change = { kind: 'constant', field, value: undefined } as const;
    if ('fault' in found) report(found.fault, { constant: field }, [{ title: 'Remove the constant', change }]);
  }
  return findings;
}

function withReference(link: Link, role: Role, field: string): Link {
  const part = link[role];
  return { ...link, [role]: typeof part === 'object' ? { ...part, field } : field };
}

/** One that moved keeps its name, and one that was renamed keeps its place. */
function heirOfNode(path: string, free: readonly XmlNode[]): XmlNode | undefined {
  const cut = path.lastIndexOf('/') + 1;
  const [own, whole] = [wordsOf(path.slice(cut)), wordsOf(path)];
  const scoreOf = (node: XmlNode) => {
    const likeness = likenessOfWords(own, wordsOf(node.step));
    const isThere = node.path === path.slice(0, cut) + node.step;
    return likeness === 1 || (isThere && likeness >= 0.5) ? likeness + likenessOfWords(whole, wordsOf(node.path)) : 0;
  };
  return soleBest(free, scoreOf, 0.5);
}

function heirOfItem(reference: string, free: readonly Item[]): Item | undefined {
  const name = reference.toUpperCase().replace(/\(.*/, '').split('.').at(-1) ?? '';
  const words = wordsOf(name);
  const slip = nearest(
    name,
    free.map((item) => item.name),
  );
  return soleBest(
    free,
    (item) => Math.max(likenessOfWords(words, wordsOf(item.name)), item.name === slip ? 0.7 : 0),
    0.65,
  );
}
