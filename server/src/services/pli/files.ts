import { assistantJobNameOf, structureAssistantJobOf } from '../jcl/assistant';
import type { DerivedService } from '../derived';
import { assistantDeclarationOf } from './declaration';

/** What goes to the host for a PL/I service. There is no converter: under CICS, the assistant maps the data. */
export function pliFilesOf(service: DerivedService): Record<'name' | 'role' | 'text', string>[] {
  const { definition } = service;
  const [request, response] = [`${definition.stem}Q`, `${definition.stem}R`];
  const job = `${assistantJobNameOf(definition)}.jcl`;
  const page = (text: string) => ({
    name: `${definition.name}.deployment.md`,
    role: 'How to put it on the host',
    text: `# Deploying \`${definition.name}\`

Ferrite generated this page from \`${definition.name}.service.json\`. Its output has not been tried on z/OS, so test it before you rely on it.

${text}`,
  });
  if (definition.runtime !== 'cics')
    return [
      page(
        `Ferrite generates no converter for PL/I. The contracts describe the structures of \`${definition.program}\`, for a gateway or a front end of your own. Only a CICS service gets a job, in which the CICS assistant does the mapping.\n`,
      ),
    ];

  const { name, program, cics, codePages } = definition;
  const carrier = cics.interface === 'commarea' ? 'a COMMAREA' : `the container \`${cics.container}\``;
  return [
    { name: `${request}.inc`, role: 'Request, for the CICS assistant', text: assistantDeclarationOf(service.request) },
    {
      name: `${response}.inc`,
      role: 'Response, for the CICS assistant',
      text: assistantDeclarationOf(service.response),
    },
    { name: job, role: 'Job that makes the WSBind file', text: structureAssistantJobOf(definition, request, response) },
    page(`## Install in CICS

1. Copy \`${request}.inc\` and \`${response}.inc\` to a library, as text in CCSID ${codePages.host}.
2. Fit \`${job}\` to your site, name that library in its PDSLIB, and submit it. The CICS assistant writes \`${name}.wsbind\` and a WSDL to \`${cics.folder}\`, which must be the WSDIR of the provider pipeline \`${cics.pipeline}\`.
3. Enter \`CEMT PERFORM PIPELINE(${cics.pipeline}) SCAN\`. CICS then serves \`${cics.uri}\`, and links to \`${program}\` with ${carrier}.

## Which contract callers get

There is no converter for PL/I, so CICS maps the data itself. **Give callers of CICS the WSDL that the job writes.** The contracts in this folder are for a gateway or a front end of your own. The assistant's differs from them:

- It has its own namespaces, and its own element around each message.
- It carries **every byte of the record**. Padding, and fields that you left out, are elements named \`PAD\`.
- A picture is text. Bits, and types that the assistant lacks, are hexadecimal.
- A table with REFER is always full.
`),
  ];
}
