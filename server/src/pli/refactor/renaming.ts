import { isUnreadOperand } from '../../embedded/unread';
import { Refusal } from '../../text/edits';
import type { Mention } from '../../text/mentions';
import type { SourceModel } from '../../text/model';
import { membersOf, placeOf, type Spelling } from '../../text/rewriter';
import { touches } from '../../text/span';
import type { Analysis } from '../analysis';
import { formatIn } from '../editor/whereabouts';
import { builtins } from '../facts/builtins';
import type { Block, Statement } from '../parse/tree';
import { completeAttributes } from '../resolve/complete-attributes';
import { attributeOf, type Named, rootOf } from '../resolve/symbols';
import { T } from '../scan/terminals';
import { Flag, has, type Site, type Token } from '../scan/token';
import { written } from './lines';

export function vetName(name: string): void {
  if (!/^[\p{L}@#$_][\p{L}\w@#$]{0,99}$/u.test(name))
    throw new Refusal('A PL/I name has at most 100 letters, digits, _, @, # or $, and does not start with a digit.');
  if (builtins.has(name.toUpperCase()))
    throw new Refusal(`${name.toUpperCase()} is a built-in, which the new name would hide. Choose another name.`);
}

/** What takes the names of variables for data, or matches them by their spelling. */
const BY_SPELLING =
  /(?:^| )(BY NAME|(?:GET|PUT) (?:.* )?DATA|XMLCHAR|JSON(?:GET|PUT)(?:VALUE|MEMBER)|MAP \( '\S*)(?: |$)/;

export function vetRenaming(analysis: Analysis, model: SourceModel, mentions: readonly Mention[], name: string): void {
  const { positions, units } = analysis;
  const old = mentions[0]?.entity.name ?? '';
  const declarations = declarationsOf(analysis, mentions);
  const renamed = declarations.map(({ named }) => named);
  const translated = [old, name].find((word) => /^(?:SQL(?:CA|CODE|STATE|WARN\w)|DFHEI\w+)$/.test(word));
  if (translated)
    throw new Refusal(`The code that CICS or Db2 adds to a program refers to ${translated} by that name.`);
  const [twin] = declarations.flatMap(({ named, scope }) =>
    scope.names.called(name).filter((other) => other.parent === named.parent && name !== old),
  );
  if (twin) throw new Refusal(`${name} is already a name, on ${placeOf(model, positions.locate(twin.name))}.`);
  if (!mentions.some(({ role }) => role === 'definition'))
    throw new Refusal(
      `${old} is not declared in source that Ferrite can see, and its attributes may come from its name.`,
    );
  for (const named of renamed) vetAttributes(named, name);

  // LIKE gives a member to other structures, and those are among the renamed.
  const family = new Set([
    old,
    name,
    ...renamed.map((named) => rootOf(named).name.key),
    ...renamed.flatMap(ancestorsOf),
  ]);
  const isMember = renamed.some(({ parent }) => parent);
  let statement: Token[] = [];
  for (const token of units.list.flatMap(({ tokens }) => tokens)) {
    statement.push(token);
    if (token.key !== ';') continue;
    const keys = statement.map(({ key }) => key);
    const how = BY_SPELLING.exec(keys.join(' '))?.[1];
    const isBound = how?.startsWith('MAP')
      ? [old, name].some((word) => how.toUpperCase().endsWith(`'${word.slice(0, -1)}'`)) &&
        !keys.some((key) => /^(?:FROM|INTO|SET)$/.test(key))
      : how === 'BY NAME' && !isMember
        ? false
        : how &&
          (keys.some((key) => family.has(key)) || (how.endsWith('DATA') && keys[keys.indexOf('DATA') + 1] !== '('));
    if (how && isBound) {
      const what = how.replace(/ .* /, ' ').replace(/^MAP.*/, 'CICS');
      throw new Refusal(`On ${placeOf(model, positions.locate(token))}, ${what} depends on how ${old} is spelt.`);
    }
    statement = [];
  }
}

/** What the mentions name, each with the block in which it is known. */
function declarationsOf({ positions, meaning }: Analysis, mentions: readonly Mention[]) {
  const places = new Set(
    mentions.map(({ entity }) => `${entity.definition?.start ?? 0} ${entity.definition?.uri ?? ''}`),
  );
  return [...meaning.scopes].flatMap(([block, scope]) =>
    scope.names
      .called(mentions[0]?.entity.name ?? '')
      .filter((named) => places.has(`${positions.locate(named.name).start} ${positions.memberOf(named.name).uri}`))
      .map((named) => ({ named, block, scope })),
  );
}

/** A name in a member is never out of sight, since the missing member may include that one too. */
export function isOutOfSight(analysis: Analysis, mentions: readonly Mention[]): boolean {
  const blocks = declarationsOf(analysis, mentions).map(({ block }) => block);
  const isOwn = mentions.every(({ uri }) => uri === analysis.source.uri);
  return analysis.tree.balanced && isOwn && blocks.length > 0 && blocks.every(isWhollyRead);
}

function isWhollyRead({ node, statements, blocks }: Block): boolean {
  const isRead = ({ verb, whole, last }: Statement) =>
    whole && verb !== 'gap' && verb !== 'unreadable' && last.type !== T.Gap;
  return node !== undefined && isRead(node.statement) && statements.every(isRead) && blocks.every(isWhollyRead);
}

const ancestorsOf = ({ parent }: Named): string[] => (parent ? [parent.name.key, ...ancestorsOf(parent)] : []);

function vetAttributes(named: Named, name: string): void {
  const old = named.name.key;
  const has = (attribute: string) => attributeOf(named, attribute) !== undefined;
  const isFile = ['FILE', 'RECORD', 'STREAM', 'PRINT', 'INPUT', 'OUTPUT', 'UPDATE', 'ENVIRONMENT'].some(has);
  if (isFile && !named.parameter && !named.parent && !has('VARIABLE'))
    throw new Refusal(`${old} is a file, whose name is also that of its DD statement.`);
  if (has('EXTERNAL') || (has('CONDITION') && !has('INTERNAL')))
    throw new Refusal(`${old} is EXTERNAL, so other programs share it by that name.`);
  const attributesOf = (one: Named) =>
    completeAttributes(one).map((attribute) => `${attribute.name} ${attribute.first.start}`);
  const twin = { ...named, name: { ...named.name, key: name, text: name } };
  if (named.kind === 'declared' && attributesOf(named).join() !== attributesOf(twin).join())
    throw new Refusal(`${old} takes default attributes from its first letters, and ${name} would take others.`);
}

export function spellings(analysis: Analysis, model: SourceModel, { entity }: Mention): Spelling[] {
  const { units, positions } = analysis;
  const read = new Set<string>();
  const add = (site: Site) => read.add(`${positions.locate(site).start} ${positions.memberOf(site).uri}`);
  for (const { tokens, includes } of units.list) {
    for (const token of tokens) if (token.key === entity.name) add(token);
    for (const { nameSite } of includes) add(nameSite);
  }
  const faults = model.diagnostics.filter(({ severity }) => severity === 'error');
  return membersOf(model).flatMap((member) => {
    const format = formatIn(analysis, member);
    const tokens = format ? written(member, format).tokens : [];
    return tokens.flatMap((token, index): Spelling[] => {
      if (token.key !== entity.name) return [];
      const at = { uri: member.uri, start: token.start, end: token.end };
      if (!read.has(`${token.start} ${member.uri}`))
        return [{ ...at, doubt: 'which the preprocessor takes or leaves out' }];
      if (isUnreadOperand(tokens, index)) return [{ ...at, doubt: 'in an EXEC block that is not read', follows: true }];
      // No word is reserved, so one that is no mention is a keyword, unless its statement could not be read.
      let [from, to] = [index, index];
      while (from > 0 && tokens[from]?.key !== ';') from--;
      while (to < tokens.length && tokens[to]?.key !== ';') to++;
      const statement = { start: tokens[from]?.start ?? 0, end: tokens[to]?.end ?? member.text.length };
      const isHostVariable = has(token, Flag.InExec) && tokens[index - 1]?.key === ':';
      const isUnsure =
        isHostVariable || faults.some(({ uri, start }) => uri === member.uri && touches(statement, start));
      return isUnsure ? [{ ...at, doubt: 'where it is not clear what it stands for' }] : [];
    });
  });
}
