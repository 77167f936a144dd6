import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attempt, Refusal } from '../refusal';
import { outcomesOf } from './conditions';
import { phraseOf, spelled } from './phrase';

const WORDS =
  "A B OF IN ( ) : , . 1 -2 1,5 'X' ' X'4 = < >= NOT AND OR IS NUMERIC + ** FUNCTION LENGTH ALL EXEC COPY == *> \n é";

test('any text is a phrase that reads the same when it is spelled out, or is refused in a sentence', () => {
  const texts = fc.array(fc.constantFrom(...WORDS.split(' ')), { maxLength: 7 }).map((words) => words.join(' '));
  fc.assert(
    fc.property(fc.oneof(texts, fc.string()), fc.boolean(), (text, decimalComma) => {
      const phrase = attempt(() => phraseOf(text, decimalComma));
      if (phrase instanceof Refusal) expect(phrase.message).toMatch(/[.?]$/);
      else expect(spelled(phraseOf(spelled(phrase.tokens), decimalComma).tokens)).toBe(spelled(phrase.tokens));
    }),
    { seed: 12, numRuns: 1000 },
  );
});

test('what is too long or too deep is refused', () => {
  expect(() => phraseOf('A + '.repeat(2000))).toThrow('at most 4,000 characters');
  expect(() => phraseOf(`${'('.repeat(500)}A${')'.repeat(500)}`)).toThrow('nested more than 100 deep');
});

test.for<[string, number[]]>([
  ['A = 1', [0]],
  ['A IS NOT EQUAL TO (1 + 2)', [-1, 1]],
  ['A <> 1', [-1, 1]],
  ['A GREATER THAN OR EQUAL TO FUNCTION LENGTH (B)', [0, 1]],
  ["A NOT < ALL '1'", [0, 1]],
  ['A (1) <= - B', [-1, 0]],
  ['A NOT LESS OR EQUAL 1', [1]],
])('%s holds for the outcomes %j', ([text, outcomes]) => {
  const { expression, tokens } = phraseOf(text);
  expect(expression.kind === 'comparison' && outcomesOf(expression, tokens)).toEqual(outcomes);
});
