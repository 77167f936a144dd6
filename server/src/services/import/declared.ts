import type { Location } from '../../text/span';
import type { ContractAttribute, ContractElement, ContractGroup, Occurs, SimpleType } from './contract';
import type { QualifiedName } from './xml-node';

/** What schemas declare, as a graph that may have cycles. Messages are unfolded from it. */
export type Term = DeclaredElement | DeclaredGroup | Wildcard;

export interface DeclaredElement extends Pick<
  ContractElement,
  'kind' | 'name' | 'namespace' | 'occurs' | 'nillable' | 'dependingOn' | 'level88' | 'documentation' | 'place'
> {
  readonly default: string | undefined;
  readonly fixed: string | undefined;
  /** It is resolved when it is asked for, so that what is left out of a message need not be sound, or even there. */
  content(): Content;
}

export interface DeclaredGroup extends Omit<ContractGroup, 'path' | 'children'> {
  readonly children: readonly Term[];
}

/** A place for elements that the contract does not name. */
interface Wildcard {
  readonly kind: 'any';
  readonly occurs: Occurs;
  readonly place: Location;
}

export type DeclaredAttribute = Omit<ContractAttribute, 'path'>;

/** There is one object for each complex type, which is how recursion is told. */
export interface Content {
  readonly attributes: readonly DeclaredAttribute[];
  readonly value: SimpleType | undefined;
  readonly children: readonly Term[];
  readonly mixed?: boolean;
  readonly typeName?: string | undefined;
  readonly instanceType?: QualifiedName;
  readonly documentation?: string | undefined;
}

export const ONCE: Occurs = { min: 1, max: 1 };

const isOnce = ({ min, max }: Occurs) => min === 1 && max === 1;

/** Whether a valid message can have nothing in its place. */
export function mayBeEmpty(term: Term): boolean {
  if (term.occurs.min === 0) return true;
  if (term.kind === 'element' || term.kind === 'any') return false;
  return term.kind === 'choice' ? term.children.some(mayBeEmpty) : term.children.every(mayBeEmpty);
}

/** Terms that follow one another, without the groups that say nothing more. */
export function dissolved(terms: readonly Term[]): Term[] {
  return terms.flatMap((term) =>
    (term.kind === 'sequence' || term.kind === 'all') && isOnce(term.occurs) ? term.children : [term],
  );
}

/** The plainest term that allows what the group does. Its children are plain already, and undefined where they are empty. */
export function plainGroup(
  group: Omit<DeclaredGroup, 'children'>,
  members: readonly (Term | undefined)[],
): Term | undefined {
  const present = members.filter((member) => member !== undefined);
  const isChoice = group.kind === 'choice';
  const children = isChoice
    ? present.flatMap((one) => (one.kind === 'choice' && one.occurs.max === 1 ? one.children : [one]))
    : dissolved(present);
  const hasEmptyBranch = isChoice && (present.length < members.length || present.some(mayBeEmpty));
  const occurs = hasEmptyBranch ? { ...group.occurs, min: 0 } : group.occurs;
  const [only] = children;
  if (!only) return undefined;
  if (children.length > 1) return { ...group, occurs, children };
  // (a{2,3})? allows none, two or three, which no one range says.
  if (only.occurs.min > 1 && !isOnce(occurs)) return { ...group, kind: 'sequence', occurs, children };
  return { ...only, occurs: { min: occurs.min * only.occurs.min, max: occurs.max * only.occurs.max } };
}
