import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { MappingPreview, Side } from '../../../../server/src/protocol/mapping';
import { notice } from '../../ui/page/controls';
import { messageText } from '../../wizard/page/message-text';

interface PreviewPane {
  readonly side: Side;
  /** What the user gave. Until then the sample follows the mapping. */
  readonly input: string | undefined;
  readonly preview: MappingPreview | undefined;
  readonly onInput: (text: string | undefined) => void;
  readonly onOpen: () => unknown;
}

/** A message on its way through the mapping: from XML to fields, or from the record to XML. */
export function previewPane({ side, input, preview, onInput, onOpen }: PreviewPane): TemplateResult {
  const [from, to] = side === 'request' ? ['Request', 'What the program gets'] : ['Record, as JSON', 'The reply'];
  return html`<div class="preview">
    <div class="row">
      <label for="preview-input">${from}</label><span class="spacer"></span>
      ${input === undefined ? nothing : html`<button class="link" @click=${() => onInput(undefined)}>Use a sample</button>`}
      <button class="link" @click=${onOpen}>Open a file</button>
    </div>
    <span>${to} ${preview ? html`<span class="hint">in code page ${preview.codePage}</span>` : nothing}</span>
    <textarea
      id="preview-input"
      class="code"
      spellcheck="false"
      wrap="off"
      .value=${live(input ?? preview?.input ?? '')}
      @input=${({ target }: Event) => onInput((target as HTMLTextAreaElement).value)}
    ></textarea>
    ${preview ? outcomeOf(preview, to) : nothing}
  </div>`;
}

function outcomeOf({ outcome }: MappingPreview, label: string): TemplateResult {
  if ('refusal' in outcome) return html`<div>${notice('error', outcome.refusal)}</div>`;
  if ('xml' in outcome) return messageText(outcome.xml, label);
  return html`<div class="code" tabindex="0" role="region" aria-label=${label}>
    <table>
      ${outcome.fields.map(
        ({ name, value }) =>
          html`<tr>
            <th scope="row">${name}</th>
            <td>${value}</td>
          </tr>`,
      )}
    </table>
    ${outcome.more > 0 ? html`<p class="hint">And ${outcome.more} more.</p>` : nothing}
  </div>`;
}
