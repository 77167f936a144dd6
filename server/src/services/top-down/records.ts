import type { Sizes } from '../definition';
import type { Contract, ContractElement, ContractOperation } from '../import/contract';
import { keyOf } from '../import/xml-node';
import type { Element, Particle } from '../mapping';
import { cutsIn, type Design, designOf, partOf } from './design';
import { faultElementOf } from './fault';
import { bytesOf, type Item, type Label } from './item';
import { LONGEST_NAME } from './names';
import { Sizing } from './sizes';

/** A record for a message, before it has names. */
export interface Draft {
  readonly side: 'request' | 'response';
  readonly element: ContractElement;
  readonly item: Item;
  readonly design: Design<Element>;
  /** Of a response whose operation declares faults. */
  readonly fault: Design<Particle> | undefined;
  /** The field that says which operation a request is for, where there are several. */
  readonly operationField: Label | undefined;
}

export interface Drafts {
  readonly operations: readonly { operation: ContractOperation; request: Draft; response: Draft | undefined }[];
  /** Each once. */
  readonly drafts: readonly Draft[];
  readonly sizing: Sizing;
}

type Role = 'provider' | 'requester';

/** The wizard asks again at every key press, and most leave the sizes as they were. */
const latest = new WeakMap<Contract, { readonly key: string; readonly drafts: Drafts }>();

export function draftsOf(contract: Contract, sizes: Sizes, role: Role): Drafts {
  const key = keyOfSizes(sizes, role);
  const known = latest.get(contract);
  const drafts = known?.key === key ? known.drafts : drafted(contract, sizes, role);
  latest.set(contract, { key, drafts });
  return drafts;
}

const lengths = new WeakMap<Contract, Map<string, number>>();

/** The bytes of the longest record. It leaves the latest drafts in place if it knows the answer. */
export function longestRecordOf(contract: Contract, sizes: Sizes, role: Role): number {
  const known = lengths.get(contract) ?? new Map<string, number>();
  const key = keyOfSizes(sizes, role);
  const bytes = known.get(key) ?? Math.max(...draftsOf(contract, sizes, role).drafts.map(({ item }) => bytesOf(item)));
  lengths.set(contract, known.set(key, bytes));
  return bytes;
}

const keyOfSizes = (sizes: Sizes, role: Role): string =>
  JSON.stringify([role, Object.entries<unknown>({ ...sizes }).sort(([one], [other]) => (one < other ? -1 : 1))]);

/** Responses of one element and the same faults share a record. So do a lone operation's request and response. */
function drafted({ operations, soap }: Contract, sizes: Sizes, role: Role): Drafts {
  const sizing = new Sizing(sizes);
  const drafts: Draft[] = [];
  const isLone = operations.length === 1;
  const sharable = new Map<string, Draft>();
  const draftOf = (element: ContractElement, side: Draft['side'], operation: ContractOperation): Draft => {
    const faults = side === 'response' ? operation.faults : [];
    const key = [element, ...faults].map(keyOf).join(' ');
    const shared = side === 'response' && sharable.get(key);
    if (shared) return shared;
    const subject = { name: element.name, parent: undefined };
    const design = designOf(element, subject, sizing);
    const fault = faults.length > 0 ? partOf(faultElementOf(operation, soap, role), subject, sizing) : undefined;
    const operationField =
      side === 'request' && role === 'provider' && !isLone
        ? { subject: { name: 'RequestedOperation', parent: subject } }
        : undefined;
    const storage = { kind: 'text', length: LONGEST_NAME } as const;
    const notes = ['The converter sets it. It is no part of the message.'];
    const children = [
      ...(operationField ? [{ label: operationField, storage, notes }] : []),
      ...design.items,
      ...(fault?.items ?? []),
    ];
    if (children.length === 0)
      children.push({ label: { subject, suffix: 'UNUSED' }, storage: { kind: 'text', length: 1 } });
    const draft = {
      side,
      element,
      item: { label: { subject }, children, notes: cutsIn(element) },
      design,
      fault,
      operationField,
    };
    if (isLone || side === 'response') sharable.set(key, draft);
    drafts.push(draft);
    return draft;
  };
  return {
    operations: operations.map((operation) => ({
      operation,
      request: draftOf(operation.request, 'request', operation),
      response: operation.response && draftOf(operation.response, 'response', operation),
    })),
    drafts,
    sizing,
  };
}
