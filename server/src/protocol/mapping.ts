import type { Range } from './range';

export type Side = 'request' | 'response';

/**
 * What a mapping file says of one element, attribute or group of the contract. A field is written as its name, after as
 * many of its groups as it needs, and with any fixed occurrences: `HOME.PHONE(2)`, or `QUANTITY(*,2)`.
 */
export interface Link {
  readonly field?: string | undefined;
  /** What a response has, in place of a field. */
  readonly constant?: string | undefined;
  /** What is stored when a request leaves it out. */
  readonly default?: string | undefined;
  /** What the field holds for each value in XML, and for `true` and `false`. */
  readonly values?: Readonly<Record<string, string>> | undefined;
  /** How the field holds a date or a time. */
  readonly picture?: string | undefined;
  readonly length?: string | undefined;
  readonly counter?: string | undefined;
  readonly present?: FlagLink | 'always' | undefined;
  readonly nil?: FlagLink | undefined;
  /** A repeated element is taken as so many single ones, `line(1)` and on, each with a link of its own. */
  readonly occurrences?: number | undefined;
  /** A request's value is dropped on purpose. */
  readonly ignore?: boolean | undefined;
}

export interface FlagLink {
  readonly field: string;
  readonly on: string;
  readonly off: string;
}

/** `node` is a path below the message's element. */
export type MappingChange =
  /** Links two values, with the conversion that they seem to need, or matches what is in two groups. */
  | { readonly kind: 'connect'; readonly node: string; readonly field: string }
  | { readonly kind: 'match' }
  | { readonly kind: 'set'; readonly node: string; readonly link: Link | undefined }
  /** Changes some parts of a link, and removes those that are null. */
  | { readonly kind: 'amend'; readonly node: string; readonly parts: { [Part in keyof Link]?: Link[Part] | null } }
  | { readonly kind: 'move'; readonly node: string; readonly to: string }
  | { readonly kind: 'constant'; readonly field: string; readonly value: string | undefined }
  | { readonly kind: 'record'; readonly record: string }
  /** Gives the operation another program or copybook, by its address. */
  | { readonly kind: 'source'; readonly source: string }
  | { readonly kind: 'removeOperation' };

/** A change within one message and its record. */
export type LinkChange = Exclude<MappingChange, { kind: 'record' | 'source' | 'removeOperation' }>;

export interface MappingFinding {
  readonly severity: 'error' | 'warning' | 'info';
  readonly code: string;
  readonly message: string;
  /** It may be one that the contract no longer has. */
  readonly node?: string | undefined;
  /** The key of the constant that it is about. */
  readonly constant?: string | undefined;
  /** The likeliest first. */
  readonly fixes?: readonly { readonly title: string; readonly change: MappingChange }[] | undefined;
}

export interface TreeRow {
  readonly path: string;
  readonly depth: number;
  readonly name: string;
  readonly type: string;
}

export interface NodeRow extends TreeRow {
  readonly kind: 'element' | 'attribute' | 'group' | 'omitted';
  readonly value: 'text' | 'number' | 'boolean' | 'date' | 'binary' | undefined;
  readonly enumeration: readonly string[] | undefined;
  readonly isOptional: boolean;
  readonly isRepeated: boolean;
  readonly isNillable: boolean;
  readonly documentation: string | undefined;
  readonly link: Link | undefined;
  /** The paths of the rows that its link leads to: its value, and its counter, length and flags. */
  readonly field: string | undefined;
  readonly aides: readonly string[];
}

export interface RecordRow extends TreeRow {
  /** As a constant would have it: in a table, the first occurrence. */
  readonly reference: string;
  readonly isElementary: boolean;
  /** Its level 88 names, with their values. */
  readonly conditions: readonly string[];
  /** By their keys in the file, since each occurrence may have one. */
  readonly constants: readonly { readonly key: string; readonly value: string }[];
}

export interface MessageView {
  readonly side: Side;
  readonly record: string;
  readonly records: readonly string[];
  readonly nodes: readonly NodeRow[];
  readonly fields: readonly RecordRow[];
  readonly findings: readonly MappingFinding[];
}

export interface MappingView {
  /** All that the contract has. */
  readonly operations: readonly { readonly name: string; readonly isMapped: boolean }[];
  readonly operation: string | undefined;
  readonly program: string | undefined;
  /** Those that the operation has, with how many errors each. */
  readonly sides: readonly { readonly side: Side; readonly errors: number }[];
  readonly message: MessageView | undefined;
  /** Errors that are of no link, such as a contract that cannot be read. */
  readonly faults: readonly string[];
  /** Of the whole file. */
  readonly diagnostics: readonly (Pick<MappingFinding, 'severity' | 'code' | 'message'> & { readonly range: Range })[];
  /** The addresses of the contract's files, the sources and their copybooks. */
  readonly restsOn: readonly string[];
}

export interface MappingPreview {
  /** XML for a request, and the record as JSON for a response. It is a sample if none was given. */
  readonly input: string;
  /** The host's CCSID. */
  readonly codePage: number;
  readonly outcome:
    | { readonly fields: readonly { readonly name: string; readonly value: string }[]; readonly more: number }
    | { readonly xml: string }
    | { readonly refusal: string };
}

/** One message of a mapping file, as an editor holds that. The default operation is the first. */
export interface MappingPlace {
  readonly uri: string;
  readonly text: string;
  readonly operation: string | undefined;
  readonly side: Side;
}

export interface MappingRequests {
  'ferrite/mapping/view'(place: MappingPlace): MappingView;
  /** Both give the new text of the file. */
  'ferrite/mapping/change'(params: MappingPlace & { change: MappingChange }): string;
  'ferrite/mapping/addOperation'(place: MappingPlace): string;
  /** `services` are service files. The first that is made from the mapping gives the code page. */
  'ferrite/mapping/preview'(params: MappingPlace & { input: string | undefined; services: string[] }): MappingPreview;
}
