import { Budget } from '../../text/budget';
import { countOf } from '../../text/prose';
import type { ContractOptions } from '../definition';
import { withValues } from './attributes';
import type { ContractAttribute, ContractElement, ContractParticle, Omission } from './contract';
import type { Content, DeclaredElement, DeclaredGroup, Term } from './declared';
import { type Findings, Flaw } from './flaw';
import { affordable, isValue, OMISSION, plainPathOf, withAncestors } from './keeping';
import type { QualifiedName } from './xml-node';

/** A message of no more is kept whole, and a larger one is filled to this. Its converters have some 35,000 lines each. */
const USUAL_NODES = 3000;
const MOST_NODES = 30_000;
const MOST_DEPTH = 90;
/** COBOL nests no more tables. */
const MOST_REPEATS = 7;

export interface Message {
  readonly root: ContractElement;
  readonly nodes: number;
  readonly omittedByOption: readonly string[];
  /** Of the paths in `keep`, and those that lead to them. */
  readonly kept: ReadonlySet<string>;
}

/** The tree of a message, cut where it would have no end or be too large. */
export function unfold(root: DeclaredElement, options: ContractOptions, findings: Findings): Message {
  const at = (depth: number, most: number) => Unfolding.of(root, options, { depth, most, admitted: new Set() });
  const unfolding =
    options.depth === undefined
      ? (at(Infinity, USUAL_NODES) ?? fullest(root, options, findings))
      : at(options.depth, MOST_NODES);
  if (!unfolding) {
    const message = `${root.name} has more than ${countOf(MOST_NODES, 'element')} and attributes. Set a smaller "depth" or "recursion", "keep" less, or "omit" parts that you do not need.`;
    throw new Flaw(root.place, 'limit', message);
  }
  return unfolding.message(findings);
}

/** Starts with what is required or to be kept. Then it takes in optional groups, the nearest and smallest first. */
function fullest(root: DeclaredElement, options: ContractOptions, findings: Findings): Unfolding | undefined {
  const admitted = new Set<string>();
  const attempt = () => Unfolding.of(root, options, { depth: 0, most: MOST_NODES, admitted });
  const deepIn = ({ cuts }: Unfolding) => cuts.filter(({ cause }) => cause === 'depth');
  let unfolding = attempt();
  for (let round = 0; unfolding && round < MOST_DEPTH; round++) {
    const more = affordable(deepIn(unfolding), USUAL_NODES - unfolding.nodes);
    for (const { path } of more) admitted.add(path);
    const fuller = more.length > 0 && attempt();
    if (!fuller) break;
    unfolding = fuller;
  }
  const cuts = unfolding ? deepIn(unfolding) : [];
  const [nearest] = cuts.map(({ path }) => path).sort((one, other) => one.split('/').length - other.split('/').length);
  if (nearest !== undefined) {
    const message = `${root.name} has more than ${countOf(USUAL_NODES, 'element')} and attributes, so ${countOf(cuts.length, 'optional group')} had to be left out, such as ${nearest}. A message that has one is refused. Set "keep" to the paths that your messages have, or import with --example.`;
    findings.warn(root.place, 'contract-depth', message);
  }
  return unfolding;
}

/** How far to go. Optional groups below the depth are cut, but for those whose paths are admitted. */
interface Reach {
  readonly depth: number;
  readonly most: number;
  readonly admitted: ReadonlySet<string>;
}

/** Why a term gets no field. While it is required, it takes the term around it along. */
interface Cut {
  readonly kind: 'cut';
  readonly cause: Omission['reason'] | 'tables' | 'nesting';
  readonly term: Term;
  readonly path: string;
  /** The path of the optional term that went with it. */
  lost?: string;
}

/** Where a term stands: in which element, inside how many, and inside how many repeats. */
interface Site {
  readonly path: string;
  readonly depth: number;
  readonly repeats: number;
  readonly steps: ReadonlyMap<Term, string>;
}

class TooLarge extends Error {}

class Unfolding {
  readonly cuts: Cut[] = [];
  private readonly budget: Budget;
  private readonly around = new Map<Content, number>();
  private readonly omit: ReadonlySet<string>;
  private readonly keep: ReadonlySet<string>;
  private readonly kept = new Set<string>();
  private readonly result: ContractElement | Cut;

  /** Undefined if it comes to more nodes than it may. */
  static of(root: DeclaredElement, options: ContractOptions, reach: Reach): Unfolding | undefined {
    try {
      const unfolding = new Unfolding(root, options, reach, false);
      const { result } = unfolding;
      const needsAny = result.kind === 'cut' && result.term.kind === 'any';
      return needsAny ? new Unfolding(root, options, reach, true) : unfolding;
    } catch (thrown) {
      if (thrown instanceof TooLarge) return undefined;
      throw thrown;
    }
  }

