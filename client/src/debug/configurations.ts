import { basename, dirname, join, resolve } from 'node:path';
import { commands, type DebugConfiguration, type DebugConfigurationProvider, type ExtensionContext } from 'vscode';
import { type TextEditor, Uri, window, workspace, type WorkspaceFolder } from 'vscode';
import { DEBUG_TYPE } from '../../../server/src/protocol/debug';
import { knock, usualSandbox } from '../../../server/src/protocol/sandbox-door';
import { tell } from '../remote/views/notices';
import { type Configuration, configurationFor } from '../run/launch';

/** Completes what launch.json says, and does without it for the program or the job step in the editor. */
export class Configurations implements DebugConfigurationProvider {
  constructor(private readonly context: ExtensionContext) {}

  resolveDebugConfiguration(_: WorkspaceFolder | undefined, given: DebugConfiguration): DebugConfiguration | undefined {
    const editor = window.activeTextEditor;
    const own = given.program === undefined ? editor && configurationOf(editor) : given;
    if (own && workspace.isTrusted) return { ...own, ...given };
    const isOnHost = editor?.document.uri.scheme === 'zos';
    tell('warning', own ? UNTRUSTED : isOnHost ? ON_HOST : NO_PROGRAM);
    return undefined;
  }

  async resolveDebugConfigurationWithSubstitutedVariables(
    folder: WorkspaceFolder | undefined,
    given: DebugConfiguration,
  ): Promise<DebugConfiguration | undefined> {
    const program = String(given.program);
    const home = folder ?? workspace.getWorkspaceFolder(Uri.file(program));
    const cwd = resolve(home?.uri.fsPath ?? dirname(program), String(given.cwd ?? '.'));
    const editor = window.visibleTextEditors.find(({ document }) => document.uri.fsPath === program);
    const isInJob = editor?.document.languageId === 'jcl';
    const isJob = isInJob || (given.step ?? given.line) !== undefined || /\.jcl$/i.test(program);
    if (!isJob) return { ...given, cwd };
    const sandbox = (given.sandbox as unknown) ?? (await this.runningSandbox());
    const line = isInJob && given.step === undefined ? editor.selection.active.line + 1 : undefined;
    return sandbox ? { line, ...given, cwd, sandbox } : undefined;
  }

  /** The window's own, or one that was started outside it. With neither, the window's is started. */
  private async runningSandbox(): Promise<string | undefined> {
    const own = join(this.context.globalStorageUri.fsPath, 'sandbox');
    for (const folder of [own, usualSandbox()]) if ((await knock(folder))?.destroy()) return folder;
    return (await commands.executeCommand('ferrite.sandbox.start')) ? own : undefined;
  }
}

/** With the DDs and the rest that launch.json has for the file. */
export function configurationOf({ document: { uri, languageId } }: TextEditor): DebugConfiguration | undefined {
  if (uri.scheme !== 'file' || !['cobol', 'jcl'].includes(languageId)) return undefined;
  const program = uri.fsPath;
  const all = workspace.getConfiguration('launch', uri).get<Configuration[]>('configurations', []);
  const own = configurationFor(all, {
    program,
    folder: workspace.getWorkspaceFolder(uri)?.uri.fsPath ?? dirname(program),
  });
  return { ...own, type: DEBUG_TYPE, request: 'launch', name: basename(program), program };
}

const UNTRUSTED = 'Debugging runs your program with your rights, so it needs a trusted workspace.';
const ON_HOST = 'Ferrite debugs on this machine, and not on z/OS. Download the member, and debug the file.';
const NO_PROGRAM = 'Open a saved COBOL program or job, and start debugging again.';
