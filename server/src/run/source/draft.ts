import { T } from '../../cobol/scan/terminals';
import { Flag, has, type Site, type Token } from '../../cobol/scan/token';

/** Source in GnuCOBOL's free format. Each character stands for one byte. */
export interface FreeSource {
  readonly text: string;
  /** Where each line came from. */
  readonly sites: readonly Site[];
  /** The line, from 1, of each token that was to lead one. A token that was taken out has none. */
  readonly leads: ReadonlyMap<Token, number>;
}

/** A token of the program, or text that is added to it. */
export type Piece = Token | string;

/** A program's tokens, and the changes that are to be made to them. */
export class Draft {
  private readonly indices: ReadonlyMap<Token, number>;
  private readonly ahead = new Map<Token, Piece[]>();
  private readonly behind = new Map<Token, Piece[]>();
  private readonly replacements = new Map<Token, readonly Piece[]>();

  constructor(readonly tokens: readonly Token[]) {
    this.indices = new Map(tokens.map((token, index) => [token, index]));
  }

  range(first: Token, last: Token): Token[] {
    const from = this.indices.get(first);
    return from === undefined ? [] : this.tokens.slice(from, (this.indices.get(last) ?? from) + 1);
  }

  next(token: Token): Token | undefined {
    return this.tokens[(this.indices.get(token) ?? Infinity) + 1];
  }

  before(token: Token, ...pieces: Piece[]): void {
    this.ahead.set(token, [...(this.ahead.get(token) ?? []), ...pieces]);
  }

  after(token: Token, ...pieces: Piece[]): void {
    this.behind.set(token, [...(this.behind.get(token) ?? []), ...pieces]);
  }

  /** What was put before and after the tokens stays. */
  replace(first: Token, last: Token, ...pieces: Piece[]): void {
    for (const token of this.range(first, last)) this.replacements.set(token, token === first ? pieces : []);
  }

  /** The tokens as the changes so far have them. */
  current(tokens: readonly Token[]): Piece[] {
    return tokens.flatMap((token) => this.replacements.get(token) ?? token);
  }

  /**
   * Each of the `leaders` starts a line, with what was put before it. GnuCOBOL may look at the next word before it notes
   * a statement's line, so that word stays with it. Otherwise no line holds text from two of the user's. A period that
   * ends nothing is left out.
   */
  write(literalOf: (token: Token) => string[], leaders: ReadonlySet<Token>): FreeSource {
    const lines = new Lines();
    const leads = new Map<Token, number>();
    let followsLeader = false;
    for (const token of this.tokens) {
      const count = lines.texts.length;
      if (leaders.has(token) || (has(token, Flag.FirstOnLine) && !followsLeader)) lines.breakLine();
      followsLeader = leaders.has(token);
      for (const pieces of [this.ahead.get(token), this.replacements.get(token) ?? [token], this.behind.get(token)]) {
        const words = pieces?.flatMap((piece) => (typeof piece === 'string' ? piece : spell(piece, literalOf)));
        for (const word of words ?? []) lines.add(word, token);
      }
      if (leaders.has(token) && lines.texts.length > count) leads.set(token, count + 1);
    }
    return { text: `${lines.texts.join('\n')}\n`, sites: lines.sites, leads };
  }
}

class Lines {
  readonly texts: string[] = [];
  readonly sites: Site[] = [];
  private afterPeriod = true;
  private atBreak = true;

  breakLine(): void {
    this.atBreak = true;
  }

  add(word: string, site: Site): void {
    const { texts, sites, afterPeriod } = this;
    const line = texts.at(-1) ?? '';
    this.afterPeriod = word === '.';
    if (word === '.') {
      if (!afterPeriod) texts[texts.length - 1] = `${line}.`;
    } else if (this.atBreak || site.origin !== sites.at(-1)?.origin || line.length + word.length > LINE_LENGTH) {
      texts.push(INDENT + word);
      sites.push(site);
      this.atBreak = false;
    } else {
      texts[texts.length - 1] = `${line} ${word}`;
    }
  }
}

/** Even in free format, GnuCOBOL drops a line that has a `$` in column 7. */
const INDENT = ' '.repeat(7);

/** GnuCOBOL reads 512 bytes of a line. */
const LINE_LENGTH = 250;

function spell(token: Token, literalOf: (token: Token) => string[]): string[] {
  if (token.type === T.Text) return literalOf(token);

  return has(token, Flag.AfterComma) && '(+-'.includes(token.text) ? [',', token.text] : [token.text];
}
