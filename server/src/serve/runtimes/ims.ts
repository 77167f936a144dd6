import { runTransaction } from '../../run/ims';
import type { RunUnit } from '../../run/run-unit';
import { outcomes, SEGMENT_SIZE } from '../../services/cobol/files';
import { Failure } from '../failure';
import { type DriverReply, NO_REPLY } from '../soap';
import { Runtime, type Served } from './runtime';

/** Plays the adapter that calls the driver on the way in and on the way out, and has IMS run the transaction between. */
export class ImsRuntime extends Runtime {
  async drive(unit: RunUnit, element: string): Promise<DriverReply> {
    const area = await this.allocateMessage(unit, element);
    const segment = await unit.allocate(new Uint8Array(), SEGMENT_SIZE);
    const number = await unit.allocate(Uint8Array.of(0, 0, 0, 1));
    const rest = this.operations.length > 1 ? [area, segment, number] : [area, segment];
    const convert = async (direction: 'I' | 'O') =>
      unit.call(this.driver, [await unit.allocate(Buffer.from(direction)), ...rest]);

    const outcome = await convert('I');
    const operation = this.operations[(await unit.read(number)).readInt32BE() - 1];
    if (outcome !== outcomes.replied || !operation) return this.replyIn(unit, area, outcome);
    const length = (await unit.read({ ...segment, length: 2 })).readUInt16BE();
    const reply = await this.transact(unit, operation, await unit.read({ ...segment, length }));
    if (!operation.response) return NO_REPLY;
    unit.write(segment, reply);
    return this.replyIn(unit, area, await convert('O'));
  }

  async call(unit: RunUnit, operation: Served, request: Uint8Array): Promise<Uint8Array> {
    const { ownHead, codeSize, replyHead } = framingOf(operation);
    const code = this.codePage.encode(this.service.definition.ims.transactionCode.padEnd(codeSize));
    const data = request.subarray(ownHead, operation.request.record.lengthOf(request));
    const reply = await this.transact(unit, operation, segmentOf(code, data));
    return operation.response?.record.completed(reply.subarray(replyHead)) ?? reply;
  }

  private async transact(unit: RunUnit, operation: Served, segment: Buffer): Promise<Buffer> {
    const { program, response } = operation;
    if (![...unit.executable.programs.values()].some(({ callsIms }) => callsIms))
      return this.transactFor(unit, operation, segment);
    const [reply = response ? undefined : segment] = await runTransaction(unit, program, segment);
    if (!reply) throw new Failure('program', `${program} ended without inserting a reply.`);
    return reply;
  }

  /** Takes the message and inserts the reply for a program that only knows its records. */
  private async transactFor(unit: RunUnit, operation: Served, segment: Buffer): Promise<Buffer> {
    const { ownHead, codeSize, replyHead } = framingOf(operation);
    const given = Buffer.concat([segment.subarray(0, ownHead), segment.subarray(LENGTHS + codeSize)]);
    const response = await this.callWithRecords(unit, operation, operation.request.record.completed(given));
    return segmentOf(response.subarray(LENGTHS - replyHead));
  }
}

/** In bytes: how much of LL, ZZ and the code the request record has, and how much of a reply its record lacks. */
function framingOf({ prefixes: { request, response } }: Served) {
  const { lengths, code } = request;
  return {
    ownHead: lengths.length > 0 ? LENGTHS + (code?.length ?? 0) : 0,
    codeSize: code?.length ?? 8,
    replyHead: response.lengths.length > 0 ? 0 : LENGTHS,
  };
}

/** The bytes of LL and ZZ. */
const LENGTHS = 4;

function segmentOf(...parts: Uint8Array[]): Buffer {
  const segment = Buffer.concat([Buffer.alloc(LENGTHS), ...parts]);
  if (segment.length > SEGMENT_SIZE) throw new Failure('program', 'The record is too long for a segment.');
  segment.writeUInt16BE(segment.length);
  return segment;
}
