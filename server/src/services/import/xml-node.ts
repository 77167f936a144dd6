import { excerpt } from '../../text/prose';
import type { Location } from '../../text/span';
import { Flaw } from './flaw';

export const XML = 'http://www.w3.org/XML/1998/namespace';
export const XSD = 'http://www.w3.org/2001/XMLSchema';

export interface QualifiedName {
  readonly namespace: string;
  readonly name: string;
}

export interface XmlNode extends QualifiedName {
  /** By `keyOf` their names, which for most is the name alone. */
  readonly attributes: ReadonlyMap<string, QualifiedName & { readonly value: string }>;
  readonly children: XmlNode[];
  /** All the text that is directly inside it. */
  text: string;
  readonly prefixes: Prefixes;
  /** Of the name in its start tag. */
  readonly place: Location;
}

export interface Prefixes {
  readonly declared: Readonly<Record<string, string>>;
  readonly outer?: Prefixes | undefined;
}

export const keyOf = ({ namespace, name }: QualifiedName): string => (namespace ? `{${namespace}}${name}` : name);

/** Without the blanks around it. */
export const attributeOf = (node: XmlNode, name: string): string | undefined => node.attributes.get(name)?.value.trim();

export const isSet = (node: XmlNode, name: string): boolean => ['true', '1'].includes(attributeOf(node, name) ?? '');

/** The children of these names in the node's own namespace. */
export function childrenOf(node: XmlNode, ...names: readonly string[]): XmlNode[] {
  return node.children.filter(({ namespace, name }) => namespace === node.namespace && names.includes(name));
}

export const childOf = (node: XmlNode, ...names: readonly string[]): XmlNode | undefined =>
  childrenOf(node, ...names)[0];

const NAME = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{M}_.\u00b7-]*$/u;

/** What a declaration calls itself. It goes into generated source, so nothing passes that XML would refuse. */
export function nameOf(node: XmlNode): string {
  const name = attributeOf(node, 'name');
  if (!name) throw new Flaw(node.place, 'contract-invalid', `This ${node.name} has no name. Give it one.`);
  if (NAME.test(name)) return name;
  throw new Flaw(node.place, 'contract-invalid', `"${excerpt(name)}" is not a name that XML allows. Rename it.`);
}

/** What an attribute such as `type="xs:int"` names. */
export function referenceIn(node: XmlNode, attribute: string): QualifiedName | undefined {
  const written = attributeOf(node, attribute);
  return written ? resolved(node, written) : undefined;
}

export function requiredReferenceIn(node: XmlNode, attribute: string): QualifiedName {
  const reference = referenceIn(node, attribute);
  if (reference) return reference;
  throw new Flaw(node.place, 'contract-invalid', `This ${node.name} has no ${attribute}. Give it one.`);
}

export function resolved(node: XmlNode, written: string): QualifiedName {
  const colon = written.indexOf(':');
  const [prefix, name] = [written.slice(0, Math.max(0, colon)), written.slice(colon + 1)];
  for (let scope: Prefixes | undefined = node.prefixes; scope; scope = scope.outer)
    if (Object.hasOwn(scope.declared, prefix)) return { namespace: scope.declared[prefix] ?? '', name };
  if (prefix === '' || prefix === 'xml') return { namespace: prefix && XML, name };
  const message = `The prefix of ${excerpt(written)} is not declared. Add xmlns:${excerpt(prefix)} with its namespace.`;
  throw new Flaw(node.place, 'contract-invalid', message);
}

const MOST_DOCUMENTATION = 500;

/** From a schema's annotation or a WSDL's documentation, on one line. */
export function documentationOf(node: XmlNode): string | undefined {
  const [first] = [node, ...childrenOf(node, 'annotation')].flatMap((one) => childrenOf(one, 'documentation'));
  const textOf = (one: XmlNode): string => [one.text, ...one.children.map(textOf)].join(' ');
  // UBL and other libraries of core components put the sentence among a dozen other entries.
  const definition = (one: XmlNode): XmlNode | undefined =>
    one.name === 'Definition' ? one : one.children.map(definition).find(Boolean);
  const text = first ? textOf(definition(first) ?? first) : '';
  return text.replace(/\s+/g, ' ').trim().slice(0, MOST_DOCUMENTATION) || undefined;
}
