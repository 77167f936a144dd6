import { type SaxesAttributeNS, SaxesParser, type SaxesTagNS } from 'saxes';
import { failures, limits } from '../cobol/failures';
import { ENVELOPES } from '../contracts/xml';
import type { Filling } from './filling';
import type { Node } from './outline';
import { INSTANCE_NAMESPACE } from './prefixes';
import { Refusal } from './refusal';
import type { Splits } from './splits';

type Frame =
  | { readonly role: 'document' | 'envelope' | 'body' | 'unknown' }
  | {
      readonly role: 'known';
      readonly node: Node;
      readonly isNil: boolean;
      readonly isTyped: boolean;
      text: string;
      last: number;
    };

type Known = Extract<Frame, { role: 'known' }>;

/** The namespaces of attributes that are not data. */
const OF_MARKUP = [INSTANCE_NAMESPACE, 'http://www.w3.org/2000/xmlns/', ...Object.values(ENVELOPES)];

/** Reads a message alone, in a SOAP Body or in an Envelope, and matches its elements as the inbound converter does. */
export class XmlReader {
  private readonly frames: Frame[] = [{ role: 'document' }];
  private tags = 0;
  private readonly namespaces: ReadonlySet<string>;
  private readonly members = new Map<Node, readonly Node[]>();

  constructor(
    private readonly root: Node,
    private readonly filling: Filling,
    private readonly splits: Splits,
  ) {
    this.namespaces = new Set(['', ...root.all().map(({ namespace }) => namespace)]);
  }

  read(text: string): void {
    const parser = new SaxesParser({ xmlns: true });
    parser.on('error', ({ message }) => {
      const place = message.replace(/^(\d+):(\d+)/, 'line $1, column $2');
      throw new Refusal('', `The XML is not well-formed: ${place}`, 'MALFORMED');
    });
    parser.on('doctype', () => {
      throw new Refusal('', failures.DTD.reason, 'DTD');
    });
    parser.on('opentag', (tag) => {
      if (this.frames.length > limits.depth) throw new Refusal('', failures['TOO-DEEP'].reason, 'TOO-DEEP');
      this.tags++;
      this.frames.push(this.frameFor(tag));
    });
    parser.on('text', (more) => this.take(more));
    parser.on('cdata', (more) => this.take(more));
    parser.on('closetag', () => this.end(this.frames.pop()));
    parser.write(text).close();
    if (this.filling.seen(this.root) === 0) this.filling.refuse(this.root, 'NO-ROOT');
  }

  private frameFor(tag: SaxesTagNS): Frame {
    const outer = this.frames.at(-1) ?? { role: 'unknown' };
    const { role } = outer;
    if (outer.role === 'known') {
      if (outer.isNil) this.filling.refuse(outer.node, 'NIL-WITH-CONTENT');
      const child = outer.node.kind === 'group' ? this.childFor(tag, outer) : undefined;
      if (!child && this.wouldLose(tag, outer)) this.filling.refuseStray(outer.node, tag.local);
      return child ? this.begin(child, tag) : { role: 'unknown' };
    }
    if (Object.values(ENVELOPES).includes(tag.uri)) {
      if (role === 'document' && tag.local === 'Envelope') return { role: 'envelope' };
      if ((role === 'document' || role === 'envelope') && tag.local === 'Body') return { role: 'body' };
    }
    if ((role !== 'document' && role !== 'body') || !this.names(tag, this.root)) return { role: 'unknown' };
    return this.filling.seen(this.root) > 0 ? this.filling.refuse(this.root, 'TOO-MANY') : this.begin(this.root, tag);
  }

  private begin(node: Node, tag: SaxesTagNS): Known {
    const { filling } = this;
    const given = Object.values(tag.attributes);
    const isNil = given.some(
      ({ uri, local, value }) => uri === INSTANCE_NAMESPACE && local === 'nil' && /^\s*(true|1)\s*$/.test(value),
    );
    const isTyped = filling.isStrict && given.some(({ uri, local }) => uri === INSTANCE_NAMESPACE && local === 'type');
    filling.open(node, isNil);
    for (const one of given) {
      const attribute = node.attributes.find((own) => filling.seen(own) === 0 && this.names(one, own));
      if (!attribute && isTyped && node.kind !== 'unbound') this.mindStray(one, node);
      if (!attribute) continue;
      filling.open(attribute);
      filling.store(attribute, one.value);
    }
    return { role: 'known', node, isNil, isTyped, text: '', last: 0 };
  }

  /** A type derived from the record's may have further content. */
  private wouldLose(tag: SaxesTagNS, { node, isTyped }: Known): boolean {
    if (!this.filling.isStrict || node.kind !== 'group') return this.filling.isStrict && node.kind === 'value';
    return (node.hasCut || isTyped) && !this.membersOf(node).some((member) => this.names(tag, member));
  }

