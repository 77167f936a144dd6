import { excerpt } from '../../text/prose';
import { didYouMean } from '../../text/spelling';
import type { SimpleType } from './contract';
import { type Findings, Flaw, type Trail, Unservable } from './flaw';
import type { Definition, SchemaSet } from './schema-set';
import {
  attributeOf,
  childOf,
  childrenOf,
  type QualifiedName,
  referenceIn,
  resolved,
  XSD,
  type XmlNode,
} from './xml-node';

export const SOAP_ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';
export const TEXT: SimpleType = { base: 'string', name: undefined };

const INTEGERS = `integer long int short byte nonNegativeInteger positiveInteger nonPositiveInteger negativeInteger
  unsignedLong unsignedInt unsignedShort unsignedByte`.split(/\s+/);
const ATOMS = `string normalizedString token language Name NCName NMTOKEN ID IDREF ENTITY QName NOTATION anyURI boolean
  decimal float double duration dateTime date time gYearMonth gYear gMonthDay gDay gMonth hexBinary base64Binary`;

const listOfItems = (item: SimpleType): SimpleType => ({ ...TEXT, variety: 'list', like: item });
const atom = (base: string): SimpleType => ({ base, name: undefined });

const BUILT_IN = new Map<string, SimpleType>([
  ...[...INTEGERS, ...ATOMS.split(/\s+/)].map((base) => [base, atom(base)] as const),
  ...['NMTOKEN', 'IDREF'].map((item) => [`${item}S`, listOfItems(atom(item))] as const),
  ['ENTITIES', listOfItems(atom('ENTITY'))],
  ...['anyType', 'anySimpleType', 'anyAtomicType'].map((name) => [name, TEXT] as const),
  ['dateTimeStamp', atom('dateTime')],
  ['dayTimeDuration', atom('duration')],
  ['yearMonthDuration', atom('duration')],
]);

const COUNTS = ['minLength', 'maxLength', 'totalDigits', 'fractionDigits'] as const;
const BOUNDS = ['minInclusive', 'maxInclusive', 'minExclusive', 'maxExclusive'] as const;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)$/;

const QUALIFIED_NAME =
  'A QName is kept as text, here and wherever else the contract has one, without the namespace of its prefix. Go by its local part, and send it with no prefix.';

/** The built-in types that are `string` with these values of `whiteSpace`. */
const BY_WHITE_SPACE = new Map([
  ['replace', 'normalizedString'],
  ['collapse', 'token'],
]);

