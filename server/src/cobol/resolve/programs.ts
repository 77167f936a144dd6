import { error, type Problem, warning } from '../../text/diagnostic';
import { limits } from '../limits';
import { headerTitles } from '../parse/grammar/headers';
import type { Body, Entry, Header, Label, ProgramEnd, ProgramForm, ProgramStart } from '../parse/tree';
import type { CompilerOptions } from '../preprocess/options';
import { type Finding, nameOf, type Site } from '../scan/token';
import type { Unit } from '../unit';

/** The entries of one program, without those of the programs inside it. */
export interface Program {
  readonly parent: Program | undefined;
  readonly entries: Entry[];
  /** What comes before the procedure division, and its header. */
  readonly declarations: Entry[];
  /** What comes after. */
  readonly procedure: (Label | Body)[];
  /** The units that hold the procedure division. */
  readonly procedureUnits: Unit[];
  start: ProgramStart | undefined;
  end: ProgramEnd | undefined;
  options: CompilerOptions;
  decimalComma: boolean;
  debugging: boolean;
}

/** Sorts entries into programs, and reports headers that are missing or out of order. */
export function programsOf(units: readonly Unit[], lenient: boolean, findings: Finding[]): Program[] {
  const assembly = new Assembly(lenient, findings);
  for (const unit of units) for (const entry of unit.entries) assembly.add(entry, unit);
  return assembly.finish();
}

export function formOf(program: Program): ProgramForm {
  return program.start?.form ?? 'PROGRAM';
}

interface Open {
  readonly program: Program;
  readonly titles: string[];
  inProcedure: boolean;
  /** A copybook that is missing, or a header that is garbled, may account for a header that is not there. */
  uncertain: boolean;
  hasChildren: boolean;
}

class Assembly {
  private readonly programs: Program[] = [];
  private readonly open: Open[] = [];

  constructor(
    private readonly lenient: boolean,
    private readonly findings: Finding[],
  ) {}

  add(entry: Entry, unit: Unit): void {
    let top = this.open.at(-1);
    const opens =
      entry.kind === 'program'
        ? top?.program.start !== undefined
        : entry.kind === 'header' && entry.title === IDENTIFICATION;
    if (!top && entry.kind === 'end') {
      this.report(entry.first, error('program-structure', `END ${entry.form} has no ${entry.form} to end.`));
      return;
    }
    if (!top || opens) top = this.begin(entry, unit, top);
    const { program } = top;
    program.entries.push(entry);
    if (entry.kind === 'end') {
      this.end(entry);
      return;
    }
    if (entry.kind === 'program') program.start = entry;
    if (entry.kind === 'header') this.checkOrder(entry, top);
    else if ((entry.kind === 'data' || entry.kind === 'file') && !entry.broken) this.checkSection(entry, top);
    if (entry.kind === 'gap' || (entry.kind === 'header' && entry.broken)) top.uncertain = true;

    if (
      entry.kind === 'section' ||
      entry.kind === 'paragraph' ||
      (entry.kind === 'body' && (top.inProcedure || this.lenient))
    ) {
      program.procedure.push(entry);
      if (program.procedureUnits.at(-1) !== unit) program.procedureUnits.push(unit);
    } else {
      program.declarations.push(entry);
      if (entry.kind === 'header' && entry.title === 'PROCEDURE DIVISION') top.inProcedure = true;
      program.options = unit.after.preprocessor.options;
      program.decimalComma ||= unit.after.decimalComma;
      program.debugging ||= unit.after.preprocessor.debugging;
    }
  }

  finish(): Program[] {
    for (const { program, hasChildren, uncertain } of this.open.toReversed()) {
      if (uncertain || !(hasChildren || program.parent || formOf(program) !== 'PROGRAM')) continue;
      this.reportUnended(program);
      break;
    }
    return this.programs;
  }

  private begin(first: Entry, { after }: Unit, outer: Open | undefined): Open {
    if (first.kind !== 'gap' && (first.kind !== 'header' || (first.title !== IDENTIFICATION && !first.broken))) {
      this.report(first.first, error('missing-header', `A program must start with ${IDENTIFICATION}.`));
    }
    if (this.open.length >= limits.nesting) {
      this.report(first.first, error('limit', `Programs are nested more than ${limits.nesting} deep.`));
      this.open.length = 0;
    } else if (outer) {
      outer.hasChildren = true;
    }
    const program: Program = {
      parent: this.open.at(-1)?.program,
      entries: [],
      declarations: [],
      procedure: [],
      procedureUnits: [],
      start: undefined,
      end: undefined,
      options: after.preprocessor.options,
      decimalComma: after.decimalComma,
      debugging: after.preprocessor.debugging,
    };
    const uncertain = first.kind !== 'program' && (first.kind !== 'header' || first.title !== IDENTIFICATION);
    const top = { program, titles: [], inProcedure: false, uncertain, hasChildren: false };
    this.programs.push(program);
    this.open.push(top);
    return top;
  }

