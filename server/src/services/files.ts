import { type CobolFile, cobolFilesOf } from './cobol/files';
import { jsonSchemaOf, openApiOf } from './contracts/openapi';
import { publishedFileOf, publishedWsdlOf } from './contracts/published';
import { sampleJson, sampleXml } from './contracts/samples';
import { wsdlOf } from './contracts/wsdl';
import { schemasOf, xsdOf } from './contracts/xsd';
import type { ServiceDefinition } from './definition';
import { deploymentPageOf } from './deployment';
import type { DerivedService } from './derived';
import type { GeneratedFile } from './generated-file';
import { assistantJobNameOf, assistantJobOf } from './jcl/assistant';
import { compileJobNameOf, compileJobOf } from './jcl/compile';
import type { Mapping, Service } from './mapping';
import { distinctNames, xmlNameOf } from './names';
import { pliFilesOf } from './pli/files';
import { isDerived } from './service';
import { topDownFilesOf } from './top-down/files';
import { isTopDown } from './top-down/service';

export const SERVICE_SUFFIX = '.service.json';

/** All that is generated for a service, starting with its service file. */
export function filesOf(service: Service): GeneratedFile[] {
  if (isDerived(service)) return Object.values(partsOf(service)).flat();
  const { definition, operations } = service;
  const file = filer(definition);
  const infixes = distinctNames(operations.map(({ name }) => xmlNameOf(name).slice(0, 64)));
  const own = isTopDown(service) ? topDownFilesOf(service) : [];
  return [
    file(SERVICE_SUFFIX, 'Your choices', serviceFileText(definition)),
    ...own,
    ...wsdlFilesOf(service),
    ...(service.role === 'requester' ? [] : [file('.openapi.json', 'JSON contract', openApiOf(service))]),
    ...operations.flatMap(({ request }, index) =>
      operations.length === 1
        ? samplesOf(request, file)
        : [file(`.${infixes[index] ?? ''}.soap11.xml`, 'Sample request in SOAP 1.1', sampleXml(request, 'soap11'))],
    ),
    ...cobolHostFilesOf(service, own),
  ];
}

/** For a contract that is not a WSDL, one around copies of its schemas, so that the folder has all that a caller needs. */
function wsdlFilesOf(service: Service): GeneratedFile[] {
  const { contract, definition } = service;
  if (contract?.kind !== 'xsd') return [];
  const locate = (index: number) => `${definition.name}.schema${index + 1}.xsd`;
  return [
    filer(definition)('.wsdl', 'SOAP contract', publishedWsdlOf(service, definition.endpoint, locate)),
    ...contract.files.map((_, index) => ({
      name: locate(index),
      role: 'Schema that it imports',
      text: publishedFileOf(contract, index, definition.endpoint, locate) ?? '',
    })),
  ];
}

/** The files of a bottom-up service, in the parts that IBM's batch processor lets one ask for. */
export function partsOf(
  service: DerivedService,
): Record<'choices' | 'contracts' | 'schemas' | 'host', GeneratedFile[]> {
  const { definition, request, response } = service;
  const file = filer(definition);
  return {
    choices: [file(SERVICE_SUFFIX, 'Your choices', serviceFileText(definition))],
    contracts: [
      file('.wsdl', 'SOAP contract', wsdlOf(service)),
      file('.openapi.json', 'JSON contract', openApiOf(service)),
      ...samplesOf(request, file),
    ],
    schemas: [
      ...schemasOf(service).map((schema) =>
        file(schema.message === 'request' ? '.xsd' : `.${schema.message}.xsd`, 'XML Schema', xsdOf(schema)),
      ),
      file('.request.schema.json', 'JSON Schema of the request', jsonSchemaOf(request)),
      file('.response.schema.json', 'JSON Schema of the response', jsonSchemaOf(response)),
    ],
    host: service.language === 'pli' ? pliFilesOf(service) : cobolHostFilesOf(service),
  };
}

function filer({ name }: ServiceDefinition) {
  return (suffix: string, role: string, text: string): GeneratedFile => ({ name: `${name}${suffix}`, role, text });
}

function samplesOf(request: Mapping, file: ReturnType<typeof filer>): GeneratedFile[] {
  return [
    file('.request.xml', 'Sample request', sampleXml(request)),
    file('.soap11.xml', 'Sample request in SOAP 1.1', sampleXml(request, 'soap11')),
    file('.soap12.xml', 'Sample request in SOAP 1.2', sampleXml(request, 'soap12')),
    file('.request.json', 'Sample request in JSON', sampleJson(request)),
  ];
}

/** `others` are further members that go to the host. */
function cobolHostFilesOf(service: Service, others: readonly GeneratedFile[] = []): GeneratedFile[] {
  const { definition } = service;
  const job = (name: string, role: string, text: string) => ({ name: `${name}.jcl`, role, text });
  const members = cobolFilesOf(service).map(({ name, role, text }) => ({ name, role: COBOL_ROLES[role], text }));
  const names = [...members, ...others].map(({ name }) => name);
  return [
    ...members,
    job(compileJobNameOf(definition), 'Job that compiles and binds', compileJobOf(definition)),
    ...(definition.runtime === 'cics'
      ? [job(assistantJobNameOf(definition), 'Job that makes the WSBind file', assistantJobOf(service))]
      : []),
    filer(definition)('.deployment.md', 'How to put it on the host', deploymentPageOf(service, names)),
  ];
}

export function serviceFileText(definition: ServiceDefinition): string {
  return `${JSON.stringify(definition, undefined, 2)}\n`;
}

const COBOL_ROLES: Readonly<Record<CobolFile['role'], string>> = {
  inbound: 'Inbound converter',
  outbound: 'Outbound converter',
  driver: 'Driver',
  tables: 'Translation tables',
  request: 'Request record',
  response: 'Response record',
};
