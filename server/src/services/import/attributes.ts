import type { SimpleType } from './contract';
import type { DeclaredAttribute } from './declared';
import type { Findings, Trail } from './flaw';
import type { Definition, SchemaSet } from './schema-set';
import { normalized, type SimpleTypes, TEXT } from './simple-types';
import {
  attributeOf,
  childrenOf,
  documentationOf,
  keyOf,
  nameOf,
  referenceIn,
  requiredReferenceIn,
  XML,
} from './xml-node';

/** By their keys. One that is prohibited is undefined. */
type Uses = ReadonlyMap<string, DeclaredAttribute | undefined>;

/** Schemas import these from W3C's site, or not at all. */
const XML_ATTRIBUTES = new Map<string, SimpleType>([
  ['lang', { ...TEXT, base: 'language' }],
  ['space', { ...TEXT, base: 'NCName', enumeration: ['default', 'preserve'] }],
  ['base', { ...TEXT, base: 'anyURI' }],
  ['id', { ...TEXT, base: 'ID' }],
]);

const ANY =
  'Attributes that the contract does not name are passed over, here and wherever else it allows them. To keep one, declare it in a copy of the schema.';

export class Attributes {
  private readonly groups = new Map<Definition, Uses>();

  constructor(
    private readonly schemas: SchemaSet,
    private readonly simpleTypes: SimpleTypes,
    private readonly trail: Trail,
    private readonly findings: Findings,
  ) {}

  /** Those of a type or a derivation, which replace inherited ones of the same name. */
  of(owner: Definition, inherited: readonly DeclaredAttribute[]): DeclaredAttribute[] {
    const uses = new Map([...inherited.map((one) => [keyOf(one), one] as const), ...this.usesIn(owner)]);
    return [...uses.values()].filter((one) => one !== undefined);
  }

  private usesIn({ node: owner, schema }: Definition): Uses {
    const uses = new Map<string, DeclaredAttribute | undefined>();
    for (const { place } of childrenOf(owner, 'anyAttribute')) this.findings.warnOnce(place, 'contract-content', ANY);
    for (const node of childrenOf(owner, 'attribute', 'attributeGroup')) {
      if (node.name === 'attributeGroup') {
        for (const [key, use] of this.groupAt({ node, schema })) uses.set(key, use);
      } else {
        const attribute = this.attributeAt({ node, schema });
        uses.set(keyOf(attribute), attributeOf(node, 'use') === 'prohibited' ? undefined : attribute);
      }
    }
    return uses;
  }

  private groupAt(user: Definition): Uses {
    const group = this.schemas.find('attributeGroup', requiredReferenceIn(user.node, 'ref'), user);
    const uses = this.groups.get(group) ?? this.trail.follow(group.node, group.name, () => this.usesIn(group));
    this.groups.set(group, uses);
    return uses;
  }

  private attributeAt(use: Definition): DeclaredAttribute {
    const { node, schema } = use;
    const reference = referenceIn(node, 'ref');
    const builtIn = reference?.namespace === XML ? XML_ATTRIBUTES.get(reference.name) : undefined;
    const global = reference && !builtIn ? this.schemas.find('attribute', reference, use) : undefined;
    const declaration = global ?? use;
    const form = attributeOf(node, 'form') ?? attributeOf(schema.root, 'attributeFormDefault');
    const type = builtIn ?? this.simpleTypes.usedBy(declaration, 'type') ?? TEXT;
    const given = (name: string) => (node.attributes.get(name) ?? declaration.node.attributes.get(name))?.value;
    return {
      kind: 'attribute',
      name: builtIn && reference ? reference.name : nameOf(declaration.node),
      namespace: (global ?? reference)?.namespace ?? (form === 'qualified' ? schema.namespace : ''),
      required: attributeOf(node, 'use') === 'required',
      ...withValues(type, { default: given('default'), fixed: given('fixed') }),
      documentation: documentationOf(node) ?? documentationOf(declaration.node),
      place: node.place,
    };
  }
}

type Values = Pick<DeclaredAttribute, 'default' | 'fixed'>;

/** The default and the fixed value as the type reads them, and the type that a fixed value leaves. */
export function withValues(type: SimpleType, values: Values): Values & { value: SimpleType } {
  const [initial, fixed] = [values.default, values.fixed].map((value) => value && normalized(type, value));
  return { default: initial, fixed, value: fixed === undefined ? type : { ...type, enumeration: [fixed] } };
}
