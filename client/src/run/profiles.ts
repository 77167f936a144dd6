import { existsSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { type Disposable, type ExtensionContext, type Uri, window } from 'vscode';
import type { Profile } from '../../../server/src/protocol/profile';
import { ProfileTab } from './profile-tab';
import type { Runs } from './runs';
import { loadProfile } from './stored-profile';

/** Makes profiles, keeps a workspace's latest, and shows one at a time. */
export class Profiles implements Disposable {
  private readonly folder: string;
  private shown: ProfileTab | undefined;

  constructor(
    private readonly runs: Runs,
    private readonly context: ExtensionContext,
  ) {
    this.folder = join((context.storageUri ?? context.globalStorageUri).fsPath, 'profiles');
  }

  async run(program: Uri): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    const path = join(this.folder, `${Date.now()}-${parse(program.fsPath).name}.json`);
    await this.runs.run(program, [`--profile=${path}`]);
    if (!existsSync(path)) return;
    await this.show(path);
    for (const old of (await this.kept()).slice(MOST_KEPT)) await rm(old, { force: true });
  }

  async open(): Promise<void> {
    const path = await this.choose('The profile to open');
    if (path !== undefined) await this.show(path);
  }

  dispose(): void {
    this.shown?.dispose();
  }

  private async show(path: string): Promise<void> {
    const profile = await loadProfile(path);
    this.shown ??= new ProfileTab(this.context.extensionUri, () => (this.shown = undefined));
    this.shown.show(profile, async (): Promise<Profile | undefined> => {
      const other = await this.choose('The run to compare with', path);
      return other === undefined ? undefined : loadProfile(other);
    });
  }

  private async choose(title: string, except?: string): Promise<string | undefined> {
    const runs = (await this.kept())
      .filter((path) => path !== except)
      .map((path) => {
        const [time, ...name] = parse(path).name.split('-');
        return { label: name.join('-'), description: new Date(Number(time)).toLocaleString(), path };
      });
    const browse = { label: 'A file…', path: undefined };
    const choice = runs.length > 0 ? await window.showQuickPick([...runs, browse], { title }) : browse;
    if (choice !== browse) return choice?.path;
    return (await window.showOpenDialog({ title, filters: { Profiles: ['json'] } }))?.[0]?.fsPath;
  }

  /** From the newest. */
  private async kept(): Promise<string[]> {
    const names = existsSync(this.folder) ? await readdir(this.folder) : [];
    return names
      .sort()
      .reverse()
      .map((name) => join(this.folder, name));
  }
}

const MOST_KEPT = 20;
