import { isUnreadOperand } from '../../embedded/unread';
import { Refusal } from '../../text/edits';
import type { Entity, Mention } from '../../text/mentions';
import type { SourceModel } from '../../text/model';
import { membersOf, placeOf, type Spelling } from '../../text/rewriter';
import { touches } from '../../text/span';
import type { Analysis } from '../analysis';
import { specialRegisters } from '../facts/registers';
import { lateReservedWords, reservedWords, standardOnlyWords } from '../facts/reserved';
import type { ResolvedProgram } from '../meaning';
import type { Branch, Statement } from '../parse/tree';
import { findCopybook } from '../preprocess/copybook';
import { type DataItem, isWithin } from '../resolve/symbols';
import { T } from '../scan/terminals';
import { contentsOf, Flag, has, isName, nameOf, type Site, type Token } from '../scan/token';
import { writtenWords } from './lines';

export function vetName(name: string, isProcedure: boolean): void {
  const key = name.toUpperCase();
  if (name.length > 30) throw new Refusal(`A COBOL name has at most 30 characters. This has ${name.length}.`);
  if (!/^[A-Z\d](?:[\w-]*\w)?$/i.test(name))
    throw new Refusal(
      'A COBOL name has letters, digits, hyphens and underscores. It cannot start or end with a hyphen.',
    );
  if (!isProcedure && !/[A-Z]/.test(key)) throw new Refusal('A data name needs a letter.');
  const lists = [reservedWords, lateReservedWords, standardOnlyWords];
  if (specialRegisters.has(key) || lists.some((words) => words.includes(key)))
    throw new Refusal(`${key} is a reserved word. Choose another name.`);
}

/** Qualifiers must be able to tell each from the other. The code that translators add qualifies nothing. */
export function mayShareName(one: Entity, other: Entity): boolean {
  if (one.kind === 'cursor' || other.kind === 'cursor') return one.kind !== other.kind;
  const areBoth = (kinds: RegExp) => kinds.test(one.kind) && kinds.test(other.kind);
  if (!(areBoth(/^(?:field|condition)$/) || areBoth(/^paragraph$/)) || /^(?:SQL|DFH|EIB)/.test(other.name))
    return false;
  const [own, theirs] = [qualifiersOf(one), qualifiersOf(other)];
  return !isAmong(own, theirs) && !isAmong(theirs, own);
}

const qualifiersOf = ({ parent }: Entity): string[] =>
  parent && parent.kind !== 'program' ? [parent.name, ...qualifiersOf(parent)] : [];

/** In the same order, with any others between. */
const isAmong = (names: readonly string[], all: readonly string[]) =>
  all.reduce((found, name) => (name === names[found] ? found + 1 : found), 0) === names.length;

/** IBM MQ's copybooks are seldom in a workspace. They declare names that start with MQ, and use no others. */
export function isOutOfSight(model: SourceModel, mentions: readonly Mention[], name: string): boolean {
  const members = model.mentions().filter(({ role }) => role === 'include');
  const missing = members.filter(({ entity }) => !entity.definition);
  return (
    ![name, mentions[0]?.entity.name].some((one) => one?.startsWith('MQ')) &&
    missing.length > 0 &&
    missing.every(({ entity }) => /^CMQ[A-Z\d]{0,4}[VL]$/.test(entity.name))
  );
}

/** What the translators' own code refers to. */
const TRANSLATED = /^(?:DFHCOMMAREA|DFHEIBLK|SQLCA|SQLCODE|SQLSTATE|SQLCADE|SQLDA)$/;

export function vetRenaming(analysis: Analysis, model: SourceModel, mentions: readonly Mention[], name: string): void {
  const { positions } = analysis;
  const old = mentions[0]?.entity.name ?? '';
  const where = (site: Site) => placeOf(model, positions.locate(site));
  const places = new Set(mentions.map(({ uri, start }) => `${start} ${uri}`));
  const isRenamed = (word: Token | undefined) =>
    word !== undefined && places.has(`${positions.locate(word).start} ${positions.memberOf(word).uri}`);
  const translated = [old, name].find((word) => TRANSLATED.test(word));
  if (translated)
    throw new Refusal(`The code that CICS or Db2 adds to a program refers to ${translated} by that name.`);

  for (const program of analysis.programs) {
    const symbols = program.data.scope.find(old, []);
    const items = symbols.filter((symbol): symbol is DataItem => symbol.kind === 'data' && isRenamed(symbol.name));
    const entries = symbols.map((one) => (one.kind === 'file' ? one.description : one.kind === 'data' && one.entry));
    if (entries.some((entry) => entry && entry.clauses.EXTERNAL && isRenamed(entry.name)))
      throw new Refusal(`${old} is EXTERNAL, so other programs share it by that name.`);
    for (const phrase of program.procedures.bodies.flatMap(({ body }) => body.phrases)) {
      const reason = items.length > 0 && dependence(phrase, program, items, [old, name]);
      if (reason) throw new Refusal(`On ${where(phrase.first)}, ${reason}`);
    }
  }
}

