import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ContractReview, ServiceSetting } from '../../../../server/src/protocol/services';
import { selectField, textField } from '../../ui/page/form';
import { findingList } from './findings';
import { narrowed } from './narrowed';
import type { WizardState } from './wizard-state';

export function contractStep(state: WizardState): TemplateResult {
  const contract = state.review?.contract;
  if (!contract) return html`<p class="hint">Choose a contract in the first step.</p>`;
  const { ports, elements, findings } = contract;
  const choice = (setting: ServiceSetting, label: string, unset: string, names: readonly string[]) =>
    names.length > 1 || state.valueOf(setting)
      ? selectField(
          state.field(setting, label),
          ['', ...names].map((value) => ({ value, label: value || unset })),
        )
      : nothing;
  const short = { short: true };
  return html`<div class="columns">
      <div>
        ${choice('options.port', 'Port', 'The first for SOAP 1.1, or else 1.2', ports)}
        ${choice('options.request', 'Request element', 'Each that is a whole message', elements)}
        ${choice('options.response', 'Response element', 'The one that goes with the request', elements)}
        ${operationList(state, contract)}
      </div>
      <div>
        ${textField(state.field('options.recursion', 'Recursion', 'How often a type may be inside itself. Empty is 0.'), short)}
        ${textField(state.field('options.depth', 'Depth', 'Optional groups below it are left out.'), short)}
        ${textField(state.field('options.keep', 'Keep', 'Paths that no depth or recursion cuts, such as Order/line/part.'))}
        ${textField(state.field('options.omit', 'Omit', 'Paths of optional elements, such as Order/notes Order/history.'))}
        ${textField(state.field('options.types', 'Types', 'Stand-ins for abstract types, such as Payment=Card.'))}
      </div>
    </div>
    ${findingList(state, findings)}`;
}

function operationList(state: WizardState, { operations, ...contract }: ContractReview): unknown {
  const chosen = state.kept.draft.settings['options.operations']?.match(/\S+/g) ?? contract.chosen;
  // One that the contract has lost stays in the list until it is cleared.
  const lost = chosen.filter((name) => !operations.some((operation) => operation.name === name));
  const all = [...lost.map((name) => ({ name, documentation: 'It is not in the contract.' })), ...operations];
  const { shown, box, rest } = narrowed(state, 'operations', all, ({ name }) => name);
  const choose = (names: readonly string[]) => state.set('options.operations', names.join(' '));
  const row = ({ name, documentation }: (typeof all)[number]) => {
    const isChosen = chosen.includes(name);
    const others = all.map((one) => one.name).filter((one) => (one === name ? !isChosen : chosen.includes(one)));
    return html`<li>
      <label class="radio">
        <input
          type="checkbox"
          .checked=${live(isChosen)}
          ?disabled=${others.length === 0}
          @change=${() => choose(others)}
        />
        <span
          >${name}
          ${documentation ? html`<span class="hint" title=${documentation}>${documentation}</span>` : nothing}</span
        >
      </label>
      ${all.length > 1 ? html`<button class="link" aria-label="Only ${name}" @click=${() => choose([name])}>Only</button>` : nothing}
    </li>`;
  };
  if (all.length === 0) return nothing;
  return html`${box}
    <fieldset class="field" id="options.operations">
      <legend>Operations: ${chosen.length} of ${operations.length}</legend>
      <ul class="operations">
        ${shown.map(row)}
      </ul>
      ${rest}
    </fieldset>`;
}
