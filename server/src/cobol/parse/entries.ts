import { Failure } from '../../grammar/parser';
import type { Production } from '../../grammar/production';
import { error, warning } from '../../text/diagnostic';
import { nearest } from '../../text/spelling';
import { isReserved, T } from '../scan/terminals';
import { amend, type Finding, Flag, has, inAreaA, isName, isWord, type Token } from '../scan/token';
import { BodyReader, FLOOD } from './body';
import { appended, type Context, Draft, NONE, type Place } from './context';
import { seesExec } from './exec';
import { dataDescription, fileDescription } from './grammar/data';
import { inputOutputControl, repositoryEntry, select, specialName } from './grammar/environment';
import { header, placeAfter } from './grammar/headers';
import { label } from './grammar/procedure';
import { seesLabel } from './labels';
import { explain, isObscured, missingPic } from './mistakes';
import { impliedHeader, lostHeading, startsData } from './missing-header';
import { assume, entryGuesses, findOmission, MOST_GUESSES, omitted } from './omission';
import { unbalanced } from './parentheses';
import { adoptAsName, type Repair, repairsFor } from './repair';
import { knownSlip } from './slips';
import type { Declaring, Entry, ProgramForm } from './tree';

/** The rules for the entries of each place, but for headers, which may come anywhere. */
export const RULES: Partial<Record<Place, readonly Production[]>> = {
  'SPECIAL-NAMES': [specialName],
  REPOSITORY: [repositoryEntry],
  'FILE-CONTROL': [select],
  'I-O-CONTROL': [inputOutputControl],
  data: [dataDescription, fileDescription],
};

interface Attempt {
  readonly rule: Production;
  readonly failure: Failure | undefined;
}

/** Reads the entries of one unit. */
export class EntryReader {
  readonly entries: Entry[] = [];
  /** For content assist: the last body read, and the failure of the last entry if it ran into the end. */
  lastBody: BodyReader | undefined;
  lastFailure: Failure | undefined;
  /** The last entry was garbled, and what follows may be the rest of it. */
  private quiet = false;

  constructor(
    private readonly context: Context,
    private readonly findings: Finding[],
    private readonly probing = false,
  ) {}

  read(): void {
    const { tokens, reader } = this.context;
    for (let first = tokens[0]; first && this.findings.length < FLOOD; first = tokens[reader.position]) {
      const start = reader.position;
      this.lastBody = undefined;
      this.readEntry(first);
      if (reader.position <= start) reader.position = start + 1;
    }
  }

  private readEntry(first: Token): void {
    const { context } = this;
    const { reader } = context;
    const lost = this.guesses && !this.quiet && lostHeading(context.tokens, reader.position, context.state);
    if (lost) {
      this.add(lost.finding);
      assume(lost.word, reader.position, context.tokens);
      this.quiet = true;
      this.readDeclaring(first, true);
      return;
    }
    if (first.type === T.Period) return;
    if (reader.sees(header)) {
      this.readDeclaring(first);
      return;
    }
    if (context.state.place === 'unreadable' || context.state.place === 'unknown') return;
    if (has(first, Flag.Placeholder) && context.state.place === 'data' && isName(first)) {
      context.tokens[reader.position] = amend(first, { type: T.Integer, key: '01' });
    }
    this.inferPlace(first);
    const { place } = context.state;
    if (place === 'procedure' || place === 'stray-procedure') {
      if (this.isMisspeltHeader()) this.readDeclaring(first);
      else if (seesLabel(context)) this.readLabel(first);
      else this.add((this.lastBody = new BodyReader(context, this.findings, this.probing)).read());
    } else if (first.type === T.Gap) {
      this.addGap(first);
      this.quiet = true;
    } else if (seesExec(context)) {
      this.readExecAmongData(first);
    } else {
      this.readDeclaring(first);
    }
  }

  private addGap(first: Token): void {
    this.add({ kind: 'gap', first, last: first, uses: NONE, jumps: NONE, broken: true });
  }

  private get guesses(): boolean {
    return !this.probing && this.findings.length < MOST_GUESSES;
  }

