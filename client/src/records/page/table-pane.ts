import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../ui/page/icons';
import type { Column, Row, Screen } from '../calls';
import { cellIn, exactly, fieldBeside, onGridKey } from './cells';
import type { Session } from './session';

/** In pixels, as in the style sheet. */
const ROW_HEIGHT = 22;
/** A browser cannot lay out much more, so past this a pixel of the scroll bar is more than a pixel of rows. */
const MOST_TRAVEL = 2_000_000;

/** The table. It holds only the rows that are in sight, and has a scroll bar of its own for the rest. */
export class TablePane {
  private wheeled = 0;
  /** Where the scroll bar was put, to tell that from the user's scrolling. */
  private placed = 0;

  constructor(private readonly session: Session) {}

  render(screen: Screen): TemplateResult {
    const { session } = this;
    const { columns, rows, total, window } = screen;
    const widths = [
      String(Math.max(total, rows.at(-1)?.number ?? 0)).length + 5,
      ...columns.map((column) => widthOf(column, session.look.isHex)),
    ];
    const travel = Math.min(MOST_TRAVEL, Math.max(0, total - window.count) * ROW_HEIGHT);
    const sized = (width: number) => `width: ${width}ch`;
    return html`<section class="table-pane" @wheel=${(event: WheelEvent) => this.wheel(event)}>
      <div class="sideways">
        <table
          id="table"
          class="grid mono"
          role="grid"
          tabindex="0"
          aria-label="Records"
          aria-rowcount=${total + 1}
          aria-activedescendant="table-cursor"
          aria-readonly=${screen.readOnly !== undefined}
          .style=${sized(widths.reduce((sum, width) => sum + width))}
          @keydown=${(event: KeyboardEvent) => onGridKey(session, 'table', event, (key) => this.step(key, screen))}
        >
          <colgroup>
            ${widths.map((width) => html`<col .style=${sized(width)} />`)}
            <col />
          </colgroup>
          <thead>
            <tr aria-rowindex="1">
              <th scope="col" class="gutter" aria-label="Record">#</th>
              ${columns.map(headingOf)}
              <th aria-hidden="true"></th>
            </tr>
          </thead>
          <tbody>
            ${rows.map((row, index) => this.row(row, window.top + index, columns))}
          </tbody>
        </table>
      </div>
      <div class="scroll-bar" tabindex="-1" aria-hidden="true" @scroll=${(event: Event) => this.scrolled(event)}>
        <div .style=${`height: calc(100% + ${travel}px)`}></div>
      </div>
    </section>`;
  }

  /** After a paint or a change of size. */
  fit(page: HTMLElement): void {
    const { session } = this;
    const [frame, bar] = [page.querySelector('.sideways'), page.querySelector('.scroll-bar')];
    if (!frame?.clientHeight || !bar) return;
    const room = frame.clientHeight - (frame.querySelector('thead')?.clientHeight ?? 0);
    const count = Math.max(1, Math.min(200, Math.floor(room / ROW_HEIGHT)));
    if (count !== session.window.count) session.scroll({ count });
    if (this.topAt(bar) === session.window.top) return;
    bar.scrollTop = (session.window.top / this.lastTop()) * (bar.scrollHeight - bar.clientHeight);
    this.placed = bar.scrollTop;
  }

  private row({ number, cells, summary, hasProblem }: Row, row: number, columns: readonly Column[]): TemplateResult {
    const { session } = this;
    const choose = () => session.go({ row });
    return html`<tr aria-rowindex=${row + 2} class=${row === session.window.row ? 'current' : ''}>
      <th scope="row" class="gutter" @mousedown=${choose}>${hasProblem ? icon('error') : nothing}${number}</th>
      ${
        summary === undefined
          ? columns.map((column, index) => cellIn(session, 'table', { row, field: column.id }, column, cells[index]))
          : html`<td role="gridcell" class="summary" colspan=${columns.length + 1} @mousedown=${choose}>
              ${exactly(summary)}
            </td>`
      }
    </tr>`;
  }

  private step(key: string, { columns, total }: Screen): boolean {
    const { session } = this;
    const { row, count } = session.window;
    const to = (wanted: number) => ({ row: Math.min(wanted, total - 1) });
    const target = new Map([
      ['ArrowUp', to(row - 1)],
      ['ArrowDown', to(row + 1)],
      ['PageUp', to(row - count)],
      ['PageDown', to(row + count)],
      ['Ctrl+Home', to(0)],
      ['Ctrl+End', to(total)],
    ]).get(key);
    const places = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[key];
    if (target) session.move(target);
    else if (places !== undefined) session.move(fieldBeside(session, columns, places));
    return target !== undefined || places !== undefined;
  }

  private wheel(event: WheelEvent): void {
    const { session } = this;
    if (event.shiftKey || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    this.wheeled += event.deltaY / (event.deltaMode === 0 ? ROW_HEIGHT : 1);
    const rows = Math.trunc(this.wheeled);
    this.wheeled -= rows;
    if (rows !== 0 && !session.draft) session.scroll({ top: session.window.top + rows });
  }

  private scrolled({ target }: Event): void {
    const bar = target as HTMLElement;
    if (bar.scrollTop !== this.placed) this.session.scroll({ top: this.topAt(bar) });
    this.placed = bar.scrollTop;
  }

  private topAt({ scrollTop, scrollHeight, clientHeight }: Element): number {
    return Math.round((scrollTop / (scrollHeight - clientHeight || 1)) * this.lastTop());
  }

  private lastTop(): number {
    const { screen, window } = this.session;
    return Math.max(1, (screen?.total ?? 0) - window.count);
  }
}

function headingOf({ label, path, type, offset, length }: Column): TemplateResult {
  return html`<th scope="col" title="${path}&#10;${type}&#10;Offset ${offset}, length ${length}">
    <div>${label}</div>
    <div class="hint">${shortened(type)}</div>
    <div class="hint">${offset}:${length}</div>
  </th>`;
}

const shortened = (type: string): string => type.replace(/^(REDEFINES \S+ )?(PIC )?/, '');

/** In characters, with the padding. An invalid number is shown as its bytes, beside a mark. */
function widthOf({ label, type, length, width, isNumber }: Column, isHex: boolean): number {
  const value = isHex ? length * 2 + 2 : isNumber ? Math.max(width, Math.min(length, 8) * 2 + 6) : width;
  return Math.max(Math.min(value, isHex ? 82 : 50), label.length, Math.min(shortened(type).length, 18), 7) + 3;
}
