import { failures } from '../cobol/failures';

export type Cause = keyof typeof failures;

/** Why a message or a record cannot be converted. */
export class Refusal extends Error {
  constructor(
    /** Of the node, as `order/line[2]/@unit`. Empty if the text cannot be read at all. */
    readonly path: string,
    readonly reason: string,
    /** What a converter calls it. Absent for a fault that only JSON can have. */
    readonly known?: Cause,
  ) {
    super(path === '' ? reason : `${path}: ${reason}`);
  }

  /** The converters' errorMessageNumber. */
  get number(): number | undefined {
    return this.known && failures[this.known].number;
  }
}

/** How deep elements, arrays and objects may be nested. A record has at most 49 levels and 7 tables. */
export const MOST_DEPTH = 100;
