import { join } from 'node:path';
import { findCodePage, unknownCodePage } from '../text/code-pages/code-page';
import type { Diagnostic } from '../text/diagnostic';
import { countOf } from '../text/prose';
import { needsConsent, OutputError, type OutputPlan, type PlannedFile } from '../workspace/services-plan';
import { writeOutput } from '../workspace/services-write';
import { uriOfPath } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';
import { Status, UsageError } from './status';
import { pathOf, reportOf } from './surroundings';

const DEEDS: Record<PlannedFile['state'], string> = {
  new: 'created',
  unchanged: 'unchanged',
  outdated: 'updated',
  edited: 'overwritten',
  foreign: 'overwritten',
  obsolete: 'deleted',
};

const deedOf = ({ state, isUsers }: PlannedFile): string => (isUsers && state === 'unchanged' ? 'kept' : DEEDS[state]);

/** Writes what is planned and lists it, or says what stands in the way. Returns the exit status. */
export function deliver(plans: readonly OutputPlan[], force: boolean): number {
  const files = plans.flatMap(({ folder, files }) =>
    files.map((file) => ({ ...file, path: pathOf(uriOfPath(join(folder, file.name))) })),
  );
  const atRisk = files.filter(needsConsent);
  if (atRisk.length > 0 && !force) {
    for (const { path, state } of atRisk)
      console.error(`${path} ${state === 'edited' ? 'was edited by hand' : 'was not generated for this service'}.`);
    console.error(`ferrite: nothing was written. To overwrite ${countOf(atRisk.length, 'file')}, add --force`);
    return Status.InputHasErrors;
  }
  writeOutput(
    plans,
    atRisk.map(({ name }) => name),
  );
  process.stdout.write(files.map((file) => `${deedOf(file).padEnd(12)}${file.path}\n`).join(''));
  for (const { path } of files.filter(({ isBehind }) => isBehind))
    console.error(
      `ferrite: warning: ${path} is yours and was kept, but may no longer fit the service. To see how it would start now, move it away and generate again.`,
    );
  return Status.Fine;
}

/** Prints the diagnostics, and returns the exit status if any is an error. */
export function refusal(diagnostics: readonly Diagnostic[], workspace: Workspace): number | undefined {
  process.stderr.write(reportOf(diagnostics, workspace, 'text', process.stderr));
  if (diagnostics.some(({ code }) => code === 'unreadable')) return Status.Unusable;
  return diagnostics.some(({ severity }) => severity === 'error') ? Status.InputHasErrors : undefined;
}

/** The CCSID that --codepage names, if it was given. */
export function codePageIn(flag: string | undefined): number | undefined {
  const ccsid = flag === undefined ? undefined : findCodePage(flag)?.ccsid;
  if (flag !== undefined && ccsid === undefined) throw new UsageError(unknownCodePage(flag));
  return ccsid;
}

/** Runs a command. A folder that cannot take its output is reported as wrong usage. */
export function reporting(command: () => number): number {
  try {
    return command();
  } catch (thrown) {
    throw thrown instanceof OutputError ? new UsageError(thrown.message) : thrown;
  }
}
