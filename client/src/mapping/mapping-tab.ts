import {
  commands,
  Diagnostic,
  type DiagnosticCollection,
  DiagnosticSeverity,
  Disposable,
  Range,
  type TextDocument,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { MappingRequests, MappingView } from '../../../server/src/protocol/mapping';
import { decodeSource, MAX_SOURCE_BYTES, TOO_LARGE } from '../../../server/src/text/decode';
import type { LanguageServer } from '../language/language-server';
import { Panel } from '../ui/panel';
import { onFilesChanged } from '../wizard/file-events';
import { findServiceFiles, isServiceFile } from '../wizard/service-diagnostics';
import type { MappingCalls, MappingNews, Shown } from './calls';

/** Shows one mapping file. Every change is an edit of its text, and comes back from there. */
export class MappingTab {
  private restsOn = new Set<string>();
  /** Searched for once, and again after one has changed. */
  private services: Thenable<Uri[]> | undefined;
  private hasFaults = false;
  private isClosed = false;
  /** Each edit is worked out from the text that the one before it left. */
  private edits: Promise<unknown> = Promise.resolve();

  constructor(
    tab: WebviewPanel,
    private readonly document: TextDocument,
    private readonly server: LanguageServer,
    private readonly problems: DiagnosticCollection,
    extension: Uri,
  ) {
    const { uri } = document;
    const panel = new Panel<MappingCalls, MappingNews>(tab, extension, 'mapping', {
      view: (shown) => this.view(shown),
      change: (params) => this.edit(() => this.ask('ferrite/mapping/change', params)),
      addOperation: (shown) => this.edit(() => this.ask('ferrite/mapping/addOperation', shown)),
      preview: async (params) =>
        this.ask('ferrite/mapping/preview', {
          ...params,
          services: (await (this.services ??= findServiceFiles())).map(String),
        }),
      chooseMessage: () => chooseMessage(uri),
      chooseSource: async () =>
        (await chooseFile('Choose the program of this operation, or a copybook', uri))?.toString(),
      showText: async () => {
        await commands.executeCommand('vscode.openWith', uri, 'default', ViewColumn.Beside);
      },
      generate: async () => {
        if (document.isDirty && !(await document.save())) throw new Error('The mapping could not be saved.');
        await commands.executeCommand('ferrite.enableWebService', uri);
      },
    });
    const isSide = (changed: Uri) => this.restsOn.has(changed.toString());
    const listeners = Disposable.from(
      workspace.onDidChangeTextDocument((event) => {
        if (event.document === document && event.contentChanges.length > 0) panel.tell('changed');
      }),
      // A fault may be for want of a file that is not known yet.
      onFilesChanged(isSide, ({ uris }) => {
        const hasService = [...uris].some((one) => isServiceFile(Uri.parse(one)));
        if (hasService) this.services = undefined;
        if (hasService || this.hasFaults || [...uris].some((one) => this.restsOn.has(one))) panel.tell('changed');
      }),
    );
    tab.onDidDispose(() => {
      this.isClosed = true;
      listeners.dispose();
      problems.delete(uri);
    });
  }

  private async ask<Method extends keyof MappingRequests>(
    method: Method,
    params: Omit<Parameters<MappingRequests[Method]>[0], 'uri' | 'text'>,
  ): Promise<ReturnType<MappingRequests[Method]>> {
    const { uri } = this.document;
    // An earlier version from source control is shown against the contract and the source of today.
    const address = uri.scheme === 'git' ? Uri.file(uri.fsPath) : uri;
    const whole = { ...params, uri: address.toString(), text: this.document.getText() };
    const result = await this.server.ask<ReturnType<MappingRequests[Method]>>(method, whole);
    if (result === null) throw new Error('The language server has stopped. Run Ferrite: Restart Language Server.');
    return result;
  }

  private async view(shown: Shown): Promise<MappingView> {
    const view = await this.ask('ferrite/mapping/view', shown);
    const { uri } = this.document;
    this.restsOn = new Set(view.restsOn.map((address) => Uri.parse(address).toString()));
    this.restsOn.delete(uri.toString());
    this.hasFaults = view.faults.length > 0;
    const diagnostics = view.diagnostics.map(({ range: { start, end }, severity, code, message }) => {
      const range = new Range(start.line, start.character, end.line, end.character);
      const level = DiagnosticSeverity[severity === 'error' ? 'Error' : 'Warning'];
      return Object.assign(new Diagnostic(range, message, level), { code, source: 'ferrite' });
    });
    if (!this.isClosed && uri.scheme === 'file') this.problems.set(uri, diagnostics);
    return { ...view, diagnostics: [] };
  }

  private edit(newText: () => Promise<string>): Promise<boolean> {
    const { document } = this;
    const done = this.edits.then(async () => {
      const [old, { version }] = [document.getText(), document];
      const text = await newText();
      if (document.version !== version) throw new Error('The file changed meanwhile. Try again.');
      if (text === old) return false;
      let [start, kept] = [0, 0];
      while (old[start] === text[start]) start++;
      while (kept < Math.min(old.length, text.length) - start && old.at(-kept - 1) === text.at(-kept - 1)) kept++;
      // An edit cannot start or end between a carriage return and its line feed.
      if (old[start - 1] === '\r') start--;
      if (kept > 0 && old.at(-kept) === '\n') kept--;
      const range = new Range(document.positionAt(start), document.positionAt(old.length - kept));
      const edit = new WorkspaceEdit();
      edit.replace(document.uri, range, text.slice(start, text.length - kept));
      if (!(await workspace.applyEdit(edit))) throw new Error('The file cannot be changed. It may be read-only.');
      return true;
    });
    this.edits = done.catch(() => undefined);
    return done;
  }
}

async function chooseFile(title: string, near: Uri): Promise<Uri | undefined> {
  return (await window.showOpenDialog({ title, defaultUri: Uri.joinPath(near, '..') }))?.[0];
}

async function chooseMessage(near: Uri): Promise<string | undefined> {
  const file = await chooseFile('Choose a message to preview', near);
  if (!file) return undefined;
  if ((await workspace.fs.stat(file)).size > MAX_SOURCE_BYTES) throw new Error(TOO_LARGE.message);
  const read = decodeSource(await workspace.fs.readFile(file));
  if ('problem' in read) throw new Error(read.problem.message);
  return read.text;
}
