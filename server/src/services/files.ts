import { type CobolFile, cobolFilesOf } from './cobol/files';
import { jsonSchemaOf, openApiOf } from './contracts/openapi';
import { sampleJson, sampleXml } from './contracts/samples';
import { wsdlOf } from './contracts/wsdl';
import { schemasOf, xsdOf } from './contracts/xsd';
import type { ServiceDefinition } from './definition';
import { deploymentPageOf } from './deployment';
import { assistantJobNameOf, assistantJobOf } from './jcl/assistant';
import { compileJobNameOf, compileJobOf } from './jcl/compile';
import type { DerivedService } from './derived';
import { pliFilesOf } from './pli/files';

export interface GeneratedFile {
  /** With no folder. */
  readonly name: string;
  /** What it is, in a few words for the user. */
  readonly role: string;
  readonly text: string;
}

export const SERVICE_SUFFIX = '.service.json';

/** All that is generated for a service, starting with its service file. */
export function filesOf(service: DerivedService): GeneratedFile[] {
  return Object.values(partsOf(service)).flat();
}

/** The same, in the parts that IBM's batch processor lets one ask for. */
export function partsOf(
  service: DerivedService,
): Record<'choices' | 'contracts' | 'schemas' | 'host', GeneratedFile[]> {
  const { definition, request, response } = service;
  const file = (suffix: string, role: string, text: string) => ({ name: `${definition.name}${suffix}`, role, text });
  return {
    choices: [file(SERVICE_SUFFIX, 'Your choices', serviceFileText(definition))],
    contracts: [
      file('.wsdl', 'SOAP contract', wsdlOf(service)),
      file('.openapi.json', 'JSON contract', openApiOf(service)),
      file('.request.xml', 'Sample request', sampleXml(request)),
      file('.soap11.xml', 'Sample request in SOAP 1.1', sampleXml(request, 'soap11')),
      file('.soap12.xml', 'Sample request in SOAP 1.2', sampleXml(request, 'soap12')),
      file('.request.json', 'Sample request in JSON', sampleJson(request)),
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

function cobolHostFilesOf(service: DerivedService): GeneratedFile[] {
  const { definition } = service;
  const job = (name: string, role: string, text: string) => ({ name: `${name}.jcl`, role, text });
  const members = cobolFilesOf(service);
  return [
    ...members.map(({ name, role, text }) => ({ name, role: COBOL_ROLES[role], text })),
    job(compileJobNameOf(definition), 'Job that compiles and binds', compileJobOf(definition)),
    ...(definition.runtime === 'cics'
      ? [job(assistantJobNameOf(definition), 'Job that makes the WSBind file', assistantJobOf(definition))]
      : []),
    {
      name: `${definition.name}.deployment.md`,
      role: 'How to put it on the host',
      text: deploymentPageOf(service, members),
    },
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
