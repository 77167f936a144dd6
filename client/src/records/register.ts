import { type CustomEditorProvider, Disposable, EventEmitter, type ExtensionContext } from 'vscode';
import { type CustomDocumentContentChangeEvent, Uri, window } from 'vscode';
import type { LanguageServer } from '../language/language-server';
import type { Systems } from '../remote/systems/systems';
import { uriOf } from '../remote/uris';
import { command } from '../remote/views/notices';
import type { Row } from '../remote/views/row';
import type { OpenRecords, RecordEditors } from './editors';
import { guardAgainstText, openWithLayout, VIEW_TYPE } from './tabs';

/** Open With Layout. The editor's code is loaded when it is first used. */
export function registerRecords(server: LanguageServer, systems: Systems, context: ExtensionContext): Disposable {
  // VS Code takes each event that has an undo for a step of the history.
  const edits = new EventEmitter<CustomDocumentContentChangeEvent<OpenRecords>>();
  let loading: Promise<RecordEditors> | undefined;
  const editors = () =>
    (loading ??= import('./editors').then(
      ({ RecordEditors }) => new RecordEditors({ server, systems, context }, edits),
    ));
  const provider: CustomEditorProvider<OpenRecords> = {
    onDidChangeCustomDocument: edits.event,
    openCustomDocument: async (uri, { backupId }) => (await editors()).open(uri, backupId),
    resolveCustomEditor: async (open, tab) => (await editors()).show(open, tab),
    saveCustomDocument: (open) => open.save(),
    saveCustomDocumentAs: async (open, destination) => (await editors()).saveAs(open, destination),
    revertCustomDocument: (open) => open.revert(),
    backupCustomDocument: (open, { destination }) => open.backUp(destination),
  };
  return Disposable.from(
    edits,
    guardAgainstText(),
    window.registerCustomEditorProvider(VIEW_TYPE, provider, { webviewOptions: { retainContextWhenHidden: true } }),
    command('ferrite.records.open', async (given?: unknown) => {
      const uri = await dataAt(given);
      if (uri) await openWithLayout(uri);
    }),
    command('ferrite.records.tools', async () => (await editors()).tools()),
  );
}

/** A menu gives an address or a row of a view. The palette gives nothing. */
async function dataAt(given: unknown): Promise<Uri | undefined> {
  if (given instanceof Uri) return given;
  const address = (given as { row?: Row } | undefined)?.row?.entry?.address;
  if (address) return uriOf(address);
  const { uri } = (window.tabGroups.activeTabGroup.activeTab?.input ?? {}) as { uri?: Uri };
  const isSource = /^(cobol|pli|jcl|bms)$/.test(window.activeTextEditor?.document.languageId ?? '');
  if (uri && !isSource && ['file', 'zos'].includes(uri.scheme)) return uri;
  return (await window.showOpenDialog({ title: 'Open With Layout' }))?.[0];
}
