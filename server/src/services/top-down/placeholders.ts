import type { RecordField } from '../../cobol/records';
import { type Lines, piecesOf, statement } from '../cobol/source';
import { sampleTextOf } from '../contracts/sample-values';
import { valuesOf } from '../fingerprint';
import type { Particle, ValueElement } from '../mapping';
import { literalOf } from './copybook';

/** Statements that make the least valid message of an initialized record. They use WS-I1 and on as subscripts. */
export function placeholdersOf(root: Particle, nameOf: (name: string | undefined) => string[]): Lines[] {
  const linesOf = (node: Particle, outer: readonly string[], depth: number, isChosen = false): Lines[] => {
    const { repeat, optional } = node;
    if (node.kind === 'unbound' || (!isChosen && (optional !== undefined || repeat?.min === 0))) return [];
    const move = (literal: string, field: RecordField, subscripts: readonly string[], at: number, part?: string) => {
      const indexed = subscripts.map(
        (one, index) => `${index === 0 ? '(' : ''}${one}${index === subscripts.length - 1 ? ')' : ''}`,
      );
      const condition = field.origin?.conditions.find(({ entry }) => valuesOf(entry)[0] === literal);
      if (condition && part === undefined)
        return statement(at, 'SET', ...nameOf(condition.name.key), ...indexed, 'TO TRUE');
      return statement(
        at,
        'MOVE',
        literal,
        'TO',
        ...nameOf(field.name),
        ...indexed,
        ...(part === undefined ? [] : [part]),
      );
    };
    const times = Math.max(repeat?.min ?? 1, 1);
    const index = times > 1 ? `WS-I${outer.length + 1}` : '1';
    const subscripts = repeat ? [...outer, index] : outer;
    const inner = times > 1 ? depth + 1 : depth;
    const content: Lines[] = [];
    if (node.kind !== 'sequence' && node.kind !== 'choice')
      content.push(...(node.attributes ?? []).flatMap((one) => linesOf(one, subscripts, inner)));
    if (node.kind === 'value') {
      const { text, length } = storedOf(node);
      const pieces = node.type.base === 'string' ? piecesOf(text, PIECE) : text === '' ? [] : [text];
      for (const [at, piece] of pieces.entries()) {
        const part = at > 0 ? `(${at * PIECE + 1}:)` : undefined;
        content.push(move(literalOf(piece, node.type.base === 'string'), node.field, subscripts, inner, part));
      }
      if (node.length && length) content.push(move(String(length), node.length, subscripts, inner));
    } else if (node.kind === 'choice') {
      const branch = node.children.find(({ kind }) => kind !== 'unbound');
      if (branch) content.push(...linesOf(branch, subscripts, inner, true));
    } else content.push(...node.children.flatMap((child) => linesOf(child, subscripts, inner)));
    const loop = [`PERFORM VARYING ${index} FROM 1 BY 1`, `UNTIL ${index} > ${times}`];
    return [
      ...(typeof optional === 'object' ? [move(optional.on, optional.field, outer, depth)] : []),
      ...(repeat?.counter ? [move(String(times), repeat.counter, outer, depth)] : []),
      ...(times > 1 && content.length > 0
        ? [statement(depth, ...loop), content, statement(depth, 'END-PERFORM')]
        : content),
    ];
  };
  return linesOf(root, [], 0);
}

/** Short enough for a line even if every character is a quote. */
const PIECE = 28;

/** The text is empty if blanks or zero will do. */
function storedOf(node: ValueElement): { text: string; length?: number | undefined } {
  const { conversion, schema, type } = node;
  const { minLength = 0, enumeration, patterns = [], base = 'string' } = schema ?? {};
  switch (conversion?.kind) {
    case 'boolean':
      return { text: enumeration?.some((one) => /true|1/.test(one)) ? conversion.true : conversion.false };
    case 'list':
      return { text: conversion.values[0]?.stored ?? '' };
    case 'base64':
    case 'hex':
      return { text: '', length: minLength };
    case 'date':
    case 'time':
    case 'dateTime':
      return {
        text: conversion.picture
          .replace('YYYY', '2000')
          .replace(/MM|DD/g, '01')
          .replace(/[hmsf]/g, '0')
          .replace(/Z/g, ''),
      };
    case undefined:
  }
  if (type.base !== 'string') {
    const { minInclusive, minExclusive, maxInclusive, maxExclusive } = schema ?? {};
    const allowsZero =
      Number(minInclusive ?? 0) <= 0 &&
      Number(minExclusive ?? -1) < 0 &&
      Number(maxInclusive ?? 0) >= 0 &&
      Number(maxExclusive ?? 1) > 0;
    const isFree = allowsZero && !enumeration && patterns.length === 0 && !/^(positive|negative)/.test(base);
    return { text: isFree ? '' : sampleTextOf(node).replace(/^(?!-?\d+(\.\d+)?$).*/s, '') };
  }
  const mayBeEmpty =
    minLength === 0 && !enumeration && patterns.length === 0 && /^(string|normalizedString|token|anyURI)$/.test(base);
  return { text: mayBeEmpty ? '' : sampleTextOf(node).replace(/[^ -~]/gu, 'X') };
}
