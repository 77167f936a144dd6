import type { Member } from '../../text/member';
import type { Location } from '../../text/span';
import { documentOf, type Tag } from '../contracts/xml';
import type { Occurs } from './contract';
import { keyOf, type QualifiedName, XML, XSD, type XmlNode } from './xml-node';

/** An element as a DTD or a sample tells of it. Outlines may form cycles, through those that are global. */
export interface Outline extends QualifiedName {
  /** It is declared once for all its uses. An element in another namespace than its parent's has to be. */
  readonly isGlobal: boolean;
  readonly place: Location;
  attributes: readonly OutlinedAttribute[];
  /** The built-in type of its text, if it has any. */
  text: string | undefined;
  model: Model | undefined;
  nillable: boolean;
}

export interface OutlinedAttribute extends QualifiedName {
  readonly type: string;
  readonly required: boolean;
  readonly enumeration?: readonly string[] | undefined;
  readonly default?: string | undefined;
  readonly fixed?: string | undefined;
}

export type Model =
  | { readonly kind: 'element'; readonly occurs: Occurs; readonly outline: Outline }
  | { readonly kind: 'sequence' | 'choice'; readonly occurs: Occurs; readonly children: readonly Model[] };

/**
 * A schema for each namespace, that of the first outline first: as nodes, which have their places in the user's file,
 * and as files beside it, which exist only to be published.
 */
export function schemasFor(
  outlines: readonly [Outline, ...Outline[]],
  uri: string,
): { roots: [XmlNode, ...XmlNode[]]; files: Member[] } {
  const [{ namespace: main, place }] = outlines;
  const writer = new SchemaWriter(outlines);
  const namespaces = [...writer.declarations.keys()];
  const uriOf = (namespace: string) => `${uri}${namespace === main ? '' : `.${namespaces.indexOf(namespace)}`}.xsd`;
  const schemaOf = (namespace: string, isLocated: boolean) => {
    const imports = namespaces
      .filter((other) => other !== namespace)
      .map((other) => {
        const schemaLocation = isLocated ? uriOf(other).replace(/^.*\//, '') : undefined;
        return writer.node('import', place, { namespace: other || undefined, schemaLocation });
      });
    const attributes = { targetNamespace: namespace || undefined, elementFormDefault: 'qualified' };
    const declarations = writer.declarations.get(namespace)?.values() ?? [];
    return writer.node('schema', place, attributes, [...imports, ...declarations]);
  };
  const xmlns = Object.fromEntries(Object.entries(writer.prefixes).map(([prefix, name]) => [`xmlns:${prefix}`, name]));
  return {
    roots: [schemaOf(main, false), ...namespaces.slice(1).map((namespace) => schemaOf(namespace, false))],
    files: namespaces.map((namespace) => {
      const schema = tagOf(schemaOf(namespace, true));
      return { uri: uriOf(namespace), text: documentOf({ ...schema, attributes: { ...xmlns, ...schema.attributes } }) };
    }),
  };
}

function tagOf({ name, attributes, children }: XmlNode): Tag {
  const values = Object.fromEntries([...attributes].map(([key, { value }]) => [key, value]));
  return { name: `xs:${name}`, attributes: values, content: children.map(tagOf) };
}

type Settings = Readonly<Record<string, string | undefined>>;

class SchemaWriter {
  readonly prefixes: Record<string, string> = { xs: XSD };
  /** The global ones of each namespace. */
  readonly declarations = new Map<string, Map<string, XmlNode>>();
  private readonly globals: Set<Outline>;

  constructor(outlines: readonly Outline[]) {
    this.globals = new Set(outlines);
    for (const outline of this.globals)
      this.declarationsIn(outline.namespace).set(keyOf(outline), this.element(outline, outline.namespace, {}));
  }

  node(name: string, place: Location, settings: Settings = {}, children: XmlNode[] = []): XmlNode {
    const attributes = Object.entries(settings).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, { namespace: '', name: key, value }] as const],
    );
    const prefixes = { declared: this.prefixes };
    return { namespace: XSD, name, attributes: new Map(attributes), children, text: '', prefixes, place };
  }

  private element(outline: Outline, home: string, occurs: Settings): XmlNode {
    const { name, place, text, model } = outline;
    const form = outline.namespace === home ? undefined : 'unqualified';
    const settings = { name, form, ...occurs, nillable: outline.nillable ? 'true' : undefined };
    const attributes = outline.attributes.map((attribute) => this.attribute(attribute, place));
    if (text && !model && attributes.length === 0)
      return this.node('element', place, { ...settings, type: `xs:${text}` });
    const content =
      text && !model
        ? [this.node('simpleContent', place, {}, [this.node('extension', place, { base: `xs:${text}` }, attributes)])]
        : [...(model ? [this.node('sequence', place, {}, [this.particle(model, home, place)])] : []), ...attributes];
    const type = this.node('complexType', place, { mixed: text && model ? 'true' : undefined }, content);
    return this.node('element', place, settings, [type]);
  }

  private particle(model: Model, home: string, place: Location): XmlNode {
    const written = (count: number) => (count === 1 ? undefined : count === Infinity ? 'unbounded' : String(count));
    const occurs = { minOccurs: written(model.occurs.min), maxOccurs: written(model.occurs.max) };
    if (model.kind !== 'element') {
      const children = model.children.map((child) => this.particle(child, home, place));
      return this.node(model.kind, place, occurs, children);
    }
    if (!model.outline.isGlobal) return this.element(model.outline, home, occurs);
    this.globals.add(model.outline);
    return this.node('element', model.outline.place, { ref: this.reference(model.outline), ...occurs });
  }

  private attribute(attribute: OutlinedAttribute, place: Location): XmlNode {
    const { name, namespace, enumeration } = attribute;
    const use = {
      use: attribute.required ? 'required' : undefined,
      default: attribute.default,
      fixed: attribute.fixed,
    };
    const base = `xs:${attribute.type}`;
    const facets = enumeration?.map((value) => this.node('enumeration', place, { value }));
    const inner = facets
      ? [this.node('simpleType', place, {}, [this.node('restriction', place, { base }, facets)])]
      : [];
    const declared = { name, type: facets ? undefined : base };
    if (!namespace) return this.node('attribute', place, { ...declared, ...use }, inner);
    // One declaration serves all the uses of a qualified attribute, whatever values each of them has.
    this.declarationsIn(namespace).set(`@${name}`, this.node('attribute', place, { name, type: 'xs:string' }));
    return this.node('attribute', place, { ref: this.reference(attribute), ...use });
  }

  private declarationsIn(namespace: string): Map<string, XmlNode> {
    const declarations = this.declarations.get(namespace) ?? new Map<string, XmlNode>();
    this.declarations.set(namespace, declarations);
    return declarations;
  }

  private reference({ namespace, name }: QualifiedName): string {
    if (namespace === '' || namespace === XML) return namespace ? `xml:${name}` : name;
    const known = Object.keys(this.prefixes);
    const prefix = known.find((one) => this.prefixes[one] === namespace) ?? `n${known.length}`;
    this.prefixes[prefix] = namespace;
    return `${prefix}:${name}`;
  }
}
