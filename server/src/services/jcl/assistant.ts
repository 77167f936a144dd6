import { memberNamesOf } from '../cobol/calling';
import { bindingNameOf } from '../contracts/wsdl';
import type { BottomUpDefinition, ServiceDefinition } from '../definition';
import { bindingOf } from '../from-contract';
import type { Service } from '../mapping';
import { comment, jobOf, statement, symbol } from './statements';

export const assistantJobNameOf = ({ stem }: ServiceDefinition): string => `${stem}W`;

export const RESOURCE_NAME_LENGTH = 32;

/** Of the WEBSERVICE resource, which a scan of the pipeline names after the WSBind file. */
export const webServiceNameOf = (name: string): string => name.slice(0, RESOURCE_NAME_LENGTH);

/** Has DFHWS2LS make the WSBind file. With XML-ONLY, CICS maps nothing, and gives the driver the SOAP body as it came. */
export function assistantJobOf(service: Service): string {
  const { definition } = service;
  const { name, cics } = definition;
  const isRequester = service.role === 'requester';
  const parameters = {
    WSDL: `${cics.folder}/${name}.wsdl`,
    BINDING: bindingOf(service) ?? bindingNameOf(definition),
    WSBIND: `${cics.folder}/${isRequester ? webServiceNameOf(name) : name}.wsbind`,
    LOGFILE: `${cics.folder}/${name}.log`,
    // It is the lack of a program that makes the file a requester's.
    ...(!isRequester && { PGMNAME: memberNamesOf(definition).driver, URI: cics.uri }),
    'XML-ONLY': 'TRUE',
    'MAPPING-LEVEL': '2.1',
    'MINIMUM-RUNTIME-LEVEL': '2.1',
  };
  return jobFor(definition, 'DFHWS2LS', 'Copy its WSDL to z/OS UNIX first, in binary.', parameters);
}

/** Has DFHLS2WS make the WSBind file and a WSDL from two members of PL/I. CICS then maps the data itself. */
export function structureAssistantJobOf(definition: BottomUpDefinition, request: string, response: string): string {
  const { name, program, cics, codePages } = definition;
  return jobFor(definition, 'DFHLS2WS', `Copy ${request} and ${response} to a library first, and name it in PDSLIB.`, {
    PDSLIB: '//YOUR.PLI.INCLUDE',
    LANG: 'PLI-ENTERPRISE',
    REQMEM: request,
    RESPMEM: response,
    PGMNAME: program.toUpperCase(),
    ...(cics.interface === 'commarea' ? { PGMINT: 'COMMAREA' } : { PGMINT: 'CHANNEL', CONTID: cics.container }),
    URI: cics.uri,
    WSDL: `${cics.folder}/${name}.wsdl`,
    WSBIND: `${cics.folder}/${name}.wsbind`,
    LOGFILE: `${cics.folder}/${name}.log`,
    CCSID: String(codePages.host),
    'MAPPING-LEVEL': '3.0',
  });
}

function jobFor(
  definition: ServiceDefinition,
  procedure: string,
  advice: string,
  parameters: Record<string, string>,
): string {
  const job = assistantJobNameOf(definition);
  return jobOf(
    job,
    'MAKE WSBIND',
    comment(`Makes the WSBind file of the service ${definition.name}. ${advice}`),
    comment('Fit the JOB statement and this name to your site.'),
    symbol('PROCS', 'CICSTS.CICS.SDFHINST', `Holds ${procedure}`),
    statement('', 'JCLLIB', 'ORDER=&PROCS'),
    statement('WSBIND', 'EXEC', procedure, `TMPFILE=${job}`),
    statement('INPUT.SYSUT1', 'DD', '*'),
    Object.entries(parameters).flatMap(([key, value]) => continued(`${key}=${value}`)),
    '/*',
  );
}

const WIDTH = 70;

/** An asterisk ends a line that goes on. No line may start with `/`: JES would take `/*` for the end of the data. */
function continued(parameter: string): string[] {
  if (parameter.length <= WIDTH + 1) return [parameter];
  const end = parameter[WIDTH] === '/' ? WIDTH - 1 : WIDTH;
  return [`${parameter.slice(0, end)}*`, ...continued(parameter.slice(end))];
}
