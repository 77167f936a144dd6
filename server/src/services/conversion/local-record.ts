import { type CobolCodec, counterIn, recordCodecOf } from '../../cobol/record-codec';
import type { RecordField } from '../../cobol/records';
import { decodeField, encodeField, type Scalar } from '../../records/codec';
import { alphabetOf } from '../../records/scalars/text';
import { roomFor, type Slid, slidesWrongly, slidFields, slidLengthOf } from '../../records/sliding';
import type { CodePage } from '../../text/code-pages/code-page';
import { localLayoutOf } from '../cobol/record';
import type { Mapping } from '../mapping';
import { fieldsOf } from '../structures';
import { type Node, outlineOf, placesOf } from './outline';

/** A field and its tables, outermost first. */
interface Site {
  readonly field: RecordField;
  readonly steps: readonly { readonly table: RecordField }[];
}

interface Found {
  readonly site: Site;
  readonly subscripts: number[];
}

const asValue = (field: RecordField): RecordField =>
  field.type ? field : { ...field, type: { kind: 'text', length: field.length, encoding: 'single', justified: false } };

/** The record of a message as GnuCOBOL stores it. Its methods take the mapping's fields, which are laid out for the host. */
export class LocalRecord {
  readonly codec: CobolCodec;
  readonly root: Node;
  private readonly twins: ReadonlyMap<RecordField, RecordField | undefined>;
  /** Those that are not in an unchosen redefinition. */
  private readonly used: ReadonlySet<RecordField>;
  /** GnuCOBOL does not put the fields where the codec would. */
  private readonly misplaces: boolean;

  constructor(
    private readonly mapping: Mapping,
    codePage: CodePage,
    currencySigns: ReadonlyMap<string, string> | undefined,
  ) {
    const local = localLayoutOf(mapping.record);
    const twins = fieldsOf(local);
    this.root = outlineOf(mapping);
    this.twins = new Map(fieldsOf(mapping.record).map((field, index) => [field, twins[index]]));
    const inMessage = new Set(placesOf(this.root).map(({ field }) => this.twinOf(field)));
    // A mapping may use several descriptions of one storage. The first of them gives the initial values.
    const redefinitions = twins
      .filter((field) => field.redefines && fieldsOf(field).some((one) => inMessage.has(one)))
      .filter((field, index, all) => all.findIndex((one) => one.redefines === field.redefines) === index);
    const used = (field: RecordField): RecordField[] =>
      field.redefines && field !== local && !redefinitions.includes(field)
        ? []
        : [field, ...field.children.flatMap(used)];
    this.used = new Set(used(local));
    this.misplaces = slidesWrongly(local);
    this.codec = recordCodecOf(local, {
      profile: 'gnucobol',
      codePage,
      editedAsText: true,
      currencySigns,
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
    if (!this.misplaces) {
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
    if (this.misplaces)
      for (const { field, offset, expandedOffset } of this.placesIn(bytes))
        image.set(bytes.subarray(offset, offset + field.length), expandedOffset);
    return image;
  }

  lengthOf(bytes: Uint8Array): number {
    return this.misplaces ? slidLengthOf(this.codec.record, this.countsIn(bytes)) : this.codec.lengthOf(bytes);
  }

  /** Bytes that are too few for the record go on as its initial ones. */
  completed(bytes: Uint8Array): Uint8Array {
    return Buffer.concat([bytes, this.initial.subarray(bytes.length)]);
  }

  read(site: Site, subscripts: readonly number[], image: Uint8Array): Scalar {
    return decodeField(asValue(this.twinOf(site.field)), image, this.codec.format, this.offsetOf(site, subscripts));
  }

  /** What an edited field shows. Blanks are zero. */
  deEdited(site: Site, subscripts: readonly number[], image: Uint8Array): Scalar {
    const format = { ...this.codec.format, editedAsText: false, blankAsZero: true };
    return decodeField(this.twinOf(site.field), image, format, this.offsetOf(site, subscripts));
  }

  write(site: Site, subscripts: readonly number[], value: Scalar, image: Uint8Array): void {
    const format = typeof value === 'string' ? this.codec.format : { ...this.codec.format, editedAsText: false };
    encodeField(asValue(this.twinOf(site.field)), value, image, format, this.offsetOf(site, subscripts));
  }

  /** They are the image's own, and no copy. */
  bytesOf(site: Site, subscripts: readonly number[], image: Uint8Array): Uint8Array {
    const offset = this.offsetOf(site, subscripts);
    return image.subarray(offset, offset + this.twinOf(site.field).length);
  }

  /** The bytes of a text field that some text uses. */
  sizeOf(field: RecordField, text: string): number {
    return Math.min(this.charactersOf(field).encode(text).length, field.length);
  }

  /** With any blanks at its end. */
  textOf(field: RecordField, bytes: Uint8Array): string {
    return this.charactersOf(field).decode(bytes);
  }

  /** Every occurrence of every elementary field, by the counters in an image. */
  occurrencesIn(image: Uint8Array): Found[] {
    const countOf = this.countsIn(image);
    const under = (field: RecordField, steps: Site['steps'], subscripts: number[]) =>
      field.type
        ? [{ site: { field, steps }, subscripts }]
        : field.children.flatMap((child) => visit(child, steps, subscripts));
    const visit = (field: RecordField, steps: Site['steps'], outer: number[]): Found[] => {
      if (!this.used.has(this.twinOf(field))) return [];
      if (!field.occurs) return under(field, steps, outer);
      const indexes = Array.from({ length: countOf(this.twinOf(field)) }, (_, index) => index + 1);
      return indexes.flatMap((index) => under(field, [...steps, { table: field }], [...outer, index]));
    };
    return visit(this.mapping.record, [], []);
  }

  private offsetOf({ field, steps }: Site, subscripts: readonly number[]): number {
    const stride = (table: RecordField, at: number) => ((subscripts[at] ?? 1) - 1) * this.twinOf(table).length;
    return steps.reduce((offset, { table }, at) => offset + stride(table, at), this.twinOf(field).offset);
  }

  private charactersOf({ type }: RecordField) {
    return alphabetOf(type?.kind === 'text' ? type.encoding : 'single', this.codec.format).characters;
  }

  private placesIn(bytes: Uint8Array): Slid<RecordField['origin']>[] {
    return slidFields(this.codec.record, this.countsIn(bytes)).filter(({ field }) => this.used.has(field));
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
    return this.twins.get(field) ?? field;
  }
}
