import type { ServiceDefinition } from '../definition';

/**
 * How a driver is called. The XML is a request in the inbound code page, and then the reply in the outbound one. An
 * AREA is its length in bytes, PIC 9(9) BINARY, followed by `messageSize` bytes of text.
 *
 * A request is the structure's element: alone, in a SOAP Body, or in a whole Envelope. A reply is an XML declaration
 * and one element, the structure's or failureResponse.
 *
 * - batch: `CALL driver USING AREA`, with an outcome in RETURN-CODE. It calls the business program with the request
 *   record, and with the response record too if that is storage of its own.
 * - cics: LINK with a channel. The driver replaces the Body in DFHWS-BODY with a Body that holds the reply or a Fault,
 *   of SOAP 1.2 if the fullword in DFHWS-SOAPLEVEL is 2. It uses GET CONTAINER (CHANNEL INTO FLENGTH INTOCCSID RESP),
 *   PUT CONTAINER (CHANNEL FROM FLENGTH CHAR FROMCCSID), LINK (PROGRAM COMMAREA LENGTH CHANNEL), ABEND and RETURN.
 * - ims: `CALL driver USING DIRECTION AREA SEGMENT`, with an outcome in RETURN-CODE. DIRECTION is PIC X. With `I` the
 *   request becomes a SEGMENT of LL, ZZ, transaction code and data. The caller has IMS run the transaction, which takes
 *   it by GU and answers by ISRT. With `O` the SEGMENT of that answer becomes the reply. The driver makes no DL/I call.
 *   With several operations there is a fourth argument, a fullword that `I` sets and `O` reads.
 *
 * A one-way operation leaves a reply of length 0, or under CICS the container DFHNORESPONSE.
 */
export const outcomes = { replied: 0, requestRefused: 8, replyFailed: 12 } as const;

/** The bytes of an IMS driver's SEGMENT, which is the most that LL can count. */
export const SEGMENT_SIZE = 32_767;

export function memberNamesOf({ stem }: Pick<ServiceDefinition, 'stem'>) {
  return {
    inbound: `${stem}I`,
    outbound: `${stem}O`,
    driver: `${stem}D`,
    tables: `${stem}T`,
    request: `${stem}Q`,
    response: `${stem}R`,
  };
}
