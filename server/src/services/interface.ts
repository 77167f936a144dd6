import type { Analysis } from '../cobol/analysis';
import type { ResolvedProgram } from '../cobol/meaning';
import type { Exec, Phrase, Statement } from '../cobol/parse/tree';
import type { RecordField } from '../cobol/records';
import { T } from '../cobol/scan/terminals';
import { contentsOf, nameOf, type Token } from '../cobol/scan/token';
import { countOf, listOf } from '../text/prose';
import type { ServiceSettings } from './definition';
import type { Operation, Service } from './mapping';
import { segmentPrefixOf } from './segment';
import { isPli, type ProgramInterface, type ServiceSource, type Structure } from './source';
import { fieldsOf, structuresOf } from './structures';

/** Reads the program of that name, or else the first in the file. */
export function interfaceOf(analysis: ServiceSource, wanted?: string): ProgramInterface {
  if (isPli(analysis)) return analysis.interfaceOf(wanted);
  const idOf = ({ program: { start } }: ResolvedProgram) =>
    start?.name && (start.name.type === T.Text ? contentsOf(start.name) : start.name.text);
  const program =
    analysis.programs.find((one) => idOf(one)?.toUpperCase() === wanted?.toUpperCase()) ?? analysis.programs[0];
  if (!program)
    return { program: undefined, runtime: 'batch', parameters: [], request: undefined, response: undefined };
  const reading = new Reading(program, structuresOf(analysis));
  const parameters = reading.parameters();
  const plain = { runtime: 'batch', request: parameters[0], response: parameters[1] } as const;
  return { program: idOf(program), parameters, ...(reading.asCics() ?? reading.asIms() ?? plain) };
}

/** What the records of an IMS service declare of a segment's prefix. */
export function prefixesOf(
  request: RecordField,
  response: RecordField,
  found: ProgramInterface,
): Operation['prefixes'] {
  const queued = found.runtime === 'ims' ? [found.request?.record, found.response?.record] : [];
  const prefixOf = (record: RecordField, side: 'request' | 'response') =>
    segmentPrefixOf(record, side, queued.includes(record), found.language === 'pli');
  return { request: prefixOf(request, 'request'), response: prefixOf(response, 'response') };
}

/** How the driver's calls fail to fit the programs in the source. Only the user can say that this is meant. */
export function mismatchesOf({ definition, operations }: Service, analysis: Analysis): string[] {
  return [...new Set(operations.flatMap((operation) => mismatchOf(operation, definition.runtime, analysis) ?? []))];
}

function mismatchOf(
  { program, areas }: Operation,
  runtime: ServiceSettings['runtime'],
  analysis: Analysis,
): string | undefined {
  const found = interfaceOf(analysis, program);
  if (found.program?.toUpperCase() !== program.toUpperCase() || runtime === 'ims') return undefined;
  const names = found.parameters.map(({ name }) => name);
  const called = `${program} is called USING ${names.length > 0 ? listOf(names, 'and') : 'nothing'}`;
  if (runtime === 'cics')
    return found.runtime === 'batch' && names.length > 1 ? `${called}, but a LINK passes only a COMMAREA.` : undefined;
  if (names.length !== areas.length) return `${called}, but the driver passes it ${countOf(areas.length, 'record')}.`;
  const spares = names.filter((_, index) => typeof areas[index] !== 'string');
  if (spares.length === 0) return undefined;
  return `${called}. Neither message has ${listOf(spares, 'or')}, so the driver passes LOW-VALUES there.`;
}

type Found = Omit<ProgramInterface, 'program' | 'parameters'>;

class Reading {
  private readonly statements: readonly Statement[];

  constructor(
    private readonly resolved: ResolvedProgram,
    private readonly structures: readonly Structure[],
  ) {
    this.statements = resolved.procedures.bodies.flatMap(({ body }) =>
      body.phrases.filter((phrase) => phrase.kind === 'statement'),
    );
  }

