import type { RecordField } from '../cobol/records';
import type { ServiceDefinition } from './definition';
import type { SegmentPrefix } from './segment';

/** A service of any scenario with its records read: all that the generators and `serve` work from. */
export interface Service {
  /** Of the records. Only COBOL gets converters. */
  readonly language: 'cobol' | 'pli';
  readonly definition: ServiceDefinition;
  /**
   * A provider's inbound converter reads requests, and a driver calls the program. A requester's outbound converter
   * writes requests and its inbound one reads responses, and it has no driver. The default is a provider.
   */
  readonly role?: 'provider' | 'requester' | undefined;
  /** At least one. They share the converters, which number them from 1. No two requests have the same root element. */
  readonly operations: readonly Operation[];
  /** The user's own contract, which `serve` publishes. Without it, one is made from the mappings. */
  readonly contract?: PublishedContract | undefined;
}

export interface Operation {
  readonly name: string;
  /** The SOAPAction. */
  readonly action: string;
  /** Operations may share a program, which a `constants` entry in each request can tell what is asked. */
  readonly program: string;
  readonly request: Mapping;
  /** Absent for a one-way operation. */
  readonly response: Mapping | undefined;
  /**
   * A SOAP Fault, in the response's record. Its root has a Flag for `optional`. A provider that sets the flag sends this in
   * place of the response, and a requester finds it set if this came.
   */
  readonly fault?: Mapping | undefined;
  /**
   * What a CALL passes, in order. Without `response`, the request's area holds the response too, as it always does for
   * messages from one record, which have the same `record` object. A parameter that is in neither message is its record.
   */
  readonly areas: readonly ('request' | 'response' | RecordField)[];
  /** Empty but for IMS. */
  readonly prefixes: Readonly<Record<'request' | 'response', SegmentPrefix>>;
}

export interface PublishedContract {
  /** A bare schema is published inside a WSDL that is made for the operations. */
  readonly kind: 'wsdl' | 'xsd';
  /** The main file first, then all that it imports. A location in one resolves against its `uri`. */
  readonly files: readonly { readonly uri: string; readonly text: string }[];
}

/**
 * How one message relates to one record. Converters, samples and the JSON form are all made from it, in either direction.
 *
 * A node may name any field of the record, wherever that is. The tables around a field get their subscripts, outermost
 * first, from the repeats around its node, outermost first; but a table that is `fixed` on the node or above it takes
 * none. So one repeat may run through several tables side by side. At most 7 repeats may be nested.
 */
export interface Mapping {
  /** Of the root, and of each element that does not give its own. Empty for none. */
  readonly namespace: string;
  /** In IBM's layout, and whole: with the fields that the message leaves out. */
  readonly record: RecordField;
  /** The element in the body. It is neither repeated nor optional. */
  readonly root: Element;
  /** A message that lacks a required node is refused. Otherwise its fields keep their initial values. */
  readonly strict?: boolean | undefined;
}

export type Particle = Element | Sequence | Alternatives;

export type Element = GroupElement | Leaf;

export type Leaf = ValueElement | UnboundElement;

export interface Occurring {
  readonly repeat?: Repeat | undefined;
  /**
   * It may be absent, and this says when it is written. A repeat with a counter needs none, since its `min` says so. On a
   * repeat with no counter, `filled` leaves out the empty entries beyond `min`.
   */
  readonly optional?: Flag | 'filled' | 'always' | undefined;
  /** Occurrences, from 1, that hold for every field of this node and of those under it. */
  readonly fixed?: readonly FixedOccurrence[] | undefined;
  /** Stored each time that the node comes in. They play no part going out. */
  readonly constants?: readonly Constant[] | undefined;
}

export interface Repeat {
  readonly min: number;
  /** No more than its tables and its counter can hold. */
  readonly max: number;
  /**
   * A whole number outside the repeat, which need not be the object of a DEPENDING ON. Coming in, it is set to the number
   * of occurrences, whatever the message gives for it. Without one, `max` occurrences go out.
   */
  readonly counter: RecordField | undefined;
}

/**
 * A text or numeric field that says yes when it holds `on`. Coming in it gets `on` or `off`. The values have only
 * letters, digits and hyphens, and `off` may be empty for text. `filled` is the way to do without one: it says yes if
 * some field under the node is not empty, that is, blanks or LOW-VALUES for text, and zero for a number.
 */
export interface Flag {
  readonly field: RecordField;
  readonly on: string;
  readonly off: string;
}

export interface FixedOccurrence {
  readonly table: RecordField;
  readonly occurrence: number;
}

export interface Constant {
  readonly field: RecordField;
  /** Text, or a number as XML writes it. */
  readonly value: string;
  readonly fixed?: readonly FixedOccurrence[] | undefined;
}

/** A sequence or an `all` with no element of its own. It is needed only where it is optional, repeated or a branch. */
export interface Sequence extends Occurring {
  readonly kind: 'sequence';
  /** If it repeats, its key in JSON. Otherwise its children are members of the object around it. */
  readonly name: string;
  readonly children: readonly Particle[];
}

/**
 * A choice: at most one child may come in, and the first that is present goes out. Each child is `optional`. For a
 * selector, give each a Flag with the same field and `off`, and its own `on`. The children's fields must not overlap.
 */
