import type { Diagnostic } from '../../text/diagnostic';
import { countOf } from '../../text/prose';
import type { Analysis } from '../analysis';
import { diagnosticsOf } from '../diagnostics';
import { Blocks } from '../flow/blocks';
import { Reach } from '../flow/reach';
import { type Route, routeOf } from '../flow/route';
import { limits } from '../limits';
import type { ResolvedProgram } from '../meaning';
import { programNameOf } from '../mentions/entities';
import { HeldNames } from '../mentions/held-names';
import type { Body, Expression } from '../parse/tree';
import { addTo } from '../resolve/qualification';
import { T } from '../scan/terminals';
import { type Finding, isName, nameOf, type Token } from '../scan/token';
import type { Unit } from '../unit';
import { type CallSite, callsIn, misfitsOf } from './call-arguments';
import { earlyPeriods } from './early-period';
import { itemNamed, type Linkage, linkageOf, serves } from './linkage';
import { truncatingMoves } from './truncation';
import { unreachableParagraphs, unreachableStatements } from './unreachable';
import { unusedItems } from './unused';

/** What is known of a body for as long as its unit lasts. */
interface Notes {
  readonly route: Route;
  readonly isSound: boolean;
  readonly periods: readonly Finding[];
  readonly calls: readonly CallSite[];
  /** They hold for as long as the findings of its check do. */
  moves?: { readonly checked: readonly Finding[] | undefined; readonly findings: readonly Finding[] };
}

export interface ReviewSetting {
  /** The linkage of a program in another file, for a CALL with `passed` arguments. */
  readonly callee: (name: string, passed: number) => Linkage | undefined;
  /** A rule that is off is not run. */
  readonly isOn: (code: string) => boolean;
}

/**
 * Finds what compiles but is likely a mistake. One review serves every version of a file, and looks only at the units
 * that it has not seen.
 */
export class Review {
  private units = new Set<Unit>();
  private readonly notes = new Map<Body, Notes>();
  /** For each program of the file. */
  private readonly reaches: (Reach | undefined)[] = [];
  /** How often each name is written. Words are counted, not references, so a garbled statement still uses its names. */
  private readonly counts = new Map<string, { count: number }>();

  of(analysis: Analysis, setting: ReviewSetting): Diagnostic[] {
    const { fragment, units, programs, positions, source } = analysis;
    if (fragment || units.truncated) return [];
    this.catchUp(analysis);
    this.reaches.length = programs.length;
    const muted = new Set<string>();
    for (const unit of units.list) for (const { key } of unit.muted) muted.add(key);
    const findings = [
      ...this.unused(analysis, muted, setting),
      ...programs.flatMap((program, index) => [
        ...this.inStatements(program, setting),
        ...this.unreachable(program, index, muted, setting),
        ...this.inCalls(program, analysis, setting),
      ]),
    ];
    const byCode = new Map<string, Finding[]>();
    for (const finding of findings) {
      const { code, severity, site } = finding;
      // A hint about a copybook holds for this program only.
      if (setting.isOn(code) && !(severity === 'hint' && site.origin.member)) addTo(byCode, code, finding);
    }
    return diagnosticsOf([...byCode.values()].flatMap(capped), positions, source.uri);
  }

  private catchUp({ units: { list }, positions }: Analysis): void {
    const gone = this.units;
    this.units = new Set(list);
    for (const unit of list) {
      if (gone.delete(unit)) continue;
      this.count(unit, 1);
      const { entries, tokens, findings, marks } = unit;
      const isClean = !findings.some(({ severity, code }) => severity === 'error' && code !== 'missing-include');
      for (const body of entries) {
        if (body.kind !== 'body') continue;
        const route = routeOf(body, tokens);
        const isSound = isClean && !body.hasGap && !route.isCutShort;
        this.notes.set(body, {
          // What follows an ending under >>IF runs in another build.
          route: isSound && marks.length === 0 ? route : { ...route, stretches: [] },
          isSound,
          periods: isSound ? earlyPeriods(body, tokens, positions) : [],
          calls: callsIn(body, tokens),
        });
      }
    }
    for (const unit of gone) {
      this.count(unit, -1);
      for (const entry of unit.entries) if (entry.kind === 'body') this.notes.delete(entry);
    }
  }

  private count({ tokens }: Unit, step: number): void {
    for (const token of tokens) {
      if (!isName(token)) continue;
      const tally = this.counts.get(token.key);
      if (!tally) this.counts.set(token.key, { count: step });
      else if ((tally.count += step) === 0) this.counts.delete(token.key);
    }
  }

