import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { commands, Disposable, env, type ExtensionContext, type OutputChannel, window, workspace } from 'vscode';
import type { CliChild } from '../cli-child';
import type { Systems } from '../remote/systems/systems';
import { confirm, tell } from '../remote/views/notices';
import { messageOf } from '../ui/messages';
import { type Addresses, launchSandbox, type SandboxState } from './local-sandbox';
import { actionsFor, COPY_PASSWORD, SandboxStatus, SHOW_ACTIONS, STOP } from './status';

export function registerSandbox(systems: Systems, context: ExtensionContext): Disposable {
  const sandbox = new Sandbox(systems, context);
  return Disposable.from(
    sandbox,
    commands.registerCommand('ferrite.sandbox.start', () => sandbox.start()),
    commands.registerCommand('ferrite.sandbox.load', () => sandbox.loadWorkspace()),
    commands.registerCommand(STOP, () => sandbox.stop()),
    commands.registerCommand(COPY_PASSWORD, () => sandbox.copyPassword()),
    commands.registerCommand(SHOW_ACTIONS, () => sandbox.showActions()),
  );
}

const PASSWORD_KEY = 'ferrite.sandbox.password';

/** This window's sandbox. All windows have one folder and one password, so one at a time can run it. */
class Sandbox {
  private readonly status = new SandboxStatus();
  private log: OutputChannel | undefined;
  private child: CliChild | undefined;
  private addresses: Addresses | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly systems: Systems,
    private readonly context: ExtensionContext,
  ) {}

  /** Resolves to the addresses once it is ready, or to nothing once the user has been told why not. */
  start(load?: string): Promise<Addresses | undefined> {
    return this.inTurn(async () => {
      if (!workspace.isTrusted) {
        tell('warning', 'The sandbox runs jobs with your rights, so it needs a trusted workspace.', {
          'Manage Workspace Trust': () => commands.executeCommand('workbench.trust.manage'),
        });
        return undefined;
      }
      if (!this.addresses) await this.launch(load);
      if (this.addresses)
        tell('information', `The sandbox is running at ${this.addresses.url}, for the user ${this.addresses.user}.`, {
          'Copy Password': () => this.copyPassword(),
        });
      return this.addresses;
    });
  }

  /** Makes a library of each subfolder of a workspace folder. The sandbox does that only as it starts. */
  async loadWorkspace(): Promise<void> {
    const folders = workspace.workspaceFolders ?? [];
    const folder = folders.length > 1 ? await window.showWorkspaceFolderPick() : folders[0];
    if (!folder && folders.length > 1) return;
    if (folder?.uri.scheme !== 'file') {
      tell('warning', 'Open a folder on this machine, and then load it.');
      return;
    }
    if (this.addresses) {
      const detail = 'Running jobs are cancelled. Data sets and spool are kept.';
      if (!(await confirm('Start the sandbox again to load the folder?', detail, 'Load'))) return;
      await this.inTurn(() => this.end());
    }
    // Its messages name each file that was left out.
    if (await this.start(folder.uri.fsPath)) this.log?.show(true);
  }

  stop(): Promise<void> {
    return this.inTurn(async () => {
      const { child } = this;
      await this.end();
      window.setStatusBarMessage(child ? 'The sandbox has stopped.' : 'This window runs no sandbox.', 5000);
    });
  }

  async copyPassword(): Promise<void> {
    await env.clipboard.writeText(await this.password());
    window.setStatusBarMessage("$(check) Copied the sandbox's password", 5000);
  }

  async showActions(): Promise<void> {
    const action = this.addresses && (await window.showQuickPick(actionsFor(this.addresses), { title: 'Sandbox' }));
    if (action)
      await ('command' in action ? commands.executeCommand(action.command) : env.clipboard.writeText(action.copies));
  }

  dispose(): void {
    void this.child?.stop();
    this.status.dispose();
    this.log?.dispose();
  }

  private async launch(load: string | undefined): Promise<void> {
    const launch = {
      cli: this.context.asAbsolutePath('dist/cli.js'),
      folder: join(this.context.globalStorageUri.fsPath, 'sandbox'),
      password: await this.password(),
      load,
    };
    const log = (this.log ??= window.createOutputChannel('Ferrite Sandbox'));
    this.status.showStarting();
    return new Promise((resolve) => {
      const onState = (state: SandboxState) => {
        if (state.phase === 'running') {
          this.status.showRunning((this.addresses = state.addresses));
          this.systems.setSandbox({ ...state.addresses, password: launch.password });
        } else {
          this.forget();
          tell('error', state.reason, { 'Show Output': () => log.show() });
        }
        resolve();
      };
      this.child = launchSandbox(launch, onState, (text) => log.append(text));
    });
  }

  private async end(): Promise<void> {
    await this.child?.stop();
    this.forget();
  }

  private forget(): void {
    this.child = this.addresses = undefined;
    this.status.hide();
    this.systems.setSandbox(undefined);
  }

  /** It is made once, so that what the user has told Zowe or a script stays right. */
  private async password(): Promise<string> {
    const { secrets } = this.context;
    const stored = await secrets.get(PASSWORD_KEY);
    if (stored) return stored;
    const password = `p${randomBytes(12).toString('hex')}`;
    await secrets.store(PASSWORD_KEY, password);
    return password;
  }

  /** A start waits for a stop, which has to let go of the folder. */
  private inTurn<T>(act: () => Promise<T>): Promise<T | undefined> {
    const turn = this.lastTurn.then(act).catch((thrown: unknown) => {
      this.forget();
      tell('error', messageOf(thrown));
      return undefined;
    });
    this.lastTurn = turn;
    return turn;
  }
}
