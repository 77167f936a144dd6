import { type Diagnostic, error, warning } from '../../text/diagnostic';
import type { Location } from '../../text/span';

type Code = 'limit' | `contract-${Subject}`;
type Subject = 'xml' | 'invalid' | 'import' | 'option' | 'operation' | 'recursion' | 'depth' | 'content' | 'sample';

/** What stops the reading of a contract, or of one of its operations. */
export class Flaw extends Error {
  readonly diagnostic: Diagnostic;

  constructor({ uri, start, end }: Location, code: Code, message: string) {
    super(message);
    this.diagnostic = { ...error(code, message), uri, start, end };
  }
}

/** The other operations can do without the one that has it. */
export class Unservable extends Flaw {
  constructor(place: Location, message: string) {
    super(place, 'contract-operation', message);
  }
}

/** A declaration that many messages use is spoken of once. */
export class Findings {
  private readonly found = new Map<string, Diagnostic>();
  private readonly said = new Set<string>();

  get all(): Diagnostic[] {
    return [...this.found.values()];
  }

  warn({ uri, start, end }: Location, code: Code, message: string): void {
    this.add({ ...warning(code, message), uri, start, end });
  }

  /** For what a contract that has it tends to have everywhere. */
  warnOnce(place: Location, code: Code, message: string): void {
    if (!this.said.has(message)) this.warn(place, code, message);
    this.said.add(message);
  }

  /** Undefined if the work meets a flaw, which is then among the findings. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Flaw)) throw thrown;
      this.add(thrown.diagnostic);
      return undefined;
    }
  }

  add(diagnostic: Diagnostic): void {
    const key = `${diagnostic.severity} ${diagnostic.code} ${diagnostic.start} ${diagnostic.uri}`;
    if (!this.found.has(key)) this.found.set(key, diagnostic);
  }
}

const MOST_STEPS = 100;

/** The definitions that are being followed, one inside another. */
export class Trail {
  private readonly open = new Set<object>();

  follow<Result>(definition: { readonly place: Location }, name: string, work: () => Result): Result {
    const { place } = definition;
    if (this.open.has(definition))
      throw new Flaw(place, 'contract-invalid', `${name} is defined in terms of itself. Break the circle.`);
    if (this.open.size >= MOST_STEPS)
      throw new Flaw(place, 'limit', `${name} lies more than ${MOST_STEPS} definitions deep. Simplify the contract.`);
    this.open.add(definition);
    try {
      return work();
    } finally {
      this.open.delete(definition);
    }
  }
}
