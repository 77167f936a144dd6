import type { Analysis } from '../cobol/analysis';
import { type CobolCodec, counterIn, currencySignsOf, recordCodecOf } from '../cobol/record-codec';
import { type RecordField, recordLayoutsOf } from '../cobol/records';
import { decodeField, encodeField, type Scalar } from '../records/codec';
import { roomFor, type Slid, slidesWrongly, slidFields, slidLengthOf } from '../records/sliding';
import { elementsUnder } from '../services/cobol/record';
import type { DerivedGroup, DerivedMapping } from '../services/derived';
import { fieldsOf } from '../services/structures';
import type { CodePage } from '../text/code-pages/code-page';

/**
 * The record of a message as GnuCOBOL stores it. Its methods take the mapping's fields, which are laid out for the
 * host, and a `shift`: how far an occurrence lies from the first.
 */
export class LocalRecord {
  readonly codec: CobolCodec;
  readonly root: DerivedGroup;
  private readonly twins: ReadonlyMap<RecordField['origin'], RecordField>;
  /** If GnuCOBOL does not put the fields where the codec would: those that are not in an unchosen redefinition. */
  private readonly misplaced: ReadonlySet<RecordField> | undefined;

  constructor({ record, root }: DerivedMapping, analysis: Analysis, codePage: CodePage) {
    const first = record.origin ?? record.children[0]?.origin;
    const local = recordLayoutsOf(analysis, 'gnucobol')
      .map(({ field }) => field)
      .find(({ origin, children }) => (origin ?? children[0]?.origin) === first);
    if (!local) throw new Error(`${root.name} has no layout for GnuCOBOL.`);
    this.root = root;
    this.twins = new Map(fieldsOf(local).map((field) => [field.origin, field]));
    const inMessage = new Set(elementsUnder(root).map(({ field }) => this.twinOf(field)));
    const redefinitions = fieldsOf(local).filter(
      (field) => field.redefines && fieldsOf(field).some((one) => inMessage.has(one)),
    );
    const used = (field: RecordField): RecordField[] =>
      field.redefines && field !== local && !redefinitions.includes(field)
        ? []
        : [field, ...field.children.flatMap(used)];
    this.misplaced = slidesWrongly(local) ? new Set(used(local)) : undefined;
    this.codec = recordCodecOf(local, {
      profile: 'gnucobol',
      codePage,
      editedAsText: true,
      currencySigns: currencySignsOf(analysis),
      redefinitions,
    });
  }

  /** A new record as a program is handed it. */
  get initial(): Uint8Array {
    return this.compacted(this.codec.initial());
  }

  /** Closes up the tables of an image, and keeps room for them to grow. */
  compacted(image: Uint8Array): Uint8Array {
    const compact = this.codec.compact(image);
    if (!this.misplaced) {
      image.set(compact);
      return image;
    }
    const bytes = Buffer.alloc(roomFor(this.codec.record), ' ');
    for (const { field, offset, expandedOffset } of this.placesIn(image))
      bytes.set(image.subarray(expandedOffset, expandedOffset + field.length), offset);
    return bytes;
  }

  /** The image of what a program has left, with each field at the offset of its layout. */
  expanded(bytes: Uint8Array): Uint8Array {
    const image = this.codec.expand(bytes);
    if (this.misplaced)
      for (const { field, offset, expandedOffset } of this.placesIn(bytes))
        image.set(bytes.subarray(offset, offset + field.length), expandedOffset);
    return image;
  }

  lengthOf(bytes: Uint8Array): number {
    return this.misplaced ? slidLengthOf(this.codec.record, this.countsIn(bytes)) : this.codec.lengthOf(bytes);
  }

  /** Bytes that are too few for the record go on as its initial ones. */
  completed(bytes: Uint8Array): Uint8Array {
    return Buffer.concat([bytes, this.initial.subarray(bytes.length)]);
  }

  strideOf(table: RecordField): number {
    return this.twinOf(table).length;
  }

  read(field: RecordField, image: Uint8Array, shift: number): Scalar {
    const twin = this.twinOf(field);
    return decodeField(twin, image, this.codec.format, twin.offset + shift);
  }

  write(field: RecordField, value: Scalar, image: Uint8Array, shift: number): void {
    const twin = this.twinOf(field);
    encodeField(twin, value, image, this.codec.format, twin.offset + shift);
  }

  private placesIn(bytes: Uint8Array): Slid<RecordField['origin']>[] {
    return slidFields(this.codec.record, this.countsIn(bytes)).filter(({ field }) => this.misplaced?.has(field));
  }

  /** No counter follows a DEPENDING ON table, so the bytes may be in either form. */
  private countsIn(bytes: Uint8Array): (table: RecordField) => number {
    const { record, format } = this.codec;
    return (table) => {
      const counter = counterIn(record, table);
      return counter ? Number(decodeField(counter, bytes, format, counter.offset)) : (table.occurs?.max ?? 1);
    };
  }

  private twinOf(field: RecordField): RecordField {
    return this.twins.get(field.origin) ?? field;
  }
}
