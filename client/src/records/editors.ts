import { rm } from 'node:fs/promises';
import { type CustomDocument, type CustomDocumentContentChangeEvent, type EventEmitter } from 'vscode';
import { type Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import { confirm, reporting, tell, withProgress } from '../remote/views/notices';
import { listEdits, readBackup, writeBackup } from './backup';
import { Choices } from './choices';
import { Content } from './content';
import { RecordDocument } from './document';
import { HostStore } from './host-store';
import { hostAddressOf, storeAt, type Surroundings } from './places';
import { RecordTab } from './record-tab';
import { removeAbandonedScratch } from './scratch';
import { ChangedElsewhere, framingOf, type Store, type Stored } from './stored';
import { fileCommand, reopenWhenShown } from './tabs';

/** An ordinary open or save on a distant host should bring no notification. */
const QUIET_MS = 2000;

/** The files that are open with a layout. */
export class RecordEditors {
  private readonly choices: Choices;
  private readonly tabs = new Set<RecordTab>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly edits: EventEmitter<CustomDocumentContentChangeEvent<OpenRecords>>,
  ) {
    this.choices = new Choices(surroundings.context.globalState);
    removeAbandonedScratch();
  }

  async open(uri: Uri, backup: string | undefined): Promise<OpenRecords> {
    const store = this.storeAt(uri);
    const content = backup === undefined ? await load(store) : await restore(store, backup);
    const document = new RecordDocument(store, content, (edit) => this.edits.fire({ ...edit, document: open }));
    const open: OpenRecords = new OpenRecords(uri, document, () => this.written(uri));
    return open;
  }

  show(open: OpenRecords, panel: WebviewPanel): void {
    const tab = new RecordTab(open.uri, open.document, panel, this.surroundings, this.choices);
    this.tabs.add(tab);
    panel.onDidDispose(() => this.tabs.delete(tab));
  }

  async saveAs(open: OpenRecords, destination: Uri): Promise<void> {
    await (destination.toString() === open.uri.toString() ? open.save() : this.copy(open, destination));
    reopenWhenShown(destination);
  }

  async tools(): Promise<void> {
    const tab = [...this.tabs].find(({ isActive }) => isActive);
    if (!tab) throw new Error('Open a file with Ferrite: Open With Layout first.');
    await tab.tools();
  }

  private async copy(open: OpenRecords, destination: Uri): Promise<void> {
    const store = this.storeAt(destination);
    const chunks = open.document.content.chunks();
    const choice = this.choices.of(open.uri.toString());
    const write = async (signal: AbortSignal) => {
      const framing = framingOf(open.document.content.stored.format) ?? choice?.framing;
      if (framing && store instanceof HostStore) await store.refuseUnlessCutAs(framing, signal);
      await store.save(chunks, undefined, signal);
    };
    await withProgress(`Saving ${store.name}`, write, QUIET_MS);
    if (choice) await this.choices.remember(destination.toString(), choice);
    this.written(destination);
  }

  private storeAt(uri: Uri): Store {
    return storeAt(uri, this.surroundings.systems);
  }

  private written(uri: Uri): void {
    const address = hostAddressOf(uri);
    if (address) this.surroundings.systems.changed(address);
  }
}

/** A document as VS Code holds it. It shows the user the ways out when a save is refused. */
export class OpenRecords implements CustomDocument {
  /** The version that the user has agreed to overwrite. */
  private overruled: Stored | undefined;

  constructor(
    readonly uri: Uri,
    readonly document: RecordDocument,
    private readonly onSaved: () => void,
  ) {}

  async save(): Promise<void> {
    const { document, overruled } = this;
    this.overruled = undefined;
    try {
      await withProgress(`Saving ${document.store.name}`, (signal) => document.save(signal, overruled), QUIET_MS);
      this.onSaved();
    } catch (thrown) {
      if (thrown instanceof ChangedElsewhere) this.offerWaysOut(thrown);
      throw thrown;
    }
  }

  /** VS Code would not show a failure. */
  async revert(): Promise<void> {
    const { document } = this;
    await reporting(() =>
      withProgress(`Reading ${document.store.name}`, (signal) => document.revert(signal), QUIET_MS),
    );
  }

  async backUp({ fsPath: path }: Uri): Promise<{ id: string; delete(): void }> {
    await writeBackup(path, this.document.content);
    return { id: path, delete: () => void rm(path, { force: true }).catch(() => undefined) };
  }

  dispose(): void {
    void this.document.store.dispose?.().catch(() => undefined);
  }

  private offerWaysOut({ theirs }: ChangedElsewhere): void {
    const { store, content } = this.document;
    const overwrite = async () => {
      const detail =
        store instanceof HostStore ? 'What the host has now is kept as a local copy.' : 'Their changes are lost.';
      if (!(await confirm(`Overwrite ${store.name}?`, detail, 'Overwrite'))) return;
      this.overruled = theirs;
      await fileCommand(this.uri, 'save');
    };
    const ways: Record<string, () => unknown> = content.stored.whole
      ? { Overwrite: overwrite, 'Save As': () => fileCommand(this.uri, 'saveAs') }
      : { 'List My Edits': () => showEdits(content) };
    const message = `Someone else has changed ${store.name}. Your edits are still in the editor.`;
    tell('warning', message, { ...ways, 'Discard My Edits': () => fileCommand(this.uri, 'revert') });
  }
}

async function load(store: Store): Promise<Content> {
  return new Content(await withProgress(`Reading ${store.name}`, (signal) => store.open(signal), QUIET_MS));
}

async function restore(store: Store, backup: string): Promise<Content> {
  const { content, isStale } = await readBackup(backup, store);
  if (!isStale) return content;
  tell(
    'warning',
    `${store.name} has changed on the disk, so your unsaved edits no longer fit it. They are listed beside it.`,
  );
  await showEdits(content);
  return new Content(content.stored);
}

async function showEdits(content: Content): Promise<void> {
  await window.showTextDocument(await workspace.openTextDocument({ content: listEdits(content) }), {
    viewColumn: ViewColumn.Beside,
  });
}
