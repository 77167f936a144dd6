import { dirname, relative, resolve } from 'node:path';
import type { ConversionSettings } from '../services/conversion/conversion';
import { definitionOf } from '../services/validate';
import { readText } from './disk';
import { SettingsDocument } from './settings/document';

/** How the first of some service files that is made from a mapping converts its text. */
export function conversionSettingsFor(mapping: string, services: readonly string[]): ConversionSettings | undefined {
  for (const path of services.toSorted()) {
    const read = readText(path);
    const checked = 'text' in read && definitionOf(new SettingsDocument(path, read.text, 'error', false).value);
    if (!checked || 'problems' in checked) continue;
    const { definition } = checked;
    if (definition.scenario === 'meet-in-the-middle' && !relative(resolve(dirname(path), definition.mapping), mapping))
      return { hostCodePage: definition.codePages.host, illegalCharacters: definition.illegalCharacters };
  }
  return undefined;
}
