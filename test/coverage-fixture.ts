import { seeded } from '../scripts/measure/random.mjs';

class Ended extends Error {}

/**
 * Makes up a main program with a nested one, a subprogram, and a copybook that all three copy, and lays their words out
 * at random. Each statement comes with what it does, so the counts of a run are known without COBOL. `last` is the
 * statement with which the subprogram ends the run, at its 25th call.
 */
export function madeUpPrograms(seed, prefix, last) {
  const { below, pick } = seeded(seed);
  const state = { n: 0, calls: 0 };
  const counted = [];
  const unit = (kind, words, act = () => undefined) => {
    const one = { kind, words, count: 0, run: () => (one.count++, act()) };
    counted.push(one);
    return one;
  };
  const statement = (words, act) => unit('statement', words, act);
  /** A statement that returns true has left its paragraph. */
  const runAll = (list) => list.some((one) => one.run() === true);
  const block = (depth, extras) => Array.from({ length: 1 + below(3) }, () => any(depth, extras));
  const any = (depth, extras) => {
    const k = 2 + below(3);
    const inner = () => block(depth - 1, extras);
    const simple = [
      () => statement([`ADD ${k} TO N`], () => void (state.n += k)),
      () => statement(['COMPUTE Q = N / ONE']),
      () => statement(['CONTINUE']),
      ...extras,
    ];
    const compound = [
      (yes = inner(), no = inner()) =>
        statement([`IF FUNCTION MOD(N ${k}) = 0`, ...yes, 'ELSE', ...no, 'END-IF'], () =>
          runAll(state.n % k ? no : yes),
        ),
      (leave = statement([pick(['EXIT PERFORM', 'EXIT PERFORM CYCLE'])])) =>
        statement(['PERFORM 1 TIMES', leave, 'END-PERFORM'], leave.run),
      (body = inner()) =>
        statement([`PERFORM ${k} TIMES`, ...body, 'END-PERFORM'], () => runAll(Array(k).fill(body).flat())),
      (low = inner(), high = inner()) =>
        statement(['EVALUATE FUNCTION MOD(N 5) WHEN 0 WHEN 1', ...low, 'WHEN OTHER', ...high, 'END-EVALUATE'], () =>
          runAll(state.n % 5 < 2 ? low : high),
        ),
      (leave = statement(['EXIT PARAGRAPH'], () => true)) =>
        statement(['IF FUNCTION MOD(N 7) = 0', leave, 'END-IF'], () => state.n % 7 === 0 && leave.run()),
    ];
    return pick(depth > 0 && below(3) > 0 ? compound : simple)();
  };
  const paragraph = (name, body) => unit('paragraph', [`\n${name}.`, ...body, '.'], () => void runAll(body));
  const performing = (name, target) => () => statement([`PERFORM ${name}`], target.run);
  const calling = (name, target) => () => statement([`CALL '${name}' USING N`], target.run);

  const shared = paragraph('SHARED', block(2, []));
  const program = (name, opening, extras, using = 'USING N') => {
    const work = paragraph('WORK', [
      ...block(2, [performing('SHARED', shared), ...extras]),
      performing('SHARED', shared)(),
    ]);
    const ending = paragraph('ENDING', [statement(['GOBACK'])]);
    const altered = paragraph('ALTERED', [statement(['GO TO UNUSED'], ending.run)]);
    const main = paragraph('MAIN', [
      ...opening(performing('WORK', work)),
      statement(['ALTER ALTERED TO PROCEED TO ENDING'], altered.run),
    ]);
    const unused = paragraph('UNUSED', block(1, []));
    const data = [
      '01 Q PIC 9(9).',
      '01 ONE PIC 9 VALUE 1.',
      '01 CALLS PIC 99 VALUE 0.',
      "01 BAD VALUE '??'.",
      '05 P PIC 999 COMP-3.',
    ];
    const head = [
      'IDENTIFICATION DIVISION.',
      `PROGRAM-ID. ${name}.`,
      'DATA DIVISION.',
      'WORKING-STORAGE SECTION.',
      ...data,
    ];
    const n = using ? ['LINKAGE SECTION.', '01 N PIC 9(9).'] : ['01 N PIC 9(9) VALUE 0.'];
    const lines = [...head, ...n, `PROCEDURE DIVISION ${using}.`].map((line) => `\n${line}`);
    return { run: main.run, words: [...lines, main, altered, ending, work, unused, `\nCOPY ${prefix}BOOK.`] };
  };
  const end = statement([last], () => {
    throw new Ended();
  });
  const sub = program(
    `${prefix}SUB`,
    (work) => [
      statement(['ADD 1 TO CALLS'], () => void state.calls++),
      statement(['IF CALLS = 25', end, 'END-IF'], () => state.calls === 25 && end.run()),
      work(),
    ],
    [],
  );
  const nested = program('INNER', (work) => [work()], []);
  const calls = [calling(`${prefix}SUB`, sub), calling('INNER', nested)];
  const rounds = (work, body = [work(), ...calls.map((call) => call())]) => [
    statement(['PERFORM 30 TIMES', ...body, 'END-PERFORM'], () => runAll(Array(30).fill(body).flat())),
  ];
  const main = program(`${prefix}MAIN`, rounds, calls, '');
  try {
    main.run();
  } catch (thrown) {
    if (!(thrown instanceof Ended)) throw thrown;
  }

  const layOut = (file, words) => {
    const lines = [];
    const put = (word, owner) => {
      if (typeof word !== 'string')
        return word.words.forEach((part, index) => put(part, index === 0 ? word : undefined));
      const isInAreaA = word.startsWith('\n');
      (isInAreaA ? [word.slice(1)] : word.split(' ')).forEach((part, index) => {
        if (isInAreaA || below(index === 0 ? 2 : 8) === 0 || lines.at(-1).length > 48)
          lines.push(' '.repeat(isInAreaA ? 6 : 10));
        if (owner && index === 0) owner.place = `${file}:${lines.length}:${lines.at(-1).length + 2}`;
        lines.push(`${lines.pop()} ${part}`);
      });
    };
    words.forEach((word) => put(word));
    return [file, `${lines.join('\n')}\n`];
  };
  const files = Object.fromEntries([
    layOut(`${prefix}MAIN.cbl`, [
      ...main.words,
      ...nested.words,
      '\nEND PROGRAM INNER.',
      `\nEND PROGRAM ${prefix}MAIN.`,
    ]),
    layOut(`${prefix}SUB.cbl`, sub.words),
    layOut(`${prefix}BOOK.cpy`, [shared]),
  ]);
  const countsOf = (kind) =>
    Object.fromEntries(counted.filter((one) => one.kind === kind).map((one) => [one.place, one.count]));
  return { files, statements: countsOf('statement'), paragraphs: countsOf('paragraph') };
}
