import { commands, type Tab, TabInputCustom, TabInputText, type Uri, window } from 'vscode';
import { reporting, tell } from '../remote/views/notices';

// A text editor that saves a file of records, even without edits, replaces every byte that is not text.

export const VIEW_TYPE = 'ferrite.records';

/** VS Code opens a saved copy at once, unless it has a question for the user first. */
const PATIENCE_MS = 60_000;

export async function openWithLayout(uri: Uri): Promise<void> {
  await commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, { preview: false });
  await closeTwins(uri);
  if (window.tabGroups.all.some(({ tabs }) => tabs.some((tab) => isText(tab, uri))))
    tell('warning', 'This file is also open as text, and saving that tab can destroy its records. Close it unsaved.');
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
  const isOurs = ({ input }: Tab) =>
    input instanceof TabInputCustom && input.viewType === VIEW_TYPE && input.uri.toString() === uri.toString();
  const group = window.tabGroups.all.find(({ tabs }) => tabs.some(isOurs));
  if (!group) throw new Error('The record editor has been closed.');
  await commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, group.viewColumn);
  await commands.executeCommand(`workbench.action.files.${action}`);
}

function isText({ input }: Tab, uri: Uri): boolean {
  return input instanceof TabInputText && input.uri.toString() === uri.toString();
}
