import { Budget } from '../../text/budget';
import { countOf, excerpt, listOf } from '../../text/prose';
import type { ContractOptions } from '../definition';
import { Attributes } from './attributes';
import type { Occurs, SimpleType } from './contract';
import { type Content, type DeclaredElement, dissolved, mayBeEmpty, ONCE, plainGroup, type Term } from './declared';
import { type Findings, Flaw, Trail } from './flaw';
import type { Definition, Global, SchemaSet } from './schema-set';
import { restricted, SimpleTypes, TEXT } from './simple-types';
import {
  attributeOf,
  childOf,
  childrenOf,
  documentationOf,
  isSet,
  nameOf,
  type QualifiedName,
  referenceIn,
  requiredReferenceIn,
  XSD,
  type XmlNode,
} from './xml-node';

const MOST_TERMS = 300_000;
const GROUPS = ['sequence', 'choice', 'all', 'group'];
const EMPTY: Content = { attributes: [], value: undefined, children: [] };

const simple = (value: SimpleType): Content => ({ ...EMPTY, value });
const isAnyType = ({ namespace, name }: QualifiedName) => namespace === XSD && name === 'anyType';

/** Turns the elements and complex types of a set of schemas into terms and content. */
export class Declarations {
  private readonly trail = new Trail();
  private readonly budget = new Budget(MOST_TERMS);
  private readonly simpleTypes: SimpleTypes;
  private readonly attributes: Attributes;
  /** A node of a chameleon schema means something else in each namespace that takes it in. */
  private readonly contents = new Map<XmlNode, Map<string, Content>>();
  private readonly standIns = new Map<Global, Content>();
  private readonly usable = new Map<Content, Content>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly options: ContractOptions,
    private readonly findings: Findings,
  ) {
    this.simpleTypes = new SimpleTypes(schemas, this.trail, findings);
    this.attributes = new Attributes(schemas, this.simpleTypes, this.trail, findings);
  }

  globalElement(global: Global): DeclaredElement {
    return this.element(global, global.namespace);
  }

  /** The element that a WSDL's part stands for, if it names a type. */
  partElement(part: XmlNode, type: QualifiedName): DeclaredElement {
    return { ...bareElement(part, '', nameOf(part)), content: () => this.contentNamed(type, { node: part }) };
  }

  private element(declaration: Definition, namespace: string): DeclaredElement {
    const { node } = declaration;
    let content: Content | undefined;
    return {
      ...bareElement(node, namespace, nameOf(node)),
      nillable: isSet(node, 'nillable'),
      dependingOn: notesOn(node, 'dependingOn')[0],
      level88: notesOn(node, 'level88'),
      default: node.attributes.get('default')?.value,
      fixed: node.attributes.get('fixed')?.value,
      content: () => (content ??= this.contentOfElement(declaration)),
    };
  }

  private contentOfElement(declaration: Definition): Content {
    const { node, schema } = declaration;
    const name = referenceIn(node, 'type');
    if (name) return this.contentNamed(name, declaration);
    const inner = childOf(node, 'complexType', 'simpleType');
    if (inner) return this.withoutMixture(this.contentOfType({ node: inner, schema }), inner);
    const headName = referenceIn(node, 'substitutionGroup');
    const head = headName && this.schemas.find('element', headName, declaration);
    return head ? this.trail.follow(node, nameOf(node), () => this.contentOfElement(head)) : this.untyped(node);
  }

  private contentNamed(name: QualifiedName, user: Definition | { readonly node: XmlNode }): Content {
    if (isAnyType(name)) return this.untyped(user.node);
    const builtIn = this.simpleTypes.builtIn(name, user.node);
    if (builtIn) return simple(builtIn);
    const type = this.schemas.find('type', name, user);
    const isReplaced = isSet(type.node, 'abstract') || Object.hasOwn(this.options.types ?? {}, type.name);
    return this.withoutMixture(isReplaced ? this.standInFor(type) : this.contentOfType(type), type.node);
  }

  private untyped(node: XmlNode): Content {
    const message = `${nameOf(node)} may hold anything, and is taken as text. If it holds elements, give it a type in a copy of the schema.`;
    this.findings.warn(node.place, 'contract-content', message);
    return simple(TEXT);
  }

  private standInFor(type: Global): Content {
    const known = this.standIns.get(type);
    if (known) return known;
    const heirs = this.concreteFamilyOf('type', type);
    const names = listOf(
      heirs.slice(0, 10).map(({ name }) => name),
      'or',
    );
    const wanted = Object.entries(this.options.types ?? {}).find(([name]) => name === type.name)?.[1];
    const heir = heirs.find(({ name }) => name === (wanted ?? name));
    const { place } = type.node;
    if (!heir && wanted !== undefined) {
      const remedy = names ? `Choose ${names}.` : 'No type is.';
      throw new Flaw(place, 'contract-option', `${excerpt(wanted)} is not derived from ${type.name}. ${remedy}`);
    }
    if (!heir) {
      const message = `${type.name} is abstract and no type is derived from it, so no element of it is valid. Import the schema that extends it.`;
      this.findings.warn(place, 'contract-content', message);
    } else if (wanted === undefined && heirs.length > 1) {
      const message = `${type.name} is abstract, and ${heir.name} stands in for it. Set "types" to choose from ${names}.`;
      this.findings.warn(place, 'contract-content', message);
    }
    const own = this.contentOfType(heir ?? type);
    const content = heir ? { ...own, instanceType: { namespace: heir.namespace, name: heir.name } } : own;
    this.standIns.set(type, content);
    return content;
  }

  /** It and all that descend from it, nearest first, but for the abstract ones. */
  private concreteFamilyOf(space: 'element' | 'type', head: Global): Global[] {
    const family = new Set([head]);
    for (const member of family) for (const heir of this.schemas.heirsOf(space, member)) family.add(heir);
    return [...family].filter(({ node }) => !isSet(node, 'abstract'));
  }

  /** A record has no place for text between elements. Where the elements are optional, as in prose, the text is kept. */
  private withoutMixture(content: Content, node: XmlNode): Content {
    if (!content.mixed || content.value) return content;
    const isProse = content.children.every(mayBeEmpty);
    // What requires `any` is left out, with a warning of its own.
    if (content.children.some(({ kind, occurs }) => isProse || kind !== 'any' || occurs.min === 0)) {
      const [kept, lost] = isProse ? ['text', 'an element'] : ['elements', 'text'];
      const remedy = isProse ? 'To keep the elements, allow no text' : 'To keep the text, make the elements optional';
      const message = `${content.typeName ?? 'This content'} mixes text with elements. A record has room for its ${kept} alone, and a message with ${lost} there is refused. ${remedy} in a copy of the contract.`;
      this.findings.warn(node.place, 'contract-content', message);
    }
    const usable = this.usable.get(content) ?? (isProse ? { ...content, value: TEXT, children: [] } : content);
    this.usable.set(content, usable);
    return usable;
  }

  private contentOfType(type: Definition): Content {
    const { node, schema } = type;
    if (node.name === 'simpleType') return simple(this.simpleTypes.definedBy(type));
    const known = this.contents.get(node) ?? new Map<string, Content>();
    let content = known.get(schema.namespace);
    if (!content) {
      const typeName = attributeOf(node, 'name');
      const derived = this.trail.follow(node, typeName ?? 'This type', () => this.derive(type));
      content = { ...derived, typeName, documentation: documentationOf(node) };
      this.contents.set(node, known.set(schema.namespace, content));
    }
    return content;
  }

  private derive({ node, schema }: Definition): Content {
    const wrapper = childOf(node, 'complexContent', 'simpleContent');
    const derivation = wrapper && childOf(wrapper, 'extension', 'restriction');
    const body = { node: derivation ?? node, schema };
    const base = derivation ? this.baseOf(body) : EMPTY;
    const attributes = this.attributes.of(body, base.attributes);
    const isExtension = derivation?.name === 'extension';
    if (wrapper?.name === 'simpleContent') {
      const inner = childOf(body.node, 'simpleType');
      const value = inner ? this.simpleTypes.definedBy({ node: inner, schema }) : (base.value ?? TEXT);
      return { attributes, value: isExtension ? value : restricted(value, body.node), children: [] };
    }
    const group = childOf(body.node, ...GROUPS);
    const own = group && this.term({ node: group, schema });
    const inherited = isExtension ? base : EMPTY;
    const children = [...inherited.children, ...dissolved(own ? [own] : [])];
    this.spend(children.length + attributes.length, node);
    return {
      attributes,
      value: children.length === 0 ? inherited.value : undefined,
      children,
      mixed: isSet(node, 'mixed') || (wrapper !== undefined && isSet(wrapper, 'mixed')) || inherited.mixed === true,
    };
  }

  private baseOf(derivation: Definition): Content {
    const name = requiredReferenceIn(derivation.node, 'base');
    if (isAnyType(name)) return EMPTY;
    const builtIn = this.simpleTypes.builtIn(name, derivation.node);
    return builtIn ? simple(builtIn) : this.contentOfType(this.schemas.find('type', name, derivation));
  }

  /** Undefined if it allows nothing. */
  private term(particle: Definition): Term | undefined {
    const { node, schema } = particle;
    const { place } = node;
    const occurs = occursOf(node);
    this.spend(1, node);
    if (occurs.max === 0) return undefined;
    if (node.name === 'any') return { kind: 'any', occurs, place };
    if (node.name === 'element') return this.elementTerm(particle, occurs);
    if (node.name !== 'group') return this.groupTerm(particle, occurs, undefined);
    const { name, ...group } = this.schemas.find('group', requiredReferenceIn(node, 'ref'), { node, schema });
    const inner = childOf(group.node, 'sequence', 'choice', 'all');
    return inner && this.groupTerm({ node: inner, schema: group.schema }, occurs, name);
  }

  private groupTerm({ node, schema }: Definition, occurs: Occurs, name: string | undefined): Term | undefined {
    const kind = node.name === 'choice' || node.name === 'all' ? node.name : 'sequence';
    const members = this.trail.follow(node, name ?? `This ${kind}`, () =>
      childrenOf(node, 'element', 'any', ...GROUPS)
        .filter((child) => occursOf(child).max > 0)
        .map((child) => this.term({ node: child, schema })),
    );
    return plainGroup({ kind, name, occurs, place: node.place }, members);
  }

  private elementTerm(particle: Definition, occurs: Occurs): Term | undefined {
    const { node, schema } = particle;
    const { place } = node;
    const reference = referenceIn(node, 'ref');
    if (!reference) {
      const form = attributeOf(node, 'form') ?? attributeOf(schema.root, 'elementFormDefault');
      return { ...this.element(particle, form === 'qualified' ? schema.namespace : ''), occurs };
    }
    // .NET describes a DataSet as a schema followed by anything.
    if (reference.namespace === XSD) return { kind: 'any', occurs, place };
    const head = this.schemas.find('element', reference, particle);
    const members = this.concreteFamilyOf('element', head).map((member) => this.globalElement(member));
    this.spend(members.length, node);
    const [first] = members;
    if (!first) return { kind: 'any', occurs, place };
    if (members.length > 1) return { kind: 'choice', name: head.name, occurs, place, children: members };
    return { ...first, occurs, place, documentation: documentationOf(node) ?? first.documentation };
  }

  private spend(terms: number, node: XmlNode): void {
    if (this.budget.spend(terms)) return;
    const message = `The groups and types of this contract come to more than ${countOf(MOST_TERMS, 'part')}. Choose fewer operations, or simplify it.`;
    throw new Flaw(node.place, 'limit', message);
  }
}