  parameters(): Structure[] {
    const header = this.resolved.program.declarations.find(
      (entry) => entry.kind === 'header' && entry.title === 'PROCEDURE DIVISION',
    );
    if (header?.kind !== 'header') return [];
    const words = header.tokens.slice(header.tokens.indexOf(header.first), header.tokens.indexOf(header.last) + 1);
    const returning = words.findIndex(({ key }) => key === 'RETURNING');
    const result = returning < 0 ? undefined : words[returning + 1];
    return operandsOf(header).flatMap((name) => (name === result ? [] : (this.structureAt(name) ?? [])));
  }

  asCics(): Found | undefined {
    const commands = this.resolved.execs.filter(({ language }) => language === 'CICS');
    const commarea = this.structureAt({ key: 'DFHCOMMAREA' });
    if (commands.length === 0 && !commarea) return undefined;
    const ofContainers = (verb: string) =>
      commands.filter((exec) => exec.words[0]?.key === verb && argumentOf(exec, 'CONTAINER'));
    const [get] = ofContainers('GET');
    const inCommarea = commarea && this.behind(commarea);
    // A program that describes its COMMAREA uses containers to talk to others.
    if (!get || (inCommarea && isDescribed(inCommarea)))
      return { runtime: 'cics', request: inCommarea, response: undefined };
    const put = ofContainers('PUT').at(-1);
    const request = this.textAt(argumentOf(get, 'CONTAINER'));
    return {
      runtime: 'cics',
      request: this.structureAt(argumentOf(get, 'INTO')),
      response: this.structureAt(put && argumentOf(put, 'FROM')),
      containers: {
        channel: this.textAt(argumentOf(get, 'CHANNEL')),
        request,
        response: put ? this.textAt(argumentOf(put, 'CONTAINER')) : request,
      },
    };
  }

  /** The messages are what the program gets from, and inserts to, the PCB of its first GU that has no search argument. */
  asIms(): Found | undefined {
    const calls = this.statements
      .filter(({ first }) => first.key === 'CALL')
      .map(operandsOf)
      .filter(([name]) => /^(CBL|AIB|CEE)TDLI$/.test(this.textAt(name) ?? ''))
      .map(([, code, pcb, area, search]) => ({ code: this.textAt(code), pcb: pcb?.key, area, search }));
    if (calls.length === 0 && !this.resolved.execs.some(({ language }) => language === 'DLI')) return undefined;
    const get = calls.find(({ code, search }) => code === 'GU' && !search);
    const insert = calls.find(({ code, pcb }) => code === 'ISRT' && pcb === get?.pcb);
    return { runtime: 'ims', request: this.structureAt(get?.area), response: this.structureAt(insert?.area) };
  }

  /** A COMMAREA that is only so many bytes stands for the record that the program moves it to. */
  private behind(commarea: Structure): Structure {
    if (isDescribed(commarea)) return commarea;
    const targets = this.statements.flatMap(({ detail }) =>
      detail.kind === 'move' && detail.source.first.key === 'DFHCOMMAREA' ? detail.targets : [],
    );
    return targets.map(({ first }) => this.structureAt(first)).find((one) => one && isDescribed(one)) ?? commarea;
  }

  private structureAt(name: Pick<Token, 'key'> | undefined): Structure | undefined {
    const [symbol] = name ? this.resolved.data.scope.find(name.key, []) : [];
    return symbol && this.structures.find(({ field }) => field.origin === symbol);
  }

  /** A literal, or the VALUE of a data item. */
  private textAt(word: Token | undefined): string | undefined {
    const [symbol] = word && word.type !== T.Text ? this.resolved.data.scope.find(word.key, []) : [];
    const literal = symbol?.kind === 'data' ? symbol.entry.clauses.VALUE?.value[0]?.from.first : word;
    return literal?.type === T.Text ? nameOf(literal).trimEnd() : undefined;
  }
}

function isDescribed({ field }: Structure): boolean {
  return fieldsOf(field).filter(({ type }) => type).length > 1;
}

function operandsOf({ uses }: Phrase): Token[] {
  return uses.map(({ expression }) => expression.first);
}

function argumentOf({ words }: Exec, option: string): Token | undefined {
  const at = words.findIndex(({ key }, index) => key === option && words[index + 1]?.key === '(');
  return at < 0 ? undefined : words[at + 2];
}
