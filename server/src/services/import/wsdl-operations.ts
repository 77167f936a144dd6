import { countOf, listOf } from '../../text/prose';
import { unescapedName } from '../names';
import { bareElement, type Declarations } from './declarations';
import type { DeclaredElement } from './declared';
import { type DescribedOperation, type Description, type Messages } from './description';
import { type Findings, Unservable } from './flaw';
import type { SchemaSet } from './schema-set';
import { type Port, soapChildrenOf, type Wsdl } from './wsdl';
import {
  attributeOf,
  childOf,
  childrenOf,
  documentationOf,
  nameOf,
  referenceIn,
  requiredReferenceIn,
  type XmlNode,
} from './xml-node';

export function describePort(wsdl: Wsdl, port: Port, schemas: SchemaSet, findings: Findings): Description {
  const operations = childrenOf(port.portType, 'operation').map(
    (node) => new WsdlOperation(node, port, wsdl, schemas, findings),
  );
  const bound = operations.filter((operation) => !port.binding || operation.bound);
  if (bound.length === 0)
    throw new Unservable(port.portType.place, `${port.name} has no operation. Choose another port.`);
  const name = port.service ?? attributeOf(wsdl.root, 'name');
  return {
    name: name && unescapedName(name),
    namespace: attributeOf(wsdl.root, 'targetNamespace') ?? '',
    endpoint: port.endpoint,
    soap: port.soap,
    binding: port.binding && nameOf(port.binding),
    operations: bound,
  };
}

class WsdlOperation implements DescribedOperation {
  readonly name: string;
  readonly action: string;
  readonly documentation: string | undefined;
  readonly place: DescribedOperation['place'];
  /** Its counterpart in the binding. */
  readonly bound: XmlNode | undefined;
  private readonly style: string | undefined;

  constructor(
    private readonly node: XmlNode,
    private readonly port: Port,
    private readonly wsdl: Wsdl,
    private readonly schemas: SchemaSet,
    private readonly findings: Findings,
  ) {
    const { binding } = port;
    this.name = nameOf(node);
    this.documentation = documentationOf(node);
    this.place = node.place;
    this.bound = binding && childrenOf(binding, 'operation').find((one) => attributeOf(one, 'name') === this.name);
    const soap = [...soapChildrenOf(this.bound, 'operation'), ...soapChildrenOf(binding, 'binding')];
    const setting = (name: string) => soap.map((one) => attributeOf(one, name)).find(Boolean);
    this.action = setting('soapAction') ?? '';
    this.style = setting('style') ?? (binding && 'document');
  }

  messages(declarations: Declarations): Messages {
    const [input, output] = childrenOf(this.node, 'input', 'output');
    if (input?.name !== 'input')
      throw new Unservable(this.place, `In ${this.name} the service speaks first, which SOAP over HTTP cannot do.`);
    const request = this.body(input, declarations);
    if (!request) {
      const message = `The request of ${this.name} has an empty body, so nothing tells it from others. Give its message a part.`;
      throw new Unservable(input.place, message);
    }
    const faults = childrenOf(this.node, 'fault').map((fault) => () => this.detail(fault, declarations));
    return { request, response: output && this.body(output, declarations), faults };
  }

  private detail(fault: XmlNode, declarations: Declarations): DeclaredElement {
    const [part, second] = childrenOf(this.wsdl.find('message', fault, 'message'), 'part');
    if (part && !second) return this.elementOf(part, declarations);
    throw new Unservable(fault.place, 'Its message must have exactly one part.');
  }

  /** Undefined if it is empty. */
  private body(direction: XmlNode, declarations: Declarations): DeclaredElement | undefined {
    const bound = this.bound && childOf(this.bound, direction.name);
    const [body] = soapChildrenOf(bound, 'body');
    if (body && attributeOf(body, 'use') === 'encoded') {
      const message = `${this.name} uses SOAP encoding, which no schema describes. Ask for a literal WSDL, or put use="literal" in a copy if the other side takes that.`;
      throw new Unservable(body.place, message);
    }
    const parts = this.partsInBody(this.wsdl.find('message', direction, 'message'), bound, body);
    const children = parts.map((part) => this.elementOf(part, declarations));
    if (this.style ? this.style === 'rpc' : !parts.some((part) => part.attributes.has('element'))) {
      const namespace = (body && attributeOf(body, 'namespace')) ?? this.wsdl.namespaceOf(this.port.portType);
      const name = direction.name === 'input' ? this.name : `${this.name}Response`;
      const content = { attributes: [], value: undefined, children };
      return { ...bareElement(direction, namespace, name), content: () => content };
    }
    if (children.length < 2) return children[0];
    const message = `The ${direction.name} of ${this.name} has ${countOf(parts.length, 'part')} in its body, and Ferrite reads one. Wrap them in one element.`;
    throw new Unservable(direction.place, message);
  }

  private partsInBody(message: XmlNode, bound: XmlNode | undefined, body: XmlNode | undefined): XmlNode[] {
    const headers = soapChildrenOf(bound, 'header');
    const attachments = attachmentsIn(bound);
    const aside = [...headers, ...attachments];
    const partOf = (user: XmlNode) => attributeOf(user, 'part') ?? '';
    if (aside.length > 0 && this.port.binding) {
      const names = listOf(aside.map(partOf), 'and');
      const warning = `Headers and attachments get no fields, such as ${names} of ${this.name}. Handle them in the pipeline.`;
      this.findings.warn(this.port.binding.place, 'contract-content', warning);
    }
    const own = headers.filter((header) => referenceIn(header, 'message')?.name === attributeOf(message, 'name'));
    const elsewhere = [...own, ...attachments].map(partOf);
    const listed = body && attributeOf(body, 'parts')?.split(/\s+/);
    return childrenOf(message, 'part').filter((part) => {
      const name = attributeOf(part, 'name') ?? '';
      return listed ? listed.includes(name) : !elsewhere.includes(name);
    });
  }

  private elementOf(node: XmlNode, declarations: Declarations): DeclaredElement {
    const type = referenceIn(node, 'type');
    if (type) return declarations.partElement(node, type);
    return declarations.globalElement(this.schemas.find('element', requiredReferenceIn(node, 'element'), { node }));
  }
}

function attachmentsIn(node: XmlNode | undefined): XmlNode[] {
  const mime = node?.children.filter(({ namespace }) => namespace.endsWith('/wsdl/mime/')) ?? [];
  return mime.flatMap((child) => (child.name === 'content' ? [child] : attachmentsIn(child)));
}
