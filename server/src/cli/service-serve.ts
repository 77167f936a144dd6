import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Place } from '../run/abend';
import { ToolchainError } from '../run/cobc';
import { compileService } from '../serve/compile';
import { Endpoint } from '../serve/endpoint';
import { misplacementsOf } from '../serve/placement';
import { Pool } from '../serve/pool';
import { mismatchOf, runtimeOf } from '../serve/runtimes/choice';
import type { Runtime } from '../serve/runtimes/runtime';
import { listen, LOOPBACK } from '../serve/server';
import { isPli, NO_PLI_COMPILER } from '../services/source';
import type { Diagnostic } from '../text/diagnostic';
import { analyseSource, serviceFileAt } from '../workspace/services';
import { openService } from '../workspace/services-open';
import type { Workspace } from '../workspace/workspace';
import { Status, UsageError } from './status';
import { stopSignal } from './stop';
import { kindOf, pathOf, reportOf, workspaceFor } from './surroundings';

export interface ServeOptions {
  readonly business: readonly string[];
  /** By default, or if 0, any that is free. */
  readonly port?: number | string | undefined;
  readonly include?: readonly string[] | undefined;
  /** How long one call may run, in seconds. */
  readonly timeout?: number | string | undefined;
  readonly stopWithStdin?: boolean | undefined;
}

/** Resolves to the exit status once it has been stopped, and has left nothing behind. */
export async function serve(path: string, options: ServeOptions): Promise<number> {
  const port = numberOf('--port', options.port ?? 0, 0, 65_535);
  const timeout = numberOf('--timeout', options.timeout ?? 10, 1, 3600);
  const { include = [] } = options;
  for (const given of [path, ...options.business]) kindOf(given);
  const file = serviceFileAt(path);
  if (typeof file !== 'string') throw new UsageError(file.message.replace(/\.$/, ''));
  const from = dirname(resolve(file));
  const workspace = workspaceFor(
    include,
    options.business.map((program) => dirname(resolve(program))),
  );
  const opened = openService(resolve(file), workspace, { include });
  const { service, diagnostics, findings } = opened;
  if (opened.analyses.some(isPli)) throw new UsageError(`cannot serve ${file}. ${NO_PLI_COMPILER.slice(0, -1)}`);
  if (service?.role === 'requester')
    throw new UsageError(
      `cannot serve ${file}. It is a requester, which calls a service. Import the contract as a provider`,
    );
  if (!service || diagnostics.length > 0) {
    report([...findings.filter(({ severity }) => severity === 'error'), ...diagnostics], workspace);
    if (service) console.error(`ferrite: the converters are out of date. Run: ferrite service generate ${file}`);
    return Status.InputHasErrors;
  }

  const { definition } = service;
  const own = definition.scenario === 'top-down' ? ['.'] : (definition.copybookPaths ?? []);
  const folders = [...include, ...own.map((folder) => resolve(from, folder))];
  const business = [...new Set(options.business.map((program) => resolve(program)))].map((program) => {
    const analysed = analyseSource(program, workspace, folders);
    if ('message' in analysed) throw new UsageError(`cannot read ${program}: ${analysed.message}`);
    return { analysis: analysed, compilerOptions: workspace.settingsFor(analysed.source.uri).compilerOptions };
  });

  const analyses = opened.analyses.flatMap((analysis) => (isPli(analysis) ? [] : analysis));
  const runtime = runtimeOf(service, analyses);
  const misplacements = misplacementsOf(runtime, analyses);
  report(misplacements, workspace);
  if (misplacements.some(({ severity }) => severity === 'error')) return Status.InputHasErrors;

  const signal = stopSignal(options.stopWithStdin === true);
  const into = mkdtempSync(join(tmpdir(), 'ferrite-serve-'));
  try {
    console.error(`Compiling ${service.definition.name} with GnuCOBOL...`);
    const { executable, diagnostics } = await compileService(service, { from, business, workspace, into, signal });
    report(diagnostics, workspace);
    if (!executable) return Status.InputHasErrors;
    const mismatch = mismatchOf(service, executable);
    if (mismatch !== undefined) throw new UsageError(mismatch);
    const pool = new Pool(executable, into);
    await serveUntil(signal, endpointOf(runtime, pool, timeout), port).finally(() => pool.close());
    return Status.Fine;
  } catch (thrown) {
    if (signal.aborted) return Status.Fine;
    throw thrown instanceof ToolchainError ? new UsageError(thrown.message) : thrown;
  } finally {
    rmSync(into, { recursive: true, force: true, maxRetries: 5 });
    if (options.stopWithStdin) process.stdin.destroy();
  }
}

function endpointOf(runtime: Runtime, pool: Pool, timeout: number): Endpoint {
  // A request or a program must not be able to steer the terminal.
  const log = (text: string) => console.error(text.replace(/\p{Cc}/gu, ' '));
  const nameOf = ({ uri, line }: Place) => `${pathOf(uri)}:${line}`;
  return new Endpoint(runtime, pool, { timeout, log, nameOf });
}

async function serveUntil(signal: AbortSignal, endpoint: Endpoint, port: number): Promise<void> {
  const server = await listen(endpoint, port).catch((thrown: unknown) => {
    const { code, message } = thrown as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'another program has it. Choose another with --port' : message;
    throw new UsageError(`cannot listen on port ${port}: ${reason}`);
  });
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  console.error(`The contracts are at ${address}?wsdl and ${address}openapi.json`);
  console.log(address);
  if (!signal.aborted) await once(signal, 'abort');
  server.close().closeAllConnections();
}

function report(diagnostics: readonly Diagnostic[], workspace: Workspace): void {
  if (diagnostics.length > 0) process.stderr.write(reportOf(diagnostics, workspace, 'text', process.stderr));
}

function numberOf(flag: string, given: number | string, least: number, most: number): number {
  const number = /^\d+$/.test(String(given)) ? Number(given) : NaN;
  if (number >= least && number <= most) return number;
  throw new UsageError(`${flag} needs a whole number from ${least} to ${most}, and not ${given}`);
}