  private constructor(
    root: DeclaredElement,
    private readonly options: ContractOptions,
    private readonly reach: Reach,
    private readonly toleratesAny: boolean,
  ) {
    this.budget = new Budget(reach.most);
    this.keep = withAncestors(options.keep ?? []);
    this.omit = new Set(options.omit);
    this.result = this.element(root, root.name, { depth: 0, repeats: 0 });
  }

  get nodes(): number {
    return this.reach.most - this.budget.left;
  }

  message(findings: Findings): Message {
    const { result, cuts } = this;
    if (result.kind === 'cut') throw flawOf(result);
    for (const cut of cuts) this.report(cut, findings);
    return {
      root: result,
      nodes: this.nodes,
      kept: this.kept,
      omittedByOption: cuts.filter(({ cause }) => cause === 'option').map(({ path }) => path),
    };
  }

  private report({ cause, term, path, lost }: Cut, findings: Findings): void {
    const result = lost === path ? 'It is left out' : `It is left out, and so is ${lost ?? ''}, which requires it`;
    const { recursion } = this.options;
    if (cause === 'recursion' && recursion === undefined) {
      const message = `${path} is inside an element of its own type, and a record cannot go on for ever. ${result}. A message that has it is refused. Set "recursion" to the number of levels to keep.`;
      findings.warn(term.place, 'contract-recursion', message);
    } else if (cause === 'any') {
      const effect = lost === undefined ? 'Messages that are written will lack it, and so will not be valid' : result;
      const message = `${path} allows elements that the contract does not name, which no field can hold. ${effect}. To keep them, declare them here in a copy of the schema. To pass over them, "omit" this path.`;
      findings.warn(term.place, 'contract-content', message);
    } else if (cause === 'tables' || cause === 'nesting') {
      const remedy = 'To choose what goes, set "omit" or a smaller "depth".';
      findings.warn(term.place, 'contract-depth', `${path} ${EXCESS[cause]}. ${result}. ${remedy}`);
    }
  }

  private element(term: DeclaredElement, path: string, site: Pick<Site, 'depth' | 'repeats'>): ContractElement | Cut {
    const content = term.content();
    const times = this.around.get(content) ?? 0;
    const isKept = this.keeps(path);
    if (isKept) this.kept.add(plainPathOf(path));
    else if (times > (this.options.recursion ?? 0)) return { kind: 'cut', cause: 'recursion', term, path };
    if (site.depth >= MOST_DEPTH) return { kind: 'cut', cause: 'nesting', term, path };
    this.spend(1 + content.attributes.length);
    this.around.set(content, times + 1);
    const inside = { path, depth: site.depth + 1, repeats: site.repeats, steps: stepsIn(content) };
    const children = this.series(content.children, inside);
    this.around.set(content, times);
    if (!Array.isArray(children)) return children;

    const values = content.value && withValues(content.value, term);
    return {
      kind: 'element',
      name: term.name,
      namespace: term.namespace,
      path,
      occurs: term.occurs,
      nillable: term.nillable,
      dependingOn: term.dependingOn,
      level88: term.level88,
      attributes: this.attributes(content, path),
      value: values?.value,
      default: values?.default,
      fixed: values?.fixed,
      children,
      instanceType: content.instanceType,
      documentation: term.documentation ?? content.documentation,
      place: term.place,
    };
  }

  private attributes({ attributes }: Content, owner: string): ContractAttribute[] {
    if (attributes.length === 0) return [];
    const stepOf = numbering();
    return attributes.map((attribute) => ({ ...attribute, path: `${owner}/${stepOf(`@${attribute.name}`)}` }));
  }

  private series(terms: readonly Term[], site: Site): ContractParticle[] | Cut {
    const particles: ContractParticle[] = [];
    for (const term of terms) {
      const particle = this.particle(term, site, term.occurs.min === 0);
      if (particle.kind !== 'cut') particles.push(particle);
      else if (term.occurs.min === 0) particles.push(this.omission(term, particle, site));
      else if (term.kind !== 'any' || !this.toleratesAny) return particle;
      else {
        this.cuts.push(particle);
        particles.push({ ...omissionOf(term, particle, particle.path), occurs: term.occurs });
      }
    }
    return particles;
  }

  /** The cuts inside a term that is itself cut are forgotten. */
  private particle(term: Term, site: Site, isOptional: boolean): ContractParticle | Cut {
    const path = pathOf(term, site);
    const cut = (cause: Cut['cause']): Cut => ({ kind: 'cut', cause, term, path });
    const repeats = site.repeats + Number(term.occurs.max > 1);
    if (this.omit.has(path)) return cut('option');
    if (term.kind === 'any') return cut('any');
    if (isOptional && site.depth > this.reach.depth && !this.isSpared(term, site)) return cut('depth');
    if (repeats > MOST_REPEATS) return cut('tables');
    const before = this.cuts.length;
    const inside = repeats === site.repeats ? site : { ...site, repeats };
    const particle = term.kind === 'element' ? this.element(term, path, inside) : this.group(term, path, inside);
    if (particle.kind === 'cut') this.cuts.length = before;
    return particle;
  }

