import type { RecordField } from '../cobol/records';
import { countOf } from '../text/prose';
import { soapActionOf } from './contracts/wsdl';
import type { BottomUpDefinition, ServiceSettings, SettingProblem } from './definition';
import { doubtAbout } from './doubt';
import { fingerprintOf } from './fingerprint';
import { interfaceOf, prefixesOf } from './interface';
import type { DerivedElement, DerivedMapping, DerivedService } from './derived';
import type { Service } from './mapping';
import { mapMessage } from './message';
import { assistantMisfitsOf } from './pli/misfits';
import { NO_PREFIX } from './segment';
import { leastSizeOf, MESSAGE_SIZES, MOST_COMMAREA, MOST_SEGMENT } from './sizes';
import { isPli, type ProgramInterface, type ServiceSource } from './source';
import { findStructure } from './structures';
import { definitionOf } from './validate';
import { faultOfValues } from './values';

/** Checks a definition, and reads its records. The service's own definition has today's fingerprints. */
export function serviceOf(
  given: BottomUpDefinition,
  analysis: ServiceSource,
): { service: DerivedService } | { problems: SettingProblem[] } {
  const checked = definitionOf(given);
  const messages = (['request', 'response'] as const).map((key) => readMessage(given, key, analysis));
  const problems = [checked, ...messages].flatMap((result) => ('problems' in result ? result.problems : []));
  const [request, response] = messages.map(({ mapping }) => mapping);
  if (!request || !response || !('definition' in checked) || problems.length > 0) return { problems };

  const { definition } = checked;
  const found = interfaceOf(analysis, definition.program);
  const prefixes =
    definition.runtime === 'ims'
      ? prefixesOf(request.record, response.record, found)
      : { request: NO_PREFIX, response: NO_PREFIX };
  const misfits = misfitsOf(definition, [request.record, response.record], prefixes);
  if (isPli(analysis)) misfits.push(...assistantMisfitsOf(definition, { request, response }));
  if (misfits.length > 0) return { problems: misfits };
  const messaging = {
    request,
    response: apartFrom(request, response),
    areas: areasOf(request.record, response.record, definition.program, found),
    prefixes,
  };
  const { operation: name, program } = definition;
  return {
    service: {
      language: isPli(analysis) ? 'pli' : 'cobol',
      definition: {
        ...definition,
        request: { ...definition.request, fingerprint: fingerprintOf(request.record) },
        response: { ...definition.response, fingerprint: fingerprintOf(response.record) },
      },
      operations: [{ name, action: soapActionOf(definition), program, ...messaging }],
      ...messaging,
    },
  };
}

export const isDerived = (service: Service): service is DerivedService => service.definition.scenario === 'bottom-up';

function readMessage(
  definition: BottomUpDefinition,
  key: 'request' | 'response',
  analysis: ServiceSource,
): { mapping?: DerivedMapping; problems: SettingProblem[] } {
  const refused = (message: string, path = [key, 'structure']) => ({ problems: [{ path, message }] });
  const structure = findStructure(definition[key].structure, analysis);
  if (typeof structure === 'string') return refused(structure);
  const fault = doubtAbout(structure, analysis) ?? excessOf(structure.record, definition);
  if (fault !== undefined) return refused(fault);

  const { mapping, problems } = mapMessage(definition[key], structure, analysis);
  const least = leastSizeOf(mapping.root);
  const tags = `The tags of the ${key} alone take ${countOf(least, 'byte')}`;
  if (least > MESSAGE_SIZES.most) return refused(`${tags}, which no message can hold. Leave out a table.`);
  if (least > definition.messageSize) return refused(`${tags}. Raise the message size.`, ['messageSize']);
  return { mapping, problems: problems.map(({ path, message }) => ({ path: [key, ...path], message })) };
}

/** Settings that are sound by themselves, but do not suit the records. */
export function misfitsOf(
  { codePages, ims }: ServiceSettings,
  records: readonly RecordField[],
  { request: { code } }: DerivedService['prefixes'],
): SettingProblem[] {
  const problems: SettingProblem[] = [...new Set(records)].flatMap((record) => {
    const message = faultOfValues(record, codePages.host);
    return message === undefined ? [] : { path: ['codePages', 'host'], message };
  });
  if (code && code.length < ims.transactionCode.length) {
    const message = `${code.name ?? 'The record'} has room for a transaction code of ${countOf(code.length, 'character')}.`;
    problems.push({ path: ['ims', 'transactionCode'], message });
  }
  return problems;
}

export function excessOf(
  { name = 'The record', length }: Pick<RecordField, 'name' | 'length'>,
  { runtime, cics }: ServiceSettings,
): string | undefined {
  const over = (most: number, holder: string) =>
    length > most
      ? `${name} takes ${countOf(length, 'byte')}, and ${countOf(most, 'byte')} is the most that ${holder}`
      : undefined;
  if (runtime === 'cics' && cics.interface === 'commarea')
    return over(MOST_COMMAREA, 'a COMMAREA holds. Use a container.');
  return runtime === 'ims' ? over(MOST_SEGMENT, 'an IMS segment holds.') : undefined;
}

/** One namespace cannot give two meanings to a name. */
function apartFrom(request: DerivedMapping, response: DerivedMapping): DerivedMapping {
  const { namespace, root } = response;
  if (namespace !== request.namespace || root.name !== request.root.name || isSame(request.root, root)) return response;
  return { ...response, root: { ...root, name: `${root.name}_response` } };
}

function isSame(one: DerivedElement, other: DerivedElement | undefined): boolean {
  if (one.field !== other?.field || one.repeat?.min !== other.repeat?.min) return false;
  if (one.kind === 'value' || other.kind === 'value') return true;
  return (
    one.children.length === other.children.length &&
    one.children.every((child, index) => isSame(child, other.children[index]))
  );
}

export function areasOf(
  request: RecordField,
  response: RecordField,
  program: string,
  found: ProgramInterface,
): DerivedService['areas'] {
  const storageOf = (record: RecordField) => record.origin?.redefines ?? record.origin ?? record;
  const isOwn = found.program?.toUpperCase() === program.toUpperCase();
  const parameters = isOwn ? found.parameters.map(({ record }) => record) : [];
  const isShared = storageOf(request) === storageOf(response) || parameters.length === 1;
  const needed = isShared ? (['request'] as const) : (['request', 'response'] as const);
  const declared = parameters.map(
    (record) => needed.find((side) => storageOf({ request, response }[side]) === storageOf(record)) ?? record,
  );
  return found.runtime === 'batch' && needed.every((side) => declared.includes(side)) ? declared : needed;
}
