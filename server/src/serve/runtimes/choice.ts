import type { Analysis } from '../../cobol/analysis';
import type { Executable } from '../../run/run-unit';
import type { DerivedService } from '../../services/derived';
import { listOf } from '../../text/prose';
import { BatchRuntime } from './batch';
import { CicsRuntime } from './cics';
import { ImsRuntime } from './ims';
import type { Runtime } from './runtime';

const RUNTIMES = { batch: BatchRuntime, cics: CicsRuntime, ims: ImsRuntime };

export function runtimeOf(service: DerivedService, analysis: Analysis): Runtime {
  return new RUNTIMES[service.definition.runtime](service, analysis);
}

/** Why no call of the service could work with these programs, if there is a reason. */
export function mismatchOf(
  { definition: { program, runtime } }: DerivedService,
  { programs }: Executable,
): string | undefined {
  const business = programs.get(program.toUpperCase());
  if (!business)
    return `the service calls ${program}, and the programs here are ${listOf([...programs.keys()], 'and')}. Name its file after --business`;
  if (business.translated && runtime !== 'cics')
    return `${program} has EXEC CICS commands. Generate the service with --runtime cics`;
  return undefined;
}
