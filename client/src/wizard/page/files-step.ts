import { html, nothing, type TemplateResult } from 'lit';
import type { PlannedFile } from '../../../../server/src/protocol/services';
import { button, progress } from '../../ui/page/controls';
import { textField } from '../../ui/page/form';
import { icon } from '../../ui/page/icons';
import type { WizardState } from './wizard-state';

/** Before Finish, and after. */
const FATES: Record<PlannedFile['state'], readonly [string, string]> = {
  new: ['New', 'Created'],
  unchanged: ['Unchanged', 'Unchanged'],
  outdated: ['Will be overwritten', 'Overwritten'],
  edited: ['Edited by hand. Finish asks before overwriting it', 'Overwritten'],
  foreign: ['Not generated for this service. Finish asks before overwriting it', 'Overwritten'],
  kept: ['Yours. It stays as it is', 'Yours. Left as it is'],
  obsolete: ['No longer needed. Will be removed', 'Removed'],
};

export function filesStep(state: WizardState): TemplateResult {
  const field = state.field('folder', 'Folder', 'A relative path starts at the workspace folder.');
  return html`${textField(field, { beside: button('Browse…', () => state.browse('folder')) })} ${listing(state)}`;
}

function listing(state: WizardState): unknown {
  if (state.plan) return fileTable(state, state.plan.files);
  if (state.reviewFailure !== undefined) return nothing;
  if (state.review?.problems.length)
    return html`<p class="hint">The files are listed when the problems are mended.</p>`;
  return progress('Comparing the files…');
}

export function fileTable(state: WizardState, files: readonly PlannedFile[]): TemplateResult {
  const isDone = state.outcome !== undefined;
  const row = (file: PlannedFile) => {
    const open = () => state.attempt(state.extension.call('open', file.uri));
    const exists = file.state !== (isDone ? 'obsolete' : 'new');
    const isAtRisk = file.state === 'edited' || file.state === 'foreign';
    return html`<tr>
      <td>${exists ? html`<button class="link" @click=${open}>${file.name}</button>` : file.name}</td>
      <td>${file.role}</td>
      <td>
        <span class="row ${file.state === 'unchanged' ? 'hint' : ''}">
          ${isAtRisk && !isDone ? icon('warning') : nothing}${FATES[file.state][isDone ? 1 : 0]}
        </span>
      </td>
    </tr>`;
  };
  return html`<table class="files" aria-label="Files">
    <thead>
      <tr>
        <th scope="col">File</th>
        <th scope="col">Purpose</th>
        <th scope="col">State</th>
      </tr>
    </thead>
    <tbody>
      ${files.map(row)}
    </tbody>
  </table>`;
}
