import { messageOf } from '../../ui/messages';
import { Extension } from '../../ui/page/extension';
import type { Cell, Cursor, RecordCalls, RecordNews, Screen, Search, Setup, Window } from '../calls';

export type Pane = 'table' | 'record';

export interface Look {
  readonly view: Pane | 'both';
  readonly isHex: boolean;
}

/** A value that is being typed. */
export interface Draft extends Cursor {
  readonly pane: Pane;
  readonly isHex: boolean;
  /** It is not entered if it is still this. */
  readonly untouched: string | undefined;
  text: string;
  problem?: string;
}

const POLL_MS = 250;

/** What the parts of the page share, and all that they ask of the extension. */
export class Session {
  setup: Setup | undefined;
  screen: Screen | undefined;
  window: Window = { top: 0, count: 30, row: 0, field: '' };
  look: Look;
  draft: Draft | undefined;
  /** The outcome of the last thing done. */
  message: { readonly text: string; readonly isError: boolean } | undefined;
  /** Why no records can be shown. */
  failure: string | undefined;
  /** The pane that should take the focus at the next paint. */
  focus: Pane | undefined;
  readonly extension = new Extension<RecordCalls, RecordNews, Look>((news) => this.hear(news));
  private asked = 0;
  private isAsking = false;
  private searches = 0;
  private poll: number | undefined;
  private entering: Promise<boolean> | undefined;

  constructor(readonly repaint: () => void) {
    this.look = this.extension.state ?? { view: 'both', isHex: false };
    void this.setUp();
  }

  /** The pane in which the cursor is moved when neither was asked for. */
  get mainPane(): Pane {
    return this.look.view === 'record' ? 'record' : 'table';
  }

  /** That under the cursor, unless the screen is still to catch up with it. */
  get cell(): Cell | undefined {
    const { screen, window } = this;
    if (screen?.window.row !== window.row) return undefined;
    const column = screen.columns.findIndex(({ id }) => id === window.field);
    const inTable = screen.rows[window.row - screen.window.top]?.cells[column] ?? undefined;
    return screen.record?.fields.find(({ id }) => id === window.field)?.cell ?? inTable;
  }

  get isEntering(): boolean {
    return this.entering !== undefined;
  }

  restyle(change: Partial<Look>): void {
    this.extension.state = this.look = { ...this.look, ...change };
    this.repaint();
  }

  scroll(change: Partial<Window>): void {
    const { top, count, ...rest } = { ...this.window, ...change };
    this.window = { ...rest, count, top: Math.max(0, Math.min(top, (this.screen?.total ?? Infinity) - count)) };
    void this.refresh();
  }

  /** Brings the cursor into sight. */
  move({ row: wanted = this.window.row, field = this.window.field }: Partial<Cursor>): void {
    const { top, count } = this.window;
    const row = Math.max(0, wanted);
    const isFar = row < top - 1 || row > top + count;
    const nearest = Math.min(row, Math.max(top, row - count + 1));
    this.window = { row, field, count, top: isFar ? Math.max(0, row - (count >> 1)) : nearest };
    this.message = undefined;
    void this.refresh();
  }

  /** Moves once any draft is entered. */
  async go(place: Partial<Cursor>): Promise<void> {
    if (await this.commit()) this.move(place);
  }

  /** `typed` replaces the value. Without it the value is offered for change, if it can be shown exactly. */
  edit(pane: Pane, typed?: string): void {
    const { cell, look, window, screen } = this;
    if (!screen?.record) return;
    if (screen.readOnly !== undefined) {
      this.say(screen.readOnly, true);
      return;
    }
    const shown = look.isHex ? (cell?.hex ?? '') : cell?.isInexact ? '' : (cell?.text ?? '');
    const untouched = typed === undefined ? shown : undefined;
    this.draft = { row: window.row, field: window.field, pane, isHex: look.isHex, text: typed ?? shown, untouched };
    this.move({});
  }

  /** Resolves to whether no draft is left. One that is refused stays, with the reason. */
  commit(): Promise<boolean> {
    return (this.entering ??= this.enter().finally(() => (this.entering = undefined)));
  }

  cancel(): void {
    this.focus = this.draft?.pane;
    this.draft = undefined;
    this.repaint();
  }

  change(action: 'insert' | 'duplicate' | 'remove'): Promise<void> {
    return this.attempt(async () => {
      const row = await this.extension.call(action, this.window.row);
      this.focus = this.mainPane;
      this.move({ row });
    });
  }

  /** `keepsFocus` is for a search that is repeated from its box. */
  seek(search: (from: Cursor) => Search, keepsFocus = false): Promise<void> {
    return this.attempt(async () => {
      const { row, field } = this.window;
      const turn = ++this.searches;
      const answer = this.extension.call('seek', search({ row, field }));
      this.poll ??= window.setTimeout(() => this.polled(), POLL_MS);
      const { cursor, message } = await answer;
      if (turn !== this.searches) return;
      if (cursor && !keepsFocus) this.focus = this.mainPane;
      this.move(cursor ?? {});
      if (message !== undefined) this.say(message, false);
    });
  }

  /** Enters any draft first, and shows a failure. */
  async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      if (await this.commit()) await work();
    } catch (thrown) {
      this.say(messageOf(thrown), true);
    }
  }

  private say(text: string, isError: boolean): void {
    this.message = { text, isError };
    this.repaint();
  }

  private async enter(): Promise<boolean> {
    const { draft } = this;
    if (!draft) return true;
    const { row, field, text, isHex, untouched } = draft;
    try {
      if (text !== untouched) await this.extension.call('enter', { row, field, text, isHex });
      if (this.draft === draft) this.draft = undefined;
    } catch (thrown) {
      draft.problem = messageOf(thrown);
    }
    this.repaint();
    return this.draft !== draft;
  }

  private hear(news: RecordNews): void {
    if (news.kind === 'setup') return void this.setUp();
    if (news.row === undefined || this.entering) return void this.refresh();
    // After an undo, a draft's row may be another record.
    this.draft = undefined;
    this.move({ row: news.row });
  }

  async setUp(): Promise<void> {
    this.setup = await this.extension.call('setup');
    this.draft = undefined;
    await this.refresh();
  }

  private polled(): void {
    this.poll = undefined;
    void this.refresh();
  }

  /** One question is under way at a time, so scrolling is never queued behind them. */
  private async refresh(): Promise<void> {
    this.asked++;
    this.repaint();
    if (this.isAsking || !this.setup?.chosen) return;
    this.isAsking = true;
    for (let answered = 0; answered !== this.asked;) {
      answered = this.asked;
      try {
        this.screen = await this.extension.call('screen', this.window);
        this.failure = undefined;
        if (answered === this.asked) this.window = this.screen.window;
      } catch (thrown) {
        [this.screen, this.failure] = [undefined, messageOf(thrown)];
      }
      this.repaint();
    }
    this.isAsking = false;
    if (this.screen?.activity) this.poll ??= window.setTimeout(() => this.polled(), POLL_MS);
  }
}
