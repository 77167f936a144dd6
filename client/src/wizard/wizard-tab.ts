import { basename } from 'node:path';
import { commands, Range, Uri, ViewColumn, window, workspace, type Disposable, type WebviewPanel } from 'vscode';
import type { ServiceDraft } from '../../../server/src/protocol/services';
import { newTab, Panel } from '../ui/panel';
import type { WizardCalls, WizardNews } from './calls';
import { onFilesChanged } from './file-events';
import type { Surroundings } from './surroundings';

const VIEW_TYPE = 'ferrite.webServiceWizard';

/** The open wizards, one for each file that they start from. */
export class WizardTabs implements Disposable {
  private readonly tabs = new Map<string, WebviewPanel>();
  private readonly restorer = window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: (tab, state: { draft: ServiceDraft } | undefined) => {
      if (state) this.fill(tab, Uri.parse(state.draft.origin));
      else tab.dispose();
      return Promise.resolve();
    },
  });

  constructor(private readonly surroundings: Surroundings) {}

  open(origin: Uri): void {
    const open = this.tabs.get(origin.toString());
    if (open) open.reveal();
    else this.fill(newTab(VIEW_TYPE, `Web Service: ${basename(origin.fsPath).replace(/\..*/, '')}`), origin);
  }

  dispose(): void {
    this.restorer.dispose();
  }

  private fill(tab: WebviewPanel, origin: Uri): void {
    const { server, extension } = this.surroundings;
    const handOver = (command: string) => async (uri: string) => {
      await commands.executeCommand(command, Uri.parse(uri));
      tab.dispose();
    };
    const panel = new Panel<WizardCalls, WizardNews>(tab, extension, 'wizard', {
      origin: () => origin.toString(),
      review: (draft) => server.request('ferrite/service/review', draft),
      plan: (draft) => server.request('ferrite/service/plan', draft),
      finish: (draft) => this.surroundings.generate(draft),
      map: async (draft) => handOver('vscode.open')(await server.request('ferrite/service/map', draft)),
      choose: (what) => choose(what, origin),
      open: async (uri) => commands.executeCommand<undefined>('vscode.open', Uri.parse(uri), ViewColumn.Beside),
      reveal: async ({ uri, range: { start, end } }) => {
        const selection = new Range(start.line, start.character, end.line, end.character);
        await window.showTextDocument(Uri.parse(uri), { viewColumn: ViewColumn.Beside, selection });
      },
      edit: handOver('ferrite.editWebService'),
      tryIt: handOver('ferrite.tryWebService'),
      close: () => void tab.dispose(),
    });

    // A review analyses the source, which a hidden wizard must not do at every pause in the typing.
    const refresh = () => {
      if (tab.visible) panel.tell('files-changed');
    };
    const watcher = onFilesChanged(() => true, refresh);
    tab.onDidChangeViewState(refresh);
    this.tabs.set(origin.toString(), tab);
    tab.onDidDispose(() => {
      watcher.dispose();
      this.tabs.delete(origin.toString());
    });
  }
}

const TITLES = {
  folder: 'Choose the folder for the generated files',
  contract: 'Choose a WSDL, an XML schema, a DTD or a sample message',
  source: 'Choose the COBOL program, or a copybook that declares its data',
};

/** A path from the workspace folder, where it lies in that. */
async function choose(what: keyof typeof TITLES, origin: Uri): Promise<string | undefined> {
  const home = workspace.getWorkspaceFolder(origin);
  const isFolder = what === 'folder';
  const dialog = { title: TITLES[what], defaultUri: home?.uri, canSelectFiles: !isFolder, canSelectFolders: isFolder };
  const [chosen] = (await window.showOpenDialog(dialog)) ?? [];
  const isInside = chosen && home && workspace.getWorkspaceFolder(chosen) === home;
  return isInside ? workspace.asRelativePath(chosen, false) : chosen?.fsPath;
}
