import type { DerivedService } from '../../derived';
import { memberNamesOf, outcomes } from '../calling';
import { cobol, comment, entry, memberOf, quoted, statement } from '../source';
import { bytesFor, type Driver, messageArea } from './driver';

export function batchDriver({ definition, areas }: DerivedService): Driver {
  const { driver } = memberNamesOf(definition);
  const nameOf = (area: (typeof areas)[number], index: number) =>
    typeof area === 'string' ? `${area.toUpperCase()}-AREA` : `PARAMETER-${index + 1}`;
  const spares = areas.flatMap((area, index) => (typeof area === 'string' ? [] : { name: nameOf(area, index), area }));
  const call = memberOf(
    spares.map(({ name }) => statement(1, `MOVE LOW-VALUES TO ${name}`)),
    statement(1, `CALL ${quoted(definition.program)}`),
    statement(2, 'USING', ...areas.map(nameOf)),
  );
  return {
    summary: [
      `${driver} answers a request of service ${definition.name} by calling ${definition.program}.`,
      `CALL '${driver}' USING MESSAGE-AREA, which holds the request and then the reply. RETURN-CODE is 0, or ` +
        `${outcomes.requestRefused} if the request was refused, or ${outcomes.replyFailed} if no reply could be made. ` +
        'The reply is then a failureResponse.',
    ],
    overlays: !areas.includes('response'),
    data: memberOf(
      spares.length > 0 && comment('What the program takes besides the records of the messages.'),
      spares.map(({ name, area }) => entry(0, 1, name, `PIC X(${bytesFor(area)})`)),
    ).trimEnd(),
    linkage: messageArea(definition.messageSize),
    procedure: cobol`
       PROCEDURE DIVISION USING MESSAGE-AREA.
       ANSWER-REQUEST.
           PERFORM PREPARE-RECORDS
           PERFORM READ-REQUEST
           IF CONVERTED
${call.trimEnd()}
               PERFORM WRITE-REPLY
           END-IF
           MOVE OUTCOME TO RETURN-CODE
           GOBACK.
`,
  };
}
