import * as z from 'zod/mini';
import type { Link } from '../../protocol/mapping';
import { excerpt } from '../../text/prose';
import type { ContractOptions, SettingProblem } from '../definition';

export const MAPPING_SUFFIX = '.mapping.json';

const MAPPING_VERSION = 1;

/** What `NAME.mapping.json` holds. Its paths are from that file's folder, with `/`. */
export interface MappingFile {
  readonly version: 1;
  readonly contract: string;
  readonly options?: Omit<ContractOptions, 'operations'> | undefined;
  readonly copybookPaths?: readonly string[] | undefined;
  readonly operations: Readonly<Record<string, OperationLinks>>;
}

export interface OperationLinks {
  readonly source: string;
  readonly program: string;
  readonly request: MessageLinks;
  readonly response?: MessageLinks | undefined;
}

export interface MessageLinks {
  readonly record: string;
  readonly links: Readonly<Record<string, Link>>;
  /** Only a request has them. */
  readonly constants?: Readonly<Record<string, string>> | undefined;
}

export const MOST_OCCURRENCES = 100;

/** Checks the shape of a mapping file. */
export function mappingFileOf(value: unknown): { file: MappingFile } | { problems: SettingProblem[] } {
  const version = typeof value === 'object' && value && 'version' in value ? value.version : undefined;
  if (typeof version === 'number' && version > MAPPING_VERSION) {
    const message = `This is a version ${version} mapping file, which needs a later Ferrite.`;
    return { problems: [{ path: ['version'], message }] };
  }
  const result = z.safeParse(mappingSchema(), value, { reportInput: true });
  return result.success ? { file: result.data } : { problems: result.error.issues.flatMap(problemsOf) };
}

function problemsOf(issue: z.core.$ZodIssue): SettingProblem[] {
  const path = issue.path.filter((step) => typeof step !== 'symbol');
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ path: [...path, key], message: `"${excerpt(key)}" has no meaning here.` }));
  if (path.length === 0) return [{ path, message: 'This is not a mapping. Start one with ferrite service map.' }];
  const fault = issue.input === undefined ? 'is missing' : `must be ${issue.message}`;
  return [{ path, message: `"${excerpt(String(path.at(-1)))}" ${fault}.` }];
}

let schema: ReturnType<typeof shape> | undefined;

/** schemas/mapping.schema.json is generated from it. Each message follows "must be". */
export function mappingSchema() {
  return (schema ??= shape());
}

function shape() {
  const OBJECT = 'an object, in { }';
  const text = z.string('text in quotes').check(z.maxLength(4096, 'at most 4,096 characters long'));
  const name = text.check(z.minLength(1, 'more than empty quotes'));
  const names = z.array(name, 'a list, in [ ]');
  const count = (least: number, most: number) => {
    const rule = `a whole number from ${least} to ${most}`;
    return z.int(rule).check(z.minimum(least, rule), z.maximum(most, rule));
  };
  const must = <Type extends z.ZodMiniType>(type: Type, meaning: string) => type.check(z.describe(meaning));
  const may = <Type extends z.ZodMiniType>(type: Type, meaning: string) => must(z.optional(type), meaning);
  const FLAG = 'a flag, such as { "field": "HAS-NOTE", "on": "Y", "off": "N" }';
  const flag = z.strictObject({ field: name, on: name, off: text }, FLAG);
  const link = z.strictObject(
    {
      field: may(name, 'The field, as NAME, GROUP.NAME or NAME(2). For a repeated group, its table.'),
      constant: may(text, 'What a response has here, in place of a field.'),
      default: may(text, 'What is stored when a request leaves this out.'),
      values: may(z.record(z.string(), text, OBJECT), 'What the field holds for each value, or for true and false.'),
      picture: may(name, 'How the field holds a date or a time, such as YYYYMMDD.'),
      length: may(name, 'The field that says how many bytes of the text are in use.'),
      counter: may(name, 'The field that counts the occurrences. The default is the object of DEPENDING ON.'),
      present: may(z.union([z.literal('always'), flag], `"always" or ${FLAG}`), 'The flag that says it is there.'),
      nil: may(flag, 'The flag that says it is nil.'),
      occurrences: may(count(1, MOST_OCCURRENCES), 'Takes a repeated element as so many single ones.'),
      ignore: may(z.boolean('true or false'), "A request's value is dropped on purpose."),
    },
    OBJECT,
  );
  const message = {
    record: must(name, 'The record that the program is given.'),
    links: must(z.record(z.string(), link, OBJECT), "By the path below the message's element, such as line/@unit."),
  };
  const constants = may(z.record(z.string(), text, OBJECT), 'By field, what every request stores there.');
  const operation = z.strictObject(
    {
      source: must(name, 'The program or copybook that declares the records. Relative to this file.'),
      program: must(
        text.check(z.regex(/^[A-Za-z0-9@#$][\w@#$-]{0,29}$/, 'a program name: letters, digits, @, #, $, _ and -')),
        'The business program.',
      ),
      request: z.strictObject({ ...message, constants }, OBJECT),
      response: z.optional(z.strictObject(message, OBJECT)),
    },
    OBJECT,
  );
  const options = z.strictObject(
    {
      port: may(name, "The WSDL's port."),
      request: may(name, 'The element of the request, for a contract that is not a WSDL.'),
      response: may(name, 'The element of the response, for a contract that is not a WSDL.'),
      recursion: may(count(0, 20), 'How often an element may stand inside one of its own type.'),
      depth: may(count(0, 100), 'Optional elements that lie deeper are left out.'),
      omit: may(names, 'The paths of optional elements to leave out.'),
      keep: may(names, 'The paths of elements that no depth or recursion cuts.'),
      types: may(z.record(z.string(), name, OBJECT), 'For the name of a type, that of the derived one to use.'),
    },
    OBJECT,
  );
  return z.strictObject({
    $schema: z.optional(z.string()),
    version: must(z.literal(MAPPING_VERSION, String(MAPPING_VERSION)), 'The version of this format.'),
    contract: must(name, 'A WSDL, a schema, a sample document or a DTD. Relative to this file.'),
    options: may(options, 'How the contract is read.'),
    copybookPaths: may(names, 'Folders to look in first for copybooks. Relative to this file.'),
    operations: must(z.record(z.string(), operation, OBJECT), 'The operations that are served, by name.'),
  });
}
