import type { Operation, Service } from '../../mapping';
import { memberNamesOf, outcomes } from '../calling';
import { cobol, comment, entry, memberOf, paragraph, quoted, statement } from '../source';
import { bytesFor, type Driver, eachOperation, messageArea, programsOf } from './driver';

export function batchDriver(service: Service): Driver {
  const { definition, operations } = service;
  const { driver } = memberNamesOf(definition);
  const nameOf = (area: Operation['areas'][number], index: number) =>
    typeof area === 'string' ? `${area.toUpperCase()}-AREA` : `PARAMETER-${index + 1}`;
  const sparesOf = ({ areas }: Operation) =>
    areas.flatMap((area, index) => (typeof area === 'string' ? [] : { name: nameOf(area, index), area }));
  const spares = new Map<string, number>();
  for (const { name, area } of operations.flatMap(sparesOf))
    spares.set(name, Math.max(spares.get(name) ?? 0, bytesFor(area)));
  const call = eachOperation(service, (operation, depth) => [
    sparesOf(operation).map(({ name }) => statement(depth, `MOVE LOW-VALUES TO ${name}`)),
    statement(depth, `CALL ${quoted(operation.program)}`),
    statement(depth + 1, 'USING', ...operation.areas.map(nameOf)),
  ]);
  return {
    summary: [
      `${driver} answers a request of service ${definition.name} by calling ${programsOf(service)}.`,
      `CALL '${driver}' USING MESSAGE-AREA, which holds the request and then the reply. RETURN-CODE is 0, or ` +
        `${outcomes.requestRefused} if the request was refused, or ${outcomes.replyFailed} if no reply could be made. ` +
        'The reply is then a failureResponse.',
    ],
    overlays: ({ areas }) => !areas.includes('response'),
    data: memberOf(
      spares.size > 0 && comment('What the program takes besides the records of the messages.'),
      [...spares].map(([name, bytes]) => entry(0, 1, name, `PIC X(${bytes})`)),
    ).trimEnd(),
    linkage: messageArea(definition.messageSize),
    procedure: cobol`
       PROCEDURE DIVISION USING MESSAGE-AREA.
       ANSWER-REQUEST.
           PERFORM READ-REQUEST
           IF CONVERTED
               PERFORM CALL-PROGRAM
               PERFORM WRITE-REPLY
           END-IF
           MOVE OUTCOME TO RETURN-CODE
           GOBACK.

${memberOf(paragraph('CALL-PROGRAM', call))}
`,
  };
}
