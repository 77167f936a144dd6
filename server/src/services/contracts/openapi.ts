import { countOf } from '../../text/prose';
import { valuesOf } from '../fingerprint';
import type { DerivedElement, DerivedMapping, DerivedService } from '../derived';
import type { ValueType } from '../mapping';
import { Exact, type JsonObject, jsonTextOf } from './json';
import { FAILURE } from './xsd';

/** OpenAPI 3.0. A JSON message is an object of the structure's children, with no key for the structure itself. */
export function openApiOf({ definition, request, response }: DerivedService, endpoint = definition.endpoint): string {
  const { name, program, operation } = definition;
  const { origin, pathname } = new URL(endpoint);
  const content = (schema: string) => ({ 'application/json': { schema: { $ref: `#/components/schemas/${schema}` } } });
  const failure = (description: string) => ({ description, content: content(FAILURE) });
  const post = {
    operationId: operation,
    summary: `Calls ${program}.`,
    requestBody: { required: true, content: content('request') },
    responses: {
      200: { description: `The reply of ${program}.`, content: content('response') },
      400: failure('The request was refused, and the program was not called.'),
      413: failure(`The request is longer than ${countOf(definition.messageSize, 'byte')}.`),
      500: failure('The program failed, or its reply could not be converted.'),
    },
  };
  return jsonTextOf({
    openapi: '3.0.3',
    info: { title: name, version: '1.0.0' },
    servers: [{ url: origin }],
    paths: { [pathname]: { post } },
    components: {
      schemas: { request: schemaOf(request.root), response: schemaOf(response.root), [FAILURE]: FAILURE_SCHEMA },
    },
  });
}

/** The same schema as in the OpenAPI document, on its own. */
export function jsonSchemaOf({ root }: DerivedMapping): string {
  return jsonTextOf({ $schema: 'http://json-schema.org/draft-07/schema#', title: root.name, ...schemaOf(root) });
}

const FAILURE_SCHEMA = {
  type: 'object',
  required: ['errorMessageNumber', 'errorCode', 'errorDescription'],
  properties: {
    errorMessageNumber: { type: 'integer' },
    errorCode: { type: 'integer' },
    errorDescription: { type: 'string' },
  },
};

function schemaOf(element: DerivedElement): JsonObject {
  const { repeat } = element;
  const one = { description: descriptionOf(element), ...occurrenceOf(element) };
  return repeat ? { type: 'array', minItems: repeat.min, maxItems: repeat.max, items: one } : one;
}

function occurrenceOf(element: DerivedElement): JsonObject {
  if (element.kind === 'value') return valueSchemaOf(element.type);
  const { children } = element;
  const required = children.filter((child) => child.repeat?.min !== 0 && !(child.kind === 'value' && child.isCounter));
  return {
    type: 'object',
    required: required.length > 0 ? required.map(({ name }) => name) : undefined,
    properties: Object.fromEntries(children.map((child) => [child.name, schemaOf(child)])),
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

function descriptionOf(element: DerivedElement): string | undefined {
  const sentences = (element.field.origin?.conditions ?? []).map(
    ({ name, entry }) => `${name.key}: ${valuesOf(entry).join(', ')}.`,
  );
  if (element.kind === 'value') {
    const { type, isCounter } = element;
    if (isCounter) sentences.unshift('In a request it is set from the length of its array.');
    if ('scale' in type && type.scale > 0) sentences.unshift(`At most ${countOf(type.scale, 'decimal place')}.`);
  }
  return sentences.join(' ') || undefined;
}
