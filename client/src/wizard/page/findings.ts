import { html, nothing } from 'lit';
import type { PlacedFinding } from '../../../../server/src/protocol/services';
import { icon } from '../../ui/page/icons';
import type { WizardState } from './wizard-state';

/** What was found in a contract or a mapping file, each with a link to its line. */
export function findingList(state: WizardState, findings: readonly PlacedFinding[]): unknown {
  const item = ({ severity, message, place, uri, range }: PlacedFinding) =>
    html`<li>
      ${icon(severity)}<span class="unseen">${severity}:</span>
      <span>
        <button class="link" @click=${() => state.attempt(state.extension.call('reveal', { uri, range }))}>
          ${place}
        </button>
        ${message}
      </span>
    </li>`;
  return findings.length === 0
    ? nothing
    : html`<ul class="findings" aria-label="Findings">
        ${findings.map(item)}
      </ul>`;
}
