import { cp, mkdtemp, rename, rm, stat } from 'node:fs/promises';
import { commands, Disposable, type ExtensionContext, Uri, window, workspace } from 'vscode';
import { command } from '../remote/views/notices';

/** The commands of the Get Started walkthrough. */
export function registerStart(context: ExtensionContext): Disposable {
  return Disposable.from(
    command('ferrite.getStarted', () =>
      commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    ),
    command('ferrite.openSamples', async () => {
      const [parent] =
        (await window.showOpenDialog({
          title: 'Where shall the folder ferrite-samples go?',
          openLabel: 'Copy Here',
          canSelectFiles: false,
          canSelectFolders: true,
        })) ?? [];
      if (!parent) return;
      const folder = Uri.joinPath(parent, 'ferrite-samples');
      await copyOnce(context.asAbsolutePath('samples'), folder.fsPath);
      await commands.executeCommand('vscode.openFolder', folder, { forceNewWindow: !!workspace.workspaceFolders });
    }),
  );
}

/** An earlier copy may hold the user's changes, so it is opened as it is. */
async function copyOnce(from: string, to: string): Promise<void> {
  if (await stat(to).catch(() => undefined)) return;
  const draft = await mkdtemp(`${to}-`);
  try {
    await cp(from, draft, { recursive: true });
    await rename(draft, to);
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
