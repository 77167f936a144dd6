import { html, nothing } from 'lit';
import { textField } from '../../ui/page/form';
import type { WizardState } from './wizard-state';

const FEW = 12;
/** A row costs several elements, and all are made again at each key press. */
const MOST_SHOWN = 200;

/** The items of a long list that match what the user typed, the box to type it in, and a note of those not shown. */
export function narrowed<Item>(
  state: WizardState,
  list: 'operations' | 'sizes',
  items: readonly Item[],
  textOf: (item: Item) => string,
): { shown: readonly Item[]; box: unknown; rest: unknown } {
  const { filters } = state.kept;
  const value = items.length > FEW ? (filters?.[list] ?? '') : '';
  const matching = items.filter((item) => textOf(item).toLowerCase().includes(value.trim().toLowerCase()));
  const onChange = (typed: string) => state.keep({ filters: { ...filters, [list]: typed } });
  const box = html`<div class="filter">
    ${textField({ id: `${list}-filter`, label: `Find ${list}`, value, onChange })}
  </div>`;
  const hidden = matching.length - MOST_SHOWN;
  return {
    shown: matching.slice(0, MOST_SHOWN),
    box: items.length > FEW ? box : nothing,
    rest: hidden > 0 ? html`<p class="hint">Type above to find the other ${hidden.toLocaleString('en')}.</p>` : nothing,
  };
}
