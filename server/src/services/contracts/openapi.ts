import { countOf } from '../../text/prose';
import { CONTENT, isKeyed, isLeaf, jsonTypeOf, membersOf } from '../conversion/json-form';
import { type Node, outlineOf } from '../conversion/outline';
import { boundsOf, numberFormOf } from '../conversion/rule';
import { valuesOf } from '../fingerprint';
import type { Leaf, Mapping, Operation, Service, ValueType } from '../mapping';
import { Exact, type Json, type JsonObject, jsonTextOf } from './json';
import { FAILURE } from './xsd';

/** OpenAPI 3.0. A JSON message is an object of the structure's children, with no key for the structure itself. */
export function openApiOf({ definition, operations }: Service, endpoint = definition.endpoint): string {
  const { origin, pathname } = new URL(endpoint);
  const isSeveral = operations.length > 1;
  const nameOf = ({ name }: Operation, side: string) => (isSeveral ? `${name.replace(/[^\w.-]/g, '_')}.${side}` : side);
  const reference = (schema: string) => ({ $ref: `#/components/schemas/${schema}` });
  const content = (schema: string) => ({ 'application/json': { schema: reference(schema) } });
  const failure = (description: string) => ({ description, content: content(FAILURE) });
  const postOf = (operation: Operation) => ({
    operationId: operation.name,
    summary: `Calls ${operation.program}.`,
    requestBody: { required: true, content: content(nameOf(operation, 'request')) },
    responses: {
      ...(operation.response
        ? {
            200: { description: `The reply of ${operation.program}.`, content: content(nameOf(operation, 'response')) },
          }
        : { 202: { description: `${operation.program} has run. There is no reply.` } }),
      400: failure('The request was refused, and the program was not called.'),
      413: failure(`The request is longer than ${countOf(definition.messageSize, 'byte')}.`),
      500: operation.fault
        ? {
            description: 'The program answered with a fault or failed, or its reply could not be converted.',
            content: {
              'application/json': { schema: { anyOf: [nameOf(operation, 'fault'), FAILURE].map(reference) } },
            },
          }
        : failure('The program failed, or its reply could not be converted.'),
    },
  });
  const pathOf = ({ name }: Operation) =>
    isSeveral ? `${pathname.replace(/\/$/, '')}/${encodeURIComponent(name)}` : pathname;
  const schemas = operations.flatMap((operation) =>
    (['request', 'response', 'fault'] as const).map((side): [string, Json | undefined] => [
      nameOf(operation, side),
      operation[side] && schemaOf(outlineOf(operation[side]), 'openapi'),
    ]),
  );
  return jsonTextOf({
    openapi: '3.0.3',
    info: { title: definition.name, version: '1.0.0' },
    servers: [{ url: origin }],
    paths: Object.fromEntries(operations.map((operation) => [pathOf(operation), { post: postOf(operation) }])),
    components: { schemas: { ...Object.fromEntries(schemas), [FAILURE]: FAILURE_SCHEMA } },
  });
}

/** The same schema as in the OpenAPI document, on its own. */
export function jsonSchemaOf(mapping: Mapping): string {
  const schema = schemaOf(outlineOf(mapping), 'draft-7');
  return jsonTextOf({ $schema: 'http://json-schema.org/draft-07/schema#', title: mapping.root.name, ...schema });
}

/** They differ on null and on bounds that are not reached. */
type Dialect = 'openapi' | 'draft-7';

const FAILURE_SCHEMA = {
  type: 'object',
  required: ['errorMessageNumber', 'errorCode', 'errorDescription'],
  properties: {
    errorMessageNumber: { type: 'integer' },
    errorCode: { type: 'integer' },
    errorDescription: { type: 'string' },
  },
};

function schemaOf(node: Node, dialect: Dialect): JsonObject {
  const { source, nil, attributes } = node;
  const orNull = (schema: JsonObject): JsonObject => {
    if (!nil) return schema;
    const listed = Array.isArray(schema.enum) ? { enum: [...(schema.enum as Json[]), null] } : {};
    return {
      ...schema,
      ...listed,
      ...(dialect === 'openapi' ? { nullable: true } : { type: [schema.type ?? '', 'null'] }),
    };
  };
  const description = descriptionOf(node);
  const leaf = source.kind === 'value' || source.kind === 'unbound' ? leafSchemaOf(node, source, dialect) : undefined;
  if (leaf && attributes.length === 0) return { description, ...orNull(leaf) };
  const members = [...membersOf(node)];
  const required = members.filter(([, { nodes }]) => nodes.some(isAlwaysThere)).map(([key]) => key);
  const properties = members.map(([key, { nodes, isArray }]): [string, Json] => {
    const kinds = [
      ...new Map(nodes.map((one) => schemaOf(one, dialect)).map((one) => [jsonTextOf(one), one])).values(),
    ];
    const items = kinds.length === 1 ? (kinds[0] ?? {}) : { anyOf: kinds };
    const sum = (measure: (one: Node) => number) => nodes.reduce((sofar, one) => sofar + measure(one), 0);
    const minItems = sum((one) => (isAlwaysThere(one) ? one.min : 0));
    return [key, isArray ? { type: 'array', minItems, maxItems: sum(({ max }) => max), items } : items];
  });
  return orNull({
    description,
    type: 'object',
    required: required.length > 0 && !(nil && attributes.length > 0) ? required : undefined,
    properties: { ...Object.fromEntries(properties), [CONTENT]: leaf && orNull(leaf) },
  });
}

