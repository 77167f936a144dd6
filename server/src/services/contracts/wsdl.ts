import type { BottomUpDefinition } from '../definition';
import type { DerivedService } from '../derived';
import { documentOf, type Tag, tag } from './xml';
import { FAILURE, schemasOf } from './xsd';

/** WSDL 1.1, document/literal, with its schemas inside and a port for each of SOAP 1.1 and 1.2. */
export function wsdlOf(service: DerivedService, endpoint = service.definition.endpoint): string {
  const { definition, request, response } = service;
  const { name, operation, namespace } = definition;
  const schemas = schemasOf(service);
  const prefixes = new Map(schemas.map((one) => [one.namespace, one.namespace === namespace ? 'tns' : one.message]));
  const message = (suffix: string, part: string, space: string, element: string) =>
    tag('wsdl:message', { name: `${operation}${suffix}` }, [
      tag('wsdl:part', { name: part, element: `${prefixes.get(space) ?? 'tns'}:${element}` }),
    ]);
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
      tag(
        'wsdl:types',
        {},
        schemas.map(({ root }) => root),
      ),
      message('Request', 'request', request.namespace, request.root.name),
      message('Response', 'response', response.namespace, response.root.name),
      message('Fault', 'failure', namespace, FAILURE),
      tag('wsdl:portType', { name: `${name}PortType` }, [
        tag('wsdl:operation', { name: operation }, [
          tag('wsdl:input', { message: `tns:${operation}Request` }),
          tag('wsdl:output', { message: `tns:${operation}Response` }),
          tag('wsdl:fault', { name: FAULT, message: `tns:${operation}Fault` }),
        ]),
      ]),
      ...PREFIXES.map((soap) => bindingOf(definition, soap)),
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

export function bindingNameOf({ name }: BottomUpDefinition, soap: Prefix = 'soap'): string {
  return `${name}${SUFFIXES[soap]}Binding`;
}

type Prefix = keyof typeof SUFFIXES;

const SUFFIXES = { soap: 'Soap11', soap12: 'Soap12' };
const PREFIXES = ['soap', 'soap12'] as const;
const FAULT = 'failure';

function bindingOf(definition: BottomUpDefinition, soap: Prefix): Tag {
  const body = [tag(`${soap}:body`, { use: 'literal' })];
  return tag('wsdl:binding', { name: bindingNameOf(definition, soap), type: `tns:${definition.name}PortType` }, [
    tag(`${soap}:binding`, { style: 'document', transport: 'http://schemas.xmlsoap.org/soap/http' }),
    tag('wsdl:operation', { name: definition.operation }, [
      tag(`${soap}:operation`, { soapAction: soapActionOf(definition), style: 'document' }),
      tag('wsdl:input', {}, body),
      tag('wsdl:output', {}, body),
      tag('wsdl:fault', { name: FAULT }, [tag(`${soap}:fault`, { name: FAULT, use: 'literal' })]),
    ]),
  ]);
}
