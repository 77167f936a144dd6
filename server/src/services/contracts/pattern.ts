/** Branches, each a series of atoms with how often they come. */
export type Expression = readonly (readonly Piece[])[];

interface Piece {
  readonly atom: Expression | RegExp;
  readonly min: number;
  readonly max: number;
}

/** Examples are made of these, and take the first that will do. */
const ALPHABET = Array.from(
  'A1aBCDEFGHIJKLMNOPQRSTUVWXYZ234567890bcdefghijklmnopqrstuvwxyz-._:/+@ !"#$%&\'()*,;<=>?[\\]^`{|}~',
);

const MOST_LENGTH = 1000;
const MOST_NESTING = 50;
const MOST_STEPS = 20_000;

/** A match that runs out of steps fails. */
interface Trial {
  readonly text: string;
  steps: number;
}

/**
 * A regular expression of XML Schema, for samples and automata. It is matched by sets of positions and in a limited number of
 * steps, so no pattern of a contract can hold it up.
 */
export class Pattern {
  readonly expression: Expression;
  private at = 0;

  constructor(private readonly source: string) {
    this.expression = this.readExpression(0);
  }

  matches(text: string): boolean {
    return (
      text.length > MOST_LENGTH || endsOf(this.expression, { text, steps: MOST_STEPS }, new Set([0])).has(text.length)
    );
  }

  /** Texts that it should match, the shorter first. */
  *examples(minLength: number): Generator<string> {
    for (const times of [1, 0, 2, 3, minLength - 2, minLength - 1, minLength])
      for (const branch of [0, 1, 2]) yield exampleOf(this.expression, times, branch);
  }

  private readExpression(depth: number): Expression {
    const branches: Piece[][] = [[]];
    while (this.at < this.source.length && !this.skip(/\)/y)) {
      if (this.skip(/\|/y)) branches.push([]);
      else {
        const atom = depth < MOST_NESTING && this.skip(/\(/y) ? this.readExpression(depth + 1) : this.readClass();
        branches.at(-1)?.push({ atom, ...this.readQuantifier() });
      }
    }
    return branches;
  }

  private readQuantifier(): { min: number; max: number } {
    const [mark, least, comma, most] = this.skip(/[?*+]|\{(\d+)(,)?(\d*)\}/y) ?? [];
    if (least !== undefined) return { min: Number(least), max: comma ? Number(most || Infinity) : Number(least) };
    return { min: mark === '?' || mark === '*' ? 0 : 1, max: mark === '*' || mark === '+' ? Infinity : 1 };
  }

  private readClass(): RegExp {
    const source = this.skip(/\./y) ? '.' : this.skip(/\[/y) ? this.readGroup(0) : `[${this.readMember()}]`;
    try {
      return new RegExp(source, 'v');
    } catch {
      return /./;
    }
  }

  private readGroup(depth: number): string {
    let members = this.skip(/\^/y) ? '^' : '';
    let without = '';
    while (this.at < this.source.length && !this.skip(/]/y)) {
      if (depth < MOST_NESTING && this.skip(/-\[/y)) without = `--${this.readGroup(depth + 1)}`;
      else members += this.readMember() + (this.skip(/-(?![[\]])/y) ? `-${this.readMember()}` : '');
    }
    return `[[${members}]${without}]`;
  }

  private readMember(): string {
    const [, letter, name] = this.skip(/\\([pP])\{([\w-]*)\}/y) ?? [];
    if (letter && name?.startsWith('Is')) return `\\${letter}{${/Latin$/.test(name) ? 'ASCII' : 'Cn'}}`;
    if (letter) return `\\${letter}{${name ?? ''}}`;
    const [, escape, character = ''] = this.skip(/(\\)?([^])/uy) ?? [];
    const named = escape && ESCAPES[character.toLowerCase()];
    if (!named) return `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
    return character === character.toLowerCase() ? named : `[^${named}]`;
  }

  private skip(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.at;
    const found = token.exec(this.source) ?? undefined;
    this.at += found?.[0].length ?? 0;
    return found;
  }
}

const ESCAPES: Readonly<Record<string, string>> = {
  d: '\\d',
  s: '\\s',
  w: '[^\\p{P}\\p{Z}\\p{C}]',
  i: '[\\p{L}_:]',
  c: '[\\p{L}\\d_:.\\-]',
  n: '\\n',
  r: '\\r',
  t: '\\t',
};

function exampleOf(expression: Expression, times: number, branch: number): string {
  const pieces = expression[Math.min(branch, expression.length - 1)] ?? [];
  const texts = pieces.map(({ atom, min, max }) => {
    const one =
      atom instanceof RegExp ? (ALPHABET.find((own) => atom.test(own)) ?? '') : exampleOf(atom, times, branch);
    return one.repeat(Math.min(Math.max(times, min), max, MOST_LENGTH)).slice(0, MOST_LENGTH);
  });
  return texts.join('');
}

/** Where in a text the matches that start at some places can end. */
function endsOf(expression: Expression, trial: Trial, starts: ReadonlySet<number>): Set<number> {
  return new Set(
    expression.flatMap((pieces) => [...pieces.reduce((from, piece) => after(piece, trial, from), starts)]),
  );
}

function after({ atom, min, max }: Piece, trial: Trial, starts: ReadonlySet<number>): ReadonlySet<number> {
  const ends = new Set(min === 0 ? starts : []);
  let reached = starts;
  for (let count = 1; count <= Math.min(max, MOST_LENGTH) && reached.size > 0 && trial.steps-- > 0; count++) {
    const next =
      atom instanceof RegExp
        ? [...reached].filter((at) => atom.test(trial.text.charAt(at))).map((at) => at + 1)
        : [...endsOf(atom, trial, reached)];
    reached = new Set(next.filter((at) => !ends.has(at)));
    if (count >= min) for (const at of reached) ends.add(at);
  }
  return ends;
}
