import { html, nothing, type TemplateResult } from 'lit';
import type { MappingReview, Scenario } from '../../../../server/src/protocol/services';
import { button } from '../../ui/page/controls';
import { type Option, problemOf, radioField, textField } from '../../ui/page/form';
import { findingList } from './findings';
import type { WizardState } from './wizard-state';

const HINTS = {
  cobol: {
    batch: 'The driver calls the program.',
    cics: 'The driver links to the program, with a COMMAREA or a container.',
    ims: 'The messages carry LL, ZZ and a transaction code.',
    bottomUp: 'The contracts and converters are made from the structures of an existing program, which stays as it is.',
  },
  pli: {
    batch: 'Contracts only.',
    cics: 'Contracts, and a job in which the CICS assistant maps the data.',
    ims: 'Contracts only, which leave out LL, ZZ and the transaction code.',
    bottomUp: 'The contracts are made from the structures of an existing program. PL/I gets no converter.',
  },
};

const ROLES: Option[] = [
  { value: 'provider', label: 'Provider', hint: 'It answers the service.' },
  { value: 'requester', label: 'Requester', hint: 'It calls the service, with INVOKE SERVICE.' },
];

const INPUTS = {
  contract: ['Contract', 'A WSDL, an XML schema, a DTD or a sample message.'],
  source: ['Source', 'The COBOL program, or a copybook that declares its data.'],
} as const;

export function scenarioStep(state: WizardState): TemplateResult {
  const { language = 'cobol', scenarios = [], inputs = [], mapping } = state.review ?? {};
  const hints = HINTS[language];
  const described: Record<Scenario, Omit<Option, 'value'>> = {
    'bottom-up': { label: 'Bottom-up', hint: hints.bottomUp },
    'top-down': { label: 'Top-down', hint: 'Copybooks, converters and a new program are made from a contract.' },
    'meet-in-the-middle': {
      label: 'Meet-in-the-middle',
      hint: 'You map a contract to a program, and both stay as they are.',
    },
  };
  const runtimes = [
    { value: 'batch', label: 'Batch, TSO or z/OS UNIX', hint: hints.batch },
    { value: 'cics', label: 'CICS', hint: hints.cics },
    { value: 'ims', label: 'IMS', hint: hints.ims },
  ];
  const input = (setting: keyof typeof INPUTS) =>
    textField(state.field(setting, INPUTS[setting][0], INPUTS[setting][1]), {
      beside: button('Browse…', () => state.browse(setting)),
    });
  const hasRole = state.scenario === 'top-down' && state.valueOf('runtime') === 'cics';
  return html`<div class="columns">
      <div>
        ${radioField(
          state.field('scenario', 'Scenario'),
          scenarios.map((value) => ({ value, ...described[value] })),
        )}
        ${inputs.map(input)} ${mapping?.isUsed ? mappingSummary(state, mapping) : programField(state)}
        ${state.scenario === 'bottom-up' ? summary(state) : nothing}
      </div>
      <div>
        ${state.startsMapping || !state.valueOf('runtime') ? nothing : radioField(state.field('runtime', 'Runtime'), runtimes)}
        ${hasRole ? radioField(state.field('role', 'Role of the program'), ROLES) : nothing}
      </div>
    </div>
    ${findingList(state, mapping?.findings ?? [])}`;
}

function programField(state: WizardState): TemplateResult {
  const isNew = state.scenario === 'top-down';
  const hint = isNew ? 'Ferrite starts it, and you write its logic.' : 'The program that does the work.';
  return textField(state.field('program', 'Business program', hint), { short: true });
}

function summary(state: WizardState): TemplateResult {
  return html`<dl aria-label="Summary">
    <dt>Request</dt>
    <dd>${state.valueOf('request.structure')}</dd>
    <dt>Response</dt>
    <dd>${state.valueOf('response.structure')}</dd>
    <dt>Folder</dt>
    <dd>${state.valueOf('folder')}</dd>
  </dl>`;
}

function mappingSummary(state: WizardState, { uri, operations }: MappingReview): TemplateResult {
  return html`<div class="field mapped">
    <h3 id="mapped">Operations and their programs</h3>
    <dl aria-labelledby="mapped">
      ${operations.map(
        ({ name, program }) =>
          html`<dt>${name}</dt>
            <dd>${program}</dd>`,
      )}
    </dl>
    <div class="row">${button('Edit the Mapping', () => state.attempt(state.extension.call('open', uri)))}</div>
    ${problemOf({ id: 'mapping', problem: state.problemWith('mapping') })}
  </div>`;
}
