/** How a file is read and shown. It is stored for each file, so it spells out the codec's types, which may change. */
export interface Choice {
  /** The address of a copybook, a program or an include. */
  readonly layout: string;
  readonly types: readonly {
    readonly record?: string | undefined;
    readonly redefines?: readonly string[];
    readonly when?: string;
  }[];
  readonly framing:
    | { readonly kind: 'fixed'; readonly length: number }
    | { readonly kind: 'rdw'; readonly style?: 'host' | 'exclusive' | 'little-endian' | undefined }
    | { readonly kind: 'blocked' | 'text' };
  readonly codePage: number;
  /** Fields that the table leaves out, by their paths without subscripts. */
  readonly hidden: readonly string[];
  /** The path of the field that Go to Key looks in. The default is the first. */
  readonly key?: string | undefined;
}

/** What the record editor's page asks of the extension. */
export interface RecordCalls {
  setup(): Promise<Setup>;
  suggest(): Promise<Suggestions>;
  /** Without a suggestion, the user is asked for a file. False if they declined. */
  takeLayout(suggestion: Pick<Suggestion, 'uri' | 'record'> | undefined): Promise<boolean>;
  choose(change: Partial<Pick<Choice, 'types' | 'framing' | 'codePage' | 'key'>>): Promise<void>;
  chooseColumns(): Promise<void>;
  showLayout(): Promise<void>;
  screen(window: Window): Screen;
  /** Empty criteria show all records. */
  filter(criteria: string): void;
  seek(search: Search): Promise<Found>;
  /** Ends the search that is under way. */
  stop(): void;
  enter(entry: Entry): void;
  /** Each gives the row to go to. */
  insert(row: number): number;
  duplicate(row: number): number;
  remove(row: number): number;
  save(): Promise<void>;
  reload(): Promise<void>;
  tools(): Promise<void>;
}

export type RecordNews =
  | { readonly kind: 'setup' }
  /** `row` is where an edit was undone or redone. */
  | { readonly kind: 'records'; readonly row?: number | undefined };

export interface Setup {
  readonly name: string;
  /** Why the layout that was chosen cannot be used. */
  readonly problem?: string | undefined;
  readonly chosen?: Chosen | undefined;
}

export interface Chosen {
  readonly choice: Choice;
  readonly layoutName: string;
  /** Of a data set, such as `FB 80`. It leaves no choice of framing. */
  readonly format: string | undefined;
  readonly records: readonly RecordOutline[];
  readonly keys: readonly string[];
  /** Those of the filter. */
  readonly criteria: string;
}

export interface RecordOutline {
  readonly name: string | undefined;
  readonly length: number;
  /** For each field that is redefined, its path and those of its redefinitions. */
  readonly alternatives: readonly (readonly string[])[];
}

export interface Suggestions {
  readonly found: readonly Suggestion[];
  readonly unread: number;
}

export interface Suggestion {
  readonly uri: string;
  readonly file: string;
  readonly record: string | undefined;
  readonly length: number;
  /** Of so many records at the start of the data, so many are valid in it. */
  readonly tried: number;
  readonly valid: number;
}

/** A row counts the records that the filter lets through, from 0. */
export interface Cursor {
  readonly row: number;
  /** The id of a field. */
  readonly field: string;
}

export interface Window extends Cursor {
  readonly top: number;
  readonly count: number;
}

export interface Screen {
  /** As near to what was asked for as the file allows. */
  readonly window: Window;
  readonly total: number;
  readonly status: string;
  /** Counting, filtering or a search goes on, so ask again soon. */
  readonly activity: { readonly text: string; readonly canStop: boolean } | undefined;
  readonly warnings: readonly string[];
  readonly readOnly: string | undefined;
  /** Those of the current record's type, and of very many only those around the cursor. */
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly record: Detail | undefined;
}

export interface Column {
  readonly id: string;
  readonly label: string;
  readonly path: string;
  readonly type: string;
  readonly offset: number;
  readonly length: number;
  readonly isNumber: boolean;
  /** The most characters that a value takes. */
  readonly width: number;
}

export interface Cell {
  readonly text: string;
  readonly hex: string;
  /** `text` is not the whole value: the field is invalid, or has characters that cannot be shown. */
  readonly isInexact?: boolean | undefined;
  readonly problem?: string | undefined;
  readonly isEdited?: boolean | undefined;
}

export interface Row {
  /** In the file, from 1. */
  readonly number: number;
  /** By column, and null past the end of a table. A record of another type has `summary` in their place. */
  readonly cells: readonly (Cell | null)[];
  readonly summary?: string | undefined;
  readonly hasProblem: boolean;
}

export interface Detail {
  readonly number: number;
  readonly type: string;
  readonly length: number;
  /** Of very many, those around the cursor. A group has no cell. */
  readonly fields: readonly (Column & { readonly depth: number; readonly cell: Cell | undefined })[];
}

export type Search = { readonly from: Cursor } & (
  | { readonly kind: 'error' }
  | { readonly kind: 'text'; readonly text: string; readonly backwards: boolean }
  | { readonly kind: 'record' | 'key'; readonly text: string }
);

export interface Found {
  readonly cursor?: Cursor | undefined;
  readonly message?: string | undefined;
}

export interface Entry extends Cursor {
  readonly text: string;
  readonly isHex: boolean;
}
