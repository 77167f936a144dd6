import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ConversionSettings } from '../services/conversion/conversion';
import { changed } from '../services/meet/change';
import { MAPPING_SUFFIX } from '../services/meet/file';
import { previewOf } from '../services/meet/preview';
import { countOf, listOf } from '../text/prose';
import { readText, realPathOf, statsOf } from '../workspace/disk';
import { conversionSettingsFor } from '../workspace/mapping-service';
import { MappingSides } from '../workspace/mapping-sides';
import { addOperation, type OpenedMapping, openMapping, startMapping } from '../workspace/mappings';
import type { Workspace } from '../workspace/workspace';
import type { ReportFormat } from './report/report';
import { Status, UsageError } from './status';
import { kindOf, reportOf, workspaceFor } from './surroundings';

export interface MappingOptions {
  readonly contract?: string;
  readonly source?: string;
  readonly operation?: string;
  readonly program?: string;
  readonly input?: string;
  readonly output?: string;
  readonly request?: string;
  readonly response?: string;
  readonly match?: boolean;
  readonly preview?: string;
  readonly service?: string;
  readonly include: string[];
  readonly format: ReportFormat;
}

/** Starts a mapping file or adds to it, and then says what is wrong with it or previews a message. */
export function mapService(given: string, options: MappingOptions): number {
  if (!given.endsWith(MAPPING_SUFFIX))
    throw new UsageError(`name the mapping file first, as NAME${MAPPING_SUFFIX}, and a contract with --contract`);
  const path = resolve(given);
  const include = options.include.map((folder) => resolve(folder));
  const workspace = workspaceFor(options.include);
  const sides = new MappingSides(workspace);
  const open = (text: string) =>
    openMapping(path, workspace, { text, include, sides, withNotes: options.format === 'json' });
  const old = statsOf(path) && textOf(given);
  const made = old === undefined ? started(path, workspace, options) : grown(path, workspace, old, open(old), options);
  if ('problem' in made) {
    console.error(`ferrite: ${made.problem}`);
    return Status.InputHasErrors;
  }
  let { text } = made;
  for (const { operation, messages } of options.match ? open(text).drafts : [])
    for (const { message } of Object.values(messages)) text = changed(text, operation.name, message, { kind: 'match' });
  if (text !== old) {
    write(path, text);
    console.error(`${old === undefined ? 'created' : 'updated'} ${given}`);
  }

  const opened = open(text);
  if (options.preview !== undefined && opened.faults.length === 0)
    return preview(opened, options.preview, options, settingsOf(path, options));
  process.stdout.write(reportOf(opened.diagnostics, workspace, options.format, process.stdout));
  for (const { operation, messages } of opened.drafts) {
    const counts = Object.values(messages).map(({ message: { side, nodes, links } }) => {
      const values = [...nodes.values()].filter(({ value }) => value);
      return `${countOf(values.filter((node) => !links.has(node.path)).length, 'value')} of the ${side}`;
    });
    if (counts.length > 0) console.error(`${operation.name}: ${listOf(counts, 'and')} without a link`);
  }
  if (opened.faults.some(({ code }) => code === 'unreadable')) return Status.Unusable;
  return opened.operations ? Status.Fine : Status.InputHasErrors;
}

type Made = { text: string } | { problem: string };

function started(path: string, workspace: Workspace, options: MappingOptions): Made {
  const { contract, source, request, response } = options;
  if (contract === undefined || source === undefined)
    throw new UsageError('there is no such mapping file. To start one, give --contract FILE and --source FILE');
  const places = { contract: fileAt(contract), source: fileAt(source) };
  return startMapping(path, workspace, { ...choicesOf(options), ...places, options: { request, response } });
}

function grown(
  path: string,
  workspace: Workspace,
  text: string,
  { file }: OpenedMapping,
  options: MappingOptions,
): Made {
  const { operation, source } = options;
  const isNew = file && operation !== undefined && !Object.hasOwn(file.operations, operation);
  const surplus = (['contract', 'request', 'response', ...(isNew ? [] : OF_AN_OPERATION)] as const)
    .filter((flag) => options[flag] !== undefined)
    .map((flag) => `--${flag}`);
  if (surplus.length > 0)
    throw new UsageError(`the mapping file exists and is never started afresh, so leave out ${listOf(surplus, 'and')}`);
  if (!isNew) return { text };
  return addOperation(
    path,
    workspace,
    { file, text },
    { ...choicesOf(options), operation, source: source && fileAt(source) },
  );
}

const OF_AN_OPERATION = ['source', 'program', 'input', 'output'] as const;

function choicesOf({ operation, program, input, output, include }: MappingOptions) {
  return { operation, program, input, output, include: include.map((folder) => resolve(folder)) };
}

function fileAt(path: string): string {
  if (kindOf(path) !== 'file') throw new UsageError(`${path} is a folder. Name a file`);
  return resolve(path);
}

function textOf(path: string): string {
  const read = readText(path);
  if ('problem' in read) throw new UsageError(`${path}: ${read.problem.message}`);
  return read.text;
}

/** A write that fails leaves the file as it was. */
function write(path: string, text: string): void {
  const target = realPathOf(path);
  const draft = `${target}.${process.pid}`;
  try {
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(draft, text);
    renameSync(draft, target);
  } catch (thrown) {
    if (statsOf(draft)) rmSync(draft);
    throw new UsageError(`cannot write ${path}: ${(thrown as Error).message}`);
  }
}

function settingsOf(mapping: string, { service }: MappingOptions): ConversionSettings | undefined {
  const settings = service === undefined ? undefined : conversionSettingsFor(mapping, [fileAt(service)]);
  if (service !== undefined && !settings)
    throw new UsageError(`${service} is not a valid service file of this mapping`);
  return settings;
}

/** XML is a request, and JSON is the record that a response is made from. */
function preview(
  { drafts }: OpenedMapping,
  file: string,
  { operation, format }: MappingOptions,
  settings?: ConversionSettings,
): number {
  const input = textOf(file);
  const draft = drafts.find((one) => one.operation.name === operation) ?? drafts[0];
  const mapped = draft?.messages[input.trimStart().startsWith('{') ? 'response' : 'request'];
  if (!mapped) throw new UsageError(`${file} is a record, but the operation has no response`);
  const { outcome } = previewOf(mapped, input, settings);
  if ('refusal' in outcome) {
    console.error(`ferrite: ${outcome.refusal}`);
    return Status.InputHasErrors;
  }
  if (format !== 'text') console.log(JSON.stringify(outcome));
  else if ('xml' in outcome) console.log(outcome.xml);
  else {
    const width = Math.max(...outcome.fields.map(({ name }) => name.length));
    for (const { name, value } of outcome.fields) console.log(`${name.padEnd(width)}  ${value}`);
    if (outcome.more > 0) console.error(`and ${outcome.more} more`);
  }
  return Status.Fine;
}
