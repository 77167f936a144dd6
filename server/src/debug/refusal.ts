/** What the user asked for cannot be done. The message is a sentence that says why. */
export class Refusal extends Error {}

/** The result of some work, or else the refusal. */
export function attempt<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (thrown) {
    return asRefusal(thrown);
  }
}

/** The same for work that takes time. */
export async function orRefusal<Result>(work: () => Promise<Result>): Promise<Result | Refusal> {
  try {
    return await work();
  } catch (thrown) {
    return asRefusal(thrown);
  }
}

function asRefusal(thrown: unknown): Refusal {
  if (thrown instanceof Refusal) return thrown;
  throw thrown;
}
