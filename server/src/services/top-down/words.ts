import { unescapedName } from '../names';

/** The words of an XML name or a value, in capitals and digits. There are none if its script has no Latin spelling here. */
export function wordsOf(text: string): string[] {
  return unescapedName(text)
    .replace(/([\p{Ll}])(\p{Lu})|(\p{Lu}|\d)(\p{Lu}\p{Ll}{2})/gu, '$1$3 $2$4')
    .toUpperCase()
    .replace(/[^\0-\x7f]/gu, (letter) => SPELLINGS.get(letter) ?? letter.normalize('NFKD').replace(/\p{M}/gu, ''))
    .split(/[^A-Z0-9]+/)
    .filter((word) => word !== '');
}

const SPELLINGS = new Map(
  `ÄAE ÖOE ÜUE ÆAE ŒOE ØOE ÅAA ÐD ĐD ÞTH ŁL
   АA БB ВV ГG ДD ЕE ЁE ЖZH ЗZ ИI ЙI КK ЛL МM НN ОO ПP РR СS ТT УU ФF ХKH ЦTS ЧCH ШSH ЩSHCH Ъ ЫY Ь ЭE ЮIU ЯIA ІI ЇI ЄIE`
    .split(/\s+/)
    .map((pair) => [pair.slice(0, 1), pair.slice(1)]),
);

/** The words with hyphens between them. To fit, the longest lose their vowels, then their ends; then the middle ones go. */
export function joinedWithin(given: readonly string[], room: number): string {
  const whole = given.join('-');
  if (whole.length <= room && given.length <= MOST_WORDS) return whole;
  const words =
    given.length > MOST_WORDS ? [...given.slice(0, MOST_WORDS / 2), ...given.slice(-MOST_WORDS / 2)] : [...given];
  const excess = () => words.join('-').length - room;
  const longestFirst = () => [...words.entries()].sort(([, one], [, other]) => other.length - one.length);
  for (const [index, word] of longestFirst())
    if (excess() > 0 && word.length > SHORT_WORD) words[index] = word.replace(/(?<!^)[AEIOU]/g, '');
  while (excess() > 0) {
    const [index, word] = longestFirst()[0] ?? [0, ''];
    if (word.length > SHORT_WORD || words.length === 1) words[index] = word.slice(0, Math.min(room, word.length - 1));
    else words.splice(Math.floor((words.length - 1) / 2), 1);
  }
  return words.join('-');
}

const MOST_WORDS = 12;
const SHORT_WORD = 4;