  private mindStray({ uri, local, value }: SaxesAttributeNS, node: Node): void {
    const { typeName } = node;
    if (uri === INSTANCE_NAMESPACE && local === 'type' && typeName && value.trim().replace(/.*:/, '') !== typeName)
      this.filling.refuse(node, 'OTHER-TYPE');
    if (!OF_MARKUP.includes(uri)) this.filling.refuseStray(node, `@${local}`);
  }

  private take(text: string): void {
    const frame = this.frames.at(-1);
    if (frame?.role !== 'known') return;
    if (!frame.isNil && frame.node.kind !== 'group') frame.text += text;
    else if (/[^ \t\r\n]/.test(text))
      this.filling.refuse(frame.node, frame.isNil ? 'NIL-WITH-CONTENT' : 'TEXT-IN-GROUP');
  }

  private end(frame: Frame | undefined): void {
    if (frame?.role !== 'known') return;
    if (!frame.isNil) this.filling.store(frame.node, frame.text);
    this.close(frame.node, frame.isNil);
  }

  private close(node: Node, isNil = false): void {
    const short = isNil ? undefined : this.filling.shortIn(node);
    if (short && this.filling.seen(short) > 0) this.splits.mend(short);
    this.filling.close(node, isNil);
  }

  /** A name in no namespace, on either side, goes by its local part. */
  private names({ uri, local }: { uri: string; local: string }, { name, namespace }: Node): boolean {
    return local === name && this.namespaces.has(uri) && (uri === namespace || uri === '' || namespace === '');
  }

  /** The next in order; or else one that starts a sequence or a choice again; or else any that has room. */
  private childFor(tag: SaxesTagNS, frame: Known): Node | undefined {
    const { filling } = this;
    const members = this.membersOf(frame.node);
    const namesakes = members.filter((member) => this.names(tag, member));
    const missed = members.findIndex(
      (one, at) => at >= frame.last && one.isNeeded && filling.seen(one) === 0 && filling.seen(one.owner ?? one) > 0,
    );
    const ahead = members.slice(frame.last, missed < 0 ? undefined : missed + 1);
    const hasRoom = (node: Node) => filling.seen(node) < node.max && !this.rivalled(node);
    const mayOpen = (node: Node) => aroundOf(node).every((one, at) => filling.seen(one) > 0 || at < node.opens);
    const inOrder = namesakes.find((node) => ahead.includes(node) && hasRoom(node) && mayOpen(node));
    const again = inOrder ? undefined : namesakes.find((node) => this.repeatedBy(node, members[frame.last]));
    const found = inOrder ?? again ?? namesakes.find(hasRoom);
    if (!found) {
      this.refuse(namesakes);
      return undefined;
    }
    const repeated = this.splitBy(found, members[frame.last], again && this.repeatedBy(again, members[frame.last]));
    if (repeated) this.close(repeated);
    for (const one of aroundOf(found).reverse()) {
      if (filling.seen(one) === 0) this.splits.forget(one);
      if (filling.seen(one) === 0 || one === repeated) filling.open(one);
    }
    frame.last = members.indexOf(found);
    return found;
  }

  /** An element with no field may come any number of times. */
  private refuse(namesakes: readonly Node[]): void {
    const last = namesakes.at(-1);
    const isBranch = namesakes.some((node) => this.rivalled(node)?.max === 1);
    if (last && (isBranch || last.kind !== 'unbound'))
      this.filling.refuse(last, isBranch ? 'TWO-BRANCHES' : 'TOO-MANY');
  }

  /** The choice around a node in which another branch has come. */
  private rivalled(node: Node): Node | undefined {
    const { filling } = this;
    return [node, ...aroundOf(node)].findLast(
      (one) => one.owner?.kind === 'choice' && filling.seen(one.owner) > 0 && filling.seen(one) === 0,
    )?.owner;
  }

  /** Only a sequence or a choice that holds the last element can start again. */
  private repeatedBy(node: Node, last = node): Node | undefined {
    const [repeated] = this.repeatableBy(node, last);
    return repeated && !this.rivalled(repeated) ? repeated : undefined;
  }

  /** What starts again: `repeated`, unless an earlier reading has chosen one further out. */
  private splitBy(node: Node, last: Node | undefined, repeated: Node | undefined): Node | undefined {
    const outer = this.repeatableBy(node, last).slice(repeated ? 1 : 0);
    return outer.filter((one) => !this.filling.shortIn(one) && this.splits.offer(one, this.tags)).at(-1) ?? repeated;
  }

  private repeatableBy(node: Node, last = node): Node[] {
    return aroundOf(node)
      .slice(0, node.opens)
      .filter((one) => aroundOf(last).includes(one) && this.filling.seen(one) > 0 && this.filling.seen(one) < one.max);
  }

  private membersOf(node: Node): readonly Node[] {
    const members =
      this.members.get(node) ?? node.children.flatMap((one) => (one.role === 'particle' ? this.membersOf(one) : one));
    this.members.set(node, members);
    return members;
  }
}

/** The sequences and choices between a node and its element, innermost first. */
const aroundOf = ({ owner }: Node): Node[] => (owner?.role === 'particle' ? [owner, ...aroundOf(owner)] : []);
