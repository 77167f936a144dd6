import type { Service } from '../mapping';
import { memberNamesOf } from './calling';
import { batchDriver } from './drivers/batch';
import { cicsDriver } from './drivers/cics';
import { driverOf } from './drivers/driver';
import { imsDriver } from './drivers/ims';
import { inboundConverter } from './inbound';
import { outboundConverter } from './outbound';
import { recordCopybook, recordsOf } from './record';
import { tablesCopybook } from './tables';

export { memberNamesOf, outcomes, SEGMENT_SIZE } from './calling';
export { failures } from './failures';
export { tablesCopybook } from './tables';

export interface CobolFile {
  /** The member's name with `.cbl` for a program or `.cpy` for a copybook. */
  readonly name: string;
  readonly member: string;
  readonly role: keyof ReturnType<typeof memberNamesOf>;
  readonly kind: 'program' | 'copybook';
  readonly text: string;
}

/** The converters, the driver and their copybooks, ready for the host. calling.ts says how a driver is called. */
export function cobolFilesOf(service: Service): CobolFile[] {
  const names = memberNamesOf(service.definition);
  const file = (role: CobolFile['role'], kind: CobolFile['kind'], text: string): CobolFile => {
    const member = names[role];
    return { name: `${member}.${kind === 'program' ? 'cbl' : 'cpy'}`, member, role, kind, text };
  };
  const { name, runtime } = service.definition;
  const copybooks = (['request', 'response'] as const).flatMap((side) => {
    const records = recordsOf(service).all.filter(({ member }) => member === names[side]);
    return records.length > 0 ? file(side, 'copybook', recordCopybook(names[side], records, name)) : [];
  });
  return [
    file('inbound', 'program', inboundConverter(service)),
    file('outbound', 'program', outboundConverter(service)),
    ...(service.role === 'requester' ? [] : [file('driver', 'program', driverOf(service, drivers[runtime](service)))]),
    file('tables', 'copybook', tablesCopybook(service, 'ibm')),
    ...copybooks,
  ];
}

const drivers = { batch: batchDriver, cics: cicsDriver, ims: imsDriver };
