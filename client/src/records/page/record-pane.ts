import { html, nothing, type TemplateResult } from 'lit';
import { countOf } from '../../../../server/src/text/prose';
import { button } from '../../ui/page/controls';
import type { Detail, Screen } from '../calls';
import { cellIn, exactly, fieldBeside, onGridKey } from './cells';
import type { Session } from './session';

/** The record under the cursor, with a line for each field. */
export function recordPane(session: Session, screen: Screen, record: Detail): TemplateResult {
  const { row } = screen.window;
  const { isHex } = session.look;
  const line = (field: Detail['fields'][number]) => {
    const { id, label, type, offset, length, depth, cell } = field;
    return html`<tr class=${id === session.window.field ? 'current' : ''}>
      <th scope="row" title=${field.path} .style=${`padding-left: ${depth * 2 + 1}ch`}>${label}</th>
      <td class="hint" title=${type}>${type}</td>
      <td class="hint number">${offset}</td>
      <td class="hint number">${length}</td>
      ${cell ? cellIn(session, 'record', { row, field: id }, field, cell) : html`<td></td>`}
      <td class="hint">${exactly(isHex ? cell?.text : cell?.hex)}</td>
    </tr>`;
  };
  const turn = (rows: number) => () => session.go({ row: row + rows });
  return html`<section class="record-pane">
    <div class="row">
      <h2>Record ${record.number.toLocaleString('en-US')}</h2>
      <span class="hint">${record.type}, ${countOf(record.length, 'byte')}</span>
      <span class="spacer"></span>
      ${
        session.look.view === 'record'
          ? [
              button('Previous', turn(-1), { disabled: row === 0 }),
              button('Next', turn(1), { disabled: row + 1 >= screen.total }),
            ]
          : nothing
      }
    </div>
    <div class="fields">
      <table
        id="record"
        class="grid mono"
        role="grid"
        tabindex="0"
        aria-label="Fields of the record"
        aria-activedescendant="record-cursor"
        aria-readonly=${screen.readOnly !== undefined}
        @keydown=${(event: KeyboardEvent) => onGridKey(session, 'record', event, (key) => step(session, key, screen, record))}
      >
        <thead>
          <tr>
            <th scope="col">Field</th>
            <th scope="col">Type</th>
            <th scope="col" class="number">Offset</th>
            <th scope="col" class="number">Length</th>
            ${(isHex ? ['Bytes', 'Value'] : ['Value', 'Bytes']).map((title) => html`<th scope="col">${title}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${record.fields.map(line)}
        </tbody>
      </table>
    </div>
  </section>`;
}

function step(session: Session, key: string, { total }: Screen, { fields }: Detail): boolean {
  const rows = { ArrowLeft: -1, ArrowRight: 1, 'Ctrl+Home': -Infinity, 'Ctrl+End': Infinity }[key];
  const places = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity }[key];
  const values = fields.filter(({ cell }) => cell);
  if (rows !== undefined) session.move({ row: Math.min(session.window.row + rows, total - 1) });
  else if (places !== undefined) session.move(fieldBeside(session, values, places));
  return rows !== undefined || places !== undefined;
}
