import { embeddedLanguage } from '../../embedded/languages';
import { cvdaValues, responseCodes } from '../../embedded/cics/values';
import { cursorsIn } from '../../embedded/cursors';
import type { Member } from '../../text/member';
import type { Subject } from '../../text/model';
import type { Analysis } from '../analysis';
import { attributes } from '../facts/attributes';
import { typeFunctions } from '../facts/builtins';
import { conditionPrefixes, conditions } from '../facts/conditions';
import { statementSummaries } from '../facts/statements';
import { execWordsOf } from '../parse/exec';
import type { Attribute, Item, Statement } from '../parse/tree';
import { mentionsIn } from '../resolve/mentions';
import type { Site, Token } from '../scan/token';
import type { Unit } from '../units';
import { describeBuiltin, describeMacro, Describer } from './describe';
import { blockOf, unitsAt } from './whereabouts';

export function subjectAt(analysis: Analysis, member: Member, cursor: number): Subject | undefined {
  const offset = /[\w@#$'"]|[^\0-\x7f¬¦]/.test(member.text.charAt(cursor)) ? cursor : cursor - 1;
  const finder = new Finder(analysis, member, offset);
  for (const unit of unitsAt(analysis, member, offset)) {
    const target = finder.macro(unit) ?? finder.include(unit) ?? finder.code(unit);
    if (target) return target;
  }
  return undefined;
}

class Finder {
  constructor(
    private readonly analysis: Analysis,
    private readonly member: Member,
    private readonly offset: number,
  ) {}

  include({ includes }: Unit): Subject | undefined {
    const { nameSite, found } = includes.find((include) => this.hits(include.nameSite)) ?? {};
    if (!nameSite || !found) return undefined;
    const definitions = [{ uri: found.member.uri, start: 0, end: 0 }];
    return { ...this.target(nameSite, () => new Describer(this.analysis).member(found)), definitions };
  }

  macro({ macros }: Unit): Subject | undefined {
    const here = macros.find(({ site }) => this.hits(site));
    if (!here) return undefined;
    const defining = this.analysis.units.list.flatMap((unit) =>
      unit.macros.filter(({ key, role }) => key === here.key && role === 'definition'),
    );
    return this.target(
      here.site,
      () => describeMacro(here, defining[0]),
      defining.map(({ site }) => site),
    );
  }

  code({ tokens, statements }: Unit): Subject | undefined {
    const index = tokens.findIndex(this.hits);
    const token = tokens[index];
    if (!token) return undefined;
    const read = new Set(tokens.slice(0, index + 1));
    const latest = statements.findLast(({ first }) => read.has(first));
    // One DEFINE of several types is several statements.
    for (const statement of statements.filter(({ first }) => first === latest?.first)) {
      const target = this.name(token, statement) ?? this.exec(token, statement);
      if (target) return target;
      const description = describeKeyword(token, statement) ?? describeInExpression(tokens, index);
      if (description !== undefined) return this.target(token, () => description);
    }
    return undefined;
  }

  private name(token: Token, statement: Statement): Subject | undefined {
    const { analysis } = this;
    const block = blockOf(analysis, statement);
    const [mention] = block ? mentionsIn(statement, block, analysis.meaning, (other) => other === token) : [];
    if (!mention) return undefined;
    const meanings = mention.meanings.slice(0, MOST);
    const definitions = meanings
      .filter(({ kind, parameter }) => kind !== 'undeclared' || parameter)
      .map(({ name }) => name);
    const describe = () => {
      const describer = new Describer(analysis);
      return meanings.map((named) => describer.named(named)).join('\n\n---\n\n');
    };
    return this.target(token, describe, definitions);
  }

  private exec(token: Token, { detail }: Statement): Subject | undefined {
    const index = detail?.kind === 'exec' ? detail.words.indexOf(token) : -1;
    if (detail?.kind !== 'exec' || index < 0) return undefined;
    const { execs } = this.analysis.meaning;
    const cursor = detail.names.find(({ kind, from }) => from === index && kind !== 'table');
    const declared = cursor && cursorsIn(execs, 'cursor-declaration').find(({ name }) => name === cursor.name);
    if (declared) {
      const describe = () => new Describer(this.analysis).exec(declared.exec);
      return this.target(token, describe, [declared.site]);
    }
    const description = embeddedLanguage(detail.language)?.describe(execWordsOf(detail.words), index);
    return description === undefined ? undefined : this.target(token, () => description);
  }

  private readonly hits = (site: Site): boolean => {
    const { uri, start, end } = this.analysis.positions.locate(site);
    return start <= this.offset && this.offset < end && uri === this.member.uri;
  };

  private target(site: Site, describe: () => string, defining: readonly Site[] = []): Subject {
    const locate = (one: Site) => this.analysis.positions.locate(one);
    const definitions = defining.map(locate);
    return { span: locate(site), definitions, describe };
  }
}

/** Of the things that an ambiguous name could be. */
const MOST = 10;

function describeKeyword(token: Token, { head, verb, prefixes, detail }: Statement): string | undefined {
  const say = (name: string, summary: string | undefined) => summary && `**${name}**: ${summary}`;
  if (token === head) return say(verb, statementSummaries.get(verb));
  const isCondition = detail?.kind === 'conditions' && detail.conditions.some(({ name }) => name === token);
  const condition = prefixes.includes(token)
    ? conditionPrefixes.get(token.key)
    : isCondition
      ? conditions.get(token.key)
      : undefined;
  if (condition) return say(condition.name, condition.summary);
  const written = !detail
    ? []
    : 'items' in detail
      ? attributesIn(detail.items)
      : 'attributes' in detail
        ? detail.attributes
        : [];
  const attribute = written.find(({ first }) => first === token);
  return attribute && say(attribute.name, attributes.get(attribute.name)?.summary);
}

function attributesIn(items: readonly Item[]): Attribute[] {
  return items.flatMap((item) => [...item.attributes, ...attributesIn(item.members)]);
}

/** A type function, or the name in DFHRESP or DFHVALUE. */
function describeInExpression(tokens: readonly Token[], index: number): string | undefined {
  const keyAt = (distance: number) => tokens[index + distance]?.key ?? '';
  const typeFunction = keyAt(1) === '(' && keyAt(2) === ':' ? typeFunctions.get(keyAt(0)) : undefined;
  if (typeFunction) return describeBuiltin(typeFunction, ':');
  const table = keyAt(-2) === 'DFHRESP' ? responseCodes : keyAt(-2) === 'DFHVALUE' ? cvdaValues : undefined;
  const value = table?.get(keyAt(0));
  return value === undefined ? undefined : `${keyAt(-2)}(${keyAt(0)}) is **${value}**.`;
}
