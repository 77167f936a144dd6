import { fitted } from '../../../run/batch/characters';
import {
  emptyMedium,
  isKeyed,
  type Medium,
  type Opening,
  type Refusal,
  type Stream,
} from '../../../run/batch/files/medium';
import { capacityOf, type Format, formatOf, MAX_RECORD } from '../../catalog/attributes';
import type { Dd } from '../program';
import type { Clusters } from './clusters';

/** Opens a program's file on a DD, if the two agree. */
export async function openDd(dd: Dd, opening: Opening, clusters: Clusters): Promise<Medium | Refusal> {
  const [dataSet] = dd.dataSets;
  const attributes = dd.kind === 'data-set' ? dataSet?.current().attributes : undefined;
  const { organization } = opening;
  if (organization === 'relative' && dd.kind !== 'dummy')
    return refusal(39, 'It is RELATIVE, and the sandbox has no relative data sets. ferrite run can run it on a file.');
  if (dataSet && attributes?.organization === 'KSDS') {
    if (organization === 'indexed') return clusters.open(dataSet, attributes, opening);
    return refusal(39, `${dataSet.name} is a KSDS, and the file is not INDEXED.`);
  }
  if (!isKeyed(opening)) return openStream(dd, opening);
  return dd.kind === 'dummy' ? emptyMedium(opening) : refusal(39, `It is INDEXED, and DD ${dd.name} is not a KSDS.`);
}

const refusal = (status: number, reason: string): Refusal => ({ kind: 'refusal', status, reason });

async function openStream(dd: Dd, opening: Opening): Promise<Stream | Refusal> {
  const { mode, isVariable, isPrint, length } = opening;
  const isMember = dd.dataSets[0]?.member !== undefined;
  const allowed = {
    INPUT: dd.kind !== 'sysout',
    OUTPUT: dd.kind !== 'in-stream',
    EXTEND: dd.kind !== 'in-stream' && !isMember,
    'I-O': dd.kind === 'dummy' || (dd.kind === 'data-set' && dd.dataSets.length === 1),
  };
  if (!allowed[mode]) return refusal(37, `DD ${dd.name} cannot be opened ${mode}.`);
  if (length + (isVariable ? 4 : 0) > MAX_RECORD) return refusal(39, `Its records are over ${MAX_RECORD} bytes long.`);
  const wanted = formatOf(`${isVariable ? 'V' : 'F'}B${isPrint ? 'A' : ''}`, length + (isVariable ? 4 : 0));
  const conflict = conflictOf(dd, wanted, opening);
  if (conflict) return refusal(39, conflict);
  if (mode === 'INPUT') return { kind: 'stream', input: dd.read(), close: () => undefined };

  const [dataSet] = dd.kind === 'data-set' ? dd.dataSets : [];
  if (!dataSet || mode === 'OUTPUT') {
    const output = dd.write(wanted);
    return { kind: 'stream', write: (record) => output.write(fit(record, output.format)), close: () => output.close() };
  }
  // Whatever the disposition, every old record is written again, and once only.
  const { catalog, name, member } = dataSet;
  const format = dataSet.current().attributes.format ?? { ...wanted, ...dd.format };
  const writer = catalog.write({ name, member }, { format });
  const write = (record: Uint8Array) => writer.write(fit(record, format));
  try {
    if (mode === 'EXTEND') for await (const batch of dd.read()) batch.forEach(write);
  } catch (thrown) {
    writer.discard();
    throw thrown;
  }
  if (mode === 'EXTEND') return { kind: 'stream', write, close: () => writer.commit() };
  let isWhole = false;
  async function* input() {
    try {
      yield* dd.read();
      isWhole = true;
    } finally {
      if (!isWhole) writer.discard();
    }
  }
  return { kind: 'stream', input: input(), write, close: () => (isWhole ? writer.commit() : undefined) };
}

function fit(record: Uint8Array, format: Format): Uint8Array {
  const most = capacityOf(format);
  return fitted(record, format.recfm.startsWith('F') ? most : Math.min(record.length, most));
}

function conflictOf({ name, kind, format }: Dd, wanted: Format, opening: Opening): string | undefined {
  const { recfm = wanted.recfm, lrecl = wanted.lrecl } = format;
  if ((kind !== 'data-set' && kind !== 'in-stream') || recfm.startsWith('U') || opening.organization === 'line')
    return undefined;
  const fits = !opening.isVariable ? lrecl === wanted.lrecl : opening.mode === 'INPUT' || lrecl >= wanted.lrecl;
  if (fits && recfm.startsWith(wanted.recfm.charAt(0))) return undefined;
  const advice = opening.isPrint
    ? ' ADVANCING adds a byte for carriage control, unless the program is compiled with NOADV.'
    : '';
  return `It needs RECFM=${wanted.recfm},LRECL=${wanted.lrecl}, and DD ${name} has RECFM=${recfm},LRECL=${lrecl}.${advice}`;
}