export class SimpleTypes {
  private readonly known = new Map<object, SimpleType>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly trail: Trail,
    private readonly findings: Findings,
  ) {}

  /** Undefined for a name that a schema must define. */
  builtIn({ namespace, name }: QualifiedName, from: XmlNode): SimpleType | undefined {
    if (namespace !== XSD && namespace !== SOAP_ENCODING) return undefined;
    const type = BUILT_IN.get(name === 'base64' ? 'base64Binary' : name);
    if (name === 'QName') this.findings.warnOnce(from.place, 'contract-content', QUALIFIED_NAME);
    if (type) return type;
    if (namespace === SOAP_ENCODING) {
      const message = `${excerpt(name)} is SOAP encoding, which Ferrite does not read. Declare a sequence with a repeated element in a copy of the schema.`;
      throw new Unservable(from.place, message);
    }
    const message = `XML Schema has no type ${excerpt(name)}.${didYouMean(name, BUILT_IN.keys()) || ' Check the prefix.'}`;
    throw new Flaw(from.place, 'contract-invalid', message);
  }

  /** The type that an attribute of the definition names, or else the one written inside it. */
  usedBy(user: Definition, attribute: string): SimpleType | undefined {
    const name = referenceIn(user.node, attribute);
    if (name) return this.named(name, user);
    const node = childOf(user.node, 'simpleType');
    return node && this.definedBy({ node, schema: user.schema });
  }

  definedBy(definition: Definition): SimpleType {
    const { node, schema } = definition;
    const name = attributeOf(node, 'name');
    const derive = (): SimpleType => {
      const how = childOf(node, 'restriction', 'list', 'union');
      if (how?.name === 'union') return this.union({ node: how, schema });
      const base = how && this.usedBy({ node: how, schema }, how.name === 'list' ? 'itemType' : 'base');
      if (base) return how.name === 'list' ? listOfItems(base) : restricted(base, how);
      const message = `${name ?? 'This type'} must be simple, and be derived from a simple type. Correct the schema.`;
      throw new Flaw(node.place, 'contract-invalid', message);
    };
    let type = this.known.get(definition);
    if (!type) {
      const derived = this.trail.follow(node, name ?? 'This type', derive);
      this.known.set(definition, (type = { ...derived, name: name ?? derived.name }));
    }
    return type;
  }

  private named(name: QualifiedName, user: Definition): SimpleType {
    return this.builtIn(name, user.node) ?? this.definedBy(this.schemas.find('type', name, user));
  }

  private union(union: Definition): SimpleType {
    const { node, schema } = union;
    const names = attributeOf(node, 'memberTypes')?.match(/\S+/g) ?? [];
    const members = [
      ...names.map((name) => this.named(resolved(node, name), union)),
      ...childrenOf(node, 'simpleType').map((inner) => this.definedBy({ node: inner, schema })),
    ];
    const [first] = members;
    if (!first) throw new Flaw(node.place, 'contract-invalid', 'This union has no member types. Give it one.');
    if (members.length === 1) return first;
    const base = members.every((member) => member.base === first.base) ? first.base : 'string';
    const type: SimpleType = { base, name: undefined, variety: 'union', like: first.like ?? first };
    if (members.every(({ enumeration }) => enumeration))
      return { ...type, enumeration: [...new Set(members.flatMap(({ enumeration }) => enumeration ?? []))] };
    // A member's length counts bytes if it is binary, which says nothing of the text of a mixed union.
    const lengths = members.map((member) => (member.base === base ? longestOf(member) : Infinity));
    const maxLength = lengths.reduce((most, length) => Math.max(most, length));
    return Number.isFinite(maxLength) ? { ...type, maxLength } : type;
  }
}

function longestOf({ base, maxLength, enumeration }: SimpleType): number {
  const values = base === 'string' ? enumeration : undefined;
  return maxLength ?? values?.reduce((most, { length }) => Math.max(most, length), 0) ?? Infinity;
}

/** The type with the facets of a `restriction`. */
export function restricted(base: SimpleType, restriction: XmlNode): SimpleType {
  const type: { -readonly [Key in keyof SimpleType]: SimpleType[Key] } = { ...base };
  const whiteSpace = childOf(restriction, 'whiteSpace');
  if (whiteSpace && !base.variety && (base.base === 'string' || base.base === 'normalizedString'))
    type.base = BY_WHITE_SPACE.get(attributeOf(whiteSpace, 'value') ?? '') ?? base.base;
  // The lengths of a list count its items.
  for (const facet of base.variety === 'list' ? [] : COUNTS) {
    const node = childOf(restriction, facet, facet.endsWith('Length') ? 'length' : facet);
    if (node) type[facet] = Number(valueOf(node, /^\+?\d{1,15}$/, 'a whole number'));
  }
  const isDecimal = base.base === 'decimal' || INTEGERS.includes(base.base);
  for (const facet of BOUNDS) {
    const node = childOf(restriction, facet);
    if (node) type[facet] = isDecimal ? valueOf(node, DECIMAL, 'a number') : valueOf(node, /./, 'a value');
  }
  const valuesOf = (facet: string) =>
    childrenOf(restriction, facet).map((one) => one.attributes.get('value')?.value ?? '');
  const values = valuesOf('enumeration').map((value) => normalized(type, value));
  if (values.length > 0) type.enumeration = [...new Set(values)];
  // The patterns of one step are alternatives, and every step must be satisfied.
  const patterns = valuesOf('pattern');
  if (patterns.length > 0) type.patterns = [...(base.patterns ?? []), patterns.join('|')];
  return type;
}

/** A value as the type reads it: only strings keep their blanks. */
export function normalized({ base }: SimpleType, value: string): string {
  return base === 'string' || base === 'normalizedString' ? value : value.replace(/\s+/g, ' ').trim();
}

function valueOf(facet: XmlNode, form: RegExp, wanted: string): string {
  const value = attributeOf(facet, 'value') ?? '';
  if (form.test(value)) return value;
  throw new Flaw(facet.place, 'contract-invalid', `${facet.name} is "${excerpt(value)}". Make it ${wanted}.`);
}
