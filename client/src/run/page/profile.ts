import { html, nothing } from 'lit';
import { type Column, columnsOf, leadingColumn, summaryOf } from '../../../../server/src/protocol/profile-columns';
import { type Grouping, type ProfileRow, rowsOf } from '../../../../server/src/protocol/profile-rows';
import { button } from '../../ui/page/controls';
import { PageElement } from '../../ui/page/element';
import { Extension } from '../../ui/page/extension';
import { selectField, textField } from '../../ui/page/form';
import type { ProfileCalls, ProfileNews } from '../calls';
import './profile.css';

/** Sorting and the filter reach the rest. */
const MOST_ROWS = 500;

const GROUPINGS = [
  { value: 'paragraph', label: 'Paragraph' },
  { value: 'line', label: 'Line' },
];

class ProfilePage extends PageElement {
  private news: ProfileNews | undefined;
  private by: Grouping = 'paragraph';
  private rows: ProfileRow[] = [];
  private filter = '';
  private order = { id: '', isReversed: false };
  private readonly extension = new Extension<ProfileCalls, ProfileNews, never>((news) => {
    this.news = news;
    this.order = { id: leadingColumn(news.profile, news.other !== undefined), isReversed: false };
    this.group(this.by);
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.classList.add('table-page');
    void this.extension.call('refresh');
  }

  protected override render(): unknown {
    if (!this.news) return nothing;
    const { profile, other } = this.news;
    const columns = columnsOf(profile, this.by, other !== undefined);
    const sought = this.filter.trim().toUpperCase();
    const sorter = columns.find(({ id }) => id === this.order.id);
    const rows = this.rows
      .filter(({ name, owner }) => `${name} ${owner}`.toUpperCase().includes(sought))
      .sort((one, next) => (sorter?.compare(one, next) ?? 0) * (this.order.isReversed ? -1 : 1));
    const narrow = (text: string) => {
      this.filter = text;
      this.requestUpdate();
    };
    const notes = [
      rows.length === 0 && 'No row has this text.',
      rows.length > MOST_ROWS && `${MOST_ROWS} of ${rows.length} rows are shown.`,
      profile.timed &&
        'Total includes what is performed or called, and Time does not. Both are those of GnuCOBOL on this machine.',
    ];
    return html`<p>${summaryOf(profile)}</p>
      ${other ? html`<p class="hint">Compared with ${summaryOf(other)}</p>` : nothing}
      <header>
        ${selectField({ id: 'by', label: 'A row for each', value: this.by, onChange: (by) => this.group(by as Grouping) }, GROUPINGS)}
        ${textField({ id: 'filter', label: 'Filter', value: this.filter, onChange: narrow }, { short: true })}
        ${button(other ? 'End Comparison' : 'Compare With…', () => this.extension.call('compare', !other))}
        ${button('Save As…', () => this.extension.call('save'))}
      </header>
      <main>
        <table>
          <thead>
            <tr>
              ${columns.map((column) => this.heading(column))}
            </tr>
          </thead>
          <tbody class="mono">
            ${rows.slice(0, MOST_ROWS).map((row) => this.row(row, columns))}
          </tbody>
        </table>
      </main>
      <footer class="hint" role="status">${notes.filter(Boolean).join(' ')}</footer>`;
  }

  private group(by: Grouping): void {
    this.by = by;
    this.rows = this.news ? rowsOf(this.news.profile, by, this.news.other) : [];
    this.requestUpdate();
  }

  private heading({ id, title, isFigure }: Column): unknown {
    const isSorted = id === this.order.id;
    const descends = isFigure !== this.order.isReversed;
    const sort = () => {
      this.order = { id, isReversed: isSorted && !this.order.isReversed };
      this.requestUpdate();
    };
    const direction = !isSorted ? 'none' : descends ? 'descending' : 'ascending';
    return html`<th scope="col" class=${isFigure ? 'figure' : ''} aria-sort=${direction}>
      <button class="link" @click=${sort}>${title}</button
      ><span aria-hidden="true">${isSorted ? (descends ? ' ↓' : ' ↑') : ''}</span>
    </th>`;
  }

  private row(row: ProfileRow, [, ...columns]: readonly Column[]): unknown {
    const { name, file, line, count, isGone } = row;
    const reveal = () => this.extension.call('reveal', { file, line });
    return html`<tr class=${count === 0 ? 'hint' : ''}>
      <th scope="row">${isGone ? name : html`<button class="link" @click=${reveal}>${name}</button>`}</th>
      ${columns.map((column) => html`<td class=${column.isFigure ? 'figure' : ''}>${column.textOf(row)}</td>`)}
    </tr>`;
  }
}

customElements.define('profile-report', ProfilePage);
document.body.append(new ProfilePage());
