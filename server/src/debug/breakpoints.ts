import type { BatchProgram } from '../run/batch/program';
import type { RunStatement, Stretch } from '../run/source/statements';
import type { Control, Order } from './probes/control';
import { nearest } from './nearest';
import { gateFor } from './probes/gate';
import { MOST_ORDERS } from './probes/gate-native';
import { attempt, Refusal } from './refusal';
import type { Sources } from './sources';
import type { Call, Unit } from './stack';
import { type Terms, Trigger, type Verdict } from './trigger';

export type Target =
  | { readonly uri: string; readonly line: number; readonly column?: number | undefined }
  /** A paragraph, a section or a program, which OF or IN may qualify. */
  | { readonly name: string };

export interface Breakpoint {
  readonly id: number;
  readonly target: Target;
  readonly terms: Terms;
  /** Where it stops, once that is known. */
  place?: Stretch | undefined;
  /** Why it does not stop. */
  problem?: string | undefined;
}

/** A breakpoint at one statement of a running program. */
interface Binding {
  readonly breakpoint: Breakpoint;
  readonly statement: number;
  readonly trigger: Trigger;
  readonly gate: readonly Order[];
  /** The statement's hits before it was set. */
  readonly base: number;
}

/** The breakpoints at statements. They last for a session, and so through all the steps of a job. */
export class Breakpoints {
  /** By the address of their source, and those by name under the empty one. */
  private readonly groups = new Map<string, Breakpoint[]>();
  private readonly programs = new Set<BatchProgram>();
  private readonly bindings = new Map<Unit, Map<Breakpoint, Binding[]>>();
  /** What each statement has been told, as its due count and its gate. */
  private readonly armed = new Map<Unit, Map<number, string>>();
  private orders: Order[] = [];
  private lastId = 0;

  constructor(
    private readonly sources: Sources,
    private readonly onChange: (breakpoint: Breakpoint) => void,
  ) {}

  newId(): number {
    return ++this.lastId;
  }

  /** Replaces a group. One that is as it was keeps its count. */
  set(group: string, wanted: readonly Pick<Breakpoint, 'target' | 'terms'>[]): Breakpoint[] {
    const keyOf = ({ target, terms }: (typeof wanted)[number]) => JSON.stringify([target, terms]);
    const old = new Map(this.groups.get(group)?.map((one) => [keyOf(one), one]));
    const all = wanted.map((one) => old.get(keyOf(one)) ?? { ...one, id: this.newId() });
    this.groups.set(group, all);
    for (const breakpoint of all) this.place(breakpoint);
    return all;
  }

  /** Programs that are running, or may come to. */
  learn(programs: readonly BatchProgram[]): void {
    if (programs.every((program) => this.programs.has(program))) return;
    for (const program of programs) this.programs.add(program);
    for (const breakpoint of this.all) {
      const before = JSON.stringify([breakpoint.place, breakpoint.problem]);
      this.place(breakpoint);
      if (JSON.stringify([breakpoint.place, breakpoint.problem]) !== before) this.onChange(breakpoint);
    }
  }

  /** The process has ended. */
  unbind(): void {
    this.bindings.clear();
    this.armed.clear();
    this.orders = [];
  }

  /** Tells the statements of the units at which count to halt. */
  async arm(control: Control, units: Iterable<Unit>): Promise<void> {
    const orders: Order[] = [];
    const gates: Order[][] = [];
    for (const unit of units) {
      const bindings = await this.bind(unit, control);
      const armed = this.armed.get(unit) ?? new Map<number, string>();
      this.armed.set(unit, armed);
      for (const statement of new Set([...armed.keys(), ...bindings.map((one) => one.statement)])) {
        const here = bindings.filter((one) => one.statement === statement);
        const due = await dueOf(here, () => control.hits(unit.sites, statement));
        const own = here.flatMap((one) => one.gate);
        const isGated = own.length > 0 && here.every((one) => one.gate.length > 0);
        const gate = isGated && orders.length + own.length <= MOST_ORDERS ? orders.length + 1 : 0;
        if (gate > 0) gates.push(own);
        if (gate > 0) orders.push(...own);
        if (armed.get(statement) !== `${due} ${gate}`) await control.setSite(unit.sites, statement, due, gate);
        armed.set(statement, `${due} ${gate}`);
      }
    }
    if (orders.length !== this.orders.length || orders.some((order, index) => order !== this.orders[index]))
      await control.setGates(gates);
    this.orders = orders;
  }

