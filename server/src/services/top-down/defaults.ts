import { endpointOf, hostDefaults, memberLike, namespaceOf, serviceNameOf } from '../defaults';
import type { ContractOptions, Sizes, TopDownDefinition } from '../definition';
import type { Contract } from '../import/contract';
import { DEVICE_NAME, PATTERNS } from '../schema';
import { MESSAGE_SIZES, messageSizeFor, MOST_SEGMENT } from '../sizes';
import { takesName } from '../validate';
import { longestRecordOf } from './records';
import { MOST_RECORD, messagesOf } from './service';
import { wordsOf } from './words';

/** What the user has already said. The contract tells the rest. */
export interface TopDownChoices {
  /** As the service file will have it. */
  readonly contract: string;
  readonly runtime: TopDownDefinition['runtime'];
  readonly role?: TopDownDefinition['role'] | undefined;
  readonly name?: string | undefined;
  readonly program?: string | undefined;
  /** The host's CCSID. */
  readonly codePage?: number | undefined;
  /** Those that the contract was read with. */
  readonly options?: ContractOptions | undefined;
  readonly sizes?: Partial<Sizes> | undefined;
}

/** A whole definition. Choices are not checked here: `topDownServiceOf` says what is wrong with them. */
export function topDownDefaults(contract: Contract, choices: TopDownChoices): TopDownDefinition {
  const { runtime, role = 'provider', codePage } = choices;
  const spelt = /^[\0-\x7f]*$/.test(contract.name) ? contract.name : wordsOf(contract.name).join('_');
  const name = choices.name ?? serviceNameOf(spelt);
  const stem = stemOf(name, choices.program);
  const program = choices.program ?? `${stem}${role === 'provider' ? 'PRV' : 'CLI'}`;
  const definition: TopDownDefinition = {
    version: 1,
    name,
    scenario: 'top-down',
    runtime,
    role,
    contract: choices.contract,
    options: choices.options ?? {},
    sizes: fittedSizes(contract, choices),
    program,
    stem,
    fingerprint: '',
    namespace: namespaceOf(name),
    endpoint: endpointOf(name, contract.endpoint),
    ...hostDefaults({ name, program, codePage, messageSize: MESSAGE_SIZES.usual, fitsCommarea: false }),
  };
  return { ...definition, messageSize: messageSizeFor(messagesOf(definition, contract)) };
}

function stemOf(name: string, program = ''): string {
  const letters = memberLike(name);
  const stems = [letters.slice(0, 5), `${letters.slice(0, 4)}W`, `${letters.slice(0, 4)}X`];
  return (
    stems.find((stem) => PATTERNS.stem.test(stem) && !DEVICE_NAME.test(stem) && !takesName(stem, program)) ?? 'WEB'
  );
}

const USUAL: Sizes = {
  text: 255,
  binary: 8192,
  list: 50,
  innerList: 10,
  digits: 18,
  decimals: 6,
  lengths: {},
  counts: {},
};

/** From the most room to the least. These keep all that the contract itself bounds. */
const LEANER: readonly Partial<Sizes>[] = [
  {},
  { list: 20, innerList: 5 },
  { list: 10, innerList: 3, binary: 2048 },
  { list: 5, innerList: 3, binary: 1024 },
];

const LEANEST = { list: 1, innerList: 1, text: 40, binary: 64, mostCount: 1, mostLength: 70 };

/** For records that would not fit otherwise. */
const CUTS: readonly Partial<Sizes>[] = [
  { list: 20, innerList: 5, mostCount: 100, mostLength: 32_000 },
  { list: 10, innerList: 3, binary: 2048, mostCount: 10, mostLength: 4096 },
  { list: 3, innerList: 3, binary: 1024, mostCount: 10, mostLength: 4096 },
  { list: 10, innerList: 2, binary: 1024, mostCount: 10, mostLength: 4096 },
  { list: 5, innerList: 2, binary: 1024, mostCount: 7, mostLength: 2048 },
  { list: 3, innerList: 2, text: 128, binary: 512, mostCount: 3, mostLength: 512 },
  { list: 2, innerList: 2, text: 80, binary: 256, mostCount: 2, mostLength: 256 },
  { list: 2, innerList: 1, text: 64, binary: 128, mostCount: 2, mostLength: 140 },
  LEANEST,
];

/** Every call initializes a whole record, so the defaults stay below this where they can. */
const COMFORTABLE = 2 * 1024 * 1024;

type Fitting = Pick<TopDownChoices, 'runtime' | 'role' | 'sizes'>;

/** Whether any defaults would let the records fit the runtime. */
export function canFit(contract: Contract, choices: Fitting): boolean {
  return tried(contract, choices, LEANEST).bytes <= mostBytesFor(choices);
}

/** The user's sizes, and for the others the roomiest defaults with which the records fit. */
function fittedSizes(contract: Contract, choices: Fitting): Sizes {
  const most = mostBytesFor(choices);
  for (const steps of [LEANER, CUTS]) {
    const trials: ReturnType<typeof tried>[] = [];
    for (const step of steps) {
      const trial = tried(contract, choices, step);
      if (trial.bytes <= (steps === CUTS ? most : Math.min(most, COMFORTABLE))) return trial.sizes;
      trials.push(trial);
    }
    // Room is not given up for a saving that hardly shows.
    const least = Math.min(...trials.map(({ bytes }) => bytes));
    const best = trials.find(({ bytes }) => bytes <= most && bytes <= least * 1.5);
    if (best) return best.sizes;
  }
  return tried(contract, choices, LEANEST).sizes;
}

const mostBytesFor = ({ runtime }: Fitting): number => (runtime === 'ims' ? MOST_SEGMENT : MOST_RECORD);

function tried(contract: Contract, { role = 'provider', sizes: given = {} }: Fitting, step: Partial<Sizes>) {
  const own = Object.fromEntries(Object.entries<unknown>(given).filter(([, value]) => value !== undefined));
  const decimals = Math.min(USUAL.decimals, Math.floor((given.digits ?? USUAL.digits) / 3));
  const sizes: Sizes = { ...USUAL, decimals, ...step, ...own };
  return { sizes, bytes: longestRecordOf(contract, sizes, role) };
}
