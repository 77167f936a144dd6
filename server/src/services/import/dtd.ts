import type { Member } from '../../text/member';
import { excerpt } from '../../text/prose';
import type { Location, Span } from '../../text/span';
import type { Occurs } from './contract';
import type { ContractFiles } from './contract-files';
import { ONCE } from './declared';
import { DtdScanner, type Entity } from './dtd-scanner';
import { Flaw, Trail } from './flaw';
import type { OutlinedAttribute } from './outline';
import { documentSpanOf } from './xml-reader';

export type DtdModel =
  | { readonly kind: 'name'; readonly name: string; readonly occurs: Occurs; readonly place: Location }
  | { readonly kind: 'sequence' | 'choice'; readonly occurs: Occurs; readonly children: readonly DtdModel[] };

export interface DtdElement {
  readonly content: DtdModel | 'EMPTY' | 'ANY';
  readonly place: Location;
}

export type DtdAttribute = Omit<OutlinedAttribute, 'name' | 'namespace'>;

export function readDtd(member: Member, files: ContractFiles): Dtd {
  const dtd = new Dtd(member, documentSpanOf(member), files);
  dtd.declarationsUpTo('');
  return dtd;
}

/** The declarations inside a DOCTYPE. The file that it names is read only when `whole` is asked for. */
export function readDoctype(member: Member, span: Span, files: ContractFiles): Dtd {
  const dtd = new Dtd(member, span, files);
  dtd.doctype();
  return dtd;
}

