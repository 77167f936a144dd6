import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import type {
  MappingChange,
  MappingFinding,
  MappingPreview,
  MappingView,
  MessageView,
} from '../../../../server/src/protocol/mapping';
import { countOf } from '../../../../server/src/text/prose';
import { messageOf } from '../../ui/messages';
import { button, notice, progress, tabs } from '../../ui/page/controls';
import { PageElement } from '../../ui/page/element';
import { Extension } from '../../ui/page/extension';
import { selectField } from '../../ui/page/form';
import type { MappingCalls, MappingNews, Shown } from '../calls';
import './board';
import type { End } from './board';
import { details } from './details';
import { findingList } from './findings';
import { previewPane } from './preview';
import './mapping.css';

const PREVIEW = 1;

/** The mapping editor. It holds what is selected and shown, and nothing of the mapping itself. */
class MappingEditor extends PageElement {
  private readonly extension = new Extension<MappingCalls, MappingNews, Shown>(() => void this.refresh());
  private shown: Shown = this.extension.state ?? { operation: undefined, side: 'request' };
  private view: MappingView | undefined;
  private selected: End | undefined;
  private note: { severity: 'error' | 'info'; text: string } | undefined;
  private pane = 0;
  private preview: MappingPreview | undefined;
  /** The messages that the user gave for the preview, by operation and side. */
  private readonly inputs = new Map<string, string | undefined>();
  private readonly due = new Set<'view' | 'preview'>();
  private isAsking = false;

  constructor() {
    super();
    void this.refresh();
  }

  private get key(): string {
    return `${this.shown.operation ?? ''} ${this.shown.side}`;
  }

  /** One question at a time, so that a burst of changes costs two and the last answer is the latest. */
  private async refresh(what: 'view' | 'preview' = 'view'): Promise<void> {
    this.due.add(what).add('preview');
    if (this.isAsking) return;
    this.isAsking = true;
    while (this.due.size > 0) await this.attempt(() => this.askNext());
    this.isAsking = false;
  }

  private async askNext(): Promise<void> {
    const { shown, due } = this;
    if (due.delete('view')) {
      const view = await this.extension.call('view', shown);
      if (shown !== this.shown) return;
      this.view = view;
      if (view.message) this.extension.state = this.shown = { operation: view.operation, side: view.message.side };
      return;
    }
    due.clear();
    if (this.pane !== PREVIEW || !this.view?.message?.nodes.length) return;
    const preview = await this.extension.call('preview', { ...shown, input: this.inputs.get(this.key) });
    if (shown === this.shown) this.preview = preview;
  }

  private async attempt(work: () => Promise<unknown>): Promise<void> {
    await work().catch((thrown: unknown) => (this.note = { severity: 'error', text: messageOf(thrown) }));
    this.requestUpdate();
  }

  private readonly change = (change: MappingChange): void => {
    this.note = undefined;
    void this.attempt(async () => {
      const isChanged = await this.extension.call('change', { ...this.shown, change });
      if (!isChanged && change.kind === 'match')
        this.note = { severity: 'info', text: 'Nothing more matches by name and type.' };
    });
  };

  private show(shown: Shown): void {
    this.shown = shown;
    this.selected = this.preview = this.note = undefined;
    void this.refresh();
  }

  private chooseOperation(operation: string): void {
    const shown = { operation, side: 'request' } as const;
    void this.attempt(async () => {
      if (!this.view?.operations.find(({ name }) => name === operation)?.isMapped)
        await this.extension.call('addOperation', shown);
      this.show(shown);
    });
  }

  protected override render(): unknown {
    const { view, note } = this;
    const showText = button('Open as Text', () => this.attempt(() => this.extension.call('showText', undefined)));
    if (!view) return note ? notice('error', note.text, showText) : progress('Reading the contract and the source');
    const { message, faults } = view;
    const dismiss = () => {
      this.note = undefined;
      this.requestUpdate();
    };
    return html`${this.renderTools(view, showText)} ${faults.map((fault) => notice('error', fault))}
      ${message ? this.renderMessage(message) : nothing}
      <div class="toast">${note ? notice(note.severity, note.text, button('Close', dismiss)) : nothing}</div>`;
  }

