import { expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import type { SchemaType } from '../mapping';
import { sampleTextOf } from './sample-values';

const PATTERNS = [
  '[A-Z]{6,6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3,3}){0,1}',
  '\\+[0-9]{1,3}-[0-9()+\\-]{1,30}',
  '[a-f0-9]{8}-4[a-f0-9]{3}-[89ab]',
  '[a-z-[a-m]]+\\.\\d\\s\\S\\W',
  '\\i\\c*:\\p{Ll}\\P{L}\\p{IsBasicLatin}',
  '(no|yes)[^A-Z0-9]$',
];

const TYPES: SchemaType[] = [
  ...PATTERNS.map((pattern) => ({ base: 'string', patterns: [pattern] })),
  { base: 'string', minLength: 9, patterns: ['x\\d+'] },
  { base: 'decimal', minExclusive: '0', maxExclusive: '1' },
  { base: 'negativeInteger' },
  { base: 'int', patterns: ['\\d{4}'] },
  { base: 'dateTime', patterns: ['.*Z'] },
  { base: 'date', minInclusive: '2030-01-01' },
  { base: 'hexBinary', minLength: 5 },
  ...['duration', 'gYearMonth', 'gMonthDay', 'language', 'QName', 'ID'].map((base) => ({ base })),
];

test('a sample value meets the facets of its type', async () => {
  const declarations = TYPES.map(({ base, patterns = [], ...facets }, index) => {
    const tags = [...Object.entries(facets), ...patterns.map((pattern) => ['pattern', pattern] as const)].map(
      ([name, value]) => `<${name} value="${value as string}"/>`,
    );
    return `<element name="e${index}"><simpleType><restriction base="${base}">${tags.join('')}</restriction></simpleType></element>`;
  });
  const xml = TYPES.map((schema, index) => ({
    fileName: `${index}.xml`,
    contents: `<e${index}>${sampleTextOf({ kind: 'unbound', name: 'e', schema })}</e${index}>`,
  }));
  const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema">${declarations.join('')}</schema>`;
  expect((await validateXML({ xml, schema })).errors).toEqual([]);
});

test.each([`${'('.repeat(40)}a?${'){999}'.repeat(40)}b`, '('.repeat(9000), '[z-a', '\\p{Nonsense}'])(
  'a monstrous or broken pattern still gives some text (%#)',
  (pattern) => {
    expect(sampleTextOf({ kind: 'unbound', name: 'e', schema: { base: 'string', patterns: [pattern] } })).not.toBe('');
  },
);