export interface Alternatives extends Omit<Sequence, 'kind'> {
  readonly kind: 'choice';
}

interface Named extends Occurring {
  /** An XML local name, and the JSON key. Siblings of one name take that name's elements in turn. */
  readonly name: string;
  /** Empty if it is unqualified. The default is that of the mapping for an element, and none for an attribute. */
  readonly namespace?: string | undefined;
  /** They have no `repeat`, `nil` or attributes. In JSON their keys start with `@`, and a value beside them is `$`. */
  readonly attributes?: readonly Leaf[] | undefined;
  /** It is nillable. `empty` is nil going out if it is not filled. The flag of a repeated element is in its table. */
  readonly nil?: Flag | 'empty' | undefined;
  /** The `xsi:type` that it is written with, where the declared type is abstract. */
  readonly instanceType?: { readonly namespace: string; readonly name: string } | undefined;
  readonly documentation?: string | undefined;
}

export interface GroupElement extends Named {
  readonly kind: 'group';
  /** Its contract allows elements that were cut off, so one that it does not know is refused and not skipped. */
  readonly hasCut?: boolean | undefined;
  readonly children: readonly Particle[];
}

export interface ValueElement extends Named {
  readonly kind: 'value';
  /** Elementary, or for a date or a time a group of digits and text, which is taken as text. */
  readonly field: RecordField;
  /** What the field can hold: `valueTypeOf(field.type)`, or `editedNumberOf` it to have numbers edited. */
  readonly type: ValueType;
  /** What the contract declares. Without it, `type` is the contract. */
  readonly schema?: SchemaType | undefined;
  /** Without one the text is stored as it is, or as a number if the field is numeric, whatever `schema` says. */
  readonly conversion?: Conversion | undefined;
  /** As XML writes it. It is stored if the node is left out of a parent that came, or if its element is empty. */
  readonly default?: string | undefined;
  /** A whole number beside a text field: how many of its bytes are in use. Blanks within that length are kept. */
  readonly length?: RecordField | undefined;
  /** It is the counter of a table, so a request need not have it. */
  readonly isCounter?: boolean | undefined;
}

/** An element or attribute with no field. Coming in, it is skipped with all its content, however often it comes. */
export interface UnboundElement extends Named {
  readonly kind: 'unbound';
  /** What goes out, once. Without it nothing does if the node is `optional`, and otherwise it goes out empty. */
  readonly text?: string | undefined;
  /** For samples and the JSON form. */
  readonly schema?: SchemaType | undefined;
}

/** A simple type of a contract. Its facets are checked both ways, and `patterns` where the value is kept as text. */
export interface SchemaType {
  /** The local name of the built-in type: `token`, `unsignedInt`, `dateTime`. A list or a union is `string`. */
  readonly base: string;
  /** In characters, or in bytes for the binary types. */
  readonly minLength?: number | undefined;
  readonly maxLength?: number | undefined;
  /** The bounds are checked for numbers only. */
  readonly minInclusive?: string | undefined;
  readonly maxInclusive?: string | undefined;
  readonly minExclusive?: string | undefined;
  readonly maxExclusive?: string | undefined;
  readonly totalDigits?: number | undefined;
  readonly fractionDigits?: number | undefined;
  /** A fixed value is an enumeration of one. */
  readonly enumeration?: readonly string[] | undefined;
  readonly patterns?: readonly string[] | undefined;
  /** Of a list or a union: its item or first member, which samples are made from. */
  readonly like?: SchemaType | undefined;
}

export type Conversion =
  /** What the field holds for each: text, or a number. Going out, all that is not `true` is false. */
  | { readonly kind: 'boolean'; readonly true: string; readonly false: string }
  /** Any other value is refused, either way. Where two pairs share a side, the first counts. */
  | { readonly kind: 'list'; readonly values: readonly { readonly xml: string; readonly stored: string }[] }
  /**
   * The field is text, or a whole number if the picture makes only digits. The picture has `YYYY`, `YY` (only 1950 to 2049),
   * `MM`, `DD`, `DDD` (day of the year), `hh`, `mm`, `ss`, an `f` for each decimal of a second, and `ZZZZZZ` for the zone
   * as XML writes it; any other character stands for itself. What the picture lacks is dropped coming in. If
   * it has `hh` and no zone, a time that comes with one is stored in UTC.
   */
  | { readonly kind: 'date' | 'time' | 'dateTime'; readonly picture: string }
  /** The field is PIC X, and holds the bytes. Without `length` it is padded with LOW-VALUES and goes out whole. */
  | { readonly kind: 'base64' | 'hex' };

export type ValueType =
  /** Edited pictures too. The length is in characters. Bits are a string of the digits that `pattern` allows. */
  | { readonly base: 'string'; readonly maxLength: number; readonly pattern?: string }
  /** The bounds are exact decimals, written out in full. `scale` is negative for trailing P. */
  | {
      readonly base: 'byte' | 'short' | 'int' | 'long' | 'integer' | 'decimal';
      readonly min: string;
      readonly max: string;
      readonly scale: number;
    }
  | { readonly base: 'float' | 'double' };
