import { basename, dirname, resolve } from 'node:path';
import type { Analysis } from '../cobol/analysis';
import type { ContractOptions } from '../services/definition';
import type { MappingFinding, Side } from '../protocol/mapping';
import type { Contract, ContractOperation, ContractReading } from '../services/import/contract';
import type { Mapping } from '../services/mapping';
import { type MappingFile, mappingFileOf, type OperationLinks } from '../services/meet/file';
import { isError } from '../services/meet/message';
import { type MappedMessage, mapSide } from '../services/meet/operation';
import {
  emptyMappingText,
  type OperationChoices,
  withCopybookPaths,
  withOperation,
  withSource,
} from '../services/meet/start';
import { structuresOf } from '../services/structures';
import type { Diagnostic } from '../text/diagnostic';
import { excerpt, listOf } from '../text/prose';
import { readText } from './disk';
import { MappingSides } from './mapping-sides';
import { membersOf, pathFrom, placesFrom } from './services';
import { type Route, SettingsDocument } from './settings/document';
import { uriOfPath } from './uri';
import type { Workspace } from './workspace';

interface MappedOperation {
  readonly name: string;
  readonly action: string;
  readonly program: string;
  readonly analysis: Analysis;
  readonly request: Mapping;
  readonly response: Mapping | undefined;
}

/** An operation of the file, as far as it can be read. */
export interface OperationDraft {
  readonly operation: ContractOperation;
  readonly given: OperationLinks;
  readonly analysis: Analysis;
  readonly messages: Partial<Record<Side, MappedMessage>>;
}

/** A mapping file, read as far as it can be. */
export interface OpenedMapping {
  readonly file?: MappingFile | undefined;
  readonly contract?: Contract | undefined;
  /** The names of all the contract's operations. */
  readonly offered: readonly string[];
  readonly drafts: readonly OperationDraft[];
  /** Only if no diagnostic is an error. */
  readonly operations?: readonly MappedOperation[] | undefined;
  /** In the mapping file, or else in the contract. */
  readonly diagnostics: readonly Diagnostic[];
  /** The errors among them that are not findings of a message. */
  readonly faults: readonly Diagnostic[];
  /** The addresses of the mapping file, the contract's files, the sources and their copybooks. */
  readonly restsOn: readonly string[];
}

interface Opening {
  /** What an editor holds, in place of what is on disk. */
  readonly text?: string | undefined;
  /** Folders of copybooks, to go before the file's own. */
  readonly include?: readonly string[] | undefined;
  readonly sides?: MappingSides | undefined;
  /** Nearly every value of a loose contract has a note, so they are left out unless they are asked for. */
  readonly withNotes?: boolean | undefined;
}

export function openMapping(path: string, workspace: Workspace, opening: Opening = {}): OpenedMapping {
  const { text, include = [], withNotes, sides = new MappingSides(workspace) } = opening;
  const read = text === undefined ? readText(path) : { text };
  const document = new SettingsDocument(path, 'text' in read ? read.text : read.problem, 'error', false);
  const faults = document.problems.map((one) => (one.code === 'settings' ? { ...one, code: 'mapping' } : one));
  const restsOn = new Set([uriOfPath(path)]);
  const fail = (route: Route, message: string, code = 'mapping') =>
    faults.push({ ...document.diagnostic(route, message, 'error'), code });
  const failed = (file?: MappingFile, offered: string[] = []) =>
    ({ file, offered, drafts: [], diagnostics: faults, faults, restsOn: [...restsOn] }) satisfies OpenedMapping;

  const checked = faults.length === 0 ? mappingFileOf(document.value) : { problems: [] };
  if ('problems' in checked) {
    for (const problem of checked.problems.slice(0, 50)) fail(problem.path, problem.message);
    return failed();
  }
  const { file } = checked;
  const beside = (near: string) => resolve(dirname(path), near);
  restsOn.add(uriOfPath(beside(file.contract)));
  const reading = contractOf(file, beside(file.contract), sides);
  if ('message' in reading) {
    fail(['contract'], `${file.contract}: ${reading.message}`, reading.code);
    return failed(file);
  }
  const { contract } = reading;
  const offered = offerOf(reading);
  for (const { uri } of reading.read) restsOn.add(uri);
  faults.push(...reading.diagnostics.filter(isError));
  if (!contract) return failed(file, offered);
  if (Object.keys(file.operations).length === 0) fail(['operations'], `No operation is mapped. ${choiceOf(offered)}`);

  const folders = [...include, ...(file.copybookPaths ?? []).map(beside)];
  const findings: Diagnostic[] = [];
  const drafts = Object.entries(file.operations).flatMap(([name, given]): OperationDraft[] => {
    const route = ['operations', name];
    const operation = contract.operations.find((one) => one.name === name);
    const analysis = sides.source(beside(given.source), folders);
    restsOn.add(uriOfPath(beside(given.source)));
    if (!operation) fail(route, `There is no operation ${excerpt(name)}. ${choiceOf(offered)}`, 'mapping-missing');
    if ('message' in analysis) fail([...route, 'source'], `${given.source}: ${analysis.message}`, analysis.code);
    if (!operation || 'message' in analysis) return [];
    for (const { uri } of membersOf(analysis)) restsOn.add(uri);
    if (operation.response && !given.response)
      fail(route, `${name} has a response. Add "response": { "record": "${given.request.record}", "links": {} }.`);
    const messages: OperationDraft['messages'] = {};
    for (const side of ['request', 'response'] as const) {
      const mapped = given[side] && mapSide(operation, side, given[side], analysis);
      if (typeof mapped === 'string') fail([...route, side, 'record'], mapped, 'mapping-missing');
      else if (mapped) {
        messages[side] = mapped;
        for (const finding of mapped.findings)
          if (withNotes || finding.severity !== 'info') findings.push(placed(finding, name, side, document));
      }
    }
    return [{ operation, given, analysis, messages }];
  });
  const diagnostics = [...faults, ...findings];
  const operations = diagnostics.some(isError) ? undefined : drafts.flatMap(operationOf);
  return { file, contract, offered, drafts, operations, diagnostics, faults, restsOn: [...restsOn] };
}

