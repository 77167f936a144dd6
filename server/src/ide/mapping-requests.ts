import { basename } from 'node:path';
import type { MappingPlace, MappingRequests, MappingView, MessageView } from '../protocol/mapping';
import { changed, withoutOperation, withRecord } from '../services/meet/change';
import { isError } from '../services/meet/message';
import { sidesOf } from '../services/meet/operation';
import { previewOf } from '../services/meet/preview';
import { structuresOf } from '../services/structures';
import type { Diagnostic } from '../text/diagnostic';
import { conversionSettingsFor } from '../workspace/mapping-service';
import { MappingSides } from '../workspace/mapping-sides';
import { addOperation, changeSource, openMapping, type OperationDraft } from '../workspace/mappings';
import { pathOfUri, uriOfPath } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';
import { nodeRowsOf, recordRowsOf } from './mapping-rows';
import { rangeOf } from './ranges';
import { pathOf } from './service-origin';

/** What the mapping editor asks. It keeps nothing of a mapping: each request brings the text. */
export function mappingRequests(workspace: Workspace): MappingRequests {
  const sides = new MappingSides(workspace);
  const open = ({ uri, text, operation, side }: MappingPlace) => {
    const opened = openMapping(pathOf(uri), workspace, { text, sides });
    const draft = opened.drafts.find((one) => one.operation.name === operation) ?? opened.drafts[0];
    const shown = draft?.operation.response ? side : 'request';
    const refuse = (): never => {
      throw new Error(opened.faults[0]?.message ?? 'The mapping file has no such message.');
    };
    return { ...opened, draft, side: shown, mapped: draft?.messages[shown], refuse };
  };
  return {
    'ferrite/mapping/view': (place): MappingView => {
      const { file, offered, draft, side, diagnostics, faults, restsOn } = open(place);
      const [own, member] = [uriOfPath(pathOf(place.uri)), { uri: place.uri, text: place.text }];
      const textOf = (fault: Diagnostic) => {
        const home = fault.uri === own ? member : workspace.read(fault.uri);
        const line = 'text' in home ? `, line ${rangeOf(home, fault).start.line + 1}` : '';
        return `${decodeURIComponent(basename(fault.uri))}${line}: ${fault.message}`;
      };
      return {
        operations: offered.map((name) => ({ name, isMapped: Object.hasOwn(file?.operations ?? {}, name) })),
        operation: draft?.operation.name,
        program: draft?.given.program,
        sides: (draft ? sidesOf(draft.operation) : []).map((one) => ({
          side: one,
          errors: draft?.messages[one]?.findings.filter(isError).length ?? 1,
        })),
        message: draft && messageViewOf(draft, side),
        faults: faults.slice(0, 5).map(textOf),
        diagnostics: diagnostics
          .filter(({ uri }) => uri === own)
          .map(({ severity, code, message, ...span }) => ({
            severity: severity === 'hint' ? 'info' : severity,
            code,
            message,
            range: rangeOf(member, span),
          })),
        restsOn,
      };
    },
    'ferrite/mapping/change': ({ change, ...place }) => {
      const { file, draft, side, mapped, refuse } = open(place);
      if (!file || !draft) return refuse();
      const [{ uri, text }, { name }] = [place, draft.operation];
      if (change.kind === 'record') return withRecord(text, name, side, change.record);
      if (change.kind === 'source')
        return changeSource(pathOf(uri), sides, { file, text }, draft, pathOf(change.source));
      if (change.kind === 'removeOperation') return withoutOperation(text, name);
      return mapped ? changed(text, name, mapped.message, change) : refuse();
    },
    'ferrite/mapping/addOperation': (place) => {
      const { file, refuse } = open(place);
      const { uri, text, operation } = place;
      if (!file || operation === undefined) return refuse();
      const result = addOperation(pathOf(uri), workspace, { file, text }, { operation });
      if ('problem' in result) throw new Error(result.problem);
      return result.text;
    },
    'ferrite/mapping/preview': ({ input, services, ...place }) => {
      const { mapped, refuse } = open(place);
      const settings = conversionSettingsFor(
        pathOf(place.uri),
        services.flatMap((uri) => pathOfUri(uri) ?? []),
      );
      return mapped ? previewOf(mapped, input, settings) : refuse();
    },
  };
}

/** It has no rows if its record is gone, and another can then be chosen. */
function messageViewOf({ given, analysis, messages }: OperationDraft, side: MessageView['side']): MessageView {
  const mapped = messages[side];
  return {
    side,
    record: given[side]?.record ?? '',
    records: structuresOf(analysis).flatMap(({ name, field, ancestors }) =>
      !field.type || ancestors.every((group) => group.name === undefined) ? name : [],
    ),
    nodes: mapped ? nodeRowsOf(mapped.message) : [],
    fields: mapped ? recordRowsOf(mapped.message) : [],
    findings: mapped?.findings ?? [],
  };
}
