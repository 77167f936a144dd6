import { basename, dirname, resolve } from 'node:path';
import type { MessageReview, MessageSide, ServiceDraft } from '../protocol/services';
import { sampleJson, sampleXml } from '../services/contracts/samples';
import type { BottomUpDefinition } from '../services/definition';
import type { DerivedService } from '../services/derived';
import { exposureOf } from '../services/pli/misfits';
import { serviceOf } from '../services/service';
import { messageSizeFor } from '../services/sizes';
import { isPli, type ServiceSource } from '../services/source';
import { findStructure } from '../services/structures';
import { placesFrom, sourcePathsOf } from '../workspace/services';
import { fileNameOf } from '../workspace/uri';
import { type Design, outputOf, type Start } from './service-design';
import { rowsOf, structureOptions } from './service-fields';
import { changeIn, type Origin } from './service-origin';
import { atField, defaultsFor, restructured, settingsOf, withChoices } from './service-settings';

export function designBottomUp(draft: ServiceDraft, start: Start, { path, saved, analysis }: Origin): Design {
  const base = saved
    ? restructured(saved, analysis, draft.settings)
    : defaultsFor(analysis, basename(path), draft.settings);
  const output = outputOf(draft, start, base.name);
  const searched = (saved?.copybookPaths ?? []).map((one) => resolve(dirname(path), one));
  let definition = {
    ...withChoices(base, draft),
    ...(!output.isHome && placesFrom(output.folder, analysis, searched)),
  };

  let made = serviceOf(definition, analysis);
  // A redefinition may hold more elements than what it redefines, and so need more room than the default.
  const needed = 'service' in made ? messageSizeFor([made.service.request, made.service.response]) : 0;
  if (!saved && draft.settings.messageSize === undefined && needed > definition.messageSize)
    made = serviceOf((definition = { ...definition, messageSize: needed }), analysis);
  const service = 'service' in made ? made.service : undefined;
  return {
    output,
    service,
    problems: 'problems' in made ? made.problems.map(atField) : [],
    sources: sourcePathsOf(analysis),
    review: () => ({
      source: fileNameOf(analysis.source.uri),
      inputs: [],
      language: isPli(analysis) ? 'pli' : 'cobol',
      caution: isPli(analysis) ? exposureOf(definition) : undefined,
      settings: settingsOf(definition),
      change: saved && changeIn(saved, analysis),
      structures: structureOptions(analysis),
      request: messageReview('request', definition, service, analysis),
      response: messageReview('response', definition, service, analysis),
    }),
  };
}

function messageReview(
  side: MessageSide,
  definition: BottomUpDefinition,
  service: DerivedService | undefined,
  analysis: ServiceSource,
): MessageReview {
  const { structure: name, exclude, redefinitions } = definition[side];
  const structure = findStructure(name, analysis);
  const capitals = (paths: readonly string[]) => paths.map((path) => path.toUpperCase());
  return {
    rows: typeof structure === 'string' ? [] : rowsOf(structure, analysis),
    choice: { exclude: capitals(exclude), redefinitions: capitals(redefinitions) },
    preview: service && { xml: sampleXml(service[side]), json: sampleJson(service[side]) },
  };
}
