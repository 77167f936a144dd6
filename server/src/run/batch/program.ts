import { createHash } from 'node:crypto';
import type { Analysis } from '../../cobol/analysis';
import { compilerOptionNames } from '../../cobol/facts/options';
import { T } from '../../cobol/scan/terminals';
import { nameOf } from '../../cobol/scan/token';
import { withHostRanges } from '../checks';
import { type NormalSource, normalise, optionsAtStart } from '../source/normalise';
import { type StatementTable, statementTableOf } from '../source/statements';
import { CHECKS, type Translation } from '../translate';
import { nativePage } from './characters';
import { declarationOf, type FileDeclaration } from './files/declarations';
import { phrasesOf } from './files/items';
import { withBatchHooks } from './native/hooks';
import { type Measure, withTally } from './native/tally';
import { reviseForBatch } from './revise';

/** A source file, made ready to run with the host's data. */
export class BatchProgram implements Translation {
  readonly normal: NormalSource;
  /** It differs whenever the normalised source or the options do. */
  readonly stem: string;
  readonly flags = [...CHECKS, '-fsign=EBCDIC'];
  /** The full names of the options in PARM and on CBL lines, in order. */
  private readonly options: readonly string[];
  private readonly files = new Map<string, FileDeclaration | undefined>();
  private statementTable: StatementTable | undefined;

  constructor(
    readonly analysis: Analysis,
    readonly compilerOptions = '',
    private readonly measure?: Measure,
  ) {
    this.normal = normalise(analysis, { cics: false, codePage: nativePage, revise: reviseForBatch });
    const written = `${compilerOptions} ${optionsAtStart(analysis)}`.toUpperCase();
    const words = written.replace(/\([^()]*\)/g, ' ').match(/\w+/g) ?? [];
    this.options = words.flatMap((word) => compilerOptionNames.get(word) ?? []);
    const hash = createHash('sha256')
      .update(this.normal.bytes)
      .update(`${written} ${measure ?? ''}`);
    this.stem = `m${hash.digest('hex').slice(0, 20)}`;
  }

  /** That of its first program. */
  get name(): string {
    return this.normal.programs[0]?.name ?? '';
  }

  get table(): StatementTable {
    return (this.statementTable ??= statementTableOf(this.analysis, this.normal.leads));
  }

  /** Its outer programs and their ENTRY statements. */
  get entries(): string[] {
    return this.normal.programs.flatMap(({ name, entries }) => [name, ...entries]);
  }

  /** The programs that must be bound with it: those that it calls by a literal, unless it has the option DYNAM. */
  get staticCalls(): string[] {
    return this.has('DYNAM', false) ? [] : this.literalCalls;
  }

  /** The programs outside its file that it calls by a literal. */
  get literalCalls(): string[] {
    const { programs } = this.analysis;
    const own = programs.flatMap(({ program }) =>
      program.start?.name ? nameOf(program.start.name).toUpperCase() : [],
    );
    const called = programs.flatMap(phrasesOf).flatMap(({ first, uses }) => {
      const target = first.key === 'CALL' ? uses[0]?.expression.first : undefined;
      return target?.type === T.Text ? nameOf(target).trim().toUpperCase() : [];
    });
    return [...new Set(called)].filter((name) => !own.includes(name) && !this.entries.includes(name));
  }

  /** Carriage control lengthens the records of a print file. */
  get addsControl(): boolean {
    return this.has('ADV', true);
  }

  /** Whether an option that has a NO form is in effect. */
  has(option: string, byDefault: boolean): boolean {
    const last = this.options.findLast((name) => name === option || name === `NO${option}`);
    return last === undefined ? byDefault : last === option;
  }

  file(name: string, dd: string): FileDeclaration | undefined {
    const key = `${name} ${dd}`;
    if (!this.files.has(key)) this.files.set(key, declarationOf(this.analysis, name, dd));
    return this.files.get(key);
  }

  patch(code: string): string {
    const checksRanges = this.has('SSRANGE', false);
    const hooked = withBatchHooks(checksRanges ? withHostRanges(code, this.analysis) : code, checksRanges);
    return this.measure ? withTally(hooked, this.stem, this.table, this.measure) : hooked;
  }
}
