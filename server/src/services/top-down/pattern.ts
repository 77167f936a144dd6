/** The most characters that a regular expression of XML Schema matches: `Infinity` if it has no most. */
export function longestMatchOf(pattern: string): number {
  const tokens = pattern.match(TOKEN) ?? [];
  const outer: Level[] = [];
  let level: Level = { best: 0, before: 0, last: 0 };
  let classes = 0;
  const longest = () => Math.max(level.best, level.before + level.last);
  const add = (length: number) => (level = { best: level.best, before: level.before + level.last, last: length });
  for (const token of tokens) {
    if (token === '[') classes++;
    else if (classes > 0) {
      if (token === ']' && --classes === 0) add(1);
    } else if (token === '(') {
      outer.push(level);
      level = { best: 0, before: 0, last: 0 };
    } else if (token === ')') {
      const length = longest();
      level = outer.pop() ?? level;
      add(length);
    } else if (token === '|') level = { best: longest(), before: 0, last: 0 };
    else if (/^([?*+]|\{\d.*)$/.test(token)) level = { ...level, last: level.last * timesOf(token) || 0 };
    else add(1);
  }
  return classes > 0 || outer.length > 0 ? Infinity : longest();
}

/** The longest of the branches that are done, and of the present one its last atom and what comes before that. */
interface Level {
  readonly best: number;
  readonly before: number;
  readonly last: number;
}

const TOKEN = /\\[pP]\{[^}]*\}|\\.|\{\d+(?:,\d*)?\}|./gsu;

function timesOf(quantifier: string): number {
  return quantifier === '?' ? 1 : Number(/(\d+)\}$/.exec(quantifier)?.[1] ?? Infinity);
}
