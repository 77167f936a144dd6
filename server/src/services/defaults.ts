import { initialOf } from '../cobol/record-values';
import type { RecordField } from '../cobol/records';
import { type Choice, choicesOf } from './choices';
import type { CicsSettings, MessageDefinition, BottomUpDefinition, ServiceSettings } from './definition';
import { fingerprintOf } from './fingerprint';
import { interfaceOf, prefixesOf } from './interface';
import { mapMessage } from './message';
import { DEVICE_NAME, PATTERNS, serviceSchemas } from './schema';
import { fieldsOfPrefix } from './segment';
import { messageSizeFor, MOST_COMMAREA } from './sizes';
import type { ProgramInterface, ServiceSource, Structure } from './source';
import { fieldsOf, findStructure, memberNameOf, structuresOf } from './structures';
import { takesName } from './validate';

/** What the user has already said. The source tells the rest. */
export interface Choices {
  /** As the service file will have it. */
  readonly source: string;
  readonly runtime?: BottomUpDefinition['runtime'] | undefined;
  readonly program?: string | undefined;
  readonly name?: string | undefined;
  /** The structure of the request. Given alone, it is that of the response too. */
  readonly input?: string | undefined;
  readonly output?: string | undefined;
  /** The host's CCSID. */
  readonly codePage?: number | undefined;
}

/** A whole definition. Choices are not checked here: `serviceOf` says what is wrong with them. */
export function defaultDefinition(analysis: ServiceSource, choices: Choices): BottomUpDefinition {
  const found = interfaceOf(analysis, choices.program);
  const program = programOf(choices.program, found.program) ?? memberNameOf(analysis).slice(0, 8);
  const name = choices.name ?? serviceNameOf(program);
  const namespace = namespaceOf(name);
  const runtime = choices.runtime ?? found.runtime;

  const input = choices.input ?? (found.request ?? likelyStructure(analysis))?.name ?? '';
  const output = choices.output ?? (choices.input === undefined ? found.response?.name : undefined) ?? input;
  const [request, response] = [messageOf(input, namespace, analysis), messageOf(output, namespace, analysis)];
  const mappings = (input === output ? [request] : [request, response]).flatMap(({ message, structure }) =>
    structure ? mapMessage(message, structure, analysis).mapping : [],
  );
  const fitsCommarea = mappings.every(({ record }) => record.length <= MOST_COMMAREA);
  const stem = stemOf(program);
  const prefixes =
    runtime === 'ims' && request.structure && response.structure
      ? prefixesOf(request.structure.record, response.structure.record, found)
      : undefined;
  const framing = new Set(Object.values(prefixes ?? {}).flatMap(fieldsOfPrefix));
  // Programs answer "none found" with a count of 0, whatever their copybooks say.
  const mayBeEmpty =
    response.structure !== request.structure &&
    response.structure !== undefined &&
    fieldsOf(response.structure.field).some(({ occurs }) => occurs?.dependingOn !== undefined && occurs.min > 0);
  const unframed = ({ message, structure }: typeof request) => ({
    ...message,
    exclude: structure ? pathsOf(framing, choicesOf(structure)) : [],
  });
  return {
    version: 1,
    name,
    scenario: 'bottom-up',
    runtime,
    source: choices.source,
    program,
    stem,
    operation: `${name.slice(0, 50)}Operation`,
    namespace,
    endpoint: endpointOf(name),
    request: unframed(request),
    response: { ...unframed(response), ...(mayBeEmpty && { optionalTables: true }) },
    ...hostDefaults({
      name,
      program,
      codePage: choices.codePage,
      messageSize: messageSizeFor(mappings),
      containers: found.containers,
      fitsCommarea,
      code: prefixes?.request.code,
    }),
  };
}

export const namespaceOf = (name: string): string => `urn:ferrite:${name.toLowerCase()}`;

/** The contract's own address, if it has one that a service file can hold. */
export function endpointOf(name: string, given?: string): string {
  const { data } = serviceSchemas()['bottom-up'].shape.endpoint.safeParse(given);
  return data ?? `http://localhost:8080/${name.toLowerCase()}`;
}

interface HostFacts {
  readonly name: string;
  readonly program: string;
  readonly codePage: number | undefined;
  readonly messageSize: number;
  readonly containers?: ProgramInterface['containers'] | undefined;
  readonly fitsCommarea: boolean;
  /** The request's field for the transaction code. */
  readonly code?: RecordField | undefined;
}