function isAlwaysThere({ isNeeded, owner }: Node): boolean {
  return isNeeded && (!owner || isKeyed(owner) || isAlwaysThere(owner));
}

/** A pattern of XML Schema is not one of JSON Schema, so it is only described. */
function leafSchemaOf(node: Node, leaf: Leaf, dialect: Dialect): JsonObject {
  const value = leaf.kind === 'value' ? leaf : undefined;
  if (value && !leaf.schema && !value.conversion) return valueSchemaOf(value.type);
  const type = jsonTypeOf(node);
  if (type === 'boolean') return { type };
  const { schema = { base: 'string' } } = leaf;
  const { conversion, type: held } = value ?? {};
  const listed =
    conversion?.kind === 'list' ? [...new Set(conversion.values.map(({ xml }) => xml))] : schema.enumeration;
  if (type === 'string') {
    const isBinary = /^(base64|hex)/.test(conversion?.kind ?? schema.base);
    const room = held?.base === 'string' && !conversion ? held.maxLength : Infinity;
    const maxLength = Math.min((isBinary ? undefined : schema.maxLength) ?? Infinity, room);
    const minLength = isBinary ? undefined : schema.minLength;
    return { type, enum: listed, minLength, maxLength: maxLength < Infinity ? maxLength : undefined };
  }
  const own = held && 'scale' in held && !conversion ? [held.min, held.max] : [];
  const { low, high } = boundsOf(schema, ...own);
  const bound = (name: 'Minimum' | 'Maximum', limit: typeof low): JsonObject => {
    const number = limit && new Exact(limit.value.toString());
    if (!limit?.isExclusive) return { [name.toLowerCase()]: number };
    return dialect === 'openapi'
      ? { [name.toLowerCase()]: number, [`exclusive${name}`]: true }
      : { [`exclusive${name}`]: number };
  };
  return {
    type: numberFormOf(schema.base) === 'integer' ? 'integer' : 'number',
    enum: listed?.map(Number).filter(Number.isFinite),
    ...bound('Minimum', low),
    ...bound('Maximum', high),
  };
}

/** Decimal places are only described: validators work out `multipleOf: 0.01` in binary, and then refuse 0.07. */
function valueSchemaOf(type: ValueType): JsonObject {
  if (type.base === 'string')
    return { type: 'string', maxLength: type.maxLength, pattern: type.pattern && `^${type.pattern}$` };
  if (!('scale' in type)) return { type: 'number' };
  return {
    type: type.scale > 0 ? 'number' : 'integer',
    minimum: new Exact(type.min),
    maximum: new Exact(type.max),
    multipleOf: type.scale < 0 ? new Exact(`1${'0'.repeat(-type.scale)}`) : undefined,
  };
}

function descriptionOf(node: Node): string | undefined {
  const { source, children } = node;
  const { schema, type, isCounter, conversion } = {
    ...('schema' in source && { schema: source.schema }),
    ...node.value?.source,
  };
  const isOwn = !schema && !conversion;
  const conditions = isOwn && 'field' in source ? (source.field.origin?.conditions ?? []) : [];
  const choices = [node, ...children.filter((child) => !isKeyed(child))].filter(({ kind }) => kind === 'choice');
  const scale = type && 'scale' in type && jsonTypeOf(node) === 'number' ? type.scale : 0;
  const sentences = [
    'documentation' in source && source.documentation,
    scale > 0 && `At most ${countOf(scale, 'decimal place')}.`,
    isCounter && 'In a request it is set from the length of its array.',
    isLeaf(node) && jsonTypeOf(node) === 'string' && schema && schema.base !== 'string' && `As xsd:${schema.base}.`,
    ...(schema?.patterns ?? []).map((pattern) => `Pattern: ${pattern}`),
    ...choices.map((choice) => `At most one of: ${choice.children.map(({ title }) => title).join(', ')}.`),
    ...conditions.map(({ name, entry }) => `${name.key}: ${valuesOf(entry).join(', ')}.`),
  ];
  return sentences.filter((sentence) => typeof sentence === 'string' && sentence !== '').join(' ') || undefined;
}
