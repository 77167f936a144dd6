import type { RunUnit } from '../../run/run-unit';
import type { DriverReply } from '../soap';
import { Runtime, type Served } from './runtime';

export class BatchRuntime extends Runtime {
  async drive(unit: RunUnit, element: string): Promise<DriverReply> {
    const area = await this.allocateMessage(unit, element);
    return this.replyIn(unit, area, await unit.call(this.driver, [area]));
  }

  call(unit: RunUnit, operation: Served, request: Uint8Array): Promise<Uint8Array> {
    return this.callWithRecords(unit, operation, request);
  }
}
