import { ConversionError } from '../text/code-pages/conversion';
import { excerpt } from '../text/prose';
import { didYouMean } from '../text/spelling';
import type { RecordCodec } from './codec';
import { type Condition, type Literal, parseCriteria, type Relation, type Subject } from './criteria-syntax';
import { Decimal } from './decimal';
import { codecOf, typeOf } from './field-codec';
import { type Format, type Scalar, Unfit } from './format';
import type { Initial } from './initial';
import type { Field } from './layout';
import { RecordError } from './record-error';
import { alphabetOf } from './scalars/text';
import { ChoiceError, fieldsOf, findCondition, findField, noSuchField, type Selection } from './selection';

export type RecordTest = (bytes: Uint8Array) => boolean;

/**
 * Makes a test of criteria, or throws a ChoiceError. The test never throws: a comparison with a field that is invalid
 * or past the record's end is false, and one with a table holds if it does for any occurrence. A field that only one of
 * `others` has is no error, and no comparison with it holds.
 */
export function criteriaOf<Origin>(
  text: string,
  codec: RecordCodec<Origin>,
  others: readonly RecordCodec<Origin>[] = [],
): RecordTest {
  function testOf(condition: Condition): RecordTest {
    switch (condition.kind) {
      case 'and':
      case 'or': {
        const tests = condition.terms.map(testOf);
        const method = condition.kind === 'and' ? 'every' : 'some';
        return (tests.length === 1 ? tests[0] : undefined) ?? ((bytes) => tests[method]((test) => test(bytes)));
      }
      case 'not': {
        const test = testOf(condition.term);
        return (bytes) => !test(bytes);
      }
      case 'named':
        return orFalse(named(condition.reference));
      case 'valid':
        return orFalse(validity(condition.subject));
      case 'compare':
        return orFalse(comparison(condition.subject, condition.relation, condition.value));
    }
  }

  function fieldOf(reference: string): Selection<Origin> | undefined {
    const found = findField(codec, reference);
    if (found || others.some((other) => findField(other, reference))) return found;
    if ([codec, ...others].some((one) => findCondition(one, reference)))
      throw new ChoiceError(`${excerpt(reference)} is a condition name, so write it by itself.`);
    const records = [codec, ...others].map(({ record }) => record);
    throw noSuchField(reference, records);
  }

  function validity(subject: Subject): RecordTest {
    if (subject.kind === 'length' || (subject.kind === 'bytes' && subject.length !== undefined))
      throw new ChoiceError('Only a field or the whole RECORD is VALID or INVALID.');
    if (subject.kind === 'bytes') return (bytes) => Boolean(codec.decode(bytes));
    const found = fieldOf(subject.reference);
    if (!found) return () => true;
    const part = codec.of(found.field);
    return (bytes) => found.offsetsIn(bytes).every((at) => Boolean(part.decode(bytes.subarray(at))));
  }

  function comparison(subject: Subject, relation: Relation, value: Literal): RecordTest {
    if (subject.kind === 'length') {
      if (value.kind !== 'number' || relation === 'CONTAINS') throw new ChoiceError('Compare a length with a number.');
      return ({ length }) => HOLDS[relation](new Decimal(BigInt(length)).compare(value.value));
    }
    if (subject.kind === 'bytes') {
      const { offset, length } = subject;
      const test = bytesTest('single', relation, value, codec.format);
      if (length === undefined) return test;
      return (bytes) => offset + length <= bytes.length && test(bytes.subarray(offset, offset + length));
    }
    const found = fieldOf(subject.reference);
    if (!found) return () => false;
    return anywhere(found, fieldTest(found.field, relation, value, codec.format));
  }

  function named(reference: string): RecordTest {
    const found = findCondition(codec, reference);
    if (!found) {
      const all = [codec, ...others];
      if (others.some((other) => findCondition(other, reference))) return () => false;
      if (all.some((one) => findField(one, reference)))
        throw new ChoiceError(`${excerpt(reference)} is a field, so compare it with a value, as in = 'A'.`);
      const conditions = all.flatMap((one) => fieldsOf(one.record).flatMap((field) => one.conditionsOf(field)));
      const advice = didYouMean(
        reference.toUpperCase(),
        conditions.map(({ name }) => name.toUpperCase()),
      );
      throw new ChoiceError(`The layout has no condition name ${excerpt(reference)}.${advice}`);
    }
    const { field, condition } = found;
    const ranges = condition.values.map((ends) =>
      ends.map((end, index) => {
        const relation = ends.length === 1 ? '=' : index === 0 ? '>=' : '<=';
        return orFalse(fieldTest(field, relation, literalOf(end, field, codec.format), codec.format));
      }),
    );
    return anywhere(found, (bytes) => ranges.some((tests) => tests.every((test) => test(bytes))));
  }

  return testOf(parseCriteria(text));
}

