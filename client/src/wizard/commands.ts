import { commands, Disposable, Uri, window, workspace, type ExtensionContext } from 'vscode';
import type { LanguageServer } from '../language/language-server';
import { messageOf } from '../ui/messages';
import { generate } from './generate';
import { findServiceFiles, isServiceFile, ServiceDiagnostics } from './service-diagnostics';
import { draftOf, type Surroundings } from './surroundings';
import { TryItTab } from './try-it-tab';
import { WizardTabs } from './wizard-tab';

export function registerWebServices(server: LanguageServer, context: ExtensionContext): Disposable {
  const diagnostics = new ServiceDiagnostics(server);
  const surroundings: Surroundings = {
    server,
    extension: context.extensionUri,
    memory: context.workspaceState,
    generate: async (draft) => {
      const plan = await generate(server, draft);
      // The folder may be one that no watcher covers.
      if (plan) diagnostics.schedule([Uri.parse(plan.serviceFile)]);
      return plan;
    },
  };
  const wizards = new WizardTabs(surroundings);
  const trials = new Map<string, TryItTab>();
  const tryIt = async (uri: Uri) => {
    const open = trials.get(uri.toString());
    open?.panel.tab.reveal();
    if (open) return open.start();
    const trial = new TryItTab(uri, surroundings);
    trials.set(uri.toString(), trial);
    trial.panel.tab.onDidDispose(() => trials.delete(uri.toString()));
  };
  const regenerate = async (uri: Uri) => {
    const plan = await surroundings.generate(draftOf(uri));
    if (plan) window.setStatusBarMessage(`$(check) Regenerated ${workspace.asRelativePath(uri)}`, 5000);
  };
  return Disposable.from(
    wizards,
    diagnostics,
    command('ferrite.enableWebService', chooseSource, (uri) => wizards.open(uri)),
    command('ferrite.editWebService', chooseServiceFile, (uri) => wizards.open(uri)),
    command('ferrite.regenerateWebService', chooseServiceFile, regenerate),
    command('ferrite.tryWebService', chooseServiceFile, tryIt),
  );
}

/** A menu gives the file. From the palette or a key, it has to be chosen. */
function command(id: string, choose: () => Promise<Uri | undefined>, run: (uri: Uri) => unknown): Disposable {
  return commands.registerCommand(id, async (argument: unknown) => {
    try {
      const uri = argument instanceof Uri ? argument : await choose();
      if (uri && uri.scheme !== 'file') throw new Error('A web service is made from a file on disk. Save it first.');
      if (uri) await run(uri);
    } catch (thrown) {
      void window.showErrorMessage(messageOf(thrown));
    }
  });
}

const STARTS = /\.(wsdl|xsd|xml|dtd|(service|mapping)\.json)$/i;

async function chooseSource(): Promise<Uri | undefined> {
  const active = window.activeTextEditor?.document;
  if (active && (['cobol', 'pli'].includes(active.languageId) || STARTS.test(active.uri.path))) return active.uri;
  const chosen = await window.showOpenDialog({
    title: 'Choose a COBOL or PL/I program, a member that declares its data, or a contract',
  });
  return chosen?.[0];
}

async function chooseServiceFile(): Promise<Uri | undefined> {
  const active = window.activeTextEditor?.document.uri;
  if (active && isServiceFile(active)) return active;
  const found = await findServiceFiles();
  if (found.length === 0)
    throw new Error(
      'This workspace has no NAME.service.json. Make one with Enable Web Service on a program or a contract.',
    );
  if (found.length === 1) return found[0];
  const items = found.map((uri) => ({ label: workspace.asRelativePath(uri), uri }));
  items.sort((one, other) => one.label.localeCompare(other.label));
  return (await window.showQuickPick(items, { placeHolder: 'Choose a web service' }))?.uri;
}
