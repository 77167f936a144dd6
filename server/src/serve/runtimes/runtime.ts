import type { Analysis } from '../../cobol/analysis';
import { currencySignsOf } from '../../cobol/record-codec';
import type { Area, RunUnit } from '../../run/run-unit';
import { memberNamesOf, outcomes } from '../../services/cobol/calling';
import { bytesFor } from '../../services/cobol/drivers/driver';
import { Conversions } from '../../services/conversion/conversion';
import type { Operation, Service } from '../../services/mapping';
import { asciiTwinOf, type CodePage, codePageOf, ConversionError } from '../../text/code-pages/code-page';
import { countOf } from '../../text/prose';
import type { SoapVersion } from '../envelope';
import { Failure } from '../failure';
import { type DriverReply, NO_REPLY } from '../soap';

/** An operation with the conversions of its messages. */
export interface Served extends Omit<Operation, 'request' | 'response' | 'fault'> {
  readonly request: Conversions;
  readonly response: Conversions | undefined;
  readonly fault: Conversions | undefined;
}

/** A stand-in for what calls a driver on the host. services/cobol/calling.ts says how each is called. */
export abstract class Runtime {
  /** Of the programs' text. */
  readonly codePage: CodePage;
  readonly operations: readonly Served[];
  protected readonly driver: string;

  constructor(
    readonly service: Service,
    analyses: readonly Analysis[],
  ) {
    const { definition, operations } = service;
    const { codePages, illegalCharacters } = definition;
    const currencySigns = new Map(analyses.flatMap((analysis) => [...currencySignsOf(analysis)]));
    const settings = { hostCodePage: codePages.host, illegalCharacters, currencySigns };
    this.codePage = asciiTwinOf(codePageOf(codePages.host));
    this.operations = operations.map(({ request, response, fault, program, ...operation }) => ({
      ...operation,
      program: program.toUpperCase(),
      request: new Conversions(request, settings),
      response: response && new Conversions(response, settings),
      fault: fault && new Conversions(fault, settings),
    }));
    this.driver = memberNamesOf(definition).driver.toUpperCase();
  }

  /** Hands the element of a SOAP body to the driver. */
  abstract drive(unit: RunUnit, element: string, version: SoapVersion): Promise<DriverReply>;

  /**
   * Hands the request record to the business program as the driver would, and resolves to the response record. What it
   * gives for a one-way operation means nothing.
   */
  abstract call(unit: RunUnit, operation: Served, request: Uint8Array): Promise<Uint8Array>;

  /** A plain CALL. */
  protected async callWithRecords(unit: RunUnit, operation: Served, request: Uint8Array): Promise<Uint8Array> {
    const { areas, program } = operation;
    const { record } = operation.response ?? operation.request;
    const isShared = !areas.includes('response');
    const input = await unit.allocate(isShared ? record.completed(request) : request);
    const output = isShared ? input : await unit.allocate(record.initial);
    const passed: Area[] = [];
    for (const area of areas)
      passed.push(
        typeof area === 'string'
          ? { request: input, response: output }[area]
          : await unit.allocate(new Uint8Array(bytesFor(area))),
      );
    await unit.call(program, passed);
    return unit.read(output);
  }

  /** The AREA of a batch or IMS driver. */
  protected allocateMessage(unit: RunUnit, element: string): Promise<Area> {
    const { codePages, messageSize } = this.service.definition;
    const text = converted('malformed', () => codePageOf(codePages.inbound).encode(element));
    if (text.length > messageSize)
      throw new Failure('too-long', `In its code page the request is longer than ${countOf(messageSize, 'byte')}.`);
    const length = Buffer.alloc(4);
    length.writeUInt32BE(text.length);
    return unit.allocate(Buffer.concat([length, text]), length.length + messageSize);
  }

  protected async replyIn(unit: RunUnit, { address }: Area, outcome: number): Promise<DriverReply> {
    const { codePages, messageSize } = this.service.definition;
    const length = (await unit.read({ address, length: 4 })).readUInt32BE();
    const isOneWay = this.operations.some(({ response }) => !response);
    if (length === 0 && outcome === outcomes.replied && isOneWay) return NO_REPLY;
    if (length === 0 || length > messageSize)
      throw new Failure('bad-reply', `The driver ended with return code ${outcome}, and left no reply.`);
    const bytes = await unit.read({ address: address + 4n, length });
    const form =
      outcome === outcomes.replied ? 'response' : outcome === outcomes.requestRefused ? 'refusal' : 'failure';
    return { xml: converted('bad-reply', () => codePageOf(codePages.outbound).decode(bytes)), form };
  }
}

export function converted<Result>(kind: Failure['kind'], convert: () => Result): Result {
  try {
    return convert();
  } catch (thrown) {
    throw thrown instanceof ConversionError ? new Failure(kind, thrown.message) : thrown;
  }
}
