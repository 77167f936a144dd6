import { ENVELOPES } from '../contracts/xml';
import type { Node } from './outline';

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const INSTANCE_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** How a message that goes out spells its namespaces. The root declares them all. */
export class Prefixes {
  private readonly prefixes = new Map<string, string>();
  /** The root's, unless something has to be in no namespace. */
  private readonly usual: string;

  constructor(private readonly root: Node) {
    const nodes = root.all();
    const types = nodes.flatMap(({ source }) => ('instanceType' in source && source.instanceType) || []);
    const elements = [...nodes.filter(({ role }) => role === 'element'), ...types];
    // The code of a Fault has this prefix in its text.
    const isFault = Object.values(ENVELOPES).includes(root.namespace);
    if (isFault) this.prefixes.set(root.namespace, 'soap');
    this.usual = isFault || elements.some(({ namespace }) => namespace === '') ? '' : root.namespace;
    const prefixed = [
      ...elements.filter(({ namespace }) => namespace !== this.usual),
      ...nodes.filter(({ role, namespace }) => role === 'attribute' && ![XML_NAMESPACE, ''].includes(namespace)),
    ];
    for (const { namespace } of prefixed)
      if (!this.prefixes.has(namespace)) this.prefixes.set(namespace, `ns${this.prefixes.size + 1}`);
    if (types.length > 0 || nodes.some(({ nil }) => nil)) this.prefixes.set(INSTANCE_NAMESPACE, 'xsi');
  }

  nameOf({ name, namespace, role }: Pick<Node, 'name' | 'namespace' | 'role'>): string {
    if (namespace === '' || (namespace === this.usual && role === 'element')) return name;
    return `${this.prefixes.get(namespace) ?? 'xml'}:${name}`;
  }

  /** The attributes that an element has in every message. */
  attributesOf(node: Node): [name: string, value: string][] {
    const attributes: [string, string][] = [];
    if (node === this.root) {
      if (this.usual !== '') attributes.push(['xmlns', this.usual]);
      for (const [namespace, prefix] of this.prefixes) attributes.push([`xmlns:${prefix}`, namespace]);
    }
    const type = 'instanceType' in node.source && node.source.instanceType;
    if (type) attributes.push(['xsi:type', this.nameOf({ ...type, role: 'element' })]);
    return attributes;
  }
}
