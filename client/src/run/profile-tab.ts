import { type Disposable, Range, Uri, ViewColumn, window, workspace } from 'vscode';
import type { Profile } from '../../../server/src/protocol/profile';
import { reporting } from '../remote/views/notices';
import { Panel } from '../ui/panel';
import type { ProfileCalls, ProfileNews } from './calls';
import { ProfileMarks } from './profile-marks';
import { saveProfile } from './stored-profile';

/** The report. While it is open, its figures are also beside the source. */
export class ProfileTab implements Disposable {
  private readonly panel: Panel<ProfileCalls, ProfileNews>;
  private readonly marks = new ProfileMarks();
  private news: ProfileNews | undefined;
  private chooseOther: (() => Promise<Profile | undefined>) | undefined;

  constructor(extension: Uri, onClose: () => void) {
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const tab = window.createWebviewPanel('ferrite.profile', 'Profile', place, { retainContextWhenHidden: true });
    this.panel = new Panel<ProfileCalls, ProfileNews>(tab, extension, 'profile', {
      refresh: () => this.news && this.panel.tell(this.news),
      compare: (isWanted) => reporting(() => this.compare(isWanted)),
      save: () => reporting(() => this.save()),
      reveal: ({ file, line }) => reporting(() => this.reveal(file, line)),
    });
    tab.onDidDispose(() => {
      this.marks.dispose();
      onClose();
    });
  }

  show(profile: Profile, chooseOther: () => Promise<Profile | undefined>): void {
    this.chooseOther = chooseOther;
    this.panel.tab.title = `Profile of ${profile.program}`;
    this.panel.tab.reveal(undefined, true);
    this.tell({ profile, other: undefined });
  }

  dispose(): void {
    this.panel.tab.dispose();
  }

  private tell(news: ProfileNews): void {
    this.news = news;
    this.panel.tell(news);
    this.marks.show(news);
  }

  private async compare(isWanted: boolean): Promise<void> {
    const other = isWanted ? await this.chooseOther?.() : undefined;
    if (!this.news || (isWanted && !other)) return;
    if (other && other.timed !== this.news.profile.timed) throw new Error('Only one of the two runs has times.');
    this.tell({ ...this.news, other });
  }

  private async save(): Promise<void> {
    const { profile } = this.news ?? {};
    if (!profile) return;
    const folder = workspace.workspaceFolders?.[0]?.uri;
    const defaultUri = folder && Uri.joinPath(folder, `${profile.program.replace(/[^\w@#$-]/g, '_')}.profile.json`);
    const file = await window.showSaveDialog({ defaultUri, filters: { Profiles: ['json'] } });
    if (file) await saveProfile(profile, file.fsPath);
  }

  private async reveal(file: string, line: number): Promise<void> {
    if (!this.news?.profile.files.includes(file)) return;
    const viewColumn = this.panel.tab.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    await window.showTextDocument(Uri.parse(file), { viewColumn, selection: new Range(line - 1, 0, line - 1, 0) });
  }
}