  private isMisspeltHeader(): boolean {
    const { tokens, reader } = this.context;
    const first = tokens[reader.position];
    const second = tokens[reader.position + 1];
    if (second?.key === 'DIVISION') return true;
    return (
      first !== undefined &&
      inAreaA(first) &&
      (first.key === 'END' || (second?.key === 'PROGRAM' && isName(first))) &&
      second?.type !== T.Period &&
      tokens[reader.position + 2]?.type !== T.Period
    );
  }

  /** Entries that can only be under a header which is not there bring one error, and are then read as what they are. */
  private inferPlace(first: Token): void {
    const { context } = this;
    const { tokens, reader, state } = context;
    const isData = startsData(tokens, reader.position);
    if (isData && (state.place === 'stray-procedure' || (state.place === 'procedure' && state.fragment)))
      this.moveTo('data');
    if (state.place.endsWith('procedure') || this.quiet || (state.place === 'data' && isData)) return;
    const implied = impliedHeader(tokens, reader.position, state.place);
    if (implied) this.imply(implied.title, implied.place, first, implied.what);
  }

  private imply(title: string, place: Place, first: Token, what: string): void {
    const hidden = this.context.state.fragment || this.entries.at(-1)?.kind === 'gap';
    if (!hidden)
      this.findings.push({ ...error('missing-header', `${what} belong under the ${title} header.`), site: first });
    this.add({
      kind: 'header',
      title,
      tokens: NONE,
      first,
      last: first,
      uses: NONE,
      jumps: NONE,
      declarations: NONE,
      clauses: {},
      broken: true,
    });
    this.moveTo(place);
  }

  private moveTo(place: Place): void {
    this.context.state = { ...this.context.state, place };
  }

  private readLabel(first: Token): void {
    const { tokens, reader } = this.context;
    const start = reader.position;
    this.add(adoptAsName(start, this.context)?.finding);
    tokens[start] = amend(first, { type: T.Label });
    const outcome = reader.attempt(label);
    const found = tokens[reader.position];
    const slip =
      outcome instanceof Failure && found && !has(found, Flag.FirstOnLine) && nearest(found.key, ['SECTION']);
    if (outcome instanceof Failure && !(this.probing && !found)) this.add(explain(outcome, tokens, start, !slip));
    if (slip || (outcome instanceof Failure && found?.type === T.Integer)) reader.position++;
    const kind = slip || tokens[start + 1]?.key === 'SECTION' ? 'section' : 'paragraph';
    const last = tokens[reader.position - 1] ?? first;
    const broken = first.column >= 12 && !has(first, Flag.LooseColumn);
    this.add({ kind, first, last, uses: NONE, jumps: NONE, broken });
    if (kind === 'paragraph' && !broken && tokens[reader.position]?.key === 'USE') {
      const message = `USE must follow the header of a section. Write SECTION after ${first.text}.`;
      this.findings.push({ ...error('syntax', message), site: first });
    } else if (broken) {
      const message = `${first.text} is not a statement. As the name of a ${kind} it must start in area A, in columns 8 to 11.`;
      this.findings.push({ ...error('area-a', message), site: first });
    }
  }

  private readExecAmongData(first: Token): void {
    const body = new BodyReader(this.context, this.findings).readDeclaration();
    this.add(body);
    const exec = body?.execs[0];
    if (exec?.command !== undefined && !exec.declarative && !this.context.state.fragment) {
      const report = exec.command === 'WHENEVER' ? warning : error;
      this.findings.push({ ...report('misplaced', `${exec.command} belongs in the PROCEDURE DIVISION.`), site: first });
    }
  }

