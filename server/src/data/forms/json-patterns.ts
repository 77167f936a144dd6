/** Where a string, a number or a word is in the text of an object, and the name that leads to it. */
export interface Literal {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** The text up to the next literal, or to the end of the object. */
interface Stretch {
  readonly text: string;
  readonly next: Stretch[];
  /** Only the last stretch of an object has them. */
  readonly names: readonly string[] | undefined;
}

const MOST_BRANCHES = 8;
const MOST_CHARACTERS = 2 ** 20;

/** What stands for itself in a string: all but a control character, a quote and a backslash. */
const PLAIN = String.raw`[ !#-[\]-\uffff]*`;
const ESCAPE = String.raw`\\(?:["\\/bfnrt]|u[\da-fA-F]{4})`;
const PLAIN_STRING = new RegExp(`"${PLAIN}"`, 'y');
const LITERAL = new RegExp(String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?|null|"${PLAIN}(?:${ESCAPE}${PLAIN}){1,999}"`, 'y');

/** The objects of a file mostly differ only in their literals, and one that is like an earlier one needs no parsing. */
export class JsonPatterns {
  private readonly first: Stretch[] = [];
  private characters = 0;

  /** `object` is valid, and the literals are all that it has. */
  learn(object: string, literals: readonly Literal[]): void {
    let [branches, at] = [this.first, 0];
    for (const literal of [...literals, undefined]) {
      const text = object.slice(at, literal?.start);
      let stretch = branches.find((known) => known.text === text);
      if (!stretch) {
        const names = literal ? undefined : literals.map(({ name }) => name);
        if (branches.length >= MOST_BRANCHES) return;
        if ((this.characters += text.length + (names?.length ?? 0)) > MOST_CHARACTERS) return;
        // A slice would keep the whole chunk of the file in memory.
        branches.push((stretch = { text: structuredClone(text), next: [], names }));
        // One may be the start of another, as `[` is of `[]`.
        branches.sort((one, other) => other.text.length - one.text.length);
      }
      [branches, at] = [stretch.next, literal?.end ?? 0];
    }
  }

  /** The object that starts at `start`, if it is whole and of a known pattern. */
  match(text: string, start: number): { names: readonly string[]; values: string[]; end: number } | undefined {
    const values: string[] = [];
    for (let branches = this.first, at = start; ;) {
      const stretch = stretchAt(branches, text, at);
      if (!stretch) return undefined;
      at += stretch.text.length;
      if (stretch.names) return { names: stretch.names, values, end: at };
      branches = stretch.next;
      PLAIN_STRING.lastIndex = LITERAL.lastIndex = at;
      if (text[at] === '"' && PLAIN_STRING.test(text)) {
        values.push(text.slice(at + 1, (at = PLAIN_STRING.lastIndex) - 1));
        continue;
      }
      if (!LITERAL.test(text)) return undefined;
      const literal = text.slice(at, (at = LITERAL.lastIndex));
      values.push(literal.startsWith('"') ? (JSON.parse(literal) as string) : literal === 'null' ? '' : literal);
    }
  }
}

function stretchAt(branches: readonly Stretch[], text: string, at: number): Stretch | undefined {
  // This is several times quicker than startsWith.
  for (const stretch of branches) if (text.slice(at, at + stretch.text.length) === stretch.text) return stretch;
  return undefined;
}
