import { error } from '../text/diagnostic';
import type { Member, MemberLookup } from '../text/member';
import { countOf } from '../text/prose';
import { placeOfFragment } from './fragment';
import { Budget, limits } from './limits';
import type { ParserState } from './parse/context';
import { parse } from './parse/parser';
import type { Entry } from './parse/tree';
import { Composer } from './preprocess/compose';
import { type ConditionalMark, noConditions } from './preprocess/conditional';
import type { CompilerOptions } from './preprocess/options';
import { type Copy, Preprocessor, type PreprocessorState } from './preprocess/preprocessor';
import { withoutUnfilledCopybooks, withPlaceholders } from './preprocess/tags';
import { Scanner, type Surroundings } from './scan/scanner';
import { T } from './scan/terminals';
import type { Anchor, Finding, Site, Token } from './scan/token';

/**
 * The source from one line that starts in area A to the next, which is a header, a record or a paragraph, with the
 * copybooks that it brings in. It depends only on its text, on those copybooks and on the state before it, and its
 * positions count from its own start, so it serves again wherever those are the same.
 */
export interface Unit {
  readonly anchor: Anchor;
  readonly length: number;
  /** How far the text was looked at: to the end of the first line of the next unit, or without end for the last. */
  readonly reach: number;
  readonly before: UnitState;
  readonly after: UnitState;
  readonly tokens: readonly Token[];
  readonly entries: readonly Entry[];
  readonly findings: readonly Finding[];
  readonly copies: readonly Copy[];
  readonly inactive: readonly Site[];
  /** The words of inactive code and of debugging lines that are off. Another build may compile them. */
  readonly muted: readonly Token[];
  readonly marks: readonly ConditionalMark[];
  /** What it took of `limits.words`. */
  readonly words: number;
}

/** Plain data, so that two states can be compared. */
export interface UnitState {
  readonly preprocessor: PreprocessorState;
  readonly decimalComma: boolean;
  readonly parser: ParserState;
}

export function initialState(options: CompilerOptions, fragment: boolean): UnitState {
  return {
    preprocessor: { options, conditions: noConditions, replacing: [], debugging: false },
    decimalComma: false,
    parser: { place: fragment ? 'unknown' : 'outside', functions: [], misused: [], depth: 0, fragment },
  };
}

export function readUnit(
  source: Member,
  start: number,
  before: UnitState,
  lookup: MemberLookup,
  wordsLeft: number,
): Unit {
  const anchor: Anchor = {};
  const budget = new Budget(wordsLeft);
  const scanner = new Scanner(source.text, start, anchor, surroundingsOf(before.parser));
  const { findings } = scanner;
  const preprocessor = new Preprocessor(before.preprocessor, source.uri, lookup, budget, findings);
  const composer = new Composer(before.decimalComma, findings);
  do {
    const words = preprocessor.process(scanner.stretch(budget.left), !scanner.atEnd);
    if (budget.left < 0) break;
    if (before.parser.fragment) composer.add(withPlaceholders(words));
    else composer.add(preprocessor.copies.length > 0 ? withoutUnfilledCopybooks(words, findings) : words);
  } while (!scanner.atEnd && !(preprocessor.atRest && isWhole(composer.tokens)));

  const tokens = budget.left < 0 ? [] : composer.tokens;
  if (budget.left < 0) {
    const message = `With its copybooks and replacements this program has more than ${countOf(limits.words, 'word')}. It is not checked from here on.`;
    findings.splice(0, findings.length, { ...error('limit', message), site: { origin: anchor, start: 0, end: 1 } });
  }
  const place = before.parser.place === 'unknown' ? placeOfFragment(tokens) : before.parser.place;
  const { entries, state } = parse(
    tokens,
    place === before.parser.place ? before.parser : { ...before.parser, place },
    findings,
  );
  const after = carriedOver(
    { preprocessor: preprocessor.state, decimalComma: composer.decimalComma, parser: state },
    entries,
  );
  return {
    anchor,
    length: scanner.offset - start,
    reach: scanner.reach - start,
    before,
    after: isSame(before, after) ? before : after,
    tokens,
    entries,
    findings,
    copies: preprocessor.copies,
    inactive: preprocessor.inactive,
    muted: preprocessor.muted,
    marks: preprocessor.conditional.marks,
    words: wordsLeft - budget.left,
  };
}

const keys = new WeakMap<Unit, ReadonlySet<string>>();

/** Whether a unit has any of these names. Its words are read once, since each edit in the data asks this of every unit. */
export function hasAnyName(unit: Unit, names: ReadonlySet<string>): boolean {
  let own = keys.get(unit);
  if (!own) {
    const found = new Set<string>();
    for (const token of unit.tokens) found.add(token.key);
    keys.set(unit, (own = found));
  }
  const [few, many] = own.size < names.size ? [own, names] : [names, own];
  for (const name of few) if (many.has(name)) return true;
  return false;
}

function isWhole(tokens: readonly Token[]): boolean {
  const last = tokens.at(-1);
  return !last || last.type === T.Period || last.type === T.Gap;
}

function surroundingsOf({ place }: ParserState): Surroundings {
  return place === 'outside' || place === 'unknown'
    ? 'between-programs'
    : place === 'identification'
      ? place
      : 'elsewhere';
}

/** What a program has set ends with it. The next one in the file starts afresh. */
function carriedOver(state: UnitState, entries: readonly Entry[]): UnitState {
  if (entries.at(-1)?.kind !== 'end' || state.parser.depth > 0) return state;
  const { preprocessor, ...fresh } = initialState(state.preprocessor.options, false);
  return { ...fresh, preprocessor: { ...preprocessor, conditions: state.preprocessor.conditions } };
}

function isSame(one: UnitState, other: UnitState): boolean {
  const [a, b] = [one.preprocessor, other.preprocessor];
  const samePreprocessor =
    a.options === b.options &&
    a.conditions === b.conditions &&
    a.replacing === b.replacing &&
    a.debugging === b.debugging;
  return samePreprocessor && one.decimalComma === other.decimalComma && one.parser === other.parser;
}

const signatures = new WeakMap<UnitState, string>();

export function isEquivalent(one: UnitState, other: UnitState): boolean {
  return one === other || signatureOf(one) === signatureOf(other);
}

function signatureOf(state: UnitState): string {
  let signature = signatures.get(state);
  if (signature === undefined) signatures.set(state, (signature = JSON.stringify(state)));
  return signature;
}
