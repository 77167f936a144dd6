import { SaxesParser } from 'saxes';
import { documentOf, type Tag, tag } from '../services/contracts/xml';
import { FAILURE } from '../services/contracts/xsd';
import type { Failure } from './failure';
import { ENVELOPES, type SoapVersion } from './envelope';
import type { Reply } from './reply';

/** What a driver answered: the response, a failureResponse, or a whole Body that holds either. */
export interface DriverReply {
  readonly xml: string;
  readonly form: 'response' | 'refusal' | 'failure' | 'body' | 'none';
}

/** Of a one-way operation. */
export const NO_REPLY: DriverReply = { xml: '', form: 'none' };

const MEDIA_TYPES: Record<SoapVersion, string> = { '1.1': 'text/xml', '1.2': 'application/soap+xml' };

/** The driver's own markup goes to the client untouched. */
export function soapReplyOf({ xml, form }: DriverReply, version: SoapVersion): Reply {
  if (form === 'none') return { status: 202, type: MEDIA_TYPES[version], body: '' };
  const content = xml.replace(/^\ufeff?(<\?xml[^>]*\?>)?\s*/, '');
  if (form === 'response') return soapReplyOf({ xml: `<soap:Body>${content}</soap:Body>`, form: 'body' }, version);
  if (form !== 'body')
    return fault(
      form === 'refusal' ? 'Sender' : 'Receiver',
      textsIn(content).get('errorDescription') ?? '',
      content,
      version,
    );
  if (!/^<[^>]*>\s*<soap:Fault[\s>]/.test(content)) return enveloped(content, version, 200);
  const texts = textsIn(content);
  const status = texts.get('Value')?.endsWith(':Sender') ? 400 : 500;
  return { ...enveloped(content, version, status), fault: texts.get('faultstring') ?? texts.get('Text') ?? '' };
}

export function soapFaultOf(failure: Failure, version: SoapVersion, namespace: string): Reply {
  const { kind, message, status, isClients, response } = failure;
  if (kind === 'version') return fault('VersionMismatch', message, '', version, UPGRADE);
  if (kind === 'must-understand') return fault('MustUnderstand', message, '', version);
  const parts = Object.entries(response).map(([name, value]) => tag(name, {}, String(value)));
  const reply = fault(
    isClients ? 'Sender' : 'Receiver',
    message,
    markupOf(tag(FAILURE, { xmlns: namespace }, parts)),
    version,
  );
  return status === 400 ? reply : { ...reply, status };
}

type Code = 'Sender' | 'Receiver' | 'VersionMismatch' | 'MustUnderstand';

const OLDER_CODES: Partial<Record<Code, string>> = { Sender: 'Client', Receiver: 'Server' };

/** SOAP 1.1 gives every fault the status 500. SOAP 1.2 gives the sender's 400. */
function fault(code: Code, reason: string, detail: string, version: SoapVersion, header = ''): Reply {
  const parts =
    version === '1.1'
      ? [
          `<faultcode>soap:${OLDER_CODES[code] ?? code}</faultcode>`,
          markupOf(tag('faultstring', {}, reason)),
          detail && `<detail>${detail}</detail>`,
        ]
      : [
          `<soap:Code><soap:Value>soap:${code}</soap:Value></soap:Code>`,
          `<soap:Reason>${markupOf(tag('soap:Text', { 'xml:lang': 'en' }, reason))}</soap:Reason>`,
          detail && `<soap:Detail>${detail}</soap:Detail>`,
        ];
  const content = `${header}<soap:Body><soap:Fault>${parts.join('')}</soap:Fault></soap:Body>`;
  return { ...enveloped(content, version, version === '1.2' && code === 'Sender' ? 400 : 500), fault: reason };
}

const UPGRADE =
  `<soap:Header><u:Upgrade xmlns:u="${ENVELOPES['1.2']}">` +
  [ENVELOPES['1.2'], ENVELOPES['1.1']]
    .map((uri) => `<u:SupportedEnvelope qname="v:Envelope" xmlns:v="${uri}"/>`)
    .join('') +
  '</u:Upgrade></soap:Header>';

function enveloped(content: string, version: SoapVersion, status: number): Reply {
  const body = `<?xml version="1.0" encoding="UTF-8"?>\n<soap:Envelope xmlns:soap="${ENVELOPES[version]}">${content}</soap:Envelope>\n`;
  return { status, type: MEDIA_TYPES[version], body };
}

function markupOf(element: Tag): string {
  return documentOf(element).replace(/^.*\n|\n */g, '');
}

/** The text of each element, by its local name. */
function textsIn(xml: string): Map<string, string> {
  const texts = new Map<string, string>();
  const parser = new SaxesParser();
  let text = '';
  parser.on('error', () => undefined);
  parser.on('opentag', () => (text = ''));
  parser.on('text', (more) => (text += more));
  parser.on('closetag', ({ name }) => texts.set(name.replace(/.*:/, ''), text));
  parser.write(xml).close();
  return texts;
}