  private end(entry: ProgramEnd): void {
    const ends = ({ program: { start } }: Open) =>
      start?.form === entry.form &&
      (!entry.name || !start.name || nameOf(start.name).toUpperCase() === nameOf(entry.name).toUpperCase());
    const index = this.open.findLastIndex(ends);
    const [ended, ...inner] = this.open.splice(index);
    if (!ended) return;
    ended.program.end = entry;
    const start = ended.program.start;
    const unended = inner.at(-1);
    if (unended) this.reportUnended(unended.program);
    if (index >= 0 || entry.broken || !start || start.broken) return;
    const expected = `END ${start.form} ${start.name?.text ?? ''}`.trimEnd();
    this.report(
      entry.name ?? entry.first,
      error('program-structure', `This does not match the ${start.form} that it ends. Write ${expected}.`),
    );
  }

  private reportUnended({ start }: Program): void {
    if (!start) return;
    const marker = `END ${start.form} ${start.name?.text ?? ''}`.trimEnd();
    this.report(start.name ?? start.first, error('program-structure', `${marker} is missing.`));
  }

  private checkOrder(header: Header, { titles, program, uncertain }: Open): void {
    const { title, first } = header;
    const wrong = (problem: Problem) => (uncertain || header.broken ? undefined : this.report(first, problem));
    const isDivision = title.endsWith('DIVISION');
    const needed = ABOVE[title];
    if (title === 'REPORT SECTION' || title === 'COMMUNICATION SECTION') {
      this.report(
        first,
        error(
          'unsupported',
          `Enterprise COBOL has no ${title}${title.startsWith('REPORT') ? ' without the Report Writer precompiler' : ''}. It is not checked.`,
        ),
      );
    } else if (title === 'REMARKS') {
      this.report(
        first,
        warning('unsupported', 'Enterprise COBOL has no REMARKS paragraph. Put * in column 7 of its lines.'),
      );
    } else if (needed !== undefined && !titles.includes(needed)) {
      wrong(
        (needed === 'CONFIGURATION SECTION' ? warning : error)('missing-header', `Write ${needed} before ${title}.`),
      );
      titles.push(needed, ABOVE[needed] ?? '');
    } else if (title !== IDENTIFICATION && !program.start && titles.length === 1) {
      wrong(error('missing-header', `Write PROGRAM-ID before ${title.startsWith('COMMENT') ? first.key : title}.`));
    } else if (isDivision || title.endsWith('SECTION')) {
      const later = titles.find(
        (seen) =>
          seen.endsWith(isDivision ? 'DIVISION' : 'SECTION') &&
          headerTitles.indexOf(seen) >= headerTitles.indexOf(title),
      );
      const message = later === title ? `There is already a ${title}.` : `${title} must come before ${later ?? ''}.`;
      if (later !== undefined) wrong((isDivision ? error : warning)('header-order', message));
    }
    if (!titles.includes(title)) titles.push(title);
  }

  private checkSection({ kind, first }: Entry, { titles, uncertain }: Open): void {
    if (uncertain || titles.at(-1) !== 'DATA DIVISION') return;
    const title = kind === 'file' ? 'FILE SECTION' : 'WORKING-STORAGE SECTION';
    this.report(first, error('missing-header', `This entry is in no section. Write ${title} before it.`));
    titles.push(title);
  }

  private report(site: Site, problem: Problem): void {
    if (!this.lenient) this.findings.push({ ...problem, site });
  }
}

const IDENTIFICATION = 'IDENTIFICATION DIVISION';

const ABOVE: Record<string, string | undefined> = {
  'CONFIGURATION SECTION': 'ENVIRONMENT DIVISION',
  'SOURCE-COMPUTER': 'CONFIGURATION SECTION',
  'OBJECT-COMPUTER': 'CONFIGURATION SECTION',
  'SPECIAL-NAMES': 'CONFIGURATION SECTION',
  REPOSITORY: 'CONFIGURATION SECTION',
  'INPUT-OUTPUT SECTION': 'ENVIRONMENT DIVISION',
  'FILE-CONTROL': 'INPUT-OUTPUT SECTION',
  'I-O-CONTROL': 'INPUT-OUTPUT SECTION',
  'FILE SECTION': 'DATA DIVISION',
  'WORKING-STORAGE SECTION': 'DATA DIVISION',
  'LOCAL-STORAGE SECTION': 'DATA DIVISION',
  'LINKAGE SECTION': 'DATA DIVISION',
  'END DECLARATIVES': 'DECLARATIVES',
};
