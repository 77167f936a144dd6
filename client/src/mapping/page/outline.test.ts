import { expect, test } from 'vitest';
import { Outline } from './outline';

const rows = ['m', 'm/home', 'm/home/city', 'm/home/zip', 'm/note'].map((path) => {
  const steps = path.split('/');
  return { path, depth: steps.length - 1, name: steps.at(-1) ?? '', type: '' };
});

const outlineOf = () => Object.assign(new Outline(), { rows });
const shownIn = ({ shown }: ReturnType<typeof outlineOf>) => shown.map(({ row }) => row.name).join(' ');

test('the line of a row in a closed group ends at the group, which stays closed when the rows are new', () => {
  const outline = outlineOf();
  for (const key of ['End', 'ArrowUp', 'ArrowLeft', 'ArrowLeft']) outline.press(key, 10);
  outline.rows = rows;
  expect(shownIn(outline)).toBe('m home note');
  expect(outline.placeOf('m/home/zip')).toBe(1);
  outline.moveTo('m/home/zip');
  expect(outline.placeOf('m/home/zip')).toBe(3);
});

test('a filter keeps what is above and below a match, and what it hides has no line', () => {
  const outline = outlineOf();
  outline.filter = 'HOM';
  expect(shownIn(outline)).toBe('m home city zip');
  expect(outline.placeOf('m/note')).toBeUndefined();
});
