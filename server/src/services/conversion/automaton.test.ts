import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accepts, automatonOf, exampleFor } from './automaton';
import { FORMS } from './forms';

const passing = (patterns: string[], texts: string) =>
  texts.split(' ').filter((text) => accepts(automatonOf(patterns)!, text));

test.each([
  [['[A-Z]{3}'], 'EUR', 'EU EURO eur ÉUR'],
  [['[A-Z]{6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3})?'], 'DEUTDEFF DEUTDEFF500', 'DEUTDEFO DEUTDEFF5'],
  [['[a-z-[aeiou]]+|^\\d$'], 'xyz ^1$', 'axe 1'],
  [['\\p{Lu}\\S'], 'Éa A€ A😀', 'aa A'],
  [['\\d+', '.{2}'], '12', '1 ab'],
  [[FORMS.get('duration')!], 'P1Y -P2M3DT4H PT1M0.5S', 'P PT P1DT P1D2Y P1.5D'],
  [[FORMS.get('gYear')!], '2024 -0044Z 12024+14:00', '24 02024 2024+14:01'],
  [[FORMS.get('gMonthDay')!], '--02-29 --12-31Z', '--02-30 --04-31 02-01'],
])('%j takes %s, and not %s', (patterns, good, bad) => {
  expect(passing(patterns, `${good} ${bad}`)).toEqual(good.split(' '));
});

test.each(['.{1,2048}', '[ab]*a[ab]{20}', '((a{999}){999}){999}', '[а-я]+'])('%s is not checked', (pattern) => {
  expect(automatonOf([pattern])).toBeUndefined();
});

test('an example meets several patterns and a length at once', () => {
  expect(exampleFor(automatonOf(['[A-Z]+\\d+', '.*X7'])!, 4)).toBe('AAX7');
});

test("an automaton agrees with JavaScript's expressions", () => {
  const count = fc.constantFrom('', '', '?', '*', '+', '{2}', '{0,2}', '{2,}');
  const series = (atom: fc.Arbitrary<string>) =>
    fc.array(fc.tuple(atom, count), { maxLength: 2 }).map((pieces) => pieces.flat().join(''));
  const simple = fc.constantFrom('a', 'b', '[ab]', '[^a]', '\\d');
  const group = fc.array(series(simple), { minLength: 1, maxLength: 2 }).map((branches) => `(${branches.join('|')})`);
  const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', '1'), maxLength: 5 }), { minLength: 20 });
  fc.assert(
    fc.property(series(fc.oneof(simple, group)), texts, (pattern, some) => {
      const automaton = automatonOf([pattern]);
      fc.pre(automaton !== undefined);
      const expression = new RegExp(`^${pattern}$`);
      expect(some.filter((text) => accepts(automaton, text))).toEqual(some.filter((text) => expression.test(text)));
    }),
    { seed: 11 },
  );
});
