import { html, nothing, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { icon } from '../../ui/page/icons';
import type { Cell, Column, Cursor } from '../calls';
import type { Draft, Pane, Session } from './session';

/** One value in either pane. The cell under the cursor is its pane's active descendant. */
export function cellIn(
  session: Session,
  pane: Pane,
  place: Cursor,
  column: Column,
  cell: Cell | null | undefined,
): TemplateResult {
  const { window, draft, look } = session;
  const isCurrent = place.row === window.row && place.field === window.field;
  const isDraft = draft?.pane === pane && place.row === draft.row && place.field === draft.field;
  const classes = {
    cell: true,
    number: column.isNumber && !look.isHex && pane === 'table',
    invalid: cell?.problem !== undefined,
    edited: cell?.isEdited === true,
    absent: !cell,
  };
  return html`<td
    role="gridcell"
    id=${isCurrent ? `${pane}-cursor` : nothing}
    class=${classMap(classes)}
    aria-selected=${isCurrent}
    aria-invalid=${classes.invalid || nothing}
    title=${cell?.problem ?? nothing}
    @mousedown=${() => isDraft || session.go(place)}
    @dblclick=${() => isDraft || session.edit(pane)}
  >
    ${isDraft ? draftBox(session, draft, column) : [classes.invalid ? icon('error') : nothing, exactly(look.isHex ? cell?.hex : cell?.text)]}
  </td>`;
}

/** With its blanks. */
export const exactly = (text: string | undefined): TemplateResult => html`<span class="exact">${text}</span>`;

/** The keys that both panes share. `step` moves the cursor by rows and columns as the pane shows them. */
export function onGridKey(session: Session, pane: Pane, event: KeyboardEvent, step: (key: string) => boolean): void {
  if (event.target !== event.currentTarget) return;
  const { key, shiftKey } = event;
  // AltGr comes as Ctrl and Alt together, and types a character.
  const isCommand = (event.ctrlKey && !event.altKey) || event.metaKey;
  const { draft } = session;
  if (draft && (key.length === 1 || key === 'Backspace') && !isCommand) {
    draft.text = key === 'Backspace' ? draft.text.slice(0, -1) : draft.text + key;
    session.repaint();
  } else if (draft) onDraftKey(session, draft, event);
  else if (isCommand && key === 'c') void navigator.clipboard.writeText(textAt(session));
  // VS Code does not hear a key that was typed ahead.
  else if (isCommand && key === 's' && !event.isTrusted) void session.attempt(() => session.extension.call('save'));
  else if (isCommand && key === 'd') void session.change('duplicate');
  else if (isCommand && key === 'Enter') void session.change('insert');
  else if (isCommand && (key === 'Delete' || key === 'Backspace')) void session.change('remove');
  else if (key === 'Enter' || key === 'F2') session.edit(pane);
  else if (key === 'Backspace' || key === 'Delete') session.edit(pane, '');
  else if (key.length === 1 && !isCommand && event.altKey === event.ctrlKey) session.edit(pane, key);
  else if (shiftKey || event.altKey || !step(isCommand ? `Ctrl+${key}` : key)) return;
  event.preventDefault();
  event.stopPropagation();
}

/** The id of the field so many places from the cursor's. */
export function fieldBeside({ window }: Session, fields: readonly Column[], places: number): Partial<Cursor> {
  const index = fields.findIndex(({ id }) => id === window.field) + places;
  return { field: fields[Math.max(0, Math.min(index, fields.length - 1))]?.id ?? window.field };
}

const textAt = ({ cell, look }: Session): string => (look.isHex ? cell?.hex : cell?.text) ?? '';

function draftBox(session: Session, draft: Draft, { path }: Column): TemplateResult {
  return html`<input
    type="text"
    id="draft"
    spellcheck="false"
    autocomplete="off"
    aria-label=${path}
    aria-describedby="message"
    aria-invalid=${draft.problem !== undefined}
    .value=${draft.text}
    @input=${({ target }: Event) => (draft.text = (target as HTMLInputElement).value)}
    @keydown=${(event: KeyboardEvent) => onDraftKey(session, draft, event)}
    @blur=${() => session.draft === draft && draft.problem === undefined && session.commit()}
  />`;
}

function onDraftKey(session: Session, { pane }: Draft, event: KeyboardEvent): void {
  const { key, shiftKey, isComposing } = event;
  const isSave = key === 's' && (event.ctrlKey || event.metaKey);
  if (isComposing || !(isSave || ['Escape', 'Enter', 'Tab'].includes(key))) return;
  event.preventDefault();
  event.stopPropagation();
  if (key === 'Escape') session.cancel();
  else
    void session.attempt(async () => {
      const { columns = [], record } = session.screen ?? {};
      const fields = pane === 'table' ? columns : (record?.fields.filter(({ cell }) => cell) ?? []);
      session.focus = pane;
      session.move(key === 'Tab' ? fieldBeside(session, fields, shiftKey ? -1 : 1) : {});
      if (isSave) await session.extension.call('save');
    });
}
