import { html, nothing, type TemplateResult } from 'lit';
import { radioField, textField } from '../../ui/page/form';
import type { WizardState } from './wizard-state';

const short = { short: true };

export function hostStep(state: WizardState): TemplateResult {
  const runtime = state.valueOf('runtime');
  if (state.scenario === 'top-down' && state.review?.settings.role === 'requester') return requesterSettings(state);
  if (runtime === 'cics') return cicsSettings(state);
  if (state.review?.language === 'pli' && !state.review.problems.some(({ setting }) => setting.startsWith('ims.')))
    return html`<p>Outside CICS, a PL/I service has only contracts, and needs no settings here.</p>`;
  if (runtime === 'ims') return imsSettings(state);
  return html`<p>A batch service needs no settings here: its driver calls ${state.valueOf('program')} directly.</p>`;
}

function requesterSettings(state: WizardState): TemplateResult {
  return html`${textField(state.field('cics.channel', 'Channel', 'It carries the request and the response.'), short)}
  ${textField(state.field('cics.pipeline', 'Pipeline', 'The PIPELINE resource that will call the service.'), short)}
  ${textField(state.field('cics.folder', 'z/OS UNIX folder', 'Where the WSDL and WSBind files are kept on the host.'))}`;
}

function cicsSettings(state: WizardState): TemplateResult {
  const container = state.field('cics.container', 'Request container');
  const names = [
    state.field('cics.channel', 'Channel'),
    container,
    state.field('cics.responseContainer', 'Response container', 'It may be the same as that of the request.'),
  ].filter((field) => state.review?.language !== 'pli' || field === container || field.problem);
  const showsNames = state.valueOf('cics.interface') === 'container' || names.some(({ problem }) => problem);
  return html`<div class="columns">
    <div>
      ${radioField(state.field('cics.interface', 'Program interface'), [
        { value: 'commarea', label: 'COMMAREA' },
        { value: 'container', label: 'Container in a channel' },
      ])}
      ${showsNames ? names.map((name) => textField(name, short)) : nothing}
    </div>
    <div>
      ${textField(state.field('cics.uri', 'URI', 'The path by which CICS knows a request for this service.'))}
      ${textField(state.field('cics.pipeline', 'Pipeline', 'The PIPELINE resource that will provide the service.'), short)}
      ${textField(state.field('cics.folder', 'z/OS UNIX folder', 'Where the WSDL and WSBind files are kept on the host.'))}
    </div>
  </div>`;
}

function imsSettings(state: WizardState): TemplateResult {
  return html`<div class="columns">
    <div>
      ${textField(state.field('ims.transactionCode', 'Transaction code', 'It starts each input message.'), short)}
      ${textField(state.field('ims.soapAction', 'SOAP action', 'The gateway finds the correlator by it.'))}
      ${textField(state.field('ims.connectionBundle', 'Connection bundle', 'The connection to IMS Connect.'), short)}
      ${textField(state.field('ims.adapterType', 'Adapter type'), short)}
    </div>
    <div>
      ${textField(state.field('ims.ltermName', 'LTERM name', 'It may be left empty.'), short)}
      ${textField(state.field('ims.socketTimeout', 'Socket timeout', 'In milliseconds.'), short)}
      ${textField(state.field('ims.executionTimeout', 'Execution timeout', 'In milliseconds.'), short)}
    </div>
  </div>`;
}
