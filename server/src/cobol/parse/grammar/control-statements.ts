import { Flag, has } from '../../scan/token';
import { anyCondition, condition } from './conditions';
import { detailed } from './data-statements';
import { parameters } from './headers';
import {
  amount,
  file,
  keyword,
  literal,
  operand,
  procedure,
  procedureRange,
  reference,
  source,
  target,
  use,
} from './operands';
import {
  after,
  choice,
  type Lookahead,
  many,
  map,
  not,
  opt,
  pastReference,
  seq,
  syntax,
  text,
  when,
  word,
} from './words';

const subject = choice(keyword('TRUE | FALSE'), use('selection', 'read', anyCondition));
const evaluate = detailed(seq('EVALUATE', subject, many(after('ALSO', subject))), ([, first, rest]) => ({
  kind: 'evaluate',
  subjects: [first, ...rest],
}));

const isCount: Lookahead = (peek, { state }) =>
  peek(pastReference(peek))?.key === 'TIMES' || state.functions.includes(peek(0)?.key ?? '');
const varying = syntax`
  ${use('counter', 'update', reference)} FROM ${use('counter', 'read', operand)} BY ${amount} UNTIL ${condition}`;
const repetition = syntax`
  ${amount} TIMES | [[WITH] TEST {BEFORE | AFTER}] {UNTIL {EXIT | ${condition}} | VARYING ${varying} [AFTER ${varying}]...}`;
const range = detailed(opt(map(when(not(isCount), procedureRange), () => true)), (named) => ({
  kind: 'perform',
  inline: !named,
}));

/** On a line of its own, PERFORM starts a statement unless what follows cannot be part of one. */
const endsExit: Lookahead = (peek) =>
  !has(peek(0), Flag.FirstOnLine) ||
  /^(?:\.|CYCLE|ELSE|WHEN|NOT|END-(?:IF|PERFORM|EVALUATE|READ|SEARCH))$/.test(peek(1)?.key ?? '.');
const exit = detailed(
  after(
    'EXIT',
    opt(
      choice(
        'PROGRAM | METHOD | FUNCTION | PARAGRAPH | SECTION',
        map(seq(when(endsExit, 'PERFORM'), opt('CYCLE')), ([from]) => from),
      ),
    ),
  ),
  (from) => ({ kind: 'exit', from }),
);

const search = detailed(seq('SEARCH', opt('ALL'), use('host-variable', 'read', reference)), ([, all, table]) => ({
  kind: 'search',
  all: all !== undefined,
  table,
}));

const argument = use('argument', 'update', operand);
const passed = syntax`USING {[BY] {REFERENCE | CONTENT | VALUE} {OMITTED | ${argument}} | OMITTED | ${argument}}...`;

const debugging = detailed(syntax`[FOR] DEBUGGING [ON]`, () => ({ kind: 'use-for-debugging' }));

export const controlStatements = choice(
  syntax`IF ${condition} [THEN]`,
  evaluate,
  syntax`PERFORM ${range} [${repetition}]`,
  syntax`GO [TO] [${procedure} [[${procedure}]... DEPENDING [ON] ${amount}]]`,
  syntax`ALTER {${procedure} TO [PROCEED TO] ${procedure}}...`,
  exit,
  syntax`${search} [VARYING ${use('counter', 'update', reference)}]`,
  syntax`CALL ${source} [${passed}] [RETURNING ${choice(target, source)}]`,
  syntax`CANCEL ${source}...`,
  syntax`
    INVOKE {SELF | SUPER | ${use('object', 'read', reference)}} {NEW | ${source}} [${passed}] [RETURNING ${target}]`,
  syntax`ENTRY ${text} [${parameters}]`,
  syntax`STOP {RUN | ${literal}} | GOBACK | CONTINUE | NEXT SENTENCE`,
  syntax`
    USE
    { [GLOBAL] [AFTER] [STANDARD] {EXCEPTION | ERROR} [PROCEDURE] [ON] {INPUT | OUTPUT | I-O | EXTEND | ${file}...}
    | ${debugging} {ALL {PROCEDURES | [REFERENCES] [OF] ${reference}} | ${procedure}}... }`,
  // The compiler checks these and then ignores them.
  syntax`{READY | RESET} TRACE | SERVICE {LABEL | RELOAD ${reference}} | ENTER {${word} | COBOL | LINKAGE} [${word}]`,
);
