import type { ResolvedProgram } from '../../cobol/meaning';
import type { Branch, Expression, Header, Statement } from '../../cobol/parse/tree';
import { partsOf } from '../../cobol/parse/walk';
import type { DataItem } from '../../cobol/resolve/symbols';
import { T } from '../../cobol/scan/terminals';
import { amend, contentsOf, type Token } from '../../cobol/scan/token';
import type { Draft } from '../source/draft';
import { TO_NATIVE, translated } from './characters';
import { itemOf, phrasesOf, sharesStorageWithNumbers } from './files/items';
import { orderGroupsAsHost } from './group-order';

/** Makes a program behave in ASCII as it would in EBCDIC. */
export function reviseForBatch(resolved: ResolvedProgram, draft: Draft): void {
  if (!resolved.program.parent) collateAsHost(resolved, draft);
  translateHexadecimal(resolved, draft);
  renameDevices(resolved, draft);
  answerStops(resolved, draft);
  advanceFirst(resolved, draft);
  openOneByOne(resolved, draft);
  assignByField(resolved, draft);
  orderGroupsAsHost(resolved, draft);
}

const ALPHABET = 'FERRITE-ORDER';
const ORDINALS = Array.from(TO_NATIVE, (byte) => String(byte + 1));
const LATER = ['SPECIAL-NAMES', 'REPOSITORY', 'INPUT-OUTPUT SECTION', 'DATA DIVISION', 'PROCEDURE DIVISION'];

/** GnuCOBOL's own EBCDIC alphabet is not that of any code page. */
function collateAsHost({ program }: ResolvedProgram, draft: Draft): void {
  for (const { kind, first, last } of program.declarations) {
    if (kind !== 'configuration' || first.key !== 'ALPHABET') continue;
    const name = draft.range(first, last).find(({ key }) => key === 'EBCDIC' || key === 'NATIVE');
    if (name) draft.replace(name, name, ...ORDINALS);
  }

  const headers = program.declarations.filter((entry) => entry.kind === 'header');
  const find = (title: string): Header | undefined => headers.find((header) => header.title === title);
  const [computer, names] = [find('OBJECT-COMPUTER'), find('SPECIAL-NAMES')];
  const next = headers.find(({ title }) => LATER.includes(title));
  if (!next || (computer && draft.range(computer.first, computer.last).some(({ key }) => key === 'SEQUENCE'))) return;
  if (computer) draft.replace(computer.first, computer.last);
  const lacking = ['ENVIRONMENT DIVISION', 'CONFIGURATION SECTION'].filter((title) => !find(title));
  draft.before(next.first, ...lacking.flatMap((title) => [title, '.']));
  draft.before(next.first, 'OBJECT-COMPUTER', '.', `FERRITE PROGRAM COLLATING SEQUENCE ${ALPHABET}`, '.');
  const alphabet = [`ALPHABET ${ALPHABET} IS`, ...ORDINALS];
  if (names) draft.after(names.last, ...alphabet);
  else draft.before(next.first, 'SPECIAL-NAMES', '.', ...alphabet, '.');
}

