import { isDeepStrictEqual } from 'node:util';
import { Disposable, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import { codePageOf } from '../../../server/src/text/code-pages/code-page';
import { reporting, withProgress } from '../remote/views/notices';
import { messageOf } from '../ui/messages';
import { Panel } from '../ui/panel';
import type { Choice, RecordCalls, RecordNews, Setup, Suggestion } from './calls';
import type { Choices } from './choices';
import type { RecordDocument } from './document';
import { askForLayout, fileNameOf, readLayout, suggestLayouts } from './layouts';
import { hostAddressOf, type Surroundings } from './places';
import { type Layout, outlinesOf } from './reading';
import { Sheet } from './sheet';
import { fieldPathOf } from './slots';
import { framingOf } from './stored';
import { Suggester } from './suggest';
import { closeTwins, fileCommand } from './tabs';
import { offerTools } from './tools';

/** Joins a document to its page. */
export class RecordTab {
  private readonly panel: Panel<RecordCalls, RecordNews>;
  private sheet: Sheet | undefined;
  private problem: string | undefined;
  private loading: Promise<void>;

  constructor(
    private readonly uri: Uri,
    private readonly document: RecordDocument,
    tab: WebviewPanel,
    private readonly surroundings: Surroundings,
    private readonly choices: Choices,
  ) {
    this.panel = new Panel<RecordCalls, RecordNews>(tab, surroundings.context.extensionUri, 'records', {
      setup: () => this.setup(),
      suggest: () => suggestLayouts(surroundings.server, this.suggester()),
      takeLayout: (suggestion) => this.takeLayout(suggestion),
      choose: (change) => this.use(this.chosen.layout, { ...this.chosen.choice, ...change }),
      chooseColumns: () => this.chooseColumns(),
      showLayout: async () => {
        await window.showTextDocument(Uri.parse(this.chosen.choice.layout), { viewColumn: ViewColumn.Beside });
      },
      screen: (wanted) => this.chosen.screen(wanted),
      filter: (criteria) => this.chosen.filter(criteria),
      seek: (search) => this.chosen.seek(search),
      stop: () => this.sheet?.stop(),
      enter: (entry) => this.chosen.enter(entry),
      insert: (row) => this.chosen.insert(row),
      duplicate: (row) => this.chosen.duplicate(row),
      remove: (row) => this.chosen.remove(row),
      save: () => fileCommand(uri, 'save'),
      reload: () => this.reload(),
      tools: () => reporting(() => this.tools()),
    });
    document.onChange = (change) => {
      this.panel.tell({ kind: 'records', row: this.sheet?.follow(change) });
      if (change === 'reloaded') this.loading = this.loading.then(() => this.load());
    };
    this.loading = this.load();
    const listeners = Disposable.from(
      tab.onDidChangeViewState(() => this.catchUp()),
      tab.onDidChangeViewState(() => tab.active && closeTwins(uri)),
      window.onDidChangeWindowState(({ focused }) => focused && this.catchUp()),
      workspace.onDidSaveTextDocument(() => this.catchUp()),
    );
    tab.onDidDispose(() => {
      listeners.dispose();
      this.sheet?.close();
    });
  }

  get isActive(): boolean {
    return this.panel.tab.active;
  }

  tools(): Promise<void> {
    return offerTools({ uri: this.uri, document: this.document, sheet: this.chosen }, this.surroundings, this.choices);
  }

  private get chosen(): Sheet {
    if (!this.sheet) throw new Error('Choose a layout first.');
    return this.sheet;
  }

  private async setup(): Promise<Setup> {
    await this.loading;
    const { sheet, problem, document } = this;
    const { format } = document.content.stored;
    const chosen = sheet && {
      choice: sheet.choice,
      layoutName: fileNameOf(sheet.choice.layout),
      format: format && `${format.recfm} ${format.lrecl}`,
      records: outlinesOf(sheet.layout),
      keys: sheet.keys.map(({ path }) => path),
      criteria: sheet.criteria,
    };
    return { name: document.store.name, problem, chosen };
  }

  /** VS Code reverts only a file that has edits, but a job may have written this one anew. */
  private async reload(): Promise<void> {
    const { document } = this;
    if (document.isEdited) throw new Error('There are unsaved edits. Save them, or run File: Revert File.');
    await withProgress(`Reading ${document.store.name}`, (signal) => document.revert(signal));
  }

  /** Follows a change to the layout's source, and to a file that has no edits. */
  private catchUp(): void {
    const { store, content } = this.document;
    if (!this.panel.tab.visible) return;
    if (!this.document.isEdited && store.hasChanged?.(content.stored)) this.document.revert().catch(() => undefined);
    if (this.sheet?.choice.layout.startsWith('file:') !== false) this.loading = this.loading.then(() => this.load());
  }

  private async load(): Promise<void> {
    const { sheet, problem, document } = this;
    const choice = sheet?.choice ?? this.choices.of(this.uri.toString());
    if (!choice) return;
    try {
      const layout = await readLayout(this.surroundings.server, choice.layout);
      // A job may have allocated the data set anew, with another length.
      const framing = framingOf(document.content.stored.format) ?? choice.framing;
      const isAsShown = isDeepStrictEqual([layout, framing], [sheet?.layout, sheet?.choice.framing]);
      if (this.sheet === sheet && !(isAsShown && problem === undefined)) await this.use(layout, { ...choice, framing });
    } catch (thrown) {
      this.problem = messageOf(thrown);
      if (this.problem !== problem) this.panel.tell({ kind: 'setup' });
    }
  }

  private async takeLayout(suggestion: Pick<Suggestion, 'uri' | 'record'> | undefined): Promise<boolean> {
    const uri = suggestion?.uri ?? (await askForLayout(`The layout of ${this.document.store.name}`));
    if (uri === undefined) return false;
    const layout = await readLayout(this.surroundings.server, uri);
    await this.use(layout, this.suggester().choiceFor(layout, suggestion?.record));
    return true;
  }

  private async use(layout: Layout, choice: Choice): Promise<void> {
    const [old, sheet] = [this.sheet, new Sheet(this.document, layout, choice)];
    old?.close();
    [this.sheet, this.problem] = [sheet, undefined];
    try {
      if (old?.criteria) sheet.filter(old.criteria);
    } catch {
      // The filter names a field that is gone, so it goes too.
    }
    this.panel.tell({ kind: 'setup' });
    await this.choices.remember(this.uri.toString(), choice);
  }

  private async chooseColumns(): Promise<void> {
    const { fields, choice } = this.chosen;
    const items = fields.map((slot) => {
      const label = fieldPathOf(slot);
      return { label, description: slot.type, picked: !choice.hidden.includes(label) };
    });
    const picked = await window.showQuickPick(items, { title: 'Columns of the Table', canPickMany: true });
    if (!picked?.length) return;
    const hidden = items.filter((item) => !picked.includes(item)).map(({ label }) => label);
    await this.use(this.chosen.layout, { ...this.chosen.choice, hidden });
  }

  private suggester(): Suggester {
    const { document, sheet } = this;
    const address = hostAddressOf(this.uri);
    const usual = sheet?.choice.codePage ?? (address ? this.surroundings.systems.get(address.system).codePage : 37);
    return new Suggester(document.content, document.store.name, codePageOf(usual).ccsid);
  }
}
