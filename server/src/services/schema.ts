import * as z from 'zod/mini';
import { countOf } from '../text/prose';
import { FAILURE } from './contracts/xsd';
import { MESSAGE_SIZES } from './sizes';

export const SERVICE_VERSION = 1;

/** Names that Windows keeps for devices, with any extension. */
export const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** No pattern admits a quote, a blank, a control character or markup unless its setting needs it. */
export const PATTERNS = {
  /** Not the start of a device's name, which a member's letter would complete. */
  stem: /^(?!(CO|PR|AU|NU)$)[A-Z][A-Z0-9]{0,6}$/,
  container: /^[A-Za-z0-9$@#/%?!:=,;._-]{1,16}$/,
  member: /^[A-Z@#$][A-Z0-9@#$]{0,7}$/,
  uri: /^[A-Za-z][A-Za-z0-9+.-]*:([\w.~:/?#@!$()*+,;=-]|%[0-9A-Fa-f]{2})+$/,
  endpoint: /^https?:\/\/([\w.-]+|\[[0-9A-Fa-f:]+\])(:\d{1,5})?([/?]([\w.~:/?@!$&()*+,;=-]|%[0-9A-Fa-f]{2})*)?$/,
  /** From the root, with no `.` or `..` in it. */
  path: /^(\/\w[\w.-]*)+$/,
};

/** The most that a size of a top-down service may be. */
export const MOST_SIZES = { length: 16_000_000, count: 1_000_000, digits: 31 };

let schemas: ReturnType<typeof build> | undefined;

/** The shape of a service file, for each scenario. Each message follows "must be". */
export function serviceSchemas() {
  return (schemas ??= build());
}

/** All of them in one, from which schemas/service.schema.json is generated. */
export function serviceSchema() {
  const { 'bottom-up': bottomUp, 'top-down': topDown, 'meet-in-the-middle': meet } = serviceSchemas();
  return z.discriminatedUnion('scenario', [bottomUp, topDown, meet]);
}

function build() {
  const about = <Schema extends z.ZodMiniType>(type: Schema, description: string) =>
    type.check(z.describe(description));
  const text = (pattern: RegExp, rule: string, most = 255) =>
    z.string().check(z.regex(pattern, rule), z.maxLength(most, `at most ${countOf(most, 'character')} long`));
  const whole = (least: number, most: number) => {
    const rule = `a whole number from ${least} to ${most}`;
    return z.int(rule).check(z.minimum(least, rule), z.maximum(most, rule));
  };
  // eslint-disable-next-line no-control-regex -- they are what it keeps out
  const line = text(/^[^\x00-\x1f\x7f]+$/, 'one line of text, and not empty', 4096);
  const xmlName = text(/^[A-Za-z][\w-]*$/, 'a letter, then letters, digits, _ or -', 64);
  const uri = text(PATTERNS.uri, 'an absolute URI with no blank, quote or &, such as urn:bank:accounts', 200);
  const member = text(PATTERNS.member, '1 to 8 capitals, digits, @, # or $, and not start with a digit');
  const container = text(PATTERNS.container, '1 to 16 letters, digits or any of $ @ # / % ? ! : = , ; . _ -');
  const path = text(PATTERNS.path, 'a path from the root, such as /a/b, of letters, digits, _ . and -', 160);
  const message = z.strictObject({
    structure: about(line, 'A record, group or field. For a copybook with no level 01, the name of the copybook.'),
    element: about(
      z.optional(xmlName.check(z.refine((name) => name !== FAILURE, `some other name than ${FAILURE}`))),
      "The name of the element in the body. The default follows from the structure's.",
    ),
    namespace: about(uri, "The namespace of the message's elements."),
    exclude: about(z.array(line), 'The fields to leave out, each as the names below the structure: GROUP.FIELD.'),
    redefinitions: about(z.array(line), 'The redefinitions that stand in place of what they redefine.'),
    optionalTables: about(
      z.optional(z.boolean()),
      'Lets every DEPENDING ON table be empty, whatever its OCCURS clause says.',
    ),
    fingerprint: about(text(/^[0-9a-f]*$/, 'hexadecimal'), 'Written by Ferrite, to tell when the record has changed.'),
  });
  const bottomUp = z.strictObject({
    $schema: z.optional(z.string()),
    version: about(z.literal(SERVICE_VERSION), 'The version of this format.'),
    name: about(xmlName, 'The name of the service in its contracts, and of its files.').check(
      z.refine((name) => !DEVICE_NAME.test(name), 'a name that Windows allows for a file'),
    ),
    scenario: about(z.literal('bottom-up'), 'Bottom-up makes the contract from the records.'),
    runtime: about(z.enum(['batch', 'cics', 'ims']), 'Where the business program runs.'),
    source: about(line, 'The program or copybook that declares the structures. Relative to this file.'),
    copybookPaths: about(z.optional(z.array(line)), 'Folders to look in first for copybooks. Relative to this file.'),
    program: about(
      text(/^[A-Za-z0-9@#$][\w@#$-]*$/, 'a program name: letters, digits, @, #, $, _ and -', 30),
      'The business program.',
    ),
    stem: about(
      text(PATTERNS.stem, '1 to 7 capitals or digits that start with a letter, and not CO, PR, AU or NU'),
      'The generated members are named with this and one letter.',
    ),
    operation: about(xmlName, 'The name of the one operation.'),
    namespace: about(uri, 'The namespace of the WSDL and of the failure reply.'),
    endpoint: about(
      text(PATTERNS.endpoint, 'an http or https address with no user name, blank or quote'),
      'The address that the contracts give.',
    ).check(z.refine((address) => !PATTERNS.endpoint.test(address) || URL.canParse(address), 'a valid address')),
    request: message,
    response: message,
    codePages: z.strictObject({
      inbound: about(whole(1, 65535), 'The CCSID of requests.'),
      host: about(whole(1, 65535), 'The CCSID of text in the records.'),
      outbound: about(whole(1, 65535), 'The CCSID of replies.'),
    }),
    messageSize: about(whole(MESSAGE_SIZES.least, MESSAGE_SIZES.most), 'The longest XML message, in bytes.'),
    illegalCharacters: about(
      z.enum(['filter', 'halt', 'keep']),
      'What becomes of a character in a reply that XML does not allow.',
    ),
    cics: z.strictObject({
      interface: about(z.enum(['commarea', 'container']), 'How the business program gets its data.'),
      channel: about(container, 'The channel that the business program is linked with.'),
      container: about(container, 'The container of the request.'),
      responseContainer: about(container, 'The container of the response.'),
      uri: about(path, 'The path that CICS serves.'),
      pipeline: about(member, 'The provider PIPELINE resource.'),
      folder: about(path, "The pipeline's z/OS UNIX pickup folder, for the WSDL and WSBind files."),
    }),
    ims: z.strictObject({
      transactionCode: about(
        text(/^[A-Z0-9@#$]{1,8}$/, '1 to 8 capitals, digits, @, # or $'),
        'The transaction of the business program.',
      ),
      soapAction: about(uri, 'The SOAPAction, which names the correlator.'),
      connectionBundle: about(text(/^[\w.-]+$/, 'letters, digits, _ . and -', 20), "The gateway's connection bundle."),
      adapterType: about(text(/^[\w .-]+$/, 'letters, digits, blanks, _ . and -', 64), 'The adapter in IMS Connect.'),
      ltermName: about(text(/^[A-Z0-9@#$]{0,8}$/, 'at most 8 capitals, digits, @, # or $'), 'The LTERM, if any.'),
      socketTimeout: about(whole(0, 2 ** 31 - 1), 'In milliseconds.'),
      executionTimeout: about(whole(0, 3_600_000), 'In milliseconds.'),
    }),
  });
  const { $schema, version, name, runtime, stem, namespace, endpoint, copybookPaths } = bottomUp.shape;
  const { codePages, messageSize, illegalCharacters, cics, ims } = bottomUp.shape;
  const head = { $schema, version, name };
  const tail = { namespace, endpoint, codePages, messageSize, illegalCharacters, cics, ims };
  const fingerprint = about(
    text(/^[0-9a-f]*$/, 'hexadecimal'),
    'Written by Ferrite, to tell when the converters are out of date.',
  );
  const optional = <Schema extends z.ZodMiniType>(type: Schema, description: string) =>
    about(z.optional(type), description);
  const [length, count] = [whole(1, MOST_SIZES.length), whole(1, MOST_SIZES.count)];
  const topDown = z.strictObject({
    ...head,
    scenario: about(z.literal('top-down'), 'Top-down makes the records from the contract.'),
    runtime,
    role: about(z.enum(['provider', 'requester']), 'Whether the program answers the service, or calls it from CICS.'),
    contract: about(line, 'A WSDL, a schema, a sample document or a DTD. Relative to this file.'),
    options: z.strictObject({
      port: optional(line, "The WSDL's port, or its binding if it has no service."),
      operations: optional(z.array(line), 'The operations to import. The default is all.'),
      request: optional(line, 'The element of the request, if the contract is not a WSDL.'),
      response: optional(line, 'The element of the response, if the contract is not a WSDL.'),
      recursion: optional(whole(0, 20), 'How often an element may stand inside one of its own type.'),
      depth: optional(whole(0, 100), 'Optional elements with more than this many around them are left out.'),
      keep: optional(z.array(line), 'The paths of elements that no depth or recursion cuts.'),
      omit: optional(z.array(line), 'The paths of optional elements to leave out.'),
      types: optional(z.record(line, line), 'For the name of a type, that of the derived type to use in its place.'),
    }),
    sizes: z.strictObject({
      text: about(length, 'The characters of a string with no greatest length.'),
      binary: about(length, 'The bytes of binary data with no greatest length.'),
      list: about(count, 'The occurrences of an unbounded list.'),
      innerList: about(count, 'The occurrences of an unbounded list inside another list.'),
      digits: about(whole(1, MOST_SIZES.digits), 'The digits of a number with no bounds.'),
      decimals: about(whole(0, MOST_SIZES.digits), 'How many of the digits of such a decimal follow the point.'),
      mostLength: optional(length, 'The most characters or bytes, even where the contract allows more.'),
      mostCount: optional(count, 'The most occurrences, even where the contract allows more.'),
      lengths: about(z.record(line, length), 'Characters, bytes or digits for single items, by path: Order/note.'),
      counts: about(z.record(line, count), 'Occurrences for single lists, by path: Order/line.'),
    }),
    program: about(
      text(/^[A-Z][A-Z0-9]{0,7}$/, '1 to 8 capitals or digits that start with a letter'),
      'The provider or requester. Ferrite writes it once, and it is then yours.',
    ).check(z.refine((name) => !DEVICE_NAME.test(name), 'a name that Windows allows for a file')),
    stem: about(
      text(PATTERNS.stem, '1 to 5 capitals or digits that start with a letter, and not CO, PR, AU or NU', 5),
      'The generated members are named with this and up to three characters.',
    ),
    fingerprint,
    ...tail,
  });
  const meet = z.strictObject({
    ...head,
    scenario: about(z.literal('meet-in-the-middle'), 'Meet-in-the-middle maps a contract to records that exist.'),
    runtime,
    mapping: about(line, 'The mapping file, which names the contract and the records. Relative to this file.'),
    copybookPaths,
    stem,
    fingerprint,
    ...tail,
  });
  return { 'bottom-up': bottomUp, 'top-down': topDown, 'meet-in-the-middle': meet };
}
