import type { Analysis } from '../../cobol/analysis';
import type { ResolvedProgram } from '../../cobol/meaning';
import { Scanner } from '../../cobol/scan/scanner';
import { T } from '../../cobol/scan/terminals';
import { contentsOf, type Finding, isName, nameOf, type Site, type Token } from '../../cobol/scan/token';
import { BUILTIN_SCHEME } from '../../text/builtin';
import type { CodePage } from '../../text/code-pages/code-page';
import { type Diagnostic, error } from '../../text/diagnostic';
import { LineIndex } from '../../text/lines';
import type { Member } from '../../text/member';
import type { Location } from '../../text/span';
import type { Place } from '../abend';
import { Draft } from './draft';
import { isCicsProgram, translateExecs } from './execs';
import { guardStatements } from './guards';
import { addImplicitData } from './implicit-data';
import { leadersIn } from './statements';
import { repairStructure } from './structure';
import { spellOutTables } from './whole-tables';

export interface SourceSetting {
  /** The programs run under CICS, so one that declares DFHCOMMAREA is translated even if it has no command. */
  readonly cics: boolean;
  /** That of text at run time. It must have ASCII's codes. */
  readonly codePage: CodePage;
  /** Further changes to each program. */
  readonly revise?: (program: ResolvedProgram, draft: Draft) => void;
}

/** A file as GnuCOBOL is given it: in free format, with copybooks expanded and EXEC blocks translated. */
export interface NormalSource {
  readonly bytes: Uint8Array;
  readonly programs: readonly Entrance[];
  /** The names that it declares, which GnuCOBOL must not take for keywords of its own. */
  readonly names: ReadonlySet<string>;
  readonly diagnostics: readonly Diagnostic[];
  /** The line that each statement, paragraph and section starts, by its first token. */
  readonly leads: ReadonlyMap<Token, number>;
  /** Where the user wrote a line, which is counted from 1. */
  locate(line: number): Location;
  placeOf(line: number): Place;
}

/** A program that can be called from outside its file. */
export interface Entrance {
  /** In upper case. */
  readonly name: string;
  /** It takes DFHEIBLK and DFHCOMMAREA before any arguments of its own. */
  readonly translated: boolean;
  /** The names in its ENTRY statements. */
  readonly entries: readonly string[];
  /** Its file names one of the interfaces of IMS. */
  readonly callsIms: boolean;
}

export function normalise(analysis: Analysis, setting: SourceSetting): NormalSource {
  const { units, programs, positions } = analysis;
  const draft = new Draft(units.list.flatMap((unit) => unit.tokens));
  const findings: Finding[] = [];
  const translated = programs.some((program) => isCicsProgram(program, setting.cics));
  for (const program of programs) {
    repairStructure(program, draft);
    setting.revise?.(program, draft);
    spellOutTables(program, draft);
    translateExecs(program, draft, findings);
    guardStatements(program, draft, findings);
    addImplicitData(program, draft, translated);
  }
  const { text, sites, leads } = draft.write((token) => literalOf(token, setting, findings), leadersIn(analysis));

  const siteAt = (line: number) =>
    usersOwn(sites[Math.min(line, sites.length) - 1] ?? { origin: {}, start: 0, end: 0 });
  const indices = new Map<Member, LineIndex>();
  const placeOf = (line: number) => {
    const site = siteAt(line);
    const member = positions.memberOf(site);
    const index = indices.get(member) ?? new LineIndex(member.text);
    indices.set(member, index);
    return { uri: member.uri, line: index.positionAt(positions.locate(site).start).line + 1 };
  };
  return {
    bytes: Buffer.from(text, 'latin1'),
    programs: programs.flatMap((program) => entranceOf(program, draft, translated) ?? []),
    names: new Set([...programs.flatMap(declaredIn), ...draft.tokens.filter(isLabel).map(({ key }) => key)]),
    diagnostics: findings.map(({ severity, code, message, site }) => ({
      severity,
      code,
      message,
      ...positions.locate(site),
    })),
    locate: (line) => positions.locate(siteAt(line)),
    placeOf,
    leads,
  };
}

/** The options on the CBL and PROCESS lines that start a file. */
export function optionsAtStart({ source }: Analysis): string {
  const tokens = new Scanner(source.text, 0, {}, 'between-programs').stretch(100);
  return tokens.flatMap(({ type, text }) => (type === T.Options ? [text] : [])).join(' ');
}

function entranceOf({ program, procedures }: ResolvedProgram, draft: Draft, translated: boolean): Entrance | undefined {
  if (program.parent || !program.start?.name) return undefined;
  const namesIn = (tokens: readonly Token[]) =>
    tokens.filter(({ type }) => type === T.Text).map((name) => contentsOf(name).trimEnd().toUpperCase());
  const entries = procedures.bodies.flatMap(({ body }) => body.phrases.filter(({ first }) => first.key === 'ENTRY'));
  return {
    name: nameOf(program.start.name).toUpperCase(),
    translated,
    entries: namesIn(entries.flatMap(({ first, last }) => draft.range(first, last))),
    callsIms: namesIn(draft.tokens).some((name) => /^(CBL|AIB|CEE)TDLI$/.test(name)),
  };
}

function usersOwn(site: Site): Site {
  return site.origin.member?.uri.startsWith(BUILTIN_SCHEME) ? site.origin.statement : site;
}

function declaredIn({ data }: ResolvedProgram): string[] {
  return [...data.scope.own.names].flatMap(([key, [symbol]]) => (isName(symbol?.name) ? [key] : []));
}

const isLabel = ({ type }: Token) => type === T.Label;

/** Text is put in the run-time code page, and a long literal is cut into parts that GnuCOBOL joins again. */
function literalOf(token: Token, { codePage }: SourceSetting, findings: Finding[]): string[] {
  const prefix = token.text.slice(0, token.text.search(/["']/)).toUpperCase();
  if (!['', 'X', 'Z'].includes(prefix)) return [token.text];
  const [lacking] = codePage.unencodable(contentsOf(token));
  if (lacking)
    findings.push({ ...error('code-page', `${codePage.name} has no character ${lacking.character}.`), site: token });
  const parts = Buffer.from(lacking ? [] : codePage.encode(contentsOf(token)))
    .toString('latin1')
    .match(/.{1,100}/gs) ?? [''];
  return parts.map((part, index) => {
    const own = prefix === 'Z' && index < parts.length - 1 ? '' : prefix;
    return `${index > 0 ? '& ' : ''}${own}'${part.replaceAll("'", "''")}'`;
  });
}
