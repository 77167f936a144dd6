import { valuesOf } from '../fingerprint';
import type { DerivedElement, DerivedGroup, DerivedService } from '../derived';
import type { ValueType } from '../mapping';
import { documentOf, type Tag, tag } from './xml';

/** The element of a failure reply. It is in the namespace of the service, and so are its children. */
export const FAILURE = 'failureResponse';

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

export interface Schema {
  /** The first of the three messages that is in its namespace. */
  readonly message: 'request' | 'response' | 'failure';
  readonly namespace: string;
  readonly root: Tag;
}

/** One schema for each namespace that the messages use. */
export function schemasOf({ definition, request, response }: DerivedService): Schema[] {
  const asked = elementOf(request.root);
  const isSame = request.namespace === response.namespace && request.root.name === response.root.name;
  const declarations = [
    { message: 'request', namespace: request.namespace, element: asked },
    { message: 'response', namespace: response.namespace, element: isSame ? asked : elementOf(response.root) },
    { message: 'failure', namespace: definition.namespace, element: failureElement() },
  ] as const;
  return declarations.flatMap(({ message, namespace }, index) => {
    if (declarations.findIndex((one) => one.namespace === namespace) < index) return [];
    const own = declarations.filter((one) => one.namespace === namespace);
    const elements = new Set(own.map(({ element }) => element));
    return { message, namespace, root: schemaOf(namespace, [...elements]) };
  });
}

export const failureSchemaOf = (namespace: string): Tag => schemaOf(namespace, [failureElement()]);

const schemaOf = (targetNamespace: string, elements: readonly Tag[]): Tag =>
  tag('xsd:schema', { 'xmlns:xsd': XSD_NAMESPACE, targetNamespace, elementFormDefault: 'qualified' }, elements);

export function xsdOf({ root }: Schema): string {
  return documentOf(root);
}

function elementOf(element: DerivedElement): Tag {
  const { name, repeat } = element;
  const isOptional = element.kind === 'value' && element.isCounter;
  const attributes = { name, minOccurs: isOptional ? 0 : repeat?.min, maxOccurs: repeat?.max };
  const notes = notesOn(element);
  const annotation = notes.length > 0 ? [tag('xsd:annotation', {}, [tag('xsd:appinfo', {}, notes)])] : [];
  if (element.kind === 'group') return tag('xsd:element', attributes, [...annotation, groupTypeOf(element)]);
  const base = `xsd:${element.type.base}`;
  const facets = facetsOf(element.type);
  if (facets.length === 0) return tag('xsd:element', { ...attributes, type: base }, annotation);
  const type = tag('xsd:simpleType', {}, [tag('xsd:restriction', { base }, facets)]);
  return tag('xsd:element', attributes, [...annotation, type]);
}

function groupTypeOf({ children }: DerivedGroup): Tag {
  return sequenceOf(children.map(elementOf));
}

function sequenceOf(elements: readonly Tag[]): Tag {
  return tag('xsd:complexType', {}, [tag('xsd:sequence', {}, elements)]);
}

function facetsOf(type: ValueType): Tag[] {
  const facet = (name: string, value: string | number) => tag(`xsd:${name}`, { value });
  // IBM's table has `length`, which no reply could meet once its text is trimmed.
  if (type.base === 'string')
    return [
      facet('maxLength', type.maxLength),
      ...(type.pattern === undefined ? [] : [facet('pattern', type.pattern)]),
    ];
  if (!('scale' in type)) return [];
  return [
    facet('minInclusive', type.min),
    facet('maxInclusive', type.max),
    ...(type.base === 'decimal' ? [facet('fractionDigits', Math.max(type.scale, 0))] : []),
    ...(type.scale < 0 ? [facet('pattern', `[+\\-]?(0+|[0-9]+0{${-type.scale}})(\\.0*)?`)] : []),
  ];
}

function notesOn({ field, repeat }: DerivedElement): Tag[] {
  return [
    ...(repeat?.counter ? [tag('dependingOn', {}, repeat.counter.name)] : []),
    ...(field.origin?.conditions ?? []).map(({ name, entry }) =>
      tag('level88', {}, `${name.key} VALUE ${valuesOf(entry).join(' ')}`),
    ),
  ];
}

function failureElement(): Tag {
  const part = (name: string, type: string) => tag('xsd:element', { name, type });
  return tag('xsd:element', { name: FAILURE }, [
    sequenceOf([
      part('errorMessageNumber', 'xsd:int'),
      part('errorCode', 'xsd:int'),
      part('errorDescription', 'xsd:string'),
    ]),
  ]);
}
