import { commands, Disposable, type Tab, TabInputCustom, TabInputText, TabInputTextDiff } from 'vscode';
import { type Uri, window } from 'vscode';
import { reporting, tell } from '../remote/views/notices';
import { type Shown, TextGuard } from './text-guard';

export const VIEW_TYPE = 'ferrite.records';

/** VS Code opens a saved copy at once, unless it has a question for the user first. */
const PATIENCE_MS = 60_000;

export async function openWithLayout(uri: Uri): Promise<void> {
  await commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, { preview: false });
  await closeTwins(uri);
}

export function guardAgainstText(): Disposable {
  const { tabGroups } = window;
  const guard = new TextGuard({
    all: () => tabGroups.all.flatMap(({ tabs }) => tabs.flatMap((tab) => shownIn(tab) ?? [])),
    active: () => tabGroups.activeTabGroup.activeTab && shownIn(tabGroups.activeTabGroup.activeTab),
    setActiveReadOnly: (isReadOnly) =>
      commands.executeCommand(`workbench.action.files.${isReadOnly ? 'set' : 'reset'}ActiveEditorReadonlyInSession`),
    warn: (message) => tell('warning', message),
  });
  const review = () => void reporting(() => guard.review());
  review();
  return Disposable.from(tabGroups.onDidChangeTabs(review), tabGroups.onDidChangeTabGroups(review));
}

/** Text editors of the file that are out of sight. Their tabs look the same, and they share its undo history. */
export async function closeTwins(uri: Uri): Promise<void> {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  const twins = tabs.filter((tab) => isText(tab, uri) && !tab.isDirty && !tab.isActive);
  // One may have gone in the meantime.
  await window.tabGroups.close(twins, true).then(undefined, () => undefined);
}

/** After Save As, VS Code shows the new file as text. */
export function reopenWhenShown(uri: Uri): void {
  const listener = window.tabGroups.onDidChangeTabs(({ opened, changed }) => {
    if (![...opened, ...changed].some((tab) => tab.isActive && isText(tab, uri))) return;
    listener.dispose();
    void reporting(() => openWithLayout(uri));
  });
  setTimeout(() => void listener.dispose(), PATIENCE_MS);
}

/** Acts on the record editor alone, where `workspace.save` would save the file's text editors too. */
export async function fileCommand(uri: Uri, action: 'save' | 'saveAs' | 'revert'): Promise<void> {
  const isOurs = (tab: Tab) => shownIn(tab)?.kind === 'records' && shownIn(tab)?.address === uri.toString();
  const group = window.tabGroups.all.find(({ tabs }) => tabs.some(isOurs));
  if (!group) throw new Error('The record editor has been closed.');
  await commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, group.viewColumn);
  await commands.executeCommand(`workbench.action.files.${action}`);
}

function isText({ input }: Tab, uri: Uri): boolean {
  return input instanceof TabInputText && input.uri.toString() === uri.toString();
}

function shownIn({ input, isDirty }: Tab): Shown | undefined {
  const uri = input instanceof TabInputTextDiff ? input.modified : (input as { uri?: Uri } | undefined)?.uri;
  const isOurs = input instanceof TabInputCustom && input.viewType === VIEW_TYPE;
  const kind = isOurs
    ? 'records'
    : input instanceof TabInputText || input instanceof TabInputTextDiff
      ? 'text'
      : 'other';
  return uri && { address: uri.toString(), kind, isDirty };
}
