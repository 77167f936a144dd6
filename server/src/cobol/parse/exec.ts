import type { ExecWord, HostOperand, Run } from '../../embedded/block';
import { embeddedLanguage } from '../../embedded/languages';
import { Failure } from '../../grammar/parser';
import { matches } from '../../grammar/vocabulary';
import { error } from '../../text/diagnostic';
import { verbs } from '../facts/reserved';
import { endOfExec } from '../preprocess/compose';
import { startsExec } from '../scan/lexer';
import { T } from '../scan/terminals';
import { between, Flag, has, inAreaA, isWord, type Token } from '../scan/token';
import { appended, type Context, NONE } from './context';
import { arithmetic } from './grammar/operands';
import { report } from './grammar/words';
import { explain, isObscured, shown } from './mistakes';

export function seesExec({ tokens, reader }: Context): boolean {
  return startsExec(tokens[reader.position], tokens[reader.position + 1]?.key);
}

export function execWordsOf(tokens: readonly Token[]): ExecWord[] {
  return tokens.map((token) => ({
    kind: isWord(token) ? 'word' : matches(token, T.Number) ? 'number' : token.type === T.Text ? 'string' : 'symbol',
    key: token.key,
    glued: has(token, Flag.Glued),
  }));
}

/** Reads the EXEC block at the reader into the draft. Returns whether it is whole. */
export function readExec(context: Context): boolean {
  const { tokens, reader, draft } = context;
  const start = reader.position;
  const [exec, name] = [tokens[start], tokens[start + 1]];
  if (!exec || !name) return false;
  const close = endOfExec(tokens, start);
  const end = close >= 0 ? close : likelyEnd(tokens, start + 2);
  const words = tokens.slice(start + 2, end);
  const readable = close >= 0 && !isObscured(tokens, start + 1, close);
  const block = readable ? embeddedLanguage(name.key)?.read(execWordsOf(words)) : undefined;
  const { command, declarative = name.key !== 'CICS', names = NONE } = block ?? {};
  draft.detail = { kind: 'exec', language: name.key, words, command, declarative, names };

  const siteOf = ({ from, to }: Run) =>
    from < to ? between(words[from] ?? tokens[end] ?? exec, words[to - 1]) : between(exec, name);
  if (close < 0)
    report(context, between(exec, name), error('missing-end-exec', `This EXEC ${name.key} has no END-EXEC.`));
  for (const { severity, code, message, ...run } of block?.findings ?? NONE)
    report(context, siteOf(run), { severity, code, message });
  for (const operand of block?.operands ?? NONE) readOperand(operand, start + 2, context);
  reader.position = close >= 0 ? close + 1 : end;
  return readable;
}

/** With no END-EXEC, the block most likely ends where COBOL plainly resumes. */
function likelyEnd(tokens: readonly Token[], from: number): number {
  let at = from;
  for (let token = tokens[at]; token; token = tokens[++at]) {
    if (token.type === T.Period || startsExec(token, tokens[at + 1]?.key) || inAreaA(token)) break;
    if (has(token, Flag.FirstOnLine) && RESUMES.has(token.key)) break;
  }
  return at;
}

const SHARED_VERBS =
  /^(ALLOCATE|CALL|CANCEL|CLOSE|DELETE|FREE|GO|INVOKE|OPEN|READ|RELEASE|RETURN|REWRITE|SET|START|WRITE)$/;
const RESUMES = new Set([...verbs.filter((verb) => !SHARED_VERBS.test(verb)), 'END-IF', 'END-EVALUATE', 'END-PERFORM']);

function readOperand({ kind, from, to, option }: HostOperand, base: number, context: Context): void {
  const { tokens, draft } = context;
  const words = tokens.slice(base + from, base + to);
  const [first] = words;
  if (!first) return;
  if (kind === 'label') {
    const [name = first, , section] = words;
    draft.jumps = appended(draft.jumps, { name, section });
  } else if (kind === 'sql-input' || kind === 'sql-output') {
    const [name = first, ...qualifiers] = words
      .filter((word) => word.type !== T.Dot && word.type !== T.Period)
      .reverse();
    const expression = {
      kind: 'reference',
      first: name,
      last: name,
      qualifiers,
      subscripts: NONE,
      modifier: NONE,
    } as const;
    draft.uses.push({ expression, role: 'host-variable', access: kind === 'sql-input' ? 'read' : 'write' });
  } else {
    readArgument(kind, base + from, base + to, option ?? 'This option', context);
  }
}

function readArgument(kind: 'value' | 'area', from: number, to: number, option: string, context: Context): void {
  const { tokens, reader, draft } = context;
  // Separators stay in an EXEC block for the sake of SQL. They are moved behind the argument, out of the parser's way.
  const words = tokens.slice(from, to);
  const separates = (word: Token) => word.type === T.Separator || word.type === T.Comma;
  const kept = words.filter((word) => !separates(word));
  kept.concat(words.filter(separates)).forEach((word, index) => (tokens[from + index] = word));
  reader.position = from;
  context.lists = 0;
  const expression = reader.attempt(arithmetic);
  const surplus = reader.position < from + kept.length ? tokens[reader.position] : undefined;
  if (expression instanceof Failure) {
    const finding = explain(expression, tokens, from - 1, false);
    if (finding) report(context, finding.site, finding);
  } else if (surplus) {
    report(context, surplus, error('syntax', `${option} takes one value, so ${shown(surplus)} does not belong here.`));
  } else if (kind === 'area' && expression.kind === 'literal') {
    report(context, expression.first, error('syntax', `${option} needs a data item, and not a literal.`));
  } else {
    draft.uses.push({ expression, role: 'host-variable', access: kind === 'area' ? 'update' : 'read' });
  }
}
