import { unescapedName } from '../names';

/** The words of an XML or a COBOL name, in capitals. */
export function wordsOf(name: string): string[] {
  const words =
    unescapedName(name)
      .replace(/[[#]\d+\]?/, '')
      .match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu) ?? [];
  return words
    .map((word) => word.toUpperCase().replace(/^0+(?=\d)/, ''))
    .flatMap((word) => SPELLED.get(word)?.split(' ') ?? word)
    .filter((word, index, all) => (word !== 'OF' || all.length < 3) && (word !== 'CODE' || all[index - 1] !== word));
}

/** Short forms that the rule in `likenessOf` would miss, or would be less sure of. */
const SPELLED = new Map(
  Object.entries({
    NUMBER: ['NO', 'NR', 'NBR', 'NUM'],
    IDENTIFIER: ['ID', 'IDENT'],
    CODE: ['CD'],
    DATE: ['DT'],
    NAME: ['NM'],
    TIME: ['TM'],
    AMOUNT: ['AMT'],
    QUANTITY: ['QTY'],
    ACCOUNT: ['ACCT'],
    CURRENCY: ['CCY'],
    TRANSACTION: ['TXN', 'TRX', 'TX'],
    PHONE: ['TEL', 'TELEPHONE'],
    'BIRTH DATE': ['DOB', 'BIRTHDATE', 'BIRTHDAY'],
    'POSTAL CODE': ['ZIP', 'ZIPCODE', 'POSTCODE'],
    'LAST NAME': ['SURNAME'],
    REQUEST: ['REQ', 'RQST', 'IN', 'INPUT'],
    RESPONSE: ['RESP', 'RSP', 'REPLY', 'OUT', 'OUTPUT'],
  }).flatMap(([word, forms]) => forms.map((form) => [form, word] as const)),
);

/** Words that start others and are not short for them: COUNT and COUNTRY, CREDIT and CREDITOR. */
const WHOLE = new Set(['COUNT', 'CREDIT', 'DEBT', 'FORM', 'PART', 'PLAN', 'PORT', 'STATE']);

/** 1 for the same word, less for a plural or an abbreviation, which keeps its first letter and the order of the rest. */
export function likenessOf(one: string, other: string): number {
  if (one === other) return 1;
  const [short, long] = one.length < other.length ? [one, other] : [other, one];
  if (short.length < 3 || !long.startsWith(short.charAt(0)) || /\d/.test(short)) return 0;
  if (long.startsWith(short)) return WHOLE.has(short) && long !== `${short}S` ? 0 : 0.9;
  // What is cut from the middle of a word is mostly its vowels, so COST is not short for CONSTANT.
  if (/[AEIOU]/.test(short.slice(1))) return 0;
  let matched = 0;
  for (const letter of long) if (letter === short[matched]) matched++;
  return matched === short.length ? 0.85 : 0;
}

/** A name, and those of the groups around it. */
export interface Naming {
  readonly own: readonly string[];
  readonly around: readonly string[];
}

/** From 0 to 1. A word that one name lacks counts for most if a group around it has it: `old/balance`, OLD-BALANCE. */
export function similarityOf(one: Naming, other: Naming): number {
  if (one.own.length > 0 && one.own.join('') === other.own.join('')) return 1;
  if (!one.own.some((word) => bestOf(word, other.own) > 0)) return 0;
  const covered = (words: readonly string[], by: Naming) =>
    words.reduce((sum, word) => sum + Math.max(bestOf(word, by.own), 0.8 * bestOf(word, by.around)), 0);
  return (covered(one.own, other) + covered(other.own, one)) / (one.own.length + other.own.length);
}

export const likenessOfWords = (one: readonly string[], other: readonly string[]): number =>
  similarityOf({ own: one, around: [] }, { own: other, around: [] });

function bestOf(word: string, words: readonly string[]): number {
  return words.reduce((best, other) => Math.max(best, likenessOf(word, other)), 0);
}

/** The words that all of several names start with say nothing: WS-, or POST- in POST-FEE and POST-REASON. */
export function withoutPrefix(name: string, fellows: readonly string[]): string[] {
  const words = wordsOf(name);
  const parts = name.split(/[-_]/);
  let shared = 0;
  const isShared = (count: number) => {
    const prefix = parts.slice(0, count).join('-');
    const sharing = fellows.filter((fellow) => fellow.startsWith(prefix) && /[-_]/.test(fellow.charAt(prefix.length)));
    return sharing.length > 1 && sharing.length >= 0.75 * fellows.length;
  };
  while (shared < parts.length - 1 && isShared(shared + 1)) shared++;
  return shared === 0 ? words : wordsOf(parts.slice(shared).join('-'));
}

/** A field's words without those at the end that say only how it is held: COUNTRY-CD, ACTIVE-FLAG, DUE-YYYYMMDD. */
export function withoutSuffix(words: readonly string[], isBoolean: boolean): readonly string[] {
  const suffix = isBoolean ? /^(FLAG|FLG|IND|INDICATOR|SW|SWITCH|STATUS|YN)$/ : /^(CODE|(CC|YY|MM|DDD?)+)$/;
  return words.slice(0, words.findLastIndex((word) => !suffix.test(word)) + 1);
}

/** The one candidate that scores highest and at least `least`. */
export function soleBest<Candidate>(
  candidates: readonly Candidate[],
  scoreOf: (candidate: Candidate) => number,
  least: number,
): Candidate | undefined {
  const [first, second] = candidates
    .map((candidate) => ({ candidate, score: scoreOf(candidate) }))
    .filter(({ score }) => score >= least)
    .sort((one, other) => other.score - one.score);
  return first && first.score !== second?.score ? first.candidate : undefined;
}
