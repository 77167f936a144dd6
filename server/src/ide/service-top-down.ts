import { basename, dirname, resolve } from 'node:path';
import type { RecordsReview, ServiceDraft, ServiceProblem } from '../protocol/services';
import type { Sizes, TopDownDefinition } from '../services/definition';
import type { Contract } from '../services/import/contract';
import { serviceSchemas } from '../services/schema';
import { messageSizeFor } from '../services/sizes';
import { topDownDefaults } from '../services/top-down/defaults';
import { fittedReading } from '../services/top-down/import';
import { bytesOf } from '../services/top-down/item';
import { draftsOf } from '../services/top-down/records';
import { messagesOf, type TopDownService, topDownServiceOf } from '../services/top-down/service';
import { countOf } from '../text/prose';
import type { MappingSides } from '../workspace/mapping-sides';
import { pathFrom } from '../workspace/services';
import { pathOfUri } from '../workspace/uri';
import { contractReview, inputOf, NO_CONTRACT, optionSettingsOf, optionsIn, problemsOf } from './service-contract';
import { type Design, outputOf, type Start } from './service-design';
import { atField, settingsOf, soundIn, wholeNumberIn, withSettings } from './service-settings';

type Settings = ServiceDraft['settings'];

export function designTopDown(draft: ServiceDraft, start: Start, sides: MappingSides): Design {
  const { settings } = draft;
  const saved = start.saved?.scenario === 'top-down' ? start.saved : undefined;
  const input = inputOf('contract', settings, start, saved && resolve(dirname(start.path), saved.contract));
  const sound = soundIn(settings);
  const runtime = sound('runtime') ?? saved?.runtime ?? 'batch';
  // The role is out of sight with any other runtime.
  const role = runtime === 'cics' && (settings.role ?? saved?.role) === 'requester' ? 'requester' : 'provider';
  const typed = { ...optionsIn(settings, saved?.options), sizes: sizesIn(settings, saved?.sizes) };
  const program = serviceSchemas()['top-down'].shape.program.safeParse(settings.program?.trim()).data;
  const choices = {
    runtime,
    role,
    name: sound('name'),
    program,
    options: typed.options,
    sizes: typed.sizes.sizes,
  } as const;

  const read = (options: TopDownDefinition['options']) =>
    input.path ? sides.contract(input.path, options) : NO_CONTRACT;
  const { reading, options } = saved ? { ...choices, reading: read(choices.options) } : fittedReading(read, choices);
  const problems = [...problemsOf(reading), ...typed.problems, ...typed.sizes.problems];
  const review = (more: Settings) => ({
    source: basename(input.path ?? start.path),
    inputs: start.kind === 'contract' ? [] : ['contract' as const],
    language: 'cobol' as const,
    settings: { ...more, scenario: 'top-down', runtime, role, contract: input.text, ...optionSettingsOf(options) },
    contract: contractReview(reading, options.operations, sides.workspace),
  });
  if ('message' in reading || !reading.contract || !input.path)
    return { problems, sources: [], review: () => review(settingsOf(saved ?? {})) };

  const { contract } = reading;
  const base = saved
    ? { ...saved, options, sizes: { lengths: {}, counts: {}, ...choices.sizes } as Sizes }
    : topDownDefaults(contract, { ...choices, options, contract: basename(input.path) });
  const output = outputOf(draft, start, base.name);
  const isSamePlace = output.isHome && settings.contract === undefined;
  const near = isSamePlace ? base.contract : pathFrom(output.folder, input.path);
  let definition: TopDownDefinition = { ...withSettings(base, settings), role, contract: near };
  if (saved && settings.messageSize === undefined && Object.keys(settings).some(isOfRecords)) {
    const messageSize = Math.max(messageSizeFor(messagesOf(definition, contract)), definition.messageSize);
    definition = { ...definition, messageSize };
  }
  const made = topDownServiceOf(definition, contract);
  const service = 'service' in made ? made.service : undefined;
  const isBehind =
    saved &&
    service &&
    !Object.keys(settings).some(isOfRecords) &&
    service.definition.fingerprint !== saved.fingerprint;
  return {
    output,
    service,
    problems: [...problems, ...('problems' in made ? made.problems.map(atField) : [])],
    sources: reading.read.flatMap(({ uri }) => pathOfUri(uri) ?? []),
    review: () => {
      const { copybook, ...records } = recordsReview(contract, definition, service, settings.copybook);
      const isCut = options.depth !== choices.options.depth;
      return {
        ...review({ ...settingsOf(definition), copybook }),
        records,
        change: isBehind ? 'The contract or the sizes have changed since the service was generated.' : undefined,
        caution: isCut
          ? `To fit the runtime, optional groups below depth ${options.depth ?? 0} are left out.`
          : undefined,
      };
    },
  };
}

