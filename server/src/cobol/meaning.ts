import { checkCursorNames, checkCursors } from '../embedded/cursors';
import { checkDeclarations, type CheckedDeclarations } from './check/declarations';
import { checkProcedures } from './check/procedures';
import { checkStatements } from './check/statements';
import type { Body, Exec } from './parse/tree';
import { changeOf, differOnlyInData } from './resolve/changes';
import { declarationsOf } from './resolve/declarations';
import { implicitDeclarations } from './resolve/implicit';
import type { Storage } from './resolve/layout';
import { Procedures } from './resolve/procedures';
import { formOf, type Program, programsOf } from './resolve/programs';
import { Scope } from './resolve/scope';
import { type Finding, nameOf } from './scan/token';
import { hasAnyName } from './unit';
import type { Units } from './units';

/** A program with the tables that its names resolve through. */
export interface ResolvedProgram {
  readonly program: Program;
  readonly data: CheckedData;
  readonly procedures: Procedures;
  readonly execs: readonly Exec[];
  /** The findings of each paragraph. A later version has the same list only if all that the paragraph names is the same. */
  readonly checked: ReadonlyMap<Body, readonly Finding[]>;
}

/** All that depends on a program's declarations alone. It is kept for as long as they stay the same. */
export interface CheckedData extends CheckedDeclarations {
  readonly scope: Scope;
  readonly storage: Storage;
  /** All that the scope was made from, but for the entries and the scope around it. */
  readonly signature: string;
  /** The same in all versions between which only data entries have changed. */
  readonly frame: symbol;
}

/** Resolves and checks the programs of a file. A paragraph is checked again only if an edit since `previous` bears on it. */
export function resolvePrograms(
  units: Units,
  fragment: boolean,
  previous: readonly ResolvedProgram[],
  findings: Finding[],
): ResolvedProgram[] {
  const lenient = fragment || units.truncated;
  const programs = programsOf(units.list, lenient, findings);
  const functions = programs.flatMap(({ start }) =>
    start?.form === 'FUNCTION' && start.name ? [nameOf(start.name).toUpperCase()] : [],
  );
  const execsOf = new Map(programs.map((program) => [program, execsIn(program)]));
  const execs = [...execsOf.values()].flat();
  const languages = new Set(execs.map(({ language }) => language));
  const resolved = new Map<Program | undefined, ResolvedProgram>();
  let anyGap = lenient;

  for (const [index, program] of programs.entries()) {
    const outer = resolved.get(program.parent)?.data;
    const procedures = new Procedures(program.procedure, program.debugging);
    const hasGap = lenient || procedures.bodies.some(({ body }) => body.hasGap);
    const surroundings = {
      outer,
      functions,
      fragment,
      truncated: units.truncated,
      cics: languages.has('CICS'),
      dli: languages.has('DLI'),
    };
    const [data, changed] = checkedData(program, surroundings, previous[index]);
    const report = (list: readonly Finding[]) => list.forEach((finding) => findings.push(finding));
    report(data.findings);
    const earlier =
      data === previous[index]?.data ? previous[index].checked : findingsThatHold(previous[index], program, changed);
    const checked = new Map<Body, readonly Finding[]>();
    for (const { body } of procedures.bodies) {
      const found = earlier?.get(body) ?? checkStatements(body, data.scope, data.storage);
      checked.set(body, found);
      report(found);
    }
    checkProcedures(procedures, hasGap, findings);
    checkCursorNames(execsOf.get(program) ?? [], findings);
    anyGap ||= hasGap || data.scope.incomplete;
    resolved.set(program, { program, data, procedures, checked, execs: execsOf.get(program) ?? [] });
  }
  checkCursors(execs, anyGap, findings);
  return [...resolved.values()];
}

/** What is still known of the paragraphs after an edit in the data, if that is known to have `changed` only some names. */
function findingsThatHold(
  previous: ResolvedProgram | undefined,
  { procedureUnits }: Program,
  changed: ReadonlySet<string> | undefined,
): ResolvedProgram['checked'] | undefined {
  if (!previous || !changed) return undefined;
  const held = new Map<Body, readonly Finding[]>();
  for (const unit of procedureUnits) {
    if (hasAnyName(unit, changed)) continue;
    for (const body of unit.entries) {
      if (body.kind !== 'body') continue;
      const findings = previous.checked.get(body);
      // A finding may suggest any name, and a host variable may be only a part of a token.
      if (findings?.length === 0 && !body.execs.some(({ language }) => language === 'SQL')) held.set(body, findings);
    }
  }
  return held;
}

function execsIn({ entries }: Program): Exec[] {
  const execs: Exec[] = [];
  for (const entry of entries) if (entry.kind === 'body') for (const exec of entry.execs) execs.push(exec);
  return execs;
}

interface Surroundings {
  readonly outer: CheckedData | undefined;
  readonly functions: readonly string[];
  readonly fragment: boolean;
  readonly truncated: boolean;
  readonly cics: boolean;
  readonly dli: boolean;
}

function checkedData(
  program: Program,
  { outer, ...rest }: Surroundings,
  previous: ResolvedProgram | undefined,
): [data: CheckedData, changedNames?: ReadonlySet<string> | undefined] {
  const { declarations: entries, options, decimalComma } = program;
  const signature = JSON.stringify([rest, options, decimalComma]);
  const old = previous?.program.declarations ?? [];
  const alike =
    previous?.data.signature === signature && previous.data.scope.outer === outer?.scope ? previous.data : undefined;
  if (alike && old.length === entries.length && entries.every((entry, index) => entry === old[index])) return [alike];

  const { fragment, functions } = rest;
  const allGlobal = formOf(program) === 'FACTORY' || formOf(program) === 'OBJECT';
  const declarations = declarationsOf(entries, { options, decimalComma, fragment, allGlobal, outer: outer?.scope.own });
  // A program may use the EIB and have no command of its own.
  const cics = rest.cics || options.cics || declarations.names.has('DFHCOMMAREA');
  const implicit = [
    ...(cics ? (['DFHEIBLK', 'DFHCOMMAREA'] as const) : []),
    ...(rest.dli ? (['DLZDIB'] as const) : []),
  ].map(implicitDeclarations);
  const incomplete = declarations.incomplete || rest.truncated || outer?.scope.incomplete === true;
  const scope = new Scope(declarations, outer?.scope, implicit, functions, options.qualifyExtend, incomplete);
  const storage = { declarations, options, profile: 'ibm' } as const;
  const frame = previous && differOnlyInData(old, entries) ? previous.data.frame : Symbol();
  const isComparable =
    alike?.frame === frame && alike.scope.incomplete === incomplete && alike.scope.implicit.length === implicit.length;
  const change = isComparable ? changeOf(alike.storage, storage) : undefined;
  // Of a copybook, the last item may lack a picture until another follows it.
  const earlier =
    alike && change && !fragment ? { unsettled: alike.unsettled, changedRecords: change.records } : undefined;
  const checked = checkDeclarations(entries, scope, storage, fragment, earlier);
  return [{ ...checked, scope, storage, signature, frame }, change?.names];
}
