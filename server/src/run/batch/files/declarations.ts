import type { Analysis } from '../../../cobol/analysis';
import type { ResolvedProgram } from '../../../cobol/meaning';
import type { FileEntry } from '../../../cobol/parse/tree';
import { fieldOf } from '../../../cobol/resolve/layout';
import type { DataItem, FileName } from '../../../cobol/resolve/symbols';
import { nameOf, type Token } from '../../../cobol/scan/token';
import type { Field } from '../../../records/layout';
import { LineIndex } from '../../../text/lines';
import type { Member } from '../../../text/member';
import type { Place } from '../../abend';
import { Draft } from '../../source/draft';
import { type Converter, converterOf } from './converter';
import { Flow, type Inference } from './flow';
import { itemOf, phrasesOf } from './items';

/** What a program says of a file. */
export interface FileDeclaration {
  readonly name: string;
  readonly dd: string;
  /** What follows ASSIGN TO or its device: a word in upper case, or the contents of a literal. */
  readonly assignment: string;
  readonly organization: 'sequential' | 'line' | 'indexed' | 'relative';
  readonly isSequentialAccess: boolean;
  readonly isOptional: boolean;
  readonly isVariable: boolean;
  /** Its records have carriage control. */
  readonly isPrint: boolean;
  /** The prime key, in the host's record. */
  readonly key: KeyPlace | undefined;
  /** In the order of their clauses. */
  readonly alternateKeys: readonly AlternateKey[];
  readonly converter: Converter;
  /** A WRITE or REWRITE tells more exactly what its record holds. */
  converterAt(place: Place | undefined): Converter;
}

export interface KeyPlace {
  readonly offset: number;
  readonly length: number;
}

export interface AlternateKey extends KeyPlace {
  readonly hasDuplicates: boolean;
}

/** Finds a file by its name in SELECT and its DD, which together tell it from those of the other programs in a member. */
export function declarationOf(analysis: Analysis, name: string, dd: string): FileDeclaration | undefined {
  const found = analysis.programs.flatMap((program) =>
    (program.data.scope.own.names.get(name) ?? []).flatMap((file) => (file.kind === 'file' ? [{ file, program }] : [])),
  );
  const { file, program } = found.find((one) => ddOf(one.file) === dd) ?? found[0] ?? {};
  return file && program && declare(file, program, analysis);
}

/** An assignment name such as UT-S-REPORT ends in the name of its DD. */
export function ddIn(assignment: string): string {
  return assignment.trim().toUpperCase().replace(/.*-/, '');
}

const assignedNames = ({ select }: FileName) => select?.clauses.ASSIGN?.value.map(nameOf) ?? [];

function assignmentOf(file: FileName): string {
  const [first = '', second = first] = assignedNames(file);
  return first === 'DISK' || first === 'PRINTER' ? second : first;
}

const ddOf = (file: FileName) => ddIn(assignedNames(file)[0] ?? '');

function declare(file: FileName, program: ResolvedProgram, { positions, units }: Analysis): FileDeclaration {
  const draft = new Draft(units.list.flatMap(({ tokens }) => tokens));
  const { storage } = program.data;
  const flow = new Flow(program);
  const converter = converterOf(flow.infer(file.records), storage);
  const converters = new Map<string, Converter>();
  const indices = new Map<Member, LineIndex>();
  let isPrint = file.description?.clauses.LINAGE !== undefined;

  for (const { first, last, uses } of phrasesOf(program)) {
    if (first.key !== 'WRITE' && first.key !== 'REWRITE') continue;
    const [record, area] = uses.map(({ expression, role }) =>
      role === 'spacing' ? undefined : itemOf(expression, program),
    );
    if (record?.file !== file) continue;
    isPrint ||=
      uses.some(({ role }) => role === 'spacing') || draft.range(first, last).some(({ key }) => key === 'PAGE');
    const inference = inferWritten(flow, file, record, area);
    const member = positions.memberOf(first);
    const index = indices.get(member) ?? new LineIndex(member.text);
    indices.set(member, index);
    const key = `${index.positionAt(positions.locate(first).start).line + 1} ${member.uri}`;
    converters.set(key, inference && !converters.has(key) ? converterOf(inference, storage) : converter);
  }

  const select = wordsOf(file.select);
  const keys = keysOf(file, program, draft);
  const organization = (['indexed', 'relative', 'line'] as const).find((one) => select.includes(one.toUpperCase()));
  return {
    name: file.name.key,
    dd: ddOf(file),
    assignment: assignmentOf(file),
    organization: organization ?? 'sequential',
    isSequentialAccess: !select.includes('RANDOM') && !select.includes('DYNAMIC'),
    isOptional: select.includes('OPTIONAL'),
    isVariable: isVariable(file, program),
    isPrint,
    key: keys.find(({ isAlternate }) => !isAlternate),
    alternateKeys: keys.filter(({ isAlternate }) => isAlternate),
    converter,
    converterAt: (place) => converters.get(`${place?.line ?? 0} ${place?.uri ?? ''}`) ?? converter,
  };
}

/** ALTERNATE stands between a key and the one before it, and DUPLICATES between it and the next. */
function keysOf(file: FileName, { data }: ResolvedProgram, draft: Draft) {
  const { select } = file;
  if (!select) return [];
  const names = select.uses.flatMap(({ role, expression }) =>
    role === 'key' && expression.kind === 'reference' ? expression : [],
  );
  const isBetween = (word: string, first: Token, last: Token) =>
    draft.range(first, last).some(({ key }) => key === word);
  return names.flatMap((name, at) => {
    const item = data.scope
      .resolve(name)
      .filter((one) => one.kind === 'data')
      .find((one) => one.file === file);
    const field = item && fieldOf(item, data.storage);
    if (!field) return [];
    return {
      offset: field.offset,
      length: field.length,
      isAlternate: isBetween('ALTERNATE', names[at - 1]?.first ?? select.first, name.first),
      hasDuplicates: isBetween('DUPLICATES', name.first, names[at + 1]?.first ?? select.last),
    };
  });
}

/** The area that is written from tells best, and then the record. One that is a single text may tell nothing. */
function inferWritten(flow: Flow, { records }: FileName, ...items: (DataItem | undefined)[]): Inference | undefined {
  for (const item of items.toReversed()) {
    const inference = item && flow.infer([item], records);
    if (inference && (inference.shape.length > 0 || item.children.length > 0)) return inference;
  }
  return undefined;
}

function wordsOf(entry: FileEntry | undefined): string[] {
  const tokens = entry?.tokens.slice(entry.tokens.indexOf(entry.first), entry.tokens.indexOf(entry.last) + 1);
  return tokens?.map(({ key }) => key) ?? [];
}

/** RECORDING MODE decides, and then the RECORD clause, and then the records themselves. */
function isVariable({ description, records }: FileName, { data }: ResolvedProgram): boolean {
  const words = wordsOf(description).filter((word) => !['MODE', 'IS', 'CONTAINS'].includes(word));
  if (words.includes('RECORDING')) return words[words.indexOf('RECORDING') + 1] !== 'F';
  if (words.includes('VARYING')) return true;
  const size = words.findIndex((word, index) => words[index - 1] === 'RECORD' && /^\d+$/.test(word));
  if (size >= 0 && words[size + 1] !== 'TO') return false;
  const fields = records.flatMap((record) => fieldOf(record, data.storage) ?? []);
  return new Set(fields.map(({ length }) => length)).size > 1 || fields.some(varies);
}

function varies({ occurs, children }: Field<unknown>): boolean {
  return occurs?.dependingOn !== undefined || children.some(varies);
}
