import { parse } from 'jsonc-parser';
import type { Link, LinkChange, Side } from '../../protocol/mapping';
import { analysisOf } from '../fixture';
import { contractOf } from '../import/fixture';
import { changed } from './change';
import type { MappingFile } from './file';
import { type MappedMessage, mapSide } from './operation';
import { inline } from './text';

export interface Trial {
  /** What is in the complex type of the message's element, `m`. The schema's namespace is the default one. */
  readonly xml: string;
  /** The entries under the record, `R`. */
  readonly cobol: string;
  readonly side?: Side;
  readonly links?: Readonly<Record<string, Link>>;
  readonly constants?: Readonly<Record<string, string>>;
}

export const schemaOf = (content: string): string =>
  `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="m"><complexType>${content}</complexType></element></schema>`;

export const sequence = (...parts: string[]): string => `<sequence>${parts.join('')}</sequence>`;

/** `value('note', 'string', { maxLength: 5 }, 'minOccurs="0"')`. */
export function value(name: string, base: string, facets: Record<string, number | string[]> = {}, more = ''): string {
  const tags = Object.entries(facets).flatMap(([facet, all]) =>
    [all].flat().map((one) => `<${facet} value="${one}"/>`),
  );
  return `<element name="${name}" ${more}><simpleType><restriction base="${base}">${tags.join('')}</restriction></simpleType></element>`;
}

export const group = (name: string, more: string, ...parts: string[]): string =>
  `<element name="${name}" ${more}><complexType>${sequence(...parts)}</complexType></element>`;

export function mapped({ xml, cobol, side = 'request', links = {}, constants }: Trial): MappedMessage {
  const [operation] = contractOf(schemaOf(xml)).operations;
  const analysis = analysisOf(
    `01 R.\n${cobol
      .trim()
      .replace(/\. +(?=\d\d )/g, '.\n')
      .replace(/^ */gm, '    ')}`,
  );
  const result = operation && mapSide(operation, side, { record: 'R', links, constants }, analysis);
  if (typeof result !== 'object') throw new Error(result);
  return result;
}

/** As `severity: message`, but for notes. */
export function findingsOf(trial: Trial): string[] {
  return mapped(trial).findings.flatMap(({ severity, message }) =>
    severity === 'info' ? [] : `${severity}: ${message}`,
  );
}

/** The trial with the links and constants that some changes leave in its file. */
export function after(trial: Trial, ...changes: LinkChange[]): Trial {
  return changes.reduce((now, change) => {
    const { side = 'request', links = {}, constants } = now;
    const text = changed(
      inline({ operations: { op: { [side]: { links, constants } } } }),
      'op',
      mapped(now).message,
      change,
    );
    return { ...now, constants: undefined, ...(parse(text) as MappingFile).operations.op?.[side] };
  }, trial);
}
