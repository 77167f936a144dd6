import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { type CancellationToken, commands, type Disposable, Uri, window, workspace } from 'vscode';
import type { MissingDd } from '../../../server/src/protocol/run';
import { tell } from '../remote/views/notices';
import { argumentsOf, type Configuration, configurationFor, type ProgramPlace, withDd } from './launch';
import { RunTerminal } from './run-terminal';

/** The program that a command is for, or nothing once the user has been told why it cannot run. */
export function chosenProgram(given: unknown): Uri | undefined {
  const { document } = window.activeTextEditor ?? {};
  const program = given instanceof Uri ? given : document?.languageId === 'cobol' ? document.uri : undefined;
  if (program?.scheme === 'file') return program;
  tell('information', program ? 'Save this program as a file, and run that.' : 'Open a COBOL program to run it.');
  return undefined;
}

/** Runs programs with `ferrite run`, each in a terminal of its own. */
export class Runs implements Disposable {
  private readonly terminals = new Map<string, RunTerminal>();

  constructor(private readonly cli: string) {}

  /** Resolves to whether it ended well, or to nothing if it did not start. */
  async run(program: Uri, flags: readonly string[] = [], token?: CancellationToken): Promise<boolean | undefined> {
    if (!workspace.isTrusted) {
      tell('warning', 'A program runs with your rights, so it needs a trusted workspace.', {
        'Manage Workspace Trust': () => commands.executeCommand('workbench.trust.manage'),
      });
      return undefined;
    }
    for (const document of workspace.textDocuments)
      if (document.isDirty && document.languageId === 'cobol' && document.uri.scheme === 'file') await document.save();

    const folder = workspace.getWorkspaceFolder(program)?.uri.fsPath ?? dirname(program.fsPath);
    const place = { program: program.fsPath, folder };
    const launch = workspace.getConfiguration('launch', program);
    const configurations = launch.get<Configuration[]>('configurations', []);
    const { operands, cwd } = argumentsOf(configurationFor(configurations, place), place);
    const terminal = new RunTerminal(`Run ${basename(program.fsPath)}`, this.cli, [...flags, ...operands], cwd);
    this.terminals.get(program.fsPath)?.dispose();
    this.terminals.set(program.fsPath, terminal);
    const cancelling = token?.onCancellationRequested(() => terminal.stop());
    const { isFine, missing } = await terminal.ended;
    cancelling?.dispose();
    if (missing.length > 0 && workspace.getWorkspaceFolder(program)) offerFiles(place, missing);
    return isFine;
  }

  dispose(): void {
    for (const terminal of this.terminals.values()) terminal.dispose();
  }
}

function offerFiles(place: ProgramPlace, missing: readonly MissingDd[]): void {
  const choose = async () => {
    for (const { dd, isOutput } of missing) {
      const dialog = { title: `The file for DD ${dd}`, defaultUri: Uri.file(place.folder) };
      const file = isOutput
        ? await window.showSaveDialog({ ...dialog, defaultUri: Uri.joinPath(dialog.defaultUri, `${dd}.txt`) })
        : (await window.showOpenDialog(dialog))?.[0];
      if (!file) return;
      const path = join(place.folder, '.vscode', 'launch.json');
      const text = existsSync(path) ? (await readFile(path, 'utf8')).replace(/^\uFEFF/, '') : '';
      await workspace.fs.writeFile(Uri.file(path), Buffer.from(withDd(text, place, dd, file.fsPath)));
    }
    tell('information', 'The files are in launch.json, for running and debugging. Run the program again.');
  };
  const names = missing.map(({ dd }) => dd).join(', ');
  tell('warning', `${basename(place.program)} has no file for DD ${names}.`, { 'Choose Files…': choose });
}
