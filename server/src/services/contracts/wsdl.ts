import { outlineOf } from '../conversion/outline';
import type { BottomUpDefinition } from '../definition';
import type { DerivedService } from '../derived';
import type { Mapping, Service } from '../mapping';
import { distinctNames } from '../names';
import { documentOf, type Tag, tag } from './xml';
import { FAILURE, schemasOf } from './xsd';

/** WSDL 1.1, document/literal, with its schemas inside and a port for each of SOAP 1.1 and 1.2. */
export function wsdlOf(service: DerivedService, endpoint = service.definition.endpoint): string {
  const types = schemasOf(service).map(({ root }) => root);
  return wsdlAround(service, endpoint, types, true);
}

/** The same for any operations, whose elements `types` declare. So they do the failure reply, if it `hasFault`. */
export function wsdlAround(service: Service, endpoint: string, types: readonly Tag[], hasFault: boolean): string {
  const { definition, operations } = service;
  const { name, namespace } = definition;
  const prefixes = prefixesOf(service);
  const messages = new Map<string, Tag>();
  const message = (own: string, part: string, space: string, element: string) => {
    const reference = space === '' ? element : `${prefixes.get(space) ?? 'tns'}:${element}`;
    const content = [tag('wsdl:part', { name: part, element: reference })];
    const [distinct = own] = messages.has(own) ? distinctNames([...messages.keys(), own]).slice(-1) : [];
    messages.set(distinct, tag('wsdl:message', { name: distinct }, content));
    return `tns:${distinct}`;
  };
  const unqualified = new Map<string, string>();
  const sent = (own: string, part: string, mapping: Mapping) => {
    const { namespace: space, name: element } = outlineOf(mapping);
    if (space !== '') return message(own, part, space, element);
    // The `soap` client for Node cannot find an element that is in no namespace, and goes by the message's name instead.
    const shared = unqualified.get(element) ?? message(element, 'body', space, element);
    unqualified.set(element, shared);
    return shared;
  };
  const signatures = operations.map(({ name: operation, request, response }) =>
    tag('wsdl:operation', { name: operation }, [
      tag('wsdl:input', { message: sent(`${operation}Request`, 'request', request) }),
      ...(response ? [tag('wsdl:output', { message: sent(`${operation}Response`, 'response', response) })] : []),
      ...(response && hasFault
        ? [tag('wsdl:fault', { name: FAULT, message: message(`${operation}Fault`, 'failure', namespace, FAILURE) })]
        : []),
    ]),
  );
  const attributes = {
    name,
    targetNamespace: namespace,
    'xmlns:wsdl': 'http://schemas.xmlsoap.org/wsdl/',
    'xmlns:soap': 'http://schemas.xmlsoap.org/wsdl/soap/',
    'xmlns:soap12': 'http://schemas.xmlsoap.org/wsdl/soap12/',
    ...Object.fromEntries([...prefixes].map(([space, prefix]) => [`xmlns:${prefix}`, space])),
  };
  return documentOf(
    tag('wsdl:definitions', attributes, [
      tag('wsdl:types', {}, types),
      ...messages.values(),
      tag('wsdl:portType', { name: `${name}PortType` }, signatures),
      ...PREFIXES.map((soap) => bindingOf(service, soap, hasFault)),
      tag(
        'wsdl:service',
        { name: `${name}Service` },
        PREFIXES.map((soap) =>
          tag(
            'wsdl:port',
            { name: `${name}${SUFFIXES[soap]}Port`, binding: `tns:${bindingNameOf(definition, soap)}` },
            [tag(`${soap}:address`, { location: endpoint })],
          ),
        ),
      ),
    ]),
  );
}

/** The IMS gateway finds its correlator by the action. The other runtimes pay it no heed. */
export function soapActionOf({ runtime, ims, operation }: BottomUpDefinition): string {
  return runtime === 'ims' ? ims.soapAction : `urn:${operation}`;
}

export function bindingNameOf({ name }: { readonly name: string }, soap: Prefix = 'soap'): string {
  return `${name}${SUFFIXES[soap]}Binding`;
}

type Prefix = keyof typeof SUFFIXES;

const SUFFIXES = { soap: 'Soap11', soap12: 'Soap12' };
const PREFIXES = ['soap', 'soap12'] as const;
const FAULT = 'failure';

function prefixesOf({ definition, operations }: Service): Map<string, string> {
  const prefixes = new Map<string, string>();
  const add = (namespace: string, prefix: string) => {
    if (namespace !== '' && !prefixes.has(namespace))
      prefixes.set(namespace, namespace === definition.namespace ? 'tns' : prefix);
  };
  for (const [index, operation] of operations.entries())
    for (const side of ['request', 'response'] as const)
      if (operation[side]) add(outlineOf(operation[side]).namespace, `${side}${index > 0 ? index + 1 : ''}`);
  add(definition.namespace, 'tns');
  return prefixes;
}

function bindingOf({ definition, operations }: Service, soap: Prefix, hasFault: boolean): Tag {
  const body = [tag(`${soap}:body`, { use: 'literal' })];
  const fault = tag('wsdl:fault', { name: FAULT }, [tag(`${soap}:fault`, { name: FAULT, use: 'literal' })]);
  return tag('wsdl:binding', { name: bindingNameOf(definition, soap), type: `tns:${definition.name}PortType` }, [
    tag(`${soap}:binding`, { style: 'document', transport: 'http://schemas.xmlsoap.org/soap/http' }),
    ...operations.map(({ name, action, response }) =>
      tag('wsdl:operation', { name }, [
        tag(`${soap}:operation`, { soapAction: action, style: 'document' }),
        tag('wsdl:input', {}, body),
        ...(response ? [tag('wsdl:output', {}, body), ...(hasFault ? [fault] : [])] : []),
      ]),
    ),
  ]);
}
