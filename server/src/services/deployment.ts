import { countOf } from '../text/prose';
import { type CobolFile, memberNamesOf } from './cobol/files';
import type { BottomUpDefinition } from './definition';
import { assistantJobNameOf } from './jcl/assistant';
import { compileJobNameOf } from './jcl/compile';
import type { DerivedService } from './derived';

/** A page in Markdown on how to put the service on the host. Settings are code spans, and none can hold a backtick. */
export function deploymentPageOf(service: DerivedService, members: readonly CobolFile[]): string {
  const { definition } = service;
  const { name, codePages } = definition;
  const named = (kind: CobolFile['kind']) =>
    members.flatMap((member) => (member.kind === kind ? `\`${member.name}\`` : [])).join(', ');
  const rest = { batch: forBatch, cics: forCics, ims: forIms }[definition.runtime](service);
  return `# Deploying \`${name}\`

Ferrite generated this page from \`${name}.service.json\`. Its output has not been tried on z/OS, so test it before you rely on it.

## Compile

1. Copy ${named('program')} to a source library, and ${named('copybook')} to a copybook library, as text in CCSID ${codePages.host}.
2. Fit the JOB and SET statements of \`${compileJobNameOf(definition)}.jcl\` to your site, and submit it.

${rest}`;
}

function forBatch({ definition, areas }: DerivedService): string {
  const { program, messageSize, codePages } = definition;
  const describe = (area: (typeof areas)[number]) => {
    if (typeof area !== 'string') return `LOW-VALUES for ${area.name ?? 'another parameter'}`;
    return areas.includes('response') ? `the ${area}` : 'one record for the request and the response';
  };
  const passed = areas.map(describe).join(', then ');
  return `## Call

Put the new modules and \`${program}\` in the caller's STEPLIB. The driver passes the program ${passed}.

\`\`\`cobol
       01  XML-AREA.
           05  XML-LENGTH              PIC 9(9) BINARY.
           05  XML-TEXT                PIC X(${messageSize}).

           CALL '${memberNamesOf(definition).driver}' USING XML-AREA
\`\`\`

The area holds a request in CCSID ${codePages.inbound}, and comes back with the reply in CCSID ${codePages.outbound}. RETURN-CODE is 0 unless the reply is a \`failureResponse\`.
`;
}

function forCics({ definition }: DerivedService): string {
  const { name, program, cics } = definition;
  const { driver } = memberNamesOf(definition);
  const carrier =
    cics.interface === 'commarea'
      ? 'a COMMAREA'
      : `the channel \`${cics.channel}\`: the request in \`${cics.container}\`, and the response in \`${cics.responseContainer}\``;
  return `## Install in CICS

1. Put the load library in DFHRPL, and define the program \`${driver}\` unless programs are autoinstalled.
2. Copy \`${name}.wsdl\` to \`${cics.folder}\` in binary. That folder must be the WSDIR of the provider pipeline \`${cics.pipeline}\`.
3. Fit \`${assistantJobNameOf(definition)}.jcl\` to your site, and submit it. The CICS assistant writes \`${name}.wsbind\`, whose format is not public.
4. Enter \`CEMT PERFORM PIPELINE(${cics.pipeline}) SCAN\`. CICS then serves \`${cics.uri}\`.

CICS gives the driver the SOAP body in DFHWS-BODY. The driver links to \`${program}\` with ${carrier}.

The job binds SOAP 1.1. For a SOAP 1.2 pipeline, change \`Soap11\` to \`Soap12\` in its BINDING.
`;
}

function forIms({ definition }: DerivedService): string {
  const { name, ims } = definition;
  return `## The correlator

The format of IMS SOAP Gateway's correlator file is not public. Enter these settings in the gateway's own tool, and deploy \`${name}.wsdl\` with it.

| Setting | Value |
| --- | --- |
${correlatorOf(definition)
  .map(([setting, value]) => `| ${setting} | ${value === '' ? 'None' : `\`${value}\``} |`)
  .join('\n')}

## Call

\`CALL '${memberNamesOf(definition).driver}' USING DIRECTION AREA SEGMENT\`. AREA is a fullword length and ${countOf(definition.messageSize, 'byte')} of XML.

| DIRECTION | What the driver does |
| --- | --- |
| \`I\` | Turns the request in AREA into a SEGMENT of LL, ZZ, \`${ims.transactionCode}\` and the data |
| \`O\` | Turns the SEGMENT that the transaction inserted into the reply in AREA |

How IMS Connect's own XML adapter calls a converter is not public either. Call the driver from your own exit or front end.
`;
}

function correlatorOf({ name, operation, stem, ims }: BottomUpDefinition): [string, string | number][] {
  return [
    ['Service', `${name}Service`],
    ['Operation', operation],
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