  /** `guessed` says that the entry holds a word that was put in, so that its meaning is not to be trusted. */
  private readDeclaring(first: Token, guessed = false): void {
    const { context } = this;
    const { tokens, reader } = context;
    const start = reader.position;
    let attempt = this.attempt(start);
    if (attempt.failure && this.probing && attempt.failure.at >= tokens.length)
      return void (this.lastFailure = attempt.failure);
    if (attempt.failure && !knownSlip(tokens, start, attempt.failure.at))
      attempt = this.repair(start, attempt, attempt.failure);
    const supplied = attempt.failure !== undefined && this.supply(start, attempt.failure);
    if (attempt.failure) attempt = this.attempt(start);
    const { draft } = context;
    const broken = (attempt.failure !== undefined && this.recover(start, attempt.failure)) || supplied || guessed;
    this.quiet = broken && tokens[reader.position - 1]?.type !== T.Period;
    if (!broken) for (const finding of draft.findings) this.findings.push(finding);
    if (attempt.failure?.at === start) {
      // What was skipped may have been a field, or have given one its size.
      if (context.state.place === 'data') this.addGap(first);
      return;
    }

    const { uses, jumps, declarations, clauses = {} } = draft;
    const head = tokens[start] ?? first;
    const parts: Declaring = {
      tokens,
      first: head,
      last: tokens[reader.position - 1] ?? head,
      uses,
      jumps,
      declarations,
      clauses,
      broken: broken || clauses.TYPE !== undefined,
    };
    const entry = entryOf(attempt.rule, draft, parts);
    this.add(entry);
    if (clauses.TYPE) this.passOverType(head, clauses.TYPE.value);
    if (attempt.rule === header) this.enter(draft.title, entry);
    if (!broken) this.checkArea(entry, head);
  }

  /** The items that a type brings are not worked out, so they are treated as those of a missing copybook. */
  private passOverType(first: Token, type: Token): void {
    this.addGap(first);
    const message = `The layout of type ${type.text} is not worked out, so names that are not found go unreported.`;
    this.findings.push({ severity: 'info', code: 'unsupported', message, site: type });
  }

  private attempt(start: number): Attempt {
    const { context } = this;
    const { reader } = context;
    reader.position = start;
    context.draft = new Draft();
    context.lists = 0;
    const rules = RULES[context.state.place] ?? [];
    const rule = reader.sees(header) ? header : (rules.find((one) => reader.sees(one)) ?? rules[0] ?? header);
    const outcome = reader.attempt(rule);
    return { rule, failure: outcome instanceof Failure ? outcome : undefined };
  }

  private repair(start: number, original: Attempt, failure: Failure): Attempt {
    const { context } = this;
    const { tokens } = context;
    const declares =
      original.rule !== header && failure.at === start + 1 && isReserved(tokens[failure.at]?.type ?? T.Word);
    const follows = tokens[failure.at + 1];
    const adopted =
      declares && (follows?.type === T.Period || isWord(follows)) ? adoptAsName(failure.at, context) : undefined;
    const repairs: Iterable<Repair> = adopted
      ? [adopted]
      : isObscured(tokens, start, failure.at)
        ? []
        : repairsFor(failure, start, context);
    for (const { at, token, finding } of repairs) {
      const written = tokens[at];
      if (!written) continue;
      tokens[at] = token;
      const again = this.attempt(start);
      // A picture string is known only by the PIC before it, so it cannot be read after a misspelt one.
      if (!again.failure || (again.failure.at === at + 1 && token.key.startsWith('PIC'))) {
        this.add(finding);
        this.quiet = true;
        return again;
      }
      tokens[at] = written;
    }
    return this.attempt(start);
  }

  /** Puts in a keyword that was left out, if the entry then reads to its end. */
  private supply(start: number, failure: Failure): boolean {
    const { tokens, reader, state } = this.context;
    reader.position = failure.at;
    if (!this.guesses || this.quiet || isObscured(tokens, start, failure.at)) return false;
    if ((failure.at > start && this.seesEntry()) || misread(failure, tokens, start)) return false;
    const describesFile = failure.at === start && state.heading === 'FILE SECTION';
    const guesses = describesFile ? [{ at: start, words: ['FD', 'SD'] }] : entryGuesses(failure, start, tokens);
    const omission = findOmission(guesses, tokens, () => !this.attempt(start).failure);
    if (!omission?.words[0]) return false;
    this.add(omitted(omission, tokens, Math.max(12, tokens[start]?.column ?? 0)));
    assume(omission.words[0], omission.at, tokens);
    return true;
  }

