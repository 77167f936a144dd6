import { ExecMentions } from '../../embedded/mentions';
import {
  type Entity,
  type Mention,
  MentionList,
  type MentionQuery,
  type MentionRole,
  resource,
} from '../../text/mentions';
import { addInclusions, unitsTouching } from '../../text/source-mentions';
import type { Analysis } from '../analysis';
import { holdingOfSymbol, isNumber } from '../check/categories';
import type { ResolvedProgram } from '../meaning';
import { ddOf } from '../needed-dds';
import type { Branch, Entry, Expression, FileEntry, ProcedureReference, Statement, Use } from '../parse/tree';
import { childrenOf } from '../parse/walk';
import { correspondingItems } from '../resolve/correspondence';
import type { Procedure } from '../resolve/procedures';
import type { Named } from '../resolve/symbols';
import { T } from '../scan/terminals';
import { Flag, has, type Token } from '../scan/token';
import type { Unit } from '../unit';
import { Access } from './access';
import { Entities, programNameOf } from './entities';
import { HeldNames } from './held-names';

export function mentionsOf(analysis: Analysis, query: MentionQuery = {}): Mention[] {
  const { units, positions, programs } = analysis;
  const list = new MentionList(query);
  const chosen = unitsTouching(units, query.at, ({ copies }) => copies);
  const { at, name } = query;
  const read = name === undefined ? chosen : chosen.filter((unit) => mayName(unit, name));
  const entries = (at ?? name) === undefined ? undefined : new Set(read.flatMap((unit) => unit.entries));
  const entities = new Entities(analysis);
  const execs = new ExecMentions(() => programs.flatMap((program) => program.execs), positions, list);
  for (const program of programs) new Reader(analysis, program, entities, execs, list).read(entries);

  const [main] = programs;
  list.program = main && entities.program(main.program);
  list.within = undefined;
  list.verb = 'COPY';
  for (const { copies } of chosen) addInclusions(copies, positions, list);
  return list.all;
}

/** After these words a thing may be meant that no word of the unit spells. */
const IMPLYING = new Set(
  'CALL CANCEL ENTRY EXEC EXECUTE CORR CORRESPONDING OPEN SORT MERGE ASSIGN PROGRAM PROGRAM-ID FUNCTION-ID METHOD METHOD-ID'.split(
    ' ',
  ),
);
const implies = new WeakMap<Unit, boolean>();

function mayName(unit: Unit, name: string): boolean {
  let known = implies.get(unit);
  if (known === undefined) implies.set(unit, (known = unit.tokens.some(({ key }) => IMPLYING.has(key))));
  if (known) return true;
  for (const { key } of unit.tokens) if (key === name) return true;
  return false;
}

/** Reads the mentions of one program. */
class Reader {
  private section: Procedure | undefined;
  private readonly held: HeldNames;
  private readonly access: Access;

  constructor(
    private readonly analysis: Analysis,
    private readonly resolved: ResolvedProgram,
    private readonly entities: Entities,
    private readonly execs: ExecMentions<Token>,
    private readonly list: MentionList,
  ) {
    this.held = new HeldNames(resolved);
    this.access = new Access(analysis);
  }

  read(chosen: ReadonlySet<Entry> | undefined): void {
    const { list, entities } = this;
    const { program, procedures } = this.resolved;
    list.program = entities.program(program);
    list.within = undefined;
    let procedure: Procedure | undefined;
    const start = startOf(program.entries);
    for (const entry of program.entries) {
      if (entry.kind === 'section' || entry.kind === 'paragraph') {
        procedure = procedures.all[(procedure?.index ?? -1) + 1];
        this.section = entry.kind === 'section' ? procedure : procedure?.section;
      }
      if (chosen && !chosen.has(entry)) continue;
      list.within = procedure && entry.kind !== 'end' ? entities.procedure(procedure) : undefined;
      list.verb = entry === start ? 'PROCEDURE DIVISION' : '';
      this.entry(entry);
    }
  }

