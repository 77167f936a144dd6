import { html } from 'lit';
import { contractStep } from './contract-step';
import { filesStep } from './files-step';
import { hostStep } from './host-step';
import { messagesStep } from './messages-step';
import { optionsStep } from './options-step';
import { recordsStep } from './records-step';
import { scenarioStep } from './scenario-step';
import { sizesStep } from './sizes-step';
import type { WizardState } from './wizard-state';

export interface Step {
  readonly title: (state: WizardState) => string;
  readonly summary: string;
  readonly render: (state: WizardState) => unknown;
  /** Its settings. */
  readonly holds: RegExp;
  /** Whether it shows a warning. */
  readonly warns?: (state: WizardState) => boolean;
}

export function stepsFor({ scenario, startsMapping }: WizardState): readonly Step[] {
  if (startsMapping) return [MAPPING_START, CONTRACT, RECORDS];
  if (scenario === 'top-down') return [first(/^(runtime|program|role|contract)$/), CONTRACT, SIZES, ...GENERATION];
  if (scenario === 'meet-in-the-middle') return [first(/^(runtime|mapping)$/), ...GENERATION];
  return [first(/^(runtime|program)$/), MESSAGES, ...GENERATION];
}

const first = (holds: RegExp): Step => ({
  title: () => 'Scenario',
  summary: 'Every other choice has a default, so you can finish here.',
  render: scenarioStep,
  holds,
});

const MAPPING_START: Step = {
  ...first(/^(contract|source|program)$/),
  summary: 'The mapping comes first. Its editor then brings you back here to generate the service.',
};

const MESSAGES: Step = {
  title: () => 'Messages',
  summary: 'Tick the fields that each message carries.',
  render: messagesStep,
  holds: /^(request|response)(\.structure)?$/,
};

const CONTRACT: Step = {
  title: () => 'Contract',
  summary: 'Which operations to take, and how much of their messages.',
  render: contractStep,
  holds: /^options/,
  warns: ({ review }) => Boolean(review?.contract?.findings.length),
};

const SIZES: Step = {
  title: () => 'Sizes',
  summary: 'A record needs a size wherever the contract gives none. A message that needs more is refused.',
  render: sizesStep,
  holds: /^sizes/,
};

const RECORDS: Step = {
  title: () => 'Records',
  summary: 'What the messages are mapped to. Names and types that agree are matched for you.',
  render: recordsStep,
  holds: /^(mapping|\w+\.structure)$/,
};

/** There are no defaults until the contract or the mapping can be used. */
const onceRead = (render: Step['render']) => (state: WizardState) =>
  state.review?.settings.folder === undefined
    ? html`<p class="hint">These settings come when the problems of the earlier steps are mended.</p>`
    : render(state);

const HOST_TITLES: Record<string, string> = { cics: 'CICS settings', ims: 'IMS settings' };

const GENERATION: readonly Step[] = [
  {
    title: () => 'Options',
    summary: 'How callers know the service, and how its messages are encoded.',
    render: onceRead(optionsStep),
    holds: /^(name|stem|operation|endpoint|messageSize|illegalCharacters|codePages\..*|(\w+\.)?namespace)$/,
  },
  {
    title: (state) => HOST_TITLES[state.valueOf('runtime')] ?? 'Host settings',
    summary: 'How the host reaches the service.',
    render: onceRead(hostStep),
    holds: /^(cics|ims)\./,
  },
  {
    title: () => 'Files',
    summary: 'Nothing is written until you finish.',
    render: onceRead(filesStep),
    holds: /^folder$/,
  },
];