/** X'C1' is the letter A, unless it goes where a packed or binary number lies. */
function translateHexadecimal(resolved: ResolvedProgram, draft: Draft): void {
  const { program, data } = resolved;
  const literalsIn = (first: Token, last: Token) =>
    draft.range(first, last).filter(({ type, text }) => type === T.Text && /^X['"](?:[\dA-F]{2})+['"]$/i.test(text));
  const translate = (token: Token) => {
    const digits = translated(Buffer.from(contentsOf(token), 'hex'), TO_NATIVE).toString('hex');
    draft.replace(token, token, amend(token, { text: `X'${digits}'` }));
  };

  for (const { kind, first, last } of program.declarations)
    if (kind === 'configuration' && first.key === 'CLASS') literalsIn(first, last).forEach(translate);
  for (const items = [...data.storage.declarations.records]; items.length > 0;) {
    const item = items.pop();
    if (!item) break;
    items.push(...item.children);
    const literals = [item, ...item.conditions].flatMap(({ entry }) => literalsIn(entry.first, entry.last));
    if (literals.length > 0 && !sharesStorageWithNumbers(item, data.storage)) literals.forEach(translate);
  }
  for (const phrase of phrasesOf(resolved)) {
    const { first, uses } = phrase;
    const last = ownWords(phrase, draft).at(-1);
    const literals = last ? literalsIn(first, last) : [];
    if (literals.length === 0) continue;
    const items = first.key === 'DISPLAY' ? [] : uses.flatMap(({ expression }) => itemsIn(expression, resolved));
    if (!items.some((item) => sharesStorageWithNumbers(item, data.storage))) literals.forEach(translate);
  }
}

function itemsIn(expression: Expression, resolved: ResolvedProgram): DataItem[] {
  return [...partsOf(expression)].flatMap((part) => itemOf(part, resolved) ?? []);
}

/** GnuCOBOL cannot tell the console from SYSOUT, takes CSP for a new page, and lacks the names of some devices. */
function renameDevices(resolved: ResolvedProgram, draft: Draft): void {
  const devices = new Map<string, string>();
  for (const entry of resolved.program.declarations) {
    if (entry.kind !== 'configuration') continue;
    for (const { kind, name } of entry.declarations) if (kind === 'mnemonic') devices.set(name.key, entry.first.key);
  }
  for (const { first, last } of phrasesOf(resolved)) {
    if (first.key !== 'DISPLAY' && first.key !== 'WRITE') continue;
    draft.range(first, last).forEach((token, index, words) => {
      const device = devices.get(token.key) ?? token.key;
      if (words[index - 1]?.key === 'UPON') draft.replace(token, token, device === 'CONSOLE' ? 'SYSERR' : 'SYSOUT');
      else if (devices.get(token.key) === 'CSP') draft.replace(token, token, '0');
    });
  }
}

/** STOP with a literal tells the operator, and goes on at the reply. There is no operator to wait for. */
function answerStops(resolved: ResolvedProgram, draft: Draft): void {
  for (const { first, last } of phrasesOf(resolved)) {
    if (first.key !== 'STOP' || draft.next(first)?.key === 'RUN') continue;
    draft.replace(first, first, 'DISPLAY');
    draft.replace(last, last, ...draft.current([last]), 'UPON SYSERR');
  }
}

/** A WRITE with no ADVANCING moves down a line and then prints. Under LINAGE, GnuCOBOL would print first. */
function advanceFirst(resolved: ResolvedProgram, draft: Draft): void {
  for (const phrase of phrasesOf(resolved)) {
    const [use] = phrase.first.key === 'WRITE' ? phrase.uses : [];
    if (!use || !itemOf(use.expression, resolved)?.file?.description?.clauses.LINAGE) continue;
    const words = ownWords(phrase, draft);
    const last = words.at(-1);
    if (last && !words.some(({ key }) => key === 'BEFORE' || key === 'AFTER')) draft.after(last, 'AFTER 1');
  }
}

/** GnuCOBOL looks for a failure only after the last file of an OPEN or a CLOSE. */
function openOneByOne(resolved: ResolvedProgram, draft: Draft): void {
  for (const { first, last, uses } of phrasesOf(resolved)) {
    if (first.key !== 'OPEN' && first.key !== 'CLOSE') continue;
    const files = new Set(uses.slice(1).map(({ expression }) => expression.first));
    let mode: Token | undefined;
    draft.range(first, last).forEach((word, index, words) => {
      if (MODES.includes(word.key)) mode = word;
      if (!files.has(word)) return;
      if (mode && mode === words[index - 1]) draft.before(mode, first.key);
      else draft.before(word, first.key, ...(mode ? [mode] : []));
    });
  }
}

/** On the host the name after ASSIGN TO is always a DD's. Elsewhere it may be a field that holds a path. */
function assignByField({ program, data }: ResolvedProgram, draft: Draft): void {
  for (const entry of program.declarations) {
    const [name] = entry.kind === 'select' ? (entry.clauses.ASSIGN?.value ?? []) : [];
    const [item, other] = (name?.type !== T.Text && data.scope.own.names.get(name?.key ?? '')) || [];
    if (!name || other || item?.kind !== 'data' || item.section !== 'WORKING-STORAGE SECTION') continue;
    if (item.category !== 'alphanumeric' || item.dimensions > 0) continue;
    const words = draft.range(entry.first, name);
    draft.replace(words.findLast(({ key }) => key === 'ASSIGN') ?? name, name, 'ASSIGN USING', name);
  }
}

const MODES = ['INPUT', 'OUTPUT', 'I-O', 'EXTEND'];

/** Without the statements inside it, or its END- word. */
function ownWords(phrase: Statement | Branch, draft: Draft): Token[] {
  const words = draft.range(phrase.first, phrase.last);
  const end = phrase.kind === 'branch' ? phrase.statements[0]?.first : (phrase.branches[0]?.first ?? phrase.terminator);
  return end && words.includes(end) ? words.slice(0, words.indexOf(end)) : words;
}
