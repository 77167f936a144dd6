import { Budget } from '../../text/budget';
import type { Member } from '../../text/member';
import { countOf, excerpt } from '../../text/prose';
import type { Location, Span } from '../../text/span';
import type { ContractFiles } from './contract-files';
import { Flaw } from './flaw';
import { documentSpanOf } from './xml-reader';

const MOST_TEXT = 5_000_000;
const MOST_DEPTH = 40;

export type Entity = ({ readonly text: string } | { readonly location: string }) & { readonly place: Location };

interface Input {
  readonly text: string;
  at: number;
  readonly uri: string;
  /** The text of an entity has the place of its reference. */
  readonly origin?: Location;
}

const TOKEN = /<![A-Z]+|<!\[|\]\]>|"[^"]*"|'[^']*'|#?[\p{L}\p{N}\p{M}_:.\u00b7-]+|[^]/uy;
const SKIPPED = /\s+|<!--[^]*?-->|<\?[^]*?\?>/y;
const REFERENCE = /%([^\s%;"'<>]+);/y;

/** The tokens of a DTD, with its parameter entities put in. */
export class DtdScanner {
  readonly parameters = new Map<string, Entity>();
  /** Of the last token. */
  place: Location;
  private readonly inputs: Input[] = [];
  private readonly budget = new Budget(MOST_TEXT);

  constructor(
    member: Member,
    span: Span,
    private readonly files: ContractFiles,
  ) {
    this.place = { uri: member.uri, start: span.start, end: span.start };
    this.open(member, span);
  }

  open(member: Member, { start, end } = documentSpanOf(member)): void {
    this.inputs.push({ text: member.text.slice(0, end), at: start, uri: member.uri });
  }

  /** Empty at the end. Another file is let in only between declarations, so that its text can end up in no value. */
  next(isBetweenDeclarations = false): string {
    for (let input = this.inputs.at(-1); input; input = this.inputs.at(-1)) {
      while (take(input, SKIPPED));
      const start = input.at;
      const reference = take(input, REFERENCE);
      const token = reference ?? take(input, TOKEN);
      if (!token) {
        this.inputs.pop();
        continue;
      }
      this.place = input.origin ?? { uri: input.uri, start, end: input.at };
      if (!reference) return token[0];
      this.enter(reference[1] ?? '', isBetweenDeclarations);
    }
    return '';
  }

  /** Past the end of a section that is ignored, in which nothing counts but other sections. */
  skipSection(): void {
    const input = this.inputs.at(-1);
    for (let open = 1; open > 0;) {
      const found = input && take(input, /[^]*?(<!\[|\]\]>)/y);
      if (!found) throw this.flaw('This section has no ]]> to end it. Add one.');
      open += found[1] === '<![' ? 1 : -1;
    }
  }

  /** The value of an entity, with the parameter entities in it replaced. */
  expanded(literal: string): string {
    return literal.replace(new RegExp(REFERENCE, 'g'), (_, name: string) => this.textOf(name));
  }

  spend(characters: number): void {
    if (this.budget.spend(characters + 1)) return;
    const message = `The entities of this DTD make more than ${countOf(MOST_TEXT, 'character')}. Simplify it.`;
    throw new Flaw(this.place, 'limit', message);
  }

  flaw(message: string): Flaw {
    return new Flaw(this.place, 'contract-invalid', message);
  }

  private enter(name: string, mayBeFile: boolean): void {
    if (this.inputs.length > MOST_DEPTH)
      throw new Flaw(this.place, 'limit', `Entities are nested more than ${MOST_DEPTH} deep here. Break the circle.`);
    const entity = this.parameters.get(name);
    if (!entity || !('location' in entity) || !mayBeFile) {
      this.inputs.push({ text: this.textOf(name), at: 0, uri: this.place.uri, origin: this.place });
      return;
    }
    const member = this.files.find(entity.location, entity.place);
    if (!member) throw new Flaw(entity.place, 'contract-import', this.files.whyMissing(entity.location, entity.place));
    this.spend(member.text.length);
    this.open(member);
  }

  private textOf(name: string): string {
    const entity = this.parameters.get(name);
    if (!entity) throw this.flaw(`The entity %${excerpt(name)}; is not declared. Declare it before it is used.`);
    if ('location' in entity)
      throw this.flaw(`%${excerpt(name)}; is a file, which may stand only between declarations. Write its text out.`);
    this.spend(entity.text.length);
    return entity.text;
  }
}

function take(input: Input, pattern: RegExp): RegExpExecArray | undefined {
  pattern.lastIndex = input.at;
  const found = pattern.exec(input.text) ?? undefined;
  if (found) input.at = pattern.lastIndex;
  return found;
}
