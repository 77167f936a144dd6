import type { RecordField } from '../../cobol/records';
import { RecordError, type Scalar } from '../../records/codec';
import { asciiTwinOf, codePageOf } from '../../text/code-pages/code-page';
import { jsonLineOf } from '../contracts/json';
import type { ServiceSettings } from '../definition';
import type { Mapping } from '../mapping';
import { Emptying } from './emptying';
import { Filling } from './filling';
import { JsonReader } from './json-in';
import { LocalRecord } from './local-record';
import { jsonOf, type Occurrence, xmlOf } from './occurrence';
import { Splits } from './splits';
import { XmlReader } from './xml-in';

export { Refusal } from './refusal';

export interface ConversionSettings {
  /** A CCSID. */
  readonly hostCodePage: number;
  readonly illegalCharacters: ServiceSettings['illegalCharacters'];
  /** Of the program, for the initial values of its edited fields. */
  readonly currencySigns?: ReadonlyMap<string, string> | undefined;
}

export interface FieldValue {
  readonly field: RecordField;
  /** From 1, outermost first. */
  readonly subscripts: readonly number[];
  /** Absent if the bytes are no value of the field's type. */
  readonly value: Scalar | undefined;
}

/**
 * Does what the generated converters do, for XML and for JSON. The bytes of a record are those that a program has under
 * GnuCOBOL. What cannot be converted gives a Refusal.
 */
export class Conversions {
  readonly record: LocalRecord;

  constructor(
    private readonly mapping: Mapping,
    private readonly settings: ConversionSettings,
  ) {
    this.record = new LocalRecord(mapping, asciiTwinOf(codePageOf(settings.hostCodePage)), settings.currencySigns);
  }

  /** The element alone, in a SOAP Body, or in an Envelope. */
  fromXml(text: string): Uint8Array {
    return Splits.reading((splits) =>
      this.filled((filling) => new XmlReader(this.record.root, filling, splits).read(text)),
    );
  }

  fromJson(text: string): Uint8Array {
    return this.filled((filling) => new JsonReader(text, filling).read(this.record.root));
  }

  /** The element, with no declaration. An `indent`, even an empty one, gives each element a line. */
  toXml(bytes: Uint8Array, indent?: string): string {
    return this.messageIn(bytes)
      .map((message) => xmlOf(message, indent))
      .join('');
  }

  toJson(bytes: Uint8Array): string {
    return this.messageIn(bytes).map(jsonOf).map(jsonLineOf).join('');
  }

  /** Every elementary field that the record has with the counters that it holds, in order. */
  valuesIn(bytes: Uint8Array): FieldValue[] {
    const image = this.record.expanded(bytes);
    return this.record.occurrencesIn(image).map(({ site, subscripts }) => {
      try {
        return { field: site.field, subscripts, value: this.record.read(site, subscripts, image) };
      } catch (thrown) {
        if (!(thrown instanceof RecordError)) throw thrown;
        return { field: site.field, subscripts, value: undefined };
      }
    });
  }

  private filled(read: (filling: Filling) => void): Uint8Array {
    const filling = new Filling(this.record, this.mapping.strict === true);
    read(filling);
    return filling.finished();
  }

  private messageIn(bytes: Uint8Array): Occurrence[] {
    return new Emptying(this.record, bytes, this.settings.illegalCharacters).occurrencesOf(this.record.root);
  }
}
