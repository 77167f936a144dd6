import type { Form } from '../../data/decode';
import type { CsvStyle } from '../../data/forms/writers';
import type { FramingWishes } from '../../data/shape';

/** Those of all the commands under `ferrite records`. */
export interface Flags extends FramingWishes, CsvStyle {
  readonly layout: string;
  readonly include?: string[];
  readonly record?: string;
  readonly redefines?: string[];
  readonly type?: string[];
  readonly codepage: string;
  readonly blankAsZero?: boolean;
  readonly truncBin?: boolean;
  readonly output?: string;
  readonly progress?: boolean;
  readonly stopWithStdin?: boolean;
  readonly where?: string;
  readonly from?: number;
  readonly count?: number;
  readonly invalid?: 'stop' | 'skip' | 'hex';
  readonly format?: Form | 'text';
  readonly encoding?: string;
  readonly ignore?: string[];
  readonly key?: string[];
  readonly toLayout?: string;
  readonly toRecord?: string;
  readonly toRedefines?: string[];
  readonly toCodepage?: string;
  readonly toRecfm?: FramingWishes['recfm'];
  readonly toLrecl?: number;
  readonly map?: string[];
  readonly seed?: number;
  readonly set?: string[];
  readonly field?: string[];
  readonly keyFile?: string;
}
