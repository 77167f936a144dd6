import type { Expression } from '../../cobol/parse/tree';
import type { ConditionName } from '../../cobol/resolve/symbols';
import { encodeField } from '../../records/field-codec';
import type { Scalar } from '../../records/format';
import { RecordError } from '../../records/record-error';
import { HOST_BLANK, hostPage, TO_NATIVE, translated } from '../../run/batch/characters';
import { isCharacters } from '../../run/batch/files/items';
import { countOf } from '../../text/prose';
import { orRefusal, Refusal } from '../refusal';
import { nativeBytesOf, UNPRINTABLE } from './contents';
import { hostText, type Value, valueOf } from './evaluate';
import { type Activation, FULLWORD, type Located } from './locate';
import { phraseOf } from './phrase';

/** Stores what the user wrote: a literal, a name or arithmetic. A field of text also takes words with no quotes. */
export async function assign(target: Located, text: string, at: Activation): Promise<void> {
  if (text.includes(UNPRINTABLE))
    throw new Refusal(`${UNPRINTABLE} stands for a byte that is no character. Change a part, or write X'…'.`);
  const value = await orRefusal(() => valueOf(phraseOf(text, at.program.program.decimalComma).expression, at));
  const isText = !target.type || target.type.kind === 'text';
  const isBare = isText && !/['"]/.test(text) && (value instanceof Refusal || !value.bytes);
  if (isBare) return store(target, { bytes: hostText(text) }, at);
  if (value instanceof Refusal) throw value;
  return store(target, value, at);
}

export async function move(source: Expression, target: Located, at: Activation): Promise<void> {
  await store(target, await valueOf(source, at), at);
}

/** As SET TO TRUE does. */
export async function assignCondition(name: ConditionName, target: Located, text: string, at: Activation) {
  const [first] = name.entry.clauses.VALUE?.value ?? [];
  if (!first || text.trim().toUpperCase() !== 'TRUE')
    throw new Refusal(`${name.name.key} can only be set to TRUE. To make it false, change ${target.name}.`);
  await move(first.from, target, at);
}

/** Unlike MOVE, it refuses what does not fit. */
async function store(target: Located, value: Value, at: Activation): Promise<void> {
  await at.memory.write(target.address, bytesFor(target, value, at));
}

function bytesFor(target: Located, { number, bytes, repeats, isHex, flaw }: Value, at: Activation): Buffer {
  const { type, length, name } = target;
  const isText = !type || type.kind === 'text';
  if (number && !isText) return encoded(target, number, at);
  if (flaw) throw new Refusal(flaw);
  const given = bytes ?? hostText(number?.toString() ?? '');
  if (isHex) {
    if (!repeats && given.length !== length)
      throw new Refusal(`${name} has ${countOf(length, 'byte')}, and the value has ${given.length}.`);
    return nativeBytesOf(Buffer.alloc(length, given), target);
  }
  const text = hostPage.decode(given);
  if (type && !isCharacters(type) && !isText) return encoded(target, text.trim(), at);
  if (repeats) return translated(Buffer.alloc(length, given), TO_NATIVE);
  if (type && type.kind !== 'edited') return encoded(target, type.kind === 'text' ? text.trimEnd() : text.trim(), at);
  if (text.trimEnd().length > length)
    throw new Refusal(`${name} has room for ${countOf(length, 'character')}, and the value has ${text.length}.`);
  const padded = Buffer.alloc(length, HOST_BLANK);
  given.copy(padded);
  return translated(padded, TO_NATIVE);
}

function encoded(target: Located, value: Scalar, { format }: Activation): Buffer {
  const bytes = Buffer.alloc(target.length);
  const type = target.type?.kind === 'address' && target.type.index ? FULLWORD : target.type;
  try {
    encodeField({ ...target, type, offset: 0 }, value, bytes, { ...format, editedAsText: false });
    return bytes;
  } catch (thrown) {
    throw thrown instanceof RecordError ? new Refusal(thrown.message) : thrown;
  }
}
