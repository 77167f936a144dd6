import { excerpt } from '../../text/prose';
import type { ContractOptions } from '../definition';
import { chosen, type Description, type GrowingOffer } from './description';
import type { Documents } from './documents';
import { type Findings, Flaw } from './flaw';
import { attributeOf, childrenOf, keyOf, nameOf, requiredReferenceIn, XSD, type XmlNode } from './xml-node';

export const WSDL = 'http://schemas.xmlsoap.org/wsdl/';

const SOAP_VERSIONS = new Map<string, Description['soap']>([
  [`${WSDL}soap/`, '1.1'],
  [`${WSDL}soap12/`, '1.2'],
]);

/** The children that SOAP's binding adds, in either version. With attachments they lie inside MIME parts. */
export function soapChildrenOf(node: XmlNode | undefined, name: string): XmlNode[] {
  return (node?.children ?? []).flatMap((child) => {
    if (child.namespace === `${WSDL}mime/`) return soapChildrenOf(child, name);
    return child.name === name && SOAP_VERSIONS.has(child.namespace) ? [child] : [];
  });
}

export interface Port extends Pick<Description, 'endpoint' | 'soap'> {
  readonly name: string;
  readonly service: string | undefined;
  readonly portType: XmlNode;
  /** Undefined in a WSDL that stops at port types. */
  readonly binding: XmlNode | undefined;
}

/** The definitions of a WSDL 1.1 and of those that it imports. */
export class Wsdl {
  readonly schemas: XmlNode[] = [];
  private readonly definitions = new Map<string, XmlNode>();
  private readonly namespaces = new Map<XmlNode, string>();
  private readonly missing: Flaw[] = [];

  constructor(
    readonly root: XmlNode,
    documents: Documents,
    private readonly findings: Findings,
  ) {
    const roots = new Set([root]);
    for (const one of roots) {
      if (one.namespace === XSD) this.schemas.push(one);
      else this.define(one);
      for (const node of one.namespace === WSDL ? childrenOf(one, 'import') : []) {
        const imported = this.importedBy(node, documents);
        if (imported) roots.add(imported);
      }
    }
  }

  /** What an attribute of `user` names. */
  find(kind: 'message' | 'portType' | 'binding', user: XmlNode, attribute: string): XmlNode {
    const name = requiredReferenceIn(user, attribute);
    // Hand-written WSDLs often leave the prefix off, and SOAP stacks let them.
    const namesakes = () => this.all(kind).filter((node) => attributeOf(node, 'name') === name.name);
    const found = this.definitions.get(`${kind} ${keyOf(name)}`) ?? namesakes()[0];
    if (found) return found;
    const message = `There is no ${kind} ${excerpt(name.name)}. Define it, or import the WSDL that does.`;
    throw this.missing[0] ?? new Flaw(user.place, 'contract-invalid', message);
  }

  namespaceOf(definition: XmlNode): string {
    return this.namespaces.get(definition) ?? '';
  }

  port(options: ContractOptions, offer: GrowingOffer): Port {
    const ports = this.ports();
    offer.ports = ports.map(({ name }) => name);
    if (options.port !== undefined) return chosen(ports, options.port, 'SOAP port', this.root.place);
    const port = ports.find(({ soap }) => soap === '1.1') ?? ports[0];
    if (port) return port;
    const message = 'This WSDL has no port type, and so no operation. Import the WSDL that has them, or a schema.';
    throw this.missing[0] ?? new Flaw(this.root.place, 'contract-operation', message);
  }

  /** The ports of its services, and the bindings that have none. Failing both, the port types. */
  private ports(): Port[] {
    const portOf = (name: string, binding: XmlNode, service?: XmlNode, address?: XmlNode): Port[] => {
      const soap = SOAP_VERSIONS.get(soapChildrenOf(binding, 'binding')[0]?.namespace ?? '');
      if (!soap) return [];
      const portType = this.find('portType', binding, 'type');
      const endpoint = address && attributeOf(address, 'location');
      return [{ name, service: service && attributeOf(service, 'name'), portType, binding, soap, endpoint }];
    };
    const served = this.all('service').flatMap((service) =>
      childrenOf(service, 'port').flatMap((port) => {
        const [address] = soapChildrenOf(port, 'address');
        return portOf(attributeOf(port, 'name') ?? '', this.bindingOf(port), service, address);
      }),
    );
    const unserved = this.all('binding').filter((binding) => !served.some((port) => port.binding === binding));
    const ports = [...served, ...unserved.flatMap((binding) => portOf(nameOf(binding), binding))];
    if (ports.length > 0) return ports;
    const unbound = { service: undefined, binding: undefined, endpoint: undefined, soap: '1.1' } as const;
    return this.all('portType').map((portType) => ({ ...unbound, name: nameOf(portType), portType }));
  }

  /** The example in the WSDL specification names a binding that it does not have, and so do its many copies. */
  private bindingOf(port: XmlNode): XmlNode {
    const [only, other] = this.all('binding');
    const { name } = requiredReferenceIn(port, 'binding');
    if (!only || other || this.missing.length > 0 || nameOf(only) === name)
      return this.find('binding', port, 'binding');
    const message = `There is no binding ${excerpt(name)}, so ${nameOf(only)} is used. Clients may need it corrected.`;
    this.findings.warn(port.place, 'contract-invalid', message);
    return only;
  }

  private all(kind: string): XmlNode[] {
    return [...this.definitions.values()].filter(({ name }) => name === kind);
  }

  private define(root: XmlNode): void {
    const namespace = attributeOf(root, 'targetNamespace') ?? '';
    for (const types of childrenOf(root, 'types'))
      this.schemas.push(...types.children.filter((child) => child.namespace === XSD && child.name === 'schema'));
    for (const node of childrenOf(root, 'message', 'portType', 'binding', 'service')) {
      const key = `${node.name} ${keyOf({ namespace, name: attributeOf(node, 'name') ?? '' })}`;
      if (!this.definitions.has(key)) this.definitions.set(key, node);
      this.namespaces.set(node, namespace);
    }
  }

  private importedBy(node: XmlNode, documents: Documents): XmlNode | undefined {
    const location = attributeOf(node, 'location');
    if (!location) return undefined;
    const member = documents.files.find(location, node.place);
    if (!member) {
      const reason = documents.files.whyMissing(location, node.place);
      this.missing.push(new Flaw(node.place, 'contract-import', reason));
      this.findings.warn(node.place, 'contract-import', reason);
      return undefined;
    }
    const root = documents.rootOf(member);
    if (root.namespace === WSDL || root.namespace === XSD) return root;
    const message = `${excerpt(location)} holds ${excerpt(root.name)}, and not a WSDL or a schema. Get the file again.`;
    throw new Flaw(node.place, 'contract-import', message);
  }
}
