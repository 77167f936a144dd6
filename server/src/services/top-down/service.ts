import type { Analysis } from '../../cobol/analysis';
import type { RecordField } from '../../cobol/records';
import { countOf, excerpt } from '../../text/prose';
import { nearest } from '../../text/spelling';
import { banner, memberOf } from '../cobol/source';
import type { SettingProblem, TopDownDefinition } from '../definition';
import { fingerprintOfOperations } from '../fingerprint';
import { type ContractService, factsOf } from '../from-contract';
import type { Contract } from '../import/contract';
import type { Mapping, Operation, Service } from '../mapping';
import { NO_PREFIX } from '../segment';
import { excessOf } from '../service';
import { definitionOf } from '../validate';
import type { Declaration } from './copybook';
import { MOST_DIMENSIONS } from './design';
import { bytesOf, type Item } from './item';
import { type LaidOut, layoutsOf } from './layouts';
import { Names, wordsOr } from './names';
import { type Draft, type Drafts, draftsOf } from './records';
import type { OpenSize } from './sizes';

export interface TopDownService extends ContractService {
  readonly definition: TopDownDefinition;
  readonly operations: readonly TopDownOperation[];
  readonly records: ReadonlyMap<RecordField, DeclaredRecord>;
  readonly openSizes: readonly OpenSize[];
}

export interface TopDownOperation extends Operation {
  /** Its name as a COBOL word, which is what a request's operation field holds. */
  readonly word: string;
  readonly documentation: string | undefined;
}

export interface DeclaredRecord extends Declaration {
  readonly copybook: string;
}

export const isTopDown = (service: Service): service is TopDownService => service.definition.scenario === 'top-down';

/** In bytes. With the tags of a full message it must stay within the greatest message size. */
export const MOST_RECORD = 16_777_215;

/** Checks a definition, and makes its records. `analysis` is that of all the copybooks together. */
export function topDownServiceOf(
  given: TopDownDefinition,
  contract: Contract,
): { service: TopDownService; analysis: Analysis } | { problems: SettingProblem[] } {
  const checked = checkedDraftsOf(given, contract);
  if ('problems' in checked) return checked;
  const { definition, drafted } = checked;
  const { records: bound, analysis } = layoutsOf(drafted);
  // A word is never a name by itself, so it may be a reserved one.
  const words = new Names([], () => true);
  const operations = drafted.operations.flatMap(({ operation, ...drafts }): TopDownOperation[] => {
    const { mapping, operationField: field } = bound.get(drafts.request) ?? {};
    if (!mapping) return [];
    const word = words.claim([wordsOr(operation.name, 'OPERATION')]);
    const { mapping: response, fault } = (drafts.response && bound.get(drafts.response)) ?? {};
    const { name, action, documentation } = operation;
    return [
      {
        name,
        action,
        word,
        documentation,
        program: definition.program,
        request: field ? { ...mapping, root: { ...mapping.root, constants: [{ field, value: word }] } } : mapping,
        response,
        fault,
        areas: response && response.record !== mapping.record ? ['request', 'response'] : ['request'],
        prefixes: { request: NO_PREFIX, response: NO_PREFIX },
      },
    ];
  });
  return {
    analysis,
    service: {
      ...factsOf(contract),
      definition: { ...definition, fingerprint: fingerprintOfOperations(operations) },
      role: definition.role,
      operations,
      records: declarationsOf(bound, definition),
      openSizes: drafted.sizing.open,
    },
  };
}

/** Every request, response and fault. There are none if the records cannot be made. */
export function messagesOf(definition: TopDownDefinition, contract: Contract): Mapping[] {
  const checked = checkedDraftsOf(definition, contract);
  if ('problems' in checked) return [];
  return [...layoutsOf(checked.drafted).records.values()].flatMap(({ mapping, fault }) =>
    [mapping, fault ?? []].flat(),
  );
}

function checkedDraftsOf(
  given: TopDownDefinition,
  contract: Contract,
): { definition: TopDownDefinition; drafted: Drafts } | { problems: SettingProblem[] } {
  const checked = definitionOf(given);
  if ('problems' in checked) return checked;
  const { definition } = checked;
  const drafted = draftsOf(contract, definition.sizes, definition.role);
  const problems = [...strayPaths(drafted), ...drafted.drafts.flatMap((draft) => misfitOf(draft, definition))];
  return problems.length > 0 ? { problems } : { definition, drafted };
}

function declarationsOf(
  records: ReadonlyMap<Draft, LaidOut>,
  { name, stem }: TopDownDefinition,
): Map<RecordField, DeclaredRecord> {
  const counts = { request: 0, response: 0 };
  return new Map(
    [...records].map(([{ item, side, element }, { names, entries, mapping }]) => {
      const member = `${stem}${side === 'request' ? 'Q' : 'R'}${numberOf(++counts[side])}`;
      const summary = [
        `The element ${element.name} of service ${name}, in ${countOf(mapping.record.length, 'byte')}.`,
        'A FLAG says whether what follows is there, a COUNT how many entries of a table are in use, and a CHOICE ' +
          'which of several was chosen.',
        'Generated by Ferrite from the contract. Change that or the service file, and generate again.',
      ];
      return [mapping.record, { member, item, names, summary, copybook: memberOf(banner(...summary)) + entries }];
    }),
  );
}

/** 01 to 99, and then A0 to ZZ. */
function numberOf(count: number): string {
  return count < 100 ? String(count).padStart(2, '0') : (count + 260).toString(36).toUpperCase();
}

const MOST_OPERATIONS = 99 + 26 * 36;

function strayPaths({ sizing, operations }: Drafts): SettingProblem[] {
  if (operations.length > MOST_OPERATIONS) {
    const message = `A service has room for ${countOf(MOST_OPERATIONS, 'operation')}. Choose among them.`;
    return [{ path: ['options', 'operations'], message }];
  }
  return (['lengths', 'counts'] as const).flatMap((setting) =>
    Object.keys(sizing.sizes[setting])
      .filter((path) => !sizing.paths[setting].has(path))
      .map((path) => {
        const known = [...sizing.paths[setting]];
        const last = path.slice(path.lastIndexOf('/') + 1);
        const meant = nearest(path, known) ?? known.find((one) => one.endsWith(`/${last}`));
        const what = setting === 'counts' ? 'list' : 'string or number whose length can be set';
        const advice = meant === undefined ? '' : ` Did you mean ${meant}?`;
        return {
          path: ['sizes', setting, path],
          message: `The messages have no ${what} at ${excerpt(path)}.${advice}`,
        };
      }),
  );
}

function misfitOf({ item, element: { name } }: Draft, definition: TopDownDefinition): SettingProblem[] {
  const dimensionsOf = ({ occurs, children = [] }: Item): number =>
    children.reduce((most, child) => Math.max(most, dimensionsOf(child)), 0) + (occurs === undefined ? 0 : 1);
  if (dimensionsOf(item) > MOST_DIMENSIONS) {
    const message = `${name} needs more than ${MOST_DIMENSIONS} tables inside one another, which is all that COBOL allows.`;
    return [{ path: ['contract'], message }];
  }
  const length = bytesOf(item);
  const excess =
    length > MOST_RECORD
      ? `${name} takes ${countOf(length, 'byte')}, and a record may have ${countOf(MOST_RECORD, 'byte')}.`
      : definition.role === 'provider' && excessOf({ name, length }, definition);
  return excess ? [{ path: ['sizes'], message: `${excess} Lower the sizes or the depth, or omit elements.` }] : [];
}
