import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { ServiceRequests } from '../protocol/services';
import type { Feature } from './session';

/** Those that write or run must not rest on a copybook whose change no watcher has reported yet. */
const LOOKS_AT_DISK: Record<keyof ServiceRequests, boolean> = {
  'ferrite/service/review': false,
  'ferrite/service/check': false,
  'ferrite/service/plan': true,
  'ferrite/service/generate': true,
  'ferrite/service/map': true,
  'ferrite/service/trial': true,
};

/** Answers the requests about web services. The generator is loaded by the first of them. */
export const serveServices: Feature = (session) => {
  const { connection, workspace, publisher } = session;
  const project = { workspace, roots: () => [...session.roots] };
  let loading: Promise<ServiceRequests> | undefined;
  for (const method of Object.keys(LOOKS_AT_DISK) as (keyof ServiceRequests)[]) {
    connection.onRequest(method, async (params: unknown) => {
      loading ??= import('../ide/service-requests').then(({ serviceRequests }) => serviceRequests(project));
      try {
        if (LOOKS_AT_DISK[method]) publisher.lookAtDisk();
        return (await loading)[method](params as never);
      } catch (thrown) {
        return new ResponseError(
          LSPErrorCodes.RequestFailed,
          thrown instanceof Error ? thrown.message : String(thrown),
        );
      }
    });
  }
  return {};
};