/** A required element, as far as its name and place tell. */
export function bareElement(node: XmlNode, namespace: string, name: string): Omit<DeclaredElement, 'content'> {
  const plain = { occurs: ONCE, nillable: false, default: undefined, fixed: undefined };
  return { kind: 'element', name, namespace, ...plain, documentation: documentationOf(node), place: node.place };
}

function notesOn(node: XmlNode, name: string): string[] {
  const notes = childrenOf(node, 'annotation').flatMap((annotation) => childOf(annotation, 'appinfo')?.children ?? []);
  return notes.filter((note) => note.name === name).map(({ text }) => text.trim());
}

function occursOf(node: XmlNode): Occurs {
  const [min = 1, max = Math.max(1, min)] = ['minOccurs', 'maxOccurs'].map((name) => {
    const value = attributeOf(node, name);
    if (value === 'unbounded' && name === 'maxOccurs') return Infinity;
    if (value === undefined || /^\+?\d{1,20}$/.test(value)) return value === undefined ? undefined : Number(value);
    const wanted = name === 'maxOccurs' ? 'a whole number or unbounded' : 'a whole number';
    throw new Flaw(node.place, 'contract-invalid', `${name} is "${excerpt(value)}". Make it ${wanted}.`);
  });
  if (min <= max || max === 0) return { min, max };
  throw new Flaw(node.place, 'contract-invalid', `minOccurs is ${min}, which is more than maxOccurs. Correct one.`);
}
