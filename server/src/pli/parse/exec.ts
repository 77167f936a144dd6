import type { ExecBlock, ExecWord, HostOperand, Run } from '../../embedded/block';
import { embeddedLanguage } from '../../embedded/languages';
import { matches } from '../../grammar/vocabulary';
import { error } from '../../text/diagnostic';
import { T } from '../scan/terminals';
import { between, Flag, has, type Token } from '../scan/token';
import { expression, qualifiedName } from './expressions';
import { isAssignment, isLabel } from './lookahead';
import { keywords, NONE, type Reader } from './reader';
import type { Detail } from './tree';

const NAMES = keywords('CICS SQL DLI SQLIMS CPSM');

export function execWordsOf(tokens: readonly Token[]): ExecWord[] {
  return tokens.map((token) => ({
    kind:
      token.type === T.Word
        ? 'word'
        : matches(token, T.Number)
          ? 'number'
          : token.type === T.Text
            ? 'string'
            : 'symbol',
    key: token.key,
    glued: has(token, Flag.Glued),
  }));
}

/** Reads what follows EXEC, up to the semicolon. */
export function readExec(reader: Reader): Detail {
  const exec = reader.previous();
  if (!reader.find(NAMES, 'CICS, SQL or DLI')) reader.fail('CICS, SQL or DLI');
  const name = reader.take();
  const start = reader.at;
  while (reader.key !== ';' && !reader.atEnd()) reader.take();
  let words = reader.tokens.slice(start, reader.at);
  const obscured = words.some((word) => word.type === T.Gap || has(word, Flag.Unclosed));
  if (obscured) reader.gaps++;
  const language = obscured ? undefined : embeddedLanguage(name.key);
  let block = language?.read(execWordsOf(words));
  if (language && block && block.findings.length > 0) {
    const end = whereHostResumes(reader, start, words);
    if (end < words.length && (hasErrors(block) || isForeign(block, words, end))) {
      const retried = language.read(execWordsOf(words.slice(0, end)));
      if (!hasErrors(retried)) [words, block] = [words.slice(0, end), retried];
    }
  }

  const siteOf = ({ from, to }: Run) =>
    from < to ? between(reader.tokenAt(start + from), words[to - 1]) : between(exec, name);
  for (const { severity, code, message, ...run } of block?.findings ?? NONE)
    reader.report(siteOf(run), { severity, code, message });
  if (block) {
    const trusted = !hasErrors(block);
    for (const operand of block.operands) readOperand(reader, operand, start, trusted);
  }
  reader.moveTo(start + words.length);
  return { kind: 'exec', language: name.key, words, command: block?.command, names: block?.names ?? NONE };
}

function hasErrors({ findings }: ExecBlock): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

/** An unknown option that is a PL/I statement's keyword. The commands that browse and set resources have such options. */
function isForeign({ findings }: ExecBlock, words: readonly Token[], at: number): boolean {
  return (
    !/^(INQUIRE|SET|PERFORM)$/.test(words[0]?.key ?? '') &&
    /^(CALL|DCL|DO|ELSE|END|EXEC|GO|GOTO|IF|OTHERWISE|SELECT|WHEN)$/.test(words[at]?.key ?? '') &&
    findings.some(({ code, from }) => code === 'exec-unknown-option' && from === at)
  );
}

const HOST_VERBS = /^(CALL|DCL|DECLARE|DO|ELSE|END|EXEC|GO|GOTO|IF|ON|OPEN|OTHER|OTHERWISE|PUT|RETURN|SELECT|WHEN)$/;

/** Where a semicolon would be, if the fault is that it was left out: before a line that starts as PL/I does. */
function whereHostResumes(reader: Reader, start: number, words: readonly Token[]): number {
  const isSql = reader.tokenAt(start - 1).key === 'SQL';
  // SQL has many of PL/I's keywords, so a second EXEC is the surer sign there.
  const exec = isSql ? words.findIndex((word) => word.key === 'EXEC' && has(word, Flag.FirstOnLine)) : -1;
  if (exec > 0) return exec;
  const resumes = (word: Token, index: number) =>
    index > 0 &&
    has(word, Flag.FirstOnLine) &&
    !/^[,.(]$/.test(words[index - 1]?.key ?? '') &&
    (HOST_VERBS.test(word.key) || isAssignment(reader, start + index) || (!isSql && isLabel(reader, start + index))) &&
    !(isSql && /^(SELECT|ON)$/.test(word.key) && words[index + 1]?.key !== '(');
  const index = words.findIndex(resumes);
  return index < 0 ? words.length : index;
}

function readOperand(reader: Reader, { kind, from, to, option }: HostOperand, base: number, trusted: boolean): void {
  if (from >= to) return;
  reader.moveTo(base + from);
  if (kind !== 'value' && kind !== 'area') {
    if (reader.key === ':') reader.take();
    if (reader.token.type !== T.Word) return;
    const name = qualifiedName(reader, 'value');
    reader.use(name, kind === 'label' ? 'label' : 'host-variable', kind === 'sql-output' ? 'write' : 'read');
  } else if (trusted) {
    // The translator takes an asterisk for the text that it last sent.
    if (reader.key === '*' && to === from + 1) return;
    const argument = expression(reader);
    if (reader.at < base + to) reader.fail(`the ")" that ends ${option ?? 'the option'}`);
    if (kind === 'area' && argument.kind === 'number')
      reader.report(
        argument.first,
        error('syntax', `${option ?? 'This option'} needs a variable, and not a constant.`),
      );
    else reader.use(argument, 'host-variable', kind === 'area' && argument.kind === 'reference' ? 'update' : 'read');
  }
}
