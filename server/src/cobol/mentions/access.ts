import { accessToArgument } from '../../embedded/mentions';
import type { MentionRole } from '../../text/mentions';
import type { Origin } from '../../text/site';
import type { Analysis } from '../analysis';
import type { Branch, Phrase, ProcedureReference, Statement, Use } from '../parse/tree';
import type { Token } from '../scan/token';

/** What a statement does with an operand, where a keyword before the operand decides it. */
export class Access {
  private tokens: Map<Origin, readonly Token[]> | undefined;
  /** Statements are asked about in the order of the source. */
  private latest = 0;

  constructor(private readonly analysis: Analysis) {}

  ofUse(phrase: Statement | Branch, { expression, role, access }: Use): MentionRole {
    const verb = phrase.first.key;
    if (phrase.kind === 'statement' && phrase.detail.kind === 'exec')
      return accessToArgument(phrase.detail, expression.first, access);
    if (role !== 'argument' && role !== 'record' && role !== 'sortable' && role !== 'file') return access;
    const last = (keywords: string) => this.keywordBefore(expression.first, phrase, keywords.split(' '));
    if (role === 'argument') return /^(CONTENT|VALUE)$/.test(last('CONTENT VALUE REFERENCE') ?? '') ? 'read' : access;
    if (role === 'record') return phrase.uses[1]?.role === 'value' ? 'write' : 'read';
    if (role === 'sortable' && (phrase.jumps.length > 0 || phrase.uses.some((use) => use.role === 'file')))
      return 'read';
    if (role !== 'file') return access;
    return verb === 'DELETE' || last('GIVING') ? 'write' : verb === 'CLOSE' || verb === 'USE' ? 'reference' : access;
  }

  /** What is done to the data set behind a file, if the statement opens it. */
  ofDataSet(phrase: Phrase, { expression }: Use): MentionRole | undefined {
    if (!/^(OPEN|SORT|MERGE)$/.test(phrase.first.key)) return undefined;
    return MODES.get(this.keywordBefore(expression.first, phrase, [...MODES.keys()]) ?? '');
  }

  ofJump(phrase: Phrase, jump: ProcedureReference): MentionRole {
    const verb = phrase.first.key;
    if (verb === 'USE') return 'reference';
    if (verb === 'ALTER') return phrase.jumps.indexOf(jump) % 2 === 0 ? 'reference' : 'jump';
    if (!PERFORMERS.has(verb)) return 'jump';
    return this.endsRange(phrase, jump) ? 'reference' : 'call';
  }

  endsRange(phrase: Phrase, jump: ProcedureReference): boolean {
    if (jump === phrase.jumps[0] || !PERFORMERS.has(phrase.first.key)) return false;
    return (
      phrase.first.key === 'PERFORM' ||
      this.keywordBefore(jump.name, phrase, ['THRU', 'THROUGH', 'PROCEDURE']) !== 'PROCEDURE'
    );
  }

  wordAfterVerb(phrase: Phrase): Token | undefined {
    return this.tokensAround(phrase.first, phrase)[this.latest + 1];
  }

  /** Those of the unit that a token of the phrase is in. It leaves `latest` at the phrase's start. */
  private tokensAround({ origin }: Token, { first }: Phrase): readonly Token[] {
    this.tokens ??= new Map(this.analysis.units.list.map(({ anchor, tokens }) => [anchor, tokens]));
    while (origin.member) origin = origin.statement.origin;
    const tokens = this.tokens.get(origin) ?? [];
    const ahead = tokens.indexOf(first, this.latest);
    this.latest = ahead >= 0 ? ahead : Math.max(0, tokens.indexOf(first));
    return tokens;
  }

  private keywordBefore(token: Token, phrase: Phrase, keywords: readonly string[]): string | undefined {
    const tokens = this.tokensAround(token, phrase);
    for (let at = tokens.indexOf(token, this.latest) - 1, before = tokens[at]; before; before = tokens[--at]) {
      if (keywords.includes(before.key)) return before.key;
      if (before === phrase.first) break;
    }
    return undefined;
  }
}

const PERFORMERS = new Set(['PERFORM', 'SORT', 'MERGE', 'XML']);

const MODES = new Map<string, MentionRole>([
  ['INPUT', 'read'],
  ['USING', 'read'],
  ['OUTPUT', 'write'],
  ['EXTEND', 'write'],
  ['GIVING', 'write'],
  ['I-O', 'update'],
]);
