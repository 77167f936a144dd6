import type { RecordCodec } from '../records/codec';
import { convertRecord } from '../records/convert';
import { padded } from '../records/framing';
import type { Field } from '../records/layout';
import { lengthIn } from '../records/record-types';
import { fieldsOf } from '../records/selection';
import type { Content } from './files/output';
import type { Shape } from './files/record-file';
import type { Entry, Pass } from './pass';
import { rewrite } from './rewrite';
import { DataError } from './task';

/** The same records in another framing or code page. Where neither changes, nor does a byte. */
export function copy(pass: Pass, to: Shape): Content {
  const { file } = pass;
  const twins = new Map(file.types.all.map(({ codec }) => [codec, codec.with({ codePage: to.page })]));
  const keepsLength =
    (file.framing.kind === 'fixed') === (to.framing.kind === 'fixed') && to.framing.kind !== 'counted';

  const [only, ...others] = file.types.all;
  const risky = only && others.length === 0 && to.page !== file.page && fieldsOf(only.codec.record).find(mixesUsages);
  if (risky) {
    const name = risky.redefines?.name ?? 'FILLER';
    pass.task.note(
      `${name} is redefined, and every record is converted by one definition. If they differ, add --type.`,
    );
  }

  function converted({ codec, bytes, stored }: Entry, twin: RecordCodec<unknown>): Uint8Array {
    const length = codec.lengthOf(bytes);
    const end = file.framing.kind === 'fixed' ? codec.record.length : length;
    if (!isPadding(stored.subarray(end), file))
      throw new DataError("It has data past the layout's end, which cannot be put into another code page.");
    // A variable record may end with its shorter redefinition.
    if (bytes.length < length) codec.decode(bytes);
    return convertRecord(padded(bytes, length, file.page), codec, twin).subarray(0, stored.length);
  }

  return rewrite(pass, to, (entry) => {
    const { codec, stored, bytes } = entry;
    const twin = twins.get(codec);
    if (twin && to.page !== file.page) return converted(entry, twin);
    const room = to.framing.kind === 'fixed' ? to.framing.length : Infinity;
    if (stored.length > room && isPadding(stored.subarray(room), file)) return stored.subarray(0, room);
    if (keepsLength || to.framing.kind === 'fixed') return stored;
    const length = lengthIn(codec, bytes) ?? bytes.length;
    return isPadding(bytes.subarray(codec.record.length), file) ? bytes.subarray(0, length) : bytes;
  });
}

const isPadding = (bytes: Uint8Array, { page }: Shape): boolean =>
  bytes.every((byte) => byte === 0 || byte === (page.ebcdic ? 0x40 : 0x20));

/** A redefinition where some bytes may be characters under one definition and not under the other. */
const mixesUsages = (field: Field<unknown>): boolean =>
  field.redefines !== undefined &&
  [field, field.redefines]
    .flatMap(fieldsOf)
    .some(({ type }) => type && !['text', 'zoned', 'edited'].includes(type.kind));
