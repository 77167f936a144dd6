import { ENVELOPES } from '../contracts/xml';
import type { Contract, ContractElement, ContractOperation, ContractParticle, SimpleType } from '../import/contract';
import { ONCE } from '../import/declared';
import { XML } from '../import/xml-node';

const OPTIONAL = { min: 0, max: 1 };
const TEXT: SimpleType = { name: undefined, base: 'string' };
/** Of a SOAP 1.2 reason, which has a text for each. */
const MOST_LANGUAGES = 5;

/** The SOAP Fault, as an optional element whose detail is one of those that an operation declares. */
export function faultElementOf(
  { faults, place }: ContractOperation,
  soap: Contract['soap'],
  role: 'provider' | 'requester',
): ContractElement {
  const envelope = ENVELOPES[soap === '1.1' ? 'soap11' : 'soap12'];
  const isProvider = role === 'provider';
  const plain = { default: undefined, fixed: undefined, documentation: undefined, place };
  const element = (path: string, more: Partial<ContractElement>): ContractElement => ({
    ...plain,
    ...{ kind: 'element', name: path.replace(/.*\//, ''), namespace: soap === '1.1' ? '' : envelope, path },
    ...{ occurs: ONCE, nillable: false, attributes: [], value: undefined, children: [], instanceType: undefined },
    ...more,
  });
  const codeOf = (...enumeration: string[]) => ({ value: isProvider ? { ...TEXT, enumeration } : TEXT });
  const choice: ContractParticle = {
    ...{ kind: 'choice', name: undefined, path: 'Fault/detail/(choice)', place },
    ...{ occurs: OPTIONAL, children: faults },
  };
  const detail = { occurs: isProvider ? ONCE : OPTIONAL, children: [choice] };
  const language = { ...plain, name: 'lang', namespace: XML, path: 'Fault/Reason/Text/@lang', required: true };
  const text: Partial<ContractElement> = isProvider
    ? { attributes: [{ ...language, kind: 'attribute', value: { ...TEXT, enumeration: ['en'] } }] }
    : { occurs: { min: 1, max: MOST_LANGUAGES } };
  return element('Fault', {
    namespace: envelope,
    occurs: OPTIONAL,
    documentation: 'It takes the place of all the rest.',
    children:
      soap === '1.1'
        ? [
            element('Fault/faultcode', codeOf('soap:Server', 'soap:Client')),
            element('Fault/faultstring', { value: TEXT }),
            element('Fault/detail', detail),
          ]
        : [
            element('Fault/Code', { children: [element('Fault/Code/Value', codeOf('soap:Receiver', 'soap:Sender'))] }),
            element('Fault/Reason', { children: [element('Fault/Reason/Text', { value: TEXT, ...text })] }),
            element('Fault/Detail', detail),
          ],
  });
}
