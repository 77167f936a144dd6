import { embeddedLanguage } from '../../embedded/languages';
import { cvdaNames, responseCodes } from '../../embedded/cics/values';
import { cursorsIn } from '../../embedded/cursors';
import type { Member } from '../../text/member';
import type { Assist, Proposal } from '../../text/model';
import type { Analysis } from '../analysis';
import { builtinIncludes } from '../builtin/includes';
import { attributes } from '../facts/attributes';
import { conditionPrefixes, conditions } from '../facts/conditions';
import { directiveSummaries, statementSummaries } from '../facts/statements';
import { attributeForms } from '../parse/attribute-forms';
import { execWordsOf } from '../parse/exec';
import { expectedAfter } from '../parse/parser';
import { verbForms } from '../parse/verbs';
import type { Token } from '../scan/token';
import { NameProposals } from './name-proposals';
import { execStart, pathBefore } from './signature';
import { type Caret, caretAt } from './whereabouts';

/** Asks the grammar what may follow the tokens before the cursor. */
export function assistAt(analysis: Analysis, member: Member, offset: number): Assist {
  const whole = caretAt(analysis, member, offset);
  const typed = whole ? (/(?:[\w@#$]|[^\0-\x7f¬¦ª\s])*$/.exec(whole.line.slice(-MOST_LETTERS))?.[0] ?? '') : '';
  const span = { start: offset - typed.length, end: offset };
  const caret = whole && typed !== '' ? caretAt(analysis, member, span.start) : whole;
  if (!caret || /^\d/.test(typed)) return { span, proposals: [] };
  if (/\b(?:X?INCLUDE|-INC)\s+(?:[\w@#$]+\s*\(\s*|['"])?$/i.test(caret.line))
    return { span, proposals: members(analysis) };
  if (whole?.inString) return { span, proposals: [] };

  const proposals = inDirective(caret) ?? inCode(analysis, caret, typed !== '');
  const sample = typed || (caret.unit.statements[0]?.head.text ?? '');
  const lowerCase =
    /[a-z]/.test(sample) && !/[A-Z]/.test(sample) && !caret.unit.statements.slice(0, 20).some(isInCapitals);
  const cased = (proposal: Proposal) =>
    proposal.kind === 'keyword' ? { ...proposal, text: proposal.text.toLowerCase() } : proposal;
  return { span, proposals: lowerCase ? proposals.map(cased) : proposals };
}

/** The longest name that the compiler can be told to take. */
const MOST_LETTERS = 100;

function isInCapitals({ verb, head }: { readonly verb: string; readonly head: Token }): boolean {
  return statementSummaries.has(verb) && head.text === head.key;
}

/** The tokens of a preprocessor statement never reach the grammar. */
function inDirective({ line, unit }: Caret): Proposal[] | undefined {
  const code = line.replace(/'[^']*'|"[^"]*"|\/\*.*?\*\//g, '');
  if (code.lastIndexOf('%') <= code.lastIndexOf(';')) return undefined;
  const macros = [...unit.after.macros]
    .filter(([name]) => !name.includes('.'))
    .map(([text, { type }]): Proposal => ({
      text,
      kind: type === 'ENTRY' ? 'function' : 'variable',
      detail: `%${type}`,
    }));
  return /%\s*$/.test(code)
    ? [...[...directiveSummaries].map(([word, summary]) => keyword(word, summary)), ...macros]
    : macros;
}

function inCode(analysis: Analysis, { before, after, scope }: Caret, inWord: boolean): Proposal[] {
  const names = new NameProposals(analysis, scope);
  const opener = before.at(-1)?.key === '(' ? before.at(-2)?.key : undefined;
  if (opener === 'DFHRESP' || opener === 'DFHVALUE')
    return constants(opener === 'DFHRESP' ? responseCodes.keys() : cvdaNames);
  const exec = execStart(before);
  if (exec >= 0) return inExec(analysis, before.slice(exec + 1), after.slice(Number(inWord)), names);
  if (before.at(-1)?.key === '=>') return names.members(scope.find(pathBefore(before, before.length - 1)));

  const { keywords, names: wanted, qualifier } = expectedAfter(before);
  if (wanted === 'member') return qualifier ? names.members(scope.resolve(qualifier), qualifier) : [];
  const atStart = keywords.some(({ word }) => word === 'SELECT');
  const words = keywords.map(({ word, takesArgument }) => ({
    ...keyword(word, summaryOf(word, atStart)),
    takesArgument,
  }));
  if (wanted === 'condition-name') return [...conditionsAfter(before), ...words];
  const operands = wanted ? names.suiting(wanted) : [];
  return atStart ? [...words, ...operands] : [...operands, ...words];
}

function summaryOf(word: string, atStart: boolean): string | undefined {
  return atStart
    ? statementSummaries.get(verbForms.get(word)?.verb ?? '')
    : attributes.get(attributeForms.get(word)?.name ?? '')?.summary;
}

function conditionsAfter(before: readonly Token[]): Proposal[] {
  const inPrefix = before.findLast(({ key }) => key === '(' || key === ')')?.key === '(';
  return [...(inPrefix ? conditionPrefixes : conditions)].map(([word, { summary, argument }]) => ({
    ...keyword(word, summary),
    takesArgument: argument !== undefined,
  }));
}

function inExec(
  analysis: Analysis,
  [language, ...before]: readonly Token[],
  after: readonly Token[],
  names: NameProposals,
): Proposal[] {
  const path = before.at(-1)?.key === '.' ? pathBefore(before, before.length - 1) : [];
  const isHost = language?.key !== 'SQL' || before.at(-1 - path.length * 2)?.key === ':';
  if (path.length > 0 && isHost) return names.members(names.scope.find(path));
  const assist = embeddedLanguage(language?.key ?? '')?.assist(execWordsOf(before), execWordsOf(after));
  if (assist?.names === 'member') return members(analysis);
  const cursors = () => cursorsIn(analysis.meaning.execs, 'cursor-declaration').map(({ name }) => name);
  const operands = {
    variable: () => names.suiting(language?.key === 'SQL' ? 'host-variable' : 'value'),
    label: () => names.suiting('label'),
    cursor: () => constants(cursors()),
  };
  const words = assist?.proposals.map(({ word, summary, takesArgument }) => ({
    ...keyword(word, summary),
    takesArgument,
  }));
  return [...(assist?.names ? operands[assist.names]() : []), ...(words ?? [])];
}

function members({ lookup }: Analysis): Proposal[] {
  const supplied = [...builtinIncludes.keys()].filter((name) => /^(DFHAID|DFHBMSCA|SQL.A)$/.test(name));
  return [...new Set([...lookup.names().toSorted(), ...supplied])].map((text) => ({ text, kind: 'member' }));
}

function constants(names: Iterable<string>): Proposal[] {
  return Array.from(new Set(names), (text) => ({ text, kind: 'constant' }));
}

function keyword(text: string, detail: string | undefined): Proposal {
  return { text, detail, kind: 'keyword' };
}