  /** Reports a failure and skips what is left of the entry. Returns false if only its period was missing. */
  private recover(start: number, failure: Failure): boolean {
    const { tokens, reader, state } = this.context;
    reader.position = failure.at;
    const complete = failure.at > start && this.seesEntry();
    const plain = explain(failure, tokens, start, complete || tokens[failure.at]?.type === T.Period);
    const finding = plain && !complete ? (misread(failure, tokens, start) ?? plain) : plain;
    const cutShort = state.fragment && failure.at >= tokens.length;
    if (!this.quiet && !cutShort) this.add(finding);
    if (complete) return finding?.code !== 'missing-period';
    reader.position = Math.max(failure.at, start + 1);
    while (tokens[reader.position - 1]?.type !== T.Period && !this.seesEntry()) reader.position++;
    this.salvageIndexes(tokens.slice(failure.at, reader.position));
    return true;
  }

  /** Indexes named in what was skipped are declared all the same, or each use of one would be an error. */
  private salvageIndexes(skipped: readonly Token[]): void {
    const { draft } = this.context;
    const indexed = skipped.findIndex(({ key }) => key === 'INDEXED' || key === 'BY');
    if (indexed < 0 || this.context.state.place !== 'data') return;
    for (const name of skipped.slice(indexed).filter(isName))
      draft.declarations = appended(draft.declarations, { kind: 'index', name });
  }

  private seesEntry(): boolean {
    const { tokens, reader } = this.context;
    const token = tokens[reader.position];
    const next = tokens[reader.position + 1];
    if (!token || token.type === T.Gap || seesExec(this.context)) return true;
    if (!has(token, Flag.FirstOnLine)) return false;
    if (token.type === T.Integer)
      return token.text.length <= 2 && isWord(next) && !/^(TIMES|TO|THRU|CHARACTERS|RECORDS)$/.test(next?.key ?? '');
    return reader.sees(header) || token.key === 'FD' || token.key === 'SD' || token.key === 'SELECT';
  }

  private enter(title: string, entry: Entry): void {
    const { context } = this;
    const depth = Math.max(0, context.state.depth + (entry.kind === 'program' ? 1 : entry.kind === 'end' ? -1 : 0));
    context.state = { ...context.state, place: placeAfter(title) ?? context.state.place, heading: title, depth };
  }

  private checkArea(entry: Entry, first: Token): void {
    if (has(first, Flag.LooseColumn | Flag.Placeholder) || entry.kind === 'configuration') return;
    if (entry.kind === 'select') {
      if (inAreaA(first))
        this.findings.push({
          ...warning('area-b', 'SELECT should start in area B, in column 12 or later.'),
          site: first,
        });
    } else if (first.column >= 12 && (entry.kind !== 'data' || entry.level === 1 || entry.level === 77)) {
      const what =
        entry.kind === 'data'
          ? `Level ${first.text}`
          : entry.kind === 'header' && entry.title.includes(first.key)
            ? entry.title
            : first.key;
      this.findings.push({ ...error('area-a', `${what} must start in area A, in columns 8 to 11.`), site: first });
    }
  }

  private add(item: Entry | Finding | undefined): void {
    if (item && 'kind' in item) this.entries.push(item);
    else if (item) this.findings.push(item);
  }
}

function misread(failure: Failure, tokens: readonly Token[], start: number): Finding | undefined {
  return (
    knownSlip(tokens, start, failure.at) ?? unbalanced(failure, tokens, start) ?? missingPic(failure, tokens, start)
  );
}

function entryOf(rule: Production, { title, name }: Draft, parts: Declaring): Entry {
  if (rule === dataDescription) {
    // Data entries are so many that spreading their parts shows in a profile.
    const { tokens, first, last, uses, jumps, declarations, clauses, broken } = parts;
    return {
      kind: 'data',
      level: Number(first.key),
      name,
      tokens,
      first,
      last,
      uses,
      jumps,
      declarations,
      clauses,
      broken,
    };
  }
  if (rule === fileDescription) return { kind: 'file', name, ...parts };
  if (rule === select) return { kind: 'select', name, ...parts };
  if (rule !== header) return { kind: 'configuration', ...parts };
  const form = FORMS.find((candidate) => title.replace(/^END |-ID$/, '') === candidate);
  if (!form) return { kind: 'header', title, ...parts };
  return { kind: title.startsWith('END ') ? 'end' : 'program', form, name, ...parts };
}

const FORMS: readonly ProgramForm[] = ['PROGRAM', 'FUNCTION', 'CLASS', 'METHOD', 'FACTORY', 'OBJECT'];
