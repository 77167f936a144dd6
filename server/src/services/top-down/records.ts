import type { Sizes } from '../definition';
import type { Contract, ContractElement, ContractOperation } from '../import/contract';
import type { Element } from '../mapping';
import { type Design, designOf } from './design';
import type { Item, Label } from './item';
import { LONGEST_NAME } from './names';
import { Sizing } from './sizes';

/** A record for a message, before it has names. */
export interface Draft {
  readonly side: 'request' | 'response';
  readonly element: ContractElement;
  readonly item: Item;
  readonly design: Design<Element>;
  /** The field that says which operation a request is for, where there are several. */
  readonly operationField: Label | undefined;
}

export interface Drafts {
  readonly operations: readonly { operation: ContractOperation; request: Draft; response: Draft | undefined }[];
  /** Each once. */
  readonly drafts: readonly Draft[];
  readonly sizing: Sizing;
}

/** Responses of one element share a record. So do a lone operation's request and response. */
export function draftsOf({ operations }: Contract, sizes: Sizes, role: 'provider' | 'requester'): Drafts {
  const sizing = new Sizing(sizes);
  const drafts: Draft[] = [];
  const isLone = operations.length === 1;
  const draftOf = (element: ContractElement, side: Draft['side']): Draft => {
    const shared = drafts.find(
      (one) =>
        side === 'response' &&
        (isLone || one.side === side) &&
        one.element.name === element.name &&
        one.element.namespace === element.namespace,
    );
    if (shared) return shared;
    const subject = { name: element.name, parent: undefined };
    const design = designOf(element, subject, sizing);
    const operationField =
      side === 'request' && role === 'provider' && !isLone
        ? { subject: { name: 'RequestedOperation', parent: subject } }
        : undefined;
    const storage = { kind: 'text', length: LONGEST_NAME } as const;
    const notes = ['The converter sets it. It is no part of the message.'];
    const children = [...(operationField ? [{ label: operationField, storage, notes }] : []), ...design.items];
    if (children.length === 0)
      children.push({ label: { subject, suffix: 'UNUSED' }, storage: { kind: 'text', length: 1 } });
    const draft = { side, element, item: { label: { subject }, children }, design, operationField };
    drafts.push(draft);
    return draft;
  };
  return {
    operations: operations.map((operation) => ({
      operation,
      request: draftOf(operation.request, 'request'),
      response: operation.response && draftOf(operation.response, 'response'),
    })),
    drafts,
    sizing,
  };
}
