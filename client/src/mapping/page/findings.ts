import { html, nothing } from 'lit';
import type { MappingChange, MappingFinding } from '../../../../server/src/protocol/mapping';
import { icon } from '../../ui/page/icons';
import { SEVERITIES } from './captions';

const MOST_LISTED = 200;

/** The gravest first, each with its fixes. With `onShow`, a finding leads to its row. */
export function findingList(
  findings: readonly MappingFinding[],
  onChange: (change: MappingChange) => void,
  onShow?: (finding: MappingFinding) => void,
): unknown {
  if (findings.length === 0) return nothing;
  const sorted = SEVERITIES.flatMap((severity) => findings.filter((finding) => finding.severity === severity));
  const item = (finding: MappingFinding) =>
    html`<li>
      ${icon(finding.severity)}<span class="unseen">${finding.severity}</span>
      <div>
        ${onShow ? html`<button class="link plain" @click=${() => onShow(finding)}>${finding.message}</button>` : finding.message}
        ${finding.fixes?.map(({ title, change }) => html`<button class="link" @click=${() => onChange(change)}>${title}</button>`)}
      </div>
    </li>`;
  return html`<ul class="findings">
    ${sorted.slice(0, MOST_LISTED).map(item)}
    ${sorted.length > MOST_LISTED ? html`<li class="hint">And ${sorted.length - MOST_LISTED} more.</li>` : nothing}
  </ul>`;
}
