import { excerpt } from '../../text/prose';
import { nearest } from '../../text/spelling';
import type { Documents } from './documents';
import { type Findings, Flaw } from './flaw';
import { attributeOf, childOf, childrenOf, keyOf, type QualifiedName, resolved, XSD, type XmlNode } from './xml-node';

/** A part of a schema, with what it takes from the schema around it. */
export interface Definition {
  readonly node: XmlNode;
  readonly schema: Schema;
}

interface Schema {
  readonly root: XmlNode;
  /** A schema with no namespace of its own takes that of the one that includes it. */
  readonly namespace: string;
  /** Inside a redefinition, its own name means what it replaces. */
  readonly redefined?: { readonly key: string; readonly original: Definition };
}

export type Global = Definition & QualifiedName;

type Space = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup';

const SPACES = new Map<string, Space>([
  ['element', 'element'],
  ['attribute', 'attribute'],
  ['simpleType', 'type'],
  ['complexType', 'type'],
  ['group', 'group'],
  ['attributeGroup', 'attributeGroup'],
]);

/** The global definitions of some schemas and of all that they include and import. Nothing is checked until it is used. */
export class SchemaSet {
  private readonly globals = new Map<string, Global>();
  private readonly added = new Map<XmlNode, Set<string>>();
  private readonly missing: { namespace: string; node: XmlNode; reason: string }[] = [];
  private readonly heirs = new Map<string, Global[]>();

  constructor(
    roots: readonly XmlNode[],
    private readonly documents: Documents,
    private readonly findings: Findings,
  ) {
    const waiting = roots.map((root): Schema => ({ root, namespace: attributeOf(root, 'targetNamespace') ?? '' }));
    const redefinitions: Definition[] = [];
    for (const schema of waiting) {
      const namespaces = this.added.get(schema.root) ?? new Set();
      if (namespaces.has(schema.namespace)) continue;
      this.added.set(schema.root, namespaces.add(schema.namespace));
      for (const node of childrenOf(schema.root, ...SPACES.keys())) this.define({ node, schema });
      for (const node of childrenOf(schema.root, 'include', 'import', 'redefine', 'override')) {
        waiting.push(...this.broughtBy({ node, schema }));
        for (const child of childrenOf(node, ...SPACES.keys())) redefinitions.push({ node: child, schema });
      }
    }
    for (const definition of redefinitions.reverse()) this.define(definition, true);
    for (const global of this.globals.values()) this.noteAsHeir(global);
  }

  get elements(): Global[] {
    return [...this.globals.values()].filter(({ node }) => node.name === 'element');
  }

  /** The keys of the elements that some content refers to. */
  get referredElements(): Set<string> {
    const keys = new Set<string>();
    const visit = (node: XmlNode, schema: Schema, owner: string): void => {
      const [name] = node.name === 'element' ? this.lenientNamesIn({ node, schema }, 'ref') : [];
      if (name && keyOf(name) !== owner) keys.add(keyOf(name));
      for (const child of node.children) visit(child, schema, owner);
    };
    for (const one of this.globals.values()) visit(one.node, one.schema, one.node.name === 'element' ? keyOf(one) : '');
    return keys;
  }

  /** The elements that may stand for an element, or the types that are derived from a type, at one remove. */
  heirsOf(space: 'element' | 'type', name: QualifiedName): readonly Global[] {
    return this.heirs.get(`${space} ${keyOf(name)}`) ?? [];
  }

  /** A name as the schema around it means it. */
  qualify({ schema }: Definition, name: QualifiedName): QualifiedName {
    const isChameleon = name.namespace === '' && !attributeOf(schema.root, 'targetNamespace');
    return isChameleon ? { ...name, namespace: schema.namespace } : name;
  }

