import { failures, outcomes } from '../services/cobol/files';
import type { Cause } from '../services/conversion/refusal';

/** Why a call has no reply. It becomes a SOAP fault, or a failureResponse in JSON. */
export class Failure extends Error {
  constructor(
    readonly kind: keyof typeof KINDS,
    description: string,
    /** What a converter would have called it, so that JSON fails with the same number as SOAP. */
    private readonly known?: Cause,
  ) {
    super(description);
  }

  get status(): number {
    return KINDS[this.kind].status;
  }

  get isClients(): boolean {
    return this.status < 500;
  }

  get response() {
    return {
      errorMessageNumber: (this.known ? failures[this.known] : KINDS[this.kind]).number,
      errorCode: this.isClients ? outcomes.requestRefused : outcomes.replyFailed,
      errorDescription: this.message,
    };
  }
}

/** The numbers are the server's own, apart from those of the converters. */
const KINDS = {
  malformed: { number: 900, status: 400 },
  'bad-value': { number: 901, status: 400 },
  'too-long': { number: 902, status: 413 },
  'media-type': { number: 903, status: 415 },
  version: { number: 904, status: 400 },
  'must-understand': { number: 905, status: 400 },
  program: { number: 910, status: 500 },
  'bad-reply': { number: 911, status: 500 },
  busy: { number: 912, status: 503 },
  internal: { number: 913, status: 500 },
} as const;
