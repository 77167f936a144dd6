import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { fromJSONSchema } from 'zod';
import type { Random } from '../server/src/services/cobol/agreement-fixture';
import { compiled } from '../server/src/services/cobol/run-fixture';
import { jsonSchemaOf } from '../server/src/services/contracts/openapi';
import { sampleJson, sampleXml } from '../server/src/services/contracts/samples';
import { Comparison, type Verdict } from '../server/src/services/conversion/fixture';
import { randomSchema } from '../server/src/services/conversion/schema-fixture';
import { contractOf } from '../server/src/services/import/fixture';
import type { Mapping } from '../server/src/services/mapping';
import { topDownDefaults } from '../server/src/services/top-down/defaults';
import { topDownServiceOf } from '../server/src/services/top-down/service';

const folder = mkdtempSync(join(tmpdir(), 'ferrite-contracts-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const SEEDS = (process.env.FERRITE_SEED ?? '1').split(',').map(Number);

const WRONG = ['', ' ', 'x', '-1', '1.234', '99999999999', '2023-02-29', '12:60:00', 'A===', 'TRUE', 'x'.repeat(13)];

describe.each(SEEDS)('a random schema (seed %i)', (seed) => {
  const stream = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 20_011 });
  let drawn = 0;
  const random: Random = (bound) => (stream[drawn++ % stream.length] ?? 0) % bound;
  const { xsd, make } = randomSchema(random, 9);
  const messages = Array.from({ length: 30 }, make);
  let mapping: Mapping;
  let both: Comparison;
  let records: Uint8Array[];

  beforeAll(() => {
    const contract = contractOf({ 'random.xsd': xsd });
    const made = topDownServiceOf(topDownDefaults(contract, { contract: 'random.xsd', runtime: 'batch' }), contract);
    if ('problems' in made) throw new Error(JSON.stringify(made.problems));
    const { service } = made;
    mapping = service.operations[0].request;
    both = new Comparison(service, mapping, compiled(join(folder, String(seed)), [service]));
    messages.push(sampleXml(mapping));
    records = messages.map((message) => both.conversions.fromXml(message));
  }, 180_000);

  function expectAgreement(verdicts: Verdict[], inputs: readonly unknown[]) {
    for (const [index, { compiled, expected }] of verdicts.entries())
      expect(compiled, String(inputs[index])).toBe(expected);
  }

  async function expectValid(documents: readonly unknown[]) {
    const xml = documents.map((contents, index) => ({ fileName: `${index}.xml`, contents: String(contents) }));
    expect((await validateXML({ xml, schema: xsd })).errors.slice(0, 3)).toEqual([]);
  }

  const skeletonOf = (xml: unknown) => String(xml).match(/(?<=[< ](\w+:)?)([ea]\d+|nil)\b/g);

  test('valid messages go in and come out valid, with the same nodes', async () => {
    expectAgreement(both.reading(messages), messages);
    const replies = both.writing(records);
    expectAgreement(replies, messages);
    await expectValid([...messages, ...replies.map(({ compiled }) => compiled)]);
    for (const [index, { compiled }] of replies.entries()) {
      expect(skeletonOf(compiled)?.sort()).toEqual(skeletonOf(messages[index])?.sort());
      expect(both.conversions.toXml(both.conversions.fromXml(String(compiled)))).toBe(compiled);
    }
  });

  test('JSON carries the same, and meets its schema', () => {
    const { conversions } = both;
    const schema = fromJSONSchema(JSON.parse(jsonSchemaOf(mapping)));
    for (const record of records) {
      const json = conversions.toJson(record);
      expect(schema.safeParse(JSON.parse(json)).error, json).toBeUndefined();
      expect(conversions.toXml(conversions.fromJson(json)), json).toBe(conversions.toXml(record));
    }
    expect(conversions.fromJson(sampleJson(mapping))).toEqual(records.at(-1));
  });

  test('a damaged message is refused alike, or gives a valid reply', async () => {
    const damaged = Array.from({ length: 100 }, () => {
      const message = make();
      const [pattern, change] = [
        [/(?<=<[^/>]*>)[^<]*(?=<\/)|(?<=a\d+=")[^"]*/g, () => WRONG[random(WRONG.length)]],
        [/<((?:t:)?e\d+)\b[^>]*>[^<]*<\/\1>| (t:)?a\d+="[^"]*"/g, () => ''],
        [/<((?:t:)?e\d+)\b[^>]*>[^<]*<\/\1>/g, (found: string) => found.repeat(2)],
      ][random(3)] as [RegExp, (found: string) => string];
      let left = random(message.match(pattern)?.length ?? 1);
      return message.replace(pattern, (found) => (left-- === 0 ? change(found) : found));
    });
    const verdicts = both.reading(damaged);
    expectAgreement(verdicts, damaged);
    const taken = verdicts.flatMap(({ compiled }) =>
      typeof compiled === 'string' ? [Buffer.from(compiled, 'hex')] : [],
    );
    expect(new Set(verdicts.map(({ compiled }) => typeof compiled))).toEqual(new Set(['string', 'number']));
    await expectValid(both.writing(taken).map(({ compiled }) => compiled));
  });

  test('a damaged record is refused by both, or gives a valid reply', async () => {
    const damaged = Array.from({ length: 100 }, (_, index) => {
      const record = Buffer.from(records[index % records.length]);
      record[random(record.length)] = Buffer.from('\0\x01\x03 19YN')[random(8)];
      return record;
    });
    // Floats are left out, since the last digit of an arbitrary one may differ.
    const blurred = (outcome: unknown) =>
      typeof outcome === 'string' ? outcome.replace(/-?\d\.\d+E-?\d+/g, 'float') : 'refused';
    const verdicts = both.writing(damaged).filter(({ compiled }) => compiled !== 201);
    for (const { compiled, expected } of verdicts)
      expect(blurred(compiled), `${compiled} ${expected}`).toBe(blurred(expected));
    await expectValid(verdicts.map(({ compiled }) => compiled).filter((reply) => typeof reply === 'string'));
  });
});