  private entry(entry: Entry): void {
    if (entry.kind === 'body') {
      for (const phrase of entry.phrases) {
        if (phrase.kind === 'statement') this.statement(phrase);
        else this.phrase(phrase, phrase.title);
      }
      return;
    }
    const { own } = this.resolved.data.scope;
    if (entry.kind === 'section' || entry.kind === 'paragraph') this.add(entry.first, this.list.within, 'definition');
    else if ((entry.kind === 'program' || entry.kind === 'end') && entry.name)
      this.add(entry.name, this.list.program, entry.kind === 'end' ? 'reference' : 'definition');
    else if (entry.kind === 'select' || entry.kind === 'file') this.file(entry);
    else if (entry.kind === 'data') {
      const item = own.items.get(entry);
      if (entry.name && item) this.symbols(entry.name, [item], 'definition');
      else if (entry.name) this.define(entry.name);
      const redefined = entry.clauses.REDEFINES?.value;
      if (redefined && redefined.key === item?.redefines?.name?.key)
        this.symbols(redefined, [item.redefines], 'reference');
    }
    if ('declarations' in entry) for (const { name } of entry.declarations) this.define(name);
    for (const use of entry.uses) this.expression(use.expression, use.access === 'read' ? 'reference' : use.access);
  }

  private define(name: Token): void {
    if (!this.list.wants(name.key)) return;
    const symbol = this.resolved.data.scope.own.names.get(name.key)?.find((other) => other.name === name);
    if (symbol) this.symbols(name, [symbol], 'definition');
  }

  private file({ name, clauses }: FileEntry): void {
    const file = name && this.resolved.data.scope.own.names.get(name.key)?.find((other) => other.kind === 'file');
    if (!name || !file) return;
    this.symbols(name, [file], 'definition');
    const [assigned] = clauses.ASSIGN?.value ?? [];
    const dd = ddOf(file, this.resolved);
    if (assigned && dd !== undefined) this.add(assigned, resource('dd', dd), 'reference');
  }

  private statement(statement: Statement): void {
    const { first, detail, uses } = statement;
    const verb =
      detail.kind === 'exec' ? (detail.command ?? detail.language) : first.key === 'GO' ? 'GO TO' : first.key;
    this.phrase(statement, verb);
    if (detail.kind === 'exec') {
      this.execs.add(detail, (word) => {
        const argument = uses.find(({ expression }) => expression.first === word)?.expression;
        return { names: argument ? this.held.in(argument) : [], indirect: word.type !== T.Text };
      });
    } else if (verb === 'CALL' && uses[0]) this.callee(uses[0], 'call');
    else if (verb === 'ENTRY') this.entryPoint(this.access.wordAfterVerb(statement));
    else if (verb === 'CANCEL') for (const use of uses) this.callee(use, 'reference');
  }

  private entryPoint(name: Token | undefined): void {
    if (name?.type !== T.Text) return;
    this.add(name, resource('program', programNameOf(name), this.analysis.positions.locate(name)), 'definition');
  }

  private callee({ expression }: Use, role: MentionRole): void {
    const { first } = expression;
    const isLiteral = first.type === T.Text;
    for (const name of isLiteral ? [programNameOf(first)] : this.held.in(expression)) {
      if (!this.list.wants(name)) continue;
      const entity = this.entities.callee(name, this.resolved.program);
      if (isLiteral) this.add(first, entity, role);
      else this.imply(first, entity, role);
    }
  }

  private phrase(phrase: Statement | Branch, verb: string): void {
    const { list, access, entities } = this;
    const { uses, jumps } = phrase;
    list.verb = verb;
    for (const use of uses) {
      this.expression(use.expression, access.ofUse(phrase, use));
      if (use.role === 'file') this.opened(use, access.ofDataSet(phrase, use));
    }
    if (uses[0]?.role === 'group') for (const target of uses.slice(1)) this.corresponding(uses[0], target, verb);
    const resolve = (jump: ProcedureReference) => this.resolved.procedures.resolve(jump, this.section).slice(0, MOST);
    for (const [index, jump] of jumps.entries()) {
      const next = jumps[index + 1];
      const [last] = next && access.endsRange(phrase, next) ? resolve(next) : [];
      for (const procedure of resolve(jump)) {
        this.add(
          jump.name,
          entities.procedure(procedure),
          access.ofJump(phrase, jump),
          last && entities.procedure(last),
        );
        if (jump.section && procedure.section)
          this.add(jump.section, entities.procedure(procedure.section), 'reference');
      }
    }
  }

  private opened({ expression }: Use, role: MentionRole | undefined): void {
    const file = role && this.symbolOf(expression);
    const dd = file?.kind === 'file' ? ddOf(file, this.resolved) : undefined;
    if (role && dd !== undefined) this.imply(expression.first, resource('dd', dd), role);
  }

