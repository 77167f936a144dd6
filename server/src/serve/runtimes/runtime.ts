import type { Analysis } from '../../cobol/analysis';
import type { Area, RunUnit } from '../../run/run-unit';
import { memberNamesOf, outcomes } from '../../services/cobol/calling';
import { bytesFor } from '../../services/cobol/drivers/driver';
import type { DerivedService } from '../../services/derived';
import { asciiTwinOf, type CodePage, codePageOf, ConversionError } from '../../text/code-pages/code-page';
import { countOf } from '../../text/prose';
import type { SoapVersion } from '../envelope';
import { Failure } from '../failure';
import { LocalRecord } from '../local-record';
import type { DriverReply } from '../soap';

/** A stand-in for what calls a driver on the host. services/cobol/calling.ts says how each is called. */
export abstract class Runtime {
  /** Of the programs' text. */
  readonly codePage: CodePage;
  readonly records: { readonly request: LocalRecord; readonly response: LocalRecord };
  protected readonly driver: string;
  protected readonly program: string;

  constructor(
    readonly service: DerivedService,
    analysis: Analysis,
  ) {
    const { definition, request, response } = service;
    this.codePage = asciiTwinOf(codePageOf(definition.codePages.host));
    this.records = {
      request: new LocalRecord(request, analysis, this.codePage),
      response: new LocalRecord(response, analysis, this.codePage),
    };
    this.driver = memberNamesOf(definition).driver.toUpperCase();
    this.program = definition.program.toUpperCase();
  }

  /** Hands the element of a SOAP body to the driver. */
  abstract drive(unit: RunUnit, element: string, version: SoapVersion): Promise<DriverReply>;

  /** Hands the request record to the business program as the driver would, and resolves to the response record. */
  abstract call(unit: RunUnit, request: Uint8Array): Promise<Uint8Array>;

  /** A plain CALL. */
  protected async callWithRecords(unit: RunUnit, request: Uint8Array): Promise<Uint8Array> {
    const { areas } = this.service;
    const isShared = !areas.includes('response');
    const input = await unit.allocate(isShared ? this.records.response.completed(request) : request);
    const output = isShared ? input : await unit.allocate(this.records.response.initial);
    const passed: Area[] = [];
    for (const area of areas)
      passed.push(
        typeof area === 'string'
          ? { request: input, response: output }[area]
          : await unit.allocate(new Uint8Array(bytesFor(area))),
      );
    await unit.call(this.program, passed);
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
