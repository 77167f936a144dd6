/** A number that keeps all its digits, which a JavaScript number would not. */
export class Exact {
  constructor(readonly digits: string) {}
}

export type Json = string | number | boolean | null | Exact | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

export function jsonTextOf(value: Json): string {
  return `${written(value, '')}\n`;
}

export function jsonLineOf(value: Json): string {
  return written(value, undefined);
}

function written(value: Json, indent: string | undefined): string {
  if (value instanceof Exact) return value.digits;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = indent === undefined ? indent : `${indent}  `;
  const [start, colon, end] = inner === undefined ? ['', ':', ''] : [`\n${inner}`, ': ', `\n${indent ?? ''}`];
  const isList = Array.isArray(value);
  let body = '';
  for (const [key, child] of Object.entries<Json | undefined>(value as JsonObject))
    if (child !== undefined)
      body += `${body && ','}${start}${isList ? '' : JSON.stringify(key) + colon}${written(child, inner)}`;
  if (body) body += end;
  return isList ? `[${body}]` : `{${body}}`;
}