/** Only the operations in the file are read, and of those the ones that are still there. */
function contractOf({ options, operations }: MappingFile, path: string, sides: MappingSides) {
  const read = (names: string[]) =>
    sides.contract(path, { ...options, operations: names.length > 0 ? names : undefined });
  const wanted = Object.keys(operations);
  const reading = read(wanted);
  if ('message' in reading || reading.contract) return reading;
  const left = wanted.filter((name) => offerOf(reading).includes(name));
  return left.length < wanted.length ? read(left) : reading;
}

function offerOf({ offered, contract }: ContractReading): string[] {
  return [...new Set([...offered.operations, ...(contract?.operations ?? [])].map(({ name }) => name))];
}

function choiceOf(offered: readonly string[]): string {
  return `The contract has ${listOf(offered.length > 12 ? [...offered.slice(0, 12), 'more'] : offered, 'and')}.`;
}

/** Away from the editor, a finding has to say which message it is about. */
function placed(finding: MappingFinding, operation: string, side: Side, document: SettingsDocument): Diagnostic {
  const { severity, code, message, node = '', constant } = finding;
  const route = [
    'operations',
    operation,
    side,
    ...(constant === undefined ? ['links', node] : ['constants', constant]),
  ];
  return { ...document.diagnostic(route, `${operation} ${side}: ${message}`, severity, true), code };
}

function operationOf({ operation, given, analysis, messages }: OperationDraft): MappedOperation[] {
  const { name, action } = operation;
  const [request, response] = [messages.request?.mapping, messages.response?.mapping];
  return request ? [{ name, action, program: given.program, analysis, request, response }] : [];
}

/** The paths are absolute. */
export interface MappingStart extends OperationChoices {
  readonly contract: string;
  readonly options?: ContractOptions | undefined;
  /** The default is each of `options.operations`, or else the contract's first. */
  readonly operation?: string | undefined;
  readonly include?: readonly string[] | undefined;
  /** A mapping file to add the operation to. */
  readonly opened?: { readonly file: MappingFile; readonly text: string } | undefined;
}

/** The text of a mapping file at `path`, with all that can be matched. Nothing is written. */
export function startMapping(
  path: string,
  workspace: Workspace,
  { operation, include = [], ...start }: MappingStart,
): { text: string } | { problem: string } {
  const sides = new MappingSides(workspace);
  const { operations: chosen, ...options } = start.options ?? {};
  const names = operation === undefined ? chosen : [operation];
  const reading = sides.contract(start.contract, { ...options, operations: names });
  if ('message' in reading) return { problem: `${start.contract}: ${reading.message}` };
  if (!reading.contract) return { problem: reading.diagnostics.find(isError)?.message ?? 'The contract has errors.' };
  const analysis = sides.source(start.source, include);
  if ('message' in analysis) return { problem: `${start.source}: ${analysis.message}` };

  const { source, copybookPaths } = placesFrom(dirname(path), analysis, include);
  let text = start.opened
    ? withCopybookPaths(start.opened.text, start.opened.file, copybookPaths)
    : emptyMappingText({ contract: pathFrom(dirname(path), start.contract), options, copybookPaths });
  for (const one of reading.contract.operations.slice(0, names?.length ?? 1)) {
    const result = withOperation(text, one, analysis, { ...start, source });
    if ('problem' in result) return result;
    ({ text } = result);
  }
  return { text };
}

/** Adds an operation to an opened file. Its source is that of the first operation, unless another is given. */
export function addOperation(
  path: string,
  workspace: Workspace,
  { file, text }: { file: MappingFile; text: string },
  choices: Partial<Omit<MappingStart, 'contract' | 'options' | 'opened'>> & { operation: string },
): { text: string } | { problem: string } {
  const beside = (near: string) => resolve(dirname(path), near);
  const [first] = Object.values(file.operations);
  const source = choices.source ?? (first && beside(first.source));
  if (Object.hasOwn(file.operations, choices.operation)) return { problem: `${choices.operation} is mapped already.` };
  if (source === undefined) return { problem: 'No operation names a source. Add the first with ferrite service map.' };
  const isSame = choices.source === undefined && choices.input === undefined;
  return startMapping(path, workspace, {
    ...choices,
    ...(isSame && { input: first?.request.record, output: choices.output ?? first?.response?.record }),
    program: choices.program ?? (choices.source === undefined ? first?.program : undefined),
    contract: beside(file.contract),
    options: file.options,
    include: [...(choices.include ?? []), ...(file.copybookPaths ?? []).map(beside)],
    source,
    opened: { file, text },
  });
}

/** The text of an opened file in which an operation has another source. It throws the reason if that is of no use. */
export function changeSource(
  path: string,
  sides: MappingSides,
  { file, text }: { file: MappingFile; text: string },
  { operation, given }: OperationDraft,
  to: string,
): string {
  const include = (file.copybookPaths ?? []).map((near) => resolve(dirname(path), near));
  const analysis = sides.source(to, include);
  if ('message' in analysis) throw new Error(`${basename(to)}: ${analysis.message}`);
  if (structuresOf(analysis).length === 0) throw new Error(`${basename(to)} declares no data to map a message to.`);
  const { source, copybookPaths } = placesFrom(dirname(path), analysis, include);
  return withSource(withCopybookPaths(text, file, copybookPaths), operation.name, given, analysis, source);
}
