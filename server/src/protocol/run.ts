/** An editor that has started `ferrite run` sends this over Node's channel, since Windows has no gentle signal. */
export const STOP_RUN = 'stop';

/** What it hears over that channel: a file could not be opened, for lack of a DD. */
export interface MissingDd {
  readonly dd: string;
  readonly isOutput: boolean;
}
