import { dirname, join } from 'node:path';
import { Toolchain } from '../../../run/batch/toolchain';
import type { RunningStep } from '../program';

/** Native code is kept beside the steps' own folders, and so until the sandbox next starts. */
export function toolchainFor({ scratch, signal, debugger: debugging }: RunningStep): Promise<Toolchain> {
  return Toolchain.open({ cache: join(dirname(scratch), 'native'), signal, instrument: debugging?.instrument });
}
