import type { Profile } from '../../../server/src/protocol/profile';

/** What the profile's page asks of the extension. */
export interface ProfileCalls {
  /** The page has loaded. */
  refresh(): void;
  /** Asks which run to compare with, or ends the comparison. */
  compare(isWanted: boolean): Promise<void>;
  save(): Promise<void>;
  reveal(place: { readonly file: string; readonly line: number }): Promise<void>;
}

export interface ProfileNews {
  readonly profile: Profile;
  readonly other: Profile | undefined;
}
