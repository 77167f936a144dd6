import type { CodePage } from '../text/code-pages/conversion';
import type { Decimal } from './decimal';
import type { Profile } from './storage';

/** All that a field's bytes depend on besides its type. */
export interface Format {
  /** The one that the record was laid out in. */
  readonly profile: Profile;
  /** Any but UTF-16. */
  readonly codePage: CodePage;
  /**
   * How a sign is written into a digit where the code page is not EBCDIC: -123 is `12L` or `12s`. Both are read.
   * The default is `ebcdic` for IBM and `ascii` for GnuCOBOL, where `-fsign=EBCDIC` asks for the other.
   */
  readonly overpunch?: 'ebcdic' | 'ascii' | undefined;
  /** A zoned, packed or edited number that is all blanks reads as zero, and not as invalid. */
  readonly blankAsZero?: boolean | undefined;
  /** TRUNC(BIN): any binary field may be given what its bytes hold, as COMP-5 may. */
  readonly fullBinary?: boolean | undefined;
  /** An edited number is the text that it shows, and not the number. */
  readonly editedAsText?: boolean | undefined;
  /** JUSTIFIED text loses the blanks at both its ends, or only those at its end. The default is those at its start. */
  readonly justified?: 'trimmed' | 'indented' | undefined;
  /** Bytes that are no value read as text such as `X'1A3C'`, and such text writes a field's bytes. */
  readonly invalidAsHex?: boolean | undefined;
  /** The text that a currency symbol stands for, if not itself. */
  readonly currencySigns?: ReadonlyMap<string, string> | undefined;
}

export type Scalar = string | Decimal;

/** Reads and writes one type of field. Both throw an Unfit or a ConversionError, and then nothing has been written. */
export interface ScalarCodec<Value = Scalar> {
  read(bytes: Uint8Array, at: number): Value;
  write(value: Value, bytes: Uint8Array, at: number): void;
}

/** Bytes or a value that a type does not allow. The message is a sentence that does not name the field. */
export class Unfit extends Error {}
