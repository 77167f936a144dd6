import { html, nothing, type TemplateResult } from 'lit';
import { selectField, textField } from '../../ui/page/form';
import type { WizardState } from './wizard-state';

const short = { short: true };

export function optionsStep(state: WizardState): TemplateResult {
  const host = state.review?.codePages.host ?? [];
  const isDerived = state.scenario === 'bottom-up';
  const concealsProblem = state.review?.problems.some(({ setting }) =>
    /^(messageSize|illegal|codePages\.\w+bound)/.test(setting),
  );
  return html`<div class="columns">
    <div>
      ${textField(state.field('name', 'Service name', 'In the contracts, and in the names of their files.'))}
      ${isDerived ? textField(state.field('operation', 'Operation name')) : nothing}
      ${textField(state.field('endpoint', 'Endpoint', 'The address at which the service will be offered.'))}
      ${textField(state.field('namespace', 'Service namespace', isDerived ? undefined : 'Of failure replies. The messages keep those of the contract.'))}
      ${isDerived ? textField(state.field('request.namespace', 'Request namespace')) : nothing}
      ${isDerived ? textField(state.field('response.namespace', 'Response namespace')) : nothing}
    </div>
    <div>
      ${textField(state.field('stem', 'Member stem', 'Each generated member starts with this.'), short)}
      ${selectField(state.field('codePages.host', 'Host code page', 'Of the text in the records.'), host)}
      ${state.review?.language === 'pli' && !concealsProblem ? nothing : converterOptions(state)}
    </div>
  </div>`;
}

function converterOptions(state: WizardState): TemplateResult {
  const message = state.review?.codePages.message ?? [];
  return html`${selectField(state.field('codePages.inbound', 'Inbound code page', 'Of a request as it reaches the driver.'), message)}
  ${selectField(state.field('codePages.outbound', 'Outbound code page', 'Of a response as it leaves the driver.'), message)}
  ${textField(state.field('messageSize', 'Message size', 'In bytes. A longer message is refused.'), short)}
  ${selectField(
    state.field('illegalCharacters', 'Illegal characters', 'Those in a response that XML does not allow.'),
    [
      { value: 'filter', label: 'Turn them into spaces' },
      { value: 'halt', label: 'Fail the call' },
      { value: 'keep', label: 'Send them as they are' },
    ],
  )}`;
}