  private corresponding(source: Use, target: Use, verb: string): void {
    const [from, to] = [this.symbolOf(source.expression), this.symbolOf(target.expression)];
    if (from?.kind !== 'data' || to?.kind !== 'data') return;
    // IBM's cross-reference has both items of a pair on the line of the receiving group.
    const sender = this.areOnOneLine(source.expression.first, target.expression.first) ? source : target;
    for (const [one, other] of correspondingItems(from, to)) {
      if (verb !== 'MOVE' && ![one, other].every((item) => isNumber(holdingOfSymbol(item)))) continue;
      this.imply(sender.expression.first, this.entities.symbol(one), source.access);
      this.imply(target.expression.first, this.entities.symbol(other), target.access);
    }
  }

  private areOnOneLine(one: Token, later: Token): boolean {
    const { positions } = this.analysis;
    const [from, to] = [positions.locate(one), positions.locate(later)];
    return from.uri === to.uri && !/[\r\n]/.test(positions.memberOf(one).text.slice(from.start, to.start));
  }

  private symbolOf(expression: Expression): Named | undefined {
    const [symbol, other] = expression.kind === 'reference' ? this.resolved.data.scope.resolve(expression) : [];
    return other ? undefined : symbol;
  }

  private expression(expression: Expression, role: MentionRole): void {
    const { scope } = this.resolved.data;
    if (expression.kind === 'reference') {
      const { first, qualifiers } = expression;
      if (this.list.wants(first.key) || qualifiers.length > 0) {
        const symbols = scope.resolve(expression);
        this.symbols(first, symbols, role);
        if (qualifiers.length > 0) this.qualifiers(qualifiers, symbols);
      }
    } else if (expression.kind === 'test') {
      this.symbols(expression.test, scope.resolve({ first: expression.test, qualifiers: [] }), 'read');
    } else if (expression.kind === 'function') {
      const { first } = expression;
      const isOwn =
        scope.functions.includes(first.key) || scope.find(first.key, []).some(({ kind }) => kind === 'function');
      if (isOwn) this.add(first, this.entities.callee(first.key, this.resolved.program), 'call');
      else this.add(first, resource('builtin', first.key), 'call');
    }
    const inner = expression.kind === 'length' ? 'reference' : expression.kind === 'address' ? role : 'read';
    for (const child of childrenOf(expression)) this.expression(child, inner);
  }

  /** The item settles which group a qualifier means, though the qualifier alone may be ambiguous. */
  private qualifiers(qualifiers: readonly Token[], symbols: readonly Named[]): void {
    let below = symbols.slice(0, MOST).map((symbol) => this.entities.symbol(symbol));
    for (const [index, first] of qualifiers.entries()) {
      below = below.flatMap((entity) => {
        let above = entity?.parent;
        while (above && above.name !== first.key) above = above.parent;
        return above ?? [];
      });
      for (const entity of new Set(below)) this.add(first, entity, 'reference');
      if (below.length > 0) continue;
      const alone = this.resolved.data.scope.resolve({ first, qualifiers: qualifiers.slice(index + 1) });
      this.symbols(first, alone, 'reference');
    }
  }

  private symbols(name: Token, symbols: readonly Named[], role: MentionRole): void {
    if (!this.list.wants(name.key)) return;
    for (const symbol of symbols.length > MOST ? symbols.slice(0, MOST) : symbols)
      this.add(name, this.entities.symbol(symbol), role);
  }

  private add(name: Token, entity: Entity | undefined, role: MentionRole, through?: Entity): void {
    if (!entity || !this.list.wants(entity.name)) return;
    const spelling = has(name, Flag.Replaced) ? 'replaced' : 'plain';
    this.list.add(this.analysis.positions.locate(name), entity, role, spelling, through);
  }

  private imply(name: Token, entity: Entity | undefined, role: MentionRole): void {
    if (entity) this.list.add(this.analysis.positions.locate(name), entity, role, 'indirect');
  }
}

/** The paragraph or section that a program starts in, if it starts in one. */
function startOf(entries: readonly Entry[]): Entry | undefined {
  const header = entries.findLastIndex(
    (entry) => entry.kind === 'header' && (entry.title === 'PROCEDURE DIVISION' || entry.title === 'END DECLARATIVES'),
  );
  const first = header < 0 ? undefined : entries[header + 1];
  return first?.kind === 'paragraph' || first?.kind === 'section' ? first : undefined;
}

/** Of the things that an ambiguous name could be. */
const MOST = 10;
