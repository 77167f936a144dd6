import { embeddedLanguage } from '../../embedded/languages';
import { cursorsIn } from '../../embedded/cursors';
import type { Member } from '../../text/member';
import type { Subject } from '../../text/model';
import type { Location } from '../../text/span';
import type { Analysis } from '../analysis';
import { verbSummaries } from '../facts/verbs';
import type { ResolvedProgram } from '../meaning';
import { execWordsOf } from '../parse/exec';
import type { Entry, Exec, Expression, Phrase } from '../parse/tree';
import { partsOf } from '../parse/walk';
import type { Procedure } from '../resolve/procedures';
import type { Named } from '../resolve/symbols';
import { T } from '../scan/terminals';
import { nameOf, type Site, type Token } from '../scan/token';
import { Describer } from './describe';
import { programOf, sectionOf, unitsAt } from './whereabouts';

export function subjectAt(analysis: Analysis, member: Member, cursor: number): Subject | undefined {
  const offset = /[\w@#$'"-]|[^\0-\x7f]/.test(member.text.charAt(cursor)) ? cursor : cursor - 1;
  const finder = new Finder(analysis, member, offset);
  for (const unit of unitsAt(analysis, member, offset)) {
    const copy = unit.copies.find(({ nameSite }) => finder.hits(nameSite));
    if (copy?.found) {
      const { found } = copy;
      return finder.subject(copy.nameSite, [{ uri: found.member.uri, start: 0, end: 0 }], () =>
        finder.describer.copybook(found),
      );
    }
    for (const entry of unit.entries) {
      const subject = finder.inEntry(entry);
      if (subject) return subject;
    }
  }
  return undefined;
}

class Finder {
  readonly describer: Describer;

  constructor(
    private readonly analysis: Analysis,
    private readonly member: Member,
    private readonly offset: number,
  ) {
    this.describer = new Describer(analysis);
  }

  readonly hits = (site: Site | undefined): site is Site => {
    const location = site && this.analysis.positions.locate(site);
    return location?.uri === this.member.uri && location.start <= this.offset && this.offset < location.end;
  };

  subject(site: Site, definitions: Location[], describe: () => string): Subject {
    return { span: this.analysis.positions.locate(site), definitions, describe };
  }

  inEntry(entry: Entry): Subject | undefined {
    if (entry.kind !== 'body') return this.declaredIn(entry) ?? this.inPhrase(entry, entry);
    for (const phrase of entry.phrases) {
      const exec = phrase.kind === 'statement' && phrase.detail.kind === 'exec' ? phrase.detail : undefined;
      const subject = this.inPhrase(phrase, entry) ?? (exec && this.inExec(exec));
      if (subject) return subject;
      const summary = this.hits(phrase.first) ? verbSummaries.get(phrase.first.key) : undefined;
      if (summary !== undefined) return this.subject(phrase.first, [], () => `**${phrase.first.key}**: ${summary}`);
    }
    return undefined;
  }

  private declaredIn(entry: Exclude<Entry, { kind: 'body' }>): Subject | undefined {
    if (entry.kind === 'section' || entry.kind === 'paragraph') {
      const labelled = (program: ResolvedProgram) => program.procedures.all.filter(({ label }) => label === entry);
      return this.hits(entry.first) ? this.procedures(entry.first, entry, labelled) : undefined;
    }
    if (!('declarations' in entry)) return undefined;
    const name = [
      'name' in entry ? entry.name : undefined,
      ...entry.declarations.map((declared) => declared.name),
    ].find(this.hits);
    if (!name) return undefined;
    return this.symbols(
      name,
      entry,
      ({ data }) =>
        data.scope.own.names.get(name.key)?.filter((symbol) => symbol.kind === 'file' || symbol.name === name) ?? [],
    );
  }

  private inPhrase({ uses, jumps, first }: Phrase, entry: Entry): Subject | undefined {
    for (const jump of jumps) {
      const named = this.hits(jump.name)
        ? jump
        : this.hits(jump.section)
          ? { name: jump.section, section: undefined }
          : undefined;
      if (named)
        return this.procedures(named.name, entry, (program) =>
          program.procedures.resolve(named, sectionOf(program, entry)),
        );
    }
    const callee = first.key === 'CALL' || first.key === 'CANCEL' ? uses[0]?.expression.first : undefined;
    if (callee?.type === T.Text && this.hits(callee)) return this.program(callee);
    for (const { expression } of uses) {
      for (const part of partsOf(expression)) {
        const subject = this.inExpression(part, entry);
        if (subject) return subject;
      }
    }
    const redefined = entry.kind === 'data' ? entry.clauses.REDEFINES?.value : undefined;
    if (!this.hits(redefined)) return undefined;
    return this.symbols(redefined, entry, ({ data }) =>
      [data.scope.own.items.get(entry)?.redefines].filter((item) => item !== undefined),
    );
  }

  private inExpression(part: Expression, entry: Entry): Subject | undefined {
    if (part.kind === 'reference' || part.kind === 'test') {
      const names = part.kind === 'test' ? [part.test] : [part.first, ...part.qualifiers];
      const index = names.findIndex(this.hits);
      const first = names[index];
      return (
        first &&
        this.symbols(first, entry, ({ data }) => data.scope.resolve({ first, qualifiers: names.slice(index + 1) }))
      );
    }
    if (part.kind === 'function' && this.hits(part.first)) {
      const description = this.describer.intrinsic(part.first.key);
      return description === undefined ? this.program(part.first) : this.subject(part.first, [], () => description);
    }
    const description = part.kind === 'cics-value' && this.hits(part.name) ? this.describer.cicsValue(part) : undefined;
    return part.kind === 'cics-value' && description !== undefined
      ? this.subject(part.name, [], () => description)
      : undefined;
  }

  private inExec(exec: Exec): Subject | undefined {
    const index = exec.words.findIndex(this.hits);
    const word = exec.words[index];
    if (!word) return undefined;
    const cursor = exec.names.find(({ kind, from }) => from === index && kind.startsWith('cursor'));
    const declarations = cursor
      ? cursorsIn(
          this.analysis.programs.flatMap(({ execs }) => execs),
          'cursor-declaration',
        )
      : [];
    const declared = declarations.find(({ name }) => name === cursor?.name);
    if (declared)
      return this.subject(word, [this.analysis.positions.locate(declared.site)], () =>
        this.describer.exec(declared.exec),
      );
    const description = embeddedLanguage(exec.language)?.describe(execWordsOf(exec.words), index);
    return description === undefined ? undefined : this.subject(word, [], () => description);
  }

  private symbols(
    name: Token,
    entry: Entry,
    find: (program: ResolvedProgram) => readonly Named[],
  ): Subject | undefined {
    const program = programOf(this.analysis, entry);
    const symbols = program ? find(program).slice(0, MOST) : [];
    if (!program || symbols.length === 0) return undefined;
    const sites = symbols.flatMap((symbol) =>
      symbol.kind === 'file'
        ? [symbol.select?.name, symbol.description?.name]
        : symbol.kind === 'register'
          ? []
          : [symbol.name],
    );
    const definitions = sites.flatMap((site) => (site ? [this.analysis.positions.locate(site)] : []));
    return this.subject(name, definitions, () =>
      symbols.map((symbol) => this.describer.symbol(symbol, program)).join('\n\n---\n\n'),
    );
  }

  private procedures(
    name: Token,
    entry: Entry,
    find: (program: ResolvedProgram) => readonly Procedure[],
  ): Subject | undefined {
    const program = programOf(this.analysis, entry);
    const procedures = program ? find(program).slice(0, MOST) : [];
    if (procedures.length === 0) return undefined;
    const definitions = procedures.map(({ label }) => this.analysis.positions.locate(label.first));
    return this.subject(name, definitions, () =>
      procedures.map((procedure) => this.describer.procedure(procedure)).join('\n\n---\n\n'),
    );
  }

  private program(name: Token): Subject | undefined {
    const wanted = nameOf(name).toUpperCase();
    const start = this.analysis.programs
      .map(({ program }) => program.start)
      .find((found) => found?.name && nameOf(found.name).toUpperCase() === wanted);
    return (
      start?.name &&
      this.subject(name, [this.analysis.positions.locate(start.name)], () => this.describer.entries([start]))
    );
  }
}

/** Of the things that an ambiguous name could be. */
const MOST = 10;