  private unused({ programs }: Analysis, muted: ReadonlySet<string>, { isOn }: ReviewSetting): Finding[] {
    const mayHideUses = programs.some(({ program }) =>
      program.procedure.some((entry) => entry.kind === 'body' && entry.hasGap),
    );
    if (mayHideUses || !isOn('unused-item')) return [];
    return programs.flatMap(({ data: { scope }, procedures }) => {
      const isNamed = ({ key }: Token) => {
        const count = this.counts.get(key)?.count ?? 0;
        return (count > 1 && count > (scope.own.names.get(key)?.length ?? 1)) || muted.has(key);
      };
      // A program with no statements yet is being written, or only holds declarations.
      return procedures.bodies.length > 0 ? unusedItems(scope.own, isNamed) : [];
    });
  }

  private inStatements({ procedures, data, checked }: ResolvedProgram, { isOn }: ReviewSetting): Finding[] {
    const findings: Finding[] = [];
    const wantsMoves = isOn('move-truncates') || isOn('move-may-truncate');
    for (const { body } of procedures.bodies) {
      const notes = this.notes.get(body);
      if (!notes) continue;
      for (const finding of notes.periods) findings.push(finding);
      if (!wantsMoves) continue;
      const now = checked.get(body);
      if (!notes.moves || notes.moves.checked !== now)
        notes.moves = { checked: now, findings: truncatingMoves(body, data) };
      for (const finding of notes.moves.findings) findings.push(finding);
    }
    return findings;
  }

  private unreachable(
    program: ResolvedProgram,
    index: number,
    muted: ReadonlySet<string>,
    { isOn }: ReviewSetting,
  ): Finding[] {
    if (!isOn('unreachable-code') && !isOn('unreachable-paragraph')) return [];
    const blocks = new Blocks(program, (body) => this.notes.get(body)?.route);
    const earlier = this.reaches[index];
    const reach = earlier?.adopt(blocks) ? earlier : new Reach(blocks);
    this.reaches[index] = reach;
    const { procedure, declarations } = program.program;
    const isDoubtful =
      reach.isDoubtful ||
      declarations.at(-1)?.kind !== 'header' ||
      procedure.some((entry) => (entry.kind === 'body' ? !this.notes.get(entry)?.isSound : entry.broken)) ||
      // What inactive code names runs in another build, and so may all that it leads to.
      blocks.all.some((block) => !reach.reaches(block) && muted.has(block.procedure?.label.first.key ?? ''));
    return [...unreachableStatements(reach, isDoubtful), ...(isDoubtful ? [] : unreachableParagraphs(reach))];
  }

  private inCalls(program: ResolvedProgram, analysis: Analysis, { isOn, callee }: ReviewSetting): Finding[] {
    if (!isOn('call-mismatch')) return [];
    const held = new HeldNames(program);
    const calledBy = (target: Expression) => {
      if (target.kind === 'literal') return target.first.type === T.Text ? programNameOf(target.first) : undefined;
      const value = itemNamed(target, program.data)?.entry.clauses.VALUE?.value[0]?.from;
      const names = value && held.in(value).length > 0 ? held.in(target) : [];
      return names.length === 1 ? names[0] : undefined;
    };
    const own = new Map<ResolvedProgram, Linkage | undefined>();
    const ownLinkage = (called: ResolvedProgram, passed: number) => {
      if (!own.has(called)) own.set(called, linkageOf(called, false));
      if (!serves(own.get(called), passed)) own.set(called, linkageOf(called, true));
      return own.get(called);
    };
    const findings: Finding[] = [];
    for (const { body } of program.procedures.bodies) {
      for (const call of this.notes.get(body)?.calls ?? []) {
        const name = calledBy(call.target);
        if (!name) continue;
        const [inFile, namesake] = analysis.programs.filter(
          ({ program: { start } }) => start?.name && nameOf(start.name).toUpperCase() === name,
        );
        const passed = call.arguments.length;
        const linkage = inFile ? !namesake && ownLinkage(inFile, passed) : callee(name, passed);
        if (linkage) findings.push(...misfitsOf(call, name, linkage, program.data));
      }
    }
    return findings;
  }
}

/** The first findings of a rule, with hints giving way to warnings. The last says how many are left out. */
function capped(findings: readonly Finding[]): readonly Finding[] {
  const more = findings.length - limits.findingsOfRule;
  if (more <= 0) return findings;
  const rank = ({ severity }: Finding) => Number(severity === 'hint');
  const first = new Set(findings.toSorted((one, other) => rank(one) - rank(other)).slice(0, limits.findingsOfRule));
  const kept = findings.filter((one) => first.has(one));
  const note = `Only ${kept.length} of this kind are shown for a file, and it has ${countOf(more, 'other')}.`;
  return kept.map((one, index) => (index === kept.length - 1 ? { ...one, message: `${one.message} ${note}` } : one));
}
