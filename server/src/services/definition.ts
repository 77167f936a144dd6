/** The choices that make a service, as `NAME.service.json` holds them. Its paths are from that file's folder, with `/`. */
export type ServiceDefinition = BottomUpDefinition | TopDownDefinition | MeetDefinition;

/** What every scenario has. */
export interface ServiceSettings {
  readonly version: 1;
  /** Of the service in its contracts, and of its files. */
  readonly name: string;
  readonly runtime: 'batch' | 'cics' | 'ims';
  /** At most 7 characters, or 5 top-down. The generated members are this with a letter: I, O, D, and so on. */
  readonly stem: string;
  /** Of the failure reply, and of a WSDL that Ferrite makes. */
  readonly namespace: string;
  readonly endpoint: string;
  /** CCSIDs. */
  readonly codePages: { readonly inbound: number; readonly host: number; readonly outbound: number };
  /** In bytes. */
  readonly messageSize: number;
  /** What becomes of a character in a reply that XML does not allow. */
  readonly illegalCharacters: 'filter' | 'halt' | 'keep';
  readonly cics: CicsSettings;
  readonly ims: ImsSettings;
}

/** The contract is made from the records. */
export interface BottomUpDefinition extends ServiceSettings {
  readonly scenario: 'bottom-up';
  /** The program or copybook that declares the structures. */
  readonly source: string;
  /** Where the copybooks of the source were found, so that any current folder will do later. */
  readonly copybookPaths?: readonly string[] | undefined;
  /** The business program. */
  readonly program: string;
  readonly operation: string;
  readonly request: MessageDefinition;
  readonly response: MessageDefinition;
}

/** The records are made from the contract. */
export interface TopDownDefinition extends ServiceSettings {
  readonly scenario: 'top-down';
  /** A WSDL, a schema, a sample document or a DTD. */
  readonly contract: string;
  readonly options: ContractOptions;
  /** A requester needs CICS. */
  readonly role: 'provider' | 'requester';
  /** The provider or the requester, which Ferrite starts for the user. */
  readonly program: string;
  readonly sizes: Sizes;
  /** A digest of the records and their mappings, which shows that the contract or the sizes have changed since. */
  readonly fingerprint: string;
}

/** How a contract is read. All are kept, so that it is read the same way the next time. */
export interface ContractOptions {
  /** The WSDL's port, or its binding if it has no service. The default is the first for SOAP 1.1, else for SOAP 1.2. */
  readonly port?: string | undefined;
  readonly operations?: readonly string[] | undefined;
  /** The global elements of the one operation, for a contract that is not a WSDL. */
  readonly request?: string | undefined;
  readonly response?: string | undefined;
  /** How often an element may stand inside one of its own type. The default is 0, with a warning at each cut. */
  readonly recursion?: number | undefined;
  /**
   * Optional elements with more than this many around them are left out, unless they are plain values. Without it, a
   * message that is too large keeps what fits.
   */
  readonly depth?: number | undefined;
  /** The paths of elements that no depth or recursion cuts. */
  readonly keep?: readonly string[] | undefined;
  /** The paths of optional elements to leave out. */
  readonly omit?: readonly string[] | undefined;
  /** For the local name of a type, that of the derived one to use. For an abstract type the default is the first. */
  readonly types?: Readonly<Record<string, string>> | undefined;
}

/** The room for what the contract leaves open, or bounds too loosely for a record. */
export interface Sizes {
  /** In characters. */
  readonly text: number;
  /** In bytes. */
  readonly binary: number;
  /** Occurrences. */
  readonly list: number;
  /** The same, for a list inside another. */
  readonly innerList: number;
  /** Of a number, in all and after the point. */
  readonly digits: number;
  readonly decimals: number;
  /** The most characters or bytes, and the most occurrences, for what the contract does bound. */
  readonly mostLength?: number | undefined;
  readonly mostCount?: number | undefined;
  /** For single nodes, by path: characters, bytes or digits. They go before all of the above. */
  readonly lengths: Readonly<Record<string, number>>;
  /** The same, for occurrences. */
  readonly counts: Readonly<Record<string, number>>;
}

/** Both exist, and a mapping file joins them. */
export interface MeetDefinition extends ServiceSettings {
  readonly scenario: 'meet-in-the-middle';
  /** The mapping file, which names the contract, the programs and their records. */
  readonly mapping: string;
  readonly copybookPaths?: readonly string[] | undefined;
  /** A digest of the records and their mappings, which shows that either side or the mapping has changed since. */
  readonly fingerprint: string;
}

export interface MessageDefinition {
  /** A record, a group or a field, qualified with OF where it has to be. For a copybook with no 01, the member's name. */
  readonly structure: string;
  /** The name of the element in the body, if it is not to follow from that of the structure. */
  readonly element?: string | undefined;
  readonly namespace: string;
  /** The paths of fields that the message leaves out, with all that is under them. */
  readonly exclude: readonly string[];
  /** The paths of redefinitions that stand in the message in place of what they redefine. */
  readonly redefinitions: readonly string[];
  /** Every DEPENDING ON table may be empty, whatever its OCCURS clause says. */
  readonly optionalTables?: boolean | undefined;
  /** A digest of the structure when the service was generated, which shows that it has changed since. */
  readonly fingerprint: string;
}

export interface CicsSettings {
  readonly interface: 'commarea' | 'container';
  readonly channel: string;
  /** Where the program gets its request. */
  readonly container: string;
  /** Where it puts its response. It may be the same. */
  readonly responseContainer: string;
  /** The rest are for the CICS assistants. */
  readonly uri: string;
  readonly pipeline: string;
  /** The z/OS UNIX folder of the WSDL and WSBind files. */
  readonly folder: string;
}

export interface ImsSettings {
  readonly transactionCode: string;
  readonly soapAction: string;
  readonly connectionBundle: string;
  readonly adapterType: string;
  readonly ltermName: string;
  /** In milliseconds. */
  readonly socketTimeout: number;
  readonly executionTimeout: number;
}

/** The keys and indexes that lead to a setting. */
export type SettingPath = readonly (string | number)[];

export interface SettingProblem {
  readonly path: SettingPath;
  readonly message: string;
}
