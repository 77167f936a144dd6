/** A request from the client for the records that a file declares. The answer is a `DataLayout`. */
export const DATA_LAYOUT = 'ferrite/dataLayout';

export interface DataLayoutParams {
  readonly uri: string;
}

/** `Declared` is the `PortableRecord` of `records/`. */
export interface DataLayout<Declared> {
  readonly uri: string;
  readonly records: readonly Declared[];
  /** Set among fitting layouts. Most of a program's records are no file's. */
  readonly isProgram?: boolean;
  /** Why it has no records. */
  readonly problem?: string | undefined;
}

/** A request from the client for the workspace's records whose length fits. The answer is `FittingLayouts`. */
export const FITTING_LAYOUTS = 'ferrite/fittingLayouts';

export interface FittingLayoutsParams {
  /** Those of some of the data's records, where they are known. */
  readonly lengths: readonly number[];
  /** Of data that may have fixed records of any length. */
  readonly size?: number | undefined;
  /** Records may have lost their trailing blanks, so a layout may be longer than all of them. */
  readonly mayBeShort?: boolean | undefined;
  /** The data's name. Sources with names like it are read first. */
  readonly name: string;
  /** Sources that are open, and may be on no disk. */
  readonly open: readonly string[];
}

export interface FittingLayouts<Declared> {
  /** Each with only its records that fit. */
  readonly layouts: readonly DataLayout<Declared>[];
  /** How many sources there was no time for. */
  readonly unread: number;
}
