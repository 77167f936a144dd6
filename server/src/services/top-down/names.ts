import { type Item, itemsOf, type Label, type Subject } from './item';
import { isReservedName } from './reserved';
import { joinedWithin, wordsOf } from './words';

export const LONGEST_NAME = 30;

/** Hands out COBOL words, each once. */
export class Names {
  private readonly taken: Set<string>;
  private readonly numbers = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(taken);
  }

  /** The first of the candidates that is legal and free, or else the last with a number. The `suffix` is never shortened. */
  claim(candidates: readonly (readonly string[])[], suffix = ''): string {
    const spelt = (words: readonly string[], end: string) => joinedWithin(words, LONGEST_NAME - end.length) + end;
    const tail = suffix && `-${suffix}`;
    let name = candidates.map((words) => spelt(words, tail)).find((one) => this.isFree(one));
    const last = candidates.at(-1) ?? [];
    const key = spelt(last, tail);
    const words = isLegal(`${key}-2`) ? last : ['X', ...last];
    while (name === undefined || !this.isFree(name)) {
      const number = (this.numbers.get(key) ?? (words === last ? 1 : 0)) + 1;
      this.numbers.set(key, number);
      name = spelt(words, `${number > 1 ? `-${number}` : ''}${tail}`);
    }
    this.taken.add(name);
    return name;
  }

  private isFree(name: string): boolean {
    return isLegal(name) && !this.taken.has(name);
  }
}

/** A name of digits with an E among them would be read as a floating-point number. */
const isLegal = (name: string): boolean => /[A-Z]/.test(name) && !/^\d+E[\d-]*$/.test(name) && !isReservedName(name);

export function wordsOr(text: string, otherwise: string): string[] {
  const words = wordsOf(text);
  return words.length > 0 ? words : [otherwise];
}

/**
 * A name for each label in a record, which no other there has, nor any of `taken`. Elements of one name are told apart by
 * the elements around them in which they differ: DEBTOR-CITY and CREDITOR-CITY.
 */
export function namesOf(record: Item, recordName: string, taken: Iterable<string>): Map<Label, string> {
  const labels = itemsOf(record)
    .slice(1)
    .flatMap(({ label, conditions = [] }) => [label, ...conditions.map((condition) => condition.label)]);
  const words = distinctWordsOf([...new Set(labels.map(({ subject }) => subject))]);
  const names = new Names(taken);
  const result = new Map([[record.label, recordName]]);
  const stems = new Map<Subject, string[]>();
  for (const label of labels.filter(({ suffix }) => suffix === undefined)) {
    const { subject } = label;
    const own = words.get(subject) ?? [];
    const isPlain = isLegal(own.join('-'));
    const name = names.claim(isPlain || !subject.parent ? [own] : [[...ownWordsOf(subject.parent), ...own]]);
    result.set(label, name);
    stems.set(subject, name.length + 8 > LONGEST_NAME && isPlain && !/-\d+$/.test(name) ? own : name.split('-'));
  }
  for (const label of labels) {
    if (label.suffix === undefined) continue;
    const stem = stems.get(label.subject) ?? words.get(label.subject) ?? [];
    const room = Math.max(LONGEST_NAME / 2, LONGEST_NAME - 1 - stem.join('-').length);
    result.set(label, names.claim([stem], joinedWithin(wordsOr(label.suffix, 'OTHER'), Math.min(room, 22))));
  }
  return result;
}

const ownWordsOf = ({ name }: Subject): string[] => wordsOr(name, 'ITEM');

function distinctWordsOf(subjects: readonly Subject[]): Map<Subject, string[]> {
  const result = new Map<Subject, string[]>();
  const keys = new Map<Subject | undefined, string>([[undefined, '']]);
  const keyOf = (subject: Subject | undefined) => {
    if (subject && !keys.has(subject)) keys.set(subject, ownWordsOf(subject).join('-'));
    return keys.get(subject) ?? '';
  };
  interface Climb {
    readonly subject: Subject;
    readonly at: Subject | undefined;
  }
  const tellApart = (climbs: readonly Climb[], words: readonly string[]): void => {
    const groups = new Map<string, Climb[]>();
    for (const { subject, at } of climbs) {
      // The record's own name tells nothing apart.
      const key = at?.parent || at === subject ? keyOf(at) : '';
      const group = groups.get(key) ?? [];
      groups.set(key, group);
      group.push({ subject, at: at?.parent });
    }
    for (const [key, group] of groups) {
      const more = key !== '' && (groups.size > 1 || words.length === 0) ? [...key.split('-'), ...words] : [...words];
      if (key === '' || group.length === 1) for (const { subject } of group) result.set(subject, more);
      else tellApart(group, more);
    }
  };
  tellApart(
    subjects.map((subject) => ({ subject, at: subject })),
    [],
  );
  return result;
}
