import { resolve } from 'node:path';
import type { Sizes, TopDownDefinition } from '../services/definition';
import { SERVICE_SUFFIX } from '../services/files';
import { keptFor } from '../services/import/read';
import { topDownDefaults } from '../services/top-down/defaults';
import { fittedReading } from '../services/top-down/import';
import { type TopDownService, topDownServiceOf } from '../services/top-down/service';
import type { OpenSize } from '../services/top-down/sizes';
import { countOf } from '../text/prose';
import { pathFrom } from '../workspace/services';
import { readContractAt } from '../workspace/services-contract';
import { planOutput } from '../workspace/services-plan';
import { pathOfUri, uriOfPath } from '../workspace/uri';
import { codePageIn, deliver, refusal, reporting } from './service-output';
import { Status, UsageError } from './status';
import { kindOf, workspaceFor } from './surroundings';

export interface ImportOptions {
  readonly runtime: TopDownDefinition['runtime'];
  readonly out: string;
  readonly requester?: boolean;
  readonly name?: string;
  readonly program?: string;
  readonly codepage?: string;
  readonly port?: string;
  readonly operations?: string[];
  readonly request?: string;
  readonly response?: string;
  readonly recursion?: string;
  readonly depth?: string;
  readonly keep?: string[];
  readonly example?: string[];
  readonly omit?: string[];
  readonly types?: string[];
  readonly size?: string[];
  readonly length?: string[];
  readonly count?: string[];
  readonly verbose?: boolean;
  readonly force?: boolean;
}

export function importContract(file: string, flags: ImportOptions): number {
  if (kindOf(file) !== 'file')
    throw new UsageError(`${file} is a folder. Name a WSDL, a schema, a DTD or a sample message`);
  const { runtime, name, port, operations, request, response, omit } = flags;
  if (flags.requester && runtime !== 'cics')
    throw new UsageError('a requester calls through CICS, so it needs --runtime cics');
  const workspace = workspaceFor([]);
  const examples = (flags.example ?? []).map((example) => {
    const member = workspace.read(uriOfPath(resolve(example)));
    if ('message' in member) throw new UsageError(`cannot read ${example}: ${member.message}`);
    return keptFor(member);
  });
  const refused = refusal(
    examples.flatMap(({ diagnostics }) => diagnostics),
    workspace,
  );
  if (refused !== undefined) return refused;
  const keep = [...new Set([...(flags.keep ?? []), ...examples.flatMap(({ paths }) => paths)])];
  const number = (flag: string, text: string | undefined) => (text === undefined ? undefined : wholeIn(flag, text));
  const choices = {
    runtime,
    role: flags.requester ? 'requester' : 'provider',
    name,
    program: flags.program?.toUpperCase(),
    codePage: codePageIn(flags.codepage),
    options: {
      ...{ port, operations, request, response, omit },
      keep: keep.length > 0 ? keep : undefined,
      recursion: number('--recursion', flags.recursion),
      depth: number('--depth', flags.depth),
      types: flags.types && Object.fromEntries(pairsIn('--types', flags.types)),
    },
    sizes: sizesIn(flags),
  } as const;

  const { reading, options } = fittedReading((wanted) => readContractAt(resolve(file), workspace, wanted), choices);
  if ('message' in reading) throw new UsageError(`cannot read ${file}: ${reading.message}`);
  const status = refusal(reading.diagnostics, workspace);
  if (!reading.contract) return status ?? Status.InputHasErrors;

  const folder = resolve(flags.out);
  const definition = topDownDefaults(reading.contract, {
    ...choices,
    options,
    contract: pathFrom(folder, resolve(file)),
  });
  const made = topDownServiceOf(definition, reading.contract);
  if ('problems' in made) {
    const misuse = made.problems.find(
      ({ path: [key, inner] }) => key === 'name' || key === 'program' || inner !== undefined,
    );
    if (misuse) throw new UsageError(misuse.message.replace(/^"(?:options\.)?(\w+)"/, '--$1').replace(/\.$/, ''));
    for (const { message } of made.problems) console.error(`ferrite: ${message}`);
    return Status.InputHasErrors;
  }
  const sources = reading.read.flatMap(({ uri }) => pathOfUri(uri) ?? []);
  const outcome = reporting(() => deliver([planOutput(folder, made.service, sources)], flags.force === true));
  if (outcome !== Status.Fine) return outcome;
  if (options.depth !== choices.options.depth)
    console.error(
      `ferrite: warning: to fit the runtime, optional elements deeper than ${options.depth ?? 0} were left out.`,
    );
  console.error(reportOn(made.service, flags.verbose === true).join('\n'));
  return outcome;
}

const SIZES = ['text', 'binary', 'list', 'innerList', 'digits', 'decimals', 'mostLength', 'mostCount'];

function sizesIn({ size = [], length = [], count = [] }: ImportOptions): Partial<Sizes> {
  const numbers = (flag: string, given: readonly string[]) =>
    Object.fromEntries(pairsIn(flag, given).map(([key, value]) => [key, wholeIn(flag, value)]));
  const defaults = numbers('--size', size);
  const unknown = Object.keys(defaults).find((key) => !SIZES.includes(key));
  if (unknown !== undefined)
    throw new UsageError(`--size sets one of ${SIZES.join(', ')}. For ${unknown} alone, use --length or --count`);
  return { ...defaults, lengths: numbers('--length', length), counts: numbers('--count', count) };
}

function pairsIn(flag: string, given: readonly string[]): [string, string][] {
  return given.map((pair) => {
    const [, key, value] = /^(.+)=([^=]+)$/.exec(pair) ?? [];
    if (key === undefined || value === undefined) throw new UsageError(`${flag} needs NAME=VALUE, and not ${pair}`);
    return [key, value];
  });
}

function wholeIn(flag: string, text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new UsageError(`${flag} needs a whole number, and not ${text}`);
}

const NOUNS: Record<OpenSize['unit'], string> = {
  character: 'string',
  byte: 'binary value',
  digit: 'number',
  occurrence: 'list',
};

/** The sizes that are Ferrite's choice or the user's, and not the contract's. */
function reportOn({ definition, openSizes }: TopDownService, isVerbose: boolean): string[] {
  const groups = new Map<string, OpenSize[]>();
  for (const open of openSizes) {
    const key = isVerbose ? `${open.setting} ${open.path}` : `${open.unit} ${open.size} ${open.declared === undefined}`;
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(open);
  }
  const lines = [...groups.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const { size, unit, path, declared } = first;
    const more = others.length > 0 ? ` and ${countOf(others.length, `other ${NOUNS[unit]}`)}` : '';
    return `  ${countOf(size, unit).padStart(18)}  ${path}${more}${declared === undefined ? '' : ', though the contract allows more'}`;
  });
  const advice = `A message that needs more is refused. Set "sizes" in ${definition.name}${SERVICE_SUFFIX}, and generate again.`;
  return [
    ...(lines.length > 0 ? ['These sizes are not from the contract:', ...lines, advice] : []),
    `Write the business logic in ${definition.program}.cbl, where it says TODO.`,
  ];
}
