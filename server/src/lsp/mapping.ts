import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { MappingRequests } from '../protocol/mapping';
import type { Feature } from './session';

const METHODS: readonly (keyof MappingRequests)[] = [
  'ferrite/mapping/view',
  'ferrite/mapping/change',
  'ferrite/mapping/addOperation',
  'ferrite/mapping/preview',
];

/** Answers the mapping editor. Its code is loaded by the first request. */
export const serveMapping: Feature = ({ connection, workspace }) => {
  let loading: Promise<MappingRequests> | undefined;
  for (const method of METHODS) {
    connection.onRequest(method, (params: unknown) => {
      loading ??= import('../ide/mapping-requests').then(({ mappingRequests }) => mappingRequests(workspace));
      return loading
        .then((requests) => requests[method](params as never))
        .catch((thrown: unknown) => new ResponseError(LSPErrorCodes.RequestFailed, (thrown as Error).message));
    });
  }
  return {};
};
