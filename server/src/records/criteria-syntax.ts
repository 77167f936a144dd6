import { excerpt } from '../text/prose';
import { Decimal } from './decimal';
import { ChoiceError } from './selection';

export type Condition =
  | { readonly kind: 'and' | 'or'; readonly terms: readonly Condition[] }
  | { readonly kind: 'not'; readonly term: Condition }
  | { readonly kind: 'named'; readonly reference: string }
  | { readonly kind: 'valid'; readonly subject: Subject }
  | { readonly kind: 'compare'; readonly subject: Subject; readonly relation: Relation; readonly value: Literal };

export type Subject =
  | { readonly kind: 'field'; readonly reference: string }
  /** `RECORD`, or `RECORD(start:length)`. The offset counts from 0. */
  | { readonly kind: 'bytes'; readonly offset: number; readonly length: number | undefined }
  | { readonly kind: 'length' };

export type Relation = '=' | '<' | '>' | '<=' | '>=' | 'CONTAINS';

export type Literal =
  | { readonly kind: 'number'; readonly value: Decimal; readonly text: string }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'bytes'; readonly bytes: Uint8Array }
  | { readonly kind: 'all'; readonly of: 'blank' | 'zero' | 'low' | 'high' };

/** A name in a copybook may hold a tag for REPLACING, as `:TAG:-KIND` and `(TAG)-KIND` do. */
const WORD = /(?::[a-z][\w-]*:|\([a-z][\w-]*\)(?=-)|(?<=-)\([a-z][\w-]*\)|[^\s=<>!^¬(),:'"])+/i;
const NAME = new RegExp(`^${WORD.source}$`, 'i');
const TOKEN = new RegExp(`x?(?:'(?:[^']|'')*'|"(?:[^"]|"")*")|<=|>=|<>|[!^¬]=|==|${WORD.source}|\\S`, 'gi');
const MOST_DEPTH = 50;
const RELATIONS: readonly Relation[] = ['=', '<', '>', '<=', '>=', 'CONTAINS'];
const FIGURATIVES = new Map<string, 'blank' | 'zero' | 'low' | 'high'>([
  ['SPACE', 'blank'],
  ['ZERO', 'zero'],
  ['ZEROE', 'zero'],
  ['LOW-VALUE', 'low'],
  ['HIGH-VALUE', 'high'],
]);

/** Reads criteria such as `KIND = 'D' AND AMOUNT > 100`. It throws a ChoiceError. */
export function parseCriteria(text: string): Condition {
  const tokens = text.match(TOKEN) ?? ([] as string[]);
  let at = 0;
  const take = (...words: string[]) => words.includes(tokens[at]?.toUpperCase() ?? '') && ++at > 0;
  function fail(wanted: string): never {
    const token = tokens[at];
    if (token === "'" || token === '"') throw new ChoiceError('A quote in the criteria is not closed.');
    throw new ChoiceError(`The criteria need ${wanted} ${token ? `in place of ${excerpt(token)}` : 'at their end'}.`);
  }
  const need = (word: string) => take(word) || fail(word);
  const word = (pattern: RegExp, wanted: string) =>
    pattern.test(tokens[at] ?? '') ? (tokens[at++] ?? '') : fail(wanted);
  const name = () => word(NAME, 'the name of a field');

  function series<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  }

  const either = (depth: number): Condition => ({
    kind: 'or',
    terms: series('OR', () => ({ kind: 'and', terms: series('AND', () => term(depth)) })),
  });

  function term(depth: number): Condition {
    if (depth > MOST_DEPTH) throw new ChoiceError(`Criteria can be nested ${MOST_DEPTH} deep.`);
    if (take('NOT')) return { kind: 'not', term: term(depth + 1) };
    if (take('(')) {
      const inner = either(depth + 1);
      need(')');
      return inner;
    }
    const about = subject();
    if (about.kind === 'field' && /^(AND|OR|\)|)$/i.test(tokens[at] ?? ''))
      return { kind: 'named', reference: about.reference };
    take('IS');
    return take('NOT') ? { kind: 'not', term: test(about) } : test(about);
  }

  function test(subject: Subject): Condition {
    const compare = (relation: Relation): Condition => ({ kind: 'compare', subject, relation, value: literal() });
    if (take('VALID')) return { kind: 'valid', subject };
    if (take('INVALID')) return { kind: 'not', term: { kind: 'valid', subject } };
    if (take('<>', '!=', '^=', '¬=')) return { kind: 'not', term: compare('=') };
    if (take('IN')) {
      need('(');
      const terms = series(',', () => compare('='));
      need(')');
      return { kind: 'or', terms };
    }
    const relation = take('==') ? '=' : RELATIONS.find((one) => take(one));
    return compare(relation ?? fail('=, <>, <, >, <=, >=, IN, CONTAINS, VALID or INVALID'));
  }

  function subject(): Subject {
    if (/^LENGTH OF RECORD$/i.test(tokens.slice(at, at + 3).join(' '))) {
      at += 3;
      return { kind: 'length' };
    }
    if (!take('RECORD')) return { kind: 'field', reference: reference() };
    if (!take('(')) return { kind: 'bytes', offset: 0, length: undefined };
    const start = word(/^[1-9]\d{0,8}$/, 'a position from 1');
    need(':');
    const length = word(/^[1-9]\d{0,5}$/, 'a length');
    need(')');
    return { kind: 'bytes', offset: Number(start) - 1, length: Number(length) };
  }

  function reference(): string {
    let written = name();
    for (;;) {
      if (take('(')) {
        written += `(${series(',', () => word(/^-?\d+$/, 'a subscript')).join()})`;
        need(')');
      } else if (tokens[at]?.startsWith('.')) written += name();
      else if (tokens[at + 1] !== '(' && take('OF', 'IN')) written += ` OF ${name()}`;
      else return written;
    }
  }

  function literal(): Literal {
    const token = tokens[at] ?? '';
    const [, hex, quote = '', inside = ''] = /^([xX]?)(['"])(.*)\2$/s.exec(token) ?? [];
    const value = Decimal.parse(token);
    const of = FIGURATIVES.get(token.toUpperCase().replace(/S$/, ''));
    if (hex && !/^([\da-f]{2})+$/i.test(inside)) fail('pairs of hexadecimal digits');
    if (!quote && !value && !of) fail('a number, or text in quotes,');
    at++;
    if (hex) return { kind: 'bytes', bytes: Buffer.from(inside, 'hex') };
    if (value) return { kind: 'number', value, text: token };
    return of ? { kind: 'all', of } : { kind: 'text', text: inside.replaceAll(quote + quote, quote) };
  }

  const condition = either(0);
  if (at < tokens.length) fail('AND or OR');
  return condition;
}