const isOfRecords = (setting: string) => /^(sizes\.|options\.|contract$|role$)/.test(setting);

/** The sizes as typed, laid over the saved ones. Where one may be unset, an empty one is. A wrong one is left out. */
function sizesIn(settings: Settings, saved: Sizes | undefined): { sizes: Partial<Sizes>; problems: ServiceProblem[] } {
  const { lengths, counts, ...usual }: Partial<Sizes> = saved ?? {};
  const sizes = {
    usual: new Map<string, number | undefined>(Object.entries(usual)),
    lengths: new Map(Object.entries(lengths ?? {})),
    counts: new Map(Object.entries(counts ?? {})),
  };
  const rules = serviceSchemas()['top-down'].shape.sizes.shape;
  const problems: ServiceProblem[] = [];
  for (const [setting, text = ''] of Object.entries(settings)) {
    const [, single, key] = /^sizes\.(?:(lengths|counts)\.)?(.+)$/.exec(setting) ?? [];
    const rule = (single ?? key) as keyof Sizes | undefined;
    if (key === undefined || rule === undefined || !Object.hasOwn(rules, rule)) continue;
    const group = sizes[single === 'lengths' || single === 'counts' ? single : 'usual'];
    const value = text.trim() === '' && (single ?? key.startsWith('most')) ? undefined : wholeNumberIn(text.trim());
    const [issue] = rules[rule].safeParse(single ? { [key]: value } : value).error?.issues ?? [];
    if (value === undefined) group.delete(key);
    else if (!issue) group.set(key, value);
    else problems.push({ setting: setting as ServiceProblem['setting'], message: `This must be ${issue.message}.` });
  }
  const single = { lengths: Object.fromEntries(sizes.lengths), counts: Object.fromEntries(sizes.counts) };
  return { sizes: { ...Object.fromEntries(sizes.usual), ...single }, problems };
}

function recordsReview(
  contract: Contract,
  { sizes, role }: TopDownDefinition,
  service: TopDownService | undefined,
  wanted: string | undefined,
): RecordsReview & { copybook: string | undefined } {
  // The sizes are needed most when the records are too large to be made.
  const open = service?.openSizes ?? draftsOf(contract, sizes, role).sizing.open;
  const rows = new Map<string, RecordsReview['sizes'][number]>();
  for (const { setting, path, unit, size, declared } of open) {
    const allowed = declared === undefined ? '' : `, of ${declared.toLocaleString('en')}`;
    rows.set(`${setting} ${path}`, { setting: `sizes.${setting}.${path}`, path, unit: `${unit}s${allowed}`, size });
  }
  for (const setting of ['lengths', 'counts'] as const)
    for (const path of Object.keys(sizes[setting]).filter((one) => !rows.has(`${setting} ${one}`)))
      rows.set(`${setting} ${path}`, { setting: `sizes.${setting}.${path}`, path, unit: '', size: undefined });

  const records = [...(service?.records ?? [])];
  const shown = (records.find(([, { member }]) => member === wanted) ?? records[0])?.[1];
  return {
    sizes: [...rows.values()],
    copybooks: records.map(([{ name = '' }, { member, item }]) => ({
      value: member,
      label: `${member}: ${name} (${countOf(bytesOf(item), 'byte')})`,
    })),
    preview: shown?.copybook,
    copybook: shown?.member,
  };
}
