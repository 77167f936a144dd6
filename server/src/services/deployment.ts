import { countOf, listOf } from '../text/prose';
import { memberNamesOf } from './cobol/files';
import type { ServiceDefinition } from './definition';
import { assistantJobNameOf, webServiceNameOf } from './jcl/assistant';
import { compileJobNameOf } from './jcl/compile';
import type { Operation, Service } from './mapping';

/** A page in Markdown on how to put the service on the host. Settings are code spans, and none can hold a backtick. */
export function deploymentPageOf(service: Service, files: readonly string[]): string {
  const { definition } = service;
  const { name, codePages } = definition;
  const named = (extension: string) =>
    files.flatMap((file) => (file.endsWith(extension) ? `\`${file}\`` : [])).join(', ');
  const pages = { batch: forBatch, cics: service.role === 'requester' ? forRequester : forCics, ims: forIms };
  const rest = pages[definition.runtime](service);
  return `# Deploying \`${name}\`

Ferrite generated this page from \`${name}.service.json\`. Its output has not been tried on z/OS, so test it before you rely on it.

## Compile

1. Copy ${named('.cbl')} to a source library, and ${named('.cpy')} to a copybook library, as text in CCSID ${codePages.host}.
2. Fit the JOB and SET statements of \`${compileJobNameOf(definition)}.jcl\` to your site, and submit it.

${rest}`;
}

function programsOf({ operations }: Service): string {
  return listOf([...new Set(operations.map(({ program }) => `\`${program}\``))], 'and');
}

/** The step that puts the WSDL where the CICS assistant looks for it. */
function copyingOf({ definition: { name, cics }, contract }: Service, mode: 'provider' | 'requester'): string {
  const what = !contract
    ? `\`${name}.wsdl\` to \`${cics.folder}\` in binary.`
    : contract.kind === 'wsdl'
      ? `your WSDL to \`${cics.folder}/${name}.wsdl\` in binary, and the files that it imports to where it looks for them.`
      : `\`${name}.wsdl\` to \`${cics.folder}\` in binary, with the schemas beside it.`;
  return `Copy ${what} That folder must be the WSDIR of the ${mode} pipeline \`${cics.pipeline}\`.`;
}

function forBatch(service: Service): string {
  const { definition, operations } = service;
  const { messageSize, codePages } = definition;
  const describe = (area: Operation['areas'][number], { areas, response }: Operation) => {
    if (typeof area !== 'string') return `LOW-VALUES for ${area.name ?? 'another parameter'}`;
    return areas.includes('response') || !response ? `the ${area}` : 'one record for the request and the response';
  };
  const calls = operations.map((operation) => operation.areas.map((area) => describe(area, operation)).join(', then '));
  const passed = [...new Set(calls)].join('; or, for some operations, ');
  return `## Call

Put the new modules and ${programsOf(service)} in the caller's STEPLIB. The driver passes the program ${passed}.

\`\`\`cobol
       01  XML-AREA.
           05  XML-LENGTH              PIC 9(9) BINARY.
           05  XML-TEXT                PIC X(${messageSize}).

           CALL '${memberNamesOf(definition).driver}' USING XML-AREA
\`\`\`

The area holds a request in CCSID ${codePages.inbound}, and comes back with the reply in CCSID ${codePages.outbound}. RETURN-CODE is 0 unless the reply is a \`failureResponse\`.
`;
}

function forCics(service: Service): string {
  const { definition, contract } = service;
  const { name, cics } = definition;
  const { driver } = memberNamesOf(definition);
  const carrier =
    cics.interface === 'commarea'
      ? 'a COMMAREA'
      : `the channel \`${cics.channel}\`: the request in \`${cics.container}\`, and the response in \`${cics.responseContainer}\``;
  return `## Install in CICS

1. Put the load library in DFHRPL, and define the program \`${driver}\` unless programs are autoinstalled.
2. ${copyingOf(service, 'provider')}
3. Fit \`${assistantJobNameOf(definition)}.jcl\` to your site, and submit it. The CICS assistant writes \`${name}.wsbind\`, whose format is not public.
4. Enter \`CEMT PERFORM PIPELINE(${cics.pipeline}) SCAN\`. CICS then serves \`${cics.uri}\`.

CICS gives the driver the SOAP body in DFHWS-BODY. The driver links to ${programsOf(service)} with ${carrier}.

${contract?.kind === 'wsdl' ? "The job's BINDING is that of the port that was read." : 'The job binds SOAP 1.1. For a SOAP 1.2 pipeline, change `Soap11` to `Soap12` in its BINDING.'}
`;
}

function forRequester(service: Service): string {
  const { name, cics } = service.definition;
  return `## Install in CICS

1. Put the load library in DFHRPL, and define the program ${programsOf(service)} unless programs are autoinstalled.
2. ${copyingOf(service, 'requester')}
3. Fit \`${assistantJobNameOf(service.definition)}.jcl\` to your site, and submit it. The CICS assistant writes the WSBind file, whose format is not public.
4. Enter \`CEMT PERFORM PIPELINE(${cics.pipeline}) SCAN\`. CICS then has the WEBSERVICE \`${webServiceNameOf(name)}\`.

The program puts the SOAP body in DFHWS-BODY, and issues INVOKE SERVICE. CICS calls the address in the WSDL, unless you add URI or URIMAP to that command. A SOAP fault raises no condition, so the program finds it when the response does not convert.
`;
}

function forIms({ definition, operations, contract }: Service): string {
  const { name, ims } = definition;
  return `## The correlator

The format of IMS SOAP Gateway's correlator file is not public. Enter these settings in the gateway's own tool, and deploy ${contract?.kind === 'wsdl' ? 'your WSDL' : `\`${name}.wsdl\``} with it.

| Setting | Value |
| --- | --- |
${correlatorOf(definition, operations)
  .map(([setting, value]) => `| ${setting} | ${value === '' ? 'None' : `\`${value}\``} |`)
  .join('\n')}

## Call

\`CALL '${memberNamesOf(definition).driver}' USING DIRECTION AREA SEGMENT\`. AREA is a fullword length and ${countOf(definition.messageSize, 'byte')} of XML.${operations.length > 1 ? ' A fourth argument is a fullword for the operation, which `I` sets and `O` reads.' : ''}

| DIRECTION | What the driver does |
| --- | --- |
| \`I\` | Turns the request in AREA into a SEGMENT of LL, ZZ, \`${ims.transactionCode}\` and the data |
| \`O\` | Turns the SEGMENT that the transaction inserted into the reply in AREA |

How IMS Connect's own XML adapter calls a converter is not public either. Call the driver from your own exit or front end.
`;
}

function correlatorOf(
  { name, stem, ims }: ServiceDefinition,
  operations: readonly Operation[],
): [string, string | number][] {
  return [
    ['Service', `${name}Service`],
    ['Operation', operations.map((operation) => operation.name.replace(/[`|\s]/g, '_')).join(', ')],
    ['SOAPAction', ims.soapAction],
    ['Transaction code', ims.transactionCode],
    ['Converter', memberNamesOf({ stem }).driver],
    ['Adapter type', ims.adapterType],
    ['Connection bundle', ims.connectionBundle],
    ['LTERM name', ims.ltermName],
    ['Socket timeout, in milliseconds', ims.socketTimeout],
    ['Execution timeout, in milliseconds', ims.executionTimeout],
  ];
}
