import type { Range } from './range';

/** The requests behind Enable Web Service and Try It. One that cannot be met fails with a message for the user. */
export interface ServiceRequests {
  'ferrite/service/review': (draft: ServiceDraft) => ServiceReview;
  'ferrite/service/plan': (draft: ServiceDraft) => ServicePlan;
  /** Of the edited and foreign files, it overwrites only those that are named. */
  'ferrite/service/generate': (params: { draft: ServiceDraft; overwrite: readonly string[] }) => ServicePlan;
  /** Writes the mapping file that meet-in-the-middle starts with, and gives its address. It overwrites nothing. */
  'ferrite/service/map': (draft: ServiceDraft) => string;
  'ferrite/service/check': (params: { uri: string; text: string }) => ServiceCheck;
  'ferrite/service/trial': (params: { uri: string }) => ServiceTrial;
}

export type MessageSide = 'request' | 'response';

export type Scenario = 'bottom-up' | 'top-down' | 'meet-in-the-middle';

/**
 * The path of a value in the service file; or `folder`, which is where the file goes; or `copybook`, which is the one to
 * preview. Files are named from the workspace folder, and a list has blanks between its items.
 */
export type ServiceSetting =
  | 'name'
  | 'scenario'
  | 'runtime'
  | 'program'
  | 'stem'
  | 'operation'
  | 'namespace'
  | 'endpoint'
  | 'messageSize'
  | 'illegalCharacters'
  | 'folder'
  | 'role'
  | 'contract'
  | 'source'
  | 'mapping'
  | 'copybook'
  | `options.${'port' | 'operations' | 'request' | 'response' | 'recursion' | 'depth' | 'keep' | 'omit' | 'types'}`
  | `sizes.${'text' | 'binary' | 'list' | 'innerList' | 'digits' | 'decimals' | 'mostLength' | 'mostCount'}`
  | `sizes.${'lengths' | 'counts'}.${string}`
  | `${MessageSide}.${'structure' | 'namespace'}`
  | `codePages.${'inbound' | 'host' | 'outbound'}`
  | `cics.${'interface' | 'channel' | 'container' | 'responseContainer' | 'uri' | 'pipeline' | 'folder'}`
  | `ims.${'transactionCode' | 'soapAction' | 'connectionBundle' | 'adapterType' | 'ltermName'}`
  | `ims.${'socketTimeout' | 'executionTimeout'}`;

/** Only what the user has changed, so that every other default can follow from it. */
export interface ServiceDraft {
  /** The address of a program, a copybook, a contract, a mapping file or a service file. */
  readonly origin: string;
  /** As typed. */
  readonly settings: Readonly<Partial<Record<ServiceSetting, string>>>;
  readonly fields: Readonly<Partial<Record<MessageSide, FieldChoice>>>;
}

/** Paths of fields, as the service file holds them. */
export interface FieldChoice {
  readonly exclude: readonly string[];
  readonly redefinitions: readonly string[];
}

/** Of the parts at its end, it has those that the scenario has come to. */
export interface ServiceReview {
  /** The name of the file that the service is made from. */
  readonly source: string;
  /** Those that can start from the origin. */
  readonly scenarios: readonly Scenario[];
  /** The files that the user may choose, since the origin does not give them. */
  readonly inputs: readonly ('contract' | 'source')[];
  /** Only COBOL gets converters and a driver, and can be run here. */
  readonly language: 'cobol' | 'pli';
  /** What the user should know of choices that are allowed. */
  readonly caution?: string | undefined;
  readonly settings: ServiceDraft['settings'];
  readonly problems: readonly ServiceProblem[];
  /** How the source differs from when the service was generated. */
  readonly change?: string | undefined;
  /** The address of a service file, other than the origin, that Finish would replace. */
  readonly replaces?: string | undefined;
  readonly codePages: Readonly<Record<'host' | 'message', readonly Listed[]>>;
  readonly structures?: readonly Listed[] | undefined;
  readonly request?: MessageReview | undefined;
  readonly response?: MessageReview | undefined;
  readonly contract?: ContractReview | undefined;
  readonly records?: RecordsReview | undefined;
  /** The mapping file, if it is there. */
  readonly mapping?: MappingReview | undefined;
}

