import { limits } from '../cobol/failures';
import type { Node } from './outline';

/** Thrown when a reading has added a split for the next. */
class Short extends Error {}

/** Where a sequence or a choice starts again early, since taking all that it can leaves too little for the next. */
export class Splits {
  private readonly chosen: { readonly node: Node; readonly at: number }[] = [];
  /** The last element at which each could have started again. */
  private readonly chances = new Map<Node, number>();

  static reading<Result>(read: (splits: Splits) => Result): Result {
    const splits = new Splits();
    for (;;)
      try {
        return read(splits);
      } catch (thrown) {
        if (!(thrown instanceof Short)) throw thrown;
      }
  }

  /** The node could start again at an element. This says whether it is to. */
  offer(node: Node, at: number): boolean {
    const isChosen = this.chosen.some((split) => split.node === node && split.at === at);
    if (!isChosen) this.chances.set(node, at);
    return isChosen;
  }

  forget(node: Node): void {
    this.chances.delete(node);
  }

  /** A node has come too seldom. The reading starts again if it, or one around it, had a chance to be split. */
  mend(short: Node): void {
    for (let node = short.role === 'particle' ? short : short.owner; node?.role === 'particle'; node = node.owner) {
      const at = this.chances.get(node);
      if (at === undefined) continue;
      if (this.chosen.length === limits.splits) return;
      this.chosen.push({ node, at });
      throw new Short();
    }
  }
}

/** It must come several times, and is or lies in a sequence or a choice that repeats. */
export function mayNeedSplit(node: Node): boolean {
  const repeats = (one: Node | undefined): boolean => one?.role === 'particle' && (one.max > 1 || repeats(one.owner));
  return node.min > 1 && (repeats(node) || repeats(node.owner));
}
