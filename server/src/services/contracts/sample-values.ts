import type { RecordField } from '../../cobol/records';
import { T } from '../../cobol/scan/terminals';
import { contentsOf } from '../../cobol/scan/token';
import { Decimal } from '../../records/decimal';
import { automatonOf, exampleFor } from '../conversion/automaton';
import { numberIn, storedOf } from '../conversion/lexical';
import { boundsOf, isWithin, numberFormOf, numeralOf, ruleOf, shortest } from '../conversion/rule';
import type { Leaf, SchemaType, ValueElement, ValueType } from '../mapping';
import { Pattern } from './pattern';

/** A value that both the type and the field take, as XML writes it. `serial` tells identifiers apart. */
export function sampleTextOf(leaf: Leaf, serial = 1): string {
  if (leaf.kind === 'unbound' && leaf.text !== undefined) return leaf.text;
  if (leaf.kind === 'value' && !leaf.schema && !leaf.conversion) return leaf.default ?? ownTextOf(leaf);
  const { schema = { base: 'string' } } = leaf;
  const typed = schema.like ?? schema;
  const patterns = [...(schema.patterns ?? []), ...(schema.like?.patterns ?? [])].map((one) => new Pattern(one));
  const fits = fitterOf(
    leaf.kind === 'value' ? leaf : { schema: typed, type: { base: 'string', maxLength: Infinity } },
  );
  let first: string | undefined;
  for (const text of candidatesFor(leaf, typed, patterns, serial)) {
    first ??= text;
    if (patterns.every((pattern) => pattern.matches(text)) && fits(text)) return text;
  }
  return first ?? '';
}

function* candidatesFor(leaf: Leaf, schema: SchemaType, patterns: readonly Pattern[], serial: number) {
  const { base, minLength = 0, maxLength = Infinity, enumeration } = schema;
  const value = leaf.kind === 'value' ? leaf : undefined;
  const conversion = value?.conversion;
  if (value?.default !== undefined) yield value.default;
  if (conversion?.kind === 'list') yield* conversion.values.map(({ xml }) => xml);
  if (enumeration) yield* enumeration;
  const kind = conversion && conversion.kind !== 'list' ? conversion.kind : base;
  if (/^(base64|hex)/.test(kind)) {
    const bytes = Buffer.alloc(Math.max(minLength, Math.min(3, maxLength, value?.field.length ?? 3)), 'ABC');
    yield kind.startsWith('hex') ? bytes.toString('hex').toUpperCase() : bytes.toString('base64');
  } else if (numberFormOf(kind)) yield* numbersFor(schema, value);
  else if (Object.hasOwn(EXAMPLES, kind)) {
    yield* [schema.minInclusive, schema.maxInclusive].filter((bound) => bound !== undefined);
    yield* EXAMPLES[kind] ?? [];
  } else if (kind.startsWith('ID')) yield `id${serial}`;
  else {
    const own = value ? ownTextOf(value) : '';
    const word = own === '' ? 'TEXT' : own;
    yield word.slice(0, maxLength).padEnd(minLength, /^\d/.test(word) ? '0' : 'X');
  }
  for (const pattern of patterns) yield* pattern.examples(minLength);
  const automaton = automatonOf(schema.patterns ?? []);
  const example = automaton && exampleFor(automaton, minLength);
  if (example !== undefined) yield example;
}

const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  boolean: ['true', '1'],
  date: ['2024-01-31', '2024-01-31Z'],
  time: ['12:30:00', '12:30:00Z', '12:30:00.000Z', '12:30:00+00:00'],
  dateTime: ['2024-01-31T12:30:00', '2024-01-31T12:30:00Z', '2024-01-31T12:30:00.000Z', '2024-01-31T12:30:00+00:00'],
  duration: ['P1D', 'PT1H'],
  gYear: ['2024'],
  gYearMonth: ['2024-01'],
  gMonth: ['--01'],
  gMonthDay: ['--01-31'],
  gDay: ['---31'],
  language: ['en'],
  anyURI: ['urn:example', 'a'],
};

function* numbersFor(schema: SchemaType, value: ValueElement | undefined) {
  const own = value && value.type.base !== 'string' ? Decimal.parse(ownTextOf(value)) : undefined;
  if (own) yield* [own.toString(), shortest(own)];
  yield '1';
  const { low, high } = boundsOf(schema);
  for (const scale of [0, 1, 2, 4])
    for (const step of [0n, 1n, -1n])
      for (const units of [low, high].map((bound) => bound?.value.unitsAt(scale)))
        if (units !== undefined) yield new Decimal(units + step, scale).toString();
  yield '0';
}

function fitterOf(element: Parameters<typeof ruleOf>[0]): (text: string) => boolean {
  const rule = ruleOf(element);
  const refuse = (): never => {
    throw new RangeError('It does not fit.');
  };
  return (text) => {
    try {
      const stored = rule ? storedOf(rule, text, refuse) : text;
      const { type } = element;
      if (typeof stored !== 'string' || type.base === 'string') return stored.length <= roomIn(type);
      return holds(type, numberIn(stored, numeralOf(element), refuse));
    } catch (thrown) {
      if (thrown instanceof RangeError) return false;
      throw thrown;
    }
  };
}

const roomIn = (type: ValueType): number => (type.base === 'string' ? type.maxLength : 0);

function holds(type: ValueType, number: Decimal): boolean {
  if (!('scale' in type)) return true;
  const bounds = boundsOf({ base: 'decimal', minInclusive: type.min, maxInclusive: type.max });
  return number.unitsAt(type.scale) !== undefined && isWithin(number, bounds);
}

/** A value that the copybook itself gives makes a request that the program is likelier to accept. */
function ownTextOf({ field, type }: ValueElement): string {
  const given = [...(field.origin?.conditions ?? []), ...(field.origin ? [field.origin] : [])].flatMap(
    ({ entry }) => entry.clauses.VALUE?.value[0]?.from.first ?? [],
  );
  if (type.base === 'string') {
    if (type.pattern !== undefined) return '0'.repeat(Math.min(type.maxLength, 64));
    const texts = given.filter((word) => word.type === T.Text && /^["']/.test(word.text)).map(contentsOf);
    const plain = texts.find((text) => /^[!-~][ -~]*$/.test(text))?.trimEnd();
    return (plain ?? textFor(field)).slice(0, type.maxLength);
  }
  if (!('scale' in type)) return '1.5';
  if (type.scale < 0) return `1${'0'.repeat(-type.scale)}`;
  const whole = [...given.map(({ text }) => text), '1'].find((text) => /^\d+$/.test(text) && isAtMost(text, type.max));
  if (whole === undefined) return type.max;
  return type.scale > 0 ? `${BigInt(whole)}.${'0'.repeat(type.scale)}` : String(BigInt(whole));
}

function isAtMost(whole: string, max: string): boolean {
  return BigInt(whole) <= BigInt(max.replace(/\..*/, ''));
}

/** What a double-byte or an edited field can hold depends on its code page or picture, but any can be blank. */
function textFor({ type, name = '' }: RecordField): string {
  if (type?.kind !== 'text' || type.encoding === 'dbcs' || type.picture !== undefined) return '';
  return /[A-Z]+(?=[^A-Z]*$)/.exec(name.toUpperCase())?.[0] ?? 'TEXT';
}
