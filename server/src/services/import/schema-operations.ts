import type { ContractOptions } from '../definition';
import { chosen, type DescribedOperation, type Description, type GrowingOffer } from './description';
import { Flaw } from './flaw';
import type { Global, SchemaSet } from './schema-set';
import { attributeOf, childOf, documentationOf, isSet, keyOf, referenceIn, XSD, type XmlNode } from './xml-node';

/** How the names of a request and its response commonly end. */
const ENDINGS = [
  ['Request', 'Response'],
  ['Request', 'Reply'],
  ['Request', 'Result'],
  ['RQ', 'RS'],
  ['Rq', 'Rs'],
  ['Req', 'Resp'],
  ['Req', 'Res'],
  ['Req', 'Rsp'],
  ['Input', 'Output'],
  ['In', 'Out'],
  ['request', 'response'],
  ['', 'Response'],
] as const;

/** A schema has no operations, so they are made from its elements. */
export function describeSchema(
  root: XmlNode,
  schemas: SchemaSet,
  options: ContractOptions,
  offer: GrowingOffer,
): Description {
  const namespace = attributeOf(root, 'targetNamespace') ?? '';
  const all = schemas.elements.filter(({ node }) => !isSet(node, 'abstract'));
  offer.elements = [...new Set(all.map(({ name }) => name))];
  if (all.length === 0) {
    const message = `This schema declares no element, so nothing says what a message is. Import the schema that uses its types, or add an element of one of them.`;
    throw new Flaw(root.place, 'contract-operation', message);
  }
  const [request, response] = [options.request, options.response].map((name) =>
    name === undefined ? undefined : chosen(all, name, 'global element', root.place),
  );
  const documents = request ? [request] : documentsAmong(all, root, schemas);
  const pairs = (response ? documents.slice(0, 1) : documents).map((one) => pairOf(one, all, response));
  const answers = new Set(pairs.filter((pair) => pair.response !== pair.request).map((pair) => pair.response));
  const operations = pairs.filter((pair) => !answers.has(pair.request)).map(operationOf);
  return { name: undefined, namespace, endpoint: undefined, soap: '1.1', operations };
}

/** The elements that are likeliest to be whole messages. Each test is passed over if no element would be left. */
function documentsAmong(all: readonly Global[], root: XmlNode, schemas: SchemaSet): readonly Global[] {
  const referred = schemas.referredElements;
  const tests: ((element: Global) => boolean)[] = [
    ({ namespace }) => namespace === (attributeOf(root, 'targetNamespace') ?? ''),
    ({ schema }) => schema.root === root,
    ({ node }) => !childOf(node, 'simpleType') && referenceIn(node, 'type')?.namespace !== XSD,
    ({ node }) => !node.attributes.has('substitutionGroup'),
  ];
  const likely = tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), all);
  const outermost = likely.filter((element) => !referred.has(keyOf(element)));
  return outermost.length > 0 ? outermost : likely.slice(0, 1);
}

interface Pair {
  readonly name: string;
  readonly request: Global;
  readonly response: Global;
}

function pairOf(request: Global, all: readonly Global[], given: Global | undefined): Pair {
  for (const [asking, answering] of ENDINGS) {
    if (!request.name.endsWith(asking)) continue;
    const stem = request.name.slice(0, request.name.length - asking.length);
    const response = all.find(({ name, namespace }) => name === stem + answering && namespace === request.namespace);
    if (response) return { name: stem.replace(/[_.-]$/, '') || request.name, request, response: given ?? response };
  }
  return { name: request.name, request, response: given ?? request };
}

function operationOf({ name, request, response }: Pair): DescribedOperation {
  return {
    name,
    action: '',
    documentation: documentationOf(request.node),
    place: request.node.place,
    messages: (declarations) => ({
      request: declarations.globalElement(request),
      response: declarations.globalElement(response),
    }),
  };
}
