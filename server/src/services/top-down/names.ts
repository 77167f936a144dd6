import { type Item, itemsOf, type Label, type Subject } from './item';
import { isReservedName } from './reserved';
import { joinedWithin, wordsOf } from './words';

export const LONGEST_NAME = 30;

/** Hands out COBOL words, each once. */
export class Names {
  private readonly taken: Set<string>;
  private readonly numbers = new Map<string, number>();

  constructor(
    taken: Iterable<string>,
    private readonly allows = isLegal,
  ) {
    this.taken = new Set(taken);
  }

  /** The first of the candidates that is legal and free, or else the last with a number. The `suffix` is never shortened. */
  claim(candidates: readonly (readonly string[])[], suffix = ''): string {
    const spelt = (words: readonly string[], end: string) => joinedWithin(words, LONGEST_NAME - end.length) + end;
    const tail = suffix && `-${suffix}`;
    let name = candidates.map((words) => spelt(words, tail)).find((one) => this.isFree(one));
    const last = candidates.at(-1) ?? [];
    const key = spelt(last, tail);
    const words = this.allows(`${key}-2`) ? last : ['X', ...last];
    while (name === undefined || !this.isFree(name)) {
      const number = (this.numbers.get(key) ?? (words === last ? 1 : 0)) + 1;
      this.numbers.set(key, number);
      name = spelt(words, `${number > 1 ? `-${number}` : ''}${tail}`);
    }
    this.taken.add(name);
    return name;
  }

  private isFree(name: string): boolean {
    return this.allows(name) && !this.taken.has(name);
  }
}

/** A name of digits with an E among them would be read as a floating-point number. */
const isLegal = (name: string): boolean => /[A-Z]/.test(name) && !/^\d+E[\d-]*$/.test(name) && !isReservedName(name);

export function wordsOr(text: string, otherwise: string): string[] {
  const words = wordsOf(text);
  return words.length > 0 ? words : [otherwise];
}

/** What a suffix becomes where a name has no room for it. */
const SHORT_SUFFIXES = new Map(
  Object.entries({
    FLAG: 'FLG',
    PRESENT: 'SET',
    COUNT: 'CNT',
    CHOICE: 'CHC',
    CHOSEN: 'SEL',
    VALUE: 'VAL',
    LENGTH: 'LEN',
    'NIL-FLAG': 'NFL',
    'IS-NIL': 'NIL',
  }),
);
const SHORT_SUFFIX = '-FLG'.length;

/** A name for each label in a record, which no other there has, nor any of `taken`. */
export function namesOf(record: Item, recordName: string, taken: Iterable<string>): Map<Label, string> {
  const labels = itemsOf(record)
    .slice(1)
    .flatMap(({ label, conditions = [] }) => [label, ...conditions.map((condition) => condition.label)]);
  const suffixed = new Set(labels.flatMap(({ subject, suffix }) => (suffix === undefined ? [] : subject)));
  const qualifiers = qualifiersOf([...new Set(labels.map(({ subject }) => subject))]);
  const stems = new Map<Subject, string[]>();
  for (const [subject, outer] of qualifiers)
    stems.set(subject, stemOf(subject, outer, LONGEST_NAME - (suffixed.has(subject) ? SHORT_SUFFIX : 0)));

  const names = new Names(taken);
  const result = new Map([[record.label, recordName]]);
  // An element's own name goes to it before any other can be made the same by a qualifier.
  const rankOf = ({ subject }: Label) => qualifiers.get(subject)?.length ?? 0;
  for (const label of labels
    .filter(({ suffix }) => suffix === undefined)
    .sort((one, other) => rankOf(one) - rankOf(other))) {
    const name = names.claim([stems.get(label.subject) ?? []]);
    result.set(label, name);
    stems.set(label.subject, name.split('-'));
  }
  for (const label of labels) {
    if (label.suffix === undefined) continue;
    const stem = stems.get(label.subject) ?? [];
    const room = LONGEST_NAME - 1 - stem.join('-').length;
    const short = label.suffix.length > room ? SHORT_SUFFIXES.get(label.suffix) : undefined;
    const suffix = short ?? joinedWithin(wordsOr(label.suffix, 'OTHER'), Math.min(Math.max(room, 15), 22));
    result.set(label, names.claim([stem], suffix));
  }
  return result;
}

const ownWordsOf = ({ name }: Subject): string[] => wordsOr(name, 'ITEM');

/** An element's own name is kept whole if it can be. To fit, its qualifiers first become initials, from the outermost. */
function stemOf(subject: Subject, qualifiers: readonly string[], room: number): string[] {
  const own = ownWordsOf(subject);
  const plain = own.join('-');
  if (qualifiers.length === 0 && isLegal(plain) && plain.length <= LONGEST_NAME) return own;
  const needsOne = qualifiers.length === 0 && !isLegal(plain) && subject.parent;
  const parts = needsOne ? [ownWordsOf(needsOne).join('-')] : [...qualifiers];
  for (const [index, part] of parts.entries())
    if ([...parts, plain].join('-').length > room && part.includes('-'))
      parts[index] = part.replace(/([^-])[^-]*-?/g, '$1');
  return joinedWithin([...parts, plain].join('-').split('-'), room).split('-');
}

const MOST_QUALIFIERS = 3;
const NEAREST = 8;

/**
 * For each subject, the fewest and nearest elements around it that no other of its name has, unless that one is deeper:
 * DEBTOR for one CITY and CREDITOR for another. The outermost comes first.
 */
function qualifiersOf(subjects: readonly Subject[]): Map<Subject, string[]> {
  const chains = new Map<Subject, string[]>();
  const chainOf = (subject: Subject): string[] => {
    const { parent } = subject;
    const chain = chains.get(subject) ?? [ownWordsOf(subject).join('-'), ...(parent?.parent ? chainOf(parent) : [])];
    chains.set(subject, chain);
    return chain;
  };
  const namesakes = new Map<string | undefined, Map<string, { depth: number; around: Set<string> }>>();
  for (const chain of subjects.map(chainOf)) {
    const group = namesakes.get(chain[0]) ?? new Map<string, { depth: number; around: Set<string> }>();
    namesakes.set(chain[0], group.set(chain.join(' '), { depth: chain.length, around: new Set(chain.slice(1)) }));
  }
  return new Map(
    subjects.map((subject) => {
      const chain = chainOf(subject);
      const group = namesakes.get(chain[0]);
      const self = group?.get(chain.join(' '));
      const rivals = [...(group?.values() ?? [])].filter((other) => other !== self && other.depth <= chain.length);
      const around = chain.slice(1, 1 + NEAREST);
      const choose = (count: number, from: number, left: typeof rivals): string[] | undefined => {
        if (count === 0) return left.length === 0 ? [] : undefined;
        for (const [index, name] of around.entries()) {
          const outer =
            index >= from &&
            choose(
              count - 1,
              index + 1,
              left.filter((other) => other.around.has(name)),
            );
          if (outer) return [...outer, name];
        }
        return undefined;
      };
      let chosen: string[] | undefined;
      for (let count = 0; count <= MOST_QUALIFIERS && !chosen; count++) chosen = choose(count, 0, rivals);
      return [subject, chosen ?? around.slice(0, 1)];
    }),
  );
}