/** The settings that every scenario ends with. */
export function hostDefaults(
  facts: HostFacts,
): Pick<ServiceSettings, 'codePages' | 'messageSize' | 'illegalCharacters' | 'cics' | 'ims'> {
  const { name, program, codePage, messageSize, code } = facts;
  return {
    codePages: { inbound: 1208, host: codePage ?? 1140, outbound: 1208 },
    messageSize,
    illegalCharacters: 'filter',
    cics: cicsOf(facts),
    ims: {
      transactionCode: transactionCodeOf(program, code),
      soapAction: `urn:${name}`,
      connectionBundle: 'connbundle1',
      adapterType: 'IBM COBOL XML Adapter',
      ltermName: '',
      socketTimeout: 0,
      executionTimeout: 0,
    },
  };
}

/** A name that the source has too is spelt as it is there, since a CALL may heed case. */
function programOf(chosen: string | undefined, declared: string | undefined): string | undefined {
  return chosen === undefined || chosen.toUpperCase() === declared?.toUpperCase() ? declared : chosen;
}

export function serviceNameOf(program: string): string {
  const name = program.replace(/[^\w-]/g, '_').slice(0, 30);
  return /^[a-z]/i.test(name) && !DEVICE_NAME.test(name) ? name : `Service${name}`;
}

export function memberLike(program: string): string {
  const letters = program.toUpperCase().replace(/[^A-Z0-9]/g, '');
  return /^[A-Z]/.test(letters) ? letters : `W${letters}`;
}

/** The VALUE of the field for it, or else as much of the program's name as fits there. */
function transactionCodeOf(program: string, field: RecordField | undefined): string {
  const value = field && initialOf(field);
  const declared = value?.kind === 'text' ? value.text.trimEnd() : '';
  return PATTERNS.member.test(declared) ? declared : memberLike(program).slice(0, Math.min(8, field?.length ?? 8));
}

/** The fewest paths that cover these fields. */
function pathsOf(fields: ReadonlySet<RecordField>, choices: readonly Choice[]): string[] {
  const isCovered = ({ field, usable, children }: Choice): boolean =>
    !usable || (field.type ? fields.has(field) : children.every(isCovered));
  return choices.flatMap((choice) =>
    !choice.usable ? [] : isCovered(choice) ? choice.path : pathsOf(fields, choice.children),
  );
}

/** A long name keeps a last digit, which is often all that sets it apart from its neighbours. */
export function stemOf(program: string, ...others: readonly string[]): string {
  const letters = memberLike(program);
  const first =
    letters.length > 7 && /\d$/.test(letters) ? letters.slice(0, 6) + letters.slice(-1) : letters.slice(0, 7);
  const stems = [first, `${letters.slice(0, 6)}W`, `${letters.slice(0, 6)}X`];
  return (
    stems.find((stem) => PATTERNS.stem.test(stem) && ![program, ...others].some((one) => takesName(stem, one))) ?? first
  );
}

const CONTROL_BLOCK = /PCB|^DFH(?!COMMAREA)|^SQL[CD]A$/;

/** Leaving control blocks aside, the first record of the linkage section, or else the one with the most fields. */
function likelyStructure(analysis: ServiceSource): Structure | undefined {
  const tops = structuresOf(analysis).filter(
    ({ field, record }) => field === record || (record.origin ?? record.name) === undefined,
  );
  const sizeOf = ({ name, field }: Structure) =>
    CONTROL_BLOCK.test(name) || ((field.origin ?? field.name) === undefined && field.children.length === 1)
      ? 0
      : fieldsOf(field).length;
  const sizes = tops.map(sizeOf);
  const linked = tops.find(({ field }, index) => field.origin?.section === 'LINKAGE SECTION' && sizes[index] !== 0);
  return linked ?? tops[sizes.indexOf(sizes.reduce((most, size) => Math.max(most, size), 0))];
}

function messageOf(
  name: string,
  namespace: string,
  analysis: ServiceSource,
): { message: MessageDefinition; structure?: Structure } {
  const structure = findStructure(name, analysis);
  const message = { structure: name, namespace, exclude: [], redefinitions: [], fingerprint: '' };
  if (typeof structure === 'string') return { message };
  return {
    message: { ...message, structure: structure.name, fingerprint: fingerprintOf(structure.record) },
    structure,
  };
}

function cicsOf({ containers, name, fitsCommarea }: HostFacts): CicsSettings {
  const usable = (text: string | undefined) => (text !== undefined && PATTERNS.container.test(text) ? text : undefined);
  const container = usable(containers?.request) ?? 'DFHWS-DATA';
  return {
    interface: containers || !fitsCommarea ? 'container' : 'commarea',
    channel: usable(containers?.channel) ?? 'SERVICE',
    container,
    responseContainer: usable(containers?.response) ?? container,
    uri: `/${name.toLowerCase()}`,
    pipeline: 'SOAPPIPE',
    folder: '/u/cics/wsdir',
  };
}
