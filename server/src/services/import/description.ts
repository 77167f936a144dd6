import { excerpt, listOf } from '../../text/prose';
import type { Location } from '../../text/span';
import { didYouMean } from '../../text/spelling';
import type { Contract, ContractOperation, Offer } from './contract';
import type { Declarations } from './declarations';
import type { DeclaredElement } from './declared';
import { Flaw } from './flaw';

/** What a WSDL or a schema says of a service, before any message is unfolded. */
export interface Description extends Pick<Contract, 'namespace' | 'endpoint' | 'soap' | 'binding'> {
  readonly name: string | undefined;
  readonly operations: readonly DescribedOperation[];
}

export interface DescribedOperation extends Pick<ContractOperation, 'name' | 'action' | 'documentation' | 'place'> {
  /** Throws `Unservable` for an operation that the others can do without. */
  messages(declarations: Declarations): Messages;
}

export interface Messages {
  readonly request: DeclaredElement;
  readonly response: DeclaredElement | undefined;
  /** Each may throw a Flaw, which the operation can do without. */
  readonly faults?: readonly (() => DeclaredElement)[];
}

/** It is filled in as the reading goes on. */
export type GrowingOffer = { -readonly [Key in keyof Offer]: Offer[Key] };

/** The one that an option names. */
export function chosen<Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
  what: string,
  place: Location,
): Item {
  const found = items.find((item) => item.name === name);
  if (found) return found;
  const names = items.map((item) => item.name);
  const choices = listOf(names.length > 12 ? [...names.slice(0, 12), 'another'] : names, 'or');
  const remedy = didYouMean(name, names) || (choices && ` Choose ${choices}.`);
  throw new Flaw(place, 'contract-option', `This contract has no ${what} ${excerpt(name)}.${remedy}`);
}
