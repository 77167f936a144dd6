import { Budget } from '../../text/budget';
import { type Expression, Pattern } from '../contracts/pattern';

/**
 * What the patterns of a type allow, as a table that COBOL can follow. All characters beyond ASCII count as one, which
 * passes wherever any of them might, so a valid value is never refused.
 */
export interface Automaton {
  /** The column of each code, up to BEYOND_ASCII. */
  readonly columns: readonly number[];
  /** It starts in the first. `next` is the state for each column, from 1, or 0 if there is no way on. */
  readonly states: readonly { readonly isFinal: boolean; readonly next: readonly number[] }[];
  /** The length of the shortest value. */
  readonly least: number;
}

export const BEYOND_ASCII = 128;

const MOST_STATES = 500;
const MOST_POINTS = 3000;
const MOST_STEPS = 200_000;

const known = new Map<string, Automaton | undefined>();

/** Undefined if there is no pattern, if they need too many states, or if they allow no value in ASCII. */
export function automatonOf(patterns: readonly string[]): Automaton | undefined {
  if (patterns.length === 0) return undefined;
  const key = JSON.stringify(patterns);
  if (known.size > 1000) known.clear();
  if (!known.has(key)) known.set(key, tableOf(new Graph(patterns)));
  return known.get(key);
}

export function accepts({ columns, states }: Automaton, text: string): boolean {
  let [state] = states;
  for (const character of text) {
    const column = columns[Math.min(character.charCodeAt(0), BEYOND_ASCII)] ?? 0;
    state = states[(state?.next[column] ?? 0) - 1];
  }
  return state?.isFinal ?? false;
}

/** The shortest value in printable ASCII that has at least so many characters. */
export function exampleFor({ columns, states }: Automaton, minLength: number): string | undefined {
  let texts = new Map([[1, '']]);
  for (let length = 0; length <= Math.min(minLength, MOST_STATES) + states.length; length++) {
    const longer = new Map<number, string>();
    for (const [number, text] of texts) {
      const { isFinal = false, next = [] } = states[number - 1] ?? {};
      if (isFinal && length >= minLength) return text;
      for (let code = 33; code < 127; code++) {
        const to = next[columns[code] ?? 0];
        if (to && !longer.has(to)) longer.set(to, text + String.fromCharCode(code));
      }
    }
    texts = longer;
  }
  return undefined;
}

interface Point {
  readonly number: number;
  /** The character that leads on from it. Without one, its ways are free. */
  readonly atom: RegExp | undefined;
  readonly ways: Point[];
}

/** The patterns side by side, with their counts written out. */
class Graph {
  readonly points: Point[] = [];
  readonly ends: readonly Point[];
  readonly starts: readonly Point[];

  constructor(patterns: readonly string[]) {
    const pairs = patterns.map((source) => ({ source, end: this.point([]) }));
    this.ends = pairs.map(({ end }) => end);
    this.starts = pairs.map(({ source, end }) => this.before(new Pattern(source).expression, end));
  }

  get isTooLarge(): boolean {
    return this.points.length > MOST_POINTS;
  }

  private point(ways: Point[], atom?: RegExp): Point {
    const point = { number: this.points.length, atom, ways };
    this.points.push(point);
    return point;
  }

  private before(atom: Expression | RegExp, end: Point): Point {
    if (atom instanceof RegExp) return this.point([end], atom);
    return this.point(atom.map((pieces) => pieces.reduceRight((next, piece) => this.repeated(piece, next), end)));
  }

  private repeated({ atom, min, max }: Expression[number][number], end: Point): Point {
    let start = this.point([end]);
    if (max === Infinity) start.ways.push(this.before(atom, start));
    else
      for (let count = min; count < max && !this.isTooLarge; count++)
        start = this.point([end, this.before(atom, start)]);
    for (let count = 0; count < min && !this.isTooLarge; count++) start = this.before(atom, start);
    return start;
  }
}

function tableOf({ points, starts, ends, isTooLarge }: Graph): Automaton | undefined {
  if (isTooLarge) return undefined;
  const atoms = [...new Map(points.flatMap(({ atom }) => (atom ? [[atom.source, atom]] : []))).values()];
  const signatures = Array.from({ length: BEYOND_ASCII + 1 }, (_, code) =>
    atoms.map((atom) => takes(atom, code)).join(),
  );
  const distinct = [...new Set(signatures)];
  const codes = distinct.map((signature) => signatures.indexOf(signature));
  const numbers = new Map<string, number>();
  const found: Point[][] = [];
  const budget = new Budget(MOST_STEPS);
  const numberOf = (from: readonly Point[]): number => {
    const reached = new Set(from);
    for (const { atom, ways } of reached) if (!atom) for (const way of ways) reached.add(way);
    const key = String([...reached].map(({ number }) => number).sort());
    if (reached.size > 0 && !numbers.has(key)) numbers.set(key, found.push([...reached]));
    return numbers.get(key) ?? 0;
  };
  numberOf(starts);
  const states: Automaton['states'][number][] = [];
  for (const here of found) {
    if (found.length > MOST_STATES || !budget.spend(here.length * codes.length)) return undefined;
    const next = codes.map((code) =>
      numberOf(here.flatMap(({ atom, ways }) => (atom && takes(atom, code) ? ways : []))),
    );
    states.push({ isFinal: ends.every((end) => here.includes(end)), next });
  }
  const least = leastOf(states, codes.indexOf(BEYOND_ASCII));
  return least === undefined ? undefined : { columns: signatures.map((one) => distinct.indexOf(one)), states, least };
}

function takes(atom: RegExp, code: number): boolean {
  if (code < BEYOND_ASCII) return atom.test(String.fromCharCode(code));
  return /[.^]|\\[pP]|\\u\{([89a-f][\da-f]|[\da-f]{3,})\}/.test(atom.source);
}

function leastOf(states: Automaton['states'], foreignColumn: number): number | undefined {
  const lengths = new Map([[1, 0]]);
  for (const [number, length] of lengths) {
    const { isFinal = false, next = [] } = states[number - 1] ?? {};
    if (isFinal) return length;
    for (const [column, to] of next.entries())
      if (column !== foreignColumn && !lengths.has(to)) lengths.set(to, length + 1);
  }
  return undefined;
}
