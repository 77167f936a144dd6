import type { Analysis } from '../../cobol/analysis';
import { defaultDefinition } from '../defaults';
import type { ContractOperation } from '../import/contract';
import { findStructure } from '../structures';
import { changed, withRecord } from './change';
import type { MappingFile, OperationLinks } from './file';
import { mapSide, sidesOf } from './operation';
import { inline, withMembers } from './text';

export interface OperationChoices {
  /** As the file will have it. */
  readonly source: string;
  readonly program?: string | undefined;
  /** The records. The defaults are those of a bottom-up service. */
  readonly input?: string | undefined;
  readonly output?: string | undefined;
}

/** A mapping file with no operation yet. */
export function emptyMappingText({ contract, options, copybookPaths }: Omit<MappingFile, 'version' | 'operations'>) {
  const hasOptions = Object.values<unknown>({ ...options }).some((value) => value !== undefined);
  const members = { version: 1, contract, options: hasOptions ? options : undefined, copybookPaths, operations: {} };
  const given = Object.entries(members).filter(([, value]) => value !== undefined);
  return withMembers('{}\n', [], { values: new Map(given.map(([key, value]) => [key, inline(value)])) });
}

/** Gives an operation another source. Its links stay, and so do its records if the source has them. */
export function withSource(
  text: string,
  operation: string,
  given: OperationLinks,
  analysis: Analysis,
  source: string,
): string {
  const defaults = defaultDefinition(analysis, { source });
  const values = new Map(Object.entries({ source: inline(source), program: inline(defaults.program) }));
  text = withMembers(text, ['operations', operation], { values });
  for (const side of ['request', 'response'] as const)
    if (given[side] && typeof findStructure(given[side].record, analysis) === 'string')
      text = withRecord(text, operation, side, defaults[side].structure);
  return text;
}

/** Adds to a file's folders those that it lacks. */
export function withCopybookPaths(
  text: string,
  { copybookPaths = [] }: MappingFile,
  more: readonly string[] = [],
): string {
  const all = [...new Set([...copybookPaths, ...more])];
  if (all.length === copybookPaths.length) return text;
  const order = ['version', 'contract', 'options', 'copybookPaths', 'operations'];
  return withMembers(text, [], { values: new Map([['copybookPaths', inline(all)]]), order });
}

/** Adds an operation to the text of a mapping file, with all that can be matched. */
export function withOperation(
  text: string,
  operation: ContractOperation,
  analysis: Analysis,
  choices: OperationChoices,
): { text: string } | { problem: string } {
  const defaults = defaultDefinition(analysis, choices);
  const route = ['operations', operation.name];
  const add = (at: readonly string[], members: object) => {
    const values = new Map(Object.entries(members).map(([key, value]) => [key, inline(value)]));
    text = withMembers(text, at, { values });
  };
  add(['operations'], { [operation.name]: {} });
  add(route, { source: choices.source, program: defaults.program });
  for (const side of sidesOf(operation)) {
    const given = { record: defaults[side].structure, links: {} };
    const mapped = mapSide(operation, side, given, analysis);
    if (typeof mapped === 'string') return { problem: mapped };
    add(route, { [side]: {} });
    add([...route, side], given);
    text = changed(text, operation.name, mapped.message, { kind: 'match' });
  }
  return { text };
}
