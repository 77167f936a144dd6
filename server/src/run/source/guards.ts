import type { ResolvedProgram } from '../../cobol/meaning';
import type { Statement } from '../../cobol/parse/tree';
import { T } from '../../cobol/scan/terminals';
import type { Finding, Token } from '../../cobol/scan/token';
import { matches } from '../../grammar/vocabulary';
import { callOf, refusalOf, Routine } from './calls';
import type { Draft } from './draft';

/** Makes known what GnuCOBOL would pass over in silence. */
export function guardStatements({ procedures }: ResolvedProgram, draft: Draft, findings: Finding[]): void {
  for (const { body } of procedures.bodies) {
    for (const phrase of body.phrases) {
      if (phrase.kind === 'statement' && !phrase.broken && GUARDED.has(phrase.first.key))
        guard(phrase, draft, findings);
    }
  }
}

const GUARDED = new Set(['STOP', 'GOBACK', 'XML', 'JSON', 'COMPUTE', 'DIVIDE']);
const WITHOUT_EFFECT = new Set(['XML PARSE', 'JSON PARSE', 'JSON GENERATE']);

function guard({ first, last, branches, terminator }: Statement, draft: Draft, findings: Finding[]): void {
  const words = draft.range(first, last);
  const verb = `${first.key} ${words[1]?.key ?? ''}`;
  if (verb === 'STOP RUN') {
    draft.before(first, ...callOf(Routine.Stop, 'BY CONTENT RETURN-CODE'));
  } else if (first.key === 'GOBACK') {
    // GnuCOBOL gives it the line of the next word.
    draft.replace(last, last, ...draft.current([last]), 'CONTINUE');
  } else if (WITHOUT_EFFECT.has(verb)) {
    draft.before(first, ...refusalOf(verb, first, findings));
  } else if (branches.length === 0 && mayDivideByZero(words)) {
    draft.before(first, 'SET LAST EXCEPTION TO OFF');
    const test = "IF FUNCTION EXCEPTION-STATUS = 'EC-SIZE-ZERO-DIVIDE'";
    draft.replace(
      terminator ?? last,
      terminator ?? last,
      ...draft.current([terminator ?? last]),
      test,
      ...callOf(Routine.ZeroDivide),
      'END-IF',
    );
  }
}

function mayDivideByZero(words: readonly Token[]): boolean {
  const isDivide = words[0]?.key === 'DIVIDE';
  const sign = !isDivide ? '/' : words.some(({ key }) => key === 'BY') ? 'BY' : 'DIVIDE';
  const isSafe = (divisor: Token | undefined) => matches(divisor, T.Number) && /[1-9]/.test(divisor?.key ?? '');
  return words.some(({ key }, index) => key === sign && !isSafe(words[index + 1]));
}
