import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, findNodeAtLocation, modify, parse, parseTree } from 'jsonc-parser';
import * as z from 'zod/mini';
import type { ServiceDefinition } from '../services/definition';
import { filesOf, SERVICE_SUFFIX, serviceFileText } from '../services/files';
import type { GeneratedFile } from '../services/generated-file';
import { digestOf } from '../services/fingerprint';
import type { Service } from '../services/mapping';
import { definitionOf } from '../services/validate';
import { readText, realPathOf, statsOf } from './disk';

/** What generating would do to a folder. */
export interface OutputPlan {
  readonly folder: string;
  readonly files: readonly PlannedFile[];
}

export interface PlannedFile extends GeneratedFile {
  readonly state:
    | 'new'
    | 'unchanged'
    /** It is as Ferrite left it, and will be replaced. */
    | 'outdated'
    /** Ferrite wrote it, and someone has changed it. */
    | 'edited'
    /** Ferrite has no record of writing it. */
    | 'foreign'
    /** It is as Ferrite left it, but the service needs it no longer, so it will be deleted. */
    | 'obsolete';
  /** It is the user's and stays as it is, though Ferrite would now start it differently than it did. */
  readonly isBehind?: boolean;
}

/** The folder cannot take the output, and is as it was. The message is for the user. */
export class OutputError extends Error {}

/** Whether writing the file would lose someone's work. */
export function needsConsent({ state }: PlannedFile): boolean {
  return state === 'edited' || state === 'foreign';
}

/** `sources` are paths that nothing may replace, with or without consent. `files` may be fewer than the service has. */
export function planOutput(
  folder: string,
  service: Service,
  sources: readonly string[] = [],
  files = filesOf(service),
): OutputPlan {
  if (statsOf(folder)?.isDirectory() === false) throw new OutputError(`${folder} is a file, and not a folder.`);
  const { definition } = service;
  const ledgerName = `${definition.name}.generated.json`;
  const ledgerText = textAt(join(folder, ledgerName));
  const recorded = ledgerText === undefined ? undefined : ledgerOf(ledgerText);
  const digests: Record<string, string> = {};
  const precious = new Set(sources.map(realPathOf));

  const planned = files.map((file): PlannedFile => {
    const path = join(folder, file.name);
    const found = textAt(path);
    if (found !== undefined && precious.has(realPathOf(path)))
      throw new OutputError(`${path} is what the service is made from. Choose another folder, or another stem.`);
    const digest = recorded?.get(file.name);
    const isOurs = found !== undefined && digest === digestOf(found);
    const kept = found !== undefined && file.name.endsWith(SERVICE_SUFFIX) ? refreshed(path, definition) : undefined;
    // The choices that someone wrote by hand are used, and stay theirs.
    if (kept !== undefined) {
      digests[file.name] = isOurs ? digestOf(plain(kept)) : (digest ?? digestOf(file.text));
      return { ...file, text: kept, state: plain(kept) === found ? 'unchanged' : 'outdated' };
    }
    digests[file.name] = digestOf(file.text);
    if (file.isUsers && found !== undefined)
      return { ...file, state: 'unchanged', isBehind: found !== file.text && digest !== digests[file.name] };
    if (found === undefined || found === file.text)
      return { ...file, state: found === undefined ? 'new' : 'unchanged' };
    return { ...file, state: isOurs ? 'outdated' : digest === undefined ? 'foreign' : 'edited' };
  });

  // Two names that differ only in case are one file on Windows and macOS.
  const wanted = new Set([ledgerName, ...files.map(({ name }) => name)].map((name) => name.toLowerCase()));
  const obsolete = [...(recorded ?? [])].flatMap(([name, digest]): PlannedFile[] => {
    const path = join(folder, name);
    const isSpare = !wanted.has(name.toLowerCase()) && statsOf(path)?.isFile() && !precious.has(realPathOf(path));
    return isSpare && digestOf(textAt(path) ?? '') === digest
      ? [{ name, role: 'No longer needed', text: '', state: 'obsolete' }]
      : [];
  });
  const text = `${JSON.stringify({ version: 1, files: digests }, undefined, 2)}\n`;
  const state = ledgerText === undefined ? 'new' : ledgerText === text ? 'unchanged' : recorded ? 'outdated' : 'edited';
  return {
    folder,
    files: [...planned, ...obsolete, { name: ledgerName, role: 'Digests of these files', text, state }],
  };
}

/** The digest of each file as it was written. A name is that of a file in the same folder, so none leads out of it. */
function ledgerOf(text: string): Map<string, string> | undefined {
  const name = z.string().check(z.regex(/^\w[\w.-]*$/));
  const schema = z.object({ version: z.literal(1), files: z.record(name, z.string()) });
  try {
    return new Map(Object.entries(z.parse(schema, JSON.parse(text)).files));
  } catch {
    return undefined;
  }
}

/** The service file as it stands but for its fingerprints, if it already holds these choices. */
function refreshed(path: string, definition: ServiceDefinition): string | undefined {
  const read = readText(path);
  if (!('text' in read)) return undefined;
  const fingerprints =
    definition.scenario === 'bottom-up'
      ? (['request', 'response'] as const).map((key) => ({
          route: [key, 'fingerprint'],
          value: definition[key].fingerprint,
        }))
      : [{ route: ['fingerprint'], value: definition.fingerprint }];
  const text = fingerprints.reduce(
    (before, { route, value }) =>
      holds(before, route) ? applyEdits(before, modify(before, route, value, {})) : before,
    read.text,
  );
  const found = definitionOf(parse(text) as unknown);
  return 'definition' in found && serviceFileText(found.definition) === serviceFileText(definition) ? text : undefined;
}

function holds(text: string, route: string[]): boolean {
  const tree = parseTree(text);
  return tree !== undefined && findNodeAtLocation(tree, route)?.type === 'string';
}

/** Undefined if there is no such file. */
function textAt(path: string): string | undefined {
  const stats = statsOf(path);
  if (!stats) return undefined;
  if (!stats.isFile()) throw new OutputError(`${path} is in the way, and is not a file.`);
  try {
    return plain(readFileSync(path, 'utf8'));
  } catch (thrown) {
    throw new OutputError(`${path} cannot be read: ${(thrown as Error).message}.`);
  }
}

/** Git and editors change line ends and add byte order marks unasked, so neither counts as an edit. */
function plain(text: string): string {
  return text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
}
