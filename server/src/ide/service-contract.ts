import { resolve } from 'node:path';
import type { ContractOptions } from '../services/definition';
import type { ContractReview, PlacedFinding, ServiceDraft, ServiceProblem } from '../protocol/services';
import type { ContractReading } from '../services/import/contract';
import { serviceSchemas } from '../services/schema';
import type { Diagnostic, Problem } from '../text/diagnostic';
import { fileNameOf } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';
import { rangeOf } from './ranges';
import { shownFrom, type Start } from './service-design';
import { settingsOf, wholeNumberIn } from './service-settings';

type Settings = ServiceDraft['settings'];

/** A file that the origin gives, or that the user chooses. Its path is undefined until then. */
export function inputOf(setting: 'contract' | 'source', settings: Settings, start: Start, saved?: string) {
  const given = start.kind === setting ? start.path : saved;
  const text = settings[setting] ?? (given === undefined ? '' : shownFrom(start.root, given));
  return { text, path: text.trim() === '' ? undefined : resolve(start.root, text.trim()) };
}

export const NO_CONTRACT: Problem = {
  severity: 'error',
  code: 'service',
  message: 'Choose a WSDL, an XML schema, a DTD or a sample message.',
};

/** The options as typed, laid over the saved ones. An empty one is unset, and a wrong one is left out. */
export function optionsIn(
  settings: Settings,
  saved: ContractOptions = {},
): { options: ContractOptions; problems: ServiceProblem[] } {
  const wordsIn = (text: string) => text.split(/[\s,]+/).filter(Boolean);
  const readers: Record<keyof ContractOptions, (text: string) => unknown> = {
    port: String,
    operations: wordsIn,
    request: String,
    response: String,
    recursion: wholeNumberIn,
    depth: wholeNumberIn,
    keep: wordsIn,
    omit: wordsIn,
    types: (text) => Object.fromEntries(wordsIn(text).map((pair) => pair.split('=', 2) as [string, string])),
  };
  const problems: ServiceProblem[] = [];
  const entries = (Object.keys(readers) as (keyof ContractOptions)[]).flatMap((key) => {
    const setting = `options.${key}` as const;
    const text = settings[setting]?.trim();
    const value = text === undefined ? saved[key] : text === '' ? undefined : readers[key](text);
    const [issue] = serviceSchemas()['top-down'].shape.options.shape[key].safeParse(value).error?.issues ?? [];
    const rule = key === 'types' ? 'pairs of types, such as Payment=CardPayment' : issue?.message;
    if (issue) problems.push({ setting, message: `This must be ${rule ?? ''}.` });
    return issue || value === undefined ? [] : [[key, value] as const];
  });
  return { options: Object.fromEntries(entries), problems };
}

export function optionSettingsOf({ types = {}, ...options }: ContractOptions): Settings {
  const pairs = Object.entries(types).map((pair) => pair.join('='));
  return settingsOf({ options: { ...options, types: pairs } });
}

export function problemsOf(reading: ContractReading | Problem): ServiceProblem[] {
  if ('message' in reading) return [{ setting: 'contract', message: reading.message }];
  const cause = reading.diagnostics.find(({ severity }) => severity === 'error');
  return cause ? [{ setting: 'options', message: cause.message }] : [];
}

export function contractReview(
  reading: ContractReading | Problem,
  chosen: readonly string[] | undefined,
  workspace: Workspace,
): ContractReview | undefined {
  if ('message' in reading) return undefined;
  const { offered, contract, diagnostics } = reading;
  return {
    ...offered,
    chosen: chosen ?? (contract ?? offered).operations.map(({ name }) => name),
    findings: placedFindings(diagnostics, workspace),
  };
}

const MOST_FINDINGS = 200;

/** The errors come first. */
export function placedFindings(diagnostics: readonly Diagnostic[], workspace: Workspace): PlacedFinding[] {
  const findings = (['error', 'warning'] as const).flatMap((severity) =>
    diagnostics.filter((one) => one.severity === severity).map((one) => ({ ...one, severity })),
  );
  return findings.slice(0, MOST_FINDINGS).map(({ severity, message, uri, ...span }) => {
    const member = workspace.read(uri);
    const range = rangeOf('text' in member ? member : undefined, span);
    return { severity, message, uri, range, place: `${fileNameOf(uri)}:${range.start.line + 1}` };
  });
}
