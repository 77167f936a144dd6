import { declarationOf } from '../cobol/converters';
import { memberNamesOf } from '../cobol/files';
import type { Call, Result } from '../cobol/run-fixture';
import type { Mapping, Service } from '../mapping';
import { Conversions, Refusal } from './conversion';

/** What a conversion gives: a record in hexadecimal, an element, or the number of a failure. */
export type Outcome = string | number | undefined;

export interface Verdict {
  readonly compiled: Outcome;
  readonly expected: Outcome;
}

/** Puts the same input through the compiled converters of a service's one operation, and through Conversions. */
export class Comparison {
  readonly conversions: Conversions;

  constructor(
    private readonly service: Service,
    mapping: Mapping,
    private readonly run: (calls: readonly Call[]) => Result[],
  ) {
    const { codePages, illegalCharacters } = service.definition;
    this.conversions = new Conversions(mapping, { hostCodePage: codePages.host, illegalCharacters });
  }

  reading(messages: readonly string[]): Verdict[] {
    const { conversions } = this;
    const { record } = conversions;
    const program = memberNamesOf(this.service.definition).inbound;
    const results = this.run(
      messages.map((text) => ({ program, text: Buffer.from(text), keep: record.initial.length })),
    );
    const hexOf = (bytes: Uint8Array) => Buffer.from(bytes.subarray(0, record.lengthOf(bytes))).toString('hex');
    return results.map((result, index) => ({
      compiled: failureIn(result) ?? hexOf(result.record),
      expected: outcomeOf(() => hexOf(conversions.fromXml(messages[index] ?? ''))),
    }));
  }

  writing(records: readonly Uint8Array[]): Verdict[] {
    const { definition } = this.service;
    const results = this.run(records.map((record) => ({ program: memberNamesOf(definition).outbound, record })));
    return results.map((result, index) => ({
      compiled: failureIn(result) ?? String(result.text).replace(declarationOf(definition), ''),
      expected: outcomeOf(() => this.conversions.toXml(records[index] ?? new Uint8Array())),
    }));
  }
}

const failureIn = ({ code, feedback }: Result): number | undefined =>
  code === 0 ? undefined : feedback.readInt16BE(2);

function outcomeOf(convert: () => string): Outcome {
  try {
    return convert();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.number;
    throw thrown;
  }
}
