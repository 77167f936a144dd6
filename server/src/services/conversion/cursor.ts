import { failures } from '../cobol/failures';
import type { Node, Place } from './outline';
import { type Cause, Refusal } from './refusal';

/** How often each node has come in the occurrence of its owner that is in hand. */
export class Cursor {
  private readonly counts = new Map<Node, number>();

  seen(node: Node): number {
    return this.counts.get(node) ?? 0;
  }

  enter(node: Node): void {
    const forget = ({ parts }: Node): void => {
      for (const part of parts) if (this.counts.delete(part) && part.role === 'particle') forget(part);
    };
    this.counts.set(node, this.seen(node) + 1);
    forget(node);
  }

  subscriptsOf({ steps }: Pick<Place, 'steps'>): number[] {
    return steps.map(({ subscript }) => (typeof subscript === 'number' ? subscript : this.seen(subscript)));
  }

  /** `whole` names a repeat and not one of its occurrences. */
  pathOf(node: Node, whole = false): string {
    const stepOf = (one: Node) =>
      one.dimension > 0 && this.seen(one) > 0 && !(whole && one === node)
        ? `${one.title}[${this.seen(one)}]`
        : one.title;
    const steps = [stepOf(node)];
    for (let { owner } = node; owner; owner = owner.owner) if (owner.role !== 'particle') steps.unshift(stepOf(owner));
    return steps.join('/');
  }

  /** `name` is of something in the node that the record has no place for. */
  refuseStray(node: Node, name: string): never {
    const element = (one: Node): Node => (one.role === 'particle' && one.owner ? element(one.owner) : one);
    throw new Refusal(`${this.pathOf(element(node))}/${name}`, failures['NO-PLACE'].reason, 'NO-PLACE');
  }

  refuse(node: Node, cause: Cause, reason: string = failures[cause].reason): never {
    throw new Refusal(this.pathOf(node), reason, cause);
  }
}
