import type { Diagnostic } from '../../text/diagnostic';
import type { Member } from '../../text/member';
import type { Location } from '../../text/span';
import type { SchemaType } from '../mapping';

/**
 * A contract with every reference followed. Its messages are finite trees in which no node is shared, so a node may
 * key a map. Nothing in them refers to a type, a group or a substitution group by name.
 */
export interface Contract {
  /** `xml` is a sample document. Like a DTD, it is read by way of a schema that is written for it. */
  readonly kind: 'wsdl' | 'xsd' | 'xml' | 'dtd';
  /** Of the WSDL's service, or else of the file without its extension. It may hold any character. */
  readonly name: string;
  /** The target namespace of the main file. Empty for none. */
  readonly namespace: string;
  /** The address of the port. */
  readonly endpoint: string | undefined;
  readonly soap: '1.1' | '1.2';
  /** The local name of the port's binding, if there is one. */
  readonly binding?: string | undefined;
  /** At least one: those that were asked for, or else all. No two have the same name or the same request element. */
  readonly operations: readonly ContractOperation[];
  /** What to publish: the main file first, then all that it imports. For `xml` and `dtd`, the schemas written for it. */
  readonly files: readonly Member[];
}

export interface Offer {
  readonly ports: readonly string[];
  readonly operations: readonly { readonly name: string; readonly documentation: string | undefined }[];
  /** The global elements, for a contract that is not a WSDL. */
  readonly elements: readonly string[];
}

/** Without a WSDL, operations are made from the elements that could be a document, or from those in the options. */
export interface ContractOperation {
  readonly name: string;
  /** The SOAPAction. Empty for none. */
  readonly action: string;
  /** The element in the body. For rpc/literal it is the wrapper, with an unqualified child for each part. */
  readonly request: ContractElement;
  /** Undefined for a one-way operation. A schema with no element for a response has a second tree like the request's. */
  readonly response: ContractElement | undefined;
  /** The elements that the detail of a SOAP Fault may hold. */
  readonly faults: readonly ContractElement[];
  readonly documentation: string | undefined;
  readonly place: Location;
}

export type ContractParticle = ContractElement | ContractGroup | Omission;

export interface Occurs {
  readonly min: number;
  /** At least 1, and `Infinity` for unbounded. */
  readonly max: number;
}

interface Declared {
  /** The local name. */
  readonly name: string;
  /** Empty if it is unqualified. */
  readonly namespace: string;
  /**
   * Local names from the root, such as `Order/line/@unit`. It is unique in its message: a second sibling of one name
   * is `line[2]`. Groups are not part of it.
   */
  readonly path: string;
  readonly default: string | undefined;
  /** It is the one value of the type's `enumeration` too. */
  readonly fixed: string | undefined;
  /** On one line. */
  readonly documentation: string | undefined;
  readonly place: Location;
}

/** It has a `value`, or `children`, or neither if it is empty. It never has both. */
export interface ContractElement extends Declared {
  readonly kind: 'element';
  readonly occurs: Occurs;
  readonly nillable: boolean;
  readonly attributes: readonly ContractAttribute[];
  readonly value: SimpleType | undefined;
  /** In order. A sequence or an `all` that occurs just once is dissolved into this list, and into a sequence's. */
  readonly children: readonly ContractParticle[];
  /** The COBOL name of its counter, which only a contract that Ferrite made bottom-up gives. */
  readonly dependingOn?: string | undefined;
  /** Likewise its level 88 entries, each as `NAME VALUE …`. */
  readonly level88?: readonly string[] | undefined;
  /** The `xsi:type` to write, where the declared type is abstract and a type derived from it stands in. */
  readonly instanceType: { readonly namespace: string; readonly name: string } | undefined;
}

export interface ContractAttribute extends Declared {
  readonly kind: 'attribute';
  readonly required: boolean;
  readonly value: SimpleType;
}

/**
 * It has at least one child, and a choice has at least two. A substitution group is a choice of its members. A branch of
 * a choice keeps its own `occurs`, and a choice that may be empty has a `min` of 0.
 */
export interface ContractGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  /** Of the named group or the head of the substitution group that it comes from. */
  readonly name: string | undefined;
  /** Such as `Order/(choice)` and `Order/(choice)[2]`. */
  readonly path: string;
  readonly occurs: Occurs;
  readonly children: readonly ContractParticle[];
  readonly place: Location;
}

/** Content that the contract allows and that gets no field. A message is valid without it, unless `occurs.min` is above 0. */
export interface Omission {
  readonly kind: 'omitted';
  readonly reason: 'recursion' | 'depth' | 'any' | 'option';
  /** Both are undefined for a wildcard or a group. */
  readonly name: string | undefined;
  readonly namespace: string | undefined;
  /** The element itself, or those of the group. */
  readonly elements: readonly { readonly name: string; readonly namespace: string }[];
  readonly path: string;
  readonly occurs: Occurs;
  readonly place: Location;
}

/**
 * The facets are those of the whole chain of restrictions, and `length` is both lengths. Each of `patterns` must match.
 * The bounds that a built-in type implies are not among them. Untyped content is `string`, as is a list or a mixed union.
 */
export interface SimpleType extends SchemaType {
  /** The local name of the nearest type that the contract names. */
  readonly name: string | undefined;
  readonly variety?: 'list' | 'union';
  /** For a list or a union, a type whose values are valid for it: the item, or the first member. Samples go by it. */
  readonly like?: SchemaType;
}

/** Reads a local file. The reader resolves locations itself, and never asks for an address on a network. */
export type ContractLookup = (uri: string) => Member | undefined;

export interface ContractReading {
  /** Undefined if there is an error among the diagnostics. */
  readonly contract: Contract | undefined;
  /** What the options can choose from. It is known even when a choice has failed. */
  readonly offered: Offer;
  readonly diagnostics: readonly Diagnostic[];
  /** The user's files that were read, to place the diagnostics in and to watch. */
  readonly read: readonly Member[];
}
