import { SaxesParser } from 'saxes';
import { countOf } from '../../text/prose';
import { DataError } from '../task';
import { fromXml } from './escapes';
import { Place } from './place';
import { type FormReader, MOST_DEPTH, MOST_ROW_SIZE, type Row } from './row';

interface Element {
  readonly place: Place;
  /** How many children of each name it has had. */
  seen: Map<string, number> | undefined;
  text: string;
}

/** Reads a root element with a child for each record. */
export class XmlReader implements FormReader {
  readonly notation = 'xml';
  private readonly parser = new SaxesParser();
  private readonly top = new Place('');
  private readonly open: Element[] = [];
  private readonly rows: Row[] = [];
  private row = { line: 0, names: [] as string[], values: [] as string[] };
  /** Characters since the last whole record. */
  private waiting = 0;

  constructor() {
    const { parser, open } = this;
    const addText = (text: string) => {
      const element = open.at(-1);
      if (element && open.length > 1) element.text += text;
    };
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('doctype', () => this.fail('A DOCTYPE is not read. Remove it.'));
    parser.on('error', ({ message }) => this.fail(`It is not valid XML: ${message.replace(/^[\d:]+ /, '')}`));
    parser.on('opentag', ({ name, attributes }) => {
      const stranger = Object.keys(attributes).find((key) => !/^xmlns|:/.test(key));
      if (stranger && open.length > 0) this.fail(`${stranger} is an attribute. Give each value as an element.`);
      this.enter(fromXml(name));
    });
    parser.on('closetag', () => this.leave());
  }

  read(text: string, isLast: boolean): Row[] {
    this.parser.write(text);
    if (isLast) this.parser.close();
    this.waiting = this.rows.length > 0 ? 0 : this.waiting + text.length;
    if (this.waiting > MOST_ROW_SIZE) this.fail(`A record can take ${countOf(MOST_ROW_SIZE, 'character')}.`);
    return this.rows.splice(0);
  }

  private enter(name: string): void {
    const { open } = this;
    if (open.length > MOST_DEPTH) this.fail(`Elements can be nested ${MOST_DEPTH} deep.`);
    if (open.length === 1) this.row = { line: this.parser.line, names: [], values: [] };
    const parent = open.length > 1 ? open.at(-1) : undefined;
    const count = (parent?.seen?.get(name) ?? 0) + 1;
    if (parent) (parent.seen ??= new Map()).set(name, count);
    open.push({ place: parent?.place.inner(name).inner(count) ?? this.top, seen: undefined, text: '' });
  }

  private leave(): void {
    const element = this.open.pop();
    if (!element) return;
    if (element.place !== this.top && !element.seen) {
      this.row.names.push(element.place.name);
      this.row.values.push(fromXml(element.text));
    } else if (element.text.trim()) this.fail('Text stands where a record or a group needs elements.');
    if (this.open.length === 1) this.rows.push(this.row);
  }

  private fail(reason: string): never {
    throw new DataError(`line ${this.parser.line}: ${reason}`);
  }
}
