import { Uri, window, workspace } from 'vscode';
import { DATA_LAYOUT, type DataLayoutParams, FITTING_LAYOUTS } from '../../../server/src/protocol/data-layouts';
import type { FittingLayouts, FittingLayoutsParams } from '../../../server/src/protocol/data-layouts';
import type { PortableRecord } from '../../../server/src/records/portable';
import type { LanguageServer } from '../language/language-server';
import type { Suggestions } from './calls';
import type { Layout } from './reading';
import type { Suggester } from './suggest';

const MOST_SUGGESTIONS = 12;
const SOURCES = '**/*.{cpy,CPY,copy,cpb,copybook,cbl,CBL,cob,COB,pli,PLI,pl1,PL1,inc,INC}';

/** Throws a message unless the file declares a record. */
export async function readLayout(server: LanguageServer, address: string): Promise<Layout> {
  const uri = Uri.parse(address);
  // The server reads a host's member only from an open document.
  if (uri.scheme !== 'file') await workspace.openTextDocument(uri);
  const layout = running(await server.ask<Layout>(DATA_LAYOUT, { uri: address } satisfies DataLayoutParams));
  if (layout.problem !== undefined) throw new Error(`${nameOf(address)} cannot be the layout: ${layout.problem}`);
  return layout;
}

export async function suggestLayouts(server: LanguageServer, suggester: Suggester): Promise<Suggestions> {
  const params: FittingLayoutsParams = { ...suggester.wanted, open: openSources().map(String) };
  const { layouts, unread } = running(await server.ask<FittingLayouts<PortableRecord>>(FITTING_LAYOUTS, params));
  const best = suggester.rank(layouts).slice(0, MOST_SUGGESTIONS);
  return { found: best.map((suggestion) => ({ ...suggestion, file: nameOf(suggestion.uri) })), unread };
}

export async function askForLayout(title: string): Promise<string | undefined> {
  const items = workspace.findFiles(SOURCES, undefined, 20_000).then((found) => [
    ...[...new Set([...openSources(), ...found].map(String))].map((uri) => ({
      label: fileNameOf(uri).replaceAll('$(', '\\$('),
      description: nameOf(uri),
      uri,
    })),
    { label: 'Browse…', description: '', uri: undefined, alwaysShow: true },
  ]);
  const placeHolder = 'A COBOL copybook or program, or a PL/I include. Open a member of a host to find it here';
  const picked = await window.showQuickPick(items, { title, placeHolder, matchOnDescription: true });
  return picked && (picked.uri ?? (await window.showOpenDialog({ title }))?.[0]?.toString());
}

export const fileNameOf = (address: string): string => Uri.parse(address).path.replace(/.*\//, '');

function nameOf(address: string): string {
  const uri = Uri.parse(address);
  return uri.scheme === 'file' ? workspace.asRelativePath(uri) : uri.toString(true);
}

function openSources(): Uri[] {
  return workspace.textDocuments
    .filter(({ languageId, uri }) => ['cobol', 'pli'].includes(languageId) && ['file', 'zos'].includes(uri.scheme))
    .map(({ uri }) => uri);
}

function running<Answer>(answer: Answer | null): Answer {
  if (answer === null) throw new Error('The language server has stopped. Run Ferrite: Restart Language Server.');
  return answer;
}
