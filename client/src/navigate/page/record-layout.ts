import { html, nothing } from 'lit';
import type { LayoutRow, RecordLayout } from '../../../../server/src/protocol/record-layout';
import { countOf } from '../../../../server/src/text/prose';
import { notice } from '../../ui/page/controls';
import { PageElement } from '../../ui/page/element';
import { Extension } from '../../ui/page/extension';
import { selectField, textField } from '../../ui/page/form';
import type { LayoutCalls, LayoutNews } from '../layout-calls';
import './record-layout.css';

/** More would make every keystroke slow to show. The filter finds the rest. */
const MOST_ROWS = 2000;

class RecordLayoutPage extends PageElement {
  private news: LayoutNews | undefined;
  private filter = '';
  private scrolledTo = '';
  private readonly extension = new Extension<LayoutCalls, LayoutNews, never>((news) => {
    this.news = news;
    this.requestUpdate();
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.classList.add('table-page');
    void this.extension.call('refresh');
  }

  protected override render(): unknown {
    if (!this.news) return nothing;
    const { file, layout } = this.news;
    if (!layout)
      return notice('info', `${file} is not open as COBOL or PL/I. Open it, and run Show Record Layout again.`);
    if (layout.records.length === 0) return notice('info', `${file} declares no record.`);
    const records = layout.records.map(({ name, length }, index) => ({
      value: String(index),
      label: `${name} (${countOf(length, 'byte')})`,
    }));
    const choose = (index: string) => void this.extension.call('choose', Number(index));
    const narrow = (text: string) => {
      this.filter = text;
      this.requestUpdate();
    };
    return html`<header>
        ${selectField({ id: 'record', label: `Record in ${file}`, value: String(layout.index), onChange: choose }, records)}
        ${textField({ id: 'filter', label: 'Name or position', value: this.filter, onChange: narrow }, { short: true })}
      </header>
      ${layout.certain ? nothing : notice('warning', 'The size of a part of this record is not known, so its figures may be too low.')}
      ${this.table(layout)}`;
  }

  protected override updated(): void {
    const place = `${this.news?.layout?.index} ${this.news?.layout?.current}`;
    if (place !== this.scrolledTo) this.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'nearest' });
    this.scrolledTo = place;
  }

  private table({ rows, current }: RecordLayout): unknown {
    const matching = [...rows.entries()].filter(([, row]) => matches(row, this.filter.trim().toUpperCase()));
    const first = Math.max(0, matching.findIndex(([index]) => index === current) - MOST_ROWS + 1);
    const shown = matching.slice(first, first + MOST_ROWS);
    const notes = [
      matching.length === 0 && 'No field has this name or lies at this position.',
      shown.length < matching.length &&
        `${shown.length} of ${matching.length} fields are shown. Type a name or a position to find another.`,
      rows.some(({ overlays }) => overlays) && 'Figures in italics are of fields that redefine others.',
      rows.some(({ variablyLocated }) => variablyLocated) && '≤ marks a field after a table of varying length.',
    ];
    return html`<main>
        <table>
          <thead>
            <tr>
              <th scope="col">Field</th>
              ${['Start', 'End', 'Length', 'Offset'].map((title) => html`<th scope="col" class="figure">${title}</th>`)}
              <th scope="col">Type</th>
            </tr>
          </thead>
          <tbody class="mono">
            ${shown.map(([index, row]) => this.row(row, index, index === current))}
          </tbody>
        </table>
      </main>
      <footer class="hint" role="status">${notes.filter(Boolean).join(' ')}</footer>`;
  }

  private row(row: LayoutRow, index: number, isCurrent: boolean): unknown {
    const { depth, level, name, type, offset, length, occurs, overlays, variablyLocated } = row;
    const most = variablyLocated ? '≤ ' : '';
    const figures = [
      `${most}${offset + 1}`,
      `${most}${endOf(row)}`,
      occurs === undefined ? length : `${length} × ${occurs}`,
      `${most}X'${offset.toString(16).toUpperCase()}'`,
    ];
    const reveal = () => this.extension.call('reveal', index);
    return html`<tr aria-current=${isCurrent} class=${overlays ? 'overlay' : ''}>
      <th scope="row">${'\u00a0'.repeat(depth * 2)}${level} <button class="link" @click=${reveal}>${name}</button></th>
      ${figures.map((figure) => html`<td class="figure">${figure}</td>`)}
      <td>${type}</td>
    </tr>`;
  }
}

const endOf = ({ offset, length, occurs = 1 }: LayoutRow) => offset + length * occurs;

/** A number is a position, counted from 1. */
function matches(row: LayoutRow, filter: string): boolean {
  if (!/^\d+$/.test(filter)) return row.name.toUpperCase().includes(filter);
  return row.offset < Number(filter) && Number(filter) <= endOf(row);
}

customElements.define('record-layout', RecordLayoutPage);
document.body.append(new RecordLayoutPage());
