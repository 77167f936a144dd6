import { html, nothing } from 'lit';
import { button, notice, progress } from '../../ui/page/controls';
import { PageElement } from '../../ui/page/element';
import { icon } from '../../ui/page/icons';
import type { Chosen, Screen } from '../calls';
import { LayoutForm } from './layout-form';
import { recordPane } from './record-pane';
import { Session } from './session';
import { TablePane } from './table-pane';
import { Toolbar } from './toolbar';
import { TypeAhead } from './type-ahead';
import './records.css';

class RecordsPage extends PageElement {
  private readonly session = new Session(() => this.requestUpdate());
  private readonly table = new TablePane(this.session);
  private readonly toolbar = new Toolbar(this.session);
  private readonly layout = new LayoutForm(this.session);
  private shownCursor = '';
  private shownDraft: unknown;

  override connectedCallback(): void {
    super.connectedCallback();
    new ResizeObserver(() => this.table.fit(this)).observe(this);
    document.addEventListener('keydown', (event) => this.onKey(event));
    const typeAhead = new TypeAhead(this.session);
    document.addEventListener('keydown', (event) => typeAhead.hold(event), { capture: true });
    if (document.hasFocus()) this.session.focus = this.session.mainPane;
  }

  protected override render(): unknown {
    const { setup, screen, failure } = this.session;
    if (!setup) return html`<div class="chooser">${progress('Reading the layout')}</div>`;
    if (!setup.chosen || this.layout.isChoosing) return this.layout.chooser();
    const { chosen, problem } = setup;
    return html`<header>
        ${this.toolbar.render(
          chosen,
          button('Layout', () => this.layout.toggle()),
        )}
        ${this.layout.isOpen ? this.layout.form(chosen) : nothing}
        ${problem === undefined ? nothing : notice('warning', `${problem} The layout is shown as it was.`)}
        ${failure === undefined ? nothing : notice('error', `${failure} Press Reload.`)}
        ${screen?.warnings.map((warning) => notice('warning', warning))}
        ${screen?.readOnly === undefined ? nothing : notice('info', `Read-only. ${screen.readOnly}`)}
      </header>
      ${screen ? this.panes(screen) : nothing} ${screen ? this.footer(screen, chosen) : nothing}`;
  }

  protected override updated(): void {
    const { session } = this;
    const { screen, draft, focus, window, look } = session;
    this.table.fit(this);
    const cursor = JSON.stringify([window.row, window.field, screen?.window.row, screen?.window.field, look]);
    if (cursor !== this.shownCursor)
      for (const cell of this.querySelectorAll('#table-cursor, #record-cursor'))
        cell.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    this.shownCursor = cursor;
    const box = this.querySelector<HTMLInputElement>('#draft');
    if (
      box &&
      (draft !== this.shownDraft || (draft?.problem !== undefined && document.hasFocus())) &&
      document.activeElement !== box
    ) {
      box.focus();
      if (draft?.untouched !== undefined) box.select();
      this.shownDraft = draft;
    }
    const pane = focus && this.querySelector<HTMLElement>(`#${focus}`);
    if (!pane || draft) return;
    pane.focus({ preventScroll: true });
    session.focus = undefined;
  }

  private panes(screen: Screen): unknown {
    const { view } = this.session.look;
    const empty = html`<p class="hint empty">${screen.activity ? '' : 'There are no records to show.'}</p>`;
    return html`<main class=${view}>
      ${view === 'record' ? nothing : this.table.render(screen)}
      ${screen.record ? (view === 'table' ? nothing : recordPane(this.session, screen, screen.record)) : empty}
    </main>`;
  }

  private footer({ status, activity, record }: Screen, { layoutName }: Chosen): unknown {
    const { draft, message, cell, window, extension } = this.session;
    const field = record?.fields.find(({ id }) => id === window.field);
    const invalid =
      cell?.problem === undefined
        ? undefined
        : `${field?.path ?? 'It'} holds X'${cell.hex.slice(0, 64)}'. ${cell.problem}`;
    const error = draft ? draft.problem : message?.isError ? message.text : invalid;
    return html`<footer>
      <div id="message" role="status">
        ${error === undefined ? nothing : html`<span class="problem">${icon('error')}<span>${error}</span></span>`}
        ${message?.isError === false ? html`<span>${message.text}</span>` : nothing}
      </div>
      ${activity ? progress(activity.text) : nothing}
      ${activity?.canStop ? html`<button class="link" @click=${() => extension.call('stop')}>Stop</button>` : nothing}
      <span class="hint">${status}</span><span class="hint">${layoutName}</span>
    </footer>`;
  }

  /** What does not reach the window is hidden from VS Code. */
  private onKey(event: KeyboardEvent): void {
    const { key, shiftKey, target } = event;
    const command = (event.ctrlKey || event.metaKey) && !event.altKey ? key.toLowerCase() : undefined;
    const box = this.querySelector<HTMLInputElement>('#find');
    // In a box, undo is the box's own.
    if (target instanceof HTMLInputElement && (command === 'z' || command === 'y')) event.stopPropagation();
    if (!box) return;
    if (command === 'f' || command === 'g') {
      if (shiftKey) return;
      this.toolbar.search = command === 'f' ? 'text' : 'record';
      box.focus();
      box.select();
    } else if (key === 'F3') void this.toolbar.find(box.value, shiftKey);
    else if (key === 'F8') void this.toolbar.findError();
    else if (key === 'Escape' && this.session.draft) this.session.cancel();
    else if (key === 'Escape' && this.session.screen?.activity?.canStop) void this.session.extension.call('stop');
    else if (key === 'Escape' && target instanceof HTMLInputElement) this.session.focus = this.session.mainPane;
    else return;
    event.preventDefault();
    event.stopPropagation();
    this.requestUpdate();
  }
}

customElements.define('records-page', RecordsPage);
document.body.append(new RecordsPage());