const OCCURS = new Map<string, Occurs>([
  ['?', { min: 0, max: 1 }],
  ['*', { min: 0, max: Infinity }],
  ['+', { min: 1, max: Infinity }],
]);
const TOKEN_TYPES = ['ID', 'IDREF', 'IDREFS', 'ENTITY', 'ENTITIES', 'NMTOKEN', 'NMTOKENS'];
const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
const isLiteral = (token: string) => token.length > 1 && /^["']/.test(token);

/** Names are as written, with their prefixes. Of two declarations of one thing, the first counts. */
export class Dtd {
  readonly elements = new Map<string, DtdElement>();
  readonly attributes = new Map<string, Map<string, DtdAttribute>>();
  readonly place: Location;
  /** The general entities, each made when it is used. */
  private readonly entities = new Map<string, () => string>();
  private readonly scanner: DtdScanner;
  private readonly trail = new Trail();
  private external: Entity | undefined;
  private token = '';

  constructor(
    member: Member,
    span: Span,
    private readonly files: ContractFiles,
  ) {
    this.scanner = new DtdScanner(member, span, files);
    this.place = this.scanner.place;
  }

  /** With the file that the DOCTYPE names, if that is at hand. */
  whole(): this {
    const { external } = this;
    const member = external && 'location' in external ? this.files.find(external.location, external.place) : undefined;
    this.external = undefined;
    if (!member) return this;
    this.scanner.open(member);
    this.declarationsUpTo('');
    return this;
  }

  entityText(name: string): string | undefined {
    return PREDEFINED.get(name) ?? this.entities.get(name)?.();
  }

  doctype(): void {
    this.advance();
    this.advance();
    this.word('the name of the root element');
    if (this.token === 'SYSTEM' || this.token === 'PUBLIC') this.external = this.entityValue();
    if (this.token === '[') this.declarationsUpTo(']');
    while (this.token) this.advance();
  }

  declarationsUpTo(end: string): void {
    let sections = 0;
    while ((this.token = this.scanner.next(true)) !== end) {
      if (this.token === '<![') sections += this.section();
      else if (this.token === ']]>' && sections > 0) sections--;
      else this.declaration();
    }
  }

  /** 1 if it is included. */
  private section(): number {
    this.advance();
    const keyword = this.word('INCLUDE or IGNORE');
    if (this.token !== '[') throw this.unexpected('[');
    if (keyword === 'INCLUDE') return 1;
    this.scanner.skipSection();
    return 0;
  }

  private declaration(): void {
    const keyword = this.token;
    if (!['<!ELEMENT', '<!ATTLIST', '<!ENTITY', '<!NOTATION'].includes(keyword)) throw this.unexpected('a declaration');
    this.advance();
    if (keyword === '<!ELEMENT') this.element();
    else if (keyword === '<!ATTLIST') this.attributeList();
    else if (keyword === '<!ENTITY') this.entity();
    else while (this.token && this.token !== '>') this.advance();
    if (this.token !== '>') throw this.unexpected('>');
  }

  private element(): void {
    const { place } = this.scanner;
    const name = this.word('the name of an element');
    if (!['EMPTY', 'ANY', '('].includes(this.token)) throw this.unexpected('EMPTY, ANY or (');
    const content = this.accept('EMPTY') ? 'EMPTY' : this.accept('ANY') ? 'ANY' : this.model();
    if (!this.elements.has(name)) this.elements.set(name, { content, place });
  }

  private model(): DtdModel {
    const { place } = this.scanner;
    if (!this.accept('(')) {
      const name = this.accept('#PCDATA') ? '#PCDATA' : this.word('the name of an element');
      return { kind: 'name', name, place, occurs: this.occurs() };
    }
    return this.trail.follow({ place }, 'This group', () => {
      const children = [this.model()];
      const separator = this.token === '|' ? '|' : ',';
      while (this.accept(separator)) children.push(this.model());
      if (!this.accept(')')) throw this.unexpected(`${separator} or )`);
      return { kind: separator === '|' ? 'choice' : 'sequence', children, occurs: this.occurs() };
    });
  }

  private occurs(): Occurs {
    const occurs = OCCURS.get(this.token);
    if (occurs) this.advance();
    return occurs ?? ONCE;
  }

  private attributeList(): void {
    const element = this.word('the name of an element');
    const attributes = this.attributes.get(element) ?? new Map<string, DtdAttribute>();
    this.attributes.set(element, attributes);
    while (this.token !== '>') {
      const name = this.word('the name of an attribute');
      const attribute = { ...this.attributeType(), ...this.attributeUse() };
      if (!attributes.has(name)) attributes.set(name, attribute);
    }
  }

  private attributeType(): Pick<DtdAttribute, 'type' | 'enumeration'> {
    if (this.accept('CDATA')) return { type: 'string' };
    if (TOKEN_TYPES.includes(this.token)) return { type: this.word('a type') };
    this.accept('NOTATION');
    if (!this.accept('(')) throw this.unexpected('a type, such as CDATA');
    const enumeration = [this.word('a value')];
    while (this.accept('|')) enumeration.push(this.word('a value'));
    if (!this.accept(')')) throw this.unexpected('| or )');
    return { type: 'NMTOKEN', enumeration };
  }

  private attributeUse(): Pick<DtdAttribute, 'required' | 'default' | 'fixed'> {
    if (this.accept('#REQUIRED')) return { required: true };
    if (this.accept('#IMPLIED')) return { required: false };
    const kind = this.accept('#FIXED') ? 'fixed' : 'default';
    return { required: false, [kind]: this.withEntities(this.literal('#REQUIRED, #IMPLIED or a value in quotes')) };
  }

  private entity(): void {
    const isParameter = this.accept('%');
    const name = this.word('the name of an entity');
    const entity = this.entityValue();
    if (this.accept('NDATA')) this.word('the name of a notation');
    const { parameters } = this.scanner;
    if (isParameter) parameters.set(name, parameters.get(name) ?? entity);
    else if (!this.entities.has(name)) {
      let text: string | undefined;
      this.entities.set(name, () => (text ??= this.textOf(name, entity)));
    }
  }

  private entityValue(): Entity {
    const { place } = this.scanner;
    if (this.accept('PUBLIC')) this.literal('a public identifier in quotes');
    else if (!this.accept('SYSTEM'))
      return { place, text: withCharacters(this.scanner.expanded(this.literal('a value in quotes'))) };
    return { place, location: this.literal('the name of a file in quotes') };
  }

  private textOf(name: string, entity: Entity): string {
    if ('text' in entity && !entity.text.includes('<'))
      return this.trail.follow(entity, `&${name};`, () => this.withEntities(entity.text));
    const message = `&${excerpt(name)}; stands for a file or for elements, and Ferrite puts in only text. Write it out where it is used.`;
    throw new Flaw(entity.place, 'contract-xml', message);
  }

  private withEntities(text: string): string {
    return text.replace(/&([^\s&;]+);/g, (reference, name: string) => {
      const replacement = this.entityText(name) ?? withCharacters(reference);
      this.scanner.spend(replacement.length);
      return replacement;
    });
  }

  private word(wanted: string): string {
    const { token } = this;
    if (!/^[\p{L}\p{N}_:.-]/u.test(token)) throw this.unexpected(wanted);
    this.advance();
    return token;
  }

  private literal(wanted: string): string {
    const { token } = this;
    if (!isLiteral(token)) throw this.unexpected(wanted);
    this.advance();
    return token.slice(1, -1);
  }

  private accept(token: string): boolean {
    const isThere = this.token === token;
    if (isThere) this.advance();
    return isThere;
  }

  private advance(): void {
    this.token = this.scanner.next();
  }

  private unexpected(wanted: string): Flaw {
    const found = this.token ? `has ${excerpt(this.token)}` : 'ends';
    return this.scanner.flaw(`The DTD ${found} where it needs ${wanted}. Correct it.`);
  }
}

function withCharacters(text: string): string {
  return text.replace(/&#(x[\da-fA-F]{1,6}|\d{1,7});/g, (reference, digits: string) => {
    const code = Number(`0${digits}`);
    return code > 0x10ffff ? reference : String.fromCodePoint(code);
  });
}
