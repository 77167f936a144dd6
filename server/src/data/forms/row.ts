import type { Notation } from '../names';

/** The values of one record, as some text gave them. */
export interface Row {
  /** Where it starts, from 1. */
  readonly line: number;
  readonly names: readonly string[];
  /** Beside the names. A number is as it was written. */
  readonly values: readonly string[];
}

export interface FormReader {
  readonly notation: Notation;
  /** The rows that are whole once this text has been added. Text that is not of the form is a DataError. */
  read(text: string, isLast: boolean): Row[] | Promise<Row[]>;
}

/** The most characters that one record's text can have. */
export const MOST_ROW_SIZE = 2 ** 26;

export const MOST_DEPTH = 100;
