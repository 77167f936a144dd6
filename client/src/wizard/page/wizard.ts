import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { ServicePlan, ServiceProblem } from '../../../../server/src/protocol/services';
import { countOf } from '../../../../server/src/text/prose';
import { PageElement } from '../../ui/page/element';
import { button, notice, progress } from '../../ui/page/controls';
import { icon } from '../../ui/page/icons';
import { fileTable } from './files-step';
import { findingList } from './findings';
import { type Step, stepsFor } from './steps';
import { WizardState } from './wizard-state';
import './frame.css';
import './wizard.css';

/** The frame around the steps, and the ways between them. */
class ServiceWizard extends PageElement {
  private readonly state: WizardState = new WizardState(
    () => this.requestUpdate(),
    () => this.step === this.last,
  );

  protected override firstUpdated(): void {
    void this.state.load().then(() => this.focusOn('step-title'));
  }

  private get step(): number {
    return Math.min(this.state.kept.step, this.last);
  }

  private get steps(): readonly Step[] {
    return stepsFor(this.state);
  }

  private get last(): number {
    return this.steps.length - 1;
  }

  /** A problem that has no field is shown above the first step. */
  private stepOf({ setting }: ServiceProblem): number {
    return Math.max(
      0,
      this.steps.findIndex(({ holds }) => holds.test(setting)),
    );
  }

  private get problems(): ServiceProblem[] {
    return (this.state.review?.problems ?? []).toSorted((one, other) => this.stepOf(one) - this.stepOf(other));
  }

  protected override render(): TemplateResult {
    const { review, outcome, reviewFailure } = this.state;
    const waiting = reviewFailure === undefined ? progress('Reading the files…') : notice('error', reviewFailure);
    return html`<header>
        <h1>Enable Web Service</h1>
        <span class="hint">${review?.source}</span>
      </header>
      ${outcome ? this.renderOutcome(outcome) : review ? this.renderSteps() : html`<main><div>${waiting}</div></main>`}`;
  }

  private renderSteps(): TemplateResult {
    const { state, step, problems } = this;
    const [first] = problems;
    const current = this.steps[step];
    return html`<nav aria-label="Steps">
        <ol>
          ${this.steps.map(({ title }, index) => this.renderStepLink(title(state), index))}
        </ol>
      </nav>
      <main>
        ${this.renderNotices()}
        <div class="step-heading">
          <h2 id="step-title" tabindex="-1">
            <span class="unseen">Step ${step + 1} of ${this.steps.length}: </span>${current?.title(state)}
          </h2>
          <p class="hint">${current?.summary}</p>
        </div>
        ${keyed(step, html`<div class="step" @keydown=${(event: KeyboardEvent) => this.onKey(event)}>${current?.render(state)}</div>`)}
      </main>
      <footer>
        ${button('Back', () => this.goTo(step - 1), { disabled: step === 0 })}
        ${button('Next', () => this.next(), { disabled: step === this.last })}
        ${button(state.startsMapping ? 'Open Mapping Editor' : 'Finish', () => this.finish(), { primary: true, disabled: state.isFinishing })}
        ${button('Cancel', () => state.extension.call('close'))}
        ${state.isFinishing ? progress('Generating…') : nothing}
        ${
          first
            ? html`<button class="link row" @click=${() => this.show(first)}>
                ${icon('error')}${countOf(problems.length, 'problem')}
              </button>`
            : nothing
        }
      </footer>`;
  }

  private renderStepLink(title: string, index: number): TemplateResult {
    const warns = this.steps[index]?.warns?.(this.state);
    const isFaulty = this.problems.some((problem) => this.stepOf(problem) === index);
    return html`<li>
      <button aria-current=${index === this.step ? 'step' : nothing} @click=${() => this.goTo(index)}>
        <span class="step-number">${index + 1}</span>
        <span class="step-name">${title}</span>
        ${isFaulty ? html`${icon('error')}<span class="unseen">has a problem</span>` : nothing}
        ${warns && !isFaulty ? html`${icon('warning')}<span class="unseen">has warnings</span>` : nothing}
      </button>
    </li>`;
  }

