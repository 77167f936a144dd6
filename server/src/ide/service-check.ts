import type { ServiceCheck } from '../protocol/services';
import { openService } from '../workspace/services-open';
import { uriOfPath } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';
import { rangeOf } from './ranges';
import { pathOf } from './service-origin';

/**
 * How a service file stands against what it is made from. A file of the wrong shape gets no findings: the JSON Schema reports
 * that, and the file may well be another tool's.
 */
export function checkService(uri: string, text: string, workspace: Workspace): ServiceCheck {
  const path = pathOf(uri);
  const { definition, sources, diagnostics } = openService(path, workspace, { text });
  if (!definition) return { findings: [], restsOn: [] };
  const member = { uri, text };
  return {
    findings: diagnostics.map(({ severity, code, message, ...span }) => ({
      range: rangeOf(member, span),
      severity: severity === 'error' ? severity : 'warning',
      code,
      message,
    })),
    restsOn: sources.map(uriOfPath),
  };
}
