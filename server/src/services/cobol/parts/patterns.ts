import { type Automaton, BEYOND_ASCII } from '../../conversion/automaton';
import { cobol, figures } from '../source';
import type { Blame } from './lexeme';
import type { Part } from './part';

/** Where the first state lies in an automaton's text. */
const STATES_AT = 3 + (BEYOND_ASCII + 1) * 3;

/** For TEXT-POOL. */
export function automatonText({ columns, states }: Automaton): string {
  const run = (numbers: readonly number[]) => numbers.map((number) => figures(number, 3)).join('');
  const rows = states.map(({ isFinal, next }) => (isFinal ? 'Y' : 'N') + run(next));
  return run([rows[0]?.length ?? 0, ...columns]) + rows.join('');
}

/** Checks a lexeme against the patterns of its type. */
export const patterns = (held: Blame): Part => ({
  data: cobol`
       01  STATE-SIZE                  PIC 999.
       01  STATE-COLUMN                PIC 999.
       01  STATE-NUMBER                PIC 999.
       01  STATE-AT                    PIC S9(9) COMP-5.
`,
  procedure: cobol`
      * A pattern is a table of states, in figures of three digits: the
      * size of a state, a column for each ASCII code and one for all
      * others, and the states. Each says if the value may end there,
      * and gives the next state for each column, or 0.
       CHECK-PATTERN.
           MOVE TEXT-POOL(RULE-PATTERN-AT:3) TO STATE-SIZE
           ADD ${STATES_AT} RULE-PATTERN-AT GIVING STATE-AT
           PERFORM FOLLOW-PATTERN VARYING LEXEME-AT FROM 1 BY 1
               UNTIL LEXEME-AT > LEXEME-SIZE
           IF TEXT-POOL(STATE-AT:1) NOT = 'Y'
               PERFORM FAIL-BAD-FORM${held}
           END-IF.

       FOLLOW-PATTERN.
           MOVE LEXEME-CODE(LEXEME-AT) TO UC
           IF UC > ${BEYOND_ASCII}
               MOVE ${BEYOND_ASCII} TO UC
           END-IF
           COMPUTE POOL-AT = RULE-PATTERN-AT + 3 + UC * 3
           MOVE TEXT-POOL(POOL-AT:3) TO STATE-COLUMN
           COMPUTE POOL-AT = STATE-AT + 1 + STATE-COLUMN * 3
           MOVE TEXT-POOL(POOL-AT:3) TO STATE-NUMBER
           IF STATE-NUMBER = 0
               PERFORM FAIL-BAD-FORM${held}
           END-IF
           COMPUTE STATE-AT = RULE-PATTERN-AT + ${STATES_AT}
               + (STATE-NUMBER - 1) * STATE-SIZE.
`,
});
