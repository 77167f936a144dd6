import type { Analysis } from '../../cobol/analysis';
import type { Executable } from '../../run/run-unit';
import type { Service } from '../../services/mapping';
import { listOf } from '../../text/prose';
import { BatchRuntime } from './batch';
import { CicsRuntime } from './cics';
import { ImsRuntime } from './ims';
import type { Runtime } from './runtime';

const RUNTIMES = { batch: BatchRuntime, cics: CicsRuntime, ims: ImsRuntime };

export function runtimeOf(service: Service, analyses: readonly Analysis[]): Runtime {
  return new RUNTIMES[service.definition.runtime](service, analyses);
}

/** Why calls of the service could not work with these programs, if there is a reason. */
export function mismatchOf({ definition, operations }: Service, { programs }: Executable): string | undefined {
  for (const { program } of operations) {
    const business = programs.get(program.toUpperCase());
    if (!business)
      return `the service calls ${program}, and the programs here are ${listOf([...programs.keys()], 'and')}. Name its file after --business`;
    if (business.translated && definition.runtime !== 'cics')
      return `${program} has EXEC CICS commands. Generate the service with --runtime cics`;
  }
  return undefined;
}
