import { analyse, type Analysis } from '../../cobol/analysis';
import { type RecordField, recordLayoutsOf } from '../../cobol/records';
import { countOf, excerpt } from '../../text/prose';
import { nearest } from '../../text/spelling';
import type { SettingProblem, TopDownDefinition } from '../definition';
import { fingerprintOfOperations } from '../fingerprint';
import { type ContractService, factsOf } from '../from-contract';
import type { Contract } from '../import/contract';
import type { Mapping, Operation, Service } from '../mapping';
import { NO_PREFIX } from '../segment';
import { excessOf } from '../service';
import { fieldsOf } from '../structures';
import { definitionOf } from '../validate';
import { copybookOf, type Declaration } from './copybook';
import { MOST_DIMENSIONS } from './design';
import { bytesOf, type Item, type Label } from './item';
import { Names, namesOf, wordsOr } from './names';
import { OWN_NAMES } from './own-names';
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
  const checked = definitionOf(given);
  if ('problems' in checked) return checked;
  const { definition } = checked;
  const drafted = draftsOf(contract, definition.sizes, definition.role);
  const problems = [...strayPaths(drafted), ...drafted.drafts.flatMap((draft) => misfitOf(draft, definition))];
  if (problems.length > 0) return { problems };

  const declarations = declarationsOf(drafted.drafts, definition);
  const text = [...declarations.values()].map(({ copybook }) => copybook).join('');
  const analysis = analyse(
    { uri: `ferrite:/${definition.stem}.cpy`, text },
    { lookup: { find: () => undefined, names: () => [] }, compilerOptions: 'ARITH(EXTEND)' },
  );
  const layouts = recordLayoutsOf(analysis, 'ibm');
  const records = new Map<RecordField, DeclaredRecord>();
  const bound = new Map<
    Draft,
    { mapping: Mapping; fault: Mapping | undefined; operationField: RecordField | undefined }
  >();
  for (const [index, [draft, declared]] of [...declarations].entries()) {
    const record = layouts[index]?.field;
    const fields = new Map(record && fieldsOf(record).map((field) => [field.name, field]));
    const fieldOf = (label: Label) => {
      const field = fields.get(declared.names.get(label));
      if (!field) throw new Error(`The copybook ${declared.member} does not read back as it was written.`);
      return field;
    };
    const root = draft.design.bind(fieldOf);
    const mapping = { namespace: draft.element.namespace, record: fieldOf(draft.item.label), root, strict: true };
    records.set(mapping.record, declared);
    const faultRoot = draft.fault?.bind(fieldOf);
    const fault = faultRoot?.kind === 'group' ? { ...mapping, root: faultRoot } : undefined;
    bound.set(draft, { mapping, fault, operationField: draft.operationField && fieldOf(draft.operationField) });
  }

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
      records,
      openSizes: drafted.sizing.open,
    },
  };
}

function declarationsOf(drafts: readonly Draft[], { name, stem }: TopDownDefinition): Map<Draft, DeclaredRecord> {
  const tops = new Names(OWN_NAMES);
  const recordNames = drafts.map(({ element, side }) => {
    const words = wordsOr(element.name, 'MESSAGE');
    return tops.claim([words, [...words, side.toUpperCase()]]);
  });
  const counts = { request: 0, response: 0 };
  return new Map(
    drafts.map((draft, index) => {
      const { item, side, element } = draft;
      const declaration = {
        member: `${stem}${side === 'request' ? 'Q' : 'R'}${numberOf(++counts[side])}`,
        item,
        names: namesOf(item, recordNames[index] ?? '', [...OWN_NAMES, ...recordNames]),
        summary: [
          `The element ${element.name} of service ${name}, in ${countOf(bytesOf(item), 'byte')}.`,
          'A FLAG says whether what follows is there, a COUNT how many entries of a table are in use, and a CHOICE ' +
            'which of several was chosen.',
          'Generated by Ferrite from the contract. Change that or the service file, and generate again.',
        ],
      };
      return [draft, { ...declaration, copybook: copybookOf(declaration) }];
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
