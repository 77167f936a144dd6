import type {
  MessageFormat,
  PlacedFinding,
  ServiceDraft,
  ServicePlan,
  ServiceReview,
  ServiceTrial,
} from '../../../server/src/protocol/services';

export interface WizardCalls {
  /** The address that the wizard was opened on. */
  origin(): string;
  review(draft: ServiceDraft): Promise<ServiceReview>;
  plan(draft: ServiceDraft): Promise<ServicePlan>;
  /** Undefined if the user would not have it after all. */
  finish(draft: ServiceDraft): Promise<ServicePlan | undefined>;
  /** Writes the mapping file, and gives up the wizard's tab to its editor. */
  map(draft: ServiceDraft): Promise<void>;
  choose(what: 'folder' | 'contract' | 'source'): Promise<string | undefined>;
  /** In the file's own editor. */
  open(uri: string): Promise<void>;
  reveal(place: Pick<PlacedFinding, 'uri' | 'range'>): Promise<void>;
  /** These two take the address of a service file, and give up the wizard's tab. */
  edit(uri: string): Promise<void>;
  tryIt(uri: string): Promise<void>;
  close(): void;
}

/** A file that the review may rest on has changed. */
export type WizardNews = 'files-changed';

export interface TryItCalls {
  /** Has the news sent, and starts the server the first time. */
  ready(): void;
  start(): Promise<void>;
  /** Cancels a start too. */
  stop(): void;
  chooseBusiness(): Promise<void>;
  /** Without `remote`, to the local server. */
  send(request: { operation: string; format: MessageFormat; body: string; remote: Remote | undefined }): Promise<Reply>;
  cancelSend(): void;
  regenerate(): Promise<void>;
  reveal(place: { path: string; line: number }): Promise<void>;
  copy(text: string): Promise<void>;
  manageTrust(): Promise<void>;
}

/** A service somewhere else. The user is empty for none. */
export interface Remote {
  readonly url: string;
  readonly user: string;
  readonly password: string;
}

export interface TryItNews {
  readonly isTrusted: boolean;
  readonly trial: ServiceTrial | undefined;
  readonly business: readonly string[];
  readonly server: ServerState;
}

export type ServerState =
  | { readonly phase: 'untrusted' | 'unservable' | 'outdated' | 'no-business' | 'stopped' }
  | { readonly phase: 'starting'; readonly step: string }
  | { readonly phase: 'running'; readonly address: string; readonly output: string }
  | { readonly phase: 'failed'; readonly reason: string; readonly output: string };

export interface Reply {
  readonly status: number;
  readonly statusText: string;
  readonly milliseconds: number;
  readonly bytes: number;
  readonly body: string;
  /** Where the service says that it has moved. */
  readonly redirect: string | undefined;
}
