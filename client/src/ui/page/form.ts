import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon } from './icons';

/**
 * The controls here are the browser's own. Those of @vscode-elements keep their input in a shadow root, where a screen
 * reader would not be told of the hint or of what is wrong.
 */
export interface FormField {
  readonly id: string;
  readonly label: string;
  readonly hint?: string | undefined;
  readonly value: string;
  readonly problem?: string | undefined;
  readonly onChange: (value: string) => void;
}

export interface Option {
  readonly value: string;
  readonly label: string;
  readonly hint?: string;
}

export function textField(
  field: FormField,
  { short = false, secret = false, beside = nothing }: { short?: boolean; secret?: boolean; beside?: unknown } = {},
): TemplateResult {
  const control = html`<input
    type=${secret ? 'password' : 'text'}
    id=${field.id}
    class=${short ? 'short' : ''}
    spellcheck="false"
    autocomplete="off"
    aria-describedby=${descriptionOf(field)}
    aria-invalid=${field.problem !== undefined}
    .value=${live(field.value)}
    @input=${listenerOf(field)}
  />`;
  return labelled(field, html`${control}${beside}`);
}

export function selectField(field: FormField, options: readonly Option[]): TemplateResult {
  const { value } = field;
  const listed = options.some((option) => option.value === value) ? options : [{ value, label: value }, ...options];
  const control = html`<span class="select">
    <select
      id=${field.id}
      aria-describedby=${descriptionOf(field)}
      aria-invalid=${field.problem !== undefined}
      @change=${listenerOf(field)}
    >
      ${listed.map(
        (option) =>
          html`<option value=${option.value} .selected=${live(option.value === value)}>${option.label}</option>`,
      )}
    </select>
    ${icon('chevron')}
  </span>`;
  return labelled(field, control);
}

export function radioField(field: FormField, options: readonly Option[]): TemplateResult {
  return html`<fieldset class="field" id=${field.id} role="radiogroup" aria-describedby=${descriptionOf(field)}>
    <legend>${field.label}</legend>
    ${hintOf(field)}
    ${options.map(
      ({ value, label, hint }) =>
        html`<label class="radio">
          <input
            type="radio"
            name=${field.id}
            value=${value}
            .checked=${live(value === field.value)}
            @change=${listenerOf(field)}
          />
          <span>${label} ${hint === undefined ? nothing : html`<span class="hint">${hint}</span>`}</span>
        </label>`,
    )}
    ${problemOf(field)}
  </fieldset>`;
}

/** The live region is there before the message, or the message would not be spoken. */
export function problemOf({ id, problem }: Pick<FormField, 'id' | 'problem'>): TemplateResult {
  return html`<div id="${id}-problem" aria-live="polite">
    ${problem === undefined ? nothing : html`<p class="problem">${icon('error')}<span>${problem}</span></p>`}
  </div>`;
}

function labelled(field: FormField, control: TemplateResult): TemplateResult {
  return html`<div class="field">
    <label for=${field.id}>${field.label}</label>
    ${hintOf(field)}
    <div class="row">${control}</div>
    ${problemOf(field)}
  </div>`;
}

const hintOf = ({ id, hint }: FormField) =>
  hint === undefined ? nothing : html`<p class="hint" id="${id}-hint">${hint}</p>`;

const descriptionOf = ({ id, hint }: FormField) => (hint === undefined ? `${id}-problem` : `${id}-problem ${id}-hint`);

const listenerOf = (field: FormField) => (event: Event) =>
  field.onChange((event.target as HTMLInputElement | HTMLSelectElement).value);