export interface Listed {
  readonly value: string;
  readonly label: string;
}

export interface ServiceProblem {
  /** A side alone stands for its choice of fields, `options` for the reading of the contract, and `sizes` for them all. */
  readonly setting: ServiceSetting | MessageSide | 'options' | 'sizes';
  readonly message: string;
}

export interface ContractReview {
  readonly ports: readonly string[];
  readonly elements: readonly string[];
  readonly operations: readonly { readonly name: string; readonly documentation: string | undefined }[];
  readonly chosen: readonly string[];
  readonly findings: readonly PlacedFinding[];
}

export interface MappingReview {
  readonly uri: string;
  /** The wizard was opened on it or on its service, and is not about to make it. */
  readonly isUsed: boolean;
  readonly operations: readonly { readonly name: string; readonly program: string }[];
  readonly findings: readonly PlacedFinding[];
}

export interface PlacedFinding {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly uri: string;
  /** Such as `Order.xsd:12`. */
  readonly place: string;
  readonly range: Range;
}

/** What top-down makes of a contract. */
export interface RecordsReview {
  /** The sizes that are not the contract's, and those that the user has set. */
  readonly sizes: readonly {
    readonly setting: ServiceSetting;
    readonly path: string;
    /** Such as `characters, of 500 allowed`. */
    readonly unit: string;
    readonly size: number | undefined;
  }[];
  readonly copybooks: readonly Listed[];
  /** The one that `copybook` names. Undefined while a problem stands in the way. */
  readonly preview: string | undefined;
}

export interface MessageReview {
  /** The structure and all that is under it, in source order. */
  readonly rows: readonly FieldRow[];
  readonly choice: FieldChoice;
  /** Undefined while a problem stands in the way. */
  readonly preview: { readonly xml: string; readonly json: string } | undefined;
}

export interface FieldRow {
  readonly path: string;
  readonly name: string;
  readonly depth: number;
  /** Its picture, usage, OCCURS and REDEFINES. */
  readonly type: string;
  readonly offset: number;
  readonly length: number;
  /** The path of the first definition of the storage that it redefines. */
  readonly redefines?: string | undefined;
  /** Why no message can hold it. */
  readonly barred?: string | undefined;
}

export interface ServicePlan {
  readonly serviceFile: string;
  readonly files: readonly PlannedFile[];
}

export interface PlannedFile {
  readonly name: string;
  readonly uri: string;
  readonly role: string;
  /** `edited`: not as Ferrite left it. `foreign`: not Ferrite's. `obsolete`: no longer needed. `kept`: the user's. */
  readonly state: 'new' | 'unchanged' | 'outdated' | 'edited' | 'foreign' | 'obsolete' | 'kept';
}

export interface ServiceCheck {
  readonly findings: readonly {
    readonly range: Range;
    readonly severity: 'error' | 'warning';
    readonly code: string;
    readonly message: string;
  }[];
  /** The addresses of the source and its copybooks. */
  readonly restsOn: readonly string[];
}

/** The code of the finding that regenerating mends. */
export const SERVICE_OUTDATED = 'service-outdated';

export type MessageFormat = 'soap11' | 'soap12' | 'json';

export interface ServiceTrial {
  readonly name: string;
  readonly program: string;
  /** Why it can only be called at a URL. */
  readonly unservable: string | undefined;
  /** The address in the service file. */
  readonly endpoint: string;
  /** The version of SOAP that its port has. */
  readonly format: MessageFormat;
  /** The paths of the business programs that were found, and of the programs that they call. */
  readonly business: readonly string[];
  /** The paths of all that the service is made from. */
  readonly sources: readonly string[];
  /** The path of the folder to look for copybooks from. */
  readonly root: string;
  readonly change: string | undefined;
  readonly operations: readonly { readonly name: string; readonly samples: Readonly<Record<MessageFormat, Sample>> }[];
}

interface Sample {
  /** From the address of the local server. */
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}
