export interface GeneratedFile {
  /** With no folder. */
  readonly name: string;
  /** What it is, in a few words for the user. */
  readonly role: string;
  readonly text: string;
  /** It is a start for the user's own work, so it is written only if it is not there. */
  readonly isUsers?: boolean;
}
