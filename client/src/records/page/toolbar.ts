import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { messageOf } from '../../ui/messages';
import { button } from '../../ui/page/controls';
import { problemOf, selectField } from '../../ui/page/form';
import type { Chosen } from '../calls';
import type { Look, Session } from './session';

const VIEWS = [
  { value: 'both', label: 'Table and record' },
  { value: 'table', label: 'Table' },
  { value: 'record', label: 'Single record' },
];
const MODES = [
  { value: 'characters', label: 'Characters' },
  { value: 'hex', label: 'Hex' },
];
const SEARCHES = [
  { value: 'text', label: 'Find', hint: "Text, or X'1A3C'" },
  { value: 'record', label: 'Go to record', hint: 'Number' },
  { value: 'key', label: 'Go to key', hint: 'Key' },
] as const;

export class Toolbar {
  search: (typeof SEARCHES)[number]['value'] = 'text';
  private chosen: Chosen | undefined;
  private criteria = '';
  private filterProblem: string | undefined;

  constructor(private readonly session: Session) {}

  render(chosen: Chosen, layoutButton: TemplateResult): TemplateResult {
    if (chosen !== this.chosen) [this.chosen, this.criteria, this.filterProblem] = [chosen, chosen.criteria, undefined];
    const { session } = this;
    const { look, screen, extension } = session;
    const isLocked = !screen || screen.readOnly !== undefined;
    const onRecord = { disabled: isLocked || !screen.record };
    const onView = (view: string) => session.restyle({ view: view as Look['view'] });
    const onMode = (mode: string) => session.restyle({ isHex: mode === 'hex' });
    const onSearch = (kind: string) => {
      this.search = kind as typeof this.search;
      session.repaint();
    };
    return html`<div class="toolbar" role="group" aria-label="View and edit">
        ${layoutButton} ${button('Columns', () => session.attempt(() => extension.call('chooseColumns')))}
        ${selectField({ id: 'view', label: 'View', value: look.view, onChange: onView }, VIEWS)}
        ${selectField({ id: 'mode', label: 'Mode', value: look.isHex ? 'hex' : 'characters', onChange: onMode }, MODES)}
        <span class="spacer"></span>
        ${button('Insert', () => session.change('insert'), { disabled: isLocked })}
        ${button('Duplicate', () => session.change('duplicate'), onRecord)}
        ${button('Delete', () => session.change('remove'), onRecord)}
        ${button('Reload', () => session.attempt(() => extension.call('reload')))}
        ${button('Tools', () => session.attempt(() => extension.call('tools')))}
      </div>
      <div class="toolbar" role="search">
        <input
          type="text"
          id="filter"
          aria-label="Filter"
          aria-describedby="filter-problem"
          aria-invalid=${this.filterProblem !== undefined}
          placeholder="Filter, such as KIND = 'D' AND AMOUNT > 100"
          spellcheck="false"
          .value=${live(this.criteria)}
          @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && this.filter(textOf(event))}
          @input=${(event: Event) => (this.criteria = textOf(event)) === '' && this.filter('')}
        />
        ${selectField({ id: 'search', label: 'Kind of search', value: this.search, onChange: onSearch }, SEARCHES)}
        <input
          type="text"
          id="find"
          aria-label=${SEARCHES.find(({ value }) => value === this.search)?.label ?? ''}
          placeholder=${SEARCHES.find(({ value }) => value === this.search)?.hint ?? ''}
          spellcheck="false"
          @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && this.find(textOf(event), event.shiftKey)}
        />
        ${button('Find Error', () => this.findError())}
      </div>
      ${problemOf({ id: 'filter', problem: this.filterProblem })}`;
  }

  async find(text: string, backwards: boolean): Promise<void> {
    const kind = this.search;
    if (text !== '') await this.session.seek((from) => ({ kind, from, text, backwards }), kind === 'text');
  }

  findError(): Promise<void> {
    return this.session.seek((from) => ({ kind: 'error', from }));
  }

  private filter(criteria: string): Promise<void> {
    const { session } = this;
    return session.attempt(async () => {
      this.filterProblem = await session.extension.call('filter', criteria).then(() => undefined, messageOf);
      session.move(this.filterProblem === undefined ? { row: 0 } : {});
    });
  }
}

const textOf = ({ target }: Event): string => (target as HTMLInputElement).value;