  /** What the breakpoints at the statement that a call has come to make of that. */
  async reached(call: Call, control: Control): Promise<{ breakpoint: Breakpoint; verdict: Verdict }[]> {
    const bindings = [...(this.bindings.get(call.unit)?.values() ?? [])].flat();
    const verdicts = [];
    for (const { breakpoint, statement, trigger, base } of bindings) {
      if (statement !== call.statements[0] || !this.all.includes(breakpoint)) continue;
      const hits = isCounted(breakpoint) ? (await control.hits(call.unit.sites, statement)) - base : undefined;
      verdicts.push({ breakpoint, verdict: await trigger.judge(call, hits) });
    }
    return verdicts;
  }

  private get all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  private async bind(unit: Unit, control: Control): Promise<Binding[]> {
    const old = this.bindings.get(unit);
    const bindings = new Map<Breakpoint, Binding[]>();
    for (const breakpoint of this.all) {
      const kept = old?.get(breakpoint);
      const made: Binding[] = [];
      for (const found of kept ? [] : this.statementsFor(breakpoint.target, unit.program)) {
        const trigger = triggerOf(breakpoint.terms, found);
        if (trigger instanceof Refusal) continue;
        const statement = unit.program.table.statements.indexOf(found);
        const gate = gateOf(trigger, found);
        made.push({ breakpoint, statement, trigger, gate, base: await control.hits(unit.sites, statement) });
      }
      bindings.set(breakpoint, kept ?? made);
    }
    this.bindings.set(unit, bindings);
    return [...bindings.values()].flat();
  }

  private place(breakpoint: Breakpoint): void {
    const { target, terms } = breakpoint;
    const found = [...this.programs].flatMap((program) => this.statementsFor(target, program));
    const triggers = (found.length > 0 ? found : [undefined]).map((statement) => triggerOf(terms, statement));
    const [refusal] = triggers.every((one) => one instanceof Refusal) ? triggers : [];
    if ('name' in target) {
      breakpoint.place = found[0]?.place;
      breakpoint.problem = found[0]
        ? undefined
        : `No program so far has a paragraph or section ${target.name} with a statement.`;
    } else {
      // A file that no program is known to use yet is read alone, as a CALL may yet lead to it.
      const isKnown = [...this.programs].some((program) => this.sources.memberIn(program, target.uri) !== undefined);
      const alone = () => {
        const file = this.sources.readAlone(target.uri);
        return file && nearest(file.analysis, file.statements, target);
      };
      const objection = isKnown ? undefined : this.sources.objectionTo(target.uri, this.programs);
      breakpoint.place = isKnown || objection ? found[0]?.place : alone();
      breakpoint.problem = breakpoint.place ? undefined : (objection ?? 'There is no statement at or after this line.');
    }
    breakpoint.problem = refusal?.message ?? breakpoint.problem;
  }

  /** A copybook may be copied more than once, and a name may be that of several paragraphs. */
  private statementsFor(target: Target, program: BatchProgram): RunStatement[] {
    const { statements } = program.table;
    if ('name' in target) return startsOf(target.name, statements);
    const uri = this.sources.memberIn(program, target.uri);
    const own = statements.filter(({ place }) => place.uri === uri);
    const wanted = nearest(program.analysis, own, target);
    return own.filter(({ place }) => place.line === wanted?.line && place.column === wanted.column);
  }
}

const isCounted = ({ terms }: Breakpoint) => Boolean(terms.hitCondition) && !terms.condition?.trim();

/** Zero for never. */
async function dueOf(bindings: readonly Binding[], hitsNow: () => Promise<number>): Promise<number> {
  if (bindings.some(({ breakpoint }) => !isCounted(breakpoint))) return 1;
  const hits = bindings.length > 0 ? await hitsNow() : 0;
  const due = Math.min(...bindings.map(({ trigger, base }) => base + trigger.next(hits - base + 1)));
  return due === Infinity ? 0 : due;
}

function triggerOf(terms: Terms, statement: RunStatement | undefined): Trigger | Refusal {
  return attempt(() => new Trigger(terms, statement?.resolved));
}

function gateOf({ condition }: Trigger, { resolved }: RunStatement): Order[] {
  const gate = attempt(() => condition && gateFor(condition, resolved));
  return gate instanceof Refusal ? [] : (gate ?? []);
}

/** The first statement of each paragraph, section or program of a name. */
function startsOf(written: string, statements: readonly RunStatement[]): RunStatement[] {
  const [name, ...qualifiers] = written
    .toUpperCase()
    .trim()
    .replace(/\.$/, '')
    .split(/ +(?:OF|IN) +/);
  const seen = new Set<unknown>();
  return statements.filter(({ paragraph, section, program, resolved }) => {
    const owner = [paragraph, section].find((one) => one?.name === name) ?? (program === name ? resolved : undefined);
    const isFirst = owner !== undefined && !seen.has(owner);
    seen.add(owner);
    return isFirst && qualifiers.every((qualifier) => qualifier === section?.name || qualifier === program);
  });
}
