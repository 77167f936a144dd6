import type {
  FieldChoice,
  MessageSide,
  ServiceDraft,
  ServicePlan,
  ServiceProblem,
  ServiceReview,
  ServiceSetting,
} from '../../../../server/src/protocol/services';
import { messageOf } from '../../ui/messages';
import { Extension } from '../../ui/page/extension';
import type { FormField } from '../../ui/page/form';
import type { WizardCalls, WizardNews } from '../calls';

/** What outlasts a reload of the window. */
interface Kept {
  readonly draft: ServiceDraft;
  readonly step: number;
  readonly side: MessageSide;
  readonly format: 'xml' | 'json';
  /** What the lists of operations and sizes are narrowed by. */
  readonly filters?: Readonly<Partial<Record<'operations' | 'sizes', string>>>;
}

/** The choices that mean nothing once another is changed. */
const OUTDATED_BY: Partial<Record<ServiceSetting, RegExp>> = {
  scenario: /^(program|stem)$/,
  contract: /^(options|sizes\.(lengths|counts))\./,
  source: /^(program|\w+\.structure)$/,
  'options.port': /^options\.operations$/,
  'options.request': /^options\.operations$/,
};

/** The user's choices, and what the language server makes of them. */
export class WizardState {
  readonly extension = new Extension<WizardCalls, WizardNews, Kept>(() => void this.check());
  kept: Kept = { draft: { origin: '', settings: {}, fields: {} }, step: 0, side: 'request', format: 'xml' };
  review: ServiceReview | undefined;
  /** Only while `wantsPlan`, since it costs a whole generation. */
  plan: ServicePlan | undefined;
  /** What Finish wrote. */
  outcome: ServicePlan | undefined;
  /** Why there is no review, or only an old one. */
  reviewFailure: string | undefined;
  actionFailure: string | undefined;
  isFinishing = false;
  private checking: Promise<void> | undefined;
  private checksDue = 0;

  constructor(
    private readonly onChange: () => void,
    private readonly wantsPlan: () => boolean,
  ) {}

  async load(): Promise<void> {
    this.keep(this.extension.state ?? { draft: { ...this.kept.draft, origin: await this.extension.call('origin') } });
    await this.check();
  }

  keep(change: Partial<Kept>): void {
    this.extension.state = this.kept = { ...this.kept, ...change };
    this.onChange();
  }

  /** Meet-in-the-middle has no mapping yet, so Finish makes that and not the service. */
  get startsMapping(): boolean {
    return this.review?.settings.scenario === 'meet-in-the-middle' && !this.review.mapping?.isUsed;
  }

  /** That of the review, which the steps must go by even while another is on its way. */
  get scenario(): string | undefined {
    return this.review?.settings.scenario;
  }

  valueOf(setting: ServiceSetting): string {
    return this.kept.draft.settings[setting] ?? this.review?.settings[setting] ?? '';
  }

  problemWith(setting: ServiceProblem['setting']): string | undefined {
    const problems = this.review?.problems.filter((problem) => problem.setting === setting) ?? [];
    return problems.length > 0 ? problems.map(({ message }) => message).join(' ') : undefined;
  }

  field(setting: ServiceSetting, label: string, hint?: string): FormField {
    const onChange = (value: string) => this.set(setting, value);
    return { id: setting, label, hint, value: this.valueOf(setting), problem: this.problemWith(setting), onChange };
  }

  set(setting: ServiceSetting, value: string): void {
    const { settings, fields } = this.kept.draft;
    const kept = Object.entries(fields).filter(([side]) => setting !== `${side}.structure`);
    const outdated = OUTDATED_BY[setting];
    const others = Object.entries(settings).filter(([other]) => !outdated?.test(other));
    this.edit({
      settings: { ...Object.fromEntries(others), [setting]: value },
      fields: Object.fromEntries(kept),
    });
  }

  async browse(setting: 'folder' | 'contract' | 'source'): Promise<void> {
    const path = await this.attempt(this.extension.call('choose', setting));
    if (path !== undefined) this.set(setting, path);
  }

  /** It pins the structure, whose default could otherwise change under the choice. */
  choose(side: MessageSide, choice: FieldChoice): void {
    const { settings, fields } = this.kept.draft;
    this.edit({
      settings: { ...settings, [`${side}.structure`]: this.valueOf(`${side}.structure`) },
      fields: { ...fields, [side]: choice },
    });
  }

  /** Resolves once the review is that of the latest choices. Those made while one is on its way share the next. */
  check(): Promise<void> {
    this.checksDue++;
    return (this.checking ??= this.checkUntilCurrent());
  }

  /** Resolves to whether there is a review, and it is of the latest choices. */
  async isReviewed(): Promise<boolean> {
    await this.checking;
    return this.review !== undefined && this.reviewFailure === undefined;
  }

  async finish(): Promise<void> {
    this.isFinishing = true;
    if (this.startsMapping) await this.attempt(this.extension.call('map', this.kept.draft));
    else this.outcome = await this.attempt(this.extension.call('finish', this.kept.draft));
    this.isFinishing = false;
    if (this.outcome) this.keep({ draft: { origin: this.outcome.serviceFile, settings: {}, fields: {} }, step: 0 });
    this.onChange();
  }

  /** Shows a failure on the page. */
  async attempt<Result>(action: Promise<Result>): Promise<Result | undefined> {
    this.actionFailure = undefined;
    this.onChange();
    try {
      return await action;
    } catch (thrown) {
      this.actionFailure = messageOf(thrown);
      this.onChange();
      return undefined;
    }
  }

  private edit(change: Partial<ServiceDraft>): void {
    this.actionFailure = undefined;
    this.keep({ draft: { ...this.kept.draft, ...change } });
    void this.check();
  }

  private async checkUntilCurrent(): Promise<void> {
    while (this.checksDue > 0) {
      this.checksDue = 0;
      const { draft } = this.kept;
      try {
        this.review = await this.extension.call('review', draft);
        const canPlan = this.wantsPlan() && !this.startsMapping && this.review.problems.length === 0;
        // A plan takes far longer, so the review is shown first, and a plan that is out of date already is not made.
        if (canPlan) this.onChange();
        if (canPlan && this.checksDue > 0) continue;
        this.plan = canPlan ? await this.extension.call('plan', draft) : undefined;
        this.reviewFailure = undefined;
      } catch (thrown) {
        this.reviewFailure = messageOf(thrown);
      }
      this.onChange();
    }
    this.checking = undefined;
  }
}
