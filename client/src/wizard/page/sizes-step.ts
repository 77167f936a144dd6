import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { RecordsReview } from '../../../../server/src/protocol/services';
import { problemOf, selectField, textField } from '../../ui/page/form';
import { narrowed } from './narrowed';
import type { WizardState } from './wizard-state';

const USUAL = [
  ['text', 'Text length'],
  ['binary', 'Binary length'],
  ['digits', 'Digits'],
  ['decimals', 'Decimals'],
  ['list', 'List items'],
  ['innerList', 'Inner list items'],
  ['mostLength', 'Cap on lengths'],
  ['mostCount', 'Cap on lists'],
] as const;

export function sizesStep(state: WizardState): TemplateResult {
  const records = state.review?.records;
  if (!records) return html`<p class="hint">The sizes are listed when the contract can be read.</p>`;
  const { copybooks, preview } = records;
  return html`<div class="halves">
    <section class="sizes" aria-label="Sizes">
      <div class="usual">${USUAL.map(([size, label]) => textField(state.field(`sizes.${size}`, label)))}</div>
      ${problemOf({ id: 'sizes', problem: state.problemWith('sizes') })} ${sizeTable(state, records)}
    </section>
    <section class="copybook" aria-label="Preview">
      ${
        preview === undefined
          ? html`<p class="code hint">The preview returns when the problems are mended.</p>`
          : html`${selectField(state.field('copybook', 'Copybook'), copybooks)}
              <pre class="code" tabindex="0" role="region" aria-label="Preview of the copybook">
${withoutSequenceArea(preview)}</pre>`
      }
    </section>
  </div>`;
}

const withoutSequenceArea = (copybook: string) => copybook.replace(/^ {6}/gm, '');

function sizeTable(state: WizardState, { sizes }: RecordsReview): unknown {
  if (sizes.length === 0) return html`<p class="hint">The contract gives every size itself.</p>`;
  const { shown, box, rest } = narrowed(state, 'sizes', sizes, ({ path }) => path);
  const row = ({ setting, path, unit, size }: RecordsReview['sizes'][number]) => {
    const problem = state.problemWith(setting);
    return html`<tr>
      <td><label for=${setting}>${pathText(path)}</label>${problemOf({ id: setting, problem })}</td>
      <td>
        <input
          type="text"
          id=${setting}
          placeholder=${size ?? nothing}
          aria-invalid=${problem !== undefined}
          aria-describedby="${setting}-unit ${setting}-problem"
          .value=${live(state.valueOf(setting))}
          @input=${(event: Event) => state.set(setting, (event.target as HTMLInputElement).value)}
        />
      </td>
      <td class="hint" id="${setting}-unit">${unit}</td>
    </tr>`;
  };
  return html`${box}
    <div class="singles">
      <table aria-label="Single sizes">
        <thead>
          <tr>
            <th scope="col">Item</th>
            <th scope="col" colspan="2">Its own size</th>
          </tr>
        </thead>
        <tbody>
          ${repeat(shown, ({ setting }) => setting, row)}
        </tbody>
      </table>
      ${rest}
    </div>`;
}

/** The last name stands out, and a line breaks after a slash. */
function pathText(path: string): TemplateResult {
  const steps = path.split('/');
  const name = steps.pop();
  return html`<span class="hint">${steps.map((step) => html`${step}/<wbr />`)}</span>${name}`;
}
