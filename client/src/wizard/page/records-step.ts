import { html, nothing, type TemplateResult } from 'lit';
import { button } from '../../ui/page/controls';
import { selectField, textField } from '../../ui/page/form';
import type { WizardState } from './wizard-state';

export function recordsStep(state: WizardState): TemplateResult {
  const { structures, mapping } = state.review ?? {};
  if (!structures) return html`<p class="hint">Choose the source in the first step.</p>`;
  const open = mapping && button('Open It', () => state.attempt(state.extension.call('open', mapping.uri)));
  const file = state.field('mapping', 'Mapping file', 'A relative path starts at the workspace folder.');
  return html`${selectField(state.field('request.structure', 'Request structure'), structures)}
  ${selectField(state.field('response.structure', 'Response structure'), structures)}
  ${textField(file, { beside: open ?? nothing })}`;
}