/** `test` is of one occurrence's bytes. */
function anywhere(found: Selection<unknown>, test: RecordTest): RecordTest {
  const { length } = found.field;
  const holds = orFalse(test);
  return (bytes) =>
    found.offsetsIn(bytes).some((at) => at + length <= bytes.length && holds(bytes.subarray(at, at + length)));
}

function literalOf(value: Initial, field: Field<unknown>, format: Format): Literal {
  if (value.kind === 'zero' || value.kind === 'blank') return { kind: 'all', of: value.kind };
  if (value.kind === 'number') return { kind: 'number', value: value.value, text: value.value.toString() };
  const type = typeOf(field);
  if (value.kind === 'text' && type.kind === 'text')
    return { kind: 'text', text: value.all ? ''.padEnd(type.length, value.text) : value.text };
  // Text is compared with the characters of a number, not with its value.
  const bytes = value.kind === 'text' ? format.codePage.encode(value.text) : value.bytes;
  return { kind: 'bytes', bytes: value.all ? Buffer.alloc(field.length, bytes) : bytes };
}

const HOLDS: Record<Exclude<Relation, 'CONTAINS'>, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '<': (order) => order < 0,
  '>': (order) => order > 0,
  '<=': (order) => order <= 0,
  '>=': (order) => order >= 0,
};

/** Of one field's bytes. */
function fieldTest(field: Field<unknown>, relation: Relation, value: Literal, format: Format): RecordTest {
  const type = typeOf(field);
  const read = (bytes: Uint8Array): Scalar => codecOf(field, format).read(bytes, 0);
  const encoding = type.kind === 'text' ? type.encoding : 'single';
  const isText = type.kind === 'text' || type.kind === 'bits' || (type.kind === 'edited' && format.editedAsText);
  const isPlain = type.kind === 'text' && !type.varying && !type.justified;
  if (isPlain || value.kind === 'bytes' || (value.kind === 'all' && value.of !== 'zero' && !isText))
    return bytesTest(encoding, relation, value, format);
  if (isText) {
    const test = bytesTest(encoding, relation, value, format);
    const { characters } = alphabetOf(encoding, format);
    return (bytes) => test(characters.encode(read(bytes).toString()));
  }
  const text = value.kind === 'all' ? '0' : value.text;
  if (relation === 'CONTAINS') return (bytes) => read(bytes).toString().includes(text);
  const number = Decimal.parse(text);
  if (!number) throw new ChoiceError(`${field.name ?? 'FILLER'} holds a number, so compare it with one.`);
  return (bytes) => HOLDS[relation]((read(bytes) as Decimal).compare(number));
}

/** As COBOL compares text: in the order of the code page, with the shorter side filled with blanks. */
function bytesTest(
  encoding: Parameters<typeof alphabetOf>[0],
  relation: Relation,
  value: Literal,
  format: Format,
): RecordTest {
  const { characters, blank } = alphabetOf(encoding, format);
  const encode = (text: string) => {
    try {
      return characters.encode(text);
    } catch (error) {
      throw error instanceof ConversionError || error instanceof Unfit ? new ChoiceError(error.message) : error;
    }
  };
  const figurative = (of: string) =>
    of === 'blank' ? blank : of === 'zero' ? encode('0') : Uint8Array.of(of === 'low' ? 0 : 0xff);
  const wanted =
    value.kind === 'bytes' ? value.bytes : value.kind === 'all' ? figurative(value.of) : encode(value.text);
  if (relation === 'CONTAINS')
    return (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(wanted) >= 0;
  const filler = value.kind === 'all' ? wanted : blank;
  return (bytes) => {
    let order = 0;
    for (let at = 0; order === 0 && at < Math.max(bytes.length, wanted.length); at++)
      order = (bytes[at] ?? blank[at % blank.length] ?? 0) - (wanted[at] ?? filler[at % filler.length] ?? 0);
    return HOLDS[relation](order);
  };
}

function orFalse(test: RecordTest): RecordTest {
  return (bytes) => {
    try {
      return test(bytes);
    } catch (error) {
      if (error instanceof RecordError || error instanceof Unfit || error instanceof ConversionError) return false;
      throw error;
    }
  };
}