/** How a statement depends on the spelling of items that it need not name. */
function dependence(
  phrase: Statement | Branch,
  { data }: ResolvedProgram,
  items: readonly DataItem[],
  names: readonly [string, string],
): string | undefined {
  const { first, uses } = phrase;
  const operands = (role: string) =>
    uses
      .flatMap((use) =>
        use.role === role && use.expression.kind === 'reference' ? data.scope.resolve(use.expression) : [],
      )
      .filter((symbol) => symbol.kind === 'data');
  if (/^(?:XML|JSON)$/.test(first.key)) {
    const isWritten = operands('host-variable').some((group) => items.some((item) => isWithin(item, group)));
    return isWritten ? `${first.key} uses the name ${names[0]} in the document, which would change.` : undefined;
  }
  if (/^(?:MOVE|ADD|SUBTRACT)$/.test(first.key)) {
    const [from, ...targets] = operands('group');
    const renamed = (item: DataItem) => (items.includes(item) ? names[1] : item.name?.key);
    const isChanged = (target: DataItem) =>
      from && pairs(from, target, (item) => item.name?.key).join() !== pairs(from, target, renamed).join();
    return targets.some(isChanged)
      ? `${first.key} CORRESPONDING matches fields by name, and would match others than it does. Name its fields one by one first.`
      : undefined;
  }
  if (phrase.kind !== 'statement' || phrase.detail.kind !== 'exec') return undefined;
  const { words } = phrase.detail;
  const map = words.findIndex(({ key }) => key === 'MAP');
  const literal =
    map < 0 || words.some(({ key }) => /^(?:FROM|INTO|SET|MAPONLY)$/.test(key)) ? undefined : words[map + 2];
  const implied = literal?.type === T.Text ? ['I', 'O'].map((end) => contentsOf(literal).toUpperCase() + end) : [];
  const found = names.find((name) => implied.includes(name));
  return found && `CICS finds ${found} by the name of the map.`;
}

/** Which of two groups' items share a name and its qualifiers, as positions among their siblings. */
function pairs(one: DataItem, other: DataItem, keyOf: (item: DataItem) => string | undefined): string[] {
  const theirs = other.children.map(keyOf);
  return one.children.flatMap((child, index) => {
    const key = keyOf(child);
    return other.children.flatMap((twin, at) =>
      key !== undefined && theirs[at] === key ? `${index}-${at}(${pairs(child, twin, keyOf).join()})` : [],
    );
  });
}

export function spellings(analysis: Analysis, model: SourceModel, { entity }: Mention): Spelling[] {
  const { units, positions, lookup } = analysis;
  const read = new Set(
    units.list
      .flatMap(({ tokens }) => tokens.filter(({ key }) => key === entity.name))
      .map((token) => `${positions.locate(token).start} ${positions.memberOf(token).uri}`),
  );
  return membersOf(model).flatMap((member) => {
    const inactive = model.inactive(member);
    return writtenWords(member).flatMap((word, index, words): Spelling[] => {
      const at = { uri: member.uri, start: word.start, end: word.end };
      const before = words[index - 1]?.key ?? '';
      const isInactive = () => inactive.some((span) => touches(span, word.start));
      if (before === 'COPY' || before === 'INCLUDE') {
        const hidden =
          isInactive() || has(word, Flag.Debugging) ? findCopybook(lookup, { name: nameOf(word) }) : undefined;
        const usesName = hidden && writtenWords(hidden.member).some(({ key }) => key === entity.name);
        return usesName ? [{ ...at, doubt: 'in a copybook that is left out of this compilation' }] : [];
      }
      if (word.key !== entity.name || isForeign(words, index)) return [];
      if (isInactive()) return [{ ...at, doubt: 'which conditional compilation leaves out' }];
      if (has(word, Flag.Debugging)) return [{ ...at, doubt: 'a debugging line', follows: true }];
      if (isDataRecord(words, index)) return [{ ...at, doubt: 'in a DATA RECORDS clause', follows: true }];
      const isRead = read.has(`${word.start} ${member.uri}`);
      // Columns and options may be spelt like the program's names.
      if (isRead && has(word, Flag.InExec) && before !== ':')
        return isUnreadOperand(words, index)
          ? [{ ...at, doubt: 'in an EXEC block that is not read', follows: true }]
          : [];
      return [
        {
          ...at,
          doubt: isRead ? 'where it is not clear what it stands for' : 'where REPLACING or REPLACE takes it as text',
        },
      ];
    });
  });
}

/** The compiler takes this clause of an FD as a comment, so its names are no mentions. */
function isDataRecord(words: readonly Token[], index: number): boolean {
  let at = index - 1;
  while (isName(words[at]) || /^(?:IS|ARE|[,;])$/.test(words[at]?.key ?? '')) at--;
  return words[at - 1]?.key === 'DATA' && /^RECORDS?$/.test(words[at]?.key ?? '');
}

/** A word that belongs to another set of names than the program's own. */
function isForeign(words: readonly Token[], index: number): boolean {
  const before = words.slice(Math.max(0, index - 2), index).map(({ key }) => key);
  return (
    has(words[index], Flag.InDirective) ||
    /(?:^| )(?:PIC(?:TURE)?(?: IS)?|ASSIGN(?: TO)?|FUNCTION|PROGRAM-ID(?: \.)?|END PROGRAM|DFH(?:RESP|VALUE) \()$/.test(
      before.join(' '),
    )
  );
}
