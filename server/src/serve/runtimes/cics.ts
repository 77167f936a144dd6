import type { Channel, Container } from '../../run/cics/containers';
import { CicsTask } from '../../run/cics/task';
import type { RunUnit } from '../../run/run-unit';
import { codePageOf } from '../../text/code-pages/code-page';
import { ENVELOPES, type SoapVersion } from '../envelope';
import { Failure } from '../failure';
import { type DriverReply, NO_REPLY } from '../soap';
import { converted, Runtime, type Served } from './runtime';

/** Plays the provider pipeline, which links to an XML-aware program with the SOAP body in a container. */
export class CicsRuntime extends Runtime {
  private tasks = 0;

  async drive(unit: RunUnit, element: string, version: SoapVersion): Promise<DriverReply> {
    const body = `<soap:Body xmlns:soap="${ENVELOPES[version]}">${element}</soap:Body>`;
    const containers = new Map<string, Container>([
      [BODY, { bytes: Buffer.from(body), page: codePageOf('UTF-8') }],
      ['DFHWS-SOAPLEVEL', { bytes: Uint8Array.of(0, 0, 0, version === '1.1' ? 1 : 2) }],
    ]);
    await this.taskIn(unit).link(this.driver, { channel: { name: 'PIPELINE', containers } });
    if (containers.has('DFHNORESPONSE')) return NO_REPLY;
    const { bytes, page } = containers.get(BODY) ?? {};
    if (!bytes || !page) throw new Failure('bad-reply', `The driver left no text in ${BODY}.`);
    return { xml: converted('bad-reply', () => page.decode(bytes)), form: 'body' };
  }

  async call(unit: RunUnit, operation: Served, request: Uint8Array): Promise<Uint8Array> {
    const { program, response } = operation;
    const { record } = response ?? operation.request;
    const { cics } = this.service.definition;
    if (cics.interface === 'commarea') {
      const commarea = await unit.allocate(record.completed(request));
      await this.taskIn(unit).link(program, { commarea });
      return unit.read(commarea);
    }
    const given = { bytes: request.subarray(0, operation.request.record.lengthOf(request)) };
    const channel: Channel = { name: cics.channel, containers: new Map([[cics.container, given]]) };
    await this.taskIn(unit).link(program, { channel });
    if (!response) return request;
    const { bytes } = channel.containers.get(cics.responseContainer) ?? {};
    if (!bytes) throw new Failure('program', `${program} left no container ${cics.responseContainer}.`);
    return record.completed(bytes);
  }

  private taskIn(unit: RunUnit): CicsTask {
    return new CicsTask(unit, this.codePage, { id: PIPELINE_TRANSACTION, number: ++this.tasks });
  }
}

const BODY = 'DFHWS-BODY';
const PIPELINE_TRANSACTION = 'CPIH';
