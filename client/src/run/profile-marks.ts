import { Disposable, OverviewRulerLane, Range, type TextEditor, ThemeColor, window } from 'vscode';
import type { ProfileNews } from './calls';
import { type LineNote, notesOf } from './profile-notes';

/** A profile's figures at the ends of the lines of source. */
export class ProfileMarks implements Disposable {
  private notes = new Map<string, LineNote[]>();
  private readonly usual = window.createTextEditorDecorationType({
    after: { margin: MARGIN, color: new ThemeColor('editorCodeLens.foreground') },
  });
  private readonly hot = window.createTextEditorDecorationType({
    after: { margin: MARGIN, color: new ThemeColor('editorWarning.foreground'), fontWeight: 'bold' },
    overviewRulerColor: new ThemeColor('editorWarning.foreground'),
    overviewRulerLane: OverviewRulerLane.Center,
  });
  /** The editor itself moves the marks of these with their lines. */
  private marked = new WeakSet<TextEditor>();
  private readonly parts = Disposable.from(
    this.usual,
    this.hot,
    window.onDidChangeVisibleTextEditors(() => this.markAll()),
  );

  show(news: ProfileNews): void {
    this.notes = notesOf(news);
    this.marked = new WeakSet();
    this.markAll();
  }

  dispose(): void {
    this.parts.dispose();
  }

  private markAll(): void {
    for (const editor of window.visibleTextEditors) {
      if (this.marked.has(editor)) continue;
      this.marked.add(editor);
      const { document } = editor;
      const marks = (this.notes.get(document.uri.toString()) ?? []).flatMap(({ line, word, text, isHot }) => {
        const source = line <= document.lineCount ? document.lineAt(line - 1).text : '';
        if (!source.toUpperCase().includes(word.toUpperCase())) return [];
        const end = source.trimEnd().length;
        const after = { contentText: text.replaceAll(' ', '\u00a0') };
        return { isHot, range: new Range(line - 1, end, line - 1, end), renderOptions: { after } };
      });
      for (const type of [this.usual, this.hot])
        editor.setDecorations(
          type,
          marks.filter(({ isHot }) => isHot === (type === this.hot)),
        );
    }
  }
}

const MARGIN = '0 0 0 3ch';
