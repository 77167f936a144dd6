import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { FieldChoice, MessageReview, MessageSide } from '../../../../server/src/protocol/services';
import { button, tabs } from '../../ui/page/controls';
import { problemOf, selectField } from '../../ui/page/form';
import { icon } from '../../ui/page/icons';
import './field-tree';
import { messageText } from './message-text';
import { Selection, treeOf } from './selection';
import type { WizardState } from './wizard-state';

const SIDES = ['request', 'response'] as const;
const FORMATS = ['xml', 'json'] as const;
const TITLES = { request: 'Request', response: 'Response' };

export function messagesStep(state: WizardState): unknown {
  const { review, kept } = state;
  const shown = review?.[kept.side];
  if (!shown) return nothing;
  const titles = SIDES.map((side) => {
    const isFaulty = state.problemWith(side) ?? state.problemWith(`${side}.structure`);
    return html`<span class="row">${TITLES[side]}${isFaulty ? icon('error') : nothing}</span>`;
  });
  const select = (index: number) => state.keep({ side: SIDES[index] });
  return tabs(titles, SIDES.indexOf(kept.side), select, message(state, shown, kept.side));
}

function message(state: WizardState, review: MessageReview, side: MessageSide): TemplateResult {
  const { rows, preview } = review;
  const choice = state.kept.draft.fields[side] ?? review.choice;
  const { format } = state.kept;
  const tree = html`<field-tree
    .name=${side}
    .label=${`Fields of the ${side}`}
    .rows=${rows}
    .choice=${choice}
    .onChoice=${(chosen: FieldChoice) => state.choose(side, chosen)}
  ></field-tree>`;
  const text = preview
    ? messageText(preview[format], `Preview of the ${side}`)
    : html`<p class="code hint">The preview returns when the problems are mended.</p>`;
  return html`<div class="halves">
    <section class="fields">
      ${selectField(state.field(`${side}.structure`, `${TITLES[side]} structure`), state.review?.structures ?? [])}
      ${keyed(state.review?.settings[`${side}.structure`], tree)}
      ${problemOf({ id: side, problem: state.problemWith(side) })}
      ${state.problemWith(side) === undefined ? nothing : tidyButton(state, review, side, choice)}
    </section>
    <section aria-label="Preview">
      ${tabs(['XML', 'JSON'], FORMATS.indexOf(format), (index) => state.keep({ format: FORMATS[index] }), text)}
    </section>
  </div>`;
}

/** A saved choice may name fields that the copybook has lost since, and those have no tick box to clear. */
function tidyButton(state: WizardState, review: MessageReview, side: MessageSide, choice: FieldChoice): unknown {
  const paths = new Set(review.rows.map(({ path }) => path));
  const root = treeOf(review.rows);
  if (!root || [...choice.exclude, ...choice.redefinitions].every((path) => paths.has(path))) return nothing;
  const tidy = () => state.choose(side, new Selection(root, choice).tidied);
  return html`<div class="row">${button('Forget the Missing Fields', tidy)}</div>`;
}