  private renderNotices(): unknown[] {
    const { state } = this;
    const { change, replaces, caution } = state.review ?? {};
    const unplaced = this.problems.filter(({ setting }) => !this.steps.some(({ holds }) => holds.test(setting)));
    const errors = [state.reviewFailure, state.actionFailure, ...unplaced.map(({ message }) => message)];
    return [
      errors.map((error) => (error === undefined ? nothing : notice('error', error))),
      caution === undefined ? nothing : notice('warning', caution),
      change === undefined
        ? nothing
        : notice(
            'warning',
            change,
            button('Regenerate', () => this.finish()),
          ),
      replaces === undefined
        ? nothing
        : notice(
            'info',
            `There is already a service ${state.valueOf('name')} in ${state.valueOf('folder')}. Finish would replace its choices with these.`,
            button('Open It Instead', () => state.attempt(state.extension.call('edit', replaces))),
          ),
    ];
  }

  private renderOutcome({ serviceFile, files }: ServicePlan): TemplateResult {
    const { state } = this;
    const canRun = state.review?.language !== 'pli' && state.review?.settings.role !== 'requester';
    const own =
      state.scenario === 'top-down' ? `Write the business logic in ${state.review?.settings.program ?? ''}.cbl. ` : '';
    const next = canRun
      ? `${own}Try It compiles the service with the business program, and lets you call it on this machine.`
      : `${own}${state.review?.settings.name ?? ''}.deployment.md says what to do next.`;
    const tryIt = () => state.attempt(state.extension.call('tryIt', serviceFile));
    return html`<main>
      ${state.actionFailure === undefined ? nothing : notice('error', state.actionFailure)}
      <div class="step-heading">
        <h2 id="step-title" class="row" tabindex="-1">${icon('success')}The web service is generated</h2>
        <p class="hint">${next}</p>
      </div>
      <div class="row">
        ${canRun ? button('Try It', tryIt, { primary: true }) : button('Call It at a URL', tryIt)}
        ${button('Back to the Wizard', () => this.resume())} ${button('Close', () => state.extension.call('close'))}
      </div>
      ${findingList(state, state.review?.contract?.findings ?? [])} ${fileTable(state, files)}
    </main>`;
  }

  private onKey({ key, target, isComposing }: KeyboardEvent): void {
    const isInField =
      target instanceof HTMLInputElement &&
      target.type !== 'checkbox' &&
      target.closest('.field:not(.filter *)') !== null;
    if (key === 'Enter' && isInField && !isComposing) void (this.step === this.last ? this.finish() : this.next());
  }

  private async goTo(step: number, focus = 'step-title'): Promise<void> {
    this.state.plan = undefined;
    this.state.keep({ step });
    if (step === this.last) void this.state.check();
    await this.focusOn(focus);
  }

  private async next(): Promise<void> {
    const { step } = this;
    await this.state.isReviewed();
    const problem = this.problems.find((one) => this.stepOf(one) === step);
    await (problem ? this.show(problem) : this.goTo(step + 1));
  }

  private async finish(): Promise<void> {
    if (!(await this.state.isReviewed()) || this.state.isFinishing) return;
    const [problem] = this.problems;
    if (problem) return this.show(problem);
    await this.state.finish();
    await this.focusOn('step-title');
  }

  private async resume(): Promise<void> {
    await this.state.check();
    this.state.outcome = undefined;
    await this.goTo(0);
  }

  private show(problem: ServiceProblem): Promise<void> {
    const side = (['request', 'response'] as const).find((one) => problem.setting.startsWith(one));
    if (side) this.state.keep({ side });
    this.state.keep({ filters: {} });
    return this.goTo(this.stepOf(problem), problem.setting);
  }

  private async focusOn(id: string): Promise<void> {
    await this.updateComplete;
    await Promise.all(
      [...this.querySelectorAll<PageElement>('vscode-tabs, field-tree')].map((part) => part.updateComplete),
    );
    const target = document.getElementById(id) ?? document.getElementById('step-title');
    (target?.querySelector('input') ?? target)?.focus();
  }
}

customElements.define('service-wizard', ServiceWizard);
document.body.append(new ServiceWizard());