  private renderTools(
    { operations, operation, program, sides, message }: MappingView,
    showText: unknown,
  ): TemplateResult {
    const chooser = selectField(
      { id: 'operation', label: 'Operation', value: operation ?? '', onChange: (name) => this.chooseOperation(name) },
      operations.map(({ name, isMapped }) => ({ value: name, label: isMapped ? name : `Add ${name}` })),
    );
    const sideButton = ({ side, errors }: MappingView['sides'][number]) =>
      html`<button aria-pressed=${side === message?.side} @click=${() => this.show({ operation, side })}>
        ${side === 'request' ? 'Request' : 'Response'}
        ${errors > 0 ? html`<span class="count" aria-label=${countOf(errors, 'error')}>${errors}</span>` : nothing}
      </button>`;
    const generate = () => this.attempt(() => this.extension.call('generate', undefined));
    const chooseSource = () =>
      this.attempt(async () => {
        const source = await this.extension.call('chooseSource', undefined);
        if (source !== undefined) this.change({ kind: 'source', source });
      });
    const remove = html`<button
      class="link"
      aria-label="Remove the operation"
      @click=${() => this.change({ kind: 'removeOperation' })}
    >
      Remove
    </button>`;
    return html`<div class="row tools">
      ${operations.length > 0 ? chooser : nothing}
      ${operations.filter(({ isMapped }) => isMapped).length > 1 ? remove : nothing}
      <div class="sides" role="group" aria-label="Message">${sides.map(sideButton)}</div>
      ${program === undefined ? nothing : html`<button class="link" title="Choose another program" aria-label="Program ${program}" @click=${chooseSource}>${program}</button>`}
      <span class="spacer"></span>
      ${button('Match by Name', () => this.change({ kind: 'match' }), { disabled: !message?.nodes.length })} ${showText}
      ${button('Generate Service', generate, { primary: true, disabled: !message })}
    </div>`;
  }

  private renderMessage(message: MessageView): TemplateResult {
    const { record, records, fields, findings } = message;
    const recordChooser = selectField(
      {
        id: 'record',
        label: 'Record',
        value: record,
        onChange: (name) => this.change({ kind: 'record', record: name }),
      },
      records.map((name) => ({ value: name, label: name })),
    );
    const onSelect = (end: End) => {
      this.selected = end;
      this.requestUpdate();
    };
    const onPane = (pane: number) => {
      this.pane = pane;
      this.requestUpdate();
      void this.refresh('preview');
    };
    const board = html`<mapping-board
      .message=${message}
      .selected=${this.selected}
      .recordChooser=${recordChooser}
      .onSelect=${onSelect}
      .onChange=${this.change}
    ></mapping-board>`;
    const content = this.pane === PREVIEW ? this.renderPreview(message) : this.renderFindings(message);
    return html`${keyed(`${this.view?.operation ?? ''} ${message.side}`, board)}
      <div class="lower">
        <section class="details" aria-label="Selected row">${details(message, this.selected, this.change)}</section>
        ${tabs([findings.length > 0 ? `Findings (${findings.length})` : 'Findings', 'Preview'], this.pane, onPane, content)}
      </div>
      <datalist id="field-names">
        ${guard([fields], () => fields.slice(1).map(({ reference }) => html`<option value=${reference.replace(/\(.*/, '')}></option>`))}
      </datalist>`;
  }

  private renderFindings({ findings, nodes, fields }: MessageView): TemplateResult {
    const onShow = ({ node, constant }: MappingFinding) => {
      const field = fields.find(({ constants }) => constants.some(({ key }) => key === constant));
      const board = this.querySelector('mapping-board');
      if (field) void board?.show({ tree: 'record', path: field.path });
      else if (nodes.some(({ path }) => path === node)) void board?.show({ tree: 'contract', path: node ?? '' });
    };
    return html`<div class="scrolls" role="region" aria-label="Findings">
      ${findings.length > 0 ? findingList(findings, this.change, onShow) : html`<p class="hint">Nothing to point out.</p>`}
    </div>`;
  }

  private renderPreview({ side }: MessageView): TemplateResult {
    const onInput = (text: string | undefined) => {
      this.inputs.set(this.key, text);
      void this.refresh('preview');
    };
    const onOpen = () =>
      this.attempt(async () => {
        const text = await this.extension.call('chooseMessage', undefined);
        if (text !== undefined) onInput(text);
      });
    return previewPane({ side, input: this.inputs.get(this.key), preview: this.preview, onInput, onOpen });
  }
}

customElements.define('mapping-editor', MappingEditor);
document.body.append(new MappingEditor());
