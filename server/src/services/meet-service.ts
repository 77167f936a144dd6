import type { Analysis } from '../cobol/analysis';
import { endpointOf, hostDefaults, namespaceOf, serviceNameOf, stemOf } from './defaults';
import type { MeetDefinition, SettingProblem } from './definition';
import { fingerprintOfOperations } from './fingerprint';
import { type ContractService, factsOf } from './from-contract';
import type { Contract } from './import/contract';
import { interfaceOf, prefixesOf } from './interface';
import type { Operation } from './mapping';
import { NO_PREFIX } from './segment';
import { areasOf, excessOf, misfitsOf } from './service';
import { messageSizeFor, MOST_COMMAREA } from './sizes';
import { definitionOf, programProblems } from './validate';

export interface MeetService extends ContractService {
  readonly definition: MeetDefinition;
}

/** An operation of a mapping file, with the source that declares its records. */
type Mapped = Omit<Operation, 'areas' | 'prefixes'> & { readonly analysis: Analysis };

/** What the user has already said. The programs tell the rest. */
export interface MeetChoices {
  /** As the service file will have it. */
  readonly mapping: string;
  readonly runtime?: MeetDefinition['runtime'] | undefined;
  readonly name?: string | undefined;
  /** The host's CCSID. */
  readonly codePage?: number | undefined;
}

/** A whole definition. Choices are not checked here: `meetServiceOf` says what is wrong with them. */
export function meetDefaults(choices: MeetChoices, contract: Contract, operations: readonly Mapped[]): MeetDefinition {
  const [first] = operations;
  const program = first?.program ?? '';
  const found = first && interfaceOf(first.analysis, program);
  const runtime = choices.runtime ?? found?.runtime ?? 'batch';
  const name = choices.name ?? serviceNameOf(contract.name);
  const mappings = operations.flatMap(({ request, response }) => (response ? [request, response] : request));
  return {
    version: 1,
    name,
    scenario: 'meet-in-the-middle',
    runtime,
    mapping: choices.mapping,
    // A bottom-up service of the same program has the stem that the program's name gives.
    stem: stemOf(`${stemOf(program).slice(0, 6)}M`, ...operations.map((operation) => operation.program)),
    fingerprint: '',
    namespace: namespaceOf(name),
    endpoint: endpointOf(name, contract.endpoint),
    ...hostDefaults({
      name,
      program,
      codePage: choices.codePage,
      messageSize: messageSizeFor(mappings),
      containers: found?.containers,
      fitsCommarea: mappings.every(({ record }) => record.length <= MOST_COMMAREA),
      code: first && operationOf(first, runtime).prefixes.request.code,
    }),
  };
}

/** Checks a definition against the operations of its mapping file. */
export function meetServiceOf(
  given: MeetDefinition,
  contract: Contract,
  mapped: readonly Mapped[],
): { service: MeetService } | { problems: SettingProblem[] } {
  const checked = definitionOf(given);
  if ('problems' in checked) return checked;
  const { definition } = checked;
  const operations = mapped.map((operation) => operationOf(operation, definition.runtime));
  const problems = operations.flatMap(({ program, request, response, prefixes }) => {
    const records = response ? [request.record, response.record] : [request.record];
    const excesses = records.flatMap((record) => excessOf(record, definition) ?? []);
    return [
      ...programProblems(definition, program, ['runtime']),
      ...excesses.map((message) => ({
        path: definition.runtime === 'cics' ? ['cics', 'interface'] : ['runtime'],
        message,
      })),
      ...misfitsOf(definition, records, prefixes),
    ];
  });
  if (problems.length > 0) return { problems: [...new Map(problems.map((one) => [one.message, one])).values()] };
  const fingerprint = fingerprintOfOperations(operations);
  return { service: { ...factsOf(contract), definition: { ...definition, fingerprint }, operations } };
}

function operationOf({ analysis, ...operation }: Mapped, runtime: MeetDefinition['runtime']): Operation {
  const { program, request, response = request } = operation;
  const found = interfaceOf(analysis, program);
  return {
    ...operation,
    areas: areasOf(request.record, response.record, program, found),
    prefixes:
      runtime === 'ims'
        ? prefixesOf(request.record, response.record, found)
        : { request: NO_PREFIX, response: NO_PREFIX },
  };
}
