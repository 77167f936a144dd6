import { SaxesParser, type SaxesTagNS } from 'saxes';
import { ENVELOPES as NAMESPACES } from '../services/contracts/xml';
import { MOST_DEPTH } from '../services/conversion/refusal';
import { excerpt } from '../text/prose';
import { Failure } from './failure';

export type SoapVersion = '1.1' | '1.2';

export const ENVELOPES: Record<SoapVersion, string> = {
  '1.1': NAMESPACES.soap11,
  '1.2': NAMESPACES.soap12,
};

/** Reads a SOAP request. When `read` throws a Failure, `version` is as much as was learnt of it. */
export class Envelope {
  private readonly parser = new SaxesParser({ xmlns: true });
  private readonly open: SaxesTagNS[] = [];
  private text = '';
  private hasBody = false;
  private start = 0;
  private content: string | undefined;

  constructor(public version: SoapVersion) {}

  /** The element in the body as it was written, but for the namespaces that it now declares itself. */
  read(text: string): string {
    const { parser } = this;
    this.text = text;
    parser.on('error', ({ message }) => {
      throw new Failure(
        'malformed',
        `The request is not well-formed XML: line ${message.replace(/^(\d+):(\d+)/, '$1, column $2')}`,
      );
    });
    parser.on('doctype', () => {
      throw new Failure('malformed', 'A request must not have a document type declaration (DTD).');
    });
    parser.on('opentag', (tag) => this.enter(tag));
    parser.on('closetag', (tag) => this.leave(tag));
    parser.write(text).close();
    if (this.content === undefined)
      throw new Failure('malformed', this.hasBody ? 'The Body is empty.' : 'The Envelope has no Body.');
    return this.content;
  }

  private enter(tag: SaxesTagNS): void {
    const depth = this.open.push(tag);
    if (depth > MOST_DEPTH) throw new Failure('malformed', `Elements are nested more than ${MOST_DEPTH} deep.`);
    if (depth === 1) {
      this.version = versionOf(tag);
    } else if (depth === 2) {
      if (this.hasBody || !(this.is(tag, 'Header') || this.is(tag, 'Body')))
        throw new Failure(
          'malformed',
          `${excerpt(tag.name)} does not belong here. An Envelope holds a Header, if any, and then a Body.`,
        );
      this.hasBody = this.is(tag, 'Body');
    } else if (depth === 3 && !this.hasBody) {
      this.checkHeader(tag);
    } else if (depth === 3) {
      if (this.content !== undefined)
        throw new Failure('malformed', 'The Body must hold one element, and it has more.');
      // An attribute cannot hold a less-than sign, so the last one starts the tag.
      this.start = this.text.lastIndexOf('<', this.parser.position - 1);
    }
  }

  private leave(tag: SaxesTagNS): void {
    this.open.pop();
    if (this.open.length !== 2 || !this.hasBody) return;
    const inherited = new Map(this.open.flatMap(({ ns }) => Object.entries(ns)));
    const declarations = [...inherited]
      .filter(([prefix]) => !Object.hasOwn(tag.ns, prefix))
      .map(
        ([prefix, uri]) =>
          ` xmlns${prefix && ':'}${prefix}="${uri.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`,
      );
    const rest = this.text.slice(this.start + 1 + tag.name.length, this.parser.position);
    this.content = `<${tag.name}${declarations.join('')}${rest}`;
  }

  /** The service understands no header. One that is meant for another node is not its concern. */
  private checkHeader({ name, attributes }: SaxesTagNS): void {
    const valueOf = (local: string) =>
      Object.values(attributes)
        .find((one) => this.is(one, local))
        ?.value.trim() ?? '';
    const isOurs = OUR_ROLES.includes(valueOf(this.version === '1.1' ? 'actor' : 'role'));
    if (isOurs && ['1', 'true'].includes(valueOf('mustUnderstand')))
      throw new Failure(
        'must-understand',
        `The header ${excerpt(name)} must be understood, and this service understands none.`,
      );
  }

  private is({ uri, local }: { uri: string; local: string }, name: string): boolean {
    return local === name && uri === ENVELOPES[this.version];
  }
}

const OUR_ROLES = [
  '',
  'http://schemas.xmlsoap.org/soap/actor/next',
  `${ENVELOPES['1.2']}/role/next`,
  `${ENVELOPES['1.2']}/role/ultimateReceiver`,
];

function versionOf({ name, local, uri }: SaxesTagNS): SoapVersion {
  if (local !== 'Envelope')
    throw new Failure(
      'malformed',
      `The request is not a SOAP message. Put ${excerpt(name)} in the Body of an Envelope.`,
    );
  if (uri === ENVELOPES['1.1']) return '1.1';
  if (uri === ENVELOPES['1.2']) return '1.2';
  throw new Failure('version', `The Envelope must be in the namespace ${ENVELOPES['1.1']} or ${ENVELOPES['1.2']}.`);
}
