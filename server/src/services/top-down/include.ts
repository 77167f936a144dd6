import { filled } from '../cobol/source';
import { distinctNames } from '../names';
import type { Declaration } from './copybook';
import { type Item, type Storage, withinLevels } from './item';

const MOST_LEVELS = 15;
const LONGEST_STRING = 32_767;

/** The same bytes as the copybook, declared in PL/I. It has no level 88, so a comment lists the values. */
export function includeOf({ item, names, summary }: Declaration): string {
  const spelt = distinctNames([...names.values()].map((name) => name.replaceAll('-', '_').replace(/^\d/, 'X$&')));
  const own = new Map([...names.keys()].map((label, index) => [label, spelt[index] ?? '*']));
  const entries: { comments: string[]; lines: string[] }[] = [];
  const declare = ({ label, storage, occurs, children = [], conditions = [], notes = [] }: Item, level: number) => {
    const indent = Math.min(2 * level + 1, 21);
    // A string that is too long for PL/I is an array of characters.
    const split = storage?.kind === 'text' && storage.length > LONGEST_STRING ? storage.length : undefined;
    const bounds = [occurs, split].filter((bound) => bound !== undefined);
    const name = `${own.get(label) ?? '*'}${bounds.length > 0 ? `(${bounds.join(',')})` : ''}`;
    const attributes = split ? ['CHAR(1)'] : storage ? attributesOf(storage) : level === 1 ? ['UNALIGNED'] : [];
    const values = conditions.map((one) => `${one.values.join(' ')}: ${own.get(one.label) ?? ''}.`);
    if (storage?.kind === 'binary' && storage.scale > 0) values.push(`In units of 1E-${storage.scale}.`);
    // The blank at the end keeps a column for the comma.
    const words = [`${level} ${name}`, ...attributes].map((word, index, all) =>
      index < all.length - 1 ? word : `${word} `,
    );
    entries.push({
      comments: commentOf([...notes, ...values].join(' '), indent),
      lines: filled(words, indent, indent + 4).map((line) => line.trimEnd()),
    });
    for (const child of children) declare(child, level + 1);
  };
  declare({ ...item, children: withinLevels(item.children ?? [], MOST_LEVELS - 1) }, 1);
  const body = entries.map(({ comments, lines }) => [...comments, ...lines].join('\n')).join(',\n');
  return `${summary.flatMap((text) => commentOf(text, 1)).join('\n')}\n DECLARE\n${body};\n`;
}

function commentOf(text: string, indent: number): string[] {
  const words = text
    .replace(/[^ -~]/gu, '?')
    .replace(/\*(?=\/)|\/(?=\*)/g, '$& ')
    .match(/\S{1,44}/g);
  return words ? filled(['/*', ...words, '*/'], indent, indent + 3) : [];
}

function attributesOf(storage: Storage): string[] {
  switch (storage.kind) {
    case 'text':
      return [`CHAR(${storage.length})`];
    case 'float':
      return [`FLOAT BIN(${storage.bytes === 4 ? 21 : 53})`];
    case 'binary':
      return storage.signed ? [`FIXED BIN(${storage.bytes * 8 - 1})`] : [`FIXED BIN(${storage.bytes * 8})`, 'UNSIGNED'];
    case 'packed':
      return [`FIXED DEC(${storage.digits},${storage.scale})`];
    case 'zoned': {
      const nines = storage.digits - (storage.signed ? 1 : 0);
      return [`PIC '${nines > 0 ? `(${nines})9` : ''}${storage.signed ? 'T' : ''}'`];
    }
  }
}
