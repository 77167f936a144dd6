import { SaxesParser } from 'saxes';
import { Budget } from '../../text/budget';
import type { Member } from '../../text/member';
import { countOf } from '../../text/prose';
import type { Span } from '../../text/span';
import { Flaw } from './flaw';
import { keyOf, XSD, type XmlNode } from './xml-node';

const MOST_DEPTH = 200;
const MOST_ELEMENTS = 1_000_000;
const MOST_ENTITY_TEXT = 1_000_000;
const XMLNS = 'http://www.w3.org/2000/xmlns/';
const DRAFTS_OF_XSD = /^http:\/\/www\.w3\.org\/(1999|2000\/10)\/XMLSchema$/;

/** A file without what editors and transfers leave around a document. */
export function documentSpanOf({ text }: Member): Span {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) <= 0x20) end--;
  return { start: Math.min(end, text.length - text.trimStart().length), end };
}

/** `entitiesIn` is given the place of a DOCTYPE, and returns what gives the text of an entity. */
export function readXml(member: Member, entitiesIn: (doctype: Span) => (name: string) => string | undefined): XmlNode {
  const { uri } = member;
  const { start: offset, end } = documentSpanOf(member);
  const parser = new SaxesParser({ xmlns: true });
  const here = () => {
    const start = Math.max(offset, Math.min(offset + parser.position, end) - 1);
    return { uri, start, end: start };
  };
  const open: XmlNode[] = [];
  let root: XmlNode | undefined;
  let count = 0;
  let prologEnd = offset;

  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: /, '').replace(/\.?$/, '.');
    throw new Flaw(here(), 'contract-xml', `This is not well-formed XML: ${reason} Correct it, or get the file again.`);
  });
  parser.on('comment', () => (prologEnd = offset + parser.position));
  parser.on('doctype', () => {
    const budget = new Budget(MOST_ENTITY_TEXT);
    const doctype = { start: member.text.indexOf('<!DOCTYPE', prologEnd), end: offset + parser.position };
    const textOf = entitiesIn(doctype);
    const get = (_: object, name: string) => {
      const text = textOf(name);
      if (budget.spend(text?.length ?? 0)) return text;
      const most = countOf(MOST_ENTITY_TEXT, 'character');
      throw new Flaw(here(), 'limit', `The entities of this file make more than ${most}. Write their text out.`);
    };
    parser.ENTITIES = new Proxy({}, { get });
  });
  parser.on('opentag', (tag) => {
    const start = member.text.lastIndexOf('<', offset + parser.position - 1) + 1;
    const place = { uri, start, end: start + tag.name.length };
    if (open.length >= MOST_DEPTH)
      throw new Flaw(place, 'limit', `Elements are nested more than ${MOST_DEPTH} deep here. Simplify the file.`);
    if (++count > MOST_ELEMENTS)
      throw new Flaw(place, 'limit', `This file has more than ${countOf(MOST_ELEMENTS, 'element')}. Use a part of it.`);
    const parent = open.at(-1);
    const declared = Object.entries(tag.ns).map(([prefix, namespace]) => [prefix, current(namespace)] as const);
    const attributes = Object.values(tag.attributes)
      .filter(({ uri }) => uri !== XMLNS)
      .map(({ uri, local, value }) => ({ namespace: uri, name: local, value }));
    const node: XmlNode = {
      namespace: current(tag.uri),
      name: tag.local,
      attributes: new Map(attributes.map((one) => [keyOf(one), one])),
      children: [],
      text: '',
      prefixes:
        parent && declared.length === 0
          ? parent.prefixes
          : { declared: Object.fromEntries(declared), outer: parent?.prefixes },
      place,
    };
    parent?.children.push(node);
    open.push(node);
    root ??= node;
  });
  const addText = (text: string) => {
    const node = open.at(-1);
    if (node) node.text += text;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  parser.write(member.text.slice(offset, end)).close();
  if (!root) throw new Flaw(here(), 'contract-xml', 'This file has no element. Get it again.');
  return root;
}

const current = (namespace: string) => (DRAFTS_OF_XSD.test(namespace) ? XSD : namespace);
