import { LITERAL_SIZE } from '../cobol/source';
import type { ContractElement } from '../import/contract';
import { BINARY_DIGITS, type Condition, type Storage, type Subject } from './item';

/**
 * The level 88 entries that a contract made bottom-up notes on an element. They become source, so one is taken only if
 * each of its words is a plain value that the field can hold.
 */
export function notedConditionsOf({ level88 = [] }: ContractElement, parent: Subject, storage: Storage): Condition[] {
  return level88.flatMap((note) => {
    const [name = '', keyword, ...values] = note.match(/X?'(?:[^']|'')*'|X?"(?:[^"]|"")*"|\S+/g) ?? [];
    const shape = values.map((word) => (word === 'THRU' ? '-' : fits(word, storage) ? 'v' : '?')).join('');
    return keyword === 'VALUE' && /^(v(-v)?)+$/.test(shape) ? { label: { subject: { name, parent } }, values } : [];
  });
}

function fits(word: string, storage: Storage): boolean {
  if (/^ZERO(E?S)?$/.test(word)) return true;
  if (storage.kind === 'float' || word.length > LITERAL_SIZE) return false;
  if (storage.kind === 'text') return lengthOf(word) <= storage.length;
  const [, sign, whole, decimals = ''] = /^([+-]?)(?=\.?\d)0*(\d*)(?:\.(\d+))?$/.exec(word) ?? [];
  const digits = storage.kind === 'binary' ? BINARY_DIGITS[storage.bytes] : storage.digits;
  if (whole === undefined || (sign !== '' && !storage.signed)) return false;
  return whole.length <= digits - storage.scale && decimals.length <= storage.scale;
}

/** Infinity for a word that is no value of text. */
function lengthOf(word: string): number {
  if (/^(SPACE|LOW-VALUE|HIGH-VALUE|QUOTE)S?$/.test(word)) return 1;
  if (/^X(['"])([\dA-F]{2})+\1$/i.test(word)) return (word.length - 3) / 2;
  if (!/^('([ -&(-~]|'')+'|"([ !#-~]|"")+")$/.test(word)) return Infinity;
  return word.slice(1, -1).replaceAll(word.charAt(0).repeat(2), '.').length;
}