  /** `from` is the node that names it: in a schema, or in a WSDL. */
  find(space: Space, written: QualifiedName, from: Definition | { readonly node: XmlNode }): Global {
    const name = 'schema' in from ? this.qualify(from, written) : written;
    const key = `${space} ${keyOf(name)}`;
    const redefined = 'schema' in from ? from.schema.redefined : undefined;
    const isOriginal = redefined?.key === key && from.node.name !== 'element';
    const found = isOriginal ? { ...redefined.original, ...name } : this.globals.get(key);
    if (found) return found;

    const what = `${space === 'attributeGroup' ? 'attribute group' : space} ${excerpt(name.name)}`;
    const lost = this.missing.find(({ namespace }) => namespace === name.namespace);
    if (lost) throw new Flaw(lost.node.place, 'contract-import', `The ${what} is needed from here. ${lost.reason}`);
    const where = name.namespace ? `in the namespace ${name.namespace.slice(0, 200)}` : 'without a namespace';
    throw new Flaw(from.node.place, 'contract-invalid', `There is no ${what} ${where}. ${this.adviceOn(space, name)}`);
  }

  /** Once it is known that nothing is needed from them. */
  warnOfMissing(): void {
    for (const { node, reason } of this.missing)
      this.findings.warn(node.place, 'contract-import', `Nothing is needed from here, but clients may ask. ${reason}`);
  }

  private adviceOn(space: Space, { namespace, name }: QualifiedName): string {
    const others = [...this.globals.values()].filter(({ node }) => SPACES.get(node.name) === space);
    const namesake = others.find((other) => other.name === name);
    if (namesake) return `There is one in ${namesake.namespace || 'no namespace'}, so check the prefix.`;
    const names = others.filter((other) => other.namespace === namespace).map((other) => other.name);
    const meant = nearest(name, names);
    return meant ? `Did you mean ${meant}?` : 'Define it, or import its schema with a schemaLocation.';
  }

  private define({ node, schema }: Definition, replaces = false): void {
    const name = { namespace: schema.namespace, name: attributeOf(node, 'name') ?? '' };
    const key = `${SPACES.get(node.name) ?? ''} ${keyOf(name)}`;
    const original = this.globals.get(key);
    if (!original) this.globals.set(key, { node, schema, ...name });
    else if (replaces) this.globals.set(key, { node, schema: { ...schema, redefined: { key, original } }, ...name });
  }

  private broughtBy({ node, schema }: Definition): Schema[] {
    const location = attributeOf(node, 'schemaLocation');
    if (!location) return [];
    const isImport = node.name === 'import';
    const { files } = this.documents;
    const member = files.find(location, node.place);
    if (!member) {
      const namespace = isImport ? (attributeOf(node, 'namespace') ?? '') : schema.namespace;
      this.missing.push({ namespace, node, reason: files.whyMissing(location, node.place) });
      return [];
    }
    const root = this.documents.rootOf(member);
    if (root.namespace !== XSD || root.name !== 'schema') {
      const message = `${excerpt(location)} holds ${excerpt(root.name)}, and not a schema. Get the file again.`;
      throw new Flaw(node.place, 'contract-import', message);
    }
    return [{ root, namespace: attributeOf(root, 'targetNamespace') ?? (isImport ? '' : schema.namespace) }];
  }

  private noteAsHeir(global: Global): void {
    const { node, schema } = global;
    const content = childOf(node, 'complexContent', 'simpleContent');
    const derivation = content && childOf(content, 'extension', 'restriction');
    const [space, names] = derivation
      ? ['type', this.lenientNamesIn({ node: derivation, schema }, 'base')]
      : ['element', this.lenientNamesIn(global, 'substitutionGroup')];
    for (const name of names) {
      const key = `${space} ${keyOf(name)}`;
      const heirs = this.heirs.get(key) ?? [];
      heirs.push(global);
      this.heirs.set(key, heirs);
    }
  }

  /** A mistake in a definition that no message uses must not stop the import. */
  private lenientNamesIn(definition: Definition, attribute: string): QualifiedName[] {
    const written = attributeOf(definition.node, attribute)?.split(/\s+/) ?? [];
    try {
      return written.map((one) => this.qualify(definition, resolved(definition.node, one)));
    } catch (thrown) {
      if (thrown instanceof Flaw) return [];
      throw thrown;
    }
  }
}