  private isSpared(term: Term, site: Site): boolean {
    if (this.reach.admitted.has(pathOf(term, site))) return true;
    return isValue(term) || this.holdsKept(term, site);
  }

  private holdsKept(term: Term, site: Site): boolean {
    return 'children' in term ? term.children.some((one) => this.holdsKept(one, site)) : this.keeps(pathOf(term, site));
  }

  private keeps(path: string): boolean {
    return this.keep.size > 0 && this.keep.has(plainPathOf(path));
  }

  private group(term: DeclaredGroup, path: string, site: Site): ContractParticle | Cut {
    this.spend(1);
    const children = term.kind === 'choice' ? this.branches(term.children, site) : this.series(term.children, site);
    return Array.isArray(children) ? { ...term, path, children } : children;
  }

  /** Below the depth, a choice keeps the first branch that can be had, and those that are plain values. */
  private branches(terms: readonly Term[], site: Site): ContractParticle[] | Cut {
    const particles: ContractParticle[] = [];
    let firstCut: Cut | undefined;
    let isSatisfied = false;
    for (const term of terms) {
      const particle = this.particle(term, site, isSatisfied);
      particles.push(particle.kind === 'cut' ? this.omission(term, particle, site) : particle);
      if (particle.kind === 'cut') firstCut ??= particle;
      else isSatisfied = true;
    }
    if (isSatisfied || !firstCut) return particles;
    const open = terms.find(({ kind }) => kind === 'any');
    if (!open) return firstCut;
    const cut: Cut = { kind: 'cut', cause: 'any', term: open, path: pathOf(open, site) };
    return this.toleratesAny ? particles : cut;
  }

  private omission(term: Term, cut: Cut, site: Site): Omission {
    const path = pathOf(term, site);
    this.spend(OMISSION);
    cut.lost = path;
    this.cuts.push(cut);
    return omissionOf(term, cut, path);
  }

  private spend(nodes: number): void {
    if (!this.budget.spend(nodes)) throw new TooLarge();
  }
}

const EXCESS = {
  tables: `repeats inside ${MOST_REPEATS} other repeats, and COBOL nests no more tables`,
  nesting: `is inside ${MOST_DEPTH} elements, which is the most that Ferrite reads`,
};

function omissionOf(term: Term, { cause }: Cut, path: string): Omission {
  const { name, namespace } = term.kind === 'element' ? term : { name: undefined, namespace: undefined };
  const reason = cause === 'tables' || cause === 'nesting' ? 'depth' : cause;
  return {
    kind: 'omitted',
    reason,
    name,
    namespace,
    elements: elementsOf(term),
    path,
    occurs: { min: 0, max: term.occurs.max },
    place: term.place,
  };
}

function flawOf({ cause, term: { place }, path }: Cut): Flaw {
  if (cause === 'tables' || cause === 'nesting')
    return new Flaw(place, 'limit', `${path} is required, but ${EXCESS[cause]}. Simplify a copy of the schema.`);
  if (cause === 'option') return new Flaw(place, 'contract-option', `${path} is required. Take it out of "omit".`);
  const message = `${path} is required inside an element of its own type, so no message could end. Give it minOccurs="0".`;
  return new Flaw(place, 'contract-recursion', message);
}

const elementsOf = (term: Term): QualifiedName[] =>
  term.kind === 'element'
    ? [{ name: term.name, namespace: term.namespace }]
    : 'children' in term
      ? term.children.flatMap(elementsOf)
      : [];

const pathOf = (term: Term, { path, steps }: Site) => `${path}/${steps.get(term) ?? ''}`;

const knownSteps = new WeakMap<Content, ReadonlyMap<Term, string>>();

/** Numbered before anything is cut, so that a path means the same whatever the options. */
function stepsIn(content: Content): ReadonlyMap<Term, string> {
  const known = knownSteps.get(content);
  if (known) return known;
  const steps = new Map<Term, string>();
  const stepOf = numbering();
  const visit = (term: Term): void => {
    steps.set(term, stepOf(term.kind === 'element' ? term.name : `(${term.kind})`));
    if ('children' in term) term.children.forEach(visit);
  };
  content.children.forEach(visit);
  knownSteps.set(content, steps);
  return steps;
}

function numbering(): (step: string) => string {
  const counts = new Map<string, number>();
  return (step) => {
    const count = (counts.get(step) ?? 0) + 1;
    counts.set(step, count);
    return count === 1 ? step : `${step}[${count}]`;
  };
}
