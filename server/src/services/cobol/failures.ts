import { type Lines, paragraph, quoted, statement } from './source';

/** What an inbound converter has room for. */
export const limits = { depth: 1000, attributes: 100, prefixes: 250, splits: 100 } as const;

interface Failure {
  /** The errorMessageNumber. Clients may act on it, so it never changes. */
  readonly number: number;
  /** It fits in one literal, and has only characters that need no spelling. */
  readonly reason: string;
  /** The description gives the byte of the request too. */
  readonly placed?: true;
}

/** Each has a paragraph, `FAIL-` and its name, which does not return. */
export const failures = {
  'WRONG-TABLES': { number: 1, reason: 'The translation tables are for another compiler.' },
  'NO-SUCH-OPERATION': { number: 2, reason: 'The service has no operation of that number.' },
  'REQUEST-TOO-LONG': { number: 100, reason: 'The request is longer than the message size.' },
  MALFORMED: { number: 101, reason: 'The XML is not well-formed.', placed: true },
  'ENDS-TOO-SOON': { number: 102, reason: 'The XML ends too soon.', placed: true },
  'WRONG-END-TAG': { number: 103, reason: 'The end tag does not match its start tag.', placed: true },
  'NO-CHARACTER': { number: 104, reason: 'These bytes are no character that XML allows.', placed: true },
  'BAD-REFERENCE': { number: 105, reason: 'The entity or character reference is not valid.', placed: true },
  'UNDECLARED-PREFIX': { number: 106, reason: 'The tag has a prefix that is not declared.', placed: true },
  DTD: { number: 107, reason: 'A document type declaration (DTD) is not allowed.', placed: true },
  'TOO-DEEP': { number: 108, reason: `Elements are nested more than ${limits.depth} deep.`, placed: true },
  'TOO-MANY-ATTRIBUTES': {
    number: 109,
    reason: `The tag has more than ${limits.attributes} attributes.`,
    placed: true,
  },
  'TOO-MANY-PREFIXES': { number: 110, reason: `More than ${limits.prefixes} prefixes are in scope.`, placed: true },
  'NO-ROOT': { number: 120, reason: 'The request lacks this element, in its namespace.' },
  'TOO-MANY': { number: 121, reason: 'The element occurs too many times.' },
  'COUNTS-DIFFER': { number: 122, reason: 'Tables that share a counter must be equally long.' },
  'TEXT-IN-GROUP': { number: 123, reason: 'The element takes elements, not text.' },
  'NIL-WITH-CONTENT': { number: 124, reason: 'The element is nil, so it must be empty.' },
  MISSING: { number: 125, reason: 'It is required, and is missing or comes too seldom.' },
  'NO-BRANCH': { number: 126, reason: 'This element or one of its alternatives is required.' },
  'TWO-BRANCHES': { number: 127, reason: 'An alternative to this element has come already.' },
  'NO-OPERATION': { number: 128, reason: 'The request is for no operation of this service.' },
  'NO-PLACE': { number: 129, reason: 'The record has no place for it. See keep, omit and types.' },
  'TOO-LONG': { number: 130, reason: 'The text is too long for its field.' },
  'NOT-IN-CODE-PAGE': { number: 131, reason: 'The host code page lacks a character of the text.' },
  'NOT-A-NUMBER': { number: 132, reason: 'The value is not a valid number.' },
  'NOT-AN-INTEGER': { number: 133, reason: 'The value must be a whole number, with no point.' },
  'OUT-OF-RANGE': { number: 134, reason: 'The number is out of range for its field.' },
  'TOO-PRECISE': { number: 135, reason: 'The number is more precise than its field.' },
  'BAD-FORM': { number: 136, reason: 'The value does not have the form of its type.' },
  'NOT-LISTED': { number: 137, reason: 'The value is none of those that are allowed.' },
  'BAD-LENGTH': { number: 138, reason: 'The value is longer or shorter than its type allows.' },
  'BEYOND-FACETS': { number: 139, reason: 'The number is outside what its type allows.' },
  'OTHER-TYPE': { number: 140, reason: 'Its xsi:type is not the type that the record is for.' },
  'REPLY-TOO-LONG': { number: 200, reason: 'The reply is longer than the message size.' },
  'INVALID-NUMBER': { number: 201, reason: 'The field does not hold a valid number.' },
  'BEYOND-PICTURE': { number: 202, reason: 'The field holds more digits than its PICTURE has.' },
  'BAD-COUNTER': { number: 203, reason: 'The counter of the table is invalid or out of range.' },
  'ILLEGAL-CHARACTER': { number: 204, reason: 'The field holds a character that XML does not allow.' },
  'NAME-NOT-IN-CODE-PAGE': { number: 205, reason: 'The outbound code page lacks a letter of the name.' },
  'TOO-FEW': { number: 206, reason: 'The table has fewer entries than its OCCURS allows.' },
  'NO-BRANCH-HELD': { number: 207, reason: 'Neither this nor any alternative to it is set.' },
  'BAD-FORM-HELD': { number: 208, reason: 'The field holds no value of the type of its element.' },
  'NOT-LISTED-HELD': { number: 209, reason: 'The field holds none of the values that are allowed.' },
  'BAD-LENGTH-HELD': { number: 210, reason: 'The field holds more or less than its type allows.' },
  'BEYOND-FACETS-HELD': { number: 211, reason: 'The field holds a number that its type does not allow.' },
  'BAD-LENGTH-FIELD': { number: 212, reason: 'The length of the field is invalid or out of range.' },
} as const satisfies Record<string, Failure>;

/** The paragraphs of the failures that a procedure performs. */
export function failureParagraphs(procedure: string): Lines {
  const performed = new Set(procedure.match(/(?<=PERFORM FAIL-)[A-Z-]+/g));
  return Object.entries<Failure>(failures)
    .filter(([name]) => performed.has(name))
    .map(([name, { number, reason, placed }]) =>
      paragraph(
        `FAIL-${name}`,
        statement(0, `MOVE ${number} TO FAILURE-NUMBER`),
        statement(0, 'MOVE', quoted(reason), 'TO FAILURE-REASON'),
        placed && statement(0, 'MOVE UC-AT TO FAILURE-PLACE'),
        statement(0, 'PERFORM END-IN-FAILURE'),
      ),
    );
}
