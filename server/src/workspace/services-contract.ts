import type { ContractOptions } from '../services/definition';
import type { ContractReading } from '../services/import/contract';
import { readContract } from '../services/import/read';
import type { Problem } from '../text/diagnostic';
import { pathOfUri, uriOfPath } from './uri';
import type { Workspace } from './workspace';

/** Reads a contract and what it imports, from the disk or from an editor that has them open. */
export function readContractAt(
  path: string,
  workspace: Workspace,
  options?: ContractOptions,
): ContractReading | Problem {
  const member = workspace.read(uriOfPath(path));
  if (!('text' in member)) return member;
  const lookup = (uri: string) => {
    const read = pathOfUri(uri) === undefined ? undefined : workspace.read(uri);
    return read && 'text' in read ? read : undefined;
  };
  return readContract(member, lookup, options);
}
